"""The assessment's own settings are used, and its own values stand beside ours."""

import math

import by_hand
import numpy as np
import pytest
from by_hand import NUMBERS, hand_stock
from helpers import as_csv, assumed, make_stock, run, run_json, warned
from scipy import optimize, stats

import fishref

CURVE = {"steepness": 0.7, "r0": 120}
FORECAST = {"year": 2020, "f": {2020: 0.2}}


def recruits_at(ssb, c=1.0):
    return c * 4 * 0.7 * 120 * ssb / (120 * by_hand.spr(0) * 0.3 + ssb * 2.5)


def equilibrium(f):
    """SSB and yield under `CURVE`."""
    recruits = 120 * (2.8 - 0.3 * by_hand.spr(0) / by_hand.spr(f)) / 2.5
    return recruits * by_hand.spr(f), recruits * by_hand.ypr(f)


def yearly(folder, keys):
    """M was 0.5 in all six years, where the benchmark has that of `by_hand`."""
    (folder / "m.csv").write_text(
        as_csv(["year", 1, 2, 3, 4], ([y, *[0.5] * 4] for y in range(2014, 2020)))
    )
    assessment = {"at_age": {"natural_mortality": by_hand.M.tolist()}}
    keys = keys | {"assessment": assessment | keys.get("assessment", {})}
    return hand_stock(
        folder, {"recruitment": CURVE | {"sigma": 0}} | keys, natural_mortality="m.csv"
    )


def test_the_benchmarks_vectors_stand_for_the_averages(tmp_path):
    stock = yearly(tmp_path, {"average_years": "assessment"})
    assert fishref.spr(stock).value("f_spr40") == pytest.approx(by_hand.f_at_spr(0.4))


def test_simulate_holds_the_benchmark_fixed_unless_told_to_resample(tmp_path):
    stock = yearly(tmp_path, {"average_years": "assessment"})
    fixed, drawn = (
        fishref.simulate(stock, replicates=2, resample_years=years).tables["by_f"][0]["ssb"]
        for years in (None, 3)
    )
    assert fixed == pytest.approx(120 * by_hand.spr(0), rel=1e-4)
    assert drawn < 0.3 * fixed


def test_the_users_years_outrank_the_benchmark_and_are_named_as_the_cause(tmp_path):
    result = fishref.spr(yearly(tmp_path, {"assessment": {"values": {"spr0": by_hand.spr(0)}}}))
    assert warned(result, "`average_years` is not `assessment`")
    assert "assessment.at_age" in assumed(result, "unused")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"average_years": "assessment"}, "has no vectors"),
        ({"assessment": {"values": {"fmsy": 0.2}}}, "The nearest is f_msy"),
        ({"assessment": {"values": {"ofl": 200}}}, "by year"),
        ({"assessment": {"values": {"msy": {2020: 5}}}}, "one number"),
        ({"assessment": {"males": {"natural_mortality": 0.3}}}, "has no `males`"),
        ({"management": {"ofl_cv": 60}}, "ofl_cv` is 60"),
    ],
)
def test_settings_that_cannot_serve_are_refused(tmp_path, keys, message):
    with pytest.raises(fishref.InputError, match=message):
        hand_stock(tmp_path, keys)


def test_every_point_of_every_framework_can_be_reported():
    from fishref.management import FRAMEWORKS, framework_named
    from fishref.stock.keys.reported import NAMES

    points = {name for each in FRAMEWORKS for name in framework_named(each).quantities}
    assert {name for name in points - set(NAMES) if not name.startswith("f_spr")} == set()


@pytest.mark.parametrize("model", ["beverton-holt", "ricker"])
def test_a_bias_correction_multiplies_the_curve_but_not_where_errors_are_drawn(tmp_path, model):
    curve = CURVE | {"model": model, "bias_correction": 1.25, "sigma": 0}
    stock = hand_stock(tmp_path, {"recruitment": curve})
    shares = {
        "beverton-holt": (2.8 * 1.25 - 0.3) / 2.5,
        "ricker": 1 + math.log(1.25) / math.log(3.5**1.25),
    }
    assert fishref.msy(stock).value("recruits_unfished") == pytest.approx(120 * shares[model])
    unfished = fishref.simulate(stock, replicates=2).tables["by_f"][0]["ssb"]
    assert unfished == pytest.approx(120 * by_hand.spr(0), rel=1e-4)


def test_the_assessments_yield_is_the_default_and_the_option_outranks_it(tmp_path):
    stock = hand_stock(tmp_path, {"assessment": {"yield": "landings"}})
    f = by_hand.f_at_spr(0.4)
    landed = pytest.approx(by_hand.landings(by_hand.per_recruit(f), f))
    assert fishref.spr(stock).value("ypr", "f_spr40") == landed
    assert fishref.spr(stock, yield_="catch").value("ypr", "f_spr40") == pytest.approx(
        by_hand.ypr(f)
    )
    for words, kind in (([], "landings"), (["--yield", "catch"], "catch")):
        assert kind in [each["value"] for each in run_json("spr", tmp_path, *words)["assumptions"]]


