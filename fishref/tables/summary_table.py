"""A table with a row for each stock and a column for each quantity."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Any

from fishref.errors import InputError
from fishref.tables import headers
from fishref.tables.advice import FROM_OPTIONS
from fishref.tables.cells import is_comment, is_error, is_missing
from fishref.tables.grid import Row, open_grid, with_rest
from fishref.tables.remarks import Remarks
from fishref.tables.table import find_table

_STATUSES = ("at-bound", "unbounded", "undefined", "skipped")
_LABELS = ("stock", "name", "id", "case")


def read_summary(
    path: Path, quantities: Collection[str], remarks: Remarks, sheet: str | None = None
) -> list[dict[str, Any]] | None:
    """Records of `stock`, `species`, `group` and numbers; None if no column is a quantity."""
    wanted = {headers.compact(name): name for name in quantities}

    def is_header(cells: list[str]) -> bool:
        return not wanted.keys().isdisjoint(map(headers.compact, cells))

    start, rest = open_grid(path, sheet, remarks)
    table = find_table(start, is_header, FROM_OPTIONS, remarks)
    if not is_header(table.header) or headers.candidates(table.header, "year"):
        return None
    table = replace(table, grid=with_rest(table.grid, rest))
    compact = [headers.compact(header) for header in table.header]
    numeric = {wanted[name]: table.named(name) for name in compact if name in wanted}
    label = next((compact.index(name) for name in _LABELS if name in compact), None)
    rows = [table.fitted(row) for row in table.rows if not is_comment(row.cells[0])]
    if not rows:
        raise table.header_error("there are no rows of data under the header", "Add them")
    percents = {column for name, column in numeric.items() if "percent" in name}

    def plain(column: int, cell: str) -> str:
        if column in percents and "%" in cell:
            return cell.rstrip("% ")  # 3.9% is then 3.9, and not 0.039
        return "" if cell in _STATUSES else cell

    blanked = [Row(row.line, [plain(*each) for each in enumerate(row.cells)]) for row in rows]
    values = table.with_rows(blanked).numbers(list(numeric.values()), remarks)
    records: dict[str, dict[str, Any]] = {}
    for row, numbers in zip(rows, values.tolist(), strict=True):
        name = f"line {row.line}" if label is None else row.cells[label]
        if name in records:
            cause = f"{name} appears twice"
            raise InputError(table.grid.place(row.line), cause, "Keep one row for a stock")
        texts = {
            key: row.cells[compact.index(key)] for key in ("species", "group") if key in compact
        }
        texts = {
            key: text for key, text in texts.items() if not (is_missing(text) or is_error(text))
        }
        records[name] = {"stock": name} | texts
        for (key, column), number in zip(numeric.items(), numbers, strict=True):
            records[name][key] = row.cells[column] if row.cells[column] in _STATUSES else number
    return list(records.values())
