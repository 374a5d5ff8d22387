"""Checks of an option's value. The command line and configurations give text, so each converts."""

import math
import os
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

Check = Callable[[Any], Any]
"""Converts a value, or raises ValueError with what the value must be."""

_LARGEST_FRACTION = 2  # the limit of a share is 1, and that of a CV is this


def number(
    low: float,
    high: float = math.inf,
    *,
    above: bool = False,
    below: bool = False,
    whole: bool = False,
) -> Check:
    """A number from `low` to `high`; `above` and `below` leave out those ends."""
    wanted = f"a {'whole ' if whole else ''}number {'above' if above else 'of at least'} {low:,}"
    if high < math.inf:
        wanted += f" and {'below' if below else 'within the limit of'} {high:,}"

    def check(given: Any) -> float:
        try:
            value = math.nan if isinstance(given, bool) else float(given)
        except (TypeError, ValueError, OverflowError):
            value = math.nan
        inside = (value > low if above else value >= low) and (
            value < high if below else value <= high
        )
        if not inside or not math.isfinite(value) or (whole and not value.is_integer()):
            is_fraction = high <= _LARGEST_FRACTION and not whole
            raise ValueError(wanted + (_as_fraction(given, high) if is_fraction else ""))
        return int(value) if whole else value

    return check


def _as_fraction(given: Any, high: float) -> str:
    """The advice for a share that looks like a percentage."""
    typed = re.fullmatch(r"(\d+\.?\d*) ?(%?)", str(given))
    if not typed or not (typed[2] or float(typed[1]) > 1):
        return ""
    percent = float(typed[1])
    if not 0 < percent / 100 < min(high, 1):
        return ""
    return f" (a fraction, not a percentage: write {percent:g}% as {percent / 100:g})"


class Usual(str):
    """An option's default, as opposed to the same word given, so that a stock can outrank it."""


def choice(*names: str) -> Check:
    def check(given: Any) -> str:
        if isinstance(given, Usual):
            return given
        name = str(given).strip().lower().replace("_", "-")
        if name not in names:
            raise ValueError(f"one of {', '.join(names)}")
        return name

    return check


def switch(given: Any) -> bool:
    if str(given).lower() not in ("true", "false", "yes", "no"):
        raise ValueError("true or false")
    return str(given).lower() in ("true", "yes")


class Several(tuple[Any, ...]):
    """The values of a list option. `texts` are those that it was given in, commas and all."""

    texts: tuple[str, ...] = ()


def two_readings(flag: str, values: Iterable[Any] | None, *, small: bool = False) -> list[str]:
    """A warning for each text, such as 12,500, that was read as a list and may be one number.

    Where values are `small`, as an F is, the comma may be a decimal mark instead.
    """
    warnings = []
    for text in getattr(values, "texts", ()):
        if small and re.fullmatch(r"[01],\d+", text):
            mark, meant = "a decimal mark", text.replace(",", ".")
        elif re.search(r"(^|,)[1-9]\d{0,2},\d{3}\b", text) and not re.search(r"\d{4}", text):
            mark, meant = "a thousands separator", _without_separators(text)
        else:
            continue
        warnings.append(
            f"{flag} {text} was read as {text.count(',') + 1} values. If a comma is {mark}, "
            f"write {meant}. If not, '{text.replace(',', ', ')}' draws no warning."
        )
    return warnings


def _without_separators(text: str) -> str:
    return re.sub(r"(?<=\d),(?=\d{3}(?!\d))", "", text)


def _refuse_split_number(parts: list[Any]) -> None:
    """No value of a list starts as the 000 of 12,000 does, or the 05 of 0,05."""
    text = ",".join(str(part).strip() for part in parts)
    if not re.search(r"(^|,)(0|[1-9]\d*),0\d", text):
        return
    one = _without_separators(text)
    if one == text or re.fullmatch(r"0,\d+", text):
        one = re.sub(r"(?<=\d),(?=0\d)", ".", text)
    apart = re.sub(r"(?<=,)0+(?=\d)", "", text)
    raise ValueError(f"written {one} if a comma is part of a number, or {apart} if none is")


def several(check: Check, order: Callable[[Any], Any] = float) -> Check:
    """One value or a list, or text with commas. The order in which they come has no effect."""

    def check_all(given: Any) -> tuple[Any, ...]:
        single = isinstance(given, str) or not isinstance(given, Iterable)
        items = [given] if single else list(given)
        parts = [
            p for item in items for p in (item.split(",") if isinstance(item, str) else [item])
        ]
        _refuse_split_number(parts)
        values = tuple(sorted({check(part) for part in parts or [None]}, key=order))
        listed = [item.strip() for item in items if isinstance(item, str) and "," in item]
        if texts := getattr(given, "texts", tuple(listed)):
            values = Several(values)
            values.texts = texts
        return values

    return check_all


def as_written(check: Check) -> Check:
    """Several numbers, each kept as the text that it was given in."""

    def check_one(given: Any) -> str:
        check(given)
        return str(given).strip()

    return several(check_one, lambda text: (float(text), text))


def choices(*names: str) -> Check:
    return several(choice(*names), names.index)


def pairs(*names: str) -> Check:
    """A mapping, or texts such as `a=b`. With `names`, only those may be on the left."""
    wanted = "NAME=VALUE" + (f", with a name from {', '.join(names)}" if names else "")

    def check(given: Any) -> dict[str, str]:
        if not isinstance(given, Mapping):
            texts = given if isinstance(given, list | tuple) else [given]
            parts = [part for text in texts for part in re.split(r",(?=[^,=]+=)", str(text))]
            if not all("=" in part for part in parts):
                raise ValueError(wanted)
            given = dict(part.split("=", 1) for part in parts)
        found = {str(name).strip(): str(value).strip() for name, value in given.items()}
        if names and not set(found) <= set(names):
            raise ValueError(wanted)
        return found

    return check


AMOUNT = number(0, 1e30, above=True)


def amount_or(*names: str) -> Check:
    def check(given: Any) -> float | str:
        if str(given).lower() in names:
            return str(given).lower()
        try:
            return float(AMOUNT(given))
        except ValueError:
            raise ValueError(f"a number above 0, or {' or '.join(names)}") from None

    return check


def path(given: Any) -> str:
    if not isinstance(given, str | os.PathLike):
        raise ValueError("a path")
    return str(os.fspath(given))


FISHING = number(0, 50)
SHARE = number(0, 1, above=True, below=True)
WORKERS = number(1, 1024, whole=True)
