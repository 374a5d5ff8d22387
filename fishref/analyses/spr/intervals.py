"""The assessment's error in the per-recruit points."""

from dataclasses import replace

import numpy as np

from fishref.analyses.spr import SprOptions
from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray
from fishref.engine.per_recruit import Schedule
from fishref.modelling import current_draws
from fishref.modelling.biology import recruit_points
from fishref.modelling.fishing import current_f, f_history
from fishref.results.findings import Findings
from fishref.stock.model import StockData


def add_intervals(
    data: StockData, out: Findings, schedule: Schedule, names: list[str], options: SprOptions
) -> None:
    """To the rows of current F, and where F at age is drawn to those of the points in `names`."""
    year, current = max(f_history(data), default=None), current_f(data)
    errors = data.uncertainty.of_year(year) if year is not None else None
    if year is None or current is None or not (errors and options.bootstrap):
        current_draws.record_not_drawn(data, out, year, options.bootstrap)
        return
    count = current_draws.count_of(errors, options.bootstrap)
    own = {"ssb": np.nan, "f": current, "ssb_unfished": np.nan}
    draws = current_draws.draw_year(data, errors, year, own, count, options.seed)
    if draws.f is None:
        out.assume("unused", "uncertainty, since it has no error of F")
        return
    of_f = replace(errors, names=[name for name in errors.names if name.startswith("f")])
    current_draws.record_drawn(out, of_f, year, count, options.seed)
    current_draws.check_median(out, f"F in {year}", current, draws.f)
    rates = {"f_current": draws.f}
    if draws.pattern is None:
        out.assume("exact_points", "all but current F, since the pattern of F at age is not drawn")
    else:
        schedule = current_draws.drawn_schedules(data.biology, schedule, draws.pattern)

        def find(some: Schedule) -> FloatArray:
            return np.array([*recruit_points.find_points(some, options.percent).values()])

        rates |= dict(zip(names, current_draws.for_each_draw(schedule, find), strict=True))
    for name, f in rates.items():
        out.add_interval(name, "", f)
        finite = np.where(np.isfinite(f), f, np.nan)
        out.add_interval("ypr", name, per_recruit.ypr(schedule, finite))
        if not name.startswith("f_spr"):  # which fixes its own percentage
            percent = recruit_points.spr_percent(schedule, finite)
            out.add_interval("spr_percent", name, percent)
