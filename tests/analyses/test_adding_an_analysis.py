"""One folder and one line make an analysis, and one declaration makes an option."""

import inspect
import json
import pydoc
import subprocess
import sys

import pytest
from helpers import COD, ROOT, SALMON, read_csv, stock_a, write_stock
from package_copy import package_with

import fishref
from fishref.analyses.registry import STOCK_ANALYSES

TOY = {
    "__init__": """
"How old?"
from fishref.options.checks import number
from fishref.analyses.declaration import Analysis
from fishref.options.declaring import Options, option
from fishref.results.quantity import Glossary, Quantity

class ToyOptions(Options):
    times: int = option(2, number(1, 9, whole=True), "N", "A factor on the oldest age.")

ANALYSIS = Analysis(
    title="a toy", example="cod", options=ToyOptions,
    quantities=Glossary(oldest=Quantity("Oldest", "years", "the last age")),
    headline="oldest", summary={"oldest": ""},
)
""",
    "calculation": """
from fishref.analyses.declaration import with_keywords
from fishref.analyses.toy import ANALYSIS, ToyOptions

@with_keywords(ToyOptions)
def toy(stock, options):
    data, out = ANALYSIS.begin(stock)
    data.require(data.biology.lacks(), "a toy")
    out.add("oldest", int(data.biology.ages[-1]) * options.times)
    return out.result()
""",
    "view": """
def page(sheet):
    return sheet.listed(["oldest"])
""",
    "figures": """
from fishref.output import style

def draw(sheet):
    yield "age", style.panels(sheet, "age")[0]
""",
}


@pytest.fixture(scope="module")
def with_toy(tmp_path_factory):
    """Runs the command line of a copy of the package that has the toy."""
    files = {f"analyses/toy/{name}.py": text for name, text in TOY.items()}
    root = tmp_path_factory.mktemp("package")
    return package_with(root, files, "analyses/registry.py", '"msy",', '"msy", "toy",')


def test_a_toy_is_a_command_whose_option_is_checked_and_explained(with_toy, tmp_path):
    words = ["toy", write_stock(tmp_path, stock_a())]
    assert (
        json.loads(with_toy(*words, "--times", 3, "--format", "json").stdout)["results"][0]["value"]
        == 9
    )
    assert "Oldest  6" in with_toy(*words).stdout
    assert "--times must be a whole number" in with_toy(*words, "--times", 10).stderr
    assert "A factor on the oldest age." in with_toy("toy", "--help").stdout


def test_a_toy_works_in_run(with_toy, tmp_path):
    config = {
        "stocks": [str(SALMON), str(write_stock(tmp_path, stock_a()))],
        "out": "out",
        "analyses": {"toy": {"times": 4}},
    }
    (tmp_path / "run.yaml").write_text(json.dumps(config))
    assert with_toy("run", tmp_path / "run.yaml").returncode == 0
    assert [row["oldest"] for row in read_csv(tmp_path / "out" / "summary.csv")] == ["", "12"]
    assert with_toy("run", tmp_path / "run.yaml", "--check").returncode == 0


def test_a_toy_works_in_report_and_validate(with_toy, tmp_path):
    rows = json.loads(with_toy("validate", COD, SALMON, "--format", "json").stdout)["results"]
    assert [row["status"] for row in rows if row["basis"] == "toy"] == ["ok", "skipped"]
    assert (
        with_toy("report", ROOT / "stocks/clark-1991/typical.yaml", "--out", tmp_path).returncode
        == 0
    )
    assert "Figure of a toy: age" in next(tmp_path.glob("*.html")).read_text()


@pytest.mark.parametrize("analysis", STOCK_ANALYSES.values(), ids=STOCK_ANALYSES)
def test_help_shows_each_option_with_its_default_and_meaning(analysis):
    function = getattr(fishref, analysis.name)
    shown = " ".join(pydoc.render_doc(function, renderer=pydoc.plaintext).split())
    for name, declared in analysis.options.declared().items():
        assert inspect.signature(function).parameters[name].default == declared.default
        assert f"{name}: {declared.help}" in shown


def test_mypy_sees_the_options_and_their_types(tmp_path):
    (tmp_path / "use.py").write_text(
        "import fishref\n"
        "cod = fishref.load_stock('cod')\n"
        "fishref.flim(stock=cod, lowest=4, estimator='ricker', seed=1).value('flim')\n"
        "fishref.maturity(samples='fish.csv', where={'sex': 'F'})\n"
        "fishref.flim(cod, lowest='four')\n"
        "fishref.spr(cod, per_cent=[30])\n"
    )
    command = [sys.executable, "-m", "mypy", "--no-error-summary", tmp_path / "use.py"]
    found = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    assert [line.split(":")[1] for line in found.splitlines() if " error: " in line] == ["5", "6"]
