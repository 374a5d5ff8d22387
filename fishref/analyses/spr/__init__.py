"""What are F0.1, Fmax and F%SPR?

Spawning (SPR) and yield per recruit, and their reference points. Needs M, maturity, weight, and
selectivity or F at age.
"""

from fishref.analyses.common.quantities import Q, glossary
from fishref.analyses.declaration import Analysis, Point
from fishref.options.checks import number, several
from fishref.options.declaring import Numbers, Options, option, toggle
from fishref.options.shared import DRAWS, LEVEL, SEED, YIELD


class SprOptions(Options):
    percent: Numbers = option(
        (20.0, 30.0, 35.0, 40.0),
        several(number(0, 100, above=True, below=True)),
        "P",
        "Percentages of unfished SPR to find the F of.",
    )
    yield_: str = YIELD
    by_year: bool = toggle("Also find the points from each year's own vectors.")
    bootstrap: int = DRAWS
    level: float = LEVEL
    seed: int = SEED


QUANTITIES = {"ypr": Q("YPR", "<ypr>", "yield per recruit")}

ANALYSIS = Analysis(
    title="spawning and yield per recruit",
    example="stocks/simulated-cod --percent 30,40 --by-year",
    options=SprOptions,
    quantities=glossary(QUANTITIES),
    summary={"spr0 f_01 f_max f_spr f_current": "", "spr_percent": "f_01 f_max f_current"},
    headline="spr0",
    points=[
        Point("F35%", "target", "f_spr35"),
        Point("F0.1", "target", "f_01", indexed="F0.1"),
        Point("Fmax", "target", "f_max"),
    ],
    in_report={"by_year": True},
)
