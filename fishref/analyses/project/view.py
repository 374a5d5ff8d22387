"""The view of `project`."""

from fishref.analyses.project.facts import Facts
from fishref.analyses.project.named import Mark
from fishref.analyses.project.outlook import share_in_words
from fishref.output import wording
from fishref.output.page import Block, Grid, Heading, Paragraph, Terms
from fishref.output.sheet import Sheet
from fishref.output.view import Column
from fishref.phrases import chance
from fishref.results.result import Record

_ROWS = ("mean_catch", "catch_variability", "risk", "risk_ever", "recovery_year")
_MOST_YEARS = 12
_MOST_ACROSS = 3  # strategies, in the table of many stocks


def page(sheet: Sheet) -> list[Block]:
    facts = sheet.facts(Facts)
    sheet.basis_labels |= facts.labels
    lead = _rebuilding(sheet, facts) if facts.rebuild_by else _outlook(sheet, facts)
    blocks: list[Block] = [Paragraph(lead, strong=True)]
    blocks += sheet.listed(["f_rebuild", "t_min", "generation_time"])
    first = next(iter(facts.labels))
    names = [name for name in _ROWS if sheet.rows[name, first].status != "skipped"]
    cells = [
        [label, *(_cell(sheet, facts, name, basis) for name in names)]
        for basis, label in facts.labels.items()
    ]
    sheet.shown += [sheet.rows[name, first] for name in _ROWS if name not in names]
    blocks += [
        Heading(f"From {facts.years[0]} to {facts.years[-1]}"),
        Grid(["", *(sheet.label(name) for name in names)], cells),
        Terms([(sheet.label(name), sheet.explain(name)) for name in names]),
    ]
    for basis, label in facts.labels.items():
        if records := sheet.records("years", basis=basis):
            blocks += [Heading(label), _years(sheet, facts, records)]
    return blocks + sheet.notes()


def _cell(sheet: Sheet, facts: Facts, name: str, basis: str) -> str:
    text, row = sheet.show(name, basis), sheet.rows[name, basis]
    if row.value is not None and name in ("risk", "risk_ever"):
        return _share(row.value, facts) + wording.mark(row)
    return text


def _share(share: float | None, facts: Facts) -> str:
    """As a cell. A share of replicates is never said to be certain."""
    if share is None:
        return ""
    if not facts.replicates:
        return "yes" if share else "no"
    if share in (0, 1):
        return "all" if share else "none"
    return chance(share, facts.replicates)


def _years(sheet: Sheet, facts: Facts, records: list[Record]) -> Grid:
    """The first years, and then enough to see the way to the last."""
    step = next(n for n in (1, 2, 5, 10, 50, 100, 500, 2000) if len(records) <= _MOST_YEARS * n)
    kept = (*facts.years[:2], facts.years[-1], facts.rebuild_by, records[0]["year"])
    shares = {"p_below_limit": f"Below {facts.limit.label}"}
    shares |= {"p_above_target": f"At {facts.target.label}"}
    shares = {name: text for name, text in shares.items() if records[0][name] is not None}
    if any(record["p_short"] for record in records):
        shares["p_short"] = "Catch short"

    def spread(record: Record, name: str) -> str:
        lower, upper = (wording.cell(record[f"{name}_{end}"]) for end in ("lower", "upper"))
        within = f" ({lower}-{upper})" * (lower != upper and name != "f")
        return wording.cell(record[name]) + wording.AT_BOUND * bool(record["note"]) + within

    rows = [
        [str(r["year"]), *(spread(r, name) for name in ("ssb", "f", "catch"))]
        + [_share(r[name], facts) for name in shares]
        for r in records
        if r["year"] in kept or r["year"] % step == 0
    ]
    return Grid(["Year", "SSB", "F", "Catch", *shares.values()], rows)


def _with_unit(sheet: Sheet, value: float, kind: str) -> str:
    return f"{wording.figure(value)} {sheet.extras.units.label(kind)}".strip()


def _mark(sheet: Sheet, mark: Mark) -> str:
    value = f"{wording.in_full(mark.value)} {sheet.extras.units.label('<ssb>')}"
    return f"{mark.label} ({value.strip()})"


