"""The survey of Myers, Mertz and Fowlow 1995: slopes by species, and F against its limit."""

from dataclasses import dataclass

import numpy as np

from fishref.analyses.compare.stocks import Stocks, add_means, add_shares
from fishref.analyses.flim import ESTIMATORS, LIMITS
from fishref.engine import cross_stock, myers
from fishref.engine.arrays import FloatArray
from fishref.modelling.biology.life_history import MYERS_TRAITS
from fishref.results.findings import Findings

COLUMNS = (
    *(f"{name}_{basis}" for name in ("slope", "flim", *LIMITS.values()) for basis in ESTIMATORS),
    "max_f_observed",
    *MYERS_TRAITS,
)


@dataclass(frozen=True, eq=False)
class Plotted:
    limits: dict[str, FloatArray]
    method: str | None


def add_survey(stocks: Stocks, out: Findings, method: str | None) -> Plotted:
    species, groups = stocks.split("species"), stocks.split("group")
    slopes = {basis: stocks.within(out, f"slope_{basis}") for basis in ESTIMATORS}
    for basis, values in slopes.items():
        add_means(out, f"slope_{basis}", values, species, cross_stock.LOG)
    ratios = slopes["ricker"] / slopes["median"]
    add_means(out, "slope_ratio", ratios, {"all": species["all"]}, cross_stock.LOG)
    if not np.isnan(ratios).all():
        found = cross_stock.correlation(np.log(slopes["ricker"]), np.log(slopes["median"]))
        reason = "it needs three stocks with different slopes"
        out.add("slope_correlation", found["r"], "all", note=f"n {found['n']}", undefined=reason)
    highest, limits = stocks["max_f_observed"], {}
    for basis in ESTIMATORS:
        limit = _limits(stocks, out, basis, method)
        limits[basis] = np.where(limit < np.inf, limit, np.nan)
        known = ~np.isnan(highest + limit)
        ratios = np.where((highest > 0) & (limit > 0) & (limit < np.inf), highest / limit, np.nan)
        add_means(out, f"f_over_flim_{basis}", ratios, groups, cross_stock.LOG)
        add_shares(out, f"share_above_flim_{basis}", highest > limit, known, groups)
        if known.any():
            out.assume("method", method or "each stock's own Flim")
    return Plotted(limits, method)


def _limits(stocks: Stocks, out: Findings, basis: str, method: str | None) -> FloatArray:
    """The limits as listed, or from the life history where a table has no column for the method."""
    column = f"{LIMITS[method] if method else 'flim'}_{basis}"
    limits = np.where(stocks.text(column) == "unbounded", np.inf, stocks[column])
    if method == "exact" or any(column in record for record in stocks.records):
        return limits
    solve = myers.published_limit if method == "published" else myers.corrected_limit
    inputs = np.array([stocks[name] for name in (f"slope_{basis}", *MYERS_TRAITS)]).T
    for index in np.flatnonzero((inputs >= 0).all(axis=1) & (inputs[:, -1] > 0)):
        slope, mature, recruited, mortality = inputs[index]
        fishery = myers.Fishery(mortality, max(mature - recruited, 0.0), before_spawning=False)
        limits[index] = solve(np.array([slope]), fishery)[0]
        how = f"{method or 'corrected'}, from each life history, with harvest after spawning"
        out.assume("limits", how)
    return limits
