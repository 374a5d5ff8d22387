"""The standard sheet as a workbook."""

from collections.abc import Sequence

from fishref.analyses.forecast.facts import Facts
from fishref.analyses.forecast.standard import decimals, rounded
from fishref.output.sheet import Sheet
from fishref.output.workbook import Cell, Number, Page, to_xlsx

_NAMES = {"catch": "Catch", "landings": "Landings", "discards": "Discards", "ssb": "SSB"}
_NAMES |= {"f": "F", "f_landings": "F of landings", "f_discards": "F of discards"}
_NAMES |= {"recruits": "Recruits"}
_CHANGES = {"ssb_change": "SSB", "tac_change": "TAC", "advice_change": "Advice"}
_ORDER = ("catch", "landings", "discards", "f", "f_landings", "f_discards", "ssb", "ssb_next")


def workbook(sheet: Sheet, warnings: Sequence[str]) -> bytes:
    facts = sheet.facts(Facts)
    whose = f"the advice of {facts.body}" if facts.body else "any body's advice"
    notes = [f"These are fishref's calculations, and not {whose}."]
    notes += [f"Warning: {text}" for text in warnings]
    pages = {"Catch scenarios": _scenarios(sheet, facts), "Assumptions": _assumptions(sheet, facts)}
    pages = {name: page._replace(notes=[*page.notes, *notes]) for name, page in pages.items()}
    rows = [[name.replace("_", " "), str(value)] for name, value in sheet.assumptions]
    pages["Settings"] = Page(
        f"{sheet.stock}: all that it rests on", ["Name", "Value"], rows, [26, 110]
    )
    return to_xlsx(pages)


def _header(sheet: Sheet, name: str, year: int) -> str:
    """With its year, and its ages or its unit."""
    if name in _CHANGES:
        return f"{_CHANGES[name]} change (%)"
    if point := sheet.facts(Facts).risks.get(name):
        return f"Share of draws with SSB {year + (not sheet.facts(Facts).late)} below {point}"
    if name.endswith(("_lower", "_upper")):
        name, _, end = name.rpartition("_")
        return f"{_header(sheet, name, year)}, {end} end of {100 * (sheet.extras.level or 0):g}%"
    if name == "ssb_next":
        name, year = "ssb", year + 1
    facts, kind = sheet.facts(Facts), "<catch>" if name in ("landings", "discards") else f"<{name}>"
    if name in facts.f_ages:
        ages = facts.f_ages[name]
        detail = f"ages {ages[0]}-{ages[1]}" if ages else ""
    else:
        detail = sheet.extras.units.label(kind)
    return f"{_NAMES[name]} {year}" + f" ({detail})" * bool(detail)


def _number(name: str, value: float | None) -> Cell:
    return None if value is None else Number(rounded(name, value), max(decimals(name, value), 0))


def _scenarios(sheet: Sheet, facts: Facts) -> Page:
    records = sheet.records("options")
    names = [name for name in (*_ORDER, *_CHANGES) if any(r[name] is not None for r in records)]
    if facts.draws:
        left = "ssb" if facts.late else "ssb_next"
        ends = [f"{name}_{end}" for name in ("catch", left) for end in ("lower", "upper")]
        names += [*facts.risks, *(name for name in ends if name in records[0])]
    rows = [
        [
            facts.labels[r["basis"]],
            *(_number(n, r[n]) for n in names),
            facts.rates[r["basis"]].reason,
        ]
        for r in records
    ]
    header = ["Basis", *(_header(sheet, name, facts.year) for name in names), "Doubt"]
    first = facts.year - bool(facts.late and sheet.records("years"))
    notes = [f"SSB change is from {first} to {first + 1}."]
    if facts.draws:
        notes.append(f"Values are medians of {facts.draws:,} draws, so parts need not add up.")
        notes.append("Intervals and risks leave out error in the model, and retrospective bias.")
    title = f"{sheet.stock}: catch scenarios for {facts.year}"
    return Page(title, header, rows, [28, *[12] * len(names), 50], notes)


def _assumptions(sheet: Sheet, facts: Facts) -> Page:
    rows: list[list[Cell]] = []
    for record in sheet.records("years"):
        for name in ("f", "catch", "landings", "discards"):
            source = (
                record["fishing"] if name in ("f", "catch") else "by the landed fraction at age"
            )
            rows.append([_header(sheet, name, record["year"]), _number(name, record[name]), source])
    option = next(r for r in sheet.records("options") if r["ssb"] is not None)
    varies = len({r["ssb"] for r in sheet.records("options")} - {None}) > 1
    source = "the forecast" + f", under the option {facts.labels[option['basis']]}" * varies
    rows.append([_header(sheet, "ssb", facts.year), _number("ssb", option["ssb"]), source])
    for year, (count, source) in facts.recruits.items():
        rows.append([_header(sheet, "recruits", year), Number(round(count)), source])
    title = f"{sheet.stock}: values in the forecast and for the interim year"
    return Page(title, ["Variable", "Value", "Source"], rows, [32, 14, 80])
