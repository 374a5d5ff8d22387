"""The rows of `project`, rebuilding, its doubts and refusals, and its place among the commands."""

import json

import by_hand
import numpy as np
import pytest
from by_hand import NUMBERS
from helpers import CASES, COD, STOCKS, as_csv, needs_shared, read_csv, run, run_json, warned
from projecting import (
    PAST_SSB,
    RECRUITS,
    START,
    assert_follows,
    column,
    f_taking,
    one_cohort,
    plain,
    series,
    stock,
)
from scipy import stats

import fishref

ROWS = ("risk", "risk_ever", "mean_catch", "catch_variability", "recovery_year")


def exactly(made, **options):
    return fishref.project(made, **({"years": 6, "replicates": 0} | options))


def test_an_f_and_a_catch_follow_the_interim_years(tmp_path):
    keys = {"forecast": START | {"advice_year": 2027, "catch": {2025: 60}, "f": {2026: 0.45}}}
    result = exactly(stock(tmp_path, keys), f=0.2, catch=75)
    interim = [f_taking(NUMBERS, 60), 0.45]
    for basis, later in (("f=0.2", lambda _: 0.2), ("catch=75", lambda n: f_taking(n, 75))):
        expected = plain(lambda n, past, f=later: interim[len(past)] if len(past) < 2 else f(n), 8)
        assert_follows(result, expected, basis)
        assert list(column(result, "year", basis)) == list(range(2025, 2033))
        assert result.value("mean_catch", basis) == pytest.approx(
            np.mean([y.catch for y in expected[2:]])
        )


def test_fishing_that_is_given_from_the_advice_year_on_is_not_used(tmp_path):
    made = stock(tmp_path, {"forecast": START | {"catch": {2025: 60}, "f": {2026: 0.45}}})
    result = exactly(made, f=0.2)
    assert list(column(result, "f")) == [0.2] * 6
    assert warned(result, "Not used: `forecast.catch` for 2025")
    assert warned(result, "Not used: `forecast.f` for 2026")


def test_with_no_framework_it_projects_current_f_and_none_for_20_years():
    cod = fishref.load_stock(COD)
    result = fishref.project(cod, replicates=0)
    assert set(column(result, "basis")) == {"f_current", "f=0"}
    current = fishref.forecast(cod).value("f", "f_current")
    assert column(result, "f", "f_current") == pytest.approx([current] * 21)
    assert {result.row(name, "f=0").status for name in ("risk", "recovery_year")} == {"skipped"}


def test_a_strategy_that_is_asked_for_twice_is_projected_once(tmp_path):
    made = stock(tmp_path, {"projection": {"rules": {"own": {"f": 0.3}}}})
    result = exactly(made, f=[0.2, 0.2], rule=["own", "own"])
    assert list(column(result, "basis")) == ["own"] * 6 + ["f=0.2"] * 6


def test_the_rows_of_one_future(tmp_path):
    expected = plain(lambda *_: 0.2, 6)
    catch, ssb = np.array([y.catch for y in expected]), [y.ssb for y in expected]
    result = exactly(stock(tmp_path), f=[0.2, 0], limit=ssb[0] + 1, target=ssb[3] - 1)
    values = [1, 1, catch.mean(), abs(np.diff(catch)).sum() / catch[1:].sum(), 2028]
    assert [result.value(name, "f=0.2") for name in ROWS] == pytest.approx(values)
    assert list(column(result, "p_below_limit", "f=0.2")) == [1, 0, 0, 0, 0, 0]
    assert result.row("catch_variability", "f=0").status == "undefined"
    assert exactly(stock(tmp_path), f=0.2, target=900).row("recovery_year").status == "undefined"


@pytest.mark.parametrize(("gap", "above"), [(0.9e-6, 1), (1.1e-6, 0)])
def test_an_ssb_within_a_millionth_of_a_point_is_above_it(tmp_path, gap, above):
    point = 450 * (1 + gap)
    result = exactly(one_cohort(tmp_path), f=0.2, years=1, limit=point, target=point)
    assert (column(result, "p_above_target")[0], result.value("risk")) == (above, 1 - above)


