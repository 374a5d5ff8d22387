"""Numbers and text as people read them."""

import math
import re

from fishref.results.result import Row

AT_BOUND, NOT_IDENTIFIED = "*", "not identified by the data (status at-bound)"
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_NAMES = {"beverton-holt": "Beverton-Holt", "ssb": "SSB", "ssb-year": "SSB and year"}


def figure(value: float, digits: int = 3) -> str:
    """A number to three significant figures.

    >>> [figure(x) for x in (0.2, 1761516.2, 1.65e-6, 60, 0.99996)]
    ['0.200', '1,760,000', '1.65e-06', '60', '1.00']
    """
    if isinstance(value, int) or value == 0:
        return f"{value:.0f}"
    rounded = float(f"{value:.{digits}g}")
    if not 1e-4 <= abs(rounded) < 1e9:
        return f"{value:.{digits - 1}e}"
    return f"{rounded:,.{max(digits - 1 - math.floor(math.log10(abs(rounded))), 0)}f}"


def in_full(value: float) -> str:
    """A catch or a biomass as advice gives it, to the last whole unit.

    >>> in_full(874198.4), in_full(0.31)
    ('874,198', '0.310')
    """
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e12 else figure(value)


def mark(row: Row) -> str:
    return AT_BOUND if row.status == "at-bound" else ""


def interval(row: Row, digits: int = 3) -> str:
    lower, upper = ("" if end is None else figure(end, digits) for end in (row.lower, row.upper))
    if lower and upper:
        return f"{lower} to {upper}"
    if lower:
        return f"{lower} or more"
    return f"{upper} or less" if upper else ""


def estimate(
    row: Row | None, *, with_interval: bool = True, digits: int = 3, whole: bool = False
) -> str:
    """A row's value and interval, or the status that stands in for them."""
    if row is None:
        return ""
    if row.value is None:
        bounded = with_interval and row.status == "undefined" and interval(row)
        return f"{row.status} ({interval(row, digits)})" if bounded else row.status
    text = in_full(row.value) if whole else figure(row.value, digits)
    text += mark(row)
    return f"{text} ({interval(row, digits)})" if with_interval and interval(row) else text


def cell(value: object) -> str:
    """Any value from a table or an assumption."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return figure(value)
    return "" if value is None else str(value)


def basis_name(basis: str) -> str:
    return _NAMES.get(basis, basis[:1].upper() + basis[1:].replace("-", " "))


def short_name(model: str) -> str:
    """A model's name for a narrow column."""
    return {"beverton-holt": "B-H", "hockey-stick": "Hockey"}.get(model, basis_name(model))


def printable(text: str) -> str:
    """Text without the control characters that could drive a terminal."""
    return _CONTROL.sub("\ufffd", text)
