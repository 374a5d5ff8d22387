"""Curves at age, and the life-history numbers that vectors at age imply."""

import numpy as np

from fishref.engine.arrays import FloatArray, Floats, median
from fishref.engine.logit import probability


def logistic(ages: FloatArray, a50: float, slope: float) -> FloatArray:
    """1 / (1 + exp(-slope (age - a50)))."""
    return probability(slope * (ages - a50))


def knife_edge(ages: FloatArray, age: float) -> FloatArray:
    """The share of each year of life that lies past an age.

    >>> knife_edge(np.array([0, 1, 2]), 1.25)
    array([0.  , 0.75, 1.  ])
    """
    return np.asarray(np.clip(ages + 1.0 - age, 0, 1))


def brody(
    ages: FloatArray, k: float, age: float, weight_at_age: float, max_weight: float
) -> FloatArray:
    """Brody growth in weight from `age` on, and exponential growth before it (Clark 1991).

    >>> brody(np.array([5.0, 500.0]), k=0.2, age=5, weight_at_age=0.3, max_weight=1)
    array([0.3, 1. ])
    """
    share, years = weight_at_age / max_weight, np.abs(ages - age)
    later = 1 - np.exp(-k * years) * (1 - share)
    earlier = share * np.exp(-k * years * (1 - share) / share)
    return max_weight * np.where(ages >= age, later, earlier)


def von_bertalanffy(
    ages: FloatArray, linf: float, k: float, t0: float, a: float, b: float
) -> FloatArray:
    """Weight a L^b at length L = linf (1 - exp(-k (age - t0))), and 0 before t0."""
    return np.asarray(a * (linf * -np.expm1(-k * np.maximum(ages - t0, 0))) ** b)


def age_at_maturity(ages: FloatArray, maturity: FloatArray) -> float:
    """The age at which maturity first reaches a half; NaN if it never does.

    It is interpolated, except across a step from 0 to 1, where it is the older age.

    >>> age_at_maturity(np.array([1, 2, 3]), np.array([0, 0.25, 0.75]))
    2.5
    """
    if not (maturity >= 0.5).any():
        return np.nan
    older = int(np.argmax(maturity >= 0.5))
    if older == 0 or (maturity[older - 1] == 0 and maturity[older] == 1):
        return float(ages[older])
    return float(np.interp(0.5, maturity[older - 1 : older + 1], ages[older - 1 : older + 1]))


def accumulates(years: FloatArray, numbers: FloatArray, total: Floats) -> bool | None:
    """Whether the last age is a plus group, which keeps its survivors; None if it is not clear.

    `numbers` and total mortality are years by ages.
    """
    if numbers.shape[1] < 2:
        return None
    with np.errstate(all="ignore"):
        survivors = (numbers * np.exp(-np.asarray(total)))[:-1, -2:]
        expected = np.array([survivors[:, 0], survivors.sum(axis=1)])
        errors = np.abs(np.log(numbers[1:, -1] / expected))
    errors = errors[:, np.isfinite(errors).all(axis=0) & (np.diff(years) == 1)]
    if errors.shape[1] < 3:
        return None
    alone, pooled = median(errors[0]), median(errors[1])
    clear = 3 * min(pooled, alone) < max(pooled, alone)
    return pooled < alone if clear else None
