"""Warnings where two inputs that count the same recruits disagree in size."""

import math
from typing import NamedTuple

import numpy as np

from fishref.engine.arrays import FloatArray, median, ratio
from fishref.engine.curves import RICKER
from fishref.phrases import amount
from fishref.stock.biology import Biology
from fishref.stock.schema import StockFile
from fishref.stock.stated_curve import StatedCurve
from fishref.stock.yearly.listed import Column
from fishref.tables.remarks import Remarks

# Each is a factor between two counts of recruits. A slip of a unit is usually one of 1,000.
_SAME_AGE = 3.0  # room for one sex against both, and for a count later in the year
_EACH_YEAR_OF_AGE = 5.0  # a total mortality of 1.6
_ANY_AGE = 200.0
_STATED = 30.0  # about halfway to 1,000, in logarithms
_CLOSE = 5.0

_LARGEST_LOG = 30.0  # e^30 is 10^13 fish


class Mismatch(NamedTuple):
    """Which counts disagree: the series' with the numbers at age, or a stated one with either."""

    series: bool = False
    stated: bool = False


def check_recruits(
    spec: StockFile,
    biology: Biology,
    columns: dict[str, Column],
    curve: StatedCurve | None,
    remarks: Remarks,
) -> Mismatch:
    column = columns.get("recruits")
    listed = column.values if column and column.origin else {}
    found = Mismatch()
    if listed and "numbers" in biology:
        found = Mismatch(series=_series_differs(listed, spec.series.lag, biology, remarks))
    counts, source = _positive(np.array(list(listed.values()))), "the series' recruits"
    if not len(counts) and "numbers" in biology:
        counts, source = _positive(_youngest(biology)), _numbers_name(biology)
    if not len(counts):
        return found
    mean = float(counts.mean())
    for name, value in _stated_recruits(spec, curve).items():
        if cause := _likely_slip(value, mean, spec.units.numbers):
            remarks.warn(f"{name} is {amount(value)}, but {source} average {amount(mean)}. {cause}")
            found = found._replace(stated=True)
    return found


def _positive(values: FloatArray) -> FloatArray:
    return np.asarray(values[values > 0])


def _youngest(biology: Biology) -> FloatArray:
    """The fish of both sexes at the first age, in each row of the numbers."""
    return biology.tables["numbers"].values[:, 0] / biology.female_fraction


def _numbers_name(biology: Biology) -> str:
    sexes = " of both sexes" if biology.female_fraction < 1 else ""
    return f"the numbers{sexes} at age {biology.ages[0]} in `at_age.numbers`"


def _within(factor: float, limit: float) -> bool:
    return 1 / limit <= factor <= limit


def _series_differs(
    listed: dict[int, float], lag: int | str | None, biology: Biology, remarks: Remarks
) -> bool:
    """Year class by year class where they share some, and else by their medians."""
    first_age, youngest = int(biology.ages[0]), _youngest(biology)
    years = biology.tables["numbers"].years
    factors, limit = np.zeros(0), _ANY_AGE
    if years is not None and isinstance(lag, int):
        same_class = np.array([listed.get(year - first_age + lag, 0.0) for year in years.tolist()])
        factors = _positive(ratio(same_class, np.where(youngest > 0, youngest, np.nan)))
        # A listing by year class does not say at what age the recruits were counted.
        age_gap = abs(lag - first_age) if lag else max(first_age, 1)
        if len(factors):
            limit = min(_SAME_AGE * _EACH_YEAR_OF_AGE ** min(age_gap, 10), _ANY_AGE)
    if not len(factors):
        recruits, youngest = _positive(np.array(list(listed.values()))), _positive(youngest)
        if not len(recruits) or not len(youngest):
            return False
        factors = recruits / median(youngest)
    if _within(factor := median(factors), limit):
        return False
    remarks.warn(
        f"The series' recruits are {amount(factor)} times {_numbers_name(biology)}. One is "
        "likely in another unit: both must be in `units.numbers`."
    )
    return True


def _stated_recruits(spec: StockFile, curve: StatedCurve | None) -> dict[str, float]:
    """Each count of recruits that the stock file states, by the words that name it."""
    stated = {
        "`recruitment.r0`": spec.recruitment.r0,
        "`life_history.mean_recruitment`": spec.life_history.mean_recruitment,
        "`forecast.recruits`": spec.forecast.recruits,
    }
    if curve and curve.source and "r0" in curve.parameters:
        stated["The median r0 of `recruitment.draws`"] = median(curve.parameters["r0"])
    elif curve and curve.source:
        highest = median(curve.parameters["alpha"] / curve.parameters["beta"])
        name = "The highest recruitment of the median curve in `recruitment.draws`"
        stated[name] = highest / math.e if curve.model == RICKER else highest
    return {name: value for name, value in stated.items() if isinstance(value, float) and value > 0}


def _likely_slip(value: float, mean: float, unit: str | None) -> str:
    """Why a stated count may be so far from the stock's mean; empty if it is near enough."""
    in_unit = f"`units.numbers` ({unit})" if unit else "the same unit"
    may_be_log = value < min(_LARGEST_LOG, mean / _CLOSE)
    if may_be_log and _within(math.exp(value) / mean, _CLOSE):
        return f"It is likely a logarithm: if so, give {amount(math.exp(value))}."
    if _within(value / mean, _STATED):
        return ""
    if may_be_log:
        return f"It is likely a logarithm, or in another unit: give the count, in {in_unit}."
    return f"It is likely in another unit: give it in {in_unit}."
