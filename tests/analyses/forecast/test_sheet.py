"""The settings of working groups, the standard sheet and its workbook, worked by hand."""

import math

import by_hand
import numpy as np
import openpyxl
import pytest
from by_hand import LANDED, NUMBERS, SELECTIVITY, hand_stock
from helpers import as_csv, assumed, run, warned

import fishref
from fishref.analyses.forecast.standard import rounded

POINTS = {"blim": 100, "bpa": 140, "btrigger": 450, "f_msy": 0.3, "f_msy_lower": 0.18}
POINTS |= {"f_msy_upper": 0.42, "fpa": 0.5, "flim": 0.7}
RECRUITS = {2015: 60, 2016: 210, 2017: 80, 2018: 150, 2019: 400}
FS = {2015: 0.5, 2016: 0.45, 2017: 0.1, 2018: 0.32, 2019: 0.24}
DISCARDS_WEIGHT = np.array([0.3, 0.8, 1.5, 2.2])


def table(rows):
    return as_csv(["year", 1, 2, 3, 4], ([year, *values] for year, values in rows.items()))


def history():
    numbers = {2015: np.array([RECRUITS[2015], *NUMBERS[1:]])}
    for year in range(2016, 2020):
        numbers[year] = by_hand.next_year(numbers[year - 1], FS[year - 1], RECRUITS[year])
    return numbers


def assessed(folder, forecast, keys=None, **tables):
    """Assessed to 2019, with one pattern of F at five levels."""
    folder.mkdir(exist_ok=True)
    tables |= {
        "numbers": history(),
        "fishing_mortality": {y: f * SELECTIVITY for y, f in FS.items()},
    }
    for key, rows in tables.items():
        (folder / f"{key}.csv").write_text(table(rows))
    files = {key: f"{key}.csv" for key in tables} | {"discards_weight": DISCARDS_WEIGHT}
    return hand_stock(folder, {"forecast": forecast} | (keys or {}), **files)


def interim(stock):
    return fishref.forecast(stock, f=0.2).tables["years"][0]


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"recruits": "median"}, 150),
        ({"recruits": "mean", "recruits_from": 2017}, 210),
        ({"recruits": "mean", "recruits_from": [2016, -2]}, 145),
        ({"recruits_from": [2015, 2016]}, math.sqrt(60 * 210)),
        ({"recruits": "mean", "replace_recruits": 1}, 125),
        ({"recruits": {2020: 33}}, 33),
        ({"recruits": {2019: 1, 2018: 1, 2021: 1}}, (60 * 210 * 80) ** (1 / 3)),
    ],
)
def test_the_recruits_are_as_the_keys_choose_them(tmp_path, keys, expected):
    assert interim(assessed(tmp_path, keys))["recruits"] == pytest.approx(expected)


def test_a_replaced_year_class_is_carried_through_its_own_years_rates(tmp_path):
    numbers = history()[2018].copy()
    numbers[0] = 70
    for f in (FS[2018], FS[2019]):
        numbers = by_hand.next_year(numbers, f, 70)
    found = interim(assessed(tmp_path, {"recruits": 70, "replace_recruits": 2}))
    assert found["catch"] == pytest.approx(by_hand.catch(numbers, FS[2019]))


def test_a_year_class_that_cannot_be_carried_is_refused(tmp_path):
    with pytest.raises(fishref.InputError, match="would have reached the last age"):
        interim(assessed(tmp_path, {"replace_recruits": 3}))
    forecast = {"year": 2020, "recruits": 9, "replace_recruits": 2}
    with pytest.raises(fishref.InputError, match="fishing_mortality by year"):
        fishref.forecast(hand_stock(tmp_path, {"forecast": forecast}, numbers=NUMBERS))


@pytest.mark.parametrize(("years", "f"), [(3, 0.22), ([2015, 2016], 0.475)])
def test_current_f_is_a_mean_over_its_own_years(tmp_path, years, f):
    assert interim(assessed(tmp_path, {"f_years": years}))["f"] == pytest.approx(f)


def test_the_landed_fraction_has_its_own_years_and_mixes_the_weights(tmp_path):
    landed = {year: LANDED * share for year, share in zip(FS, (1, 1, 1, 0.5, 0.7), strict=True)}
    found = interim(
        assessed(tmp_path, {"discard_years": 2, "recruits": 70}, landed_fraction=landed)
    )
    numbers, share = by_hand.next_year(history()[2019], FS[2019], 70), 0.6 * LANDED
    weights = share * by_hand.LANDINGS_WEIGHT, (1 - share) * DISCARDS_WEIGHT
    expected = [by_hand.catch(numbers, FS[2019], weight) for weight in weights]
    assert [found["landings"], found["discards"]] == pytest.approx(expected)


