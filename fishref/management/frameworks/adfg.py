"""Escapement goals of the Alaska Department of Fish and Game, which uses the mean Ricker curve."""

import numpy as np

from fishref.engine import curves, per_recruit
from fishref.engine.arrays import FloatArray, Floats
from fishref.errors import MissingDataError
from fishref.management.derivations import schedule
from fishref.management.framework import SHARE, SSB, Framework, Zones
from fishref.management.points import Points
from fishref.management.ricker import Ricker, ricker
from fishref.modelling.biology.recruit_points import round_axis
from fishref.results.point import AGREED, ReferencePoint

_PERCENTS = (70, 80, 90)


def add_profiles(points: Points) -> None:
    """At each escapement, the share of draws near their own MSY, and of those overfished."""
    try:
        draws, best, _ = points.once(_curve)
    except MissingDataError:
        return
    each = float(per_recruit.spr(points.once(schedule), 0.0))
    goal = points.keys.goal or ()

    def surplus(spawners: Floats) -> FloatArray:
        return np.asarray(curves.recruits(draws, spawners) * each - spawners)

    most, reach = surplus(best), np.nan_to_num(2.5 * points["s_msy"])
    for spawners in np.union1d(round_axis(max([reach, *goal]) or 1.0), goal):
        near = {q: surplus(spawners) > q / 100 * most for q in _PERCENTS}
        row = {f"optimal_yield_{q}": own.mean() for q, own in near.items()}
        row |= {f"overfishing_{q}": (~own & (spawners < best)).mean() for q, own in near.items()}
        points.out.table("profiles", {"escapement": spawners} | row)


FRAMEWORK = Framework(
    "adfg",
    "ADF&G",
    Zones(("below the goal", "within the goal", "above the goal"), ("goal_lower", "goal_upper")),
    Zones(("above Umsy", "below Umsy"), ("u_msy",)),
    kobe=("s_msy", "u_msy"),
    needs=["s_msy"],
    order=[("goal_lower", "goal_upper")],
    salmon=True,
    add_tables=add_profiles,
)
point = FRAMEWORK.point


def _curve(points: Points) -> Ricker:
    return ricker(points, mean=True)


def _goal(points: Points) -> tuple[float, float]:
    goal = points.keys.goal
    points.require(*([] if goal else ["management.goal"]))
    assert goal is not None
    return goal


@point("Smsy", SSB, "escapement that gives the greatest yield")
def s_msy(points: Points) -> ReferencePoint:
    return points.once(_curve).points["s_msy"]


@point("Umsy", SHARE, "share of the returns to catch for the greatest yield")
def u_msy(points: Points) -> ReferencePoint:
    return points.once(_curve).points["u_msy"]


@point("Lower goal", SSB, "lower end of the escapement goal")
def goal_lower(points: Points) -> ReferencePoint:
    return ReferencePoint(_goal(points)[0], AGREED)


@point("Upper goal", SSB, "upper end of the escapement goal")
def goal_upper(points: Points) -> ReferencePoint:
    return ReferencePoint(_goal(points)[1], AGREED)
