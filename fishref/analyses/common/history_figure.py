"""The figure of a stock's history, with any reference points marked."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishref.modelling.history import History
from fishref.output import style
from fishref.output.sheet import Sheet
from fishref.output.wording import in_full


def draw_history(
    sheet: Sheet,
    history: History,
    f_points: Mapping[str, float] = {},
    ssb_points: Mapping[str, float] = {},
) -> Figure | None:
    """Catch, recruitment, F and SSB, as far as the stock has them for more than a year."""
    fishing = "Harvest rate" if history.salmon else "F (per year)"
    spawners = style.with_unit(sheet, "Spawners" if history.salmon else "SSB", "<ssb>")
    every = [
        (style.with_unit(sheet, "Catch", "<catch>"), history.catch, None),
        (style.with_unit(sheet, "Recruits", "<recruits>"), history.recruits, None),
        (fishing, history.f, f_points),
        (spawners, history.ssb, ssb_points),
    ]
    shown = [each for each in every if np.isfinite(each[1]).sum() > 1]
    if not shown:
        return None
    shape = (2, 2) if len(shown) == 4 else (len(shown), 1)
    figure, panels = style.panels(sheet, "history", *shape, sharex=True)
    lines = 0
    for axes, (text, values, points) in zip(panels, shown, strict=True):
        known = np.isfinite(values)
        if points is None:
            ends = np.zeros(known.sum()), values[known]
            width = float(np.clip(170 * (3 - shape[1]) / len(history.years), 0.5, 9))
            axes.vlines(history.years[known], *ends, color=style.SKY, linewidth=width)
        else:
            axes.plot(history.years[known], values[known], color=style.INK, linewidth=1.4)
            lines += levels(axes, points, lines)
        style.label(axes, "Year" if axes in panels[-shape[1] :] else "", text, years=True)
    style.legend(figure, panels, columns=3)
    return figure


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
