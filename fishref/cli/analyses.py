"""The commands that analyse stocks one by one. Each declares its own options and its help."""

from typing import Annotated

import typer

from fishref.analyses.options import (
    BOOTSTRAP,
    ESTIMATORS,
    F_CV,
    F_PHI,
    FACTORS,
    HORIZON,
    LEVEL,
    LOWEST,
    MODELS,
    MULTIPLIERS,
    PERCENTS,
    PERMUTATIONS,
    REPLICATES,
    RISK,
    SEED,
)
from fishref.cli.running import stock_analysis
from fishref.cli.shared import (
    Blim,
    Block,
    Bootstrap,
    Btrigger,
    Level,
    Method,
    Seed,
    Yield,
    listed,
    option,
)

app = typer.Typer()

Models = Annotated[
    list[str] | None,
    option(
        metavar="NAME",
        show_default=listed(MODELS),
        help="Any of ricker, beverton-holt, hockey-stick and shepherd, with commas or repeated.",
    ),
]


@stock_analysis(app, "flim", "flim stocks/simulated-cod --plot")
def flim(
    estimator: Annotated[
        list[str] | None,
        option(
            metavar="NAME",
            show_default=listed(ESTIMATORS),
            help=(
                "Of the slope at the origin: any of ricker, median and origin, with commas or "
                "repeated."
            ),
        ),
    ] = None,
    lowest: Annotated[
        int, option(metavar="N", help="Pairs of lowest SSB that median and origin use.")
    ] = LOWEST,
    method: Method = None,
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
    block: Block = 1,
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
    block: Block = 1,
    level: Level = LEVEL,
    seed: Seed = SEED,
) -> None:
    """Which stock-recruit curve, and how sure?

    Fits each curve at its global optimum, and says where the data identify nothing. Needs five or
    more pairs of spawners and recruits.
    """


@stock_analysis(app, "spr", "spr stocks/simulated-cod --percent 30,40 --by-year")
def spr(
    percent: Annotated[
        list[str] | None,
        option(
            metavar="P",
            show_default=listed(PERCENTS),
            help="Percentages of unfished SPR to find the F of, with commas or repeated.",
        ),
    ] = None,
    yield_: Yield = "catch",
    by_year: Annotated[
        bool, option("--by-year", help="Also find the points from each year's own vectors.")
    ] = False,
) -> None:
    """What are F0.1, Fmax and F%SPR?

    Spawning (SPR) and yield per recruit, and their reference points. Needs M, maturity, weight, and
    selectivity or F at age.
    """


@stock_analysis(app, "fmmy", "fmmy stocks/clark-1991/typical.yaml --m-error")
def fmmy(
    factors: Annotated[
        list[str] | None,
        option(
            metavar="K",
            show_default=listed(FACTORS),
            help=(
                "How many times recruits per spawner rise as SSB falls to 0, with commas or "
                "repeated."
            ),
        ),
    ] = None,
    m_error: Annotated[
        bool,
        option("--m-error", help="Show what follows if true M or unfished SSB is half or double."),
    ] = False,
    yield_: Yield = "catch",
) -> None:
    """Which F does well whatever the stock-recruit curve?

    Clark's maximin yield. Needs M, maturity, weight, and selectivity or F at age.
    """


@stock_analysis(app, "msy", "msy stocks/simulated-salmon --model ricker --mean")
def msy(
    model: Models = None,
    mean: Annotated[bool, option("--mean", help="Use the mean curve, not the median.")] = False,
    yield_: Yield = "catch",
    bootstrap: Bootstrap = BOOTSTRAP,
    block: Block = 1,
    level: Level = LEVEL,
    seed: Seed = SEED,
) -> None:
    """What is the maximum sustainable yield, at equilibrium?

    Fmsy, MSY and SSBmsy under each fitted curve; Umsy, Smsy and Sgen for salmon. Needs a series,
    and tables at age unless the stock is semelparous.
    """


