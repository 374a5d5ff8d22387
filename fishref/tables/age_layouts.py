"""Reading tables at age: years in rows, in columns or in long form, or one value for each age."""

from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

from fishref.engine.arrays import FloatArray
from fishref.errors import InputError
from fishref.phrases import listing
from fishref.tables import headers, limits, lowestoft
from fishref.tables.age_table import AgeTable
from fishref.tables.cells import is_missing, is_number
from fishref.tables.grid import read_grid
from fishref.tables.headers import age_label, calendar_year, year_label
from fishref.tables.remarks import Remarks
from fishref.tables.table import Table, find_table


def read_age_table(
    path: Path,
    key: str,
    remarks: Remarks,
    *,
    sheet: str | None = None,
    where: Mapping[str, str] = {},
    decimal: str | None = None,
    column: str | None = None,
) -> AgeTable:
    """Read the file at `key` of a stock file. Labels, not the corner cell, decide its layout."""
    grid = read_grid(path, sheet, remarks, key, where)
    if lowestoft.resembles(grid):
        return lowestoft.read_lowestoft(path, remarks).table
    table = find_table(grid, _is_header, key, remarks, decimal)
    table.check_ages_are_years()
    labels = [i for role in ("year", "age") for i in headers.candidates(table.header, role)]
    table.check_not_stacked([0, *labels, *map(table.named, table.of_rows(where))])
    table = table.where(where, remarks)
    listed = headers.candidates(table.header, "age")
    if _years_across(table.header):
        found = _read_years_across(table, remarks)
    elif _ages_across(table.header) and not (listed and column):
        found = _read_ages_across(table, remarks)
    elif listed:
        return read_listed(table, column, remarks)
    else:
        cause = f"the header ({table.names()}) has no ages, no years and no `age` column"
        raise table.header_error(cause, "Start the table with a header such as year,1,2,3")
    if column:
        raise table.header_error("this table is by year and age", f"Remove `{key}.column`")
    return found


def _years_across(cells: list[str]) -> bool:
    years = [year for cell in cells if (year := calendar_year(cell))]
    steps = {later - earlier for earlier, later in pairwise(years)}
    if len(years) == 1:
        return len(cells) == 2 and not calendar_year(cells[0]) and _is_corner(cells[0])
    return bool(steps & {1, -1}) and 2 * len(years) >= sum(map(bool, cells))


def _ages_across(cells: list[str]) -> bool:
    ages = sorted(label[0] for cell in cells if (label := age_label(cell)))
    if any(map(calendar_year, cells)) or not ages:
        return False
    if len(ages) == 1:
        return len(cells) == 2 and _is_corner(cells[0])
    return any(later - earlier == 1 for earlier, later in pairwise(ages))


def _is_corner(cell: str) -> bool:
    return not cell or any(headers.spelling(cell, role) for role in ("year", "age"))


def _is_header(cells: list[str]) -> bool:
    aged = headers.candidates(cells, "age") or any(map(headers.other_unit_of_age, cells))
    listed = aged and sum(map(bool, cells)) > 1
    return _years_across(cells) or _ages_across(cells) or bool(listed)


def _report_unused(table: Table, used: list[int], remarks: Remarks) -> None:
    unused = [i for i in range(len(table.header)) if i not in used]
    for column in unused:
        filled = (row for row in table.rows if is_number(row.cells[column]))
        if not table.header[column] and column > min(used) and (row := next(filled, None)):
            cause = f"column {column + 1} holds numbers but has no header"
            raise InputError(table.grid.place(row.line), cause, "Give it a header, or remove it")
    if names := [table.header[i] for i in unused if table.header[i]]:
        remarks.note(
            f"{table.grid.name}: no age or year is in the header {listing(names)}, so it was "
            "skipped"
        )


