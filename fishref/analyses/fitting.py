"""Stock-recruit fits with their bootstrap draws, for the analyses that rest on them."""

from collections.abc import Sequence

from fishref.analyses.cautions import check_series
from fishref.analyses.evidence import Resampling, require_contrast
from fishref.analyses.findings import Findings
from fishref.engine.curves import FORMULAS, HOCKEY_STICK, Curve
from fishref.engine.fit import fit_curve
from fishref.stock.model import StockData
from fishref.stock.series import Pairs


def fit_models(
    data: StockData,
    out: Findings,
    pairs: Pairs,
    models: Sequence[str],
    resampling: Resampling,
    errors: str = "lognormal",
) -> dict[str, Curve]:
    """For each model, the fit to the data followed by the fit to each draw."""
    require_contrast(data, pairs)
    for model in models:
        out.assume(model, FORMULAS[model])
    described = "lognormal, with AR(1) between years" if errors == "ar1" else errors
    out.assume("errors", described)
    resampling.record(
        data, out, pairs, "steps from one year to the next" if errors == "ar1" else "pairs"
    )
    fits = {
        model: fit_curve(
            model, errors, pairs.years, pairs.ssb, pairs.recruits, resampling.batches(pairs)
        )
        for model in models
    }
    best = min((curve[0] for curve in fits.values()), key=lambda curve: float(curve.sigma))
    check_series(out, pairs, best, resampling, streaks_fitted=errors == "ar1")
    return fits


def why_at_bound(curve: Curve) -> str:
    """The reason to give when the first fit in `curve` is at a bound."""
    if curve.proportional[0]:
        if curve.model == HOCKEY_STICK:
            return "the fit is a proportional line, with its breakpoint at or above the highest SSB"
        return "the fit is a proportional line, so the data show no density dependence"
    if not curve.flat[0]:
        return "gamma is at a limit of its range"
    if curve.model == HOCKEY_STICK:
        return "the fit is a flat line, with its breakpoint at or below the lowest SSB"
    return (
        "the fit has no finite slope at the origin, so the data do not show where recruitment fails"
    )
