"""Other programs' files in, stock folders out."""

import importlib
from collections.abc import Callable
from typing import Any

KINDS = ("lowestoft", "taf", "flr", "sam", "asap", "wham", "bam", "sag", "table", "ss3")
R_FILE = "r_files"
"""Stands for the kind of an R file, until its objects tell which it is."""


def reader(kind: str) -> Callable[..., Any]:
    """The function that reads one kind of source into a Haul. Only its own module is imported."""
    read: Callable[..., Any] = importlib.import_module(f"{__name__}.{kind}").read
    return read