def _read_ages_across(table: Table, remarks: Remarks) -> AgeTable:
    ages = {i: age for i, cell in enumerate(table.header) if (age := age_label(cell))}
    limits.check_count(table.grid.place(), len(ages), limits.AGES, "ages")
    others = [i for i in range(len(table.header)) if i not in ages]
    first = [row.cells for row in table.rows[:9]]
    dated = [i for i in others if any(calendar_year(c) for r in first for c in r[i : i + 1])]
    named = [i for i in dated if headers.spelling(table.header[i], "year")]
    numbered = [] if dated else headers.candidates(table.header, "year")  # as a simulation's are
    years = None
    if dated or (numbered and _counts_years(table, numbered[0])):
        label, reading = (named or dated or numbered)[0], calendar_year if dated else year_label
        table = table.records(label, lambda cell: reading(cell) is not None, remarks)
        limits.check_count(table.grid.place(), len(table.rows), limits.YEARS, "years")
        years = [[year_label(row.cells[label])] for row in table.rows]
        _report_unused(table, [label, *ages], remarks)
    elif len(table.rows) == 1 and not any(map(is_number, table.rows[0].cells[: min(ages)])):
        table = table.with_rows([table.fitted(table.rows[0])])
    else:
        cause = "ages run across the table, but no column holds years"
        raise table.header_error(cause, "Start each row with its year, in four digits")
    values, lines = table.numbers(list(ages), remarks), [[row.line] for row in table.rows]
    return AgeTable.of(years, list(ages.values()), values, lines, table.grid)


def _counts_years(table: Table, column: int) -> bool:
    """Whether small numbers rise as years do. Two-digit years fall back at the century."""
    labels = [year_label("".join(row.cells[column : column + 1])) for row in table.rows]
    if labels:
        return labels == list(range(labels[0] or 0, (labels[0] or 0) + len(labels)))
    return False


def _read_years_across(table: Table, remarks: Remarks) -> AgeTable:
    years = {i: year for i, cell in enumerate(table.header) if (year := calendar_year(cell))}
    limits.check_count(table.grid.place(), len(years), limits.YEARS, "years")
    if min(years) == 0:
        raise table.header_error("years run across, but no column holds ages", "Put ages first")
    label = (headers.candidates(table.header, "age") or [min(years) - 1])[0]
    table = table.records(label, lambda cell: bool(age_label(cell)), remarks)
    limits.check_count(table.grid.place(), len(table.rows), limits.AGES, "ages")
    _report_unused(table, [label, *years], remarks)
    values = table.numbers(list(years), remarks).T
    return _by_row([[year] for year in years.values()], table, label, values)


def _by_row(years: Any, table: Table, column: int, values: FloatArray) -> AgeTable:
    """The table whose rows have their ages in one column."""
    labels = [label for row in table.rows if (label := age_label(row.cells[column]))]
    return AgeTable.of(years, labels, values, [row.line for row in table.rows], table.grid)


def read_listed(table: Table, column: str | None, remarks: Remarks) -> AgeTable:
    """A row for each age, or in long form for each year and age."""
    age, year = (table.find(role, choosable=False) for role in ("age", "year"))
    if age is None:
        raise table.header_error(f"none of the columns ({table.names()}) is age", "Add one")
    table = table.records(age, lambda cell: bool(age_label(cell)), remarks)
    if year is not None:
        table = table.records(year, lambda cell: year_label(cell) is not None, remarks)
    value = table.named(column) if column else _value_column(table, [age, year])
    years = None if year is None else [year_label(row.cells[year]) for row in table.rows]
    return _by_row(years, table, age, table.numbers([value], remarks)[:, 0])


def _value_column(table: Table, labels: list[int | None]) -> int:
    found = [
        i
        for i, name in enumerate(table.header)
        if name and i not in labels
        if any(is_number(row.cells[i]) for row in table.rows)
        or all(is_missing(row.cells[i]) for row in table.rows)
    ]
    name = headers.compact(table.key.split(".")[-1])
    own = [i for i in found if headers.compact(table.header[i]) == name]
    if len(own or found) != 1:
        cause = f"there are {len(found)} columns of values among {table.names()}"
        fix = f"Choose one, as in {table.setting('column', table.header[(found or [0])[0]])}"
        raise table.header_error(cause, fix if table.key else "Keep one of them")
    return (own or found)[0]
