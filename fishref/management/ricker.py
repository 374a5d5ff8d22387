"""The Ricker curves behind the salmon frameworks: those stated, or else a fit's posterior."""

from typing import NamedTuple

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.engine.curves import RICKER, Curve
from fishref.engine.equilibrium import msy_points
from fishref.management.derivations import of_draws, schedule
from fishref.management.points import Points
from fishref.modelling.recruitment.fitted_curves import LEAST_SQUARES, fit_models, why_at_bound
from fishref.modelling.recruitment.future_recruits import for_the_future
from fishref.modelling.recruitment.pairs import use_pairs
from fishref.modelling.recruitment.stated import over_draws, use_stated
from fishref.results.point import ReferencePoint

_DOOMED = "the stock cannot replace itself unfished"


class Ricker(NamedTuple):
    draws: Curve
    s_msy: FloatArray  # of each draw
    points: dict[str, ReferencePoint]


def ricker(points: Points, mean: bool) -> Ricker:
    data, kind = points.data, "mean" if mean else "median"
    if not data.life.semelparous:
        stated = data.stated_curve and data.stated_curve.model == RICKER
        points.require(
            *([] if stated else data.lacks_series()),
            "life_history.semelparous: true, if these are salmon",
        )
    described = "the mean, median x exp(sigma^2 / 2)" if mean else "the median"
    is_stated = data.stated_curve and data.stated_curve.model == RICKER
    by_squares = points.options.errors == "normal" and not is_stated
    points.out.assume("curve", LEAST_SQUARES if by_squares else described)

    def solve(curves: Curve) -> dict[str, FloatArray]:
        return msy_points(curves, points.once(schedule), salmon=True)

    if data.stated_curve and data.stated_curve.model == RICKER:
        if not data.stated_curve.has_scale:
            points.require("recruitment.r0")
        draws, doubt, how = use_stated(data, points.out, mean), "", f"under the stated {kind} curve"
        if mean and not draws.sigma.any():
            points.out.warn("The stated curve has no sigma, so it was taken to be the mean curve.")
        found = over_draws(draws, solve)
    else:
        if not data.series:
            points.require(
                f"{data.lacks_series()[0]}, or recruitment.draws and recruitment.model: ricker"
            )
        if data.stated_curve:
            points.out.warn(
                f"The stated curve is a {data.stated_curve.model}, and these points need a "
                "Ricker. So `recruitment` is not used, and a Ricker was fitted in its place."
            )
        errors = points.options.errors
        points.use_option("errors")
        logs = errors != "normal"
        pairs = use_pairs(for_the_future(data), points.out, "a Ricker curve", logs=logs)
        fit = fit_models(data, points.out, pairs, [RICKER], points.intervals, errors)[RICKER]
        if mean and logs:  # least squares gives the mean curve already
            fit = fit.mean()
        how = f"under the fitted {kind if logs else 'least-squares'} Ricker curve"
        draws, found = fit.draws, fit.estimates(solve)
        doubt = why_at_bound(fit.best) if fit.best.at_bound else ""
    each = found["s_msy"].draws if found["s_msy"].draws.size else np.array([found["s_msy"].value])
    if found["f_crash"].value == 0 or doubt:
        return Ricker(
            draws, each, dict.fromkeys(found, ReferencePoint(np.nan, how, (doubt or _DOOMED,)))
        )
    return Ricker(draws, each, {q: of_draws(points, own, how, _DOOMED) for q, own in found.items()})
