"""One stock's series as a table lists them, before spawners are paired with recruits."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray, mean_of_known
from fishref.errors import InputError
from fishref.phrases import spans
from fishref.tables import limits
from fishref.tables.grid import Grid
from fishref.tables.remarks import Remarks

_INCOMPLETE = 0.02  # of a brood's usual total, in the ages that are blank


@dataclass(frozen=True, eq=False)
class Column:
    """Values by the year of their row. Blanks are NaN."""

    values: dict[int, float]
    lines: dict[int, int]
    origin: Grid | None = None
    header: str = ""

    def at(self, years: FloatArray) -> FloatArray:
        return np.array([self.values.get(year, np.nan) for year in years.tolist()], dtype=float)


@dataclass(frozen=True, eq=False)
class Heading:
    """What all the stocks of one table share. A role has a header for each column of its sum."""

    origin: Grid
    headers: dict[str, list[str]]
    by_class: bool = False
    dated: bool = True
    choose: str = ""  # the advice where a year comes twice


@dataclass(frozen=True, eq=False)
class Listed:
    """One stock's rows. `values` has a column for each header, and `texts` those asked for."""

    heading: Heading
    years: IntArray
    lines: IntArray
    values: FloatArray
    texts: dict[str, list[str]] = field(default_factory=dict)
    error: InputError | None = None

    @classmethod
    def of(
        cls, series: Mapping[str, Mapping[int, float]], origin: Grid, dated: bool = True
    ) -> "Listed":
        """From series that are already in memory."""
        years = sorted({year for values in series.values() for year in values})
        values = np.array([[own.get(year, np.nan) for own in series.values()] for year in years])
        heading = Heading(origin, {role: [role] for role in series}, dated=dated)
        return cls(heading, np.array(years), np.zeros(len(years), dtype=int), values)

    def columns(self, remarks: Remarks) -> dict[str, Column]:
        origin, years = self.heading.origin, self.years.tolist()
        if self.error:
            raise self.error
        lines = dict(zip(years, self.lines.tolist(), strict=True))
        if len(lines) < len(years):
            second = next(i for i, year in enumerate(years) if year in years[:i])
            first = self.lines[years.index(years[second])]
            cause = f"year {years[second]} appears twice, here and on line {first}"
            raise InputError(origin.place(self.lines[second]), cause, self.heading.choose)
        limits.check_count(origin.path, len(lines), limits.YEARS, "years")
        columns, start = {}, 0
        for role, names in self.heading.headers.items():
            own, start = self.values[:, start : start + len(names)], start + len(names)
            values = own[:, 0] if len(names) == 1 else self._total(role, own, remarks)
            by_year = dict(zip(years, values.tolist(), strict=True))
            columns[role] = Column(by_year, lines, origin, " + ".join(names))
        return columns

    def _total(self, role: str, parts: FloatArray, remarks: Remarks) -> FloatArray:
        usual, blank = np.nan_to_num(mean_of_known(parts)), np.isnan(parts)
        incomplete = (blank @ usual > _INCOMPLETE * usual.sum()) | blank.all(axis=1)
        if (begun := incomplete & ~blank.all(axis=1)).any():
            remarks.note(
                f"the {role} of {spans(self.years[begun])} are incomplete, and were left out: "
                f"their blank ages usually make up over {_INCOMPLETE:.0%} of the total"
            )
        return np.where(incomplete, np.nan, np.nansum(parts, axis=1))
