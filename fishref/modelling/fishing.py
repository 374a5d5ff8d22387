"""A stock's record of fishing mortality."""

import math

import numpy as np

from fishref.results.findings import Findings
from fishref.stock.model import StockData

F_KEYS = "at_age.fishing_mortality (or an fbar column in the series)"


def f_history(data: StockData) -> dict[int, float]:
    """F by year on the scale of the reference points, up to the last year fished or closed."""
    biology = data.biology
    years = biology.shared_years("fishing_mortality")
    if years is not None:
        record = dict(zip(years.tolist(), biology.f_by_year(years).tolist(), strict=True))
    else:
        record = data.columns["fbar"].values if "fbar" in data.columns else {}
    last = max(
        [*(year for year, f in record.items() if f > 0), *biology.closure], default=-math.inf
    )
    return {year: record[year] for year in sorted(record) if year <= last and record[year] >= 0}


def constant_f(data: StockData) -> float | None:
    """The F of a stock that has one F at age for all years, and no record of F."""
    biology = data.biology
    if "fishing_mortality" not in biology or biology.shared_years("fishing_mortality") is not None:
        return None
    return None if f_history(data) else float(biology.f_by_year(np.zeros(1, dtype=int))[0])


def current_f(data: StockData) -> float | None:
    history = f_history(data)
    return history[max(history)] if history else constant_f(data)


def highest_f(data: StockData) -> float | None:
    stated = data.life.max_f_observed
    return max(f_history(data).values(), default=None) if stated is None else stated


def average_f(data: StockData) -> float:
    """The mean of the record of F over `average_years`; NaN if it has none of them."""
    history, window = f_history(data), data.biology.average_years
    first, last = window if isinstance(window, tuple) else (max(history) - window + 1, np.inf)
    rates = [f for year, f in history.items() if first <= year <= last]
    return float(np.mean(rates)) if rates else np.nan


def add_current_f(data: StockData, out: Findings) -> float | None:
    """Add the row for current F, and return it."""
    if history := f_history(data):
        year = max(history)
        closed = f", closed since {data.biology.closure[0]}" if data.biology.closure else ""
        out.add("f_current", history[year], note=f"in {year}{closed}")
        return history[year]
    if (constant := constant_f(data)) is None:
        out.skip("f_current", [F_KEYS])
    else:
        out.add("f_current", constant, note="as stated for every year")
    return constant
