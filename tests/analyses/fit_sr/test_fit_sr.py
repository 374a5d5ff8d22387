import math

import numpy as np
import pytest
from helpers import (
    COD,
    RECRUITS,
    SALMON,
    SSB,
    as_csv,
    assumed,
    make_stock,
    series_csv,
    stock_a,
    warned,
)
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import fishref

EVERY_MODEL = ["ricker", "beverton-holt", "hockey-stick", "shepherd"]
ERRORS = ["lognormal", "ar1", "normal"]


def fit(folder, series, keys=None, **options):
    return fishref.fit_sr(make_stock(folder, keys, series), **{"bootstrap": 0} | options)


def assert_series_r(result):
    assert result.value("alpha", "ricker") == pytest.approx(4, rel=1e-6)
    assert result.value("beta", "ricker") == pytest.approx(0.001, rel=1e-6)


def test_recruits_listed_late_pair_with_their_parents(tmp_path):
    series = series_csv([*SSB, 1, 2, 3], [7, 8, 9, *RECRUITS])
    result = fit(tmp_path, series, {"series": {"lag": 3}})
    assert_series_r(result)
    assert assumed(result, "unpaired_years").startswith("1987-1989, 2002-2004")
    assert assumed(result, "pairing") == "spawners of 1990 pair with recruits listed in 1993"


def test_pairs_follow_year_labels_not_row_numbers(tmp_path):
    rows = list(zip(range(1990, 2003), [*SSB, 1], [5, *RECRUITS], strict=True))
    del rows[6]
    result = fit(
        tmp_path,
        as_csv(["year", "ssb", "recruits"], rows[1::2] + rows[::2]),
        {"series": {"lag": 1}},
    )
    assert_series_r(result)
    assert result.value("n", "ricker") == 10


def test_one_year_at_lag_3_has_no_pairs(tmp_path):
    with pytest.raises(fishref.InputError, match="there are no pairs"):
        fit(tmp_path, series_csv([1], [1]), {"series": {"lag": 3}})


def test_a_blank_drops_its_pair_and_a_zero_stops_a_log_fit(tmp_path):
    blank = fit(tmp_path, series_csv(recruits=np.where(SSB == 400, np.nan, RECRUITS)))
    assert_series_r(blank)
    assert assumed(blank, "unpaired_years").startswith("1993")
    zero = series_csv(recruits=np.where(SSB == 400, 0, RECRUITS))
    with pytest.raises(
        fishref.InputError, match=r"(?s)line 5: recruits is 0 in 1993.*exclude: \[1992\]"
    ):
        fit(tmp_path, zero, {"series": {"lag": 1}})
    assert fit(tmp_path, zero, errors="normal").value("n", "ricker") == 12


def test_an_excluded_outlier_has_no_effect_and_is_marked(tmp_path):
    result = fit(
        tmp_path, series_csv([*SSB, 500], [*RECRUITS, 9e4]), {"series": {"exclude": [2002]}}
    )
    assert_series_r(result)
    assert [row["year"] for row in result.tables["years"] if row["use"] == "excluded"] == [2002]


@pytest.mark.parametrize("order", [1, -1])
def test_scale_does_not_matter_within_a_batch(tmp_path, order):
    scales = [1, 1e3, 1e9][::order]
    rows = [
        (f"x{k}", 1990 + i, s * k, r * k)
        for k in scales
        for i, (s, r) in enumerate(zip(SSB, RECRUITS, strict=True))
    ]
    (tmp_path / "many.csv").write_text(as_csv(["stock", "year", "ssb", "recruits"], rows))
    alphas = [
        fishref.fit_sr(stock).value("alpha", "ricker")
        for stock in fishref.load_stocks(tmp_path / "many.csv", lag=0)
    ]
    assert alphas == pytest.approx([4, 4, 4])


