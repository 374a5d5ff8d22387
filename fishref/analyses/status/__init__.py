"""Where does the stock stand, by its own management body's points?

The reference points of ICES, three US councils, NAFO, DFO, or the salmon policies of Canada and
Alaska. A point in management.points is used as given, and the rest are derived.
"""

from fishref.analyses.common.quantities import F, Q
from fishref.analyses.declaration import Analysis
from fishref.management import FRAMEWORKS, FrameworkOptions, framework_named
from fishref.options.checks import choice as choice
from fishref.options.checks import number as number
from fishref.options.declaring import Options as Options
from fishref.options.declaring import option as option
from fishref.options.shared import DRAWS, LEVEL
from fishref.options.shared import MOST_DRAWS as MOST_DRAWS
from fishref.options.shared import SEED as SEED
from fishref.results.quantity import Glossary, Quantity


class StatusOptions(FrameworkOptions):
    bootstrap: int = DRAWS
    level: float = LEVEL


class WithPoints(Glossary):
    """Quantities, and the frameworks' points, whose modules load only when one is asked for."""

    def __missing__(self, name: str) -> Quantity:
        every = (framework_named(each).quantities for each in FRAMEWORKS)
        return next((own[name] for own in every if name in own), None) or super().__missing__(name)


KOBE = {
    "p_kobe_green": "neither SSB low nor F high",
    "p_kobe_yellow": "only SSB low",
    "p_kobe_orange": "only F high",
    "p_kobe_red": "SSB low and F high",
}

QUANTITIES = {
    "ssb_current": Q("SSB", "<ssb>", "SSB in the last year"),
    "f_current": Q("F", F, "F in the last year, or 0 if the fishery is closed"),
    "u_current": Q("Harvest rate", "", "share of the returns caught in the last year"),
    "ssb_ratio": Q("SSB ratio", "", "SSB over the point on the Kobe plot's axis"),
    "f_ratio": Q("F ratio", "", "F or the harvest rate over the point on the Kobe plot's axis"),
    "ssb_latest": Q("Latest SSB", "<ssb>", "the assessment's SSB in the year after the series"),
    "ssb_latest_ratio": Q(
        "Latest SSB ratio", "", "that SSB over the point on the Kobe plot's axis"
    ),
    "zone_latest": Q("Latest zone", "", "that SSB's zone"),
    "f_rule": Q("F of the rule", F, "the Kobe plot's F, cut for the SSB of current F's year"),
    "zone": Q("Zone", "", "SSB's zone, counted from 1 for the lowest; the note names it"),
    "f_zone": Q("F zone", "", "the same for fishing, from 1 for the heaviest"),
} | {
    name: Q(f"Kobe {name.removeprefix('p_kobe_')}", "", f"chance of {words}")
    for name, words in KOBE.items()
}

ANALYSIS = Analysis(
    title="stock status",
    example="stocks/simulated-cod --framework ices --set management.blim_rule=loss",
    options=StatusOptions,
    quantities=WithPoints(QUANTITIES),
    summary={"*": ""},
    headline="zone",
    leads=True,
    pools=True,
    quick={"replicates": 10},
    tolerance=1e-3,  # as for simulate
)
