"""Canada's Wild Salmon Policy, which uses the median Ricker curve."""

import math

import numpy as np

from fishref.analyses.common.history import History
from fishref.analyses.status.framework import SHARE, SSB, Found, Framework, Zones
from fishref.analyses.status.frameworks.ricker import Ricker, ricker
from fishref.analyses.status.points import Points
from fishref.engine.arrays import FloatArray


def generational_mean(p: Points, history: History) -> FloatArray:
    """The geometric mean of the spawners counted in the generation up to each year."""
    years, spawners = (own[history.ssb >= 0] for own in (history.years, history.ssb))
    step = int(np.gcd.reduce(np.diff(years)))  # 2 for pink salmon, which run every other year
    length = p.data.management.generation or math.ceil(p.data.life.age_at_maturity or 0)
    if not length and step < 2:
        p.require("management.generation")
    p.out.assume("generation", f"spawners are a geometric mean over {length or step} years")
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


def _curve(p: Points) -> Ricker:
    return ricker(p, mean=False)


@point("Sgen", SSB, "lower benchmark: spawners that rebuild to Smsy in one unfished generation")
def s_gen(p: Points) -> Found:
    return p.once(_curve).points["s_gen"]


@point("80% Smsy", SSB, "upper benchmark")
def s_upper(p: Points) -> Found:
    return p.found("s_msy").times(0.8, "0.8 x Smsy")


@point("Smsy", SSB, "spawners to let through for the greatest yield")
def s_msy(p: Points) -> Found:
    return p.once(_curve).points["s_msy"]


@point("Umsy", SHARE, "share of the returns to catch for the greatest yield")
def u_msy(p: Points) -> Found:
    return p.once(_curve).points["u_msy"]
