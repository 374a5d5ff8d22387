"""The figure of `maturity`."""

import numpy as np
from matplotlib import colormaps

from fishref.analyses.maturity.calculation import Plotted, year_basis
from fishref.output import style
from fishref.output.sheet import Sheet

_YEARS_NAMED = 6


def draw(sheet: Sheet) -> style.Figures:
    figure, (by_age, by_year) = style.panels(sheet, "maturity at age", columns=2)
    ogives, season = sheet.tables["ogives"], sheet.plotted(Plotted).season
    step = -(-len(ogives) // _YEARS_NAMED)
    for index, record in enumerate(ogives):
        year = record.get("year")
        colour = colormaps["viridis"](0.9 * index / max(len(ogives) - 1, 1))
        shares = np.array([v for name, v in record.items() if name[0].isdigit()], dtype=float)
        by_age.plot(
            shares, color=colour, linewidth=1.2, label="" if index % step else year_basis(year)
        )
        seen = (
            style.column(sheet, "observed", n, year=year, season=season) for n in ("age", "mature")
        )
        by_age.plot(*seen, ".", color=colour, markersize=3, alpha=0.7)
        row = sheet.rows["a50", year_basis(year)]
        if row.value is not None:
            by_year.plot(year or 0, row.value, "o", color=colour)
        if row.lower is not None and row.upper is not None:
            by_year.plot([year or 0] * 2, [row.lower, row.upper], color=colour)
    by_age.plot([], [], ".", color=style.GREY, label="Observed")
    style.label(by_age, "Age (years)", "Share mature" + (f" in {season}" if season else ""))
    style.label(by_year, "Year", "Age at 50% mature", years=True, from_zero=False)
    if "year" not in ogives[0]:
        by_year.set(xticks=[], xlabel="The one sample")
    style.legend(figure, [by_age], columns=7)
    yield "ogives", figure
