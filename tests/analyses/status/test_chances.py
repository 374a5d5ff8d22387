"""The assessment's error in `status` and `spr`, and ensembles, on made-up stocks."""

import math
from statistics import NormalDist

import numpy as np
import pytest
from helpers import assumed, make_stock, run, stock_a, warned, write_stock
from scipy import optimize

import fishref

POINTS = {"lrp": 55, "usr": 110, "f_removal": 0.3}
HALF = {"level": 0.5}
AT_AGE = {
    "ages": {"first": 1, "last": 2, "plus_group": False, "fbar": [2, 2]},
    "at_age": {"natural_mortality": 0.2, "maturity": [0, 1], "stock_weight": [1, 3]}
    | {"numbers": "n.csv", "fishing_mortality": "f.csv"},
    "life_history": {"mean_recruitment": 70},
    "management": {"framework": "npfmc"},
    "uncertainty": {"draws": {2024: "draws.csv"}},
}
# SPR falls as exp(-F1), so F40% is -ln 0.4 x F2 / F1.
TABLES = {"n": "year,1,2\n2024,90,40\n", "f": "year,1,2\n2024,0.25,0.5\n"}
TABLES["draws"] = "n2,f1,f2\n20,0.1,0.4\n40,0.25,0.5\n50,1,0.6\n"


def model(folder, uncertainty, ssb=120, f=0.27, year=2024, keys=None, **files):
    own = {"name": folder.name, "management": {"framework": "dfo", "points": POINTS}}
    own |= {"uncertainty": uncertainty} if uncertainty else {}
    series = f"year,ssb,fbar\n{year - 1},99,0.5\n{year},{ssb},{f}\n"
    return write_stock(folder, own | (keys or {}), series, **files)


def status(*args, options=None, **more):
    return fishref.status(fishref.load_stock(model(*args, **more)), **(options or {}))


def ends(row):
    return row.lower, row.value, row.upper


def test_two_cvs_give_the_normal_distributions_chances(tmp_path):
    cv = {"cv": {"ssb": 0.3, "f": 0.2, "correlation": -1}}
    result = status(tmp_path, cv, options={"bootstrap": 40000, "level": 0.8})
    low, high = (NormalDist().cdf(z) for z in (math.log(110 / 120) / 0.3, math.log(0.9) / 0.2))
    expected = {"p_below_usr": low, "p_above_f_removal": high, "p_kobe_red": high}
    expected |= {"p_kobe_yellow": low - high, "p_kobe_orange": 0, "p_kobe_green": 1 - low}
    assert {name: result.value(name) for name in expected} == pytest.approx(expected, abs=0.01)
    spread = math.exp(0.3 * NormalDist().inv_cdf(0.9))
    assert ends(result.row("ssb_current")) == pytest.approx((120 / spread, 120, 120 * spread), 0.01)
    assert "retrospective" in assumed(result, "not_drawn")


@pytest.mark.parametrize(
    ("cv", "kept"),
    [
        ({"ssb": 0.3}, "p_below"),
        ({"f": 0.2}, "p_above"),
        ({"ssb": 0.3, "f": 0.2}, "p_below p_above"),
    ],
)
def test_a_chance_needs_its_error_and_the_quadrants_the_correlation(tmp_path, cv, kept):
    rows = [row for row in status(tmp_path, {"cv": cv}).rows if row.quantity.startswith("p_")]
    assert len(rows) == 7
    assert {row.quantity[:7] for row in rows if row.status != "skipped"} == set(kept.split())


def test_values_stay_and_a_stock_with_no_errors_has_no_chances(tmp_path):
    plain, drawn = status(tmp_path, None), status(tmp_path, {"cv": {"ssb": 0.3}})
    values = [(r.quantity, r.value) for r in drawn.rows if not r.quantity.startswith("p_")]
    assert [(row.quantity, row.value) for row in plain.rows] == values


def test_each_row_serves_once_and_a_distant_median_is_warned_of(tmp_path):
    draws = "ssb,f\n100,0.1\n140,0.2\n160,0.27\n180,0.4\n"
    result = status(tmp_path, {"draws": {2024: "d.csv"}}, options={"level": 0.5}, d=draws)
    assert ends(result.row("ssb_current")) == pytest.approx((130, 120, 165))
    quadrants = [result.value(f"p_kobe_{name}") for name in ("green", "yellow", "orange", "red")]
    assert quadrants == [0.5, 0.25, 0.25, 0]
    assert warned(result, "median of the draws of SSB in 2024 is 150")


def test_errors_of_another_year_are_said_to_be_unused(tmp_path):
    result = status(tmp_path, {"draws": {2023: "d.csv"}}, d="ssb\n100\n140\n")
    assert warned(result, "Not used: `uncertainty`")
    assert result.row("ssb_current").lower is None


