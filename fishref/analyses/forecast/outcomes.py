"""What each F of the advice year leads to."""

import numpy as np

from fishref.engine.arrays import FloatArray, Floats, ratio
from fishref.engine.projection import Year
from fishref.modelling.forecasting.interim import Forecast
from fishref.stock.model import StockData

ROWS = ("f", "catch", "landings", "ssb", "ssb_next")


def ssb_change(forecast: Forecast, f: Floats, ssb_next: FloatArray | None = None) -> FloatArray:
    """Of the median, in percent, over the year that ends with the first SSB that F bears on."""
    population = forecast.population
    if population.spawns_late and forecast.interim:
        before, after = forecast.interim[-1].ssb, population.ssb(f)
    else:
        before, after = population.ssb(f), population.next_ssb(f) if ssb_next is None else ssb_next
    return np.asarray(100 * (ratio(population.typical(after), population.typical(before)) - 1))


def of_year(forecast: Forecast, fished: Year) -> dict[str, FloatArray]:
    """Its F, catch, landings, discards and SSB."""
    population, catch = fished.population, fished.catch
    share = forecast.start.vectors.landed_weight(population.year)
    landings = catch if (share == 1).all() else population.catch(fished.f, share)
    found = {"f": fished.fbar, "catch": catch, "landings": landings, "ssb": fished.ssb}
    return found | {"discards": np.maximum(catch - landings, 0)}


def of_option(data: StockData, forecast: Forecast, f: FloatArray) -> dict[str, FloatArray]:
    """The columns of table `options`, by draw."""
    population, keys = forecast.population, data.forecast
    found = of_year(forecast, Year(population, f)) | {"ssb_next": population.next_ssb(f)}
    columns = {name: found[name] for name in (*ROWS, "discards")}
    columns["ssb_change"] = ssb_change(forecast, f, found["ssb_next"])
    for name, before in (("advice_change", keys.last_advice), ("tac_change", keys.tac)):
        columns[name] = 100 * (found["catch"] / (before or np.nan) - 1)
    biology, landed = data.biology, forecast.start.vectors.landed_fraction(population.year)
    pattern = population.schedule.selectivity[..., : population.ages]
    parts = {
        "f_landings": (landed, biology.fbar),
        "f_discards": (1 - landed, biology.fbar_discards or biology.fbar),
    }
    for name, (share, ages) in parts.items():
        weights = np.full(len(share), np.nan)
        if ages:
            within = (biology.ages >= ages[0]) & (biology.ages <= ages[1])
            weights = share * within / within.sum()
        columns[name] = f * np.einsum("...a,a->...", pattern, weights)
    return columns
