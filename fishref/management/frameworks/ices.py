"""The International Council for the Exploration of the Sea, for stocks of category 1."""

from dataclasses import replace

import numpy as np

from fishref.engine.harvest_rule import HarvestRule
from fishref.errors import InputError
from fishref.importers.common.agreed_points import ICES_ORDER
from fishref.management import eqsim
from fishref.management.framework import ADVICE, SSB, F, Framework, RuledYear, Zones
from fishref.management.points import Points
from fishref.modelling.fishing import f_history
from fishref.modelling.simulation.biomass import bpa_margin, check_blim, find_blim
from fishref.phrases import amount
from fishref.results.point import ReferencePoint

_BLIM_RULES = {
    "breakpoint": "if recruitment falls at low SSB",
    "loss": "if it does not",
    "empirical": "if strong year classes come now and then",
}
_YEARS_AT_FMSY = 5


def explain(points: Points, year: RuledYear) -> dict[str, str]:
    decision = year.decisions[ADVICE]
    if decision.lowered.item() and decision.f.item() == 0:
        how = "no catch, since even that leaves SSB below Blim"
    elif decision.lowered.item():
        how = "lowered so as to leave SSB at Blim"
    elif year.ssb_read < points["btrigger"]:
        how = f"Fmsy x SSB / MSY Btrigger, with SSB {amount(year.ssb_read)} {year.when}"
    else:
        how = f"Fmsy, since SSB {year.when} is not below MSY Btrigger"
    return {ADVICE: how}


FRAMEWORK = Framework(
    "ices",
    "ICES",
    Zones(
        ("below Blim", "between Blim and Bpa", "below MSY Btrigger", "above MSY Btrigger"),
        ("blim", "bpa", "btrigger"),
    ),
    Zones(
        ("above Flim", "between Fpa and Flim", "above Fmsy", "below Fmsy"), ("flim", "fpa", "f_msy")
    ),
    kobe=("btrigger", "f_msy"),
    needs=["blim"],
    order=ICES_ORDER,
    usual_order=[("bpa", "btrigger"), ("f_msy", "fpa")],
    options=["f_msy", "f_msy_lower", "f_msy_upper", "fpa", "flim", "blim", "bpa", "btrigger"],
    f_limits=["flim", "fpa", "f_msy_upper"],
    ssb_limit="blim",
    explain=explain,
    why_apart=lambda *_: ["the points of ICES come from a stochastic simulation of fitted curves"],
)
point, rule = FRAMEWORK.point, FRAMEWORK.rule


@rule("MSY approach", line="Advice rule")
def advice(points: Points) -> HarvestRule:
    return _advice_rule(points, points["f_msy"])


@rule("Range, lower", standard=True)
def advice_lower(points: Points) -> HarvestRule:
    return _advice_rule(points, points["f_msy_lower"])


@rule("Range, upper", standard=True)
def advice_upper(points: Points) -> HarvestRule:
    return _advice_rule(points, points["f_msy_upper"])


def _advice_rule(points: Points, f: float) -> HarvestRule:
    return HarvestRule(f, trigger=points["btrigger"], keep_above=points["blim"])


@point("Blim", SSB, "SSB below which recruitment is impaired")
def blim(points: Points) -> ReferencePoint:
    """An expert's choice, so the rule has no default."""
    if (rule := points.keys.blim_rule) is None:
        choices = ", ".join(
            f"{_with_value(points, name)} {when}" for name, when in _BLIM_RULES.items()
        )
        points.require(f"management.points.blim, or management.blim_rule: {choices}")
    found = find_blim(points.data, str(rule), errors=points.options.errors)
    if rule == "breakpoint":
        points.use_option("errors")
    check_blim(points.data, points.out, found)
    return found


def _with_value(points: Points, rule: str) -> str:
    try:
        return f"{rule} ({amount(find_blim(points.data, rule).value)})"
    except InputError:
        return rule


@point("Bpa", SSB, "Blim, with a margin for error in the assessment")
def bpa(points: Points) -> ReferencePoint:
    return points.found("blim").times(*bpa_margin(points.data))


@point("MSY Btrigger", SSB, "SSB below which the advice rule cuts F")
def btrigger(points: Points) -> ReferencePoint:
    """Fpa rests on this, so an Fmsy that is not agreed is taken before its cap."""
    floor, record = replace(points.found("bpa"), how="Bpa"), f_history(points.data)
    recent = [record.get(max(record, default=0) - back, np.inf) for back in range(_YEARS_AT_FMSY)]
    target = "f_msy" if "f_msy" in points.agreed else "f_msy_uncapped"
    if not max(recent) <= points.get(target) < np.inf or eqsim.lacks(points):
        return floor
    how = "the 5th percentile of SSB at Fmsy, since F has not passed Fmsy for five years"
    low = eqsim.low_ssb(points, points[target])
    if low > floor.value:
        return ReferencePoint(low, how)
    return replace(floor, how=f"Bpa, which is above {how}")


@point("Fmsy", F, "F that gives the greatest lasting yield, within Fpa")
def f_msy(points: Points) -> ReferencePoint:
    return _capped(points, "f_msy_uncapped")


@point("Fmsy lower", F, "lowest F that gives 95% of that yield")
def f_msy_lower(points: Points) -> ReferencePoint:
    if np.isnan(points.get("f_msy")):
        return points.found("f_msy")
    if points["f_msy"] >= points.once(eqsim.yield_points)["f_msy"].value:
        return points.once(eqsim.yield_points)["f_msy_lower"]
    lower = eqsim.f_near_yield_at(points, points["f_msy"])
    how = "gives 95% of the yield at this Fmsy"
    return ReferencePoint(lower, how, () if lower > 0 else ("the projections give no such F",))


@point("Fmsy upper", F, "highest F that gives 95% of that yield, within Fpa")
def f_msy_upper(points: Points) -> ReferencePoint:
    return _capped(points, "f_msy_upper")


def _capped(points: Points, name: str) -> ReferencePoint:
    """Where yield has no peak, Fpa is the highest F allowed, and so gives the most."""
    own = points.found(name) if name == "f_msy_uncapped" else points.once(eqsim.yield_points)[name]
    cap = points.found("fpa")
    if own.value <= cap.value or cap.value == np.inf:
        return own.resting_on(cap.inherited)  # for a truer Fpa might have capped it
    if np.isnan(cap.value):
        return replace(cap, doubts=(f"no F is precautionary: {'; '.join(cap.doubts)}",))
    before = f"from {own.value:.3g}" if np.isfinite(own.value) else f"since {own.reason}"
    return replace(cap, how=f"capped at Fpa, {before}")


@point("Fpa", F, "F with a 5% chance of SSB below Blim under the advice rule, so it may pass Flim")
def fpa(points: Points) -> ReferencePoint:
    return eqsim.f_p05(points, points["blim"], points["btrigger"])


@point("Flim", F, "constant F that leaves SSB below Blim in half of years")
def flim(points: Points) -> ReferencePoint:
    return eqsim.f_p50(points, points["blim"])


@point("Fmsy uncapped", F, "F of the greatest median yield, whatever the risk")
def f_msy_uncapped(points: Points) -> ReferencePoint:
    return points.once(eqsim.yield_points)["f_msy"]
