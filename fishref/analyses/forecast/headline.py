"""The parts of a headline that one stock's forecast and an ensemble's share."""

from collections.abc import Mapping

from fishref.output import wording
from fishref.output.sheet import Sheet
from fishref.output.wording import in_full
from fishref.phrases import how_likely


def amount(sheet: Sheet, quantity: str, basis: str) -> str:
    row = sheet.rows[quantity, basis]
    text = f"{wording.estimate(row, whole=True, with_interval=False)} {row.unit}".strip()
    if row.lower is None or row.upper is None or row.lower == row.upper:
        return text
    return f"{text} ({level(sheet)} interval {in_full(row.lower)} to {in_full(row.upper)})"


def level(sheet: Sheet) -> str:
    return f"{100 * (sheet.extras.level or 0):g}%"


def lowest_risk(sheet: Sheet, basis: str, risks: Mapping[str, str], draws: int) -> str:
    """A sentence, after a space, on the chance of SSB below the first of these points."""
    name = next(iter(risks), "")
    if (row := sheet.get(name, basis)) is None or row.value is None:
        return ""
    return f" It is below {risks[name]} {how_likely(row.value, draws)}{wording.mark(row)}."
