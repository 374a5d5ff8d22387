"""The management bodies' frameworks: their points, zones, harvest rules and advice.

This module imports no NumPy, because `--help` reads it.
"""

import importlib
from typing import TYPE_CHECKING

from fishref.options.checks import Usual, choice, number
from fishref.options.declaring import Options, option
from fishref.options.shared import ERRORS, MOST_DRAWS, SEED, YIELD

if TYPE_CHECKING:
    from fishref.management.framework import Framework

FRAMEWORKS = (
    "ices",
    "npfmc",
    "pfmc",
    "us-northeast",
    "nafo",
    "dfo",
    "wild-salmon",
    "adfg",
    "custom",
)
"""Each is a module of `frameworks`."""


def framework_named(name: str) -> "Framework":
    module = importlib.import_module(f"{__name__}.frameworks.{name.replace('-', '_')}")
    found: Framework = module.FRAMEWORK
    return found


FRAMEWORK = option(
    None,
    choice(*FRAMEWORKS),
    "NAME",
    f"One of {', '.join(FRAMEWORKS)}.",
    shown="management.framework",
)


class FrameworkOptions(Options):
    framework: str | None = FRAMEWORK
    replicates: int | None = option(
        None,
        number(1, MOST_DRAWS, whole=True),
        "N",
        "Replicates behind a point that is simulated, or the draws of a stochastic run.",
        shown="1000",
    )
    seed: int | None = option(None, SEED.check, "N", SEED.help, shown=str(SEED.default))
    yield_: str = YIELD
    errors: str = option(
        Usual("lognormal"),
        choice(*ERRORS),
        "NAME",
        "Of a curve that is fitted for a point: lognormal, ar1 or normal.",
    )

    @property
    def chosen_seed(self) -> int:
        return int(SEED.default) if self.seed is None else self.seed

    def for_points(self) -> "FrameworkOptions":
        """For a run whose replicates are its own, and not those behind a simulated point."""
        shared = {name: getattr(self, name) for name in FrameworkOptions.declared()}
        shared["replicates"] = None
        return FrameworkOptions(**shared)
