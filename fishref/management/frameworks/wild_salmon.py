"""Canada's Wild Salmon Policy, which uses the median Ricker curve."""

import math

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.management.framework import SHARE, SSB, Framework, Zones
from fishref.management.points import Points
from fishref.management.ricker import Ricker, ricker
from fishref.modelling.history import History
from fishref.results.point import ReferencePoint


def generational_mean(points: Points, history: History) -> FloatArray:
    """The geometric mean of the spawners counted in the generation up to each year."""
    years, spawners = (own[history.ssb >= 0] for own in (history.years, history.ssb))
    step = int(np.gcd.reduce(np.diff(years)))  # 2 for pink salmon, which run every other year
    length = points.keys.generation or math.ceil(points.data.life.age_at_maturity or 0)
    if not length and step < 2:
        points.require("management.generation")
    points.out.assume("generation", f"spawners are a geometric mean over {length or step} years")
    means = np.full(len(history.years), np.nan)
    for index, year in enumerate(history.years):
        if year in years and year - (length or step) + step >= years[0]:
            within = (years <= year) & (years > year - (length or step))
            means[index] = np.exp(np.log(spawners[within]).mean())
    return means


FRAMEWORK = Framework(
    "wild-salmon",
    "DFO",
    Zones(("red", "amber", "green"), ("s_gen", "s_upper")),
    Zones(("above Umsy", "below Umsy"), ("u_msy",)),
    kobe=("s_upper", "u_msy"),
    needs=["s_gen"],
    order=[("s_gen", "s_upper")],
    salmon=True,
    judged=generational_mean,
)
point = FRAMEWORK.point


def _curve(points: Points) -> Ricker:
    return ricker(points, mean=False)


@point("Sgen", SSB, "lower benchmark: spawners that rebuild to Smsy in one unfished generation")
def s_gen(points: Points) -> ReferencePoint:
    return points.once(_curve).points["s_gen"]


@point("80% Smsy", SSB, "upper benchmark")
def s_upper(points: Points) -> ReferencePoint:
    return points.found("s_msy").times(0.8, "0.8 x Smsy")


@point("Smsy", SSB, "spawners to let through for the greatest yield")
def s_msy(points: Points) -> ReferencePoint:
    return points.once(_curve).points["s_msy"]


@point("Umsy", SHARE, "share of the returns to catch for the greatest yield")
def u_msy(points: Points) -> ReferencePoint:
    return points.once(_curve).points["u_msy"]
