"""Stock Synthesis: the series of a Report.sso, its curve, and its tables where they can serve."""

import os
import re
from functools import partial
from pathlib import Path

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray, IntArray, median, ratio
from fishref.errors import InputError
from fishref.importers.common.draft import MALES, Draft, Imported, age_table, yearly
from fishref.importers.r_files.reading import read_kind
from fishref.importers.ss3.benchmarks import add_benchmarks
from fishref.importers.ss3.convergence import doubt_of_fit
from fishref.importers.ss3.curve import add_curve
from fishref.importers.ss3.errors import add_intervals, read_errors
from fishref.importers.ss3.f_basis import add_f_ages
from fishref.importers.ss3.points import add_points
from fishref.importers.ss3.report import Report, Section
from fishref.importers.ss3.tables import Unusable, read_tables
from fishref.phrases import listing, spans
from fishref.tables import limits
from fishref.tables.cells import to_number
from fishref.tables.files import files_in, read_start, read_text
from fishref.tables.r.file import is_r_file

_AGREEMENT = 0.005
_NO_DEVIATION = 1e-9
_APART = 0.3  # in maturity. Less comes from weighing mature fish, which are the larger
# The two parameters of each form of fecundity, and the values that make it weight, if any do.
_FECUNDITY = (
    ("Eggs/kg_inter", "Eggs/kg_slope_wt", (1, 0)),
    ("Eggs_scalar", "Eggs_exp_wt", (1, 1)),
    ("Eggs_intercept", "Eggs_slope_wt", (0, 1)),
    ("Eggs_scalar", "Eggs_exp_len", None),
    ("Eggs_intercept", "Eggs_slope_len", None),
)


def read(path: Path, where: dict[str, str] | None = None) -> Imported:
    if os.path.isdir(path):
        reports = [file for file in files_in(path) if file.name.lower().startswith("report.sso")]
        path = reports[0] if reports else path / "Report.sso"
    if is_r_file(read_start(path, 2000)):
        return read_kind("ss3", path, where)
    if where:
        cause = f"a Report.sso has no {listing(where)} to choose from"
        raise InputError(path, cause, "Remove it from --where")
    draft = Draft(path.resolve().parent.name or "stock")
    report = Report(path, read_text(path, draft.remarks))
    add_report(draft, report)
    return Imported([draft], report.files)


def add_report(draft: Draft, report: Report) -> None:
    path = report.path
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
    if doubt := doubt_of_fit(report):
        draft.remarks.warn(doubt)
        notes.append(doubt)
    try:
        spawning_share = _add_tables(draft, report, series, years, totals)
    except Unusable as reason:
        draft.remarks.warn(f"Only the series was imported, because {reason}.")
        notes.append(f"Its tables at age were not imported, because {reason}.")
    else:
        notes += _use_benchmarks(draft, report, int(years[0]), spawning_share)
    notes += add_curve(draft, report)
    add_points(draft, report, int(years[-1]) + 1, notes)
    add_intervals(draft, report)
    draft.read_errors = partial(read_errors, draft, report)


def _use_benchmarks(
    draft: Draft, report: Report, first_year: int, spawning_share: float
) -> list[str]:
    """Returns a sentence on why they are not used, if they are not."""
    try:
        add_benchmarks(draft, report, first_year, spawning_share)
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
    in_main = (np.array(section.words("era")) == "main") & np.isin(listed, years)
    main = listed[in_main]
    if len(main):
        draft.keys["series.years"] = [int(main[0]), int(main[-1])]
    if len(main) and not _deviations_are_fixed(report, section, in_main):
        draft.remarks.note(
            f"the series is the era Main, {spans(main)}; no other was estimated in full"
        )
    else:
        draft.remarks.warn("The model estimated no recruitments, so its series is its own curve.")


def _deviations_are_fixed(report: Report, section: Section, in_main: BoolArray) -> bool:
    if "dev" not in section:
        return False
    # A curve based on survival lists 0 as `dev`, and has the deviations only as parameters.
    parameters = re.findall(r"^ *\d+ Main_RecrDev_\d+ +(\S+)", report.text, re.MULTILINE)
    deviations = [*section.column("dev")[in_main], *(to_number(word) or 0.0 for word in parameters)]
    return bool((np.abs(deviations) <= _NO_DEVIATION).all())


