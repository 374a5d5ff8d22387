"""Columns and samples as people keep them, and errors whose advice works to the letter."""

import re
import shlex

import numpy as np
import openpyxl
import pytest
from helpers import (
    RECRUITS,
    SSB,
    as_csv,
    assumed,
    make_stock,
    run,
    run_json,
    series_csv,
    stock_a,
    warned,
    write_stock,
)

import fishref
from fishref.tables import grid, limits

YEARS = list(range(1990, 2002))
FIT = ["--model", "ricker", "--bootstrap", 0]


def table(**columns):
    return as_csv(columns, zip(*columns.values(), strict=True))


def written(folder, text, encoding="utf-8"):
    (folder / "t.csv").write_text(text, encoding=encoding)
    return folder / "t.csv"


def alphas(data):
    return [row["value"] for row in data["results"] if row["quantity"] == "alpha"]


def brood(**recruits):
    return table(brood_year=YEARS, spawners=SSB, **recruits)


RIGHT = {
    "a total beside an age": brood(Rec_Age3=0.6 * RECRUITS, Rec_total=RECRUITS),
    "an exact name beside ages": brood(r2=RECRUITS / 9, r3=RECRUITS / 3, recruits=RECRUITS),
    "a ratio beside a total": brood(
        **{"Recruits (per spawner)": RECRUITS / SSB, "Total Return": RECRUITS}
    ),
    "a component beside a total": brood(wild_recruits=RECRUITS / 2, total_recruits=RECRUITS),
    "ages alone": brood(R3=0.25 * RECRUITS, R4=0.75 * RECRUITS),
    "European ages": brood(**{"1.2": 0.25 * RECRUITS, "1.3": 0.75 * RECRUITS}),
    "an exact name beside a new spelling": table(
        year=YEARS, ssb=SSB, sb=SSB * 2, recruits=RECRUITS
    ),
    "stock for spawners": table(year=YEARS, stock=SSB, recruits=RECRUITS),
    "no year": table(stock=SSB, recruits=RECRUITS),
    "seasons": series_csv(years=[f"{y}/{(y + 1) % 100:02}" for y in YEARS]),
    "long seasons": series_csv(years=[f"{y}-{y + 1}" for y in YEARS]),
    "French": table(**{"Ann\u00e9e": YEARS, "Biomasse f\u00e9conde": SSB, "Recrutement": RECRUITS}),
    "Norwegian": table(**{"\u00c5r": YEARS, "Gytebestand (tonn)": SSB, "Rekruttering": RECRUITS}),
}


@pytest.mark.parametrize("text", RIGHT.values(), ids=RIGHT)
def test_the_whole_is_read(tmp_path, text):
    assert alphas(run_json("fit-sr", written(tmp_path, text), "--lag", 0, *FIT)) == pytest.approx(
        [4]
    )


@pytest.mark.parametrize(
    ("encoding", "header"),
    [("cp932", "年,親魚量,加入量"), ("cp1252", "A\u00f1o,Desovantes,Reclutas")],
)
def test_code_pages(tmp_path, encoding, header):
    path = written(tmp_path, series_csv().replace("year,ssb,recruits", header), encoding)
    assert alphas(run_json("fit-sr", path, "--lag", 0, *FIT)) == pytest.approx([4])


def test_a_brood_is_left_out_only_if_its_blank_ages_matter(tmp_path):
    parts = {"R3": 0.6 * RECRUITS, "R4": 0.39 * RECRUITS, "R5": 0.01 * RECRUITS}
    parts["R4"][-1] = parts["R5"][-2:] = np.nan
    result = fishref.fit_sr(make_stock(tmp_path, {}, brood(**parts)), model="ricker", bootstrap=0)
    found = [record["recruits"] for record in result.tables["years"][-2:]]
    assert found == [pytest.approx(0.99 * RECRUITS[-2]), None]


def test_a_list_of_columns_is_added_and_codes_are_missing(tmp_path):
    first = [*RECRUITS[:-2] / 2, 99999, "x"]
    keys = {"series": {"columns": {"recruits": ["a", "b"]}, "missing": [99999, "x"]}}
    result = fishref.fit_sr(
        make_stock(tmp_path, keys, brood(a=first, b=RECRUITS / 2)), model="ricker"
    )
    assert (result.value("alpha"), result.value("n")) == (pytest.approx(4), 10)


@pytest.mark.parametrize(
    ("text", "lag", "warning"),
    [
        (series_csv(recruits=[*RECRUITS[:-2], -989898, -989898]), 0, "-989898 comes 2 times"),
        (table(Year=YEARS, Spawners=SSB, Returns=RECRUITS), 0, "return year"),
        (table(**{"Year": YEARS, "SSB": SSB, "R (age 3)": RECRUITS}), 1, "should be 3"),
        (brood(R4=RECRUITS), 0, "one age class"),
    ],
)
def test_what_may_be_misread_draws_a_warning(tmp_path, text, lag, warning):
    stock = fishref.load_stock(written(tmp_path, text), lag=lag)
    assert warned(fishref.fit_sr(stock, bootstrap=0), warning)