@pytest.mark.parametrize(("factor", "differs"), [(1.02, False), (1.04, True)])
def test_a_reported_value_has_a_row_and_a_gap_over_3_percent_a_warning(tmp_path, factor, differs):
    theirs = factor * by_hand.f_at_spr(0.4)
    assessment = {"program": "Tally", "values": {"f_spr40": theirs, "msy": 5}, "note": "By abacus."}
    result = fishref.spr(hand_stock(tmp_path, {"assessment": assessment}))
    assert [(r.quantity, r.value) for r in result.rows if r.basis == "assessment"] == [
        ("f_spr40", theirs)
    ]
    assert result.value("f_spr40") == pytest.approx(theirs / factor)
    assert warned(result, "By abacus. Beyond that, the cause is unknown") == differs
    assert "Beside the assessment" in run("spr", tmp_path).stdout


@pytest.mark.parametrize(("factor", "on_curve"), [(1, True), (1.05, False)])
def test_an_msy_on_our_curve_but_off_its_peak_is_called_a_proxy(tmp_path, factor, on_curve):
    ssb, catch = equilibrium(0.08)
    assessment = {"values": {"ssb_msy": ssb, "msy": factor * catch}}
    result = fishref.msy(hand_stock(tmp_path, {"recruitment": CURVE, "assessment": assessment}))
    assert warned(result, "it is a proxy, or its search stopped short") == on_curve


def test_a_stated_unfished_spr_far_from_the_tables_draws_a_warning(tmp_path):
    for factor, far in ((1.08, False), (2, True)):
        keys = {"recruitment": CURVE, "life_history": {"unfished_spr": factor * by_hand.spr(0)}}
        assert warned(fishref.msy(hand_stock(tmp_path, keys)), "unfished_spr") == far


SERIES = as_csv(
    ["year", "ssb", "recruits", "fbar"], ([y, y - 1859, 90, 0.25] for y in range(2010, 2020))
)


def test_status_leads_with_the_assessments_own_year_and_the_f_that_the_rule_allows(tmp_path):
    management = {"framework": "dfo", "points": {"lrp": 100, "usr": 200, "f_removal": 0.3}}
    keys = {"management": management, "assessment": {"values": {"ssb": {2020: 230, 2021: 90}}}}
    result = fishref.status(hand_stock(tmp_path, keys, SERIES))
    names = ["ssb_latest", "ssb_latest_ratio", "zone_latest", "ssb_current", "zone", "f_rule"]
    assert [result.value(name) for name in names] == pytest.approx([230, 1.15, 3, 160, 2, 0.18])
    assert (
        "SSB in 2020 is 230, or 1.15 times USR: healthy. F in 2019 is 0.250, where that year's SSB "
        "cuts RR to 0.180: above the removal reference."
    ) in " ".join(run("status", tmp_path).stdout.split())


@pytest.mark.parametrize(
    ("program", "fraction", "said"),
    [("Stock Synthesis", None, "warns"), (None, None, "assumes"), ("Stock Synthesis", 0.5, "")],
)
def test_the_north_pacific_says_when_ssb_may_count_both_sexes(tmp_path, program, fraction, said):
    assessment = {"program": program, "values": {"ssb_unfished": 777}}
    keys = {"assessment": assessment, "female_fraction": fraction}
    result = fishref.status(hand_stock(tmp_path, keys, SERIES), framework="npfmc")
    assert warned(result, "both sexes") == (said == "warns")
    assert bool(assumed(result, "sexes")) == (said == "assumes")
    assert "our B100% is" in result.row("ssb_unfished", "assessment").note


def test_simulate_takes_the_agreed_points_unless_an_option_gives_them(tmp_path):
    points = {"blim": 100, "bpa": 130, "btrigger": 170}
    stock = hand_stock(
        tmp_path, {"recruitment": CURVE | {"sigma": 0.3}, "management": {"points": points}}
    )

    def used(**options):
        result = fishref.simulate(stock, replicates=2, horizon=10, **options)
        return [result.value(name) for name in points]

    assert used() == [100, 130, 170]
    assert used(btrigger="bpa") == [100, 130, 130]
    assert used(blim=50, btrigger=90) == pytest.approx([50, 50 * math.exp(1.645 * 0.2), 90])


def test_recruits_follow_the_curve_at_the_ssb_of_the_first_age_earlier(tmp_path):
    forecast = FORECAST | {"recruits": "curve", "advice_year": 2022, "f": {2020: 0.2, 2021: 0.4}}
    forecast |= {"catch": {}}
    numbers = np.array([0, *NUMBERS[1:]])
    keys = {"recruitment": CURVE, "forecast": forecast}
    first, second = fishref.forecast(hand_stock(tmp_path, keys, SERIES, numbers=numbers)).tables[
        "years"
    ]
    numbers[0] = recruits_at(160)
    assert first["recruits"] == pytest.approx(numbers[0])
    assert second["recruits"] == pytest.approx(recruits_at(by_hand.ssb(numbers, 0.2)))