def test_the_catch_weight_is_mixed_from_each_years_own_weights(tmp_path):
    def landings(factor):
        weights = dict.fromkeys(FS, by_hand.LANDINGS_WEIGHT) | {
            2020: factor * by_hand.LANDINGS_WEIGHT
        }
        tables = {"landed_fraction": dict.fromkeys(FS, LANDED), "landings_weight": weights}
        return interim(assessed(tmp_path, {"discard_years": 2, "biology": "by-year"}, **tables))

    usual, heavy = landings(1), landings(2)
    assert (heavy["landings"], heavy["discards"]) == pytest.approx(
        (2 * usual["landings"], usual["discards"])
    )


def test_biology_by_year_gives_each_year_its_own_row_and_later_years_the_last(tmp_path):
    factors = dict.fromkeys(FS, 1.0) | {2020: 1.2, 2021: 0.7}
    weights = {year: factor * by_hand.STOCK_WEIGHT for year, factor in factors.items()}
    own, usual = (
        fishref.forecast(assessed(tmp_path, {"biology": kind}, stock_weight=weights), f=0.2)
        for kind in ("by-year", "average")
    )
    assert own.tables["years"][0]["ssb"] == pytest.approx(1.2 * usual.tables["years"][0]["ssb"])
    for name in ("ssb", "ssb_next"):
        assert own.value(name) == pytest.approx(0.7 * usual.value(name))
    assert own.value("catch") == usual.value("catch")
    with pytest.raises(fishref.InputError, match="no table at age has a row for 2020"):
        interim(assessed(tmp_path, {"biology": "by-year"}))


@pytest.mark.parametrize(("tac", "binds"), [(30, True), (300, False)])
def test_the_interim_year_takes_the_tac_where_current_f_would_take_more(tmp_path, tac, binds):
    found = interim(assessed(tmp_path, {"tac": tac}))
    assert (found["catch"] == pytest.approx(tac), "TAC" in found["fishing"]) == (binds, binds)
    assert (found["f"] == pytest.approx(FS[2019])) != binds


def managed(folder, points=POINTS, name="Test", **forecast):
    forecast = {
        "year": 2020,
        "recruits": 95,
        "f": {2020: 0.2},
        "tac": 60,
        "last_advice": 50,
    } | forecast
    ages = {"first": 1, "last": 4, "plus_group": True, "fbar": [3, 3], "fbar_discards": [1, 2]}
    keys = {"forecast": forecast, "management": {"framework": "ices", "points": points}}
    units = {"biomass": "t", "numbers": "thousands", "weight": "kg"}
    return hand_stock(folder, keys | {"ages": ages, "name": name, "units": units}, numbers=NUMBERS)


def test_the_standard_sheet_by_hand(tmp_path):
    result = fishref.forecast(managed(tmp_path), standard=True, f=0.11)
    rows = {row["basis"]: row for row in result.tables["options"]}
    numbers = by_hand.next_year(NUMBERS, 0.2, 95)
    cut = by_hand.ssb(numbers, 0) / 450
    assert list(rows)[:3] + list(rows)[-8:] == [
        *("advice", "f=0", "f_current", "advice_lower", "advice_upper", "ssb_stable"),
        *("f_interim", "tac", "tac_minus_15", "tac_plus_15", "f=0.11"),
    ]
    rates = [rows[basis]["f"] for basis in ("advice", "advice_lower", "advice_upper", "f_interim")]
    assert rates == pytest.approx([0.3 * cut, 0.18 * cut, 0.42 * cut, 0.2])
    assert [rows[b]["catch"] for b in ("tac", "tac_minus_15", "tac_plus_15")] == pytest.approx(
        [60, 51, 69]
    )
    assert (rows["tac_plus_15"]["tac_change"], rows["tac"]["advice_change"]) == pytest.approx(
        (15, 20)
    )
    f = rows["ssb_stable"]["f"]
    assert by_hand.ssb(by_hand.next_year(numbers, f, 95), f) == pytest.approx(
        by_hand.ssb(numbers, f)
    )
    discarded = 0.11 * (SELECTIVITY * (1 - LANDED))[:2].mean()
    assert (rows["f=0.11"]["f_landings"], rows["f=0.11"]["f_discards"]) == pytest.approx(
        (0.11 * 0.75, discarded)
    )
    assert result.tables["sheet"][-1]["catch"] == round(by_hand.catch(numbers, 0.11))


