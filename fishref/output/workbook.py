"""A workbook whose text stays text, and whose bytes depend on its contents alone."""

import io
import textwrap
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
            numeric = 1 < column < len(page.header)
            side, indent = ("right", 0) if numeric else ("left", int(column > 1))
            cell.alignment = Alignment(side, "top", wrap_text=row > 1, indent=indent)
        if row > len(lines):
            sheet.merge_cells(f"A{row}:{get_column_letter(len(page.widths))}{row}")
        widths = page.widths if 1 < row <= len(lines) else [sum(page.widths)]
        texts = [(c, width) for c, width in zip(cells, widths, strict=False) if isinstance(c, str)]
        depth = max((len(textwrap.wrap(text, width - 2)) for text, width in texts), default=1)
        sheet.row_dimensions[row].height = 15 * max(depth, 1)
    for column, width in enumerate(page.widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.freeze_panes = "B3"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
