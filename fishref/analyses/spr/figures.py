"""The figures of `spr`."""

from typing import Any

from matplotlib.figure import Figure

from fishref.output import style
from fishref.output.marks import mark_points
from fishref.output.sheet import Sheet
from fishref.output.wording import figure as rounded


def draw(sheet: Sheet) -> style.Figures:
    yield "curves", _curves(sheet)
    if "years" in sheet.tables:
        yield "years", _years(sheet)


def _curves(sheet: Sheet) -> Figure:
    figure, axes = style.panels(sheet, "per recruit", columns=2)
    labels = {"spr_percent": "SPR (% of unfished)", "ypr": style.with_unit(sheet, "Yield", "<ypr>")}
    for each, (quantity, text) in zip(axes, labels.items(), strict=True):
        each.plot(*(style.column(sheet, "curve", c) for c in ("f", quantity)), color=style.GREY)
        style.label(each, style.F_AXIS, text)
        found = {p: (sheet.value(p), sheet.value(quantity, p)) for p in sheet.bases(quantity)}
        marks = [
            (f"{sheet.label(point)} {rounded(f)}", f, height)
            for point, (f, height) in found.items()
            if f is not None and height is not None
        ]
        mark_points(each, marks)
    style.legend(figure, axes, columns=4)
    return figure


def _years(sheet: Sheet) -> Figure:
    figure, (top, bottom) = style.panels(
        sheet, "points from each year's own vectors", rows=2, sharex=True
    )
    years = style.column(sheet, "years", "year")
    names = [name for name in sheet.tables["years"][0] if name.startswith("f_")]
    for index, name in enumerate(names):
        line: dict[str, Any] = style.line_style(index) | {"marker": ".", "markersize": 3}
        top.plot(years, style.column(sheet, "years", name), label=sheet.label(name), **line)
    top.plot(
        years, style.column(sheet, "years", "f"), color=style.INK, linewidth=2, label="F that year"
    )
    bottom.plot(
        years, style.column(sheet, "years", "spr0"), color=style.INK, marker=".", markersize=3
    )
    style.label(top, "", "F (per year)", years=True)
    style.label(bottom, "Year", style.with_unit(sheet, "SPR(0)", "<spr>"), years=True)
    style.legend(figure, [top], columns=4)
    return figure
