"""The options of the advice year, each with the F that meets it."""

from typing import NamedTuple

import numpy as np

from fishref.analyses.forecast import ForecastOptions
from fishref.engine.arrays import FloatArray, median
from fishref.engine.per_recruit import F_LIMIT
from fishref.engine.projection import by_option
from fishref.modelling.forecasting.interim import Forecast, beyond_reach, f_for_stated_catch
from fishref.options.checks import two_readings
from fishref.phrases import amount
from fishref.results.point import ReferencePoint
from fishref.stock.model import StockData


class Choice(NamedTuple):
    """`f` is NaN if the option is out of reach. `solved` is whether a search found it."""

    basis: str
    label: str
    f: ReferencePoint
    solved: bool = False
    by_draw: FloatArray | None = None  # the multipliers, where each draw takes a catch

    @property
    def multiplier(self) -> FloatArray:
        return by_option([self.f.value]) if self.by_draw is None else self.by_draw


def for_catch(data: StockData, forecast: Forecast, basis: str, label: str, catch: float) -> Choice:
    each = f_for_stated_catch(data, forecast.population, catch)
    f = median(each * forecast.population.f_level) if each.size > 1 else each.item()
    doubts = [beyond_reach(forecast.population, catch)] if np.isnan(f) else []
    return Choice(basis, label, ReferencePoint(f).doubted(doubts), True, each)


def for_ssb(forecast: Forecast, basis: str, label: str, ssb: ReferencePoint) -> Choice:
    population, doubts = forecast.population, tuple[str, ...]()
    f, year = population.f_for_ssb(ssb.value).item(), forecast.year + (not population.spawns_late)
    if np.isnan(f) and (most := median(population.ssb_left(0.0))) < ssb.value:
        doubts = (f"even with no fishing, SSB in {year} is only {amount(most)}",)
    elif np.isnan(f):
        uncaught = (
            f"fish that are not caught make up {amount(median(population.ssb_left(F_LIMIT)))}"
        )
        doubts = (f"no F takes SSB in {year} that low, since {uncaught}",)
    return Choice(
        basis,
        f"SSB {year} = {label}",
        ReferencePoint(f, "", doubts).resting_on(ssb.doubts_as(label)),
        solved=True,
    )


def asked_for(data: StockData, forecast: Forecast, options: ForecastOptions) -> list[Choice]:
    return [
        *(Choice(f"f={t}", f"F = {t}", ReferencePoint(float(t))) for t in options.f or ()),
        *(
            for_catch(data, forecast, f"catch={t}", f"Catch = {t}", float(t))
            for t in options.catch or ()
        ),
        *(for_ssb(forecast, f"ssb={t}", t, ReferencePoint(float(t))) for t in options.ssb or ()),
    ]


def doubts_of_commas(options: ForecastOptions) -> list[str]:
    return [
        *two_readings("--f", options.f, small=True),
        *two_readings("--catch", options.catch),
        *two_readings("--ssb", options.ssb),
    ]


def usual(forecast: Forecast) -> list[Choice]:
    choices = [Choice("f=0", "No fishing", ReferencePoint(0.0))]
    if (current := forecast.current_f) is not None:
        choices.append(Choice("f_current", "Current F", ReferencePoint(current)))
    elif forecast.interim:
        last = ReferencePoint(median(forecast.interim[-1].fbar))
        choices.append(Choice("f_current", f"Current F, of {forecast.year - 1}", last))
    return choices