def test_the_curve_is_refused_without_a_scale_and_is_the_pacific_default(tmp_path):
    keys = {"recruitment": {"steepness": 0.7}, "forecast": FORECAST | {"recruits": "curve"}}
    with pytest.raises(fishref.MissingDataError, match=r"recruitment\.r0"):
        fishref.forecast(hand_stock(tmp_path, keys, numbers=NUMBERS))
    for years, how in ((None, "from the stated curve"), ([2011, 2015], "geometric mean")):
        management = {"framework": "pfmc", "taxon": "roundfish", "recruit_years": years}
        keys = {"recruitment": CURVE, "forecast": FORECAST, "management": management}
        result = fishref.forecast(hand_stock(tmp_path, keys, SERIES, numbers=NUMBERS))
        assert how in assumed(result, "recruits")


@pytest.mark.parametrize(
    ("more", "rate"), [({}, 0.52 * round(math.sqrt(0.19 * 0.4), 3)), ({"sigma_rate": 0.02}, 0.02)]
)
def test_the_pacific_buffer_grows_by_both_sexes_m_or_as_stated(tmp_path, more, rate):
    management = {"framework": "pfmc", "taxon": "roundfish", "assessment_year": 2012} | more
    keys = {"recruitment": CURVE, "forecast": FORECAST, "males": {"natural_mortality": 0.4}}
    result = fishref.forecast(
        hand_stock(tmp_path, keys | {"management": management}, numbers=NUMBERS)
    )
    buffer = round(math.exp(stats.norm.ppf(0.45) * 0.5 * (1 + 8 * rate)), 3)
    assert result.value("abc", "2021") / result.value("ofl", "2021") == pytest.approx(buffer)


@pytest.mark.parametrize(("depletion", "p_star"), [(0.08, 0), (0.7, 0.3), (1.25, 0.47), (2, 0.49)])
def test_the_mid_atlantic_rule_in_each_of_its_parts(tmp_path, depletion, p_star):
    points = {"f_proxy": 0.3, "ssb_proxy": by_hand.ssb(NUMBERS, 0.2) / depletion}
    management = {"framework": "us-northeast", "ofl_cv": 0.6, "points": points}
    keys = {"management": management, "forecast": FORECAST | {"recruits": 95}}
    result = fishref.forecast(hand_stock(tmp_path, keys, numbers=NUMBERS))
    numbers = by_hand.next_year(NUMBERS, 0.2, 95)
    abc = stats.lognorm.ppf(p_star, math.sqrt(math.log(1.36)), scale=by_hand.catch(numbers, 0.3))
    assert result.value("p_star", "2021") == pytest.approx(p_star)
    assert result.value("abc", "2021") == pytest.approx(abc)
    f = optimize.brentq(lambda f: by_hand.catch(numbers, f) - abc, 0, 1)
    assert result.value("f", "advice") == pytest.approx(f)


def test_the_assessments_forecast_stands_beside_ours_and_its_catch_is_a_cause(tmp_path):
    values = {"catch": {2020: 10, 2030: 5}, "ofl": {2021: 500}}
    management = {"framework": "us-northeast", "points": {"f_proxy": 0.3}}
    keys = {"management": management, "forecast": FORECAST, "assessment": {"values": values}}
    result = fishref.forecast(hand_stock(tmp_path, keys, numbers=NUMBERS))
    theirs = {(row.quantity, row.basis) for row in result.rows if "assessment" in row.basis}
    assert theirs == {("catch", "assessment-2020"), ("ofl", "assessment-2021")}
    assert warned(result, "our catch in 2020 is not its own (`forecast.catch`)")


def test_a_configuration_takes_the_assessments_yield_too(tmp_path):
    hand_stock(tmp_path / "stock", {"assessment": {"yield": "landings"}})
    (tmp_path / "run.yaml").write_text("stocks: [stock]\nout: out\nanalyses: {spr: {}}\n")
    assert run("run", tmp_path / "run.yaml").exit_code == 0
    assert "yield,landings" in (tmp_path / "out" / "assumptions.csv").read_text()


def test_a_benchmarks_selectivity_leaves_each_year_its_own_pattern(tmp_path):
    at_age = {
        "natural_mortality": 0.2,
        "maturity": 1,
        "stock_weight": 1,
        "fishing_mortality": "f.csv",
    }
    keys = {"ages": {"plus_group": True}, "at_age": at_age, "average_years": "assessment"}
    keys["assessment"] = {"at_age": {"selectivity": [0, 1]}}
    result = fishref.spr(make_stock(tmp_path, keys, f="year,1,2\n2019,0.3,0.3\n"), by_year=True)
    level = -math.log(1 - (1 - math.exp(-0.2)) / 0.4) - 0.2
    assert result.tables["years"][0]["f_spr40"] == pytest.approx(level)
    older = -math.log(1 - math.exp(-0.2) / (0.4 / (1 - math.exp(-0.2)) - 1)) - 0.2
    assert result.value("f_spr40") == pytest.approx(older)
