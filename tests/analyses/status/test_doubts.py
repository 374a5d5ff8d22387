"""A doubt travels, and an F that the stock cannot bear or a point in another unit is doubted."""

import math

import by_hand
import numpy as np
import pytest
from by_hand import NUMBERS, hand_stock
from helpers import SSB, make_stock, run, series_csv, warned

import fishref

FORECAST = {"year": 2020, "advice_year": 2021, "recruits": 95, "f": {2020: 0.2}}
AGREED = {"blim": 70, "bpa": 110, "btrigger": 110, "f_msy": 0.3, "fpa": 0.5, "flim": 0.8}


def managed(folder, management, numbers=NUMBERS, series=None, at_age=None, **keys):
    keys = {"management": management, "forecast": FORECAST} | keys
    return hand_stock(folder, keys, series, numbers=numbers, **at_age or {})


def barely_fished(folder, framework):
    """Only the oldest fish are caught, so F40% is far beyond the highest F on record."""
    life = {"max_f_observed": 0.4, "mean_recruitment": 100}
    series, pattern = series_csv(SSB / 5, SSB / 9), {"selectivity": [0.02, 0.02, 0.03, 0.04]}
    return managed(folder, {"framework": framework}, NUMBERS, series, pattern, life_history=life)


def statuses(result, basis):
    return {row.status for row in result.rows if row.basis == basis}


@pytest.mark.parametrize(("framework", "label"), [("npfmc", "F40%"), ("us-northeast", "proxy")])
def test_the_advice_at_a_doubted_f_is_doubted_for_the_same_reason(tmp_path, framework, label):
    result = fishref.forecast(barely_fished(tmp_path, framework), replicates=20)
    assert statuses(result, "advice") == statuses(result, "2021") == {"at-bound"}
    assert statuses(result, "f=0") == {"ok"}
    assert f"{label}, and the F is beyond experience" in result.row("catch", "advice").note
    assert result.tables["options"][0]["status"] == "at-bound"
    assert "Do not rely on this: it rests on" in run("forecast", tmp_path).stdout


def test_points_projected_at_a_doubted_f_are_doubted_and_so_are_their_zones(tmp_path):
    result = fishref.status(barely_fished(tmp_path, "us-northeast"), replicates=20)
    for name in ("ssb_proxy", "msst", "yield_proxy", "ssb_ratio", "zone"):
        assert result.row(name).status == "at-bound", name
        assert "rests on Fmsy proxy" in result.row(name).note
    assert result.row("ssb_current").status == "ok"
    assert "zone at-bound" in result.tables["years"][-1]["note"]
    assert "what is marked * is in doubt" in " ".join(run("status", tmp_path).stdout.split())


def test_a_zone_is_doubted_only_by_the_points_that_bound_it(tmp_path):
    def zone(points):
        management = {"framework": "ices", "points": AGREED | points}
        return fishref.status(managed(tmp_path, management)).row("zone").status

    assert (zone({"blim": 0.07}), zone({"bpa": 9e4, "btrigger": 9e4})) == ("ok", "at-bound")


def test_forecast_warns_of_points_out_of_order_as_status_does(tmp_path):
    stock = managed(tmp_path, {"framework": "ices", "points": AGREED | {"f_msy": 0.6}})
    for result in (fishref.status(stock), fishref.forecast(stock, f=0.1)):
        assert warned(result, "Fmsy, 0.6, is above Fpa, 0.5")


@pytest.mark.parametrize(("steepness", "collapses"), [(0.4, True), (0.5, False)])
def test_a_proxy_past_the_stated_curves_collapse_is_doubted(tmp_path, steepness, collapses):
    """A Beverton-Holt stock collapses below (1 - h) / 4h of unfished SPR: 37.5% and 25% here."""
    management = {"framework": "pfmc", "taxon": "flatfish"}
    stock = managed(tmp_path, management, recruitment={"steepness": steepness, "r0": 100})
    result = fishref.status(stock)
    assert warned(result, f"collapses past F {by_hand.f_at_spr(0.375):.3g}") == collapses
    assert (result.row("yield_proxy").status == "at-bound") == collapses
    assert (fishref.forecast(stock).row("catch", "advice").status == "at-bound") == collapses


@pytest.mark.parametrize(("slope", "collapses"), [(2.0, True), (3.2, False)])
def test_a_proxy_past_the_collapse_that_the_series_shows_draws_a_warning(
    tmp_path, slope, collapses
):
    """F40% needs 2.5 spawners per spawner."""
    series = series_csv(SSB / 5, slope / by_hand.spr(0) * SSB / 5 * np.exp(-SSB / 20000))
    result = fishref.status(managed(tmp_path, {"framework": "npfmc"}, series=series))
    assert warned(result, "which the stock may not bear") == collapses


