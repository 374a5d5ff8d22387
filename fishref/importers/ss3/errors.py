"""The errors of a Stock Synthesis model's last SSB and F, and of its virgin SSB."""

import os
import re
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fishref.importers.common.draft import Draft
from fishref.importers.common.uncertainty import UnusableErrors, add_errors, note_no_errors
from fishref.importers.ss3.report import Report
from fishref.phrases import listing
from fishref.tables.cells import to_number
from fishref.tables.files import read_text
from fishref.tables.named_columns import NamedColumns

_POSTERIORS = ("derived_posteriors.sso", "mcmc/derived_posteriors.sso")
_KEPT = "`uncertainty`, which only status, spr, forecast and project read, has"
_SAME = 0.01  # relative, for figures that are printed to a few digits

Correlations = dict[tuple[str, str], float]


class Quantity(NamedTuple):
    """A row of DERIVED_QUANTITIES."""

    label: str
    value: float
    sd: float

    @property
    def cv(self) -> float:
        return self.sd / self.value


def read_errors(draft: Draft, report: Report, year: int) -> None:
    labels = {"ssb": f"S[SP]B_{year}", "f": f"F_{year}", "ssb_unfished": "S[SP]B_Virgin"}
    if not _has_f(draft, year):
        del labels["f"]
    quantities = {name: q for name, label in labels.items() if (q := _quantity(report, label))}
    if not quantities:
        note_no_errors(draft, "the report has no DERIVED_QUANTITIES")
    elif draws := _posterior(draft, report, quantities):
        add_errors(draft, "draws", year, draws)
        draft.relative_f_year = year if "f" in quantities else None
    elif uncertain := {name: q for name, q in quantities.items() if q.sd > 0}:
        add_errors(draft, "covariance", year, _covariance(draft, report, uncertain, year))
    else:
        note_no_errors(draft, "the report has no StdDev, as after a run without the Hessian")


def add_intervals(draft: Draft, report: Report) -> None:
    """Each year's StdDev / Value. Its F is on another scale, so only a relative error serves."""
    for role, label in {"ssb": "S[SP]B", "recruits": "Recr", "fbar": "F"}.items():
        cvs = draft.intervals.setdefault(f"{role}_cv", {})
        for year, *words in re.findall(rf"\n *{label}_(\d{{1,4}}) +(\S+) +(\S+)", report.text):
            value, sd = (to_number(word) or 0.0 for word in words)
            if value > 0 and sd > 0:
                cvs.setdefault(int(year), sd / value)


def _has_f(draft: Draft, year: int) -> bool:
    table = draft.tables.get("fishing_mortality")
    return bool(
        table and (draft.cells("fishing_mortality", np.array([year]), table.ages) > 0).any()
    )


def _quantity(report: Report, label: str) -> Quantity | None:
    match = re.search(rf"\n *({label}) +(\S+) *(\S*)", report.text)
    if not match:
        return None
    value, sd = (to_number(word) or 0.0 for word in match.groups()[1:])
    return Quantity(match[1], value, sd) if value > 0 else None


def _beside(report: Report, name: str) -> Path | None:
    """No file is read beside a saved list, since it may be of another run."""
    path = report.path.parent / name
    return path if report.forecast_report and os.path.isfile(path) else None


def _posterior(
    draft: Draft, report: Report, quantities: dict[str, Quantity]
) -> NamedColumns | None:
    """F is relative to the report's. A run that is not MCMC also writes rows, with Iter 0."""
    for name in _POSTERIORS:
        if not (path := _beside(report, name)):
            continue
        lines = read_text(path, draft.remarks).splitlines()
        samples = [line.split() for line in lines if re.match(r"\s*[1-9]\d*\s", line)]
        if not samples:
            continue
        header = lines[0].split()
        labels = [quantity.label for quantity in quantities.values()]
        if lacking := [label for label in labels if label not in header]:
            raise UnusableErrors(f"{name} has no {listing(lacking)}")
        if any(len(row) != len(header) for row in samples):
            raise UnusableErrors(f"a row of {name} does not fit its header")
        columns = [header.index(label) for label in labels]
        values = np.array([[to_number(row[i]) for i in columns] for row in samples], dtype=float)
        scales = [_scale(draft, key, quantity) for key, quantity in quantities.items()]
        report.files.append(path)
        draft.remarks.note(f"{_KEPT} the {len(samples):,} MCMC samples of {name}")
        return NamedColumns(list(quantities), values * scales)
    return None


