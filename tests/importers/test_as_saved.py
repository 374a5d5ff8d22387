"""Real files, as their owners saved them."""

import json

import numpy as np
import pytest
from helpers import AS_SAVED, REFERENCE, needs_shared, run

import fishref
from fishref.analyses.registry import STOCK_ANALYSES
from fishref.stock.model import data_of

pytestmark = needs_shared
SINGLE = [
    (kind, f"{folder}/{path.name}")
    for kind, folder in (("lowestoft",) * 2, ("taf",) * 2, ("taf", "cod-tables"), ("ss3",) * 2)
    for path in sorted((AS_SAVED / folder).glob("*"))
]


def imported(out, kind, source, *words):
    outcome = run("import", kind, AS_SAVED / source, "--out", out, *words)
    assert outcome.exit_code == 0, outcome.stderr
    return " ".join(outcome.stderr.split())


@pytest.mark.parametrize(("kind", "source"), SINGLE)
def test_every_stock_imports_and_runs_every_command(tmp_path, kind, source):
    said = imported(
        tmp_path, kind, source, *["--set", "at_age.natural_mortality=0.2"] * ("had-iceg" in source)
    )
    assert ("times the SSB of the tables" in said) == source.endswith(("nafo_3m", "iceland"))
    assert "swapped" not in said
    rows = json.loads(run("validate", tmp_path, "--format", "json").stdout)["results"]
    assert [row["basis"] for row in rows if row["status"] == "ok"] == [
        command for command in STOCK_ANALYSES if command != "status"
    ]


@pytest.mark.parametrize(
    ("kind", "source"), [("lowestoft", "lowestoft/ple4"), ("flr", "other/ple4-flr-long.csv")]
)
def test_ple4_gives_the_reference_stock(tmp_path, kind, source):
    imported(tmp_path, kind, source)
    ours, theirs = (
        data_of(fishref.load_stock(p)) for p in (tmp_path, REFERENCE / "plaice-north-sea")
    )
    assert set(ours.biology.tables) == {*theirs.biology.tables, "discards_weight"}
    for key, table in theirs.biology.tables.items():
        np.testing.assert_allclose(ours.biology.tables[key].values, table.values, rtol=1e-6)
    np.testing.assert_allclose(ours.series.ssb, theirs.series.ssb[1:], rtol=1e-6)
    assert ours.biology.plus_group


def test_the_haddocks_grams_and_forecasts(tmp_path):
    imported(tmp_path, "taf", "taf/had-iceg-2015", "--set", "at_age.natural_mortality=0.2")
    stock = fishref.load_stock(tmp_path)
    assert fishref.spr(stock).value("spr0") == pytest.approx(5190, abs=5)
    assert (data_of(stock).series.lag, data_of(stock).biology.fbar) == (2, (4, 7))


def test_the_two_sex_ss3_example(tmp_path):
    imported(tmp_path, "ss3", "ss3/r4ss-simple-small")
    stock = fishref.load_stock(tmp_path)
    assert data_of(stock).biology.ssb()[1][-1] == pytest.approx(9552.99, rel=1e-5)
    result = fishref.replacement(stock, bootstrap=0)
    assert result.value("spr0") == pytest.approx(7.26866, rel=1e-5)
    assert result.value("f_med") == pytest.approx(0.139, abs=0.0005)


def test_the_egg_based_ss3_model(tmp_path):
    assert "not tonnes" in imported(tmp_path, "ss3", "ss3/vermilion-snapper")
    # The report's own virgin SSB over its virgin recruits.
    assert fishref.spr(fishref.load_stock(tmp_path)).value("spr0") == pytest.approx(
        6.56222e11 / 26650.1, rel=1e-5
    )


@pytest.mark.parametrize(
    ("kind", "source", "words", "count", "phrase"),
    [
        ("sag", "StockAssessmentGraphs.csv", "", 85, "43 rows of pok.27.5a"),
        ("table", "BRANCH-20100922-review.csv", "--lag 0 --stock-column stockid", 261, "PLAICNS"),
        ("table", "chum_data.csv", "--lag 0 --where use=1", 53, ""),
        ("table", "pink_data.csv", "--lag 0 --where use=1", 46, ""),
    ],
)
def test_the_many_stock_tables(tmp_path, kind, source, words, count, phrase):
    assert phrase in imported(tmp_path, kind, f"many-stocks/{source}", *words.split())
    assert len(list(tmp_path.iterdir())) == count
    data = json.loads(run("fit-sr", tmp_path, "--bootstrap", 0, "--format", "json").stdout)
    assert len({each["stock"] for each in data["results"] + data["errors"]}) == count
    causes = ("lag is missing", "needs positive values", "are needed")
    assert [e for e in data["errors"] if not any(c in e["message"] for c in causes)] == []
