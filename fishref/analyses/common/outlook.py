"""A forecast through the years already decided, up to the advice year."""

from typing import NamedTuple

import numpy as np

from fishref.analyses.common.fishing import constant_f, f_history
from fishref.analyses.common.start import use_start
from fishref.engine.per_recruit import F_LIMIT
from fishref.engine.short_term import Start
from fishref.frozen import frozen
from fishref.phrases import amount
from fishref.results.findings import Findings
from fishref.stock.model import StockData

_LONGEST = 100


class Step(NamedTuple):
    """A year whose fishing is settled, and what settles it."""

    year: int
    start: Start
    f: float
    reason: str


@frozen
class Outlook:
    steps: list[Step]
    year: int  # of the advice
    start: Start  # of that year


def current_f(data: StockData) -> float | None:
    history = f_history(data)
    return history[max(history)] if history else constant_f(data)


def beyond_reach(start: Start, catch: float) -> str:
    most = amount(float(start.catch(F_LIMIT)))
    return f"a catch of {amount(catch)} is more than the stock can give, which is {most} at most"


def decided(data: StockData, year: int, start: Start) -> Step | None:
    """The year as `forecast.catch` or `forecast.f` has it, if either does."""
    keys = data.forecast
    if year in keys.f:
        return Step(year, start, keys.f[year], "F as given")
    if year not in keys.catch:
        return None
    if np.isnan(f := start.f_for_catch(keys.catch[year])):
        cause = f"in {year}, {beyond_reach(start, keys.catch[year])}"
        raise data.error("forecast.catch", cause, "Correct it, or check `units`")
    return Step(year, start, f, "catch as given")


def use_outlook(data: StockData, out: Findings, mean: bool = False) -> Outlook:
    """`mean` makes the arithmetic mean the default for recruits."""
    first, start = use_start(data, out, mean)
    keys, current = data.forecast, current_f(data)
    advice, why = first + 1, "by default the next"
    if keys.advice_year is not None:
        advice, why = keys.advice_year, "as given"
    elif current is None and first not in keys.catch | keys.f:
        advice, why = first, "by default, since no catch or F is known to pass that year with"
    if not first <= advice <= first + _LONGEST:
        cause = f"`forecast.advice_year` is {advice}, and the forecast starts in {first}"
        fix = f"Give a year from {first} to {first + _LONGEST}, or change `forecast.year`"
        raise data.error("forecast.advice_year", cause, fix)
    out.assume("advice_year", f"{advice}, {why}")
    steps = []
    for year in range(first, advice):
        if (step := decided(data, year, start)) is None:
            lacking = [f"forecast.catch or forecast.f for {year}"] if current is None else []
            data.require(lacking, "a forecast")
            step = Step(year, start, current or 0.0, "current F, by default")
        out.assume(f"fishing_in_{year}", step.reason)
        steps.append(step)
        start = start.after(step.f)
    return Outlook(steps, advice, start)
