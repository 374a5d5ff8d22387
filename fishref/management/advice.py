"""What a framework's harvest rules make of a forecast: its advice, and its catch limits."""

from typing import NamedTuple

import numpy as np

from fishref.engine.harvest_rule import Decision
from fishref.engine.population import Population
from fishref.engine.projection import Year, project
from fishref.management.framework import ADVICE, F, RuledYear
from fishref.management.points import Points
from fishref.modelling.forecasting.interim import Forecast, decided
from fishref.results.point import ReferencePoint

_NO_VALUE = "a point of the rule has no value"


class Limit(NamedTuple):
    """A year's catch limit, such as its OFL, or the SSB that goes with it."""

    quantity: str
    year: int
    point: ReferencePoint


class Advice(NamedTuple):
    rates: dict[str, ReferencePoint]  # each rule's F in the advice year, with the advice first
    limits: list[Limit]


def advise(points: Points, forecast: Forecast) -> Advice:
    """Raises MissingDataError if a rule rests on a point that cannot be derived."""
    framework, data = points.framework, points.data
    with points.tracing() as read:
        now = _decisions(points, forecast.population)
    doubts = [d for n, p in read.items() if framework.quantities[n].unit == F for d in p.doubts]
    advised = Year(forecast.population, now[ADVICE].f)
    how = framework.explain(points, RuledYear(advised, now, given=False, interim=False))[ADVICE]
    rates = {ADVICE: _point(advised.f.item(), how, doubts)}
    rates |= {name: _point(now[name].f.item(), "", doubts) for name in now if name != ADVICE}
    if not framework.limits:
        return Advice(rates, [])
    years, limits = framework.limit_years(forecast), []
    # A catch that is given for the advice year serves to carry the stock on to later limits.
    given = {year: decided(data, year) for year in years if len(years) > 1}
    aims = [given.get(year) or points.rule(ADVICE) for year in range(forecast.year, years[-1] + 1)]
    for fished in (*forecast.interim, *project(forecast.population, aims)):
        if (year := fished.population.year) in years:
            decisions = _decisions(points, fished.population)
            ruled = RuledYear(fished, decisions, bool(given.get(year)), year < forecast.year)
            limits += _limits(points, ruled)
    return Advice(rates, limits)


def _decisions(points: Points, population: Population) -> dict[str, Decision]:
    return {name: points.rule(name).decide(population) for name in points.framework.rules}


def _limits(points: Points, year: RuledYear) -> list[Limit]:
    population, notes = year.fished.population, points.framework.explain(points, year)
    values = {q: population.catch(year.decisions[r].f) for q, r in points.framework.limits.items()}
    return [
        Limit(quantity, population.year, _point(value.item(), notes[quantity], []))
        for quantity, value in (values | {"ssb": year.fished.ssb}).items()
    ]


def _point(value: float, how: str, doubts: list[str]) -> ReferencePoint:
    if np.isfinite(value):
        return ReferencePoint(value, how).doubted(doubts)
    return ReferencePoint(np.nan, how).doubted(doubts or [_NO_VALUE])
