"""Other programs' files in, stock folders out."""

import importlib
from collections.abc import Callable
from functools import partial
from typing import Any

KINDS = ("lowestoft", "taf", "flr", "sam", "asap", "wham", "bam", "sag", "table", "ss3")
R_FILE = "r_files"
"""Stands for the kind of an R file, until its objects tell which it is."""

_MODULES = {"taf": "taf", "table": "table", "flr": "flr_csv"}
_MODULES |= {kind: f"{kind}.reading" for kind in ("lowestoft", "sag", "ss3", R_FILE)}


def reader(kind: str) -> Callable[..., Any]:
    """The function that reads one kind of source. Only its own modules are imported."""
    module = importlib.import_module(f"{__name__}.{_MODULES.get(kind, _MODULES[R_FILE])}")
    # The other kinds are programs whose output is always an R file.
    read: Callable[..., Any] = module.read if kind in _MODULES else partial(module.read_kind, kind)
    return read
