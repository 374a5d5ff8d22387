"""The precautionary approach of Fisheries and Oceans Canada."""

import numpy as np

from fishref.engine.harvest_rule import HarvestRule
from fishref.management.derivations import fraction, msy_point, why_equilibria_differ
from fishref.management.framework import ADVICE, SSB, F, Framework, RuledYear, Zones
from fishref.management.points import Points
from fishref.phrases import amount
from fishref.results.point import ReferencePoint


def explain(points: Points, year: RuledYear) -> dict[str, str]:
    share = points.rule(ADVICE).share(np.array(year.ssb_read))
    at = f"at SSB {amount(year.ssb_read)} {year.when}"
    return {ADVICE: f"{share:.3g} of the full removal reference, {at}"}


FRAMEWORK = Framework(
    "dfo",
    "DFO",
    Zones(("critical", "cautious", "healthy"), ("lrp", "usr")),
    Zones(("above the removal reference", "within the removal reference"), ("f_removal",)),
    kobe=("usr", "f_removal"),
    needs=["lrp"],
    order=[("lrp", "usr")],
    options=["f_removal", "lrp", "usr"],
    f_zones_bend=True,
    explain=explain,
    why_apart=why_equilibria_differ,
)
point, rule = FRAMEWORK.point, FRAMEWORK.rule


@rule("Harvest rule", line="Removal reference")
def advice(points: Points) -> HarvestRule:
    return HarvestRule(limit=points["lrp"], trigger=points["usr"], f=points["f_removal"])


@point("LRP", SSB, "limit reference point, below which is the critical zone")
def lrp(points: Points) -> ReferencePoint:
    return fraction(points, "lrp", 0.4, "ssb_msy")


@point("USR", SSB, "upper stock reference, above which is the healthy zone")
def usr(points: Points) -> ReferencePoint:
    return fraction(points, "usr", 0.8, "ssb_msy")


@point("RR", F, "removal reference: the highest F in the healthy zone")
def f_removal(points: Points) -> ReferencePoint:
    return fraction(points, "f_removal", 1.0, "f_msy")


@point("Bmsy", SSB, "SSB when fished at Fmsy")
def ssb_msy(points: Points) -> ReferencePoint:
    return msy_point(points, "ssb_msy")


@point("Fmsy", F, "F that gives the greatest lasting yield")
def f_msy(points: Points) -> ReferencePoint:
    return msy_point(points, "f_msy")
