"""What a framework declares: its points, its zones, its harvest rule and its advice."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.engine.estimate import Estimate
from fishref.frozen import frozen
from fishref.results.quantity import Quantity
from fishref.results.result import Row

if TYPE_CHECKING:
    from fishref.analyses.common.history import History
    from fishref.analyses.common.outlook import Outlook
    from fishref.analyses.status.points import Points

SSB, CATCH, F, SHARE = "<ssb>", "<catch>", "1/year", ""
"""The units of points."""


@frozen
class Found:
    """A point, and how it was reached. NaN is none, and infinity is one that no F reaches."""

    value: float
    how: str
    doubt: str = ""  # why it has no value, or why that is at a bound
    interval: tuple[float, float] = (np.nan, np.nan)

    @classmethod
    def of_row(cls, row: Row, how: str) -> "Found":
        """From the result of another analysis."""
        absent = np.inf if row.status == "unbounded" else np.nan
        lower, upper = (np.nan if end is None else end for end in (row.lower, row.upper))
        doubt = "" if row.status == "ok" else row.note
        return cls(absent if row.value is None else row.value, how, doubt, (lower, upper))

    @classmethod
    def of_draws(cls, estimate: Estimate, how: str, absent: str) -> "Found":
        """`absent` is the reason to give if it has no value."""
        doubt = "" if np.isfinite(estimate.value) else absent
        return cls(float(estimate.value), how, doubt, estimate.interval(0.95))

    def times(self, factor: float, how: str) -> "Found":
        ends = self.interval[0] * factor, self.interval[1] * factor
        return replace(self, value=self.value * factor, how=how, interval=ends)


class Zones(NamedTuple):
    """`words` from the worst zone to the best, and the points between them."""

    words: Sequence[str]
    edges: Sequence[str]


class Limit(NamedTuple):
    """A year's catch limit, such as its OFL, or the SSB that goes with it."""

    quantity: str
    year: int
    value: float
    how: str


@frozen
class Advice:
    """`f` is for the advice year. `others` are further options, by basis, with their labels."""

    label: str
    f: Found
    others: Mapping[str, tuple[str, float]] = field(default_factory=dict)
    limits: Sequence[Limit] = ()


Rule = Callable[["Points"], Found]


@dataclass
class Framework:
    name: str
    body: str
    ssb_zones: Zones
    f_zones: Zones
    kobe: tuple[str, str]
    """The points of SSB and of F that the stock is measured against."""
    needs: Sequence[str]
    """The points without which there is nothing to say."""
    order: Sequence[Sequence[str]] = ()
    """Runs of points that cannot fall."""
    usual_order: Sequence[Sequence[str]] = ()
    """Runs that should not, but sometimes do as agreed."""
    options: Sequence[str] = ()
    """The points that a forecast gives as options."""
    salmon: bool = False
    mean_recruits: bool = False
    """Whether a forecast takes the arithmetic mean of recruitment."""
    harvest_rule: "Callable[[Points, FloatArray], dict[str, FloatArray]] | None" = None
    """F at these SSBs, for each line of the rule."""
    f_share: "Callable[[Points, FloatArray], FloatArray] | None" = None
    """The factor on the edges of F's zones at these SSBs, where they bend with it."""
    judged: "Callable[[Points, History], FloatArray] | None" = None
    """What each year's zone is read from, if not its SSB."""
    advise: "Callable[[Points, Outlook], Advice] | None" = None
    add_tables: "Callable[[Points], None] | None" = None
    quantities: dict[str, Quantity] = field(default_factory=dict)
    rules: dict[str, Rule] = field(default_factory=dict)

    def point(self, label: str, unit: str, meaning: str) -> Callable[[Rule], Rule]:
        """Declare a point by its rule, whose name is the result's."""

        def declare(rule: Rule) -> Rule:
            self.quantities[rule.__name__] = Quantity(label, unit, meaning)
            self.rules[rule.__name__] = rule
            return rule

        return declare

    def label(self, point: str) -> str:
        return self.quantities[point].label
