"""The view of `fmmy`."""

from fishref.output.page import Block, Grid, Heading, Paragraph
from fishref.output.sheet import Sheet
from fishref.output.view import Column
from fishref.output.wording import basis_name

RIVALS = ["f_mmy", "f_01", "f_spr35", "f_m", "f_max"]
_PER_CURVE = {
    "f_msy": "Fmsy",
    "f_crash": "Fcrash",
    "yield_fraction": "Yield/MSY at Fmmy",
    "depletion_low": "75% of MSY from SSB/unfished",
    "depletion_high": "to",
}
_ERRORS = {
    "m-half": "Fishing at Fmmy; true M is half",
    "m-double": "Fishing at Fmmy; true M is double",
    "ssb-half": "Holding the target; true unfished SSB is half",
    "ssb-double": "Holding the target; true unfished SSB is double",
}


def curve_name(basis: str) -> str:
    model, _, factor = basis.rpartition("-")
    return f"{basis_name(model)} x{factor}"


def page(sheet: Sheet) -> list[Block]:
    lead = f"Fmmy is {sheet.says('f_mmy')}."
    if (worst := sheet.value("yield_fraction", "f_mmy")) is not None:
        lead += (
            f" It leaves {sheet.says('spr_percent', 'f_mmy')} of unfished SPR, and takes at least "
            f"{worst:.1%} of MSY whichever of the curves below is true."
        )
    curves = [
        [curve_name(b), *(sheet.show(name, b) for name in _PER_CURVE)] for b in sheet.bases("f_msy")
    ]
    blocks = [
        Paragraph(lead, strong=True),
        *sheet.points(RIVALS, {"spr_percent": "%SPR", "yield_fraction": "Worst yield/MSY"}),
        Heading("Under each stock-recruit curve"),
        Grid(["", *_PER_CURVE.values()], curves),
        Heading("The constant-biomass strategy"),
        *sheet.listed(["ssb_unfished", "ssb_target", "ssb_low", "ssb_high"]),
    ]
    if "m_error" in sheet.tables:
        rows = [
            [text, sheet.show("yield_fraction", b), sheet.show("depletion", b)]
            for b, text in _ERRORS.items()
        ]
        blocks += [
            Heading("Sensitivity to errors in the inputs, worst case"),
            Grid(["", "Yield/MSY", "SSB/unfished"], rows),
        ]
    return blocks + sheet.notes()


def columns(_: Sheet) -> list[Column]:
    at_best = [("%SPR", "spr_percent", "f_mmy"), ("Worst yield/MSY", "yield_fraction", "f_mmy")]
    return [("Fmmy", "f_mmy", ""), *at_best, ("F0.1", "f_01", ""), ("F35%", "f_spr35", "")]
