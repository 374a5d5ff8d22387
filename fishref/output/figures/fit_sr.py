"""The figures of `fit-sr`."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from fishref.engine import curves
from fishref.engine.arrays import quantile
from fishref.output.figures import style
from fishref.output.views.sheet import Sheet
from fishref.output.wording import basis_name


def draw(sheet: Sheet) -> Iterator[tuple[str, Figure]]:
    yield "curves", _curves(sheet)
    yield "residuals", _residuals(sheet)


def _curves(sheet: Sheet) -> Figure:
    fits, level = sheet.sketch["curves"], sheet.sketch["level"]
    rows, columns = (2, 2) if len(fits) == 4 else (1, len(fits))
    figure, axes = style.panels(sheet, "stock and recruitment", rows, columns, sharey=True)
    for index, (each, (model, curve)) in enumerate(zip(axes, fits.items(), strict=True)):
        ssb = np.linspace(1e-6, 1, 200) * style.scatter_pairs(sheet, each)
        lines = curves.recruits(curve, ssb[:, None])
        each.plot(ssb, lines[:, 0], color=style.BLUE, label="Median curve")
        if lines.shape[1] > 1:
            low, high = [quantile(lines[:, 1:], (1 + side * level) / 2) for side in (-1, 1)]
            each.fill_between(
                ssb,
                low,
                high,
                color=style.BLUE,
                alpha=0.18,
                linewidth=0,
                label=f"{100 * level:g}% interval of the curve",
            )
        weight = sheet.value("weight", model)
        facts = [f"weight {weight:.2f}"] if weight is not None and len(fits) > 1 else []
        each.set_title(
            ", ".join([basis_name(model), *facts, *["at a bound"] * int(curve.at_bound[0])])
        )
        if index % columns:
            each.set_ylabel("")
    style.legend(figure, axes, columns=4)
    return figure


def _residuals(sheet: Sheet) -> Figure:
    figure, (by_year, by_ssb) = style.panels(sheet, "residuals", columns=2, sharey=True)
    years, ssb = (style.column(sheet, "years", name, use="used") for name in ("year", "ssb"))
    for index, model in enumerate(sheet.sketch["curves"]):
        residuals = style.column(sheet, "years", f"residual_{model.replace('-', '_')}", use="used")
        marks: dict[str, Any] = {
            "color": style.COLOURS[index],
            "marker": style.MARKERS[index],
            "markersize": 3.5,
            "alpha": 0.75,
        }
        by_year.plot(years, residuals, linewidth=0.6, label=basis_name(model), **marks)
        by_ssb.plot(ssb, residuals, linestyle="", **marks)
    for year in sheet.sketch["excluded"].years:
        by_year.axvline(year, color=style.GREY, linestyle=":", label="Excluded year")
    for axes in (by_year, by_ssb):
        axes.axhline(0, color=style.INK, linewidth=0.8)
    normal = sheet.sketch["errors"] == "normal"
    name = (
        style.with_unit(sheet, "Observed - fitted", "<recruits>")
        if normal
        else "ln(observed / fitted recruits)"
    )
    style.label(by_year, "Spawning year", name, years=True, from_zero=False)
    style.label(by_ssb, style.with_unit(sheet, "Spawners", "<ssb>"), "", from_zero=False)
    style.legend(figure, [by_year], columns=5)
    return figure
