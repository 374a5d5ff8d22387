"""The points that a Stock Synthesis model reports, and what sets its method apart from ours."""

import re
from typing import Any

import numpy as np

from fishref.importers.common.draft import MALES, Draft, Yearly
from fishref.importers.ss3.f_basis import is_plain_mean
from fishref.importers.ss3.report import Report
from fishref.tables.cells import to_number

_POINTS = {
    "ssb_unfished": "SSB_unfished",
    "ssb_msy": "SSB_MSY",
    "msy": "TotYield_MSY|Dead_Catch_MSY",
}
_BY_YEAR = {"ofl": "OFLCatch", "catch": "ForeCatch"}
_PROXIES = {"SSB_Btgt": "biomass target", "SSB_SPR(?:tgt)?": "SPR target", "SSB_F01": "F0.1"}
_SAME = 1e-3  # its search for a target ends about this near


def add_points(draft: Draft, report: Report, next_year: int, notes: list[str]) -> None:
    """`notes` are sentences on what the stock lacks of the model."""
    labels = dict(_POINTS)
    if "ages.fbar" in draft.keys and is_plain_mean(
        report
    ):  # its other Fs are on other scales than ours
        labels["f_msy"] = "annF_MSY|Fstd_MSY"
    values: dict[str, Any] = {}
    for name, label in labels.items():
        if (value := report.number(label) or 0.0) > 0:
            values[name] = value
    by_year = {name: _by_year(report, label) for name, label in _BY_YEAR.items()}
    by_year["ssb"] = _next_ssb(report, next_year)
    values |= {name: years for name, years in by_year.items() if years}
    draft.keys["assessment.program"] = "Stock Synthesis"
    if values:
        draft.keys["assessment.values"] = values
    if note := " ".join(notes + _proxy_notes(report) + _method_notes(draft, report)):
        draft.keys["assessment.note"] = note


def _by_year(report: Report, label: str) -> Yearly:
    found = re.findall(rf"^ *{label}_(\d{{1,4}}) +(\S+)", report.text, re.MULTILINE)
    values = {int(year): to_number(word) or 0.0 for year, word in found}
    return {year: value for year, value in values.items() if value > 0}


def _next_ssb(report: Report, year: int) -> Yearly:
    """Of the year after the last catch, unless it rests on that year's F."""
    rows = report.section("TIME_SERIES", "yr", "era", "spawnbio").where(yr=str(year))
    if not rows or report.spawning_time() > 0:
        return {}
    ssb = float(np.nansum(rows.column("spawnbio")))  # over areas
    return {year: float(f"{ssb:.7g}")} if ssb > 0 else {}


def _proxy_notes(report: Report) -> list[str]:
    ssb_msy = report.number("SSB_MSY")
    for label, target in _PROXIES.items():
        if ssb_msy and abs((report.number(label) or 0.0) / ssb_msy - 1) < _SAME:
            return [f"Its SSBmsy is that of its {target}, so its MSY may be a proxy."]
    return []


def _method_notes(draft: Draft, report: Report) -> list[str]:
    notes = []
    if report.setting(r"FleetType:.* Bycatch"):
        notes.append(
            "It has a bycatch fleet, whose F it may hold fixed for MSY, and we scale every F."
        )
    if "ages.fbar" in draft.keys and not is_plain_mean(report):
        notes.append("Its F is weighted by numbers, and ours is the plain mean over the same ages.")
    if "ages.fbar" in draft.keys and MALES + "numbers" in draft.tables:
        notes.append("Its F is a mean over both sexes, and ours is the females'.")
    return notes
