"""A stock's life history and fishing record: as stated, or else as its tables imply."""

import math

import numpy as np

from fishref.analyses.findings import Findings
from fishref.engine import life_history
from fishref.stock.model import StockData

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


def add_current_f(data: StockData, out: Findings) -> float | None:
    """Add the row for current F, and return it."""
    history, biology = f_history(data), data.biology
    if history:
        year = max(history)
        out.add("f_current", history[year], note=f"in {year}")
        return history[year]
    if "fishing_mortality" in biology and biology.shared_years("fishing_mortality") is None:
        constant = float(biology.f_by_year(np.zeros(1, dtype=int))[0])
        out.add("f_current", constant, note="as stated for every year")
        return constant
    out.skip("f_current", [F_KEYS])
    return None
