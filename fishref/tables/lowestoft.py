"""One data file of the Lowestoft VPA suite: five header lines, then numbers."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from fishref.errors import InputError
from fishref.tables import limits
from fishref.tables.age_table import AgeTable
from fishref.tables.cells import SPREADSHEET_ERROR, to_number
from fishref.tables.files import read_text
from fishref.tables.grid import SPACES, Grid, Row
from fishref.tables.remarks import Remarks

_HEADER = re.compile(r"\d{1,4} \d{1,4}\n\d{4} \d{4}\n\d{1,4} \d{1,4}\+?\n\d", re.ASCII)
_SPANS = re.compile(r"\d{1,4} \d{1,4}\n\d{1,4} \d{1,4}\+?\n\d", re.ASCII)
_LARGEST = 20 * limits.MEGABYTE  # ample for the most years and ages
_BY_YEAR_AND_AGE, _BY_AGE, _ONE_NUMBER, _BY_YEAR = 1, 2, 3, 5


@dataclass(frozen=True, eq=False)
class LowestoftFile:
    title: str
    code: int
    yearly: bool  # one number for each year, such as a total catch
    table: AgeTable


def _fields(line: str) -> list[str]:
    return re.split(r"#|!|<-|<=", line)[0].replace(",", " ").split()


def _header_at(rows: list[Row]) -> int | None:
    """Where the four numeric header lines start: after the title, or at once if that is blank."""
    for start in (1, 0):
        if _HEADER.fullmatch("\n".join(" ".join(row.cells) for row in rows[start : start + 4])):
            return start
    return None


def resembles(grid: Grid) -> bool:
    rows = [Row(row.line, _fields(" ".join(row.cells))) for row in grid.rows[:30]]
    return _header_at([row for row in rows if row.cells]) is not None


def read_lowestoft(path: Path, remarks: Remarks) -> LowestoftFile:
    lines = read_text(path, remarks, _LARGEST).split("\n")
    rows = [Row(n, cells) for n, line in enumerate(lines, 1) if (cells := _fields(line))]
    grid = Grid(path, None, SPACES, [])
    spans = [
        Row(row.line, row.cells[:width])
        for row, width in zip((r for r in rows if r.line > 2), (2, 2, 1), strict=False)
    ]
    if (start := _header_at(rows)) is not None:
        code, spans = int(rows[start].cells[1]), rows[start + 1 : start + 4]
    elif _SPANS.fullmatch("\n".join(" ".join(row.cells) for row in spans)):
        # SAM passes over the first two lines, and a simulation may number its years from 1.
        codes = re.fullmatch(r"\s*\d+\s+(\d{1,4})\s*", lines[1], re.ASCII)
        code, start = int(codes[1]) if codes else 0, 1
    else:
        cause = "the file does not start with a Lowestoft header"
        fix = "Give a title, two codes, the first and last year, the first and last age, a layout"
        raise InputError(path, cause, fix)
    year_span, age_span, (layout,) = ([int(c.rstrip("+")) for c in row.cells] for row in spans)
    years, ages = range(year_span[0], year_span[1] + 1), range(age_span[0], age_span[1] + 1)
    limits.check_count(path, len(years), limits.YEARS, "years")
    limits.check_count(path, len(ages), limits.AGES, "ages")
    if not years or not ages or layout not in (_BY_YEAR_AND_AGE, _BY_AGE, _ONE_NUMBER, _BY_YEAR):
        cause = "the years or ages run backwards, or the layout is not 1, 2, 3 or 5"
        raise InputError(grid.place(spans[-1].line), cause, "Correct the header")

    _refuse_errors(grid, lines, spans[-1].line)
    body = [row for row in rows if row.line > spans[-1].line]
    if any(
        "," in lines[row.line - 1].split("#")[0] and "." not in "".join(row.cells) for row in body
    ):
        cause = "commas among the numbers could be decimal marks"
        raise InputError(path, cause, "Use points and spaces")
    flat = [Row(row.line, [cell]) for row in body for cell in row.cells]
    if layout == _BY_YEAR_AND_AGE and len(flat) == len(years) and len(ages) > 1:
        layout = _BY_YEAR
    dated = layout in (_BY_YEAR_AND_AGE, _BY_YEAR)
    width = len(ages) if layout in (_BY_YEAR_AND_AGE, _BY_AGE) else 1
    needed = len(years) if dated else 1
    if len(flat) == needed * width and (width == 1 or len(body) > needed):
        # Every number is accounted for, so rows that wrap across lines are safe to join.
        body = [
            Row(flat[i].line, [r.cells[0] for r in flat[i : i + width]])
            for i in range(0, len(flat), width)
        ]
    records = _checked(grid, body, needed, width, remarks)
    plus = spans[1].cells[1].endswith("+")
    labels = [[year] for year in years] if dated else None
    columns = [(age, plus and age == ages[-1]) for age in ages]
    numbers = np.array([values for _, values in records])
    table = AgeTable.of(labels, columns, numbers, [[line] for line, _ in records], grid)
    title = lines[rows[0].line - 1].strip() if start else ""
    return LowestoftFile(title, code, layout == _BY_YEAR, table)


def _refuse_errors(grid: Grid, lines: list[str], header_end: int) -> None:
    """A spreadsheet's error would otherwise pass for the start of a comment."""
    for number, line in enumerate(lines[header_end:], header_end + 1):
        if "#" in line and (error := SPREADSHEET_ERROR.match(line, line.index("#"))):
            fix = "Correct it, or write NA if the value is missing"
            raise InputError(grid.place(number), f"{error[0]} is a spreadsheet's error", fix)


def _checked(
    grid: Grid, body: list[Row], needed: int, width: int, remarks: Remarks
) -> list[tuple[int, list[float]]]:
    if len(body) < needed:
        cause = f"the header promises {needed} rows of numbers, and there are {len(body)}"
        fix = "Check the header's years, and that the file is whole"
        raise InputError(grid.place(), cause, fix)
    records = []
    for line, cells in body[:needed]:
        values = [value for cell in cells[:width] if (value := to_number(cell)) is not None]
        if len(values) < width:
            cause = f"the header promises {width} numbers in a row, and this has {len(values)}"
            fix = "Correct the row, with NA for a missing value"
            raise InputError(grid.place(line), cause, fix)
        records.append((line, values))
    if len(body) > needed > 1 or any(len(row.cells) > width for row in body[:needed]):
        remarks.warn(
            f"{grid.name} has more rows or columns than its header says. The surplus at the "
            "end was skipped."
        )
    return records
