"""Stock Synthesis: the series of a Report.sso, its curve, and its tables where they can serve."""

import os
from pathlib import Path

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray, median, ratio
from fishref.errors import InputError
from fishref.importers.common.draft import MALES, Draft, Imported, age_table, yearly
from fishref.importers.ss3.benchmarks import add_benchmarks
from fishref.importers.ss3.curve import add_curve
from fishref.importers.ss3.points import add_points
from fishref.importers.ss3.report import Report, Section
from fishref.importers.ss3.tables import Unusable, read_tables
from fishref.phrases import spans
from fishref.tables import limits
from fishref.tables.files import files_in

_AGREEMENT = 0.005
_APART = 0.3  # in maturity. Less comes from weighing mature fish, which are the larger
# The two parameters of each form of fecundity, and the values that make it weight, if any do.
_FECUNDITY = (
    ("Eggs/kg_inter", "Eggs/kg_slope_wt", (1, 0)),
    ("Eggs_scalar", "Eggs_exp_wt", (1, 1)),
    ("Eggs_intercept", "Eggs_slope_wt", (0, 1)),
    ("Eggs_scalar", "Eggs_exp_len", None),
    ("Eggs_intercept", "Eggs_slope_len", None),
)


def read(path: Path) -> Imported:
    if os.path.isdir(path):
        reports = [file for file in files_in(path) if file.name.lower().startswith("report.sso")]
        path = reports[0] if reports else path / "Report.sso"
    draft = Draft(path.resolve().parent.name or "stock")
    report = Report(path, draft.remarks)
    series = report.section("TIME_SERIES", "yr", "era", "spawnbio", "recruit_0").where(era="TIME")
    if not series:
        cause = "it has no TIME_SERIES section with SpawnBio and Recruit_0"
        fix = "Name the Report.sso of a finished run, version 3.24 or later"
        raise InputError(path, cause, fix)
    years = np.array(sorted(set(series.labels("yr").tolist())))
    limits.check_count(path, len(years), limits.YEARS, "years")
    dead = [name for name in series.header if name.startswith("dead(b)")]
    totals = {
        role: _yearly_total(series, years, names)
        for role, names in {"ssb": ["spawnbio"], "recruits": ["recruit_0"], "catch": dead}.items()
    }
    _take_recruitments(draft, report, years, totals)
    draft.series = {role: yearly(years, values) for role, values in totals.items()}
    draft.keys |= {"series.lag": 0, "units.numbers": "thousands", "units.weight": "kg"}
    draft.by_spawning_year = True
    per_recruit = report.section("SPR_SERIES", "yr", "spr", "ypr").where(era="TIME")
    for name in ("spr", "ypr") if per_recruit else ():
        draft.reported[name] = yearly(per_recruit.labels("yr"), per_recruit.column(name))
    notes = []
    try:
        _add_tables(draft, report, series, years, totals)
    except Unusable as reason:
        draft.remarks.warn(f"Only the series was imported, because {reason}.")
        notes.append(f"Its tables at age were not imported, because {reason}.")
    if draft.tables:
        notes += _use_benchmarks(draft, report, int(years[0]))
    notes += add_curve(draft, report)
    add_points(draft, report, int(years[-1]) + 1, notes)
    return Imported([draft], [path])


def _use_benchmarks(draft: Draft, report: Report, first_year: int) -> list[str]:
    """Returns a sentence on why they are not used, if they are not."""
    try:
        add_benchmarks(draft, report, first_year)
    except Unusable as reason:
        draft.remarks.note(f"the last five years stand for its benchmarks' vectors, as {reason}")
        return [f"The vectors of its benchmarks were not imported, because {reason}."]
    return []


def _take_recruitments(
    draft: Draft, report: Report, years: IntArray, totals: dict[str, FloatArray]
) -> None:
    """By spawning year, where TIME_SERIES has them by the year in which they settle."""
    section = report.recruitments()
    if not section:
        return
    listed = section.labels("yr")
    for role, name in (("ssb", "spawnbio"), ("recruits", "pred_recr")):
        values = yearly(listed, section.column(name))
        totals[role] = np.array([values.get(year, np.nan) for year in years.tolist()])
    main = listed[(np.array(section.words("era")) == "main") & np.isin(listed, years)]
    if len(main):
        draft.keys["series.years"] = [int(main[0]), int(main[-1])]
        draft.remarks.note(
            f"the series is the era Main, {spans(main)}; no other was estimated in full"
        )
    else:
        draft.remarks.warn("The model estimated no recruitments, so its series is its own curve.")


