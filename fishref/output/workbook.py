"""A workbook whose text stays text, and whose bytes depend on its contents alone."""

import io
import zipfile
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from fishref.output.wording import printable

_NO_DATE = (1980, 1, 1, 0, 0, 0)  # the earliest that a zip archive can hold


class Number(NamedTuple):
    value: float
    decimals: int = 0


Cell = str | Number | None


class Page(NamedTuple):
    """A title, a table, and lines of text under it."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    widths: Sequence[int]
    notes: Sequence[str] = ()


def to_xlsx(pages: Mapping[str, Page]) -> bytes:
    book = Workbook()
    book.remove(book.active)
    for name, page in pages.items():
        _add_page(book, name, page)
    book.properties.creator = "fishref"
    book.properties.created = book.properties.modified = datetime(*_NO_DATE)
    stamped, plain = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(stamped, "w")).save()
    with zipfile.ZipFile(stamped) as source, zipfile.ZipFile(plain, "w") as target:
        for name in source.namelist():
            target.writestr(
                zipfile.ZipInfo(name, _NO_DATE), source.read(name), zipfile.ZIP_DEFLATED
            )
    return plain.getvalue()


def _add_page(book: Workbook, name: str, page: Page) -> None:
    sheet = book.create_sheet(name)
    lines: list[Sequence[Cell]] = [[page.title], page.header, *page.rows, []]
    for row, cells in enumerate([*lines, *([note] for note in page.notes)], 1):
        for column, content in enumerate(cells, 1):
            cell = sheet.cell(row, column)
            if isinstance(content, Number):
                cell.value = content.value
                cell.number_format = ("0." + "0" * content.decimals).rstrip(".")
            elif content:
                cell.value = printable(content).replace("\ufffe", "").replace("\uffff", "")
                cell.data_type, cell.quotePrefix = "s", content[0] in "=+-@"
            cell.font = Font(name="Calibri", size=11, bold=row <= 2)
            cell.alignment = Alignment(wrap_text=row > 1, vertical="top")
        if row > len(lines):
            sheet.merge_cells(f"A{row}:{get_column_letter(len(page.widths))}{row}")
            sheet.row_dimensions[row].height = 15 * (1 + len(str(cells[0])) // sum(page.widths))
    for column, width in enumerate(page.widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.freeze_panes = "B3"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
