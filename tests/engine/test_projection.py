"""The one projection, against the arithmetic of `by_hand` and against its own fast path."""

import tracemalloc
from dataclasses import replace
from itertools import repeat

import by_hand
import numpy as np
import pytest
from by_hand import NUMBERS

from fishref.engine.fast_projection import (
    HistoricalBiology,
    OperatingModel,
    Recruitment,
    project_fast,
)
from fishref.engine.harvest_rule import HarvestRule
from fishref.engine.per_recruit import Schedule
from fishref.engine.population import Future, Population
from fishref.engine.projection import at_catch, at_f, at_ssb, long_run, project

SCHEDULE = Schedule(
    by_hand.M,
    by_hand.SELECTIVITY,
    by_hand.MATURITY * by_hand.STOCK_WEIGHT,
    by_hand.CATCH_WEIGHT,
    np.full(4, by_hand.M_BEFORE),
    np.full(4, by_hand.F_BEFORE),
    plus_group=True,
)
RECRUITS = 95.0


def population(*sizes, future=None):
    numbers = np.array(sizes or [1.0])[None, :, None] * NUMBERS
    return Population(2020, SCHEDULE, numbers, 4, future or Future(lambda *_: RECRUITS))


def test_every_option_is_solved_for_every_draw_though_there_are_as_many_of_each():
    sizes, catches = (0.8, 1.0, 1.7), (20.0, 45.0, 70.0)
    (year,) = project(population(*sizes), [at_catch(*catches)])
    for option, catch in enumerate(catches):
        for draw, size in enumerate(sizes):
            assert by_hand.catch(size * NUMBERS, year.f[option, draw]) == pytest.approx(catch)


def test_each_year_meets_its_own_kind_of_aim():
    rule = HarvestRule(0.5, trigger=900.0, limit=100.0)
    years = list(project(population(), [at_f(0.3), at_catch(60.0), at_ssb(300.0), rule]))
    numbers, rates = [NUMBERS], [year.f.item() for year in years]
    for f in rates:
        numbers.append(by_hand.next_year(numbers[-1], f, RECRUITS))
    assert [year.population.year for year in years] == [2020, 2021, 2022, 2023]
    assert years[0].ssb.item() == pytest.approx(by_hand.ssb(NUMBERS, 0.3))
    assert by_hand.catch(numbers[1], rates[1]) == pytest.approx(60)
    assert by_hand.ssb(numbers[3], rates[2]) == pytest.approx(300)
    assert rates[3] == pytest.approx(0.5 * (by_hand.ssb(numbers[3], 0) - 100) / 800)


@pytest.mark.parametrize("delay", [1, 2, 3])
def test_recruits_come_from_the_ssb_of_so_many_years_before(delay):
    start = population(future=Future(lambda _, parents: 0.3 * parents, delay))
    start = replace(start, spawners=(310.0, 270.0, 240.0)[-delay:])
    years = list(project(start, [at_f(0.2)] * 5))
    ssb = [310, 270, 240, *(year.ssb.item() for year in years)]
    recruits = [year.population.numbers[0, 0, 0] for year in years[1:]]
    assert recruits == pytest.approx([0.3 * ssb[index + 4 - delay] for index in range(4)])


def test_memory_does_not_grow_with_the_horizon():
    def peak(years):
        tracemalloc.start()
        for _ in project(population(*np.ones(500)), repeat(at_f(0.2), years)):
            pass
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(100) < 1.2 * peak(5)


@pytest.mark.parametrize("rule", [None, HarvestRule(1.0, trigger=2.5)])
def test_the_fast_path_agrees_with_the_plain_loop(rule):
    """Three years of biology, a Beverton-Holt curve, and errors in recruits, F and the SSB read."""
    shifts = np.array([[0.9], [1.0], [1.15]])
    past = replace(SCHEDULE, f_before_spawning=np.zeros(4)).each(lambda _, values: shifts * values)
    history = HistoricalBiology(past, past.selectivity, np.ones((3, 4)))
    operating = OperatingModel(history, 2, f_cv=0.2, f_phi=0.4, horizon=25, ssb_cv=0.3)
    terms = (0.7, np.inf, 0.0, 0.6, 0.5, 0.3)
    curves = Recruitment(*(np.full(6, value, dtype=np.float32) for value in terms))
    deviates, targets = operating.draw(curves, (6, np.random.default_rng(4))), np.array([0.1, 0.45])
    fast = [
        (year.numbers.copy(), year.ssb, year.catch)
        for year in project_fast(operating, curves, deviates, targets, rule, 25)
    ]

    def schedule_in(year):
        selectivity = past.selectivity[deviates.fishery_year[year]]
        return replace(past[deviates.biology_year[year]], selectivity=selectivity)

    def recruits(year, ssb):
        return ssb / (0.7 + 0.6 * ssb) * deviates.recruitment[year]

    def aim(stock):
        f = targets[:, None] * deviates.advice[stock.year]
        return f * rule.share(stock.ssb(0.0) * deviates.assessment[stock.year]) if rule else f

    numbers, spawners = fast[2][0].transpose(1, 2, 0).astype(float), (fast[0][1], fast[1][1])
    start = Population(2, schedule_in(2), numbers, 4, Future(recruits, 2, schedule_in), spawners)
    for year, (_, ssb, catch) in zip(project(start, [aim] * 23), fast[2:], strict=True):
        assert np.stack([year.ssb, year.catch]) == pytest.approx(np.stack([ssb, catch]), rel=2e-5)


def test_a_long_run_pools_only_years_that_have_forgotten_their_start():
    """Year classes are independent, so the variance of SSB is the sum of theirs."""
    recruits, f = np.array([10.0, 40, 250]), 0.3
    survival = np.exp(-by_hand.M - f * by_hand.SELECTIVITY)
    ages = np.minimum(np.arange(200), 3)
    alive = np.cumprod([1, *survival[ages[:-1]]])
    each = alive * [by_hand.ssb(np.eye(4)[age], f) for age in ages]
    ssb = long_run(SCHEDULE, f, recruits, 3000, 1)[0].reshape(-1, 3000)
    assert ssb[[0, -1]].var(axis=1) == pytest.approx([recruits.var() * each @ each] * 2, rel=0.1)
