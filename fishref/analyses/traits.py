"""A stock's life history and fishing record: as stated, or else as its tables imply."""

import math

import numpy as np

from fishref.analyses.findings import Findings
from fishref.engine import life_history
from fishref.stock.model import StockData

MYERS_TRAITS = ("age_at_maturity", "age_at_recruitment", "natural_mortality")
F_KEYS = "at_age.fishing_mortality (or an fbar column in the series)"


def age_at_maturity(data: StockData) -> float | None:
    biology = data.biology
    if data.life.age_at_maturity is not None or "maturity" not in biology:
        return data.life.age_at_maturity
    age = life_history.age_at_maturity(biology.ages, biology.mean("maturity"))
    return None if math.isnan(age) else age


def age_at_recruitment(data: StockData) -> float | None:
    if data.life.age_at_recruitment is not None or not len(data.biology.ages):
        return data.life.age_at_recruitment
    return float(data.biology.ages[0])


def natural_mortality(data: StockData) -> float | None:
    """The mean M of the ages that are at least half mature."""
    biology = data.biology
    if data.life.natural_mortality is not None or "natural_mortality" not in biology:
        return data.life.natural_mortality
    if "maturity" in biology and (biology.mean("maturity") >= 0.5).any():
        adult = biology.mean("maturity") >= 0.5
    else:
        stated = data.life.age_at_maturity
        adult = biology.ages >= (np.inf if stated is None else stated)
    return float(biology.mean("natural_mortality")[adult].mean()) or None if adult.any() else None


def max_weight(data: StockData) -> float | None:
    """The weight at the oldest age, as Mace and Sissenwine (1993) define it."""
    if data.life.max_weight is not None or "stock_weight" not in data.biology:
        return data.life.max_weight
    return float(data.biology.mean("stock_weight")[-1])


def weight_at_maturity(data: StockData) -> float | None:
    biology, age = data.biology, age_at_maturity(data)
    if data.life.weight_at_maturity is not None or age is None or "stock_weight" not in biology:
        return data.life.weight_at_maturity
    return float(np.interp(age, biology.ages, biology.mean("stock_weight")))


def lowest_ssb(data: StockData) -> tuple[float, int]:
    """The lowest SSB observed, and its year."""
    return min((ssb, year) for year, ssb in data.require_series("the lowest SSB").spawners.items())


def f_history(data: StockData) -> dict[int, float]:
    """F by year on the scale of the reference points, up to the last year with fishing."""
    biology, series = data.biology, data.series
    years = biology.shared_years("fishing_mortality")
    if years is not None:
        record = dict(zip(years.tolist(), biology.f_by_year(years).tolist(), strict=True))
    else:
        record = series.columns["fbar"].values if series and "fbar" in series.columns else {}
    last = max((year for year, f in record.items() if f > 0), default=-math.inf)
    return {year: record[year] for year in sorted(record) if year <= last and record[year] >= 0}


def constant_f(data: StockData) -> float | None:
    """The F of a stock that has one F at age for all years, and no record of F."""
    biology = data.biology
    if "fishing_mortality" not in biology or biology.shared_years("fishing_mortality") is not None:
        return None
    return None if f_history(data) else float(biology.f_by_year(np.zeros(1, dtype=int))[0])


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
        out.add("f_current", history[year], note=f"in {year}")
        return history[year]
    if (constant := constant_f(data)) is None:
        out.skip("f_current", [F_KEYS])
    else:
        out.add("f_current", constant, note="as stated for every year")
    return constant
