"""Equilibrium under a stock-recruit curve: the SSB at which R/S = 1/SPR(F), and its yield.

Here a schedule's spawning output is in the curve's unit of SSB per recruit.
"""

import numpy as np

from fishref.engine import curves, per_recruit
from fishref.engine.arrays import TINY, FloatArray, Floats, ratio
from fishref.engine.curves import HOCKEY_STICK, RICKER, SHEPHERD, Curve
from fishref.engine.per_recruit import F_GRID, F_LIMIT, Schedule
from fishref.engine.solve import find_root


def equilibrium_ssb(curve: Curve, spr: Floats) -> FloatArray:
    """SSB at equilibrium: 0 past collapse, and infinite under a proportional line.

    >>> equilibrium_ssb(Curve.of(RICKER, alpha=1.0, bend=100.0), np.array([np.e, 0.5]))
    array([100.,   0.])
    """
    with np.errstate(invalid="ignore", over="ignore"):
        growth = curve.alpha * np.maximum(spr, TINY)
        if curve.model == RICKER:
            ssb = curve.bend * np.log(growth)
        elif curve.model == HOCKEY_STICK:
            ssb = curve.height * spr
        else:
            ssb = np.maximum(curve.height * (spr - 1 / curve.alpha), 0) ** (1 / curve.gamma)
    # A hockey stick keeps its full recruitment right up to collapse, which rounding must not cross.
    persists = growth > (1 - 1e-10 if curve.model == HOCKEY_STICK else 1)
    return np.where(persists, np.where(curve.proportional, np.inf, ssb), 0.0)


def equilibrium_yield(curve: Curve, schedule: Schedule, f: Floats) -> FloatArray:
    """Equilibrium recruits times yield per recruit."""
    spr = np.maximum(per_recruit.spr(schedule, f), TINY)
    with np.errstate(invalid="ignore"):
        return np.asarray(equilibrium_ssb(curve, spr) / spr * per_recruit.ypr(schedule, f))


def crash(curve: Curve, schedule: Schedule) -> FloatArray:
    """The F past which the only equilibrium is 0."""
    return per_recruit.f_crash(schedule, curve.alpha * per_recruit.spr(schedule, 0.0))


def _yield_trend(curve: Curve, schedule: Schedule, f: FloatArray) -> FloatArray:
    """The derivative of equilibrium yield, times a positive factor that keeps it finite."""
    spr = np.maximum(per_recruit.spr(schedule, f), TINY)
    gain = per_recruit.ypr_slope(schedule, f)
    if curve.model == HOCKEY_STICK:
        return gain * np.ones_like(curve.alpha)
    # With this c, the elasticity of equilibrium recruitment to SPR is (1 - c) / c.
    growth = curve.alpha * spr
    c = np.log(growth) if curve.model == RICKER else curve.gamma * (1 - 1 / growth)
    loss = per_recruit.ypr(schedule, f) * per_recruit.spr_slope(schedule, f) / spr
    return np.asarray(c * gain + (1 - c) * loss)


def f_msy(curve: Curve, schedule: Schedule, f_crash: FloatArray) -> FloatArray:
    """The F of greatest equilibrium yield, for a row of curves and the F at which each crashes.

    It is 0 for a stock that cannot replace itself, NaN under a proportional line, and infinite
    where yield is still rising at `F_LIMIT`. A hockey stick's yield may peak as it crashes.
    """
    end = np.minimum(f_crash, F_LIMIT)
    yields = np.nan_to_num(equilibrium_yield(curve[:, None], schedule, F_GRID), posinf=0)
    best = yields.argmax(axis=1)
    low = F_GRID[np.maximum(best - 1, 0)]
    high = np.minimum(F_GRID[np.minimum(best + 1, len(F_GRID) - 1)], end)
    peak = find_root(lambda f: _yield_trend(curve, schedule, f), low, high)
    with np.errstate(invalid="ignore"):
        inside = equilibrium_yield(curve, schedule, peak) * (1 - 1e-12) > equilibrium_yield(
            curve, schedule, end
        )
    return np.where(curve.proportional, np.nan, np.where(inside, peak, f_crash))


def ssb_for_recruits(curve: Curve, recruits: FloatArray, most: FloatArray) -> FloatArray:
    """The SSB below `most` that produces so many recruits; 0 if any SSB at all does."""
    least = most * 1e-15
    root = find_root(lambda ssb: curves.recruits(curve, ssb) - recruits, least, most)
    return np.where(curves.recruits(curve, least) >= recruits, 0.0, root)


def ssb_at_half_of_most_recruits(curve: Curve) -> FloatArray:
    """The SSB that gives half of the curve's greatest recruitment; NaN if it has none."""
    if curve.model == RICKER:
        half = find_root(lambda x: x * np.exp(1 - x) - 0.5, 0.0, 1.0)
    elif curve.model == SHEPHERD:
        gamma = np.where(curve.gamma > 1, curve.gamma, np.nan)
        top = ratio(1.0, gamma - 1) ** (1 / gamma)
        half = find_root(lambda x: x / (1 + x**gamma) - top / (1 + top**gamma) / 2, 0.0, top)
    else:
        half = np.asarray(0.5 if curve.model == HOCKEY_STICK else 1.0)
    return np.where(curve.proportional, np.inf, half * curve.bend)


def msy_points(
    curve: Curve, schedule: Schedule, salmon: bool, limits: bool = False
) -> dict[str, FloatArray]:
    """Fmsy and its kin by quantity name, for a row of curves.

    With `limits`, a proportional line has the Fmsy that curves of its slope all share.
    Leaving such draws out would cut the low end off the interval.
    """
    limit = crash(curve, schedule)
    f = f_msy(curve.bent() if limits else curve, schedule, limit)
    at = np.nan_to_num(f, posinf=0)
    ssb = equilibrium_ssb(curve, per_recruit.spr(schedule, at))
    catch = np.where(ssb == np.inf, np.inf, equilibrium_yield(curve, schedule, at))
    ssb, catch = (np.where(f == np.inf, np.nan, values) for values in (ssb, catch))
    unfished = per_recruit.spr(schedule, 0.0)
    found = {
        "f_msy": np.where(limit == 0, 0.0, f),
        "msy": catch,
        "ssb_msy": ssb,
        "ssb_unfished": equilibrium_ssb(curve, unfished),
        "f_crash": limit,
        "ssb_half_rmax": ssb_at_half_of_most_recruits(curve),
    }
    found["recruits_msy"] = ssb / per_recruit.spr(schedule, at)
    found["recruits_unfished"] = found["ssb_unfished"] / unfished
    if salmon:
        parents = ssb_for_recruits(curve, ssb / unfished, ssb)
        parents = np.where((ssb == 0) | (ssb == np.inf), ssb, parents)
        found |= {"u_msy": -np.expm1(-found["f_msy"]), "s_msy": ssb, "s_gen": parents}
    return found