def test_the_rows_of_lognormal_futures(tmp_path):
    made = one_cohort(
        tmp_path, {"recruits": {"sigma": 0.4}}, {"forecast": START | {"recruits": 900}}
    )
    options = {"f": 0.3, "limit": 380, "target": 520, "years": 5, "replicates": 20_000}
    result = fishref.project(made, level=0.9, **options)
    ssb, caught = stats.lognorm(0.4, scale=900 * np.exp(-0.45)), 600 * (1 - np.exp(-0.45))
    found = [column(result, f"ssb{end}")[-1] for end in ("_lower", "", "_upper", "_mean")]
    assert found == pytest.approx([*ssb.ppf([0.05, 0.5, 0.95]), ssb.mean()], rel=0.02)
    assert result.value("risk") == pytest.approx(ssb.cdf(380), abs=0.01)
    assert result.value("risk_ever") == pytest.approx(1 - ssb.sf(380) ** 3, abs=0.012)
    assert column(result, "p_above_target")[-1] == pytest.approx(ssb.sf(520), abs=0.012)
    mean = np.exp(0.4**2 / 2)
    assert result.value("mean_catch") == pytest.approx(caught * (1 + 4 * mean) / 5, rel=0.006)
    # The mean distance of a lognormal from its median, and from another like it.
    first, later = (2 * stats.norm.cdf(gap) - 1 for gap in (0.4, 0.4 / np.sqrt(2)))
    assert result.value("catch_variability") == pytest.approx(
        (first + 3 * 2 * later) / 4, rel=0.015
    )
    assert result.value("recovery_year") == 2026


@pytest.mark.parametrize(("probability", "year"), [(0.3, 2027), (0.45, None)])
def test_recovery_takes_the_probability_that_is_asked_for(tmp_path, probability, year):
    made = one_cohort(tmp_path, {"recruits": {"sigma": 0.4}})
    target = stats.lognorm(0.4, scale=800 * np.exp(-0.45)).isf(0.37)
    result = fishref.project(made, f=0.3, years=4, target=target, probability=probability)
    assert result.row("recovery_year").value == year


@pytest.mark.parametrize(("keys", "cap"), [({}, 3), ({"f_cap": 1.4}, 1.4)])
def test_a_catch_that_cannot_be_taken_stops_at_the_cap_and_is_said_to(tmp_path, keys, cap):
    def rule(numbers, _):
        return cap if by_hand.catch(numbers, cap) < 190 else f_taking(numbers, 190)

    expected = plain(rule, 6)
    short = [year.f == cap for year in expected]
    result = exactly(stock(tmp_path, {"projection": keys}), catch=[190, 50], limit=100)
    assert_follows(result, expected, "catch=190")
    assert list(column(result, "p_short", "catch=190")) == short
    assert warned(result, f"catch=190, its catch cannot be taken in {2025 + short.index(True)}")
    assert {result.row(name, "catch=190").status for name in ROWS[:4]} == {"at-bound"}
    assert {result.row(name, "catch=50").status for name in ROWS[:4]} == {"ok"}


def test_a_catch_that_only_a_few_replicates_cannot_take_is_counted(tmp_path):
    made = one_cohort(tmp_path, {"recruits": {"sigma": 0.4}})
    result = fishref.project(made, catch=500, years=2, replicates=20_000)
    most = stats.lognorm(0.4, scale=800 * 3 / 3.15 * (1 - np.exp(-3.15)))
    assert column(result, "p_short") == pytest.approx([0, most.cdf(500)], abs=0.01)
    assert result.row("mean_catch").status == "ok"


def test_rebuilding_with_nothing_random(tmp_path):
    result = exactly(stock(tmp_path), rebuild_by=2033, target=560, years=3)
    f = by_hand.f_where(lambda f: plain(lambda *_: f, 9)[-1].ssb, 560)
    assert result.value("f_rebuild") == pytest.approx(f)
    assert set(column(result, "basis")) == {"rebuild", "f=0"}
    assert_follows(result, plain(lambda *_: f, 9), "rebuild")
    assert result.value("recovery_year", "rebuild") == 2033
    unfished = [year.ssb >= 560 for year in plain(lambda *_: 0, 9)]
    assert result.value("t_min") == 2025 + unfished.index(True)
    ages = np.arange(1, 400)
    last = np.minimum(ages, 4) - 1
    alive = np.exp(-np.cumsum([0, *by_hand.M[last][:-1]]) - by_hand.M_BEFORE * by_hand.M[last])
    output = alive * (by_hand.MATURITY * by_hand.STOCK_WEIGHT)[last]
    assert result.value("generation_time") == pytest.approx(np.average(ages, weights=output))


