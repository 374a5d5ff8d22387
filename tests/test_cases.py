"""Every case of every `cases.yaml` beside the project, run in place."""

import json
import re
import shlex

import pytest
import yaml
from helpers import CASES, needs_shared, run

FOLDERS = ["misleading", "misread", "sexes-and-curves", "r-files", "forecast", "status"]
FOLDERS += ["doubts", "own-settings", "tables", "formats", "sheet", "uncertainty", "projections"]
LABELS = ("year", "age", "escapement")


# Its F40% is 6.8 where no F has passed 1.53, which is beyond experience in every command.
CORRECTED = {"flr-rounding": {"expect": {"f_spr40": "at-bound"}}}


def cases():
    for path in [CASES / name / "cases.yaml" for name in FOLDERS if CASES.exists()]:
        for number, case in enumerate(yaml.safe_load(path.read_text(encoding="utf-8")), 1):
            name = f"{path.parent.name}-{number}-{case['folder'].split('/')[-1]}"
            yield pytest.param(
                path.parent / case["folder"], case | CORRECTED.get(case["folder"], {}), id=name
            )


def found(data, key):
    """A row of the results, or one cell of a table as a row. None if there is no such row."""
    name, *labels = key.split()
    if name in ("lower", "upper"):
        return {"value": found(data, " ".join(labels))[name]}
    if "." not in name:
        rows = (r for r in data["results"] if r["quantity"] == name)
        return next((r for r in rows if r["basis"] == " ".join(labels)), None)
    table, column = name.split(".")
    records = data["tables"][table]
    for label in labels:
        if label.replace(".", "", 1).isdigit():
            records = [r for r in records if float(label) in map(r.get, LABELS)]
        else:
            records = [r for r in records if r["basis"] == label]
    (record,) = [r for r in records if r.get("basis") == "ricker"] or records
    return {"value": record[column]}


def check_row(row, expected, tolerance, key):
    if expected == "missing":
        assert row is None, key
    elif isinstance(expected, str):
        assert row["status"] == expected, key
    elif isinstance(expected, dict) and "not" in expected:
        assert row["status"] != expected["not"], key
    else:
        wanted = expected if isinstance(expected, dict) else {"is": expected}
        relative = 0 if "within" in wanted else wanted.get("tolerance", tolerance)
        close = pytest.approx(wanted["is"], rel=relative, abs=wanted.get("within", 0))
        assert row["value"] == close, key


def matches(pattern, texts):
    return re.search(pattern, " ".join(" ".join(texts).split()), re.IGNORECASE)


@pytest.fixture(scope="module")
def imported(tmp_path_factory):
    """Runs an import, or gives its outcome and its stock again."""
    done = {}

    def once(folder, words):
        if (folder, words) not in done:
            stock = tmp_path_factory.mktemp("case") / "stock"
            done[folder, words] = run("import", *shlex.split(words), "--out", stock), stock
        return done[folder, words]

    return once


def check_case(folder, case, imported, scratch, *more):
    outcomes, stock = [], scratch
    if "import" in case:
        outcome, stock = imported(folder.resolve(), case["import"])
        outcomes.append(outcome)
    if "run" in case and not any(each.exit_code for each in outcomes):
        words = [word.replace("STOCK", str(stock)) for word in shlex.split(case["run"])]
        outcomes.append(run(*words, *more, "--format", "json"))
    last, refusal = outcomes[-1], case.get("refuses") or case.get("or_refuses")
    if last.exit_code or "refuses" in case:
        # An option that is refused ends with 2, and a file with 1.
        assert (last.exit_code in (1, 2), bool(refusal)) == (True, True), last.stderr
        assert not matches("no such option|not a known key", [last.stderr]), last.stderr
        assert matches(refusal, [last.stderr]), last.stderr
        return
    said = [each.stderr for each in outcomes] + [outcomes[0].stdout] * ("import" in case)
    warnings = [outcomes[0].stderr] * ("import" in case)
    if "run" in case:
        data = json.loads(last.stdout)
        said += [f"{each['name']} {each['value']}" for each in data["assumptions"]]
        warnings += [each["message"] for each in data["warnings"]]
    assert "says" not in case or matches(case["says"], said), said
    assert "warns" not in case or matches(case["warns"], warnings), warnings
    assert "quiet" not in case or not matches(case["quiet"], warnings), warnings
    for key, expected in case.get("expect", {}).items():
        check_row(found(data, key), expected, case.get("tolerance", 1e-4), key)


@needs_shared
@pytest.mark.parametrize(("folder", "case"), list(cases()))
def test_case(folder, case, imported, monkeypatch, tmp_path):
    monkeypatch.chdir(folder)
    check_case(folder, case, imported, tmp_path)


@needs_shared
@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize(
    ("folder", "case"), [c for c in cases() if "fpa ices" in c.values[1].get("expect", {})]
)
def test_the_simulated_points_of_ices_hold_for_other_seeds(
    folder, case, seed, imported, monkeypatch, tmp_path
):
    monkeypatch.chdir(folder)
    check_case(folder, case, imported, tmp_path, "--seed", seed)
