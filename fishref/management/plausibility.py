"""Doubts about a point that come from setting it against the stock itself."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray, median
from fishref.engine.curves import RICKER
from fishref.errors import InputError
from fishref.modelling.forecasting.start import lacks_start, use_start
from fishref.modelling.history import history_of
from fishref.modelling.recruitment.slopes import slope_values
from fishref.options.shared import STATED
from fishref.phrases import amount
from fishref.results.findings import Findings
from fishref.stock.model import StockData

# A slip of a unit is a factor of 1,000. Under its square root, a point is nearer right than wrong.
_TOO_SMALL = 1000**0.5
# The unfished SSB of a stock that was always overfished can be tens of times its highest.
_TOO_LARGE = 100


@dataclass
class Plausibility:
    data: StockData
    out: Findings

    @cached_property
    def _ssb(self) -> FloatArray:
        """The stock's own, in every year that has one."""
        ssb = history_of(self.data).ssb
        if not (ssb > 0).any() and self.data.series:
            ssb = self.data.series.ssb
        if not (ssb > 0).any() and not lacks_start(self.data):
            try:
                ssb = use_start(self.data, self.out.aside()).ssb(0.0)
            except InputError:  # which the command that needs those numbers reports
                return np.zeros(0)
        return np.asarray(ssb[ssb > 0])

    def of_ssb(self, value: float) -> str:
        """Why a point cannot be in the unit of the stock's SSB; empty if it can."""
        if not len(seen := self._ssb):
            return ""
        small = 0 < value < min(median(seen) / _TOO_SMALL, seen.min() / 3)
        if not small and not _TOO_LARGE * seen.max() < value < np.inf:
            return ""
        span = " to ".join(dict.fromkeys(amount(end) for end in (seen.min(), seen.max())))
        return f"it is far {'below' if small else 'above'} the stock's own SSB, {span}"

    def f_crash(self, *estimators: str) -> float:
        """The highest of these estimates of the F of collapse; infinite if the stock has none."""
        if self.data.biology.lacks() or self.data.life.semelparous:
            return np.inf
        try:
            slope = max(slope_values(self.data, self.out, estimators).values())
            return float(per_recruit.f_crash(self.data.biology.schedule(), slope))
        except InputError:
            return np.inf

    @cached_property
    def stated_crash(self) -> float:
        return self.f_crash(STATED) if self.data.stated_curve else np.inf

    @cached_property
    def fitted_crash(self) -> float:
        """By both of Myers' estimators. A stated curve outranks them."""
        fitted = self.data.series and not self.data.stated_curve
        return self.f_crash(RICKER, "median") if fitted else np.inf
