"""The proxies of the Northeast Fisheries Science Center, for the two councils that it serves."""

import numpy as np

from fishref.engine.arrays import median
from fishref.engine.harvest_rule import HarvestRule
from fishref.engine.projection import long_run
from fishref.management.derivations import f_at_spr, schedule
from fishref.management.framework import ADVICE, CATCH, SSB, F, Framework, RuledYear, Zones
from fishref.management.points import Points
from fishref.modelling.recruitment.future_recruits import recruit_keys, year_classes
from fishref.phrases import spans
from fishref.results.point import ReferencePoint

_ABC = 0.75  # of the proxy


def explain(points: Points, year: RuledYear) -> dict[str, str]:
    how = f"{_ABC:.0%} of the Fmsy proxy"
    catches = {"ofl": "the catch at the Fmsy proxy", "abc": f"the catch at {how}"}
    return {ADVICE: how, "ssb": "under the ABC"} | catches


FRAMEWORK = Framework(
    "us-northeast",
    "the US Northeast councils",
    Zones(("overfished", "not overfished, below target", "above target"), ("msst", "ssb_proxy")),
    Zones(("overfishing", "no overfishing"), ("f_proxy",)),
    kobe=("ssb_proxy", "f_proxy"),
    needs=["f_proxy", "ssb_proxy"],
    order=[("msst", "ssb_proxy")],
    options=["f_proxy", "ssb_proxy"],
    limits={"ofl": "ofl", "abc": ADVICE},
    explain=explain,
)
point, rule = FRAMEWORK.point, FRAMEWORK.rule


@rule("OFL", line="OFL")
def ofl(points: Points) -> HarvestRule:
    return HarvestRule(points["f_proxy"])


@rule("ABC", line="ABC")
def advice(points: Points) -> HarvestRule:
    return HarvestRule(points["f_proxy"], buffer=_ABC)


def _projection(points: Points) -> list[ReferencePoint]:
    """The medians of SSB and of catch. Mean recruitment x SPR would be too high."""
    if not (classes := year_classes(points.data)):
        points.require(recruit_keys(points.data))
    if not np.isfinite(points["f_proxy"]):
        return [ReferencePoint(np.nan, "", ("there is no Fmsy proxy",))] * 2
    recruits = np.array([*classes.values()])
    points.out.assume(
        "projection",
        f"{points.replicates} replicates, with recruits drawn from the year classes "
        f"{spans(classes)}, seed {points.seed}",
    )
    years = long_run(
        points.once(schedule), points["f_proxy"], recruits, points.replicates, points.seed
    )
    return [
        ReferencePoint(median(own), "the median of a long projection at the proxy") for own in years
    ]


@point("Fmsy proxy", F, "F above which there is overfishing")
def f_proxy(points: Points) -> ReferencePoint:
    return f_at_spr(points, 40)


@point("SSBmsy proxy", SSB, "SSB when fished at the proxy")
def ssb_proxy(points: Points) -> ReferencePoint:
    return points.once(_projection)[0]


@point("MSST", SSB, "SSB below which the stock is overfished")
def msst(points: Points) -> ReferencePoint:
    return points.found("ssb_proxy").times(0.5, "0.5 x the SSBmsy proxy")


@point("MSY proxy", CATCH, "the lasting yield at the proxy")
def yield_proxy(points: Points) -> ReferencePoint:
    return points.once(_projection)[1]
