"""Checks of an option's value. The command line and configurations give text, so each converts."""

import math
import os
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

Check = Callable[[Any], Any]
"""Converts a value, or raises ValueError with what the value must be."""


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
            raise ValueError(wanted) from None
        inside = (value > low if above else value >= low) and (
            value < high if below else value <= high
        )
        if not inside or not math.isfinite(value) or (whole and not value.is_integer()):
            raise ValueError(wanted)
        return int(value) if whole else value

    return check


def choice(*names: str) -> Check:
    def check(given: Any) -> str:
        name = str(given).strip().lower().replace("_", "-")
        if name not in names:
            raise ValueError(f"one of {', '.join(names)}")
        return name

    return check


def switch(given: Any) -> bool:
    if str(given).lower() not in ("true", "false", "yes", "no"):
        raise ValueError("true or false")
    return str(given).lower() in ("true", "yes")


def several(check: Check, order: Callable[[Any], Any] = float) -> Check:
    """One value or a list, or text with commas. The order in which they come has no effect."""

    def check_all(given: Any) -> tuple[Any, ...]:
        items = [given] if isinstance(given, str) or not isinstance(given, Iterable) else given
        parts = [
            p for item in items for p in (item.split(",") if isinstance(item, str) else [item])
        ]
        return tuple(sorted({check(part) for part in parts or [None]}, key=order))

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
