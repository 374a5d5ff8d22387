"""Survey samples: a table of fish with their maturity, and a length frequency."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray
from fishref.errors import InputError
from fishref.phrases import listing
from fishref.tables import headers, limits
from fishref.tables.cells import is_missing
from fishref.tables.grid import Grid, Row, read_grid
from fishref.tables.remarks import Remarks
from fishref.tables.table import FROM_OPTIONS, Table, find_table

_SETTING = "`--columns {}=NAME`"
_WORDS = dict.fromkeys(("true", "yes", "y", "mature"), "1")
_WORDS |= dict.fromkeys(("false", "no", "n", "immature"), "0")


@dataclass(frozen=True)
class Samples:
    """Columns by role, without the rows in which one of them is blank. `count` is always there."""

    columns: dict[str, FloatArray]
    lines: IntArray
    origin: Grid

    def __getitem__(self, role: str) -> FloatArray:
        return self.columns[role]

    def __contains__(self, role: str) -> bool:
        return role in self.columns


def read_samples(
    path: Path,
    needed: list[str],
    optional: list[str],
    remarks: Remarks,
    names: Mapping[str, str] = {},
    sheet: str | None = None,
    where: Mapping[str, str] = {},
    decimal: str | None = None,
) -> Samples:
    given = set(map(headers.compact, names.values()))

    def is_header(cells: list[str]) -> bool:
        known = sum(bool(headers.candidates(cells, role)) for role in needed)
        return known + len(given & set(map(headers.compact, cells))) >= 2

    table = find_table(read_grid(path, sheet, remarks), is_header, FROM_OPTIONS, remarks, decimal)
    table = table.where(where, remarks)
    roles = {role: table.require(role, names.get(role), _SETTING) for role in needed}
    for role in optional:
        if (column := table.find(role, names.get(role), _SETTING)) is not None:
            roles[role] = column
    table.note_roles(roles, remarks)
    label = roles.get("year", roles.get("length", 0))
    table = table.records(label, lambda cell: is_missing(cell) or cell[:1].isdigit(), remarks)
    blank = [any(is_missing(row.cells[i]) for i in roles.values()) for row in table.rows]
    if any(blank):
        empty = [r for r, i in roles.items() if any(is_missing(w.cells[i]) for w in table.rows)]
        if all(blank):
            raise table.header_error(f"every row has a blank in {listing(empty)}", "Fill them in")
        remarks.warn(
            f"{table.grid.name}: {sum(blank):,} of {len(blank):,} rows have no "
            f"{' or no '.join(empty)}, and were left out."
        )
    rows = [_in_figures(row, roles) for row, out in zip(table.rows, blank, strict=True) if not out]
    return _checked(table.with_rows(rows), roles, remarks)


def _in_figures(row: Row, roles: Mapping[str, int]) -> Row:
    cells = list(row.cells)
    if "mature" in roles:
        cell = cells[roles["mature"]]
        cells[roles["mature"]] = _WORDS.get(cell.lower(), cell)
    if "age" in roles and cells[roles["age"]].endswith("+"):
        cells[roles["age"]] = cells[roles["age"]][:-1]
    return Row(row.line, cells)


def _checked(table: Table, roles: Mapping[str, int], remarks: Remarks) -> Samples:
    numeric = {role: index for role, index in roles.items() if role != "season"}
    columns = dict(zip(numeric, table.numbers(list(numeric.values()), remarks).T, strict=True))
    lines = np.array([row.line for row in table.rows])
    for role, values in columns.items():
        bad, wanted = (values < 0) | (values > 1e15), "It must be 0 or more, or NA if it is missing"
        if role == "year":
            bad, wanted = bad | (values % 1 != 0), "It must be a whole number"
        elif role == "age":
            bad |= values >= limits.AGES
            wanted = f"It must be from 0 to the limit of {limits.AGES}, or NA if it is missing"
        elif role == "mature":
            bad |= (values > 1) | ((values % 1 != 0) & ("count" not in roles))
            wanted = "Recode it as 0 or 1; beside a count, it may also be the share mature"
        for row in np.flatnonzero(bad):
            cause = f"{table.header[roles[role]]} is {values[row]:g}"
            raise InputError(table.grid.place(lines[row]), cause, wanted)
    if "year" in columns:
        limits.check_count(table.grid.place(), len(set(columns["year"])), limits.YEARS, "years")
    if "season" in roles:
        columns["season"] = np.array([row.cells[roles["season"]].lower() for row in table.rows])
    counted = columns.setdefault("count", np.ones(len(lines))) > 0
    if not counted.any():
        raise table.header_error("every count is 0", "Check that the right column is the count")
    # A length class with no fish still marks where the next class starts.
    kept = counted if "mature" in roles else slice(None)
    columns = {role: values[kept] for role, values in columns.items()}
    return Samples(columns, lines[kept], replace(table.grid, rows=[]))
