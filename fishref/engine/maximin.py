"""Clark's maximin yield (Clark 1991, Can. J. Fish. Aquat. Sci. 48: 734-750, appendix)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishref.engine import equilibrium, per_recruit
from fishref.engine.arrays import FloatArray, Floats
from fishref.engine.curves import BEVERTON_HOLT, RICKER, Curve
from fishref.engine.per_recruit import F_GRID, F_LIMIT, Schedule
from fishref.engine.solve import find_peak, find_root


@dataclass(frozen=True, eq=False)
class Family:
    """Ricker and then Beverton-Holt curves, each with unfished SSB 1. Curves are the last axis."""

    schedule: Schedule
    forms: tuple[Curve, Curve]
    f_crash: FloatArray
    f_msy: FloatArray

    @classmethod
    def of(cls, schedule: Schedule, factors: Sequence[float]) -> "Family":
        """The curves in which recruits per spawner rise by these factors as SSB falls to 0."""
        k = np.array(factors, dtype=float)
        alpha = k / per_recruit.spr(schedule, 0.0)
        forms = Curve.of(RICKER, alpha, 1 / np.log(k)), Curve.of(BEVERTON_HOLT, alpha, 1 / (k - 1))
        crash = equilibrium.crash(forms[0], schedule)
        peaks = [equilibrium.f_msy(curve, schedule, crash) for curve in forms]
        return cls(schedule, forms, np.tile(crash, 2), np.concatenate(peaks))

    def _each(self, f: Floats) -> Iterator[tuple[Curve, FloatArray]]:
        every = np.asarray(f) * np.ones(len(self.f_msy))
        return zip(self.forms, np.split(every, 2, axis=-1), strict=True)

    def depletion(self, f: Floats) -> FloatArray:
        """S/S0: 1 + ln p / ln k for a Ricker curve, and (k p - 1)/(k - 1) for a Beverton-Holt."""
        parts = [
            equilibrium.equilibrium_ssb(c, per_recruit.spr(self.schedule, x))
            for c, x in self._each(f)
        ]
        return np.concatenate(parts, axis=-1)

    def _yield(self, f: Floats) -> FloatArray:
        parts = [equilibrium.equilibrium_yield(c, self.schedule, x) for c, x in self._each(f)]
        return np.concatenate(parts, axis=-1)

    @cached_property
    def _most_yield(self) -> FloatArray:
        return self._yield(np.minimum(self.f_msy, F_LIMIT))

    def relative_yield(self, f: Floats) -> FloatArray:
        """Yield over the curve's own maximum, or over its yield at `F_LIMIT` if it has none."""
        return np.asarray(self._yield(f) / self._most_yield)

    def worst_yield(self, f: Floats) -> FloatArray:
        return np.asarray(self.relative_yield(np.asarray(f)[..., None]).min(axis=-1))

    def maximin(self) -> float:
        """The F whose worst relative yield is greatest; infinite if that is at `F_LIMIT`."""
        best = int(self.worst_yield(F_GRID).argmax())
        if best == len(F_GRID) - 1:
            return np.inf
        return float(find_peak(self.worst_yield, F_GRID[max(best - 1, 0)], F_GRID[best + 1]))

    def depletion_range(self, share: float) -> tuple[FloatArray, FloatArray]:
        """The lowest and highest S/S0 that give a share of MSY; NaN where no F gets there."""
        peak = np.minimum(self.f_msy, F_LIMIT)
        ends = np.minimum(self.f_crash, F_LIMIT), 0.0
        low, high = (find_root(lambda f: self.relative_yield(f) - share, end, peak) for end in ends)
        return np.where(np.isnan(low), np.nan, self.depletion(low)), self.depletion(high)

    def yield_at_depletion(self, depletion: float) -> FloatArray:
        """Relative yield from holding S/S0 at a level; NaN where fishing cannot get there."""
        f = find_root(
            lambda f: self.depletion(f) - depletion, 0.0, np.minimum(self.f_crash, F_LIMIT)
        )
        return np.where(np.isnan(f), np.nan, self.relative_yield(f))
