"""Every value that a peer program or a separate calculation gives for the real stocks."""

import functools

import pytest
from helpers import REFERENCE, needs_shared, read_csv, run_json

from fishref.analyses.registry import STOCK_ANALYSES

EXPECTED = [
    pytest.param(
        path.parent, row, id=f"{path.parent.name}-{row['command']}-{row['quantity']}-{row['basis']}"
    )
    for path in sorted(REFERENCE.glob("*/expected.csv"))
    for row in read_csv(path)
    if row["command"].split()[0] in STOCK_ANALYSES
]


@functools.cache
def rows_of(folder, command):
    name, *options = command.split()
    results = run_json(name, folder, *options)["results"]
    return {(row["quantity"], row["basis"]): row for row in results}


@needs_shared
@pytest.mark.parametrize(("folder", "expected"), EXPECTED)
def test_reference_value(folder, expected):
    row = rows_of(folder, expected["command"])[expected["quantity"], expected["basis"]]
    if expected["value"] == "undefined":
        assert (row["status"], row["value"]) == ("undefined", None)
    else:
        tolerance = float(expected["relative_tolerance"])
        assert row["value"] == pytest.approx(float(expected["value"]), rel=tolerance, abs=0)


@needs_shared
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_simulated_values_hold_for_other_seeds(seed):
    rows = [each.values for each in EXPECTED if each.values[1]["command"].startswith("simulate")]
    assert len(rows) == 18
    for folder, expected in rows:
        test_reference_value(folder, expected | {"command": f"{expected['command']} --seed {seed}"})