@pytest.mark.parametrize("probability", [0.5, 0.8])
def test_the_rebuilding_f_has_the_probability_that_is_asked_for(tmp_path, probability):
    made = one_cohort(tmp_path, {"recruits": {"sigma": 0.4, "rho": 0.5}})
    options = {"rebuild_by": 2028, "target": 300, "years": 1, "replicates": 20_000}
    result = fishref.project(made, probability=probability, **options)
    expected = np.log(800 / 300) - 0.15 - 0.4 * stats.norm.ppf(probability)
    assert result.value("f_rebuild") == pytest.approx(expected, abs=0.014)
    assert column(result, "p_above_target", "rebuild")[-1] == pytest.approx(probability, abs=1e-4)


def test_a_target_out_of_reach_has_no_f_and_gives_the_best_chance(tmp_path):
    draws = as_csv(["n1"], [[500], [700], [800], [1400]])
    made = one_cohort(tmp_path, {}, {"uncertainty": {"draws": {2025: "d.csv"}}}, d=draws)
    result = fishref.project(made, rebuild_by=2026, target=1000, years=2, replicates=400)
    assert result.row("f_rebuild").status == result.row("t_min").status == "undefined"
    assert "2026 in 25% of replicates" in result.row("f_rebuild").note
    assert result.row("mean_catch", "rebuild").status == "undefined"


def test_t_min_is_at_even_odds_whatever_the_probability(tmp_path):
    draws = as_csv(["n1"], [[500], [700], [1300], [1400], [1500]])
    made = one_cohort(tmp_path, {}, {"uncertainty": {"draws": {2025: "d.csv"}}}, d=draws)
    result = fishref.project(made, rebuild_by=2026, target=1000, years=2, probability=0.9)
    assert result.value("t_min") == 2026
    assert result.row("recovery_year", "f=0").status == "undefined"


def test_t_min_is_sought_beyond_the_years_projected(tmp_path):
    ssb = [year.ssb for year in plain(lambda *_: 0, 40)]
    result = exactly(stock(tmp_path), rebuild_by=2026, target=(ssb[29] + ssb[30]) / 2)
    assert result.value("t_min") == 2055


def test_a_target_that_no_f_can_miss_has_no_highest_f(tmp_path):
    result = exactly(one_cohort(tmp_path), rebuild_by=2025, target=400)
    assert result.row("f_rebuild").status == "unbounded"


@needs_shared
def test_the_haddock_from_its_bootstraps_rebuilds_at_about_agepros_f():
    """AGEPRO's example 3 has 0.0445, with errors in biology too."""
    path = CASES / "projections" / "haddock" / "stock.yaml"
    haddock = fishref.load_stock(path, overrides={"uncertainty.draws": {2014: "bootstraps.csv"}})
    options = {"rebuild_by": 2020, "target": 11000, "probability": 0.75, "years": 1}
    result = fishref.project(haddock, replicates=10_000, **options)
    assert result.value("f_rebuild") == pytest.approx(0.046, abs=0.003)


def doubted_by(result, text, basis):
    rows = [result.row(name, basis) for name in ROWS[:4]]
    return all(row.status == "at-bound" and text in row.note for row in rows)


def test_a_doubted_curve_doubts_every_strategy_and_the_rebuilding_f(tmp_path):
    straight = series(recruits=[70, *(0.3 * PAST_SSB[:-1] ** 1.05)])
    made = stock(tmp_path, {"projection": {"recruits": {"model": "beverton-holt"}}}, straight)
    result = exactly(made, f=0.2, limit=100, target=400, rebuild_by=2030)
    assert doubted_by(result, "the curve", "f=0.2")
    assert result.row("f_rebuild").status == result.row("t_min").status == "at-bound"
    assert result.row("generation_time").status == "ok"


def test_a_doubted_point_doubts_what_reads_it_and_no_more(tmp_path):
    keys = {"projection": {"rules": {"own": {"f": 0.3, "trigger": "btrigger"}}}}
    keys["management"] = {"framework": "ices", "points": {"btrigger": 380_000, "blim": 150}}
    result = exactly(stock(tmp_path, keys, series()), rule="own", f=0.2)
    assert doubted_by(result, "Btrigger", "own")
    assert result.row("mean_catch", "f=0.2").status == result.row("risk", "f=0.2").status == "ok"
    result = exactly(stock(tmp_path, keys, series()), f=0.2, limit="btrigger")
    assert [result.row(name).status for name in ("risk", "mean_catch")] == ["at-bound", "ok"]


