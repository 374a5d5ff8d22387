"""A delimited text file, a workbook's sheet or an R data frame, as rows of text cells."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

from fishref import progress
from fishref.errors import InputError
from fishref.phrases import listing
from fishref.tables import limits
from fishref.tables.advice import FROM_OPTIONS
from fishref.tables.cells import SPREADSHEET_ERROR, is_error, is_missing, is_number
from fishref.tables.files import decode, read_bytes
from fishref.tables.r.file import is_r_file
from fishref.tables.remarks import Remarks

SPACES, WORKBOOK = " ", "workbook"
SAMPLE = 200
_START, _PIECE = 1_000_000, 50_000  # characters; a piece fits the processor's cache

_WORD = re.compile(r'"([^"]*)"|([^ \t]+(?:[ \t][(\[][^)\]]{0,40}[)\]])?)')


class Row(NamedTuple):
    line: int
    cells: list[str]


_as_row: Callable[[tuple[int, list[str]]], Row] = partial(tuple.__new__, Row)  # twice as fast


@dataclass(frozen=True, eq=False)
class Grid:
    """The rows of a file that are not empty."""

    path: Path
    sheet: str | None
    delimiter: str
    rows: list[Row]
    frame: str | None = None  # the name of the R data frame that it is, which may be empty

    @property
    def name(self) -> str:
        """For remarks, which must not depend on the working folder."""
        return self.path.name + self._part

    @property
    def _part(self) -> str:
        if self.frame:
            return f", object {self.frame}"
        return f", sheet {self.sheet}" if self.sheet else ""

    def place(self, line: int | None = None) -> str:
        word = "row" if self.sheet or self.frame is not None else "line"
        return f"{self.path}{self._part}" + (f", {word} {line}" if line else "")

    def usual_width(self) -> int:
        """The commonest number of fields among the rows that hold a number."""
        sample = [row.cells for row in self.rows[:SAMPLE]]
        widths = Counter(len(cells) for cells in sample if any(map(is_number, cells)))
        return widths.most_common(1)[0][0] if widths else 0


def read_grid(
    path: Path,
    sheet: str | None,
    remarks: Remarks,
    key: str = FROM_OPTIONS,
    where: Mapping[str, str] | None = None,
) -> Grid:
    grid, pieces = open_grid(path, sheet, remarks, key, where)
    return with_rest(grid, pieces)


def with_rest(grid: Grid, pieces: Iterable[list[Row]]) -> Grid:
    rows, cells, empty = list(grid.rows), 0, 0
    for piece in pieces:
        rows += piece
        cells += sum(len(row.cells) + 3 for row in piece)  # a row itself weighs about three
        empty += sum(row.cells.count("") for row in piece)
        limits.check_cells(grid.path, cells, empty)
    return replace(grid, rows=rows)


def open_grid(
    path: Path,
    sheet: str | None,
    remarks: Remarks,
    key: str = FROM_OPTIONS,
    where: Mapping[str, str] | None = None,
) -> tuple[Grid, Iterator[list[Row]]]:
    """The start of a file, and the rest a piece at a time, so that a large one is never held.

    `where` may choose among the data frames of an R file. Its other conditions are the table's.
    """
    data = read_bytes(path)
    if data.startswith(b"PK\x03\x04"):
        from fishref.tables.workbook import read_sheet

        name, cells = read_sheet(path, data, sheet, key)
        grid = Grid(path, name, WORKBOOK, [Row(*row) for row in cells])
        pieces = iter(list[list[Row]]())
        _warn_of_errors(grid, ((n, c) for n, row in cells for c in row if is_error(c)), remarks)
    elif sheet is not None:
        fix = f"Remove `{key}.sheet`" if key else "Remove --sheet"
        raise InputError(path, "this is not a workbook, so it has no sheets", fix)
    elif is_r_file(data[:_START]):
        from fishref.tables.r.frames import OBJECT, read_frame

        name, records = read_frame(path, (where or {}).get(OBJECT), key, remarks)
        rows = [Row(number, row) for number, row in enumerate(records) if any(row)]
        grid, pieces = Grid(path, None, ",", rows, name), iter(list[list[Row]]())
        _warn_of_errors(grid, ((n, c) for n, row in rows for c in row if is_error(c)), remarks)
    else:
        text = decode(path, data, remarks)
        grid, pieces = _split(path, text)
        _warn_of_errors(grid, _errors_in(text), remarks)
    if not grid.rows:
        raise InputError(grid.place(), "there is nothing in it", "Check that it is the right file")
    return grid, pieces


def _errors_in(text: str) -> Iterator[tuple[int, str]]:
    """Each of a spreadsheet's errors outside the comments, with its line."""
    if "#" in text or "Err:" in text:
        for number, line in enumerate(text.split("\n"), 1):
            comment = line.startswith("#") and not SPREADSHEET_ERROR.match(line)
            if not comment and ("#" in line or "Err:" in line):
                yield from ((number, cell) for cell in SPREADSHEET_ERROR.findall(line))


def _warn_of_errors(grid: Grid, errors: Iterator[tuple[int, str]], remarks: Remarks) -> None:
    """Every table is opened here, so no reader can take a failed formula for a blank unsaid."""
    if first := list(islice(errors, SAMPLE)):
        cells = listing(dict.fromkeys(cell for _, cell in first))
        lines = listing(dict.fromkeys(str(line) for line, _ in first[:5]))
        more = ", among others" if len(first) > 5 else ""
        remarks.warn(
            f"{grid.name} has {cells} at {'row' if grid.sheet else 'line'} {lines}{more}. That is "
            "a spreadsheet's error, and gives no value. Correct it, or write NA if none is known."
        )


