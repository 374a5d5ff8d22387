"""How the draws of a stochastic forecast differ in their fishing, and drift from year to year."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from fishref.engine.arrays import FloatArray, Floats, quantile, ratio
from fishref.engine.per_recruit import Schedule

Noise = Callable[[int], Floats]
"""A year's factors, by draw and age."""


def median_draw(values: Floats) -> FloatArray:
    """Of values by option and draw, keeping both axes."""
    return quantile(np.atleast_2d(values), 0.5)[..., None]


@dataclass(frozen=True, eq=False)
class Scatter:
    """One multiplier of F serves all draws, and is their median F.

    `level` gives the F of an F at age, such as Fbar. It is None where the draws all have the
    schedule's pattern, and differ only in their level.
    """

    on_survivors: Noise
    on_fishing: Noise
    level: Callable[[FloatArray], FloatArray] | None

    def fishery(
        self, schedule: Schedule, at_age: FloatArray, levels: Floats
    ) -> tuple[Schedule, FloatArray]:
        """The schedule with each draw's fishing at a median F of 1, and each draw's F at that.

        The draws have this F at age, or if they share a pattern these `levels`.
        """
        levels = self.level(at_age) if self.level else levels
        middle = median_draw(levels)
        relative = np.where(middle > 0, ratio(levels, middle), 1.0)
        if self.level and (middle > 0).all():
            return replace(schedule, selectivity=at_age / middle[..., None]), relative
        return replace(schedule, selectivity=schedule.selectivity * relative[..., None]), relative
