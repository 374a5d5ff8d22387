"""`kernel-risk`: what is the chance that recruitment fails to replace the spawners?"""

from collections.abc import Sequence

import numpy as np

from fishref.analyses import checks, evidence, options
from fishref.analyses.findings import Findings
from fishref.analyses.result import Result
from fishref.analyses.states import State, find_states
from fishref.engine import kernel as kernels
from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray, median
from fishref.engine.kernel import Choice, Kernel
from fishref.stock.model import Stock
from fishref.stock.remarks import amount, spans
from fishref.stock.series import FEWEST_PAIRS, Pairs

_PREDICTORS = {"ssb": [0], "year": [1], "ssb-year": [0, 1]}
_FEW_POINTS = 5
_NO_RIVAL = {
    "geometric-mean": "a year has no recruits",
    "previous-year": "no two years are consecutive",
}


@options.analysis()
def kernel_risk(
    stock: Stock,
    *,
    kernel: str = "ssb",
    bandwidth: float | None = None,
    year: int | Sequence[int] | None = None,
    ssb: float | None = None,
    f: float | None = None,
    multipliers: float | Sequence[float] = options.MULTIPLIERS,
    recruits_below: float | None = None,
    risk: float = options.RISK,
    permutations: int = options.PERMUTATIONS,
    seed: int = options.SEED,
) -> Result:
    """Find the chance of falling below replacement, with no curve (Shelton and Morgan 1993).

    Args:
        stock: A stock with a series. The risk at a given F also needs tables at age.
        kernel: What weights past recruitments for the risk: "ssb", "year" or "ssb-year".
        bandwidth: For the risk, in place of the best one. It is in SSB, or years for "year".
        year: Spawning years to assess. Default: those with SSB but no recruits yet, else the last.
        ssb: Assess this SSB in place of the year's own.
        f: Assess this F in place of the year's own.
        multipliers: Of that F, for the table `risk`.
        recruits_below: Also give the chance of fewer recruits than this.
        risk: The chance that `f_at_risk` must stay within.
        permutations: Shuffles for the p-values; 0 for none.
        seed: Of the shuffles.

    Returns:
        Each predictor's fit, with it as basis; each year's risk, with the year as basis; and the
        tables `risk`, `distribution`, `skill` and `bandwidths`.
    """
    data, out = evidence.begin("kernel-risk", stock)
    pairs = evidence.use_pairs(data, out, "kernel risk", logs=False)
    points = np.array([pairs.ssb, pairs.years], dtype=float)
    fits = {basis: Kernel(points[rows], pairs.recruits) for basis, rows in _PREDICTORS.items()}
    choices = {basis: _add_fit(out, basis, fit, permutations, seed) for basis, fit in fits.items()}
    _add_rivals(out, pairs)
    _add_skill(out, pairs, fits)
    widths = choices[kernel].bandwidths.copy()
    widths[0] = bandwidth or widths[0]
    chosen = f"bandwidth {bandwidth:g} as given" if bandwidth else "chosen by cross-validation"
    out.assume("kernel", f"Gaussian in {kernel.replace('-', ' and ')}, {chosen}")
    if permutations:
        out.assume("p_values", f"{permutations} shuffles of the recruits, seed {seed}")
    out.assume("risk", risk)
    if not evidence.lacks_unfished(data):
        unfished = evidence.use_unfished(data, out, "the risk").ssb_per_recruit
        evidence.check_slope(
            out, median(pairs.recruits / pairs.ssb) * unfished, "median replacement"
        )
    rows, curves = _PREDICTORS[kernel], {}
    for state in find_states(data, out, None if year is None else checks.as_tuple(year), ssb, f):
        weights = kernels.weights_at(points[rows], np.array([state.ssb, state.year])[rows], widths)
        _add_distribution(out, pairs, state, weights, recruits_below)
        _add_risk(out, pairs, state, weights, checks.as_tuple(multipliers), risk)
        curves[state] = weights
    out.sketch |= {"states": curves, "risk": risk}
    return out.result()


def _add_fit(out: Findings, basis: str, fit: Kernel, permutations: int, seed: int) -> Choice:
    choice = fit.choose()
    for axis, name in enumerate(basis.split("-")):
        wide, narrow = choice.widest[axis], choice.narrowest[axis]
        label = "SSB" if name == "ssb" else "the year"
        out.add(
            "bandwidth_year" if axis else "bandwidth",
            np.inf if wide else 0.0 if narrow else choice.bandwidths[axis],
            basis,
            bound=wide or narrow,
            at_bound=f"the bandwidth runs to infinity, so {label} tells nothing of recruitment"
            if wide
            else f"the bandwidth runs to 0, so only the nearest neighbours in {label} count",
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
        errors = (pairs.recruits - predicted)[~np.isnan(predicted)] * (np.ptp(pairs.recruits) > 0)
        out.add(
            "prediction_ss",
            errors @ errors if len(errors) else np.nan,
            basis,
            note=f"over {len(errors)} of the {len(pairs)} years" * (len(errors) < len(pairs)),
            undefined=_NO_RIVAL.get(basis, ""),
        )


def _add_skill(out: Findings, pairs: Pairs, fits: dict[str, Kernel]) -> None:
    count = len(pairs) - FEWEST_PAIRS
    if count < 1:
        return
    forecasts = {basis: fit.forecasts() for basis, fit in fits.items()}
    forecasts |= kernels.rival_forecasts(pairs.recruits)
    errors = (np.array(list(forecasts.values())) - pairs.recruits)[:, FEWEST_PAIRS:]
    squares = (errors**2).sum(axis=1) * (np.ptp(pairs.recruits) > 0)
    out.table(
        "skill",
        {
            "basis": list(forecasts),
            "years": count,
            "prediction_ss": squares,
            "rmse": np.sqrt(squares / count),
            "skill": 1 - squares / squares[list(forecasts).index("mean")],
        },
    )
    out.assume("skill", f"forecasts of {spans(pairs.years[FEWEST_PAIRS:])} from earlier years only")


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
            "extrapolate, so the risk there rests on the nearest years."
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
    multipliers: Sequence[float],
    risk: float,
) -> None:
    basis = str(state.year)
    if state.schedule is None:
        out.skip("probability", state.lacks, basis)
        out.skip("f_at_risk", state.lacks, basis)
        return
    if state.f is None:
        out.skip("probability", state.lacks, basis)
    else:
        chance = kernels.share_below(pairs.recruits, weights, state.replacement(state.f))
        out.add("probability", chance, basis, note=f"at F {state.f:.3g}")
    # With no F of its own, a state still has its risk with no fishing.
    factors = np.array(sorted(multipliers, reverse=True) if state.f is not None else [0.0])
    rates = factors * (state.f or 0.0)
    needed = state.replacement(rates)
    out.table(
        "risk",
        {
            "year": state.year,
            "ssb": state.ssb,
            "f_multiplier": factors,
            "f": rates,
            "replacement_recruits": needed,
            "probability": kernels.share_below(pairs.recruits, weights, needed),
            "effective_n": kernels.effective_count(weights),
        },
    )
    most = kernels.highest_level_within(pairs.recruits, weights, risk)
    out.add(
        "f_at_risk",
        per_recruit.f_at_spr_ratio(state.schedule, state.replacement(0.0) / most),
        basis,
        undefined=f"even with no fishing the chance is above {risk:g}",
    )
