"""A value with its draws and its doubts, which arithmetic and projection pass on."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from fishref.engine.arrays import FloatArray, quantiles
from fishref.results.result import Status

AGREED = "agreed"
"""How a point of `management.points` was reached."""

UNFISHED = "ssb_unfished"
"""What an SSB point from a stated curve follows."""

NO_INTERVAL = (math.nan, math.nan)

Doubts = Mapping[str, str]
"""Reasons, each with the label of what it is about."""


@dataclass(frozen=True, eq=False)
class ReferencePoint:
    """A value of NaN does not exist, and infinity is one that no F reaches.

    `how` says how it was reached, `doubts` why its status is not `ok`, and `remarks` anything of
    its draws. `inherited` has the doubts of the points that it rests on, each with that point's
    label. `at_bound` marks an infinite value that is so because a fit is at a bound.
    `follows` names what it is in proportion to when the assessment's error is drawn: `UNFISHED`, or
    a per-recruit point such as `f_spr40`. With none it is exact.
    """

    value: float
    how: str = ""
    doubts: tuple[str, ...] = ()
    draws: FloatArray = field(default_factory=lambda: np.zeros(0))
    interval: tuple[float, float] = NO_INTERVAL
    remarks: tuple[str, ...] = ()
    at_bound: bool = False
    inherited: Doubts = field(default_factory=dict)
    follows: str = ""

    @property
    def status(self) -> Status:
        if math.isnan(self.value):
            return "undefined"
        if math.isinf(self.value) and not self.at_bound:
            return "unbounded"
        return "at-bound" if self.doubts or self.inherited else "ok"

    @property
    def reason(self) -> str:
        passed = (f"it rests on {label}, and {why}" for why, label in self.inherited.items())
        return "; ".join(filter(None, (*self.doubts, *passed)))

    @property
    def note(self) -> str:
        how = self.how if self.status in ("ok", "at-bound") else ""
        return "; ".join(filter(None, (how, self.reason, *self.remarks)))

    def times(self, factor: float, how: str) -> "ReferencePoint":
        ends = self.interval[0] * factor, self.interval[1] * factor
        value, draws = self.value * factor, self.draws * factor
        return replace(self, value=value, how=how, draws=draws, interval=ends)

    def doubted(self, doubts: Iterable[str]) -> "ReferencePoint":
        """The point with these doubts too, each once."""
        return replace(self, doubts=tuple(dict.fromkeys(filter(None, (*self.doubts, *doubts)))))

    def doubts_as(self, label: str) -> Doubts:
        """What a value that rests on this one inherits."""
        return {**dict.fromkeys(self.doubts, label), **self.inherited}

    def resting_on(self, *sources: Doubts) -> "ReferencePoint":
        inherited = dict(self.inherited)
        for why, label in (each for source in sources for each in source.items()):
            if why not in self.doubts:
                inherited.setdefault(why, label)
        return replace(self, inherited=inherited)

    def leading_to(self, value: float, how: str | None = None) -> "ReferencePoint":
        """A value that follows from this one, such as the catch at an F, with the same doubts."""
        how = self.how if how is None else how
        return ReferencePoint(value, how, self.doubts, inherited=self.inherited)

    def spread_over(self, draws: FloatArray, level: float) -> "ReferencePoint":
        """What follows from it in these draws: their median and, if there are several, interval."""
        draws = np.ravel(draws)
        tail = (1 - level) / 2
        lower, middle, upper = quantiles(draws, (tail, 0.5, 1 - tail))
        point = self.leading_to(middle)
        return replace(point, draws=draws, interval=(lower, upper)) if len(draws) > 1 else point

    def handed_on(self, how: str) -> "ReferencePoint":
        """For use away from the fit behind it. Only its value, its draws and its doubts go on."""
        value = math.nan if self.at_bound and math.isinf(self.value) else self.value
        lower, upper = (end if math.isfinite(end) else math.nan for end in self.interval)
        return ReferencePoint(value, how, self.doubts, self.draws, (lower, upper))
