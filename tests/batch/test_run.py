import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from helpers import COD, ROOT, SALMON, STOCKS, read_csv, run, series_csv, stock_a, write_stock

CONFIG = """\
stocks: [{stocks}]
out: ../tables
analyses:
  flim: {{bootstrap: 50}}
  spr: {{percent: [30, 40]}}
  replacement:
"""
M = "year,1,2,3\n2000,0.2,0.2,0.2\n2001,0.2,0.2,0.2\n"
FISHREF = [sys.executable, "-m", "fishref"]


@pytest.fixture
def project(tmp_path):
    for name in ("=a", "b"):
        keys = stock_a(natural_mortality="m.csv") | {"name": name, "average_years": 1}
        write_stock(tmp_path / "stocks" / name.strip("="), keys, series_csv(), m=M)
    shutil.copytree(SALMON, tmp_path / "stocks" / "salmon")
    (tmp_path / "configs").mkdir()
    config = tmp_path / "configs" / "all.yaml"
    config.write_text(CONFIG.format(stocks="../stocks/*/stock.yaml"))
    assert run("run", config).exit_code == 0
    return config


def tables(config):
    return {path.name: path.read_bytes() for path in (config.parents[1] / "tables").iterdir()}


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def check(config):
    before, outcome = tables(config), run("run", config, "--check")
    assert tables(config) == before
    return outcome.exit_code, " ".join(outcome.stdout.split())


def test_the_tables_hold_the_results_and_the_record(project):
    out = project.parents[1] / "tables"
    rows = {
        (r["command"], r["stock"], r["quantity"], r["basis"]): r
        for r in read_csv(out / "results.csv")
    }
    assert rows["spr", "b", "f_spr40", ""]["value"] == "0.403623"
    assert rows["spr", "Simulated salmon", "spr0", ""]["status"] == "skipped"
    summary = read_csv(out / "summary.csv")
    assert [row["stock"] for row in summary] == ["'=a", "Simulated salmon", "b"]
    assert (summary[2]["f_01"], summary[2]["f_max"], summary[1]["f_01"]) == (
        "0.432456",
        "undefined",
        "",
    )
    record = json.loads((out / "record.json").read_text())
    assert (record["analyses"]["flim"]["seed"], record["analyses"]["spr"]["percent"]) == (
        1995,
        [30, 40],
    )
    assert len(record["inputs"]["b"]["../stocks/b/m.csv"]) == 64
    assert not any(str(out.parent).encode() in content for content in tables(project).values())


def test_the_bytes_do_not_depend_on_workers_order_or_working_folder(project):
    first = tables(project)
    shutil.rmtree(project.parents[1] / "tables")
    project.write_text(CONFIG.format(stocks="../stocks/salmon, ../stocks/b, ../stocks/a"))
    subprocess.run(
        [*FISHREF, "run", "../../configs/all.yaml", "--jobs", "2"],
        cwd=project.parents[1] / "stocks" / "b",
        check=True,
    )
    assert tables(project) == first
    assert check(project)[0] == 0


def test_an_edit_to_m_names_the_file_and_each_result_and_no_other_stock(project):
    edit(project.parents[1] / "stocks" / "b" / "m.csv", "2001,0.2,0.2,0.2", "2001,0.3,0.3,0.3")
    code, said = check(project)
    assert code == 3
    assert "b - ../stocks/b/m.csv changed" in said
    assert "spr spr0 5.51666 3.85830 -30.1%" in said
    assert "spr f_spr40 0.403623 0.743995" in said
    assert "=a" not in said
    assert "salmon" not in said


def test_an_edit_that_moves_nothing_passes_and_is_mentioned(project):
    edit(project.parents[1] / "stocks" / "b" / "m.csv", "2000,0.2", "2000,0.9")
    code, said = check(project)
    assert (code, "with no effect - ../stocks/b/m.csv changed" in said) == (0, True)


def test_rounding_and_line_ends_pass_but_an_edited_table_does_not(project):
    out = project.parents[1] / "tables"
    for path in (*out.iterdir(), project.parents[1] / "stocks" / "b" / "m.csv"):
        path.write_bytes(
            path.read_bytes().replace(b"0.403623", b"0.403624").replace(b"\n", b"\r\n")
        )
    code, said = check(project)
    assert (code, "changed" in said.lower()) == (0, False)
    edit(out / "summary.csv", "0.403624", "0.5")
    assert check(project)[0] == 3
    edit(out / "results.csv", "0.403624", "0.40365")
    assert "were the tables edited?" in check(project)[1]


def test_changed_options_version_and_stocks_are_named(project):
    edit(project, "bootstrap: 50", "bootstrap: 60")
    edit(project.parents[1] / "tables" / "record.json", '"fishref": "', '"fishref": "0.0.')
    edit(project.parents[1] / "stocks" / "b" / "stock.yaml", "name: b", "name: c")
    code, said = check(project)
    assert code == 3
    for phrase in (
        "option bootstrap was 50, and is 60",
        "fishref was 0.0.",
        "c was added",
        "b was removed",
        "interval",
    ):
        assert phrase in said


def test_a_check_with_no_saved_tables_fails(project):
    shutil.rmtree(project.parents[1] / "tables")
    assert run("run", project, "--check").exit_code == 3
    assert not (project.parents[1] / "tables").exists()


