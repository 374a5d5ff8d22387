"""Taking the stock-recruit curve that a stock states."""

from collections.abc import Callable

import numpy as np

from fishref.engine.arrays import FloatArray, median
from fishref.engine.curves import Curve
from fishref.engine.estimate import Estimate
from fishref.errors import InputError
from fishref.modelling.biology.schedule import use_unfished
from fishref.modelling.recruitment.pairs import use_pairs
from fishref.phrases import listing
from fishref.results.findings import Findings
from fishref.stock.model import StockData
from fishref.stock.series import Pairs
from fishref.stock.stated_curve import StatedCurve

STATED_KEYS = (
    "recruitment.steepness and recruitment.r0 (or recruitment.draws and recruitment.model)"
)
_CURVES_AT_ONCE = 1000


def record_stated(
    stated: StatedCurve, out: Findings, mean: bool = False, noisy: bool = False
) -> None:
    if stated.source:
        count = len(next(iter(stated.parameters.values())))
        text = f"the {count:,} draws of {stated.source}; each result is their median"
    else:
        text = listing(f"{name} {values[0]:g}" for name, values in stated.parameters.items())
    correction = "" if mean else "; no lognormal correction"
    if stated.correction != 1 and (noisy or (mean and "sigma" in stated.parameters)):
        out.assume("unused", "recruitment.bias_correction, since the lognormal errors supply it")
    elif stated.correction != 1:
        correction = f"; times a bias correction of {stated.correction:g}"
    out.assume("stated", f"{stated.model}, with {text}{correction}")


def use_stated(data: StockData, out: Findings, mean: bool = False, noisy: bool = False) -> Curve:
    """A row of curves in the stock's units: the one that is stated, or each of its draws.

    `noisy` curves are to have lognormal errors drawn about them.
    """
    data.require([] if data.stated_curve else [STATED_KEYS], "a stated curve")
    assert data.stated_curve is not None
    record_stated(data.stated_curve, out, mean, noisy)
    unfished = use_unfished(data, out, "a stated curve").ssb_per_recruit
    by_errors = noisy or (mean and "sigma" in data.stated_curve.parameters)
    curves = data.stated_curve.curves(unfished, corrected=not by_errors)
    return curves.mean() if mean else curves


def over_draws(
    curves: Curve, function: Callable[[Curve], dict[str, FloatArray]]
) -> dict[str, Estimate]:
    """Each quantity's median over the curves, with those as its draws if there are several."""
    starts = range(0, len(curves.alpha), _CURVES_AT_ONCE)
    parts = [function(curves[start : start + _CURVES_AT_ONCE]) for start in starts]
    return {name: median_of(np.concatenate([part[name] for part in parts])) for name in parts[0]}


def median_of(values: FloatArray) -> Estimate:
    known = values[~np.isnan(values)]
    value = median(known) if 2 * len(known) > len(values) else np.nan
    return Estimate(value, values if len(values) > 1 else values[:0])


def pairs_beside_stated(
    data: StockData, out: Findings, purpose: str, logs: bool = True
) -> Pairs | None:
    """The pairs, which a stock with a stated curve can do without."""
    try:
        return use_pairs(data, out, purpose, logs=logs)
    except InputError as error:
        if data.stated_curve is None:
            raise
        if data.series:
            out.warn(f"Only the stated curve is used, and none is fitted: {error.cause}.")
        return None
