"""What happens over many years, and which F rebuilds the stock?

Projects the stock under an F, a catch or a harvest rule, with random recruits. It starts where
`forecast` does, and needs the same tables at age.
"""

import re
from collections.abc import Sequence
from typing import Any

from fishref.analyses.common.quantities import F, Q
from fishref.analyses.declaration import Analysis
from fishref.management import FrameworkOptions
from fishref.options.checks import AMOUNT, FISHING, SHARE, as_written, number, several
from fishref.options.declaring import Converted, option
from fishref.options.shared import LEVEL, MOST_DRAWS
from fishref.results.quantity import Glossary

Values = Converted[float | Sequence[float] | None, tuple[str, ...] | None]
Names = Converted[str | Sequence[str] | None, tuple[str, ...] | None]


def _name(given: Any) -> str:
    if not isinstance(given, str) or not given.strip():
        raise ValueError("the name of a rule")
    return given.strip()


def _ssb_or_point(given: Any) -> float | str:
    text = str(given).strip().lower()
    if re.fullmatch(r"[a-z]\w*", text) and text not in ("nan", "inf", "true", "false"):
        return text
    try:
        return float(AMOUNT(given))
    except ValueError:
        share = " (an SSB in the stock's unit, not a share of unfished)" * text.endswith("%")
        raise ValueError(f"a number above 0, or the name of a point{share}") from None


class ProjectOptions(FrameworkOptions):
    f: Values = option(None, as_written(FISHING), "F", "A strategy with this F in every year.")
    catch: Values = option(
        None, as_written(number(0, 1e30)), "CATCH", "A strategy with this catch in every year."
    )
    rule: Names = option(
        None,
        several(_name, str),
        "NAME",
        "A rule of the framework, such as advice, or one of `projection.rules`.",
    )
    years: int = option(20, number(1, 10_000, whole=True), "N", "Counting the advice year.")
    replicates: int = option(
        1000, number(0, MOST_DRAWS, whole=True), "N", "Random futures; with 0, nothing is random."
    )
    limit: float | str | None = option(
        None, _ssb_or_point, "SSB", "The SSB to stay above, or its name.", shown="the framework's"
    )
    target: float | str | None = option(
        None, _ssb_or_point, "SSB", "The SSB of recovery, or its name.", shown="the framework's"
    )
    probability: float = option(
        0.5, SHARE, "P", "Of being at the target, for recovery and rebuilding."
    )
    rebuild_by: int | None = option(
        None, number(0, 9999, whole=True), "YEAR", "Find the F that reaches the target by then."
    )
    level: float = LEVEL


QUANTITIES = {
    "risk": Q("Risk", "", "the greatest chance, in any one year, of SSB below the limit"),
    "risk_ever": Q("Ever below", "", "the chance that SSB is below the limit at least once"),
    "mean_catch": Q("Mean catch", "<catch>", "over years and replicates"),
    "catch_variability": Q("Catch change", "", "from year to year, as a share of the catch"),
    "recovery_year": Q("Recovery", "", "the first year with SSB at the target"),
    "f_rebuild": Q("Frebuild", F, "the highest constant F that reaches the target in time"),
    "t_min": Q("Tmin", "", "the year of recovery with no fishing, at even odds"),
    "generation_time": Q("Generation time", "years", "mean age of unfished spawning output"),
}


ANALYSIS = Analysis(
    title="projections",
    example="stocks/simulated-cod --f 0.2,0.4 --years 10 --plot",
    options=ProjectOptions,
    quantities=Glossary(QUANTITIES),
    summary={"risk mean_catch recovery_year": "advice f_current", "f_rebuild t_min": ""},
    headline="mean_catch",
    quick={"replicates": 10, "years": 3},
    tolerance=1e-3,  # since a point may be simulated
)
