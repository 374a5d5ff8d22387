import numpy as np
import pytest

from fishref.engine import per_recruit
from fishref.engine.per_recruit import Schedule


def random_schedule(plus_group, shape=(6,)):
    arrays = np.random.default_rng(3).uniform(0.05, 1, (6, *shape))
    return Schedule(*arrays, plus_group)


def follow_one_recruit(schedule, f):
    """SPR and YPR, year by year, with the plus group followed for 2000 years."""
    alive, spawning, caught, oldest = 1.0, 0.0, 0.0, len(schedule.selectivity) - 1
    for year in range(2000 if schedule.plus_group else oldest + 1):
        at = schedule[min(year, oldest)]
        fishing, natural = f * at.selectivity, at.natural_mortality
        early = at.f_before_spawning * fishing + at.m_before_spawning * natural
        spawning += alive * np.exp(-early) * at.spawning_output
        dead = alive * (1 - np.exp(-fishing - natural))
        caught += dead * fishing / (fishing + natural) * at.yield_weight
        alive -= dead
    return spawning, caught


@pytest.mark.parametrize("plus_group", [True, False])
@pytest.mark.parametrize("f", [0.0, 0.3, 4.0])
def test_spr_and_ypr_match_a_cohort_followed_by_hand(plus_group, f):
    schedule = random_schedule(plus_group)
    ours = per_recruit.spr(schedule, f), per_recruit.ypr(schedule, f)
    assert ours == pytest.approx(follow_one_recruit(schedule, f), rel=1e-12)


@pytest.mark.parametrize("plus_group", [True, False])
def test_slopes_match_finite_differences(plus_group):
    schedule = random_schedule(plus_group)
    above, below = (np.array(follow_one_recruit(schedule, 0.4 + h)) for h in (1e-6, -1e-6))
    ours = per_recruit.spr_slope(schedule, 0.4), per_recruit.ypr_slope(schedule, 0.4)
    assert ours == pytest.approx((above - below) / 2e-6, rel=1e-6)


def test_one_call_serves_every_f_and_year():
    years = random_schedule(True, shape=(4, 6))
    f = np.array([0.1, 0.5, 2.0])
    expected = [[follow_one_recruit(years[y], each)[0] for y in range(4)] for each in f]
    assert per_recruit.spr(years, f[:, None]) == pytest.approx(np.array(expected))
