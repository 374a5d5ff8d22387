"""From the arrays of an R object to a draft's tables and series, with their shapes checked."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray, ratio
from fishref.importers.common.draft import Draft, age_table, yearly
from fishref.phrases import spans
from fishref.stock.at_age import PROPORTIONS, ROUNDED_UP
from fishref.tables import limits
from fishref.tables.cells import to_number
from fishref.tables.r.objects import NotAsExpected, RObject

AGES_FROM_ONE = (
    "{} numbers its ages from 1, whatever they really are. If the recruits are of another age, set "
    "`series.lag` to that."
)
_FEW = 0.05


def whole_numbers(values: FloatArray | list[str], what: str, most: int = limits.YEARS) -> IntArray:
    """Years, ages or indices, from numbers or from labels."""
    if isinstance(values, list):
        values = np.array([to_number(text.rstrip("+")) for text in values], dtype=float)
    if not 0 < len(values) <= most or not ((np.abs(values) < 1e5) & (values % 1 == 0)).all():
        raise NotAsExpected(f"its {what} are missing, too many, or not whole numbers")
    return values.astype(int)


def span(thing: RObject, what: str) -> list[int]:
    """The least and the greatest of some ages."""
    values = whole_numbers(thing.numbers, what)
    return [int(values.min()), int(values.max())]


def weighted_by(f: FloatArray, values: FloatArray) -> FloatArray:
    """The mean over fleets, the first axis, by their F. An unfished age takes the plain mean."""
    shares = np.where(np.isnan(values), 0.0, f + 1e-100)
    return ratio(np.nansum(shares * values, axis=0), shares.sum(axis=0))


@dataclass(frozen=True, eq=False)
class Frame:
    """A draft, with the years and ages that its model's arrays run over."""

    draft: Draft
    path: Path
    years: IntArray
    ages: IntArray
    plus_group: bool | None = True  # None where the source does not say

    def __post_init__(self) -> None:
        if len(self.ages) > limits.AGES or self.ages[0] < 0 or (np.diff(self.ages) != 1).any():
            raise NotAsExpected("its ages do not rise in whole years from 0 or more")
        if self.plus_group is not None:
            self.draft.keys["ages.plus_group"] = self.plus_group

    def fitted(self, values: FloatArray, what: str) -> FloatArray:
        """Years by ages on the last two axes. Later years are cut off, and missing ones blank."""
        if values.ndim < 2 or values.shape[-1] != len(self.ages):
            raise NotAsExpected(f"{what} does not have its {len(self.ages)} ages")
        missing_years = max(len(self.years) - values.shape[-2], 0)
        blank = [(0, 0)] * (values.ndim - 2) + [(0, missing_years), (0, 0)]
        return np.pad(values[..., : len(self.years), :], blank, constant_values=np.nan)

    def matrix(self, thing: RObject) -> FloatArray:
        return self.fitted(thing.array(2), thing.name)

    def by_fleet(self, thing: RObject, fleets: int) -> FloatArray:
        """Fleets by years by ages, from R's years by ages by fleets. One table may serve all."""
        values = self.fitted(np.moveaxis(np.atleast_3d(thing.array(2, 3)), 2, 0), thing.name)
        if len(values) not in (1, fleets):
            raise NotAsExpected(f"{thing.name} does not have its {fleets} fleets")
        return values

    def vector(self, thing: RObject) -> FloatArray:
        if len(thing.numbers) != len(self.ages):
            raise NotAsExpected(f"{thing.name} does not have its {len(self.ages)} ages")
        return thing.numbers

    def add(self, **tables: FloatArray) -> None:
        for key, values in tables.items():
            values = np.where(np.isinf(values), np.nan, values)
            if key in PROPORTIONS and values.ndim == 2:
                values = self._without_strays(key, values)
            self.draft.tables[key] = age_table(
                self.path, self.years, self.ages, values, bool(self.plus_group)
            )

    def _without_strays(self, key: str, values: FloatArray) -> FloatArray:
        """An R file is not easily edited, so a few shares far over 1 do not refuse the stock."""
        over = values > ROUNDED_UP
        if not 0 < over.mean() <= _FEW:
            return values
        self.draft.remarks.warn(
            f"{key} is up to {values[over].max():.4g} in {spans(self.years[over.any(axis=1)])}. "
            "A share cannot be over 1, so it was taken as 1 there."
        )
        return np.where(over, 1.0, values)

    def series(self, values: FloatArray) -> dict[int, float]:
        count = min(len(self.years), len(values))
        return yearly(self.years[:count], np.where(np.isinf(values), np.nan, values)[:count])

    def add_series(self, **series: FloatArray) -> None:
        self.draft.series |= {role: self.series(v) for role, v in series.items() if len(v)}
