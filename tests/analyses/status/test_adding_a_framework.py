"""A framework is one file and one line. It then works in status, forecast and report."""

import json

import by_hand
import pytest
from package_copy import package_with

TOY = """
from fishref.engine.harvest_rule import HarvestRule
from fishref.management.derivations import f_at_spr
from fishref.management.framework import SSB, F, Framework, Zones

FRAMEWORK = Framework(
    "toy",
    "the Toy Council",
    Zones(("thin", "ample"), ("ssb_ample",)),
    Zones(("greedy", "modest"), ("f_modest",)),
    kobe=("ssb_ample", "f_modest"),
    needs=["ssb_ample"],
)


@FRAMEWORK.point("Ample SSB", SSB, "SSB below which F is cut")
def ssb_ample(points):
    points.require("management.points.ssb_ample")


@FRAMEWORK.point("Modest F", F, "F when SSB is ample")
def f_modest(points):
    return f_at_spr(points, 55)


@FRAMEWORK.rule("Toy advice", line="Toy rule")
def advice(points):
    return HarvestRule(points["f_modest"], trigger=points["ssb_ample"], limit=50.0)
"""


def test_a_toy_framework_gives_status_advice_and_a_report(tmp_path):
    files = {"management/frameworks/toy.py": TOY}
    fishref = package_with(tmp_path, files, "management/__init__.py", '"adfg"', '"adfg", "toy"')
    keys = {
        "management": {"framework": "toy", "points": {"ssb_ample": 450}},
        "forecast": {"year": 2020, "recruits": 95},
    }
    by_hand.hand_stock(tmp_path / "stock", keys, numbers=by_hand.NUMBERS)

    def rows(command):
        found = json.loads(fishref(command, "stock", "--format", "json").stdout)["results"]
        return {(row["quantity"], row["basis"]): row for row in found}

    full, ssb = by_hand.f_at_spr(0.55), by_hand.ssb(by_hand.NUMBERS, 0)
    status = rows("status")
    assert status["f_modest", "toy"]["value"] == pytest.approx(full)
    assert status["zone", "toy"]["note"] == "thin"
    assert rows("forecast")["f", "advice"]["value"] == pytest.approx(full * (ssb - 50) / 400)
    assert fishref("report", "stock", "--out", "pages").returncode == 0
    page = next((tmp_path / "pages").glob("*.html")).read_text()
    assert all(text in page for text in ("Toy advice", "Ample SSB", "stock status: rule"))
