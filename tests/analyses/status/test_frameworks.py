"""Each framework's points and advice, on stocks whose answers are closed forms."""

import math

import numpy as np
import pytest
from helpers import (
    CASES,
    COD,
    SALMON,
    as_csv,
    make_stock,
    needs_shared,
    read_csv,
    series_csv,
    stock_a,
)
from scipy import optimize, special

import fishref
from fishref.engine.harvest_rule import HarvestRule
from fishref.management.frameworks import pfmc

SPR0 = 1 / -math.expm1(-0.2)
CURVE = {"steepness": 0.75, "r0": 100}
AGREED = {"blim": 100, "bpa": 140, "btrigger": 200, "f_msy": 0.3, "fpa": 0.4, "flim": 0.6}


def f_spr(share):
    return -math.log(1 - 1 / (share * SPR0)) - 0.2


def caught(number, f):
    return number * f / (f + 0.2) * -math.expm1(-f - 0.2)


def stock(folder, management, ssb=None, recruits=0, series=None, at_age=None, **keys):
    """Stock A, with an SSB at the start of 2020, which is also its advice year."""
    tables = ({"numbers": [ssb / 2, ssb / 4, ssb / 4]} if ssb else {}) | (at_age or {})
    keys.setdefault("forecast", {"year": 2020, "advice_year": 2020, "recruits": recruits})
    return make_stock(folder, stock_a(**tables) | {"management": management} | keys, series)


def cod(**management):
    keys = {"framework": "ices", "blim_rule": "loss"} | management
    return fishref.load_stock(COD, overrides={"management": keys})


def values(result, *names):
    return [result.value(name) for name in names]


def test_each_rule_for_blim(tmp_path):
    ssb = np.array([100.0, 200, 300, 400, 500, 600, 700, 800])
    hockey, spasmodic = np.minimum(ssb, 350), [1, 9, 1, 9, 1, 1, 9, 9]
    for rule, recruits, blim in [
        ("breakpoint", hockey, 350),
        ("loss", hockey, 100),
        ("empirical", spasmodic, (200 + 400 + 700) / 3),
    ]:
        keys = {"framework": "ices", "blim_rule": rule, "ssb_sigma": 0.3, "recruit_years": [1, 9]}
        result = fishref.status(
            make_stock(tmp_path, {"management": keys}, series_csv(ssb, recruits))
        )
        assert values(result, "blim", "bpa") == pytest.approx([blim, blim * math.exp(0.4935)])
        assert result.row("fpa").status == "skipped"


def test_the_ices_points_are_those_of_simulate():
    result = fishref.status(cod(points={"btrigger": 90_000}, simulate={"rho": 0}), replicates=200)
    shared = {"blim": "loss", "replicates": 200, "rho": 0}
    full = fishref.simulate(cod(), btrigger=90_000, **shared)
    stick = fishref.simulate(cod(), model="hockey-stick", breakpoint="blim", f_cv=0, **shared)
    expected = [*values(full, "f_msy", "f_msy_lower"), full.value("f_p05", "advice-rule")]
    assert values(result, "f_msy_uncapped", "f_msy_lower", "fpa") == pytest.approx(expected, 1e-5)
    assert result.value("flim") == pytest.approx(stick.value("f_p50"), 1e-5)


def test_fmsy_is_capped_at_fpa_and_its_range_follows(tmp_path):
    """With level recruits and no noise, yield is F / (F + 0.2) and has no peak."""
    quiet = {"model": "hockey-stick", "breakpoint": 1, "f_cv": 0, "replicates": 10}
    keys = {"framework": "ices", "points": {"blim": 100, "fpa": 0.3}, "simulate": quiet}
    result = fishref.status(stock(tmp_path, keys, series=series_csv(recruits=[100] * 12)))
    assert values(result, "f_msy", "f_msy_upper", "f_msy_uncapped") == [0.3, 0.3, None]
    assert "capped at Fpa" in result.row("f_msy").note
    assert result.value("f_msy_lower") == pytest.approx(0.2 * 0.57 / 0.43, 0.01)


@pytest.mark.parametrize(("f", "trigger"), [(0.1, 100 / -math.expm1(-0.5)), (0.31, 140)])
def test_the_trigger_rises_after_five_years_at_fmsy(tmp_path, f, trigger):
    rows = [[1990 + t, 500 + 10 * t, 100, f if t == 7 else 0.1] for t in range(12)]
    points = {name: value for name, value in AGREED.items() if name != "btrigger"}
    keys = {
        "framework": "ices",
        "points": points,
        "simulate": {"model": "hockey-stick", "breakpoint": 1},
    }
    own = stock(tmp_path, keys, series=as_csv(["year", "ssb", "recruits", "fbar"], rows))
    assert fishref.status(own, replicates=10).value("btrigger") == pytest.approx(trigger, 1e-4)


