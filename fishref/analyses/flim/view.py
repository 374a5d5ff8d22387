"""The view of `flim`."""

from fishref.analyses.flim.calculation import Facts
from fishref.output.page import Block, Heading, Paragraph
from fishref.output.sheet import Sheet
from fishref.output.view import Column
from fishref.output.wording import figure
from fishref.results.result import Row

SLOPES = {"ricker": "Ricker slope", "median": "median slope", "origin": "regression slope"}
_QUANTITIES = "flim f_crash flim_corrected flim_published slope harvest_max f_juvenile depletion"
_RATIOS = ["f_current_over_flim", "f_over_flim"]
_FORMS = {"f_crash": "  Exact", "flim_corrected": "  Corrected", "flim_published": "  Published"}
_ADVICE = {
    "semelparous": "For fish that spawn once, the three forms below are the same.",
    "exact": "Of the three forms of the limit below, Flim is the exact one. Rely on that.",
    "corrected": (
        "Of the three forms of the limit below, Flim is the corrected one. Rely on it where there "
        "is no exact one."
    ),
    "published": "Flim is the published limit, as you asked. It reproduces the 1995 papers, but "
    "can be several times too high: do not base advice on it.",
}


def page(sheet: Sheet) -> list[Block]:
    bases = sheet.bases("slope")
    columns = {basis: SLOPES[basis][0].upper() + SLOPES[basis][1:] for basis in sheet.bases("flim")}
    limits = ", and ".join(f"{sheet.says('flim', basis)} by the {SLOPES[basis]}" for basis in bases)
    facts = sheet.facts(Facts)
    lead = "The stock collapses if fishing mortality (F, per year) stays above Flim."
    advice = _ADVICE["semelparous" if facts.semelparous else facts.method]
    blocks: list[Block] = [
        Paragraph(f"{lead} Flim is {limits}.", strong=True),
        *_standing(sheet, bases),
        Paragraph(f"{advice} It marks collapse, so a target must lie well below it."),
        *sheet.side_by_side([*_QUANTITIES.split(), *_RATIOS], columns, _FORMS),
    ]
    for basis in bases:
        headers = {"age": "First age caught"} | {
            name: label.strip() for name, label in _FORMS.items()
        }
        blocks += sheet.table(
            "ages", f"Limits by age at first capture, {SLOPES[basis]}", headers, basis=basis
        )
    return blocks + _projection(sheet) + sheet.notes(known=[facts.source])


def _standing(sheet: Sheet, bases: list[str]) -> list[Block]:
    """Where the stock's F stands against its limits."""
    limits = [row for basis in bases if (row := sheet.get("flim", basis)) and row.value is not None]
    sentences = []
    for quantity, subject in (
        ("f_current", "Current F"),
        ("max_f_observed", "The highest F on record"),
    ):
        row = sheet.get(quantity)
        if row and row.value is not None:
            sentences.append(
                f"{subject} is {figure(row.value)} ({row.note}){_against(row.value, limits)}."
            )
    return [Paragraph(" ".join(sentences))] if sentences else []


def _against(f: float, limits: list[Row]) -> str:
    if not limits:
        return ""
    passed = sum(f > (row.value or 0) for row in limits)
    if 0 < passed < len(limits):
        return ", which is between the estimates of Flim"
    every = {1: "Flim", 2: "both estimates of Flim"}.get(len(limits), "every estimate of Flim")
    unsure = any(row.lower is not None and row.lower <= f <= (row.upper or f) for row in limits)
    return f", which is {'above' if passed else 'below'} {every}" + (
        ", but within an interval" if unsure else ""
    )


def _projection(sheet: Sheet) -> list[Block]:
    records = sheet.tables.get("projection", [])
    if not records:
        return []
    years = [0, 5, 10, 20, 30, 50, 100]
    path = {(record["basis"], record["year"]): record["depletion"] for record in records}
    bases = list(dict.fromkeys(basis for basis, _ in path))
    brief = [{"year": year} | {basis: path[basis, year] for basis in bases} for year in years]
    return [
        Heading(f"SSB as a share of unfished, fished at F = {records[0]['f']:g}"),
        sheet.grid(brief, {"year": "Year"} | {basis: SLOPES[basis] for basis in bases}),
    ]


def columns(sheet: Sheet) -> list[Column]:
    first, *others = sheet.bases("flim")
    forms = [(label.strip(), name, first) for name, label in _FORMS.items()]
    return (
        [(f"Flim {basis}", "flim", basis) for basis in (first, *others)]
        + [(f"{header} {basis}", name, basis) for header, name, basis in forms]
        + [("Highest F", "max_f_observed", "")]
    )
