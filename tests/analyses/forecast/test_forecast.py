"""`forecast`, against Baranov's equation worked by hand."""

import math

import numpy as np
import pytest
import r_sources
import sources
from helpers import COD, as_csv, assumed, make_stock, random_stocks, run, stock_a, warned
from hypothesis import given
from hypothesis import strategies as st
from r_writer import rds

import fishref

NUMBERS = [100.0, 60, 90]


def simple(folder, forecast=None, keys=None, **at_age):
    """Stock A, with 250 fish that are all mature, all fished and of weight 1."""
    plan = {"year": 2020, "advice_year": 2020, "recruits": 50} | (forecast or {})
    own = stock_a(**{"numbers": NUMBERS} | at_age) | {"forecast": plan}
    return make_stock(folder, own | (keys or {}))


def caught(number, f, m=0.2):
    return number * f / (f + m) * (1 - math.exp(-f - m))


def test_an_option_is_baranovs_catch_and_the_survivors_plus_recruits(tmp_path):
    result = fishref.forecast(simple(tmp_path, {"last_advice": 40}), f=0.3)
    left = 250 * math.exp(-0.5) + 50
    expected = {"f": 0.3, "catch": caught(250, 0.3), "ssb": 250, "ssb_next": left}
    assert {name: result.value(name, "f=0.3") for name in expected} == pytest.approx(expected)
    (row,) = result.tables["options"]
    assert row["ssb_change"] == pytest.approx(100 * (left / 250 - 1))
    assert row["advice_change"] == pytest.approx(100 * (caught(250, 0.3) / 40 - 1))


def test_the_years_before_take_their_catch_their_f_or_current_f(tmp_path):
    plan = {"advice_year": 2023, "catch": {2020: caught(250, 0.4)}, "f": {2021: 0.1}}
    result = fishref.forecast(simple(tmp_path, plan, fishing_mortality=0.25), f=0)
    number = 250
    for f in (0.4, 0.1, 0.25):
        number = number * math.exp(-0.2 - f) + 50
    assert [row["f"] for row in result.tables["years"]] == pytest.approx([0.4, 0.1, 0.25])
    assert result.value("ssb", "f=0") == pytest.approx(number)


def test_discards_are_the_catch_that_is_not_landed(tmp_path):
    stock = simple(tmp_path, landed_fraction=[0, 0.5, 1], landings_weight=[1, 1.2, 1])
    (row,) = fishref.forecast(stock, f=0.3).tables["options"]
    assert row["landings"] == pytest.approx(caught(60 * 0.5 * 1.2 + 90, 0.3))
    assert row["discards"] == pytest.approx(caught(250, 0.3) - row["landings"])


def test_both_sexes_are_caught_and_only_the_females_spawn(tmp_path):
    males = {"natural_mortality": 0.4, "catch_weight": 2, "numbers": [10, 20, 30]}
    result = fishref.forecast(simple(tmp_path, keys={"males": males}), f=0.3)
    assert result.value("catch") == pytest.approx(caught(250, 0.3) + 2 * caught(60, 0.3, 0.4))
    assert result.value("ssb_next") == pytest.approx(250 * math.exp(-0.5) + 25)


def test_without_their_numbers_males_stand_to_females_as_at_recruitment(tmp_path):
    stock = simple(tmp_path, keys={"males": {"natural_mortality": 0.4}, "female_fraction": 0.25})
    expected = caught(250, 0.3) + caught(750, 0.3, 0.4)
    assert fishref.forecast(stock, f=0.3).value("catch") == pytest.approx(expected)


@pytest.mark.parametrize(("share", "f"), [(0.5, 2 * math.log(1.25)), (0.49, None)])
def test_an_ssb_target_is_for_the_advice_year_if_fish_spawn_late(tmp_path, share, f):
    result = fishref.forecast(simple(tmp_path, f_before_spawning=share), ssb=200)
    assert result.value("ssb" if f else "ssb_next") == pytest.approx(200)
    assert f is None or result.value("f") == pytest.approx(f)


@given(random_stocks(), st.floats(0.01, 1.5))
def test_asking_for_an_options_catch_or_ssb_gives_back_its_f(tmp_path, keys, f):
    keys["at_age"]["numbers"] = 1000
    stock = make_stock(tmp_path, keys | {"forecast": {"year": 2020, "f": {2020: 0.2}}})
    first = fishref.forecast(stock, f=f)
    late = keys["at_age"]["f_before_spawning"] >= 0.5 - 1e-9
    again = fishref.forecast(
        stock, catch=first.value("catch"), ssb=first.value("ssb" if late else "ssb_next")
    )
    assert [row["f"] for row in again.tables["options"]] == pytest.approx([f, f], rel=1e-6)


@given(random_stocks(), st.floats(0, 1))
def test_a_stock_at_equilibrium_stays_there(tmp_path, keys, f):
    ages, at_age = np.arange(1, keys["ages"]["last"] + 1), keys["at_age"]
    ogive = at_age["selectivity"]["logistic"]
    total = at_age["natural_mortality"] + f / (1 + np.exp(-ogive["slope"] * (ages - ogive["a50"])))
    numbers = 1000 * np.exp(total - np.cumsum(total))
    numbers[-1] /= 1 - np.exp(-total[-1]) if keys["ages"]["plus_group"] else 1
    at_age["numbers"] = numbers.tolist()
    plan = {"year": 1, "advice_year": 6, "recruits": 1000, "f": dict.fromkeys(range(1, 6), f)}
    result = fishref.forecast(make_stock(tmp_path, keys | {"forecast": plan}), f=f)
    first = result.tables["years"][0]
    found = [result.value(name) for name in ("ssb", "ssb_next", "catch")]
    assert found == pytest.approx([first["ssb"], first["ssb"], first["catch"]])


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ({"catch": 251}, "more than the stock can give, which is 249"),
        ({"ssb": 300}, "even with no fishing, SSB in 2021 is only 254.7"),
        ({"ssb": 49}, "fish that are not caught make up 50"),
    ],
)
def test_an_option_out_of_reach_is_undefined_and_says_why(tmp_path, option, cause):
    rows = fishref.forecast(simple(tmp_path), **option).rows
    assert {(row.value, row.status) for row in rows} == {(None, "undefined")}
    assert cause in rows[0].note


