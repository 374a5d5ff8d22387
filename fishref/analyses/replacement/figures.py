"""The figures of `replacement`, after those of Shelton and Morgan 1993."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from fishref.analyses.common.figures import scatter_pairs
from fishref.analyses.replacement.calculation import SHARES
from fishref.analyses.replacement.view import VECTORS
from fishref.engine.arrays import quantile
from fishref.output import style
from fishref.output.marks import shade_years
from fishref.output.sheet import Sheet
from fishref.output.wording import figure as rounded
from fishref.stock.series import Series

_COLOURS = {
    "annual": style.RED,
    "average": style.BLUE,
    "unfished": style.GREEN,
    "cohort": style.PURPLE,
}


def draw(sheet: Sheet) -> style.Figures:
    if sheet.get("n"):
        yield "recruitment", _recruitment(sheet)
    if "years" in sheet.tables:
        yield "years", _years(sheet, "", style.with_unit(sheet, "Recruits", "<recruits>"))
        per_spawner = style.with_unit(sheet, "Recruits per spawner", "<recruits/ssb>")
        yield "per-spawner", _years(sheet, "_per_spawner", per_spawner)
    if sheet.value("knife_edge_ssb_ratio") is not None:
        yield "ssb", _ssb(sheet)


def _recruitment(sheet: Sheet) -> Figure:
    figure, (axes,) = style.panels(sheet, "recruits against replacement")
    series = sheet.plotted(Series)
    ends, pairs = np.array([0, scatter_pairs(sheet, axes, series)]), series.select(series.used)
    for (name, share), index in zip(SHARES.items(), (2, 0, 3), strict=True):
        survival = quantile(pairs.recruits / pairs.ssb, share)
        text = sheet.label(name) + ("" if (f := sheet.value(name)) is None else f" {rounded(f)}")
        axes.plot(ends, survival * ends, label=text, **style.line_style(index))
    ssb, recruits, needed = (
        style.column(sheet, "years", name, use="used")
        for name in ("ssb", "recruits", "annual_replacement")
    )
    if not np.isnan(needed).all():
        axes.plot(ssb, needed, "_", color=style.RED, label="That year's replacement")
        short = recruits < needed
        axes.vlines(
            ssb[short], recruits[short], needed[short], style.RED, linewidth=0.7, label="Shortfall"
        )
        axes.set_ylim(
            top=max(axes.get_ylim()[1], min(np.nanmax(needed) * 1.05, 2 * recruits.max()))
        )
    style.legend(figure, [axes])
    return figure


def _years(sheet: Sheet, suffix: str, text: str) -> Figure:
    figure, (axes,) = style.panels(sheet, f"recruits{suffix.replace('_', ' ')} and replacement")
    years, recruits = (style.column(sheet, "years", name) for name in ("year", f"recruits{suffix}"))
    levels = {b: style.column(sheet, "years", f"{b}_replacement{suffix}") for b in VECTORS}
    levels = {basis: level for basis, level in levels.items() if not np.isnan(level).all()}
    excluded = np.array([record["use"] == "excluded" for record in sheet.tables["years"]])
    judge = next(iter(levels), None)
    if judge:
        short = years[(recruits < levels[judge]) & ~excluded]
        shade_years(axes, short, f"Below replacement at {VECTORS[judge]}", style.RED, 0.12)
    for index, (basis, level) in enumerate(levels.items()):
        line = style.line_style(index) | style.thin(_COLOURS[basis], 1.8 if basis == judge else 1.1)
        axes.plot(years, level, label=f"Replacement at {VECTORS[basis]}", **line)
    axes.plot(years, recruits, "o-", color=style.INK, markersize=3.5, linewidth=1, label="Observed")
    if excluded.any():
        crosses: dict[str, Any] = style.dots(style.GREY, 9) | {"marker": "x"}
        axes.plot(years[excluded], recruits[excluded], label="Excluded", **crosses)
    style.log_scale(axes)
    style.label(axes, "Spawning year", text, years=True, from_zero=False)
    style.legend(figure, [axes], columns=2)
    return figure


def _ssb(sheet: Sheet) -> Figure:
    figure, (axes,) = style.panels(sheet, "two measures of SSB")
    row, years = sheet.rows["knife_edge_ssb_ratio", ""], style.column(sheet, "years", "year")
    for index, (name, text) in enumerate(
        {"ssb": "SSB", "ssb_from_age": f"Biomass {row.note}"}.items()
    ):
        axes.plot(years, style.column(sheet, "years", name), label=text, **style.line_style(index))
    style.label(axes, "Year", style.with_unit(sheet, "Spawners", "<ssb>"), years=True)
    style.legend(figure, [axes])
    return figure
