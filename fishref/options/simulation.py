"""The options of the long-run simulation, which `management.simulate` also sets."""

from os import PathLike

from fishref.options.checks import amount_or, choices, number, path
from fishref.options.declaring import Names, Options, option
from fishref.options.shared import BLIM, BTRIGGER, MODELS, MOST_DRAWS, SEED, STATED, YIELD

USUAL_RUN, LONGEST_RUN = 200, 2000


class SimulationOptions(Options):
    blim: float | str | None = BLIM
    btrigger: float | str | None = BTRIGGER
    model: Names = option(
        MODELS, choices(*MODELS, STATED), "NAME", "Curves to choose among, or stated alone."
    )
    breakpoint: float | str | None = option(
        None, amount_or("blim"), "SSB", "Fix the hockey stick's breakpoint: a number, or blim."
    )
    rho: float | None = option(
        None,
        number(-0.99, 0.99),
        "R",
        "Fix the autocorrelation of recruitment; 0 turns it off.",
        shown="the residuals' own",
    )
    yield_: str = YIELD
    resample_years: int | None = option(
        None,
        number(1, 2000, whole=True),
        "N",
        "Draw biology and selectivity from the last N years.",
        shown="average_years",
    )
    f_cv: float = option(0.212, number(0, 2), "SD", "Size of each year's new error in ln F.")
    f_phi: float = option(0.423, number(-0.99, 0.99), "R", "Autocorrelation of that error.")
    ssb_cv: float = option(0.0, number(0, 2), "SD", "Error in the ln SSB that the rule reads.")
    ssb_sigma: float | None = option(
        None,
        number(0, 2),
        "SD",
        "Bpa is Blim x exp(1.645 x this).",
        shown="management.ssb_sigma, or 0.2",
    )
    replicates: int = option(
        1000, number(1, MOST_DRAWS, whole=True), "N", "Bootstrap draws to project."
    )
    horizon: int = option(
        USUAL_RUN,
        number(10, LONGEST_RUN, whole=True),
        "N",
        "Years to project, or more for a long-lived stock; the last 50 are pooled.",
    )
    seed: int = SEED
    save_series: str | PathLike[str] | None = option(
        None, path, "DIR", "Write one replicate here, as a simulated stock."
    )
