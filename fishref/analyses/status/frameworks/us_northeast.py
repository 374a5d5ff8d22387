"""The proxies of the Northeast Fisheries Science Center, for the two councils that it serves."""

import numpy as np

from fishref.analyses.common.future_recruits import RECRUIT_KEYS, year_classes
from fishref.analyses.common.outlook import Outlook
from fishref.analyses.status.framework import CATCH, SSB, Advice, F, Found, Framework, Limit, Zones
from fishref.analyses.status.frameworks.shared import f_at_spr, schedule
from fishref.analyses.status.points import Points
from fishref.engine.arrays import FloatArray, median
from fishref.engine.short_term import long_run
from fishref.phrases import spans

_ABC = 0.75  # of the proxy


def harvest_rule(p: Points, ssb: FloatArray) -> dict[str, FloatArray]:
    return {"OFL": np.full(len(ssb), p["f_proxy"]), "ABC": np.full(len(ssb), _ABC * p["f_proxy"])}


def advise(p: Points, outlook: Outlook) -> Advice:
    start, year, proxy = outlook.start, outlook.year, p["f_proxy"]
    abc = p.found("f_proxy").times(_ABC, f"{_ABC:.0%} of the Fmsy proxy")
    limits = [
        Limit("ofl", year, float(start.catch(proxy)), "the catch at the Fmsy proxy"),
        Limit("abc", year, float(start.catch(abc.value)), f"the catch at {abc.how}"),
        Limit("ssb", year, float(start.ssb(abc.value)), "under the ABC"),
    ]
    return Advice("ABC", abc, {"ofl": ("OFL", proxy)}, limits)


FRAMEWORK = Framework(
    "us-northeast",
    "the US Northeast councils",
    Zones(("overfished", "not overfished, below target", "above target"), ("msst", "ssb_proxy")),
    Zones(("overfishing", "no overfishing"), ("f_proxy",)),
    kobe=("ssb_proxy", "f_proxy"),
    needs=["f_proxy", "ssb_proxy"],
    order=[("msst", "ssb_proxy")],
    options=["f_proxy", "ssb_proxy"],
    harvest_rule=harvest_rule,
    advise=advise,
)
point = FRAMEWORK.point


def _projection(p: Points) -> list[Found]:
    """The medians of SSB and of catch. Mean recruitment x SPR would be too high."""
    if not (classes := year_classes(p.data)):
        p.require(RECRUIT_KEYS)
    if not np.isfinite(p["f_proxy"]):
        return [Found(np.nan, "", "there is no Fmsy proxy")] * 2
    recruits = np.array([*classes.values()])
    p.out.assume(
        "projection",
        f"{p.replicates} replicates, with recruits drawn from the year classes {spans(classes)}, "
        f"seed {p.seed}",
    )
    years = long_run(p.once(schedule), p["f_proxy"], recruits, p.replicates, p.seed)
    return [Found(median(own), "the median of a long projection at the proxy") for own in years]


@point("Fmsy proxy", F, "F above which there is overfishing")
def f_proxy(p: Points) -> Found:
    return f_at_spr(p, 40)


@point("SSBmsy proxy", SSB, "SSB when fished at the proxy")
def ssb_proxy(p: Points) -> Found:
    return p.once(_projection)[0]


@point("MSST", SSB, "SSB below which the stock is overfished")
def msst(p: Points) -> Found:
    return p.found("ssb_proxy").times(0.5, "0.5 x the SSBmsy proxy")


@point("MSY proxy", CATCH, "the lasting yield at the proxy")
def yield_proxy(p: Points) -> Found:
    return p.once(_projection)[1]
