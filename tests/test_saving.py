"""Files are saved all together or not at all, through Ctrl-C and through a kill."""

import subprocess
import sys
from pathlib import Path

import pytest
from helpers import COD, run

from fishref.saving import save

KILLED = """
import os, pathlib, sys
from fishref.saving import save
moves, move = iter(range(99)), pathlib.Path.replace
pathlib.Path.replace = lambda *both: os._exit(9) if next(moves) == int(sys.argv[2]) else move(*both)
save({pathlib.Path(sys.argv[1], name): "new" for name in ("a", "inner/b", "c")})
"""


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): p.is_file() and p.read_text() for p in folder.rglob("*")
    }


@pytest.fixture
def folder(tmp_path):
    for name in "ac":
        (tmp_path / name).write_text("old")
    return tmp_path


@pytest.mark.parametrize("step", range(6))
def test_ctrl_c_at_any_move_undoes_them_all(folder, monkeypatch, step):
    moves, move = iter(range(99)), Path.replace

    def interrupted(*both):
        if next(moves) == step:
            raise KeyboardInterrupt
        return move(*both)

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        save({folder / name: "new" for name in ("a", "inner/b", "c")})
    assert contents(folder) == {"a": "old", "c": "old"}


@pytest.mark.parametrize("step", [0, 2, 5])
def test_after_a_kill_the_next_run_clears_up_and_says_so(folder, step):
    assert subprocess.run([sys.executable, "-c", KILLED, folder, str(step)]).returncode == 9
    assert "Cleared what an interrupted run left" in run("spr", COD, "--out", folder).stderr
    left = {name: text for name, text in contents(folder).items() if not name.startswith("spr-")}
    assert left == {"a": "old", "c": "old"}
