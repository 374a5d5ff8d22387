"""The public interface, pinned in interface.txt. A line may be added there, but never changed."""

import dataclasses
import inspect
import itertools
import json
import tempfile
from pathlib import Path

import pytest
import typer
from helpers import COD, SALMON, STOCKS, run, run_json

import fishref
from fishref.analyses.registry import ANALYSES
from fishref.batch.config import ConfigFile
from fishref.batch.validate import VIEW
from fishref.cli.main import app
from fishref.management import FRAMEWORKS, framework_named
from fishref.stock.schema import StockFile
from fishref.stock.validation import known_keys

PINNED = Path(__file__).with_name("interface.txt")
RUNS = [
    [
        "flim",
        COD,
        "--by-age",
        "--by-year",
        "--project",
        0.5,
        "--adult-f",
        0.2,
        "--estimator",
        "ricker,median,origin",
    ],
    ["fit-sr", COD, "--model", "ricker,beverton-holt,hockey-stick,shepherd", "--bootstrap", 0],
    ["spr", COD, "--by-year"],
    ["fmmy", COD, "--m-error"],
    ["msy", COD, SALMON, STOCKS / "simulated-flatfish", "--bootstrap", 0],
    ["replacement", COD, "--ssb-from-age", 6],
    ["kernel-risk", COD, "--recruits-below", 1000, "--permutations", 9],
    ["simulate", COD, "--blim", "loss", "--btrigger", "bpa", "--replicates", 10],
    ["maturity", STOCKS / "simulated-survey" / "simulated-fish.csv"],
    ["compare", COD, STOCKS / "mace-sissenwine-1993" / "table2.csv"],
    ["validate", COD],
    ["status", COD, "--framework", "npfmc", "--ensemble"],
    ["status", COD, "--framework", "npfmc", "--set", "assessment.values={ssb: {2025: 9}, b100: 9}"],
    [
        "forecast",
        COD,
        "--framework",
        "us-northeast",
        "--replicates",
        10,
        "--set",
        "management.ofl_cv=1",
    ],
    [
        "forecast",
        COD,
        "--standard",
        "--framework",
        "ices",
        "--set",
        "forecast.tac=9",
        *["--replicates", 10],
        "--set",
        "management.blim_rule=loss",
    ],
    ["forecast", COD, "--f", 0.2, "--catch", 1000, "--ssb", 200000],
    [
        *("forecast", COD, "--stochastic", "--standard", "--risk", 0.05, "--replicates", 100),
        *("--framework", "dfo", "--set", "uncertainty.cv={ssb: 0.2, f: 0.15}"),
        *("--set", "management.points={lrp: 90000, usr: 180000, f_removal: 0.3}"),
    ],
    ["forecast", COD, "--ensemble", "--f", 0.2],
    ["project", COD, "--years", 2, "--replicates", 0],
    ["project", COD, "--rebuild-by", 2028, "--target", 300000, "--years", 2, "--replicates", 10],
]
MANAGED = [
    *("--set", "management={blim_rule: loss, taxon: rockfish, model: ricker, goal: [200, 400]}"),
    *("--replicates", 10),
]
OWN = {
    "custom": [
        *("--set", "management.f_reference=f_spr40"),
        *("--set", "management.fractions={blim: 0.3, btrigger: 0.8}"),
    ]
}
for _name in FRAMEWORKS:
    _stock = (
        [SALMON]
        if _name in ("wild-salmon", "adfg")
        else [COD, "--set", "recruitment={steepness: 0.7, r0: 90000}"]
    )
    for _command in ("status", "forecast")[: 1 if SALMON in _stock else 2]:
        RUNS.append([_command, *_stock, "--framework", _name, *MANAGED, *OWN.get(_name, [])])


def command_lines():
    for name, command in typer.main.get_command(app).commands.items():
        yield f"command {name}"
        for parameter in command.params:
            if parameter.opts[0].startswith("--"):
                default = getattr(parameter.default, "value", parameter.default)
                yield f"option {name} {parameter.opts[0]} = {default}"


def key_lines():
    for kind, model in (("stock", StockFile), ("config", ConfigFile)):
        # Every entry of at_age has the same keys inside it.
        keys = [
            key
            for key in known_keys(model)
            if not {"at_age", "males"} & set(key[:-2]) or key[:2] == ("at_age", "maturity")
        ]
        yield from (f"{kind} key {'.'.join(key)}" for key in keys)


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    for position, each in enumerate(parameters):
        place = "by name" if each.kind is each.KEYWORD_ONLY else f"at {position}"
        yield f"{each.name} {place}" + f" = {each.default!r}" * (each.default is not each.empty)


def python_lines():
    for name in fishref.__all__:
        member = getattr(fishref, name)
        yield f"python {name}"
        if inspect.isfunction(member):
            yield from (f"python {name}: {text}" for text in signature(member))
        elif inspect.isclass(member) and not issubclass(member, Exception):
            fields = dataclasses.fields(member) if dataclasses.is_dataclass(member) else []
            own = [*(field.name for field in fields), *vars(member)]
            for attribute in [each for each in own if not each.startswith("_")]:
                yield f"python {name}.{attribute}"
                if inspect.isfunction(method := getattr(member, attribute, None)):
                    yield from (f"python {name}.{attribute}: {text}" for text in signature(method))


def result_lines():
    for declared in (*ANALYSES.values(), VIEW):
        yield from (f"quantity {name}" for name in declared.quantities)
    for name in FRAMEWORKS:
        yield from (f"quantity {point}" for point in framework_named(name).quantities)
    for words in RUNS:
        data = run_json(*words)
        for row in data["results"]:
            yield (
                f"result {words[0]} {row['quantity']} "
                f"{'YEAR' if row['basis'].isdigit() else row['basis']}"
            ).strip()
        for table, records in data["tables"].items():
            yield from (
                f"table {words[0]} {table}: {name}" for name in records[0] if not name[0].isdigit()
            )
    with tempfile.TemporaryDirectory() as folder:
        analyses = {words[0]: {} for words in RUNS[:8]} | {
            "simulate": {"replicates": 10, "blim": "loss"}
        }
        Path(folder, "run.yaml").write_text(
            json.dumps({"stocks": [str(COD), str(SALMON)], "out": "out", "analyses": analyses})
        )
        run("run", Path(folder, "run.yaml"))
        for path in Path(folder, "out").iterdir():
            header = (
                path.read_text().partition("\n")[0].split(",") if path.suffix == ".csv" else [""]
            )
            yield from (f"saved {path.name} {name}".strip() for name in header)


@pytest.fixture(scope="module")
def current():
    return set(itertools.chain(command_lines(), key_lines(), python_lines(), result_lines()))


def test_nothing_that_was_released_is_gone_or_changed(current):
    assert sorted(set(PINNED.read_text().splitlines()) - current) == []


def test_whatever_is_new_was_pinned_on_purpose(current):
    new = sorted(current - set(PINNED.read_text().splitlines()))
    assert not new, "If these are meant to be public for good, add them:\n" + "\n".join(new)


def test_the_manual_names_all_of_it(current):
    root = Path(__file__).parents[1]
    manual = "".join(
        path.read_text() for path in (root / "docs").glob("*.md") if "validation" not in path.name
    )
    words = [line.split() for line in current]
    names = {w[2] for w in words if w[0] == "option"} | {
        w[1] for w in words if w[0] in ("command", "quantity")
    }
    names |= {w[2].split(".")[-1] for w in words if w[1] == "key"} | {
        w[2].rstrip(":") for w in words if w[0] == "table"
    }
    assert sorted(name for name in names | set(fishref.__all__) if name not in manual) == []
