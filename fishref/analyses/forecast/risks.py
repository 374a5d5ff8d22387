"""The chance that an option leaves SSB below each point, and the option that meets a risk."""

import math

import numpy as np

from fishref.analyses.forecast.choices import Choice, for_catch
from fishref.engine.arrays import FloatArray, median
from fishref.engine.per_recruit import F_LIMIT
from fishref.engine.solve import find_root
from fishref.management.points import Points
from fishref.modelling.forecasting.interim import Forecast, f_for_stated_catch
from fishref.phrases import how_likely
from fishref.results.point import Doubts, ReferencePoint
from fishref.stock.model import StockData

_ON_THE_POINT = 1e-9


class Thresholds:
    """The points that bound the framework's zones of SSB, where they have a value."""

    def __init__(self, points: Points | None) -> None:
        edges = points.framework.ssb_zones.edges if points else ()
        self.values = {name: points.get(name) for name in edges if points}
        self.values = {name: value for name, value in self.values.items() if math.isfinite(value)}
        self.labels = {name: points.framework.label(name) for name in self.values if points}
        self.doubts: dict[str, Doubts] = {n: points.doubts_of(n) for n in self.values if points}

    def events(self, f: ReferencePoint, ssb: FloatArray) -> dict[str, FloatArray]:
        """By quantity, 1 for each draw that is below the point, or else 0. NaN with no F."""
        return {
            f"p_below_{name}": np.where(np.isnan(f.value), np.nan, _below(ssb, value))
            for name, value in self.values.items()
        }

    def chances(self, f: ReferencePoint, ssb: FloatArray) -> dict[str, ReferencePoint]:
        """By quantity, for the option with this F, which leaves this SSB."""
        found = {}
        for name, value in self.values.items():
            share = np.nan if np.isnan(f.value) else float(_below(ssb, value).mean())
            found[f"p_below_{name}"] = f.leading_to(share, "").resting_on(self.doubts[name])
        return found


def _below(ssb: FloatArray, point: float) -> FloatArray:
    return np.asarray(ssb < point * (1 - _ON_THE_POINT))


def for_risk(data: StockData, forecast: Forecast, thresholds: Thresholds, text: str) -> Choice:
    """The most fishing whose chance of SSB under the lowest point is at most this risk."""
    population, risk, basis = forecast.population, float(text), f"risk={text}"
    name = min(thresholds.values, key=thresholds.values.__getitem__)
    limit, label = thresholds.values[name], f"{100 * risk:g}% risk to {thresholds.labels[name]}"

    def excess(f: FloatArray) -> FloatArray:
        """Of the draw that has just as many below it as the risk allows."""
        ssb = np.ravel(population.ssb_left(f))
        allowed = min(math.floor(risk * len(ssb) + 1e-9), len(ssb) - 1)
        return np.full((1, 1), np.partition(ssb, allowed)[allowed] - limit)

    def excess_at(catch: FloatArray) -> FloatArray:
        return excess(f_for_stated_catch(data, population, catch.item()))

    if data.forecast.catch_is == "each":
        most = 0.999 * median(population.catch(F_LIMIT))
        catch = find_root(excess_at, 0.0, most).item()
        choice = for_catch(data, forecast, basis, label, catch)
    else:
        choice = Choice(basis, label, ReferencePoint(find_root(excess, 0.0, F_LIMIT).item()), True)
    if np.isnan(choice.f.value):
        unfished, doubt = _below(population.ssb_left(0.0), limit), "no F brings the risk that high"
        if unfished.mean() > risk:
            odds = how_likely(float(unfished.mean()), unfished.size)
            doubt = f"even with no fishing, SSB is below {thresholds.labels[name]} {odds}"
        choice = choice._replace(f=ReferencePoint(np.nan, doubts=(doubt,)))
    return choice._replace(f=choice.f.resting_on(thresholds.doubts[name]))
