"""The view of `kernel-risk`."""

from fishref.analyses.kernel_risk import KernelOptions
from fishref.output.page import Block, Grid, Heading, Paragraph
from fishref.output.sheet import Sheet
from fishref.output.view import Column
from fishref.output.wording import basis_name, cell

_RISK = {
    "year": "Year",
    "ssb": "SSB",
    "f_multiplier": "F multiplier",
    "f": "F",
    "replacement_recruits": "Replacement recruits",
    "probability": "Risk",
}


def page(sheet: Sheet) -> list[Block]:
    years = sheet.bases("effective_n")
    skill = {record["basis"]: record["skill"] for record in sheet.tables.get("skill", [])}
    predictors = [
        [basis_name(basis), *_fit(sheet, basis), cell(skill.get(basis))]
        for basis in sheet.bases("prediction_ss")
    ]
    quantities = ["ssb", "probability", "f_at_risk", "probability_below", "effective_n"]
    return [
        Paragraph(_lead(sheet, years[-1]), strong=True),
        *sheet.side_by_side(quantities, {year: year for year in years}),
        *sheet.table("risk", "Risk at other levels of F", _RISK),
        Heading("What predicts recruitment?"),
        Grid(["Predictor", "Bandwidth", "Prediction SS", "p", "Forecast skill"], predictors),
        Paragraph(
            "Prediction SS is the leave-one-out sum of squares, and p is from a permutation test. "
            "Skill is of forecasts from earlier years only: 0 is no better than their mean, and 1 "
            "is perfect."
        ),
        *sheet.notes(),
    ]


def _fit(sheet: Sheet, basis: str) -> list[str]:
    names = [name for name in ("bandwidth", "bandwidth_year") if sheet.get(name, basis)]
    cells = {name: sheet.show(name, basis) for name in names}
    widths = ("infinite*" if sheet.value(n, basis) is None else cells[n] for n in names)
    return [" and ".join(widths), sheet.show("prediction_ss", basis), sheet.show("p_value", basis)]


def _lead(sheet: Sheet, year: str) -> str:
    row, limit = sheet.get("probability", year), sheet.value("f_at_risk", year)
    if row is None or row.value is None:
        lead = "The chance of falling below replacement needs more data; see the notes."
    else:
        lead = (
            f"The chance that the recruits of {year} fail to replace their spawners is "
            f"{row.value:.0%}, {row.note}."
        )
    if limit is not None:
        lead += f" It stays within {sheet.facts(KernelOptions).risk:.0%} up to F {cell(limit)}."
    return lead


def columns(sheet: Sheet) -> list[Column]:
    last = sheet.bases("effective_n")[-1]
    return [
        ("Last SSB", "ssb", last),
        ("Chance", "probability", last),
        ("F at risk", "f_at_risk", last),
        ("p for SSB", "p_value", "ssb"),
        ("p for year", "p_value", "year"),
    ]
