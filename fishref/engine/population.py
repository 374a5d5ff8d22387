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
from fishref.engine.per_recruit import (
    F_LIMIT,
    Schedule,
    cohort,
    grow_older,
    output_per_fish,
    share_caught,
)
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

    def _rates(self, f: Floats) -> tuple[FloatArray, FloatArray]:
        """F and Z at age."""
        assert np.ndim(f) in (0, 2), "F must be by option and draw"
        fishing = np.asarray(f)[..., None] * self.schedule.selectivity
        return fishing, np.maximum(fishing + self.schedule.natural_mortality, TINY)

    def ssb(self, f: Floats) -> FloatArray:
        """At this year's spawning."""
        each = output_per_fish(self.schedule, self._rates(f)[0])
        return np.asarray((self.numbers * each).sum(axis=-1))

    def catch(self, f: Floats, share: Floats = 1.0) -> FloatArray:
        """Baranov's catch in weight, or a share of it at each age."""
        caught = self.numbers * share_caught(*self._rates(f))
        return np.asarray((caught * self.schedule.yield_weight * share).sum(axis=-1))

    def after(self, f: Floats) -> "Population":
        """The start of next year. With no delay, its recruits come from its SSB before fishing."""
        future, year = self.future, self.year + 1
        survivors = self.numbers * np.exp(-self._rates(f)[1])
        numbers = np.zeros_like(survivors)
        grow_older(numbers.T, survivors.T, self.ages, self.schedule.plus_group)
        spawners = (*self.spawners, self.ssb(f))[-max(future.delay, 1) :]
        schedule = future.schedule_in(year) if future.schedule_in else self.schedule
        older = replace(self, year=year, schedule=schedule, numbers=numbers, spawners=spawners)
        parents = spawners[0] if future.delay else older.ssb(0.0)
        youngest = np.arange(numbers.shape[-1]) % self.ages == 0
        recruits = future.recruits(year, parents)
        numbers = numbers + np.where(youngest, np.asarray(recruits)[..., None], 0.0)
        return replace(older, numbers=numbers, recruits=recruits)

    def next_ssb(self, f: Floats) -> FloatArray:
        """At next year's spawning, with the same F in both years."""
        return self.after(f).ssb(f)

    @cached_property
    def spawns_late(self) -> bool:
        """Whether half or more of a year's F comes before spawning, for the average spawner."""
        output = self.numbers * self.schedule.spawning_output
        before = (output * self.schedule.f_before_spawning).sum()
        return bool(before >= (0.5 - 1e-9) * output.sum() > 0)

    def ssb_left(self, f: Floats) -> FloatArray:
        """The first SSB that this year's F bears on."""
        return self.ssb(f) if self.spawns_late else self.next_ssb(f)

    def f_for_catch(self, catch: Floats) -> FloatArray:
        """NaN where no F up to `F_LIMIT` gives so much."""
        return find_root(lambda f: self.catch(f) - catch, 0.0, F_LIMIT)

    def f_for_ssb(self, ssb: Floats) -> FloatArray:
        """The F at which `ssb_left` is this; NaN where none from 0 to `F_LIMIT` is."""
        unfished = abs(self.ssb_left(0.0) - ssb) <= 1e-11 * ssb  # as a saved result has rounded it
        return np.where(unfished, 0.0, find_root(lambda f: self.ssb_left(f) - ssb, 0.0, F_LIMIT))


def at_equilibrium(schedule: Schedule, f: float, recruits: float, future: Future) -> Population:
    """In year 0, after the same F and the same recruits in every year before it."""
    numbers = np.concatenate([cohort(sex, f)[2] for sex in schedule.sexes]) * recruits
    ages = len(schedule.selectivity)
    settled = Population(0, schedule.end_to_end(), numbers[None, None], ages, future)
    return replace(settled, spawners=(settled.ssb(f),) * max(future.delay, 1))
