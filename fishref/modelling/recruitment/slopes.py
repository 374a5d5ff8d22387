"""The standardised slope at the origin, by each of Myers' estimators."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fishref.engine import myers
from fishref.engine.curves import RICKER, Curve, recruits
from fishref.engine.estimate import FREE, Bound, Estimate
from fishref.modelling.biology.schedule import lacks_unfished, use_unfished
from fishref.modelling.recruitment.fitted_curves import YOUNG_SPARED, bound_of, why_so_high
from fishref.modelling.recruitment.pairs import lowest_ssb, require_contrast, use_pairs
from fishref.modelling.recruitment.resampling import Resampling
from fishref.modelling.recruitment.series_warnings import check_series, check_slope
from fishref.modelling.recruitment.stated import (
    median_of,
    pairs_beside_stated,
    record_stated,
    use_stated,
)
from fishref.options.shared import STATED, IntervalOptions
from fishref.results.findings import Findings
from fishref.stock.model import StockData

_WILD = 1.5


@dataclass(frozen=True, eq=False)
class Slope:
    estimate: Estimate
    bound: Bound = FREE
    unfished: float | None = None  # the SSB per recruit that standardised it, unless it is stated
    curve: Curve | None = None
    at_lowest: Estimate | None = None  # spawners per spawner at the lowest SSB observed
    cause: str = YOUNG_SPARED  # of a limit that is beyond experience
    spr0: float | None = None  # per recruit, where the slope is estimated from the series


def find_slopes(
    data: StockData, out: Findings, options: IntervalOptions, asked: Sequence[str], lowest: int = 6
) -> dict[str, Slope]:
    """The slopes that are stated or can be estimated, in the order of the estimators."""
    estimators = [name for name in asked if name != STATED]
    stated = {name: value for name in estimators if (value := getattr(data.life.slope, name))}
    slopes = {name: Slope(Estimate(value)) for name, value in stated.items()}
    for name in stated:
        out.assume(f"{name}_slope", "as stated in life_history.slope, so it has no interval")
        if data.series:
            out.warn(
                f"`life_history.slope.{name}` was used in place of an estimate from the series."
            )
    wanted = [name for name in estimators if name not in stated]
    fittable = bool(wanted and data.series)
    if data.stated_curve or STATED in asked:
        slopes[STATED] = _stated_slope(data, out)
        if fittable:
            fittable = not lacks_unfished(data) and bool(pairs_beside_stated(data, out, "a slope"))
    if fittable:
        slopes |= _estimate(data, out, wanted, options, lowest)
    if not slopes:
        missing = [f"{data.lacks_series()[0]}, or life_history.slope.{estimators[0]}"]
        data.require(missing, "a slope at the origin")
    for name, slope in slopes.items():
        if name != STATED or slope.unfished:  # a steepness has no unit to get wrong
            check_slope(out, slope.estimate.value, name)
    return {name: slopes[name] for name in (STATED, *estimators) if name in slopes}


def _stated_slope(data: StockData, out: Findings) -> Slope:
    stated = data.stated_curve
    if stated and "steepness" in stated.parameters:
        record_stated(stated, out)
        return Slope(median_of(stated.curves(1.0).alpha))
    slopes = use_stated(data, out).alpha
    unfished = use_unfished(data, out, "a standardised slope").ssb_per_recruit
    return Slope(median_of(slopes * unfished), unfished=unfished)


def _estimate(
    data: StockData, out: Findings, estimators: list[str], options: IntervalOptions, lowest: int
) -> dict[str, Slope]:
    pairs = use_pairs(data, out, "a slope", logs=RICKER in estimators)
    unfished = use_unfished(data, out, "a standardised slope")
    resampling, per_recruit = Resampling.begin(data, out, pairs, options), unfished.ssb_per_recruit
    slopes, statistics = {}, {}
    if RICKER in estimators:
        slopes[RICKER] = _ricker_slope(data, out, resampling, per_recruit)
    else:
        check_series(out, resampling)
    for name in [name for name in estimators if name != RICKER]:
        count, regression = min(lowest, len(pairs)), name == "origin"
        statistics[name] = partial(myers.slope_of_lowest, lowest=count, regression=regression)
        rule = "regression through the origin on" if regression else "median R/S of"
        out.assume(f"{name}_slope", f"{rule} the {count} pairs of lowest SSB")
    for name, rate in resampling.estimates(out, statistics).items() if statistics else ():
        slopes[name] = Slope(rate * per_recruit, unfished=per_recruit)
    return {name: replace(slope, spr0=unfished.spr) for name, slope in slopes.items()}


def _ricker_slope(
    data: StockData, out: Findings, resampling: Resampling, per_recruit: float
) -> Slope:
    require_contrast(data, resampling.pairs)
    median = resampling.fit(out, RICKER)
    check_series(out, resampling, [median.best])
    fit, (lowest, _) = median.mean(), lowest_ssb(data)
    out.assume("ricker_slope", "at the origin of the mean Ricker curve, lognormal errors")
    if (lift := np.exp(fit.best.variance / 2)) > _WILD:
        out.warn(
            f"Recruitment varies so much that the Ricker slope, which is a mean, is {lift:.2g} "
            "times the median. The stock may dwindle well below that Flim; compare the Fcrash of "
            "msy."
        )
    slope = fit.estimate(lambda curve: curve.alpha) * per_recruit
    at_lowest = fit.estimate(lambda curve: recruits(curve, lowest) / lowest) * per_recruit
    return Slope(
        slope, bound_of(fit), per_recruit, fit.best, at_lowest, why_so_high(fit.best, lowest)
    )


def slope_values(data: StockData, out: Findings, estimators: Sequence[str]) -> dict[str, float]:
    """The slopes alone, with no draws and nothing recorded."""
    exact = IntervalOptions(**IntervalOptions.check("", {"bootstrap": 0}))
    slopes = find_slopes(data, out.aside(), exact, estimators)
    return {name: slope.estimate.value for name, slope in slopes.items() if name in estimators}
