"""The framework `custom`, and the options of a point's fit and yield, on the stock of `by_hand`."""

import numpy as np
import pytest
from by_hand import (
    NUMBERS,
    catch,
    f_at_spr,
    f_where,
    hand_stock,
    landings,
    per_recruit,
    spr,
    ssb,
    ypr,
)
from helpers import as_csv, make_stock, series_csv, warned
from scipy import optimize

import fishref

YEARS = range(2001, 2013)
SPAWNERS = np.array([90.0, 150, 260, 340, 410, 520, 470, 300, 210, 120, 180, 240])
NOISE = np.array([0.2, 0.3, 0.1, -0.2, -0.3, -0.1, 0.15, 0.25, -0.05, -0.2, -0.25, 0.1])
RECRUITS = (1.1 * SPAWNERS * np.exp(-SPAWNERS / 280 + NOISE)).round(1)
SERIES = series_csv(SPAWNERS, RECRUITS, YEARS)
CURVE = {"steepness": 0.72, "r0": 160}
FEW = {"replicates": 200}


def custom(folder, keys=None, series=SERIES, **management):
    keys = {"management": {"framework": "custom"} | management} | (keys or {})
    return hand_stock(folder, keys, series, numbers=NUMBERS)


def row(result, quantity, basis="custom"):
    return next(r for r in result.rows if (r.quantity, r.basis) == (quantity, basis))


def values(result, *quantities):
    return [row(result, quantity).value for quantity in quantities]


def tenth_of_slope(per_recruit_yield):
    def slope(f):
        return (per_recruit_yield(f + 1e-6) - per_recruit_yield(f - 1e-6)) / 2e-6

    return f_where(slope, slope(0) / 10)


def landed(f):
    return landings(per_recruit(f), f)


@pytest.mark.parametrize(("of", "share"), [("ssb_reference", 0.45), ("ssb_unfished", 1)])
def test_with_no_curve_the_points_are_at_mean_recruitment(tmp_path, of, share):
    fractions = {"f_target": 0.9, "blim": 0.2, "btrigger": 0.7}
    stock = custom(tmp_path, f_reference="f_spr45", fractions=fractions, fractions_of=of)
    unfished, f = spr(0) * RECRUITS.mean(), f_at_spr(0.45)
    expected = {"f_reference": f, "f_target": 0.9 * f, "ssb_unfished": unfished}
    expected |= {"blim": 0.2 * share * unfished, "btrigger": 0.7 * share * unfished}
    expected |= {"ssb_reference": 0.45 * unfished, "ssb_ratio": 240 / (0.45 * unfished)}
    assert values(fishref.status(stock), *expected) == pytest.approx([*expected.values()])


def test_the_equilibria_lie_on_the_stated_curve_or_the_fitted_one(tmp_path):
    stated = fishref.status(custom(tmp_path, {"recruitment": CURVE}, f_reference=0.3))
    on_curve = 160 * (4 * 0.72 * spr(0.3) - 0.28 * spr(0)) / (5 * 0.72 - 1)
    names = "ssb_reference", "ssb_unfished"
    assert values(stated, *names) == pytest.approx([on_curve, 160 * spr(0)])
    fall, level = np.polyfit(SPAWNERS, np.log(RECRUITS / SPAWNERS), 1)
    fitted = fishref.status(custom(tmp_path, f_reference=0.3, model="ricker"), **FEW)
    expected = [(level + np.log(spr(f))) / -fall for f in (0.3, 0)]
    assert values(fitted, *names) == pytest.approx(expected)


def test_f_med_and_flim_are_where_recruits_per_spawner_just_replace_the_stock(tmp_path):
    f_med = fishref.status(custom(tmp_path, f_reference="f_med"), **FEW)
    expected = f_where(spr, 1 / np.median(RECRUITS / SPAWNERS))
    assert values(f_med, "f_reference") == pytest.approx([expected])
    flim = fishref.status(custom(tmp_path, {"recruitment": CURVE}, None, f_reference="flim"))
    assert values(flim, "f_reference") == pytest.approx([f_at_spr(0.28 / (4 * 0.72))])
    assert row(flim, "ssb_reference").status == "undefined"


