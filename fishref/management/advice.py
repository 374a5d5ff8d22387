"""What a framework's harvest rules make of a forecast: its advice, and its catch limits."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from fishref.engine.arrays import median
from fishref.engine.harvest_rule import Decision, HarvestRule
from fishref.engine.population import Population
from fishref.engine.projection import Year, project
from fishref.management.framework import ADVICE, RuledYear
from fishref.management.points import Points
from fishref.modelling.forecasting.interim import Forecast, check_given, decided
from fishref.phrases import amount
from fishref.results.point import Doubts, ReferencePoint

NO_VALUE = "a point of the rule has no value"


class Limit(NamedTuple):
    """A year's catch limit, such as its OFL, or the SSB that goes with it."""

    quantity: str
    year: int
    point: ReferencePoint


class Advice(NamedTuple):
    rates: dict[str, ReferencePoint]  # each rule's F in the advice year, with the advice first
    limits: list[Limit]
    last_given: int  # the last year whose catch or F in the stock file serves


def advise(points: Points, forecast: Forecast) -> Advice:
    """Raises MissingDataError if a rule rests on a point that cannot be derived."""
    framework, data = points.framework, points.data
    now, doubts = _decisions(points, forecast.population)
    advised = Year(forecast.population, now[ADVICE].f)
    how = framework.explain(points, RuledYear(advised, now, given=False, interim=False))[ADVICE]
    rates = {
        name: _point(now[name].f.item(), how * (name == ADVICE), doubts[name])
        for name in sorted(now, key=lambda name: name != ADVICE)
    }
    if not framework.limits:
        return Advice(rates, [], forecast.year - 1)
    years, limits, strained = framework.limit_years(forecast), [], dict(forecast.doubts)
    # A catch that is given for the advice year serves to carry the stock on to later limits.
    given = {year: decided(data, year) for year in years if len(years) > 1}
    aims = [given.get(year) or points.rule(ADVICE) for year in range(forecast.year, years[-1] + 1)]
    for fished in (*forecast.interim, *project(forecast.population, aims)):
        if (year := fished.population.year) in years:
            decisions, _ = _decisions(points, fished.population)
            ruled = RuledYear(fished, decisions, bool(given.get(year)), year < forecast.year)
            if (
                year >= forecast.year
                and given.get(year)
                and (doubt := check_given(data, points.out, fished))
            ):
                strained[doubt] = f"the fishing of {year}"
            # Once the advice has been taken, all that follows rests on it.
            taken = [each for each in range(forecast.year, year + 1) if not given.get(each)]
            earlier = {**strained, **(doubts[ADVICE] if taken and taken[0] < year else {})}
            rests = {q: {**doubts[rule], **earlier} for q, rule in framework.limits.items()}
            limits += _limits(
                points, ruled, rests | {"ssb": strained | dict(doubts[ADVICE] if taken else {})}
            )
    return Advice(rates, limits, max(given, default=forecast.year - 1))


def _decisions(
    points: Points, population: Population
) -> tuple[dict[str, Decision], dict[str, Doubts]]:
    """By rule, with the doubts of the points that it reads."""
    decisions, doubts = {}, {}
    for name in [name for name, rule in points.framework.rules.items() if not rule.standard]:
        decisions[name], doubts[name] = decide(points, name, population)
    return decisions, doubts


def decide(points: Points, name: str, population: Population) -> tuple[Decision, Doubts]:
    """Where even no fishing leaves SSB under the framework's limit, no other point matters."""
    limit = points.framework.ssb_limit
    with points.tracing() as doubts:
        if limit and median(population.ssb_left(0.0)) < points.get(limit):
            return HarvestRule(0.0, keep_above=points[limit]).decide(population), doubts
        return points.rule(name).decide(population), doubts


def rate_under(points: Points, name: str, population: Population) -> ReferencePoint:
    decision, doubts = decide(points, name, population)
    return _point(decision.f.item(), "", doubts)


def below_limit(points: Points, population: Population) -> str:
    """A sentence if the SSB that the rule reads, or that no fishing leaves, is under the limit."""
    if not (limit := points.framework.ssb_limit):
        return ""
    label, least = points.framework.label(limit), points.get(limit)
    unfished = HarvestRule(0.0).decide(population)
    read = RuledYear(Year(population, unfished.f), {ADVICE: unfished}, False, False)
    sentences = []
    if read.ssb_read < least:
        sentences.append(
            f"SSB {read.when}, {amount(read.ssb_read)}, is below {label}, {amount(least)}."
        )
    if (left := median(population.ssb_left(0.0))) < least:
        year = population.year + (not population.spawns_late)
        sentences.append(
            f"The advice is zero catch: even with no fishing, SSB in {year} is only "
            f"{amount(left)}, which is below {label}."
        )
    return " ".join(sentences)


def _limits(points: Points, year: RuledYear, doubts: Mapping[str, Doubts]) -> list[Limit]:
    population, notes = year.fished.population, points.framework.explain(points, year)
    values = {q: population.catch(year.decisions[r].f) for q, r in points.framework.limits.items()}
    values["ssb"] = year.fished.ssb
    found = {
        name: _point(median(value), notes[name], doubts[name]).spread_over(value, points.out.level)
        for name, value in values.items()
    }
    if points.framework.more_limits:
        found |= points.framework.more_limits(points, year)
    return [Limit(name, population.year, point) for name, point in found.items()]


def _point(value: float, how: str, doubts: Doubts) -> ReferencePoint:
    if np.isfinite(value):
        return ReferencePoint(value, how).resting_on(doubts)
    return ReferencePoint(np.nan, how, () if doubts else (NO_VALUE,)).resting_on(doubts)
