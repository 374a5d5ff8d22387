"""The view of `fit-sr`."""

from fishref.engine.curves import FORMULAS
from fishref.modelling.recruitment.series_warnings import ON_A_CURVE
from fishref.output.page import Block, Paragraph, Terms
from fishref.output.sheet import Sheet
from fishref.output.view import Column
from fishref.output.wording import basis_name, short_name

_QUANTITIES = "alpha alpha_mean beta breakpoint gamma steepness sigma rho loglik aicc weight"
_CLEAR_LEAD = 0.9


def page(sheet: Sheet) -> list[Block]:
    models = {model: basis_name(model) for model in sheet.bases("alpha")}
    weights = {model: weight for model in models if (weight := sheet.value("weight", model))}
    blocks: list[Block] = []
    sigmas = [sheet.rows["sigma", model] for model in models]
    if any(not row.unit and (row.value or 0.0) < ON_A_CURVE for row in sigmas):
        lead = "The recruits lie on a curve, so they are no evidence for one. See the warning."
        blocks.append(Paragraph(lead, strong=True))
    elif len(weights) > 1:
        best = max(weights, key=weights.__getitem__)
        verdict = (
            "clearly ahead" if weights[best] >= _CLEAR_LEAD else "the others are not ruled out"
        )
        support = f"{models[best]} has the most support, with {weights[best]:.0%} of the weight"
        lead = f"{support}: {verdict}."
        blocks.append(Paragraph(lead, strong=True))
    blocks.append(Terms([(name, FORMULAS[model]) for model, name in models.items()]))
    return blocks + sheet.side_by_side(_QUANTITIES.split(), models) + sheet.notes(FORMULAS.values())


def columns(sheet: Sheet) -> list[Column]:
    models = sheet.bases("alpha")
    each = [(f"{q} {short_name(m)}", q, m) for q in ("alpha", "weight") for m in models]
    return [("Pairs", "n", models[0]), *each]