def _yearly_total(series: Section, years: IntArray, names: list[str]) -> FloatArray:
    """Summed over areas, seasons and columns."""
    values, rows = series.numbers(*names), np.searchsorted(years, series.labels("yr"))
    known = np.bincount(rows, ~np.isnan(values).all(axis=1), len(years)) > 0
    return np.where(known, np.bincount(rows, np.nansum(values, axis=1), len(years)), np.nan)


def _add_tables(
    draft: Draft, report: Report, series: Section, years: IntArray, totals: dict[str, FloatArray]
) -> float:
    """Returns the share of the first sex that counts in SSB."""
    tables = read_tables(report, series, years)
    try:
        males = read_tables(report, series, years, "2")
    except Unusable as reason:
        males = {}
        draft.remarks.warn(f"Yield takes the males to be like the females, because {reason}.")
    timing = report.spawning_time()
    survivors = np.exp(-timing * (tables["natural_mortality"] + tables["fishing_mortality"]))
    output = tables["numbers"] * survivors * tables["fecundity"]
    counted = median(ratio(totals["ssb"], output[:, 1:].sum(axis=1)))
    spawning_share = 1.0 if males else _spawning_share(report, counted)
    output = output * spawning_share
    # Its SPR counts age 0, but its SSB does not. In a first year, R0 may stand in for them.
    stand_in = spawning_share * tables["fecundity"][:, 0] * tables["numbers"][:, 0].max()
    error = (np.abs(output[:, 1:].sum(axis=1) - totals["ssb"]) - stand_in) / totals["ssb"]
    draft.reported["ssb"] = yearly(years, totals["ssb"] + output[:, 0])
    if not (error <= _AGREEMENT).all():
        cause = f"its tables do not give back the SSB of {years[np.argmin(error <= _AGREEMENT)]}"
        if _reads_weights(report):
            cause += " (its fecundity is in wtatage.ss, which is not read)"
        raise Unusable(cause)
    first = int((tables["numbers"] > 0).any(axis=0).argmax())  # the age at which they settle
    shares = tables["numbers"][first:, first] / totals["recruits"][: len(years) - first]
    females = round(median(shares), 4)
    of_one_sex = np.array([1, report.number(r"\d+ FracFemale\w*") or 0.5])
    if first > 0 and not (np.abs(females / of_one_sex - 1) <= _AGREEMENT).any():
        raise Unusable(
            f"its numbers at age {first} are {females:g} of the recruits, as when some die "
            "between settling and 1 January"
        )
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
    tables["fecundity"] = tables["fecundity"] * spawning_share
    ages = np.arange(first, tables["numbers"].shape[1])
    for key, values in (tables | {MALES + key: own for key, own in males.items()}).items():
        draft.tables[key] = age_table(report.path, years, ages, values[..., first:], plus=True)
    draft.keys |= dict.fromkeys(
        ("at_age.m_before_spawning", "at_age.f_before_spawning"), round(timing, 6)
    )
    add_f_ages(draft, report, [tables, males] if males else [tables], int(years[-1]))
    if spawning_share < 1:
        draft.keys["female_fraction"] = females
        draft.remarks.note(
            f"its one sex counts only females in SSB, so fecundity is multiplied by their share, "
            f"{spawning_share:g}; numbers, recruits and catch are of both sexes"
        )
    elif males or females < 1:
        draft.keys["female_fraction"] = females
        draft.remarks.note(f"`at_age` and SSB are of females, who are {females:g} of the recruits")
    draft.keys["units.biomass"] = "t" if weighed else "spawning output"
    if not weighed:
        draft.remarks.warn("SSB is spawning output, such as eggs, and not tonnes.")
    return spawning_share


def _spawning_share(report: Report, counted: float) -> float:
    """With Nsexes -1, which the report does not state, SSB counts the females of its one sex.

    `counted` is its SSB over that of its tables.
    """
    share = report.number(r"\d+ FracFemale\w*") or 1.0
    needed = abs(counted - 1) > _AGREEMENT and abs(counted / share - 1) <= _AGREEMENT
    return share if needed else 1.0


def _reads_weights(report: Report) -> bool:
    """Whether weights and fecundity come from wtatage.ss, and not from growth."""
    return bool(report.setting(r"Empirical_wt_at_age\S* +1|MEAN_BODY_WT\S* as read from wtatage"))


def _eggs_are_weight(report: Report) -> bool:
    """Whether the parameters of fecundity, if the model uses them, make it equal body weight."""
    if _reads_weights(report):
        return True
    for first, second, neutral in _FECUNDITY:
        found = (report.number(rf"\d+ {first}\w*"), report.number(rf"\d+ {second}\w*"))
        if None not in found:
            return found == neutral
    return True
