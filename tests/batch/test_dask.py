"""A Dask cluster as joblib's back end, on this machine alone."""

import json
import subprocess
import sys

import pytest
from helpers import COD, SALMON, write_stock

import fishref

# In a process of its own, so that a hang fails the test and no thread outlives it.
SCRIPT = """
import json, sys
import fishref, joblib
from distributed import Client

if __name__ == "__main__":
    local = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with Client(dashboard_address=None, **local) as client, joblib.parallel_config("dask"):
        paths = sys.argv[1:]
        given = [paths, [*fishref.load_stocks(paths[:3]), paths[3]]]
        results = [fishref.analyse(fishref.flim, stocks, bootstrap=50) for stocks in given]
        done = sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values())
    print(json.dumps([done, *([own.rows, own.errors] for own in results)]))
"""


def test_a_cluster_gives_what_one_process_does_for_paths_and_for_stocks(tmp_path):
    pytest.importorskip("distributed")
    salmon = {"name": "short", "life_history": {"semelparous": True}}
    fails_to_run = write_stock(tmp_path / "a", salmon, "year,ssb,recruits\n1990,1,2\n")
    fails_to_load = write_stock(tmp_path / "b", {"name": "faulty", "colour": "red"})
    paths = [COD, SALMON, fails_to_run, fails_to_load]
    (tmp_path / "use.py").write_text(SCRIPT)
    command = [sys.executable, tmp_path / "use.py", *paths]
    outcome = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True)
    alone = fishref.analyse(fishref.flim, paths, bootstrap=50)
    done, *results = json.loads(outcome.stdout)
    assert done >= 2
    assert [stock for stock, _ in alone.errors] == ["short", "faulty"]
    assert results == json.loads(json.dumps([[alone.rows, alone.errors]] * 2))
