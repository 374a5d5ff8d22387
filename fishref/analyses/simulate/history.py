"""The past years that `simulate` draws its biology and its fishery from."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray, IntArray
from fishref.engine.per_recruit import Schedule
from fishref.engine.projection import Past
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.stock.biology import Biology
from fishref.stock.model import StockData


class History(NamedTuple):
    """The vectors to draw from, and the years that their rows are of."""

    past: Past
    biology_years: IntArray
    fishery_years: IntArray


def resampled_years(
    data: StockData, out: Findings, average: Schedule, catch: str, count: int | None
) -> History:
    """`average` is the averaged schedule in the model's units, which each year is put in too."""
    undated = np.zeros(1, dtype=int)
    if data.life.semelparous:
        only = average[None]
        return History(Past(only, only.selectivity, np.ones((1, 1))), undated, undated)
    biology, plain = _with_last(data.biology, catch, count), data.biology.schedule(catch)
    spawning = float(per_recruit.spr(average, 0.0) / per_recruit.spr(plain, 0.0))
    weight = float(average.yield_weight.sum() / plain.yield_weight.sum())
    years, fished = (undated if w is None else w for w in (biology.window, biology.fishery_window))
    mean, gaps = biology.schedule(catch), set[int]()

    def filled(values: FloatArray, name: str, own: IntArray) -> FloatArray:
        gaps.update(own[np.isnan(values).any(axis=1)].tolist())
        return np.where(np.isnan(values), getattr(mean, name), values)

    *landed, weighed = biology.yield_keys(catch)
    each = replace(biology.unfished(years), yield_weight=biology.filled(weighed, years))
    each = each.each(lambda name, values: filled(values, name, years))
    selectivity = filled(biology.schedule(None, fished).selectivity, "selectivity", fished)
    kept = biology.filled(landed[0], fished) if landed else np.ones_like(selectivity)
    if biology.window is not None:
        apart = f"{spans(years)}, drawn apart for biology and for selectivity"
        if not np.array_equal(years, fished):
            apart = f"{spans(years)} for biology, and {spans(fished)} for selectivity"
        out.assume("resampled_years", apart)
        if gaps:
            out.warn(
                f"Blank or unfished cells in {spans(gaps)} take the mean of the resampled years."
            )
    return History(Past(each.scaled(spawning, weight), selectivity, kept), years, fished)


def _with_last(biology: Biology, catch: str, count: int | None) -> Biology:
    if count is None or biology.window is None:
        return biology
    shared, last = biology.shared_years(*biology.keys_for(catch)), int(biology.window[-1])
    first = int(shared[0]) if shared is not None and len(shared) else last
    return replace(biology, average_years=(min(max(last - count + 1, first), last), last))
