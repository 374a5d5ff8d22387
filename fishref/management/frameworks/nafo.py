"""The precautionary approach of the Northwest Atlantic Fisheries Organization."""

from dataclasses import replace

from fishref.engine.harvest_rule import HarvestRule
from fishref.management.derivations import fraction, msy_point, why_equilibria_differ
from fishref.management.framework import ADVICE, SSB, F, Framework, RuledYear, Zones
from fishref.management.points import Points
from fishref.phrases import amount
from fishref.results.point import ReferencePoint


def explain(points: Points, year: RuledYear) -> dict[str, str]:
    return {ADVICE: f"the leaf at SSB {amount(year.ssb_read)} {year.when}"}


FRAMEWORK = Framework(
    "nafo",
    "NAFO",
    Zones(("critical", "cautious", "healthy"), ("blim", "btrigger")),
    Zones(("above Flim", "above Ftarget", "below Ftarget"), ("flim", "f_target")),
    kobe=("btrigger", "flim"),
    needs=["blim"],
    order=[("blim", "btrigger"), ("f_target", "flim")],
    options=["f_target", "flim", "blim", "btrigger"],
    explain=explain,
    why_apart=why_equilibria_differ,
)
point, rule = FRAMEWORK.point, FRAMEWORK.rule


@rule("Leaf, middle", line="Leaf, middle")
def advice(points: Points) -> HarvestRule:
    return HarvestRule(limit=points["blim"], trigger=points["btrigger"], f=points["f_target"])


@rule("Leaf, lower", line="Leaf, lower")
def leaf_lower(points: Points) -> HarvestRule:
    return replace(advice(points), bend=1 / 3)


@rule("Leaf, upper", line="Leaf, upper")
def leaf_upper(points: Points) -> HarvestRule:
    return replace(advice(points), bend=3.0)


@point("Blim", SSB, "SSB below which the stock is in the critical zone")
def blim(points: Points) -> ReferencePoint:
    return fraction(points, "blim", 0.3, "ssb_msy")


@point("Btrigger", SSB, "SSB above which it is in the healthy zone")
def btrigger(points: Points) -> ReferencePoint:
    return fraction(points, "btrigger", 0.75, "ssb_msy")


@point("Flim", F, "F not to be passed")
def flim(points: Points) -> ReferencePoint:
    return fraction(points, "flim", 1.0, "f_msy")


@point("Ftarget", F, "F in the healthy zone")
def f_target(points: Points) -> ReferencePoint:
    return fraction(points, "f_target", 0.85, "f_msy")


@point("Bmsy", SSB, "SSB when fished at Fmsy")
def ssb_msy(points: Points) -> ReferencePoint:
    return msy_point(points, "ssb_msy")


@point("Fmsy", F, "F that gives the greatest lasting yield")
def f_msy(points: Points) -> ReferencePoint:
    return msy_point(points, "f_msy")
