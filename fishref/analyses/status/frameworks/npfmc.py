"""Tier 3 of the North Pacific Fishery Management Council."""

import numpy as np

from fishref.analyses.common.future_recruits import RECRUIT_KEYS, year_classes
from fishref.analyses.common.outlook import Outlook, decided
from fishref.analyses.status.framework import SSB, Advice, F, Found, Framework, Limit, Zones
from fishref.analyses.status.frameworks.shared import f_at_spr, ramp, schedule
from fishref.analyses.status.points import Points
from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray, Floats
from fishref.engine.short_term import Start
from fishref.engine.solve import find_root
from fishref.phrases import amount, spans

_ALPHA = 0.05  # of B40%, where fishing stops
_PREY = 0.2  # of B100%, where it stops for the prey of Steller sea lions


def share(p: Points, ssb: Floats) -> FloatArray:
    return ramp(ssb, _ALPHA * p["b40"], p["b40"])


def _closed(p: Points, ssb: Floats) -> FloatArray:
    return np.less(ssb, _PREY * p["b100"] if p.data.management.prey_rule else 0)


def harvest_rule(p: Points, ssb: FloatArray) -> dict[str, FloatArray]:
    f_abc = np.where(_closed(p, ssb), 0.0, share(p, ssb) * p["f_spr40"])
    return {"FOFL": share(p, ssb) * p["f_spr35"], "Greatest FABC": f_abc}


def _solved(p: Points, start: Start, full: float) -> float:
    """The rule reads SSB at spawning, which is under the very F that it sets."""
    return float(find_root(lambda f: share(p, start.ssb(f)) * full - f, 0.0, full))


def advise(p: Points, outlook: Outlook) -> Advice:
    first = outlook.steps[0].year if outlook.steps else outlook.year
    starts = {step.year: step.start for step in outlook.steps} | {outlook.year: outlook.start}
    settled, limits, rates = {step.year: step.f for step in outlook.steps}, [], {}
    for year in range(first, max(first + 2, outlook.year) + 1):
        start = starts[year]
        f_ofl, f_abc = (_solved(p, start, p[name]) for name in ("f_spr35", "f_spr40"))
        tier = f"tier 3{'a' if start.ssb(f_abc) >= p['b40'] else 'b'}"
        if _closed(p, start.ssb(f_abc)):
            f_abc, tier = 0.0, f"{tier}, and closed by the prey rule"
        step, rates[year] = decided(p.data, year, start), (f_ofl, f_abc, tier)
        f = settled.get(year, step.f if step else f_abc)
        starts[year + 1] = start.after(f)
        if year > first:
            under = "the catch as given" if step else "current F" if year in settled else "the ABC"
            limits += [
                Limit("ofl", year, float(start.catch(f_ofl)), f"at F {f_ofl:.3g} in {tier}"),
                Limit("abc", year, float(start.catch(f_abc)), f"at F {f_abc:.3g} in {tier}"),
                Limit("ssb", year, float(start.ssb(f)), f"under {under}"),
            ]
    f_ofl, f_abc, tier = rates[outlook.year]
    return Advice("Greatest ABC", Found(f_abc, tier), {"ofl": ("OFL", f_ofl)}, limits)


FRAMEWORK = Framework(
    "npfmc",
    "the North Pacific council",
    Zones(("overfished", "tier 3b", "tier 3a"), ("msst", "b40")),
    Zones(("above FOFL", "above the greatest FABC", "within FABC"), ("f_spr35", "f_spr40")),
    kobe=("b35", "f_spr35"),
    needs=["f_spr40", "b40"],
    order=[("msst", "b35", "b40", "b100"), ("f_spr40", "f_spr35")],
    options=["f_spr40", "f_spr35", "b40", "b35"],
    mean_recruits=True,
    harvest_rule=harvest_rule,
    f_share=share,
    advise=advise,
)
point = FRAMEWORK.point


@point("F35%", F, "FOFL in tier 3a")
def f_spr35(p: Points) -> Found:
    return f_at_spr(p, 35)


@point("F40%", F, "the greatest FABC in tier 3a")
def f_spr40(p: Points) -> Found:
    return f_at_spr(p, 40)


@point("B100%", SSB, "SSB with no fishing, at mean recruitment")
def b100(p: Points) -> Found:
    recruits, source = p.data.life.mean_recruitment, "as stated"
    if recruits is None:
        if not (classes := year_classes(p.data)):
            p.require(f"life_history.mean_recruitment, or {RECRUIT_KEYS}")
        recruits, source = float(np.mean([*classes.values()])), f"of {spans(classes)}"
    unfished = float(per_recruit.spr(p.once(schedule), 0.0))
    return Found(unfished * recruits, f"SPR(0) x mean recruitment, {amount(recruits)} {source}")


@point("B40%", SSB, "SSB below which the tier is 3b, and F is cut")
def b40(p: Points) -> Found:
    return p.found("b100").times(0.4, "0.4 x B100%")


@point("B35%", SSB, "the proxy of Bmsy")
def b35(p: Points) -> Found:
    return p.found("b100").times(0.35, "0.35 x B100%")


@point("MSST", SSB, "SSB below which the stock is overfished")
def msst(p: Points) -> Found:
    return p.found("b35").times(0.5, "0.5 x B35%")
