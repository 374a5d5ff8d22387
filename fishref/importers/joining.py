"""`--join`: keys of the stock file, from a table with a row for each stock."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fishref.errors import InputError, Problems
from fishref.phrases import listing
from fishref.stock.schema import StockFile
from fishref.stock.validation import known_keys, validate
from fishref.stock.yaml_file import Document, dotted, parse_overrides
from fishref.tables import headers
from fishref.tables.advice import FROM_OPTIONS
from fishref.tables.cells import is_missing, is_number, to_number
from fishref.tables.grid import read_grid
from fishref.tables.remarks import Remarks
from fishref.tables.table import Table, find_table

_SHORT = {
    "m": "life_history.natural_mortality",
    "lag": "series.lag",
    "spr0": "life_history.unfished_spr",
}
_TEXTS = ("species", "group", "source")


@dataclass(frozen=True, eq=False)
class Join:
    path: Path
    keys: dict[str, dict[str, Any]]  # by stock
    unused: list[str]

    def report(self, stocks: list[str], remarks: Remarks) -> None:
        absent = [name for name in stocks if name not in self.keys]
        if len(absent) == len(stocks):
            cause = f"none of its stocks ({listing(self.keys, most=3)}) is one of the import's"
            raise InputError(self.path, cause, f"Use names such as {listing(stocks, most=3)}")
        taken = dict.fromkeys(key for own in self.keys.values() for key in own)
        remarks.note(f"{self.path.name} gave {listing(taken)}")
        if absent:
            remarks.warn(f"{self.path.name} has no row for {listing(absent, most=5)}.")
        if strays := sorted(set(self.keys) - set(stocks)):
            remarks.warn(f"{self.path.name} has {listing(strays, most=5)}, and the import has not.")


def read_join(path: Path, remarks: Remarks) -> Join:
    """A header is a dotted key, or a key of `life_history` or `units` on its own."""
    known = {headers.compact(dotted(key)): dotted(key) for key in known_keys(StockFile) if key[1:]}
    known |= {
        headers.compact(k.split(".")[1]): k
        for k in known.values()
        if k.startswith("life_") and k.count(".") == 1
    }
    known |= _SHORT | {name: name for name in _TEXTS}
    known |= {headers.compact(key): key for key in ("female_fraction", "average_years")}

    def is_header(cells: list[str]) -> bool:
        return not known.keys().isdisjoint(map(headers.compact, cells))

    table = find_table(read_grid(path, None, remarks), is_header, FROM_OPTIONS, remarks)
    table = table.with_rows([table.fitted(r) for r in table.rows if not r.cells[0].startswith("#")])
    columns = {
        i: known[c] for i, h in enumerate(table.header) if (c := headers.compact(h)) in known
    }
    label = _label(table)
    if not columns or label in columns:
        cause = f"its columns ({table.names()}) are not a stock's name and some keys"
        raise table.header_error(cause, "Use headers such as stock,age_at_maturity,units.weight")
    mark = table.settled(list(columns), remarks).decimal or "point"
    keys, problems = dict[str, dict[str, Any]](), Problems()
    for line, cells in table.rows:
        if cells[label] in keys:
            cause = f"{cells[label]} appears twice"
            raise InputError(table.grid.place(line), cause, "Keep one row for each stock")
        own = {k: _value(k, cells[i], mark) for i, k in columns.items() if not is_missing(cells[i])}
        with problems.caught():
            data = Document(path, {"name": "joined"}).overridden(own).data
            validate(StockFile, Document(path, data, {(): line}))
        keys[cells[label]] = own
    problems.raise_any()
    unused = [h for i, h in enumerate(table.header) if h and i != label and i not in columns]
    return Join(path, keys, [f"{path.name}: {listing(unused)}"] if unused else [])


def _label(table: Table) -> int:
    compact = [headers.compact(header) for header in table.header]
    named = (
        compact.index(n) for n in ("stock", "stockid", "name", "id", "fishstock") if n in compact
    )
    return next(named, 0)


def _value(key: str, cell: str, mark: str) -> Any:
    if is_number(cell) and (number := to_number(cell, mark)) is not None:
        return f"{number:.15g}"
    return cell if key in _TEXTS else parse_overrides([f"{key}={cell}"])[key]
