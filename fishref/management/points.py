"""One stock's points under one framework: as agreed, or derived when they are first needed."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, TypeVar

import numpy as np

from fishref.engine.harvest_rule import HarvestRule
from fishref.engine.per_recruit import F_LIMIT
from fishref.errors import MissingDataError, nearest
from fishref.management import FRAMEWORKS, FrameworkOptions, framework_named
from fishref.management.framework import SHARE, Framework
from fishref.management.framework import F as RATE
from fishref.options.shared import SEED, IntervalOptions
from fishref.phrases import amount, listing
from fishref.results.findings import Findings
from fishref.results.point import ReferencePoint
from fishref.stock.model import Stock, StockData, data_of

AGREED = "agreed"
ROUNDING = 0.005
"""How far an agreed point may lie from the one that it was rounded from."""
NO_FRAMEWORK = f"management.framework (or --framework): {', '.join(FRAMEWORKS)}"

Shared = TypeVar("Shared")


def framework_of(data: StockData, asked: str | None) -> Framework | None:
    """The framework that the option or the stock names, if either does."""
    if not (given := asked or data.management.framework):
        return None
    if (name := given.strip().lower().replace("_", "-")) not in FRAMEWORKS:
        close = nearest(name, FRAMEWORKS)
        fix = (f"Did you mean {close}? " if close else "") + f"Use one of {listing(FRAMEWORKS)}"
        cause = f"`management.framework` is {given[:60]}, which is not known"
        raise data.error("management.framework", cause, fix)
    return framework_named(name)


@dataclass
class Points:
    framework: Framework
    stock: Stock
    out: Findings
    options: FrameworkOptions
    agreed: dict[str, float] = field(default_factory=dict)
    _asked: dict[str, ReferencePoint] = field(default_factory=dict)
    _traces: list[dict[str, ReferencePoint]] = field(default_factory=list)
    _known: dict[Callable[["Points"], Any], Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        given = {name: v for name, v in self.data.management.points.items() if v is not None}
        own = framework_of(self.data, None)
        if given and own and own is not self.framework:
            self.out.assume("unused", f"management.points, which are those of {own.name}")
        else:
            self.agreed = given
        self._check_agreed()
        whose = f"fishref's calculations, and not the advice of {self.framework.body}"
        self.out.assume("framework", f"{self.framework.name}; {whose}")

    @property
    def data(self) -> StockData:
        return data_of(self.stock)

    @property
    def seed(self) -> int:
        return int(SEED.default) if self.options.seed is None else self.options.seed

    @property
    def replicates(self) -> int:
        return self.options.replicates or 1000

    @property
    def intervals(self) -> IntervalOptions:
        """The options of a curve that is fitted for a point."""
        given = {"bootstrap": self.replicates, "seed": self.seed}
        return IntervalOptions(**IntervalOptions.check("", given))

    def once(self, work: Callable[["Points"], Shared]) -> Shared:
        """What several points rest on, worked out one time."""
        if work not in self._known:
            with self.tracing():
                self._known[work] = work(self)
        found: Shared = self._known[work]
        return found

    def found(self, name: str) -> ReferencePoint:
        """Raises MissingDataError if it is not agreed, and cannot be derived."""
        derive = self.framework.derivations[name]
        point = (
            ReferencePoint(self.agreed[name], AGREED) if name in self.agreed else self.once(derive)
        )
        self._asked[name] = point
        return point

    def rule(self, name: str) -> HarvestRule:
        """Raises MissingDataError if it rests on a point that cannot be derived."""
        return self.framework.rules[name].make(self)

    @contextmanager
    def tracing(self) -> Iterator[dict[str, ReferencePoint]]:
        """The points whose bare values are taken meanwhile."""
        self._traces.append({})
        try:
            yield self._traces[-1]
        finally:
            self._traces.pop()

    def used(self) -> dict[str, ReferencePoint]:
        """The points that have been asked for, in the framework's order."""
        return {
            name: self._asked[name] for name in self.framework.derivations if name in self._asked
        }

    def __getitem__(self, name: str) -> float:
        point = self.found(name)
        for read in self._traces[-1:]:
            read[name] = point
        return point.value

    def get(self, name: str) -> float:
        """NaN if the stock lacks the data for it."""
        try:
            return self[name]
        except MissingDataError:
            return np.nan

    def require(self, *keys: str) -> None:
        self.data.require(list(keys), f"the points of {self.framework.name}")

    def add_row(self, name: str) -> None:
        framework, out = self.framework, self.out
        unit = framework.quantities[name].unit
        try:
            point = self.found(name)
        except MissingDataError as error:
            out.skip(name, error.missing, framework.name)
            return
        if unit == RATE and name not in self.agreed and not point.doubts:
            point = point.doubted(out.judge(point.value, at_f=point.value).doubts)
        out.put(name, point, framework.name, unit)

    def _check_agreed(self) -> None:
        framework, key = self.framework, "management.points"
        for name, value in self.agreed.items():
            if name not in framework.derivations:
                close = nearest(name, framework.derivations)
                fix = f"Did you mean {close}? " if close else ""
                cause = f"{name[:60]} in `{key}` is not a point of {framework.name}"
                raise self.data.error(
                    key, cause, f"{fix}Use any of {listing(framework.derivations)}"
                )
            most = {RATE: F_LIMIT, SHARE: 1}.get(framework.quantities[name].unit, np.inf)
            if value > most:
                raise self.data.error(key, f"{name} is {value:g}", f"It must be at most {most:g}")
        for run in framework.order:
            for low, high in combinations([name for name in run if name in self.agreed], 2):
                if self[low] > self[high]:
                    cause = f"the agreed points are out of order: {self._above(low, high)}"
                    raise self.data.error(key, cause, f"Correct {low} or {high} in `{key}`")

    def warn_of_disorder(self) -> None:
        """An agreed point need not fit those that are derived beside it."""
        for run in (*self.framework.order, *self.framework.usual_order):
            for low, high in combinations(run, 2):
                if np.inf > self.get(low) > self.get(high) * (1 + ROUNDING):
                    self.out.warn(f"The points are out of order: {self._above(low, high)}.")

    def _above(self, low: str, high: str) -> str:
        first, second = (
            f"{'' if name in self.agreed else 'the derived '}{self.framework.label(name)}, "
            f"{amount(self[name])}"
            for name in (low, high)
        )
        return f"{first}, is above {second}"
