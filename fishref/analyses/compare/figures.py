"""The figures of `compare`, after Mace and Sissenwine 1993 and Myers, Mertz and Fowlow 1995."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishref.analyses.compare.limits import Plotted
from fishref.analyses.flim.figures import SLOPE_AXIS, draw_contours
from fishref.analyses.flim.view import SLOPES
from fishref.engine.arrays import FloatArray, median
from fishref.engine.myers import Fishery
from fishref.output import style
from fishref.output.sheet import Sheet

_PERCENT = "replacement_spr_percent"
_MOST_GROUPS = 40


def draw(sheet: Sheet) -> style.Figures:
    percent, weight = _column(sheet, _PERCENT), _column(sheet, "max_weight")
    if "cumulative" in sheet.tables:
        yield "distribution", _distribution(sheet)
    if sheet.get(_PERCENT, "all"):
        yield "groups", _by_group(sheet, _PERCENT, "group", "Replacement SPR (% of unfished)")
    if np.isfinite(percent + weight).any():
        figure, (axes,) = style.panels(sheet, "replacement and body size")
        _scatter(
            sheet, axes, weight, percent, "Maximum weight (kg)", "Replacement SPR (% of unfished)"
        )
        style.legend(figure, [axes], columns=4)
        yield "life-history", figure
    if sheet.get("slope_ratio", "all"):
        figure, (axes,) = style.panels(sheet, "two estimates of the slope")
        slopes = _column(sheet, "slope_median"), _column(sheet, "slope_ricker")
        texts = "Median slope (spawners per spawner)", "Ricker slope (spawners per spawner)"
        _scatter(sheet, axes, *slopes, *texts, equal="Equal")
        style.legend(figure, [axes], columns=4)
        yield "slopes", figure
    if sheet.get("slope_ricker", "all"):
        text = f"Ricker: {SLOPE_AXIS.lower()}"
        yield "species", _by_group(sheet, "slope_ricker", "species", text)
        yield from _contours(sheet)
    if bases := [b for b in sheet.plotted(Plotted).limits if sheet.get(f"f_over_flim_{b}", "all")]:
        figure, panels = style.panels(
            sheet, "highest F against its limit", columns=len(bases), sharey=True
        )
        for each, basis in zip(panels, bases, strict=True):
            texts = (
                f"Flim by the {SLOPES[basis]} (per year)",
                ("Highest F (per year)" if each is panels[0] else ""),
            )
            limits, highest = sheet.plotted(Plotted).limits[basis], _column(sheet, "max_f_observed")
            _scatter(sheet, each, limits, highest, *texts, equal="At the limit")
        style.legend(figure, panels, columns=4)
        yield "limits", figure


def _column(sheet: Sheet, name: str) -> FloatArray:
    return np.array([record.get(name) for record in sheet.tables["stocks"]], dtype=float)


def _texts(sheet: Sheet, name: str) -> FloatArray:
    return np.array([record[name] for record in sheet.tables["stocks"]])


def _scatter(
    sheet: Sheet,
    axes: Axes,
    x: FloatArray,
    y: FloatArray,
    x_text: str,
    y_text: str,
    equal: str = "",
) -> None:
    groups, shown = _texts(sheet, "group"), (x > 0) & (y > 0)
    for index, group in enumerate(sorted(set(groups[shown]))):
        own, name = shown & (groups == group), style.plain(group) or "No group"
        marks: dict[str, Any] = style.marker_style(index) | {"markersize": 4.5, "alpha": 0.8}
        axes.plot(x[own], y[own], label=name if any(groups) else "A stock", **marks)
    if equal and shown.any():
        ends = [min(x[shown].min(), y[shown].min()), max(x[shown].max(), y[shown].max())]
        axes.plot(ends, ends, ":", color=style.GREY, label=equal)
    style.label(axes, x_text, y_text, from_zero=False)
    style.log_scale(axes, "xy")


def _distribution(sheet: Sheet) -> Figure:
    figure, (counts, shares) = style.panels(sheet, "%SPR across stocks", columns=2, sharex=True)
    for index, name in enumerate(dict.fromkeys(r["quantity"] for r in sheet.tables["cumulative"])):
        values, share = (
            style.column(sheet, "cumulative", c, quantity=name) for c in ("value", "share")
        )
        line = style.line_style(index)
        counts.hist(
            values, list(range(0, int(values.max()) + 6, 5)), histtype="step", linewidth=1.4, **line
        )
        shares.step([0, *values], [0, *share], where="post", label=sheet.label(name), **line)
    style.label(counts, "SPR (% of unfished)", "Stocks")
    counts.locator_params(axis="y", integer=True)
    style.label(shares, "SPR (% of unfished)", "Share of stocks at or below")
    style.legend(figure, [shares])
    return figure


def _by_group(sheet: Sheet, quantity: str, key: str, text: str) -> Figure:
    values, labels = _column(sheet, quantity), _texts(sheet, key)
    names = {"all", *labels}
    means = [r for r in sheet.records("groups", quantity=quantity) if r["basis"] in names]
    means = sorted(
        sorted(means, key=lambda r: -r["n"])[:_MOST_GROUPS],
        key=lambda r: (r["basis"] != "all", r["mean"]),
    )
    figure, (axes,) = style.panels(sheet, f"by {key}")
    figure.set_figheight(2.2 + 0.25 * len(means))
    for place, record in enumerate(means):
        own = values[((labels == record["basis"]) | (record["basis"] == "all")) & (values > 0)]
        axes.plot(own, [place] * len(own), "|", color=style.GREY, label="A stock")
        axes.plot(
            record["mean"], place, "o", color=style.BLUE, label="Mean, with two standard errors"
        )
        if record["n"] > 2:
            axes.plot([record["lower"], record["upper"]], [place] * 2, color=style.BLUE)
    style.label(axes, text, "", from_zero=False)
    if key == "species":
        style.log_scale(axes, "x")
    style.name_rows(axes, [f"{style.plain(r['basis'])} ({r['n']})" for r in means])
    style.legend(figure, [axes])
    return figure


def _contours(sheet: Sheet) -> style.Figures:
    slope, mortality = _column(sheet, "slope_ricker"), _column(sheet, "natural_mortality")
    years = np.maximum(_column(sheet, "age_at_maturity") - _column(sheet, "age_at_recruitment"), 0)
    shown = (slope > 0) & (years >= 0) & (mortality > 0)
    if not shown.any():
        return
    form = "published" if sheet.plotted(Plotted).method == "published" else "corrected"
    usual = median(mortality[shown])
    figure, (axes,) = style.panels(sheet, f"lines of equal {form} limit (F per year)")
    draw_contours(axes, Fishery(usual, 1.0, False), form, years[shown].max(), slope[shown].tolist())
    name = "A stock, by its Ricker slope"
    axes.plot(years[shown], slope[shown], label=name, **style.dots(style.BLUE, 4.5, 0.7))
    axes.set(ylabel=SLOPE_AXIS, title=f"For the median M, {usual:.2g}, and harvest after spawning")
    style.legend(figure, [axes])
    yield "contours", figure
