"""One stock's series as a table lists them, before spawners are paired with recruits."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray, mean_of_known
from fishref.errors import InputError
from fishref.phrases import spans
from fishref.stock.schema import SeriesKeys
from fishref.stock.yearly import broods
from fishref.tables import limits
from fishref.tables.grid import Grid
from fishref.tables.remarks import Remarks


@dataclass(frozen=True, eq=False)
class Column:
    """Values by the year of their row. Blanks are NaN."""

    values: dict[int, float]
    lines: dict[int, int]
    origin: Grid | None = None
    header: str = ""

    def at(self, years: FloatArray | IntArray) -> FloatArray:
        return np.array([self.values.get(year, np.nan) for year in years.tolist()], dtype=float)


@dataclass(frozen=True, eq=False)
class Flag:
    """The owner's choice of rows. `where` keeps those, and `keys` say which pairs are in use."""

    header: str
    where: str
    keys: SeriesKeys


@dataclass(frozen=True, eq=False)
class Heading:
    """What all the stocks of one table share. A role has a header for each column of its sum."""

    origin: Grid
    headers: dict[str, list[str]]
    by_class: bool = False
    dated: bool = True
    choose: str = ""  # the advice where a year comes twice
    flag: Flag | None = None
    sure_of_ages: bool = False  # as in `Layout`


@dataclass(frozen=True, eq=False)
class Listed:
    """One stock's rows. `values` has a column for each header, and `texts` those asked for.

    `ages` has the returns at each age beside a total, and `flags` the owner's flag.
    """

    heading: Heading
    years: IntArray
    lines: IntArray
    values: FloatArray
    texts: dict[str, list[str]] = field(default_factory=dict)
    error: InputError | None = None
    ages: FloatArray | None = None
    flags: FloatArray | None = None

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
            if role == "recruits":
                values = self._recruits(own, names, remarks)
            else:
                values = self._sum(role, own, remarks)
            by_year = dict(zip(years, values.tolist(), strict=True))
            columns[role] = Column(by_year, lines, origin, " + ".join(names))
        self._warn_of_flags(columns, remarks)
        return columns

    def _sum(self, role: str, parts: FloatArray, remarks: Remarks) -> FloatArray:
        """Of components, such as wild and hatchery fish."""
        if parts.shape[1] == 1:
            return parts[:, 0]
        usual, blank = np.nan_to_num(mean_of_known(parts)), np.isnan(parts)
        incomplete = (blank @ usual > broods.UNFINISHED * usual.sum()) | blank.all(axis=1)
        if (begun := incomplete & ~blank.all(axis=1)).any():
            remarks.note(
                f"the {role} of {spans(self.years[begun])} are incomplete, and were left out: "
                f"their blank parts usually make up over {broods.UNFINISHED:.0%} of the total"
            )
        return np.where(incomplete, np.nan, np.nansum(parts, axis=1))

    def _recruits(self, parts: FloatArray, names: list[str], remarks: Remarks) -> FloatArray:
        """With NaN for each unfinished brood."""
        if len(names) > 1 and all(re.search(r"\d", name) for name in names):
            ages = parts
            total = np.where(np.isnan(ages).all(axis=1), np.nan, np.nansum(ages, axis=1))
            self._check_not_shares(total, names)
        elif self.ages is not None and (
            self.heading.sure_of_ages or broods.adds_up(parts[:, 0], self.ages)
        ):
            ages, total = self.ages, parts[:, 0]
        else:
            return self._sum("recruits", parts, remarks)
        order = np.argsort(self.years)
        short = broods.unfinished(ages[order])[np.argsort(order)] & ~np.isnan(total)
        filled = broods.filled(total, ages)
        if (kept := short & filled & ~np.isnan(ages).all(axis=1)).any():
            remarks.note(
                f"the broods of {spans(self.years[kept])} lack some ages, but were kept: their "
                "totals are more than the sum of their ages"
            )
        if (left_out := short & ~filled).any():
            remarks.note(
                f"the recruits of {spans(self.years[left_out])} are incomplete, and were left out: "
                f"their blank ages, or last zeros, usually make up over {broods.UNFINISHED:.0%} "
                "of the total"
            )
        return np.where(left_out, np.nan, total)

    def _check_not_shares(self, total: FloatArray, names: list[str]) -> None:
        known = total[total > 0]
        if len(known) > 3 and any(np.isclose(known, n, rtol=0.01).mean() > 0.8 for n in (1, 100)):
            cause = f"{' + '.join(names)} is {known[0]:.3g} year after year, so these are shares"
            fix = "Give the recruits in numbers, and name their column"
            raise InputError(self.heading.origin.place(), cause, fix)

    def _warn_of_flags(self, columns: dict[str, Column], remarks: Remarks) -> None:
        flag = self.heading.flag
        if flag is None or self.flags is None or not {"ssb", "recruits"} <= set(columns):
            return
        lag = flag.keys.lag if isinstance(flag.keys.lag, int) else 0
        first, last = flag.keys.years or (-np.inf, np.inf)
        years, unwanted = self.years, self.years[self.flags == 0]
        paired = ~np.isnan(columns["ssb"].at(years) + columns["recruits"].at(years + lag))
        in_use = paired & (first <= years) & (years <= last) & ~np.isin(years, flag.keys.exclude)
        if (marked := in_use & (np.isin(years, unwanted) | np.isin(years + lag, unwanted))).any():
            remarks.warn(
                f"{self.heading.origin.name}: the pairs of {spans(years[marked])} are in use, "
                f"though {flag.header} is 0 there. To drop them, give {flag.where}."
            )
