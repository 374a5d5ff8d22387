"""The source's own errors. They never fail an import: any that cannot serve are left out."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

import numpy as np

from fishref.engine.arrays import IntArray
from fishref.errors import InputError
from fishref.importers.common.draft import Draft
from fishref.stock.biology import Biology
from fishref.stock.keys.uncertainty import UncertaintyKeys
from fishref.stock.uncertainty import load_uncertainty
from fishref.stock.yaml_file import Document
from fishref.tables import limits
from fishref.tables.named_columns import NamedColumns
from fishref.tables.r.objects import NotAsExpected
from fishref.tables.remarks import Remarks

PROCESS_FILE = "process.csv"

_FORMS = ("covariance", "draws", "cv")
_ESTIMATES = ("at_age.numbers", "at_age.fishing_mortality", "series.file")


class UnusableErrors(Exception):
    """The message completes `because`."""


def add_errors(draft: Draft, form: str, year: int, table: NamedColumns) -> None:
    """`form` is `covariance` or `draws`."""
    if len(table.values) > limits.DRAWS:
        raise UnusableErrors(f"it has over {limits.DRAWS:,} draws")
    file = f"{form}_{year}.csv"
    draft.errors[file] = table
    draft.error_keys.setdefault(form, {})[year] = file


def add_process(draft: Draft, table: NamedColumns) -> None:
    draft.errors[PROCESS_FILE] = table
    draft.error_keys["process"] = PROCESS_FILE


def note_no_errors(draft: Draft, reason: str) -> None:
    draft.remarks.note(f"there is no `uncertainty` from the source, since {reason}")


def settle_errors(
    draft: Draft, given: Collection[str], ages: IntArray, last_year: int | None
) -> None:
    """Read the errors, now that the ages and years are settled. `given` are the user's keys."""
    if draft.read_errors is None or last_year is None:
        return
    try:
        if reason := _other_estimates(draft, given, ages):
            note_no_errors(draft, reason)
            return
        draft.read_errors(last_year)
        if _has_own(given, _FORMS):
            note_no_errors(draft, "an option sets it")
            draft.errors, draft.error_keys = {}, {}
        elif _has_own(given, ["process"]) and draft.error_keys.pop("process", None):
            draft.remarks.note("an option sets `uncertainty.process`, in place of the source's")
            del draft.errors[PROCESS_FILE]
        if draft.errors:
            document = Document(Path(), {}, held_columns=draft.errors)
            load_uncertainty(UncertaintyKeys(**draft.error_keys), ages, document, Remarks())
    except (UnusableErrors, NotAsExpected, InputError) as fault:
        cause = fault.cause if isinstance(fault, InputError) else str(fault).lstrip("$@")
        draft.remarks.warn(f"The source's own errors were left out, because {cause}.")
        draft.errors, draft.error_keys = {}, {}
    draft.keys |= {f"uncertainty.{key}": value for key, value in draft.error_keys.items()}


def scale_relative_f(draft: Draft, biology: Biology) -> bool:
    """Put relative draws of `f` on the scale of the stock's own F. Returns whether it had any."""
    year, draft.relative_f_year = draft.relative_f_year, None
    file = draft.error_keys.get("draws", {}).get(year)
    if file is None:
        return False
    table = draft.errors[file]
    factors = np.where(np.array(table.names) == "f", biology.f_by_year(np.array([year]))[0], 1.0)
    draft.errors[file] = replace(table, values=table.values * factors)
    return True


def _has_own(given: Collection[str], keys: Collection[str]) -> bool:
    paths = [name.split(".") for name in given if name.split(".")[0] == "uncertainty"]
    return any(len(path) == 1 or path[1] in keys for path in paths)


def _other_estimates(draft: Draft, given: Collection[str], ages: IntArray) -> str:
    """Why the stock no longer has the estimates that the errors belong to, if it has not."""
    for key in _ESTIMATES:
        if key in given:
            return f"an option sets `{key}`"
    numbers = draft.tables.get("numbers")
    if numbers and numbers.ages.tolist() != ages.tolist():
        return "the stock's ages are not those of its errors"
    return ""
