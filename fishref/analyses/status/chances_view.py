"""The intervals and chances on the page of `status`, and the page of an ensemble."""

from fishref.analyses.common.members_view import members
from fishref.analyses.status import KOBE
from fishref.analyses.status.ensemble import EnsembleFacts
from fishref.management import framework_named
from fishref.management.framework import Framework
from fishref.output import wording
from fishref.output.page import Block, Grid, Heading, Paragraph
from fishref.output.sheet import Sheet
from fishref.phrases import chance, how_likely, listing
from fishref.results.result import Row

_VALUES = ("ssb_current", "f_current", "u_current", "ssb_ratio", "f_ratio")


def _events(framework: Framework) -> dict[str, tuple[str, str]]:
    """By row, what it is of and where that stands."""
    ssb, f = ("Escapement", "The harvest rate") if framework.salmon else ("SSB", "F")
    below = {
        f"p_below_{n}": (ssb, f"below {framework.label(n)}") for n in framework.ssb_zones.edges
    }
    full = "the full " * framework.f_zones_bend
    above = {
        f"p_above_{n}": (f, f"above {full}{framework.label(n)}") for n in framework.f_zones.edges
    }
    return below | above


def _chance(row: Row, draws: int) -> str:
    return row.status if row.value is None else chance(row.value, draws) + wording.mark(row)


def sentence(sheet: Sheet, framework: Framework, draws: int, when: dict[str, str]) -> str:
    """The chance of passing each point. `when` dates those `p_below` and those `p_above`."""
    clauses: dict[str, list[str]] = {}
    for name, (subject, place) in _events(framework).items():
        if (row := sheet.get(name, framework.name)) and row.value is not None:
            clause = f"{place} {how_likely(row.value, draws)}{wording.mark(row)}"
            clauses.setdefault(f"{subject} {when[name[:7]]}", []).append(clause)
    return " ".join(
        f"{subject} is {listing(own, most=len(own))}." for subject, own in clauses.items()
    )


def tables(sheet: Sheet, framework: Framework, draws: int, known: list[str]) -> list[Block]:
    """`known` has the notes that need no repeating."""
    basis, level = framework.name, f"{100 * (sheet.extras.level or 0):g}%"
    of_ssb, of_f = map(framework.label, framework.kobe)
    labels = {"ssb_ratio": f"SSB / {of_ssb}", "f_ratio": f"F / {of_f}"}
    values = [
        [labels.get(name, f"{sheet.label(name)} {sheet.unit(name)}"), sheet.show(name, basis)]
        for name in _VALUES
        if sheet.get(name, basis)
    ]
    events = {name: " ".join(words) for name, words in _events(framework).items()}
    events |= {name: f"{sheet.label(name)}: {words}" for name, words in KOBE.items()}
    sheet.labels |= {name: words.partition(":")[0] for name, words in events.items()}
    rows = [sheet.rows[name, basis] for name in events]
    sheet.shown += rows
    chances = [[events[row.quantity], _chance(row, draws)] for row in rows]
    return [
        Heading("The assessment's error"),
        Grid(["", f"Value ({level} interval)"], values),
        Grid(["", "Chance"], chances),
        *sheet.notes(known),
    ]


def ensemble_page(sheet: Sheet) -> list[Block]:
    facts = sheet.facts(EnsembleFacts)
    framework = framework_named(facts.framework)
    medians = [
        f"{subject} over {framework.label(point)} is {sheet.says(name, framework.name)}"
        for subject, name, point in zip(("SSB", "F"), _VALUES[-2:], framework.kobe, strict=True)
    ]
    when = dict.fromkeys(("p_below", "p_above"), f"in {facts.year}")
    lead = f"Over {len(sheet.records('members'))} members, median {', and median '.join(medians)}."
    return [
        Paragraph(f"{lead} {sentence(sheet, framework, facts.draws, when)}".strip(), strong=True),
        Paragraph(f"These are fishref's calculations, and not the advice of {framework.body}."),
        *tables(sheet, framework, facts.draws, []),
        *members(sheet),
    ]
