"""A table of values by year and age."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray
from fishref.errors import InputError
from fishref.tables import limits
from fishref.tables.grid import Grid

Label = tuple[int, bool]
"""An age, and whether it is marked as a plus group."""


@dataclass(frozen=True, eq=False)
class AgeTable:
    """Values by year and age, both ascending. Without years, its one row holds in every year."""

    years: IntArray | None
    ages: IntArray
    plus: bool
    values: FloatArray
    lines: IntArray
    origin: Grid

    @classmethod
    def of(
        cls, years: Any, labels: list[Label], values: FloatArray, lines: Any, origin: Grid
    ) -> "AgeTable":
        """From cells in any order. `years` and `lines` broadcast with `values`, and `labels`
        go with its last axis. `years` is None for a table that is not by year.
        """
        given = (0 if years is None else years, [age for age, _ in labels], values, lines)
        year, age, values, lines = (a.ravel() for a in np.broadcast_arrays(*given))
        all_years, all_ages = (np.array(sorted(set(a.tolist()))) for a in (year, age))
        limits.check_count(origin.place(), len(all_years), limits.YEARS, "years")
        limits.check_count(origin.place(), len(all_ages), limits.AGES, "ages")
        marked = {age for age, plus in labels if plus}
        if marked - {all_ages[-1]}:
            cause = f"age {min(marked)} is marked as a plus group, but older ages follow"
            raise InputError(origin.place(), cause, "Remove the sum, or the ages that it covers")
        at = np.searchsorted(all_years, year), np.searchsorted(all_ages, age)
        cell = np.full((len(all_years), len(all_ages)), -1)
        cell[at] = np.arange(len(values))
        for first in np.flatnonzero(cell[at] != np.arange(len(values))):
            when = f"age {age[first]}" if years is None else f"year {year[first]}, age {age[first]}"
            cause = f"{when} appears twice, here and on line {lines[first]}"
            fix = "Remove one, or choose rows with `where`"
            raise InputError(origin.place(lines[cell[at][first]]), cause, fix)
        grid = np.where(cell < 0, np.nan, values[cell])
        dated = None if years is None else all_years
        return cls(dated, all_ages, bool(marked), grid, lines[cell], replace(origin, rows=[]))