def test_a_row_that_lacks_its_point_its_tac_or_its_year_is_left_out_with_the_reason(tmp_path):
    points = {name: POINTS[name] for name in ("blim", "btrigger", "f_msy")}
    result = fishref.forecast(managed(tmp_path, points, tac=None, f={}), standard=True)
    for name in ("advice_lower", "fpa", "f_interim", "tac_plus_15"):
        assert name in assumed(result, "left_out")
        assert name not in [row["basis"] for row in result.tables["sheet"]]


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (0.1953, 0.195),
        (0.591, 0.59),
        (227.4, 230),
        (-14.53, -14.5),
        (0.0996, 0.1),
        (3e-7, 0),
        (1.0, 1),
    ],
)
def test_the_rounding_of_ices(value, shown):
    assert rounded("f", value) == rounded("ssb_change", value) == shown


def test_the_terminal_shows_the_rounding_with_its_trailing_zeros(tmp_path):
    managed(tmp_path)
    text = run("forecast", tmp_path, "--standard", "--f", "0.14,0.591").stdout
    assert all(shown in text for shown in (" 0.140", " 0.59\n", "+15.0%"))


@pytest.mark.parametrize(("blim", "zero"), [(360, False), (500, True)])
def test_ssb_below_blim_is_said_and_zero_advice_needs_no_fmsy(tmp_path, blim, zero):
    result = fishref.forecast(managed(tmp_path, {"blim": blim}), standard=True)
    assert warned(result, f"is below Blim, {blim}")
    assert warned(result, "The advice is zero catch") == zero
    if zero:
        assert [result.value("catch", b) for b in ("advice", "advice_lower", "advice_upper")] == [
            0
        ] * 3
        assert result.row("f", "blim").status == "undefined"
        assert "advice is zero catch" in " ".join(run("forecast", tmp_path).stdout.split())
    assert warned(fishref.status(managed(tmp_path, {"blim": blim})), "is below Blim")


def saved(folder, **keys):
    managed(folder / "stock", **keys)
    assert (
        run("forecast", folder / "stock", "--xlsx", "--ssb", 9000, "--out", folder).exit_code == 0
    )
    (path,) = folder.glob("*-forecast-sheet.xlsx")
    return path


def test_the_workbook_has_rounded_numbers_its_sources_and_its_doubts(tmp_path):
    book = openpyxl.load_workbook(saved(tmp_path))
    rows = {row[0].value: row for row in book["Catch scenarios"].iter_rows()}
    header = [cell.value for cell in rows["Basis"]]
    assert header[1:5] == [
        "Catch 2021 (t)",
        "Landings 2021 (t)",
        "Discards 2021 (t)",
        "F 2021 (ages 3-3)",
    ]
    assert (rows["Fmsy lower"][4].value, rows["Fmsy lower"][4].number_format) == (0.18, "0.000")
    *blank, reason = (cell.value for cell in rows["SSB 2022 = 9000"][1:])
    assert (set(blank), reason[:20]) == ({None}, "even with no fishing")
    assert "These are fishref's calculations, and not the advice of ICES." in rows
    basis = {row[0]: row[1:] for row in book["Assumptions"].iter_rows(values_only=True)}
    assert basis["Catch 2020 (t)"] == (round(by_hand.catch(NUMBERS, 0.2)), "F as given")
    assert basis["Recruits 2020 (thousands)"] == (130, "the assessment's estimate")
    assert basis["Recruits 2022 (thousands)"] == (95, "95 a year, as given")


def test_a_workbooks_text_is_no_formula_and_its_bytes_do_not_depend_on_the_time(
    tmp_path, monkeypatch
):
    first = saved(tmp_path / "a", name="=1+1")
    monkeypatch.setattr("time.time", lambda: 2e9)
    assert saved(tmp_path / "b", name="=1+1").read_bytes() == first.read_bytes()
    book = openpyxl.load_workbook(first)
    assert {cell.data_type for page in book for row in page for cell in row} == {"s", "n"}
    assert book.properties.modified.year == 1980
