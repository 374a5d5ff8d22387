"""Building a Result: where NaN and infinity from the engine become statuses."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from fishref.analyses.options import LEVEL
from fishref.analyses.quantities import describe
from fishref.analyses.result import Assumption, Message, Result, Row, Status, sketches_of
from fishref.engine.arrays import BoolArray, FloatArray, Floats
from fishref.engine.bootstrap import percentile_interval
from fishref.engine.per_recruit import F_LIMIT
from fishref.stock.remarks import Remarks, listing
from fishref.stock.units import Units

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
        stock: str,
        units: Units | None = None,
        remarks: Remarks | None = None,
        level: float = LEVEL,
    ) -> None:
        self.stock, self.units, self.level = stock, units or Units(), level
        self.remarks = Remarks()
        self.remarks.extend(remarks or Remarks())
        self._result = Result(command)
        self.sketch: dict[str, Any] = {"units": self.units}

    def add(
        self,
        quantity: str,
        values: Floats,
        basis: str = "",
        *,
        note: str = "",
        bound: BoolArray | bool = False,
        at_bound: str = "",
        undefined: str = "it does not exist for this stock",
        unbounded: str = UNREACHED,
        interval: tuple[float, float] = (np.nan, np.nan),
        unit: str | None = None,
    ) -> None:
        """Add a row. In an array, the estimate comes first and its bootstrap draws follow.

        `bound` is alike, and marks what rests on a fit at a bound. `at_bound`, `undefined` and
        `unbounded` are the reasons to give with those statuses.
        """
        numbers, flags = np.atleast_1d(values), np.atleast_1d(bound)
        value, draws = numbers[0], numbers[1:]
        status: Status = "ok"
        notes = [note]
        if np.isnan(value):
            status, notes = "undefined", [undefined]
        elif flags[0]:
            status, notes = "at-bound", [note, at_bound]
        elif np.isinf(value):
            status, notes = "unbounded", [unbounded]
        if draws.size and status != "undefined":
            interval = percentile_interval(draws, self.level)
            notes += _draw_notes(draws, flags[1:])
        lower, upper = map(finite, interval)
        text = "; ".join(filter(None, notes))
        self._append(quantity, basis, (finite(value), lower, upper), unit, status, text)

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
        label = self.units.label(describe(name).unit if unit is None else unit)
        self._result.rows.append(Row(self.stock, name, basis, *numbers, label, status, note))

    def table(self, name: str, columns: Mapping[str, Any]) -> None:
        """Add rows to a table. A column that is one value is repeated."""
        arrays = np.broadcast_arrays(*(np.atleast_1d(column) for column in columns.values()))
        self._result.tables.setdefault(name, []).extend(
            {"stock": self.stock} | dict(zip(columns, map(finite, cells), strict=True))
            for cells in zip(*(array.tolist() for array in arrays), strict=True)
        )

    def assume(self, name: str, value: str | float) -> None:
        assumption = Assumption(self.stock, name, value)
        if assumption not in self._result.assumptions:
            self._result.assumptions.append(assumption)

    def warn(self, message: str) -> None:
        self.remarks.warn(message)

    def result(self) -> Result:
        for note in self.remarks.notes:
            self.assume("input", note)
        self._result.warnings.extend(Message(self.stock, text) for text in self.remarks.warnings)
        sketches_of(self._result)[self.stock] = self.sketch
        return self._result


def _draw_notes(draws: FloatArray, at_bound: BoolArray) -> list[str]:
    notes = []
    if at_bound.any():
        notes.append(f"{share_of(at_bound)} of draws are at a bound")
    unbounded = np.isinf(draws) & ~(at_bound if at_bound.size else np.False_)
    if unbounded.any():
        notes.append(f"{share_of(unbounded)} of draws have no finite value")
    if np.isnan(draws).any():
        notes.append(
            f"it does not exist in {share_of(np.isnan(draws))} of draws, which the interval omits"
        )
    return notes


def gaps(columns: Mapping[str, FloatArray]) -> list[str]:
    """For each row of a table, which cells are empty and why."""
    return [
        "; ".join(
            f"{name} {'undefined' if np.isnan(value) else 'unbounded'}"
            for name, value in zip(columns, values, strict=True)
            if not np.isfinite(value)
        )
        for values in zip(*columns.values(), strict=True)
    ]
