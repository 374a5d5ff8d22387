"""`flim`: at what fishing mortality does the stock collapse?"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fishref.analyses import evidence, options, traits
from fishref.analyses.findings import UNREACHED, Findings, gaps
from fishref.analyses.result import Result
from fishref.analyses.slopes import Slope, find_slopes
from fishref.engine import life_history, myers, per_recruit
from fishref.engine.arrays import FloatArray
from fishref.engine.myers import Fishery
from fishref.engine.per_recruit import Schedule
from fishref.stock.model import Stock, StockData
from fishref.stock.remarks import listing

_SOURCE = {
    "exact": "exact, from the tables at age",
    "corrected": "corrected, from the life history",
    "published": "published, by the papers' equation as printed",
}
_SPAWN_FIRST = "no F collapses the stock, because fish spawn before they are caught"
_NO_ROOT = "eq. 14 has no root when fish are caught for under a year before they spawn"
_PROJECTED_YEARS = 100
_GULF = 3


@dataclass(frozen=True)
class _Models:
    """The two descriptions of a stock, each with the keys that it lacks if it cannot be made."""

    fishery: Fishery | None
    fishery_lacks: list[str]
    schedule: Schedule | None
    schedule_lacks: list[str]

    def limits(self, slope: FloatArray) -> dict[str, FloatArray]:
        found = {}
        if self.schedule:
            found["exact"] = per_recruit.f_crash(self.schedule, slope)
        if self.fishery:
            found["corrected"] = myers.corrected_limit(slope, self.fishery)
            published = myers.published_limit(slope, self.fishery)
            # A draw with no root has no limit, so it stays in the interval as infinite.
            if 0 < self.fishery.exposure < 1 and np.isinf(published[0]):
                published[0] = np.nan
            found["published"] = published
        return found

    def lacks(self, method: str) -> list[str]:
        return self.schedule_lacks if method == "exact" else self.fishery_lacks


@options.analysis()
def flim(
    stock: Stock,
    *,
    estimator: str | Sequence[str] = options.ESTIMATORS,
    lowest: int = options.LOWEST,
    method: str | None = None,
    adult_f: float | None = None,
    by_age: bool = False,
    project: float | None = None,
    bootstrap: int = options.BOOTSTRAP,
    block: int = 1,
    level: float = options.LEVEL,
    seed: int = options.SEED,
) -> Result:
    """Find the biological limit of fishing (Myers, Mertz and Fowlow 1995).

    Args:
        stock: A stock with a series or stated slopes, and tables at age or a life history.
        estimator: Of the slope at the origin: any of "ricker", "median" and "origin".
        lowest: How many pairs of lowest SSB the last two use. The papers use six.
        method: Which limit `flim` is: "exact", "corrected" or "published". By default the first
            of those that the data allow.
        adult_f: Fix F on adults, per year, and solve for the limit on juveniles.
        by_age: Add the table `ages`, the limits for each age at first capture.
        project: Add the table `projection`, the stock's path at this F from unfished.
        bootstrap: Draws for the intervals; 0 for none.
        block: Draw runs of this many years, for errors that come in streaks.
        level: The intervals' coverage, between 0 and 1.
        seed: Of the draws.

    Returns:
        The slope and the limits, with the estimator as basis.
    """
    data, out = evidence.begin("flim", stock, level)
    _require_more_than_a_series(data, estimator)
    slopes = find_slopes(data, out, estimator, lowest, evidence.Resampling(bootstrap, seed, block))
    models = _describe(data, out)
    method = method or ("exact" if models.schedule else "corrected")
    data.require(models.lacks(method), f"the {method} limit")
    out.assume("method", _source(data, method))
    stated = [
        f"`life_history.{key}`"
        for key in traits.MYERS_TRAITS
        if getattr(data.life, key) is not None
    ]
    if stated and method == "exact" and not data.life.semelparous:
        out.warn(
            f"The exact limit comes from the tables at age, so it does not use {listing(stated)}."
        )
    current, highest = traits.add_current_f(data, out), _add_highest_f(data, out)
    for basis in estimator:
        if basis not in slopes:
            out.skip("flim", [f"life_history.slope.{basis}"], basis)
            continue
        slope = slopes[basis]
        _add_limits(
            data,
            out,
            basis,
            slope,
            models,
            method,
            {"f_over_flim": highest, "f_current_over_flim": current},
        )
        if adult_f is not None:
            _add_juvenile_limit(out, basis, slope, models, adult_f)
        if by_age:
            _add_ages(data, out, basis, slope, models)
        if project is not None:
            _add_projection(data, out, basis, slope, models, project)
    out.assume(
        "name", "Flim here is the F of collapse; ICES and NAFO give the name to other points"
    )
    out.sketch |= {"fishery": models.fishery, "semelparous": data.life.semelparous}
    return out.result()


def _require_more_than_a_series(data: StockData, estimators: Sequence[str]) -> None:
    """Tell a stock that has only a series of all that it needs at once, not key by key."""
    if data.series is None or data.biology.tables or data.life.semelparous:
        return
    unstated = [name for name in estimators if getattr(data.life.slope, name) is None]
    if unstated and (missing := evidence.lacks_unfished(data)):
        data.series.pairs(logs="ricker" in unstated)  # a fault in the series comes first
        absent = [key for key in traits.MYERS_TRAITS if getattr(data.life, key) is None]
        data.require([*(f"life_history.{key}" for key in absent), *missing], "the limit")


def _describe(data: StockData, out: Findings) -> _Models:
    if data.life.semelparous:
        out.assume("life_history", "semelparous, so each limit is ln(slope) (eq. 7)")
        return _Models(Fishery(), [], evidence.salmon_schedule(out), [])
    schedule_lacks = data.biology.lacks()
    schedule = None if schedule_lacks else evidence.use_schedule(data, out, "the exact limit")
    maturity, recruitment = traits.age_at_maturity(data), traits.age_at_recruitment(data)
    mortality = traits.natural_mortality(data)
    values = {
        "age_at_maturity": maturity,
        "age_at_recruitment": recruitment,
        "natural_mortality": mortality,
    }
    for name, value in values.items():
        if value is not None:
            out.add(name, value, note="" if getattr(data.life, name) is None else "as stated")
    if maturity is None or recruitment is None or mortality is None:
        lacks = [f"life_history.{name}" for name, value in values.items() if value is None]
        return _Models(None, lacks, schedule, schedule_lacks)
    timing = data.life.harvest_timing
    ages = f"fished from age {recruitment:.3g}, mature at {maturity:.3g}"
    out.assume(
        "life_history", f"{ages}, adult M {mortality:.3g}, harvest {timing.replace('-', ' ')}"
    )
    fishery = Fishery(mortality, max(maturity - recruitment, 0.0), timing == "before-spawning")
    return _Models(fishery, [], schedule, schedule_lacks)


def _add_highest_f(data: StockData, out: Findings) -> float | None:
    stated, history = data.life.max_f_observed, traits.f_history(data)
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
    data: StockData,
    out: Findings,
    basis: str,
    slope: Slope,
    models: _Models,
    method: str,
    observed: dict[str, float | None],
) -> None:
    add = partial(
        out.add, basis=basis, bound=slope.bound, at_bound=slope.at_bound, undefined=_NO_ROOT
    )
    limits = models.limits(slope.values)
    limit, never = limits[method], UNREACHED if method == "exact" else _SPAWN_FIRST
    if (
        method == "exact"
        and "corrected" in limits
        and limit[0] > _GULF * limits["corrected"][0] > 0
    ):
        out.warn(
            f"The exact limit is over {_GULF} times the corrected one. It holds only while young "
            "fish stay as lightly fished as this selectivity has them; see --by-age."
        )
    add("slope", slope.values)
    add("flim", limit, note=_source(data, method), unbounded=never)
    for name, quantity in options.LIMITS.items():
        if name in limits:
            add(quantity, limits[name], unbounded=UNREACHED if name == "exact" else _SPAWN_FIRST)
        else:
            out.skip(quantity, models.lacks(name), basis)
    if models.fishery:
        add(
            "flim_approx",
            myers.approximate_limit(slope.values, models.fishery),
            unbounded=_SPAWN_FIRST,
        )
    harvest = -np.expm1(-limit)
    harvest[0] = np.inf if np.isinf(limit[0]) else harvest[0]
    add("harvest_max", harvest, unbounded=never)
    for quantity, f in observed.items():
        if f is not None:
            ratios = np.where(limit == 0, np.inf, f / limit)
            ratios[0] = ratios[0] if 0 < limit[0] < np.inf else np.nan
            add(quantity, ratios, undefined="Flim is not a finite number above 0")


def _add_juvenile_limit(
    out: Findings, basis: str, slope: Slope, models: _Models, adult_f: float
) -> None:
    out.assume("adult_f", adult_f)
    if models.fishery is None:
        out.skip("f_juvenile", models.fishery_lacks, basis)
    elif models.fishery.juvenile_years == 0:
        out.add("f_juvenile", np.nan, basis, undefined="no fish is caught before it matures")
    else:
        limit = myers.juvenile_limit(slope.values, models.fishery, adult_f)
        out.add(
            "f_juvenile",
            np.maximum(limit, 0) if limit[0] >= 0 else np.nan,
            basis,
            note=f"corrected, with F {adult_f:g} on adults",
            bound=slope.bound,
            at_bound=slope.at_bound,
            undefined=f"F {adult_f:g} on adults collapses the stock even with none on juveniles",
        )


def _add_ages(data: StockData, out: Findings, basis: str, slope: Slope, models: _Models) -> None:
    if data.life.semelparous:
        out.warn(
            "--by-age does not apply to a semelparous stock, which is fished only as it returns."
        )
        return
    maturity = traits.age_at_maturity(data) or 0.0
    if models.schedule:
        ages = data.biology.ages
    else:
        first = math.floor(min(traits.age_at_recruitment(data) or 0.0, maturity))
        ages = np.arange(first, math.ceil(maturity) + 1)
    found = []
    for age in ages:
        selectivity = life_history.knife_edge(ages, age)
        fishery = models.fishery and replace(models.fishery, juvenile_years=max(maturity - age, 0))
        schedule = models.schedule and replace(models.schedule, selectivity=selectivity)
        found.append(replace(models, fishery=fishery, schedule=schedule).limits(slope.values[:1]))
    columns = {
        options.LIMITS[name]: np.concatenate([each[name] for each in found]) for name in found[0]
    }
    every = {quantity: columns.get(quantity, np.nan) for quantity in options.LIMITS.values()}
    out.table("ages", {"basis": basis, "age": ages, **every, "note": gaps(columns)})
    out.assume("by_age", "in the table of ages, F applies in full from the age at first capture")


def _add_projection(
    data: StockData, out: Findings, basis: str, slope: Slope, models: _Models, f: float
) -> None:
    if models.fishery is None:
        out.skip("depletion", models.fishery_lacks, basis)
        return
    depletion = myers.equilibrium_depletion(slope.values, models.fishery, f)
    depletion[1:] = np.nan_to_num(depletion[1:])
    out.add(
        "depletion",
        depletion,
        basis,
        note=f"at F {f:g}, in the corrected model",
        bound=slope.bound,
        at_bound=slope.at_bound,
        undefined="the stock cannot replace itself unfished, so there is no path from unfished",
    )
    if models.schedule and depletion[0] > 0 and f > models.limits(slope.values[:1])["exact"][0]:
        out.warn(
            f"F {f:g} is above the exact limit, so do not trust a projection that survives it: "
            "that is of the simple model, which collapses only at the corrected limit."
        )
    if slope.values[0] > 1:
        delay = max(1, math.floor((traits.age_at_maturity(data) or 1) + 0.5))
        path = myers.project(slope.values[0], models.fishery, f, delay, _PROJECTED_YEARS)
        out.table(
            "projection", {"basis": basis, "year": np.arange(len(path)), "f": f, "depletion": path}
        )
        out.assume("projection", f"from unfished, with {delay} year(s) from spawning to maturity")


def _source(data: StockData, method: str) -> str:
    return "exact, for a semelparous stock" if data.life.semelparous else _SOURCE[method]
