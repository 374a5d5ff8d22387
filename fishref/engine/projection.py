"""The one loop over years. Axes and units are those of `population`."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice, repeat
from typing import NamedTuple

import numpy as np

from fishref.engine.arrays import FloatArray, Floats
from fishref.engine.per_recruit import Schedule
from fishref.engine.population import Future, Population, at_equilibrium
from fishref.engine.sampling import evenly

_BURN_IN, _POOLED = 100, 50

Aim = Callable[[Population], FloatArray]
"""What a year's fishing is to achieve. It gives the F that does so, by option and draw.

`at_f`, `at_catch` and `at_ssb` make one from a value for each option. A `HarvestRule` is one too.
"""


def by_option(values: Iterable[float]) -> FloatArray:
    return np.array(list(values), dtype=float)[:, None]


def at_f(*f: float) -> Aim:
    return lambda _: by_option(f)


def at_catch(*catch: float) -> Aim:
    return lambda population: population.f_for_catch(by_option(catch))


def at_ssb(*ssb: float) -> Aim:
    return lambda population: population.f_for_ssb(by_option(ssb))


class Year(NamedTuple):
    """A year's stock, and the F that it meets."""

    population: Population
    f: FloatArray

    @property
    def fbar(self) -> FloatArray:
        """Each draw's own F, where `f` is a multiplier that they share."""
        return np.asarray(self.f * self.population.f_level)

    @property
    def catch(self) -> FloatArray:
        return self.population.catch(self.f)

    @property
    def ssb(self) -> FloatArray:
        return self.population.ssb(self.f)


def project(population: Population, aims: Iterable[Aim]) -> Iterator[Year]:
    """A year for each aim. None is kept, so memory does not grow with their number."""
    year = None
    for aim in aims:
        if year:
            population = population.after(year.f)
        year = Year(population, aim(population))
        yield year


def long_run(
    schedule: Schedule, f: float, recruits: FloatArray, replicates: int, seed: int
) -> tuple[FloatArray, FloatArray]:
    """SSB and catch in many settled years at one F, with each year's recruits drawn from these."""
    random = np.random.default_rng([seed, 6])

    def drawn(year: int, parents: Floats) -> FloatArray:
        return evenly(recruits, replicates, random)

    start = at_equilibrium(schedule, f, float(recruits.mean()), Future(drawn))
    first = 1 + start.ages + _BURN_IN
    years = islice(project(start, repeat(at_f(f))), first, first + _POOLED)
    ssb, catch = np.concatenate([(year.ssb[0], year.catch[0]) for year in years], axis=1)
    return ssb, catch
