"""A value with its draws and its doubts, which arithmetic and projection pass on."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.results.result import Status

NO_INTERVAL = (math.nan, math.nan)


@dataclass(frozen=True, eq=False)
class ReferencePoint:
    """A value of NaN does not exist, and infinity is one that no F reaches.

    `how` says how it was reached, `doubts` why its status is not `ok`, and `remarks` anything of
    its draws. `at_bound` marks an infinite value that is so because a fit is at a bound.
    """

    value: float
    how: str = ""
    doubts: tuple[str, ...] = ()
    draws: FloatArray = field(default_factory=lambda: np.zeros(0))
    interval: tuple[float, float] = NO_INTERVAL
    remarks: tuple[str, ...] = ()
    at_bound: bool = False

    @property
    def status(self) -> Status:
        if math.isnan(self.value):
            return "undefined"
        if math.isinf(self.value) and not self.at_bound:
            return "unbounded"
        return "at-bound" if self.doubts else "ok"

    @property
    def reason(self) -> str:
        return "; ".join(self.doubts)

    @property
    def note(self) -> str:
        how = self.how if self.status in ("ok", "at-bound") else ""
        return "; ".join(filter(None, (how, *self.doubts, *self.remarks)))

    def times(self, factor: float, how: str) -> "ReferencePoint":
        ends = self.interval[0] * factor, self.interval[1] * factor
        value, draws = self.value * factor, self.draws * factor
        return replace(self, value=value, how=how, draws=draws, interval=ends)

    def doubted(self, doubts: Iterable[str]) -> "ReferencePoint":
        """The point with these doubts too, each once."""
        return replace(self, doubts=tuple(dict.fromkeys(filter(None, (*self.doubts, *doubts)))))

    def handed_on(self, how: str) -> "ReferencePoint":
        """For use away from the fit behind it. All that was said of it serves only as a doubt."""
        doubts = () if self.status == "ok" else (self.note,)
        value = math.nan if self.at_bound and math.isinf(self.value) else self.value
        lower, upper = (end if math.isfinite(end) else math.nan for end in self.interval)
        return ReferencePoint(value, how, doubts, self.draws, (lower, upper))
