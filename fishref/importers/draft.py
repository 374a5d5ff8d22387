"""A stock as an importer has read it, before it is settled and written."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray, ratio
from fishref.errors import InputError
from fishref.stock.biology import AtAge
from fishref.tables.age_table import AgeTable
from fishref.tables.remarks import Remarks

Yearly = dict[int, float]


@dataclass
class Draft:
    """`keys` are dotted stock-file keys, and `doubts` likely values for those that it lacks."""

    name: str
    keys: dict[str, Any] = field(default_factory=dict)
    tables: dict[str, AgeTable] = field(default_factory=dict)
    series: dict[str, Yearly] = field(default_factory=dict)
    doubts: dict[str, Any] = field(default_factory=dict)
    remarks: Remarks = field(default_factory=Remarks)
    about: str = ""  # titles and descriptions, which may tell the species

    def cells(self, key: str, years: IntArray, ages: IntArray) -> FloatArray:
        return cells(self.tables[key], years, ages)

    def add_catch(self, numbers: AgeTable) -> None:
        """Take the years with a catch from catch numbers, or from totals."""
        if numbers.years is not None:
            totals = np.nansum(numbers.values, axis=1)
            self.series["caught"] = dict(zip(numbers.years.tolist(), totals.tolist(), strict=True))

    def add_landed_fraction(self, landed: AgeTable, caught: AgeTable) -> None:
        years = np.zeros(1, dtype=int) if caught.years is None else caught.years
        share = ratio(cells(landed, years, caught.ages), caught.values)
        if (share[np.isfinite(share)] > 1.01).any():
            self.remarks.warn(
                "Some landings exceed the catch, so the landed fraction was left out."
            )
        elif np.isfinite(share).any():
            values = np.where(np.isfinite(share), np.minimum(share, 1.0), np.nan)
            self.tables["landed_fraction"] = replace(caught, values=values)


def cells(table: AgeTable, years: IntArray, ages: IntArray) -> FloatArray:
    """Years by ages, with NaN where the table has none. A plus group serves the older ages."""
    wanted = np.minimum(ages, table.ages[-1]) if table.plus else ages
    columns = np.minimum(np.searchsorted(table.ages, wanted), len(table.ages) - 1)
    rows = AtAge(table.years, table.values, "").rows(years)[:, columns]
    return np.where(table.ages[columns] == wanted, rows, np.nan)


@dataclass
class Haul:
    """All that one import found. With `many`, each stock gets a folder inside the output folder."""

    drafts: list[Draft]
    inputs: list[Path]
    many: bool = False
    remarks: Remarks = field(default_factory=Remarks)
    errors: list[InputError] = field(default_factory=list)


def has_values(series: Yearly | None) -> bool:
    return any(value == value for value in (series or {}).values())
