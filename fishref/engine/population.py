"""A stock at the start of a year, and what that year's fishing does to it.

Numbers are by option, draw and age. An F, a catch or an SSB is by option and draw, or is one number
for all. An axis of length 1 serves every option or every draw. F is per year, and multiplies the
schedule's selectivity. Catch and SSB are in the units of the schedule's weights times the numbers.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishref.engine.arrays import TINY, FloatArray, Floats
from fishref.engine.catch_solver import f_for_each_catch
from fishref.engine.per_recruit import (
    F_LIMIT,
    Schedule,
    cohort,
    grow_older,
    output_per_fish,
    share_caught,
)
from fishref.engine.scatter import Scatter, median_draw
from fishref.engine.solve import find_root

Recruits = Callable[[int, Floats], Floats]
"""A year's recruits by option and draw, from that year and the SSB that spawned them."""


def steady(recruits: float) -> Recruits:
    return lambda year, parents: recruits


@dataclass(frozen=True, eq=False)
class Future:
    """What the years to come bring, whatever the fishing."""

    recruits: Recruits
    delay: int = 1  # years from spawning to recruitment
    schedule_in: Callable[[int], Schedule] | None = None  # by default, each is like the last
    scatter: Scatter | None = None  # without it, each draw is fished for itself


@dataclass(frozen=True, eq=False)
class Population:
    """The last axis has each sex's `ages`, end to end.

    A sex's numbers are divided by its share of the recruits, which the schedule's weights already
    hold. `spawners` are the SSBs of the years before, the latest last, and NaN where not known.
    """

    year: int
    schedule: Schedule
    numbers: FloatArray
    ages: int
    future: Future
    spawners: tuple[Floats, ...] = (np.nan,)
    recruits: Floats = np.nan  # that are among these numbers
    f_level: Floats = 1.0  # each draw's F at a multiplier of 1

    def typical(self, values: FloatArray) -> FloatArray:
        """What an aim reads: the median where the draws share one multiplier, or else each."""
        return median_draw(values) if self.future.scatter else values

    def _fishing(self, f: Floats) -> FloatArray:
        """F at age."""
        assert np.ndim(f) in (0, 2), "F must be by option and draw"
        return np.asarray(np.asarray(f)[..., None] * self.schedule.selectivity)

    @cached_property
    def _output(self) -> FloatArray:
        """Spawning output at age, with no fishing."""
        return np.asarray(self.numbers * output_per_fish(self.schedule, np.zeros(1)))

    @cached_property
    def _unfished_ssb(self) -> FloatArray:
        return _summed(self._output, np.ones(self.numbers.shape[-1]))

    def ssb(self, f: Floats) -> FloatArray:
        """At this year's spawning."""
        if not self.schedule.f_before_spawning.any():
            return np.asarray(self._unfished_ssb + 0 * f)
        return _summed(self._output, np.exp(-self.schedule.f_before_spawning * self._fishing(f)))

    def catch(self, f: Floats, share: Floats = 1.0) -> FloatArray:
        """Baranov's catch in weight, or a share of it at each age."""
        fishing, weight = self._fishing(f), self.schedule.yield_weight * share
        total = np.maximum(fishing + self.schedule.natural_mortality, TINY)
        return _summed(self.numbers, share_caught(fishing, total) * weight)

    def after(self, f: Floats) -> "Population":
        """The start of next year. With no delay, its recruits come from its SSB before fishing."""
        future, year = self.future, self.year + 1
        survivors = self.numbers * np.exp(-self.schedule.natural_mortality - self._fishing(f))
        numbers = np.zeros_like(survivors)
        grow_older(numbers.T, survivors.T, self.ages, self.schedule.plus_group)
        if future.scatter:
            numbers = numbers * future.scatter.on_survivors(year)
        spawners = (*self.spawners, self.ssb(f))[-max(future.delay, 1) :]
        differs = future.scatter and np.shape(f)[1:] not in ((), (1,))
        schedule, level = self._fishery_after(f) if differs else self._next_fishery
        older = Population(year, schedule, numbers, self.ages, future, spawners, f_level=level)
        recruits = future.recruits(year, spawners[0] if future.delay else older.ssb(0.0))
        return older.joined_by(recruits)

    def joined_by(self, recruits: Floats) -> "Population":
        """With these recruits added to each sex's first age."""
        shape = np.broadcast_shapes(self.numbers.shape[:-1], np.shape(recruits))
        numbers = np.broadcast_to(self.numbers, (*shape, self.numbers.shape[-1])).copy()
        numbers[..., :: self.ages] += np.asarray(recruits)[..., None]
        return replace(self, numbers=numbers, recruits=recruits)

    def _fishery_after(self, f: Floats) -> tuple[Schedule, Floats]:
        """Next year's schedule and `f_level`. Each draw carries its own F on."""
        future, year = self.future, self.year + 1
        schedule = future.schedule_in(year) if future.schedule_in else self.schedule
        if future.scatter is None:
            return schedule, 1.0
        f = np.where(np.greater(f, 0), f, 1.0)
        at_age = self._fishing(f) * future.scatter.on_fishing(year)
        return future.scatter.fishery(schedule, at_age, f * self.f_level)

    @cached_property
    def _next_fishery(self) -> tuple[Schedule, Floats]:
        """A multiplier that all draws share makes no difference to it."""
        return self._fishery_after(1.0)

    def next_ssb(self, f: Floats) -> FloatArray:
        """At next year's spawning, with the same F in both years."""
        same = self.typical(np.asarray(f * self.f_level)) if self.future.scatter else f
        return self.after(f).ssb(same)

    @cached_property
    def spawns_late(self) -> bool:
        """Whether half or more of a year's F comes before spawning, for the average spawner."""
        output = self.numbers * self.schedule.spawning_output
        before = (output * self.schedule.f_before_spawning).sum()
        return bool(before >= (0.5 - 1e-9) * output.sum() > 0)

    def ssb_left(self, f: Floats) -> FloatArray:
        """The first SSB that this year's F bears on."""
        return self.ssb(f) if self.spawns_late else self.next_ssb(f)

    def f_for_catch(self, catch: Floats, each: bool = False) -> FloatArray:
        """NaN where no F up to `F_LIMIT` gives so much. With `each`, every draw takes it."""
        many = self.numbers.shape[1] > 1 or np.shape(catch)[1:] > (1,)
        if many and (each or not self.future.scatter):
            return f_for_each_catch(self.schedule, self.numbers, catch)
        return find_root(lambda f: self.typical(self.catch(f)) - catch, 0.0, F_LIMIT)

    def f_for_ssb(self, ssb: Floats) -> FloatArray:
        """The F at which `ssb_left` is this; NaN where none from 0 to `F_LIMIT` is."""

        def excess(f: Floats) -> FloatArray:
            return np.asarray(self.typical(self.ssb_left(f)) - ssb)

        unfished = abs(excess(0.0)) <= 1e-11 * ssb  # as a saved result has rounded it
        return np.where(unfished, 0.0, find_root(excess, 0.0, F_LIMIT))


def _summed(first: FloatArray, second: FloatArray) -> FloatArray:
    """Their product, summed over ages."""
    return np.asarray(np.einsum("...a,...a->...", first, second))


def at_equilibrium(schedule: Schedule, f: float, recruits: float, future: Future) -> Population:
    """In year 0, after the same F and the same recruits in every year before it."""
    numbers = np.concatenate([cohort(sex, f)[2] for sex in schedule.sexes]) * recruits
    ages = len(schedule.selectivity)
    settled = Population(0, schedule.end_to_end(), numbers[None, None], ages, future)
    return replace(settled, spawners=(settled.ssb(f),) * max(future.delay, 1))
