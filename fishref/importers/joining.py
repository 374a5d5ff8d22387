"""`--join`: keys of the stock file, from a table with a row for each stock."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from fishref.errors import InputError, OptionError, Problems
from fishref.phrases import listing
from fishref.stock.schema import StockFile
from fishref.stock.validation import known_keys, open_keys, validate
from fishref.stock.yaml_file import Document, dotted, parse_overrides
from fishref.tables import headers
from fishref.tables.advice import FROM_OPTIONS
from fishref.tables.cells import is_comment, is_error, is_missing, is_number, to_number
from fishref.tables.grid import read_grid
from fishref.tables.remarks import Remarks
from fishref.tables.table import Table, find_table

READING = ("sheet", "where", "decimal", "columns", "missing")
"""The keys of `series` that say how to read the source, and not the stock that is written."""
READING_KEYS = tuple(f"series.{name}" for name in READING)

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
    columns: dict[str, str | None]  # every header but that of the stocks, with any key it gives

    def report(self, stocks: list[str], given: Collection[str], remarks: Remarks) -> None:
        """Say what the stocks take, and warn of all else. `given` are the keys of options."""
        absent = [name for name in stocks if name not in self.keys]
        if len(absent) == len(stocks):
            cause = f"none of its stocks ({listing(self.keys, most=3)}) is one of the import's"
            raise InputError(self.path, cause, f"Use names such as {listing(stocks, most=3)}")
        offered = {key for name in stocks for key in self.keys.get(name, {})}
        taken, unused = [], dict[str, list[str]]()
        for header, key in self.columns.items():
            if key is None:
                unused.setdefault("no key that can be joined has that name", []).append(header)
            elif key not in offered:
                unused.setdefault("no imported stock has a value there", []).append(header)
            elif any(f"{key}.".startswith(f"{other}.") for other in given):
                unused.setdefault("an option sets the same key", []).append(header)
            else:
                taken.append(key)
        remarks.note(f"{self.path.name} gave {listing(taken) or 'nothing'}")
        for reason, names in unused.items():
            named = listing(names, most=len(names))
            remarks.warn(f"{self.path.name}: the import did not use {named}, since {reason}.")
        if absent:
            remarks.warn(f"{self.path.name} has no row for {listing(absent, most=5)}.")
        if strays := sorted(set(self.keys) - set(stocks)):
            remarks.warn(f"{self.path.name} has {listing(strays, most=5)}, and the import has not.")


def read_join(path: Path, remarks: Remarks) -> Join:
    """A header is a dotted key, or a key of `life_history` or `units` on its own."""

    def is_header(cells: list[str]) -> bool:
        return any(map(_key_of, cells))

    table = find_table(read_grid(path, None, remarks), is_header, FROM_OPTIONS, remarks)
    rows = [row for row in table.rows if not is_comment(row.cells[0]) and row.cells != table.header]
    table = table.with_rows([table.fitted(row) for row in rows])
    columns, label = _columns(table), _label(table)
    if not columns or label in columns:
        cause = f"its columns ({table.names()}) are not a stock's name and some keys"
        raise table.header_error(cause, "Use headers such as stock,age_at_maturity,units.weight")
    mark = table.settled(list(columns), remarks).decimal or "point"
    keys, problems = dict[str, dict[str, Any]](), Problems()
    for line, cells in table.rows:
        place = table.grid.place(line)
        if cells[label] in keys:
            raise InputError(place, f"{cells[label]} appears twice", "Keep one row for each stock")
        with problems.caught():
            filled = {key: cells[i] for i, key in columns.items() if not is_missing(cells[i])}
            keys[cells[label]] = {k: _value(k, cell, mark, place) for k, cell in filled.items()}
            data = Document(path, {"name": "joined"}).overridden(keys[cells[label]]).data
            validate(StockFile, Document(path, data, {(): line}))
    problems.raise_any()
    names = {
        i: header or f"column {i + 1}"
        for i, header in enumerate(table.header)
        if i != label and (header or any(table.cells(i)))
    }
    return Join(path, keys, {name: columns.get(i) for i, name in names.items()})


@cache
def _spellings() -> dict[str, str]:
    """The keys that the schema names, by the compact headers that stand for them."""
    keys = [dotted(key) for key in known_keys(StockFile) if key[1:]]
    short = [key for key in keys if key.startswith("life_") and key.count(".") == 1]
    whole = [*keys, *_TEXTS, "female_fraction", "average_years", "selectivity_years"]
    spellings = {headers.compact(key): key for key in whole}
    return spellings | {headers.compact(key.split(".")[1]): key for key in short} | _SHORT


@cache
def _open_keys() -> frozenset[str]:
    return frozenset(map(dotted, open_keys(StockFile)))


def _key_of(header: str) -> str | None:
    parts = [part.strip() for part in header.split(".")]
    for depth in range(1, len(parts)):
        parent = _spellings().get(headers.compact(".".join(parts[:depth])))
        if parent in _open_keys() and all(parts):
            name = ".".join(parts[depth:])
            return f"{parent}.{name if parent.endswith('.where') else name.lower()}"
    return _spellings().get(headers.compact(header))


def _columns(table: Table) -> dict[int, str]:
    """The key of each column that has one. Deeper keys come last, so that they add to the rest."""
    columns: dict[str, int] = {}
    for index, header in enumerate(table.header):
        key = _key_of(header)
        if key is None or key.startswith(READING_KEYS):
            continue
        if key in columns:
            cause = f"the columns {table.header[columns[key]]} and {header} both give `{key}`"
            raise table.header_error(cause, "Keep one")
        columns[key] = index
    return {columns[key]: key for key in sorted(columns, key=lambda key: key.count("."))}


def _label(table: Table) -> int:
    compact = [headers.compact(header) for header in table.header]
    named = (
        compact.index(n) for n in ("stock", "stockid", "name", "id", "fishstock") if n in compact
    )
    return next(named, 0)


def _value(key: str, cell: str, mark: str, place: str) -> Any:
    if is_number(cell) and (number := to_number(cell, mark)) is not None:
        return f"{number:.15g}"
    cause, fix = f"`{key}` is {cell[:40]}", "Correct it, or write NA if the value is missing"
    if is_error(cell):
        raise InputError(place, f"{cause}, a spreadsheet's error", fix)
    try:
        value = cell if key in _TEXTS else parse_overrides([f"value={cell}"])["value"]
    except OptionError:
        value = None
    if value is None:
        raise InputError(place, f"{cause}, which cannot be read as a value", fix)
    return value
