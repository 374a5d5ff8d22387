"""The calculation of `spr`."""

from collections.abc import Sequence

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.spr import ANALYSIS, SprOptions
from fishref.analyses.spr.intervals import add_intervals
from fishref.engine import per_recruit
from fishref.modelling.biology import recruit_points
from fishref.modelling.biology.schedule import use_schedule, yield_of
from fishref.modelling.fishing import add_current_f, f_history
from fishref.modelling.reported import Ours, set_beside
from fishref.modelling.uncertainty import record_unused_weight
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData

_YEARS_AT_ONCE = 20


def lacks(data: StockData) -> list[str]:
    return data.biology.lacks(catch="catch")


@with_keywords(SprOptions)
def spr(stock: Stock, options: SprOptions) -> Result:
    """Find F0.1, Fmax and F%SPR, each solved exactly or reported as not existing.

    Args:
        stock: A stock with M, maturity, weight, and selectivity or F at age.

    Returns:
        The points; `spr_percent` and `ypr` with each point as basis; and the table `curve`.
    """
    data, out = ANALYSIS.begin(stock, options.level)
    percents, catch = options.percent, yield_of(data, options.yield_)
    if percents[0] < 1:
        out.warn(
            f"--percent {percents[0]:g} means {percents[0]:g}% of unfished SPR, not a share of it."
        )
    schedule = use_schedule(data, out, "per-recruit points", catch)
    out.add("spr0", unfished := float(per_recruit.spr(schedule, 0.0)))
    found = {name: float(f) for name, f in recruit_points.find_points(schedule, percents).items()}
    for name, f in found.items():
        recruit_points.add_point(out, schedule, name, f)
    ours = [Ours(name, value) for name, value in ({"spr0": unfished} | found).items()]
    set_beside(data, out, ours, catch, lambda _: [])
    if (current := add_current_f(data, out)) is not None:
        found["f_current"] = current
    for name, f in found.items():
        recruit_points.add_at_point(
            out, "spr_percent", name, f, recruit_points.spr_percent(schedule, f)
        )
        recruit_points.add_at_point(out, "ypr", name, f, per_recruit.ypr(schedule, f))
    if data.uncertainty:
        add_intervals(data, out, schedule, [name for name in found if name != "f_current"], options)
    record_unused_weight(data, out)
    axis = recruit_points.f_axis(*found.values())
    curve = {
        "spr": per_recruit.spr(schedule, axis),
        "spr_percent": recruit_points.spr_percent(schedule, axis),
    }
    out.table("curve", {"f": axis, **curve, "ypr": per_recruit.ypr(schedule, axis)})
    if options.by_year:
        _add_years(data, out, percents, catch)
    return out.result()


def _add_years(data: StockData, out: Findings, percents: Sequence[float], catch: str) -> None:
    biology = data.biology
    years = biology.shared_years(*biology.keys_for(catch))
    if years is None:
        out.warn("--by-year has nothing to show, since none of the vectors at age is by year.")
        return
    every = biology.schedule(catch, years)
    whole = np.isfinite(per_recruit.spr(every, 1.0) + per_recruit.ypr(every, 1.0))
    whole &= per_recruit.spr(every, 0.0) > 0
    if not whole.all():
        out.warn(f"--by-year leaves out {spans(years[~whole])}, with blank cells or no fishing.")
    years, every, history = years[whole], every[whole], f_history(data)
    for start in range(0, len(years), _YEARS_AT_ONCE):
        part = slice(start, start + _YEARS_AT_ONCE)
        found = recruit_points.find_points(every[part], percents)
        fished = [history.get(year, np.nan) for year in years[part].tolist()]
        columns = {"year": years[part], "spr0": per_recruit.spr(every[part], 0.0), **found}
        out.table("years", columns | {"f": fished}, list(found), list(found))
