"""The Result that every analysis returns."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from fishref.stock.units import Units

if TYPE_CHECKING:
    import pandas

    from fishref.results.member import Member

Status = Literal["ok", "at-bound", "unbounded", "undefined", "skipped"]
Record = dict[str, Any]

REPORTED = "assessment"
"""The basis of a value that the assessment itself reports. One of a year has `-YEAR` after it."""


def is_reported(basis: str) -> bool:
    return basis.partition("-")[0] == REPORTED


class Row(NamedTuple):
    """One number, or the reason why there is none. A value is finite or None, never NaN."""

    stock: str
    quantity: str
    basis: str
    value: float | None
    lower: float | None
    upper: float | None
    unit: str
    status: Status
    note: str


class Assumption(NamedTuple):
    stock: str
    name: str
    value: str | float


class Message(NamedTuple):
    stock: str
    message: str


class Gaps(str):
    """A table's note on its cells that are not `ok`, with the status of each by its column."""

    statuses: dict[str, Status]


@dataclass(frozen=True)
class Extras:
    """What an analysis hands to its own view and figures, beside the public result."""

    units: Units = field(default_factory=Units)
    level: float | None = None  # of the intervals
    facts: object = None  # a small dataclass, for the view
    plotted: object = None  # a dataclass of arrays, kept only until the figures are drawn
    figures: tuple[tuple[str, bytes], ...] = ()  # the files, by name
    workbook: bytes = b""
    member: "Member | None" = None  # its draws, kept only for an ensemble


@dataclass(frozen=True)
class Result:
    """What an analysis found for one stock or many, and what that rests on."""

    command: str
    rows: list[Row] = field(default_factory=list)
    tables: dict[str, list[Record]] = field(default_factory=dict)
    assumptions: list[Assumption] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    errors: list[Message] = field(default_factory=list)
    _extras: dict[str, Extras] = field(default_factory=dict, compare=False)

    def __repr__(self) -> str:
        sizes = f"{len(self.rows)} rows, {len(self.warnings)} warnings, {len(self.errors)} errors"
        return f"<Result of {self.command}: {sizes}, tables {list(self.tables)}>"

    def row(self, quantity: str, basis: str | None = None, stock: str | None = None) -> Row:
        """The one row of a quantity. Give `basis` or `stock` where it has several.

        Raises:
            KeyError: If no row or more than one matches. The message lists the choices.
        """
        found = [row for row in self.rows if row.quantity == quantity]
        if not found:
            known = ", ".join(dict.fromkeys(row.quantity for row in self.rows))
            raise KeyError(f"There is no quantity {quantity!r}. There are: {known}.")
        for name, wanted in (("stock", stock), ("basis", basis)):
            known_values = list(dict.fromkeys(getattr(row, name) for row in found))
            if wanted is None:
                ours = [each for each in known_values if name == "stock" or not is_reported(each)]
                wanted = (ours or known_values)[0] if len(ours or known_values) == 1 else ""
            if wanted not in known_values:
                raise KeyError(f"Give `{name}` for {quantity!r}, as one of {known_values}.")
            found = [row for row in found if getattr(row, name) == wanted]
        return found[0]

    def value(
        self, quantity: str, basis: str | None = None, stock: str | None = None
    ) -> float | None:
        """The value in `row(...)`; None where there is no number, and the row then says why."""
        return self.row(quantity, basis, stock).value

    def to_frame(self, table: str | None = None) -> "pandas.DataFrame":
        """The rows as a pandas frame, or else one of `tables`."""
        import pandas

        if table is None:
            frame = pandas.DataFrame(self.rows, columns=list(Row._fields))
            return frame.astype(dict.fromkeys(("value", "lower", "upper"), float))
        if table not in self.tables:
            raise KeyError(f"There is no table {table!r}. There are: {list(self.tables)}.")
        return pandas.DataFrame(self.tables[table])


def extras_of(result: Result) -> dict[str, Extras]:
    """By stock."""
    return result._extras


def without_plotted(result: Result, keep_members: bool = False) -> Result:
    """The result less the bulky arrays that only figures and ensembles need."""
    extras = {
        stock: replace(own, plotted=None, member=own.member if keep_members else None)
        for stock, own in result._extras.items()
    }
    return replace(result, _extras=extras)


def combine(command: str, results: Iterable[Result]) -> Result:
    """The results of several stocks as one."""
    whole = Result(command)
    for part in results:
        whole.rows.extend(part.rows)
        whole.assumptions.extend(part.assumptions)
        whole.warnings.extend(part.warnings)
        whole.errors.extend(part.errors)
        whole._extras.update(part._extras)
        for name, records in part.tables.items():
            whole.tables.setdefault(name, []).extend(records)
    return whole
