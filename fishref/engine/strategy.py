"""Many years under one way of fishing, with the errors of carrying it out."""

from collections.abc import Callable, Iterator
from itertools import repeat
from typing import NamedTuple

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray, Floats
from fishref.engine.harvest_rule import HarvestRule, Situation, f_within
from fishref.engine.population import Population
from fishref.engine.projection import Year, by_option, project


class ConstantF(NamedTuple):
    f: float


class ConstantCatch(NamedTuple):
    catch: float


Strategy = ConstantF | ConstantCatch | HarvestRule


class Terms(NamedTuple):
    """What every strategy meets. The errors are of logs, by year."""

    f_error: Callable[[int], Floats]
    ssb_error: Callable[[int], Floats]
    last_catch: Floats
    highest_f: float


def follow(
    population: Population, strategy: Strategy, terms: Terms
) -> Iterator[tuple[Year, BoolArray]]:
    """Each year without end, and the draws whose catch could not be taken in it."""
    last_catch, short = terms.last_catch, np.zeros((1, 1), dtype=bool)

    def aim(stock: Population) -> FloatArray:
        nonlocal last_catch, short
        if isinstance(strategy, ConstantF):
            f = by_option([strategy.f])
        elif isinstance(strategy, ConstantCatch):
            f, short = f_within(stock, strategy.catch, terms.highest_f)
        else:
            error = np.exp(terms.ssb_error(stock.year))
            decision = strategy.decide(stock, Situation(error, last_catch, terms.highest_f))
            f, short = decision.f, decision.short
            if strategy.max_rise is not None or strategy.max_fall is not None:
                last_catch = stock.catch(f)
        return np.asarray(f * np.exp(terms.f_error(stock.year)))

    for year in project(population, repeat(aim)):
        yield year, short