def _split(path: Path, text: str) -> tuple[Grid, Iterator[list[Row]]]:
    if markup := re.match(r"\s*<(\?xml|!doctype html|html)", text, re.IGNORECASE):
        kind = "an XML file" if "xml" in markup[1].lower() else "a web page"
        raise InputError(path, f"this is {kind}, and not a table", "Save or download it as CSV")
    if hint := re.match(r'"?sep=([,;|\t])"?[ \t]*(?=\n|$)', text, re.IGNORECASE):
        delimiter, text = hint[1], text[hint.end() :]
    else:
        lines = filter(None, text[:_START].split("\n"))
        delimiter = _find_delimiter([line[:5000] for line in islice(lines, SAMPLE)])
    pieces = filter(None, _pieces(path, text, delimiter))
    return Grid(path, None, delimiter, next(pieces, [])), pieces


def _pieces(path: Path, text: str, delimiter: str) -> Iterator[list[Row]]:
    ends, line = [0], 1
    while ends[-1] < len(text):
        end = text.find("\n", ends[-1] + (_PIECE if ends[-1] else _START)) + 1 or len(text)
        for _ in range(SAMPLE if text.count('"', ends[-1], end) % 2 else 0):
            start, end = end, text.find("\n", end) + 1 or len(text)  # a quoted cell spans lines
            if text.count('"', start, end) % 2:
                break
        limits.check_size(path, end - ends[-1], 10 * _START, "characters in one line")
        ends.append(end)
    for start, end in progress.track(pairwise(ends), len(ends) - 1, "Reading"):
        piece = text[start:end]
        lines = piece.split("\n")
        if delimiter == SPACES:
            rows = _split_spaces(lines, line)
        elif '"' in piece or _padded(piece, delimiter):
            rows = _split_csv(path, lines, delimiter, line)
        else:
            rows = map(_as_row, enumerate([own.split(delimiter) for own in lines], line))
        yield [row for row in rows if any(row.cells)]
        line += len(lines) - 1


def _padded(text: str, delimiter: str) -> bool:
    """Whether a cell may start or end with white space."""
    edges = (f" {delimiter}", f"{delimiter} ", " \n", "\n ", *{"\t"} - {delimiter})
    return not text.isascii() or text != text.strip(" ") or any(edge in text for edge in edges)


def _words(line: str) -> list[str]:
    return [quoted or bare for quoted, bare in _WORD.findall(line)]


def _find_delimiter(lines: list[str]) -> str:
    """The delimiter that leaves the largest share of cells as numbers."""
    present = [mark for mark in f"\t;,|{SPACES}" if mark in "".join(lines[1:] or lines)]
    if len(present) == 1 and present != [SPACES]:
        return present[0]
    split = {
        mark: [next(csv.reader([line], delimiter=mark, skipinitialspace=True)) for line in lines]
        for mark in "\t;,|"
    }
    split[SPACES] = [_words(line) for line in lines]

    def score(mark: str) -> float:
        total = 0.0
        for cells in split[mark]:
            filled = [cell.strip() for cell in cells if not is_missing(cell.strip())]
            if len(cells) > 1 and any(map(is_number, filled)):
                total += 1 + sum(map(is_number, filled)) / len(filled)
        return total

    def widths(mark: str) -> int:
        return len({len(cells) for cells in split[mark] if cells and is_number(cells[0].strip())})

    def first_full(mark: str) -> int:
        """The first line with the usual number of fields, which should be the header."""
        sizes = [len(cells) for cells in split[mark]]
        return sizes.index(Counter(sizes).most_common(1)[0][0])

    scores = {mark: score(mark) for mark in split}
    # Tabs are the delimiter, unless they only line up the columns together with spaces.
    if scores["\t"] >= 0.5 * scores[SPACES] > 0:
        del scores["\t" if widths("\t") > widths(SPACES) == 1 else SPACES]
    # Among mostly text, decimal commas can outscore the delimiter, but they split no header.
    for mark in ";\t|":
        if (
            scores.get(mark, 0) > len(lines) / 2
            and "," in scores
            and first_full(mark) < first_full(",")
        ):
            del scores[","]
    best = max(scores, key=scores.__getitem__)
    return best if scores[best] else max(",;\t|", key="".join(lines).count)


def _split_spaces(lines: list[str], first: int) -> Iterator[Row]:
    widths = Counter(len(_words(line)) for line in islice(filter(str.strip, lines), SAMPLE))
    usual = max(widths, key=widths.__getitem__, default=0)
    for number, line in enumerate(lines, first):
        cells = _words(line)
        if len(cells) > usual:
            # In aligned columns, a header's own words are only one space apart.
            aligned = re.split(r"[ \t]{2,}|\t", line.strip())
            if len(aligned) == usual and not any(map(is_number, aligned)):
                cells = aligned
        yield Row(number, cells)


def _split_csv(path: Path, lines: list[str], delimiter: str, first: int) -> Iterator[Row]:
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            unclosed = cells and cells[-1].endswith("\n") and reader.line_num == len(lines)
            if unclosed or (reader.line_num > start and _holds_rows(cells, delimiter)):
                raise csv.Error("a quotation mark is not closed on its line")
            yield Row(start + first - 1, [cell.strip() for cell in cells])
            start = reader.line_num + 1
    except csv.Error as error:
        fix = "Check the quotation marks from that line on"
        raise InputError(f"{path}, line {start + first - 1}", str(error), fix) from None


def _holds_rows(cells: list[str], delimiter: str) -> bool:
    """Whether a quoted cell that spans lines has taken in rows of data."""
    inner = [line for cell in cells for line in cell.split("\n")[1:]]
    return any(delimiter in line and any(map(is_number, line.split(delimiter))) for line in inner)
