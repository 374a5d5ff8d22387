"""One stock's part of a result, and the blocks that every view is built from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from fishref.output import wording
from fishref.output.page import Block, Grid, Heading, Terms
from fishref.phrases import listing
from fishref.results.quantity import Glossary
from fishref.results.result import Extras, Gaps, Record, Result, Row, extras_of, is_reported

Handed = TypeVar("Handed")

_UNSPOKEN = ("", "1/year", "years")


@dataclass
class Sheet:
    stock: str
    quantities: Glossary
    rows: dict[tuple[str, str], Row] = field(default_factory=dict)
    tables: dict[str, list[Record]] = field(default_factory=dict)
    assumptions: list[tuple[str, str | float]] = field(default_factory=list)
    extras: Extras = field(default_factory=Extras)
    shown: list[Row] = field(default_factory=list)
    labels: dict[str, str] = field(default_factory=dict)  # where the page has its own
    basis_labels: dict[str, str] = field(default_factory=dict)

    def get(self, quantity: str, basis: str = "") -> Row | None:
        return self.rows.get((quantity, basis))

    def label(self, quantity: str) -> str:
        return self.quantities[quantity].label

    def value(self, quantity: str, basis: str = "") -> float | None:
        row = self.get(quantity, basis)
        return row.value if row else None

    def bases(self, quantity: str) -> list[str]:
        """Those of our own rows."""
        return [basis for name, basis in self.rows if name == quantity and not is_reported(basis)]

    def records(self, table: str, **where: object) -> list[Record]:
        """The rows of one of the result's tables that have these values."""
        return [r for r in self.tables.get(table, []) if all(r[k] == v for k, v in where.items())]

    def facts(self, kind: type[Handed]) -> Handed:
        """What the analysis handed to its view."""
        assert isinstance(self.extras.facts, kind)
        return self.extras.facts

    def plotted(self, kind: type[Handed]) -> Handed:
        """What the analysis handed to its figures."""
        assert isinstance(self.extras.plotted, kind)
        return self.extras.plotted

    @property
    def skipped(self) -> Row | None:
        """The lone row of an analysis that the stock has no data for."""
        rows = list(self.rows.values())
        return rows[0] if len(rows) == 1 and rows[0].status == "skipped" else None

    def show(
        self, quantity: str, basis: str = "", *, with_interval: bool = True, whole: bool = False
    ) -> str:
        """A row as a cell. Its note will be among the page's notes."""
        if row := self.get(quantity, basis):
            self.shown.append(row)
        return wording.estimate(row, with_interval=with_interval, whole=whole)

    def says(self, quantity: str, basis: str = "") -> str:
        """A row as part of a sentence."""
        row = self.get(quantity, basis)
        assert row is not None
        if row.value is None:
            return "not identified" if row.status == "at-bound" else row.status
        level = f"{100 * (self.extras.level or 0):g}%"
        unit = "" if row.unit in _UNSPOKEN else f" {row.unit}".replace(" %", "%")
        within = f" ({level} interval {wording.interval(row)})" if wording.interval(row) else ""
        doubt = " (not identified by the data)" if row.status == "at-bound" else within
        return f"{wording.figure(row.value)}{unit}{doubt}"

    def unit(self, quantity: str) -> str:
        """A quantity's unit in brackets, unless it goes without saying."""
        unit = next((row.unit for (name, _), row in self.rows.items() if name == quantity), "")
        return "" if unit in (*_UNSPOKEN, "%") else f"({unit})"

    def explain(self, quantity: str) -> str:
        return f"{self.quantities[quantity].meaning} {self.unit(quantity)}".strip()

    def points(self, names: Iterable[str], at_each: Mapping[str, str]) -> list[Block]:
        """A row for each reference point: its F, some quantities at that F, and its meaning."""

        def cells(name: str) -> list[str]:
            own = self.show(name)
            return [own, *("" if self.value(name) is None else self.show(q, name) for q in at_each)]

        rows = [
            [self.label(n), *cells(n), self.quantities[n].meaning] for n in names if self.get(n)
        ]
        return [Grid(["", "F", *at_each.values(), ""], rows, prose=1)]

    def listed(self, quantities: Iterable[str], basis: str = "") -> list[Block]:
        """A row for each quantity: its label, its value and its meaning."""
        present = [name for name in quantities if self.get(name, basis)]
        rows = [[self.label(name), self.show(name, basis), self.explain(name)] for name in present]
        return [Grid(["", "", ""], rows, prose=1)] if rows else []

    def side_by_side(
        self, quantities: Iterable[str], bases: Mapping[str, str], labels: Mapping[str, str] = {}
    ) -> list[Block]:
        """A row for each quantity and a column for each basis, then what the quantities mean."""
        present = [name for name in quantities if any(self.get(name, basis) for basis in bases)]
        self.labels |= labels
        named = {name: labels.get(name, self.label(name)) for name in present}
        rows = [
            [label, *(self.show(name, basis) for basis in bases)] for name, label in named.items()
        ]
        key = [(label.strip(), self.explain(name)) for name, label in named.items()]
        return [Grid(["", *bases.values()], rows), Terms(key)] if rows else []

    def table(
        self, name: str, title: str, columns: Mapping[str, str], **where: object
    ) -> list[Block]:
        """Columns of one of the result's tables, under new headers."""
        records = self.records(name, **where)
        return [Heading(title), self.grid(records, columns)] if records else []

    @staticmethod
    def grid(records: Iterable[Record], columns: Mapping[str, str]) -> Grid:
        rows = [[_table_cell(record, column) for column in columns] for record in records]
        return Grid(list(columns.values()), rows)

    def reported(self) -> list[Block]:
        """The assessment's own values. Each one's note sets it against ours."""
        rows = [
            [
                f"{self.label(name)} {basis.partition('-')[2]}".strip(),
                wording.estimate(row, whole=True),
                row.note,
            ]
            for (name, basis), row in self.rows.items()
            if is_reported(basis)
        ]
        return (
            [Heading("Beside the assessment"), Grid(["", "Its own", ""], rows, 1)] if rows else []
        )

    def notes(self, known: Iterable[str] = ()) -> list[Block]:
        """The notes of the rows shown, each once, under the rows that it belongs to."""
        owners: dict[str, dict[Row, None]] = {}
        for row in self.shown:
            for part in filter(None, row.note.split("; ")):
                owners.setdefault(part, {})[row] = None
        items = [
            (self._owner(list(rows)), part) for part, rows in owners.items() if part not in known
        ]
        if any(row.status == "at-bound" and row.value is not None for row in self.shown):
            items.insert(0, (wording.AT_BOUND, wording.NOT_IDENTIFIED))
        return [Heading("Notes"), Terms(items)] if items else []

    def _basis_label(self, basis: str) -> str:
        if basis in self.basis_labels:
            return self.basis_labels[basis]
        return self.label(basis) if basis.startswith("f_") else wording.basis_name(basis)

    def _owner(self, rows: list[Row]) -> str:
        names = (self.labels.get(r.quantity, self.label(r.quantity)).strip() for r in rows)
        labels = list(dict.fromkeys(names))
        bases = [
            self._basis_label(b) for b in dict.fromkeys(row.basis for row in rows if row.basis)
        ]
        if len(labels) > 2 and bases:
            return listing(bases, most=3)
        subject = listing(labels, most=3)
        return f"{subject}, {bases[0]}" if len(bases) == 1 and bases != labels else subject


def _table_cell(record: Record, column: str) -> str:
    if isinstance(note := record.get("note"), Gaps) and column in note.statuses:
        value = record[column]
        return note.statuses[column] if value is None else wording.cell(value) + wording.AT_BOUND
    return str(record[column]) if column == "year" else wording.cell(record.get(column))


def sheets(result: Result, quantities: Glossary) -> list[Sheet]:
    """A sheet for each stock that has rows, in the result's order."""
    found: dict[str, Sheet] = {}
    for row in result.rows:
        if row.stock not in found:
            found[row.stock] = Sheet(
                row.stock, quantities, extras=extras_of(result).get(row.stock, Extras())
            )
        found[row.stock].rows[row.quantity, row.basis] = row
    for name, records in result.tables.items():
        for record in records:
            if record["stock"] in found:
                found[record["stock"]].tables.setdefault(name, []).append(record)
    for stock, name, value in result.assumptions:
        if stock in found:
            found[stock].assumptions.append((name, value))
    return list(found.values())
