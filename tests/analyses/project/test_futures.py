"""The recruits and the errors of a projection, against closed forms."""

import by_hand
import numpy as np
import pytest
from by_hand import NUMBERS
from helpers import as_csv, assumed, warned
from projecting import (
    PAST_RECRUITS,
    PAST_SSB,
    START,
    assert_follows,
    column,
    one_cohort,
    plain,
    series,
    stock,
)
from scipy import stats

import fishref
from fishref.engine.sampling import Wandering

MANY = 20_000  # so that a spread has a standard error of 0.7%, and a share one of 0.0035
ONE_SD = 2 * stats.norm.cdf(1) - 1
DATED = {"year": 2025, "advice_year": 2025}
BLANK = np.array([0, *NUMBERS[1:]])
LOGS = np.log(PAST_RECRUITS)
STATED = {"steepness": 0.65, "r0": 120}


def with_recruits(folder, recruits, keys=None, past=series(), **at_age):  # noqa: B008
    own = {"forecast": DATED, "projection": {"recruits": recruits}}
    return stock(folder, own | (keys or {}), past, **at_age)


def exactly(made, years=4):
    return fishref.project(made, f=0.25, years=years, replicates=0)


def randomly(made, years=2, **options):
    options = {"f": 0.25, "level": ONE_SD, "replicates": MANY} | options
    return fishref.project(made, years=years, **options)


def spread(result, name="recruits", basis=None):
    """The s.d. of a lognormal's log, by year."""
    return (
        np.log(column(result, f"{name}_upper", basis) / column(result, f"{name}_lower", basis)) / 2
    )


def stated_curve(ssb):
    return 4 * 0.65 * 120 * ssb / (120 * by_hand.spr(0) * 0.35 + ssb * (5 * 0.65 - 1))


@pytest.mark.parametrize(
    ("model", "count"),
    [
        ("resample", PAST_RECRUITS.mean()),
        ("interpolated", PAST_RECRUITS.mean()),
        ("inverse-gaussian", PAST_RECRUITS.mean()),
        ("lognormal", np.exp(LOGS.mean())),
    ],
)
def test_with_no_replicates_a_model_gives_its_mean_and_fills_a_blank(tmp_path, model, count):
    result = exactly(with_recruits(tmp_path, {"model": model}, numbers=BLANK))
    numbers = np.array([count, *NUMBERS[1:]])
    assert_follows(result, plain(lambda *_: 0.25, 4, lambda _: count, numbers))


@pytest.mark.parametrize(
    ("keys", "chosen"),
    [
        ({"management": {"recruit_years": [2016, 2019]}}, PAST_RECRUITS[2:6]),
        ({"forecast": DATED | {"recruits_from": [2016, 2019]}}, PAST_RECRUITS[1:5]),
    ],
)
def test_the_year_classes_can_be_chosen(tmp_path, keys, chosen):
    result = randomly(with_recruits(tmp_path, {"model": "resample"}, keys), level=0.9)
    found = [column(result, f"recruits_{end}")[1] for end in ("lower", "mean", "upper")]
    assert found == pytest.approx([chosen.min(), chosen.mean(), chosen.max()])


@pytest.mark.parametrize("model", ["resample", "interpolated"])
def test_a_year_class_that_failed_is_one_like_any_other(tmp_path, model):
    counts = np.array([0, *PAST_RECRUITS[1:]])
    result = exactly(with_recruits(tmp_path, {"model": model}, past=series(recruits=counts)))
    assert column(result, "recruits")[1] == pytest.approx(counts.mean())


def test_interpolated_recruits_lie_along_the_lines_that_join_the_year_classes(tmp_path):
    result, counts = randomly(with_recruits(tmp_path, {"model": "interpolated"})), PAST_RECRUITS
    mean = (counts.sum() - (counts.min() + counts.max()) / 2) / 9
    assert column(result, "recruits_mean")[1] == pytest.approx(mean, rel=0.008)
    assert column(result, "recruits_lower")[1] == pytest.approx(
        np.quantile(counts, 0.1587), rel=0.01
    )


@pytest.mark.parametrize("given", [{}, {"cv": 0.8}])
def test_inverse_gaussian_recruits(tmp_path, given):
    result = randomly(with_recruits(tmp_path, {"model": "inverse-gaussian"} | given))
    mean = PAST_RECRUITS.mean()
    cv = given.get("cv", np.sqrt(mean / stats.hmean(PAST_RECRUITS) - 1))
    expected = stats.invgauss(cv**2, scale=mean / cv**2).ppf([0.1587, 0.5, 0.8413])
    found = [column(result, f"recruits{end}")[1] for end in ("_lower", "", "_upper")]
    assert found == pytest.approx(expected, rel=0.025)


