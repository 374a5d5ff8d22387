"""The standardised slope at the origin, by each of Myers' estimators."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fishref.analyses import evidence
from fishref.analyses.cautions import check_series
from fishref.analyses.evidence import Resampling
from fishref.analyses.findings import Findings
from fishref.analyses.fitting import why_at_bound
from fishref.engine import myers
from fishref.engine.arrays import BoolArray, FloatArray
from fishref.engine.curves import RICKER
from fishref.engine.fit import fit_curve
from fishref.stock.model import SERIES_KEYS, StockData

_WILD = 1.5


@dataclass(frozen=True)
class Slope:
    """The estimate followed by its draws, and which of them rest on a fit at a bound."""

    values: FloatArray
    bound: BoolArray | bool = False
    at_bound: str = ""


def find_slopes(
    data: StockData, out: Findings, estimators: Sequence[str], lowest: int, resampling: Resampling
) -> dict[str, Slope]:
    """The slopes that are stated or can be estimated, in the order of `estimators`."""
    stated = {name: value for name in estimators if (value := getattr(data.life.slope, name))}
    slopes = {name: Slope(np.array([value])) for name, value in stated.items()}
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
        evidence.check_slope(out, slope.values[0], name)
    return {name: slopes[name] for name in estimators if name in slopes}


def _estimate(
    data: StockData, out: Findings, estimators: list[str], lowest: int, resampling: Resampling
) -> dict[str, Slope]:
    pairs = evidence.use_pairs(data, out, "a slope", logs=RICKER in estimators)
    unfished = evidence.use_unfished(data, out, "a standardised slope")
    out.add("spr0", unfished.spr, unit="" if data.life.semelparous else None)
    out.sketch |= {"replacement": 1 / unfished.ssb_per_recruit, "lowest": lowest}
    resampling.record(data, out, pairs)
    slopes = {}
    for name in estimators:
        batches = resampling.batches(pairs)
        if name == RICKER:
            evidence.require_contrast(data, pairs)
            curve = fit_curve(
                RICKER, "lognormal", pairs.years, pairs.ssb, pairs.recruits, batches
            ).mean()
            slopes[name] = Slope(
                curve.alpha * unfished.ssb_per_recruit, curve.at_bound, why_at_bound(curve)
            )
            out.assume("ricker_slope", "at the origin of the mean Ricker curve, lognormal errors")
            out.sketch["ricker"] = curve[0]
            check_series(out, pairs, curve[0], resampling)
            if (lift := np.exp(curve.sigma[0] ** 2 / 2)) > _WILD:
                out.warn(
                    "Recruitment varies so much that the Ricker slope, which is a mean, is "
                    f"{lift:.2g} times the median. The stock may dwindle well below that Flim; "
                    "compare the Fcrash of msy."
                )
            continue
        rates = [
            myers.slope_of_lowest(pairs.ssb, pairs.recruits, w, lowest, name == "origin")
            for w in batches
        ]
        slopes[name] = Slope(np.concatenate(rates) * unfished.ssb_per_recruit)
        rule = "median R/S of" if name == "median" else "regression through the origin on"
        out.assume(f"{name}_slope", f"{rule} the {min(lowest, len(pairs))} pairs of lowest SSB")
    return slopes
