"""What the report opens with: the main findings, and the doubts that touch them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from fishref.analyses.flim import view as flim_view
from fishref.analyses.flim.calculation import Facts as FlimFacts
from fishref.analyses.forecast import view as forecast_view
from fishref.analyses.forecast.facts import Facts as ForecastFacts
from fishref.analyses.project.facts import Facts as ProjectFacts
from fishref.analyses.registry import ANALYSES
from fishref.analyses.status import view as status_view
from fishref.analyses.status.calculation import Facts as StatusFacts
from fishref.analyses.status.standing import Now
from fishref.management import framework_named
from fishref.modelling.history import History
from fishref.output import wording
from fishref.output.page import Paragraph
from fishref.output.sheet import Sheet
from fishref.phrases import how_likely, listing
from fishref.results.point import AGREED
from fishref.results.result import Result, Row
from fishref.stock.units import Units

TOPICS = {"status": "Status", "forecast": "Advice", "flim": "Collapse", "project": "Outlook"}


class Finding(NamedTuple):
    """`answer` is a few words, which `text` spells out. `doubts` say why not to trust it."""

    command: str
    topic: str
    answer: str
    text: str
    doubts: Sequence[str] = ()


def findings_of(
    done: Mapping[str, Sheet], results: Mapping[str, Result], history: History, units: Units
) -> list[Finding]:
    """A stock with no more than a series has its recruitment to show."""
    if "status" in done:
        found = _status(done["status"])
    else:
        found = _unjudged(history, units, results["status"])
    makers = {"forecast": _advice, "flim": _collapse, "project": _outlook}
    others = [make(done[command]) for command, make in makers.items() if command in done]
    if not others and "fit-sr" in done:
        others = [_recruitment(done["fit-sr"])]
    return found + others


def doubts_of(found: list[Finding], results: Mapping[str, Result]) -> list[str]:
    """Failures, why any finding is in doubt, and the warnings of the analyses behind them."""
    commands = dict.fromkeys([*TOPICS, *(finding.command for finding in found)])
    warnings = [w.message for command in commands for w in results[command].warnings]
    warnings = [text for text in warnings if not any(text in each.text for each in found)]
    topics: dict[str, dict[str, None]] = {}
    for finding in found:
        for doubt in [doubt for doubt in finding.doubts if doubt not in finding.text]:
            topics.setdefault(doubt, {})[finding.topic] = None
    reasons = [f"{listing(own)}: {doubt}." for doubt, own in topics.items()]
    failed: dict[str, list[str]] = {}
    for command, topic in TOPICS.items():
        for error in results[command].errors:
            failed.setdefault(error.message, []).append(topic)
    failures = [f"{listing(own)} failed. {message}" for message, own in failed.items()]
    return list(dict.fromkeys([*failures, *reasons, *warnings]))


def _doubts(rows: Iterable[Row | None]) -> list[str]:
    return list(dict.fromkeys(row.note for row in rows if row and row.status == "at-bound"))


def _lead(command: str, sheet: Sheet) -> str:
    first = ANALYSES[command].view.page(sheet)[0]
    return first.text if isinstance(first, Paragraph) else ""


def _status(sheet: Sheet) -> list[Finding]:
    """One of the stock, and one of fishing if that is on record."""
    facts = sheet.facts(StatusFacts)
    framework, standing = framework_named(facts.framework), facts.standing
    of_ssb = [*framework.ssb_zones.edges, framework.kobe[0]]
    sentences = [
        status_view.of_stock(sheet),
        _interval(sheet, "ssb_current", standing.ssb),
        _chances(sheet, "below", framework.ssb_zones.edges, standing.ssb),
    ]
    found = [_judged(sheet, "Stock", standing.latest or standing.ssb, sentences, of_ssb)]
    if standing.f:
        sentences = [
            status_view.of_fishing(sheet),
            _interval(sheet, "u_current" if framework.salmon else "f_current", standing.f),
            _chances(sheet, "above", framework.f_zones.edges, standing.f),
        ]
        of_f = [*framework.f_zones.edges, framework.kobe[1]]
        found.append(_judged(sheet, "Fishing", standing.f, sentences, of_f))
    return found


def _judged(
    sheet: Sheet, topic: str, now: Now | None, sentences: list[str], points: list[str]
) -> Finding:
    """With the points that it is judged by, and whether each is agreed."""
    framework = framework_named(sheet.facts(StatusFacts).framework)
    rows = {framework.label(name): sheet.rows[name, framework.name] for name in points}
    sources: dict[str, list[str]] = {"Agreed": [], "Derived here": []}
    for label, row in rows.items():
        if row.value is not None:
            value = wording.estimate(row, whole=True, with_interval=False)
            sources["Agreed" if row.note.startswith(AGREED) else "Derived here"].append(
                f"{label} {value}"
            )
    whence = [f"{source}: {listing(own)}." for source, own in sources.items() if own]
    zone = now.zone.words if now and now.zone.words else "zone not known"
    doubts = [
        f"it rests on {label}, and {row.note.removeprefix(f'{AGREED}; ')}"
        for label, row in rows.items()
        if row.status == "at-bound"
    ]
    if now and not doubts:
        doubts = list(now.zone.doubts)
    text = " ".join(filter(None, [*sentences, *whence]))
    return Finding("status", topic, zone[0].upper() + zone[1:], text, doubts)


def _level(sheet: Sheet) -> str:
    return f"{100 * (sheet.extras.level or 0):g}%"


def _interval(sheet: Sheet, quantity: str, now: Now | None) -> str:
    row = sheet.get(quantity, sheet.facts(StatusFacts).framework)
    if not (now and row and wording.interval(row)):
        return ""
    return f"Its {_level(sheet)} interval {now.when} is {wording.interval(row)}."


def _chances(sheet: Sheet, side: str, points: Sequence[str], now: Now | None) -> str:
    """Points with the same chance are named together."""
    facts = sheet.facts(StatusFacts)
    framework, alike = framework_named(facts.framework), dict[str, list[str]]()
    full = "the full " * (side == "above" and framework.f_zones_bend)
    for name in points:
        if (row := sheet.get(f"p_{side}_{name}", framework.name)) and row.value is not None:
            odds = how_likely(row.value, facts.draws) + wording.mark(row)
            alike.setdefault(odds, []).append(full + framework.label(name))
    parts = [f"{side} {' and '.join(labels)} {odds}" for odds, labels in alike.items()]
    return f"It is, {now.when}, {'; '.join(parts)}." if now and parts else ""


def _unjudged(history: History, units: Units, status: Result) -> list[Finding]:
    """Where the stock last stood, with no framework to judge that by."""
    spawners, fishing = ("Escapement", "The harvest rate") if history.salmon else ("SSB", "F")
    sentences = []
    if ssb := history.last(history.ssb):
        size = f"{wording.in_full(ssb[1])} {units.label('<ssb>')}".strip()
        sentences.append(f"{spawners} in {ssb[0]} is {size}.")
    if f := history.last(history.f):
        sentences.append(f"{fishing} in {f[0]} is {wording.figure(f[1])}.")
    if not sentences:
        return []
    sentences += [f"For a zone, {row.note}." for row in status.rows]
    return [Finding("status", "Stock", "Not judged", " ".join(sentences))]


def _recruitment(sheet: Sheet) -> Finding:
    answer = f"{len(sheet.bases('sigma'))} curves fitted"
    return Finding("fit-sr", "Recruitment", answer, _lead("fit-sr", sheet))


def _advice(sheet: Sheet) -> Finding:
    facts, text = sheet.facts(ForecastFacts), forecast_view.lead(sheet)
    catch = sheet.get("catch", "advice")
    if catch is None or catch.value is None:
        why = "" if facts.body else "The stock has no framework, and so no rule for advice. "
        return Finding("forecast", "Advice", "No advice", why + text)
    size = f"{wording.in_full(catch.value)} {catch.unit}".strip()
    answer = f"Catch of {size} in {facts.year}"
    reason = facts.rates["advice"].reason
    return Finding("forecast", "Advice", answer, text, [reason] if reason else _doubts([catch]))


def _collapse(sheet: Sheet) -> Finding:
    name = "That is the Flim of Myers (Fcrash), and not the Flim of ICES or NAFO."
    if (limit := flim_view.headline(sheet)) is None:
        text = f"The data do not identify the F at which this stock collapses. {name}"
        return Finding("flim", "Collapse", "The limit is not identified", text)
    flim, by = limit.value or 0.0, f"by the {flim_view.SLOPES[limit.basis]}"
    text = f"The stock collapses if F stays above {sheet.says('flim', limit.basis)}, {by}. {name}"
    if flim == 0:
        text = f"The limit is 0 {by}: the stock does not replace itself even unfished. {name}"
    if sheet.facts(FlimFacts).semelparous and (harvest := sheet.value("harvest_max", limit.basis)):
        text += f" It is a harvest rate of {wording.figure(harvest)}."
    answer, current = f"The limit is F {wording.figure(flim)}", sheet.get("f_current")
    if current and current.value is not None:
        answer = f"F is {'above' if current.value > flim else 'below'} the limit"
        text += f" Current F is {wording.figure(current.value)} ({current.note})"
        text += f", or {current.value / flim:.2f} times the limit." if flim else "."
        if limit.lower is not None and limit.lower <= current.value <= (limit.upper or math.inf):
            answer += ", but within its interval"
    return Finding("flim", "Collapse", answer, text)


def _outlook(sheet: Sheet) -> Finding:
    facts, text = sheet.facts(ProjectFacts), _lead("project", sheet)
    basis, year = next(iter(facts.labels)), facts.years[-1]
    last = sheet.records("years", basis=basis, year=year)
    if not last or last[0]["ssb"] is None:
        return Finding("project", "Outlook", "No projection", text)
    size = f"{wording.figure(last[0]['ssb'])} {sheet.extras.units.label('<ssb>')}".strip()
    lower, upper = (wording.cell(last[0][f"ssb_{end}"]) for end in ("lower", "upper"))
    if lower != upper:
        text += f" The {_level(sheet)} interval of SSB in {year} is {lower} to {upper}."
    doubts = _doubts(sheet.get(name, basis) for name in ("mean_catch", "risk", "recovery_year"))
    answer = f"SSB of {size} in {year}" + ", with no fishing" * (basis == "f=0")
    return Finding("project", "Outlook", answer, text, doubts)
