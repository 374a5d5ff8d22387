"""The view of `maturity`."""

from fishref.output.page import Block, Grid, Heading, Paragraph
from fishref.output.sheet import Sheet
from fishref.output.wording import figure

_TESTS = {"chi_square": "Chi-square", "degrees_of_freedom": "Degrees of freedom", "p_value": "p"}


def page(sheet: Sheet) -> list[Block]:
    years = sheet.bases("a50")
    known = sorted(a50 for year in years if (a50 := sheet.value("a50", year)) is not None)
    ends = " to ".join(dict.fromkeys(map(figure, known[:1] + known[-1:])))
    lead = f"Half of the fish are mature at age {ends}" + (
        ", depending on the year" if len(known) > 1 else ""
    )
    tests = [
        [term.capitalize(), *(sheet.show(name, term) for name in _TESTS)]
        for term in sheet.bases("p_value")
    ]
    return [
        Paragraph(f"{lead}." if known else "The samples give no age at maturity.", strong=True),
        Grid(
            ["Year", "Age at 50% mature"],
            [[year or "All", sheet.show("a50", year)] for year in years],
        ),
        *sheet.listed(["age_slope", "deviance", "n_fish"]),
        Heading("Does each term matter? (likelihood-ratio tests)"),
        Grid(["", *_TESTS.values()], tests),
        Paragraph("--out DIR saves maturity-ogives.csv, which `at_age.maturity` reads as it is."),
        *sheet.notes(),
    ]
