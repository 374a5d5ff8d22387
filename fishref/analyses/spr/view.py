"""The view of `spr`."""

from fishref.output.page import Block, Heading, Paragraph
from fishref.output.sheet import Sheet
from fishref.output.view import Column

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
            name: sheet.label(name) for name in ("spr0", *names) if name in years[0]
        }
        step = -(-len(years) // _YEARS_SHOWN)
        title = "From each year's own vectors" + (
            f" (1 year in {step}; --out saves all)" if step > 1 else ""
        )
        blocks += [Heading(title), sheet.grid(years[::-1][::step][::-1], headers)]
    return blocks + sheet.notes()


def columns(sheet: Sheet) -> list[Column]:
    names = [name for name, basis in sheet.rows if name.startswith("f_") and not basis]
    return [(sheet.label(name), name, "") for name in names]
