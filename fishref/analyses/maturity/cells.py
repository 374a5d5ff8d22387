"""The share of fish mature in each year, season and age of a survey."""

from dataclasses import dataclass

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray
from fishref.engine.logit import raising_factors
from fishref.errors import InputError
from fishref.results.findings import Findings
from fishref.tables.samples import Samples


@dataclass(frozen=True, eq=False)
class Cells:
    """`raw` is the share of the aged fish, and `share` is corrected where it can be."""

    year: IntArray
    season: FloatArray
    age: FloatArray
    fish: FloatArray
    raw: FloatArray
    share: FloatArray


def _groups(*columns: FloatArray) -> tuple[list[tuple[object, ...]], IntArray]:
    """The distinct rows of some columns, in order, and which of them each row is."""
    rows = list(zip(*(column.tolist() for column in columns), strict=True))
    index = {row: position for position, row in enumerate(sorted(set(rows)))}
    return list(index), np.array([index[row] for row in rows])


def tally(fish: Samples, frequency: Samples | None, by_season: bool, out: Findings) -> Cells:
    count = fish["count"]
    seasons = fish["season"] if by_season and "season" in fish else np.full(len(count), "")
    keys, cell = _groups(fish["year"].astype(int), seasons, fish["age"])
    raised = count if frequency is None else count * _raise(fish, frequency, seasons, out)
    aged = np.bincount(cell, count)
    raw, share = (
        np.bincount(cell, w * fish["mature"]) / np.bincount(cell, w) for w in (count, raised)
    )
    year, season, age = map(np.array, zip(*keys, strict=True))
    corrected = "corrected by the length frequency, whose lengths are where the classes start"
    out.assume("ageing", "taken to be at random, not by length" if frequency is None else corrected)
    return Cells(year, season, age, aged, raw, share)


def _raise(fish: Samples, frequency: Samples, seasons: FloatArray, out: Findings) -> FloatArray:
    """How many surveyed fish each aged fish stands for."""
    strata = [role for role in ("year", "season") if role in frequency]
    starts = np.array(sorted(set(frequency["length"].tolist())))
    width = np.diff(starts).min(initial=np.inf)
    start = starts[np.maximum(np.searchsorted(starts, fish["length"], "right") - 1, 0)]
    start = np.where((start <= fish["length"]) & (fish["length"] < start + width), start, -1)
    surveyed_keys, row = _groups(*(frequency[role] for role in strata), frequency["length"])
    surveyed = dict(zip(surveyed_keys, np.bincount(row, frequency["count"]), strict=True))
    aged_keys, key = _groups(*(fish[role] for role in strata), start)
    totals = np.array([surveyed.get(each, 0.0) for each in aged_keys])[key]
    for first in np.flatnonzero(totals == 0):
        cause = (
            f"{frequency.origin.name} has no fish of this one's length, {fish['length'][first]:g}"
        )
        fix = "Give both files the same unit of length, and count the aged fish in the frequency"
        cause += f", in its {' and '.join(strata)}" if strata else ""
        raise InputError(fish.origin.place(fish.lines[first]), cause, fix)
    unaged = 1 - sum(surveyed[each] for each in aged_keys) / sum(surveyed.values())
    if unaged > 0.01:
        out.warn(
            f"{unaged:.0%} of the length frequency is in classes with no aged fish, and is left "
            "out."
        )
    # An age-length key belongs to one survey, even where one frequency serves them all.
    surveys = [fish["year"], fish["season"] if "season" in strata else seasons]
    return raising_factors(_groups(*surveys, start)[1], fish["count"], totals)
