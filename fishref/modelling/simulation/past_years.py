"""The past years that `simulate` draws its biology and its fishery from."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray, IntArray
from fishref.engine.fast_projection import HistoricalBiology
from fishref.engine.per_recruit import Schedule
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.stock.biology import Biology
from fishref.stock.model import StockData


class PastYears(NamedTuple):
    """The vectors to draw from, and the years that their rows are of."""

    past: HistoricalBiology
    biology_years: IntArray
    fishery_years: IntArray
    biology: Biology


def resampled_years(
    data: StockData, out: Findings, average: Schedule, catch: str, count: int | None
) -> PastYears:
    """`average` is the averaged schedule in the model's units, which each year is put in too."""
    undated = np.zeros(1, dtype=int)
    if data.life.semelparous:
        only = average[None]
        past = HistoricalBiology(only, only.selectivity, np.ones((1, 1)))
        return PastYears(past, undated, undated, data.biology)
    biology, plain = _with_last(data.biology, catch, count), data.biology.schedule(catch)
    spawning = float(per_recruit.spr(average, 0.0) / per_recruit.spr(plain, 0.0))
    weight = float(average.yield_weight.sum() / plain.yield_weight.sum())
    years, fished = (undated if w is None else w for w in (biology.window, biology.fishery_window))
    mean, gaps = biology.schedule(catch).end_to_end(), set[int]()

    def filled(values: FloatArray, name: str, own: IntArray) -> FloatArray:
        gaps.update(own[np.isnan(values).any(axis=1)].tolist())
        return np.where(np.isnan(values), getattr(mean, name), values)

    weights, kept = _yield_parts(biology, out, catch, years, fished)
    each = biology.schedule(catch, years).end_to_end()
    each = replace(each, yield_weight=weights, selectivity=np.zeros_like(weights))
    each = each.each(lambda name, values: filled(values, name, years))
    selectivity = biology.schedule(catch, fished).end_to_end().selectivity
    selectivity = filled(selectivity, "selectivity", fished)
    if biology.window is not None:
        apart = f"{spans(years)}, drawn independently for biology and for selectivity"
        if not np.array_equal(years, fished):
            apart = f"{spans(years)} for biology, and {spans(fished)} for selectivity"
        fixed = "; the assessment's own vectors are held fixed" if biology.benchmarks else ""
        out.assume("resampled_years", apart + fixed)
        if gaps:
            out.warn(
                f"Blank or unfished cells in {spans(gaps)} take the mean of the resampled years."
            )
    past = HistoricalBiology(each.scaled(spawning, weight), selectivity, kept, len(plain.sexes))
    return PastYears(past, years, fished, biology)


def _yield_parts(
    biology: Biology, out: Findings, catch: str, years: IntArray, fished: IntArray
) -> tuple[FloatArray, FloatArray]:
    """The weight of a fish that is kept, times its sex's share; and the share that is kept."""
    share = biology.female_fraction
    sexes = [(biology, share), (biology.males, 1 - share)] if biology.males else [(biology, 1.0)]
    weights, kept = [], []
    for sex, own in sexes:
        *landed, weighed = sex.yield_keys(catch)
        weights.append(sex.filled(weighed, years) * own)
        if landed and (given := sex.tables[weighed].as_given) is not None:
            zeros = (replace(sex.tables[weighed], values=given).rows(years) == 0) & (
                weights[-1] > 0
            )
            weights[-1][zeros] = 0
            if zeros.any():
                out.warn(
                    f"landings_weight is 0 at a landed age in {spans(years[zeros.any(axis=1)])}. "
                    "It is projected as it stands, as EqSim does, which lowers the landings. If "
                    "none were sampled, write NA."
                )
        kept.append(
            sex.filled(landed[0], fished) if landed else np.ones((len(fished), len(sex.ages)))
        )
    return np.hstack(weights), np.hstack(kept)


def _with_last(biology: Biology, catch: str, count: int | None) -> Biology:
    if count is None or biology.window is None:
        return biology.at_benchmarks()
    shared, last = biology.shared_years(*biology.keys_for(catch)), int(biology.window[-1])
    first = int(shared[0]) if shared is not None and len(shared) else last
    span = min(max(last - count + 1, first), last), last
    return replace(biology, average_years=span, benchmarks={}, male_benchmarks={})
