"""What are Fmsy and the risks, when everything varies?

The projection behind ICES advice: random recruitment, biology and advice error, at many values
of F. Needs a series or a stated curve, and tables at age unless the stock is semelparous.
"""

from os import PathLike

from fishref.analyses import flim, fmmy, replacement
from fishref.analyses.checks import amount_or, choices, number, path
from fishref.analyses.common.options import BLIM, BTRIGGER, MODELS, MOST_DRAWS, SEED, STATED, YIELD
from fishref.analyses.common.quantities import F, Q, glossary
from fishref.analyses.declaration import Analysis, Point
from fishref.analyses.options import Names, Options, option

USUAL_RUN, LONGEST_RUN = 200, 2000


class SimulateOptions(Options):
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


QUANTITIES = {
    "f_msy_lower": Q("Fmsy lower", F, "lowest F that gives 95% of MSY"),
    "f_msy_upper": Q("Fmsy upper", F, "highest F that gives 95% of MSY"),
    "ssb_msy_p05": Q("SSBmsy, 5th percentile", "<ssb>", "SSB at Fmsy is below this in 5% of years"),
    "f_p05": Q("Fp05", F, "F with a 5% chance of SSB below Blim"),
    "f_p50": Q("Fp50", F, "F with a 50% chance of SSB below Blim"),
    "blim": Q("Blim", "<ssb>", "the SSB to stay above"),
    "bpa": Q("Bpa", "<ssb>", "Blim, with a margin for error in the assessment"),
    "btrigger": Q("Btrigger", "<ssb>", "SSB below which the advice rule cuts F"),
}

ANALYSIS = Analysis(
    title="yield and risk under variability",
    example="stocks/simulated-cod --blim loss --btrigger bpa --plot",
    options=SimulateOptions,
    quantities=glossary(flim.QUANTITIES | fmmy.QUANTITIES | replacement.QUANTITIES | QUANTITIES),
    summary={
        "f_msy f_msy_lower f_msy_upper msy ssb_msy blim bpa btrigger": "",
        "f_p05 f_p50": "constant-f advice-rule",
    },
    headline="f_msy",
    points=[
        Point("Fp05, constant F", "limit", "f_p05", "constant-f"),
        Point("Fp05, advice rule", "limit", "f_p05", "advice-rule"),
        Point("Fmsy, simulated", "target", "f_msy"),
    ],
    quick={"replicates": 10, "horizon": 10},
    # Projections are in single precision, whose last digits differ between processors.
    tolerance=1e-3,
    monte_carlo=True,
)
