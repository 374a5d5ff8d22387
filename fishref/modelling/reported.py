"""Setting the assessment's own results beside ours, and saying why any differ."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from fishref.phrases import amount, listing, spans
from fishref.results.findings import Findings
from fishref.results.result import REPORTED
from fishref.stock.model import StockData

CLOSE = 0.03
_OF_YIELD = ("f_01", "f_max", "f_msy", "msy", "ssb_msy", "recruits_msy")


class Ours(NamedTuple):
    """One of our results, under the name that the assessment's value has. NaN if it has none."""

    name: str
    value: float
    year: int | None = None
    label: str = ""  # where ours goes by another name


Causes = Callable[[Sequence[str]], Iterable[str]]
"""The likely causes that a command knows of, given the names of the values that differ."""


def reported(data: StockData, name: str, year: int | None = None) -> float | None:
    value = data.assessment.values.get(name)
    return value.get(year or 0) if isinstance(value, Mapping) else value


def set_beside(
    data: StockData, out: Findings, results: Iterable[Ours], catch: str | None, causes: Causes
) -> None:
    """Add a row for each that the assessment reports, and warn once of those that differ.

    `catch` is what our yield counts, where it has a part in them.
    """
    apart: dict[str, list[str]] = {}
    for ours in results:
        if (theirs := reported(data, ours.name, ours.year)) is None:
            continue
        basis = f"{REPORTED}-{ours.year}" if ours.year else REPORTED
        out.add(ours.name, theirs, basis, note=_against(ours, theirs))
        # A catch is what the assessment assumed or advised, and no estimate of ours.
        if ours.name != "catch" and not abs(ours.value - theirs) <= CLOSE * theirs:
            label = (ours.label or out.quantities[ours.name].label) + f" in {ours.year}" * bool(
                ours.year
            )
            own = amount(ours.value) if np.isfinite(ours.value) else "none"
            apart.setdefault(ours.name, []).append(f"{label} is {own} for its {amount(theirs)}")
    if apart:
        found = [*_settings(data, list(apart), catch), *causes(list(apart))]
        note = f" {data.assessment.note.rstrip('.')}." if data.assessment.note else ""
        why = "Beyond that, the cause is unknown" if note else "The cause is unknown"
        if found:
            why = f"Likely: {'; '.join(found)}"
        figures = listing((text for texts in apart.values() for text in texts), most=20)
        whose = data.assessment.program or "the assessment"
        out.warn(f"Our results differ from those of {whose}: our {figures}.{note} {why}.")


def _against(ours: Ours, theirs: float) -> str:
    subject = f"our {ours.label}" if ours.label else "ours"
    if not np.isfinite(ours.value):
        return f"{subject} has no value"
    gap = ours.value / theirs - 1 if theirs else 0.0
    if abs(gap) < 0.0005:
        return f"{subject} is {amount(ours.value)}" + ", the same" * bool(theirs)
    return f"{subject} is {amount(ours.value)}, or {abs(gap):.1%} {'more' if gap > 0 else 'less'}"


def _settings(data: StockData, names: Sequence[str], catch: str | None) -> Iterable[str]:
    """Where ours are not the assessment's."""
    biology, keys = data.biology, data.assessment
    window = biology.window
    if "at_age" in keys.model_fields_set and not biology.benchmarks:
        yield "`average_years` is not `assessment`, so the vectors are not its own"
    elif not biology.benchmarks and window is not None and len(window) > 1:
        yield f"our vectors are means over {spans(window)} (`average_years`), and its may not be"
    if biology.selectivity_years:
        yield "`selectivity_years` sets our pattern of F"
    if catch and keys.yield_ not in (None, catch) and set(names) & set(_OF_YIELD):
        yield f"our yield is the {catch} (`--yield`), and its is the {keys.yield_}"
    changed = [text.partition(" = ")[0] for text in data.overrides]
    inputs = ("at_age", "males", "recruitment", "ages", "female_fraction", "units", "average_years")
    if changed := [f"`{key}`" for key in changed if key.startswith(inputs)]:
        yield f"{listing(changed)} was set here"
