"""A stock's life history: as stated, or else as its tables imply."""

import math

import numpy as np

from fishref.engine import life_history
from fishref.stock.model import StockData

MYERS_TRAITS = ("age_at_maturity", "age_at_recruitment", "natural_mortality")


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
