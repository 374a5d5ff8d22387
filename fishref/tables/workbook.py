"""One sheet of an .xlsx workbook, as rows of text cells."""

import io
import warnings
import zipfile
from pathlib import Path
from typing import Any

from fishref.errors import InputError
from fishref.phrases import listing
from fishref.tables import limits
from fishref.tables.advice import setting
from fishref.tables.cells import Exact
from fishref.tables.files import too_large

_BYTES_PER_CELL = 8


def read_sheet(
    path: Path, data: bytes, sheet: str | None, key: str
) -> tuple[str, list[tuple[int, list[str]]]]:
    """The sheet's name, and its rows that are not empty, each with its number."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.DATA_FILE_BYTES:
                raise too_large(path, limits.DATA_FILE_BYTES, "once unpacked, ")
        import openpyxl

        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            chosen = _choose(path, book.worksheets, sheet, key)
            return chosen.title, _rows(path, chosen)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged archive makes it raise
        cause = f"this is not a readable .xlsx workbook ({type(error).__name__})"
        raise InputError(path, cause, "Save it again as .xlsx or CSV") from None


def _choose(path: Path, sheets: list[Any], wanted: str | None, key: str) -> Any:
    if wanted is None:
        found = [s for s in sheets if any(any(row) for row in s.iter_rows(values_only=True))]
        found, cause = found or sheets[:1], f"the workbook has {len(found)} sheets with data"
    else:
        found = [s for s in sheets if s.title.strip().lower() == wanted.strip().lower()]
        cause = f"the workbook has no sheet named {wanted}"
    if len(found) != 1:
        names = listing((sheet.title for sheet in sheets), most=30)
        example = setting(key, "sheet", (found or sheets)[0].title)
        raise InputError(path, cause, f"Choose among {names}, as in {example}")
    return found[0]


def _rows(path: Path, sheet: Any) -> list[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # the stated size is often wrong
    rows, width, filled = list[tuple[int, list[str]]](), 0, 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        width = max(width, len(values))
        if number * width * _BYTES_PER_CELL > limits.DATA_FILE_BYTES:
            raise too_large(path, limits.DATA_FILE_BYTES, "with its empty cells filled in, ")
        limits.check_cells(path, len(rows) * width, len(rows) * width - filled)
        cells = [_text(value) for value in values]
        if any(cells):
            rows.append((number, cells))
            filled += len(cells) - cells.count("")
    return [(number, cells + [""] * (width - len(cells))) for number, cells in rows]


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Exact(repr(value))
    return "" if value is None else str(value).strip()
