"""The Fs and SSBs that a projection is given, as numbers or as the names of points."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fishref.errors import MissingDataError, nearest
from fishref.management import FRAMEWORKS, framework_named
from fishref.management.framework import SSB, F
from fishref.management.plausibility import Plausibility
from fishref.management.points import NO_FRAMEWORK, Points
from fishref.modelling.fishing import current_f
from fishref.phrases import amount, listing
from fishref.results.findings import Findings
from fishref.results.point import AGREED, ReferencePoint
from fishref.stock.model import StockData


class Mark(NamedTuple):
    """The limit or the target. One that the stock lacks has NaN, and says what to add."""

    point: ReferencePoint
    label: str
    missing: tuple[str, ...] = ()

    @property
    def value(self) -> float:
        return self.point.value if np.isfinite(self.point.value) else np.nan


def _frameworks_with(name: str, unit: str) -> list[str]:
    """Those that can be projected, and have this point."""
    frameworks = [framework_named(each) for each in FRAMEWORKS]
    return [
        each.name
        for each in frameworks
        if not each.salmon and name in each.quantities and each.quantities[name].unit == unit
    ]


@dataclass
class Named:
    data: StockData
    out: Findings
    points: Points | None

    @cached_property
    def _plausibility(self) -> Plausibility:
        return Plausibility(self.data, self.out)

    def label(self, given: float | str, otherwise: str) -> str:
        if not isinstance(given, str):
            return otherwise
        known = self.points and given in self.points.framework.quantities
        label = self.points.framework.label(given) if self.points and known else given
        return "the target" if label == "Target" else label

    def find(self, given: float | str, unit: str, key: str) -> ReferencePoint:
        """`key` is the option or the key that gives it."""
        if isinstance(given, str):
            return self._by_name(given.strip().lower(), unit, key)
        if unit == SSB and (doubt := self._plausibility.of_ssb(given)):
            advice = "Is it in another unit?"
            if given <= 1:
                advice = "Give an SSB in the stock's unit, not a share of unfished."
            self.out.warn(f"`{key}` is {amount(given)}, but {doubt}. {advice}")
            return ReferencePoint(given, "as given", (doubt,))
        return ReferencePoint(given, "as given")

    def _by_name(self, name: str, unit: str, key: str) -> ReferencePoint:
        data, points = self.data, self.points
        if name == "f_current" and unit == F:
            current = current_f(data)
            data.require(["a series of F"] * (current is None), f"`{key}: f_current`")
            return ReferencePoint(current or 0.0, "current F")
        if points:
            known = [n for n, each in points.framework.quantities.items() if each.unit == unit]
        else:
            agreed = [n for n, value in data.management.points.items() if value is not None]
            known = [each for each in agreed if each.startswith("f") == (unit == F)]
        if name in known:
            return points.found(name) if points else self._agreed(name)
        kind = "F" if unit == F else "SSB"
        whose = points.framework.name if points else "this stock"
        cause = f"`{key}` is {name[:60]}, which is not a known point of {kind} of {whose}"
        owners = _frameworks_with(name, unit)
        # A point of another framework is no misspelling, and a like name is another quantity.
        close = None if owners else nearest(name, known)
        fix = f"Did you mean {close}? Give a number" if close else "Give a number"
        if known:
            fix += f", or use any of {listing(known)}"
        elif not owners:
            fix += f", or add {NO_FRAMEWORK}"
        if owners:
            fix += f". These values of --framework have {name}: {', '.join(owners)}"
        raise data.error(key, cause, fix)

    def _agreed(self, name: str) -> ReferencePoint:
        return ReferencePoint(self.data.management.points[name] or np.nan, AGREED)

    def marks(self, limit: float | str | None, target: float | str | None) -> tuple[Mark, Mark]:
        """As given, or else the framework's."""
        usual = "", ""
        if self.points and not (framework := self.points.framework).salmon:
            usual = framework.ssb_zones.edges[0], framework.recovered or framework.kobe[0]
        low, high = self._mark("limit", limit, usual[0]), self._mark("target", target, usual[1])
        if low.value > high.value:
            self.out.warn(
                f"The limit, {amount(low.value)}, is above the target, {amount(high.value)}."
            )
        return low, high

    def _mark(self, role: str, given: float | str | None, usual: str) -> Mark:
        wanted, none = given or usual, ReferencePoint(np.nan)
        if not wanted:
            return Mark(none, f"the {role}", (f"--{role}, or a framework",))
        label = self.label(wanted, f"the {role}")
        try:
            point = self.find(wanted, SSB, f"--{role}")
        except MissingDataError as error:
            if given:
                raise
            return Mark(none, label, (f"--{role}, or {listing(error.missing)}",))
        if np.isfinite(point.value):
            name = f"{label}, " * isinstance(wanted, str)
            self.out.assume(role, f"{name}{amount(point.value, 6)}, {point.how}")
        return Mark(point, label)
