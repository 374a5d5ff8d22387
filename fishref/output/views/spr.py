"""The view of `spr`."""

from fishref.analyses.quantities import describe
from fishref.output.page import Block, Heading, Paragraph
from fishref.output.views.sheet import Column, Sheet, View

_YEARS_SHOWN = 12


def page(sheet: Sheet) -> list[Block]:
    lead = f"With no fishing, SPR is {sheet.says('spr0')}."
    if current := sheet.get("spr_percent", "f_current"):
        lead += (
            f" Current F, {sheet.says('f_current')}, leaves "
            f"{sheet.says(current.quantity, current.basis)} of that."
        )
    unit = sheet.unit("ypr")
    names = [name for name, basis in sheet.rows if name.startswith("f_") and not basis]
    blocks = [
        Paragraph(lead, strong=True),
        *sheet.points(names, {"spr_percent": "%SPR", "ypr": f"Yield {unit}".strip()}),
    ]
    if years := sheet.tables.get("years"):
        headers = {"year": "Year"} | {
            name: describe(name).label for name in ("spr0", *names) if name in years[0]
        }
        step = -(-len(years) // _YEARS_SHOWN)
        title = "From each year's own vectors" + f" (1 year in {step}; --out saves all)" * (
            step > 1
        )
        blocks += [Heading(title), sheet.grid(years[::-1][::step][::-1], headers)]
    return blocks + sheet.notes()


def columns(sheet: Sheet) -> list[Column]:
    return [
        (describe(name).label, name, "")
        for name, basis in sheet.rows
        if name.startswith("f_") and not basis
    ]


VIEW = View("spawning and yield per recruit", page, columns)
