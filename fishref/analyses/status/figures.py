"""The figures of `status`."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishref.analyses.common.history_figure import draw_history, levels
from fishref.analyses.status.calculation import Cloud, Facts, Plotted
from fishref.analyses.status.ensemble import EnsembleFacts
from fishref.engine.arrays import FloatArray
from fishref.management import framework_named
from fishref.management.framework import SHARE, SSB, F, Framework
from fishref.output import style
from fishref.output.marks import label_points, label_years
from fishref.output.sheet import Sheet
from fishref.results.point import AGREED
from fishref.results.quantity import Glossary

_FAR = 5.0  # the greatest ratio on the plot of all stocks
_MOST_DOTS = 2000
_YELLOW = "#F0E442"  # of the same colour-blind-safe palette


def draw(sheet: Sheet) -> style.Figures:
    if isinstance(sheet.extras.facts, EnsembleFacts):
        yield from _kobe_of_ensemble(sheet)
        return
    facts, plotted = sheet.facts(Facts), sheet.plotted(Plotted)
    framework = framework_named(facts.framework)
    of_ssb = _values(sheet, framework, framework.ssb_zones.edges)
    same_scale = framework.salmon == plotted.history.salmon
    rates = _with_agreed(
        sheet, framework, framework.f_zones.edges, SHARE if framework.salmon else F
    )
    of_f = _values(sheet, framework, rates if same_scale else [])
    marked = _values(
        sheet, framework, _with_agreed(sheet, framework, framework.ssb_zones.edges, SSB)
    )
    figures = {
        "history": draw_history(sheet, plotted.history, of_f, marked, plotted.bands),
        "kobe": _kobe(sheet, framework, plotted.cloud),
        "rule": _rule(sheet, facts, plotted, of_ssb),
        "profiles": _profiles(sheet, of_ssb),
    }
    yield from ((name, figure) for name, figure in figures.items() if figure)


def _with_agreed(sheet: Sheet, framework: Framework, edges: Sequence[str], unit: str) -> list[str]:
    """The points that bound the zones, and any others of their unit that are agreed."""
    return [
        name
        for name in dict.fromkeys([*edges, *framework.derivations])
        if name in edges
        or (
            framework.quantities[name].unit == unit
            and sheet.rows[name, framework.name].note.startswith(AGREED)
        )
    ]


def _label(sheet: Sheet, framework: Framework, name: str) -> str:
    doubted = sheet.rows[name, framework.name].status == "at-bound"
    return framework.label(name) + " (in doubt)" * doubted


def _values(sheet: Sheet, framework: Framework, names: Sequence[str]) -> dict[str, float]:
    found = {_label(sheet, framework, name): sheet.value(name, framework.name) for name in names}
    return {label: value for label, value in found.items() if value is not None}


def _quadrants(axes: Axes, across: FloatArray, up: FloatArray, x: str, y: str) -> None:
    right, top = (1.1 * max(float(values.max()), 1.5) for values in (across, up))
    colours = [[_YELLOW, style.GREEN], [style.RED, style.ORANGE]]
    for row, (low, high) in zip(colours, ((0, 1), (1, top)), strict=True):
        for colour, ends in zip(row, ([0.0, 1.0], [1.0, right]), strict=True):
            axes.fill_between(
                ends, low, high, **style.shade(colour, 0.3 if colour == style.RED else 0.16)
            )
    axes.axvline(1, **style.thin(style.GREY))
    axes.axhline(1, **style.thin(style.GREY))
    axes.set(xlim=(0, right), ylim=(0, top))
    style.label(axes, x, y)


def _dots(cloud: Cloud | None) -> FloatArray:
    """The two ratios of the draws that are shown, which are taken evenly by weight if many."""
    if cloud is None:
        return np.zeros((2, 0))
    dots = np.array([cloud.ssb_ratio, cloud.f_ratio])
    if len(cloud.weights) > _MOST_DOTS or np.ptp(cloud.weights) > 0:
        steps = (np.arange(_MOST_DOTS) + 0.5) / _MOST_DOTS * cloud.weights.sum()
        dots = dots[:, np.searchsorted(np.cumsum(cloud.weights), steps)]
    return dots[:, np.isfinite(dots).all(axis=0)]


def _draw_cloud(axes: Axes, dots: FloatArray, text: str) -> None:
    if dots.size:
        size, alpha = (2.5, 0.35) if np.unique(dots, axis=1).shape[1] > 100 else (6, 0.8)
        axes.plot(*dots, label=text, zorder=1.5, **style.dots(style.SKY, size, alpha))


def _kobe_of_ensemble(sheet: Sheet) -> style.Figures:
    facts, dots = sheet.facts(EnsembleFacts), _dots(sheet.plotted(Cloud))
    framework = framework_named(facts.framework)
    rows = [sheet.rows[name, framework.name] for name in ("ssb_ratio", "f_ratio")]
    across, up = (row.value for row in rows)
    if across is None or up is None:
        return
    figure, (axes,) = style.panels(sheet, "Kobe plot")
    subjects = ("Escapement", "Harvest rate") if framework.salmon else ("SSB", "F")
    x, y = (
        f"{subject} / {framework.label(point)}" + " (in doubt)" * (row.status == "at-bound")
        for subject, point, row in zip(subjects, framework.kobe, rows, strict=True)
    )
    _quadrants(axes, dots[0], dots[1], x, y)
    _draw_cloud(axes, dots, f"The members' draws of {facts.year}, by weight")
    axes.plot(across, up, "+", label="Medians", color=style.INK, markersize=14)
    style.legend(figure, [axes])
    yield "kobe", figure


def _kobe(sheet: Sheet, framework: Framework, cloud: Cloud | None) -> Figure | None:
    (of_ssb, of_f), rate = framework.kobe, "u" if framework.salmon else "f"
    names = "year", f"ssb_over_{of_ssb}", f"{rate}_over_{of_f}"
    columns = np.array([style.column(sheet, "years", name) for name in names])
    years, across, up = columns[:, np.isfinite(columns).all(axis=0)]
    if not len(years):
        return None
    figure, (axes,) = style.panels(sheet, "Kobe plot")
    subjects = ("Escapement", "Harvest rate") if framework.salmon else ("SSB", "F")
    x, y = (
        f"{s} / {_label(sheet, framework, p)}"
        for s, p in zip(subjects, framework.kobe, strict=True)
    )
    dots, current = _dots(cloud), sheet.facts(Facts).standing.ssb
    _quadrants(axes, np.append(across, dots[0]), np.append(up, dots[1]), x, y)
    text = f"Draws, with SSB {current.when}" if current else "Draws"
    unknown = cloud and sheet.rows["p_kobe_red", framework.name].status == "skipped"
    _draw_cloud(axes, dots, text + " (the joint error of SSB and F is not known)" * bool(unknown))
    axes.plot(across, up, "o-", color=style.INK, markersize=2.5, linewidth=0.7)
    # Neither moves, since its place is the finding. The first is a ring, so both always show.
    ring: dict[str, Any] = {"markerfacecolor": "none", "markeredgewidth": 1.8, "markersize": 14}
    looks = {0: style.marker_style(0) | ring}
    looks[len(years) - 1] = style.marker_style(1) | {"markersize": 8}
    for i, look in looks.items():
        axes.plot(across[i], up[i], label=f"{years[i]:.0f}", zorder=4, clip_on=False, **look)
    label_years(axes, years, across, up, most=25)
    style.legend(figure, [axes])
    return figure


def _rule(sheet: Sheet, facts: Facts, plotted: Plotted, of_ssb: dict[str, float]) -> Figure | None:
    if not plotted.rule:
        return None
    figure, (axes,) = style.panels(sheet, "harvest rule")
    for index, (text, f) in enumerate(plotted.rule.items()):
        axes.plot(plotted.axis, f, label=text, color=style.INK, linestyle=style.DASHES[index])
    levels(axes, of_ssb, upright=True)
    if (ssb := facts.standing.ssb) and (last := facts.standing.f):
        text = f"SSB {ssb.when}, F {last.when}"
        axes.plot(ssb.value, last.value, label=text, **style.dots(style.RED, 8))
    axes.set_xlim(0, plotted.axis[-1])
    axes.margins(y=0.15)
    style.label(axes, style.with_unit(sheet, "SSB", "<ssb>"), style.F_AXIS)
    style.legend(figure, [axes])
    return figure


def _profiles(sheet: Sheet, goal: dict[str, float]) -> Figure | None:
    if not sheet.records("profiles"):
        return None
    figure, panels = style.panels(sheet, "yield and overfishing profiles", rows=2, sharex=True)
    spawners = style.column(sheet, "profiles", "escapement")
    kinds = {"optimal_yield": "Chance of that much yield", "overfishing": "Chance of overfishing"}
    for axes, (kind, text) in zip(panels, kinds.items(), strict=True):
        for index, q in enumerate((90, 80, 70)):
            chance = style.column(sheet, "profiles", f"{kind}_{q}")
            axes.plot(spawners, chance, label=f"{q}% of MSY", **style.line_style(index))
        if len(goal) == 2:
            low, high = goal.values()
            axes.axvspan(low, high, label="Escapement goal", **style.shade(style.GREY, 0.18))
        axes.set(xlim=(0, spawners[-1]), ylim=(0, 1.03))
        across = style.with_unit(sheet, "Escapement", "<ssb>") if axes is panels[-1] else ""
        style.label(axes, across, text)
    style.legend(figure, panels, columns=4)
    return figure


def draw_all(sheets: list[Sheet]) -> style.Figures:
    """One Kobe plot, with each stock's last year."""
    named = {sheet.stock: (sheet, sheet.facts(Facts).framework) for sheet in sheets}
    places = {
        stock: [sheet.value(name, basis) for name in ("ssb_ratio", "f_ratio")]
        for stock, (sheet, basis) in named.items()
    }
    places = {stock: place for stock, place in places.items() if None not in place}
    if not places:
        return
    across, up = np.array(list(places.values()), dtype=float).T
    figure, (axes,) = style.panels(Sheet(f"{len(places)} stocks", Glossary()), "Kobe plot")
    figure.set_size_inches(9, 7)
    frameworks = [framework_named(name) for name in dict.fromkeys(named[s][1] for s in places)]
    x, y = (" or ".join(dict.fromkeys(f.label(f.kobe[i]) for f in frameworks)) for i in (0, 1))
    far, across, up = np.maximum(across, up) > _FAR, np.minimum(across, _FAR), np.minimum(up, _FAR)
    _quadrants(axes, across, up, f"SSB / {x}", f"F / {y}")
    axes.plot(across[~far], up[~far], clip_on=False, **style.dots(style.INK, 4, 0.7))
    if far.any():
        text = f"A ratio over {_FAR:g}, drawn at {_FAR:g}"
        axes.plot(across[far], up[far], "x", color=style.INK, label=text, clip_on=False)
    label_points(axes, zip(map(style.plain, places), across, up, strict=True))
    style.legend(figure, [axes])
    yield "kobe", figure
