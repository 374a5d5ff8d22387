"""Survey samples: a table of fish with their maturity, and a length frequency."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from operator import itemgetter
from pathlib import Path

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray
from fishref.errors import InputError
from fishref.phrases import listing
from fishref.tables import headers, limits
from fishref.tables.advice import FROM_OPTIONS
from fishref.tables.cells import is_missing, is_number, to_number
from fishref.tables.grid import Grid, Row, open_grid
from fishref.tables.remarks import Remarks
from fishref.tables.table import Table, find_table

_WORDS = dict.fromkeys(("true", "t", "yes", "y", "mature", "mat", "m"), "1")
_WORDS |= dict.fromkeys(("false", "no", "n", "immature", "imm", "im", "i"), "0")
_UNSTAGED = ("unknown", "u", "undetermined", "unk")
_NO_COUNT = re.compile(
    r"id$|^x?$|code|weight|wt|mass|len|^[tfs]l|month|day|date|sex|station|haul|tow|set|depth|lat|lon"
    r"|area|stage|trip|cruise|specimen|quarter|year|age|strat|survey|cde$|^w$|^loc|adfg"
)
_METHOD = re.compile(r"method|scale$|convention", re.IGNORECASE)
_PERCENT = re.compile(r"%|percent|pct", re.IGNORECASE)
_POPULATION = re.compile(r"(sex|species|spp|stock)(code|cde|id|name|commonname)?|speccode")
_FLAGS = ("use", "useflag", "include")
_RAISING_FACTOR = "subfactor"  # DATRAS: fish caught for each one measured
_LENGTH_UNIT = "lngtcode"  # DATRAS: . and 0 are classes in mm, and the others in cm
_COUNT_AT = re.compile(r"(^n|no|num|number|count|freq)s?(at|per|by)(len|lngt|age)")
_MOST_KINDS = 1_000_000
_MOST_LABELS = 1000


@dataclass(frozen=True, eq=False)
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
    takes_where: bool = True,
) -> Samples:
    """`takes_where` is whether `--where` reaches this file, so that a warning may advise it."""
    given = set(map(headers.compact, names.values()))

    def is_header(cells: list[str]) -> bool:
        known = sum(bool(headers.candidates(cells, role)) for role in needed)
        return known + len(given & set(map(headers.compact, cells))) >= 2

    start, rest = open_grid(path, sheet, remarks, where=where)
    table = find_table(start, is_header, FROM_OPTIONS, remarks, decimal)
    table.check_ages_are_years()
    found = {role: table.find(role, names.get(role)) for role in (*needed, *optional)}
    if lacking := [role for role in needed if found[role] is None]:
        raise table.unrecognised({role: _guess(table, role) for role in lacking})
    roles = {role: column for role, column in found.items() if column is not None}
    table.note_roles(roles, remarks)
    _check_other_columns(table, roles, optional, remarks)
    whole, pieces = table, table.in_pieces(rest, where, remarks)
    table, repeats, labels = _distinct(whole, pieces, roles, remarks)
    for column, values in labels.items():
        header = whole.header[column]
        if headers.compact(header) != _LENGTH_UNIT:
            _check_labels(whole, header, values, takes_where, remarks)
        elif "length" in roles and values & {".", "0"} and values & {"1", "2", "5"}:
            cause = f"{header} says that some lengths are in mm and some in cm"
            raise whole.header_error(cause, f"Convert them to one unit, and remove {header}")
    roles = {role: place for place, role in enumerate(roles)}
    blank = np.array([any(map(_is_blank, row.cells)) for row in table.rows])
    if blank.any():
        empty = [r for r, i in roles.items() if any(map(_is_blank, table.cells(i)))]
        if blank.all():
            raise table.header_error(f"every row has a blank in {listing(empty)}", "Fill them in")
        remarks.warn(
            f"{table.grid.name}: {repeats[blank].sum():,} of {repeats.sum():,} rows have no "
            f"{' or no '.join(empty)}, and were left out."
        )
    words = _codes(table.cells(roles["mature"])) if "mature" in roles else {}
    rows = [
        _in_figures(r, roles, words) for r, out in zip(table.rows, blank, strict=True) if not out
    ]
    return _checked(table.with_rows(rows), roles, repeats[~blank], remarks)


def _is_blank(cell: str) -> bool:
    return is_missing(cell) or cell.lower() in _UNSTAGED


def _guess(table: Table, role: str) -> str | None:
    """The first header that looks like a role's, and does not just say how it was measured."""
    alike = (header for header in table.header if role[:3] in header.lower())
    return next((header for header in alike if not _METHOD.search(header)), None)