def test_a_doubted_interim_year_doubts_all_that_follows(tmp_path):
    made = stock(tmp_path, {"forecast": START | {"advice_year": 2026, "f": {2025: 9}}})
    assert doubted_by(exactly(made, f=0.2, limit=100), "the fishing of 2025", "f=0.2")


def ruled(**rule):
    return {"projection": {"rules": {"own": {"f": 0.3} | rule}}}


@pytest.mark.parametrize(
    ("keys", "options", "said"),
    [
        (
            {"forecast": START | {"advice_year": 2026, "catch": {2025: 9000}}},
            {},
            "in 2025, a catch",
        ),
        (ruled(), {"rule": "owm"}, "no rule named owm.*Did you mean own"),
        (ruled(trigger="bmagic"), {"rule": "own"}, "bmagic, which is not a known point"),
        ({}, {"limit": "bmagic"}, "bmagic, which is not a known point"),
        (ruled(f="blim") | {"management": {"points": {"blim": 9}}}, {"rule": "own"}, "point of F"),
        (ruled(trigger=200, limit=200), {"rule": "own"}, "at or over its trigger"),
        (ruled(trigger=200, floor=0.4), {"rule": "own"}, "floor of rule own"),
        ({}, {"rebuild_by": 2030}, "no target"),
        ({}, {"rebuild_by": 2024, "target": 400}, "before the advice year"),
        ({}, {"years": 1001, "replicates": 100_000}, "too large"),
        ({}, {"rebuild_by": 2900, "target": 400, "replicates": 100_000}, "too large"),
        ({"projection": {"rules": {"rebuild": {"f": 0.3}}}}, {}, "named `rebuild`"),
        ({"projection": {"recruits": {"model": "stated"}}}, {}, "recruitment.steepness"),
        ({"projection": {"recruits": {"model": "resample"}}}, {}, "series.file"),
        ({"projection": {"f_phi": 1}}, {}, "f_phi"),
    ],
)
def test_what_is_refused(tmp_path, keys, options, said):
    with pytest.raises(fishref.InputError, match=f"(?s){said}"):
        exactly(stock(tmp_path, keys), f=0.2, **options)


def test_a_refusal_exits_with_1():
    assert run("project", COD, "--rebuild-by", 2035).exit_code == 1


@pytest.mark.parametrize("model", ["resample", "interpolated", "inverse-gaussian", "ricker"])
def test_a_strategy_does_not_depend_on_the_others_nor_on_the_years(tmp_path, model):
    rules = {"own": {"f": 0.4, "trigger": 350, "max_fall": 0.1, "keep_above": 250}}
    errors = {"f_cv": 0.2, "f_phi": 0.5, "ssb_cv": 0.1, "recruits": {"model": model}}
    keys = {"projection": errors | {"rules": rules | {"first": rules["own"] | {"f": 0.6}}}}
    made = stock(tmp_path, keys | {"uncertainty": {"cv": {"ssb": 0.2}}}, series())

    def years(**options):
        records = fishref.project(made, replicates=30, target=400, **options).tables["years"]
        return [each for each in records if each["basis"] == "own"][:5]

    alone = years(rule="own", years=5)
    assert years(rule=["first", "own"], f=0.1, catch=60, rebuild_by=2031, years=8) == alone
    assert years(rule="own", years=5, seed=4) != alone


def test_given_the_same_recruits_its_first_years_are_those_of_forecast():
    cod = fishref.load_stock(COD, overrides={"forecast.catch": {2025: 70000}})
    short, long = fishref.forecast(cod, f=0.3, catch=50000), exactly(cod, f=0.3, catch=50000)
    [interim] = short.tables["years"]
    for basis in ("f=0.3", "catch=50000"):
        for name in ("ssb", "f", "catch"):
            assert column(long, name, basis)[:2] == pytest.approx(
                [interim[name], short.value(name, basis)]
            )
    assert column(long, "ssb", "f=0.3")[2] == pytest.approx(short.value("ssb_next", "f=0.3"))


