"""The page of an ensemble's forecast."""

from fishref.analyses.common.members_view import members
from fishref.analyses.forecast.ensemble import EnsembleFacts
from fishref.analyses.forecast.headline import amount, level, lowest_risk
from fishref.output import wording
from fishref.output.page import Block, Grid, Paragraph, Terms
from fishref.output.sheet import Sheet
from fishref.phrases import chance, listing


def page(sheet: Sheet) -> list[Block]:
    facts = sheet.facts(EnsembleFacts)
    left, year = facts.left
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
        f"members: medians, with {level(sheet)} intervals."
    )
    blocks: list[Block] = [
        Paragraph(f"{_headline(sheet, facts)} {lead}".strip(), strong=True),
        Grid(["Option", *headers.values()], rows),
    ]
    blocks += _risks(sheet, facts) + _limits(sheet)
    if facts.body:
        whose = f"These are fishref's calculations, and not the advice of {facts.body}."
        blocks.append(Paragraph(whose))
    return blocks + _notes(sheet, facts) + members(sheet)


def _headline(sheet: Sheet, facts: EnsembleFacts) -> str:
    basis = next((b for b in ("advice", "f_current") if b in facts.labels), None)
    if basis is None:
        return ""
    catch, (left, year) = sheet.rows["catch", basis], facts.left
    if catch.value is None:
        return f"{facts.labels[basis]} gives no catch for {facts.year}: {catch.note}."
    text = (
        f"{facts.labels[basis]}: a catch of {amount(sheet, 'catch', basis)} in {facts.year}, at F "
        f"{sheet.show('f', basis, with_interval=False)}. That leaves an SSB of "
        f"{amount(sheet, left, basis)} in {year}."
    )
    text += lowest_risk(sheet, basis, facts.risks, facts.draws)
    return text if catch.status == "ok" else f"Do not rely on this: {catch.note}. {text}"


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
