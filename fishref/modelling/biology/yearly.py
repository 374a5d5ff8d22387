"""Per-recruit schedules from each year's own vectors, in the stock's unit of SSB per recruit."""

from dataclasses import dataclass, replace

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray, IntArray, mean_of_known
from fishref.engine.per_recruit import Schedule
from fishref.modelling.biology.schedule import use_unfished
from fishref.modelling.fishing import F_KEYS, average_f, constant_f, f_history
from fishref.results.findings import Findings
from fishref.stock.model import StockData


def lacks_fishing(data: StockData) -> list[str]:
    """The keys to add before the F at age of each year is known."""
    missing = data.biology.lacks(fishing=False)
    if "fishing_mortality" in data.biology:
        return missing
    if "selectivity" in data.biology and f_history(data):
        return missing
    if "selectivity" in data.biology:
        return [*missing, F_KEYS]
    return [*missing, "at_age.fishing_mortality (or at_age.selectivity and an fbar column)"]


@dataclass(frozen=True, eq=False)
class Yearly:
    """Schedules with a row for each year asked for, and NaN where a year's vectors are blank."""

    data: StockData
    factor: float

    @classmethod
    def of(cls, data: StockData, out: Findings) -> "Yearly":
        unfished = use_unfished(data, out, "SSB per recruit").ssb_per_recruit
        return cls(data, unfished / float(per_recruit.spr(data.biology.unfished(), 0.0)))

    def unfished(self, years: IntArray) -> Schedule:
        return self.data.biology.unfished(years).scaled(self.factor, 1.0)

    @property
    def _from_table(self) -> bool:
        """Whether F at age is as tabulated, and not a pattern times the series' Fbar."""
        dated = self.data.biology.shared_years("fishing_mortality") is not None
        return dated or not f_history(self.data)

    def f(self, years: IntArray) -> FloatArray:
        """Each year's F on the scale of the reference points; NaN after the last with fishing."""
        history, constant = f_history(self.data), constant_f(self.data)
        otherwise = np.nan if constant is None else constant
        return np.array([history.get(year, otherwise) for year in years.tolist()], dtype=float)

    def as_fished(self, years: IntArray) -> Schedule:
        """The schedules in which F = 1 gives the F at age that really applied."""
        biology, f = self.data.biology, self.f(years)[:, None]
        if self._from_table:
            fishing = np.where(np.isnan(f), np.nan, biology.tables["fishing_mortality"].rows(years))
        else:
            fishing = f * biology.schedule(None, years).selectivity
        return replace(self.unfished(years), selectivity=fishing)

    def averaged(self, out: Findings) -> Schedule:
        """The same, from the means over the averaging years."""
        biology = self.data.biology
        if self._from_table:
            fishing = biology.mean("fishing_mortality", out.remarks)
            if biology.window is not None:
                fishing = mean_of_known(biology.tables["fishing_mortality"].rows(biology.window))
        else:
            fishing = biology.schedule().selectivity * average_f(self.data)
        return replace(biology.unfished().scaled(self.factor, 1.0), selectivity=fishing)

    def cohorts(self, spawned: IntArray, lag: int) -> Schedule:
        """What the year class of each spawning year met, age by age."""
        ages = self.data.biology.ages
        years = spawned[:, None] + max(lag, int(ages[0])) + np.arange(len(ages))
        span = np.arange(years.min(), years.max() + 1)
        return self.as_fished(span)[years - span[0], np.arange(len(ages))]
