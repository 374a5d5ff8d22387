"""The figures of `flim`, after Figures 1 and 4 to 6 of Myers, Mertz and Fowlow 1995."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishref.analyses.common.figures import mark_current_f, scatter_pairs
from fishref.analyses.flim.calculation import Facts, Plotted
from fishref.analyses.flim.view import SLOPES, headline
from fishref.engine import curves, myers, per_recruit
from fishref.engine.myers import Fishery
from fishref.output import style
from fishref.output.marks import mark_points, shade_years
from fishref.output.sheet import Sheet
from fishref.output.wording import figure as rounded
from fishref.results.observed_f import NINE_IN_TEN
from fishref.stock.series import Series

_LEVELS = [0.2, 0.3, 0.5, 0.7, 1.0, 1.5, 2.5, 4.0]
SLOPE_AXIS = "Standardised slope (spawners per spawner)"


def draw(sheet: Sheet) -> style.Figures:
    plotted = sheet.plotted(Plotted)
    unfished = next(filter(None, (slope.unfished for slope in plotted.slopes.values())), None)
    if plotted.series and unfished:
        yield "recruitment", _recruitment(sheet, plotted.series, 1 / unfished)
    if sheet.facts(Facts).semelparous:
        yield "limit", _semelparous(sheet)
    else:
        yield "limit", _limit(sheet)
    if plotted.fishery and not sheet.facts(Facts).semelparous:
        yield "contours", _contours(sheet, plotted.fishery)
    if "years" in sheet.tables:
        yield "years", _years(sheet)
    if "projection" in sheet.tables:
        yield "projection", _projection(sheet)


def _recruitment(sheet: Sheet, series: Series, replacement: float) -> Figure:
    figure, (axes,) = style.panels(sheet, "the slope at the origin")
    ssb = np.linspace(0, scatter_pairs(sheet, axes, series), 200)
    plotted, pairs = sheet.plotted(Plotted), series.select(series.used)
    for index, basis in enumerate(sheet.bases("slope")):
        slope = sheet.value("slope", basis) or 0.0
        if curve := plotted.slopes[basis].curve:
            line, name = curves.recruits(curve, ssb), "Ricker mean curve, slope"
        else:
            line, name = slope * replacement * ssb, SLOPES[basis].capitalize()
        axes.plot(ssb, line, label=f"{name} {rounded(slope)}", **style.line_style(index))
    axes.plot(ssb, replacement * ssb, ":", color=style.GREY, label="Replacement with no fishing")
    if sheet.bases("slope") != ["ricker"]:
        low = np.argsort(pairs.ssb, kind="stable")[: plotted.lowest]
        name = f"The {len(low)} lowest SSB"
        rings: dict[str, Any] = style.dots(style.RED, 8) | {"fillstyle": "none"}
        axes.plot(pairs.ssb[low], pairs.recruits[low], label=name, **rings)
    style.legend(figure, [axes])
    return figure


def _limit(sheet: Sheet) -> Figure:
    """The slope that each F needs, in the form in use, and where the stock's own slopes meet it."""
    figure, (axes,) = style.panels(sheet, "the limit")
    plotted, method, first = sheet.plotted(Plotted), sheet.facts(Facts).method, headline(sheet)
    slopes = [sheet.value("slope", basis) or 1.0 for basis in sheet.bases("slope")]
    grid = np.geomspace(1, 3 * max(2.0, *slopes), 200)
    if method == "exact" and plotted.schedule:
        limits = per_recruit.f_crash(plotted.schedule, grid)
    else:
        form = myers.published_limit if method == "published" else myers.corrected_limit
        limits = form(grid, plotted.fishery or Fishery())
    axes.plot(limits, grid, color=style.INK, label=f"Slope needed to persist ({method})")
    marks = [sheet.value("f_current") or 0.0]
    for index, (basis, slope) in enumerate(zip(sheet.bases("slope"), slopes, strict=True)):
        row, look = sheet.rows["flim", basis], style.marker_style(index)
        if row.value is None:
            axes.axhline(slope, label=f"No limit by the {SLOPES[basis]}", **style.line_style(index))
            continue
        marks.append(row.value)
        doubt = "" if row.status == "ok" else ", not identified"
        look |= {"markersize": 9 if row is first else 6, "fillstyle": "none" if doubt else "full"}
        axes.plot(
            row.value, slope, label=f"{rounded(row.value)} by the {SLOPES[basis]}{doubt}", **look
        )
        if row.lower is not None:
            axes.plot(
                [row.lower, row.upper or per_recruit.F_LIMIT], [slope] * 2, color=look["color"]
            )
    if first:
        axes.axvline(first.value or 0.0, label="The limit", **style.thin(style.GREEN, 1.2))
    mark_current_f(sheet, axes)
    axes.set_xlim(0, 1.5 * max(marks) or 1.0)
    style.label(axes, style.F_AXIS, SLOPE_AXIS, from_zero=False)
    style.log_scale(axes)
    style.legend(figure, [axes], columns=2)
    return figure


