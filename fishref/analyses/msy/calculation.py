"""The calculation of `msy`."""

from functools import partial

import numpy as np

from fishref.analyses.common import recruit_points
from fishref.analyses.common.fishing import add_current_f
from fishref.analyses.common.fitted_curves import bound_of, fit_models, why_at_bound, why_so_high
from fishref.analyses.common.pairs import lowest_ssb, use_pairs
from fishref.analyses.common.schedule import lacks_yield, use_stock_schedule
from fishref.analyses.common.series_warnings import check_extrapolation, check_slope
from fishref.analyses.declaration import with_keywords
from fishref.analyses.msy import ANALYSIS, MsyOptions
from fishref.engine import equilibrium, per_recruit
from fishref.engine.arrays import FloatArray
from fishref.engine.curves import HOCKEY_STICK, RICKER, Curve
from fishref.engine.estimate import Estimate
from fishref.engine.fit import Fit
from fishref.engine.per_recruit import F_LIMIT, Schedule
from fishref.results.findings import Findings, share_of
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData

_AT_MSY = ("f_msy", "msy", "ssb_msy", "u_msy", "s_msy", "s_gen")
_RISING = f"equilibrium yield has no peak at any F up to {F_LIMIT:g}"


def lacks(data: StockData) -> list[str]:
    return lacks_yield(data, "catch")


@with_keywords(MsyOptions)
def msy(stock: Stock, options: MsyOptions) -> Result:
    """Find Fmsy, MSY and their kin at equilibrium; for salmon also Umsy, Smsy and Sgen.

    Args:
        stock: A stock with a series, and either tables at age or `life_history.semelparous`.

    Returns:
        The points, with the model as basis, and the table `curve`.
    """
    data, out = ANALYSIS.begin(stock, options.level)
    salmon = data.life.semelparous
    data.require(lacks_yield(data, options.yield_), "the maximum sustainable yield")
    pairs = use_pairs(data, out, "a stock-recruit fit")
    schedule = use_stock_schedule(data, out, "the maximum sustainable yield", options.yield_)
    fits = fit_models(data, out, pairs, options.model, options)
    fits = {name: fit.mean() if options.mean else fit for name, fit in fits.items()}
    out.assume("curve", "the mean, median x exp(sigma^2 / 2)" if options.mean else "the median")
    reach = [add_current_f(data, out)] if not salmon else []
    lowest, year = lowest_ssb(data)
    out.add("ssb_loss", lowest, note=f"in {year}")
    for fit in fits.values():
        found = fit.estimates(
            partial(_points, schedule=schedule, salmon=salmon, limits=fit.posterior)
        )
        _add_points(out, fit, found, salmon, options.mean, lowest)
        model = fit.best.model
        if model in (RICKER, HOCKEY_STICK):
            check_slope(out, float(fit.best.alpha * per_recruit.spr(schedule, 0.0)), model)
        check_extrapolation(out, pairs, found["ssb_msy"].value, f"Under the {model} curve")
        reach += [found["f_msy"].value, min(found["f_crash"].value, 5 * found["f_msy"].value)]
    axis = recruit_points.f_axis(*reach, reach=1.1)
    for name, fit in fits.items():
        ssb = equilibrium.equilibrium_ssb(fit.best, per_recruit.spr(schedule, axis))
        catch = equilibrium.equilibrium_yield(fit.best, schedule, axis)
        out.table("curve", {"basis": name, "f": axis, "yield": catch, "ssb": ssb})
    return out.result()


def _points(curve: Curve, schedule: Schedule, salmon: bool, limits: bool) -> dict[str, FloatArray]:
    """With `limits`, a proportional line has the Fmsy that curves of its slope all share.

    Leaving such draws out would cut the low end off the interval.
    """
    crash = equilibrium.crash(curve, schedule)
    f = equilibrium.f_msy(curve.bent() if limits else curve, schedule, crash)
    at = np.nan_to_num(f, posinf=0)
    ssb = equilibrium.equilibrium_ssb(curve, per_recruit.spr(schedule, at))
    catch = np.where(ssb == np.inf, np.inf, equilibrium.equilibrium_yield(curve, schedule, at))
    ssb, catch = (np.where(f == np.inf, np.nan, values) for values in (ssb, catch))
    unfished = per_recruit.spr(schedule, 0.0)
    found = {
        "f_msy": np.where(crash == 0, 0.0, f),
        "msy": catch,
        "ssb_msy": ssb,
        "ssb_unfished": equilibrium.equilibrium_ssb(curve, unfished),
        "f_crash": crash,
        "ssb_half_rmax": equilibrium.ssb_at_half_of_most_recruits(curve),
    }
    if salmon:
        parents = equilibrium.ssb_for_recruits(curve, ssb / unfished, ssb)
        parents = np.where((ssb == 0) | (ssb == np.inf), ssb, parents)
        found |= {"u_msy": -np.expm1(-found["f_msy"]), "s_msy": ssb, "s_gen": parents}
    return found


def _add_points(
    out: Findings, fit: Fit, found: dict[str, Estimate], salmon: bool, mean: bool, lowest: float
) -> None:
    curve, crash, peak = fit.best, found["f_crash"], found["f_msy"].value
    no_peak = crash.value == 0 or np.isinf(peak) or bool(curve.proportional and fit.posterior)
    add = partial(out.add, basis=curve.model, bound=bound_of(fit), cause=why_so_high(curve, lowest))
    reason = _RISING if np.isinf(peak) else why_at_bound(curve)
    reason = "the stock cannot replace itself unfished" if crash.value == 0 else reason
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
