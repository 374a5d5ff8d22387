"""The source's own intervals on its series, which are kept for the figure of its history."""

from collections.abc import Collection, Mapping

import numpy as np

from fishref.importers.common.draft import Draft
from fishref.stock.intervals import KEY
from fishref.tables import headers
from fishref.tables.cells import to_number
from fishref.tables.named_columns import NamedColumns
from fishref.tables.table import Table

_FILE = "intervals.csv"
# With any of these from the user, the estimates or the key are no longer the source's.
_OUTRANKING = ("at_age.numbers", "at_age.fishing_mortality", "series.file", "assessment", KEY)


def read_intervals(draft: Draft, table: Table, year: int, columns: Mapping[str, int]) -> None:
    """Of the series that the draft has. A cell that is not a plain number is passed over."""
    for name, column in columns.items():
        if name.partition("_")[0] in draft.series:
            rows = [row.cells for row in table.rows if len(row.cells) > max(year, column)]
            pairs = ((headers.calendar_year(row[year]), to_number(row[column])) for row in rows)
            draft.intervals.setdefault(name, {y: value for y, value in pairs if y and value})


def settle_intervals(draft: Draft, given: Collection[str], last_year: int | None) -> None:
    """Make them a file of the stock. `given` are the user's keys."""
    if last_year is None or any(key in given for key in _OUTRANKING):
        return
    known = {
        name: {year: value for year, value in column.items() if year <= last_year and value >= 0}
        for name, column in draft.intervals.items()
        if _still_fits(name, draft, given)
    }
    known = {name: own for name, own in known.items() if any(own.values())}
    names = [name for name in known if _other_end(name) in known]
    if years := sorted({year for name in names for year in known[name]}):
        rows = [[year, *(known[name].get(year, np.nan) for name in names)] for year in years]
        draft.errors[_FILE] = NamedColumns(["year", *names], np.array(rows, dtype=float))
        draft.keys[KEY] = _FILE


def _still_fits(name: str, draft: Draft, given: Collection[str]) -> bool:
    """Not if the stock's recruits or its Fbar are of other ages than the source's."""
    if name.startswith("recruits"):
        return "recruits" in draft.series
    return name != "fbar_cv" or "ages.fbar" not in given


def _other_end(name: str) -> str:
    """A cv needs none, and so is its own."""
    role, _, end = name.rpartition("_")
    return {"lower": f"{role}_upper", "upper": f"{role}_lower"}.get(end, name)
