"""The figure of a stock's history, with any reference points marked."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishref.engine.arrays import FloatArray, IntArray
from fishref.modelling.bands import Bands
from fishref.modelling.history import History
from fishref.output import style
from fishref.output.sheet import Sheet
from fishref.output.wording import in_full

_BAND = "The assessment's 95% interval"
_MISFIT = "Its stated intervals do not fit, and are left out"
_TALLEST = 2.0  # how far an interval may stretch the axis, as a multiple of the highest estimate


def draw_history(
    sheet: Sheet,
    history: History,
    f_points: Mapping[str, float] = {},
    ssb_points: Mapping[str, float] = {},
    bands: Bands | None = None,
) -> Figure | None:
    """Catch, recruitment, F and SSB, as far as the stock has them for more than a year."""
    fishing = "Harvest rate" if history.salmon else "F (per year)"
    spawners = style.with_unit(sheet, "Spawners" if history.salmon else "SSB", "<ssb>")
    every = [
        ("catch", style.with_unit(sheet, "Catch", "<catch>"), None),
        ("recruits", style.with_unit(sheet, "Recruits", "<recruits>"), None),
        ("f", fishing, f_points),
        ("ssb", spawners, ssb_points),
    ]
    shown = [each for each in every if np.isfinite(getattr(history, each[0])).sum() > 1]
    if not shown:
        return None
    shape = (2, 2) if len(shown) == 4 else (len(shown), 1)
    figure, panels = style.panels(sheet, "history", *shape, sharex=True)
    lines, bands = 0, bands or Bands()
    for axes, (name, text, points) in zip(panels, shown, strict=True):
        values = getattr(history, name)
        known = np.isfinite(values)
        if points is None:
            ends = np.zeros(known.sum()), values[known]
            width = float(np.clip(170 * (3 - shape[1]) / len(history.years), 0.5, 9))
            axes.vlines(history.years[known], *ends, color=style.SKY, linewidth=width)
        else:
            axes.plot(history.years[known], values[known], color=style.INK, linewidth=1.4)
            lines += levels(axes, points, lines)
        if name in bands.ends:
            _intervals(axes, history.years, bands.ends[name], on_bars=points is None)
        elif name in bands.misfits:
            axes.set_title(_MISFIT, fontsize=8, color=style.RED)
        style.label(axes, "Year" if axes in panels[-shape[1] :] else "", text, years=True)
    style.legend(figure, panels, columns=3)
    return figure


def _intervals(axes: Axes, years: IntArray, ends: FloatArray, on_bars: bool) -> None:
    """A band along a line, or whiskers on bars and where only a few years have one."""
    highest, known = axes.dataLim.ymax, np.isfinite(ends).all(axis=0)
    if on_bars or known.sum() < 3:
        look = style.thin(style.SLATE, 0.7 if on_bars else 2.0)
        axes.vlines(years[known], *ends[:, known], label="" if on_bars else _BAND, **look)
    else:
        axes.fill_between(years, *ends, label=_BAND, **style.shade(style.GREY, 0.3))
    if axes.dataLim.ymax > _TALLEST * highest > 0:
        axes.set_ylim(top=_TALLEST * highest)


def levels(
    axes: Axes,
    points: Mapping[str, float],
    first: int = 0,
    upright: bool = False,
    grey: bool = False,
) -> int:
    """A line for each level, and how many there are. Points of one value share a line."""
    names: dict[str, list[str]] = {}
    for name, value in points.items():
        names.setdefault(in_full(value), []).append(name)
    for index, (value_text, own) in enumerate(names.items(), first):
        line = {"color": style.COLOURS[index % 6], "linestyle": style.DASHES[1 + index % 5]}
        line |= {"color": style.SLATE} if grey else {}
        draw = axes.axvline if upright else axes.axhline
        draw(points[own[0]], label=f"{' = '.join(own)} {value_text}", linewidth=1.2, **line)
    return len(names)