def _yearly_total(series: Section, years: IntArray, names: list[str]) -> FloatArray:
    """Summed over areas, seasons and columns."""
    values, rows = series.numbers(*names), np.searchsorted(years, series.labels("yr"))
    known = np.bincount(rows, ~np.isnan(values).all(axis=1), len(years)) > 0
    return np.where(known, np.bincount(rows, np.nansum(values, axis=1), len(years)), np.nan)


def _add_tables(
    draft: Draft, report: Report, series: Section, years: IntArray, totals: dict[str, FloatArray]
) -> None:
    tables = read_tables(report, series, years)
    try:
        males = read_tables(report, series, years, "2")
    except Unusable as reason:
        males = {}
        draft.remarks.warn(f"Yield takes the males to be like the females, because {reason}.")
    timing = report.spawning_time()
    survivors = np.exp(-timing * (tables["natural_mortality"] + tables["fishing_mortality"]))
    output = tables["numbers"] * survivors * tables["fecundity"]
    share = report.number(r"\d+ FracFemale\w*") or 1.0
    counted = median(ratio(totals["ssb"], output[:, 1:].sum(axis=1)))
    if not males and abs(counted / share - 1) <= _AGREEMENT:
        # A model of one sex may count the females' share alone in its SSB.
        tables["numbers"], output = tables["numbers"] * share, output * share
    # Its SPR counts age 0, but its SSB does not. In a first year, R0 may stand in for them.
    stand_in = tables["fecundity"][:, 0] * tables["numbers"][:, 0].max()
    error = (np.abs(output[:, 1:].sum(axis=1) - totals["ssb"]) - stand_in) / totals["ssb"]
    draft.reported["ssb"] = yearly(years, totals["ssb"] + output[:, 0])
    if not (error <= _AGREEMENT).all():
        raise Unusable(
            f"its tables do not give back the SSB of {years[np.argmin(error <= _AGREEMENT)]}"
        )
    first = int((tables["numbers"] > 0).any(axis=0).argmax())  # the age at which they settle
    shares = tables["numbers"][first:, first] / totals["recruits"][: len(years) - first]
    females = round(median(shares), 4)
    if not (0 < females <= 1 and (np.abs(shares / females - 1) <= _AGREEMENT).all()):
        raise Unusable(f"its numbers at age {first} are not a fixed share of the recruits")

    weights = tables.get("stock_weight", tables.get("catch_weight", tables["fecundity"]))
    # At the oldest age nearly all are mature, so spawning output in kg is close to body weight.
    mature = np.nan_to_num(ratio(tables["fecundity"][-1], weights[-1]))
    weighed = 0.5 < mature[-1] < 1.5 and _eggs_are_weight(report)
    if (
        weighed
        and np.abs(tables.get("maturity", mature) - np.minimum(mature, 1))[1:].max() > _APART
    ):
        tables["maturity"] = np.minimum(mature, 1)
        draft.remarks.note("maturity is fecundity over weight, which the listed one does not match")
    ages = np.arange(first, tables["numbers"].shape[1])
    for key, values in (tables | {MALES + key: own for key, own in males.items()}).items():
        draft.tables[key] = age_table(report.path, years, ages, values[..., first:], plus=True)
    draft.keys |= dict.fromkeys(
        ("at_age.m_before_spawning", "at_age.f_before_spawning"), round(timing, 6)
    )
    if span := report.setting(r"F_(?:std_)?report_basis.*unweighted_(\d{1,3})_(\d{1,3})"):
        draft.keys["ages.fbar"] = sorted(map(int, span.groups()))
    if males or females < 1:
        draft.keys["female_fraction"] = females
        draft.remarks.note(f"`at_age` and SSB are of females, who are {females:g} of the recruits")
    draft.keys["units.biomass"] = "t" if weighed else "spawning output"
    if not weighed:
        draft.remarks.warn("SSB is spawning output, such as eggs, and not tonnes.")


def _eggs_are_weight(report: Report) -> bool:
    """Whether the parameters of fecundity, if the model uses them, make it equal body weight."""
    if report.setting(r"Empirical_wt_at_age\S* +1|MEAN_BODY_WT\S* as read from wtatage"):
        return True
    for first, second, neutral in _FECUNDITY:
        found = (report.number(rf"\d+ {first}\w*"), report.number(rf"\d+ {second}\w*"))
        if None not in found:
            return found == neutral
    return True
