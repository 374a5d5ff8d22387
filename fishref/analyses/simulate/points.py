"""What `simulate` reports: the points from its scans, and how the papers' rates would fare."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from fishref.analyses.fmmy import FACTORS
from fishref.analyses.simulate import SimulateOptions
from fishref.engine import per_recruit, scan
from fishref.engine.arrays import FloatArray, median
from fishref.engine.maximin import Family
from fishref.engine.per_recruit import Schedule
from fishref.engine.scan import Scan
from fishref.modelling.biology import recruit_points
from fishref.modelling.recruitment.series_warnings import check_extrapolation
from fishref.modelling.recruitment.slopes import slope_values
from fishref.modelling.simulation.biomass import bpa_margin, check_blim, record_rule
from fishref.modelling.simulation.model import Model
from fishref.modelling.simulation.points import Simulated, risk_points, yield_points
from fishref.phrases import amount
from fishref.results.findings import Findings
from fishref.results.point import AGREED, ReferencePoint
from fishref.stock.model import StockData
from fishref.stock.series import Pairs

MONTE_CARLO = "the interval is of Monte Carlo error alone"
_Z = 1.96
_NO_BLIM = ["--blim (a number, breakpoint or loss)"]


def strategies_of(
    data: StockData, out: Findings, pairs: Pairs | None, schedule: Schedule
) -> dict[str, float]:
    """The rates of the five papers that exist for this stock."""
    rates: dict[str, Any] = {}
    if pairs:
        slope = median(pairs.recruits / pairs.ssb) * per_recruit.spr(schedule, 0.0)
        rates["f_med"] = per_recruit.f_at_spr_ratio(schedule, 1 / slope)
    if not data.life.semelparous:
        usual = recruit_points.find_points(schedule, [35])
        rates = {"f_mmy": Family.of(schedule, FACTORS).maximin(), **rates}
        rates |= {name: usual[name] for name in ("f_01", "f_spr35")}
    basis = "ricker" if pairs else "stated"
    rates["flim"] = per_recruit.f_crash(schedule, slope_values(data, out, [basis])[basis])
    if absent := [
        recruit_points.no_point(out, name) for name, f in rates.items() if not np.isfinite(f)
    ]:
        out.assume("strategies", "; ".join(absent))
    return {name: float(f) for name, f in rates.items() if np.isfinite(f)}


def add_biomass_points(
    data: StockData,
    out: Findings,
    blim: ReferencePoint | None,
    agreed: dict[str, float],
    options: SimulateOptions,
) -> float | None:
    """Add Blim, Bpa and the trigger, and return the last."""
    limit, (margin, how) = blim.value if blim else 0.0, bpa_margin(data, options.ssb_sigma)
    bpa = ReferencePoint(agreed["bpa"], AGREED) if "bpa" in agreed else None
    if blim and not bpa:
        bpa = blim.times(margin, "")
        out.assume("bpa", how)
    for name, point in (("blim", blim), ("bpa", bpa)):
        if point:
            out.put(name, point)
        else:
            out.skip(name, _NO_BLIM)
    if blim:
        check_blim(data, out, blim)
    if options.btrigger is None and "btrigger" not in agreed:
        return None
    if options.btrigger is None:
        point = ReferencePoint(agreed["btrigger"], AGREED)
    elif options.btrigger == "bpa" and bpa:
        point = bpa.times(1.0, "")
    else:
        point = ReferencePoint(float(options.btrigger))
    out.put("btrigger", point)
    trigger = point.value
    lowest = min(data.series.spawners.values(), default=0.0) if data.series else 0.0
    if trigger < (limit or lowest / 20):
        out.warn(
            f"Btrigger, {amount(trigger)}, is so low that the advice rule cuts F too late to help."
        )
    record_rule(out, options)
    return trigger


def _add(
    out: Findings, quantity: str, found: Simulated, basis: str = "", unit: str | None = None
) -> None:
    point, error = found
    if error >= 0:
        interval = max(point.value - _Z * error, 0), point.value + _Z * error
        point = replace(point, how=MONTE_CARLO, interval=interval)
    out.put(quantity, point, basis, unit)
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
    found = yield_points(out, model, runs["constant-f"][0])
    for name, simulated in found.items():
        unit = "<recruits>" if data.life.semelparous and name == "msy" else None
        _add(out, name, simulated, unit=unit)
    f_msy, most = found["f_msy"].point.value, found["msy"].point.value
    if pairs:
        check_extrapolation(out, pairs, found["ssb_msy"].point.value, "In the projections")
    for rule, (own, fixed) in runs.items():
        _add_risk_points(out, model, rule, own, blim, f_msy)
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


def _add_risk_points(
    out: Findings, model: Model, rule: str, own: Scan, blim: float | None, f_msy: float
) -> None:
    if blim is None:
        for name in scan.RISKS:
            out.skip(name, _NO_BLIM, rule)
        return
    found = risk_points(out, model, own, ruled=rule == "advice-rule")
    for name, simulated in found.items():
        _add(out, name, simulated, rule)
    safe = found["f_p05"].point
    if np.isnan(safe.value):
        out.warn(f"No F is precautionary: {safe.reason}.")
    elif f_msy > safe.value:
        how = "at constant F" if rule == "constant-f" else "under the advice rule"
        out.warn(
            f"Fmsy, {f_msy:.3g}, exceeds Fp05 {how}, {safe.value:.3g}, so it is not precautionary."
        )


def _columns(own: Scan, model: Model, blim: float | None) -> dict[str, FloatArray]:
    columns = {"f": own.f}
    for name, values in (("yield", own.catch[0]), ("ssb", own.ssb[0])):
        # What is left of a collapsed stock is only the floor that keeps the arithmetic finite.
        low, middle, high = (np.where(values > 1e-9, values, 0) * model.ssb_scale).T
        columns |= {name: middle, f"{name}_p05": low, f"{name}_p95": high}
    return columns | {"risk": own.risk[0] * (1 if blim else np.nan)}