def test_a_failed_stock_is_reported_and_the_rest_are_saved(project):
    edit(project.parents[1] / "stocks" / "b" / "m.csv", "2001,0.2", "2001,-1")
    outcome = run("run", project)
    assert (outcome.exit_code, outcome.stderr.count("m.csv, line 3")) == (1, 1)
    assert {row["stock"] for row in read_csv(project.parents[1] / "tables" / "results.csv")} == {
        "'=a",
        "Simulated salmon",
    }


def test_overrides_apply_to_all_analyses_or_to_one(project):
    edit(project, "out:", "set: {at_age.natural_mortality: 0.3}\nout:")
    edit(project, "  replacement:", "  replacement: {set: [at_age.natural_mortality=0.2]}")
    edit(project, "../stocks/*/stock.yaml", "../stocks/b")
    assert run("run", project).exit_code == 0
    rows = read_csv(project.parents[1] / "tables" / "results.csv")
    assert {r["command"]: r["value"] for r in rows if r["quantity"] == "spr0"} == {
        "flim": "3.8583",
        "spr": "3.8583",
        "replacement": "5.51666",
    }


@pytest.mark.parametrize(
    ("old", "new", "phrase"),
    [
        ("stock.yaml]", "stock.yaml, ../twin]", "also that of the stock at"),
        ("*/stock.yaml", "*.yml", "line 1: ../stocks/*.yml matches nothing"),
        ("flim:", "flin:", "line 4: flin is not an analysis of one stock.\nDid you mean flim?"),
        ("percent", "percnt", "line 5: spr has no option percnt.\nDid you mean percent?\n"),
        ("[30, 40]", "[120]", "line 5: percent must be"),
        ("../tables", "../stocks/b/m.csv/tables", "nothing can be written here"),
        ("out:", "uot:", "`uot` is not a known key"),
    ],
)
def test_a_faulty_configuration_is_a_plain_error_before_any_work(
    project, monkeypatch, old, new, phrase
):
    monkeypatch.setattr("fishref.batch.regenerate.execute", pytest.fail)
    write_stock(project.parents[1] / "twin", {"name": "b"})
    edit(project, old, new)
    outcome = run("run", project)
    assert (outcome.exit_code, phrase in outcome.stderr) == (1, True), outcome.stderr


def group_members(leader):
    fields = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            fields.append(stat.read_text().rpartition(")")[2].split())
        except OSError:
            continue
    return [each for each in fields if int(each[2]) == leader and each[0] != "Z"]


def wait_until(condition):
    for _ in range(600):
        if condition():
            return True
        time.sleep(0.05)
    return False


@pytest.mark.skipif(sys.platform != "linux", reason="it finds processes in /proc")
@pytest.mark.parametrize("way", ["SIGKILL", "SIGINT"])
def test_a_stopped_run_leaves_the_tables_whole_and_no_worker(project, way):
    before = tables(project)
    edit(project, "flim: {bootstrap: 50}", "fit-sr: {bootstrap: 100000, errors: ar1}")
    process = subprocess.Popen(
        [*FISHREF, "run", project, "--jobs", "2"],
        start_new_session=True,
        # A test run in the background would pass on its own deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        stderr=subprocess.PIPE,
        text=True,
    )
    try:
        # Two workers that have each used a second of processor time, in ticks of 10 ms.
        assert wait_until(lambda: sum(int(f[11]) > 100 for f in group_members(process.pid)) >= 2)
        (os.kill if way == "SIGKILL" else os.killpg)(process.pid, getattr(signal, way))
        assert wait_until(lambda: not group_members(process.pid))
    finally:
        if group_members(process.pid):
            os.killpg(process.pid, signal.SIGKILL)
        said = process.communicate()[1]
    assert "Traceback" not in said
    assert tables(project) == before


@pytest.mark.parametrize(
    "words", [["flim", STOCKS / "myers-1995", "--format", "csv"], ["spr", COD], ["schema"]]
)
def test_a_closed_pipe_gives_no_traceback(words):
    reader, writer = os.pipe()
    os.close(reader)
    outcome = subprocess.run([*FISHREF, *words], stdout=writer, stderr=subprocess.PIPE, text=True)
    os.close(writer)
    assert all(line.startswith(("Warning: ", "  ")) for line in outcome.stderr.splitlines())
    assert outcome.returncode == 0


def test_files_saved_in_format_1_still_open_and_check():
    assert run("run", ROOT / "tests" / "format-1" / "config.yaml", "--check").exit_code == 0


def test_tables_that_the_first_release_saved_with_default_options_still_hold(tmp_path):
    folder = shutil.copytree(ROOT / "tests" / "release-0.1.0", tmp_path / "saved")
    outcome = run("run", folder / "config.yaml", "--check")
    assert outcome.exit_code == 0, outcome.stdout
    assert "flim f_loss" in outcome.stdout
    assert "other intervals for flim" in outcome.stdout
    text = (folder / "config.yaml").read_text()
    for old, new in (
        ("flim: {}", "flim: {intervals: ar1}"),
        ("spr: {}", "spr: {percent: [20, 30, 35, 40, 50]}"),
    ):
        (folder / "config.yaml").write_text(text.replace(old, new))
        assert run("run", folder / "config.yaml", "--check").exit_code == 3
