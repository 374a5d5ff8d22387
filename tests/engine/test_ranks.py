import numpy as np
import pytest
from scipy import stats

from fishref.engine import ranks


@pytest.mark.parametrize(("m", "n"), [(1, 1), (2, 3), (7, 7), (12, 30), (40, 41)])
def test_the_exact_rank_sum_test_matches_scipy(m, n):
    random = np.random.default_rng(m)
    first, second = random.normal(0.4, 1, m), random.normal(0, 1, n)
    expected = stats.mannwhitneyu(first, second, method="exact").pvalue
    assert ranks.rank_sum_test(first, second) == (pytest.approx(expected, rel=1e-10), True)


@pytest.mark.parametrize(("size", "decimals"), [(15, 0), (150, 9)])
def test_ties_and_long_series_take_the_normal_approximation(size, decimals):
    first, second = np.random.default_rng(1).normal([[0.5], [0]], 1, (2, size)).round(decimals)
    expected = stats.mannwhitneyu(first, second, method="asymptotic").pvalue
    assert ranks.rank_sum_test(first, second) == (pytest.approx(expected, rel=1e-10), False)


@pytest.mark.parametrize("count", [6, 7])
def test_concavity_runs_from_minus_one_to_one(count):
    ssb = np.arange(1.0, count + 1)
    assert ranks.concavity(ssb, ranks.side_of_median(1 / ssb)) == 1
    assert ranks.concavity(ssb, ranks.side_of_median(ssb)) == -1
