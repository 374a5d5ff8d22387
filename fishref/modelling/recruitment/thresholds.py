"""Flim and Fmed, the Fs that recruits per spawner can just bear, for all that share them."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray, median, quantile
from fishref.engine.estimate import Estimate
from fishref.engine.per_recruit import Schedule
from fishref.modelling.biology.limit_models import describe_stock
from fishref.modelling.biology.schedule import salmon_schedule, use_schedule, use_unfished
from fishref.modelling.recruitment.pairs import use_pairs
from fishref.modelling.recruitment.resampling import Resampling
from fishref.modelling.recruitment.series_warnings import check_series, check_slope
from fishref.modelling.recruitment.slopes import Slope, find_slopes
from fishref.options.shared import IntervalOptions
from fishref.phrases import spans
from fishref.results.findings import UNREACHED, Findings, share_of
from fishref.results.point import ReferencePoint
from fishref.stock.model import StockData
from fishref.stock.series import RELIABLE_PAIRS, Pairs

SPAWN_FIRST = "no F collapses the stock, because fish spawn before they are caught"
NO_ROOT = "eq. 14 has no root when fish are caught for under a year before they spawn"
_TOO_FEW = "these recruits per spawner cannot replace the stock even with no fishing"
_STEEP_F = 2


def limit_point(
    out: Findings, slope: Slope, limit: Estimate, method: str, how: str
) -> ReferencePoint:
    """The limit that a method gives for a slope, with its doubts."""
    exact = method == "exact"
    return out.judge(
        limit,
        note=how,
        bound=slope.bound,
        undefined=NO_ROOT,
        unbounded=UNREACHED if exact else SPAWN_FIRST,
        at_f=limit.value if exact else 0.0,
        cause=slope.cause,
    )


def find_flim(data: StockData, out: Findings, options: IntervalOptions) -> ReferencePoint:
    """The limit that leads in `flim`: by the stated curve, the Ricker slope or else the median."""
    basis, slope = next(iter(find_slopes(data, out, options, ("ricker", "median")).items()))
    models = describe_stock(data, out)
    method = models.best_method
    data.require(models.lacks(method), f"the {method} limit")
    how = f"Flim, the {method} limit for the {basis} slope"
    return limit_point(out, slope, models.limits(slope.estimate)[method], method, how)


def quantile_of_survival(share: float, ssb: FloatArray, recruits: FloatArray) -> FloatArray:
    return quantile(recruits / ssb, share)


def replacement_f(schedule: Schedule, slope: Estimate) -> Estimate:
    """The F at which these spawners per unfished spawner just replace the stock."""
    f = slope.map(partial(per_recruit.f_crash, schedule))
    return replace(f, value=np.nan) if slope.value < 1 else f


def replacement_point(out: Findings, f: Estimate, slope: Estimate) -> ReferencePoint:
    short, note = slope.draws < 1, ""
    if short.any():
        note = f"{share_of(short)} of draws need over 100% SPR, and count as 0"
    return out.judge(f, note=note, undefined=_TOO_FEW, at_f=f.value)


def find_f_med(data: StockData, out: Findings, options: IntervalOptions) -> ReferencePoint:
    """Fmed, with the warnings that `replacement` gives of it."""
    salmon = data.life.semelparous
    schedule = salmon_schedule(out) if salmon else use_schedule(data, out, "Fmed")
    pairs = use_pairs(data, out, "Fmed", logs=False)
    resampling = Resampling.begin(data, out, pairs, options)
    check_series(out, resampling)
    unfished = use_unfished(data, out, "Fmed").ssb_per_recruit
    survival = resampling.estimates(out, {"f_med": partial(quantile_of_survival, 0.5)})["f_med"]
    slope = survival * unfished
    check_slope(out, slope.value, "median replacement")
    check_halves(out, pairs, pairs.recruits / pairs.ssb * unfished)
    f = replacement_f(schedule, slope)
    check_f_med(data, out, f.value)
    check_year_classes(out, pairs)
    point = replacement_point(out, f, slope)
    return replace(point, how="; ".join(filter(None, ("Fmed", point.how))))


def check_f_med(data: StockData, out: Findings, f_med: float) -> None:
    if f_med > _STEEP_F and not data.life.semelparous:
        out.warn(
            f"Fmed is above {_STEEP_F}. It holds only while young fish stay as lightly fished as "
            "this selectivity has them."
        )


def check_halves(out: Findings, pairs: Pairs, slopes: FloatArray) -> None:
    half = len(pairs) // 2
    for name, part in (("first", slice(half)), ("last", slice(-half, None))):
        if median(slopes[part]) < 1:
            out.warn(
                f"In the {name} half of the series ({spans(pairs.years[part])}), replacement needs "
                "over 100% SPR. Mace and Sissenwine left such stocks out: Fmed is then a poor "
                "guide to the limit."
            )


def check_year_classes(out: Findings, pairs: Pairs) -> None:
    """The paper judged by eye. Here, a tenth of the year classes must hold half the recruits."""
    largest = np.argsort(pairs.recruits)[-math.ceil(len(pairs) / 10) :]
    share = pairs.recruits[largest].sum() / pairs.recruits.sum()
    if len(pairs) >= RELIABLE_PAIRS and share > 0.5:
        out.warn(
            f"A few year classes ({spans(pairs.years[largest])}) hold {share:.0%} of all recruits. "
            "Mace and Sissenwine left such stocks out: the median ignores what sustains them."
        )
