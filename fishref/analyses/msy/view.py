"""The view of `msy`."""

from fishref.options.shared import STATED
from fishref.output.page import Block, Paragraph
from fishref.output.sheet import Sheet
from fishref.output.view import Column
from fishref.output.wording import basis_name, figure, short_name


def page(sheet: Sheet) -> list[Block]:
    models = {model: basis_name(model) for model in sheet.bases("f_msy")}
    salmon = bool(sheet.bases("u_msy"))
    rate, label = ("u_msy", "Umsy") if salmon else ("f_msy", "Fmsy")
    rows = [sheet.rows[rate, model] for model in models]
    known = sorted(row.value or 0.0 for row in rows if row.status == "ok")
    if (stated := sheet.get(rate, STATED)) and stated.status == "ok":
        lead = f"{label} is {sheet.says(rate, STATED)} under the curve that the assessment states."
    elif not known:
        lead = "No curve identifies a maximum sustainable yield; the notes say why."
    elif figure(known[0]) == figure(known[-1]):
        lead = f"{label} is {figure(known[0])}."
    else:
        lead = f"{label} is {figure(known[0])} to {figure(known[-1])}, depending on the curve."
    quantities = "u_msy s_msy s_gen msy" if salmon else "f_msy msy ssb_msy"
    lead += " These are equilibria, with no variation from year to year."
    shown = [
        *quantities.split(),
        "recruits_msy",
        "ssb_unfished",
        "recruits_unfished",
        "ssb_half_rmax",
        "f_crash",
    ]
    blocks = [Paragraph(lead, strong=True), *sheet.side_by_side(shown, models)]
    return blocks + sheet.listed(["f_current", "ssb_loss"]) + sheet.notes()


def columns(sheet: Sheet) -> list[Column]:
    salmon = bool(sheet.bases("u_msy"))
    labels = {"u_msy": "Umsy", "s_msy": "Smsy"} if salmon else {"f_msy": "Fmsy", "msy": "MSY"}
    models = sheet.bases("f_msy")
    return [(f"{text} {short_name(m)}", name, m) for name, text in labels.items() for m in models]
