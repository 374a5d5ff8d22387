"""Every case of every `cases.yaml` beside the project, run in place."""

import json
import re
import shlex

import pytest
import yaml
from helpers import CASES, needs_shared, run

FOLDERS = ["misleading", "misread", "sexes-and-curves", "r-files", "forecast", "status"]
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
    """A row of the results, or one cell of a table as a row."""
    name, _, label = key.partition(" ")
    if "." not in name:
        return next(r for r in data["results"] if (r["quantity"], r["basis"]) == (name, label))
    table, column = name.split(".")
    records = [r for r in data["tables"][table] if float(label) in map(r.get, LABELS)]
    (record,) = [r for r in records if r.get("basis") == "ricker"] or records
    return {"value": record[column]}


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


def check_case(folder, case, imported, *more):
    outcomes, stock = [], ""
    if "import" in case:
        outcome, stock = imported(folder.resolve(), case["import"])
        outcomes.append(outcome)
    if "run" in case and not any(each.exit_code for each in outcomes):
        words = [word.replace("STOCK", str(stock)) for word in shlex.split(case["run"])]
        outcomes.append(run(*words, *more, "--format", "json"))
    last, refusal = outcomes[-1], case.get("refuses") or case.get("or_refuses")
    if last.exit_code or "refuses" in case:
        assert (last.exit_code, bool(refusal)) == (1, True), last.stderr
        assert re.search(refusal, " ".join(last.stderr.split()), re.IGNORECASE), last.stderr
        return
    said = [each.stderr for each in outcomes] + [outcomes[0].stdout] * ("import" in case)
    if "run" in case:
        data = json.loads(last.stdout)
        said += [f"{each['name']} {each['value']}" for each in data["assumptions"]]
    if "says" in case:
        assert re.search(case["says"], " ".join(" ".join(said).split()), re.IGNORECASE), said
    for key, expected in case.get("expect", {}).items():
        if isinstance(expected, str):
            assert found(data, key)["status"] == expected, key
        else:
            close = pytest.approx(expected, rel=case.get("tolerance", 1e-4), abs=0)
            assert found(data, key)["value"] == close, key


@needs_shared
@pytest.mark.parametrize(("folder", "case"), list(cases()))
def test_case(folder, case, imported, monkeypatch):
    monkeypatch.chdir(folder)
    check_case(folder, case, imported)


@needs_shared
@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize(
    ("folder", "case"), [c for c in cases() if "fpa ices" in c.values[1].get("expect", {})]
)
def test_the_simulated_points_of_ices_hold_for_other_seeds(
    folder, case, seed, imported, monkeypatch
):
    monkeypatch.chdir(folder)
    check_case(folder, case, imported, "--seed", seed)
