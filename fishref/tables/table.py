"""The one table reader: a header, and the rows of data under it."""

import re
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice, pairwise

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.errors import InputError
from fishref.phrases import listing, spans
from fishref.tables import headers
from fishref.tables.advice import setting
from fishref.tables.cells import (
    decimal_evidence,
    is_error,
    is_missing,
    is_number,
    plain_numbers,
    to_number,
)
from fishref.tables.grid import SAMPLE, SPACES, WORKBOOK, Grid, Row
from fishref.tables.remarks import Remarks

IsHeader = Callable[[list[str]], bool]

_SUMMARY = re.compile(
    r"(grand |geo\w* ?|arith\w* )?(total|sum|mean|average|avg|median|m(in|ax))", re.I
)
_NOTE = re.compile(r"#(?!n/a)|\*|//|(source|notes?|comments?)\b", re.I)


@dataclass(frozen=True, eq=False)
class Table:
    """`grid` holds the rows under the header. `key` is where the stock file describes the table."""

    grid: Grid
    header: list[str]
    line: int
    key: str
    decimal: str | None = None
    partial: bool = False  # a piece of a file, which may hold no data

    @property
    def rows(self) -> list[Row]:
        return self.grid.rows

    def setting(self, name: str, value: str | Mapping[str, str]) -> str:
        return setting(self.key, name, value)

    def with_rows(self, rows: list[Row]) -> "Table":
        return replace(self, grid=replace(self.grid, rows=rows))

    def header_error(self, cause: str, fix: str) -> InputError:
        return InputError(self.grid.place(self.line), cause, fix)

    def named(self, name: str) -> int:
        """The column with a header that the user gave."""
        found = [i for i, cell in enumerate(self.header) if cell == name]
        if not found:
            wanted = headers.compact(name)
            found = [i for i, cell in enumerate(self.header) if headers.compact(cell) == wanted]
        if len(found) > 1:
            raise self.header_error(f"several columns are named {name}", "Rename all but one")
        if not found:
            raise self.header_error(f"no column is named {name}", f"Use one of {self.names()}")
        return found[0]

    def names(self) -> str:
        return listing((cell[:40] for cell in self.header if cell), most=20)

    def find(self, role: str, name: str | None = None, choosable: bool = True) -> int | None:
        """The column for a role, by its given name or else the usual spellings."""
        if name is not None:
            return self.named(name)
        found = headers.candidates(self.header, role)
        if len(found) > 1:
            cause = f"{listing(self.header[i] for i in found)} could each be the {role} column"
            choice = self.setting("columns", {role: self.header[found[0]]})
            raise self.header_error(cause, f"Choose, as in {choice}" if choosable else "Keep one")
        return found[0] if found else None

    def unrecognised(self, guesses: Mapping[str, str | None], more: str = "") -> InputError:
        """The error for roles that have no column, each with its likeliest header if it has one."""
        cause = f"none of the columns ({self.names()}) is recognised as {' or '.join(guesses)}"
        named = {role: guess or "NAME" for role, guess in guesses.items()}
        how = "If that is right, add" if all(guesses.values()) else "Name the header with"
        cause += "".join(f"; {guess} may be the {role}" for role, guess in guesses.items() if guess)
        return self.header_error(cause, f"{how} {self.setting('columns', named)}{more}")

    def check_ages_are_years(self) -> None:
        for header in self.header:
            if (unit := headers.other_unit_of_age(header)) and not any(
                headers.spelling(h, "age") and not headers.other_unit_of_age(h) for h in self.header
            ):
                cause = f"{header} counts age in {unit}, and ages must be in years"
                raise self.header_error(cause, "Convert the table, and its rates, to whole years")

    def check_not_stacked(self, labels: Sequence[int]) -> None:
        """Refuse a file in which the header comes again, and the labels of the rows then repeat."""
        filled, across = [cell for cell in self.header if cell], _lists_years(self.header)
        starts = [
            row.line
            for row in self.rows
            if (filled and filled[-1] in row.cells and list(filter(None, row.cells)) == filled)
            or (across and _lists_years(row.cells))
        ]
        if not starts or not labels:
            return
        first_table: dict[tuple[str, ...], int] = {}
        for row in self.rows:
            number = bisect(starts, row.line)
            if row.line in starts[number - 1 : number] or not any(map(is_number, row.cells[1:])):
                continue
            label = tuple("".join(row.cells[column : column + 1]) for column in labels)
            if any(map(headers.is_summary, label)) or self._is_note(row):
                continue
            if first_table.setdefault(label, number) != number:
                raise self._several_tables(starts)

    def _several_tables(self, starts: list[int]) -> InputError:
        lines = {self.line, *starts}
        if not self.header[0]:  # R leaves each header's corner blank, whatever its columns
            lines |= {row.line for row in self.rows if not row.cells[0]}
        where = listing(sorted(lines), most=30)
        cause = f"the file holds {len(lines)} tables, which start at lines {where}"
        return self.header_error(cause, "Save the one that you need in a file of its own")

    def cells(self, column: int) -> list[str]:
        return [row.cells[column] for row in self.rows]

    def note_roles(self, roles: Mapping[str, int], remarks: Remarks) -> None:
        """Report the columns that were taken for a role of another name."""
        named = {role: self.header[index] for role, index in roles.items()}
        if renamed := [f"{role} is {name}" for role, name in named.items() if name.lower() != role]:
            remarks.note(f"{self.grid.name}: {listing(renamed)}")

    def records(self, label: int, is_label: Callable[[str], bool], remarks: Remarks) -> "Table":
        """The rows of data: those with a valid label, such as a year, in one column.

        Notes and totals are reported and left out. Any other row is an error.
        """
        if (
            {len(row.cells) for row in self.rows} == {len(self.header)}
            and all(map(is_label, set(self.cells(label))))
            and not any(map(_NOTE.match, set(self.cells(0))))
        ):
            return self
        kept, skipped = [], []
        for row in self.rows:
            cell = row.cells[label] if label < len(row.cells) else ""
            if is_label(cell) and not self._is_note(row):
                kept.append(self.fitted(row))
            elif self._is_aside(row, cell):
                skipped.append(row.line)
            else:
                what = self.header[label] or "the first column"
                cause = f"{what} is {cell[:40]!r}, which is not a year or an age"
                fix = "Correct it, or start the line with # to make it a note"
                raise InputError(self.grid.place(row.line), cause, fix)
        if skipped:
            remarks.note(f"{self.grid.name}: notes or totals were skipped at line {spans(skipped)}")
        if not kept and not self.partial:
            raise self.no_rows()
        return self.with_rows(kept)

    def no_rows(self) -> InputError:
        return self.header_error("there are no rows of data under the header", "Add them")

    def of_rows(self, conditions: Mapping[str, str]) -> dict[str, str]:
        """The conditions of `where`, less any that chose this data frame among others."""
        return {k: v for k, v in conditions.items() if (k, v) != ("object", self.grid.frame)}

    def in_pieces(
        self, rest: Iterable[list[Row]], conditions: Mapping[str, str], remarks: Remarks
    ) -> Iterator["Table"]:
        """The rows that meet some conditions, from this start of a file and then from its rest."""
        conditions = self.of_rows(conditions)
        columns, count = {self.named(name): wanted for name, wanted in conditions.items()}, 0
        seen: dict[int, set[str]] = {column: set() for column in columns}
        passed = set()
        for rows in chain([self.rows], rest):
            for column, wanted in columns.items():
                cells = [self._cell(row, column) for row in rows]
                seen[column].update(islice(set(cells), SAMPLE))
                same = {cell for cell in set(cells) if _same(cell, wanted)}
                rows = [row for row, cell in zip(rows, cells, strict=True) if cell in same]
                passed |= {column} if rows else set()
            count += len(rows)
            if rows:
                yield replace(self.with_rows(rows), partial=True)
        for column in [column for column in columns if column not in passed]:
            cause = f"no row is left that has {self.header[column]} = {columns[column]}"
            held = listing(sorted({cell[:40] for cell in seen[column]} - {""}))
            raise self.header_error(cause, f"Change `where`; the column holds {held}")
        if conditions:
            rule = listing(f"{name} = {wanted}" for name, wanted in conditions.items())
            remarks.note(f"{self.grid.name}: only the {count} rows with {rule} were read")

    def _is_note(self, row: Row) -> bool:
        first = row.cells[0]
        short = len(row.cells) < len(self.header) or not any(row.cells[2:])
        if is_error(first):
            return False
        return bool(_NOTE.match(first)) and (short or first.startswith("#"))

    def _is_aside(self, row: Row, label: str) -> bool:
        if sorted(row.cells) == sorted(self.header) and row.cells != self.header:
            cause = "a second header puts the columns in another order"
            raise InputError(self.grid.place(row.line), cause, "Keep one table in a file")
        if self._is_note(row) or any(_SUMMARY.match(cell) for cell in row.cells):
            return True
        only_zeros = not label and set(row.cells) == {"", "0"}  # formulas filled down too far
        if only_zeros or headers.is_summary(label):
            return True
        wordy = len(re.findall(r"[^\W\d]", label)) >= 3 and not re.match(r"\W*\d", label)
        lost = is_missing(label) or is_error(label)
        return (wordy and not lost) or not any(map(is_number, row.cells))

    def fitted(self, row: Row) -> Row:
        """A row with the header's number of fields. With any other, columns may have slid."""
        cells, width = row.cells, len(self.header)
        if len(cells) == width:
            return row
        surplus = [cell for cell in cells[width:] if cell]
        remark = surplus and not any(map(is_number, surplus)) and all(map(is_number, cells[:width]))
        if len(cells) > width and (remark or not surplus):
            return Row(row.line, cells[:width])
        cause = f"the row has {len(cells)} fields, and the header on line {self.line} has {width}"
        fix = "Give every field, with NA for a missing one, and quote any that holds the delimiter"
        raise InputError(self.grid.place(row.line), cause, fix)

    def where(self, conditions: Mapping[str, str], remarks: Remarks) -> "Table":
        """The rows that have the given values."""
        pieces = self.in_pieces([], conditions, remarks)
        return self.with_rows([row for piece in pieces for row in piece.rows])

    def _cell(self, row: Row, column: int) -> str:
        ragged = len(row.cells) != len(self.header)
        if ragged and not self._is_aside(row, ""):
            row = self.fitted(row)
        return row.cells[column] if column < len(row.cells) else ""

    def settled(self, columns: Sequence[int], remarks: Remarks) -> "Table":
        """The table with its decimal mark decided from the numbers in some columns."""
        if self.decimal:
            return self
        written = [row.cells[i] for row in self.rows for i in columns]
        if self.grid.delimiter == "," and "," not in "".join(written):
            return replace(self, decimal="point")
        found = decimal_evidence(written)
        doubt = found.get("either") if len(found) == 1 else None
        if doubt:
            found = decimal_evidence(cell for row in self.rows for cell in row.cells)
        marks = [mark for mark in found if mark != "either"]
        delimiter = self.grid.delimiter
        if doubt and len(marks) != 1:
            usual = delimiter == "," or (delimiter in (SPACES, WORKBOOK) and "." in doubt)
            if not usual:
                line = next(row.line for row in self.rows if doubt in row.cells)
                cause = f"{doubt} could have a decimal mark or a thousands separator"
                fix = "Add " + ", or else ".join(
                    self.setting("decimal", m) for m in ("point", "comma")
                )
                raise InputError(self.grid.place(line), cause, fix)
            marks = ["point"]
        mark = marks[0] if marks else "point"
        if doubt and ("," in doubt) == (mark == "point"):
            value = f"{doubt} was read as {to_number(doubt, mark):g}"
            other = self.setting("decimal", "comma" if mark == "point" else "point")
            remarks.warn(f"{self.grid.name}: {value}. If that is wrong, add {other}.")
        elif mark == "comma":
            remarks.note(f"{self.grid.name} was read with decimal commas")
        return replace(self, decimal=mark)

    def numbers(self, columns: Sequence[int], remarks: Remarks) -> FloatArray:
        """Rows by columns, with NaN for a missing value."""
        # Where commas delimit and no number holds one, a point can only be the decimal mark.
        if self.decimal == "point" or (self.decimal is None and self.grid.delimiter == ","):
            plain = plain_numbers([row.cells[i] for row in self.rows for i in columns])
            if plain is not None:
                return np.array(plain, dtype=float).reshape(len(self.rows), len(columns))
        mark = self.settled(columns, remarks).decimal or "point"
        values = [[to_number(row.cells[i], mark) for i in columns] for row in self.rows]
        for row, numbers in zip(self.rows, values, strict=True):
            if None in numbers:
                column = columns[numbers.index(None)]
                cell = row.cells[column]
                style = f" with a decimal {mark}, as the others have" if is_number(cell) else ""
                cause = f"{cell[:40]!r} under {self.header[column]} is not a number{style}"
                fix = "Correct it, or write NA if the value is missing"
                raise InputError(self.grid.place(row.line), cause, fix)
        return np.array(values, dtype=float).reshape(len(values), len(columns))


