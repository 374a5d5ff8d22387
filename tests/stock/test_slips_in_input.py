"""Slips in made-up input are refused or named, and the same input without the slip is not."""

import math

import openpyxl
import pytest
import yaml

import fishref
from fishref.errors import InputError, OptionError
from fishref.importers.joining import read_join
from fishref.options import checks
from fishref.stock.model import data_of
from fishref.tables.grid import read_grid
from fishref.tables.lowestoft import read_lowestoft
from fishref.tables.remarks import Remarks

YOUNGEST = {2001: 900, 2002: 1400, 2003: 700, 2004: 1100, 2005: 1600, 2006: 300}  # mean 1,000


def load(folder, **keys):
    rows = [f"{year},{n},{n / 2},{n / 3}" for year, n in YOUNGEST.items()]
    (folder / "n.csv").write_text("\n".join(["year,2,3,4", *rows]))
    at_age = {
        "numbers": "n.csv",
        "natural_mortality": 0.2,
        "maturity": [0.1, 0.6, 1],
        "stock_weight": [1, 2, 3],
        "selectivity": [0.3, 0.8, 1],
    }
    at_age |= keys.pop("at_age", {})
    stock = {"name": "made up", "ages": {"plus_group": True}, "at_age": at_age} | keys
    (folder / "stock.yaml").write_text(yaml.safe_dump(stock))
    return fishref.load_stock(folder / "stock.yaml")


def warnings_of(folder, **keys):
    return " ".join(data_of(load(folder, **keys)).remarks.warnings)


@pytest.mark.parametrize(
    ("factor", "lag", "females", "warns"),
    [
        (1000, 2, 1, True),
        (0.001, 0, 1, True),
        (10, 2, 1, True),
        (1, 2, 1, False),
        (10, 1, 1, False),  # counted a year younger
        (40, 0, 1, False),  # by year class, at age 0
        (5, 2, 0.2, False),
    ],
)
def test_the_series_recruits_are_held_against_the_numbers(tmp_path, factor, lag, females, warns):
    rows = [f"{year - 2 + lag},{n * factor}" for year, n in YOUNGEST.items()]
    (tmp_path / "s.csv").write_text("\n".join(["year,recruits", *rows]))
    said = warnings_of(tmp_path, series={"file": "s.csv", "lag": lag}, female_fraction=females)
    assert ("likely in another unit" in said) == warns


@pytest.mark.parametrize(
    ("section", "key"),
    [("recruitment", "r0"), ("life_history", "mean_recruitment"), ("forecast", "recruits")],
)
def test_stated_recruits_are_held_against_the_stocks_own(tmp_path, section, key):
    def said(value):
        more = {"steepness": 0.7} if key == "r0" else {}
        return warnings_of(tmp_path, **{section: {key: value} | more})

    assert "logarithm: if so, give 1,200" in said(math.log(1200))
    assert all(word in said(1.2e6) for word in (f"{section}.{key}", "1,000", "another unit"))
    assert key not in said(4000)


@pytest.mark.parametrize(
    ("draws", "warns"),
    [
        ("steepness,r0\n0.7,6.9\n0.8,7.1", True),
        ("steepness,r0\n0.7,990\n0.8,1200", False),
        ("alpha,beta\n2000,0.001\n3000,0.002", True),
        ("alpha,beta\n2,0.001\n3,0.002", False),
    ],
)
def test_draws_are_held_against_the_stocks_recruits(tmp_path, draws, warns):
    (tmp_path / "d.csv").write_text(draws)
    said = warnings_of(tmp_path, recruitment={"draws": "d.csv", "model": "beverton-holt"})
    assert ("recruitment.draws" in said) == warns


@pytest.mark.parametrize(
    "keys",
    [
        {"female_fraction": 45},
        {"female_fraction": "45%"},
        {"management": {"p_star": 45}},
        {"recruitment": {"steepness": 45}},
        {"at_age": {"maturity": [0, 45, 100]}},
        {"at_age": {"m_before_spawning": 45}},
    ],
)
def test_a_percentage_is_refused_with_its_fraction(tmp_path, keys):
    with pytest.raises(InputError, match=r"write 45% as 0\.45"):
        load(tmp_path, **keys)


