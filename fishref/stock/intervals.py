"""The assessment's own intervals on its series. They are drawn, and no result rests on them."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from fishref.errors import InputError
from fishref.stock.at_age import beside
from fishref.stock.yaml_file import Document
from fishref.tables import headers, limits
from fishref.tables.grid import read_grid
from fishref.tables.named_columns import NamedColumns
from fishref.tables.remarks import Remarks
from fishref.tables.table import find_table

KEY = "assessment.intervals"

Intervals = dict[str, dict[int, float]]
"""By year, under names such as `ssb_lower`, `ssb_upper` and `ssb_cv` (the s.d. of the log)."""

_SERIES = {
    "ssb": "ssb|stocksize|spawners",
    "recruits": "recruits|recruitment|rec|r",
    "fbar": "fbar|fishingpressure|f",
    "catch": "catch|catches",
}
_ENDS = {"lower": "lower|low|lo", "upper": "upper|high|hi", "cv": "cv"}
_NAMES = {
    spelling: f"{role}_{end}"
    for (role, subjects), (end, words) in product(_SERIES.items(), _ENDS.items())
    for subject, word in product(subjects.split("|"), words.split("|"))
    for spelling in (subject + word, word + subject)
}


def interval_columns(header: Sequence[str]) -> dict[str, int]:
    """Our name for each header such as ssb_lower, Rec_hi or low_F, with its column.

    >>> interval_columns(["Year", "low_SSB", "SSB", "high_SSB", "Rec_lo", "f_cv"])
    {'ssb_lower': 1, 'ssb_upper': 3, 'recruits_lower': 4, 'fbar_cv': 5}
    """
    names = map(headers.compact, header)
    return {_NAMES[name]: column for column, name in enumerate(names) if name in _NAMES}


def load_intervals(file: str | None, document: Document, remarks: Remarks) -> Intervals:
    if file is None:
        return {}
    table = document.held_columns.get(file) or _read(file, document, remarks)
    years, *columns = table.values.T.tolist()
    return {
        name: {int(year): value for year, value in zip(years, values, strict=True)}
        for name, values in zip(table.names[1:], columns, strict=True)
    }


def _read(file: str, document: Document, remarks: Remarks) -> NamedColumns:
    """The year comes first. Other columns are passed over, so the series' own table may serve."""
    path = beside(document, file)
    grid = read_grid(path, None, remarks, KEY)
    table = find_table(grid, lambda cells: bool(headers.candidates(cells, "year")), KEY, remarks)
    columns, dated = interval_columns(table.header), headers.candidates(table.header, "year")
    if not columns or not dated:
        fix = "Give `year`, and columns such as ssb_lower and ssb_upper, or ssb_cv"
        raise table.header_error("it has no intervals by year", fix)
    for role in _SERIES:
        if (f"{role}_lower" in columns) != (f"{role}_upper" in columns):
            cause = f"it has only one end of the interval of {role}"
            raise table.header_error(cause, f"Give both {role}_lower and {role}_upper")
    table = table.with_rows([table.fitted(row) for row in table.rows])
    limits.check_count(path, len(table.rows), limits.YEARS, "years")
    values = table.numbers([dated[0], *columns.values()], remarks)
    seen = set()
    for row, year in zip(table.rows, values[:, 0].tolist(), strict=True):
        if not year.is_integer() or year in seen:
            cause = "its year is blank, is not whole, or comes twice"
            raise InputError(grid.place(row.line), cause, "Give one row for each year")
        seen.add(year)
    return NamedColumns(["year", *columns], np.where(np.isinf(values), np.nan, values))
