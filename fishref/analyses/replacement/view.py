"""The view of `replacement`."""

from fishref.output.page import Block, Grid, Heading, Paragraph
from fishref.output.sheet import Sheet
from fishref.output.view import Column

_AVERAGE = (
    "f_low f_med f_high replacement_spr replacement_spr_percent compensation_ratio "
    "f_med_over_f_01 f_med_over_f_max f_recent_over_f_med concavity concavity_p flat_p"
)
VECTORS = {
    "annual": "each year's own F",
    "average": "the average F",
    "unfished": "F = 0",
    "cohort": "the cohort's own F",
}
_RULES = {
    "default": "Default",
    "group": "Species group",
    "life-history": "Life history",
    "order": "Taxonomic order",
}


def page(sheet: Sheet) -> list[Block]:
    blocks: list[Block] = [Paragraph(_lead(sheet), strong=True), *sheet.listed(_AVERAGE.split())]
    counted = [
        [
            text[0].upper() + text[1:],
            "skipped" if row.status == "skipped" else sheet.says(row.quantity, basis),
            row.note,
        ]
        for basis, text in VECTORS.items()
        if (row := sheet.get("years_below_replacement", basis))
    ]
    if counted:
        blocks += [
            Heading("Year classes below replacement"),
            Grid(["Replacement at", "Years below", ""], counted, prose=1),
            *sheet.listed(["knife_edge_ssb_ratio"]),
        ]
    rules = [
        [text, sheet.show("threshold_spr_percent", basis), sheet.show("f_threshold", basis)]
        for basis, text in _RULES.items()
    ]
    blocks += [Heading("Thresholds from other stocks"), Grid(["", "%SPR", "F"], rules)]
    return blocks + sheet.notes()


def _lead(sheet: Sheet) -> str:
    percent = sheet.value("replacement_spr_percent")
    if percent is None:
        return "The stock's own data give no replacement %SPR. Use a threshold from below."
    needs = sheet.says("replacement_spr_percent")
    lead = f"To replace itself in half of its years, the stock needs {needs} of unfished SPR."
    if percent > 100:
        return f"{lead} That is more than it has with no fishing, so there is no Fmed."
    if sheet.value("f_med") is not None:
        lead += f" The F that leaves that much, Fmed, is {sheet.says('f_med')}."
    if recent := sheet.get("f_recent"):
        lead += f" Recent F, {recent.note}, is {sheet.says('f_recent')}."
    return lead


def columns(_: Sheet) -> list[Column]:
    return [
        ("Flow", "f_low", ""),
        ("Fmed", "f_med", ""),
        ("Fhigh", "f_high", ""),
        ("%SPR", "replacement_spr_percent", ""),
        ("Concavity", "concavity", ""),
        ("Group %SPR", "threshold_spr_percent", "group"),
    ]
