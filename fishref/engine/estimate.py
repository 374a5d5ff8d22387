"""A number together with the draws that show how sure it is."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray, quantile


@dataclass(frozen=True, eq=False)
class Estimate:
    """The value from the data, and the value in each draw. There may be no draws.

    Where some draws give only a limit, `open_draws` has all of them again with that limit lifted.
    `posterior` draws are of a wider model than the value is, so they need not surround it.
    """

    value: float
    draws: FloatArray = field(default_factory=lambda: np.zeros(0))
    open_draws: FloatArray = field(default_factory=lambda: np.zeros(0))
    posterior: bool = False

    @classmethod
    def split(cls, stacked: FloatArray) -> "Estimate":
        """From an array of the value and then its draws."""
        return cls(stacked[0], stacked[1:])

    def map(self, function: Callable[[FloatArray], FloatArray]) -> "Estimate":
        """What an elementwise function makes of the value and of each draw, in one call.

        >>> Estimate(4.0, np.array([1.0, 9.0])).map(np.sqrt).draws
        array([1., 3.])
        """
        found = function(np.concatenate([[self.value], self.draws, self.open_draws]))
        value, draws, open_draws = np.split(found, [1, 1 + len(self.draws)])
        return replace(self, value=value[0], draws=draws, open_draws=open_draws)

    def __mul__(self, factor: float) -> "Estimate":
        return self.map(lambda values: values * factor)

    def interval(self, level: float) -> tuple[float, float]:
        """The central interval of the draws in which it exists. An end may be infinite."""
        sets = [draws[~np.isnan(draws)] for draws in (self.draws, self.open_draws)]
        lower = (float(quantile(own, (1 - level) / 2)) for own in sets if own.size)
        upper = (float(quantile(own, 1 - (1 - level) / 2)) for own in sets if own.size)
        return min(lower, default=np.nan), max(upper, default=np.nan)


@dataclass(frozen=True, eq=False)
class Bound:
    """Whether an estimate is at a bound, and the reason to give if so.

    `draws` flags the draws that are at one, under words that complete "20% of draws".
    """

    reason: str = ""
    reached: bool = False
    draws: Mapping[str, BoolArray] = field(default_factory=dict)


FREE = Bound()
"""Not at a bound."""