def _check_other_columns(
    table: Table, roles: Mapping[str, int], optional: list[str], remarks: Remarks
) -> None:
    """Warn of a column that was passed over, though it may be the count or the year."""
    rows = [row.cells for row in table.rows[:1000] if len(row.cells) == len(table.header)]
    for column, header in enumerate(table.header):
        cells = [row[column] for row in rows if not is_missing(row[column])]
        if column in roles.values() or not cells or not all(map(is_number, cells)):
            continue
        if _labels_rows(header):
            continue
        numbers_rows = len(set(cells)) == len(cells) > 30
        if "year" in optional and "year" not in roles and all(map(_is_recent_year, cells)):
            role = "year"
        elif all(map(str.isdigit, cells)) and not numbers_rows and "count" not in roles:
            name = headers.compact(header)
            role = "count" if _COUNT_AT.search(name) or not _NO_COUNT.search(name) else ""
        else:
            role = ""
        if role:
            remarks.warn(
                f"{table.grid.name}: the column {header} was not used. If it is the {role} of "
                f"fish, add {table.setting('columns', {role: header})}."
            )


def _labels_rows(header: str) -> bool:
    """Whether a column, though it has no role, says that its rows are not all alike."""
    name = headers.compact(header.partition("(")[0])
    return bool(_POPULATION.fullmatch(name)) or name in (*_FLAGS, _RAISING_FACTOR, _LENGTH_UNIT)


def _check_labels(
    table: Table, header: str, cells: set[str], takes_where: bool, remarks: Remarks
) -> None:
    """Warn where the rows in use mix sexes, species or stocks, or are flagged or subsampled."""
    values = {cell.lower(): cell for cell in sorted(cells) if not is_missing(cell) and cell != "-9"}
    name, file = headers.compact(header), table.grid.name
    if name == _RAISING_FACTOR:
        if any(to_number(value) != 1 for value in values):
            remarks.warn(
                f"{file}: {header} was not used, so subsampled hauls count for too little. "
                "Multiply the counts by it, and remove it."
            )
        return
    if name in _FLAGS:
        if not values.keys() & {"0", "false", "f", "no", "n"}:
            return
        cause = f"rows that {header} marks as not for use were used"
        kept = next((values[v] for v in values if _WORDS.get(v, v) == "1"), "1")
    elif len(values) > 1:
        cause = f"the rows of {header} {listing(cell[:40] for cell in values.values())} are pooled"
        kept = values.get("female") or values.get("f") or min(values.values())
    else:
        return
    if takes_where:
        fix = f"Choose rows, as in {table.setting('where', {header: kept[:80]})}"
    else:
        fix = "Keep only the rows that go with the aged fish: `--where` does not reach this file"
    remarks.warn(f"{file}: {cause}. {fix}.")


def _is_recent_year(cell: str) -> bool:
    return 1850 < (headers.calendar_year(cell) or 0) < 2200


def _distinct(
    table: Table, pieces: Iterable[Table], roles: Mapping[str, int], remarks: Remarks
) -> tuple[Table, IntArray, dict[int, set[str]]]:
    """The columns in use, with each kind of row once, at its first line, and how often it came.

    Last come the values that the rows with fish have in each column that labels rows.
    """
    labels = {
        column: set[str]()
        for column, header in enumerate(table.header)
        if _labels_rows(header) and column not in roles.values()
    }
    label = roles.get("year", roles.get("age", roles.get("length", 0)))
    pick = itemgetter(*roles.values())
    repeats = Counter[tuple[str, ...]]()
    lines = dict[tuple[str, ...], int]()
    for piece in pieces:
        rows = piece.records(label, lambda c: is_missing(c) or c[:1].isdigit(), remarks).rows
        kinds = [pick(row.cells) for row in rows]
        repeats.update(kinds)
        for column, values in labels.items():
            if len(values) < _MOST_LABELS:
                new = (row.cells for row in rows if row.cells[column] not in values)
                values.update(cells[column] for cells in new if _has_fish(cells, roles))
        if len(repeats) > len(lines):
            for kind, row in zip(kinds, rows, strict=True):
                lines.setdefault(kind, row.line)
        limits.check_size(table.grid.path, len(repeats), _MOST_KINDS, "kinds of row")
    if not repeats:
        raise table.no_rows()
    table = replace(table, header=list(pick(table.header)))
    rows = [Row(lines[kind], list(kind)) for kind in repeats]
    return table.with_rows(rows), np.array(list(repeats.values())), labels


def _has_fish(cells: list[str], roles: Mapping[str, int]) -> bool:
    for column in roles.values():
        if _is_blank(cells[column]):
            return False
    return "count" not in roles or to_number(cells[roles["count"]]) != 0


def _codes(cells: list[str]) -> dict[str, str]:
    """F is false only beside T, and M mature only where no F could make it a sex."""
    seen = {cell.lower() for cell in cells}
    if "f" in seen:
        return _WORDS | {"f": "0"} if "m" not in seen else {}
    return _WORDS


def _in_figures(row: Row, roles: Mapping[str, int], words: Mapping[str, str]) -> Row:
    cells = list(row.cells)
    if "mature" in roles:
        cell = cells[roles["mature"]]
        cells[roles["mature"]] = words.get(cell.lower(), cell)
    if "age" in roles and cells[roles["age"]].endswith("+"):
        cells[roles["age"]] = cells[roles["age"]][:-1]
    if "year" in roles and (year := headers.calendar_year(cells[roles["year"]])):
        cells[roles["year"]] = str(year)
    return Row(row.line, cells)


