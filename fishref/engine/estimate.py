"""A number together with the draws that show how sure it is."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray


@dataclass(frozen=True)
class Estimate:
    """The value from the data, and the value in each draw. There may be no draws."""

    value: float
    draws: FloatArray = field(default_factory=lambda: np.zeros(0))

    @classmethod
    def split(cls, stacked: FloatArray) -> "Estimate":
        """The reverse of `stacked`."""
        return cls(stacked[0], stacked[1:])

    def stacked(self) -> FloatArray:
        """The value and the draws as one array, so that a solver runs once for both."""
        return np.append(self.value, self.draws)

    def map(self, function: Callable[[FloatArray], FloatArray]) -> "Estimate":
        """What an elementwise function makes of the value and of each draw.

        >>> Estimate(4.0, np.array([1.0, 9.0])).map(np.sqrt).draws
        array([1., 3.])
        """
        return Estimate.split(function(self.stacked()))

    def __mul__(self, factor: float) -> "Estimate":
        return Estimate(self.value * factor, self.draws * factor)


@dataclass(frozen=True)
class Bound:
    """Whether an estimate is at a bound, the reason to give if so, and which of its draws are."""

    reason: str = ""
    reached: bool = False
    draws: BoolArray = field(default_factory=lambda: np.zeros(0, dtype=bool))


FREE = Bound()
"""Not at a bound."""