@pytest.mark.parametrize("errors", ERRORS)
def test_a_proportional_line_is_at_its_bound(tmp_path, errors):
    result = fit(tmp_path, series_csv(recruits=2 * SSB), model=EVERY_MODEL, errors=errors)
    for model in EVERY_MODEL:
        assert result.value("alpha", model) == pytest.approx(2)
        shape = result.row("breakpoint" if model == "hockey-stick" else "beta", model)
        assert shape.status == "at-bound"
        assert shape.value == pytest.approx(2500 if model == "hockey-stick" else 0)


@pytest.mark.parametrize("errors", ERRORS)
def test_constant_recruitment_identifies_no_breakpoint_or_slope(tmp_path, errors):
    result = fit(tmp_path, series_csv(recruits=SSB * 0 + 300), errors=errors)
    row = result.row("breakpoint")
    assert (row.status, row.value) == ("at-bound", pytest.approx(100))
    assert "at or below the lowest" in row.note
    assert result.row("alpha", "beverton-holt")[3:8:4] == (None, "at-bound")


@pytest.mark.parametrize("errors", ERRORS)
def test_a_perfect_fit_gives_its_parameters_and_formula_but_no_likelihood(tmp_path, errors):
    result = fit(tmp_path, series_csv(recruits=2 * SSB / (1 + 0.01 * SSB)), errors=errors)
    assert result.value("alpha", "beverton-holt") == pytest.approx(2, rel=1e-6)
    assert result.value("beta", "beverton-holt") == pytest.approx(0.01, rel=1e-6)
    assert result.row("alpha", "beverton-holt").note == "R = alpha S / (1 + beta S)"
    assert {result.row(name, "beverton-holt").status for name in ("loglik", "aicc", "weight")} == {
        "undefined"
    }


def test_the_order_of_models_changes_nothing():
    stock = fishref.load_stock(COD)
    forward, backward = (
        fishref.fit_sr(stock, model=EVERY_MODEL[:3][::step], bootstrap=200) for step in (1, -1)
    )
    assert forward == backward
    alone = fishref.fit_sr(stock, model="hockey-stick", bootstrap=200)
    assert alone.row("alpha") == forward.row("alpha", "hockey-stick")
    assert alone.row("alpha") != fishref.fit_sr(
        stock, model="hockey-stick", bootstrap=200, seed=1
    ).row("alpha")


def test_measures_of_fit_follow_their_definitions():
    result = fishref.fit_sr(fishref.load_stock(SALMON), bootstrap=0)
    _, ssb, recruits = np.loadtxt(SALMON / "brood.csv", delimiter=",", skiprows=2).T
    y = np.log(recruits / ssb)
    residuals = y - np.polyval(np.polyfit(ssb, y, 1), ssb)
    loglik = -20 * (math.log(2 * math.pi * residuals.var()) + 1)
    assert result.value("aicc", "ricker") == pytest.approx(-2 * loglik + 6 + 24 / 36)
    assert result.value("rho", "ricker") == pytest.approx(
        np.corrcoef(residuals[1:], residuals[:-1])[0, 1]
    )
    evidence = {m: math.exp(result.value("loglik", m)) for m in EVERY_MODEL[:3]}
    assert result.value("weight", "ricker") == pytest.approx(
        evidence["ricker"] / sum(evidence.values())
    )


@pytest.mark.parametrize(
    ("model", "curve"),
    [
        ("ricker", lambda s: 2 * s * np.exp(-s / 900)),
        ("beverton-holt", lambda s: 2 * s / (1 + s / 300)),
        ("hockey-stick", lambda s: 0.5 * np.minimum(s, 800)),
        ("shepherd", lambda s: 2 * s / (1 + (s / 600) ** 2.5)),
    ],
)
def test_steepness_is_recruitment_at_a_fifth_of_unfished_ssb(tmp_path, model, curve):
    ssb = 1000.0
    for _ in range(500):
        ssb = 0.8 * ssb + 0.2 * curve(ssb) * 5.516656
    result = fit(tmp_path, series_csv(recruits=curve(SSB)), stock_a(), model=model)
    assert result.value("steepness") == pytest.approx(curve(ssb / 5) / curve(ssb), rel=1e-5)