def _checked(
    table: Table, roles: Mapping[str, int], repeats: IntArray, remarks: Remarks
) -> Samples:
    for line, cells in table.rows if "mature" in roles else ():
        if not is_number(cell := cells[roles["mature"]]):
            cause = f"maturity is {cell[:40]!r}, which is not a number or a known word"
            raise InputError(table.grid.place(line), cause, "Recode it as 0 or 1, or as I or M")
    numeric = {role: index for role, index in roles.items() if role != "season"}
    columns = dict(zip(numeric, table.numbers(list(numeric.values()), remarks).T, strict=True))
    lines = np.array([row.line for row in table.rows])
    if "mature" in columns and _PERCENT.search(table.header[roles["mature"]]):
        columns["mature"] = _from_percent(table, roles, columns["mature"], remarks)
    elif "mature" in columns and "count" in columns:
        columns["mature"] = _share_mature(table, roles, columns, remarks)
    for role, values in columns.items():
        bad, wanted = (values < 0) | (values > 1e15), "It must be 0 or more, or NA if it is missing"
        if role == "year":
            bad, wanted = bad | (values % 1 != 0), "It must be a whole number"
        elif role == "age":
            bad |= values >= limits.AGES
            wanted = f"It must be from 0 to the limit of {limits.AGES}, or NA if it is missing"
        elif role == "mature":
            bad |= (values > 1) | ((values % 1 != 0) & ("count" not in roles))
            wanted = "Recode it as 0 or 1; beside a count, it may be the share or number mature"
        for row in np.flatnonzero(bad):
            cause = f"{table.header[roles[role]]} is {values[row]:g}"
            raise InputError(table.grid.place(lines[row]), cause, wanted)
    if "year" in columns:
        limits.check_count(table.grid.place(), len(set(columns["year"])), limits.YEARS, "years")
    if "season" in roles:
        columns["season"] = np.array([row.cells[roles["season"]].lower() for row in table.rows])
    columns["count"] = columns.get("count", 1.0) * repeats.astype(float)
    counted = columns["count"] > 0
    if not counted.any():
        raise table.header_error("every count is 0", "Check that the right column is the count")
    # A length class with no fish still marks where the next class starts.
    kept = counted if "mature" in roles else slice(None)
    columns = {role: values[kept] for role, values in columns.items()}
    return Samples(columns, lines[kept], replace(table.grid, rows=[]))


def _from_percent(
    table: Table, roles: Mapping[str, int], values: FloatArray, remarks: Remarks
) -> FloatArray:
    """Shares from a column of percentages. A cell with its own sign is a share already."""
    header, cells = table.header[roles["mature"]], table.cells(roles["mature"])
    signed = np.array([cell.endswith("%") for cell in cells])
    if not signed.any() and 0 < values.max() <= 1:
        cause = f"{header} is named as percentages, but none is over 1, so they may be shares"
        raise table.header_error(cause, "If they are, rename the column as mature")
    shares = np.where(signed, values, values / 100)
    for row in np.flatnonzero((shares < 0) | (shares > 1)):
        place, cause = table.grid.place(table.rows[row].line), f"{header} is {cells[row]}"
        raise InputError(place, cause, "It must be from 0 to 100, or NA if it is missing")
    if "count" not in roles and (shares % 1 != 0).any():
        cause = f"{header} holds percentages, and no column says of how many fish"
        fix = f"Add one, or name it with {table.setting('columns', {'count': 'NAME'})}"
        raise table.header_error(cause, fix)
    remarks.note(f"{table.grid.name}: {header} is the percentage mature")
    return shares


def _share_mature(
    table: Table, roles: Mapping[str, int], columns: Mapping[str, FloatArray], remarks: Remarks
) -> FloatArray:
    """The column as it is, unless it is the number mature among those counted."""
    mature, count = columns["mature"], columns["count"]
    named = headers.compact(table.header[roles["mature"]]).startswith("n")
    numbers = (mature % 1 == 0).all() and (mature <= count).all() and (named or mature.max() > 1)
    # Stages such as 1 to 5 would have several rows for each age, and no 0.
    groups = list(
        zip(*(v.tolist() for r, v in columns.items() if r not in ("mature", "count")), strict=True)
    )
    if not numbers or (not named and mature.min() > 0 and len(set(groups)) < len(groups)):
        return mature
    header = table.header[roles["mature"]]
    # Numbers mature seldom stop at exactly 100 where more fish than that were examined.
    if not named and mature.max() == 100 and count[mature == 100].min() > 100:
        cause = f"{header} rises to 100, so it could be the percentage or the number mature"
        raise table.header_error(cause, "Rename the column as pct_mature or as n_mature")
    remarks.note(f"{table.grid.name}: {header} is the number mature")
    return np.asarray(mature / np.maximum(count, 1))
