"""Which F does well whatever the stock-recruit curve?

Clark's maximin yield. Needs M, maturity, weight, and selectivity or F at age.
"""

from fishref.analyses.common.citations import CLARK
from fishref.analyses.common.quantities import F, Q, glossary
from fishref.analyses.declaration import Analysis, Point
from fishref.options.checks import number, several
from fishref.options.declaring import Numbers, Options, option, toggle
from fishref.options.shared import CLARK_FACTORS, YIELD

FACTORS = CLARK_FACTORS


class FmmyOptions(Options):
    factors: Numbers = option(
        FACTORS,
        several(number(1, 1_000_000, above=True)),
        "K",
        "How many times recruits per spawner rise as SSB falls to 0.",
    )
    m_error: bool = toggle("Show what follows if true M or unfished SSB is half or double.")
    yield_: str = YIELD


QUANTITIES = {
    "f_mmy": Q("Fmmy", F, "the worst yield over the curves is greatest"),
    "f_m": Q("F = M", F, "F equals the natural mortality of adults"),
    "yield_fraction": Q("Yield/MSY", "", "yield as a share of MSY"),
    "depletion_low": Q("Lowest good SSB", "", "lowest SSB/unfished that gives 75% of MSY"),
    "depletion_high": Q("Highest good SSB", "", "highest SSB/unfished that gives 75% of MSY"),
    "ssb_target": Q("Target SSB", "<ssb>", "40% of unfished"),
    "ssb_low": Q("Low SSB", "<ssb>", "20% of unfished"),
    "ssb_high": Q("High SSB", "<ssb>", "60% of unfished"),
}

ANALYSIS = Analysis(
    title="Clark's maximin yield",
    example="stocks/clark-1991/typical.yaml --m-error",
    options=FmmyOptions,
    quantities=glossary(QUANTITIES),
    summary={"f_mmy": "", "spr_percent yield_fraction": "f_mmy"},
    headline="f_mmy",
    points=[Point("Fmmy", "target", "f_mmy", indexed="Fmmy")],
    citations=[CLARK],
)