@stock_analysis(app, "replacement", "replacement stocks/simulated-cod --ssb-from-age 6 --plot")
def replacement(
    ssb_from_age: Annotated[
        int | None, option(metavar="AGE", help="Compare SSB with the biomass from this age on.")
    ] = None,
    bootstrap: Bootstrap = BOOTSTRAP,
    block: Block = 1,
    level: Level = LEVEL,
    seed: Seed = SEED,
) -> None:
    """Has recruitment been replacing the spawners?

    Fmed and replacement %SPR, and the years that fell short. A stock with few or no pairs gets
    thresholds borrowed from other stocks.
    """


@stock_analysis(app, "kernel-risk", "kernel-risk stocks/simulated-cod --ssb 50000 --f 0.6")
def kernel_risk(
    kernel: Annotated[
        str, option(metavar="NAME", help="What weights past recruitments: ssb, year or ssb-year.")
    ] = "ssb",
    bandwidth: Annotated[
        float | None, option(metavar="H", help="Use this bandwidth for the risk, not the best one.")
    ] = None,
    year: Annotated[
        list[str] | None,
        option(
            "--year",
            metavar="YEAR",
            show_default="those with no recruits yet",
            help="Spawning years to assess, with commas or repeated.",
        ),
    ] = None,
    ssb: Annotated[
        float | None, option(metavar="S", help="Assess this SSB, not the year's own.")
    ] = None,
    f: Annotated[
        float | None, option("--f", metavar="F", help="Assess this F, not the year's own.")
    ] = None,
    multipliers: Annotated[
        list[str] | None,
        option(
            metavar="X",
            show_default=listed(MULTIPLIERS),
            help="Of that F, with commas or repeated.",
        ),
    ] = None,
    recruits_below: Annotated[
        float | None, option(metavar="R", help="Also give the chance of fewer recruits than this.")
    ] = None,
    risk: Annotated[
        float, option(metavar="P", help="The chance to find the highest F for.")
    ] = RISK,
    permutations: Annotated[
        int, option(metavar="N", help="Shuffles for the p-values; 0 for none.")
    ] = PERMUTATIONS,
    seed: Seed = SEED,
) -> None:
    """What is the chance that recruitment falls short, at a given F?

    Weights past recruitments by how like the present they were, with no curve. Needs a series, and
    tables at age for the effect of F.
    """


@stock_analysis(app, "simulate", "simulate stocks/simulated-cod --blim loss --btrigger bpa --plot")
def simulate(
    blim: Blim = None,
    btrigger: Btrigger = None,
    model: Annotated[
        list[str] | None,
        option(
            metavar="NAME",
            show_default=listed(MODELS),
            help="Curves to choose among, with commas or repeated.",
        ),
    ] = None,
    breakpoint: Annotated[
        float | None, option(metavar="SSB", help="Fix the hockey stick's breakpoint.")
    ] = None,
    yield_: Yield = "catch",
    resample_years: Annotated[
        int | None,
        option(
            metavar="N",
            show_default="average_years",
            help="Draw biology and selectivity from the last N years.",
        ),
    ] = None,
    f_cv: Annotated[
        float, option(metavar="SD", help="Size of each year's new error in ln F.")
    ] = F_CV,
    f_phi: Annotated[float, option(metavar="R", help="Share of that error carried over.")] = F_PHI,
    replicates: Annotated[
        int, option(metavar="N", help="Bootstrap draws to project.")
    ] = REPLICATES,
    horizon: Annotated[
        int, option(metavar="N", help="Years to project; the last 50 are pooled.")
    ] = HORIZON,
    seed: Seed = SEED,
    save_series: Annotated[
        str | None, option(metavar="DIR", help="Write one replicate here, as a simulated stock.")
    ] = None,
) -> None:
    """What are Fmsy and the risks, when everything varies?

    The projection behind ICES advice: random recruitment, biology and advice error, at many values
    of F. Needs a series, and tables at age unless the stock is semelparous.
    """
