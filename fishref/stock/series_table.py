"""Tables of spawners and recruits by year, for one stock or many."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.errors import InputError
from fishref.stock.schema import SeriesKeys
from fishref.tables import headers, limits
from fishref.tables.cells import is_missing
from fishref.tables.grid import Grid, Row, read_grid
from fishref.tables.remarks import Remarks
from fishref.tables.table import Table, find_table

SETTING = "`series.columns: {{{}: NAME}}`"
ROLES = ("ssb", "recruits", "fbar", "catch")


@dataclass(frozen=True)
class Column:
    """Values by the year of their row. Blanks are NaN."""

    values: dict[int, float]
    lines: dict[int, int]
    origin: Grid | None = None
    header: str = ""

    def at(self, years: FloatArray) -> FloatArray:
        return np.array([self.values.get(year, np.nan) for year in years.tolist()], dtype=float)


@dataclass(frozen=True)
class SeriesTable:
    """Rows of data, with the column of each role that the table has."""

    table: Table
    year: int
    roles: dict[str, int]

    def by_stock(self, column: int) -> dict[str, "SeriesTable"]:
        groups: dict[str, list[Row]] = {}
        for row in self.table.rows:
            if is_missing(row.cells[column]) and row.cells[column] != "NA":
                cause = f"{self.table.header[column]} is blank"
                raise InputError(self.table.grid.place(row.line), cause, "Name the row's stock")
            groups.setdefault(row.cells[column], []).append(row)
        return {
            name: SeriesTable(self.table.with_rows(rows), self.year, self.roles)
            for name, rows in groups.items()
        }

    def columns(self, remarks: Remarks, choose: str = "`series.where`") -> dict[str, Column]:
        """The series of one stock."""
        table, lines = self.table, dict[int, int]()
        for row in table.rows:
            year = headers.year_label(row.cells[self.year]) or 0
            if year in lines:
                cause = f"year {year} appears twice, here and on line {lines[year]}"
                fix = f"Remove one row, or choose one stock's rows with {choose}"
                raise InputError(table.grid.place(row.line), cause, fix)
            lines[year] = row.line
        limits.check_count(table.grid.place(), len(lines), limits.YEARS, "years")
        values = table.numbers(list(self.roles.values()), remarks)
        origin = table.with_rows([]).grid
        return {
            role: Column(dict(zip(lines, numbers, strict=True)), lines, origin, table.header[index])
            for (role, index), numbers in zip(self.roles.items(), values.T.tolist(), strict=True)
        }


def read_series_table(
    path: Path, keys: SeriesKeys, remarks: Remarks, key: str = "series"
) -> SeriesTable:
    names, setting = dict(keys.columns), SETTING if key else "`--columns {}=NAME`"
    given = {headers.compact(name) for name in names.values() if name}

    def is_header(cells: list[str]) -> bool:
        known = sum(bool(headers.candidates(cells, role)) for role in ("year", "ssb", "recruits"))
        return known + len(given & set(map(headers.compact, cells))) >= 2

    grid = read_grid(path, keys.sheet, remarks)
    if not any(is_header(row.cells) for row in grid.rows[:50]):
        grid = _turned(grid, remarks)
    table = find_table(grid, is_header, key, remarks, keys.decimal).where(keys.where, remarks)
    if table.find("year", names["year"], setting) is None and _years_as_row_names(table):
        year = 0
    else:
        year = table.require("year", names["year"], setting)
    found = {role: table.find(role, names[role], setting) for role in ROLES}
    if found["catch"] is None:
        found["catch"] = table.find("landings", None, setting.replace("{}", "catch"))
    # A column that the user gave to one role cannot also be guessed for another.
    taken = {found[role] for role in ROLES if names[role]}
    roles = {r: i for r, i in found.items() if i is not None and (names[r] or i not in taken)}
    if "ssb" not in roles and "recruits" not in roles:
        table.require("ssb", None, setting)
    table.note_roles(roles, remarks)
    table = table.records(year, lambda cell: headers.year_label(cell) is not None, remarks)
    return SeriesTable(table.settled(list(roles.values()), remarks), year, roles)


def _years_as_row_names(table: Table) -> bool:
    return not table.header[0] and any(headers.calendar_year(r.cells[0]) for r in table.rows[:1])


def _turned(grid: Grid, remarks: Remarks) -> Grid:
    """A table with years across and a row for each series, turned so that years run down."""
    for start, top in enumerate(grid.rows[:50]):
        if len(top.cells) > 2 and all(map(headers.calendar_year, top.cells[1:])):
            table = Table(grid, top.cells, top.line, "series")
            below = [row for row in grid.rows[start + 1 :] if any(row.cells[2:])]
            rows = [["year", *top.cells[1:]], *(table.fitted(row).cells for row in below)]
            remarks.note(f"{grid.name} has years across, so its line numbers count columns")
            turned = [Row(n, list(cells)) for n, cells in enumerate(zip(*rows, strict=True), 1)]
            return table.with_rows(turned).grid
    return grid
