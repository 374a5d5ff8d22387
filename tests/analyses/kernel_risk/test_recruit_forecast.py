import importlib
import re

import numpy as np
import pytest
from helpers import (
    COD,
    RECRUITS,
    REFERENCE,
    ROOT,
    SSB,
    make_stock,
    needs_shared,
    run,
    series_csv,
    stock_a,
)
from scipy import stats

import fishref
from fishref.engine.recruit_forecast import forecast_recruits, student_cdf, wilson_interval


def simulated(random, count, rho=0.6):
    ssb, errors = random.uniform(100, 1000, count), random.normal(0, 0.5, count)
    for index in range(1, count):
        errors[index] = rho * errors[index - 1] + np.sqrt(1 - rho**2) * errors[index]
    return ssb, 3 * ssb * np.exp(errors - ssb / 700)


@pytest.mark.parametrize("freedom", [2, 3, 8, 9, 47, 500])
def test_students_distribution_is_scipys(freedom):
    t = np.linspace(-30, 30, 241)
    assert student_cdf(t, freedom) == pytest.approx(stats.t.cdf(t, freedom), abs=1e-13)


@pytest.mark.parametrize("count", [0, 7, 26])
def test_wilsons_interval_is_scipys(count):
    expected = stats.binomtest(count, 26).proportion_ci(method="wilson")
    assert wilson_interval(count / 26, 26) == pytest.approx(tuple(expected))


def test_the_forecast_across_gaps_is_kriging_with_the_full_correlation_matrix():
    years = np.array([1, 2, 3, 5, 6, 7, 11, 12, 13, 14, 16, 17, 18])
    ssb, recruits = simulated(np.random.default_rng(1), 13)
    x, y, weights, chances = np.column_stack([ssb**0, ssb]), np.log(recruits / ssb), [], []
    for rho in np.sin(np.arcsin(0.97) * np.linspace(-0.975, 0.975, 40)):
        inverse, near = np.linalg.inv(rho ** abs(years[:, None] - years)), rho ** (20 - years)
        a = x.T @ inverse @ x
        c = np.linalg.solve(a, x.T @ inverse @ y)
        residuals, u = y - x @ c, [1, 420] - near @ inverse @ x
        squares = residuals @ inverse @ residuals
        variance = squares / 11 * (1 - near @ inverse @ near + u @ np.linalg.solve(a, u))
        centre = c @ [1, 420] + near @ inverse @ residuals
        chances.append(stats.t.cdf(np.log(530 / 420), 11, centre, variance**0.5))
        weights.append((np.linalg.det(inverse) / np.linalg.det(a) / squares**11) ** 0.5)
    ours = forecast_recruits(years, ssb, recruits, 20, 420).chance_below(530)
    assert ours == pytest.approx(np.average(chances, weights=weights), rel=1e-9)


def test_simulated_recruits_fall_below_each_level_as_often_as_forecast():
    random, ranks = np.random.default_rng(2), []
    for _ in range(600):
        ssb, recruits = simulated(random, 31)
        forecast = forecast_recruits(np.arange(30), ssb[:30], recruits[:30], 30, ssb[30])
        ranks.append(forecast.chance_below(recruits[30]))
    assert stats.kstest(ranks, "uniform").pvalue > 0.01


@needs_shared
def test_north_sea_cod_has_the_chance_that_a_separate_calculation_gave():
    result = fishref.kernel_risk(fishref.load_stock(REFERENCE / "cod-north-sea"), permutations=0)
    assert result.value("probability_forecast", "2012") == pytest.approx(0.01055, abs=5e-6)


def test_the_forecast_at_its_f_at_risk_is_the_accepted_risk():
    stock, options = fishref.load_stock(COD), {"year": 2024, "permutations": 0}
    limit = fishref.kernel_risk(stock, risk=0.2, **options).value("f_at_risk_forecast")
    result = fishref.kernel_risk(stock, f=limit, **options)
    assert result.value("probability_forecast") == pytest.approx(0.2)
    assert result.tables["risk"][0]["probability_forecast"] == pytest.approx(0.2)
    assert result.tables["skill"][-1]["years"] == 48 - 10


@pytest.mark.parametrize(
    ("ssb", "recruits", "reason"),
    [
        (SSB[:10], RECRUITS[:10], "needs 10 earlier pairs, and has 9"),
        (SSB, np.append(0, RECRUITS[1:]), "left no recruits"),
        (np.full(12, 700), RECRUITS, "SSB that varies"),
        (SSB, 2 * SSB, "exactly on a curve"),
    ],
)
def test_a_forecast_that_cannot_be_made_says_why(tmp_path, ssb, recruits, reason):
    stock = make_stock(tmp_path, stock_a(fishing_mortality=0.3), series_csv(ssb, recruits))
    row = fishref.kernel_risk(stock, permutations=0).row("probability_forecast")
    assert row.status == "undefined"
    assert reason in row.note


@pytest.mark.parametrize(("f", "words"), [(0, "none of about"), (9, "all of about")])
def test_no_sentence_calls_a_shortfall_impossible_or_certain(f, words):
    text = run("kernel-risk", COD, "--ssb", 150_000, "--f", f, "--permutations", 0).stdout
    assert words in " ".join(text.split())
    assert not re.search(r"\b(0|100)%", text)


@needs_shared
def test_the_forecast_beats_the_kernel_on_78_ices_stocks(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    _, forecasts, rows = importlib.import_module("validation_risk").hindcast(
        REFERENCE.parent / "cases"
    )
    constant, kernel, forecast = (float(row[1]) for row in rows)
    assert forecasts > 650
    assert forecast <= 0.195 < kernel < constant
