"""The page of an ensemble's forecast."""

from fishref.analyses.common.members_view import members
from fishref.analyses.forecast.ensemble import EnsembleFacts
from fishref.output import wording
from fishref.output.page import Block, Grid, Paragraph, Terms
from fishref.output.sheet import Sheet
from fishref.phrases import chance, listing


def page(sheet: Sheet) -> list[Block]:
    facts = sheet.facts(EnsembleFacts)
    (left, year), level = facts.left, f"{100 * (sheet.extras.level or 0):g}%"
    headers = {
        "catch": f"Catch {facts.year} {sheet.unit('catch')}".strip(),
        "f": "F",
        left: f"SSB {year} {sheet.unit(left)}".strip(),
    }
    rows = [
        [label, *(sheet.show(n, basis) for n in headers)] for basis, label in facts.labels.items()
    ]
    lead = (
        f"These are the catch options for {facts.year}, over {len(sheet.records('members'))} "
        f"members: medians, with {level} intervals."
    )
    blocks: list[Block] = [Paragraph(lead, strong=True), Grid(["Option", *headers.values()], rows)]
    blocks += _risks(sheet, facts) + _limits(sheet)
    if facts.body:
        whose = f"These are fishref's calculations, and not the advice of {facts.body}."
        blocks.append(Paragraph(whose))
    return blocks + _notes(sheet, facts) + members(sheet)


def _notes(sheet: Sheet, facts: EnsembleFacts) -> list[Block]:
    """Each once, under the options or years that it belongs to."""
    owners: dict[str, dict[str, None]] = {}
    for row in [row for row in sheet.shown if row.note]:
        owners.setdefault(row.note, {})[facts.labels.get(row.basis, row.basis)] = None
    return [Terms([(listing(labels), note) for note, labels in owners.items()])] if owners else []


def _risks(sheet: Sheet, facts: EnsembleFacts) -> list[Block]:
    def cell(name: str, basis: str) -> str:
        text, row = sheet.show(name, basis), sheet.get(name, basis)
        if row is None or row.value is None:
            return text
        return chance(row.value, facts.draws) + wording.mark(row)

    rows = [
        [label, *(cell(n, basis) for n in facts.risks)] for basis, label in facts.labels.items()
    ]
    header = [f"SSB {facts.left[1]}", *(f"Below {label}" for label in facts.risks.values())]
    return [Grid(header, rows)] if facts.risks else []


def _limits(sheet: Sheet) -> list[Block]:
    years, names = sheet.bases("ofl"), [name for name in ("ofl", "abc", "acl") if sheet.bases(name)]
    rows = [[year, *(sheet.show(name, year) for name in names)] for year in years]
    return [Grid(["Year", *map(sheet.label, names)], rows)] if rows else []
