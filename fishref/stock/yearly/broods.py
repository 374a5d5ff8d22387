"""Which broods are unfinished. `ages` is broods by ages, oldest first, with NaN for blanks."""

import numpy as np
from numpy.typing import NDArray

from fishref.engine.arrays import FloatArray

UNFINISHED = 0.02  # of a brood's usual total, in the ages that are blank
_FILLED = 1.01  # a total over this many times its ages' sum holds more than they do


def unfinished(ages: FloatArray) -> NDArray[np.bool_]:
    """Broods whose blank ages have over 2% of the fish of all broods.

    >>> unfinished(np.array([[10, 30], [20, 40], [15, 0], [5, np.nan]])).tolist()
    [False, False, True, True]
    """
    returned = np.nansum(ages, axis=0)
    return np.asarray((np.isnan(ages) | _not_yet(ages)) @ returned > UNFINISHED * returned.sum())


def filled(total: FloatArray, ages: FloatArray) -> NDArray[np.bool_]:
    """Broods whose total has an allowance for the ages that are blank."""
    return np.asarray(total > _FILLED * np.nansum(ages, axis=1))


def adds_up(total: FloatArray, ages: FloatArray) -> bool:
    """Whether a column is the sum of the ages in most of the broods that have both."""
    added = np.nansum(ages, axis=1)
    both = (added > 0) & (total > 0)
    return bool(2 * np.isclose(total[both], added[both], rtol=_FILLED - 1).sum() > both.sum())


def _not_yet(ages: FloatArray) -> NDArray[np.bool_]:
    """The last zeros of each age that has no 0 before its last value above 0."""
    fish_to_come = np.cumsum((ages > 0)[::-1], axis=0)[::-1] > 0
    zero = ages == 0
    return np.asarray(zero & ~(zero & fish_to_come).any(axis=0))
