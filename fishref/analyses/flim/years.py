"""Each year's own limit, from that year's vectors and the same recruits per SSB at the origin."""

from dataclasses import dataclass, replace

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray, IntArray
from fishref.engine.per_recruit import Schedule
from fishref.modelling.fishing import F_KEYS, f_history
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.stock.model import StockData


@dataclass(frozen=True, eq=False)
class Years:
    """`f` is NaN in a year with no record. Without `schedules`, the limit is the same in all."""

    years: IntArray
    f: FloatArray
    schedules: Schedule | None = None
    relative_spr: FloatArray | float = 1.0  # each year's SPR(0) over the averaged one

    @classmethod
    def of(cls, data: StockData, average: Schedule | None) -> "Years":
        """`average` is the schedule of the exact limit, where that is the limit in use."""
        biology, history = data.biology, f_history(data)
        years = biology.shared_years(*biology.keys_for(None)) if average else None
        if average is None or years is None or data.life.semelparous:
            return cls(np.array(list(history), dtype=int), np.array(list(history.values())))
        every = biology.schedule(None, years)
        unfished = np.array([history.get(year) == 0 for year in years.tolist()], dtype=bool)
        selectivity = np.where(unfished[:, None], average.selectivity, every.selectivity)
        every = replace(every, selectivity=selectivity)
        whole = per_recruit.spr(every, 1.0) > 0
        f = np.array([history.get(year, np.nan) for year in years[whole].tolist()])
        relative = per_recruit.spr(every[whole], 0.0) / per_recruit.spr(average, 0.0)
        return cls(years[whole], f, every[whole], relative)

    def limits(self, slope: float, today: float) -> FloatArray:
        if self.schedules is None:
            return np.full(len(self.years), today)
        return per_recruit.f_crash(self.schedules, slope * self.relative_spr)


def add_years(out: Findings, basis: str, years: Years, limits: FloatArray, exact: bool) -> None:
    if not len(years.years):
        out.skip("years_above_flim", [F_KEYS], basis)
        return
    judged, above = ~np.isnan(years.f + limits), years.f > limits
    note = f"of {judged.sum()} years" + (f": {spans(years.years[above])}" if above.any() else "")
    count = int(above.sum()) if judged.any() else np.nan
    out.add("years_above_flim", count, basis, note=note, undefined="no year has an F and a limit")
    columns = {"year": years.years, "basis": basis, "f": years.f, "flim": limits}
    out.table("years", columns, ["flim"], ["flim"] if exact else [])
    own = "that year's own M, weights, maturity and selectivity, and the same R/S at the origin"
    out.assume("by_year", own if years.schedules else "the limit is the same in every year")
