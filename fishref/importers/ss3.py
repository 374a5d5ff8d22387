"""Stock Synthesis: the series of a Report.sso, and its females' tables where they can serve."""

import os
from pathlib import Path

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray, median
from fishref.errors import InputError
from fishref.importers.draft import Draft, Haul
from fishref.importers.ss3_report import Report, Section
from fishref.importers.ss3_tables import Unusable, read_tables
from fishref.tables import limits
from fishref.tables.age_table import AgeTable
from fishref.tables.files import files_in
from fishref.tables.grid import SPACES, Grid

_AGREEMENT = 0.005


def read(path: Path) -> Haul:
    if os.path.isdir(path):
        reports = [file for file in files_in(path) if file.name.lower().startswith("report.sso")]
        path = reports[0] if reports else path / "Report.sso"
    draft = Draft(path.resolve().parent.name or "stock")
    report = Report(path, draft.remarks)
    series = report.section("TIME_SERIES", "yr", "era", "spawnbio", "recruit_0").where(era="TIME")
    if not series:
        cause = "it has no TIME_SERIES section with SpawnBio and Recruit_0"
        raise InputError(
            path, cause, "Name the Report.sso of a finished run, version 3.24 or later"
        )
    years = np.array(sorted(set(series.labels("yr").tolist())))
    limits.check_count(path, len(years), limits.YEARS, "years")
    dead = [name for name in series.header if name.startswith("dead(b)")]
    totals = {
        role: _yearly_total(series, years, names)
        for role, names in {"ssb": ["spawnbio"], "recruits": ["recruit_0"], "catch": dead}.items()
    }
    draft.series = {
        role: dict(zip(years.tolist(), v.tolist(), strict=True)) for role, v in totals.items()
    }
    draft.keys |= {"series.lag": 0, "units.numbers": "thousands", "units.weight": "kg"}
    try:
        _add_tables(draft, report, series, years, totals)
    except Unusable as reason:
        draft.remarks.warn(f"Only the series was imported, because {reason}.")
    return Haul([draft], [path])


def _yearly_total(series: Section, years: IntArray, names: list[str]) -> FloatArray:
    """Summed over areas, seasons and columns."""
    values, rows = series.numbers(*names), np.searchsorted(years, series.labels("yr"))
    known = np.bincount(rows, ~np.isnan(values).all(axis=1), len(years)) > 0
    return np.where(known, np.bincount(rows, np.nansum(values, axis=1), len(years)), np.nan)


def _add_tables(
    draft: Draft, report: Report, series: Section, years: IntArray, totals: dict[str, FloatArray]
) -> None:
    tables, sexes = read_tables(report, series, years)
    month = report.setting(r"Spawn_month:?\s+(\d+(\.\d+)?)")
    timing = (float(month[1]) - 1) / 12 if month else 0.0
    survivors = np.exp(-timing * (tables["natural_mortality"] + tables["fishing_mortality"]))
    spawning = (tables["numbers"] * survivors * tables["fecundity"]).sum(axis=1)
    error = np.abs(spawning / totals["ssb"] - 1)
    if not (error <= _AGREEMENT).all():
        raise Unusable(
            f"its tables do not give back the SSB of {years[np.argmin(error <= _AGREEMENT)]}"
        )
    shares = tables["numbers"][:, 0] / totals["recruits"]
    females = round(median(shares), 4)
    if not (0 < females <= 1 and (np.abs(shares / females - 1) <= _AGREEMENT).all()):
        raise Unusable("its numbers at age 0 are not a fixed share of the recruits")

    ages, origin = tables["numbers"].shape[1], Grid(report.path, None, SPACES, [])
    labels = [(age, age == ages - 1) for age in range(ages)]
    for key, values in tables.items():
        dated = years[:, None] if values.ndim == 2 else None
        draft.tables[key] = AgeTable.of(dated, labels, values, 0, origin)
    draft.keys |= dict.fromkeys(
        ("at_age.m_before_spawning", "at_age.f_before_spawning"), round(timing, 6)
    )
    if span := report.setting(r"F_report_basis.*unweighted_(\d{1,3})_(\d{1,3})"):
        draft.keys["ages.fbar"] = sorted(map(int, span.groups()))
    if sexes > 1 or females < 1:
        draft.keys["female_fraction"] = females
        draft.remarks.warn(
            f"The tables and SSB are of females, who are {females:g} of the recruits. Yield takes "
            "the males to be alike."
        )
    # At the oldest age nearly all are mature, so spawning output in kg is close to body weight.
    weighed = 0.5 < tables["fecundity"][-1, -1] / tables["stock_weight"][-1, -1] < 1.5
    draft.keys["units.biomass"] = "t" if weighed else "spawning output"
    if not weighed:
        draft.remarks.warn("SSB is spawning output, such as eggs, and not tonnes.")