@pytest.mark.parametrize(
    ("f", "highest", "doubted"),
    [(4, None, True), (2, None, False), (0.7, 0.2, True), (0.5, 0.2, False)],
)
def test_an_interim_catch_that_needs_an_unheard_of_f_is_doubted(tmp_path, f, highest, doubted):
    forecast = FORECAST | {"f": {}, "catch": {2020: by_hand.catch(NUMBERS, f)}}
    stock = managed(tmp_path, {}, forecast=forecast, life_history={"max_f_observed": highest})
    result = fishref.forecast(stock, f=0.1)
    assert warned(result, "The catch given for 2020") == doubted
    assert ("rests on the fishing of 2020" in result.row("catch", "f=0.1").note) == doubted


@pytest.mark.parametrize(("factor", "doubted"), [(1e-3, True), (1, False), (1e3, True)])
def test_agreed_points_in_another_unit_are_doubted(tmp_path, factor, doubted):
    points = AGREED | {name: AGREED[name] * factor for name in ("blim", "bpa", "btrigger")}
    result = fishref.status(managed(tmp_path, {"framework": "ices", "points": points}))
    assert warned(result, "in another unit") == doubted
    assert (result.row("ssb_ratio").status == "at-bound") == doubted


def test_points_from_an_r0_that_is_a_logarithm_are_doubted(tmp_path):
    management, curve = {"framework": "pfmc", "taxon": "roundfish"}, {"steepness": 0.8, "r0": 11.5}
    result = fishref.status(managed(tmp_path, management, 1000 * NUMBERS, recruitment=curve))
    assert warned(result, "recruitment.r0")
    assert result.row("zone").status == "at-bound"


def test_a_fraction_typed_as_a_percentage_is_refused(tmp_path):
    management = {"framework": "nafo", "fractions": {"blim": 30}}
    stock = managed(tmp_path, management, recruitment={"steepness": 0.8, "r0": 100})
    with pytest.raises(fishref.InputError, match=r"fractions.blim` is 30.\n.*write 0.3 for 30%"):
        fishref.status(stock)


def test_a_key_that_no_point_reads_is_named_unless_it_serves_another_command(tmp_path):
    management = {"framework": "pfmc", "taxon": "flatfish", "p_star": 0.4, "prey_rule": True}
    management |= {"fractions": {"blim": 0.3}}
    stock = managed(tmp_path, management, recruitment={"steepness": 0.8, "r0": 100})
    for result in (fishref.status(stock), fishref.forecast(stock)):
        assert warned(result, "Not used: `management.prey_rule` and `management.fractions.blim`.")
    aside = fishref.forecast(stock, framework="us-northeast")
    assert not warned(aside, "Not used")
    assert any("management.taxon, management.p_star" in str(a.value) for a in aside.assumptions)


def test_a_salmon_framework_says_that_it_sets_aside_a_curve_that_is_no_ricker(tmp_path):
    keys = {"life_history": {"semelparous": True}, "recruitment": {"steepness": 0.6, "r0": 900}}
    result = fishref.status(
        make_stock(tmp_path, keys, series_csv()), framework="adfg", replicates=9
    )
    assert warned(result, "`recruitment` is not used")


def test_a_last_advice_of_0_has_no_change_in_percent(tmp_path):
    result = fishref.forecast(managed(tmp_path, {}, forecast=FORECAST | {"last_advice": 0}), f=0.1)
    assert result.tables["options"][0]["advice_change"] is None


def one_age(folder, numbers, series=None, **files):
    at_age = {"natural_mortality": 0.7, "maturity": 1, "stock_weight": 0.3, "selectivity": 1}
    keys = {"ages": {"first": 1, "last": 1, "plus_group": True}, "forecast": FORECAST}
    return make_stock(folder, keys | {"at_age": at_age | numbers}, series, **files)


def test_the_survivors_of_a_stock_of_one_age_stay_in_its_plus_group(tmp_path):
    result = fishref.forecast(one_age(tmp_path, {"numbers": 400}), f=0)
    assert result.value("ssb", "f=0") == pytest.approx(0.3 * (95 + 400 * math.exp(-0.9)))
    tables = {"numbers": "n.csv", "fishing_mortality": "f.csv"}
    stock = one_age(
        tmp_path, tables, n="year,1\n2018,330\n2019,400\n", f="year,1\n2018,1\n2019,0.5\n"
    )
    (interim,) = fishref.forecast(stock, f=0).tables["years"]
    assert (interim["ssb"], interim["recruits"]) == pytest.approx(
        (0.3 * (95 + 400 * math.exp(-1.2)), 95)
    )


def test_a_simulated_stock_of_one_age_settles_at_its_equilibrium(tmp_path):
    stock = one_age(
        tmp_path, {"f_before_spawning": 1}, series_csv(SSB, 6 * SSB * np.exp(-SSB / 1000))
    )
    row = fishref.simulate(stock, model="ricker", replicates=2, f_cv=0).tables["by_f"][5]
    spr = 0.3 * math.exp(-row["f"]) / (1 - math.exp(-0.7 - row["f"]))
    assert row["ssb"] == pytest.approx(1000 * math.log(6 * spr), rel=1e-4)


def test_an_agreed_point_with_a_thousands_separator_is_refused(tmp_path):
    managed(tmp_path, {"framework": "ices"})
    outcome = run("status", tmp_path, "--set", "management.points={blim: 70,000}")
    assert "thousands separator" in outcome.stderr
