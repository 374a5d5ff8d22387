"""The view of `status`."""

import math

from fishref.analyses.status import ANALYSIS, chances_view
from fishref.analyses.status.calculation import Facts
from fishref.analyses.status.ensemble import EnsembleFacts
from fishref.analyses.status.standing import Now
from fishref.management import framework_named
from fishref.management.framework import SSB, Framework
from fishref.output import view, wording
from fishref.output.page import Block, Grid, Heading, Paragraph, Terms
from fishref.output.sheet import Sheet, sheets
from fishref.phrases import listing
from fishref.results.point import ReferencePoint
from fishref.results.result import Gaps, Record, Result, Row

_RECENT = 5


def page(sheet: Sheet) -> list[Block]:
    if isinstance(sheet.extras.facts, EnsembleFacts):
        return chances_view.ensemble_page(sheet)
    facts = sheet.facts(Facts)
    framework = framework_named(facts.framework)
    rows = {name: sheet.rows[name, framework.name] for name in framework.derivations}
    table = [
        [framework.label(name), wording.estimate(row, whole=True), _how(row)]
        for name, row in rows.items()
    ]
    key = [
        (quantity.label, f"{quantity.meaning} {sheet.unit(name)}".strip())
        for name, quantity in framework.quantities.items()
    ]
    if any(row.status == "at-bound" for row in rows.values()):
        key.append((wording.AT_BOUND, wording.NOT_IDENTIFIED))
    ratio_notes = [f"over {framework.label(name)}" for name in framework.kobe]
    return [
        Paragraph(lead(sheet), strong=True),
        Grid(["Point", "Value", "How it was reached"], table, prose=1),
        Terms(key),
        Paragraph(f"These are fishref's calculations, and not the advice of {framework.body}."),
        *(
            chances_view.tables(
                sheet, framework, facts.draws, [*_dates(facts).values(), *ratio_notes]
            )
            if facts.draws
            else []
        ),
        *_recent(sheet, framework, facts),
        *_profiles(sheet, framework),
    ]


def _dates(facts: Facts) -> dict[str, str]:
    """Of the chances of each kind."""
    current = {"p_below": facts.standing.ssb, "p_above": facts.standing.f}
    return {kind: now.when for kind, now in current.items() if now}


def _how(row: Row) -> str:
    return f"not derived; {row.note}" if row.status == "skipped" else row.note


def of_stock(sheet: Sheet) -> str:
    facts = sheet.facts(Facts)
    framework = framework_named(facts.framework)
    if not (ssb := facts.standing.latest or facts.standing.ssb):
        return f"The stock's zone is not known; {sheet.rows['zone', framework.name].note}."
    spawners = "Escapement" if facts.salmon else "SSB"
    spawners = "Mean escapement" if facts.averaged else spawners
    against = _times(ssb.ratio, framework.label(framework.kobe[0]))
    return _sentence(spawners, ssb, sheet.extras.units.label(SSB), against)


def of_fishing(sheet: Sheet) -> str:
    facts = sheet.facts(Facts)
    framework, standing = framework_named(facts.framework), facts.standing
    if not standing.f:
        return ""
    point = framework.label(framework.kobe[1])
    against = _times(standing.f.ratio, point)
    if cut := standing.cut:
        allowed = f"{wording.figure(cut.value)}{wording.AT_BOUND * bool(cut.reason)}"
        against = f", where that year's SSB cuts {point} to {allowed}"
    return _sentence("The harvest rate" if framework.salmon else "F", standing.f, "", against)


def lead(sheet: Sheet) -> str:
    facts = sheet.facts(Facts)
    framework = framework_named(facts.framework)
    parts = [text for text in (of_stock(sheet), of_fishing(sheet)) if text]
    if chances := chances_view.sentence(sheet, framework, facts.draws, _dates(facts)):
        parts.append(chances)
    used = (*framework.ssb_zones.edges, *framework.f_zones.edges, *framework.kobe)
    doubtful = [
        n for n in dict.fromkeys(used) if sheet.rows[n, framework.name].status == "at-bound"
    ]
    if doubtful:
        labels = listing(map(framework.label, doubtful))
        parts.append(f"But the data do not identify {labels}, so what is marked * is in doubt.")
    return " ".join(parts)


