"""Blim, Bpa and the trigger."""

import math

import numpy as np

from fishref.engine.arrays import median
from fishref.engine.curves import HOCKEY_STICK
from fishref.engine.fit import fit_curve
from fishref.modelling.recruitment.fitted_curves import require_years
from fishref.modelling.recruitment.pairs import lowest_ssb
from fishref.options.simulation import SimulationOptions
from fishref.phrases import amount
from fishref.results.findings import Findings
from fishref.results.point import ReferencePoint
from fishref.stock.model import StockData

_AT_AN_END = "the breakpoint is at an end of the observed SSB, so the data do not identify it"
_USUAL_SIGMA = 0.2


def find_blim(
    data: StockData, rule: float | str, breakpoint: float | None = None, errors: str = "lognormal"
) -> ReferencePoint:
    """From the whole series, whichever year classes stand for the future."""
    if not isinstance(rule, str):
        return ReferencePoint(rule, "as given")
    if rule == "loss":
        lowest, year = lowest_ssb(data)
        return ReferencePoint(lowest, f"the lowest SSB observed, in {year}")
    pairs = data.require_series("Blim").pairs(logs=errors != "normal")
    if rule == "empirical":
        good = np.sort(pairs.ssb[pairs.recruits > median(pairs.recruits)])[:3]
        how = f"the mean of the {len(good)} lowest SSBs that gave more than the median recruitment"
        return ReferencePoint(float(good.sum() / np.float64(len(good))), how)
    require_years(data, pairs, errors)
    series = pairs.years, pairs.ssb, pairs.recruits
    curve = fit_curve(HOCKEY_STICK, errors, *series, np.ones((1, len(pairs))), breakpoint)
    how = "the hockey stick's breakpoint"
    if errors != "lognormal":
        how += f", with {errors} errors"
    doubts = (_AT_AN_END,) if curve.at_bound[0] else ()
    return ReferencePoint(float(curve.bend[0]), how, doubts)


def bpa_margin(data: StockData, sigma: float | None = None) -> tuple[float, str]:
    """Bpa over Blim, so that an SSB assessed at Bpa is below Blim with a chance of 5%."""
    sigma = next(s for s in (sigma, data.management.ssb_sigma, _USUAL_SIGMA) if s is not None)
    return math.exp(1.645 * sigma), f"Blim x exp(1.645 x {sigma:g})"


def check_blim(data: StockData, out: Findings, blim: ReferencePoint) -> None:
    seen = list(data.series.spawners.values()) if data.series else []
    if blim.doubts:
        out.warn(f"Blim is {amount(blim.value)}, but {blim.reason}. Every risk point rests on it.")
    elif seen and not min(seen) / 20 < blim.value < 2 * max(seen):
        out.warn(
            f"Blim is {amount(blim.value)}, far from the observed SSB of {amount(min(seen))} to "
            f"{amount(max(seen))}. Check its unit."
        )


def record_rule(out: Findings, options: SimulationOptions) -> None:
    error = f", read with an error of s.d. {options.ssb_cv:g} in ln SSB" if options.ssb_cv else ""
    out.assume("advice_rule", f"F is the target x min(1, that year's SSB / Btrigger){error}")
