"""Draws of an assessment's estimates, from its own errors."""

from collections.abc import Mapping

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.engine.sampling import normal_errors
from fishref.phrases import listing
from fishref.results.findings import Findings
from fishref.stock.model import StockData
from fishref.stock.uncertainty import Errors

UNCERTAINTY_KEYS = "the assessment's error, as in uncertainty.cv: {ssb: 0.2, f: 0.15}"
_STREAM = 7


def drawn_values(
    data: StockData, errors: Errors, own: Mapping[str, float], count: int, seed: int
) -> dict[str, FloatArray]:
    """`count` draws of each name in `errors`. Rows of draws serve in turn.

    `own` has the stock's estimate of each, or NaN. One that the errors give outranks it.
    """
    if errors.draws is not None:
        return dict(
            zip(errors.names, errors.draws[np.arange(count) % len(errors.draws)].T, strict=True)
        )
    assert errors.covariance is not None
    estimates = np.array([own[name] for name in errors.names])
    if errors.estimates is not None:
        estimates = np.where(np.isnan(errors.estimates), estimates, errors.estimates)
    if unknown := [name for name, v in zip(errors.names, estimates, strict=True) if np.isnan(v)]:
        names = listing(unknown, most=4)
        cause = f"{errors.source} has an error for {names}, with no estimate in that year"
        raise data.error(
            "uncertainty.covariance", cause, "Correct the year, or add a column `estimate`"
        )
    logs = normal_errors(errors.covariance, count, np.random.default_rng([seed, _STREAM]))
    return dict(zip(errors.names, (estimates * np.exp(logs)).T, strict=True))


def drawn_names(errors: Errors) -> str:
    """What is drawn, in words."""
    words = {"n": "numbers at age", "f": "F at age"}
    if errors.at_age:
        return listing(dict.fromkeys(words[name[0]] for name in errors.names))
    return listing(
        {"ssb": "SSB", "f": "F", "ssb_unfished": "unfished SSB"}[n] for n in errors.names
    )


def record_unused_weight(data: StockData, out: Findings) -> None:
    """For a stock that is analysed alone."""
    if data.uncertainty.weight != 1:
        out.assume("unused", "uncertainty.weight, except with --ensemble")


def record_left_out(out: Findings) -> None:
    out.assume(
        "not_drawn",
        "error in the model itself, retrospective bias, and changes in M, weights and maturity",
    )
