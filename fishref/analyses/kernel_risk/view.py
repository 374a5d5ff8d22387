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
    "probability_forecast": "Forecast risk",
    "probability": "Risk",
}


def page(sheet: Sheet) -> list[Block]:
    years = sheet.bases("effective_n")
    skill = {record["basis"]: record["skill"] for record in sheet.tables.get("skill", [])}
    predictors = [
        [basis_name(basis), *_fit(sheet, basis), cell(skill.get(basis))]
        for basis in sheet.bases("prediction_ss")
    ]
    if "forecast" in skill:
        predictors.append(["Forecast", "", "", "", cell(skill["forecast"])])
    quantities = [
        "ssb",
        "probability_forecast",
        "f_at_risk_forecast",
        "probability",
        "f_at_risk",
        "probability_below",
        "effective_n",
    ]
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


def percent(chance: float) -> str:
    """A chance in words that never round it to impossible or to certain."""
    if chance < 0.01:
        return "under 1%"
    return "over 99%" if chance > 0.99 else f"{chance:.0%}"


def similar_years(share: float, effective: float) -> str:
    """The kernel's share, with the number of years that it rests on."""
    amount = {0.0: "none", 1.0: "all"}.get(round(share, 12), percent(share))
    count = round(effective)
    return f"{amount} of about {count} similar {'year' if count == 1 else 'years'}"


def _lead(sheet: Sheet, year: str) -> str:
    row, chance = sheet.get("probability", year), sheet.value("probability_forecast", year)
    if row is None or row.value is None:
        lead = "The chance of falling below replacement needs more data; see the notes."
        return lead + _limits(sheet, year)
    similar = similar_years(row.value, sheet.value("effective_n", year) or 1)
    if chance is None:
        lead = f"Recruits fell short of replacing the spawners of {year} in {similar}, {row.note}."
    else:
        lead = (
            f"The forecast chance that the recruits of {year} fail to replace their spawners is "
            f"{percent(chance)}, {row.note}. By the kernel, {similar} had too few."
        )
    return lead + _limits(sheet, year)


def _limits(sheet: Sheet, year: str) -> str:
    limits = [
        f"F {sheet.says(quantity, year)} by the {method}"
        for quantity, method in (("f_at_risk_forecast", "forecast"), ("f_at_risk", "kernel"))
        if sheet.value(quantity, year) is not None
    ]
    if not limits:
        return ""
    accepted = 100 * sheet.facts(KernelOptions).risk
    return f" The chance stays within {accepted:g}% up to {' and '.join(limits)}."


def columns(sheet: Sheet) -> list[Column]:
    last = sheet.bases("effective_n")[-1]
    return [
        ("Last SSB", "ssb", last),
        ("Forecast", "probability_forecast", last),
        ("Chance", "probability", last),
        ("F at risk", "f_at_risk", last),
        ("p for SSB", "p_value", "ssb"),
        ("p for year", "p_value", "year"),
    ]
