"""The groundfish plan of the Pacific Fishery Management Council."""

import math
from collections.abc import Callable
from dataclasses import replace
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from fishref.engine import equilibrium, per_recruit
from fishref.engine.arrays import FloatArray, Floats, ratio
from fishref.engine.curves import Curve
from fishref.engine.harvest_rule import HarvestRule
from fishref.engine.solve import find_root
from fishref.management.derivations import f_at_spr, of_draws, schedule, yield_schedule
from fishref.management.framework import ADVICE, CATCH, SSB, F, Framework, RuledYear, Zones
from fishref.management.points import Points
from fishref.modelling.biology.life_history import natural_mortality
from fishref.modelling.forecasting.start import first_year
from fishref.modelling.recruitment.stated import median_of, use_stated
from fishref.results.point import UNFISHED, ReferencePoint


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


def buffer(p_star: float, category: int, age: int, rate: float) -> float:
    """ABC over OFL, for the year that is `age` years after the assessment's.

    `rate` is the yearly growth of sigma, as a share.
    """
    sigma = min(SIGMAS[category] * (1 + rate * max(age - 1, 0)), 2.0)
    return round(math.exp(NormalDist().inv_cdf(p_star) * sigma), 3)


def _mortality(points: Points) -> float:
    """Of adults. With two sexes it is their geometric mean, to three decimals."""
    data = points.data
    if (females := natural_mortality(data)) is None:
        fish = points.once(schedule)
        females = float(np.average(fish.natural_mortality, weights=fish.spawning_output))
    males = data.biology.males and natural_mortality(replace(data, biology=data.biology.males))
    return round(math.sqrt(females * males), 3) if males else females


def _buffers(points: Points) -> Callable[[int], float]:
    keys, data = points.keys, points.data
    assessed, category = keys.assessment_year or first_year(data)[0], keys.category or 1
    mortality = _mortality(points)
    rate, why = keys.sigma_rate, "as given"
    if rate is None:
        rate, why = 0.52 * mortality if mortality > 0.15 else 0.075, f"for M {mortality:.3g}"
    points.out.assume(
        "buffer",
        f"P* {keys.p_star:g}, category {category}{'' if keys.category else ' by default'}, "
        f"assessed in {assessed}{'' if keys.assessment_year else ' by default'}, "
        f"sigma growing by {rate:.3g} a year {why}",
    )
    return lambda year: buffer(keys.p_star, category, year - assessed, rate)


def explain(points: Points, year: RuledYear) -> dict[str, str]:
    cut = points.rule(ADVICE).share(np.array(year.ssb_read))
    depletion = year.ssb_read / points.get("ssb_unfished")  # which agreed points can do without
    acl = f"{cut:.3g} x ABC" + f", at {depletion:.1%} of unfished" * math.isfinite(depletion)
    return {
        ADVICE: acl,
        "ofl": "the catch at the Fmsy proxy",
        "abc": f"{year.decisions['abc'].buffer:g} x OFL",
        "acl": acl,
        "ssb": f"under the {'given catch' if year.given else 'ACL'}",
    }


FRAMEWORK = Framework(
    "pfmc",
    "the Pacific council",
    Zones(("overfished", "precautionary", "healthy"), ("msst", "ssb_target")),
    Zones(("overfishing", "no overfishing"), ("f_proxy",)),
    kobe=("ssb_target", "f_proxy"),
    needs=["ssb_target"],
    order=[("ssb_floor", "msst", "ssb_target", "ssb_unfished")],
    options=["f_proxy", "ssb_target"],
    limits={"ofl": "ofl", "abc": "abc", "acl": ADVICE},
    limit_years=lambda forecast: [forecast.year, forecast.year + 1],
    advice_keys=["p_star", "category", "assessment_year", "sigma_rate"],
    usual_recruits="curve",
    explain=explain,
)
point, rule = FRAMEWORK.point, FRAMEWORK.rule


@rule("ABC")
def abc(points: Points) -> HarvestRule:
    def buffer_in(year: int) -> float:
        return points.once(_buffers)(year)

    return replace(ofl(points), buffer=buffer_in, scales="catch")


