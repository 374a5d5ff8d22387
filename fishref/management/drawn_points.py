"""A framework's points in each draw of the assessment's error."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray
from fishref.engine.equilibrium import equilibrium_ssb
from fishref.engine.per_recruit import Schedule
from fishref.errors import MissingDataError
from fishref.management.points import Points
from fishref.modelling.biology.schedule import use_stock_schedule
from fishref.modelling.current_draws import YearDraws, drawn_schedules, for_each_draw
from fishref.modelling.recruitment.stated import median_of, use_stated
from fishref.results.point import UNFISHED


def stated_unfished(points: Points) -> float:
    """Unfished SSB under the stated curve; NaN if the stock has none."""
    data, aside = points.data, points.out.aside()
    if not (data.stated_curve and data.stated_curve.has_scale):
        return np.nan
    try:
        spr = per_recruit.spr(use_stock_schedule(data, aside, "unfished SSB"), 0.0)
    except MissingDataError:
        return np.nan
    return float(median_of(equilibrium_ssb(use_stated(data, aside), spr)).value)


def drawn_points(points: Points, names: Iterable[str], draws: YearDraws) -> dict[str, FloatArray]:
    """The draws of those of these points that are not exact."""
    follows = {name: points.found(name).follows for name in names if np.isfinite(points.get(name))}
    factors = {source: _factors(points, source, draws) for source in set(follows.values())}
    return {
        name: points.get(name) * own
        for name, source in follows.items()
        if (own := factors[source]) is not None
    }


def _factors(points: Points, source: str, draws: YearDraws) -> FloatArray | None:
    """Each draw of what a point follows, over its estimate."""
    if source == UNFISHED:
        return draws.unfished
    if not source or draws.pattern is None:
        return None
    biology = points.data.biology
    find: Callable[[Schedule], FloatArray]
    if source == "f_01":
        schedule, find = biology.schedule(points.catch), _f_01
    else:
        share = float(source.removeprefix("f_spr")) / 100
        schedule, find = biology.schedule(), partial(_f_spr, share)
    return for_each_draw(drawn_schedules(biology, schedule, draws.pattern), find) / find(schedule)


def _f_01(schedule: Schedule) -> FloatArray:
    return per_recruit.f_at_ypr_slope(schedule, 0.1)


def _f_spr(share: float, schedule: Schedule) -> FloatArray:
    return per_recruit.f_at_spr_ratio(schedule, share)
