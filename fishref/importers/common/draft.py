"""A stock as an importer has read it, before it is settled and written."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray, ratio
from fishref.errors import InputError
from fishref.phrases import listing
from fishref.stock.at_age import ROUNDED_UP
from fishref.stock.biology import AtAge
from fishref.stock.model import StockData
from fishref.tables.age_table import AgeTable
from fishref.tables.grid import SPACES, Grid
from fishref.tables.named_columns import NamedColumns
from fishref.tables.remarks import Remarks

Yearly = dict[int, float]

MALES = "males_"
"""What starts the name of a table of the males."""


class Check(NamedTuple):
    """What the imported tables give for something that the source reports."""

    name: str
    text: str
    gap: float  # relative; for a series, the greater of the median and the last


@dataclass
class Draft:
    """`keys` are dotted stock-file keys, and `doubts` likely values for those that it lacks.

    `reported` are the source's own series that `series` does not hold, such as `spr` and `ypr`.
    """

    name: str
    keys: dict[str, Any] = field(default_factory=dict)
    tables: dict[str, AgeTable] = field(default_factory=dict)
    benchmarks: dict[str, AgeTable] = field(default_factory=dict)  # undated, named as `tables`
    errors: dict[str, NamedColumns] = field(default_factory=dict)  # by file name, for `uncertainty`
    error_keys: dict[str, Any] = field(default_factory=dict)  # of `uncertainty`, naming those files
    read_errors: Callable[[int], None] | None = None  # fills both, given the last year
    relative_f_year: int | None = None  # whose draws of `f` are yet to be multiplied by our F
    series: dict[str, Yearly] = field(default_factory=dict)
    intervals: dict[str, Yearly] = field(default_factory=dict)  # as in `assessment.intervals`
    doubts: dict[str, Any] = field(default_factory=dict)
    remarks: Remarks = field(default_factory=Remarks)
    about: str = ""  # titles and descriptions, which may tell the species
    dated: bool = True
    by_spawning_year: bool = False  # its recruits, which are then not a column of its numbers
    from_data: bool = False  # its catch is as observed, and its model is not known
    keeps_next_numbers: bool = False  # those of the year after the last catch, to forecast from
    keeps_next_ssb: bool = False  # that of the same year, by which its agency judges the stock
    process_error: bool = False  # so that its numbers decline only roughly by F + M
    reported: dict[str, Yearly] = field(default_factory=dict)
    unused: list[str] = field(default_factory=list)
    other_objects: list[str] = field(default_factory=list)  # of its R file, which it drew on
    points: Callable[[StockData], list[Check]] | None = None  # sets its own points against ours
    checks: list[Check] = field(default_factory=list)

    def cells(self, key: str, years: IntArray, ages: IntArray) -> FloatArray:
        return cells(self.tables[key], years, ages)

    def add_catch(self, numbers: AgeTable) -> None:
        """Take the years with a catch from catch numbers, or from totals."""
        if numbers.years is not None:
            self.series["caught"] = yearly(numbers.years, np.nansum(numbers.values, axis=1))

    def add_discards(self, landed: AgeTable, discarded: AgeTable, weights: AgeTable | None) -> None:
        """The landed fraction, and the catch's weight as the mean of its two parts by number."""
        kept, thrown = landed.values, np.nan_to_num(cells_like(discarded, landed))
        caught = replace(landed, values=kept + thrown)
        self.add_catch(caught)
        self.add_landed_fraction(landed, caught)
        if weights and "landings_weight" in self.tables and "catch_weight" not in self.tables:
            kept_weight = cells_like(self.tables["landings_weight"], landed)
            mass = np.where(kept > 0, kept * kept_weight, 0.0)
            mass = mass + np.where(thrown > 0, thrown * cells_like(weights, landed), 0.0)
            mean = np.where(caught.values > 0, ratio(mass, caught.values), kept_weight)
            self.tables["catch_weight"] = replace(landed, values=mean)
            self.remarks.note("catch weights are the mean of the landed and discarded, by number")

    def add_landed_fraction(self, landed: AgeTable, caught: AgeTable) -> None:
        share = ratio(cells_like(landed, caught), caught.values)
        if (share[np.isfinite(share)] > ROUNDED_UP).any():
            self.remarks.warn(
                "Some landings exceed the catch, so the landed fraction was left out."
            )
        elif np.isfinite(share).any():
            values = np.where(np.isfinite(share), np.minimum(share, 1.0), np.nan)
            self.tables["landed_fraction"] = replace(caught, values=values)


def key_of(table: str) -> str:
    """The stock-file key of one of a draft's tables."""
    return f"males.{table.removeprefix(MALES)}" if table.startswith(MALES) else f"at_age.{table}"


def age_table(
    path: Path, years: IntArray | None, ages: IntArray, values: FloatArray, plus: bool = False
) -> AgeTable:
    """A table from an array of years by ages, or of ages alone."""
    labels = [(int(age), bool(plus and age == ages[-1])) for age in ages]
    dated = None if years is None or values.ndim == 1 else years[:, None]
    return AgeTable.of(dated, labels, values, 0, Grid(path, None, SPACES, []))


def yearly(years: IntArray, values: FloatArray) -> Yearly:
    return dict(zip(years.tolist(), values.tolist(), strict=True))


def cells(table: AgeTable, years: IntArray, ages: IntArray) -> FloatArray:
    """Years by ages, with NaN where the table has none. A plus group serves the older ages."""
    wanted = np.minimum(ages, table.ages[-1]) if table.plus else ages
    columns = np.minimum(np.searchsorted(table.ages, wanted), len(table.ages) - 1)
    rows = AtAge(table.years, table.values, "").rows(years)[:, columns]
    return np.where(table.ages[columns] == wanted, rows, np.nan)


def cells_like(table: AgeTable, other: AgeTable) -> FloatArray:
    """On the years and ages of another table."""
    return cells(table, np.zeros(1, dtype=int) if other.years is None else other.years, other.ages)


@dataclass
class Imported:
    """All that one import found. With `many`, each stock gets a folder inside the output folder."""

    drafts: list[Draft]
    inputs: list[Path]
    many: bool = False
    remarks: Remarks = field(default_factory=Remarks)
    errors: list[InputError] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    kind: str = ""  # where the file's contents tell it

    def report_lacking(self, lacking: list[str], count: int) -> None:
        if lacking:
            self.remarks.warn(
                f"{len(lacking)} of the {count} stocks lack SSB or recruits, and were left out: "
                f"{listing(lacking, most=5)}."
            )


def has_values(series: Yearly | None) -> bool:
    return any(value == value for value in (series or {}).values())
