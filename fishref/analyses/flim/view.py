"""The view of `flim`."""

import math

from fishref.analyses.flim import LIMITS
from fishref.analyses.flim.calculation import Facts
from fishref.modelling.recruitment.series_warnings import IMPLAUSIBLE_SLOPE
from fishref.output.page import Block, Heading, Paragraph
from fishref.output.sheet import Sheet
from fishref.output.view import Column
from fishref.output.wording import figure
from fishref.phrases import listing
from fishref.results.result import Row

SLOPES = {
    "stated": "stated curve",
    "ricker": "Ricker slope",
    "median": "median slope",
    "origin": "regression slope",
}
_FORMS = {"f_crash": "Exact", "flim_corrected": "Corrected", "flim_published": "Published"}
_FURTHER = "f_loss slope harvest_max f_juvenile depletion f_current_over_flim years_above_flim"
_SOURCES = {
    "stated": "is the assessment's own",
    "ricker": "extends the whole curve to the origin",
    "median": "takes only the years of lowest SSB",
    "origin": "takes only the years of lowest SSB",
}
_NAME = "This is Fcrash, and not the Flim of ICES or NAFO."
_AS_PUBLISHED = (
    "It is the published form, as you asked. That reproduces the 1995 papers, but can be several "
    "times too high: do not base advice on it."
)


def headline(sheet: Sheet) -> Row | None:
    """The stated curve's limit, or else the lowest estimate that the data identify."""
    if (stated := sheet.get("flim", "stated")) and stated.status == "ok":
        return stated
    rows = (sheet.rows["flim", basis] for basis in sheet.bases("slope"))
    return min((r for r in rows if r.status == "ok"), key=lambda r: r.value or 0.0, default=None)


def page(sheet: Sheet) -> list[Block]:
    bases, facts, first = sheet.bases("slope"), sheet.facts(Facts), headline(sheet)
    columns = {basis: SLOPES[basis][0].upper() + SLOPES[basis][1:] for basis in sheet.bases("flim")}
    others = [] if facts.semelparous else [q for q in _FORMS if q != LIMITS[facts.method]]
    labels = {"flim": "Flim" if facts.semelparous else f"Flim ({facts.method})"}
    labels |= {name: f"{_FORMS[name]} form" for name in others}
    texts = [_others(sheet, bases, first), _standing(sheet, first)]
    blocks: list[Block] = [
        Paragraph(_lead(sheet, first), strong=True),
        *(Paragraph(text) for text in texts if text),
        *sheet.side_by_side(["flim", *others, *_FURTHER.split()], columns, labels),
    ]
    for basis in bases:
        headers = {"age": "First age caught"} | _FORMS
        blocks += sheet.table(
            "ages", f"Limits by age at first capture, {SLOPES[basis]}", headers, basis=basis
        )
    return blocks + _projection(sheet) + sheet.notes(known=[facts.source])


def _lead(sheet: Sheet, first: Row | None) -> str:
    if first is None:
        return (
            "The data do not identify the F at which this stock collapses. That F is Fcrash, and "
            "not the Flim of ICES or NAFO."
        )
    by = f"by the {SLOPES[first.basis]}"
    lead = (
        "The stock collapses if fishing mortality (F, per year) stays above "
        f"{sheet.says('flim', first.basis)}, {by}."
    )
    if first.value == 0:
        lead = f"The limit is 0 {by}: the stock does not replace itself even unfished."
    slope = sheet.value("slope", first.basis) or 0
    if first.basis != "stated" and slope > IMPLAUSIBLE_SLOPE:
        lead = f"Check `units` before you rely on this, since the slope is implausible. {lead}"
    published = sheet.facts(Facts).method == "published"
    return f"{lead} {_NAME} {_AS_PUBLISHED if published else 'A target must lie well below it.'}"


def _others(sheet: Sheet, bases: list[str], first: Row | None) -> str:
    """The other estimates, each with why it differs, and Floss."""
    sentences, doubts = [], dict[str, list[str]]()
    for basis in [basis for basis in bases if not first or basis != first.basis]:
        row, subject = sheet.rows["flim", basis], f"the {SLOPES[basis]}"
        if row.status == "ok":
            gives = sheet.says("flim", basis)
            sentences.append(f"The {SLOPES[basis]} {_SOURCES[basis]}, and gives {gives}.")
        else:
            gives = "no number" if row.value is None else figure(row.value)
            why = sheet.facts(Facts).doubts.get(basis, row.note.partition("; ")[0])
            doubts.setdefault(why, []).append(f"{subject} gives {gives}")
    sentences += [f"T{listing(own)[1:]}: no estimate, since {why}." for why, own in doubts.items()]
    simple = sheet.get("flim_corrected", bases[0])
    if not first and simple and simple.status == "ok":
        alike = sheet.says("flim_corrected", bases[0])
        sentences.append(f"If every age were fished alike, the corrected form would give {alike}.")
    if (loss := sheet.get("f_loss", "ricker")) and loss.status == "ok":
        sentences.append(
            f"Floss, which holds the stock at its lowest observed SSB and needs no extrapolation, "
            f"is {sheet.says('f_loss', 'ricker')}."
        )
    return " ".join(sentences)


def _standing(sheet: Sheet, first: Row | None) -> str:
    """Current F against the limit, and the highest F against that year's own."""
    sentences = []
    if (current := sheet.get("f_current")) and current.value is not None:
        against = f", which is {_side(current.value, first.value)} the limit" if first else ""
        if first and (first.lower or math.inf) <= current.value <= (first.upper or math.inf):
            against += " but within its interval"
        sentences.append(f"Current F is {figure(current.value)} ({current.note}){against}.")
    if (highest := sheet.get("max_f_observed")) and highest.value is not None:
        basis = first.basis if first else sheet.bases("slope")[0]
        own, against = sheet.facts(Facts).limits_at_highest_f.get(basis), ""
        if own is not None and own < math.inf:
            against = f", {_side(highest.value, own)} that year's own limit of {figure(own)}"
        elif first and sheet.facts(Facts).unchanging:
            against = f", which is {_side(highest.value, first.value)} the limit"
        sentences.append(
            f"The highest F on record is {figure(highest.value)} ({highest.note}){against}."
        )
    return " ".join(sentences)


def _side(f: float, limit: float | None) -> str:
    return "above" if f > (limit or 0.0) else "below"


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
    (first, *others), in_use = sheet.bases("flim"), LIMITS[sheet.facts(Facts).method]
    forms = [(label, name, first) for name, label in _FORMS.items() if name != in_use]
    return (
        [(f"Flim {basis}", "flim", basis) for basis in (first, *others)]
        + [("Floss", "f_loss", basis) for basis in sheet.bases("f_loss")]
        + [(f"{header} {basis}", name, basis) for header, name, basis in forms]
        + [("Highest F", "max_f_observed", "")]
    )
