"""Blim, Bpa and the trigger."""

import math
from typing import NamedTuple

import numpy as np

from fishref.analyses.common.pairs import lowest_ssb
from fishref.analyses.simulate import SimulateOptions
from fishref.engine.arrays import median
from fishref.engine.estimate import Bound
from fishref.engine.fit_lognormal import fit_hockey_stick
from fishref.phrases import amount
from fishref.results.findings import Findings
from fishref.stock.model import StockData

NO_BLIM = ["--blim (a number, breakpoint or loss)"]
_AT_AN_END = "the breakpoint is at an end of the observed SSB, so the data do not identify it"
_USUAL_SIGMA = 0.2


class Blim(NamedTuple):
    value: float
    how: str
    doubt: str = ""  # why it is at a bound


def find_blim(data: StockData, rule: float | str, breakpoint: float | None = None) -> Blim:
    """From the whole series, whichever year classes stand for the future."""
    if not isinstance(rule, str):
        return Blim(rule, "as given")
    if rule == "loss":
        lowest, year = lowest_ssb(data)
        return Blim(lowest, f"the lowest SSB observed, in {year}")
    pairs = data.require_series("Blim").pairs()
    if rule == "empirical":
        good = np.sort(pairs.ssb[pairs.recruits > median(pairs.recruits)])[:3]
        how = f"the mean of the {len(good)} lowest SSBs that gave more than the median recruitment"
        return Blim(float(good.sum() / np.float64(len(good))), how)
    curve = fit_hockey_stick(pairs.ssb, pairs.recruits, np.ones((1, len(pairs))), breakpoint)
    doubt = _AT_AN_END if curve.at_bound[0] else ""
    return Blim(float(curve.bend[0]), "the hockey stick's breakpoint", doubt)


def bpa_margin(data: StockData, sigma: float | None = None) -> tuple[float, str]:
    """Bpa over Blim, so that an SSB assessed at Bpa is below Blim with a chance of 5%."""
    sigma = next(s for s in (sigma, data.management.ssb_sigma, _USUAL_SIGMA) if s is not None)
    return math.exp(1.645 * sigma), f"Blim x exp(1.645 x {sigma:g})"


def check_blim(data: StockData, out: Findings, blim: Blim) -> None:
    seen = list(data.series.spawners.values()) if data.series else []
    if blim.doubt:
        out.warn(f"Blim is {amount(blim.value)}, but {blim.doubt}. Every risk point rests on it.")
    elif seen and not min(seen) / 20 < blim.value < 2 * max(seen):
        out.warn(
            f"Blim is {amount(blim.value)}, far from the observed SSB of {amount(min(seen))} to "
            f"{amount(max(seen))}. Check its unit."
        )


def add_biomass_points(
    data: StockData, out: Findings, blim: Blim | None, options: SimulateOptions
) -> float | None:
    """Add Blim, Bpa and the trigger, and return the last."""
    limit, (margin, how) = blim.value if blim else 0.0, bpa_margin(data, options.ssb_sigma)
    if blim is None:
        out.skip("blim", NO_BLIM)
        out.skip("bpa", NO_BLIM)
    else:
        bound = Bound(blim.doubt, bool(blim.doubt))
        out.add("blim", limit, note=blim.how, bound=bound)
        out.add("bpa", limit * margin, bound=bound)
        out.assume("bpa", how)
        check_blim(data, out, blim)
    if options.btrigger is None:
        return None
    trigger = limit * margin if options.btrigger == "bpa" else float(options.btrigger)
    out.add("btrigger", trigger)
    lowest = min(data.series.spawners.values(), default=0.0) if data.series else 0.0
    if trigger < (limit or lowest / 20):
        out.warn(
            f"Btrigger, {amount(trigger)}, is so low that the advice rule cuts F too late to help."
        )
    record_rule(out, options)
    return trigger


def record_rule(out: Findings, options: SimulateOptions) -> None:
    error = f", read with an error of s.d. {options.ssb_cv:g} in ln SSB" if options.ssb_cv else ""
    out.assume("advice_rule", f"F is the target x min(1, that year's SSB / Btrigger){error}")
