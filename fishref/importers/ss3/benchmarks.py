"""The curve that a Stock Synthesis model states, and its own benchmarks beside ours."""

import os
import re
from dataclasses import replace
from functools import partial

import numpy as np

from fishref.engine import equilibrium, per_recruit
from fishref.engine.arrays import FloatArray, IntArray
from fishref.engine.per_recruit import Schedule
from fishref.importers.common.draft import Check, Draft
from fishref.importers.common.proof import against, percent
from fishref.importers.ss3.report import Report, Section
from fishref.importers.ss3.tables import dead_part
from fishref.stock.model import StockData
from fishref.tables.cells import to_number
from fishref.tables.files import read_text
from fishref.tables.remarks import Remarks

_MODELS = {2: "ricker", 3: "beverton-holt", 6: "beverton-holt"}
_BENCHMARKS = {
    "ssb_unfished": ("Unfished SSB", "SSB_unfished"),
    "ssb_msy": ("SSBmsy", "SSB_MSY"),
    "msy": ("MSY", "TotYield_MSY|Dead_Catch_MSY"),
}
_CLOSE = 0.01


def add_curve(draft: Draft, report: Report, years: IntArray) -> None:
    numbered = report.setting(r"SPAWN_RECRUIT.*Function: *(\d+)|(\d+) +# *SR_Function")
    function = int(numbered[1] or numbered[2]) if numbered else 0
    parameter = report.number(r"\d+ SR_(?:BH|BH_flat)_steep|\d+ SR_Ricker\w*")
    virgin = report.setting(r"Virg +([\d.e+-]+) +([\d.e+-]+) ")
    ssb, recruits = (to_number(virgin[1]), to_number(virgin[2])) if virgin else (None, None)
    if not ssb or not recruits:
        return
    if not draft.tables:
        draft.keys["life_history.unfished_spr"] = float(f"{ssb / recruits:.7g}")
    if function not in _MODELS or parameter is None:
        draft.remarks.warn(
            f"Its stock-recruit function, {function}, is neither a Beverton-Holt nor a Ricker, so "
            "no curve is stated and its benchmarks cannot be given back."
        )
        return
    # Its Ricker's parameter is the log of the standardised slope.
    steepness = float(f"{np.exp(0.8 * parameter) / 5:.7g}") if function == 2 else parameter
    curve = {"model": _MODELS[function], "steepness": steepness, "r0": recruits}
    curve["sigma"] = report.number(r"\d+ SR_sigmaR")
    draft.keys |= {f"recruitment.{key}": value for key, value in curve.items() if value}
    if draft.tables:
        draft.points = partial(_compare, report, int(years[0]), draft.remarks)


def _points(data: StockData, schedule: Schedule) -> dict[str, float]:
    assert data.stated_curve is not None
    schedule = schedule.scaled(data.units.to_biomass, data.units.to_catch)
    curve = data.stated_curve.curves(float(per_recruit.spr(schedule, 0.0)))
    return {name: float(v[0]) for name, v in equilibrium.msy_points(curve, schedule, False).items()}


def _compare(report: Report, start: int, remarks: Remarks, data: StockData) -> list[Check]:
    theirs = {name: v for name, (_, label) in _BENCHMARKS.items() if (v := report.number(label))}
    if not theirs or data.stated_curve is None or data.biology.lacks(catch="catch"):
        return []
    schedule = data.biology.schedule("catch")
    ours = _points(data, schedule)
    checks = [against(_BENCHMARKS[name][0], ours[name], value) for name, value in theirs.items()]
    if not all(check.gap <= _CLOSE for check in checks):
        why = _why(report, start, data, schedule, theirs)
        gap = percent(max(check.gap for check in checks))
        remarks.warn(f"The model's own benchmarks are missed by up to {gap}. {why}")
    return checks


def _why(
    report: Report, start: int, data: StockData, schedule: Schedule, theirs: dict[str, float]
) -> str:
    ours = "Ours are for the vectors of `average_years`"
    proxies = [report.number(name) for name in ("SSB_Btgt", "SSB_SPR(?:tgt)?")]
    if theirs.get("ssb_msy", 0) in proxies:
        return "Its MSY is set to a proxy, and is not the peak of its yield."
    unfished = _points(data, schedule)["ssb_unfished"]
    if abs(theirs.get("ssb_unfished", unfished) / unfished - 1) > _CLOSE:
        return f"{ours}. Its own rest on the biology of other years, as its unfished SSB shows."
    own = _benchmark_schedule(report, start, data, schedule)
    if own is None:
        return (
            f"{ours}. Its own are for the years and shares of F by fleet of its forecast file, "
            "which only a Forecast-report.sso beside the report would tell."
        )
    found = _points(data, own)
    gap = max(abs(found[name] / value - 1) for name, value in theirs.items())
    rest = "" if gap <= _CLOSE else " The rest may be its discards, or a limit on its search."
    return (
        f"{ours}. With its benchmark's own selectivity and shares of F by fleet, they are within "
        f"{percent(gap)}.{rest}"
    )


def _benchmark_schedule(
    report: Report, start: int, data: StockData, schedule: Schedule
) -> Schedule | None:
    """With the fishery that the report stores under the year three before its first."""
    selex = report.section("AGE_SELEX", "factor", "yr", "0")
    rows = selex.where(yr=str(start - 3))
    count, first, shares = rows.age_count, int(data.biology.ages[0]), _fleet_shares(report)
    female, sexes = data.biology.female_fraction if schedule.males else 1.0, []
    for sex, own, share in zip("12", schedule.sexes, (female, 1 - female), strict=False):
        weights = _by_fleet(rows.where(factor="bodywt", sex=sex), first)
        fleets = _by_fleet(rows.where(factor="F", sex=sex), first)
        if not fleets:
            patterns = _by_fleet(rows.where(factor="Asel2", sex=sex), first)
            fleets = {k: pattern * shares[k] for k, pattern in patterns.items() if k in shares}
        for fleet in set(fleets) & set(weights):
            dying, heavier = dead_part(selex.where(sex=sex), fleet, count)
            fleets[fleet] = fleets[fleet] * dying[first:]
            weights[fleet] = weights[fleet] * heavier[first:]
        total = np.sum(list(fleets.values()), axis=0)
        if not total.any() or not set(fleets) <= set(weights):
            return None
        mass = np.sum([f * weights[k] for k, f in fleets.items()], axis=0)
        weight = mass / np.maximum(total, 1e-300)
        sexes.append(replace(own, selectivity=total, yield_weight=weight * share, males=None))
    both = replace(sexes[0], males=sexes[1] if schedule.males else None)
    return both.times(selectivity=1 / both.selectivity.max())


def _by_fleet(section: Section, first_age: int) -> dict[int, FloatArray]:
    if not section:
        return {}
    fleets = section.labels("fleet").tolist()
    return dict(zip(fleets, section.at_age(section.age_count)[:, first_age:], strict=True))


def _fleet_shares(report: Report) -> dict[int, float]:
    path = report.path.with_name("Forecast-report.sso")
    text = read_text(path, Remarks()) if os.path.isfile(path) else ""
    match = re.search(r"Bmark_relF.*\n(.*)", text)
    if match:
        return {k: to_number(word) or 0.0 for k, word in enumerate(match[1].split(), 1)}
    return {}
