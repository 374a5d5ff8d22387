"""Fmsy and its kin at equilibrium, under the stated curve and each fitted one."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from fishref.engine import equilibrium, per_recruit
from fishref.engine.arrays import FloatArray, median
from fishref.engine.curves import HOCKEY_STICK, RICKER, Curve
from fishref.engine.estimate import Estimate
from fishref.engine.fit import Fit
from fishref.engine.per_recruit import F_LIMIT, Schedule
from fishref.engine.solve import find_root
from fishref.modelling.biology.schedule import lacks_yield, use_stock_schedule
from fishref.modelling.recruitment import fitted_curves
from fishref.modelling.recruitment.pairs import lowest_ssb
from fishref.modelling.recruitment.series_warnings import check_extrapolation, check_slope
from fishref.modelling.recruitment.stated import over_draws, pairs_beside_stated, use_stated
from fishref.modelling.reported import CLOSE, reported
from fishref.options.shared import STATED, IntervalOptions
from fishref.results.findings import Findings, share_of
from fishref.results.point import ReferencePoint
from fishref.stock.model import StockData

_AT_MSY = ("f_msy", "msy", "ssb_msy", "u_msy", "s_msy", "s_gen", "recruits_msy")
_RECRUITS = ("recruits_msy", "recruits_unfished")
RATES = ("f_msy", "u_msy", "f_crash")
_ON_OUR_CURVE = 0.01
_DOOMED = "the stock cannot replace itself unfished"
_RISING = f"equilibrium yield has no peak at any F up to {F_LIMIT:g}"


class Equilibria(NamedTuple):
    """`points` are by curve and then by quantity. With no r0, only the stated `RATES` are real."""

    schedule: Schedule
    lowest: tuple[float, int] | None  # SSB and its year, where there are pairs
    curves: dict[str, Curve]
    points: dict[str, dict[str, ReferencePoint]]


def use_equilibria(
    data: StockData,
    out: Findings,
    options: IntervalOptions,
    asked: Sequence[str],
    catch: str = "catch",
    mean: bool = False,
    errors: str = "lognormal",
) -> Equilibria:
    """Under each curve that is `asked` for, and any that is stated. `mean` is for the fits."""
    salmon, models = data.life.semelparous, [model for model in asked if model != STATED]
    data.require(lacks_yield(data, catch), "the maximum sustainable yield")
    logs = errors != "normal"
    pairs = pairs_beside_stated(data, out, "a stock-recruit fit", logs) if models else None
    schedule = use_stock_schedule(data, out, "the maximum sustainable yield", catch)
    fits = fitted_curves.fit_models(data, out, pairs, models, options, errors) if pairs else {}
    if fits and not logs:
        out.assume("curve", fitted_curves.LEAST_SQUARES)
    elif fits:
        out.assume("curve", "the mean, median x exp(sigma^2 / 2)" if mean else "the median")
    found = Equilibria(schedule, lowest_ssb(data) if pairs else None, {}, {})
    solve = partial(equilibrium.msy_points, schedule=schedule, salmon=salmon)
    if data.stated_curve or STATED in asked:
        found.curves[STATED] = use_stated(data, out)
        found.points[STATED] = _stated_points(data, out, over_draws(found.curves[STATED], solve))
    for model, fit in fits.items():
        assert pairs is not None
        fit = fit.mean() if mean else fit
        estimates = fit.estimates(partial(solve, limits=fit.posterior))
        estimates = {q: v for q, v in estimates.items() if data.stated_curve or q not in _RECRUITS}
        found.curves[model] = fit.best[None]
        found.points[model] = _fitted_points(out, fit, estimates, mean, lowest_ssb(data)[0])
        if model in (RICKER, HOCKEY_STICK):
            check_slope(out, float(fit.best.alpha * per_recruit.spr(schedule, 0.0)), model)
        check_extrapolation(out, pairs, estimates["ssb_msy"].value, f"Under the {model} curve")
    return found


def _stated_points(
    data: StockData, out: Findings, estimates: dict[str, Estimate]
) -> dict[str, ReferencePoint]:
    crash, peak, points = estimates["f_crash"].value, estimates["f_msy"].value, {}
    if data.stated_curve and not data.stated_curve.has_scale:
        out.assume("scale", "with no r0, table `curve` is for one unfished recruit")
    for name, values in estimates.items():
        if name not in _AT_MSY:
            points[name] = out.judge(values, at_f=crash if name == "f_crash" else 0.0)
        elif crash == 0 or np.isinf(peak):
            points[name] = out.judge(np.nan, undefined=_DOOMED if crash == 0 else _RISING)
        else:
            points[name] = out.judge(values, at_f=peak)
    return points


def _fitted_points(
    out: Findings, fit: Fit, found: dict[str, Estimate], mean: bool, lowest: float
) -> dict[str, ReferencePoint]:
    curve, crash, peak = fit.best, found["f_crash"], found["f_msy"].value
    no_peak = crash.value == 0 or np.isinf(peak) or bool(curve.proportional and fit.posterior)
    cause = fitted_curves.why_so_high(curve, lowest)
    judge = partial(out.judge, bound=fitted_curves.bound_of(fit), cause=cause)
    reason = _RISING if np.isinf(peak) else fitted_curves.why_at_bound(curve)
    reason = _DOOMED if crash.value == 0 else reason
    notes, points = [], {}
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
            points[name] = judge(values, note=own, undefined="the curve rises without end", at_f=f)
        elif no_peak and name in ("f_msy", "u_msy") and fit.posterior:
            points[name] = judge(np.nan, undefined=reason, interval=values.interval(out.level))
        elif crash.value == 0 or np.isinf(peak):
            points[name] = judge(np.nan, undefined=reason)
        else:
            points[name] = judge(values, note="; ".join(notes), undefined=reason, at_f=peak)
    return points


def why_msy_differs(
    data: StockData, found: Equilibria, model: str, names: Sequence[str]
) -> Iterator[str]:
    """Likely causes of a gap between the assessment's equilibria and ours under one curve."""
    if model != STATED:
        yield f"ours are under a fitted {model} curve, and not one stated in `recruitment`"
    elif data.stated_curve and not data.stated_curve.has_scale:
        yield "the curve has no `recruitment.r0`"
    ssb, most = reported(data, "ssb_msy"), reported(data, "msy")
    if not ssb or not most or not set(names) & set(_AT_MSY):
        return
    curves, schedule = found.curves[model], found.schedule

    def excess(f: FloatArray) -> FloatArray:
        return equilibrium.equilibrium_ssb(curves, per_recruit.spr(schedule, f)) - ssb

    there = equilibrium.equilibrium_yield(curves, schedule, find_root(excess, 0.0, F_LIMIT))
    elsewhere = not abs(found.points[model]["ssb_msy"].value / ssb - 1) <= CLOSE
    if elsewhere and abs(median(there) / most - 1) <= _ON_OUR_CURVE:
        yield (
            "its MSY lies on our yield curve but not at the peak, so it is a proxy, or its search "
            "stopped short"
        )
