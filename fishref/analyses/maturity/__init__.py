"""What share is mature at each age, year by year?

Fits ogives to survey samples, and makes a table that a stock file can use as it is.
"""

from os import PathLike

from fishref.analyses.common.quantities import Q, glossary
from fishref.analyses.declaration import Analysis
from fishref.options.checks import path
from fishref.options.declaring import Assignments, option, toggle
from fishref.options.shared import LEVEL, TableOptions, columns_option


class MaturityOptions(TableOptions):
    lengths: str | PathLike[str] | None = option(
        None,
        path,
        "FILE",
        "The survey's length frequency, to correct for ageing by length class: length (where each "
        "class starts), count; maybe year, season.",
    )
    season: str | None = option(
        None, str, "NAME", "The season to give ogives for.", shown="the most sampled"
    )
    no_season: bool = toggle("Leave season out of the model.")
    columns: Assignments = columns_option("year", "age", "mature", "length", "season", "count")
    level: float = LEVEL


QUANTITIES = {
    "a50": Q("a50", "years", "age at which half are mature"),
    "age_slope": Q("Slope in age", "1/year", "rise in the log odds of maturity for a year of age"),
    "deviance": Q("Deviance", "", "as for one 0/1 row per fish; lower fits better"),
    "n_fish": Q("Fish", "", "fish with an age and a maturity"),
    "chi_square": Q("Chi-square", "", "rise in deviance when the term is dropped"),
    "degrees_of_freedom": Q("Degrees of freedom", "", "parameters that the term adds"),
}

ANALYSIS = Analysis(
    title="maturity at age",
    example="fish.csv --lengths lengths.csv --out ogives",
    options=MaturityOptions,
    quantities=glossary(QUANTITIES),
    takes="samples",
)
