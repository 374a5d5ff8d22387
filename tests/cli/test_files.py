import csv
import io
import json

import jsonschema
import pytest
import yaml
from helpers import (
    COD,
    RECRUITS,
    SSB,
    STOCKS,
    few_draws,
    run,
    run_json,
    series_csv,
    stock_a,
    write_stock,
)

import fishref
from fishref.analyses.registry import STOCK_ANALYSES


def test_validate_gives_all_the_problems_at_once(tmp_path):
    keys = stock_a(maturity=[0, 2, 1], stock_weight="absent.csv") | {
        "speceis": "x",
        "female_fraction": 3,
    }
    keys["series"] = {"lag": None}
    outcome = run("validate", write_stock(tmp_path, keys, series_csv() + "1990,1,1\n"))
    assert outcome.exit_code == 1
    for phrase in (
        "`speceis`",
        "`female_fraction`",
        "absent.csv",
        "2 at age 2",
        "appears twice",
        "lag is missing",
    ):
        assert phrase in outcome.stderr


def test_validate_shows_tables_lag_and_what_each_command_needs(tmp_path):
    said = " ".join(run("validate", COD).stdout.split())
    assert "spawners of 1975 pair with recruits listed in 1977" in said
    assert "numbers 1975-2024 2-12+ 0" in said
    rows = {
        r["basis"]: r for r in run_json("validate", write_stock(tmp_path, stock_a()))["results"]
    }
    assert (rows["spr"]["status"], rows["msy"]["status"]) == ("ok", "skipped")
    assert "series.file" in rows["msy"]["note"]


def test_validate_finds_suspect_units_and_values_that_only_an_analysis_refuses(tmp_path):
    assert "Check `units`" in " ".join(
        run(
            "validate", write_stock(tmp_path, stock_a(), series_csv(SSB, RECRUITS * 1000))
        ).stderr.split()
    )
    outcome = run(
        "validate", write_stock(tmp_path, stock_a(), series_csv(SSB, RECRUITS * (SSB != 400)))
    )
    assert (outcome.exit_code, outcome.stderr.count("is 0 in 1993")) == (1, 1)


def test_init_writes_a_file_that_loads_and_keeps_an_existing_one(tmp_path):
    assert run("init", "--out", tmp_path).exit_code == 0
    assert fishref.load_stock(tmp_path).name == "My stock"
    assert run("init", "--out", tmp_path).exit_code == 1


def test_init_fills_in_from_a_table_but_does_not_guess_the_lag(tmp_path):
    (tmp_path / "cod.csv").write_text(series_csv().replace("ssb", "SSB (tonnes)"))
    assert "series.lag" in run("init", tmp_path / "cod.csv", "--out", tmp_path / "a").stderr
    assert "lag is missing" in run("fit-sr", tmp_path / "a").stderr
    run("init", tmp_path / "cod.csv", "--out", tmp_path / "b" / "cod.yaml", "--lag", 0)
    row = fishref.fit_sr(fishref.load_stock(tmp_path / "b")).row("beta", "ricker")
    assert (row.stock, row.value, row.unit) == ("cod", pytest.approx(0.001), "1/t")


def test_init_says_which_column_it_did_not_find(tmp_path):
    table = tmp_path / "cod.csv"
    table.write_text(series_csv())
    assert "Warning" not in run("init", table, "--lag", 0, "--out", tmp_path / "a").stderr
    table.write_text(series_csv().replace("recruits", "Young fish"))
    said = " ".join(run("init", table, "--lag", 0, "--out", tmp_path / "b").stderr.split())
    assert "add `recruits: HEADER` to `series.columns`" in said


def test_the_schema_takes_every_example_and_every_line_of_init_but_no_misspelling(tmp_path):
    checker = jsonschema.Draft202012Validator(json.loads(run("schema").stdout))
    run("init", "--out", tmp_path)
    started = (tmp_path / "stock.yaml").read_text()
    uncommented = "\n".join(
        line.replace("# ", "", 1) if line.lstrip().startswith("#") else line
        for line in started[started.index("format:") :].splitlines()
    )
    for text in (started, uncommented, *(path.read_text() for path in STOCKS.rglob("*.yaml"))):
        for document in filter(None, yaml.safe_load_all(text)):
            checker.validate(document)
    assert not checker.is_valid({"name": "x", "ages": {"frist": 1}})


def test_the_examples_run_where_they_are_copied(tmp_path):
    assert run("examples", tmp_path).exit_code == 0
    assert run("flim", tmp_path / "stocks" / "simulated-cod").stdout == run("flim", COD).stdout
    assert run("examples", tmp_path).exit_code == 1


@pytest.mark.parametrize("name", ["=1+1", "[/bold]", "../up", "$\\frac$"])
def test_a_stocks_name_stays_text_in_every_output(tmp_path, name):
    path = write_stock(
        tmp_path / "in", stock_a(fishing_mortality=0.3) | {"name": name}, series_csv()
    )
    for command, analysis in STOCK_ANALYSES.items():
        assert name in run(command, path, *few_draws(analysis)).stdout
    assert name in run("validate", path).stdout
    assert run_json("spr", path)["results"][0]["stock"] == name
    cell = next(csv.DictReader(io.StringIO(run("spr", path, "--format", "csv").stdout)))["stock"]
    assert cell == ("'=1+1" if name == "=1+1" else name)
    heading = run("spr", path, "--format", "markdown").stdout.splitlines()[0]
    assert heading.startswith("# " + "".join("\\" * (c in "[]$\\") + c for c in name))
    out = tmp_path / "deep" / "out"
    assert run("spr", path, "--plot", "--plot-format", "svg", "--out", out).exit_code == 0
    (figure,) = tmp_path.rglob("*.svg")
    assert (figure.parent, f"<!-- {name}: per recruit -->" in figure.read_text()) == (out, True)
    (tmp_path / "many.csv").write_text(f"stock,year,ssb,r\n{name},1990,1,1\n")
    run("import", "table", tmp_path / "many.csv", "--lag", 0, "--out", out)
    assert fishref.load_stock(out).name == name
