"""The groundfish plan of the Pacific Fishery Management Council."""

import math
from collections.abc import Callable
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from fishref.analyses.common.life_history import natural_mortality
from fishref.analyses.common.outlook import Outlook, decided
from fishref.analyses.common.stated import median_of, use_stated
from fishref.analyses.status.framework import CATCH, SSB, Advice, F, Found, Framework, Limit, Zones
from fishref.analyses.status.frameworks.shared import f_at_spr, ramp, schedule
from fishref.analyses.status.points import Points
from fishref.engine import equilibrium, per_recruit
from fishref.engine.arrays import FloatArray, Floats, ratio
from fishref.engine.curves import Curve
from fishref.engine.solve import find_root


class Taxon(NamedTuple):
    """The proxy's %SPR, and then shares of unfished SSB."""

    spr: float
    target: float
    overfished: float
    no_catch: float


TAXA = {
    "rockfish": Taxon(50, 0.40, 0.25, 0.10),
    "roundfish": Taxon(45, 0.40, 0.25, 0.10),
    "flatfish": Taxon(30, 0.25, 0.125, 0.05),
}
SIGMAS = {1: 0.5, 2: 1.0, 3: 2.0}
_NO_STOCK = "the stated curve has no such equilibrium"


def buffer(p_star: float, category: int, age: int, mortality: float) -> float:
    """ABC over OFL, for the year that is `age` years after the assessment's."""
    rate = 0.52 * mortality if mortality > 0.15 else 0.075
    sigma = min(SIGMAS[category] * (1 + rate * max(age - 1, 0)), 2.0)
    return round(math.exp(NormalDist().inv_cdf(p_star) * sigma), 3)


def acl_share(ssb: Floats, floor: float, target: float) -> FloatArray:
    """ACL over ABC: the 40-10 rule, or for flatfish the 25-5 rule."""
    return np.asarray(ramp(ssb, floor, target) * target / np.clip(ssb, floor, target))


def harvest_rule(p: Points, ssb: FloatArray) -> dict[str, FloatArray]:
    cut = acl_share(ssb, p["ssb_floor"], p["ssb_target"]) * p["f_proxy"]
    return {"OFL": np.full(len(ssb), p["f_proxy"]), "ACL before its buffer, roughly": cut}


def advise(p: Points, outlook: Outlook) -> Advice:
    keys, start, proxy, limits, rates = p.data.management, outlook.start, p["f_proxy"], [], []
    assessed = keys.assessment_year or (outlook.steps[0].year if outlook.steps else outlook.year)
    adult = np.average(start.schedule.natural_mortality, weights=start.schedule.spawning_output)
    mortality, category = natural_mortality(p.data) or float(adult), keys.category or 1
    p.out.assume(
        "buffer",
        f"P* {keys.p_star:g}, category {category}{'' if keys.category else ' by default'}, "
        f"assessed in {assessed}{'' if keys.assessment_year else ' by default'}, M {mortality:.3g}",
    )
    for year in (outlook.year, outlook.year + 1):
        kept = buffer(keys.p_star, category, year - assessed, mortality)
        ofl, ssb = float(start.catch(proxy)), float(start.ssb(proxy))
        cut = float(acl_share(ssb, p["ssb_floor"], p["ssb_target"]))
        rates.append([start.f_for_catch(ofl * share) for share in (kept, kept * cut)])
        step = decided(p.data, year, start)
        f, depletion = step.f if step else rates[-1][1], ssb / p["ssb_unfished"]
        limits += [
            Limit("ofl", year, ofl, "the catch at the Fmsy proxy"),
            Limit("abc", year, ofl * kept, f"{kept:g} x OFL"),
            Limit(
                "acl", year, ofl * kept * cut, f"{cut:.3g} x ABC, at {depletion:.1%} of unfished"
            ),
            Limit(
                "ssb", year, float(start.ssb(f)), f"under the {'given catch' if step else 'ACL'}"
            ),
        ]
        start = start.after(f)
    others = {"abc": ("ABC", rates[0][0]), "ofl": ("OFL", proxy)}
    return Advice("ACL", Found(rates[0][1], limits[2].how), others, limits)


