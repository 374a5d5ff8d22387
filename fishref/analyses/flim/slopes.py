"""The standardised slope at the origin, by each of Myers' estimators."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from fishref.analyses.common.fitted_curves import bound_of
from fishref.analyses.common.pairs import require_contrast, use_pairs
from fishref.analyses.common.resampling import Resampling
from fishref.analyses.common.schedule import use_unfished
from fishref.analyses.common.series_warnings import check_series, check_slope
from fishref.engine import myers
from fishref.engine.curves import RICKER, Curve
from fishref.engine.estimate import FREE, Bound, Estimate
from fishref.results.findings import Findings
from fishref.stock.model import SERIES_KEYS, StockData

_WILD = 1.5


@dataclass(frozen=True)
class Slope:
    estimate: Estimate
    bound: Bound = FREE
    unfished: float | None = None  # the SSB per recruit that standardised it, unless it is stated
    curve: Curve | None = None


def find_slopes(
    data: StockData, out: Findings, estimators: Sequence[str], lowest: int, resampling: Resampling
) -> dict[str, Slope]:
    """The slopes that are stated or can be estimated, in the order of `estimators`."""
    stated = {name: value for name in estimators if (value := getattr(data.life.slope, name))}
    slopes = {name: Slope(Estimate(value)) for name, value in stated.items()}
    for name in stated:
        out.assume(f"{name}_slope", "as stated in life_history.slope, so it has no interval")
        if data.series:
            out.warn(
                f"`life_history.slope.{name}` was used in place of an estimate from the series."
            )
    wanted = [name for name in estimators if name not in stated]
    if wanted and data.series:
        slopes |= _estimate(data, out, wanted, lowest, resampling)
    if not slopes:
        data.require(
            [f"{SERIES_KEYS}, or life_history.slope.{estimators[0]}"], "a slope at the origin"
        )
    for name, slope in slopes.items():
        check_slope(out, slope.estimate.value, name)
    return {name: slopes[name] for name in estimators if name in slopes}


def _estimate(
    data: StockData, out: Findings, estimators: list[str], lowest: int, resampling: Resampling
) -> dict[str, Slope]:
    pairs = use_pairs(data, out, "a slope", logs=RICKER in estimators)
    unfished = use_unfished(data, out, "a standardised slope")
    out.add("spr0", unfished.spr, unit="" if data.life.semelparous else None)
    resampling.record(data, out, pairs)
    slopes, per_recruit = {}, unfished.ssb_per_recruit
    for name in estimators:
        if name == RICKER:
            require_contrast(data, pairs)
            fit = resampling.fit(pairs, RICKER).mean()
            slope = fit.estimate(lambda curve: curve.alpha) * per_recruit
            slopes[name] = Slope(slope, bound_of(fit), per_recruit, fit.best)
            out.assume("ricker_slope", "at the origin of the mean Ricker curve, lognormal errors")
            check_series(out, pairs, fit.best, resampling)
            if (lift := np.exp(fit.best.sigma**2 / 2)) > _WILD:
                out.warn(
                    "Recruitment varies so much that the Ricker slope, which is a mean, is "
                    f"{lift:.2g} times the median. The stock may dwindle well below that Flim; "
                    "compare the Fcrash of msy."
                )
            continue
        of_lowest = partial(myers.slope_of_lowest, lowest=lowest, regression=name == "origin")
        rate = partial(of_lowest, pairs.ssb, pairs.recruits)
        slopes[name] = Slope(resampling.estimate(pairs, rate) * per_recruit, unfished=per_recruit)
        rule = "median R/S of" if name == "median" else "regression through the origin on"
        out.assume(f"{name}_slope", f"{rule} the {min(lowest, len(pairs))} pairs of lowest SSB")
    return slopes