def _outlook(sheet: Sheet, facts: Facts) -> str:
    """Of the first strategy that could be followed."""
    sentences: list[str] = []
    for basis, label in facts.labels.items():
        catch = sheet.rows["mean_catch", basis]
        if catch.value is not None:
            return " ".join([*sentences, _story(sheet, facts, basis, label, catch.value)])
        sentences.append(f"There is no projection under {basis}: {catch.note}.")
    return " ".join(sentences)


def _story(sheet: Sheet, facts: Facts, basis: str, label: str, catch: float) -> str:
    first, *_, last = [
        r for r in sheet.records("years", basis=basis) if r["year"] in facts.years
    ] * 2
    ends = (f"{_with_unit(sheet, r['ssb'], '<ssb>')} in {r['year']}" for r in (first, last))
    path = f"goes from {' to '.join(ends)}" if facts.years[1:] else f"is {next(ends)}"
    text = (
        f"{label}: {'median ' * bool(facts.replicates)}SSB {path}, and the "
        f"catch averages {_with_unit(sheet, catch, '<catch>')} a year."
    )
    if (risk := sheet.value("risk", basis)) is not None:
        limit = _mark(sheet, facts.limit)
        if facts.replicates and risk:
            text += f" In the worst year, SSB is below {limit} in "
            text += f"{share_in_words(risk, facts.replicates)}."
        else:
            where = f" in all {facts.replicates:,} replicates" * (facts.replicates > 1)
            text += f" It falls below {limit}." if risk else f" It stays above {limit}{where}."
    text += _recovery(sheet, facts, basis, last)
    doubted = (sheet.rows[name, basis] for name in ("mean_catch", "risk", "recovery_year"))
    why = next((row.note for row in doubted if row.status == "at-bound"), "")
    return f"Do not rely on this: {why}. {text}" if why else text


def _recovery(sheet: Sheet, facts: Facts, basis: str, last: Record) -> str:
    if last["p_above_target"] is None:
        return ""
    target, year = _mark(sheet, facts.target), sheet.value("recovery_year", basis)
    odds = f", with a chance of {100 * facts.probability:g}% or more" * bool(facts.replicates)
    if year is None:
        return f" In no year does it reach {target}{odds}."
    verb = "is at or above" if year == facts.years[0] else "reaches"
    text = f" It {verb} {target} in {year:.0f}{odds}"
    kept = last["p_above_target"] >= facts.probability
    return f"{text}." if kept else f"{text}, but not in {last['year']}."


def _rebuilding(sheet: Sheet, facts: Facts) -> str:
    f, soonest = sheet.rows["f_rebuild", ""], sheet.value("t_min")
    text = f"There is no rebuilding F for {facts.rebuild_by}: {f.note}."
    if f.value is not None:
        odds = f", with a chance of {100 * facts.probability:g}%" * bool(facts.replicates)
        [first] = sheet.records("years", basis="rebuild", year=facts.years[0])
        text = (
            f"An F of {wording.figure(f.value)} or less has SSB at {_mark(sheet, facts.target)} in "
            f"{facts.rebuild_by}{odds}. That F gives a catch of "
            f"{_with_unit(sheet, first['catch'], '<catch>')} in {first['year']}."
        )
    even = ", at even odds" * bool(facts.replicates and facts.probability != 0.5)
    if soonest == facts.years[0]:
        text += f" With no fishing, SSB is at the target already in {soonest:.0f}{even}."
    elif soonest:
        text += f" With no fishing, the stock would recover in {soonest:.0f}{even}."
    return f"Do not rely on this: {f.note}. {text}" if f.status == "at-bound" else text


def columns(sheet: Sheet) -> list[Column]:
    facts = sheet.facts(Facts)
    if facts.rebuild_by:
        return [("Frebuild", "f_rebuild", ""), ("Tmin", "t_min", "")]
    fished = [basis for basis in facts.labels if basis != "f=0"][:_MOST_ACROSS]
    names = ["mean_catch", "risk"] + ["recovery_year"] * (len(fished) == 1)
    cells = [(name, basis) for basis in fished for name in names] or [("recovery_year", "f=0")]
    return [(f"{sheet.label(name)}, {basis}", name, basis) for name, basis in cells]
