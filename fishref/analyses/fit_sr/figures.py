"""The figures of `fit-sr`."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from fishref.analyses.common.figures import scatter_pairs
from fishref.analyses.fit_sr.calculation import Plotted
from fishref.engine import curves
from fishref.engine.arrays import quantile
from fishref.output import style
from fishref.output.sheet import Sheet
from fishref.output.wording import basis_name


def draw(sheet: Sheet) -> style.Figures:
    yield "curves", _curves(sheet)
    yield "residuals", _residuals(sheet)


def _curves(sheet: Sheet) -> Figure:
    plotted, level = sheet.plotted(Plotted), sheet.extras.level or 0.0
    fits = plotted.fits
    rows, columns = (2, 2) if len(fits) == 4 else (1, len(fits))
    figure, axes = style.panels(sheet, "stock and recruitment", rows, columns, sharey=True)
    for index, (each, (model, fit)) in enumerate(zip(axes, fits.items(), strict=True)):
        ssb = np.linspace(1e-6, 1, 200) * scatter_pairs(
            sheet, each, plotted.series, 24 // len(fits)
        )
        lines = curves.recruits(fit.draws, ssb[:, None])
        each.plot(ssb, curves.recruits(fit.best, ssb), color=style.BLUE, label="Median curve")
        if plotted.stated:
            stated = quantile(curves.recruits(plotted.stated, ssb[:, None]), 0.5)
            each.plot(ssb, stated, label="Stated curve", **style.line_style(1))
        if lines.size:
            low, high = [quantile(lines, (1 + side * level) / 2) for side in (-1, 1)]
            name = f"{100 * level:g}% interval of the curve"
            each.fill_between(ssb, low, high, label=name, **style.shade(style.BLUE, 0.18))
        weight = sheet.value("weight", model)
        facts = [f"weight {weight:.2f}"] if weight is not None and len(fits) > 1 else []
        if fit.best.at_bound:
            facts.append("not identified")
        each.set_title(", ".join([basis_name(model), *facts]))
        if index % columns:
            each.set_ylabel("")
    style.legend(figure, axes, columns=4)
    return figure


def _residuals(sheet: Sheet) -> Figure:
    plotted = sheet.plotted(Plotted)
    figure, (by_year, by_ssb) = style.panels(sheet, "residuals", columns=2, sharey=True)
    years, ssb = (style.column(sheet, "years", name, use="used") for name in ("year", "ssb"))
    for index, model in enumerate(plotted.fits):
        residuals = style.column(sheet, "years", f"residual_{model.replace('-', '_')}", use="used")
        marks: dict[str, Any] = {
            "color": style.COLOURS[index],
            "marker": style.MARKERS[index],
            "markersize": 3.5,
            "alpha": 0.75,
        }
        by_year.plot(years, residuals, linewidth=0.6, label=basis_name(model), **marks)
        by_ssb.plot(ssb, residuals, linestyle="", **marks)
    for year in plotted.series.left_out.years:
        by_year.axvline(year, color=style.GREY, linestyle=":", label="Excluded year")
    for axes in (by_year, by_ssb):
        axes.axhline(0, color=style.INK, linewidth=0.8)
    normal = plotted.errors == "normal"
    name = "ln(observed / fitted recruits)"
    if normal:
        name = style.with_unit(sheet, "Observed - fitted", "<recruits>")
    style.label(by_year, "Spawning year", name, years=True, from_zero=False)
    style.label(by_ssb, style.with_unit(sheet, "Spawners", "<ssb>"), "", from_zero=False)
    style.legend(figure, [by_year], columns=5)
    return figure
