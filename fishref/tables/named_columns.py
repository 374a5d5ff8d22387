"""A table of numbers under names, such as draws or a covariance matrix."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from fishref.engine.arrays import FloatArray
from fishref.tables import limits
from fishref.tables.cells import is_comment
from fishref.tables.grid import Grid, read_grid
from fishref.tables.remarks import Remarks
from fishref.tables.table import find_table

_LABELS = ("name", "", "draw", "iter")


@dataclass(frozen=True, eq=False)
class NamedColumns:
    """`values` are rows by `names`, with NaN for a blank. `labels` name the rows, if any do."""

    names: list[str]
    values: FloatArray
    labels: list[str] | None = None
    places: Callable[[int], str] | None = None  # of a row in its file

    def to_csv(self) -> str:
        """With every digit, so that it reads back the same."""
        rows = [["NA" if v != v else repr(v) for v in row] for row in self.values.tolist()]
        lines = [self.names, *rows]
        if self.labels is not None:
            lines = [[a, *line] for a, line in zip(["name", *self.labels], lines, strict=True)]
        return "".join(",".join(line) + "\n" for line in lines)


def read_named_columns(
    path: Path, is_name: Callable[[str], bool], key: str, remarks: Remarks
) -> NamedColumns:
    """The header is the first row that has a name. Names and labels come in lower case."""
    grid = read_grid(path, None, remarks, key)
    table = find_table(
        grid, lambda cells: any(is_name(c.lower()) for c in cells[1:] or cells), key, remarks
    )
    table = table.with_rows([table.fitted(r) for r in table.rows if not is_comment(r.cells[0])])
    if not table.rows:
        raise table.no_rows()
    limits.check_size(path, len(table.rows), limits.DRAWS, "draws")
    header = [cell.lower() for cell in table.header]
    named = [index for index, cell in enumerate(header) if cell not in _LABELS]
    labelled = [header.index(cell) for cell in _LABELS if cell in header]
    labels = [cell.lower() for cell in table.cells(labelled[0])] if labelled else None
    lines = [row.line for row in table.rows]
    place = partial(_place, replace(grid, rows=[]), lines)
    return NamedColumns([header[i] for i in named], table.numbers(named, remarks), labels, place)


def _place(grid: Grid, lines: list[int], row: int) -> str:
    return grid.place(lines[row])
