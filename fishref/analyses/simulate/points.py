"""What `simulate` reports: the points from its scans, and how the papers' rates would fare."""

import math
from functools import partial
from typing import Any

import numpy as np

from fishref.analyses.common import recruit_points
from fishref.analyses.common.series_warnings import check_extrapolation
from fishref.analyses.flim.calculation import flim
from fishref.analyses.fmmy import FACTORS
from fishref.analyses.simulate.biomass import NO_BLIM
from fishref.analyses.simulate.model import Model
from fishref.engine import per_recruit, scan
from fishref.engine.arrays import FloatArray, median
from fishref.engine.estimate import Bound, Estimate
from fishref.engine.maximin import Family
from fishref.engine.per_recruit import F_LIMIT, Schedule
from fishref.engine.scan import Scan
from fishref.results.findings import Findings
from fishref.stock.model import Stock, StockData, data_of
from fishref.stock.series import Pairs

MONTE_CARLO = "the interval is of Monte Carlo error alone"
_Z = 1.96
_MOSTLY = 0.9
_DOOMED = "in most replicates the stock cannot replace itself unfished"
_ENDLESS = "in most replicates the curve is a proportional line, so the data put no bound on yield"
_AT_BOUND = "nearly every replicate's curve is a straight line, so the data do not identify it"


def strategies_of(
    stock: Stock, out: Findings, pairs: Pairs | None, schedule: Schedule
) -> dict[str, float]:
    """The rates of the five papers that exist for this stock."""
    data = data_of(stock)
    rates: dict[str, Any] = {}
    if pairs:
        slope = median(pairs.recruits / pairs.ssb) * per_recruit.spr(schedule, 0.0)
        rates["f_med"] = per_recruit.f_at_spr_ratio(schedule, 1 / slope)
    if not data.life.semelparous:
        usual = recruit_points.find_points(schedule, [35])
        rates = {"f_mmy": Family.of(schedule, FACTORS).maximin(), **rates}
        rates |= {name: usual[name] for name in ("f_01", "f_spr35")}
    basis = "ricker" if pairs else "stated"
    collapse = flim(stock, estimator=basis, bootstrap=0).value("flim", basis)
    rates["flim"] = np.nan if collapse is None else collapse
    if absent := [
        recruit_points.no_point(out, name) for name, f in rates.items() if not np.isfinite(f)
    ]:
        out.assume("strategies", "; ".join(absent))
    return {name: float(f) for name, f in rates.items() if np.isfinite(f)}


def _add(
    out: Findings, model: Model, quantity: str, point: Estimate, basis: str = "", **reasons: Any
) -> None:
    error = scan.monte_carlo_error(point)
    interval = max(point.value - _Z * error, 0) if error >= 0 else np.nan, point.value + _Z * error
    note, bound = MONTE_CARLO if error >= 0 else "", Bound(_AT_BOUND, model.at_bound > _MOSTLY)
    out.add(quantity, point.value, basis, note=note, interval=interval, bound=bound, **reasons)
    out.table("monte_carlo", {"quantity": quantity, "basis": basis, "standard_error": error})


def add_points(
    data: StockData,
    out: Findings,
    model: Model,
    runs: dict[str, tuple[Scan, Scan]],
    strategies: list[str],
    blim: float | None,
    pairs: Pairs | None,
) -> float:
    """Add every row and table that comes from the scans, and return Fmsy."""
    out.assume("intervals", "95% of the Monte Carlo error, which more replicates would shrink")
    found = add_yield_points(data, out, model, runs["constant-f"][0])
    f_msy, most = found["f_msy"].value, found["msy"].value
    if pairs:
        check_extrapolation(out, pairs, found["ssb_msy"].value, "In the projections")
    for rule, (own, fixed) in runs.items():
        add_risk_points(out, model, rule, own, blim, f_msy)
        out.table("by_f", {"basis": rule} | _columns(own, model, blim))
        if strategies:
            columns = _columns(fixed, model, blim)
            shown = {name: columns[name] for name in ("f", "yield", "ssb", "risk")}
            shown["yield_fraction"] = columns["yield"] / most
            out.table("strategies", {"basis": rule, "strategy": strategies} | shown)
    for index, name in enumerate(model.names):
        share = float((model.chosen == index).mean())
        error = math.sqrt(share * (1 - share) / len(model.chosen))
        interval = max(share - _Z * error, 0), min(share + _Z * error, 1)
        out.add("weight", share, name, interval=interval, note=MONTE_CARLO)
        out.table("monte_carlo", {"quantity": "weight", "basis": name, "standard_error": error})
    return float(f_msy)


def add_yield_points(
    data: StockData, out: Findings, model: Model, constant: Scan
) -> dict[str, Estimate]:
    found = scan.yield_points(constant)
    reason = f"median yield has no peak at any F up to {constant.f[-1]:.3g}"
    doomed = (model.crash == 0).mean() >= 0.5
    if doomed or model.endless:
        found = {name: values * np.nan for name, values in found.items()}
        reason = _ENDLESS if model.endless else _DOOMED
    for name in found:
        found[name] = found[name] * (1 if name.startswith("f_") else model.ssb_scale)
        unit = "<recruits>" if data.life.semelparous and name == "msy" else None
        level = f"yield stays above {scan.NEAR_MSY:.0%} of MSY at every F up to {F_LIMIT:g}"
        f = found[name if name.startswith("f_") else "f_msy"].value
        _add(out, model, name, found[name], undefined=reason, unbounded=level, unit=unit, at_f=f)
    return found


def add_risk_points(
    out: Findings, model: Model, rule: str, own: Scan, blim: float | None, f_msy: float
) -> None:
    if blim is None:
        for name in scan.RISKS:
            out.skip(name, NO_BLIM, rule)
        return
    unfished = f"even with no fishing, SSB is below Blim in {own.risk[0, 0]:.0%} of years"
    never = f"no F up to {own.f[-1]:.3g} brings the risk that high"
    cause = "the rule cuts it long before SSB nears Blim" if rule == "advice-rule" else ""
    add = partial(_add, out, model, basis=rule, undefined=unfished, unbounded=never, cause=cause)
    found = scan.risk_points(own)
    for name, values in found.items():
        add(name, values, at_f=values.value)
    if np.isnan(found["f_p05"].value):
        out.warn(f"No F is precautionary: {unfished}.")
    elif f_msy > found["f_p05"].value:
        how = "at constant F" if rule == "constant-f" else "under the advice rule"
        out.warn(
            f"Fmsy, {f_msy:.3g}, exceeds Fp05 {how}, {found['f_p05'].value:.3g}, so it is not "
            "precautionary."
        )


def _columns(own: Scan, model: Model, blim: float | None) -> dict[str, FloatArray]:
    columns = {"f": own.f}
    for name, values in (("yield", own.catch[0]), ("ssb", own.ssb[0])):
        # What is left of a collapsed stock is only the floor that keeps the arithmetic finite.
        low, middle, high = (np.where(values > 1e-9, values, 0) * model.ssb_scale).T
        columns |= {name: middle, f"{name}_p05": low, f"{name}_p95": high}
    return columns | {"risk": own.risk[0] * (1 if blim else np.nan)}
