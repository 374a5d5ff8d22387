"""One stock's points under one framework: as agreed, or derived when they are first needed."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, Literal, TypeVar, cast

import numpy as np

from fishref.engine.harvest_rule import HarvestRule
from fishref.engine.per_recruit import F_LIMIT
from fishref.errors import MissingDataError, nearest
from fishref.management import FRAMEWORKS, FrameworkOptions, framework_named
from fishref.management.framework import SHARE, SSB, Framework
from fishref.management.framework import F as RATE
from fishref.management.keys import KeyRecord
from fishref.management.plausibility import Plausibility
from fishref.modelling.biology.schedule import yield_of
from fishref.options.checks import Usual
from fishref.options.shared import IntervalOptions
from fishref.phrases import amount, listing
from fishref.results.findings import Findings
from fishref.results.point import AGREED, Doubts, ReferencePoint
from fishref.stock.keys.advice import ManagementKeys
from fishref.stock.model import Stock, StockData, data_of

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


def _given_options(options: FrameworkOptions) -> list[str]:
    values = {"yield": options.yield_, "errors": options.errors}
    return [name for name, value in values.items() if not isinstance(value, Usual)]


def warn_of_no_framework(options: FrameworkOptions, out: Findings) -> None:
    for name in _given_options(options):
        out.warn(f"Not used: `--{name}`. It is for a framework's points, and there is none.")


@dataclass
class Points:
    """`points["blim"]` is a bare number. Whatever is being derived then inherits its doubts.

    `found` gives the whole point, and `get` a number that is only looked at.
    """

    framework: Framework
    stock: Stock
    out: Findings
    options: FrameworkOptions
    agreed: dict[str, float] = field(default_factory=dict)
    _asked: dict[str, ReferencePoint] = field(default_factory=dict)
    _options_used: set[str] = field(default_factory=set)
    _traces: list[dict[str, str]] = field(default_factory=list)
    _known: dict[Callable[["Points"], Any], tuple[Any, Doubts]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        given = {name: v for name, v in self.data.management.points.items() if v is not None}
        own = framework_of(self.data, None)
        self.borrowed = bool(own and own is not self.framework)  # by `--framework`
        self.keys = cast(ManagementKeys, record := KeyRecord(self.data.management))
        self.record, self.plausibility = record, Plausibility(self.data, self.out)
        if given and own and self.borrowed:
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
        return self.options.chosen_seed

    @property
    def replicates(self) -> int:
        return self.options.replicates or 1000

    @property
    def catch(self) -> str:
        """What the yield behind Fmsy counts."""
        return yield_of(self.data, self.options.yield_)

    def use_option(self, name: Literal["yield", "errors"]) -> None:
        """Record that a point rests on this option."""
        self._options_used.add(name)

    def warn_of_unused_options(self, out: Findings) -> None:
        for name in _given_options(self.options):
            if name not in self._options_used:
                none = f"No point that is derived here under {self.framework.name} depends on it"
                out.warn(f"Not used: `--{name}`. {none}.")

    @property
    def intervals(self) -> IntervalOptions:
        """The options of a curve that is fitted for a point."""
        given = {"bootstrap": self.replicates, "seed": self.seed}
        return IntervalOptions(**IntervalOptions.check("", given))

    def once(self, work: Callable[["Points"], Shared]) -> Shared:
        """What several points rest on, worked out one time."""
        if work not in self._known:
            with self.tracing() as doubts:
                self._known[work] = work(self), doubts
        found, inherited = self._known[work]
        self.inherit(inherited)
        return cast(Shared, found)

    def found(self, name: str) -> ReferencePoint:
        """Raises MissingDataError if it is not agreed, and cannot be derived."""
        if name not in self._asked:
            with self.tracing() as doubts:
                if name in self.agreed:
                    point = ReferencePoint(self.agreed[name], AGREED)
                else:
                    point = self.framework.derivations[name](self)
            self._asked[name] = self._checked(name, point.resting_on(doubts))
        return self._asked[name]

    def _checked(self, name: str, point: ReferencePoint) -> ReferencePoint:
        """With any doubt that the stock's own record casts on a point that had none."""
        unit, value = self.framework.quantities[name].unit, point.value
        subject = f"{self.framework.label(name)} is {amount(value)}"
        if point.status != "ok":
            return point
        if unit == SSB and (doubt := self.plausibility.of_ssb(value)):
            check = "Check `units`, and any `recruitment.r0`, which is not a logarithm"
            if name in self.agreed:
                check = (
                    f"Is `management.points.{name}` in another unit, such as thousands of tonnes?"
                )
            self.out.warn(f"{subject}, but {doubt}. {check}{'.' * (name not in self.agreed)}")
            return point.doubted([doubt])
        if unit != RATE:
            return point
        if name not in self.framework.f_limits and value > (
            crash := self.plausibility.stated_crash
        ):
            doubt = f"the stock cannot bear it: the stated curve collapses past F {crash:.3g}"
            if value > crash * (1 + ROUNDING):
                self.out.warn(f"{subject}, but {doubt}.")
                return point.doubted([doubt])
        return point.doubted(self.out.judge(value, at_f=value * (name not in self.agreed)).doubts)

    def doubts_of(self, name: str) -> Doubts:
        """What a value that rests on this point inherits; nothing if it cannot be derived."""
        try:
            return self.found(name).doubts_as(self.framework.label(name))
        except MissingDataError:
            return {}

    def inherit(self, doubts: Doubts) -> None:
        """Pass doubts to whatever is being derived."""
        for trace in self._traces[-1:]:
            trace |= {why: label for why, label in doubts.items() if why not in trace}

    def rule(self, name: str) -> HarvestRule:
        """Raises MissingDataError if it rests on a point that cannot be derived."""
        return self.framework.rules[name].make(self)

    @contextmanager
    def tracing(self) -> Iterator[Doubts]:
        """The doubts of the points whose bare values are taken meanwhile."""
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
        value = self.found(name).value
        self.inherit(self.doubts_of(name))
        return value

    def get(self, name: str) -> float:
        """NaN if the stock lacks the data for it."""
        try:
            return self.found(name).value
        except MissingDataError:
            return np.nan

    def require(self, *keys: str) -> None:
        self.data.require(list(keys), f"the points of {self.framework.name}")

    def require_all(self, names: Iterable[str]) -> None:
        """Ask at once for all that these points lack."""
        missing: list[str] = []
        for name in names:
            try:
                self.found(name)
            except MissingDataError as error:
                missing += error.missing
        self.require(*dict.fromkeys(missing))

    def add_row(self, name: str) -> None:
        basis, unit = self.framework.name, self.framework.quantities[name].unit
        try:
            self.out.put(name, self.found(name), basis, unit)
        except MissingDataError as error:
            self.out.skip(name, error.missing, basis)

    def _check_agreed(self) -> None:
        framework, key = self.framework, "management.points"
        for digits in filter(str.isdigit, self.data.management.points):
            cause = f"`{key}` has a number with a comma in it, before {digits}"
            raise self.data.error(key, cause, "Write it with no thousands separator")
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
                if self.agreed[low] > self.agreed[high]:
                    cause = f"the agreed points are out of order: {self.out_of_order(low, high)}"
                    raise self.data.error(key, cause, f"Correct {low} or {high} in `{key}`")

    def out_of_order(self, low: str, high: str) -> str:
        first, second = (
            f"{'' if name in self.agreed else 'the derived '}{self.framework.label(name)}, "
            f"{amount(self[name])}"
            for name in (low, high)
        )
        return f"{first}, is above {second}"
