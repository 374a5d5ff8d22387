"""An import proves itself, names what it leaves out, and knows each format's variants."""

import re

import numpy as np
import pytest
import sources
from helpers import COD, RECRUITS, SALMON, SSB, STOCKS, as_csv, run, run_json
from sources import CATCH, LANDED, MATURITY, WEIGHT, F, M, lowestoft_file

import fishref
from fishref.analyses.registry import STOCK_ANALYSES
from fishref.stock.model import data_of


def imported(*words):
    outcome = run("import", *words, "--out", words[1].parent / "out")
    assert outcome.exit_code == 0, outcome.stderr
    return words[1].parent / "out", " ".join((outcome.stdout + outcome.stderr).split())


def folder_of(tmp_path, files):
    (tmp_path / "in").mkdir()
    for name, text in files.items():
        (tmp_path / "in" / name).write_text(text)
    return tmp_path / "in"


def yearly(values):
    return np.tile(values, (12, 1))


@pytest.mark.parametrize("prefix", ["", "cod_", "gbcod"])
def test_sams_names_outrank_titles_and_codes(tmp_path, prefix):
    tables = {
        "cn": CATCH,
        "cw": WEIGHT * 2,
        "lw": WEIGHT * 3,
        "sw": WEIGHT,
        "lf": LANDED,
        "nm": M,
        "mo": MATURITY,
        "pm": np.full(4, sources.M_BEFORE),
        "pf": np.full(4, sources.F_BEFORE),
    }
    files = {
        f"{prefix}{name}.dat": lowestoft_file(
            "Mean weight of discards", 2, values if name == "cn" else yearly(values)
        )
        for name, values in tables.items()
    }
    extra = {f"{prefix}cn_F.dat": lowestoft_file("fleet F", 2, F), "notes.md": ""}
    out, said = imported("lowestoft", folder_of(tmp_path, files | extra))
    biology = data_of(fishref.load_stock(out)).biology
    for key, name in {
        "catch_weight": "cw",
        "landings_weight": "lw",
        "landed_fraction": "lf",
        "stock_weight": "sw",
        "natural_mortality": "nm",
        "maturity": "mo",
        "m_before_spawning": "pm",
        "f_before_spawning": "pf",
    }.items():
        assert biology.mean(key) == pytest.approx(tables[name])
    assert "fishing_mortality" not in biology
    assert "notes.md" in said.partition("Not used")[2]


def test_discards_give_the_landed_fraction_and_the_catch_weight(tmp_path):
    files = {
        "a.txt": lowestoft_file("Landings in numbers", 2, CATCH * LANDED),
        "b.txt": lowestoft_file("Mean weight in landings", 3, yearly(WEIGHT * 2)),
        "c.txt": lowestoft_file("Discards in numbers", 22, CATCH * (1 - LANDED)),
        "d.txt": lowestoft_file("Mean weight in discards", 23, yearly(WEIGHT)),
    }
    biology = data_of(
        fishref.load_stock(imported("lowestoft", folder_of(tmp_path, files))[0])
    ).biology
    assert biology.mean("landed_fraction") == pytest.approx(LANDED)
    assert biology.mean("catch_weight") == pytest.approx(WEIGHT * (1 + LANDED))


def test_an_f_that_the_numbers_do_not_bear_out_is_reported(tmp_path):
    def taf(name, f):
        tables = {"natage_sf": sources.N, "tab_fay": f, "natmort": yearly(M)}
        (tmp_path / name).mkdir()
        header = ["Year", 0, 1, 2, 3]
        files = {
            f"{k}.csv": as_csv(header, np.column_stack([sources.YEARS, v]))
            for k, v in tables.items()
        }
        return imported("taf", folder_of(tmp_path / name, files))[1]

    assert "Survival by F + M within 0.001% in all 11 years" in taf("right", F)
    assert "do not give back the source's own figures" in taf("wrong", 2 * F)


def test_taf_tables_by_season_leave_the_series_alone_and_it_loads(tmp_path):
    files = {
        "natage.csv": "Year,Step,0,1\n1990,1,5,4\n1990,2,3,2\n",
        "summary.csv": as_csv(
            ["Year", "SB", "Rec"], zip(range(1990, 2002), SSB, RECRUITS, strict=True)
        ),
    }
    out, said = imported("taf", folder_of(tmp_path, files))
    assert "2 seasons" in said
    assert "add series.lag" in run("fit-sr", out).stderr
    assert run_json("fit-sr", out, "--lag", 0)["results"][0]["value"] == pytest.approx(4)


def test_sag_components_units_and_described_f(tmp_path):
    header = "fishstock,AssessmentComponent,Year,SSB,recruitment,F,recruitment_age,"
    header += "UnitOfRecruitment,fishingPressureDescription"
    rows = [
        ("cod", part, 1990 + i, s, k * r, 0.3, 0, "NE6", "F (ages 1-2)")
        for k, part in enumerate("AB", 1)
        for i, (s, r) in enumerate(zip(SSB, RECRUITS, strict=True))
    ]
    (tmp_path / "sag.csv").write_text(as_csv(header.split(","), rows))
    out, _ = imported("sag", tmp_path / "sag.csv")
    stock = fishref.load_stock(out / "cod-b")
    assert fishref.fit_sr(stock, model="ricker").value("alpha") == pytest.approx(8)
    assert (fishref.replacement(stock).value("f_current"), data_of(stock).units.numbers) == (
        0.3,
        "millions",
    )
    (tmp_path / "sag.csv").write_text("<?xml version='1.0'?><Assessment/>")
    assert "an XML file" in run("import", "sag", tmp_path / "sag.csv", "--out", out).stderr


def test_a_stock_that_would_not_load_is_not_written(tmp_path):
    outcome = run(
        "import", "flr", sources.flr(tmp_path), "--set", "ages.fbar=[7,9]", "--out", tmp_path / "o"
    )
    assert (outcome.exit_code, (tmp_path / "o").exists()) == (1, False)


def test_a_join_lets_flim_run_and_the_import_says_so(tmp_path):
    rows = [
        (n, 1990 + i, s, r)
        for n in "abc"
        for i, (s, r) in enumerate(zip(SSB, RECRUITS, strict=True))
    ]
    (tmp_path / "t.csv").write_text(as_csv(["stock", "year", "ssb", "recruits"], rows))
    (tmp_path / "life.csv").write_text(
        "stock;age_at_maturity;life_history.age_at_recruitment;M;unfished_spr;lag;colour\n"
        "a;3;1;0,2;2,5;0;red\nb;3;1;0,2;5;0;red\nc;;;;;0;\nz;;;;;;\n"
    )
    out, said = imported("table", tmp_path / "t.csv", "--join", tmp_path / "life.csv")
    rows = run_json("flim", out, "--estimator", "ricker", "--bootstrap", 0)["results"]
    assert [r["value"] for r in rows if r["quantity"] == "slope"] == pytest.approx([10, 20])
    assert re.search(r"flim 2 of 3 stocks", said)
    assert ("colour" in said, "has z" in said) == (True, True)


@pytest.mark.parametrize(
    "path", [COD, SALMON, STOCKS / "clark-1991/typical.yaml", STOCKS / "greenland-halibut"]
)
def test_what_an_analysis_says_that_it_lacks_is_what_stops_it(path):
    stock = fishref.load_stocks(path)[0]
    for command, analysis in STOCK_ANALYSES.items():
        rows = fishref.analyse(command, stock, **analysis.quick).rows
        assert bool(analysis.lacks(data_of(stock))) == (len(rows) == 1), command