def _sentence(subject: str, now: Now, unit: str, against: str) -> str:
    text = f"{subject} {now.when} is {wording.in_full(now.value)} {unit}".strip() + against
    return f"{text}: {_zone(now)}." if now.zone.words else f"{text}."


def _ratio(ratio: ReferencePoint) -> str:
    if not math.isfinite(ratio.value):
        return ""
    return f"{ratio.value:.2f}{wording.AT_BOUND * bool(ratio.reason)}"


def _times(ratio: ReferencePoint, label: str) -> str:
    return f", or {_ratio(ratio)} times {label}" if _ratio(ratio) else ""


def _zone(now: Now | None) -> str:
    return now.zone.words + wording.AT_BOUND * bool(now.zone.doubts) if now else ""


def _recent(sheet: Sheet, framework: Framework, facts: Facts) -> list[Block]:
    rate = "u" if framework.salmon else "f"
    records = [r for r in sheet.records("years") if r["ssb"] is not None or r[rate] is not None]
    if len(records) < 2:
        return []
    headers = {"ssb": "Escapement" if facts.salmon else "SSB", "ssb_mean": "Mean"}
    headers |= {"f": "F", "u": "Harvest rate", "zone": "Stock", "f_zone": "Fishing"}
    recent = records[-_RECENT:]
    names = [name for name in headers if any(r.get(name) not in (None, "") for r in recent)]
    rows = [[str(r["year"]), *(_cell(r, name) for name in names)] for r in recent]
    prose = sum(name.endswith("zone") for name in names)
    return [Heading("Recent years"), Grid(["Year", *map(headers.__getitem__, names)], rows, prose)]


def _cell(record: Record, name: str) -> str:
    value, note = record[name], record["note"]
    text = wording.in_full(value) if isinstance(value, float) else wording.cell(value)
    return text + wording.AT_BOUND * (isinstance(note, Gaps) and name in note.statuses)


def _profiles(sheet: Sheet, framework: Framework) -> list[Block]:
    ends = [sheet.value(name, framework.name) for name in framework.ssb_zones.edges]
    records = [r for r in sheet.records("profiles") if r["escapement"] in ends]
    columns = {"escapement": "Escapement"}
    columns |= {f"optimal_yield_{q}": f"Over {q}% of MSY" for q in (70, 80, 90)}
    columns["overfishing_90"] = "Overfishing (90%)"
    if records:
        return [Heading("Chances at the ends of the goal"), sheet.grid(records, columns)]
    return []


def overview(result: Result) -> list[Block] | None:
    found = sheets(result, ANALYSIS.quantities)
    if len(found) < 2:
        return None
    blocks = view.overview(ANALYSIS.title, cells, found, prose=2)
    axes = dict.fromkeys(_axes(sheet) for sheet in found if not sheet.skipped)
    ratios = f"The year is that of SSB. The ratios are to {'; '.join(axes)}."
    blocks.insert(2, Paragraph(f"{ratios} These are fishref's calculations, and not advice."))
    return blocks if axes else blocks[:2] + blocks[3:]


def _axes(sheet: Sheet) -> str:
    framework = framework_named(sheet.facts(Facts).framework)
    return f"{' and '.join(map(framework.label, framework.kobe))} for {framework.name}"


def cells(sheet: Sheet) -> dict[str, str]:
    facts = sheet.facts(Facts)
    ssb, f = facts.standing.latest or facts.standing.ssb, facts.standing.f
    for name in ("ssb_ratio", "f_ratio", "zone", "f_zone"):
        sheet.show(name, facts.framework)  # so that the page explains any mark
    return {
        "Year": str(ssb.year) if ssb else "",
        "SSB ratio": _ratio(ssb.ratio) if ssb else "",
        "F ratio": _ratio(f.ratio) if f else "",
        "SSB": _zone(ssb),
        "Fishing": _zone(f),
    }
