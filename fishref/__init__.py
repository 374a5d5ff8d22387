"""Fisheries reference points from a stock assessment's output.

The names in `__all__` are the whole public interface; every submodule is private. Each name is
imported when it is first used, so that the command line starts quickly.
"""

import importlib
from typing import TYPE_CHECKING, Any

from fishref.errors import FishrefError, InputError, MissingDataError, OptionError
from fishref.version import __version__

if TYPE_CHECKING:
    from fishref.analyses.fit_sr.calculation import fit_sr
    from fishref.analyses.flim.calculation import flim
    from fishref.analyses.fmmy.calculation import fmmy
    from fishref.analyses.forecast.calculation import forecast
    from fishref.analyses.kernel_risk.calculation import kernel_risk
    from fishref.analyses.maturity.calculation import maturity
    from fishref.analyses.msy.calculation import msy
    from fishref.analyses.project.calculation import project
    from fishref.analyses.replacement.calculation import replacement
    from fishref.analyses.simulate.calculation import simulate
    from fishref.analyses.spr.calculation import spr
    from fishref.analyses.status.calculation import status
    from fishref.batch.api import analyse, compare
    from fishref.importers.finding import load_stock, load_stocks
    from fishref.results.result import Result, Row
    from fishref.stock.model import Stock

__all__ = [
    "FishrefError",
    "InputError",
    "MissingDataError",
    "OptionError",
    "Result",
    "Row",
    "Stock",
    "__version__",
    "analyse",
    "compare",
    "fit_sr",
    "flim",
    "fmmy",
    "forecast",
    "kernel_risk",
    "load_stock",
    "load_stocks",
    "maturity",
    "msy",
    "project",
    "replacement",
    "simulate",
    "spr",
    "status",
]

_MODULES = {
    "compare": "batch.api",
    "analyse": "batch.api",
    "Result": "results.result",
    "Row": "results.result",
    "Stock": "stock.model",
    "load_stock": "importers.finding",
    "load_stocks": "importers.finding",
}


def _load(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'fishref' has no attribute {name!r}")
    return getattr(
        importlib.import_module(f"fishref.{_MODULES.get(name, f'analyses.{name}.calculation')}"),
        name,
    )


if not TYPE_CHECKING:  # so that a type checker still catches a misspelt name
    __getattr__ = _load


def __dir__() -> list[str]:
    return list(__all__)
