"""The precautionary approach of the Northwest Atlantic Fisheries Organization."""

from fishref.analyses.common.outlook import Outlook
from fishref.analyses.status.framework import SSB, Advice, F, Found, Framework, Zones
from fishref.analyses.status.frameworks.shared import fraction, msy_point, ramp, ssb_for_rule
from fishref.analyses.status.points import Points
from fishref.engine.arrays import FloatArray, Floats
from fishref.phrases import amount


def leaf(p: Points, ssb: Floats) -> dict[str, FloatArray]:
    x = ramp(ssb, p["blim"], p["btrigger"])
    shares = {"Leaf, middle": x, "Leaf, lower": x / (3 - 2 * x), "Leaf, upper": 3 * x / (1 + 2 * x)}
    return {label: share * p["f_target"] for label, share in shares.items()}


def advise(p: Points, outlook: Outlook) -> Advice:
    ssb, when = ssb_for_rule(p.data, outlook)
    middle, lower, upper = ((label, float(f)) for label, f in leaf(p, ssb).items())
    found = Found(middle[1], f"the leaf at SSB {amount(ssb)} {when}", p.found("f_target").doubt)
    return Advice(middle[0], found, {"leaf-lower": lower, "leaf-upper": upper})


FRAMEWORK = Framework(
    "nafo",
    "NAFO",
    Zones(("critical", "cautious", "healthy"), ("blim", "btrigger")),
    Zones(("above Flim", "above Ftarget", "below Ftarget"), ("flim", "f_target")),
    kobe=("btrigger", "flim"),
    needs=["blim"],
    order=[("blim", "btrigger"), ("f_target", "flim")],
    options=["f_target", "flim", "blim", "btrigger"],
    harvest_rule=leaf,
    advise=advise,
)
point = FRAMEWORK.point


@point("Blim", SSB, "SSB below which the stock is in the critical zone")
def blim(p: Points) -> Found:
    return fraction(p, "blim", 0.3, "ssb_msy")


@point("Btrigger", SSB, "SSB above which it is in the healthy zone")
def btrigger(p: Points) -> Found:
    return fraction(p, "btrigger", 0.75, "ssb_msy")


@point("Flim", F, "F not to be passed")
def flim(p: Points) -> Found:
    return fraction(p, "flim", 1.0, "f_msy")


@point("Ftarget", F, "F in the healthy zone")
def f_target(p: Points) -> Found:
    return fraction(p, "f_target", 0.85, "f_msy")


@point("Bmsy", SSB, "SSB when fished at Fmsy")
def ssb_msy(p: Points) -> Found:
    return msy_point(p, "ssb_msy")


@point("Fmsy", F, "F that gives the greatest lasting yield")
def f_msy(p: Points) -> Found:
    return msy_point(p, "f_msy")
