"""Stocks and paths that many tests share."""

import csv
import functools
import json
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
import yaml
from hypothesis import strategies as st
from typer.main import get_command
from typer.testing import CliRunner

import fishref
from fishref.cli.main import app

ROOT = Path(__file__).parents[1]
STOCKS = ROOT / "stocks"
COD, SALMON = STOCKS / "simulated-cod", STOCKS / "simulated-salmon"
SHARED = ROOT.parent / "shared"
REFERENCE, AS_SAVED = SHARED / "data" / "reference", SHARED / "data" / "as-saved"
CASES = SHARED / "data" / "cases"

needs_shared = pytest.mark.skipif(
    not REFERENCE.exists(), reason="the real stocks are not beside the project"
)

# Series R: an exact Ricker curve with alpha 4 and beta 0.001, in no order of SSB.
SSB = np.array([900.0, 100, 2500, 400, 1500, 250, 2100, 700, 1200, 550, 1800, 1050])
RECRUITS = 4 * SSB * np.exp(-0.001 * SSB)


def stock_a(**at_age):
    """Stock A, whose SPR is 1 / (1 - exp(-0.2 - F)) and whose YPR is F / (F + 0.2)."""
    ones = {"natural_mortality": 0.2, "stock_weight": 1, "maturity": 1, "selectivity": 1}
    return {"ages": {"first": 1, "last": 3, "plus_group": True}, "at_age": ones | at_age}


def as_csv(header, rows):
    cells = [
        ["" if value is None or value != value else str(value) for value in row]
        for row in [header, *rows]
    ]
    return "".join(",".join(row) + "\n" for row in cells)


def series_csv(ssb=SSB, recruits=RECRUITS, years=None):
    years = range(1990, 1990 + len(ssb)) if years is None else years
    return as_csv(["year", "ssb", "recruits"], zip(years, ssb, recruits, strict=True))


def write_stock(folder, keys=None, series=None, **files):
    """Write a stock folder, with `series` as its lag-0 series, and return the stock file."""
    folder.mkdir(parents=True, exist_ok=True)
    keys = {"name": "Test"} | (keys or {})
    if series is not None:
        files["series"] = series
        keys["series"] = {"file": "series.csv", "lag": 0} | keys.get("series", {})
    for name, text in files.items():
        (folder / f"{name}.csv").write_bytes(text.encode() if isinstance(text, str) else text)
    (folder / "stock.yaml").write_text(yaml.safe_dump(keys, sort_keys=False))
    return folder / "stock.yaml"


def make_stock(folder, keys=None, series=None, **files):
    return fishref.load_stock(write_stock(folder, keys, series, **files))


# Typer's runner would build every command afresh for each call, which takes longer than most do.
built_once = functools.cache(get_command)


def run(*words):
    """Run the command line. An exception that escapes it fails the test."""
    with mock.patch("typer.testing._get_command", built_once):
        outcome = CliRunner().invoke(app, [str(word) for word in words], catch_exceptions=False)
    assert "internal error" not in outcome.stderr, outcome.stderr
    return outcome


def few_draws(analysis):
    """Options for a test of the output's form, which the count of draws does not bear on."""
    counts = {"bootstrap": 40, "replicates": 20, "permutations": 40}
    return [f"--{name}={count}" for name, count in counts.items() if name in analysis.quick]


def run_json(*words):
    outcome = run(*words, "--format", "json")
    assert outcome.exit_code == 0, outcome.stderr
    return json.loads(outcome.stdout)


def read_csv(path):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def warned(result, text):
    return any(text in warning.message for warning in result.warnings)


def assumed(result, name):
    return "\n".join(str(each.value) for each in result.assumptions if each.name == name)


@st.composite
def random_stocks(draw):
    """The keys of an age-structured stock with plausible, but otherwise arbitrary, biology."""
    last, share = draw(st.integers(3, 25)), st.floats(0, 1)

    def ogive():
        return {"logistic": {"a50": draw(st.floats(1, last)), "slope": draw(st.floats(0.5, 3))}}

    growth = {"linf": 100, "k": draw(st.floats(0.08, 0.8)), "t0": -0.2, "a": 1e-5, "b": 3}
    at_age = {
        "natural_mortality": draw(st.floats(0.08, 0.8)),
        "stock_weight": {"von_bertalanffy": growth},
        "maturity": ogive(),
        "selectivity": ogive(),
        "m_before_spawning": draw(share),
        "f_before_spawning": draw(share),
    }
    return {"ages": {"first": 1, "last": last, "plus_group": draw(st.booleans())}, "at_age": at_age}
