"""Building a Result: where NaN and infinity from the engine become statuses."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray, Floats
from fishref.engine.estimate import FREE, Bound, Estimate
from fishref.engine.per_recruit import F_LIMIT
from fishref.phrases import listing
from fishref.results.member import Member
from fishref.results.observed_f import ObservedF
from fishref.results.point import NO_INTERVAL, ReferencePoint
from fishref.results.quantity import Glossary
from fishref.results.result import Assumption, Extras, Gaps, Message, Result, Row, Status, extras_of
from fishref.stock.units import Units
from fishref.tables.remarks import Remarks

UNREACHED = f"no F up to {F_LIMIT:g} reaches it, because fish spawn before they can be caught"


def finite(value: Any) -> Any:
    """A plain Python value, with None for NaN and infinity."""
    value = value.item() if isinstance(value, np.generic | np.ndarray) else value
    return None if isinstance(value, float) and not math.isfinite(value) else value


def share_of(flags: BoolArray) -> str:
    """A share of draws, which never rounds to none or to all."""
    percent = 100 * float(flags.mean())
    return f"{percent:.2g}%" if percent < 99 else f"{math.floor(percent * 100) / 100:g}%"


class Findings:
    """Collects what one analysis finds for one stock."""

    def __init__(
        self,
        command: str,
        quantities: Glossary,
        stock: str,
        units: Units | None = None,
        remarks: Remarks | None = None,
        level: float = 0.95,
    ) -> None:
        self.stock, self.units, self.level = stock, units or Units(), level
        self.remarks = Remarks()
        self.remarks.extend(remarks or Remarks())
        self._result = Result(command)
        self.quantities = quantities
        self.observed_f = ObservedF()

    def judge(
        self,
        found: Estimate | Floats,
        *,
        note: str = "",
        bound: Bound = FREE,
        undefined: str = "it does not exist for this stock",
        unbounded: str = UNREACHED,
        interval: tuple[float, float] = NO_INTERVAL,
        at_f: float = 0.0,
        cause: str = "",
    ) -> ReferencePoint:
        """A value with its status. `undefined` and `unbounded` are the reasons to give with those.

        `at_f` is the F from the tables at age that the value is, or follows from. Beyond experience
        it puts the value at a bound, and `cause` then says why that F is so high.
        """
        estimate = found if isinstance(found, Estimate) else Estimate(np.asarray(found).item())
        value, draws, doubts, remarks = estimate.value, estimate.draws, [], []
        if np.isnan(value):
            doubts = [undefined]
        elif bound.reached:
            doubts = [bound.reason]
        elif np.isinf(value):
            doubts = [unbounded]
        elif self.observed_f.exceeded_by(at_f):
            doubts = [self.observed_f.reason(cause)]
        if draws.size and not np.isnan(value):
            interval, remark = _interval(estimate, self.level)
            remarks = [remark, *_draw_notes(draws, bound.draws)]
        return ReferencePoint(
            value, note, tuple(doubts), draws, interval, tuple(remarks), bound.reached
        )

    def put(
        self, quantity: str, point: ReferencePoint, basis: str = "", unit: str | None = None
    ) -> None:
        """Add a point's row."""
        numbers = finite(point.value), finite(point.interval[0]), finite(point.interval[1])
        self._append(quantity, basis, numbers, unit, point.status, point.note)

    def add(
        self,
        quantity: str,
        found: Estimate | Floats,
        basis: str = "",
        *,
        unit: str | None = None,
        **reasons: Any,
    ) -> None:
        """Add a value's row. The `reasons` are the keywords of `judge`."""
        self.put(quantity, self.judge(found, **reasons), basis, unit)

    def add_interval(self, quantity: str, basis: str, draws: FloatArray) -> None:
        """Give a row that has a value the interval of these draws."""
        lower, upper = map(finite, Estimate(np.nan, draws).interval(self.level))
        for index, row in enumerate(self._result.rows):
            if (row.quantity, row.basis) == (quantity, basis) and row.value is not None:
                note = "; ".join(filter(None, (row.note, *_draw_notes(draws, {}))))
                self._result.rows[index] = row._replace(lower=lower, upper=upper, note=note)

    def skip(self, quantity: str, missing: Iterable[str], basis: str = "") -> None:
        self._append(quantity, basis, (None,) * 3, None, "skipped", f"add {listing(missing)}")

    def _append(
        self,
        name: str,
        basis: str,
        numbers: tuple[Any, Any, Any],
        unit: str | None,
        status: Status,
        note: str,
    ) -> None:
        label = self.units.label(self.quantities[name].unit if unit is None else unit)
        self._result.rows.append(Row(self.stock, name, basis, *numbers, label, status, note))

    def aside(self) -> "Findings":
        """A builder for work on the side, whose assumptions and warnings may then be adopted."""
        other = Findings("", self.quantities, self.stock, self.units, level=self.level)
        other.observed_f = self.observed_f
        return other

    def adopt(
        self,
        other: "Findings",
        prefix: str = "",
        keep: Sequence[str] = (),
        without: Sequence[str] = (),
    ) -> None:
        """Take over its warnings and assumptions. Those not named in `keep` take the prefix."""
        for each in other._result.assumptions:
            if each not in self._result.assumptions and each.name not in without:
                self.assume(each.name if each.name in keep else prefix + each.name, each.value)
        for message in other.remarks.warnings:
            self.warn(message)

    def too_few(self, draws: int) -> bool:
        """Whether so few leave under two draws beyond each end of an interval."""
        return draws * (1 - self.level) < 4

    def has_table(self, name: str) -> bool:
        return name in self._result.tables

    def table(
        self,
        name: str,
        columns: Mapping[str, Any],
        explained: Sequence[str] = (),
        rates: Sequence[str] = (),
        doubted: Mapping[str, Sequence[bool]] | None = None,
    ) -> None:
        """Add rows to a table. A column that is one value is repeated.

        A last column, `note`, gives the status of any cell in the `explained` columns that is
        empty, and of any among their `rates` that is beyond experience. `doubted` flags further
        cells, by column and row.
        """
        arrays = np.broadcast_arrays(*(np.atleast_1d(column) for column in columns.values()))
        records = self._result.tables.setdefault(name, [])
        for row, values in enumerate(zip(*(array.tolist() for array in arrays), strict=True)):
            record = {"stock": self.stock} | dict(zip(columns, map(finite, values), strict=True))
            if explained or doubted:
                cells = dict(zip(columns, values, strict=True))
                beyond = [rate for rate in rates if self.observed_f.exceeded_by(cells[rate])]
                beyond += [name for name, flags in (doubted or {}).items() if flags[row]]
                record["note"] = _gaps(cells, explained, beyond)
            records.append(record)

    def assume(self, name: str, value: str | float) -> None:
        assumption = Assumption(self.stock, name, value)
        if assumption not in self._result.assumptions:
            self._result.assumptions.append(assumption)

    def warn(self, message: str) -> None:
        self.remarks.warn(message)

    def result(
        self, *, facts: object = None, plotted: object = None, member: Member | None = None
    ) -> Result:
        """The result, with the dataclasses that the view and the figures take."""
        for note in self.remarks.notes:
            self.assume("input", note)
        self._result.warnings.extend(Message(self.stock, text) for text in self.remarks.warnings)
        extras_of(self._result)[self.stock] = Extras(
            self.units, self.level, facts, plotted, member=member
        )
        return self._result


