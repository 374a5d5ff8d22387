"""How do many stocks compare?

The surveys of Mace and Sissenwine and of Myers, redone. Takes stock files, or a table with a
row for each stock, such as the summary.csv of run.
"""

from fishref.analyses import flim, replacement
from fishref.analyses.common.quantities import Q, glossary
from fishref.analyses.declaration import Analysis
from fishref.options.declaring import Options


class CompareOptions(Options):
    method: str | None = flim.METHOD


QUANTITIES = {
    "spr_percent_f_01": Q("%SPR at F0.1", "%", "percentage of unfished SPR that F0.1 leaves"),
    "spr_percent_f_max": Q("%SPR at Fmax", "%", "percentage of unfished SPR that Fmax leaves"),
    "share_f_med_below_f_01": Q("Fmed < F0.1", "", "share of stocks for which F0.1 is not safe"),
    "share_f_med_below_f_max": Q("Fmed < Fmax", "", "share of stocks for which Fmax is not safe"),
    "adjusted_r2": Q("Adjusted R-squared", "", "share of the variance in ln %SPR explained"),
    "slope_ricker": Q("Ricker slope", "", "standardised slope of the Ricker curve"),
    "slope_median": Q("Median slope", "", "standardised slope of the pairs of lowest SSB"),
    "slope_ratio": Q("Ricker/median slope", "", "one estimate of the slope over the other"),
    "slope_correlation": Q("r of slopes", "", "correlation of the logs of the two slopes"),
    "f_over_flim_ricker": Q("Highest F/Flim, Ricker slope", "", "against today's limit"),
    "f_over_flim_median": Q("Highest F/Flim, median slope", "", "against today's limit"),
    "share_above_flim_ricker": Q("Past Ricker Flim", "", "share whose highest F is above today's"),
    "share_above_flim_median": Q("Past median Flim", "", "share whose highest F is above today's"),
}

ANALYSIS = Analysis(
    title="how they compare",
    example="stocks/myers-1995 --method published --plot",
    options=CompareOptions,
    quantities=glossary(flim.QUANTITIES | replacement.QUANTITIES | QUANTITIES),
    takes="stocks",
)
