"""The calculation of `flim`."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.flim import ANALYSIS, ESTIMATORS, LIMITS, FlimOptions
from fishref.analyses.flim.variants import add_ages, add_juvenile_limit, add_projection
from fishref.analyses.flim.years import Years, add_years
from fishref.engine import myers, per_recruit
from fishref.engine.arrays import FloatArray
from fishref.engine.myers import Fishery
from fishref.engine.per_recruit import Schedule
from fishref.modelling.biology.life_history import (
    MYERS_TRAITS,
    age_at_maturity,
    age_at_recruitment,
    natural_mortality,
)
from fishref.modelling.biology.limit_models import Models, describe_stock
from fishref.modelling.biology.schedule import lacks_unfished
from fishref.modelling.fishing import add_current_f, f_history
from fishref.modelling.recruitment.fitted_curves import YOUNG_SPARED
from fishref.modelling.recruitment.slopes import Slope, find_slopes
from fishref.modelling.recruitment.thresholds import NO_ROOT, SPAWN_FIRST, limit_point
from fishref.phrases import listing
from fishref.results.findings import UNREACHED, Findings
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData
from fishref.stock.series import Series

_SOURCE = {
    "exact": "exact, from the tables at age",
    "corrected": "corrected, from the life history",
    "published": "published, by the papers' equation as printed",
}
_GULF = 3


@dataclass(frozen=True, eq=False)
class Facts:
    method: str
    semelparous: bool
    unchanging: bool  # whether the limit is the same in every year
    doubts: dict[str, str] = field(default_factory=dict)  # why a limit is at a bound, by basis
    limits_at_highest_f: dict[str, float] = field(default_factory=dict)  # that year's own, by basis

    @property
    def source(self) -> str:
        return "exact, for a semelparous stock" if self.semelparous else _SOURCE[self.method]


@dataclass(frozen=True, eq=False)
class Plotted:
    series: Series | None
    slopes: dict[str, Slope]
    lowest: int
    fishery: Fishery | None
    schedule: Schedule | None


def lacks(data: StockData) -> list[str]:
    stated = data.stated_curve or any(getattr(data.life.slope, name) for name in ESTIMATORS)
    slope = [] if stated else data.lacks_series() or lacks_unfished(data)
    if data.life.semelparous or not data.biology.lacks():
        return slope
    traits = age_at_maturity(data), age_at_recruitment(data), natural_mortality(data)
    absent = [name for name, value in zip(MYERS_TRAITS, traits, strict=True) if value is None]
    return [*(f"life_history.{name}" for name in absent), *slope]


@with_keywords(FlimOptions)
def flim(stock: Stock, options: FlimOptions) -> Result:
    """Find the biological limit of fishing (Myers, Mertz and Fowlow 1995).

    Args:
        stock: A stock with a series or stated slopes, and tables at age or a life history.

    Returns:
        The slope and the limits, with the estimator as basis.
    """
    data, out = ANALYSIS.begin(stock, options.level)
    _require_more_than_a_series(data, options.estimator)
    slopes = find_slopes(data, out, options, options.estimator, options.lowest)
    if spr0 := next((slope.spr0 for slope in slopes.values() if slope.spr0), None):
        out.add("spr0", spr0, unit="" if data.life.semelparous else None)
    models = describe_stock(data, out)
    _add_traits(data, out)
    method = options.method or models.best_method
    data.require(models.lacks(method), f"the {method} limit")
    years = Years.of(data, models.schedule if method == "exact" else None)
    facts = Facts(method, data.life.semelparous, unchanging=years.schedules is None)
    out.assume("method", facts.source)
    stated = [
        f"`life_history.{key}`" for key in MYERS_TRAITS if getattr(data.life, key) is not None
    ]
    if stated and method == "exact" and not data.life.semelparous:
        out.warn(
            f"The exact limit comes from the tables at age, so it does not use {listing(stated)}."
        )
    current = add_current_f(data, out)
    observed = {"f_over_flim": _add_highest_f(data, out), "f_current_over_flim": current}
    for basis in slopes if data.stated_curve else options.estimator:
        if basis not in slopes:
            out.skip("flim", [f"life_history.slope.{basis}"], basis)
            continue
        slope = slopes[basis]
        limit = _add_limits(out, basis, slope, models, facts, observed)
        _add_loss(out, basis, slope, models)
        yearly = years.limits(slope.estimate.value, limit)
        if years.schedules and (worst := years.f == observed["f_over_flim"]).any():
            facts.limits_at_highest_f[basis] = float(yearly[worst][0])
        if options.by_year:
            add_years(out, basis, years, yearly, method == "exact")
        if options.adult_f is not None:
            add_juvenile_limit(out, basis, slope, models, options.adult_f)
        if options.by_age:
            add_ages(data, out, basis, slope, models)
        if options.project is not None:
            add_projection(data, out, basis, slope, models, options.project)
    out.assume(
        "name", "Flim here is the F of collapse; ICES and NAFO give the name to other points"
    )
    return out.result(
        facts=facts,
        plotted=Plotted(data.series, slopes, options.lowest, models.fishery, models.schedule),
    )


def _require_more_than_a_series(data: StockData, estimators: Sequence[str]) -> None:
    """Tell a stock of all that it needs at once, not key by key."""
    if data.life.semelparous or data.stated_curve:
        return
    stated = any(getattr(data.life.slope, name, None) for name in estimators)
    if data.biology.lacks() and not stated and (data.series is None or data.biology.tables):
        traits = age_at_maturity(data), age_at_recruitment(data), natural_mortality(data)
        pairs = zip(MYERS_TRAITS, traits, strict=True)
        needed = [f"life_history.{name}" for name, value in pairs if value is None]
        series = data.lacks_series()
        if data.biology.tables and lacks_unfished(data):
            data.require([*series, *data.biology.lacks()], "the limit")
        if series and needed and not data.biology.tables:
            fitted = listing(
                series + (["life_history.unfished_spr"] if lacks_unfished(data) else [])
            )
            data.require(
                [*needed, f"life_history.slope.{estimators[0]} (or {fitted})"], "the limit"
            )
    if data.series is None or data.biology.tables:
        return
    unstated = [name for name in estimators if getattr(data.life.slope, name, 0) is None]
    if unstated and (missing := lacks_unfished(data)):
        data.series.pairs(logs="ricker" in unstated)  # a fault in the series comes first
        absent = [key for key in MYERS_TRAITS if getattr(data.life, key) is None]
        data.require([*(f"life_history.{key}" for key in absent), *missing], "the limit")


def _add_traits(data: StockData, out: Findings) -> None:
    if data.life.semelparous:
        return
    traits = age_at_maturity(data), age_at_recruitment(data), natural_mortality(data)
    for name, value in zip(MYERS_TRAITS, traits, strict=True):
        if value is not None:
            out.add(name, value, note="" if getattr(data.life, name) is None else "as stated")


def _add_highest_f(data: StockData, out: Findings) -> float | None:
    stated, history = data.life.max_f_observed, f_history(data)
    if stated is not None:
        out.add("max_f_observed", stated, note="as stated")
        return stated
    if not history:
        out.skip("max_f_observed", ["life_history.max_f_observed"])
        return None
    year = max(history, key=history.__getitem__)
    out.add("max_f_observed", history[year], note=f"in {year}")
    return history[year]


def _add_limits(
    out: Findings,
    basis: str,
    slope: Slope,
    models: Models,
    facts: Facts,
    observed: dict[str, float | None],
) -> float:
    """Add every form of the limit and what follows from it, and return the one in use."""
    add = partial(out.add, basis=basis, bound=slope.bound, undefined=NO_ROOT, cause=slope.cause)
    limits, method = models.limits(slope.estimate), facts.method
    limit, never = limits[method], UNREACHED if method == "exact" else SPAWN_FIRST
    from_tables = limit.value if method == "exact" else 0.0
    if (
        "corrected" in limits
        and from_tables > _GULF * limits["corrected"].value > 0
        and not out.observed_f.exceeded_by(from_tables)
    ):
        out.warn(
            f"The exact limit is over {_GULF} times the corrected one. It holds only while young "
            "fish stay as lightly fished as this selectivity has them; see --by-age."
        )
    if slope.bound.reached:
        facts.doubts[basis] = slope.bound.reason
    elif out.observed_f.exceeded_by(from_tables):
        facts.doubts[basis] = slope.cause
    add("slope", slope.estimate)
    out.put("flim", limit_point(out, slope, limit, method, facts.source), basis)
    for name, quantity in LIMITS.items():
        if name not in limits:
            out.skip(quantity, models.lacks(name), basis)
        elif name == "exact":
            add(quantity, limits[name], at_f=limits[name].value)
        else:
            add(quantity, limits[name], unbounded=SPAWN_FIRST)
    if models.fishery:
        shortcut = slope.estimate.map(partial(myers.approximate_limit, fishery=models.fishery))
        add("flim_approx", shortcut, unbounded=SPAWN_FIRST)
    harvest = limit.map(lambda f: -np.expm1(-f))
    harvest = replace(harvest, value=np.inf) if np.isinf(limit.value) else harvest
    add("harvest_max", harvest, unbounded=never, at_f=from_tables)
    for quantity, f in observed.items():
        if f is not None:
            ratios = limit.map(partial(_over, f))
            ratios = ratios if 0 < limit.value < np.inf else replace(ratios, value=np.nan)
            add(quantity, ratios, undefined="Flim is not a finite number above 0", at_f=from_tables)
    return limit.value


def _over(f: float, limits: FloatArray) -> FloatArray:
    return np.where(limits == 0, np.inf, f / limits)


def _add_loss(out: Findings, basis: str, slope: Slope, models: Models) -> None:
    """Floss (Cook 1998). It needs no extrapolation, so a bound of the fit does not touch it."""
    if slope.at_lowest is None:
        return
    if models.schedule:
        f = slope.at_lowest.map(partial(per_recruit.f_crash, models.schedule))
    else:
        f = models.limits(slope.at_lowest)["corrected"]
    out.add(
        "f_loss",
        f if slope.at_lowest.value >= 1 else np.nan,
        basis,
        undefined="even unfished, the stock does not replace itself at its lowest SSB",
        at_f=f.value if models.schedule else 0.0,
        cause=YOUNG_SPARED,
    )
