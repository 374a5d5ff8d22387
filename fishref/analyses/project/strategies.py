"""The strategies that are asked for, or the usual ones, each with its doubts."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from fishref.analyses.project import ProjectOptions
from fishref.analyses.project.named import Named
from fishref.engine.harvest_rule import HarvestRule
from fishref.engine.population import Population
from fishref.engine.strategy import ConstantCatch, ConstantF, Strategy
from fishref.errors import MissingDataError, nearest
from fishref.management.advice import NO_VALUE
from fishref.management.framework import ADVICE, SSB, F
from fishref.management.points import NO_FRAMEWORK
from fishref.options.checks import two_readings
from fishref.phrases import amount, listing
from fishref.results.findings import Findings
from fishref.results.point import ReferencePoint
from fishref.stock.keys.projection import RuleKeys

_UNITS = dict.fromkeys(("f", "floor", "f_cap"), F) | dict.fromkeys(
    ("trigger", "limit", "cap_above", "keep_above", "cutoff"), SSB
)
_READINGS = {
    "start": "the year's own SSB, as if it were not fished",
    "last-year": "the SSB of the year before",
    "spawning": "the year's own SSB, under the F that it sets",
}


class Plan(NamedTuple):
    """`standing` has no number of its own: it carries doubts, and is NaN if there is no plan."""

    basis: str
    label: str
    strategy: Strategy
    standing: ReferencePoint = ReferencePoint(0.0)


NO_FISHING = Plan("f=0", "No fishing", ConstantF(0.0))


def count_of(options: ProjectOptions) -> int:
    """How many there will be, at most, which is known before any point is derived."""
    asked = sum(len(each or ()) for each in (options.f, options.catch, options.rule))
    return asked + 2 if options.rebuild_by is not None else asked or 2


def plans(named: Named, options: ProjectOptions, current_f: float | None) -> list[Plan]:
    for flag, values in (("--f", options.f), ("--catch", options.catch)):
        for warning in two_readings(flag, values, small=flag == "--f"):
            named.out.warn(warning)
    asked = [_rule(named, name) for name in options.rule or ()]
    asked += [at_f(named, f"f={text}", f"F {text}", float(text)) for text in options.f or ()]
    for text in options.catch or ():
        catch = float(text)
        asked.append(Plan(f"catch={text}", f"Catch {amount(catch, 6)}", ConstantCatch(catch)))
    if not asked and options.rebuild_by is None:
        asked = [*_usual(named, current_f), NO_FISHING]
    if idle := [
        name for name in named.data.projection.rules if name not in {p.basis for p in asked}
    ]:
        named.out.assume("unused", f"the rules {listing(idle)}, except with --rule")
    return asked


def say_what_is_read(out: Findings, plans: list[Plan], population: Population) -> None:
    """For each rule that responds to SSB."""
    for plan in plans:
        rule = plan.strategy
        if not isinstance(rule, HarvestRule):
            continue
        if rule.trigger is None and not (rule.taper or rule.cutoff or rule.cap_above):
            continue
        words = _READINGS[rule.reading(population)]
        if rule.reading(population) == "last-year" and np.isnan(population.spawners[-1]).any():
            words += f"; in {population.year} that is not known, so {_READINGS['start']}"
        out.assume(f"{plan.basis}_reads", words)


def at_f(named: Named, basis: str, label: str, f: float) -> Plan:
    judged = named.out.judge(f, at_f=f, cause="the projection is an extrapolation")
    return Plan(basis, label if f else NO_FISHING.label, ConstantF(f), judged)


def _usual(named: Named, current_f: float | None) -> list[Plan]:
    """Current F stands in for advice that has no value."""
    advice = []
    if ADVICE in _rule_names(named):
        try:
            advice = [_rule(named, ADVICE)]
        except MissingDataError as error:
            named.out.skip("mean_catch", error.missing, ADVICE)
            named.out.warn(f"The advice is not projected. For that, {error.note}.")
    if advice and not np.isnan(advice[0].standing.value):
        return advice
    if current_f is None:
        named.out.warn("The stock has no current F, so choose one with --f, --catch or --rule.")
        return advice
    return [*advice, at_f(named, "f_current", "Current F", current_f)]


def _rule_names(named: Named) -> list[str]:
    return [*named.data.projection.rules, *(named.points.framework.rules if named.points else ())]


def _rule(named: Named, name: str) -> Plan:
    data, points = named.data, named.points
    if name not in (known := _rule_names(named)):
        fix = f"Did you mean {close}? " if (close := nearest(name, known)) else ""
        others = f"Use any of {listing(known)}" if known else f"Add {NO_FRAMEWORK}"
        cause = f"there is no rule named {name[:60]}"
        raise data.error(
            "projection.rules", cause, f"{fix}{others}, or add it to `projection.rules`"
        )
    if name in data.projection.rules:
        if points and name in points.framework.rules:
            named.out.assume(name, f"your own rule, in place of that of {points.framework.name}")
        return _own_rule(named, name, data.projection.rules[name])
    assert points is not None
    with points.tracing() as doubts:
        rule = points.rule(name)
    return Plan(name, points.framework.rules[name].label, rule, _standing(rule).resting_on(doubts))


def _standing(rule: HarvestRule) -> ReferencePoint:
    numbers = [getattr(rule, field) or 0.0 for field in _UNITS if field != "f_cap"]
    slope = rule.share(np.ones(1))
    if np.isfinite([*numbers, *slope]).all() and not np.isnan(rule.f_cap):
        return ReferencePoint(0.0)
    return ReferencePoint(np.nan, doubts=(NO_VALUE,))


def _own_rule(named: Named, name: str, keys: RuleKeys) -> Plan:
    place, doubts = f"projection.rules.{name}", []
    fields: dict[str, Any] = {field: value for field, value in keys if value is not None}
    for field in [field for field in _UNITS if field in fields]:
        point = named.find(fields[field], _UNITS[field], f"{place}.{field}")
        doubts.append(point.doubts_as(named.label(fields[field], f"the rule's {field}")))
        fields[field] = point.value
    if isinstance(keys.buffer, dict):
        fields["buffer"] = _by_year(keys.buffer)
    rule = HarvestRule(**fields)
    if rule.trigger is not None and rule.limit >= rule.trigger:
        cause = (
            f"the limit of rule {name}, {amount(rule.limit)}, is at or over its trigger, "
            f"{amount(rule.trigger)}"
        )
        fix = "Put the limit below the trigger. For a rule with one step, use `cutoff`"
        raise named.data.error(place, cause, fix)
    if rule.floor > rule.f:
        cause = f"the floor of rule {name}, {rule.floor:.3g}, is over its f, {rule.f:.3g}"
        raise named.data.error(place, cause, "Correct one of them")
    _say_unused(named, place, keys)
    given = (f"{field} {value}" for field, value in keys if field in keys.model_fields_set)
    named.out.assume(f"rule_{name}", ", ".join(given))
    judged = at_f(named, name, name, min(rule.f, rule.f_cap)).standing.doubts if rule.f > 0 else ()
    return Plan(name, name, rule, _standing(rule).doubted(judged).resting_on(*doubts))


def _by_year(buffers: Mapping[int, float]) -> Callable[[int], float]:
    """Each holds until the next. There is none before the first."""

    def buffer_in(year: int) -> float:
        begun = [first for first in buffers if first <= year]
        return buffers[max(begun)] if begun else 1.0

    return buffer_in


def _say_unused(named: Named, place: str, keys: RuleKeys) -> None:
    idle: dict[str, str] = {}
    if keys.trigger is None:
        idle |= dict.fromkeys(("limit", "bend", "floor"), "the rule has no trigger")
    if keys.scales == "catch":
        idle["floor"] = "the rule scales the catch"
    if keys.max_rise is None and keys.max_fall is None:
        idle["cap_above"] = "the rule has no max_rise or max_fall"
    for field in [field for field in idle if field in keys.model_fields_set]:
        named.out.warn(f"Not used: `{place}.{field}`, since {idle[field]}.")
