"""The view of `simulate`."""

from fishref.analyses.simulate.points import MONTE_CARLO
from fishref.output.page import Block, Heading, Paragraph
from fishref.output.sheet import Sheet
from fishref.output.view import Column
from fishref.output.wording import basis_name, cell
from fishref.phrases import listing

RULES = {"constant-f": "Constant F", "advice-rule": "Advice rule"}
_YIELD = "f_msy f_msy_lower f_msy_upper msy ssb_msy ssb_msy_p05 blim bpa btrigger"


def page(sheet: Sheet) -> list[Block]:
    rules = {basis: RULES[basis] for basis in sheet.bases("f_p05")}
    weights = ", ".join(
        f"{basis_name(b)} {sheet.value('weight', b):.0%}" for b in sheet.bases("weight")
    )
    blocks = [
        Paragraph(_lead(sheet, list(rules)[-1]), strong=True),
        *sheet.listed(_YIELD.split()),
        *sheet.side_by_side(["f_p05", "f_p50"], rules),
        Paragraph(f"Share of replicates under each curve: {weights}."),
    ]
    headers = {"strategy": "", "f": "F", "yield_fraction": "Yield/MSY", "ssb": "SSB"}
    headers |= {"risk": "Chance below Blim"} if sheet.value("blim") else {}
    for rule, name in rules.items():
        own = [
            r | {"strategy": sheet.label(r["strategy"])}
            for r in sheet.records("strategies", basis=rule)
        ]
        if own:
            title = f"{name}: median outcomes at other reference points"
            blocks += [Heading(title), sheet.grid(own, headers)]
    return blocks + sheet.notes(known=[MONTE_CARLO, "as given"])


def _lead(sheet: Sheet, rule: str) -> str:
    low, best, high = (sheet.value(name) for name in ("f_msy_lower", "f_msy", "f_msy_upper"))
    if best is None:
        lead = f"There is no Fmsy: {sheet.rows['f_msy', ''].note}."
    else:
        span = f"from {cell(low)} " + (f"to {cell(high)}" if high else "up")
        lead = f"Median yield peaks at F {cell(best)}, and is within 5% of its peak {span}."
    if (safe := sheet.value("f_p05", rule)) is not None:
        how = "under the advice rule" if rule == "advice-rule" else "if F is constant"
        lead += f" The chance of SSB below Blim stays within 5% up to F {cell(safe)}, {how}."
    rates = [row for (name, _), row in sheet.rows.items() if name.startswith("f_")]
    if doubtful := dict.fromkeys(sheet.label(r.quantity) for r in rates if r.status == "at-bound"):
        lead += f" But the data do not identify {listing(doubtful)}; the notes say why."
    return f"{lead} Intervals below show only the Monte Carlo error."


def columns(sheet: Sheet) -> list[Column]:
    names = {"f_msy": "Fmsy", "f_msy_lower": "Lower", "f_msy_upper": "Upper", "msy": "MSY"}
    risks = [(f"Fp05, {RULES[basis]}", "f_p05", basis) for basis in sheet.bases("f_p05")]
    return [(text, name, "") for name, text in names.items()] + risks