def test_lognormal_recruits_have_the_spread_of_the_series_by_default(tmp_path):
    result = randomly(with_recruits(tmp_path, {}, numbers=BLANK))
    assert spread(result) == pytest.approx([LOGS.std(ddof=1)] * 2, rel=0.025)
    assert column(result, "recruits") == pytest.approx([np.exp(LOGS.mean())] * 2, rel=0.015)


@pytest.mark.parametrize(("corrected", "name"), [(True, "recruits_mean"), (False, "recruits")])
def test_bias_correct_keeps_the_mean_in_place_of_the_median(tmp_path, corrected, name):
    made = one_cohort(tmp_path, {"recruits": {"sigma": 0.6, "rho": 0.8, "bias_correct": corrected}})
    result = randomly(made, years=4)
    assert column(result, name)[1:] == pytest.approx([800] * 3, rel=0.02)
    assert spread(result)[1:] == pytest.approx([0.6] * 3, rel=0.025)
    assert column(exactly(made), "recruits")[1:] == pytest.approx([800] * 3)


@pytest.mark.parametrize("rho", [0, 0.7, -0.5])
def test_rho_decides_how_often_two_years_running_are_good(tmp_path, rho):
    made = one_cohort(tmp_path, {"recruits": {"sigma": 0.4, "rho": rho}})
    result = randomly(made, years=4, f=0.7, limit=800 * np.exp(-0.85))
    both_above = 0.25 + np.arcsin(rho) / (2 * np.pi)  # Sheppard's formula
    assert result.value("risk_ever") == pytest.approx(1 - both_above, abs=0.012)


def test_a_wandering_error_is_the_same_in_whatever_order_its_years_are_asked_for():
    forwards, jumping = (Wandering(0.6, 2000, 5, [3]) for _ in range(2))
    expected = {year: forwards(year) for year in range(2000, 2012)}
    for year in (2011, 2002, 2003, 2010, 2009, 2000):
        assert (jumping(year) == expected[year]).all()


@pytest.mark.parametrize(("past", "parents"), [(series(), PAST_SSB[-1]), (None, None)])
def test_a_stated_curve_is_the_default_and_first_reads_the_series(tmp_path, past, parents):
    keys = {"recruitment": STATED | {"sigma": 0.5, "bias_correction": 0.9}}
    result = exactly(with_recruits(tmp_path, {}, keys, past, numbers=BLANK))
    numbers = np.array([0.9 * stated_curve(parents or by_hand.ssb(BLANK, 0)), *NUMBERS[1:]])
    first = column(result, "recruits")[0]
    # Without a series, the first year's SSB stands in, with or without these recruits.
    assert first == pytest.approx(numbers[0], rel=1e-9 if parents else 0.005)
    numbers[0] = first
    assert_follows(result, plain(lambda *_: 0.25, 4, lambda s: 0.9 * stated_curve(s), numbers))


def test_a_stated_curve_has_its_own_sigma_and_then_no_bias_correction(tmp_path):
    keys = {"recruitment": STATED | {"sigma": 0.3, "bias_correction": 0.8}}
    result = randomly(with_recruits(tmp_path, {}, keys))
    expected = stated_curve(by_hand.ssb(NUMBERS, 0.25))
    assert column(result, "recruits")[1] == pytest.approx(expected, rel=0.01)
    assert spread(result)[1] == pytest.approx(0.3, rel=0.025)
    assert "recruitment.bias_correction" in assumed(result, "unused")


@pytest.mark.parametrize(
    ("program", "keys", "replicates", "warns"),
    [
        ("Stock Synthesis", {}, 5, True),
        ("Stock Synthesis", {}, 0, False),
        ("Stock Synthesis", {"bias_correct": True}, 5, False),
        ("Stock Synthesis", {"bias_correct": False}, 5, False),
        ("BAM", {}, 5, False),
    ],
)
def test_a_mean_curve_that_serves_as_the_median_draws_a_warning(
    tmp_path, program, keys, replicates, warns
):
    own = {"recruitment": STATED | {"sigma": 0.6}, "assessment": {"program": program}}
    made = with_recruits(tmp_path, keys, own)
    result = fishref.project(made, f=0.25, years=2, replicates=replicates)
    assert warned(result, "they average 20% more") == warns  # exp(0.18) is 1.197


def test_a_stated_curve_needs_no_mean_of_the_chosen_years_and_says_so(tmp_path):
    keys = {"recruitment": STATED | {"sigma": 0.3}, "forecast": DATED | {"recruits_from": 2015}}
    failed = series(recruits=[0, *PAST_RECRUITS[1:]])
    result = exactly(with_recruits(tmp_path, {}, keys, failed))
    assert_follows(result, plain(lambda *_: 0.25, 4, stated_curve))
    assert "forecast.recruits_from" in assumed(result, "unused")


