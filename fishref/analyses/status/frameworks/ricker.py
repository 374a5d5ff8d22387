"""The Ricker curves behind the salmon frameworks: those stated, or else a fit's posterior."""

from typing import NamedTuple

import numpy as np

from fishref.analyses.common.fitted_curves import fit_models, why_at_bound
from fishref.analyses.common.future_recruits import for_the_future
from fishref.analyses.common.options import IntervalOptions
from fishref.analyses.common.pairs import use_pairs
from fishref.analyses.common.stated import over_draws, use_stated
from fishref.analyses.status.framework import Found
from fishref.analyses.status.frameworks.shared import schedule
from fishref.analyses.status.points import Points
from fishref.engine.arrays import FloatArray
from fishref.engine.curves import RICKER, Curve
from fishref.engine.equilibrium import msy_points

_DOOMED = "the stock cannot replace itself unfished"


class Ricker(NamedTuple):
    draws: Curve
    s_msy: FloatArray  # of each draw
    points: dict[str, Found]


def ricker(p: Points, mean: bool) -> Ricker:
    data, kind = p.data, "mean" if mean else "median"
    if not data.life.semelparous:
        p.require("life_history.semelparous: true, if these are salmon")
    p.out.assume("curve", "the mean, median x exp(sigma^2 / 2)" if mean else "the median")

    def points(curves: Curve) -> dict[str, FloatArray]:
        return msy_points(curves, p.once(schedule), salmon=True)

    if data.stated_curve and data.stated_curve.model == RICKER:
        if not data.stated_curve.has_scale:
            p.require("recruitment.r0")
        draws, doubt, how = use_stated(data, p.out, mean), "", f"under the stated {kind} curve"
        if mean and not draws.sigma.any():
            p.out.warn("The stated curve has no sigma, so it was taken to be the mean curve.")
        found = over_draws(draws, points)
    else:
        if not data.series:
            p.require(f"{data.lacks_series()[0]}, or a Ricker curve as recruitment.draws")
        options = IntervalOptions.check("", {"bootstrap": p.replicates, "seed": p.seed})
        pairs = use_pairs(for_the_future(data), p.out, "a Ricker curve")
        fit = fit_models(data, p.out, pairs, [RICKER], IntervalOptions(**options))[RICKER]
        fit, how = fit.mean() if mean else fit, f"under the fitted {kind} Ricker curve"
        draws, found = fit.draws, fit.estimates(points)
        doubt = why_at_bound(fit.best) if fit.best.at_bound else ""
    each = found["s_msy"].draws if found["s_msy"].draws.size else np.array([found["s_msy"].value])
    if found["f_crash"].value == 0 or doubt:
        return Ricker(draws, each, dict.fromkeys(found, Found(np.nan, how, doubt or _DOOMED)))
    return Ricker(draws, each, {q: Found.of_draws(own, how, _DOOMED) for q, own in found.items()})