def _interval(estimate: Estimate, level: float) -> tuple[tuple[float, float], str]:
    """The ends, and anything to say of them."""
    (lower, upper), value = estimate.interval(level), estimate.value
    if not estimate.posterior:
        return (lower, upper), ""
    if np.isfinite(value) and math.isclose(lower, value) and math.isclose(upper, value):
        return (np.nan, np.nan), "it has no interval, since it does not depend on the fit"
    if value < lower or value > upper:
        return (min(lower, value), max(upper, value)), "the interval was extended to the estimate"
    return (lower, upper), ""


def _draw_notes(draws: FloatArray, at_bound: Mapping[str, BoolArray]) -> list[str]:
    notes = [f"{share_of(own)} of draws {words}" for words, own in at_bound.items() if own.any()]
    unbounded = np.isinf(draws) & ~np.any(list(at_bound.values()), axis=0)
    if unbounded.any():
        notes.append(f"{share_of(unbounded)} of draws have no finite value")
    if np.isnan(draws).any():
        notes.append(
            f"it does not exist in {share_of(np.isnan(draws))} of draws, which the interval omits"
        )
    return notes


def _gaps(cells: Mapping[str, float], names: Sequence[str], beyond: Sequence[str]) -> Gaps:
    statuses: dict[str, Status] = {
        name: "undefined" if math.isnan(cells[name]) else "unbounded"
        for name in names
        if not math.isfinite(cells[name])
    }
    statuses |= dict.fromkeys(beyond, "at-bound")
    note = Gaps("; ".join(f"{name} {status}" for name, status in statuses.items()))
    note.statuses = statuses
    return note