def test_a_curve_reads_the_ssb_of_the_lag_earlier(tmp_path):
    keys = {"recruitment": STATED, "series": {"lag": 3}}
    result = exactly(with_recruits(tmp_path, {}, keys), years=5)
    parents = np.array([*PAST_SSB[-2:], *column(result, "ssb")[:2]])
    assert column(result, "recruits")[1:] == pytest.approx(stated_curve(parents))


def test_at_age_0_a_curve_reads_this_years_ssb_before_any_fishing(tmp_path):
    keys = {"recruitment": STATED, "ages": {"first": 0, "last": 3, "plus_group": True}}
    maturity = np.array([0, *by_hand.MATURITY[1:]])
    result = exactly(with_recruits(tmp_path, {}, keys, None, maturity=maturity), years=2)
    ssb = by_hand.ssb(by_hand.next_year(NUMBERS, 0.25, 0), 0)
    unfished = by_hand.ssb(by_hand.per_recruit(0) * [0, 1, 1, 1], 0)
    expected = 4 * 0.65 * 120 * ssb / (120 * unfished * 0.35 + ssb * 2.25)
    assert column(result, "recruits")[1] == pytest.approx(expected)


CURVES = {
    "ricker": lambda s: 0.8 * s * np.exp(-s / 420),
    "beverton-holt": lambda s: 1.1 * s / (1 + s / 160),
    "hockey-stick": lambda s: 0.45 * np.minimum(s, 300),
}


def on_curve(curve, errors=0):
    return series(recruits=np.array([70, *curve(PAST_SSB[:-1]) * np.exp(errors)]))


@pytest.mark.parametrize("model", CURVES)
def test_a_fitted_curve_is_followed(tmp_path, model):
    result = exactly(with_recruits(tmp_path, {"model": model}, past=on_curve(CURVES[model])))
    expected = plain(lambda *_: 0.25, 4, CURVES[model])
    assert column(result, "recruits") == pytest.approx(
        [year.recruits for year in expected], rel=1e-4
    )


def test_a_given_breakpoint_and_the_spread_and_rho_of_the_residuals(tmp_path):
    errors = np.array([0.4, 0.3, 0.35, 0.1, -0.05, -0.3, -0.4, -0.25, -0.15])
    keys = {"management": {"points": {"blim": 300}}}
    recruits = {"model": "hockey-stick", "breakpoint": "blim"}
    made = with_recruits(tmp_path, recruits, keys, on_curve(CURVES["hockey-stick"], errors))
    result, expected = randomly(made), 0.45 * by_hand.ssb(NUMBERS, 0.25)
    assert column(exactly(made), "recruits")[1] == pytest.approx(expected)
    assert column(result, "recruits")[1] == pytest.approx(expected, rel=0.01)
    assert errors.std() * 0.975 < spread(result)[1] < errors.std(ddof=2) * 1.025
    rho = np.corrcoef(errors[1:], errors[:-1])[0, 1]
    assert f"rho {rho:.2g} " in assumed(result, "recruits")


@pytest.mark.parametrize(
    ("framework", "points", "words"),
    [
        ("npfmc", {"b100": 1000}, "inverse Gaussian"),
        ("us-northeast", {"f_proxy": 0.3, "ssb_proxy": 400}, "drawn evenly"),
        ("dfo", {"lrp": 100, "usr": 300}, "lognormal errors"),
    ],
)
def test_a_framework_has_its_model_unless_a_curve_is_stated(tmp_path, framework, points, words):
    keys = {"management": {"framework": framework, "points": points}}
    for more, expected in (({}, words), ({"recruitment": STATED}, "the stated curve")):
        result = randomly(with_recruits(tmp_path, {}, keys | more), replicates=5)
        assert expected in assumed(result, "recruits")


def test_keys_that_the_model_does_not_read_are_named(tmp_path):
    keys = {"forecast": START, "life_history": {"mean_recruitment": 77}}
    result = exactly(with_recruits(tmp_path, {"model": "resample", "sigma": 0.3}, keys))
    assert warned(result, "Not used: `projection.recruits.sigma`")
    assert warned(result, "Not used: `forecast.recruits`")
    result = exactly(with_recruits(tmp_path, {"model": "resample"}, keys | {"forecast": DATED}))
    assert "life_history.mean_recruitment" in assumed(result, "unused")


def test_it_warns_if_nothing_varies_and_only_then(tmp_path):
    assert warned(randomly(stock(tmp_path), replicates=200), "Nothing varies")
    assert not warned(exactly(stock(tmp_path)), "Nothing varies")
    assert not warned(randomly(stock(tmp_path, past=series()), replicates=1), "Nothing varies")
    rare = series(recruits=[90] * 9 + [400])
    made = with_recruits(tmp_path, {"model": "resample"}, past=rare)
    assert not warned(randomly(made, replicates=200, level=0.5), "Nothing varies")


