"""Full and closed output, Ctrl-C, and the width of errors."""

import os
import signal
import subprocess
import sys

import pytest
from helpers import COD, SALMON, run, write_stock

from fishref.cli import delivery

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and signals")

# Every command line in one process, since starting one for each would take most of a minute.
EVERY_COMMAND = """
import sys
from fishref.cli.main import app, main
from typer.main import get_command

lines = [["--help"], ["--version"], ["schema"], ["validate", sys.argv[2]]]
lines += [[name, "--help"] for name in list(get_command(app).commands)[:2]]
lines += [["spr", sys.argv[1], "--format", f] for f in ("table", "csv", "json", "markdown")]
start = sys.stdout
for line in lines:
    sys.argv[1:], sys.stdout = line, start
    try:
        main()
    except SystemExit as end:
        print("exit", end.code, file=sys.stderr)
"""


@pytest.mark.parametrize(
    ("output", "code", "cause"),
    [("full", 1, "no space left"), ("closed", 1, "it is closed"), ("left", 0, "")],
)
def test_output_that_cannot_be_written_gives_no_traceback(tmp_path, output, code, cause):
    reader, writer = os.pipe()
    os.close(reader)
    words = [sys.executable, "-c", EVERY_COMMAND, COD, write_stock(tmp_path)]
    redirect = {"full": ">/dev/full", "closed": ">&-", "left": ""}[output]
    done = subprocess.run(
        ["sh", "-c", f'"$@" {redirect}', "sh", *words],
        stdout=writer,
        stderr=subprocess.PIPE,
        text=True,
    )
    os.close(writer)
    assert "Traceback" not in done.stderr, done.stderr
    assert done.stderr.count(f"exit {code}") == 10, done.stderr
    assert done.stderr.count(f"Error: standard output: {cause}") == 10 * code


def test_ctrl_c_while_workers_start_gives_no_traceback(tmp_path):
    # Each worker presses Ctrl-C, for the run's own process group, as its Python starts.
    (tmp_path / "sitecustomize.py").write_text(
        "import os, sys\nif 'LokyProcess-1' in sys.orig_argv:\n"
        f"    os.killpg(0, {int(signal.SIGINT)})\n"
    )
    path = os.pathsep.join(filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")]))
    done = subprocess.run(
        [sys.executable, "-m", "fishref", "flim", COD, SALMON, "--jobs", "2"],
        env=os.environ | {"PYTHONPATH": path},
        capture_output=True,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert (done.returncode, done.stderr.strip()) == (130, "")


def test_an_error_fits_the_terminal_and_keeps_a_path_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(delivery, "message_width", lambda: 40)
    path = write_stock(tmp_path / "North Sea cod")
    lines = run("spr", path).stderr.splitlines()
    assert sum(str(path) in line for line in lines) == 1
    assert max(len(line) for line in lines if str(path) not in line) <= 40


def test_a_missing_key_is_named_once(tmp_path):
    outcome = run("spr", write_stock(tmp_path))
    assert outcome.exit_code == 1
    assert (outcome.stdout + outcome.stderr).count("at_age.maturity") == 1


def test_a_fix_that_stocks_share_is_given_once(tmp_path):
    paths = [write_stock(tmp_path / n, {"name": n, "recruitment": {"r0": 5}}) for n in "ab"]
    errors = run("msy", *paths).stderr
    assert all(str(path) in errors for path in paths)
    assert errors.count("Add `recruitment.steepness`") == 1