@pytest.mark.parametrize(
    ("ssb", "f"), [(400, 0.3), (180, 0.27), (130, math.log(1.3) - 0.2), (110, 0)]
)
def test_the_ices_advice_rule(tmp_path, ssb, f):
    result = fishref.forecast(stock(tmp_path, {"framework": "ices", "points": AGREED}, ssb))
    assert result.rows[0].basis == "advice"
    assert result.value("f", "advice") == pytest.approx(f)
    assert result.value("catch", "advice") == pytest.approx(caught(ssb, f))
    assert result.value("f", "fpa") == 0.4


def test_the_rule_reads_last_years_ssb_for_autumn_spawners(tmp_path):
    plan = {"year": 2020, "f": {2020: math.log(2)}, "recruits": 1000}
    keys = {"framework": "ices", "points": AGREED}
    own = stock(tmp_path, keys, 300, at_age={"f_before_spawning": 1}, forecast=plan)
    assert fishref.forecast(own).value("f", "advice") == pytest.approx(0.3 * 150 / 200)


def test_the_npfmc_points_rest_on_mean_recruitment(tmp_path):
    keys = {"framework": "npfmc", "recruit_years": [1991, 1992]}
    result = fishref.status(stock(tmp_path, keys, series=series_csv([5] * 4, [1, 10, 40, 1])))
    expected = [f_spr(0.35), f_spr(0.4), 25 * SPR0, 10 * SPR0, 8.75 * SPR0]
    assert values(result, "f_spr35", "f_spr40", "b100", "b40", "b35") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("depletion", "prey"), [(0.6, True), (0.3, True), (0.15, False), (0.15, True)]
)
def test_tier_3_solves_for_the_f_that_its_own_ssb_allows(tmp_path, depletion, prey):
    number, plan = depletion * 100 * SPR0, {"year": 2019, "f": {2019: 0}, "recruits": 0}
    keys = {"framework": "npfmc", "prey_rule": prey, "points": {"b100": 100 * SPR0}}
    keys["points"] |= {"f_spr35": 0.5, "f_spr40": 0.4}
    own = stock(
        tmp_path, keys, number * math.exp(0.2), at_age={"f_before_spawning": 0.3}, forecast=plan
    )

    def limit(full):
        def rule(f):
            return full * np.clip((depletion * math.exp(-0.3 * f) / 0.4 - 0.05) / 0.95, 0, 1) - f

        return caught(number, optimize.brentq(rule, 0, 1))

    result, closed = fishref.forecast(own), prey and depletion < 0.2
    assert result.value("ofl", "2020") == pytest.approx(limit(0.5))
    assert result.value("abc", "2020") == pytest.approx(0 if closed else limit(0.4))
    assert result.value("ssb", "2021") > 0


def test_the_pfmc_points_follow_from_the_stated_curve(tmp_path):
    keys = {"framework": "pfmc", "taxon": "rockfish"}
    result, f = fishref.status(stock(tmp_path, keys, recruitment=CURVE)), f_spr(0.5)
    recruits = 100 * (1.5 - 0.25) / (2.75 * 0.5)
    at_target = f_spr((0.4 * 2.75 + 0.25) / 3)
    expected = {
        "ssb_unfished": 100 * SPR0,
        "ssb_target": 40 * SPR0,
        "msst": 25 * SPR0,
        "f_proxy": f,
    }
    expected |= {"ssb_proxy": recruits * SPR0 / 2, "yield_proxy": recruits * f / (f + 0.2)}
    expected["yield_target"] = caught(40 * SPR0, at_target)
    assert values(result, *expected) == pytest.approx(list(expected.values()))


def test_the_pfmc_gives_ofl_abc_and_acl(tmp_path):
    keys = {"framework": "pfmc", "taxon": "roundfish", "category": 2, "assessment_year": 2017}
    result = fishref.forecast(stock(tmp_path, keys, 20 * SPR0, recruitment=CURVE))
    ofl, buffer = caught(20 * SPR0, f_spr(0.45)), round(math.exp(special.ndtri(0.45) * 1.208), 3)
    found = [result.value(name, "2020") for name in ("ofl", "abc", "acl")]
    assert found == pytest.approx([ofl, ofl * buffer, ofl * buffer * 2 / 3])
    assert result.value("catch", "advice") == pytest.approx(found[2])


@needs_shared
def test_the_published_rule_for_petrale_sole():
    for row in read_csv(CASES / "status" / "petrale-rule.csv"):
        buffer = pfmc.buffer(0.45, 1, int(row["year"]) - 2023, 0.075)
        abc, share = (
            float(row["ofl"]) * buffer,
            HarvestRule(1.0, 0.25, 0.05, scales="catch").share(
                np.array(float(row["fraction_unfished"]))
            ),
        )
        assert buffer == float(row["buffer"])
        assert [abc, abc * share] == pytest.approx([float(row["abc"]), float(row["acl"])], 1e-3)


def test_us_northeast_takes_medians_from_recruits_alone(tmp_path):
    """At this F nearly all of the stock is its last year class, whose median is 10."""
    recruits = as_csv(["year", "recruits"], enumerate([1, 10, 10, 10, 1000], 1990))
    keys = {"framework": "us-northeast", "points": {"f_proxy": 19.8}}
    result = fishref.status(stock(tmp_path, keys, series=recruits))
    assert values(result, "ssb_proxy", "msst", "yield_proxy") == pytest.approx([10, 5, 9.9], 1e-5)


