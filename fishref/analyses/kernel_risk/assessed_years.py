"""The states of a stock whose risk is assessed: a year's SSB, F and vectors at age."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray, Floats
from fishref.engine.per_recruit import Schedule
from fishref.errors import InputError
from fishref.modelling.biology.schedule import lacks_unfished, use_stock_schedule
from fishref.modelling.biology.yearly import Yearly, lacks_fishing
from fishref.modelling.fishing import F_KEYS, f_history
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.stock.model import StockData


@dataclass(frozen=True, eq=False)
class State:
    """`lacks` names the keys that would give the schedule or the F, where one is None."""

    year: int
    ssb: float
    f: float | None
    schedule: Schedule | None
    lacks: list[str]

    def replacement(self, f: Floats) -> FloatArray:
        """The recruits that would just replace this SSB."""
        assert self.schedule is not None
        return np.asarray(self.ssb / per_recruit.spr(self.schedule, f))

    def f_replaced_by(self, recruits: float) -> float:
        """The F at which these recruits just replace this SSB, or NaN if they are too few."""
        assert self.schedule is not None
        return float(per_recruit.f_at_spr_ratio(self.schedule, self.replacement(0.0) / recruits))


def find_states(
    data: StockData,
    out: Findings,
    years: Sequence[float] | None,
    ssb: float | None,
    f: float | None,
) -> list[State]:
    series = data.require_series("kernel risk")
    known = {y: s for y, s in zip(series.years.tolist(), series.ssb.tolist(), strict=True) if s > 0}
    if years is None:
        last = int(series.years[series.complete].max())
        years = [year for year in known if year > last] or [max(known)]
        years = years if ssb is None else years[-1:]
    elif ssb is None and (absent := set(years) - set(known)):
        cause = f"there is no SSB for {spans(absent)}"
        raise InputError(data.place, cause, f"Choose --year from {spans(known)}, or give --ssb")
    states = [_state(data, out, int(year), ssb or known[year]) for year in years]
    return states if f is None else [replace(state, f=f) for state in states]


def _state(data: StockData, out: Findings, year: int, ssb: float) -> State:
    lacks = lacks_unfished(data) if data.life.semelparous else data.biology.lacks()
    if lacks and not data.life.semelparous and not f_history(data):
        lacks = lacks_fishing(data)  # a selectivity alone would leave the year without an F
    if lacks:
        return State(year, ssb, None, None, lacks)
    no_f = [f"{F_KEYS}, or give --f"]
    if data.life.semelparous:
        schedule = use_stock_schedule(data, out, "the risk")
        return State(year, ssb, f_history(data).get(year), schedule, no_f)
    average, yearly = use_stock_schedule(data, out, "the risk"), Yearly.of(data, out)
    years = np.array([year])
    own = yearly.unfished(years)[0]
    if not per_recruit.spr(own, 0.0) > 0:
        out.assume(f"biology_{year}", "the averaged vectors, since the year lacks its own")
        own = average
    if lacks_fishing(data):
        return State(year, ssb, None, replace(own, selectivity=average.selectivity), no_f)
    f, fishing = float(yearly.f(years)[0]), yearly.as_fished(years).selectivity[0]
    if np.isnan(f):
        history = f_history(data)
        latest = max((y for y in history if y < year), default=None)
        if latest is None:
            return State(year, ssb, None, replace(own, selectivity=average.selectivity), no_f)
        f = history[latest]
        out.assume(f"f_{year}", f"that of {latest}, with the averaged selectivity")
    pattern = fishing / f if np.isfinite(fishing / f).all() else average.selectivity
    return State(year, ssb, f, replace(own, selectivity=pattern), [])
