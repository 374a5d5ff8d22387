"""A forecast through the years already decided, up to the advice year."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.engine.per_recruit import F_LIMIT
from fishref.engine.population import Population
from fishref.engine.projection import Aim, Year, at_f, project
from fishref.modelling.fishing import current_f, highest_f
from fishref.modelling.forecasting.start import use_start
from fishref.phrases import amount
from fishref.results.findings import Findings
from fishref.results.observed_f import ObservedF
from fishref.results.point import Doubts
from fishref.stock.model import StockData

_LONGEST = 100
_FAR = 3  # times the highest F on record


@dataclass(frozen=True, eq=False)
class Forecast:
    interim: list[Year]
    reasons: list[str]  # for the fishing in each of those
    population: Population  # at the start of the advice year
    doubts: Doubts  # about the interim years

    @property
    def year(self) -> int:
        return self.population.year

    @property
    def first(self) -> Population:
        return self.interim[0].population if self.interim else self.population


def beyond_reach(population: Population, catch: float) -> str:
    most = amount(population.catch(F_LIMIT).item())
    return f"a catch of {amount(catch)} is more than the stock can give, which is {most} at most"


def _f_for_given_catch(data: StockData, population: Population) -> FloatArray:
    catch = data.forecast.catch[population.year]
    if np.isnan(f := population.f_for_catch(catch)).any():
        cause = f"in {population.year}, {beyond_reach(population, catch)}"
        raise data.error("forecast.catch", cause, "Correct it, or check `units`")
    return f


def decided(data: StockData, year: int) -> Aim | None:
    """The year as `forecast.catch` or `forecast.f` has it, if either does."""
    if year in data.forecast.f:
        return at_f(data.forecast.f[year])
    return partial(_f_for_given_catch, data) if year in data.forecast.catch else None


def use_forecast(data: StockData, out: Findings, usual: str = "") -> Forecast:
    """`usual` is the default of `forecast.recruits`."""
    start, current = use_start(data, out, usual), current_f(data)
    aims, reasons = [], []
    for year in range(start.year, _advice_year(data, out, start.year)):
        if aim := decided(data, year):
            reasons.append("F as given" if year in data.forecast.f else "catch as given")
        else:
            lacking = [f"forecast.catch or forecast.f for {year}"] if current is None else []
            data.require(lacking, "a forecast")
            aim = at_f(current or 0.0)
            reasons.append("current F, by default")
        aims.append(aim)
        out.assume(f"fishing_in_{year}", reasons[-1])
    *interim, advice = project(start, [*aims, at_f(0.0)])
    doubts = {
        doubt: f"the fishing of {year.population.year}"
        for year in interim
        if (doubt := check_given(data, out, year))
    }
    return Forecast(interim, reasons, advice.population, doubts)


def check_given(data: StockData, out: Findings, fished: Year) -> str:
    """Warn of a given catch or F that is far beyond the stock's record, and return the doubt."""
    year, f, highest = fished.population.year, fished.f.item(), highest_f(data)
    beyond = ObservedF(highest or 0.0).exceeded_by(f) or (highest and f > _FAR * highest)
    if not beyond or not decided(data, year):
        return ""
    record = f"the highest on record is {highest:.3g}" if highest else "few fish survive it"
    doubt = f"an F of {f:.3g} is more than the stock can bear, where {record}"
    given = f"`forecast.f` for {year} is doubtful"
    if year in data.forecast.catch:
        given = f"The catch given for {year}, {amount(data.forecast.catch[year])}, is doubtful"
    out.warn(f"{given}: {doubt}. Check it, and `units`. All that follows rests on it.")
    return doubt


def _advice_year(data: StockData, out: Findings, first: int) -> int:
    keys, advice, why = data.forecast, first + 1, "by default the next"
    if keys.advice_year is not None:
        advice, why = keys.advice_year, "as given"
    elif current_f(data) is None and first not in keys.catch | keys.f:
        advice, why = first, "by default, since no catch or F is known to pass that year with"
    if not first <= advice <= first + _LONGEST:
        cause = f"`forecast.advice_year` is {advice}, and the forecast starts in {first}"
        fix = f"Give a year from {first} to {first + _LONGEST}, or change `forecast.year`"
        raise data.error("forecast.advice_year", cause, fix)
    out.assume("advice_year", f"{advice}, {why}")
    return advice
