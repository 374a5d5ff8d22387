"""The calculation of `kernel-risk`."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.kernel_risk import ANALYSIS, KernelOptions
from fishref.analyses.kernel_risk.assessed_years import State, find_states
from fishref.analyses.kernel_risk.forecasts import (
    YearForecast,
    add_forecast,
    add_forecast_skill,
    forecast_year,
)
from fishref.engine import kernel as kernels
from fishref.engine.arrays import FloatArray, median
from fishref.engine.estimate import Bound
from fishref.engine.kernel import Choice, Kernel
from fishref.engine.recruit_forecast import wilson_interval
from fishref.errors import InputError
from fishref.modelling.biology.schedule import lacks_unfished, use_unfished
from fishref.modelling.recruitment.pairs import use_pairs
from fishref.modelling.recruitment.series_warnings import check_slope
from fishref.options.checks import two_readings
from fishref.phrases import amount, spans
from fishref.results.findings import Findings
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData
from fishref.stock.series import FEWEST_PAIRS, Pairs

_PREDICTORS = {"ssb": [0], "year": [1], "ssb-year": [0, 1]}
_FEW_POINTS = 5
_NO_RIVAL = {
    "geometric-mean": "a year has no recruits",
    "previous-year": "no two years are consecutive",
}


@dataclass(frozen=True, eq=False)
class Plotted:
    pairs: Pairs
    weights: dict[State, FloatArray]
    forecasts: dict[State, YearForecast]


def lacks(data: StockData) -> list[str]:
    return data.lacks_series()


@with_keywords(KernelOptions)
def kernel_risk(stock: Stock, options: KernelOptions) -> Result:
    """Find the chance of falling below replacement, with no curve (Shelton and Morgan 1993).

    Args:
        stock: A stock with a series. The risk at a given F also needs tables at age.

    Returns:
        Each predictor's fit, with it as basis; each year's risk, with the year as basis; and the
        tables `risk`, `distribution`, `skill` and `bandwidths`.
    """
    data, out = ANALYSIS.begin(stock)
    for warning in two_readings("--multipliers", options.multipliers):
        out.warn(warning)
    pairs = use_pairs(data, out, "kernel risk", logs=False)
    points = np.array([pairs.ssb, pairs.years], dtype=float)
    fits = {
        basis: Kernel(points[rows], pairs.recruits)
        for basis, rows in _PREDICTORS.items()
        if pairs.dated or basis == "ssb"
    }
    if options.kernel not in fits:
        raise InputError(data.place, "a kernel in year needs years", "Use `--kernel ssb`")
    choices = {
        basis: _add_fit(out, basis, fit, options.permutations, options.seed)
        for basis, fit in fits.items()
    }
    _add_rivals(out, pairs)
    if pairs.dated:
        _add_skill(out, pairs, fits)
    widths = choices[options.kernel].bandwidths.copy()
    widths[0] = options.bandwidth or widths[0]
    chosen = (
        f"bandwidth {widths[0]:g} as given" if options.bandwidth else "chosen by cross-validation"
    )
    out.assume("kernel", f"Gaussian in {options.kernel.replace('-', ' and ')}, {chosen}")
    if options.permutations:
        out.assume(
            "p_values", f"{options.permutations} permutations of the recruits, seed {options.seed}"
        )
    out.assume("risk", options.risk)
    if not lacks_unfished(data):
        unfished = use_unfished(data, out, "the risk").ssb_per_recruit
        check_slope(out, median(pairs.recruits / pairs.ssb) * unfished, "median replacement")
    rows, curves = _PREDICTORS[options.kernel], {}
    forecasts = {}
    for state in find_states(data, out, options.year, options.ssb, options.f):
        weights = kernels.weights_at(points[rows], np.array([state.ssb, state.year])[rows], widths)
        _add_distribution(out, pairs, state, weights, options.recruits_below)
        forecast = forecasts[state] = forecast_year(pairs, state.year, state.ssb)
        _add_risk(out, pairs, state, weights, forecast, options.multipliers, options.risk)
        add_forecast(out, state, forecast, options.risk)
        curves[state] = weights
    return out.result(facts=options, plotted=Plotted(pairs, curves, forecasts))


def _add_fit(out: Findings, basis: str, fit: Kernel, permutations: int, seed: int) -> Choice:
    choice = fit.choose()
    for axis, name in enumerate(basis.split("-")):
        wide, narrow = choice.widest[axis], choice.narrowest[axis]
        label = "SSB" if name == "ssb" else "the year"
        reason = f"the bandwidth runs to 0, so only the nearest neighbours in {label} count"
        if wide and len(fit.axes) > 1:
            other = "the year" if name == "ssb" else "SSB"
            reason = (
                f"the bandwidth runs to infinity, so {label} adds nothing once {other} is known"
            )
        elif wide:
            reason = f"the bandwidth runs to infinity, so {label} tells nothing of recruitment"
        out.add(
            "bandwidth_year" if axis else "bandwidth",
            np.select([wide, narrow], [np.inf, 0.0], choice.bandwidths[axis]),
            basis,
            bound=Bound(reason, wide or narrow),
            unit="years" if name == "year" else None,
        )
    out.add("prediction_ss", choice.squares, basis)
    if permutations:
        out.add("p_value", fit.p_value(permutations, seed), basis)
    if len(fit.axes) == 1 and len(fit.grid) > 1:
        curve = {"bandwidth": fit.grid[:-1, 0], "prediction_ss": fit.squares(fit.grid[:-1])}
        out.table("bandwidths", {"basis": basis} | curve)
    return choice


def _add_rivals(out: Findings, pairs: Pairs) -> None:
    for basis, predicted in kernels.rival_predictions(pairs.years, pairs.recruits).items():
        if basis == "previous-year" and not pairs.dated:
            continue
        errors = (pairs.recruits - predicted)[~np.isnan(predicted)] * (np.ptp(pairs.recruits) > 0)
        squares = errors @ errors if len(errors) else np.nan
        note = f"over {len(errors)} of the {len(pairs)} years" if len(errors) < len(pairs) else ""
        out.add("prediction_ss", squares, basis, note=note, undefined=_NO_RIVAL.get(basis, ""))


def _add_skill(out: Findings, pairs: Pairs, fits: dict[str, Kernel]) -> None:
    count = len(pairs) - FEWEST_PAIRS
    if count < 1:
        return
    forecasts = {basis: fit.forecasts() for basis, fit in fits.items()}
    forecasts |= kernels.rival_forecasts(pairs.recruits)
    errors = (np.array(list(forecasts.values())) - pairs.recruits)[:, FEWEST_PAIRS:]
    squares = (errors**2).sum(axis=1) * (np.ptp(pairs.recruits) > 0)
    columns = {"basis": list(forecasts), "years": count, "prediction_ss": squares}
    skill = 1 - squares / squares[list(forecasts).index("mean")]
    out.table("skill", columns | {"rmse": np.sqrt(squares / count), "skill": skill})
    out.assume("skill", f"forecasts of {spans(pairs.years[FEWEST_PAIRS:])} from earlier years only")
    add_forecast_skill(out, pairs, forecasts["mean"])


def _add_distribution(
    out: Findings, pairs: Pairs, state: State, weights: FloatArray, level: float | None
) -> None:
    basis, effective = str(state.year), kernels.effective_count(weights)
    out.add("ssb", state.ssb, basis)
    out.add("effective_n", effective, basis)
    if level is not None:
        share = kernels.share_below(pairs.recruits, weights, np.asarray(level))
        out.add("probability_below", share, basis, note=f"of fewer than {level:g} recruits")
    if not pairs.ssb.min() <= state.ssb <= pairs.ssb.max():
        low, high, own = map(amount, (pairs.ssb.min(), pairs.ssb.max(), state.ssb))
        out.warn(
            f"SSB {own} ({basis}) is outside the observed {low} to {high}. The kernel cannot "
            "extrapolate, so the risk there rests on the nearest years, and any forecast on a "
            "curve beyond its data."
        )
    if effective < _FEW_POINTS:
        out.warn(f"The risk for {basis} rests on only {effective:.2g} effective points.")
    levels = np.array(sorted(set(pairs.recruits.tolist())))
    reached = pairs.recruits <= levels[:, None]
    shares = {
        "weighted": np.minimum(reached @ weights, 1.0).round(15),
        "unweighted": reached.mean(axis=1),
    }
    out.table("distribution", {"year": state.year, "recruits": levels} | shares)


def _add_risk(
    out: Findings,
    pairs: Pairs,
    state: State,
    weights: FloatArray,
    forecast: YearForecast,
    multipliers: Sequence[float],
    risk: float,
) -> None:
    basis, effective = str(state.year), kernels.effective_count(weights)
    if state.schedule is None:
        out.skip("probability", state.lacks, basis)
        out.skip("f_at_risk", state.lacks, basis)
        return
    if state.f is None:
        out.skip("probability", state.lacks, basis)
    else:
        chance = kernels.share_below(pairs.recruits, weights, state.replacement(state.f))
        interval = wilson_interval(float(chance), effective)
        out.assume("risk_interval", "Wilson's 95%, from the effective n")
        out.add("probability", chance, basis, note=f"at F {state.f:.3g}", interval=interval)
    # With no F of its own, a state still has its risk with no fishing.
    factors = np.array(sorted(multipliers, reverse=True) if state.f is not None else [0.0])
    rates = factors * (state.f or 0.0)
    needed = state.replacement(rates)
    columns = {"year": state.year, "ssb": state.ssb, "f_multiplier": factors, "f": rates}
    chances = kernels.share_below(pairs.recruits, weights, needed)
    columns |= {"replacement_recruits": needed, "probability": chances}
    columns |= {"effective_n": effective, "probability_forecast": forecast.chance_below(needed)}
    out.table("risk", columns)
    most = kernels.highest_level_within(pairs.recruits, weights, risk)
    f = state.f_replaced_by(most)
    unfished = f"even with no fishing the chance is above {risk:g}"
    out.add("f_at_risk", f, basis, undefined=unfished, at_f=f)
