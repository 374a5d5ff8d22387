"""What the points of several frameworks rest on."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.estimate import Estimate
from fishref.engine.per_recruit import Schedule
from fishref.errors import MissingDataError
from fishref.management.points import Points
from fishref.modelling.biology.schedule import use_stock_schedule
from fishref.modelling.recruitment.equilibria import (
    RATES,
    Equilibria,
    use_equilibria,
    why_msy_differs,
)
from fishref.modelling.recruitment.future_recruits import for_the_future, recruit_keys, year_classes
from fishref.modelling.recruitment.stated import STATED_KEYS
from fishref.options.shared import STATED
from fishref.phrases import amount, listing, spans
from fishref.results.findings import UNREACHED
from fishref.results.point import UNFISHED, ReferencePoint
from fishref.results.quantity import spr_point

_LARGEST_FRACTION = 5
_WHOLES = ("ssb_msy", "f_msy", "f_reference", "ssb_reference", "ssb_unfished")


def schedule(points: Points) -> Schedule:
    """Beside `--yield landings` it has no yield, so that the assumptions name only one."""
    catch = None if points.options.yield_ == "landings" else "catch"
    return use_stock_schedule(
        points.data, points.out, f"the points of {points.framework.name}", catch
    )


def yield_schedule(points: Points) -> Schedule:
    """For a point that is a yield: of the catch, unless `--yield` says otherwise."""
    purpose = f"the points of {points.framework.name}"
    return use_stock_schedule(points.data, points.out, purpose, str(points.options.yield_))


def mean_recruits(points: Points) -> tuple[float, str]:
    """The mean recruitment for the future, and the words for it."""
    recruits, source = points.data.life.mean_recruitment, "as stated"
    if recruits is None:
        if not (classes := year_classes(points.data)):
            points.require(f"life_history.mean_recruitment, or {recruit_keys(points.data)}")
        recruits, source = float(np.mean([*classes.values()])), f"of {spans(classes)}"
    return recruits, f"mean recruitment, {amount(recruits)} {source}"


def f_at_spr(points: Points, percent: float) -> ReferencePoint:
    f = float(per_recruit.f_at_spr_ratio(points.once(schedule), percent / 100))
    how, doubts = f"leaves {percent:g}% of unfished SPR", () if np.isfinite(f) else (UNREACHED,)
    return ReferencePoint(f, how, doubts, follows=spr_point(percent))


def of_draws(points: Points, estimate: Estimate, how: str, absent: str) -> ReferencePoint:
    """`absent` is the reason to give if it has no value."""
    doubts = () if np.isfinite(estimate.value) else (absent,)
    interval = estimate.interval(points.out.level)
    return ReferencePoint(float(estimate.value), how, doubts, estimate.draws, interval)


def _equilibrium(points: Points) -> Equilibria:
    model = points.keys.model
    if model is None and not points.data.stated_curve:
        fits = "ricker, beverton-holt or hockey-stick"
        series = "".join(f" and {key}" for key in points.data.lacks_series())
        at_age = [] if points.data.life.semelparous else points.data.biology.lacks(catch="catch")
        either = f"management.model ({fits}){series}, or {STATED_KEYS}"
        points.require(f"{listing(at_age)}; and either {either}" if at_age else either)
    errors = points.options.errors
    if model not in (None, STATED):  # `msy` would do without these pairs
        points.data.require_series(f"a {model} curve").pairs(logs=errors != "normal")
        points.use_option("errors")
    aside, data, curve = points.out.aside(), for_the_future(points.data), model or STATED
    found = use_equilibria(data, aside, points.intervals, [curve], points.catch, errors=errors)
    if not data.life.semelparous:
        points.use_option("yield")
    points.out.adopt(aside)
    points.out.observed_f = aside.observed_f
    return found


def msy_point(points: Points, name: str) -> ReferencePoint:
    """Fmsy or one of its kin, under the stated curve or the one in `management.model`."""
    model, stated = points.keys.model or STATED, points.data.stated_curve
    point = points.once(_equilibrium).points[model][name]
    if model == STATED and stated and not stated.has_scale and name not in RATES:
        points.require("recruitment.r0")
    point = point.handed_on(f"at equilibrium under the {model} curve")
    return replace(point, follows=UNFISHED) if model == STATED and name not in RATES else point


def why_equilibria_differ(points: Points, names: Sequence[str]) -> Iterator[str]:
    with suppress(MissingDataError):
        found = points.once(_equilibrium)
        yield from why_msy_differs(points.data, found, points.keys.model or STATED, names)


def fraction(points: Points, name: str, usual: float, of: str) -> ReferencePoint:
    """A share of another point, which `management.fractions` can override."""
    given, key = points.data.management.fractions, "management.fractions"
    known = [each for each in points.framework.derivations if each not in _WHOLES]
    for stray in set(given) - set(known):
        cause = f"{stray[:60]} in `{key}` is not a point of {points.framework.name}"
        if stray in points.framework.derivations:
            cause = f"{stray} in `{key}` is not a share of another point"
        raise points.data.error(key, cause, f"Use any of {listing(known)}")
    share = points.record.fraction(name) or usual
    if share > _LARGEST_FRACTION:
        fix = f"It is a fraction, and not a percentage, so write {share / 100:g} for {share:g}%"
        raise points.data.error(key, f"`{key}.{name}` is {share:g}", fix)
    return points.found(of).times(share, f"{share:g} x {points.framework.label(of)}")