@pytest.mark.parametrize(
    ("plan", "at_age", "cause"),
    [
        ({"advice_year": 2021, "catch": {2020: 300}}, {}, "in 2020, a catch of 300 is more than"),
        ({"catch": {2020: 3}, "f": {2020: 0.1}}, {}, "both a catch and an F for 2020"),
        ({"advice_year": 2019}, {}, "the forecast starts in 2020"),
        ({"advice_year": 2021}, {}, "forecast.catch or forecast.f for 2020"),
        ({}, {"numbers": None}, "Add at_age.numbers"),
        ({}, {"numbers": 0}, "all 0 in 2020"),
        ({"recruits": "mean"}, {}, "a number as forecast.recruits"),
    ],
)
def test_what_cannot_be_forecast_is_an_error_with_its_cause(tmp_path, plan, at_age, cause):
    with pytest.raises(fishref.InputError, match=cause):
        fishref.forecast(simple(tmp_path, plan, **at_age))


def by_year(folder, numbers, **forecast):
    keys = stock_a(numbers="n.csv", fishing_mortality="f.csv") | {"forecast": forecast}
    f = as_csv(["year", 1, 2, 3], [[2018, *[0.5] * 3], [2019, *[0.3] * 3]])
    return make_stock(folder, keys, n=as_csv(["year", 1, 2, 3], numbers), f=f)


def test_with_no_keys_it_starts_from_the_survivors_and_states_each_default(tmp_path):
    result = fishref.forecast(by_year(tmp_path, [[2018, 400, 9, 9], [2019, *NUMBERS]]))
    assert result.tables["years"][0]["ssb"] == pytest.approx(250 * math.exp(-0.5) + 200)
    assert {row.basis for row in result.rows} == {"f=0", "f_current"}
    assert result.value("f", "f_current") == pytest.approx(0.3)
    for name in ("first_year", "advice_year", "recruits", "fishing_in_2020"):
        assert "by default" in assumed(result, name)
    assert "the survivors of 2019" in assumed(result, "numbers")


def test_a_row_for_the_first_year_is_used_as_it_stands(tmp_path):
    stock = by_year(tmp_path, [[2019, *NUMBERS], [2020, 7, 8, 9]], recruits="mean")
    result = fishref.forecast(stock)
    assert result.tables["years"][0]["ssb"] == 24
    assert assumed(result, "recruits").startswith("53.5 a year")


def test_missing_numbers_name_the_age_and_a_year_that_works(tmp_path):
    with pytest.raises(fishref.InputError, match="missing at age 3 in 2020"):
        fishref.forecast(by_year(tmp_path, [[2018, *NUMBERS], [2019, 5, None, 5]]))
    with pytest.raises(fishref.InputError, match=r"`forecast\.year: 2019`"):
        fishref.forecast(by_year(tmp_path, [[2019, *NUMBERS]], year=2023))
    assert fishref.forecast(by_year(tmp_path, [[2019, *NUMBERS]], year=2019, advice_year=2023)).rows


def test_a_bare_vector_of_numbers_is_enough(tmp_path):
    result = fishref.forecast(make_stock(tmp_path, stock_a(numbers=NUMBERS)), f=0)
    assert result.value("ssb_next") == pytest.approx(250 * math.exp(-0.2) + 100)


def test_a_decided_year_that_goes_unused_is_warned_of(tmp_path):
    assert warned(fishref.forecast(simple(tmp_path, {"catch": {2020: 5}})), "2020 is not used")


def test_the_basis_is_the_value_as_it_was_written():
    lines = run("forecast", COD, "--f", "0.30,.1", "--catch", "5e4", "--format", "csv").stdout
    bases = dict.fromkeys(line.split(",")[2] for line in lines.splitlines()[1:])
    assert list(bases) == ["f=.1", "f=0.30", "catch=5e4"]


@pytest.mark.parametrize("fit", [r_sources.sam, r_sources.flstock])
def test_it_runs_on_a_fit_as_it_was_saved(tmp_path, fit):
    (tmp_path / "fit.rds").write_bytes(rds(fit()))
    left = sources.N[-1] * np.exp(-sources.M - sources.F[-1])
    ssb = (sources.MATURITY * sources.WEIGHT)[1:] @ [*left[:2], left[2:].sum()]
    result = fishref.forecast(fishref.load_stock(tmp_path / "fit.rds"))
    assert result.tables["years"][0]["ssb"] == pytest.approx(ssb)


def test_a_trend_that_the_average_hides_is_warned_of(tmp_path):
    weights = as_csv(["year", 1, 2, 3], [[2018, 3, 3, 3], [2019, 1, 1, 1]])
    keys = stock_a(numbers=NUMBERS, stock_weight="w.csv")
    assert warned(fishref.forecast(make_stock(tmp_path, keys, w=weights)), "give 100% more SSB")
    assert not fishref.forecast(make_stock(tmp_path, keys | {"average_years": 1})).warnings