def two_sheets(folder):
    book = openpyxl.Workbook()
    for sheet in (book.active, book.create_sheet("Other run")):
        for row in [("year", "ssb", "recruits"), *zip(YEARS, SSB, RECRUITS, strict=True)]:
            sheet.append(row)
    book.save(folder / "t.xlsx")
    return folder / "t.xlsx"


NEEDS_ADVICE = {
    "a component": brood(wild_recruits=RECRUITS),
    "two unknown names": table(year=YEARS, adults=SSB, AEQ_recruitment=RECRUITS),
    "an unknown year": table(when=YEARS, ssb=SSB, recruits=RECRUITS),
    "two alike": table(year=YEARS, ssb=SSB, spawners=SSB, recruits=RECRUITS),
    "two runs": table(
        **{"year": YEARS * 2, "Model run": ["a b"] * 12 + ["c"] * 12},
        ssb=[*SSB] * 2,
        recruits=[*RECRUITS] * 2,
    ),
    "zeros": series_csv([0, 5, *SSB], [5, 0, *RECRUITS]),
    "a mark in doubt": "year;ssb;recruits\n"
    + "".join(f"{y};{y - 1989},100;1,{y - 1800}\n" for y in YEARS),
    "sheets": None,
}


@pytest.mark.parametrize("text", NEEDS_ADVICE.values(), ids=NEEDS_ADVICE)
@pytest.mark.parametrize("command", ["fit-sr", "validate", "import"])
def test_each_option_that_an_error_names_is_enough(tmp_path, text, command):
    path = written(tmp_path, text) if text else two_sheets(tmp_path)
    words = (
        ["import", "table", path, "--force", "--out", tmp_path / "o"]
        if command == "import"
        else [command, path]
    )
    failed = run(*words, "--lag", 0)
    if command == "import" and text == NEEDS_ADVICE["zeros"]:
        assert failed.exit_code == 0  # a zero is an error only in a fit
        return
    options = set(re.findall(r"`(--[^`]+)`", failed.stderr))
    assert (failed.exit_code, bool(options)) == (1, True)
    for option in options:
        assert run(*words, "--lag", 0, *shlex.split(option)).exit_code == 0, option


@pytest.mark.parametrize("text", NEEDS_ADVICE.values(), ids=NEEDS_ADVICE)
def test_each_key_that_an_error_names_is_enough_as_it_is_written(tmp_path, text):
    path = written(tmp_path, text) if text else two_sheets(tmp_path)
    stock = write_stock(tmp_path, {"series": {"file": path.name, "lag": 0}})
    before, keys = stock.read_text(), re.findall(r"`(series\.[^`]+)`", run("fit-sr", stock).stderr)
    assert keys
    for key in keys:
        stock.write_text(f"{before}{key}\n")
        assert run("fit-sr", stock, *FIT).exit_code == 0, key


def test_the_advice_on_a_table_at_age_works_too(tmp_path):
    stock = write_stock(tmp_path, stock_a(maturity="m.csv"), m="age,a,b\n1,1,0\n2,1,1\n3,1,1\n")
    (key,) = re.findall(r"`(at_age\.[^`]+)`", run("spr", stock).stderr)
    stock.write_text(f"{stock.read_text()}{key}\n")
    assert run("spr", stock).exit_code == 0


