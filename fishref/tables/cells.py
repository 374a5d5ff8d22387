"""The numbers in a table's cells, however they were written."""

import math
import re
from collections.abc import Iterable

MISSING = {"", "na", "n/a", "n.a.", "nan", "null", "none", "<na>", "#n/a", ".", "-", "--", "\u2013"}

SPREADSHEET_ERROR = re.compile(
    r"#(?:N/A|NV|N/[BD]|I/T)\b|#[\u00a1\u00bf]?[A-Z][A-Z/0]{2,11}[!?]|\bErr:5\d\d\b", re.IGNORECASE
)
"""What a formula that failed leaves in its cell, such as #DIV/0!, in English and other tongues."""

_SPACES = " \u00a0\u202f\u2009'\u2019"


class Exact(str):
    """A workbook's numeric cell, which has no decimal mark to doubt."""

    __slots__ = ()


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}(?:[{group}{_SPACES}]\d{{3}})+"
    body = rf"(?:(?:{whole})(?:[{decimal}]\d*)?|[{decimal}]\d+)"
    return re.compile(rf"[-+\u2212]?{body}(?:[eE][-+]?\d+)?(?:\s?%)?", re.ASCII)


_PATTERNS = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}
_COMMON = {"\u2212": "-", "%": None} | dict.fromkeys(_SPACES)
_PLAIN = {
    "point": str.maketrans(_COMMON | {",": None}),
    "comma": str.maketrans(_COMMON | {".": None, ",": "."}),
}


def is_missing(cell: str) -> bool:
    return cell.lower() in MISSING


def is_error(cell: str) -> bool:
    return bool(SPREADSHEET_ERROR.fullmatch(cell))


def is_comment(cell: str) -> bool:
    """Whether a row's first cell makes it a comment. A spreadsheet's error also has a hash."""
    return cell.startswith("#") and not is_error(cell)


def is_number(cell: str) -> bool:
    return bool(_PATTERNS["point"].fullmatch(cell) or _PATTERNS["comma"].fullmatch(cell))


def to_number(cell: str, decimal: str = "point") -> float | None:
    """A cell's value: NaN if it is missing, and None if it is not a finite number.

    >>> to_number("1.234,5", "comma"), to_number("50%"), to_number("NA"), to_number("1,5")
    (1234.5, 0.5, nan, None)
    """
    mark = "point" if isinstance(cell, Exact) else decimal
    if not _PATTERNS[mark].fullmatch(cell):
        return math.nan if is_missing(cell) else None
    value = float(cell.translate(_PLAIN[mark]))
    if not math.isfinite(value):
        return None
    return value / 100 if cell.endswith("%") else value


def plain_numbers(cells: list[str]) -> list[float] | None:
    """The values of cells that are all written as a program writes them; else None. A fast path."""
    plain = cells
    if "NA" in cells:
        plain = ["" if cell == "NA" else cell for cell in cells]
    if not re.fullmatch(r"[-+.eE\d]*", "".join(plain), re.ASCII):
        return None
    try:
        values = list(map(float, plain if all(plain) else [cell or "nan" for cell in plain]))
    except ValueError:
        return None
    return None if any(map(math.isinf, values)) else values


def decimal_evidence(cells: Iterable[str]) -> dict[str, str]:
    """The first cell that only a `point` can explain, only a `comma`, and `either`."""
    found: dict[str, str] = {}
    for cell in cells:
        if ("," in cell or "." in cell) and not isinstance(cell, Exact):
            fits = [mark for mark, pattern in _PATTERNS.items() if pattern.fullmatch(cell)]
            if fits:
                found.setdefault(fits[0] if len(fits) == 1 else "either", cell)
    return found
