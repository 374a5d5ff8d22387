"""Tables as people save them give the numbers that were written."""

import numpy as np
import pytest
from dialects import DAMAGE, ONE_CHANGE, Dialect, damaged, random_dialects
from helpers import (
    AS_SAVED,
    assumed,
    make_stock,
    needs_shared,
    run,
    series_csv,
    stock_a,
    warned,
    write_stock,
)
from hypothesis import given, settings
from hypothesis import strategies as st

import fishref
from fishref.stock.model import data_of


def write_random_stock(folder, dialect, seed):
    """Returns the years, ages, weights and series that were written."""
    random = np.random.default_rng(seed)
    years, ages = (
        list(range(1990, 1990 + random.integers(6, 12))),
        list(range(1, random.integers(4, 8))),
    )
    weights, series = (random.lognormal(6, 2, (len(years), n)).round(4) for n in (len(ages), 2))
    weights[1, 1] = series[3, 0] = np.nan
    cells, pairs = (np.where(np.isnan(a), None, a).tolist() for a in (weights, series))
    rows = [[year, *pair] for year, pair in zip(years, pairs, strict=True)]
    keys = stock_a(stock_weight="weight.csv") | {"ages": {}}
    files = {
        "series": dialect.table(["year", "ssb", "recruits"], rows),
        "weight": dialect.at_age(years, ages, cells),
    }
    write_stock(folder, keys, **files)
    return years, ages, weights, series


def check_round_trip(folder, dialect, seed):
    years, ages, weights, series = write_random_stock(folder, dialect, seed)
    data = data_of(fishref.load_stock(folder / "stock.yaml"))
    table = data.biology.tables["stock_weight"]
    assert (table.years.tolist(), data.biology.ages.tolist()) == (years, ages)
    assert data.biology.plus_group
    np.testing.assert_allclose(table.values, weights, rtol=1e-12)
    assert data.series.years.tolist() == years
    np.testing.assert_allclose(
        np.array([data.series.ssb, data.series.recruits]).T, series, rtol=1e-12
    )


@pytest.mark.parametrize("dialect", ONE_CHANGE)
def test_each_way_of_saving_reads_back(tmp_path, dialect):
    check_round_trip(tmp_path, dialect, 1)


@settings(max_examples=300)
@given(random_dialects, st.integers(0, 1000))
def test_a_random_stock_in_a_random_dialect_reads_back(tmp_path, dialect, seed):
    check_round_trip(tmp_path, dialect, seed)


@settings(max_examples=150)
@given(random_dialects, st.sampled_from(["stock.yaml", "series.csv", "weight.csv"]), DAMAGE)
def test_a_damaged_file_gives_a_result_or_a_plain_error(tmp_path, dialect, name, damage):
    write_random_stock(tmp_path, dialect, 1)
    (tmp_path / name).write_bytes(damaged((tmp_path / name).read_bytes(), damage))
    outcome = run("validate", tmp_path)
    assert outcome.exit_code == 0 or "Error: " in outcome.stderr


@pytest.mark.parametrize(
    "header",
    [
        "Yr,SSB (t),Recruits age 1 ('000)",
        "brood.yr,Spawners,Returns",
        "Year class,Spawning stock biomass,R",
        "YEAR,SpawnBio,Rec",
        "cohort,Escapement,recruitment_thousands",
        "year,StockSize,Recruitment",
    ],
)
def test_the_usual_spellings_are_found_and_bounds_are_not(tmp_path, header):
    text = f"Rec_lo,{header},Low_StockSize,High\n7,1990,100,200,8,9\n"
    series = data_of(make_stock(tmp_path, series=text)).series
    assert (series.ssb.tolist(), series.recruits.tolist()) == ([100], [200])


@pytest.mark.parametrize(
    ("text", "key", "settled", "expected"),
    [
        ("year;ssb;recruits\n1990;1,234;5\n", "series.decimal", {"decimal": "comma"}, 1.234),
        ("year\tssb\trecruits\n1990\t1.234\t5\n", "series.decimal", {"decimal": "comma"}, 1234),
        (
            "year,ssb,spawners,r\n1990,1,2,5\n",
            "series.columns",
            {"columns": {"ssb": "spawners"}},
            2,
        ),
        ("year,ssb,r,run\n1990,1,5,a\n1990,3,5,b\n", "series.where", {"where": {"run": "b"}}, 3),
    ],
)
def test_an_ambiguous_file_names_the_key_that_settles_it(tmp_path, text, key, settled, expected):
    with pytest.raises(fishref.InputError, match=key):
        make_stock(tmp_path, series=text)
    assert data_of(make_stock(tmp_path, {"series": settled}, text)).series.ssb[0] == expected