@pytest.mark.parametrize(
    ("name", "command", "basis"),
    [
        ("f_med", fishref.replacement, ""),
        ("f_mmy", fishref.fmmy, ""),
        ("flim", fishref.flim, "ricker"),
        ("f_msy", fishref.msy, "ricker"),
    ],
)
@pytest.mark.parametrize("recruits", [RECRUITS, SPAWNERS**1.2 / 5 * np.exp(NOISE / 3)])
def test_a_reference_is_as_its_own_command_gives_it(tmp_path, name, command, basis, recruits):
    series = series_csv(SPAWNERS, recruits, YEARS)
    stock = custom(tmp_path, series=series, f_reference=name, model="ricker")
    ours, own = row(fishref.status(stock), "f_reference"), row(command(stock), name, basis)
    assert (ours.value, ours.status) == (own.value, own.status)


def test_an_f_that_the_curve_cannot_bear_gives_no_biomass_and_no_advice(tmp_path):
    keys = {
        "recruitment": {"steepness": 0.3, "r0": 160},
        "forecast": {"year": 2020, "recruits": 95},
    }
    stock = custom(tmp_path, keys, None, f_reference=1.5, fractions={"blim": 0.3})
    assert row(fishref.status(stock), "blim").status == "undefined"
    assert row(fishref.forecast(stock), "f", "advice").status == "undefined"


@pytest.mark.parametrize(
    ("edges", "share"),
    [
        ({"blim": 0.5, "btrigger": 2.5}, 0.25),
        ({"btrigger": 2.5}, 0.4),
        ({"blim": 0.99}, 1),
        ({"blim": 1.01}, 0),
        ({}, 1),
    ],
)
def test_the_advice_is_a_line_between_the_points_that_are_given(tmp_path, edges, share):
    points = {name: times * ssb(NUMBERS, 0) for name, times in edges.items()}
    keys = {"forecast": {"year": 2020, "advice_year": 2020, "recruits": 95}}
    stock = custom(
        tmp_path, keys, None, f_reference=0.4, fractions={"f_target": 0.8}, points=points
    )
    result = fishref.forecast(stock)
    assert row(result, "f", "advice").value == pytest.approx(0.32 * share)
    assert row(result, "catch", "advice").value == pytest.approx(catch(NUMBERS, 0.32 * share))


def test_current_is_a_mean_of_the_last_years_of_each(tmp_path):
    rates = [0.3] * 8 + [0.6, 0.5, 0.1, ""]
    series = as_csv(
        ["year", "ssb", "recruits", "fbar"], zip(YEARS, SPAWNERS, RECRUITS, rates, strict=True)
    )
    keys = {"f_reference": 0.32, "points": {"blim": 130, "btrigger": 200, "ssb_reference": 360}}
    result = fishref.status(custom(tmp_path, series=series, current=3, **keys))
    names = "ssb_current", "ssb_ratio", "zone", "f_current", "f_ratio", "f_zone"
    assert values(result, *names) == pytest.approx([180, 0.5, 2, 0.4, 1.25, 1])
    with pytest.raises(fishref.InputError, match="Use 11 or less"):
        fishref.status(custom(tmp_path, series=series, current=12, **keys))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "f_01.*f_med.*flim or a number"),
        ({"f_reference": "f_best"}, "f_01.*f_med.*flim or a number"),
        ({"f_reference": 0.3, "fractions": {"blim": 0.6, "btrigger": 0.4}}, "blim is above"),
        ({"f_reference": 0.3, "fractions": {"f_reference": 0.6}}, "not a share"),
    ],
)
def test_bad_keys_are_refused(tmp_path, keys, words):
    with pytest.raises(fishref.InputError, match=words):
        fishref.status(custom(tmp_path, **keys))


@pytest.mark.parametrize(("of", "curve"), [("catch", ypr), ("landings", landed)])
def test_yield_moves_f_01(tmp_path, of, curve):
    result = fishref.status(custom(tmp_path, f_reference="f_01"), yield_=of)
    assert values(result, "f_reference") == pytest.approx([tenth_of_slope(curve)], rel=1e-5)
    assert not warned(result, "Not used")


@pytest.mark.parametrize(
    "keys", [{"framework": "pfmc", "taxon": "flatfish"}, {"framework": "us-northeast"}]
)
def test_yield_moves_the_yield_at_a_proxy(tmp_path, keys):
    stock = hand_stock(tmp_path, {"management": keys, "recruitment": CURVE}, SERIES)
    both = [fishref.status(stock, yield_=of, replicates=20) for of in ("landings", "catch")]
    kept, caught = (row(result, "yield_proxy", keys["framework"]).value for result in both)
    f = row(both[0], "f_proxy", keys["framework"]).value
    assert kept / caught == pytest.approx(landed(f) / ypr(f), rel=0.01)


