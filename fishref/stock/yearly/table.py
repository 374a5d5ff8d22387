"""Tables of spawners and recruits by year, for one stock or many."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path

from fishref.stock.schema import SeriesKeys
from fishref.stock.yearly.columns import Layout, choose_columns
from fishref.stock.yearly.listed import Flag, Listed
from fishref.stock.yearly.rows import split
from fishref.tables import headers
from fishref.tables.advice import FROM_OPTIONS
from fishref.tables.grid import Grid, Row, open_grid
from fishref.tables.remarks import Remarks
from fishref.tables.table import Table, find_table


def read_stocks(
    path: Path,
    keys: SeriesKeys,
    remarks: Remarks,
    texts: Callable[[str], bool] | None = None,
    needed: tuple[str, ...] = ("ssb", "recruits"),
) -> dict[str | None, Listed]:
    """Each stock of a table that options describe; under None if no column names stocks.

    `texts` picks the compact headers whose distinct cells are kept for each stock.
    """
    table, rest = _open(path, keys, remarks, FROM_OPTIONS)
    lag = "" if keys.lag is not None else ", and `--lag N`"
    layout = choose_columns(table, dict(keys.columns), remarks, needed, lag)
    return _split(table, rest, layout, keys, remarks, texts)


def read_series(
    path: Path,
    keys: SeriesKeys,
    remarks: Remarks,
    key: str,
    needed: tuple[str, ...] = (),
    may_be_one: bool = False,
) -> Listed:
    """The series of one stock. With `may_be_one`, SSB or recruits alone are enough,
    unless a column that is not recognised might be the other.
    """
    table, rest = _open(path, keys, remarks, key)
    beside = sum(bool(headers.candidates(table.header, role)) for role in ("fbar", "catch"))
    if may_be_one and len(table.header) == 2 + beside:
        needed = ()
    layout = choose_columns(table, dict(keys.columns), remarks, needed)
    return _split(table, rest, replace(layout, stock=None), keys, remarks)[None]


def _split(
    table: Table,
    rest: Iterator[list[Row]],
    layout: Layout,
    keys: SeriesKeys,
    remarks: Remarks,
    texts: Callable[[str], bool] | None = None,
) -> dict[str | None, Listed]:
    if layout.year is not None:
        stock = [] if layout.stock is None else [layout.stock]
        table.check_not_stacked([layout.year, *stock, *map(table.named, table.of_rows(keys.where))])
    flag = None
    if layout.flag is not None:
        header, column = table.header[layout.flag], slice(layout.flag, layout.flag + 1)
        worded = any("".join(row.cells[column]).lower() == "true" for row in table.rows)
        where = table.setting("where", {**keys.where, header: "TRUE" if worded else "1"})
        flag = Flag(header, where, keys)
    pieces = table.in_pieces(rest, keys.where, remarks)
    return split(table, layout, pieces, remarks, keys.missing, texts, flag)


def _open(
    path: Path, keys: SeriesKeys, remarks: Remarks, key: str
) -> tuple[Table, Iterator[list[Row]]]:
    names = (name if isinstance(name, list) else [name] for _, name in keys.columns if name)
    given = set(map(headers.compact, chain.from_iterable(names)))

    def is_header(cells: list[str]) -> bool:
        known = sum(bool(headers.candidates(cells, role)) for role in ("year", "ssb", "recruits"))
        return known + len(given & set(map(headers.compact, cells))) >= 2

    grid, rest = open_grid(path, keys.sheet, remarks, key, keys.where)
    if not any(is_header(row.cells) for row in grid.rows[:50]):
        grid = _turned(grid, remarks)
    return find_table(grid, is_header, key, remarks, keys.decimal), rest


def _turned(grid: Grid, remarks: Remarks) -> Grid:
    """A table with years across and a row for each series, turned so that years run down."""
    for start, top in enumerate(grid.rows[:50]):
        if len(top.cells) > 3 and all(map(headers.calendar_year, top.cells[1:])):
            table = Table(grid, top.cells, top.line, "series")
            below = [row for row in grid.rows[start + 1 :] if any(row.cells[2:])]
            table.with_rows(grid.rows[start + 1 :]).check_not_stacked([0])
            rows = [["year", *top.cells[1:]], *(table.fitted(row).cells for row in below)]
            remarks.note(f"{grid.name} has years across, so its line numbers count columns")
            turned = [Row(n, list(cells)) for n, cells in enumerate(zip(*rows, strict=True), 1)]
            return table.with_rows(turned).grid
    return grid
