"""The commands that analyse stocks one by one. Each declares its own options and its help."""

from typing import Annotated

import typer

from fishref.analyses.options import BOOTSTRAP, ESTIMATORS, LEVEL, LOWEST, MODELS, SEED
from fishref.cli.running import stock_analysis
from fishref.cli.shared import Bootstrap, Level, Seed, option

app = typer.Typer()

Models = Annotated[
    list[str] | None,
    option(
        metavar="NAME",
        show_default=", ".join(MODELS),
        help="Curves to fit, with commas or repeated. There is also shepherd.",
    ),
]


@stock_analysis(app, "flim", "flim stocks/simulated-cod --plot")
def flim(
    estimator: Annotated[
        list[str] | None,
        option(
            metavar="NAME",
            show_default=", ".join(ESTIMATORS),
            help="Of the slope at the origin, with commas or repeated. There is also origin.",
        ),
    ] = None,
    lowest: Annotated[
        int, option(metavar="N", help="Pairs of lowest SSB that median and origin use.")
    ] = LOWEST,
    method: Annotated[
        str | None,
        option(
            metavar="NAME",
            help=(
                "Which limit Flim is: exact, corrected or published. Default: the first that the "
                "data allow."
            ),
        ),
    ] = None,
    adult_f: Annotated[
        float | None, option(metavar="F", help="Fix F on adults, and find the limit on juveniles.")
    ] = None,
    by_age: Annotated[
        bool, option("--by-age", help="Give the limits for each age at first capture.")
    ] = False,
    project: Annotated[
        float | None, option(metavar="F", help="Follow the stock at this F, from unfished.")
    ] = None,
    bootstrap: Bootstrap = BOOTSTRAP,
    level: Level = LEVEL,
    seed: Seed = SEED,
) -> None:
    """At what fishing mortality does the stock collapse?

    Myers' biological limit, from recruits per spawner at low stock size. Needs a series or stated
    slopes, and tables at age or a life history.
    """


@stock_analysis(app, "fit-sr", "fit-sr brood.csv --lag 0 --model ricker,shepherd")
def fit_sr(
    model: Models = None,
    errors: Annotated[str, option(metavar="NAME", help="lognormal, ar1 or normal.")] = "lognormal",
    bootstrap: Bootstrap = BOOTSTRAP,
    level: Level = LEVEL,
    seed: Seed = SEED,
) -> None:
    """Which stock-recruit curve, and how sure?

    Fits each curve at its global optimum, and says where the data identify nothing. Needs five or
    more pairs of spawners and recruits.
    """
