"""What is the chance that recruitment falls short, at a given F?

Weights past recruitments by how like the present they were, with no curve, and forecasts the
year from a curve and the latest residual. Needs a series, and tables at age for the effect of F.
"""

from collections.abc import Sequence

from fishref.analyses.common.citations import SHELTON
from fishref.analyses.common.quantities import F, Q, glossary
from fishref.analyses.declaration import Analysis
from fishref.options.checks import AMOUNT, FISHING, SHARE, choice, number, several
from fishref.options.declaring import Converted, Numbers, Options, option
from fishref.options.shared import MOST_DRAWS, SEED


class KernelOptions(Options):
    kernel: str = option(
        "ssb",
        choice("ssb", "year", "ssb-year"),
        "NAME",
        "What weights past recruitments: ssb, year or ssb-year.",
    )
    bandwidth: float | None = option(
        None, AMOUNT, "H", "Use this bandwidth for the risk, not the best one."
    )
    year: Converted[int | Sequence[int] | None, tuple[int, ...] | None] = option(
        None,
        several(number(0, 9999, whole=True)),
        "YEAR",
        "Spawning years to assess.",
        shown="those with no recruits yet",
    )
    ssb: float | None = option(None, AMOUNT, "S", "Assess this SSB, not the year's own.")
    f: float | None = option(None, FISHING, "F", "Assess this F, not the year's own.")
    multipliers: Numbers = option((0.0, 0.5, 1.0), several(number(0, 1000)), "X", "Of that F.")
    recruits_below: float | None = option(
        None, AMOUNT, "R", "Also give the chance of fewer recruits than this."
    )
    risk: float = option(0.5, SHARE, "P", "The chance to find the highest F for.")
    permutations: int = option(
        999, number(0, MOST_DRAWS, whole=True), "N", "Permutations for the p-values; 0 for none."
    )
    seed: int = SEED


QUANTITIES = {
    "bandwidth": Q("Bandwidth", "<ssb>", "standard deviation of the kernel that predicts best"),
    "bandwidth_year": Q("Bandwidth", "years", "the same in years, for the kernel in both"),
    "prediction_ss": Q("Prediction SS", "<recruits2>", "leave-one-out sum of squared errors"),
    "probability": Q("Risk", "", "chance that recruits fall below replacement"),
    "probability_forecast": Q(
        "Forecast risk", "", "chance of falling below replacement, given the latest years"
    ),
    "f_at_risk_forecast": Q(
        "Forecast F at risk", F, "highest F whose forecast risk stays within the accepted one"
    ),
    "probability_below": Q("Chance below", "", "chance of fewer recruits than the level given"),
    "f_at_risk": Q("F at risk", F, "highest F whose risk stays within the accepted one"),
    "effective_n": Q("Effective n", "", "how many past years the chance really rests on"),
}

ANALYSIS = Analysis(
    title="the risk of falling below replacement",
    example="stocks/simulated-cod --ssb 50000 --f 0.6",
    options=KernelOptions,
    quantities=glossary(QUANTITIES),
    summary={
        "probability f_at_risk probability_forecast f_at_risk_forecast": "latest",
        "p_value": "ssb year",
    },
    headline="probability",
    citations=[SHELTON],
    quick={"permutations": 0},
)