def _scale(draft: Draft, name: str, quantity: Quantity) -> float:
    """Where the benchmarks have their own unfished SSB, the virgin one gives its relative error."""
    if name == "f":
        return 1 / quantity.value
    if name == "ssb_unfished" and draft.benchmarks:
        values = draft.keys.get("assessment.values") or {}
        unfished = values.get(name) if isinstance(values, dict) else None
        return unfished / quantity.value if isinstance(unfished, float) else 1.0
    return 1.0


def _covariance(
    draft: Draft, report: Report, quantities: dict[str, Quantity], year: int
) -> NamedColumns:
    names = list(quantities)
    known = _listed_correlations(draft, report, quantities)
    if known:
        draft.remarks.note(f"{_KEPT} the report's StdDev, with the correlations of covar.sso")
    else:
        known = _correlation_from_bratio(report, quantities, year)
        draft.remarks.note(
            f"{_KEPT} the report's StdDev; without covar.sso, it is not known how SSB and F "
            "go together"
        )
    correlations = np.where(np.eye(len(names)), 1.0, np.nan)
    for pair, correlation in known.items():
        row, column = map(names.index, pair)
        correlations[row, column] = correlations[column, row] = correlation
    spreads = np.array([quantity.cv for quantity in quantities.values()])
    return NamedColumns(names, correlations * np.outer(spreads, spreads), names)


def _listed_correlations(
    draft: Draft, report: Report, quantities: dict[str, Quantity]
) -> Correlations:
    if not (path := _beside(report, "covar.sso")):
        return {}
    labels = "|".join(quantity.label for quantity in quantities.values())
    rows = re.findall(rf" ({labels}) +({labels}|_) +(\S+)", read_text(path, draft.remarks))
    listed = {frozenset(row[:2]): to_number(row[2]) or 0.0 for row in rows}
    for quantity in quantities.values():
        if abs(listed.get(frozenset((quantity.label, "_")), 0.0) / quantity.sd - 1) > _SAME:
            draft.remarks.warn(
                f"covar.sso was not used, because it does not have the report's StdDev of "
                f"{quantity.label}. It may be of another run."
            )
            return {}
    report.files.append(path)
    pairs = {
        pair: frozenset(quantities[name].label for name in pair)
        for pair in combinations(quantities, 2)
    }
    return {pair: listed[labelled] for pair, labelled in pairs.items() if labelled in listed}


def _correlation_from_bratio(
    report: Report, quantities: dict[str, Quantity], year: int
) -> Correlations:
    """cv_ratio^2 = cv_ssb^2 + cv_virgin^2 - 2 r cv_ssb cv_virgin, solved for r."""
    ssb, virgin = quantities.get("ssb"), quantities.get("ssb_unfished")
    depletion = _quantity(report, f"Bratio_{year}")
    if not (ssb and virgin and depletion and depletion.sd > 0):
        return {}
    basis = report.setting(r"B_ratio_denominator: *(\d+(?:\.\d+)?)%\*Virgin_Biomass")
    if not basis:
        return {}
    implied_ssb = depletion.value * virgin.value * float(basis[1]) / 100
    correlation = (ssb.cv**2 + virgin.cv**2 - depletion.cv**2) / (2 * ssb.cv * virgin.cv)
    if abs(implied_ssb / ssb.value - 1) > _SAME or abs(correlation) > 1 + _SAME:
        return {}
    return {("ssb", "ssb_unfished"): float(np.clip(correlation, -1, 1))}