def test_it_warns_if_recruits_ignore_an_ssb_under_the_lowest_on_record(tmp_path):
    made = stock(tmp_path, past=series())
    year = 2025 + [each.ssb < 95 for each in plain(lambda *_: 1.1, 8)].index(True)
    result = fishref.project(made, f=[0.25, 1.1], years=8, replicates=0)
    assert warned(result, f"lowest on record, 95, under f=1.1 ({year}).")
    made = with_recruits(tmp_path, {}, {"recruitment": STATED})
    assert not warned(fishref.project(made, f=1.1, years=8, replicates=0), "lowest on record")


def test_the_errors_of_f_and_of_the_ssb_that_is_read_are_stationary(tmp_path):
    errors = {"f_cv": 0.15, "f_phi": 0.6, "ssb_cv": 0.25, "ssb_phi": 0.4}
    made = one_cohort(tmp_path, errors | {"rules": {"line": {"f": 2, "trigger": 4500}}})
    result = randomly(made, years=3, rule="line", catch=200)
    of_f, of_ssb = 0.15 / np.sqrt(1 - 0.6**2), 0.25 / np.sqrt(1 - 0.4**2)
    assert spread(result, "f", "f=0.25") == pytest.approx([of_f] * 3, rel=0.025)
    assert spread(result, "f", "catch=200")[0] == pytest.approx(spread(result, "f", "f=0.25")[0])
    assert spread(result, "f", "line")[0] == pytest.approx(np.hypot(of_f, of_ssb), rel=0.025)
    assert column(result, "f", "line")[0] == pytest.approx(0.2, rel=0.012)
    assert list(column(exactly(made), "f")) == [0.25] * 4


def test_the_error_of_f_lasts(tmp_path):
    made = one_cohort(
        tmp_path, {"f_cv": 0.1, "f_phi": 0.7}, {"forecast": START | {"recruits": 900}}
    )
    result = randomly(made, years=3, f=0.7, limit=900 * np.exp(-0.85))
    assert result.value("risk_ever") == pytest.approx(
        0.75 - np.arcsin(0.7) / (2 * np.pi), abs=0.012
    )


def test_the_error_of_f_comes_after_every_cap_and_spares_the_interim(tmp_path):
    projection = {"f_cv": 0.2, "rules": {"own": {"f": 0.5, "f_cap": 0.3}}}
    keys = {"forecast": START | {"advice_year": 2026, "f": {2025: 0.4}}}
    result = randomly(one_cohort(tmp_path, projection, keys), f=None, rule="own")
    assert spread(result, "f") == pytest.approx([0, 0.2, 0.2], rel=0.025)


def test_a_change_in_catch_is_measured_from_the_catch_before_its_error(tmp_path):
    projection = {"f_cv": 0.2, "rules": {"own": {"f": 0.5, "max_rise": 0}}}
    keys = {"forecast": START | {"recruits": 900, "last_advice": 100}}
    result = randomly(one_cohort(tmp_path, projection, keys), years=5, f=None, rule="own")
    assert spread(result, "f") == pytest.approx([0.2] * 5, rel=0.025)


def test_each_replicate_starts_from_a_draw_and_takes_the_interim_catch(tmp_path):
    draws = as_csv(["n1", "n2"], [[600, 300], [1000, 520], [1700, 410]])
    keys = {"uncertainty": {"draws": {2025: "draws.csv"}, "process": "noise.csv"}}
    keys |= {"forecast": START | {"advice_year": 2026, "catch": {2025: 150}}}
    made = one_cohort(tmp_path, {}, keys, draws=draws, noise="name,n2\nn2,0.5\n")
    result = randomly(made, replicates=300, level=0.9)

    def survivors(count):
        f = by_hand.f_where(lambda f: count * f / (f + 0.15) * (1 - np.exp(-f - 0.15)), 150)
        return count * np.exp(-f - 0.15)

    ends = np.array([column(result, f"ssb{end}") for end in ("_lower", "", "_upper")]).T
    assert ends[0] == pytest.approx([300, 410, 520])
    assert ends[1] == pytest.approx([survivors(count) for count in (600, 1000, 1700)])
    assert ends[2] == pytest.approx([95 * np.exp(-0.4)] * 3)
    assert "process noise" in assumed(result, "unused")
    assert column(exactly(made), "ssb")[0] == pytest.approx(450)


def test_a_cv_of_ssb_spreads_the_start_and_one_of_f_leaves_a_strategy_its_f(tmp_path):
    result = randomly(stock(tmp_path, {"uncertainty": {"cv": {"ssb": 0.2, "f": 0.3}}}))
    assert spread(result, "ssb")[0] == pytest.approx(0.2, rel=0.025)
    assert column(result, "f_upper") == pytest.approx([0.25, 0.25])
