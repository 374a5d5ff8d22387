"""The precautionary approach of Fisheries and Oceans Canada."""

import numpy as np

from fishref.analyses.common.outlook import Outlook
from fishref.analyses.status.framework import SSB, Advice, F, Found, Framework, Zones
from fishref.analyses.status.frameworks.shared import fraction, msy_point, ramp, ssb_for_rule
from fishref.analyses.status.points import Points
from fishref.engine.arrays import FloatArray, Floats
from fishref.phrases import amount


def place(p: Points, ssb: Floats) -> FloatArray:
    return ramp(ssb, p.get("lrp"), p.get("usr"))


def harvest_rule(p: Points, ssb: FloatArray) -> dict[str, FloatArray]:
    return {"Removal reference": np.asarray(place(p, ssb) * p["f_removal"])}


def advise(p: Points, outlook: Outlook) -> Advice:
    ssb, when = ssb_for_rule(p.data, outlook)
    share = float(ramp(ssb, p["lrp"], p["usr"]))
    how = f"{share:.3g} of the full removal reference, at SSB {amount(ssb)} {when}"
    return Advice("Harvest rule", p.found("f_removal").times(share, how))


FRAMEWORK = Framework(
    "dfo",
    "DFO",
    Zones(("critical", "cautious", "healthy"), ("lrp", "usr")),
    Zones(("above the removal reference", "within the removal reference"), ("f_removal",)),
    kobe=("usr", "f_removal"),
    needs=["lrp"],
    order=[("lrp", "usr")],
    options=["f_removal", "lrp", "usr"],
    harvest_rule=harvest_rule,
    f_share=place,
    advise=advise,
)
point = FRAMEWORK.point


@point("LRP", SSB, "limit reference point, below which is the critical zone")
def lrp(p: Points) -> Found:
    return fraction(p, "lrp", 0.4, "ssb_msy")


@point("USR", SSB, "upper stock reference, above which is the healthy zone")
def usr(p: Points) -> Found:
    return fraction(p, "usr", 0.8, "ssb_msy")


@point("RR", F, "removal reference: the highest F in the healthy zone")
def f_removal(p: Points) -> Found:
    return fraction(p, "f_removal", 1.0, "f_msy")


@point("Bmsy", SSB, "SSB when fished at Fmsy")
def ssb_msy(p: Points) -> Found:
    return msy_point(p, "ssb_msy")


@point("Fmsy", F, "F that gives the greatest lasting yield")
def f_msy(p: Points) -> Found:
    return msy_point(p, "f_msy")
