"""Spawners paired with the recruits that they produced, by year label."""

from dataclasses import dataclass, replace

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray, IntArray, median
from fishref.errors import InputError
from fishref.phrases import spans
from fishref.stock import units
from fishref.stock.biology import Biology
from fishref.stock.schema import SeriesKeys
from fishref.stock.units import Units
from fishref.stock.yaml_file import Document
from fishref.stock.yearly.listed import Column, Listed
from fishref.tables import headers
from fishref.tables.remarks import Remarks

FEWEST_PAIRS = 5
RELIABLE_PAIRS = 10


@dataclass(frozen=True, eq=False)
class Pairs:
    """In order of spawning year."""

    years: IntArray
    ssb: FloatArray
    recruits: FloatArray
    dated: bool = True  # else the years only number the rows

    def __len__(self) -> int:
        return len(self.years)

    @property
    def varies(self) -> bool:
        highest = self.ssb.max()
        return bool(highest - self.ssb.min() > 1e-12 * highest)


@dataclass(frozen=True, eq=False)
class Series:
    """Every spawning year in use that has spawners or recruits, with NaN for the one it lacks."""

    years: IntArray
    ssb: FloatArray
    recruits: FloatArray
    excluded: BoolArray
    lag: int
    columns: dict[str, Column]
    stock_file: str | None  # None for a bare table
    dated: bool = True

    @property
    def complete(self) -> BoolArray:
        return np.asarray(~np.isnan(self.ssb + self.recruits))

    @property
    def used(self) -> BoolArray:
        return np.asarray(self.complete & ~self.excluded)

    @property
    def spawners(self) -> dict[int, float]:
        """SSB in every year that is not excluded, whether or not its recruits are known yet."""
        seen = (self.ssb > 0) & ~self.excluded
        return dict(zip(self.years[seen].tolist(), self.ssb[seen].tolist(), strict=True))

    @property
    def use(self) -> FloatArray:
        """What became of each year, in a word."""
        return np.where(self.excluded, "excluded", np.where(self.complete, "used", "unpaired"))

    @property
    def pairing(self) -> str:
        """The lag, shown by example."""
        if not self.dated:
            return "each row is a pair, in no known order, so they are taken to be independent"
        year = int(self.years[self.complete.argmax()]) if len(self.years) else 1990
        return f"spawners of {year} pair with recruits listed in {year + self.lag}"

    def select(self, chosen: BoolArray) -> Pairs:
        return Pairs(self.years[chosen], self.ssb[chosen], self.recruits[chosen], self.dated)

    @property
    def left_out(self) -> Pairs:
        """The pairs that `series.exclude` names."""
        return self.select(self.complete & self.excluded)

    def pairs(self, *, logs: bool = True, fewest: int = FEWEST_PAIRS) -> Pairs:
        """The pairs in use. With `logs`, recruits must be above 0, as spawners always must."""
        pairs = self.select(self.used)
        faults = pairs.ssb <= 0, pairs.recruits <= 0 if logs else pairs.recruits < 0
        roles = ("ssb", pairs.ssb, 0), ("recruits", pairs.recruits, self.lag)
        for (role, values, shift), bad in zip(roles, faults, strict=True):
            if bad.any():
                year = int(pairs.years[bad][0]) + shift
                need = "a lognormal fit needs positive values" if logs else "that is impossible"
                cause = f"{role} is {values[bad][0]:g} in {year}, and {need}"
                every = pairs.years[(pairs.ssb <= 0) | (pairs.recruits <= 0)].tolist()
                leave = sorted(every + self.years[self.excluded].tolist())
                key = f"`series.exclude: {leave}` in {self.stock_file}"
                option = f"`--set 'series.exclude={leave}'`"
                fix = f"Correct it, or leave it out with {key if self.stock_file else option}"
                raise InputError(self._place(role, year), cause, fix)
        if len(pairs) and not pairs.recruits.any():
            fix = "Check that the right column is read as recruits"
            raise InputError(self._place("recruits"), "recruits are 0 in every year", fix)
        if len(pairs) < fewest:
            count = f"only {len(pairs)}" if len(pairs) else "no"
            cause = (
                f"there are {count} pairs of spawners and recruits at lag {self.lag}, "
                f"and at least {fewest} are needed"
            )
            fix = "Add years, or check `series.lag`, `series.years` and `series.exclude`"
            raise InputError(self._place("ssb"), cause, fix)
        return pairs

    def _place(self, role: str, year: int = 0) -> str:
        column = self.columns[role]
        return column.origin.place(column.lines.get(year)) if column.origin else column.header


def require_lag(keys: SeriesKeys, listed: Listed | None, document: Document) -> None:
    if listed is None or "recruits" not in listed.heading.headers:
        return
    bare = document.path == listed.heading.origin.path
    if not listed.heading.dated and keys.lag != 0:
        cause = "no column is recognised as the year, so the rows must be ready-made pairs"
        fix = f"If they are, add {'`--lag 0`' if bare else '`series.lag: 0`'}"
        raise InputError(listed.heading.origin.place(), cause, fix)
    if keys.lag is None:
        raise InputError(
            document.place("series"),
            "the lag is missing, and a wrong guess would corrupt every result",
            f"Add {'`--lag N`' if bare else '`series.lag`'}: the years from spawning to the row "
            "that lists those recruits, or 0 if they are listed by year class",
        )


