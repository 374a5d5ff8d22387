"""The options that several commands have."""

from typing import Any

from fishref.options.checks import SHARE, Usual, amount_or, choice, choices, number, pairs
from fishref.options.declaring import Assignments, Options, option

INPUT, INTERVALS = "Input", "Intervals"
MOST_DRAWS = 100_000
MODELS = ("ricker", "beverton-holt", "hockey-stick")
CLARK_FACTORS = (4.0, 8.0, 16.0)
ERRORS = ("lognormal", "ar1", "normal")
STATED = "stated"
FITS = " ".join([*MODELS, "shepherd"])

MODEL = option(
    MODELS,
    choices(*FITS.split()),
    "NAME",
    "Any of ricker, beverton-holt, hockey-stick and shepherd.",
)
YIELD = option(
    Usual("catch"),
    choice("catch", "landings"),
    "NAME",
    "catch, or landings to leave out discards.",
    shown="assessment.yield, or catch",
)
BLIM = option(
    None,
    amount_or("breakpoint", "loss"),
    "SSB",
    "The SSB to stay above: a number, breakpoint or loss (the lowest seen).",
)
BTRIGGER = option(
    None, amount_or("bpa"), "SSB", "The SSB below which the advice rule cuts F: a number, or bpa."
)
LEVEL = option(0.95, SHARE, "P", "Coverage of the intervals.", panel=INTERVALS)
SEED = option(
    1995, number(0, 2**32 - 1, whole=True), "N", "Seed of the random draws.", panel=INTERVALS
)
DRAWS = option(
    1000,
    number(0, MOST_DRAWS, whole=True),
    "N",
    "Draws of the stock's `uncertainty`, behind the intervals; 0 for none.",
    panel=INTERVALS,
)


class IntervalOptions(Options):
    bootstrap: int = option(
        1000,
        number(0, MOST_DRAWS, whole=True),
        "N",
        "Draws behind the intervals; 0 for none.",
        panel=INTERVALS,
    )
    intervals: str = option(
        "ar1",
        choice("ar1", "pairs"),
        "NAME",
        "ar1, which allows for autocorrelation, or pairs, a bootstrap that does not.",
        panel=INTERVALS,
        earlier="pairs",
    )
    block: int = option(
        1,
        number(1, 500, whole=True),
        "N",
        "Bootstrap runs of N years. Above 1, it implies --intervals pairs.",
        panel=INTERVALS,
    )
    level: float = LEVEL
    seed: int = SEED


def columns_option(*roles: str) -> Any:
    text = "Name a column, where the usual spellings do not settle it; A+B adds two up."
    return option(None, pairs(*roles), "ROLE=NAME", text, panel=INPUT)


class TableOptions(Options):
    sheet: str | None = option(None, str, "NAME", "The sheet of a workbook.", panel=INPUT)
    where: Assignments = option(
        None, pairs(), "NAME=VALUE", "Keep only the rows with this value.", panel=INPUT
    )
    decimal: str | None = option(
        None,
        choice("point", "comma"),
        "MARK",
        "point or comma, where 1,234 leaves it in doubt.",
        panel=INPUT,
    )


class SeriesOptions(TableOptions):
    columns: Assignments = columns_option("year", "ssb", "recruits", "fbar", "catch", "stock")
