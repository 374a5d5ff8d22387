"""A data frame in any of R's files is a table."""

import gzip

import numpy as np
import pytest
from helpers import RECRUITS, SSB, make_stock, run, run_json, series_csv, stock_a, write_stock
from r_writer import With, rds, workspace

import fishref
from fishref.tables import limits

NA = -(2**31)
YEARS = np.arange(1990, 1990 + len(SSB))


def frame(columns, rows=None, classes=("data.frame",)):
    count = len(getattr(first := next(iter(columns.values())), "value", first))
    names = np.array([NA, -count]) if rows is None else rows
    return With(columns, {"class": list(classes), "row.names": names})


def pairs(factor=1, **more):
    return frame({"year": YEARS, "ssb": SSB, "recruits": factor * RECRUITS} | more)


def saved(folder, content, name="stock.RData"):
    (folder / name).write_bytes(gzip.compress(content))
    return folder / name


def alpha(path, *more):
    rows = run_json("fit-sr", path, "--lag", 0, "--model", "ricker", "--bootstrap", 0, *more)
    return {row["quantity"]: row["value"] for row in rows["results"]}


@pytest.mark.parametrize("classes", [["data.frame"], ["tbl_df", "tbl", "data.frame"]])
def test_a_frame_or_a_tibble_is_a_table_and_na_is_blank(tmp_path, classes):
    years, recruits = YEARS.copy(), np.where(YEARS == 1993, np.nan, RECRUITS)
    table = frame(
        {"year": years, "ssb": np.where(YEARS == 1995, NA, SSB.astype(int)), "R": recruits},
        None,
        classes,
    )
    found = alpha(saved(tmp_path, rds(table), "pairs.rds"))
    assert (found["alpha"], found["n"]) == pytest.approx((4, 10))


def test_a_factor_stands_for_its_labels_and_other_conditions_choose_rows(tmp_path):
    river = With(np.array([2, 1] * 6), {"levels": ["Avon", "Tay"], "class": "factor"})
    years = With(np.arange(12, 0, -1), {"levels": YEARS[::-1].astype(str), "class": "factor"})
    path = saved(tmp_path, workspace({"a": pairs(water=river, year=years), "b": pairs(2)}))
    rows = run_json("fit-sr", path, "--lag", 0, "--where", "object=a,water=Tay")["tables"]["years"]
    assert sorted({row["year"] for row in rows}) == YEARS[::2].tolist()


def test_row_names_can_be_the_years(tmp_path):
    table = frame({"ssb": SSB, "recruits": RECRUITS}, YEARS.astype(str))
    stock = fishref.load_stock(saved(tmp_path, rds(table)), lag=1)
    assert fishref.fit_sr(stock, bootstrap=0).tables["years"][0]["year"] in (1989, 1990)


def test_of_several_frames_one_must_be_chosen_and_that_advice_works(tmp_path):
    path = saved(tmp_path, workspace({"north": pairs(), "runs": {"south": pairs(2)}}))
    said = " ".join(run("fit-sr", path, "--lag", 0).stderr.split())
    assert "north and runs$south" in said
    assert "--where object=north" in said
    assert alpha(path, "--where", "object=north")["alpha"] == pytest.approx(4)
    assert alpha(path, "--where", "object=runs$south")["alpha"] == pytest.approx(8)
    assert "no data frame east" in run("fit-sr", path, "--where", "object=east").stderr


def test_a_known_fit_outranks_a_frame_unless_the_frame_is_named(tmp_path):
    import r_sources

    path = saved(tmp_path, workspace({"fit": r_sources.sam(), "table": pairs()}))
    assert any("read as sam" in str(a["value"]) for a in run_json("spr", path)["assumptions"])
    assert alpha(path, "--where", "object=table")["alpha"] == pytest.approx(4)


def test_a_frame_serves_in_a_stock_file_as_a_series_or_at_age(tmp_path):
    life = frame({"age": np.arange(1, 4), "M": np.full(3, 0.4)})
    saved(tmp_path, workspace({"life": life, "series": pairs()}))
    at_age = {"file": "stock.RData", "where": {"object": "life"}, "column": "M"}
    series = {"file": "stock.RData", "where": {"object": "series"}, "lag": 0}
    stock = make_stock(tmp_path, stock_a(natural_mortality=at_age) | {"series": series})
    assert fishref.spr(stock).value("spr0") == pytest.approx(1 / (1 - np.exp(-0.4)))
    assert fishref.fit_sr(stock, bootstrap=0).value("alpha", "ricker") == pytest.approx(4)


def test_lists_and_matrices_among_the_columns_are_left_out_with_a_word(tmp_path):
    days = With(np.arange(2000.0, 2012), {"class": "Date"})
    table = pairs(notes=tuple(np.ones(2) for _ in YEARS), grid=np.ones((12, 2)), day=days)
    found = run_json("fit-sr", saved(tmp_path, rds(table)), "--lag", 0, "--bootstrap", 0)
    assert any("notes and grid left out" in str(a["value"]) for a in found["assumptions"])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (np.column_stack([YEARS, SSB, RECRUITS]), "no data frame"),
        (frame({"year": YEARS, "ssb": SSB[:5]}), "differ in length"),
        (pairs(river=With(np.full(12, 3), {"levels": ["a"], "class": "factor"})), "levels lack"),
    ],
)
def test_what_is_no_sound_frame_is_refused(tmp_path, content, message):
    outcome = run(
        "import", "table", saved(tmp_path, rds(content)), "--lag", 0, "--out", tmp_path / "o"
    )
    assert message in " ".join(outcome.stderr.split())


def test_the_limits_on_size_and_nesting_hold(tmp_path, monkeypatch):
    deep = pairs()
    for _ in range(limits.R_DEPTH):
        deep = {"inner": deep}
    assert "levels" in run("fit-sr", saved(tmp_path, rds(deep)), "--lag", 0).stderr
    monkeypatch.setattr(limits, "CELLS", 35)
    assert "too large" in run("fit-sr", saved(tmp_path, rds(pairs())), "--lag", 0).stderr


def test_zstd_is_named_with_the_way_round_it(tmp_path):
    (tmp_path / "fit.RData").write_bytes(b"\x28\xb5\x2f\xfd" + bytes(40))
    assert "zstd -d" in " ".join(run("spr", tmp_path / "fit.RData").stderr.split())


def test_status_of_a_bare_table_needs_no_recruits_and_equals_that_of_a_stock_file(tmp_path):
    table = series_csv().replace("recruits", "catch")
    management = {"framework": "dfo", "points": {"lrp": 500, "usr": 1400}}
    path = write_stock(tmp_path, {"name": "series", "management": management}, table)
    bare = run_json("status", tmp_path / "series.csv", "--set", f"management={management}")
    assert bare["results"] == run_json("status", path)["results"]
    assert next(r["value"] for r in bare["results"] if r["quantity"] == "ssb_ratio") == 1050 / 1400