def test_the_us_northeast_abc_is_at_three_quarters_of_the_proxy(tmp_path):
    result = fishref.forecast(stock(tmp_path, {"framework": "us-northeast"}, 300))
    assert result.value("ofl") == pytest.approx(caught(300, f_spr(0.4)))
    assert result.value("abc") == pytest.approx(caught(300, 0.75 * f_spr(0.4)))


def msy_of_the_curve():
    def ssb(f):
        return 100 * SPR0 * (3 / -math.expm1(-0.2 - f) / SPR0 - 0.25) / 2.75

    best = optimize.minimize_scalar(lambda f: -caught(ssb(f), f), (0.1, 0.5), tol=1e-12).x
    return best, ssb(best)


def test_nafo_has_its_fractions_and_its_leaf(tmp_path):
    (f, ssb), keys = msy_of_the_curve(), {"framework": "nafo", "fractions": {"btrigger": 0.7}}
    own = stock(tmp_path, keys, 0.5 * ssb, recruitment=CURVE)
    result, options = fishref.status(own), fishref.forecast(own)
    expected = [0.3 * ssb, 0.7 * ssb, f, 0.85 * f]
    assert values(result, "blim", "btrigger", "flim", "f_target") == pytest.approx(expected, 1e-5)
    assert result.row("zone").note == "cautious"
    leaf = [options.value("f", basis) for basis in ("leaf-lower", "advice", "leaf-upper")]
    assert leaf == pytest.approx(0.85 * f * np.array([0.25, 0.5, 0.75]), 1e-5)


def test_dfo_has_its_fractions_and_its_ramp(tmp_path):
    f, ssb = msy_of_the_curve()
    own = stock(tmp_path, {"framework": "dfo"}, 0.5 * ssb, recruitment=CURVE)
    found = values(fishref.status(own), "lrp", "usr", "f_removal")
    assert found == pytest.approx([0.4 * ssb, 0.8 * ssb, f], 1e-5)
    assert fishref.forecast(own).value("f", "advice") == pytest.approx(f / 4, 1e-5)


def test_a_fitted_curve_serves_where_the_model_is_named():
    result = fishref.status(cod(framework="dfo", model="ricker"))
    expected = fishref.msy(cod(), model="ricker").row("f_msy")
    assert result.row("f_removal")[3:6] == pytest.approx(expected[3:6])


def salmon(folder, management, series=None, **files):
    keys = {"life_history": {"semelparous": True}, "management": management}
    keys |= {"recruitment": {"model": "ricker", "draws": "draws.csv"}} if files else {}
    return make_stock(folder, keys, series, **files)


def u_msy(alpha):
    return 1 - special.lambertw(math.e / alpha).real


def test_the_wild_salmon_benchmarks_and_the_generational_mean(tmp_path):
    result = fishref.status(
        salmon(tmp_path, {"framework": "wild-salmon", "generation": 2}, series_csv())
    )
    s_msy = 1000 * u_msy(4)
    s_gen = -1000 * special.lambertw(-s_msy / 4000).real
    assert values(result, "s_gen", "s_upper", "u_msy") == pytest.approx(
        [s_gen, 0.8 * s_msy, u_msy(4)]
    )
    assert result.value("ssb_current") == pytest.approx(math.sqrt(1800 * 1050))
    assert [row["zone"] for row in result.tables["years"][:3]] == ["", "amber", "green"]


def test_the_alaskan_profiles_are_shares_of_mean_curves(tmp_path):
    draws = as_csv(
        ["alpha", "beta", "sigma"], [[4 / math.e**0.5, b, 1] for b in (4e-4, 1e-3, 5e-3)]
    )
    result = fishref.status(
        salmon(tmp_path, {"framework": "adfg", "goal": [123, 561]}, draws=draws)
    )
    assert values(result, "s_msy", "u_msy") == pytest.approx([1000 * u_msy(4), u_msy(4)])
    rows = {row["escapement"]: row for row in result.tables["profiles"]}
    found = [rows[s][f"{kind}_90"] for s in (123, 561) for kind in ("optimal_yield", "overfishing")]
    assert found == pytest.approx([1 / 3, 2 / 3, 1 / 3, 1 / 3])


def test_the_alaskan_points_of_a_series_are_those_of_the_mean_fit():
    own = fishref.load_stock(SALMON)
    expected = fishref.msy(own, model="ricker", mean=True).value("s_msy")
    assert fishref.status(own, framework="adfg").value("s_msy") == pytest.approx(expected)


def test_a_spreadsheets_error_among_the_draws_is_no_comment(tmp_path):
    with pytest.raises(fishref.InputError, match="line 4"):
        salmon(tmp_path, {}, draws="alpha,beta\n4,0.001\n# a note\n#DIV/0!,0.001\n")
