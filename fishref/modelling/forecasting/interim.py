"""A forecast through the years already decided, up to the advice year."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fishref.engine.arrays import FloatArray, median, ratio
from fishref.engine.per_recruit import F_LIMIT
from fishref.engine.population import Population
from fishref.engine.projection import Aim, Year, at_f, by_option, project
from fishref.modelling.fishing import current_f, f_history, highest_f
from fishref.modelling.forecasting.draws import Sampling, drawn_start
from fishref.modelling.forecasting.recruits import resampled, resamples, years_in_words
from fishref.modelling.forecasting.start import Start, prepare_start
from fishref.modelling.uncertainty import UNCERTAINTY_KEYS, record_left_out
from fishref.phrases import amount, spans
from fishref.results.findings import Findings
from fishref.results.observed_f import ObservedF
from fishref.results.point import Doubts
from fishref.stock.model import StockData

_LONGEST = 100
_OUT_OF_SCALE = 5  # a factor between future recruits and the stock's own
_FAR = 3  # times the highest F on record


@dataclass(frozen=True, eq=False)
class Forecast:
    interim: list[Year]
    reasons: list[str]  # for the fishing in each of those
    population: Population  # at the start of the advice year
    doubts: Doubts  # about the interim years and the recruits
    start: Start
    current_f: float | None

    @property
    def year(self) -> int:
        return self.population.year

    @property
    def first(self) -> Population:
        return self.interim[0].population if self.interim else self.population


def beyond_reach(population: Population, catch: float) -> str:
    most = amount(median(population.catch(F_LIMIT)))
    return f"a catch of {amount(catch)} is more than the stock can give, which is {most} at most"


def f_for_stated_catch(data: StockData, population: Population, catch: float) -> FloatArray:
    """NaN if the median draw cannot give it. Under `catch_is: each`, a lesser draw has F 50."""
    f = population.f_for_catch(catch, each=data.forecast.catch_is == "each")
    if np.isnan(f).mean() > 0.5:
        return np.full((1, 1), np.nan)
    return np.where(np.isnan(f), ratio(F_LIMIT, np.maximum(population.f_level, 1e-9)), f)


def warn_of_shortfall(out: Findings, fished: Year) -> None:
    if fished.f.size > 1 and (short := int((fished.fbar >= F_LIMIT * (1 - 1e-9)).sum())):
        out.warn(
            f"In {fished.population.year}, {short:,} of {fished.f.size:,} draws cannot give a "
            f"catch of {amount(median(fished.catch))}, and have an F of {F_LIMIT:g}."
        )


def _f_for_given_catch(data: StockData, population: Population) -> FloatArray:
    catch = data.forecast.catch[population.year]
    if np.isnan(f := f_for_stated_catch(data, population, catch)).any():
        cause = f"in {population.year}, {beyond_reach(population, catch)}"
        raise data.error("forecast.catch", cause, "Correct it, or check `units`")
    return f


def decided(data: StockData, year: int) -> Aim | None:
    """The year as `forecast.catch` or `forecast.f` has it, if either does."""
    if year in data.forecast.f:
        return at_f(data.forecast.f[year])
    return partial(_f_for_given_catch, data) if year in data.forecast.catch else None


def use_forecast(
    data: StockData, out: Findings, usual: str = "", sampling: Sampling | None = None
) -> Forecast:
    """`usual` is the default of `forecast.recruits`. With `sampling`, it is stochastic."""
    start = prepare_start(data, out, usual)
    if sampling:
        data.require([] if data.uncertainty else [UNCERTAINTY_KEYS], "a stochastic forecast")
        recruits = start.recruits
        if resamples(data, usual, recruits.past):
            source = f"drawn evenly from {years_in_words(data, recruits.past)}"
            recruits = replace(
                recruits, otherwise=resampled(recruits.past, *sampling), source=source
            )
        population = drawn_start(data, out, start, sampling, recruits, noisy=True)
        start = start._replace(population=population, recruits=recruits)
        record_left_out(out)
    out.assume("recruits", start.recruits.in_words)
    return through_interim(data, out, start)


def through_interim(data: StockData, out: Findings, start: Start) -> Forecast:
    current = _current_f(data, out)
    years = range(start.population.year, _advice_year(data, out, start.population.year))
    aims = [decided(data, year) or _by_default(data, year, years, current) for year in years]
    *interim, advice = project(start.population, [*aims, at_f(0.0)])
    for fished in interim:
        warn_of_shortfall(out, fished)
    reasons = [_reason(data, fished, current) for fished in interim]
    for year, reason in zip(years, reasons, strict=True):
        out.assume(f"fishing_in_{year}", reason)
    if data.forecast.tac is not None:
        out.assume("tac", f"{amount(data.forecast.tac, 6)} in {years.stop - 1}")
    doubts = {
        doubt: f"the fishing of {year.population.year}"
        for year in interim
        if (doubt := check_given(data, out, year))
    }
    if _recruits_are_out_of_scale(data, start):
        doubts["their counts disagree, so one may be in another unit"] = "the recruits"
    return Forecast(interim, reasons, advice.population, doubts, start, current)


def _recruits_are_out_of_scale(data: StockData, start: Start) -> bool:
    """A stated count that the stock's own belie matters only if the future recruits follow it."""
    if not data.recruit_mismatch.stated:
        return data.recruit_mismatch.series
    first, past = start.population, list(start.recruits.past.values())
    own = float(np.mean(past)) if past else median(first.recruits)
    factor = ratio(median(first.after(0.0).recruits), own)
    return data.recruit_mismatch.series or not 1 / _OUT_OF_SCALE < factor < _OUT_OF_SCALE


def _current_f(data: StockData, out: Findings) -> float | None:
    span, history, key = data.forecast.f_years, f_history(data), "forecast.f_years"
    if span is None:
        return current_f(data)
    if not history:
        out.warn(f"`{key}` is not used, since the stock has no F by year.")
        return current_f(data)
    first, last = span if isinstance(span, tuple) else (max(history) - span + 1, max(history))
    if not (chosen := {year: f for year, f in history.items() if first <= year <= last}):
        cause = f"`{key}` has none of the years with an F, {spans(history)}"
        raise data.error(key, cause, "Choose years among those")
    mean = sum(chosen.values()) / len(chosen)
    out.assume("f_years", f"current F is {mean:.4g}, the mean of {spans(chosen)}")
    return mean


def _by_default(data: StockData, year: int, interim: range, current: float | None) -> Aim:
    """Current F, or in the year before the advice the TAC, if that is less."""
    tac = data.forecast.tac if year == interim[-1] else None
    data.require([f"forecast.catch or forecast.f for {year}"] * (current is None), "a forecast")

    def within_tac(population: Population) -> FloatArray:
        f = by_option([current or 0.0])
        over = tac is not None and median(population.catch(f)) > tac
        return f_for_stated_catch(data, population, tac or 0.0) if over else f

    return within_tac


def _reason(data: StockData, fished: Year, current: float | None) -> str:
    if (year := fished.population.year) in data.forecast.f:
        return "F as given"
    if year in data.forecast.catch:
        return "catch as given"
    if median(fished.f) != current:
        return "the TAC, since current F would take more"
    return "current F, by default"


def check_given(data: StockData, out: Findings, fished: Year) -> str:
    """Warn of a given catch or F that is far beyond the stock's record, and return the doubt."""
    year, f, highest = fished.population.year, median(fished.fbar), highest_f(data)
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