def test_a_ricker_steepness_that_looks_like_a_percentage_draws_a_warning(tmp_path):
    assert "write 0.8" in warnings_of(tmp_path, recruitment={"model": "ricker", "steepness": 80})


@pytest.mark.parametrize("given", [95, "95", "95%"])
def test_an_option_that_is_a_share_refuses_a_percentage(given):
    with pytest.raises(ValueError, match=r"write 95% as 0\.95"):
        checks.SHARE(given)


@pytest.mark.parametrize(
    ("given", "one", "apart"),
    [
        ("12,000", "12000", "12,0"),
        (["12", "000"], "12000", "12,0"),  # as YAML reads [12,000]
        ("1,250,000", "1250000", "1,250,0"),
        ("0,05", "0.05", "0,5"),
    ],
)
def test_a_number_with_commas_is_refused_with_both_readings(tmp_path, given, one, apart):
    with pytest.raises(OptionError, match=f"written {one} if .* or {apart} if"):
        fishref.forecast(load(tmp_path), catch=given)


@pytest.mark.parametrize(
    ("given", "warns"), [("12,500", True), ("12, 500", False), ("30,40", False), ("12,1500", False)]
)
def test_a_list_that_may_be_one_number_draws_a_warning(tmp_path, given, warns):
    stock = load(tmp_path, forecast={"year": 2006, "advice_year": 2006})
    result = fishref.forecast(stock, catch=given)
    assert ("write 12500" in str(result.warnings)) == warns
    assert len(checks.several(checks.AMOUNT)(given)) == 2


def joined(folder, text, given=()):
    (folder / "j.csv").write_text(text)
    remarks = Remarks()
    join = read_join(folder / "j.csv", remarks)
    join.report(["north"], given, remarks)
    return join.keys["north"], " ".join(remarks.warnings)


def test_a_key_of_any_depth_is_joined(tmp_path):
    text = "stock,Management.Points.Blim,forecast.catch.2024\nnorth,12000,350"
    keys = {"management.points.blim": "12000", "forecast.catch.2024": "350"}
    assert joined(tmp_path, text) == (keys, "")


def test_every_joined_column_that_is_not_used_is_named(tmp_path):
    text = "stock,M,colour,spr0,lag,,series.sheet\nnorth,0.2,red,,3,7,a"
    _, said = joined(tmp_path, text, ["series.lag"])
    assert all(name in said for name in ("colour", "spr0", "lag", "column 6", "series.sheet"))
    assert "M" not in said


@pytest.mark.parametrize(
    "text", ["M,natural_mortality\nnorth,0.2,0.3", "M\nnorth,#DIV/0!", "M\nnorth,####"]
)
def test_a_join_refuses_a_key_given_twice_or_with_no_value(tmp_path, text):
    with pytest.raises(InputError, match="natural_mortality"):
        joined(tmp_path, f"stock,{text}")


@pytest.mark.parametrize("error", ["#DIV/0!", "#N/A", "#REF!", "#VALUE!", "#NAME?", "#WERT!"])
def test_a_spreadsheets_error_is_named_in_any_table(tmp_path, error):
    (tmp_path / "t.csv").write_text(f"# not {error}\nyear,ssb\n2001,{error}\n")
    book = openpyxl.Workbook()
    for row in (["title"], ["year", "ssb"], [2001, error]):
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    for name, place in (("t.csv", "line 3."), ("t.xlsx", "row 3.")):
        remarks = Remarks()
        read_grid(tmp_path / name, None, remarks)
        assert f"{error} at {place}" in remarks.warnings[0]
    (tmp_path / "t.dat").write_text(f"title\n1 2\n2001 2002\n1 1\n5\n{error}\n4\n5\n")
    with pytest.raises(InputError, match="spreadsheet's error"):
        read_lowestoft(tmp_path / "t.dat", Remarks())


def test_a_row_that_starts_with_an_error_is_no_comment(tmp_path):
    (tmp_path / "s.csv").write_text("year,recruits\n2001,900\n#REF!,1400\n2003,700")
    with pytest.raises(InputError, match="#REF!"):
        load(tmp_path, series={"file": "s.csv", "lag": 2})
