"""The calculation of `msy`."""

from functools import partial

import numpy as np

from fishref.analyses.common import recruit_points
from fishref.analyses.common.fishing import add_current_f
from fishref.analyses.common.fitted_curves import bound_of, fit_models, why_at_bound, why_so_high
from fishref.analyses.common.options import STATED
from fishref.analyses.common.pairs import lowest_ssb
from fishref.analyses.common.schedule import lacks_yield, use_stock_schedule
from fishref.analyses.common.series_warnings import check_extrapolation, check_slope
from fishref.analyses.common.stated import over_draws, pairs_beside_stated, use_stated
from fishref.analyses.declaration import with_keywords
from fishref.analyses.msy import ANALYSIS, MsyOptions
from fishref.engine import equilibrium, per_recruit
from fishref.engine.arrays import quantile
from fishref.engine.curves import HOCKEY_STICK, RICKER, Curve
from fishref.engine.estimate import Estimate
from fishref.engine.fit import Fit
from fishref.engine.per_recruit import F_LIMIT
from fishref.results.findings import Findings, share_of
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData

_AT_MSY = ("f_msy", "msy", "ssb_msy", "u_msy", "s_msy", "s_gen", "recruits_msy")
_RECRUITS = ("recruits_msy", "recruits_unfished")
_RATES = ("f_msy", "u_msy", "f_crash")
_DOOMED = "the stock cannot replace itself unfished"
_RISING = f"equilibrium yield has no peak at any F up to {F_LIMIT:g}"


def lacks(data: StockData) -> list[str]:
    return lacks_yield(data, "catch")


@with_keywords(MsyOptions)
def msy(stock: Stock, options: MsyOptions) -> Result:
    """Find Fmsy, MSY and their kin at equilibrium; for salmon also Umsy, Smsy and Sgen.

    Args:
        stock: A stock with a series or a stated curve, and tables at age unless it is semelparous.

    Returns:
        The points, with the model as basis, and the table `curve`.
    """
    data, out = ANALYSIS.begin(stock, options.level)
    salmon = data.life.semelparous
    data.require(lacks_yield(data, options.yield_), "the maximum sustainable yield")
    models = [model for model in options.model if model != STATED]
    pairs = pairs_beside_stated(data, out, "a stock-recruit fit") if models else None
    schedule = use_stock_schedule(data, out, "the maximum sustainable yield", options.yield_)
    fits = fit_models(data, out, pairs, models, options) if pairs else {}
    if fits:
        out.assume("curve", "the mean, median x exp(sigma^2 / 2)" if options.mean else "the median")
    reach = [add_current_f(data, out)] if not salmon else []
    if pairs:
        lowest, year = lowest_ssb(data)
        out.add("ssb_loss", lowest, note=f"in {year}")
    points = partial(equilibrium.msy_points, schedule=schedule, salmon=salmon)
    curves, every = dict[str, Curve](), []
    if data.stated_curve or STATED in options.model:
        curves[STATED] = use_stated(data, out)
        every.append(over_draws(curves[STATED], points))
        _add_stated(data, out, every[-1])
    for model, fit in fits.items():
        assert pairs is not None
        fit = fit.mean() if options.mean else fit
        found = fit.estimates(partial(points, limits=fit.posterior))
        found = {q: v for q, v in found.items() if data.stated_curve or q not in _RECRUITS}
        _add_points(out, fit, found, salmon, options.mean, lowest)
        if model in (RICKER, HOCKEY_STICK):
            check_slope(out, float(fit.best.alpha * per_recruit.spr(schedule, 0.0)), model)
        check_extrapolation(out, pairs, found["ssb_msy"].value, f"Under the {model} curve")
        curves[model] = fit.best[None]
        every.append(found)
    for found in every:
        reach += [found["f_msy"].value, min(found["f_crash"].value, 5 * found["f_msy"].value)]
    axis = recruit_points.f_axis(*reach, reach=1.1)
    for name, own in curves.items():
        ssb = equilibrium.equilibrium_ssb(own, per_recruit.spr(schedule, axis[:, None]))
        catch = equilibrium.equilibrium_yield(own, schedule, axis[:, None])
        middle = {"yield": quantile(catch, 0.5), "ssb": quantile(ssb, 0.5)}
        out.table("curve", {"basis": name, "f": axis} | middle)
    return out.result()


def _add_stated(data: StockData, out: Findings, found: dict[str, Estimate]) -> None:
    assert data.stated_curve is not None
    crash, peak = found["f_crash"].value, found["f_msy"].value
    if not data.stated_curve.has_scale:
        out.assume("scale", "with no r0, table `curve` is for one unfished recruit")
    for name, values in found.items():
        f = crash if name == "f_crash" else peak if name in _AT_MSY else 0.0
        if name not in _RATES and not data.stated_curve.has_scale:
            out.skip(name, ["recruitment.r0"], STATED)
        elif name in _AT_MSY and (crash == 0 or np.isinf(peak)):
            out.add(name, np.nan, STATED, undefined=_DOOMED if crash == 0 else _RISING)
        else:
            unit = "<recruits>" if data.life.semelparous and name == "msy" else None
            out.add(name, values, STATED, unit=unit, at_f=f)


def _add_points(
    out: Findings, fit: Fit, found: dict[str, Estimate], salmon: bool, mean: bool, lowest: float
) -> None:
    curve, crash, peak = fit.best, found["f_crash"], found["f_msy"].value
    no_peak = crash.value == 0 or np.isinf(peak) or bool(curve.proportional and fit.posterior)
    add = partial(out.add, basis=curve.model, bound=bound_of(fit), cause=why_so_high(curve, lowest))
    reason = _RISING if np.isinf(peak) else why_at_bound(curve)
    reason = _DOOMED if crash.value == 0 else reason
    notes = []
    if (doomed := crash.draws == 0).any():
        notes.append(
            f"in {share_of(doomed)} of draws the stock cannot replace itself, and they count as 0"
        )
    if curve.model == HOCKEY_STICK and peak == crash.value and not no_peak:
        notes.append("yield peaks at the very F of collapse, so that F is no safe target")
    elif curve.model == HOCKEY_STICK:
        notes.append("recruitment is level there, so Fmsy is Fmax")
    for name, values in found.items():
        if name not in _AT_MSY:
            differs = name == "f_crash" and curve.model == RICKER and not mean
            own = "flim gives that of the mean Ricker curve" if differs else ""
            f = crash.value if name == "f_crash" else 0.0
            add(name, values, note=own, undefined="the curve rises without end", at_f=f)
        elif no_peak and name in ("f_msy", "u_msy") and fit.posterior:
            add(name, np.nan, undefined=reason, interval=values.interval(out.level))
        elif crash.value == 0 or np.isinf(peak):
            add(name, np.nan, undefined=reason)
        else:
            unit = "<recruits>" if salmon and name == "msy" else None
            add(name, values, note="; ".join(notes), undefined=reason, unit=unit, at_f=peak)
