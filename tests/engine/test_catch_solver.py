import numpy as np
import pytest
from scipy.optimize import brentq

from fishref.engine.catch_solver import f_for_each_catch
from fishref.engine.per_recruit import Schedule

M, SELECTIVITY, WEIGHT = np.array([0.6, 0.0, 0.2]), np.array([0.0, 0.4, 1.3]), np.array([1, 2, 5.0])
SCHEDULE = Schedule(M, SELECTIVITY, np.ones(3), WEIGHT, np.zeros(3), np.zeros(3), True)


def baranov(f, numbers):
    return sum(
        n * w * f * s / (f * s + m) * (1 - np.exp(-f * s - m))
        for n, w, s, m in zip(numbers, WEIGHT, SELECTIVITY, M, strict=True)
    )


def test_each_draw_takes_its_own_catch_across_blocks():
    random = np.random.default_rng(4)
    numbers = random.lognormal(5, 1, (1, 9000, 3))
    catch = baranov(50, numbers[0].T) * random.uniform(0.001, 0.999, (1, 9000))
    found = f_for_each_catch(SCHEDULE, numbers, catch)
    for at in range(0, 9000, 149):
        excess = lambda f, at=at: baranov(f, numbers[0, at]) - catch[0, at]  # noqa: E731
        assert found[0, at] == pytest.approx(brentq(excess, 1e-9, 50, xtol=1e-15), rel=1e-10)


def test_no_catch_needs_no_f_and_too_much_has_none():
    numbers = np.array([[[10.0, 20, 30]] * 4 + [[10.0, 0, 0]]])
    most = baranov(50, numbers[0, 0])
    found = f_for_each_catch(SCHEDULE, numbers, np.array([[0, 1.0001 * most, 1e30, np.nan, 1]]))
    np.testing.assert_array_equal(found, [[0, np.nan, np.nan, np.nan, np.nan]])
