"""A framework of one's own: any of our reference Fs, and shares of it and of a biomass."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.curves import HOCKEY_STICK, RICKER
from fishref.engine.equilibrium import equilibrium_ssb
from fishref.engine.fit import Fit
from fishref.engine.harvest_rule import HarvestRule
from fishref.engine.maximin import Family
from fishref.engine.per_recruit import F_LIMIT, Schedule
from fishref.management.derivations import fraction, mean_recruits, msy_point
from fishref.management.framework import ADVICE, SSB, F, Framework, RuledYear, Zones
from fishref.management.points import Points
from fishref.modelling.biology import recruit_points
from fishref.modelling.biology.schedule import use_schedule, use_stock_schedule
from fishref.modelling.recruitment.fitted_curves import bound_of, fit_models
from fishref.modelling.recruitment.future_recruits import for_the_future
from fishref.modelling.recruitment.pairs import use_pairs
from fishref.modelling.recruitment.series_warnings import check_slope
from fishref.modelling.recruitment.stated import median_of, use_stated
from fishref.modelling.recruitment.thresholds import find_f_med, find_flim
from fishref.options.shared import CLARK_FACTORS, STATED
from fishref.phrases import amount
from fishref.results.point import UNFISHED, ReferencePoint

_KEY = "management.f_reference"
_CHOICES = "f_01, f_spr40 and the like, f_med, f_mmy, f_msy, flim or a number"


def explain(points: Points, year: RuledYear) -> dict[str, str]:
    share = points.rule(ADVICE).share(np.array(year.ssb_read))
    if year.ssb_read < points.rule(ADVICE).cutoff:
        share = np.array(0.0)
    return {ADVICE: f"{share:.3g} x Ftarget, at SSB {amount(year.ssb_read)} {year.when}"}


FRAMEWORK = Framework(
    "custom",
    "any management body",
    Zones(("below Blim", "between Blim and Btrigger", "above Btrigger"), ("blim", "btrigger")),
    Zones(("above Fref", "within Fref"), ("f_reference",)),
    kobe=("ssb_reference", "f_reference"),
    needs=["f_reference"],
    recovered="btrigger",
    order=[("blim", "btrigger")],
    usual_order=[("ssb_reference", "ssb_unfished"), ("f_target", "f_reference")],
    options=["f_target", "f_reference", "blim", "btrigger"],
    advice_keys=["current"],  # which `status` always reads, so `forecast` need not name it
    current_years=lambda points: points.keys.current,
    explain=explain,
)
point, rule = FRAMEWORK.point, FRAMEWORK.rule


@rule("Harvest rule", line="Harvest rule")
def advice(points: Points) -> HarvestRule:
    """A point that is not asked for drops out. One that has no value leaves the rule with none."""
    f = points["f_target"]
    limit = points["blim"] if _is_set(points, "blim") else 0.0
    trigger = points["btrigger"] if _is_set(points, "btrigger") else 0.0
    if not np.isfinite([limit, trigger]).all():
        return HarvestRule(np.nan)
    if trigger <= limit:
        return HarvestRule(f, cutoff=limit)
    return HarvestRule(f, trigger=trigger, limit=limit)


@point("Fref", F, "the reference F, which should not be passed")
def f_reference(points: Points) -> ReferencePoint:
    chosen = points.keys.f_reference
    if chosen is None:
        points.require(f"{_KEY}: {_CHOICES}")
    if isinstance(chosen, float | int):
        if chosen > F_LIMIT:
            fix = f"It must be at most {F_LIMIT:g}"
            raise points.data.error(_KEY, f"`{_KEY}` is {chosen:g}", fix)
        return ReferencePoint(float(chosen), "as given")
    if chosen in _NAMED:
        return _NAMED[chosen](points)
    percent = re.fullmatch(r"f_spr(\d\d?(\.\d+)?)", str(chosen))
    if not percent or float(percent[1]) < 1:
        cause = f"`{_KEY}` is {str(chosen)[:60]}, which is not known"
        raise points.data.error(_KEY, cause, f"Use {_CHOICES}")
    f = float(per_recruit.f_at_spr_ratio(points.once(_spawning), float(percent[1]) / 100))
    found = points.out.judge(f, note=f"leaves {percent[1]}% of unfished SPR", at_f=f)
    return replace(found, follows=str(chosen))


@point("Ftarget", F, "F at and above Btrigger")
def f_target(points: Points) -> ReferencePoint:
    return fraction(points, "f_target", 1.0, "f_reference")


@point("Blim", SSB, "SSB below which there is no fishing")
def blim(points: Points) -> ReferencePoint:
    return _share_of_biomass(points, "blim")


@point("Btrigger", SSB, "SSB below which F is cut")
def btrigger(points: Points) -> ReferencePoint:
    return _share_of_biomass(points, "btrigger")


@point("Bref", SSB, "SSB when fished at Fref")
def ssb_reference(points: Points) -> ReferencePoint:
    if _reference_is(points, "flim"):
        return ReferencePoint(np.nan, doubts=("at Flim the stock collapses",))
    if _reference_is(points, "f_msy"):
        return msy_point(points, "ssb_msy")
    if not np.isfinite(f := points["f_reference"]):
        return ReferencePoint(np.nan)
    return _ssb_at(points, f, "Fref")


@point("B0", SSB, "SSB with no fishing")
def ssb_unfished(points: Points) -> ReferencePoint:
    if _reference_is(points, "f_msy"):
        return msy_point(points, "ssb_unfished")
    return _ssb_at(points, 0.0, "0")


def _spawning(points: Points) -> Schedule:
    """For SSB per recruit, which rests on no yield."""
    return use_stock_schedule(points.data, points.out, "the points of custom", None)


def _yield_schedule(points: Points, purpose: str) -> Schedule:
    found = use_schedule(points.data, points.out, purpose, points.catch)
    points.use_option("yield")
    return found


def _f_01(points: Points) -> ReferencePoint:
    fished = _yield_schedule(points, "F0.1")
    f = float(recruit_points.find_points(fished)["f_01"])
    return replace(
        recruit_points.judge_point(points.out, fished, "f_01", f), how="F0.1", follows="f_01"
    )


def _f_mmy(points: Points) -> ReferencePoint:
    family = Family.of(_yield_schedule(points, "the maximin yield"), CLARK_FACTORS)
    found = recruit_points.maximin_point(points.out, family, family.maximin())
    return replace(found, how="Fmmy, Clark's maximin yield")


def _f_msy(points: Points) -> ReferencePoint:
    found = msy_point(points, "f_msy")
    return replace(found, how=f"Fmsy, {found.how}")


_NAMED: dict[str | None, Callable[[Points], ReferencePoint]] = {
    "f_01": _f_01,
    "f_med": lambda points: find_f_med(points.data, points.out, points.intervals),
    "f_mmy": _f_mmy,
    "f_msy": _f_msy,
    "flim": lambda points: find_flim(points.data, points.out, points.intervals),
}


def _reference_is(points: Points, name: str) -> bool:
    return "f_reference" not in points.agreed and points.keys.f_reference == name


def _is_set(points: Points, name: str) -> bool:
    return name in points.agreed or points.record.fraction(name) is not None


def _share_of_biomass(points: Points, name: str) -> ReferencePoint:
    if not _is_set(points, name):
        points.require(f"management.fractions.{name} or management.points.{name}")
    shares, key = points.data.management.fractions, "management.fractions"
    found = fraction(points, name, np.nan, points.keys.fractions_of)
    if (shares.get("blim") or 0) > (shares.get("btrigger") or np.inf):
        raise points.data.error(key, f"in `{key}`, blim is above btrigger", "Correct one of them")
    return found


def _fit(points: Points) -> Fit:
    model, errors, data = str(points.keys.model), points.options.errors, for_the_future(points.data)
    pairs = use_pairs(data, points.out, f"a {model} curve", logs=errors != "normal")
    fit = fit_models(data, points.out, pairs, [model], points.intervals, errors)[model]
    points.use_option("errors")
    if model in (RICKER, HOCKEY_STICK):  # the others' slopes can run away
        unfished = per_recruit.spr(points.once(_spawning), 0.0)
        check_slope(points.out, float(fit.best.alpha * unfished), model)
    return fit


def _ssb_at(points: Points, f: float, label: str) -> ReferencePoint:
    """The equilibrium at one F: on the fitted curve, on the stated one, or at mean recruitment."""
    model, stated = points.keys.model, points.data.stated_curve
    spr = float(per_recruit.spr(points.once(_spawning), f))
    if model is None and not stated:
        recruits, words = mean_recruits(points)
        return ReferencePoint(spr * recruits, f"SPR({label}) x {words}")
    if model in (None, STATED):
        if stated and not stated.has_scale:
            points.require("recruitment.r0")
        curves = use_stated(points.data, points.out)
        found = points.out.judge(median_of(equilibrium_ssb(curves, spr)))
    else:
        fit = points.once(_fit)
        ssb = fit.estimate(lambda curve: equilibrium_ssb(curve, spr))
        found = points.out.judge(ssb, bound=bound_of(fit))
    under = f"under the {model or STATED} curve"
    if found.value == 0:
        collapse = f"{under} the stock cannot replace itself at F {f:.3g}"
        points.out.warn(f"There is no equilibrium, since {collapse}.")
        return ReferencePoint(np.nan, doubts=(collapse, *found.doubts))
    found = found.handed_on(f"at equilibrium {under}")
    return replace(found, follows=UNFISHED) if model in (None, STATED) else found
