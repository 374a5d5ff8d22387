"""The International Council for the Exploration of the Sea, for stocks of category 1."""

from dataclasses import replace

import numpy as np

from fishref.analyses.common.fishing import f_history
from fishref.analyses.common.outlook import Outlook
from fishref.analyses.simulate.biomass import bpa_margin, check_blim, find_blim
from fishref.analyses.status.framework import SSB, Advice, F, Found, Framework, Zones
from fishref.analyses.status.frameworks import eqsim
from fishref.analyses.status.frameworks.shared import ssb_for_rule
from fishref.analyses.status.points import Points
from fishref.engine.arrays import FloatArray, Floats
from fishref.errors import InputError
from fishref.importers.agreed_points import ICES_ORDER
from fishref.phrases import amount

_BLIM_RULES = {
    "breakpoint": "if recruitment falls at low SSB",
    "loss": "if it does not",
    "empirical": "if strong year classes come now and then",
}
_YEARS_AT_FMSY = 5


def advice_rule(p: Points, ssb: Floats) -> dict[str, FloatArray]:
    return {"Advice rule": p["f_msy"] * np.minimum(1, np.divide(ssb, p["btrigger"]))}


def advise(p: Points, outlook: Outlook) -> Advice:
    ssb, when = ssb_for_rule(p.data, outlook)
    f, how = (
        float(advice_rule(p, ssb)["Advice rule"]),
        f"Fmsy, since SSB {when} is not below MSY Btrigger",
    )
    if ssb < p["btrigger"]:
        how = f"Fmsy x SSB / MSY Btrigger, with SSB {amount(ssb)} {when}"
    if outlook.start.ssb_left(f) < p["blim"]:
        f, how = outlook.start.f_for_ssb(p["blim"]), "lowered so as to leave SSB at Blim"
        if np.isnan(f):
            f, how = 0.0, "no catch, since even that leaves SSB below Blim"
    return Advice("MSY approach", Found(f, how, p.found("f_msy").doubt))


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
    harvest_rule=advice_rule,
    advise=advise,
)
point = FRAMEWORK.point


@point("Blim", SSB, "SSB below which recruitment is impaired")
def blim(p: Points) -> Found:
    """An expert's choice, so the rule has no default."""
    if (rule := p.data.management.blim_rule) is None:
        choices = ", ".join(f"{_with_value(p, name)} {when}" for name, when in _BLIM_RULES.items())
        p.require(f"management.points.blim, or management.blim_rule: {choices}")
    found = find_blim(p.data, str(rule))
    check_blim(p.data, p.out, found)
    return Found(*found)


def _with_value(p: Points, rule: str) -> str:
    try:
        return f"{rule} ({amount(find_blim(p.data, rule).value)})"
    except InputError:
        return rule


@point("Bpa", SSB, "Blim, with a margin for error in the assessment")
def bpa(p: Points) -> Found:
    return p.found("blim").times(*bpa_margin(p.data))


@point("MSY Btrigger", SSB, "SSB below which the advice rule cuts F")
def btrigger(p: Points) -> Found:
    """Fpa rests on this, so an Fmsy that is not agreed is taken before its cap."""
    floor, record = replace(p.found("bpa"), how="Bpa"), f_history(p.data)
    recent = [record.get(max(record, default=0) - back, np.inf) for back in range(_YEARS_AT_FMSY)]
    target = p.get("f_msy" if "f_msy" in p.agreed else "f_msy_uncapped")
    if not max(recent) <= target < np.inf or eqsim.lacks(p):
        return floor
    how = "the 5th percentile of SSB at Fmsy, since F has not passed Fmsy for five years"
    low = eqsim.low_ssb(p, target)
    return (
        Found(low, how) if low > floor.value else replace(floor, how=f"Bpa, which is above {how}")
    )


@point("Fmsy", F, "F that gives the greatest lasting yield, within Fpa")
def f_msy(p: Points) -> Found:
    return _capped(p, "f_msy_uncapped")


@point("Fmsy lower", F, "lowest F that gives 95% of that yield")
def f_msy_lower(p: Points) -> Found:
    if np.isnan(p["f_msy"]):
        return p.found("f_msy")
    if p["f_msy"] >= p.once(eqsim.yield_points)["f_msy"].value:
        return p.once(eqsim.yield_points)["f_msy_lower"]
    lower, how = eqsim.f_near_yield_at(p, p["f_msy"]), "gives 95% of the yield at this Fmsy"
    return Found(lower, how, "" if lower > 0 else "the projections give no such F")


@point("Fmsy upper", F, "highest F that gives 95% of that yield, within Fpa")
def f_msy_upper(p: Points) -> Found:
    return _capped(p, "f_msy_upper")


def _capped(p: Points, name: str) -> Found:
    """Where yield has no peak, Fpa is the highest F allowed, and so gives the most."""
    own = p.found(name) if name == "f_msy_uncapped" else p.once(eqsim.yield_points)[name]
    cap = p.found("fpa")
    if own.value <= cap.value or cap.value == np.inf:
        return own
    if np.isnan(cap.value):
        return replace(cap, doubt=f"no F is precautionary: {cap.doubt}")
    before = f"from {own.value:.3g}" if np.isfinite(own.value) else f"since {own.doubt}"
    return replace(cap, how=f"capped at Fpa, {before}")


@point("Fpa", F, "F with a 5% chance of SSB below Blim under the advice rule, so it may pass Flim")
def fpa(p: Points) -> Found:
    return eqsim.f_p05(p, p["blim"], p["btrigger"])


@point("Flim", F, "constant F that leaves SSB below Blim in half of years")
def flim(p: Points) -> Found:
    return eqsim.f_p50(p, p["blim"])


@point("Fmsy uncapped", F, "F of the greatest median yield, whatever the risk")
def f_msy_uncapped(p: Points) -> Found:
    return p.once(eqsim.yield_points)["f_msy"]