def _years(sheet: Sheet) -> Figure:
    figure, (axes,) = style.panels(sheet, "F against each year's own limit")
    bases, first = sheet.bases("slope"), headline(sheet)
    years, f = (style.column(sheet, "years", name, basis=bases[0]) for name in ("year", "f"))
    limits = {basis: style.column(sheet, "years", "flim", basis=basis) for basis in bases}
    judge = first.basis if first else bases[0]
    name = f"F above the limit by the {SLOPES[judge]}"
    shade_years(axes, years[f > limits[judge]], name, style.ORANGE, 0.2)
    # A limit far beyond any F would flatten the years that matter.
    top = max(3 * np.nanmax(f, initial=0), NINE_IN_TEN)
    for index, (basis, own) in enumerate(limits.items()):
        name = f"Limit by the {SLOPES[basis]}" + ("" if (own <= top).any() else ", off the top")
        axes.plot(years, own, label=name, **style.line_style(index))
    axes.plot(years, f, "o-", color=style.INK, markersize=3, linewidth=1.2, label="F")
    axes.set_ylim(top=min(axes.get_ylim()[1], top))
    style.label(axes, "Year", style.F_AXIS, years=True)
    style.legend(figure, [axes], columns=2)
    return figure


def draw_contours(
    axes: Axes, fishery: Fishery, form: str, most_years: float, slopes: list[float]
) -> None:
    """Lines of equal limit, over the years fished before maturity and the slope."""
    limit = {"published": myers.published_limit, "approximate": myers.approximate_limit}.get(
        form, myers.corrected_limit
    )
    low = min([1.0, *(0.7 * s for s in slopes if s > 0)])
    high = max([100.0, *(2 * s for s in slopes)])
    years, grid = np.linspace(0.05, max(most_years + 2, 6), 90), np.geomspace(low, high, 90)
    stocks = (Fishery(fishery.natural_mortality, d, fishery.before_spawning) for d in years)
    surface = np.minimum(np.stack([limit(grid, each) for each in stocks], axis=1), 2 * _LEVELS[-1])
    axes.set(yscale="log", xlim=(-0.35, years[-1]))
    lines = axes.contour(years, grid, surface, _LEVELS, colors=style.GREY, linewidths=0.8)
    axes.clabel(lines, fmt="%g", fontsize=8)
    style.label(axes, "Years fished before maturity", "", from_zero=False)
    style.log_scale(axes)


def _contours(sheet: Sheet, fishery: Fishery) -> Figure:
    figure, axes = style.panels(sheet, "lines of equal limit (F per year)", columns=3, sharey=True)
    equation = "halibut eq. 6" if fishery.before_spawning else "eq. 14"
    forms = {"published": f"Published ({equation})", "approximate": "Approximate (eq. 15)"}
    forms["corrected"] = "Corrected"
    rows = [
        row for basis in sheet.bases("slope") if (row := sheet.get("slope", basis)) and row.value
    ]
    for each, (form, title) in zip(axes, forms.items(), strict=True):
        draw_contours(
            each, fishery, form, fishery.juvenile_years, [row.value or 1.0 for row in rows]
        )
        each.set_title(title)
        for index, row in enumerate(rows):
            x = fishery.juvenile_years + 0.25 * (index - (len(rows) - 1) / 2)
            colour = style.COLOURS[index]
            name = f"This stock, {SLOPES[row.basis]}"
            each.plot(x, row.value or 1.0, label=name, **style.marker_style(index))
            if row.lower and row.upper:
                each.plot([x, x], [row.lower, row.upper], color=colour, scaley=False)
    axes[0].set_ylabel(SLOPE_AXIS)
    style.legend(figure, axes)
    return figure


def _semelparous(sheet: Sheet) -> Figure:
    figure, (axes,) = style.panels(sheet, "the greatest harvest that can last")
    slopes = {
        basis: slope for basis in sheet.bases("slope") if (slope := sheet.value("slope", basis))
    }
    grid = np.linspace(1, 1.5 * max([10.0, *slopes.values()]), 200)
    most = -np.expm1(-myers.corrected_limit(grid, Fishery()))
    axes.plot(grid, most, color=style.GREY, label="1 - 1/slope (eq. 7)")
    points = []
    for basis, slope in slopes.items():
        harvest = sheet.value("harvest_max", basis) or 0.0
        points.append((f"This stock, {SLOPES[basis]}", slope, harvest))
    style.label(axes, SLOPE_AXIS, "Share of the returns caught")
    mark_points(axes, points)
    style.legend(figure, [axes])
    return figure


def _projection(sheet: Sheet) -> Figure:
    records = sheet.tables["projection"]
    figure, (axes,) = style.panels(sheet, f"fished at F = {records[0]['f']:g}")
    for index, basis in enumerate(dict.fromkeys(record["basis"] for record in records)):
        path = style.column(sheet, "projection", "depletion", basis=basis)
        axes.plot(path, label=SLOPES[basis].capitalize(), **style.line_style(index))
    style.label(axes, "Years of fishing", "SSB (share of unfished)", years=True)
    style.legend(figure, [axes])
    return figure