def test_the_headline_dates_each_chance_and_never_says_0_percent(tmp_path):
    text = " ".join(run("status", model(tmp_path, {"cv": {"ssb": 0.01}})).stdout.split())
    assert "SSB in 2024 is below LRP in none of 1,000 draws and below USR in none of" in text


def test_a_chance_has_the_doubts_of_its_point(tmp_path):
    agreed = {"management": {"framework": "dfo", "points": POINTS | {"lrp": 0.001}}}
    result = status(tmp_path, {"cv": {"ssb": 0.3}}, keys=agreed)
    statuses = [result.row(name).status for name in ("lrp", "p_below_lrp", "p_below_usr")]
    assert statuses == ["at-bound", "at-bound", "ok"]


def test_points_of_a_stated_curve_scale_with_unfished_ssb_and_agreed_ones_do_not(tmp_path):
    unfished = 50 / (1 - math.exp(-0.2))
    keys = stock_a() | {"recruitment": {"steepness": 0.7, "r0": 50}}
    keys["management"] = {"framework": "pfmc", "taxon": "roundfish", "points": {"msst": 70}}
    draws = f"ssb,ssb_unfished\n60,{unfished / 2}\n120,{unfished}\n240,{unfished * 2}\n"
    result = status(tmp_path, {"draws": {2024: "d.csv"}}, keys=keys, d=draws)
    assert ends(result.row("ssb_ratio")) == pytest.approx([120 / (0.4 * unfished)] * 3)
    assert result.value("p_below_msst") == pytest.approx(1 / 3)


def test_per_recruit_points_are_found_again_for_each_draw(tmp_path):
    stock, f40 = make_stock(tmp_path, AT_AGE, **TABLES), -math.log(0.4)
    row = fishref.spr(stock, percent=40, level=0.5).row("f_spr40")
    assert ends(row) == pytest.approx((1.3 * f40, 2 * f40, 3 * f40))
    result = fishref.status(stock, level=0.5)
    assert ends(result.row("ssb_current")) == pytest.approx((90, 120, 135))
    paired = [f1 / -math.log(0.35) for f1 in (0.175, 0.25, 0.625)]
    assert ends(result.row("f_ratio")) == pytest.approx(paired)
    assert result.value("p_above_f_spr40") == pytest.approx(1 / 3)


def test_an_ensemble_spreads_each_weight_over_its_members_draws(tmp_path):
    other = {"management": {"framework": "dfo", "points": POINTS | {"usr": 250}}}
    paths = [
        model(tmp_path / "a", {"weight": 3}, ssb=200, keys=other),
        model(tmp_path / "b", {"draws": {2024: "d.csv"}, "weight": 5}, d="ssb\n100\n140\n"),
    ]
    result = fishref.analyse("status", paths, ensemble=True, level=0.375)
    assert ends(result.row("ssb_current", stock="ensemble")) == (100, 140, 200)
    assert result.value("p_below_usr") == pytest.approx((3 + 2.5) / 8)
    assert "usr" not in {row.quantity for row in result.rows}
    members = [(row["member"], row["weight"], row["draws"]) for row in result.tables["members"]]
    assert members == [("a", 0.375, 1), ("b", 0.625, 2)]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"year": 2023}, "last years differ"),
        (
            {"keys": {"management": {"framework": "nafo", "points": {"blim": 50}}}},
            "frameworks differ",
        ),
        ({"keys": {"units": {"biomass": "tonnes"}}}, "units differ"),
        ({"keys": {"management": {}}}, "b: this member lacks"),
    ],
)
def test_unlike_members_are_refused(tmp_path, change, words):
    paths = model(tmp_path / "a", None), model(tmp_path / "b", None, **change)
    outcome = run("status", *paths, "--ensemble")
    assert (outcome.exit_code, outcome.stdout.strip()) == (1, "")
    assert words in outcome.stderr


def test_an_ensemble_is_the_same_in_any_order_and_with_workers(tmp_path):
    a, b = (model(tmp_path / n, {"cv": {"ssb": cv}}) for n, cv in (("a", 0.1), ("b", 0.3)))
    words = "--ensemble", "--format", "json"
    alone = run("status", a, b, *words, "--plot", "--out", tmp_path / "out").stdout
    assert "p_kobe_red" in alone
    assert alone == run("status", b, a, *words, "--jobs", 2).stdout
    assert (tmp_path / "out" / "ensemble-status-kobe.png").exists()


