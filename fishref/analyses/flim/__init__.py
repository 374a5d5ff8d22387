"""At what fishing mortality does the stock collapse?

Myers' biological limit, from recruits per spawner at low stock size. Needs a series, a stated
curve or stated slopes, and tables at age or a life history.
"""

from fishref.analyses.common.citations import COOK, HALIBUT, MYERS
from fishref.analyses.common.quantities import F, Q, glossary
from fishref.analyses.declaration import Analysis, Point
from fishref.options.checks import FISHING, choice, choices, number
from fishref.options.declaring import Names, option, toggle
from fishref.options.shared import STATED, IntervalOptions

ESTIMATORS = ("ricker", "median")
LIMITS = {"exact": "f_crash", "corrected": "flim_corrected", "published": "flim_published"}
"""The methods, each with the quantity that it gives."""

METHOD = option(
    None,
    choice(*LIMITS),
    "NAME",
    "Which limit Flim is: exact, corrected or published.",
    shown="the first that the data allow",
)
_COLLAPSE = "the stock collapses if F stays above it"


class FlimOptions(IntervalOptions):
    estimator: Names = option(
        ESTIMATORS,
        choices(*ESTIMATORS, "origin", STATED),
        "NAME",
        "Of the slope at the origin: ricker, median or origin; or stated, for that curve alone.",
    )
    lowest: int = option(
        6, number(1, 2000, whole=True), "N", "Pairs of lowest SSB that median and origin use."
    )
    method: str | None = METHOD
    adult_f: float | None = option(
        None, FISHING, "F", "Fix F on adults, and find the limit on juveniles."
    )
    by_age: bool = toggle("Give the limits for each age at first capture.")
    by_year: bool = toggle("Give each year's own limit, from that year's vectors.")
    project: float | None = option(None, FISHING, "F", "Follow the stock at this F, from unfished.")


QUANTITIES = {
    "slope": Q("Slope", "", "spawners per spawner, over a lifetime, when the stock is small"),
    "flim": Q("Flim", F, "F past which the stock collapses (Fcrash)"),
    "flim_corrected": Q("Corrected", F, "Myers' model, corrected (see Methods)"),
    "flim_published": Q("Published", F, "as printed in 1995; where it is higher, do not use it"),
    "flim_approx": Q("Approximate", F, "the papers' shortcut to the published limit"),
    "f_loss": Q("Floss", F, "F that holds the stock at its lowest observed SSB"),
    "years_above_flim": Q("Years above Flim", "years", "years when F passed that year's own limit"),
    "harvest_max": Q("Max. harvest", "", "share of the fish taken each year at Flim"),
    "f_juvenile": Q("Juvenile limit", F, "limit on juveniles when F on adults is fixed"),
    "f_over_flim": Q("Highest F/Flim", "", "the highest F on record over today's limit"),
    "f_current_over_flim": Q("Current F/Flim", "", "above 1, the stock is heading for collapse"),
    "max_f_observed": Q("Highest F", F, "the highest F on record"),
    "age_at_maturity": Q("Age at maturity", "years", "age at which half are mature"),
    "age_at_recruitment": Q("Age at recruitment", "years", "age at which fishing starts"),
}

ANALYSIS = Analysis(
    title="the biological limit of fishing",
    example="stocks/simulated-cod --plot",
    options=FlimOptions,
    quantities=glossary(QUANTITIES),
    summary={
        "slope flim f_crash flim_corrected flim_published": "stated ricker median origin",
        "f_loss": "ricker",
        "max_f_observed f_current age_at_maturity age_at_recruitment natural_mortality": "",
    },
    headline="flim",
    points=[
        Point("Flim, stated curve", "limit", "flim", STATED, _COLLAPSE),
        Point("Flim, Ricker slope", "limit", "flim", "ricker", _COLLAPSE, indexed="Flim"),
        Point("Flim, median slope", "limit", "flim", "median", _COLLAPSE),
        Point("Floss", "limit", "f_loss", "ricker"),
    ],
    citations=[MYERS, HALIBUT, COOK],
    in_report={"by_year": True},
    quick={"bootstrap": 0},
)
