"""Warnings about series whose fits mislead. docs/validation.md has the evidence."""

import numpy as np

from fishref.analyses.common.resampling import Resampling
from fishref.engine import curves, fit
from fishref.engine.curves import Curve
from fishref.results.findings import Findings
from fishref.stock.series import RELIABLE_PAIRS, Pairs

# The greatest of the 177 slopes in Table 1 of Myers, Mertz and Fowlow (1995) is 115.
_IMPLAUSIBLE_SLOPE = 300
_STREAKY = 0.25
_NARROW = 4
_SHORT = 25
_BLOCK = 5


def check_series(
    out: Findings, pairs: Pairs, curve: Curve, resampling: Resampling, streaks_fitted: bool = False
) -> None:
    """`curve` is one fit to the pairs, whose residuals are looked at."""
    if curve.perfect or not pairs.recruits.all():
        return
    if (span := pairs.ssb.max() / pairs.ssb.min()) < _NARROW:
        out.warn(
            f"The highest SSB is only {span:.2g} times the lowest. The slope at the origin then "
            "tends to come out too high, and so do Flim and Fmsy."
        )
    if not resampling.draws:
        return
    rho = fit.autocorrelation(
        pairs.years, np.log(pairs.recruits / curves.recruits(curve, pairs.ssb))
    )
    if rho > _STREAKY and not streaks_fitted:
        block = min(_BLOCK, Resampling.longest_block(pairs))
        remedy = "Blocks make up for only part of that."
        if resampling.block < block:
            remedy = f"--block {block} makes up for part of that."
        out.warn(f"Good and bad years come in streaks, so the intervals are too narrow. {remedy}")
    elif RELIABLE_PAIRS <= len(pairs) < _SHORT:
        out.warn(
            f"With under {_SHORT} pairs, streaks of good and bad years can go unseen, so the "
            "intervals may be too narrow."
        )


def check_slope(out: Findings, slope: float, basis: str) -> None:
    """Warn of a standardised slope that points to a mistake in the units."""
    if slope <= 1:
        out.warn(
            f"The {basis} slope is {slope:.3g} spawners per spawner, so the stock cannot replace "
            "itself even unfished. If that is implausible, check `units`."
        )
    elif _IMPLAUSIBLE_SLOPE < slope < np.inf:
        out.warn(
            f"The {basis} slope is {slope:,.0f} spawners per spawner, which is implausible. "
            "Check `units`: recruits x weight must give the unit of SSB."
        )
