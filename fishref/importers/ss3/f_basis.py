"""The ages over which a Stock Synthesis model reports F, and how it averages them."""

import re

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.importers.common.draft import Draft
from fishref.importers.ss3.report import Report


def _basis(report: Report) -> re.Match[str] | None:
    return report.setting(r"F_(?:std_|report_)+basis.*ages_(unweighted_)?(\d{1,3})_(\d{1,3})")


def is_plain_mean(report: Report) -> bool:
    basis = _basis(report)
    return bool(basis and basis[1])


def add_f_ages(
    draft: Draft, report: Report, sexes: list[dict[str, FloatArray]], last_year: int
) -> None:
    """`sexes` are each one's tables from age 0, the females' first."""
    basis = _basis(report)
    if not basis:
        return
    youngest, oldest = sorted(map(int, basis.groups()[1:]))
    if is_plain_mean(report):
        draft.keys["ages.fbar"] = [youngest, oldest]
        return
    # An age with no fish has no weight.
    held = draft.tables["numbers"].ages
    ages = held[(held >= youngest) & (held <= oldest)]
    if not len(ages):
        return
    draft.keys["ages.fbar"] = [int(ages[0]), int(ages[-1])]
    numbers, natural, fishing = (
        np.array([np.atleast_2d(tables[key])[-1, ages] for tables in sexes])
        for key in ("numbers", "natural_mortality", "fishing_mortality")
    )
    unfished = numbers * np.exp(-natural)
    weighted = np.log(unfished.sum() / (unfished * np.exp(-fishing)).sum())
    draft.remarks.warn(
        f"Its F over ages {ages[0]}-{ages[-1]} is weighted by numbers, and ours is the plain mean. "
        f"In {last_year} ours is {fishing[0].mean():.3f} and its own is {weighted:.3f}."
    )