def test_few_pairs_are_an_error_or_a_warning(tmp_path):
    with pytest.raises(fishref.InputError, match="only 4 pairs"):
        fit(tmp_path, series_csv(SSB[:4], RECRUITS[:4]))
    assert warned(fit(tmp_path, series_csv(SSB[:9], RECRUITS[:9])), "only 9 pairs")
    with pytest.raises(fishref.InputError, match="SSB is 5 in every year"):
        fit(tmp_path, series_csv(SSB * 0 + 5))


@given(st.integers(0, 1000), st.floats(-6, 9), st.floats(-6, 9), st.randoms(use_true_random=False))
def test_results_do_not_depend_on_scale_or_row_order(
    tmp_path, seed, ssb_power, recruit_power, shuffler
):
    recruits = RECRUITS * np.exp(np.random.default_rng(seed).normal(0, 0.4, len(SSB)))
    plain = fit(tmp_path, series_csv(recruits=recruits), bootstrap=50)
    header, *lines = series_csv(SSB * 10**ssb_power, recruits * 10**recruit_power).splitlines()
    shuffler.shuffle(lines)
    scaled = fit(tmp_path, "\n".join([header, *lines]), bootstrap=50)
    alpha = recruit_power - ssb_power
    powers = {"alpha": alpha, "alpha_mean": alpha, "beta": -ssb_power, "breakpoint": ssb_power}
    for old, new in zip(plain.rows, scaled.rows, strict=True):
        assert (new.status, new.note) == (old.status, old.note)
        expected = np.array(old[3:6], dtype=float) * 10 ** powers.get(old.quantity, 0)
        np.testing.assert_allclose(np.array(new[3:6], dtype=float), expected, rtol=1e-7)


@pytest.mark.parametrize("errors", ERRORS)
@pytest.mark.parametrize(
    ("model", "curve", "truth"),
    [
        ("ricker", lambda s: 3 * s * np.exp(-0.002 * s), {"beta": 0.002}),
        ("beverton-holt", lambda s: 3 * s / (1 + 0.004 * s), {"beta": 0.004}),
        ("hockey-stick", lambda s: 3 * np.minimum(s, 300), {"breakpoint": 300}),
        ("shepherd", lambda s: 3 * s / (1 + (0.003 * s) ** 2), {"beta": 0.003, "gamma": 2}),
    ],
)
def test_known_parameters_are_recovered(tmp_path, model, curve, truth, errors):
    random = np.random.default_rng(11)
    ssb, noise = random.uniform(40, 1200, 600), random.standard_normal(600)
    if errors == "ar1":
        for t in range(1, 600):
            noise[t] = 0.6 * noise[t - 1] + 0.8 * noise[t]
        truth = truth | {"rho": 0.6}
    sigma = 20 if errors == "normal" else 0.15
    recruits = (
        curve(ssb) + sigma * noise if errors == "normal" else curve(ssb) * np.exp(sigma * noise)
    )
    result = fit(tmp_path, series_csv(ssb, recruits), model=model, errors=errors)
    for name, value in (truth | {"alpha": 3, "sigma": sigma}).items():
        assert result.value(name) == pytest.approx(value, rel=0.12)  # about three standard errors


@pytest.mark.parametrize(("folder", "truth"), [(COD, (1.2, 4e-6, 0.45)), (SALMON, (5, 0.002, 0.5))])
def test_the_examples_intervals_hold_their_true_parameters(folder, truth):
    result = fishref.fit_sr(fishref.load_stock(folder), model="ricker", level=0.99)
    alpha, beta, sigma = truth
    assert result.row("alpha").lower < alpha < result.row("alpha").upper
    assert result.row("beta").lower < beta < result.row("beta").upper
    # The maximum-likelihood sigma runs low, so it is held to its exact distribution instead.
    low, high = stats.chi2.interval(0.99, result.value("n") - 2)
    assert low < result.value("n") * (result.value("sigma") / sigma) ** 2 < high
