"""Array types, and the order statistics that must tolerate infinite values."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np

# Plain aliases, because NumPy's stubs lose the dtype in most arithmetic.
FloatArray: TypeAlias = np.ndarray[Any, Any]
IntArray: TypeAlias = np.ndarray[Any, Any]
BoolArray: TypeAlias = np.ndarray[Any, Any]
Floats: TypeAlias = FloatArray | float

TINY = 1e-300


def quantile(values: FloatArray, share: float) -> FloatArray:
    """The linearly interpolated quantile along the last axis (type 7 in R).

    Unlike `numpy.quantile`, it gives infinity rather than NaN beside an infinite value.

    >>> quantile(np.array([[1.0, 2.0, 4.0], [1.0, 2.0, np.inf]]), 0.75)
    array([ 3., inf])
    """
    return _of_sorted(np.sort(values, axis=-1), share)


def quantiles(values: FloatArray, shares: Iterable[float]) -> list[float]:
    """Several of one set of values, which is sorted only once."""
    ordered = np.sort(values, axis=None)
    return [float(_of_sorted(ordered, share)) for share in shares]


def _of_sorted(ordered: FloatArray, share: float) -> FloatArray:
    position = share * (ordered.shape[-1] - 1)
    below, above = ordered[..., int(np.floor(position))], ordered[..., int(np.ceil(position))]
    with np.errstate(invalid="ignore"):
        between = below + (position % 1) * (above - below)
    return np.where(np.isinf(below), below, np.where(np.isinf(above), above, between))


def median(values: Floats) -> float:
    """In place of `numpy.median`, which takes longer to import what it needs than to run."""
    return float(quantile(np.ravel(values), 0.5))


def ratio(top: Floats, bottom: Floats) -> FloatArray:
    """A quotient in which x/0 is infinite and 0/0 does not exist, without a warning."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return np.asarray(np.divide(top, bottom))


def pick(values: FloatArray, index: IntArray) -> FloatArray:
    """One element of the last axis for each leading position."""
    return np.take_along_axis(values, index[..., None], axis=-1)[..., 0]


def mean_of_known(values: FloatArray) -> FloatArray:
    """The mean along the first axis, skipping NaN; NaN where there is nothing else."""
    return ratio(np.nansum(values, axis=0), (~np.isnan(values)).sum(axis=0))


def log_gap(first: FloatArray, second: FloatArray, fewest: int = 1) -> float:
    """The median distance between two series on the log scale; infinite with too few values."""
    gaps = np.abs(np.log(ratio(first, second)[(first > 0) & (second > 0)]))
    return median(gaps) if len(gaps) >= fewest else np.inf


def normal_quantile(chance: FloatArray) -> FloatArray:
    """The standard normal value with this chance below it; NaN unless that is between 0 and 1.

    >>> normal_quantile(np.array([0.05, 0.5])).round(3)
    array([-1.645,  0.   ])
    """
    from statistics import NormalDist

    inverse = NormalDist().inv_cdf
    values = [inverse(p) if 0 < p < 1 else np.nan for p in np.ravel(chance).tolist()]
    return np.reshape(values, np.shape(chance))
