"""The fits, against a search that shares no code with them."""

import numpy as np
import pytest
from helpers import SHARED, needs_shared
from scipy import optimize, stats

import fishref
from fishref.engine import curves
from fishref.engine.bootstrap import resampling_weights
from fishref.engine.fit import fit_curve
from fishref.stock.model import data_of

SHAPES = {
    "ricker": lambda s, b, g=1: s * np.exp(-s / b),
    "beverton-holt": lambda s, b, g=1: s / (1 + s / b),
    "hockey-stick": lambda s, b, g=1: np.minimum(s, b),
    "shepherd": lambda s, b, g=1: s / (1 + (s / b) ** g),
}


def brute_force(model, ssb, recruits):
    """The highest lognormal log-likelihood over 6000 bends, and every observed SSB."""
    low, high = ssb.min(), ssb.max()
    if model == "hockey-stick":
        bends = np.concatenate([np.geomspace(low, high, 6000), ssb])
    else:
        bends = np.geomspace(high / 300 if model == "ricker" else low * 1e-8, high * 1e8, 6000)
    spread = np.log(recruits / SHAPES[model](ssb, bends[:, None])).std(axis=1).min()
    return -len(ssb) / 2 * (np.log(2 * np.pi * spread**2) + 1)


def noisy_series(seed, size=25):
    random = np.random.default_rng(seed)
    ssb = np.exp(random.normal(5, random.uniform(0.2, 1.2), size))
    shape = SHAPES["shepherd"](ssb, np.exp(random.normal(5, 1)), random.uniform(0.7, 3))
    years = np.sort(random.choice(np.arange(1970, 1973 + size), size, replace=False))
    return years, ssb, 3 * shape * np.exp(random.normal(0, 0.5, size))


def assert_global(model, years, ssb, recruits):
    ours = fit_curve(model, "lognormal", years, ssb, recruits, np.ones((1, len(ssb))))[0]
    residuals = np.log(recruits / curves.recruits(ours, ssb))
    assert ours.loglik == pytest.approx(
        stats.norm.logpdf(residuals, scale=ours.sigma).sum(), abs=1e-7
    )
    assert ours.loglik >= brute_force(model, ssb, recruits) - 1e-9


@pytest.mark.parametrize("model", ["ricker", "beverton-holt", "hockey-stick"])
def test_no_brute_force_search_beats_the_default_curves(model):
    for seed in range(40):
        assert_global(model, *noisy_series(seed))


@needs_shared
def test_every_myers_series_is_fitted_globally_or_refused_with_the_cause():
    stocks = fishref.load_stocks(SHARED / "data" / "myers" / "series.csv", lag=0)
    refusals = []
    for stock in stocks:
        try:
            fishref.fit_sr(stock, bootstrap=0)
        except fishref.InputError as error:
            refusals.append(error.cause)
            continue
        pairs = data_of(stock).series.pairs()
        for model in ("ricker", "beverton-holt", "hockey-stick"):
            assert_global(model, pairs.years, pairs.ssb, pairs.recruits)
    assert len(stocks) == 261
    assert len(refusals) < 20
    assert all("at least 5" in cause or "needs positive values" in cause for cause in refusals)


@pytest.mark.parametrize("errors", ["lognormal", "normal"])
@pytest.mark.parametrize("model", ["ricker", "beverton-holt", "hockey-stick"])
def test_a_weighted_draw_is_the_fit_to_the_repeated_pairs(model, errors):
    years, ssb, recruits = noisy_series(7, size=14)
    weights = next(resampling_weights(14, 25, seed=2))
    draws = fit_curve(model, errors, years, ssb, recruits, weights)
    for draw, counts in enumerate(weights.astype(int)):
        repeated = (np.repeat(column, counts) for column in (years, ssb, recruits))
        alone = fit_curve(model, errors, *repeated, np.ones((1, 14)))[0]
        assert draws.loglik[draw] == pytest.approx(alone.loglik, abs=1e-7)
        assert draws.alpha[draw] == pytest.approx(alone.alpha, rel=1e-4)
        assert draws.at_bound[draw] == alone.at_bound


def full_loglik(errors, years, recruits, fitted, sigma, rho):
    if errors == "normal":
        return stats.norm.logpdf(recruits, fitted, sigma).sum()
    covariance = sigma**2 * (rho * (errors == "ar1")) ** np.abs(years[:, None] - years)
    residuals = np.log(recruits / fitted)
    quadratic = residuals @ np.linalg.solve(covariance, residuals)
    return -(quadratic + np.linalg.slogdet(2 * np.pi * covariance)[1]) / 2


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize(
    ("model", "errors"),
    [(m, e) for m in SHAPES for e in ("ar1", "normal")] + [("shepherd", "lognormal")],
)
def test_searched_fits_are_not_beaten_by_scipy_from_many_starts(model, errors, seed):
    years, ssb, recruits = noisy_series(seed)
    ours = fit_curve(model, errors, years, ssb, recruits, np.ones((1, len(ssb))))[0]
    fitted = curves.recruits(ours, ssb)
    assert ours.loglik == pytest.approx(
        full_loglik(errors, years, recruits, fitted, ours.sigma, ours.rho)
    )

    def misfit(p):
        fitted = np.exp(p[0]) * SHAPES[model](ssb, np.exp(p[1]), p[2])
        return -full_loglik(errors, years, recruits, fitted, np.exp(p[3]), p[4])

    reach = np.log([ssb.min(), ssb.max()]) + (0 if model == "hockey-stick" else np.array([-1, 8]))
    bounds = [(-5, 8), tuple(reach), (0.1, 20), (-3, 9), (-0.99, 0.99)]
    for bend in np.quantile(np.log(ssb), [0.1, 0.4, 0.7, 0.95]):
        rival = optimize.minimize(misfit, [1, bend, 1.5, np.log(ours.sigma), 0.1], bounds=bounds)
        assert ours.loglik >= -rival.fun - 1e-6
