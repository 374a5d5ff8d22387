"""An array of R at the limit, and one element past it, wherever it stands."""

import numpy as np
import pytest
from helpers import run
from r_writer import rds, workspace

from fishref.tables import limits
from fishref.tables.r.objects import NotAsExpected, RObject

LIMIT = 50


@pytest.fixture(autouse=True)
def small_limit(monkeypatch):
    monkeypatch.setattr(limits, "R_VALUES", LIMIT)


def test_the_limit_itself_is_allowed():
    assert len(RObject(np.ones(LIMIT)).numbers) == LIMIT
    with pytest.raises(NotAsExpected, match="over 50 numbers"):
        RObject(np.ones(LIMIT + 1)).array(1)


@pytest.mark.parametrize("count", [LIMIT, LIMIT + 1])
@pytest.mark.parametrize(
    "saved",
    [
        rds,
        lambda array: rds({"x": array}),
        lambda array: workspace({"x": array}),
        lambda array: f"list(x = c({', '.join(map(str, array))}))".encode(),
    ],
)
def test_a_long_array_ends_in_an_error(tmp_path, saved, count):
    path = tmp_path / "long.rds"
    path.write_bytes(saved(np.arange(count) + 0.5))
    outcome = run("import", path, "--out", tmp_path / "out")
    assert outcome.exit_code == 1
    assert outcome.stderr.startswith(f"Error: {path}")
