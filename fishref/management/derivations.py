"""What the points of several frameworks rest on."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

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
from fishref.modelling.recruitment.future_recruits import for_the_future
from fishref.modelling.recruitment.stated import STATED_KEYS
from fishref.options.shared import STATED
from fishref.phrases import listing
from fishref.results.findings import UNREACHED
from fishref.results.point import ReferencePoint

_LARGEST_FRACTION = 5


def schedule(points: Points) -> Schedule:
    return use_stock_schedule(
        points.data, points.out, f"the points of {points.framework.name}", "catch"
    )


def f_at_spr(points: Points, percent: float) -> ReferencePoint:
    f = float(per_recruit.f_at_spr_ratio(points.once(schedule), percent / 100))
    return ReferencePoint(
        f, f"leaves {percent:g}% of unfished SPR", () if np.isfinite(f) else (UNREACHED,)
    )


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
    if model not in (None, STATED):
        points.data.require_series(f"a {model} curve").pairs()  # which `msy` would do without
    aside, data, curve = points.out.aside(), for_the_future(points.data), model or STATED
    found = use_equilibria(data, aside, points.intervals, [curve], points.catch)
    points.out.adopt(aside)
    points.out.observed_f = aside.observed_f
    return found


def msy_point(points: Points, name: str) -> ReferencePoint:
    """Fmsy or one of its kin, under the stated curve or the one in `management.model`."""
    model, stated = points.keys.model or STATED, points.data.stated_curve
    point = points.once(_equilibrium).points[model][name]
    if model == STATED and stated and not stated.has_scale and name not in RATES:
        points.require("recruitment.r0")
    return point.handed_on(f"at equilibrium under the {model} curve")


def why_equilibria_differ(points: Points, names: Sequence[str]) -> Iterator[str]:
    with suppress(MissingDataError):
        found = points.once(_equilibrium)
        yield from why_msy_differs(points.data, found, points.keys.model or STATED, names)


def fraction(points: Points, name: str, usual: float, of: str) -> ReferencePoint:
    """A share of Bmsy or of Fmsy, which `management.fractions` can override."""
    given, key = points.data.management.fractions, "management.fractions"
    known = [each for each in points.framework.derivations if each not in ("ssb_msy", "f_msy")]
    for stray in set(given) - set(known):
        cause = f"{stray[:60]} in `{key}` is not a point of {points.framework.name}"
        raise points.data.error(key, cause, f"Use any of {listing(known)}")
    share = points.record.fraction(name) or usual
    if share > _LARGEST_FRACTION:
        fix = f"It is a fraction, and not a percentage, so write {share / 100:g} for {share:g}%"
        raise points.data.error(key, f"`{key}.{name}` is {share:g}", fix)
    return points.found(of).times(share, f"{share:g} x {points.framework.label(of)}")
