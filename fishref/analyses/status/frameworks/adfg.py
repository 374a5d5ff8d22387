"""Escapement goals of the Alaska Department of Fish and Game, which uses the mean Ricker curve."""

import numpy as np

from fishref.analyses.common.recruit_points import round_axis
from fishref.analyses.status.framework import SHARE, SSB, Found, Framework, Zones
from fishref.analyses.status.frameworks.ricker import Ricker, ricker
from fishref.analyses.status.frameworks.shared import schedule
from fishref.analyses.status.points import AGREED, Points
from fishref.engine import curves, per_recruit
from fishref.engine.arrays import FloatArray, Floats
from fishref.errors import MissingDataError

_PERCENTS = (70, 80, 90)


def add_profiles(p: Points) -> None:
    """At each escapement, the share of draws near their own MSY, and of those overfished."""
    try:
        draws, best, _ = p.once(_curve)
    except MissingDataError:
        return
    each, goal = float(per_recruit.spr(p.once(schedule), 0.0)), p.data.management.goal or ()

    def surplus(spawners: Floats) -> FloatArray:
        return np.asarray(curves.recruits(draws, spawners) * each - spawners)

    most, reach = surplus(best), np.nan_to_num(2.5 * p["s_msy"])
    for spawners in np.union1d(round_axis(max([reach, *goal]) or 1.0), goal):
        near = {q: surplus(spawners) > q / 100 * most for q in _PERCENTS}
        row = {f"optimal_yield_{q}": own.mean() for q, own in near.items()}
        row |= {f"overfishing_{q}": (~own & (spawners < best)).mean() for q, own in near.items()}
        p.out.table("profiles", {"escapement": spawners} | row)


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


def _curve(p: Points) -> Ricker:
    return ricker(p, mean=True)


def _goal(p: Points) -> tuple[float, float]:
    goal = p.data.management.goal
    p.require(*([] if goal else ["management.goal"]))
    assert goal is not None
    return goal


@point("Smsy", SSB, "escapement that gives the greatest yield")
def s_msy(p: Points) -> Found:
    return p.once(_curve).points["s_msy"]


@point("Umsy", SHARE, "share of the returns to catch for the greatest yield")
def u_msy(p: Points) -> Found:
    return p.once(_curve).points["u_msy"]


@point("Lower goal", SSB, "lower end of the escapement goal")
def goal_lower(p: Points) -> Found:
    return Found(_goal(p)[0], AGREED)


@point("Upper goal", SSB, "upper end of the escapement goal")
def goal_upper(p: Points) -> Found:
    return Found(_goal(p)[1], AGREED)