def _lists_years(cells: list[str]) -> bool:
    """Whether a row has nothing after its first cell but years, each one after the last."""
    years = [headers.calendar_year(cell) or 0 for cell in cells[1:] if cell]
    if len(years) < 3 or is_number(cells[0]):
        return False
    return all(later - earlier == 1 for earlier, later in pairwise(years))


def _same(cell: str, wanted: str) -> bool:
    if cell.lower() == wanted.lower():
        return True
    value = to_number(wanted)
    return value is not None and value in (to_number(cell), to_number(cell, "comma"))


def find_table(
    grid: Grid, is_header: IsHeader, key: str, remarks: Remarks, decimal: str | None = None
) -> Table:
    """The table under the first row that passes for a header, or else under the likeliest row."""
    usual = grid.usual_width()
    sample = [[row.cells[0].lstrip("# "), *row.cells[1:]] for row in grid.rows[:SAMPLE]]
    index = _header_index(sample, is_header, usual)
    if not all(row.cells[0].startswith("#") for row in grid.rows[:index]):
        remarks.note(
            f"{grid.name}: the lines above the header on line {grid.rows[index].line} were skipped"
        )
    header, rows = sample[index], grid.rows[index + 1 :]
    while len(header) > max(usual, 1) and not header[-1]:
        header.pop()
    if grid.delimiter == SPACES and len(header) == usual + 1 and not header[0]:
        header.pop(0)  # what is left of a comment mark
    if _has_row_names(header, rows):
        header = ["", *header]
    return Table(replace(grid, rows=rows), header, grid.rows[index].line, key, decimal)


