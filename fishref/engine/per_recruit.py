"""Spawning output and yield per recruit, and the fishing mortalities defined by them."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from fishref.engine.arrays import TINY, FloatArray, Floats, IntArray
from fishref.engine.solve import find_root

F_LIMIT = 50.0
"""The highest F searched, per year."""

F_GRID = np.concatenate([[0.0], np.geomspace(1e-3, F_LIMIT, 240)])
"""Values of F, 4.6% apart, that bracket peaks and crossings. Never an answer."""

_SCANNED_AT_ONCE = 15_000  # values of F x schedules x ages


@dataclass(frozen=True, eq=False)
class Schedule:
    """What a fish meets at each age. Age is the last axis, and any others broadcast with F.

    With `males`, the rest is of females, and each sex's yield weight includes its share of the
    recruits.
    """

    natural_mortality: FloatArray
    selectivity: FloatArray
    spawning_output: FloatArray
    yield_weight: FloatArray
    m_before_spawning: FloatArray
    f_before_spawning: FloatArray
    plus_group: bool
    males: "Schedule | None" = None

    def __getitem__(self, index: Any) -> "Schedule":
        """The schedule with every array indexed alike."""
        return self.each(lambda _, values: values[index])

    def each(self, change: Callable[[str, FloatArray], FloatArray]) -> "Schedule":
        """The schedule with a function of its name and values in place of each array."""
        changed: dict[str, Any] = {name: change(name, getattr(self, name)) for name in _ARRAYS}
        return replace(self, males=self.males and self.males.each(change), **changed)

    def scaled(self, spawning: float, weight: float) -> "Schedule":
        """The schedule in other units of spawning output and of yield."""
        return self.times(spawning_output=spawning, yield_weight=weight)

    def times(self, **factors: float) -> "Schedule":
        return self.each(lambda name, values: values * factors[name] if name in factors else values)

    @property
    def sexes(self) -> list["Schedule"]:
        return [self, self.males] if self.males else [self]

    def end_to_end(self) -> "Schedule":
        """Both sexes on one axis, with the males' ages after the females', for a projection."""
        joined: dict[str, Any] = {
            name: np.concatenate([getattr(sex, name) for sex in self.sexes], axis=-1)
            for name in _ARRAYS
        }
        return replace(self, males=None, **joined)


_ARRAYS = [field.name for field in fields(Schedule) if field.name not in ("plus_group", "males")]


def _before(rates: FloatArray) -> FloatArray:
    """The sum over all younger ages."""
    return np.asarray(np.cumsum(rates, axis=-1) - rates)


def cohort(schedule: Schedule, f: Floats) -> tuple[FloatArray, FloatArray, FloatArray]:
    """F, Z and the survivors of one recruit at the start of each age."""
    fishing = np.asarray(f)[..., None] * schedule.selectivity
    total = np.maximum(fishing + schedule.natural_mortality, 1e-100)
    survivors = np.exp(-_before(total))
    if schedule.plus_group:
        survivors[..., -1] /= -np.expm1(-total[..., -1])
    return fishing, total, survivors


def _survivor_decline(schedule: Schedule, total: FloatArray) -> FloatArray:
    """Minus the derivative of log survivors with respect to F."""
    decline = _before(schedule.selectivity) * np.ones_like(total)
    if schedule.plus_group:
        oldest = total[..., -1]
        decline[..., -1] += schedule.selectivity[..., -1] * np.exp(-oldest) / -np.expm1(-oldest)
    return np.asarray(decline)


def output_per_fish(schedule: Schedule, fishing: FloatArray) -> FloatArray:
    """Spawning output of a fish alive at the start of each age, less the deaths before spawning."""
    deaths = schedule.f_before_spawning * fishing
    deaths = deaths + schedule.m_before_spawning * schedule.natural_mortality
    return np.asarray(schedule.spawning_output * np.exp(-deaths))


def spr(schedule: Schedule, f: Floats) -> FloatArray:
    """Spawning output per recruit (Shelton and Morgan 1993, eqs. 1 to 4, with spawning time)."""
    fishing, _, survivors = cohort(schedule, f)
    return np.asarray((survivors * output_per_fish(schedule, fishing)).sum(axis=-1))


def generation_time(schedule: Schedule) -> float:
    """Years from recruitment to the mean age of spawning, with no fishing."""
    fishing, total, survivors = cohort(schedule, 0.0)
    years = np.arange(len(survivors), dtype=float)
    if schedule.plus_group:
        years[-1] += 1 / np.expm1(total[-1])
    return float(np.average(years, weights=survivors * output_per_fish(schedule, fishing)))


def spr_slope(schedule: Schedule, f: Floats) -> FloatArray:
    """The derivative of `spr` with respect to F."""
    fishing, total, survivors = cohort(schedule, f)
    decline = _survivor_decline(schedule, total) + schedule.f_before_spawning * schedule.selectivity
    return np.asarray(-(survivors * output_per_fish(schedule, fishing) * decline).sum(axis=-1))


def grow_older(numbers: FloatArray, survivors: FloatArray, ages: int, plus_group: bool) -> None:
    """Set next year's numbers, but for the recruits. The first axis has each sex's `ages`."""
    for first in range(0, len(numbers), ages):
        numbers[first + 1 : first + ages] = survivors[first : first + ages - 1]
    if plus_group:
        numbers[ages - 1 :: ages] += survivors[ages - 1 :: ages]


def share_caught(fishing: FloatArray, total: FloatArray) -> FloatArray:
    """Baranov's share of the fish alive at the start of a year that are caught in it."""
    return np.asarray(fishing / total * -np.expm1(-total))