@pytest.mark.parametrize("model", ["ricker", "beverton-holt"])
def test_a_long_run_at_fmsy_reaches_the_equilibrium_of_msy(model):
    cod = fishref.load_stock(COD, overrides={"projection.recruits.model": model})
    msy = fishref.msy(cod, model=model, bootstrap=0)
    result = exactly(cod, f=msy.value("f_msy", model), years=200)
    assert column(result, "ssb")[-1] == pytest.approx(msy.value("ssb_msy", model), rel=1e-5)
    assert column(result, "catch")[-1] == pytest.approx(msy.value("msy", model), rel=1e-5)


def test_a_long_run_reaches_the_long_term_figures_of_simulate(tmp_path):
    errors = {"f_cv": 0.25, "f_phi": 0.4, "recruits": {"rho": 0.3}}
    keys = {"recruitment": {"steepness": 0.65, "r0": 120, "sigma": 0.45}, "projection": errors}
    made = stock(tmp_path, keys | {"forecast": {"year": 2025}})
    options = {"f_cv": 0.25, "f_phi": 0.4, "rho": 0.3, "blim": 290, "horizon": 100}
    by_f = fishref.simulate(made, model="stated", replicates=400, **options).tables["by_f"]
    pooled = min(by_f, key=lambda each: abs(each["f"] - 0.25))
    result = fishref.project(made, f=pooled["f"], limit=290, years=100, replicates=1000, level=0.9)
    names = {"ssb": "ssb", "ssb_lower": "ssb_p05", "ssb_upper": "ssb_p95", "catch": "yield"}
    # Each pools 50 years, which leaves a Monte Carlo error of about 1%.
    for name, theirs in names.items():
        assert column(result, name)[50:].mean() == pytest.approx(pooled[theirs], rel=0.03)
    assert column(result, "p_below_limit")[50:].mean() == pytest.approx(pooled["risk"], abs=0.02)
    assert 0.05 < pooled["risk"] < 0.5


@pytest.mark.parametrize("rule", [[], ["--rule", "f_own", "--set", "projection.rules.f_own.f=0.3"]])
def test_the_terminal_shows_the_note_of_a_strategy_that_is_named_like_a_point(rule):
    outcome = run("project", COD, "--years", 1, "--replicates", 0, "--target", 400_000, *rule)
    assert "does not reach the target" in " ".join(outcome.stdout.split())


def test_python_and_the_command_agree():
    result = fishref.project(fishref.load_stock(COD), f=0.3, years=3, replicates=50, seed=8)
    data = run_json("project", COD, "--f", 0.3, "--years", 3, "--replicates", 50, "--seed", 8)
    assert [each["ssb"] for each in data["tables"]["years"]] == pytest.approx(column(result, "ssb"))


def test_many_stocks_give_the_same_bytes_with_any_number_of_workers(tmp_path):
    stock(tmp_path, past=series())
    words = ["project", COD, tmp_path, "--f", 0.2, "--years", 3, "--replicates", 200]
    one, two = (run(*words, "--format", "json", "--jobs", jobs).stdout for jobs in (1, 2))
    assert one == two
    assert {row["stock"] for row in json.loads(one)["results"]} == {"Simulated cod", "Test"}


def test_run_saves_it_and_the_check_sees_a_change(tmp_path):
    stock(tmp_path / "fish")
    analyses = {
        "project": {"f": 0.2, "years": 4, "replicates": 0, "rebuild_by": 2028, "target": 400}
    }
    stocks = ["fish", str(STOCKS / "simulated-salmon")]
    config = tmp_path / "run.yaml"
    config.write_text(json.dumps({"stocks": stocks, "out": "out", "analyses": analyses}))
    assert run("run", config).exit_code == run("run", config, "--check").exit_code == 0
    rows = read_csv(tmp_path / "out" / "results.csv")
    [saved] = [row for row in rows if (row["quantity"], row["basis"]) == ("mean_catch", "f=0.2")]
    expected = np.mean([year.catch for year in plain(lambda *_: 0.2, 4)])
    assert float(saved["value"]) == pytest.approx(expected, rel=1e-5)
    assert {row["status"] for row in rows if row["stock"] != "Test"} == {"skipped"}
    stock(tmp_path / "fish", {"forecast": START | {"recruits": 1.2 * RECRUITS}})
    assert run("run", config, "--check").exit_code == 3