def load_columns(
    listed: Listed | None, biology: Biology, stock_units: Units, remarks: Remarks
) -> dict[str, Column]:
    """The yearly series of a table, with whatever that lacks taken from the numbers at age."""
    columns = listed.columns(remarks) if listed else {}
    derived = _from_numbers(biology, stock_units)
    if "ssb" in columns and "ssb" in derived:
        _compare_ssb(columns["ssb"], derived["ssb"], remarks)
    for role in ("ssb", "recruits"):
        if role in columns:
            _compare_unit(role, columns[role], stock_units, remarks)
        elif role in derived:
            columns[role] = derived[role]
            remarks.note(f"{role} comes from the numbers at age")
    return columns


def load_series(
    keys: SeriesKeys,
    listed: Listed | None,
    columns: dict[str, Column],
    biology: Biology,
    document: Document,
    remarks: Remarks,
) -> Series | None:
    """None unless there are both spawners and recruits, and a lag."""
    lag = keys.lag
    if lag == "unknown" or not {"ssb", "recruits"} <= set(columns):
        return None
    if columns["recruits"].origin is None:
        first = int(biology.ages[0])
        if lag is not None and lag < first:
            cause = f"the lag is {lag}, but recruits come from the numbers at age {first}"
            fix = f"Give a lag of {first} or more, or none"
            raise InputError(document.place("series", "lag"), cause, fix)
        lag = first if lag is None else lag
    assert lag is not None
    if listed:
        _compare_lag(listed, lag, remarks)
    series = _paired(columns, lag, keys, document, remarks)
    if listed is None or listed.heading.dated:
        return series
    # With no year to name in `series.exclude`, rows that cannot be true are left out here.
    if (negative := (series.recruits < 0) & ~series.excluded).any():
        rows = spans(series.years[negative])
        remarks.warn(
            f"Recruits are below 0 in row {rows} of the data, so those pairs were left out."
        )
    return replace(series, excluded=series.excluded | negative, dated=False)


def _compare_lag(listed: Listed, lag: int, remarks: Remarks) -> None:
    heading, (header, *others) = listed.heading, listed.heading.headers.get("recruits", [""])
    if heading.by_class and lag:
        remarks.warn(
            f"The series is listed by year class, which means lag 0, but its lag is {lag}."
        )
    age = None if others or heading.by_class or not heading.dated else headers.stated_age(header)
    if age is not None and not age <= lag <= age + 1:
        remarks.warn(
            f"The header {header} says age {age}, but the lag is {lag}. Unless the recruits are "
            f"listed by year class, with lag 0, the lag should be {age}."
        )


def _paired(
    columns: dict[str, Column], lag: int, keys: SeriesKeys, document: Document, remarks: Remarks
) -> Series:
    listed = set(columns["ssb"].values) | {year - lag for year in columns["recruits"].values}
    first, last = keys.years or (-np.inf, np.inf)
    years = np.array(sorted(year for year in listed if first <= year <= last), dtype=int)
    if strays := set(keys.exclude) - listed:
        remarks.warn(f"`series.exclude` names {spans(strays)}, which is not a spawning year here.")
    bare = document.path.suffix.lower() not in (".yaml", ".yml")
    ssb, recruits = columns["ssb"].at(years), columns["recruits"].at(years + lag)
    excluded = np.array([year in keys.exclude for year in years.tolist()], dtype=bool)
    stock_file = None if bare else str(document.path)
    return Series(years, ssb, recruits, excluded, lag, columns, stock_file)


def _from_numbers(biology: Biology, stock_units: Units) -> dict[str, Column]:
    columns = {}
    for role, found, factor in (
        ("ssb", biology.ssb(), stock_units.to_biomass),
        ("recruits", biology.recruits(), 1.0),
    ):
        if found is not None:
            values = dict(zip(found[0].tolist(), (found[1] * factor).tolist(), strict=True))
            columns[role] = Column(values, {}, None, biology.tables["numbers"].place)
    return columns


def _compare_ssb(listed: Column, derived: Column, remarks: Remarks) -> None:
    factors = [
        value / other
        for year, value in listed.values.items()
        if value > 0 and (other := derived.values.get(year, 0)) > 0
    ]
    factor = median(np.array(factors)) if factors else 1.0
    if abs(factor - 1) > 0.1:
        remarks.warn(
            f"The series' SSB is {float(f'{factor:.3g}'):g} times the SSB of the tables at age in "
            "the median year. Check `units`, the series file and the mortality before spawning."
        )


def _compare_unit(role: str, column: Column, stock_units: Units, remarks: Remarks) -> None:
    key, size = ("biomass", units.kilograms) if role == "ssb" else ("numbers", units.fish)
    if not (declared := getattr(stock_units, key)):
        return
    stated = headers.stated_unit(column.header)
    if size(declared) and size(stated) and size(declared) != size(stated) and stated != "1":
        remarks.warn(
            f"The header {column.header} disagrees with `units.{key}`. {declared} was used."
        )
