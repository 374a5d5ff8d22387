"""`msy`: the maximum sustainable yield at equilibrium, under each fitted curve."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from fishref.analyses import evidence, options, points, traits
from fishref.analyses.findings import Findings, share_of
from fishref.analyses.fitting import fit_models, why_at_bound
from fishref.analyses.result import Result
from fishref.engine import equilibrium, per_recruit
from fishref.engine.arrays import FloatArray
from fishref.engine.curves import HOCKEY_STICK, RICKER, Curve
from fishref.engine.per_recruit import F_LIMIT, Schedule
from fishref.stock.model import Stock

_CURVES_AT_ONCE = 1001
_AT_MSY = ("f_msy", "msy", "ssb_msy", "u_msy", "s_msy", "s_gen")
_RISING = f"equilibrium yield has no peak at any F up to {F_LIMIT:g}"


@options.analysis()
def msy(
    stock: Stock,
    *,
    model: str | Sequence[str] = options.MODELS,
    mean: bool = False,
    yield_: str = "catch",
    bootstrap: int = options.BOOTSTRAP,
    block: int = 1,
    level: float = options.LEVEL,
    seed: int = options.SEED,
) -> Result:
    """Find Fmsy, MSY and their kin at equilibrium; for salmon also Umsy, Smsy and Sgen.

    Args:
        stock: A stock with a series, and either tables at age or `life_history.semelparous`.
        model: Any of "ricker", "beverton-holt", "hockey-stick" and "shepherd".
        mean: Use the mean curve, the median times exp(sigma^2 / 2), in place of the median.
        yield_: "catch", or "landings" to leave discards out of the yield.
        bootstrap: Draws for the intervals; 0 for none.
        block: Draw runs of this many years, for errors that come in streaks.
        level: The intervals' coverage, between 0 and 1.
        seed: Of the draws.

    Returns:
        The points, with the model as basis, and the table `curve`.
    """
    data, out = evidence.begin("msy", stock, level)
    salmon = data.life.semelparous
    data.require(evidence.lacks_yield(data, yield_), "the maximum sustainable yield")
    pairs = evidence.use_pairs(data, out, "a stock-recruit fit")
    schedule = evidence.use_stock_schedule(data, out, "the maximum sustainable yield", yield_)
    fits = fit_models(data, out, pairs, model, evidence.Resampling(bootstrap, seed, block))
    fits = {name: curve.mean() if mean else curve for name, curve in fits.items()}
    out.assume("curve", "the mean, median x exp(sigma^2 / 2)" if mean else "the median")
    reach = [traits.add_current_f(data, out)] if not salmon else []
    lowest, year = traits.lowest_ssb(data)
    out.add("ssb_loss", lowest, note=f"in {year}")
    for curve in fits.values():
        starts = range(0, len(curve.alpha), _CURVES_AT_ONCE)
        parts = [_points(curve[i : i + _CURVES_AT_ONCE], schedule, salmon) for i in starts]
        found = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
        _add_points(out, curve, found, salmon, mean)
        _check(out, curve, schedule, found["ssb_msy"][0], pairs.ssb.max())
        reach += [found["f_msy"][0], min(found["f_crash"][0], 5 * found["f_msy"][0])]
    axis = points.f_axis(*reach, reach=1.1)
    for name, curve in fits.items():
        ssb = equilibrium.equilibrium_ssb(curve[0], per_recruit.spr(schedule, axis))
        catch = equilibrium.equilibrium_yield(curve[0], schedule, axis)
        out.table("curve", {"basis": name, "f": axis, "yield": catch, "ssb": ssb})
    return out.result()


def _points(curve: Curve, schedule: Schedule, salmon: bool) -> dict[str, FloatArray]:
    crash = equilibrium.crash(curve, schedule)
    f = equilibrium.f_msy(curve, schedule, crash)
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
    out: Findings, curve: Curve, found: dict[str, FloatArray], salmon: bool, mean: bool
) -> None:
    add = partial(out.add, basis=curve.model, bound=curve.at_bound, at_bound=why_at_bound(curve))
    doomed, peak = found["f_crash"] == 0, found["f_msy"][0]
    reason = _RISING if np.isinf(peak) else why_at_bound(curve)
    reason = "the stock cannot replace itself unfished" if doomed[0] else reason
    notes = []
    if doomed[1:].any():
        notes.append(
            f"in {share_of(doomed[1:])} of draws the stock cannot replace itself, and they "
            "count as 0"
        )
    if curve.model == HOCKEY_STICK and peak == found["f_crash"][0]:
        notes.append("yield peaks at the very F of collapse, so that F is no safe target")
    for name, values in found.items():
        if name not in _AT_MSY:
            own = "flim gives that of the mean Ricker curve" * (
                name == "f_crash" and curve.model == RICKER and not mean
            )
            add(name, values, note=own, undefined="the curve rises without end")
        elif doomed[0] or np.isinf(peak):
            add(name, np.nan, undefined=reason)
        else:
            unit = "<recruits>" if salmon and name == "msy" else None
            add(name, values, note="; ".join(notes), undefined=reason, unit=unit)


def _check(out: Findings, curve: Curve, schedule: Schedule, ssb_msy: float, highest: float) -> None:
    if curve.model in (RICKER, HOCKEY_STICK):
        evidence.check_slope(
            out, curve.alpha[0] * float(per_recruit.spr(schedule, 0.0)), curve.model
        )
    if 2 * highest < ssb_msy < np.inf:
        out.warn(
            f"Under the {curve.model} curve, SSBmsy is {ssb_msy / highest:.2g} times the highest "
            "SSB in the series, so it rests on the curve far beyond the data."
        )
