import csv
import io
import json
import re
import subprocess
import sys

import pytest
from helpers import (
    COD,
    RECRUITS,
    SALMON,
    SSB,
    STOCKS,
    few_draws,
    run,
    run_json,
    series_csv,
    stock_a,
    write_stock,
)

from fishref.analyses.registry import STOCK_ANALYSES

BAD_INPUT = {
    "missing file": (
        stock_a(maturity="matur.csv"),
        series_csv(),
        ["matur.csv", "no such file", "Check the path"],
    ),
    "misspelt key": (
        {"at_aeg": {}},
        series_csv(),
        ["stock.yaml, line 2", "`at_aeg`", "nearest key is `at_age`"],
    ),
    "short list": (
        stock_a(maturity=[0, 1]),
        series_csv(),
        ["stock.yaml, line 9", "lists 2 values", "one value for each age"],
    ),
    "maturity": (
        stock_a(maturity=[0, 1.2, 1]),
        series_csv(),
        ["line 9", "1.2 at age 2", "from 0 to 1"],
    ),
    "negative M": (
        stock_a(natural_mortality=-0.2),
        series_csv(),
        ["line 7", "-0.2 at age 1", "0 or more"],
    ),
    "no lag": (
        stock_a() | {"series": {"lag": None}},
        series_csv(),
        ["stock.yaml, line 11", "lag is missing", "Add `series.lag`"],
    ),
    "zero": (
        stock_a(),
        series_csv(recruits=RECRUITS * (SSB != 400)),
        ["series.csv, line 5", "is 0 in 1993", "series.exclude: [1993]"],
    ),
    "few pairs": (
        stock_a(),
        series_csv(SSB[:3], RECRUITS[:3]),
        ["series.csv", "only 3 pairs", "Add years"],
    ),
}


@pytest.mark.parametrize("command", ["flim", "fit-sr"])
@pytest.mark.parametrize("case", BAD_INPUT)
def test_bad_input_names_the_place_cause_and_fix_and_writes_nothing(tmp_path, case, command):
    keys, series, phrases = BAD_INPUT[case]
    outcome = run(command, write_stock(tmp_path, keys, series), "--out", tmp_path / "out", "--plot")
    assert (outcome.exit_code, outcome.stdout) == (1, "")
    assert [phrase for phrase in phrases if phrase not in outcome.stderr] == []
    assert not (tmp_path / "out").exists()


def test_one_failed_stock_does_not_stop_the_others(tmp_path):
    (tmp_path / "bad.yaml").write_text("name: a\nname: b\n")
    outcome = run("flim", tmp_path / "bad.yaml", COD, tmp_path / "absent.yaml", "--format", "json")
    data = json.loads(outcome.stdout)
    assert outcome.exit_code == 1
    assert {row["stock"] for row in data["results"]} == {"Simulated cod"}
    assert [error["stock"] for error in data["errors"]] == ["bad.yaml", "absent.yaml"]


def test_a_stock_without_the_data_is_skipped_among_others_and_fails_alone():
    halibut = STOCKS / "greenland-halibut" / "north-east-arctic.yaml"
    row = run_json("fit-sr", halibut, COD)["results"][0]
    assert row["status"] == "skipped"
    assert "series.file" in row["note"]
    alone = run("fit-sr", halibut)
    assert alone.exit_code == 1
    assert "series.file" in alone.stderr


@pytest.mark.parametrize(
    "words",
    [["--level", "1.5"], ["--method", "x"], ["--set", "x"], ["--format", "xml"], ["--nope"]],
)
def test_wrong_usage_exits_2(words):
    assert run("flim", COD, *words).exit_code == 2


def test_a_bare_table_needs_a_lag_and_takes_settings():
    assert "`--lag N`" in run("fit-sr", SALMON / "brood.csv").stderr
    bare = run_json(
        "flim", SALMON / "brood.csv", "--lag", 0, "--set", "life_history.semelparous=true"
    )
    assert [row["value"] for row in bare["results"]] == [
        row["value"] for row in run_json("flim", SALMON)["results"]
    ]


def words_of(command):
    words = [command, *few_draws(STOCK_ANALYSES[command])]
    return [*words, "--framework", "npfmc"] if command == "status" else words


@pytest.mark.parametrize("command", STOCK_ANALYSES)
def test_every_format_carries_the_same_result(command, tmp_path):
    data = run_json(*words_of(command), COD)
    assert list(data) == [
        "format",
        "fishref",
        "command",
        "results",
        "tables",
        "assumptions",
        "warnings",
        "errors",
    ]
    text = run(*words_of(command), COD, "--format", "csv", "--out", tmp_path).stdout
    assert text == (tmp_path / f"{command}-results.csv").read_text()
    rows = list(csv.DictReader(io.StringIO(text)))
    assert [float(row["value"]) if row["value"] else None for row in rows] == [
        row["value"] for row in data["results"]
    ]
    assert len({(row["quantity"], row["basis"]) for row in rows}) == len(rows)
    assert all((tmp_path / f"{command}-{name}.csv").exists() for name in data["tables"])
    assert run(*words_of(command), COD, "--format", "markdown").stdout.startswith("# Simulated cod")