def test_yield_outranks_the_simulations_own(tmp_path):
    def f_msy(stated, **options):
        keys = {"framework": "ices", "blim_rule": "loss", "simulate": {"yield": stated}}
        stock = hand_stock(tmp_path, {"management": keys}, SERIES)
        return row(fishref.status(stock, replicates=10, **options), "f_msy_uncapped", "ices").value

    assert f_msy("catch", yield_="landings") == f_msy("landings") != f_msy("catch")


def test_an_option_that_no_point_uses_is_named(tmp_path):
    stock = custom(tmp_path, f_reference="f_spr40")
    result = fishref.status(stock, yield_="landings", errors="ar1")
    assert warned(result, "Not used: `--yield`")
    assert warned(result, "Not used: `--errors`")
    assert not warned(fishref.status(stock), "Not used")
    bare = hand_stock(tmp_path, {"forecast": {"year": 2020, "recruits": 95}}, numbers=NUMBERS)
    assert warned(fishref.forecast(bare, f=0.2, errors="ar1"), "Not used: `--errors`")


def test_errors_reach_the_curve_and_a_salmons_ricker(tmp_path):
    def ricker(s, alpha, beta):
        return alpha * s * np.exp(-beta * s)

    (alpha, beta), _ = optimize.curve_fit(ricker, SPAWNERS, RECRUITS, [1, 0.003])
    options = {"errors": "normal", "replicates": 5}
    result = fishref.status(custom(tmp_path, f_reference=0.3, model="ricker"), **options)
    expected = np.log(alpha * spr(0)) / beta
    assert values(result, "ssb_unfished") == pytest.approx([expected], rel=1e-4)
    keys = {"life_history": {"semelparous": True}, "management": {"framework": "adfg"}}
    salmon = make_stock(tmp_path / "salmon", keys, series_csv(SPAWNERS, 5 * RECRUITS, YEARS))
    s_msy = optimize.brentq(lambda s: ricker(s, 5 * alpha, beta) / s * (1 - beta * s) - 1, 1, 900)
    found = row(fishref.status(salmon, **options), "s_msy", "adfg").value
    assert found == pytest.approx(s_msy, rel=1e-4)


def test_errors_reach_blims_breakpoint(tmp_path):
    stock = make_stock(
        tmp_path,
        {"management": {"framework": "ices", "blim_rule": "breakpoint"}},
        series_csv(SPAWNERS, recruits := np.minimum(SPAWNERS, 250) * np.exp(NOISE), YEARS),
    )
    knees = np.linspace(90, 520, 4301)
    shapes = np.minimum(SPAWNERS, knees[:, None])
    best = knees[((shapes @ recruits) ** 2 / (shapes**2).sum(axis=1)).argmax()]
    found = row(fishref.status(stock, errors="normal"), "blim", "ices").value
    assert found == pytest.approx(best, abs=0.1)


def test_a_fixed_breakpoint_leaves_one_parameter_fewer(tmp_path):
    stock = custom(tmp_path, f_reference=0.3, points={"blim": 200})
    logs, count = np.log(RECRUITS / np.minimum(SPAWNERS, 200)), len(SPAWNERS)
    aicc = count * (np.log(2 * np.pi * logs.var()) + 1) + 4 + 12 / (count - 3)
    for given in (200, "blim"):
        result = fishref.fit_sr(stock, model="hockey-stick", breakpoint=given, bootstrap=200)
        alpha, knee = (row(result, name, "hockey-stick") for name in ("alpha", "breakpoint"))
        assert alpha.lower < alpha.value == pytest.approx(np.exp(logs.mean()))
        assert (knee.value, knee.lower, knee.upper) == (200, None, None)
        assert row(result, "aicc", "hockey-stick").value == pytest.approx(aicc)
    with pytest.raises(fishref.InputError, match="no hockey stick"):
        fishref.fit_sr(stock, model="ricker", breakpoint=200)


def test_a_fixed_breakpoint_holds_under_normal_errors(tmp_path):
    stock, shape = custom(tmp_path), np.minimum(SPAWNERS, 200)
    result = fishref.fit_sr(stock, breakpoint=200, errors="normal", bootstrap=0)
    expected = shape @ RECRUITS / (shape @ shape)
    assert row(result, "alpha", "hockey-stick").value == pytest.approx(expected)