@rule("OFL", line="OFL")
def ofl(points: Points) -> HarvestRule:
    return HarvestRule(points["f_proxy"])


@rule("ACL", line="ACL before its buffer, roughly")
def advice(points: Points) -> HarvestRule:
    """The 40-10 rule, or for flatfish the 25-5 rule."""
    buffered, floor = abc(points), points["ssb_floor"]
    return replace(buffered, limit=floor, trigger=points["ssb_target"], reads="spawning")


def _taxon(points: Points) -> Taxon:
    if points.keys.taxon is None:
        curve = [] if points.data.stated_curve else ["recruitment.steepness", "recruitment.r0"]
        if points.data.stated_curve and not points.data.stated_curve.has_scale:
            curve = ["recruitment.r0"]
        at_age = points.data.biology.lacks(catch="catch")
        points.require(f"management.taxon ({', '.join(TAXA)})", *curve, *at_age)
    return TAXA[str(points.keys.taxon)]


def _curves(points: Points) -> Curve:
    curves = use_stated(points.data, points.out)
    if points.data.stated_curve and not points.data.stated_curve.has_scale:
        points.require("recruitment.r0")
    return curves


def _ssb_at(points: Points, f: Floats) -> FloatArray:
    return equilibrium.equilibrium_ssb(
        points.once(_curves), per_recruit.spr(points.once(schedule), f)
    )


def _yield_at(points: Points, f: Floats) -> FloatArray:
    found = equilibrium.equilibrium_yield(points.once(_curves), points.once(yield_schedule), f)
    points.use_option("yield")
    return found


def _at_equilibrium(
    points: Points, what: Callable[[Points, Floats], FloatArray], f: Floats
) -> ReferencePoint:
    values = np.where(np.isfinite(f), what(points, f), np.nan)
    found = of_draws(points, median_of(values), "at equilibrium under the stated curve", _NO_STOCK)
    return replace(found, follows=UNFISHED)


def _of_unfished(points: Points, share: float) -> ReferencePoint:
    return points.found("ssb_unfished").times(share, f"{share:g} x unfished SSB")


@point("Unfished SSB", SSB, "SSB with no fishing")
def ssb_unfished(points: Points) -> ReferencePoint:
    return _at_equilibrium(points, _ssb_at, 0.0)


@point("Target", SSB, "SSB below which the ACL is cut")
def ssb_target(points: Points) -> ReferencePoint:
    return _of_unfished(points, _taxon(points).target)


@point("MSST", SSB, "SSB below which the stock is overfished")
def msst(points: Points) -> ReferencePoint:
    return _of_unfished(points, _taxon(points).overfished)


@point("No-catch SSB", SSB, "SSB below which the ACL is 0")
def ssb_floor(points: Points) -> ReferencePoint:
    return _of_unfished(points, _taxon(points).no_catch)


@point("Yield at target", CATCH, "the lasting yield with SSB at the target")
def yield_target(points: Points) -> ReferencePoint:
    own = points.agreed.keys() & {"ssb_target", "ssb_unfished"}
    target = points["ssb_target"] if own else _taxon(points).target * _ssb_at(points, 0.0)
    f = find_root(lambda f: ratio(_ssb_at(points, f), target) - 1, 0.0, per_recruit.F_LIMIT)
    return _at_equilibrium(points, _yield_at, f)


@point("Fmsy proxy", F, "F that gives the OFL")
def f_proxy(points: Points) -> ReferencePoint:
    return f_at_spr(points, _taxon(points).spr)


@point("SSB at proxy", SSB, "SSB when fished at the proxy")
def ssb_proxy(points: Points) -> ReferencePoint:
    return _at_equilibrium(points, _ssb_at, points["f_proxy"])


@point("Yield at proxy", CATCH, "the lasting yield at the proxy")
def yield_proxy(points: Points) -> ReferencePoint:
    return _at_equilibrium(points, _yield_at, points["f_proxy"])
