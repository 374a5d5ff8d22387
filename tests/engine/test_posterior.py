"""The AR(1) posterior, against a separate prototype's values and a closed form."""

import numpy as np
import pytest
from helpers import SHARED, needs_shared, read_csv
from scipy import stats

from fishref.engine.curves import Curve
from fishref.engine.posterior import draw_curves, simulate_recruits


def myers_pairs(stock):
    rows = [r for r in read_csv(SHARED / "data" / "myers" / "series.csv") if r["stock"] == stock]
    cells = [[r["year"], r["ssb"], r["recruits"]] for r in rows]
    years, ssb, recruits = np.array([c for c in cells if all(c)], dtype=float).T
    return years.astype(int), ssb, recruits


@needs_shared
@pytest.mark.parametrize(
    ("stock", "model", "median", "mean", "shares"),
    [
        ("COD4X", "ricker", [6.16, 7.66], [6.24, 7.74], [0.257, 0, 0.002]),
        ("COD4X", "beverton-holt", [6.23], [6.31], [0.251, 0.539, 0.002]),
        ("COD4X", "hockey-stick", [5.74], [5.82], [0.242, 0.539, 0.003]),
        ("HAD5Z", "ricker", [-1.69, -0.24], [-0.78, 1.07], [0.490, 0, 0.645]),
    ],
)
def test_the_prototypes_values(stock, model, median, mean, shares):
    draws = draw_curves(model, *myers_pairs(stock), 200_000, 1)
    for curve, ends in ((draws, median), (draws.mean(), mean)):
        found = np.quantile(np.log(curve.alpha), [0.025, 0.975][: len(ends)], method="lower")
        assert found == pytest.approx(ends, abs=0.03)
    found = [each.mean() for each in (draws.rho, draws.flat, draws.proportional)]
    assert found == pytest.approx(shares, abs=0.03)


def test_years_far_apart_give_the_t_interval_of_a_regression():
    ssb = np.geomspace(100, 3000, 12)
    y = 1.5 - ssb / 500 + 0.2 * np.random.default_rng(1).standard_normal(12)
    draws = draw_curves("ricker", 1000 * np.arange(12), ssb, ssb * np.exp(y), 100_000, 1)
    line = stats.linregress(ssb, y)
    expected = stats.t(10, line.intercept, line.intercept_stderr).ppf([0.025, 0.975])
    assert np.quantile(np.log(draws.alpha), [0.025, 0.975]) == pytest.approx(expected, abs=0.005)


def test_simulated_errors_keep_their_shocks_when_rho_is_clipped_and_decay_over_gaps():
    curves = Curve.of("ricker", np.ones(20_000), np.inf, sigma=1.0, rho=0.97)
    errors = np.log(next(simulate_recruits(curves, np.array([1, 2, 5]), np.ones(3), 1))[0])
    assert errors.var(axis=0) == pytest.approx((1 - 0.97**2) / (1 - 0.9**2), rel=0.03)
    assert np.corrcoef(errors.T)[1, [0, 2]] == pytest.approx([0.9, 0.9**3], abs=0.015)
