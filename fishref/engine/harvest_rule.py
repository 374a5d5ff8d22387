"""A harvest rule, as data. Axes and units are those of `population`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray, Floats, ratio
from fishref.engine.per_recruit import F_LIMIT
from fishref.engine.population import Population
from fishref.engine.solve import find_root

Reading = Literal["start", "last-year", "spawning"]


class Situation(NamedTuple):
    """What a decision meets beside the stock."""

    ssb_error: Floats = 1.0  # a factor on the SSB that is read
    last_catch: Floats = np.nan  # as it was meant, before any error
    highest_f: float = F_LIMIT  # where an F that is solved from a catch stops


class Decision(NamedTuple):
    """What a rule makes of one year."""

    f: FloatArray
    ssb: FloatArray  # that it read
    reads: Reading
    buffer: float
    lowered: FloatArray  # whether `keep_above` cut F
    short: FloatArray  # whether the catch that it sets cannot be taken


def f_within(population: Population, catch: Floats, highest: float) -> tuple[FloatArray, BoolArray]:
    """The F that takes a catch, or else the highest, and where it is the latter."""
    f = population.f_for_catch(catch)
    short = ~(f <= highest) & np.isfinite(catch)
    return np.where(short, highest, f), short


_PLAIN = Situation()


@dataclass(frozen=True)
class HarvestRule:
    """F as a function of an SSB, S.

    With x = (S - limit) / (trigger - limit), held between 0 and 1, F is
    buffer x (floor + (f - floor) x `share`). Where it scales the catch, it takes buffer x `share`
    of the catch at f instead. The later attributes then act in their order.

    Attributes:
        f: The F at and above the trigger, per year.
        trigger: The SSB below which F is cut. With none, x is 1.
        limit: The SSB at which x reaches 0.
        bend: x becomes bend x / (1 + (bend - 1) x).
        floor: The F at and below the limit.
        buffer: A factor, or a function of the year that gives one.
        taper: A function of S that gives `share`, for a rule that is no straight line.
        reads: Which SSB is S: this year's with no fishing, last year's, or this year's under the
            rule's own F. By default it is last year's for a stock that spawns late, if known.
        max_rise: The most that the catch may pass last year's, as a share of it.
        max_fall: The most that it may fall short of it.
        cap_above: The S from which those two hold.
        f_cap: The highest F.
        keep_above: F is lowered, to 0 if need be, to leave this SSB.
        cutoff: Where S is under this, F is 0.
    """

    f: float
    trigger: float | None = None
    limit: float = 0.0
    bend: float = 1.0
    floor: float = 0.0
    buffer: float | Callable[[int], float] = 1.0
    taper: Callable[[FloatArray], FloatArray] | None = None
    scales: Literal["f", "catch"] = "f"
    reads: Reading | None = None
    max_rise: float | None = None
    max_fall: float | None = None
    cap_above: float = 0.0
    f_cap: float = np.inf
    keep_above: float | None = None
    cutoff: float = 0.0

    def share(self, ssb: FloatArray) -> FloatArray:
        """The factor on F, or on the catch, at each SSB.

        >>> HarvestRule(0.3, trigger=100.0, limit=20.0).share(np.array([10.0, 40.0, 150.0]))
        array([0.  , 0.25, 1.  ])
        """
        if self.taper:
            return self.taper(ssb)
        if self.trigger is None:
            return np.ones_like(ssb)
        x = np.clip(ratio(ssb - self.limit, self.trigger - self.limit), 0, 1)
        if self.bend != 1:
            x = self.bend * x / (1 + (self.bend - 1) * x)
        if self.scales == "catch":
            x = np.where(x == 0, 0.0, ratio(x * self.trigger, np.minimum(ssb, self.trigger)))
        return np.asarray(x)

    def line(self, ssb: FloatArray) -> FloatArray:
        """F at each SSB, as a figure draws it: without a buffer that changes."""
        buffer = 1.0 if callable(self.buffer) else self.buffer
        return np.where(ssb < self.cutoff, 0.0, self._sloped(buffer, ssb))

    def __call__(self, population: Population) -> FloatArray:
        return self.decide(population).f

    def decide(self, population: Population, situation: Situation = _PLAIN) -> Decision:
        reads, ssb = self._read(population, situation.ssb_error)
        buffer = self._buffer(population.year)
        if self.scales == "catch":
            catch = population.typical(population.catch(self.f)) * buffer * self.share(ssb)
            f, short = f_within(population, catch, situation.highest_f)
        else:
            f, short = self._sloped(buffer, ssb), np.zeros((1, 1), dtype=bool)
        if self.max_rise is not None or self.max_fall is not None:
            f, short = self._steadied(population, situation, ssb, f, short)
        wanted, f = f, np.minimum(f, self.f_cap)
        lowered = np.zeros(f.shape, dtype=bool)
        if self.keep_above is not None:
            lowered = population.typical(population.ssb_left(f)) < self.keep_above
            if lowered.any():
                f = np.where(lowered, np.nan_to_num(population.f_for_ssb(self.keep_above)), f)
        f = np.where(ssb < self.cutoff, 0.0, f)
        return Decision(f, ssb, reads, buffer, lowered, short & (f == wanted))

    def reading(self, population: Population) -> Reading:
        """What it reads, where that is known."""
        return self.reads or ("last-year" if population.spawns_late else "start")

    def _sloped(self, buffer: float, ssb: FloatArray) -> FloatArray:
        return np.asarray(buffer * self.floor + buffer * (self.f - self.floor) * self.share(ssb))

    def _steadied(
        self,
        population: Population,
        situation: Situation,
        ssb: FloatArray,
        f: FloatArray,
        short: BoolArray,
    ) -> tuple[FloatArray, BoolArray]:
        """With the catch held near last year's, where there was one."""
        last, catch = situation.last_catch, population.catch(f)
        least = 0.0 if self.max_fall is None else last * (1 - self.max_fall)
        most = np.inf if self.max_rise is None else last * (1 + self.max_rise)
        held = (ssb >= self.cap_above) & (last > 0) & ((catch < least) | (catch > most))
        if not held.any():
            return f, short
        aim = np.where(held, np.clip(catch, least, most), 0.0)
        solved, unreached = f_within(population, aim, situation.highest_f)
        return np.where(held, solved, f), np.where(held, unreached, short)

    def _buffer(self, year: int) -> float:
        return self.buffer(year) if callable(self.buffer) else self.buffer

    def _read(self, population: Population, error: Floats) -> tuple[Reading, FloatArray]:
        def seen(ssb: FloatArray) -> FloatArray:
            return np.asarray(population.typical(ssb) * error)

        if self.reads == "spawning":
            buffer = self._buffer(population.year)

            def excess(f: FloatArray) -> FloatArray:
                line = self._sloped(buffer, seen(population.ssb(f)))
                return np.asarray(np.minimum(line, self.f_cap) - f)

            if self.scales == "catch" or not population.schedule.f_before_spawning.any():
                return "spawning", seen(population.ssb(self.f))
            highest = max(buffer, 1.0) * (self.f + self.floor)
            return "spawning", seen(population.ssb(find_root(excess, 0.0, highest)))
        last = np.atleast_2d(population.spawners[-1])
        if self.reading(population) == "last-year" and not np.isnan(last).any():
            return "last-year", seen(last)
        return "start", seen(population.ssb(0.0))
