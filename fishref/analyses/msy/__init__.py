"""What is the maximum sustainable yield, at equilibrium?

Fmsy, MSY and SSBmsy under the stated curve and each fitted one; Umsy, Smsy and Sgen for salmon.
Needs a series or a stated curve, and tables at age unless the stock is semelparous.
"""

from fishref.analyses.common.quantities import Q, glossary
from fishref.analyses.declaration import Analysis, Point
from fishref.options.checks import choices
from fishref.options.declaring import Names, option, toggle
from fishref.options.shared import FITS, MODELS, STATED, YIELD, IntervalOptions


class MsyOptions(IntervalOptions):
    model: Names = option(
        MODELS,
        choices(*FITS.split(), STATED),
        "NAME",
        "Curves to fit: ricker, beverton-holt, hockey-stick or shepherd; or stated, for none.",
    )
    mean: bool = toggle("Use the mean of each fitted curve, not the median.")
    yield_: str = YIELD


QUANTITIES = {
    "recruits_msy": Q("Recruits at MSY", "<recruits>", "recruitment when fished at Fmsy"),
    "recruits_unfished": Q("Unfished recruits", "<recruits>", "recruitment with no fishing"),
    "ssb_loss": Q("Lowest SSB", "<ssb>", "the lowest SSB observed"),
    "ssb_half_rmax": Q("SSB at Rmax/2", "<ssb>", "SSB that gives half the greatest recruitment"),
    "u_msy": Q("Umsy", "", "share of the returns to catch for the greatest yield"),
    "s_msy": Q("Smsy", "<ssb>", "spawners to let through for the greatest yield"),
    "s_gen": Q("Sgen", "<ssb>", "spawners that rebuild to Smsy in one unfished generation"),
}

ANALYSIS = Analysis(
    title="maximum sustainable yield",
    example="stocks/simulated-salmon --model ricker --mean",
    options=MsyOptions,
    quantities=glossary(QUANTITIES),
    summary={"f_msy msy ssb_msy u_msy s_gen": f"{STATED} {FITS}"},
    headline="f_msy",
    points=[
        Point("Fmsy, stated curve", "target", "f_msy", STATED),
        Point("Fmsy, Ricker", "target", "f_msy", "ricker"),
        Point("Fmsy, Beverton-Holt", "target", "f_msy", "beverton-holt"),
        Point("Fmsy, hockey stick", "target", "f_msy", "hockey-stick"),
    ],
    quick={"bootstrap": 0},
)
