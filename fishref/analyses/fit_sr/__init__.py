"""Which stock-recruit curve, and how sure?

Fits each curve at its global optimum, and says where the data identify nothing. Needs five or
more pairs of spawners and recruits.
"""

from fishref.analyses.common.quantities import Q, glossary
from fishref.analyses.declaration import Analysis
from fishref.options.checks import amount_or, choice
from fishref.options.declaring import Names, option
from fishref.options.shared import ERRORS, FITS, MODEL, IntervalOptions


class FitOptions(IntervalOptions):
    model: Names = MODEL
    errors: str = option("lognormal", choice(*ERRORS), "NAME", "lognormal, ar1 or normal.")
    breakpoint: float | str | None = option(
        None,
        amount_or("blim"),
        "SSB",
        "Fix the hockey stick's breakpoint: a number, or blim for the framework's.",
    )


QUANTITIES = {
    "alpha": Q("alpha", "<recruits/ssb>", "recruits per spawner at low SSB, on the median curve"),
    "alpha_mean": Q("Mean alpha", "<recruits/ssb>", "the same on the mean curve"),
    "beta": Q("beta", "<1/ssb>", "how fast recruits per spawner fall as SSB grows"),
    "breakpoint": Q("Breakpoint", "<ssb>", "SSB above which recruitment is level"),
    "gamma": Q("gamma", "", "shape: domed above 1, ever rising below"),
    "sigma": Q("sigma", "", "standard deviation of the errors"),
    "rho": Q("rho", "", "autocorrelation of the residuals"),
    "steepness": Q("Steepness", "", "share of unfished recruitment at 20% of unfished SSB"),
    "loglik": Q("Log-lik.", "", "log-likelihood; higher fits better"),
    "aicc": Q("AICc", "", "Akaike's criterion for small samples; lower is better"),
}

ANALYSIS = Analysis(
    title="stock and recruitment",
    example="brood.csv --lag 0 --model ricker,shepherd",
    options=FitOptions,
    quantities=glossary(QUANTITIES),
    summary={"alpha steepness weight": FITS},
    headline="alpha",
    quick={"bootstrap": 0},
)
