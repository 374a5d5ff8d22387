"""The reference points that need only a per-recruit schedule, for the analyses that share them."""

from collections.abc import Sequence

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray
from fishref.engine.maximin import Family
from fishref.engine.per_recruit import F_GRID, F_LIMIT, Schedule
from fishref.results.findings import Findings
from fishref.results.point import ReferencePoint
from fishref.results.quantity import spr_point

RISING = f"yield is still rising at F = {F_LIMIT:g}"
_UNDEFINED = {
    "f_01": f"the slope of yield per recruit does not fall to a tenth at any F up to {F_LIMIT:g}",
    "f_max": "yield per recruit has no peak",
}


def find_points(schedule: Schedule, percents: Sequence[float] = ()) -> dict[str, FloatArray]:
    """F0.1, Fmax and each F%SPR, by quantity name."""
    f_01 = per_recruit.f_at_ypr_slope(schedule, 0.1)
    lowest = float(np.nan_to_num(f_01, nan=F_LIMIT).min())  # the slope passes a tenth before 0
    points = {"f_01": f_01, "f_max": per_recruit.f_at_ypr_slope(schedule, 0.0, after=lowest)}
    return points | {spr_point(p): per_recruit.f_at_spr_ratio(schedule, p / 100) for p in percents}


def add_point(out: Findings, schedule: Schedule, name: str, f: float) -> None:
    out.put(name, judge_point(out, schedule, name, f))


def judge_point(out: Findings, schedule: Schedule, name: str, f: float) -> ReferencePoint:
    note = ""
    if (
        name == "f_max"
        and per_recruit.ypr(schedule, F_GRID).max() > per_recruit.ypr(schedule, f) * 1.000001
    ):
        note = "this is the first peak, and yield per recruit climbs above it at a higher F"
    return out.judge(f, note=note, undefined=_UNDEFINED.get(name, ""), at_f=f)


def maximin_point(out: Findings, family: Family, best: float) -> ReferencePoint:
    """Fmmy with its doubts, where `best` is the family's maximin."""
    if np.isinf(family.f_msy).any():
        out.warn(f"Under some curves {RISING}. Their yield is given as a share of the yield there.")
    return out.judge(best if best < np.inf else np.nan, undefined=f"the worst {RISING}", at_f=best)


def add_at_point(out: Findings, quantity: str, point: str, f: float, value: FloatArray) -> None:
    """Add what a quantity is at a point, which has no value if the point has none."""
    known = value if np.isfinite(f) else np.nan
    out.add(quantity, known, point, undefined=no_point(out, point), at_f=f)


def no_point(out: Findings, name: str) -> str:
    return f"there is no {out.quantities[name].label}"


def spr_percent(schedule: Schedule, f: FloatArray | float) -> FloatArray:
    return np.asarray(100 * per_recruit.spr(schedule, f) / per_recruit.spr(schedule, 0.0))


def f_axis(*points: float | None, reach: float = 1.5) -> FloatArray:
    """Round values of F for a table of curves, from 0 to beyond the finite points."""
    highest = reach * max((f for f in points if f is not None and 0 < f < np.inf), default=1.0)
    return round_axis(min(highest, F_LIMIT))


def round_axis(highest: float) -> FloatArray:
    """A hundred equal steps from 0 to a round number that is at least this."""
    unit = 10 ** np.floor(np.log10(highest))
    top = next(step * unit for step in (1, 1.5, 2, 3, 4, 5, 7.5, 10) if step * unit >= highest)
    return np.linspace(0, top, 101).round(12)
