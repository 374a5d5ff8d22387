import csv
import shutil

import pytest
from helpers import ROOT, read_csv, run

import fishref


@pytest.fixture
def saved(tmp_path):
    return shutil.copytree(ROOT / "tests" / "release-0.2.0", tmp_path / "saved")


def test_tables_of_the_second_release_hold_beside_new_rows_and_intervals(saved):
    outcome = run("run", saved / "config.yaml", "--check")
    assert outcome.exit_code == 0, outcome.stdout
    assert "intervals where these have none: kernel-risk probability" in outcome.stdout


@pytest.mark.parametrize(
    ("cells", "exit_code"),
    [({"value": "0.9"}, 3), ({"lower": "0.01", "upper": "0.9"}, 3), ({"note": "other words"}, 0)],
)
def test_a_changed_value_or_interval_fails_and_a_changed_note_passes(saved, cells, exit_code):
    path = saved / "tables" / "results.csv"
    rows = read_csv(path)
    next(row for row in rows if row["quantity"] == "probability").update(cells)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    assert run("run", saved / "config.yaml", "--check").exit_code == exit_code


def test_within_one_release_a_new_interval_is_a_change(saved):
    record = saved / "tables" / "record.json"
    record.write_text(record.read_text().replace('"0.2.0"', f'"{fishref.__version__}"'))
    outcome = run("run", saved / "config.yaml", "--check")
    assert outcome.exit_code == 3
    assert "intervals where these have none" not in outcome.stdout
