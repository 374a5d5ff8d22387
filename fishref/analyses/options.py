"""The options of the analyses: their defaults, and the one check of their values.

Python, the command line and configurations all pass through here. This module imports no NumPy,
because `--help` reads the defaults.
"""

import functools
import importlib
import inspect
from collections.abc import Callable, Mapping
from typing import Any, ParamSpec, TypeVar

from fishref.analyses.checks import (
    AMOUNT,
    Check,
    amount_or,
    choice,
    choices,
    number,
    pairs,
    path,
    several,
    switch,
)
from fishref.errors import OptionError, nearest

BOOTSTRAP = 1000
LEVEL = 0.95
SEED = 1995
MOST_DRAWS = 100_000
MODELS = ("ricker", "beverton-holt", "hockey-stick")
ESTIMATORS = ("ricker", "median")
LOWEST = 6
LIMITS = {"exact": "f_crash", "corrected": "flim_corrected", "published": "flim_published"}
"""The methods of `flim`, each with the quantity that it gives."""

PERCENTS = (20.0, 30.0, 35.0, 40.0)
FACTORS = (4.0, 8.0, 16.0)
MULTIPLIERS = (0.0, 0.5, 1.0)
RISK = 0.5
PERMUTATIONS = 999
REPLICATES = 1000
HORIZON = 200
F_CV, F_PHI = 0.212, 0.423
"""The advice error: on ln F, the s.d. of each year's shock and the share that carries over."""

FISHING = number(0, 50)

CHECKS: dict[str, Check] = {
    "bootstrap": number(0, MOST_DRAWS, whole=True),
    "level": number(0, 1, above=True, below=True),
    "seed": number(0, 2**32 - 1, whole=True),
    "model": choices(*MODELS, "shepherd"),
    "errors": choice("lognormal", "ar1", "normal"),
    "estimator": choices(*ESTIMATORS, "origin"),
    "lowest": number(1, 2000, whole=True),
    "method": choice(*LIMITS),
    "adult_f": FISHING,
    "by_age": switch,
    "project": FISHING,
    "percent": several(number(0, 100, above=True, below=True)),
    "yield_": choice("catch", "landings"),
    "by_year": switch,
    "factors": several(number(1, 1_000_000, above=True)),
    "m_error": switch,
    "mean": switch,
    "ssb_from_age": number(0, 500, whole=True),
    "kernel": choice("ssb", "year", "ssb-year"),
    "bandwidth": AMOUNT,
    "year": several(number(0, 9999, whole=True)),
    "ssb": AMOUNT,
    "f": FISHING,
    "multipliers": several(number(0, 1000)),
    "recruits_below": AMOUNT,
    "risk": number(0, 1, above=True, below=True),
    "permutations": number(0, MOST_DRAWS, whole=True),
    "lengths": path,
    "season": str,
    "no_season": switch,
    "sheet": str,
    "where": pairs(),
    "decimal": choice("point", "comma"),
    "jobs": number(1, 1024, whole=True),
    "blim": amount_or("breakpoint", "loss"),
    "btrigger": amount_or("bpa"),
    "breakpoint": AMOUNT,
    "resample_years": number(1, 2000, whole=True),
    "f_cv": number(0, 2),
    "f_phi": number(-0.99, 0.99),
    "replicates": number(1, MOST_DRAWS, whole=True),
    "horizon": number(10, 2000, whole=True),
    "save_series": path,
    "block": number(1, 500, whole=True),
}

STOCK_ANALYSES = {
    "flim": "flim",
    "fit-sr": "alpha",
    "spr": "spr0",
    "fmmy": "f_mmy",
    "msy": "f_msy",
    "replacement": "f_med",
    "kernel-risk": "probability",
    "simulate": "f_msy",
}
"""The commands that take one stock, each with the quantity of its row when it is skipped."""

Arguments = ParamSpec("Arguments")
Outcome = TypeVar("Outcome")
_OWN_CHECKS: dict[str, Mapping[str, Check]] = {}


def analysis(
    **own_checks: Check,
) -> Callable[[Callable[Arguments, Outcome]], Callable[Arguments, Outcome]]:
    """Check a function's keyword-only options before it runs. `own_checks` outrank `CHECKS`."""

    def decorate(function: Callable[Arguments, Outcome]) -> Callable[Arguments, Outcome]:
        _OWN_CHECKS[function.__name__] = own_checks

        @functools.wraps(function)
        def run_checked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Outcome:
            import numpy as np

            subject = next(iter(inspect.signature(function).parameters))
            named = {subject: kwargs.pop(subject)} if subject in kwargs else {}
            run: Callable[..., Outcome] = function
            # NaN and infinity are meaningful inside an analysis, and each becomes a status.
            with np.errstate(all="ignore"):
                return run(*args, **named, **check_options(function, kwargs))

        return run_checked

    return decorate


def check_options(function: Callable[..., Any], given: Mapping[str, Any]) -> dict[str, Any]:
    """Every option of an analysis, converted, with the default where none or None is given."""
    parameters = inspect.signature(function).parameters.values()
    options = {each.name: each.default for each in parameters if each.kind is each.KEYWORD_ONLY}
    checks = CHECKS | dict(_OWN_CHECKS[function.__name__])
    for key, value in given.items():
        name = "yield_" if key == "yield" else key.replace("-", "_")
        if name not in options:
            close = nearest(name, options)
            hint = (
                f"Did you mean {flag(close)}?" if close else f"Use {', '.join(map(flag, options))}."
            )
            raise OptionError(f"{flag(function.__name__)[2:]} has no option {flag(name)}. {hint}")
        if value is not None:
            options[name] = checked(name, value, checks[name])
    return options


def applicable(function: Callable[..., Any], options: Mapping[str, Any]) -> dict[str, Any]:
    """Those of some options that an analysis has."""
    own = inspect.signature(function).parameters
    return {name: value for name, value in options.items() if name in own}


def checked(name: str, value: Any, check: Check) -> Any:
    try:
        return check(value)
    except ValueError as wanted:
        shown = ",".join(map(str, value)) if isinstance(value, list | tuple) else value
        raise OptionError(f"{flag(name)} must be {wanted}, not {shown}.") from None


def flag(name: str) -> str:
    return "--" + name.rstrip("_").replace("_", "-")


def find_analysis(command: str) -> Callable[..., Any]:
    """The function behind a command. Only its own module is imported."""
    name = command.replace("-", "_")
    function: Callable[..., Any] = getattr(
        importlib.import_module(f"fishref.analyses.{name}"), name
    )
    return function