def _header_index(sample: list[list[str]], is_header: IsHeader, usual: int) -> int:
    def fits(index: int) -> bool:
        return abs(len(sample[index]) - usual) <= 1 and is_header(sample[index])

    index = next(filter(fits, range(len(sample))), None)
    if index is None:
        filled = [sum(map(bool, cells)) for cells in sample[:20]]
        passing = (i for i, cells in enumerate(sample) if is_header(cells))
        full = [i for i, count in enumerate(filled) if count >= max(filled) - 1 > 0]
        worded = (i for i in full if not any(map(is_number, sample[i])))
        return next(chain(passing, worded), filled.index(max(filled)))
    # A title can hold the same words as the header that follows it.
    while index + 1 < len(sample) and not any(map(is_number, sample[index] + sample[index + 1])):
        if not fits(index + 1):
            break
        index += 1
    return index


def _has_row_names(header: list[str], rows: list[Row]) -> bool:
    """Whether every row starts with a name that has no header, as R's write.table has it."""
    if not any(len(row.cells) > len(header) for row in rows[:SAMPLE]):
        return False
    full = [r.cells for r in rows if len(r.cells) >= len(header) and any(map(is_number, r.cells))]
    if not full or any(len(cells) != len(header) + 1 for cells in full):
        return False
    if not any(cells[-1] for cells in full) or len({cells[0] for cells in full}) < len(full):
        return False
    # Where the first header already fits the first cell, the extra field is a fault instead.
    for role, is_label in (("year", headers.calendar_year), ("age", headers.age_label)):
        if headers.spelling(header[0], role):
            return all(is_label(cells[1]) for cells in full) and not headers.calendar_year(
                full[0][0]
            )
    return True
