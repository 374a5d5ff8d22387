"""The proxies of the Northeast Fisheries Science Center, for the two councils that it serves."""

import numpy as np

from fishref.engine.arrays import FloatArray, median, normal_quantile, ratio
from fishref.engine.harvest_rule import HarvestRule
from fishref.engine.projection import long_run
from fishref.management.derivations import f_at_spr, yield_schedule
from fishref.management.framework import ADVICE, CATCH, SSB, F, Framework, RuledYear, Zones
from fishref.management.points import Points
from fishref.modelling.recruitment.future_recruits import recruit_keys, year_classes
from fishref.phrases import spans
from fishref.results.point import ReferencePoint

_ABC = 0.75  # of the proxy


def p_star(depletion: FloatArray) -> FloatArray:
    """The Mid-Atlantic Council's chance of overfishing, from SSB over its proxy (50 CFR 648.21)."""
    return np.asarray(np.interp(depletion, [0.1, 1.0, 1.5], [0.0, 0.45, 0.49]))


def abc_share(chance: FloatArray, cv: float) -> FloatArray:
    """ABC over OFL, where the OFL is lognormal with this CV."""
    return np.where(chance > 0, np.exp(normal_quantile(chance) * np.sqrt(np.log1p(cv**2))), chance)


def explain(points: Points, year: RuledYear) -> dict[str, str]:
    how = f"{_ABC:.0%} of the Fmsy proxy"
    abc = f"the catch at {how}"
    if cv := points.keys.ofl_cv:
        share = points.rule(ADVICE).share(np.array(year.ssb_read))
        how = abc = (
            f"{share:.3g} x OFL, for a P* of {_p_star(points, year).value:.3g} and a CV of {cv:g}"
        )
    return {ADVICE: how, "ofl": "the catch at the Fmsy proxy", "abc": abc, "ssb": "under the ABC"}


def _p_star(points: Points, year: RuledYear) -> ReferencePoint:
    depletion = ratio(year.ssb_read, points.get("ssb_proxy"))
    how = f"with SSB {year.when} at {depletion:.3g} times its proxy"
    return ReferencePoint(float(p_star(depletion)), how).resting_on(points.doubts_of("ssb_proxy"))


def more_limits(points: Points, year: RuledYear) -> dict[str, ReferencePoint]:
    return {"p_star": _p_star(points, year)} if points.keys.ofl_cv else {}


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
    more_limits=more_limits,
    advice_keys=["ofl_cv"],
    future_recruits="resample",
    why_apart=lambda *_: ["our proxy is F40%, with recruits from `management.recruit_years`"],
)
point, rule = FRAMEWORK.point, FRAMEWORK.rule


@rule("OFL", line="OFL")
def ofl(points: Points) -> HarvestRule:
    return HarvestRule(points["f_proxy"])


@rule("ABC", line="ABC")
def advice(points: Points) -> HarvestRule:
    if not (cv := points.keys.ofl_cv):
        return HarvestRule(points["f_proxy"], buffer=_ABC)
    proxy = points["ssb_proxy"]

    def taper(ssb: FloatArray) -> FloatArray:
        return abc_share(p_star(ssb / proxy), cv)

    return HarvestRule(points["f_proxy"], taper=taper, scales="catch", reads="last-year")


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
        points.once(yield_schedule), points["f_proxy"], recruits, points.replicates, points.seed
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
    found = points.once(_projection)[1]
    points.use_option("yield")
    return found
