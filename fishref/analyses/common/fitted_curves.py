"""Stock-recruit fits with their bootstrap draws, for the analyses that rest on them."""

from collections.abc import Sequence

from fishref.analyses.common.pairs import require_contrast
from fishref.analyses.common.resampling import Resampling
from fishref.analyses.common.series_warnings import check_series
from fishref.engine.curves import FORMULAS, HOCKEY_STICK, Curve
from fishref.engine.estimate import Bound
from fishref.engine.fit import Fit
from fishref.results.findings import Findings
from fishref.stock.model import StockData
from fishref.stock.series import Pairs


def fit_models(
    data: StockData,
    out: Findings,
    pairs: Pairs,
    models: Sequence[str],
    resampling: Resampling,
    errors: str = "lognormal",
) -> dict[str, Fit]:
    require_contrast(data, pairs)
    for model in models:
        out.assume(model, FORMULAS[model])
    described = "lognormal, with AR(1) between years" if errors == "ar1" else errors
    out.assume("errors", described)
    resampling.record(
        data, out, pairs, "steps from one year to the next" if errors == "ar1" else "pairs"
    )
    fits = {model: resampling.fit(pairs, model, errors) for model in models}
    best = min((fit.best for fit in fits.values()), key=lambda curve: float(curve.sigma))
    check_series(out, pairs, best, resampling, streaks_fitted=errors == "ar1")
    return fits


def bound_of(fit: Fit) -> Bound:
    return Bound(why_at_bound(fit.best), bool(fit.best.at_bound), fit.draws.at_bound)


def why_at_bound(curve: Curve) -> str:
    """The reason to give when a curve is at a bound."""
    if curve.proportional:
        if curve.model == HOCKEY_STICK:
            return "the fit is a proportional line, with its breakpoint at or above the highest SSB"
        return "the fit is a proportional line, so the data show no density dependence"
    if not curve.flat:
        return "gamma is at a limit of its range"
    if curve.model == HOCKEY_STICK:
        return "the fit is a flat line, with its breakpoint at or below the lowest SSB"
    return (
        "the fit has no finite slope at the origin, so the data do not show where recruitment fails"
    )