@pytest.mark.parametrize(
    "row", ["1991,1,234,500", "1991,500", "19g1,1,2", "1991,12 t,3", "1991,1e999,3"]
)
def test_a_row_whose_fields_may_have_slid_is_refused_by_line(tmp_path, row):
    with pytest.raises(fishref.InputError, match="line 3"):
        make_stock(tmp_path, series=f"year,ssb,recruits\n1990,1,2\n{row}\n1992,1,2\n1993,1,2\n")


def test_what_was_skipped_is_reported(tmp_path):
    text = f"Plaice\n{series_csv()}Mean,1,2\nSource: ICES\n"
    notes = assumed(fishref.fit_sr(make_stock(tmp_path, series=text), bootstrap=0), "input")
    assert "above the header on line 2" in notes
    assert "skipped at line 15-16" in notes


def test_ages_in_rows_under_a_corner_that_says_year(tmp_path):
    table = "Year,1990,1991,1992\n1,1,1,1\n2,2,2,2\n3,3,3,3\n"
    biology = data_of(make_stock(tmp_path, stock_a(stock_weight="w.csv"), w=table)).biology
    assert biology.mean("stock_weight").tolist() == [1, 2, 3]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_stock_file_in_another_encoding(tmp_path, encoding):
    (tmp_path / "stock.yaml").write_bytes("name: Þorskur\r\n".encode(encoding))
    assert fishref.load_stock(tmp_path).name == "Þorskur"


def test_another_code_page_draws_a_warning(tmp_path):
    stock = make_stock(tmp_path, series=f"Треска\n{series_csv()}".encode("cp1251"))
    assert warned(fishref.fit_sr(stock, bootstrap=0), "may be garbled")


def test_a_workbook_needs_its_sheet_named_rightly(tmp_path):
    book = Dialect(delimiter="xlsx").table(["year", "ssb", "recruits"], [[1990, 1.5, 2.5]])
    assert data_of(make_stock(tmp_path, {"series": {"sheet": "sheet"}}, book)).series.ssb[0] == 1.5
    with pytest.raises(fishref.InputError, match=r"no sheet named Data.\nChoose among Sheet"):
        make_stock(tmp_path, {"series": {"sheet": "Data"}}, book)


@needs_shared
def test_the_hake_workbook_with_its_f_summed_over_two_sheets(tmp_path):
    import pandas

    path = AS_SAVED / "other" / "HKE2017.xlsx"

    def sheet(name):
        return {"file": str(path), "sheet": name}

    sheets = {"natural_mortality": "m", "maturity": "mat", "stock_weight": "wt", "numbers": "n"}
    at_age = {key: sheet(name) for key, name in sheets.items()}
    at_age["fishing_mortality"] = {"sum": [sheet("f_land"), sheet("f_disc")]}
    stock = make_stock(tmp_path, {"at_age": at_age})
    expected = sum(pandas.read_excel(path, name, index_col=0) for name in ("f_land", "f_disc"))
    np.testing.assert_allclose(
        data_of(stock).biology.tables["fishing_mortality"].values, expected.T
    )
    assert fishref.flim(stock, bootstrap=0).value("flim", "ricker") > 0
    with pytest.raises(fishref.InputError, match="sheets with data"):
        fishref.load_stock(write_stock(tmp_path, stock_a(maturity=str(path))))


@needs_shared
def test_the_other_one_off_files(tmp_path):
    other = AS_SAVED / "other"
    keys = stock_a(maturity=str(other / "maa_pma.csv"), stock_weight=str(other / "waa_pma.csv"))
    biology = data_of(make_stock(tmp_path, keys | {"ages": {}})).biology
    assert biology.tables["stock_weight"].values[0, :2].tolist() == [40, 100]
    assert biology.tables["maturity"].years[[0, -1]].tolist() == [1982, 2011]
    assert (
        fishref.fit_sr(fishref.load_stock(other / "SockeyeSR.csv", lag=0)).value("n", "ricker")
        == 28
    )
    assert data_of(fishref.load_stock(other / "herdata.csv", lag=1)).series.ssb[1] == 1683199


@pytest.mark.parametrize("mark", [";", "\t"])
def test_decimal_commas_among_columns_of_text(tmp_path, mark):
    rows = [["name", "area", "gear", "note", "year", "ssb", "r"]]
    rows += [
        ["cod", "north", "trawl", "none", str(year), "NA", "3,5"] for year in range(1990, 1996)
    ]
    series = data_of(make_stock(tmp_path, series="\n".join(map(mark.join, rows)))).series
    assert series.recruits.tolist() == [3.5] * 6
