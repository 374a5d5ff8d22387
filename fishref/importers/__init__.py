"""Other programs' files in, stock folders out."""

import importlib
from collections.abc import Callable
from typing import Any

KINDS = ("lowestoft", "taf", "flr", "sag", "table", "ss3")


def reader(kind: str) -> Callable[..., Any]:
    """The function that reads one kind of source into a Haul. Only its own module is imported."""
    read: Callable[..., Any] = importlib.import_module(f"{__name__}.{kind}").read
    return read
