import numpy as np
import pytest
from scipy import optimize

from fishref.engine.arrays import quantile
from fishref.engine.solve import find_peak, find_root

FUNCTIONS = [
    lambda x, c: x**3 - c,
    lambda x, c: np.exp(x) - 1 - c,
    lambda x, c: np.tanh(50 * (x - c)),
    lambda x, c: np.cbrt(x - c),
    lambda x, c: np.where(x < c, -1.0, 1.0),
]


@pytest.mark.parametrize("function", FUNCTIONS)
def test_roots_match_scipy(function):
    constants = np.geomspace(1e-4, 40, 25)
    expected = [
        optimize.brentq(function, 0, 50, args=(c,), xtol=1e-18, maxiter=500) for c in constants
    ]
    assert find_root(lambda x: function(x, constants), 0.0, 50.0) == pytest.approx(
        expected, rel=1e-11
    )


def test_a_root_does_not_depend_on_its_neighbours():
    constants = np.array([0.3, 7.0, 1e-5])
    together = find_root(lambda x: x * x * x - constants, 0.0, 50.0)
    assert together[0] == find_root(lambda x: x * x * x - 0.3, 0.0, 50.0)


def test_a_root_at_an_end_is_found_and_a_bad_bracket_is_nan():
    roots = find_root(lambda x: x - np.array([0.0, 1.0, 2.0]), 0.0, 1.0)
    np.testing.assert_array_equal(roots, [0, 1, np.nan])


def test_peaks_broadcast():
    centres = np.array([0.1, 0.77])
    found = find_peak(lambda x: -np.abs(x - centres[:, None]), np.zeros(2), np.ones(2))
    assert found == pytest.approx(centres, abs=1e-12)


@pytest.mark.parametrize("share", [0, 0.025, 0.5, 0.9, 1])
def test_quantiles_match_numpy(share):
    values = np.random.default_rng(1).normal(size=(3, 37))
    assert quantile(values, share) == pytest.approx(np.quantile(values, share, axis=1))
