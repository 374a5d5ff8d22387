"""Has recruitment been replacing the spawners?

Fmed and replacement %SPR, and the years that fell short. A stock with few or no pairs gets
thresholds borrowed from other stocks.
"""

from fishref.analyses.common.citations import MACE, SHELTON
from fishref.analyses.common.quantities import F, Q, glossary
from fishref.analyses.declaration import Analysis, Point
from fishref.options.checks import number
from fishref.options.declaring import option
from fishref.options.shared import IntervalOptions


class ReplacementOptions(IntervalOptions):
    ssb_from_age: int | None = option(
        None, number(0, 500, whole=True), "AGE", "Compare SSB with the biomass from this age on."
    )


QUANTITIES = {
    "f_low": Q("Flow", F, "the stock replaces itself in 9 years of 10"),
    "f_med": Q("Fmed", F, "the stock replaces itself in half of its years"),
    "f_high": Q("Fhigh", F, "the stock replaces itself in 1 year of 10"),
    "replacement_spr": Q("Replacement SPR", "<spr>", "SPR that the median year class needs"),
    "replacement_spr_percent": Q("Replacement %SPR", "%", "the same, as a percentage of unfished"),
    "compensation_ratio": Q("Compensation ratio", "", "unfished SPR over replacement SPR"),
    "f_recent": Q("Recent F", F, "mean F over the last 10 years"),
    "f_med_over_f_01": Q("Fmed/F0.1", "", "below 1, F0.1 is not safe"),
    "f_med_over_f_max": Q("Fmed/Fmax", "", "below 1, Fmax is not safe"),
    "f_recent_over_f_med": Q("Recent F/Fmed", "", "above 1, SSB should have been falling"),
    "concavity": Q("Concavity", "", "from -1 to 1; above 0, R/S is higher at low SSB"),
    "concavity_p": Q("p (no trend in R/S)", "", "if small, recruits are not proportional to SSB"),
    "flat_p": Q("p (no trend in R)", "", "if small, recruits do depend on SSB"),
    "years_below_replacement": Q("Years below replacement", "years", "years with too few recruits"),
    "knife_edge_ssb_ratio": Q(
        "Knife-edge/SSB", "", "biomass from an age on, over SSB, in the median year"
    ),
    "threshold_spr_percent": Q("Threshold %SPR", "%", "replacement %SPR as other stocks suggest"),
    "f_threshold": Q("Threshold F", F, "the F that leaves that percentage"),
    "max_weight": Q("Maximum weight", "kg", "weight at the oldest age"),
    "weight_at_maturity": Q("Weight at maturity", "kg", "weight when half are mature"),
    "ssb_max": Q("Highest SSB", "kt", "the highest SSB observed"),
}

ANALYSIS = Analysis(
    title="replacement",
    example="stocks/simulated-cod --ssb-from-age 6 --plot",
    options=ReplacementOptions,
    quantities=glossary(QUANTITIES),
    summary={
        "f_low f_med f_high replacement_spr_percent concavity concavity_p f_01 f_max": "",
        "f_med_over_f_01 f_med_over_f_max f_recent_over_f_med": "",
        "max_weight weight_at_maturity ssb_max natural_mortality": "",
        "spr_percent": "f_01 f_max",
        "threshold_spr_percent": "group",
    },
    headline="f_med",
    points=[Point("Fmed", "limit", "f_med", indexed="Fmed")],
    citations=[MACE, SHELTON],
    quick={"bootstrap": 0},
)
