"""What are the catch options for next year?

A short-term forecast from the last numbers at age, through the years already decided. With a
framework it leads with that framework's advice. Needs numbers and the other tables at age.
"""

from collections.abc import Sequence

from fishref.analyses.common.quantities import F, Q
from fishref.analyses.declaration import Analysis
from fishref.management import FrameworkOptions
from fishref.options.checks import AMOUNT, FISHING, SHARE, as_written, number
from fishref.options.declaring import Converted, option, toggle
from fishref.options.shared import LEVEL
from fishref.results.quantity import Glossary

Values = Converted[float | Sequence[float] | None, tuple[str, ...] | None]


class ForecastOptions(FrameworkOptions):
    f: Values = option(None, as_written(FISHING), "F", "An option with this F in the advice year.")
    catch: Values = option(
        None, as_written(number(0, 1e30)), "CATCH", "An option that takes this catch."
    )
    ssb: Values = option(None, as_written(AMOUNT), "SSB", "An option that leaves this SSB.")
    stochastic: bool = toggle("Draw from the assessment's error: medians, intervals and risks.")
    risk: Values = option(
        None,
        as_written(SHARE),
        "P",
        "An option with this chance of SSB below the lowest point. Implies --stochastic.",
    )
    level: float = LEVEL
    standard: bool = toggle("Give every row of the usual advice sheet, and the sheet rounded.")


QUANTITIES = {
    "f": Q("F", F, "F in the advice year"),
    "catch": Q("Catch", "<catch>", "catch in the advice year"),
    "landings": Q("Landings", "<catch>", "the part of it that is landed"),
    "ssb": Q("SSB", "<ssb>", "SSB at that year's spawning"),
    "ssb_next": Q("Next SSB", "<ssb>", "SSB a year later, at the same F"),
    "ofl": Q("OFL", "<catch>", "overfishing limit"),
    "abc": Q("ABC", "<catch>", "acceptable biological catch"),
    "p_star": Q("P*", "", "the chance of overfishing that the ABC allows"),
    "acl": Q("ACL", "<catch>", "annual catch limit"),
}

ANALYSIS = Analysis(
    title="catch options",
    example="stocks/simulated-cod --f 0.2,0.3 --catch 60000",
    options=ForecastOptions,
    quantities=Glossary(QUANTITIES),
    summary={"f catch ssb_next": "advice f_current"},
    headline="catch",
    leads=True,
    in_report={"standard": True},
    pools=True,
    workbook=True,
    quick={"replicates": 10},
    tolerance=1e-3,  # since a point may be simulated
)
