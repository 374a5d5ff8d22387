"""A harvest rule, as data. Axes and units are those of `population`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from fishref.engine.arrays import FloatArray, ratio
from fishref.engine.population import Population
from fishref.engine.solve import find_root

Reading = Literal["start", "last-year", "spawning"]


class Decision(NamedTuple):
    """What a rule makes of one year."""

    f: FloatArray
    ssb: FloatArray  # that it read
    reads: Reading
    buffer: float
    lowered: FloatArray  # whether `keep_above` cut F


@dataclass(frozen=True)
class HarvestRule:
    """F as a function of an SSB, S.

    With x = (S - limit) / (trigger - limit), held between 0 and 1, F is buffer x f x `share`.
    Where it scales the catch, it takes buffer x `share` of the catch at f instead.

    Attributes:
        f: The F at and above the trigger, per year.
        trigger: The SSB below which F is cut. With none, x is 1.
        limit: The SSB at which x reaches 0.
        bend: x becomes bend x / (1 + (bend - 1) x).
        buffer: A factor, or a function of the year that gives one.
        taper: A function of S that gives `share`, for a rule that is no straight line.
        reads: Which SSB is S: this year's with no fishing, last year's, or this year's under the
            rule's own F. By default it is last year's for a stock that spawns late, if known.
        keep_above: F is lowered, to 0 if need be, to leave this SSB.
        cutoff: Where S is under this, F is 0.
    """

    f: float
    trigger: float | None = None
    limit: float = 0.0
    bend: float = 1.0
    buffer: float | Callable[[int], float] = 1.0
    taper: Callable[[FloatArray], FloatArray] | None = None
    scales: Literal["f", "catch"] = "f"
    reads: Reading | None = None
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
        return np.where(ssb < self.cutoff, 0.0, buffer * self.f * self.share(ssb))

    def __call__(self, population: Population) -> FloatArray:
        return self.decide(population).f

    def decide(self, population: Population) -> Decision:
        reads, ssb = self._read(population)
        buffer = self._buffer(population.year)
        if self.scales == "catch":
            f = population.f_for_catch(
                population.typical(population.catch(self.f)) * buffer * self.share(ssb)
            )
        else:
            f = buffer * self.f * self.share(ssb)
        lowered = np.zeros(f.shape, dtype=bool)
        if self.keep_above is not None:
            lowered = population.typical(population.ssb_left(f)) < self.keep_above
            if lowered.any():
                f = np.where(lowered, np.nan_to_num(population.f_for_ssb(self.keep_above)), f)
        return Decision(np.where(ssb < self.cutoff, 0.0, f), ssb, reads, buffer, lowered)

    def _buffer(self, year: int) -> float:
        return self.buffer(year) if callable(self.buffer) else self.buffer

    def _read(self, population: Population) -> tuple[Reading, FloatArray]:
        def excess(f: FloatArray) -> FloatArray:
            ssb = population.typical(population.ssb(f))
            return np.asarray(self._buffer(population.year) * self.f * self.share(ssb) - f)

        if self.reads == "spawning":
            f = self.f if self.scales == "catch" else find_root(excess, 0.0, self.f)
            return "spawning", population.typical(population.ssb(f))
        last = np.atleast_2d(population.spawners[-1])
        wanted = self.reads == "last-year" or (self.reads is None and population.spawns_late)
        if wanted and not np.isnan(last).any():
            return "last-year", population.typical(last)
        return "start", population.typical(population.ssb(0.0))
