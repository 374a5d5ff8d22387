"""What only a forecast reads: the discards' weights, and the biology of the years ahead.

These join a draft once all else is decided, so that they sway no decision.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray
from fishref.importers.common.draft import MALES, Draft, cells
from fishref.phrases import listing, spans
from fishref.stock.at_age import ROUNDED_UP
from fishref.tables.age_table import AgeTable

_BY_FORECAST_YEAR = (
    "maturity",
    "fecundity",
    "stock_weight",
    "catch_weight",
    "landings_weight",
    "discards_weight",
)


def add_discards_weight(draft: Draft, weights: AgeTable, ages: IntArray, last: int | None) -> None:
    """Up to the `last` assessed year, where some fish are discarded and have a weight."""
    landed = draft.tables.get("landed_fraction")
    if not landed or "landings_weight" not in draft.tables or not (landed.values < 1).any():
        return
    if weights.years is not None and last is not None:
        weights = _with_rows(weights, weights.years <= last)
    values = weights.values
    if not (values > 0).any():
        return
    if not np.isin(ages, weights.ages).all() or (values < 0).any() or np.isinf(values).any():
        draft.remarks.warn(
            "The table of discards_weight lacks some of the ages, or has a value that is no "
            "weight, and was left out."
        )
        return
    draft.tables["discards_weight"] = weights


def add_later_years(draft: Draft, whole: Mapping[str, AgeTable], ages: IntArray) -> None:
    """Give back the rows of the `whole` tables that follow the assessment and are not padding."""
    fishing = draft.tables.get("fishing_mortality")
    if not fishing or fishing.years is None:  # whose last year ends a count of `average_years`
        return
    kept: dict[str, list[int]] = {}
    for key, table in draft.tables.items():
        name, source = key.removeprefix(MALES), whole[key]
        if name not in _BY_FORECAST_YEAR or table.years is None or source.years is None:
            continue
        last = int(table.years[-1])
        rows = cells(source, np.arange(last, source.years[-1] + 1), ages)
        if count := _real_rows(name, rows[0], rows[1:]):
            draft.tables[key] = _with_rows(source, source.years <= last + count)
            kept[key] = list(range(last + 1, last + count + 1))
    if kept:
        tables = listing((f"{key} ({spans(years)})" for key, years in kept.items()), most=12)
        draft.remarks.note(f"later rows were kept for `forecast.biology: by-year`: {tables}")


def _real_rows(name: str, assessed: FloatArray, later: FloatArray) -> int:
    """How many `later` rows (years by ages) come before the first that is padding.

    Padding is blank or 0 where the last `assessed` row has a value, or only repeats that row.
    """
    usual = later[:, assessed > 0]
    real = (later > 0).any(axis=1) & ~((later < 0) | np.isinf(later)).any(axis=1)
    if name in ("maturity", "fecundity", "discards_weight"):  # which can truly fall to 0 at an age
        real &= ~np.isnan(usual).any(axis=1)
    else:
        real &= (usual > 0).all(axis=1)
    if name == "maturity":
        real &= ~(later > ROUNDED_UP).any(axis=1)
    count = int(np.cumprod(real).sum())
    repeats = np.allclose(later[:count], assessed, rtol=1e-9, atol=0, equal_nan=True)
    return 0 if repeats else count


def _with_rows(table: AgeTable, kept: np.ndarray) -> AgeTable:
    rows = {name: getattr(table, name)[kept] for name in ("years", "values", "lines")}
    return replace(table, **rows)
