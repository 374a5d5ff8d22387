"""The limit under other fisheries: on juveniles alone, by age at first capture, and over time."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from fishref.analyses.flim import LIMITS
from fishref.engine import myers
from fishref.engine.estimate import Estimate
from fishref.engine.life_history import knife_edge
from fishref.modelling.biology.life_history import age_at_maturity, age_at_recruitment
from fishref.modelling.biology.limit_models import Models
from fishref.modelling.recruitment.slopes import Slope
from fishref.phrases import counted
from fishref.results.findings import Findings
from fishref.stock.model import StockData

_PROJECTED_YEARS = 100


def add_juvenile_limit(
    out: Findings, basis: str, slope: Slope, models: Models, adult_f: float
) -> None:
    out.assume("adult_f", adult_f)
    if models.fishery is None:
        out.skip("f_juvenile", models.fishery_lacks, basis)
    elif models.fishery.juvenile_years == 0:
        out.add("f_juvenile", np.nan, basis, undefined="no fish is caught before it matures")
    else:
        limit = slope.estimate.map(
            partial(myers.juvenile_limit, fishery=models.fishery, adult_f=adult_f)
        )
        out.add(
            "f_juvenile",
            limit.map(lambda f: np.maximum(f, 0)) if limit.value >= 0 else np.nan,
            basis,
            note=f"corrected, with F {adult_f:g} on adults",
            bound=slope.bound,
            undefined=f"F {adult_f:g} on adults collapses the stock even with none on juveniles",
        )


def add_ages(data: StockData, out: Findings, basis: str, slope: Slope, models: Models) -> None:
    if data.life.semelparous:
        out.warn(
            "--by-age does not apply to a semelparous stock, which is fished only as it returns."
        )
        return
    maturity = age_at_maturity(data) or 0.0
    if models.schedule:
        ages = data.biology.ages
    else:
        first = math.floor(min(age_at_recruitment(data) or 0.0, maturity))
        ages = np.arange(first, math.ceil(maturity) + 1)
    found = []
    for age in ages:
        selectivity = knife_edge(ages, age)
        fishery = models.fishery and replace(models.fishery, juvenile_years=max(maturity - age, 0))
        schedule = models.schedule and replace(models.schedule, selectivity=selectivity)
        from_age = replace(models, fishery=fishery, schedule=schedule)
        found.append(from_age.limits(Estimate(slope.estimate.value)))
    columns = {LIMITS[name]: np.array([each[name].value for each in found]) for name in found[0]}
    every = {quantity: columns.get(quantity, np.nan) for quantity in LIMITS.values()}
    out.table("ages", {"basis": basis, "age": ages, **every}, list(columns), ["f_crash"])
    out.assume("by_age", "in the table of ages, F applies in full from the age at first capture")


def add_projection(
    data: StockData, out: Findings, basis: str, slope: Slope, models: Models, f: float
) -> None:
    if models.fishery is None:
        out.skip("depletion", models.fishery_lacks, basis)
        return
    depletion = slope.estimate.map(
        partial(myers.equilibrium_depletion, fishery=models.fishery, f=f)
    )
    depletion = replace(depletion, draws=np.nan_to_num(depletion.draws))
    note = f"at F {f:g}, in the corrected model"
    doomed = "the stock cannot replace itself unfished, so there is no path from unfished"
    out.add("depletion", depletion, basis, note=note, bound=slope.bound, undefined=doomed)
    if (
        models.schedule
        and depletion.value > 0
        and f > models.limits(Estimate(slope.estimate.value))["exact"].value
    ):
        out.warn(
            f"F {f:g} is above the exact limit, so do not trust a projection that survives it: "
            "that is of Myers' model, which collapses only at the corrected limit."
        )
    if slope.estimate.value > 1:
        delay = max(1, math.floor((age_at_maturity(data) or 1) + 0.5))
        path = myers.project(slope.estimate.value, models.fishery, f, delay, _PROJECTED_YEARS)
        out.table(
            "projection", {"basis": basis, "year": np.arange(len(path)), "f": f, "depletion": path}
        )
        out.assume(
            "projection", f"from unfished, with {counted(delay, 'year')} from spawning to maturity"
        )
