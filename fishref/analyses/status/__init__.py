"""Where does the stock stand, by its own management body's points?

The reference points of ICES, three US councils, NAFO, DFO, or the salmon policies of Canada and
Alaska. A point in management.points is used as given, and the rest are derived.
"""

import importlib
from typing import TYPE_CHECKING

from fishref.analyses.checks import choice, number
from fishref.analyses.common.options import MOST_DRAWS, SEED
from fishref.analyses.common.quantities import F, Q
from fishref.analyses.declaration import Analysis
from fishref.analyses.options import Options, option
from fishref.results.quantity import Glossary, Quantity

if TYPE_CHECKING:
    from fishref.analyses.status.framework import Framework

FRAMEWORKS = ("ices", "npfmc", "pfmc", "us-northeast", "nafo", "dfo", "wild-salmon", "adfg")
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
        "Replicates or draws behind a point that is simulated.",
        shown="1000",
    )
    seed: int | None = option(None, SEED.check, "N", SEED.help, shown=str(SEED.default))


class StatusOptions(FrameworkOptions):
    pass


class WithPoints(Glossary):
    """Quantities, and the frameworks' points, whose modules load only when one is asked for."""

    def __missing__(self, name: str) -> Quantity:
        every = (framework_named(each).quantities for each in FRAMEWORKS)
        return next((own[name] for own in every if name in own), None) or super().__missing__(name)


QUANTITIES = {
    "ssb_current": Q("SSB", "<ssb>", "SSB in the last year"),
    "f_current": Q("F", F, "F in the last year, or 0 if the fishery is closed"),
    "u_current": Q("Harvest rate", "", "share of the returns caught in the last year"),
    "ssb_ratio": Q("SSB ratio", "", "SSB over the point on the Kobe plot's axis"),
    "f_ratio": Q("F ratio", "", "F or the harvest rate over the point on the Kobe plot's axis"),
    "zone": Q("Zone", "", "SSB's zone, counted from 1 for the lowest; the note names it"),
    "f_zone": Q("F zone", "", "the same for fishing, from 1 for the heaviest"),
}

ANALYSIS = Analysis(
    title="stock status",
    example="stocks/simulated-cod --framework ices --set management.blim_rule=loss",
    options=StatusOptions,
    quantities=WithPoints(QUANTITIES),
    summary={"*": ""},
    headline="zone",
    leads=True,
    quick={"replicates": 10},
    tolerance=1e-3,  # as for simulate
)