def test_a_run_and_other_analyses_refuse_an_ensemble(tmp_path):
    stock, config = model(tmp_path / "a", None), tmp_path / "run.yaml"
    config.write_text("stocks: a\nout: out\nanalyses: {status: {ensemble: true}}\n")
    assert "fishref status STOCKS --ensemble" in " ".join(run("run", config).stderr.split())
    with pytest.raises(fishref.OptionError, match="status or forecast"):
        fishref.analyse("spr", stock, ensemble=True)


def test_a_weight_is_said_to_be_unused_except_in_an_ensemble(tmp_path):
    stock = make_stock(tmp_path, AT_AGE | {"uncertainty": {"weight": 2}}, **TABLES)
    for command in ("status", "spr", "forecast"):
        assert "uncertainty.weight" in assumed(fishref.analyse(command, stock), "unused")
    for command in ("status", "forecast"):
        assert "weight" not in assumed(fishref.analyse(command, stock, ensemble=True), "unused")


def test_a_mean_over_years_takes_the_relative_error_of_the_last(tmp_path):
    custom = {"framework": "custom", "current": 2, "f_reference": 0.4}
    keys = {"management": custom | {"points": {"blim": 100, "btrigger": 130}}}
    draws = "ssb,f\n60,0.18\n120,0.27\n150,0.54\n"
    result = status(tmp_path, {"draws": {2024: "d.csv"}}, keys=keys, d=draws, options=HALF)
    assert ends(result.row("ssb_current")) == pytest.approx(109.5 * np.array([0.75, 1, 1.125]))
    assert ends(result.row("f_current")) == pytest.approx(0.385 * np.array([5 / 6, 1, 1.5]))
    assert result.value("p_below_btrigger") == pytest.approx(2 / 3)
    assert result.value("p_above_f_reference") == pytest.approx(1 / 3)


def test_f_of_an_earlier_year_than_ssb_takes_that_years_errors_or_none(tmp_path):
    files = {"d": "ssb,f\n100,7\n120,8\n160,9\n", "e": "ssb,f\n1,0.2\n2,0.5\n3,0.7\n"}
    both = {"draws": {2024: "d.csv", 2023: "e.csv"}}
    result = status(tmp_path, both, f="", options=HALF, **files)
    assert ends(result.row("ssb_current")) == pytest.approx((110, 120, 140))
    assert ends(result.row("f_current")) == pytest.approx((0.35, 0.5, 0.6))
    assert result.row("p_above_f_removal").note == "in 2023"
    assert result.row("p_kobe_red").status == "skipped"
    result = status(tmp_path, {"draws": {2024: "d.csv"}}, f="", **files)
    assert result.row("p_above_f_removal").status == "skipped"
    assert assumed(result, "drawn").startswith("SSB in 2024:")


def test_a_harvest_rate_has_the_error_of_its_f_and_stays_below_1(tmp_path):
    keys = {"life_history": {"semelparous": True, "age_at_maturity": 4}}
    keys["management"] = {"framework": "adfg", "goal": [200, 400]}
    keys["management"]["points"] = {"s_msy": 310, "u_msy": 0.8}
    keys["uncertainty"] = {"cv": {"f": 0.5}}
    stock = make_stock(tmp_path, keys, "year,ssb,catch\n2023,500,100\n2024,250,750\n")
    result, z = fishref.status(stock, bootstrap=20000), NormalDist().inv_cdf(0.975)
    expected = [1 - 0.25 ** math.exp(0.5 * each) for each in (-z, 0, z)]
    assert ends(result.row("u_current")) == pytest.approx(expected, abs=0.01)
    above = 1 - NormalDist().cdf(math.log(math.log(0.2) / math.log(0.25)) / 0.5)
    assert result.value("p_above_u_msy") == pytest.approx(above, abs=0.01)


def test_customs_f_01_is_found_again_for_each_draw(tmp_path):
    def f_01(f1, f2):
        def ypr(f):
            first, second = f * f1 / f2, f
            caught = [each / (each + 0.2) * -math.expm1(-each - 0.2) for each in (first, second)]
            return caught[0] + 3 * math.exp(-first - 0.2) * caught[1]

        return optimize.brentq(lambda f: ypr(f + 1e-7) - ypr(f) - 0.1 * ypr(1e-7), 0, 5)

    keys = AT_AGE | {"management": {"framework": "custom", "f_reference": "f_01"}}
    result = fishref.status(make_stock(tmp_path, keys, **TABLES), level=0.5)
    ratios = [f2 / f_01(f1, f2) for f1, f2 in ((0.1, 0.4), (0.25, 0.5), (1, 0.6))]
    assert ends(result.row("f_ratio")) == pytest.approx(np.percentile(ratios, [25, 50, 75]), 1e-4)
