"""What an FLStock must be, whether it comes in an R file or as a table."""

from pathlib import Path

import numpy as np

from fishref.engine.arrays import FloatArray, median, ratio
from fishref.errors import InputError
from fishref.importers.common.draft import Draft
from fishref.phrases import listing
from fishref.stock.units import fish, kilograms, usual_name

RATE_SLOTS = ("harvest", "stock.n", "catch.n")
"""The arguments of `refuse_harvest_rate`."""

_SAME = 0.001
_TO_F = "Convert it to F in FLR, with the unit f"


def by_length(path: Path) -> InputError:
    fix = "Import a stock by age, such as one from `l2a` of FLa4a"
    return InputError(path, "the stock is by length, and not by age", fix)


def refuse_seasons(path: Path, seasons: list[str]) -> None:
    if len(seasons) > 1:
        cause = (
            f"the stock has {len(seasons)} seasons ({listing(seasons, most=4)}), and one "
            "season's M and F are not a year's"
        )
        raise InputError(path, cause, "Make it yearly with FLCore's `simplify`, and save that")


def is_stated(unit: str) -> bool:
    return unit.strip().lower() not in ("na", "")


def refuse_harvest_unit(path: Path, stock: str, unit: str) -> None:
    if is_stated(unit) and unit.strip().lower() != "f":
        raise InputError(path, f"the harvest of {stock} is in {unit}, and is not F", _TO_F)


def refuse_harvest_rate(
    path: Path, harvest: FloatArray, numbers: FloatArray, caught: FloatArray
) -> None:
    """For a harvest with no unit. Under an F, the catch is less than N x F."""
    gaps = np.abs(ratio(numbers * harvest, caught) - 1)[caught > 0]
    gaps = gaps[np.isfinite(gaps)]
    if gaps.size and median(gaps) <= _SAME:
        cause = "catch.n is stock.n x harvest, so harvest is a harvest rate, and is not F"
        raise InputError(path, cause, _TO_F)


def add_units(draft: Draft, numbers: str, weight: str) -> None:
    """From the units of `stock.n` and `stock.wt`, where they are known ones."""
    for key, unit, size in (("numbers", numbers, fish), ("weight", weight, kilograms)):
        if size(unit):
            draft.keys[f"units.{key}"] = usual_name(unit) or "individuals"