FRAMEWORK = Framework(
    "pfmc",
    "the Pacific council",
    Zones(("overfished", "precautionary", "healthy"), ("msst", "ssb_target")),
    Zones(("overfishing", "no overfishing"), ("f_proxy",)),
    kobe=("ssb_target", "f_proxy"),
    needs=["ssb_target"],
    order=[("ssb_floor", "msst", "ssb_target", "ssb_unfished")],
    options=["f_proxy", "ssb_target"],
    harvest_rule=harvest_rule,
    advise=advise,
)
point = FRAMEWORK.point


def _taxon(p: Points) -> Taxon:
    if p.data.management.taxon is None:
        curve = [] if p.data.stated_curve else ["recruitment.steepness", "recruitment.r0"]
        p.require(f"management.taxon ({', '.join(TAXA)})", *curve)
    return TAXA[str(p.data.management.taxon)]


def _curves(p: Points) -> Curve:
    curves = use_stated(p.data, p.out)
    if p.data.stated_curve and not p.data.stated_curve.has_scale:
        p.require("recruitment.r0")
    return curves


def _ssb_at(p: Points, f: Floats) -> FloatArray:
    return equilibrium.equilibrium_ssb(p.once(_curves), per_recruit.spr(p.once(schedule), f))


def _yield_at(p: Points, f: Floats) -> FloatArray:
    return equilibrium.equilibrium_yield(p.once(_curves), p.once(schedule), f)


def _at_equilibrium(p: Points, what: Callable[[Points, Floats], FloatArray], f: Floats) -> Found:
    values = np.where(np.isfinite(f), what(p, f), np.nan)
    return Found.of_draws(median_of(values), "at equilibrium under the stated curve", _NO_STOCK)


def _of_unfished(p: Points, share: float) -> Found:
    return p.found("ssb_unfished").times(share, f"{share:g} x unfished SSB")


@point("Unfished SSB", SSB, "SSB with no fishing")
def ssb_unfished(p: Points) -> Found:
    return _at_equilibrium(p, _ssb_at, 0.0)


@point("Target", SSB, "SSB below which the ACL is cut")
def ssb_target(p: Points) -> Found:
    return _of_unfished(p, _taxon(p).target)


@point("MSST", SSB, "SSB below which the stock is overfished")
def msst(p: Points) -> Found:
    return _of_unfished(p, _taxon(p).overfished)


@point("No-catch SSB", SSB, "SSB below which the ACL is 0")
def ssb_floor(p: Points) -> Found:
    return _of_unfished(p, _taxon(p).no_catch)


@point("Yield at target", CATCH, "the lasting yield with SSB at the target")
def yield_target(p: Points) -> Found:
    own = p.agreed.keys() & {"ssb_target", "ssb_unfished"}
    target = p["ssb_target"] if own else _taxon(p).target * _ssb_at(p, 0.0)
    f = find_root(lambda f: ratio(_ssb_at(p, f), target) - 1, 0.0, per_recruit.F_LIMIT)
    return _at_equilibrium(p, _yield_at, f)


@point("Fmsy proxy", F, "F that gives the OFL")
def f_proxy(p: Points) -> Found:
    return f_at_spr(p, _taxon(p).spr)


@point("SSB at proxy", SSB, "SSB when fished at the proxy")
def ssb_proxy(p: Points) -> Found:
    return _at_equilibrium(p, _ssb_at, p["f_proxy"])


@point("Yield at proxy", CATCH, "the lasting yield at the proxy")
def yield_proxy(p: Points) -> Found:
    return _at_equilibrium(p, _yield_at, p["f_proxy"])
