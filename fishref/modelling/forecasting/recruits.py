"""The recruits that a forecast assumes."""

import numpy as np

from fishref.engine import curves
from fishref.engine.arrays import Floats, quantile
from fishref.engine.population import Recruits
from fishref.modelling.recruitment.future_recruits import recruitment_delay, year_classes
from fishref.modelling.recruitment.stated import STATED_KEYS, use_stated
from fishref.phrases import amount, counted, spans
from fishref.results.findings import Findings
from fishref.stock.model import StockData


def follows_curve(data: StockData, usual: str) -> bool:
    """Whether recruits come from the stated curve. `usual` is the framework's default."""
    scaled = bool(data.stated_curve and data.stated_curve.has_scale)
    if data.forecast.recruits == "curve":
        lacking = "recruitment.r0" if data.stated_curve else STATED_KEYS
        data.require([] if scaled else [lacking], "`forecast.recruits: curve`")
        return True
    chosen = data.forecast.recruits is not None or data.management.recruit_years
    return usual == "curve" and scaled and not chosen


def from_curve(data: StockData, out: Findings, first_ssb: float) -> Recruits:
    """`first_ssb` stands for that of any earlier year which the series lacks."""
    stated, delay = use_stated(data, out), recruitment_delay(data)
    when = f"{counted(delay, 'year')} earlier" if delay else "of the same year"
    default = "" if data.forecast.recruits else "by default "
    out.assume("recruits", f"{default}from the stated curve, at the SSB {when}")

    def recruits(year: int, parents: Floats) -> Floats:
        ssb = np.where(np.isnan(parents), first_ssb, parents)[..., None]
        return quantile(np.where(ssb > 0, curves.recruits(stated, ssb), 0.0), 0.5)

    return recruits


def constant_recruits(data: StockData, out: Findings, youngest: float, usual: str) -> float:
    asked, stated = data.forecast.recruits, data.life.mean_recruitment
    classes = {} if isinstance(asked, float) else year_classes(data)
    counts, default = np.array(list(classes.values())), "" if asked else "by default "
    arithmetic = asked == "mean" or (usual == "mean" and asked is None)
    if isinstance(asked, float):
        recruits, how = asked, "as given"
    elif stated and (arithmetic or not classes):
        recruits, how = stated, f"{default}life_history.mean_recruitment"
    elif classes and arithmetic:
        recruits, how = counts.mean(), f"{default}the mean of the year classes {spans(classes)}"
    elif classes and counts.all():
        how = f"{default}the geometric mean of the year classes {spans(classes)}"
        recruits = np.exp(np.log(counts).mean())
    elif classes:
        none = spans(year for year, count in classes.items() if not count)
        cause = f"the year class of {none} has no recruits, so there is no geometric mean"
        raise data.error("forecast.recruits", cause, "Set `forecast.recruits: mean`")
    else:
        known = asked is None and np.isfinite(youngest)
        data.require([] if known else ["a number as forecast.recruits"], "a forecast")
        recruits, how = youngest, "by default those of the first year, since there is no series"
    if stated and recruits != stated:
        out.assume("unused", "life_history.mean_recruitment for the recruits of the forecast")
    out.assume("recruits", f"{amount(recruits, 6)} a year, {how}")
    return float(recruits)
