"""The catch that a SAM fit was given, as against the one that it fitted."""

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.importers.r_files.tables import Frame, whole_numbers
from fishref.phrases import spans
from fishref.tables.r.objects import NotAsExpected, RObject

CATCH_FLEET, _SUM_OF_FLEETS = 0, 7


def add_observed_catch(fit: RObject, frame: Frame) -> None:
    """The fitted catch stays to check the tables by, and for the years that lack a whole one."""
    draft, caught = frame.draft, _years_seen(fit["data"], CATCH_FLEET, _SUM_OF_FLEETS)
    draft.series["caught"] = dict.fromkeys(whole_numbers(caught, "catch years").tolist(), 1.0)
    fitted = draft.reported["catch"] = draft.series.get("catch", {})
    totals = frame.series(_observed_totals(fit, frame))
    observed = {year: total for year, total in totals.items() if total > 0}
    draft.series["catch"] = dict(sorted((fitted | observed).items()))
    if kept := [year for year in fitted if year not in observed and year <= caught[-1]]:
        draft.remarks.note(
            f"the catch of {spans(kept)} is the fitted one, since the fit does not hold an "
            "observed catch for each fleet and age there"
        )


def _years_seen(data: RObject, *types: int) -> FloatArray:
    """Those in which a fleet of one of these types was observed."""
    about, observed = data["aux"].array(2), data["logobs"].numbers
    if about.shape[1] < 3 or len(about) != len(observed):
        raise NotAsExpected("data$aux does not fit its observations")
    fleets = 1 + np.flatnonzero(np.isin(data["fleetTypes"].numbers, types))
    return np.unique(about[np.isin(about[:, 1], fleets) & np.isfinite(observed), 0])


def _observed_totals(fit: RObject, frame: Frame) -> FloatArray:
    """Numbers times weights, by year; NaN where a part of the catch is not known."""
    data = fit["data"]
    if not data["catchMeanWeight"].numbers.size:
        return np.zeros(0)
    catching = data["fleetTypes"].numbers == CATCH_FLEET
    fished = fit["conf"]["keyLogFsta"].array(2)[catching] >= 0
    fleets = 1 + np.flatnonzero(catching)
    numbers = np.array([_numbers(data, int(fleet), frame) for fleet in fleets])
    numbers = np.where(np.isnan(numbers) & ~fished[:, None, :], 0.0, numbers)
    weights = frame.by_fleet(data["catchMeanWeight"], len(numbers))
    totals = np.where(numbers == 0, 0.0, numbers * weights).sum(axis=(0, 2))
    return np.where(np.isin(frame.years, _years_seen(data, _SUM_OF_FLEETS)), np.nan, totals)


def _numbers(data: RObject, fleet: int, frame: Frame) -> FloatArray:
    """One fleet's, years by ages; NaN without a row. SAM stores a catch of 0 as NA."""
    years, fleets, ages = data["aux"].array(2).T[:3]
    rows = (fleets == fleet) & np.isin(years, frame.years) & np.isin(ages, frame.ages)
    place = {year: index for index, year in enumerate(frame.years.tolist())}
    year_index = np.array([place[year] for year in years[rows]], dtype=int)
    age_index = (ages[rows] - frame.ages[0]).astype(int)
    numbers = np.full((len(frame.years), len(frame.ages)), np.nan)
    numbers[year_index, age_index] = np.nan_to_num(np.exp(data["logobs"].numbers[rows]))
    return numbers
