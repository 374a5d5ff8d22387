"""What several frameworks' rules rest on."""

from dataclasses import replace

import numpy as np

from fishref.analyses.common.future_recruits import for_the_future
from fishref.analyses.common.options import STATED
from fishref.analyses.common.outlook import Outlook
from fishref.analyses.common.schedule import use_stock_schedule
from fishref.analyses.common.stated import STATED_KEYS
from fishref.analyses.msy.calculation import msy
from fishref.analyses.status.framework import Found
from fishref.analyses.status.points import Points
from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray, Floats
from fishref.engine.per_recruit import Schedule
from fishref.phrases import listing
from fishref.results.findings import UNREACHED
from fishref.results.result import Result
from fishref.stock.model import StockData


def schedule(p: Points) -> Schedule:
    return use_stock_schedule(p.data, p.out, f"the points of {p.framework.name}", "catch")


def f_at_spr(p: Points, percent: float) -> Found:
    f = float(per_recruit.f_at_spr_ratio(p.once(schedule), percent / 100))
    return Found(f, f"leaves {percent:g}% of unfished SPR", "" if np.isfinite(f) else UNREACHED)


def ramp(ssb: Floats, low: float, high: float) -> FloatArray:
    """The stock's place between two points, from 0 to 1."""
    return np.asarray(np.clip(np.subtract(ssb, low) / np.float64(high - low), 0, 1))


def ssb_for_rule(data: StockData, outlook: Outlook) -> tuple[float, str]:
    """The SSB that is known before the advice year's fishing, and when it is of."""
    if outlook.start.spawns_late and outlook.steps:
        step = outlook.steps[-1]
        return float(step.start.ssb(step.f)), f"in {step.year}"
    assessed = data.columns["ssb"].values.get(outlook.year - 1) if "ssb" in data.columns else None
    if outlook.start.spawns_late and assessed and assessed > 0:
        return assessed, f"in {outlook.year - 1}"
    return float(outlook.start.ssb(0.0)), f"at the start of {outlook.year}"


def _msy(p: Points) -> Result:
    model = p.data.management.model
    if model is None and not p.data.stated_curve:
        fits = "ricker, beverton-holt or hockey-stick"
        p.require(f"management.model ({fits}), or {STATED_KEYS}")
    if model not in (None, STATED):
        p.data.require_series(f"a {model} curve").pairs()  # which `msy` would do without
    stock = replace(p.stock, _data=for_the_future(p.data))
    result = msy(stock, model=model or STATED, bootstrap=p.replicates, seed=p.seed)
    p.out.adopt(result)
    return result


def msy_point(p: Points, name: str) -> Found:
    """A point of `msy`, under the stated curve or the one in `management.model`."""
    model = p.data.management.model or STATED
    row = p.once(_msy).row(name, model)
    if row.status == "skipped":
        p.require(row.note.removeprefix("add "))
    return Found.of_row(row, f"at equilibrium under the {model} curve")


def fraction(p: Points, name: str, usual: float, of: str) -> Found:
    """A share of Bmsy or of Fmsy, which `management.fractions` can override."""
    given, key = p.data.management.fractions, "management.fractions"
    known = [each for each in p.framework.rules if each not in ("ssb_msy", "f_msy")]
    for stray in set(given) - set(known):
        cause = f"{stray[:60]} in `{key}` is not a point of {p.framework.name}"
        raise p.data.error(key, cause, f"Use any of {listing(known)}")
    share = given.get(name) or usual
    return p.found(of).times(share, f"{share:g} x {p.framework.label(of)}")
