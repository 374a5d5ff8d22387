"""The vectors at age from which a Stock Synthesis model found its benchmarks."""

import os
import re

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.importers.common.draft import MALES, Draft, age_table
from fishref.importers.ss3.report import Report, Section
from fishref.importers.ss3.tables import Unusable, dead_part
from fishref.tables.cells import to_number
from fishref.tables.files import read_text
from fishref.tables.remarks import Remarks

_YEARS_BEFORE = 3  # the report stores them under a year this long before its first


def add_benchmarks(draft: Draft, report: Report, first_year: int, spawning_share: float) -> None:
    """Raises `Unusable`, and adds nothing, where the report does not give them.

    `spawning_share` is the share of the first sex that counts in SSB.
    """
    if report.uses_pope():
        raise Unusable("it uses Pope's approximation, which takes the catch at mid-year")
    year, ages = str(first_year - _YEARS_BEFORE), draft.tables["numbers"].ages
    vectors = _vectors(report, year, "1")
    if "fecundity" in vectors:
        vectors["fecundity"] = vectors["fecundity"] * spawning_share
    if MALES + "numbers" in draft.tables:
        vectors |= {MALES + key: own for key, own in _vectors(report, year, "2").items()}
    for key, values in vectors.items():
        draft.benchmarks[key] = age_table(report.path, None, ages, values[ages[0] :], plus=True)
    draft.keys["average_years"] = "assessment"


def _vectors(report: Report, year: str, sex: str) -> dict[str, FloatArray]:
    """One sex's, by stock-file key, from age 0."""
    selex = report.section("AGE_SELEX", "factor", "yr", "0").where(sex=sex)
    rows = selex.where(yr=year)
    fishing, weight = _fishery(report, selex, rows)
    vectors = {"fishing_mortality": fishing, "catch_weight": weight}
    sections = {
        "natural_mortality": _natural_mortality(report).where(sex=sex),
        "stock_weight": report.section("MEAN_BODY_WT(Begin)", "morph", "yr", "0").where(
            morph=sex, yr=year
        ),
    }
    if sex == "1":
        sections["fecundity"] = rows.where(factor="Fecund")
    for key, section in sections.items():
        if section and (values := section.at_age(selex.age_count)[0]).max() > 0:
            vectors[key] = values
    return vectors


def _natural_mortality(report: Report) -> Section:
    dated = report.section("Natural_Mortality", "sex", "era", "0").where(era="BENCH")
    return dated or report.section("Natural_Mortality_Bmark", "sex", "0")


def _fishery(report: Report, selex: Section, rows: Section) -> tuple[FloatArray, FloatArray]:
    """F at age of all fleets' dead fish, and the mean weight of those fish."""
    weights = _by_fleet(rows.where(factor="bodywt"))
    fleets = _by_fleet(rows.where(factor="F"))
    if not fleets:
        shares = _fleet_shares(report)
        patterns = _by_fleet(rows.where(factor="Asel2"))
        fleets = {k: pattern * shares[k] for k, pattern in patterns.items() if k in shares}
    if not np.sum(list(fleets.values())) > 0 or not set(fleets) <= set(weights):
        raise Unusable("the report does not give their fishery")
    dead, dead_weights = [], []
    for fleet, fishing in fleets.items():
        dying, heavier = dead_part(selex, fleet, selex.age_count)
        dead.append(fishing * dying)
        dead_weights.append(weights[fleet] * heavier)
    by_number = np.array(dead) + 1e-100  # an unfished age takes the mean
    return np.sum(dead, axis=0), np.average(dead_weights, axis=0, weights=by_number)


def _by_fleet(section: Section) -> dict[int, FloatArray]:
    if not section:
        return {}
    fleets = section.labels("fleet").tolist()
    return dict(zip(fleets, section.at_age(section.age_count), strict=True))


def _fleet_shares(report: Report) -> dict[int, float]:
    path = report.forecast_report
    if path is None:
        raise Unusable("the list does not hold their shares of F by fleet")
    text = read_text(path, Remarks()) if os.path.isfile(path) else ""
    match = re.search(r"Bmark_relF.*\n(.*)", text)
    if not match:
        raise Unusable("no Forecast-report.sso beside the report gives their shares of F by fleet")
    return {k: to_number(word) or 0.0 for k, word in enumerate(match[1].split(), 1)}
