"""The F that rebuilds a stock in time, and the shortest time in which it could be rebuilt."""

import math
from functools import cache
from itertools import islice

import numpy as np

from fishref.analyses.project.named import Mark
from fishref.analyses.project.outlook import often_enough, reaches, share_in_words
from fishref.analyses.project.setting import Setting
from fishref.engine import per_recruit
from fishref.engine.arrays import TINY, FloatArray
from fishref.engine.solve import find_root
from fishref.engine.strategy import ConstantF
from fishref.phrases import amount
from fishref.progress import track
from fishref.results.findings import Findings
from fishref.results.point import ReferencePoint
from fishref.stock.model import StockData

_SOUGHT = 100  # years
_BRACKETS = (0.0, 0.125, 0.5, 2.0, 8.0, per_recruit.F_LIMIT)
_CLOSE = 1e-9  # of the target, at which the search ends


def check_year(data: StockData, year: int, advice_year: int, target: Mark) -> None:
    if target.missing:
        cause = "there is no target to rebuild to"
        raise data.error("management", cause, f"Add {target.missing[0]}")
    if year < advice_year:
        cause = f"`--rebuild-by` is {year}, which is before the advice year, {advice_year}"
        raise data.error("forecast.advice_year", cause, f"Give a year from {advice_year} on")


def f_rebuild(
    out: Findings, setting: Setting, target: Mark, year: int, probability: float, shown: bool
) -> ReferencePoint:
    """`shown` asks for a progress bar."""
    count = year - setting.forecast.year + 1

    @cache
    def ssb_at(f: float) -> FloatArray:
        years = islice(setting.under(ConstantF(f)), count)
        for fished, _ in track(years, count * shown, f"Trying F {f:.4f}"):
            last = fished
        return np.sort(last.ssb, axis=None)

    def excess(f: FloatArray) -> FloatArray:
        """Of the poorest replicate that must reach the target."""
        ssb = ssb_at(float(f))
        gap = np.log(
            max(ssb[-max(math.ceil(probability * len(ssb) - 1e-9), 1)], TINY) / target.value
        )
        return np.asarray(0.0 if abs(gap) < _CLOSE else gap)

    if np.isnan(target.value):
        return _resting(ReferencePoint(np.nan), setting, target)
    unfished = ssb_at(0.0)
    if not often_enough(best := float(reaches(unfished, target.value).mean()), probability):
        odds = f"SSB is at the target in {year} in {share_in_words(best, len(unfished))}"
        if len(unfished) == 1:
            odds = f"SSB in {year} is only {amount(unfished[0])}"
        none = ReferencePoint(np.nan, doubts=(f"even with no fishing, {odds}",))
        return _resting(none, setting, target)
    high = next((at for at, f in enumerate(_BRACKETS) if excess(np.array(f)) < 0), None)
    if high is None:
        doubt = f"SSB is at the target in {year} whatever F is"
        return _resting(ReferencePoint(np.inf, doubts=(doubt,)), setting, target)
    f = float(find_root(excess, _BRACKETS[high - 1], _BRACKETS[high])) if high else 0.0
    odds = f", with probability {probability:g}" * bool(setting.replicates)
    found = out.judge(f, note=f"SSB is at {target.label} in {year}{odds}", at_f=f)
    return _resting(found, setting, target)


def t_min(setting: Setting, target: Mark) -> ReferencePoint:
    years = islice(setting.under(ConstantF(0.0)), _SOUGHT * bool(np.isfinite(target.value)))
    for fished, _ in years:
        if often_enough(reaches(fished.ssb, target.value).mean(), 0.5):
            return _resting(ReferencePoint(fished.population.year), setting, target)
    doubt = f"even with no fishing, SSB does not reach the target in {_SOUGHT} years"
    return _resting(ReferencePoint(np.nan, doubts=(doubt,)), setting, target)


def generation_time(data: StockData, setting: Setting) -> float:
    population = setting.forecast.population
    females = population.schedule[: population.ages]
    return float(data.biology.ages[0]) + per_recruit.generation_time(females)


def _resting(point: ReferencePoint, setting: Setting, target: Mark) -> ReferencePoint:
    return point.resting_on(target.point.doubts_as(target.label), setting.doubts)