@pytest.mark.parametrize("command", STOCK_ANALYSES)
def test_the_terminal_view_fits_80_columns(command):
    for stocks in ([COD], [COD, SALMON, STOCKS / "greenland-halibut"]):
        outcome = run(*words_of(command), *stocks)
        assert outcome.exit_code == 0
        assert "Simulated cod" in outcome.stdout
        assert max(map(len, outcome.stdout.splitlines())) <= 80


@pytest.mark.parametrize("command", STOCK_ANALYSES)
def test_figures_are_saved_under_the_stocks_name_and_show_no_raw_maths(command, tmp_path):
    outcome = run(*words_of(command), COD, SALMON, "--plot-format", "svg", "--out", tmp_path)
    assert outcome.exit_code == 0
    assert list(tmp_path.glob(f"simulated-cod-{command}-*.svg"))
    assert [path.name for path in tmp_path.glob("*.svg") if "mathdefault" in path.read_text()] == []


def test_figures_are_png_by_default(tmp_path):
    assert run("spr", COD, "--plot", "--out", tmp_path).exit_code == 0
    figures = list(tmp_path.glob("simulated-cod-spr-*.png"))
    assert figures
    assert all(path.read_bytes().startswith(b"\x89PNG") for path in figures)


@pytest.mark.parametrize("form", ["svg", "pdf"])
def test_figures_are_the_same_bytes_each_time(form, tmp_path):
    for folder in "ab":
        run(
            "flim",
            SALMON,
            "--project",
            1,
            "--plot",
            "--plot-format",
            form,
            "--out",
            tmp_path / folder,
        )
    first, second = (
        {path.name: path.read_bytes() for path in (tmp_path / f).glob(f"*.{form}")} for f in "ab"
    )
    assert len(first) == 3
    assert first == second


def test_an_input_is_never_overwritten(tmp_path):
    path = tmp_path / "fit-sr-years.csv"
    path.write_text(series_csv())
    outcome = run("fit-sr", path, "--lag", 0, "--out", tmp_path)
    assert outcome.exit_code == 1
    assert "is an input" in outcome.stderr
    assert [each.name for each in tmp_path.iterdir()] == [path.name]
    assert path.read_text() == series_csv()


@pytest.mark.parametrize(
    ("words", "unwanted"),
    [
        (["--help"], "numpy pydantic yaml"),
        (["flim", str(COD)], "scipy pandas matplotlib joblib jinja2"),
    ],
)
def test_a_command_loads_only_what_it_uses(words, unwanted):
    command = [sys.executable, "-X", "importtime", "-m", "fishref", *words]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    loaded = {line.rpartition("|")[2].strip() for line in lines}
    assert "typer" in loaded
    assert not loaded & set(unwanted.split())


@pytest.mark.parametrize("words", [[], ["flim"], ["import"], ["run"]])
def test_the_help_shows_no_python_type(words):
    shown = subprocess.run(
        [sys.executable, "-m", "fishref", *words, "--help"], capture_output=True, text=True
    ).stdout
    assert "Example: fishref" in shown
    assert "<" not in shown


def test_warnings_about_many_stocks_are_grouped_by_kind(tmp_path):
    for count in (6, 7, 8):
        keys = stock_a() | {"name": f"s{count}"}
        write_stock(tmp_path / str(count), keys, series_csv(SSB[:count], RECRUITS[:count]))
    said = " ".join(run("flim", tmp_path).stderr.split())
    assert said.count("pairs. Under 10") == 1
    assert "3 stocks (s6, s7 and s8), such as s6: There are only 6 pairs" in said
    each = run_json("flim", tmp_path)["warnings"]
    assert sum("pairs. Under 10" in warning["message"] for warning in each) == 3


@pytest.mark.parametrize("form", ["table", "markdown"])
@pytest.mark.parametrize("command", ["spr", "forecast", "project"])
def test_the_one_stock_that_is_left_of_several_gets_its_row(tmp_path, command, form):
    (tmp_path / "broken.yaml").write_text("name: Broken\nages: 5\n")
    outcome = run(command, COD, tmp_path / "broken.yaml", "--format", form)
    assert outcome.exit_code == 1
    assert "broken.yaml" in outcome.stderr
    assert re.search(r"^(\| )?Simulated cod +.*\d", outcome.stdout, re.MULTILINE)
