"""A stock moved on one year at a time, under a given F and given recruits."""

from dataclasses import replace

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
from fishref.frozen import frozen

_BURN_IN, _POOLED = 100, 50


@frozen
class Start:
    """The stock at the start of a year.

    The last axis has each sex's `ages`, end to end. A sex's numbers are divided by its share of the
    recruits, which the schedule's weights already hold.
    """

    schedule: Schedule
    numbers: FloatArray
    ages: int
    recruits: Floats  # of next year

    def _rates(self, f: Floats) -> tuple[FloatArray, FloatArray]:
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

    def after(self, f: Floats) -> "Start":
        """The start of next year."""
        survivors = self.numbers * np.exp(-self._rates(f)[1])
        numbers = np.empty_like(survivors)
        grow_older(numbers.T, survivors.T, self.ages, self.schedule.plus_group)
        numbers[..., :: self.ages] = np.asarray(self.recruits)[..., None]
        return replace(self, numbers=numbers)

    def next_ssb(self, f: Floats) -> FloatArray:
        """At next year's spawning, with the same F in both years."""
        return self.after(f).ssb(f)

    @property
    def spawns_late(self) -> bool:
        """Whether half or more of a year's F comes before spawning, for the average spawner."""
        output = self.numbers * self.schedule.spawning_output
        return bool(output @ self.schedule.f_before_spawning >= (0.5 - 1e-9) * output.sum() > 0)

    def ssb_left(self, f: Floats) -> FloatArray:
        """The first SSB that this year's F bears on."""
        return self.ssb(f) if self.spawns_late else self.next_ssb(f)

    def f_for_catch(self, catch: float) -> float:
        """NaN if no F up to `F_LIMIT` gives so much."""
        return float(find_root(lambda f: self.catch(f) - catch, 0.0, F_LIMIT))

    def f_for_ssb(self, ssb: float) -> float:
        """The F at which `ssb_left` is this; NaN if none from 0 to `F_LIMIT` is."""
        if abs(self.ssb_left(0.0) - ssb) <= 1e-11 * ssb:  # as a saved result has rounded it
            return 0.0
        return float(find_root(lambda f: self.ssb_left(f) - ssb, 0.0, F_LIMIT))


def at_equilibrium(schedule: Schedule, f: float, recruits: float) -> Start:
    numbers = np.concatenate([cohort(sex, f)[2] for sex in schedule.sexes]) * recruits
    return Start(schedule.end_to_end(), numbers, len(schedule.selectivity), recruits)


def long_run(
    schedule: Schedule, f: float, recruits: FloatArray, replicates: int, seed: int
) -> tuple[FloatArray, FloatArray]:
    """SSB and catch in many settled years at one F, with each year's recruits drawn from these."""
    random = np.random.default_rng([seed, 6])
    year = at_equilibrium(schedule, f, float(recruits.mean()))
    year, kept = replace(year, numbers=np.tile(year.numbers, (replicates, 1))), []
    for step in range(-year.ages - _BURN_IN, _POOLED):
        # Each year class serves about as many replicates as any other, which steadies the medians.
        drawn = random.permutation(np.resize(random.permutation(recruits), replicates))
        year = replace(year, recruits=drawn).after(f)
        if step >= 0:
            kept.append((year.ssb(f), year.catch(f)))
    ssb, catch = np.concatenate(kept, axis=1)
    return ssb, catch
