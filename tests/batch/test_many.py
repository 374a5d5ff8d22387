import os
import pty
import subprocess
import sys

import joblib
import pytest
from helpers import COD, SALMON, STOCKS, run

import fishref


class Counting(joblib.parallel.ThreadingBackend):
    """Stands for a user's own back end. Like some, it cannot give results one by one."""

    supports_return_generator = False
    calls = 0

    def submit(self, *args, **kwargs):
        self.calls += 1
        return super().submit(*args, **kwargs)


def test_a_users_own_back_end_is_honoured_and_one_stock_needs_none():
    backend, stocks = Counting(), fishref.load_stocks(COD, SALMON)
    with joblib.parallel_config(backend, n_jobs=2):
        fishref.analyse("flim", stocks[0], bootstrap=0)
        assert backend.calls == 0
        result = fishref.analyse(fishref.flim, stocks, bootstrap=0)
    assert backend.calls == 2
    assert result.rows == [row for stock in stocks for row in fishref.flim(stock, bootstrap=0).rows]


def test_a_stock_that_fails_or_lacks_data_is_in_the_result(tmp_path):
    result = fishref.analyse("spr", [COD, SALMON, tmp_path / "absent.yaml"])
    assert result.row("spr0", stock="Simulated salmon").status == "skipped"
    assert [error.stock for error in result.errors] == ["absent.yaml"]
    with pytest.raises(fishref.OptionError, match="Did you mean --percent"):
        fishref.analyse("spr", COD, percnt=30)


def test_workers_change_no_byte_and_a_pipe_gets_no_progress_bar(tmp_path):
    words = ["fit-sr", COD, tmp_path / "absent.yaml", SALMON, "--format", "json"]
    command = [sys.executable, "-m", "fishref", *words, "--jobs", "2"]
    parallel, serial = subprocess.run(command, capture_output=True, text=True), run(*words)
    assert (parallel.returncode, parallel.stdout, parallel.stderr) == (
        1,
        serial.stdout,
        serial.stderr,
    )


def test_a_terminal_gets_a_progress_bar():
    leader, follower = pty.openpty()
    command = [sys.executable, "-m", "fishref", "flim", STOCKS / "greenland-halibut"]
    subprocess.run(
        command,
        stdout=subprocess.DEVNULL,
        stderr=follower,
        env=os.environ | {"TERM": "xterm"},
        check=True,
    )
    os.close(follower)
    shown = os.read(leader, 10_000)
    os.close(leader)
    assert b"Stocks" in shown