def test_a_file_read_in_pieces_gives_the_same_stocks_and_line_numbers(tmp_path, monkeypatch):
    rows = [
        (n, y, s, k * r)
        for y, s, r in zip(YEARS, SSB, RECRUITS, strict=True)
        for k, n in enumerate(['"a,b"', "c", "d"], 1)
    ]
    path = written(
        tmp_path, as_csv(["stock", "year", "ssb", "recruits"], [*rows, ("d", 2002, 5, "x")])
    )
    monkeypatch.setattr(grid, "_START", 300)
    monkeypatch.setattr(grid, "_PIECE", 100)
    result = fishref.analyse(
        "fit-sr",
        fishref.load_stocks(path, lag=0, overrides={"series.missing": ["x"]}),
        model="ricker",
        bootstrap=0,
    )
    assert [row.value for row in result.rows if row.quantity == "alpha"] == pytest.approx(
        [4, 8, 12]
    )
    outcome = run("fit-sr", path, "--lag", 0, *FIT)
    assert "d: " in outcome.stderr
    assert "line 38" in outcome.stderr
    monkeypatch.setattr(limits, "ROWS", 20)
    assert "too large" in run("fit-sr", path, "--lag", 0).stderr


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_empty_cells_count_for_less_against_the_size_limit(tmp_path, monkeypatch, suffix):
    def imported(filler):
        header = ["FishStock", "Year", "StockSize", "Recruitment", *(f"x{n}" for n in range(96))]
        rows = [["cod", *own, *[filler] * 95, 1] for own in zip(YEARS, SSB, RECRUITS, strict=True)]
        path = tmp_path / f"download{filler}{suffix}"
        if suffix == ".csv":
            path.write_text(as_csv(header, rows))
        else:
            book = openpyxl.Workbook()
            for row in (header, *rows):
                book.active.append(row)
            book.save(path)
        return run("import", "sag", path, "--out", tmp_path / f"out{filler}")

    monkeypatch.setattr(grid, "_START", 1000)
    monkeypatch.setattr(limits, "CELLS", 600)  # the table has 1,200
    assert imported("").exit_code == 0
    assert "too large" in imported(1).stderr


def test_very_many_stocks_are_validated_without_running_each(tmp_path):
    rows = [
        (f"s{n}", y, s, r * bool(n))
        for n in range(250)
        for y, s, r in zip(YEARS, SSB, RECRUITS, strict=True)
    ]
    outcome = run(
        "validate",
        written(tmp_path, as_csv(["stock", "year", "ssb", "recruits"], rows)),
        "--lag",
        0,
    )
    assert re.search(r"fit-sr +250 +yes", outcome.stdout)
    assert outcome.stderr.count("Error: ") == 1


# Of 40 fish at each age, 10, 20 and 30 are mature: the logit is exactly ln 3 (age - 2).
GROUPS = [(1, 10), (2, 20), (3, 30)]
SAMPLES = {
    "Freq": as_csv(
        ["year", "age", "mature", "Freq"],
        [(2020, a, m, k if m else 40 - k) for a, k in GROUPS for m in (0, 1)],
    ),
    "the number mature": as_csv(
        ["year", "age", "mature", "n"], [(2020, a, k, 40) for a, k in GROUPS]
    ),
    "letters and no year": as_csv(
        ["age", "maturity"], [(a, "MI"[i >= k]) for a, k in GROUPS for i in range(40)] + [(2, "U")]
    ),
}


@pytest.mark.parametrize("text", SAMPLES.values(), ids=SAMPLES)
def test_samples_as_people_keep_them(tmp_path, text):
    result = fishref.maturity(written(tmp_path, text))
    found = [result.value(name) for name in ("n_fish", "age_slope", "a50")]
    assert found == pytest.approx([120, np.log(3), 2])
    assert run("maturity", tmp_path / "t.csv", "--plot", "--out", tmp_path).exit_code == 0
    keys = stock_a(maturity="maturity-ogives.csv")
    vectors = fishref.spr(make_stock(tmp_path, keys)).tables["vectors"]
    assert [record["maturity"] for record in vectors] == pytest.approx([0.25, 0.5, 0.75])


def test_a_column_that_may_be_a_count_draws_a_warning(tmp_path):
    result = fishref.maturity(written(tmp_path, SAMPLES["Freq"].replace("Freq", "animals")))
    assert warned(result, "--columns count=animals")


def test_ages_in_quarters_are_refused_by_name(tmp_path):
    with pytest.raises(fishref.InputError, match="counts age in quarters"):
        make_stock(tmp_path, stock_a(maturity="m.csv"), m="Age (quarters),m\n1,0\n2,1\n3,1\n")


def test_a_weight_of_zero_is_none_sampled_or_a_plus_group_that_moved(tmp_path):
    zeros = "year,1,2,3\n2000,1,2,3\n2001,1,0,3\n2002,0,2,3\n"
    result = fishref.spr(make_stock(tmp_path, stock_a(catch_weight="w.csv"), w=zeros))
    assert [r["catch_weight"] for r in result.tables["vectors"]] == pytest.approx([2 / 3, 2, 3])
    assert warned(result, "none sampled")
    padded = "year,1,2,3\n2000,1,2,3\n2001,1,2,0\n2002,1,2,0\n"
    with pytest.raises(fishref.InputError, match=r"plus group is 2.*\n.*ages.last: 2"):
        make_stock(tmp_path, stock_a(stock_weight="w.csv"), w=padded)


def test_a_share_just_over_one_is_rounding(tmp_path):
    result = fishref.spr(make_stock(tmp_path, stock_a(maturity=[1, 1.04, 1])))
    assert result.value("spr0") == pytest.approx(1 / (1 - np.exp(-0.2)))
    assert "maturity of up to 1.04" in assumed(result, "input")
