"""A forecast in which no two inputs are alike, so that none can stand in for another."""

import by_hand
import pytest
from by_hand import NUMBERS, catch, f_where, hand_stock, landings, next_year, ssb

import fishref

PLAN = {
    "year": 2020,
    "advice_year": 2022,
    "catch": {2020: 77},
    "f": {2021: 0.43},
    "recruits": 115,
    "last_advice": 64,
}
F_2020 = f_where(lambda f: catch(NUMBERS, f), 77)
IN_2021 = next_year(NUMBERS, F_2020, 115)
IN_2022 = next_year(IN_2021, 0.43, 115)


def forecast(folder, f_before, **options):
    stock = hand_stock(folder, {"forecast": PLAN}, numbers=NUMBERS, f_before_spawning=f_before)
    return fishref.forecast(stock, **options)


def test_the_years_before_the_advice_take_their_catch_or_their_f(tmp_path):
    years = forecast(tmp_path, by_hand.F_BEFORE, f=0).tables["years"]
    found = [[row[name] for name in ("year", "f", "catch", "ssb", "recruits")] for row in years]
    assert found == [
        pytest.approx([2020, F_2020, 77, ssb(NUMBERS, F_2020), 130]),
        pytest.approx([2021, 0.43, catch(IN_2021, 0.43), ssb(IN_2021, 0.43), 115]),
    ]


@pytest.mark.parametrize("f_before", [0.2, 0.7], ids=["spring", "autumn"])
@pytest.mark.parametrize("aim", ["f", "catch", "ssb"])
def test_every_column_of_an_option(tmp_path, aim, f_before):
    f = 0.31
    spawners = [
        ssb(IN_2021, 0.43, f_before),
        ssb(IN_2022, f, f_before),
        ssb(next_year(IN_2022, f, 115), f, f_before),
    ]
    before, left = spawners[:2] if f_before > 0.5 else spawners[1:]
    expected = {
        "f": f,
        "catch": catch(IN_2022, f),
        "landings": landings(IN_2022, f),
        "ssb": spawners[1],
        "ssb_next": spawners[2],
    }
    result = forecast(tmp_path, f_before, **{aim: left if aim == "ssb" else expected[aim]})
    assert {row.quantity: row.value for row in result.rows} == pytest.approx(expected)

    expected["discards"] = expected["catch"] - expected["landings"]
    expected["ssb_change"] = 100 * (left / before - 1)
    expected["advice_change"] = 100 * (expected["catch"] / 64 - 1)
    (row,) = result.tables["options"]
    assert {name: row[name] for name in expected} == pytest.approx(expected)


def test_the_curve_is_catch_and_ssb_against_f(tmp_path):
    curve = forecast(tmp_path, by_hand.F_BEFORE, f=0.31).tables["curve"]
    for row in (curve[0], curve[len(curve) // 2], curve[-1]):
        f = row["f"]
        expected = [catch(IN_2022, f), ssb(IN_2022, f), ssb(next_year(IN_2022, f, 115), f)]
        assert [row["catch"], row["ssb"], row["ssb_next"]] == pytest.approx(expected)