def ypr(schedule: Schedule, f: Floats) -> FloatArray:
    """Yield per recruit: the catch in numbers times weight."""
    fishing, total, survivors = cohort(schedule, f)
    caught = survivors * share_caught(fishing, total)
    own = np.asarray((caught * schedule.yield_weight).sum(axis=-1))
    return own + ypr(schedule.males, f) if schedule.males else own


def ypr_slope(schedule: Schedule, f: Floats) -> FloatArray:
    """The derivative of `ypr` with respect to F."""
    fishing, total, survivors = cohort(schedule, f)
    share, dying = fishing / total, -np.expm1(-total)
    gain = schedule.natural_mortality / total * dying / total + share * np.exp(-total)
    change = schedule.selectivity * gain - share * dying * _survivor_decline(schedule, total)
    own = np.asarray((survivors * change * schedule.yield_weight).sum(axis=-1))
    return own + ypr_slope(schedule.males, f) if schedule.males else own


def f_at_spr_ratio(schedule: Schedule, target: Floats) -> FloatArray:
    """The F at which SPR(F)/SPR(0) falls to the target.

    NaN for a target above 1, and infinite for one that no F up to `F_LIMIT` reaches.
    """
    unfished = spr(schedule, 0.0)
    goal = np.log(np.maximum(target, TINY))

    def excess(f: FloatArray) -> FloatArray:
        return np.asarray(np.log(np.maximum(spr(schedule, f) / unfished, TINY)) - goal)

    unreached = (excess(np.asarray(F_LIMIT)) > 0) | (np.asarray(target) <= 0)
    return np.where(unreached, np.inf, find_root(excess, 0.0, F_LIMIT))


def f_crash(schedule: Schedule, slope: Floats) -> FloatArray:
    """The F at which a stock of this standardised slope just replaces itself; 0 if it cannot."""
    return f_at_spr_ratio(schedule, 1 / np.maximum(slope, 1.0))


def f_at_ypr_slope(schedule: Schedule, share: float, after: float = 0.0) -> FloatArray:
    """The lowest F at which the slope of YPR falls to a share of its slope at 0; else NaN.

    A share of 0.1 gives F0.1, and 0 gives Fmax, the first peak. `after` is an F that the answer is
    known to pass, which shortens the search.
    """
    start = ypr_slope(schedule, 0.0)
    grid = F_GRID.reshape(-1, *[1] * start.ndim)
    fallen = np.zeros((len(F_GRID), *start.shape), dtype=bool)
    step = max(_SCANNED_AT_ONCE // (start.size * schedule.selectivity.shape[-1]), 1)
    for at in range(int(np.searchsorted(F_GRID, after)), len(F_GRID), step):
        # The margin keeps rounding noise on a level asymptote from passing for a peak.
        fallen[at : at + step] = ypr_slope(schedule, grid[at : at + step]) < (share - 1e-14) * start
        if fallen.any(axis=0).all():
            break
    first: IntArray = fallen.argmax(axis=0)
    low, high = F_GRID[np.maximum(first - 1, 0)], F_GRID[first]
    root = find_root(lambda f: ypr_slope(schedule, f) - share * start, low, high)
    return np.where(fallen.any(axis=0), root, np.nan)
