"""Placing a figure's panels from the lengths of its labels, and drawing their axes.

Matplotlib's own layout draws the figure several times over, which takes longer than all the rest.
Sizes here are in points.
"""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.transforms import Transform, offset_copy

SIZE = 9.5
"""Of the font."""

_EDGE, _TICK, _LINE, _TITLE = 8, 8, 15, 28
_GRID = "#E6E6E6"
_NARROW, _WIDE = frozenset(" .,:;'()/-iIjlft"), frozenset("mwMW%=")


def text_width(text: str, size: float = SIZE) -> float:
    """Roughly, in DejaVu Sans. Letters of East Asian scripts are square."""
    return size * sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if letter in _NARROW:
        return 0.35
    return 1.0 if letter in _WIDE or letter > "\u2e7f" else 0.64


def _shares(axes: Axes, others: list[Axes], name: str) -> bool:
    joined = getattr(axes, f"get_shared_{name}_axes")().joined
    return any(other is not axes and joined(axes, other) for other in others)


def _ticks(axis: Axis) -> dict[float, str]:
    low, high = sorted(axis.get_view_interval())
    places, slack = axis.get_majorticklocs(), 1e-9 * (high - low)
    texts = axis.get_major_formatter().format_ticks(list(places))
    return {
        at: text
        for at, text in zip(places, texts, strict=True)
        if low - slack <= at <= high + slack
    }


def _spaced(axes: Axes, room: float) -> dict[float, str]:
    """The ticks across, without any number that would touch the last one or the next panel."""
    ticks, end, shares = _ticks(axes.xaxis), -np.inf, axes.transScale + axes.transLimits
    for at, text in ticks.items():
        middle, half = shares.transform((at, 1))[0] * room, text_width(text) / 2
        if middle - half < end + _EDGE / 2 or middle + half > room + 2.2 * _EDGE:
            ticks[at] = ""
        else:
            end = middle + half
    return ticks


def _draw_axis(axes: Axes, name: str, ticks: dict[float, str], numbered: bool, away: float) -> None:
    """Grid lines, numbers and the label, which cost a fraction of Matplotlib's own ticks."""
    axis, figure, upright = getattr(axes, f"{name}axis"), axes.figure, name == "y"
    axis.set_visible(False)
    along = getattr(axes, f"get_{name}axis_transform")()

    def pair(at: float, across: float) -> tuple[float, float]:
        return (across, at) if upright else (at, across)

    def write(text: str, at: float, frame: Transform, gap: float, **look: Any) -> None:
        assert isinstance(figure, Figure)
        shifted = offset_copy(frame, figure, *pair(0, -gap), "points")
        axes.text(*pair(at, 0), text, transform=shifted, **look)

    lines = [[pair(at, 0), pair(at, 1)] for at in ticks]
    grid = LineCollection(lines, colors=_GRID, linewidths=0.8, transform=along, zorder=0.5)
    axes.add_collection(grid, autolim=False)
    for at, text in ticks.items() if numbered else ():
        ha, va = ("right", "center_baseline") if upright else ("center", "top")
        write(text, at, along, 5, ha=ha, va=va)
    if text := axis.get_label_text():
        turned = (
            {"rotation": 90, "rotation_mode": "anchor", "va": "bottom"}
            if upright
            else {"va": "top"}
        )
        write(text, 0.5, axes.transAxes, away, ha="center", **turned)


def lay_out(figure: Figure) -> None:
    spec = figure.axes[0].get_subplotspec()
    assert spec is not None
    columns = spec.get_geometry()[1]
    rows = [figure.axes[start : start + columns] for start in range(0, len(figure.axes), columns)]
    width, height = figure.get_size_inches() * 72
    levels = {axes: _ticks(axes.yaxis) for axes in figure.axes}
    numbered = {axes: axes is row[0] or not _shares(axes, row, "y") for row in rows for axes in row}
    numbers = {
        axes: max(map(text_width, own.values()), default=0.0) + _TICK if numbered[axes] else 0.0
        for axes, own in levels.items()
    }
    lefts = [
        max(numbers[axes] + _LINE * bool(axes.get_ylabel()) for axes in column) + _EDGE
        for column in zip(*rows, strict=True)
    ]
    tops = [_LINE * any(axes.get_title("left") for axes in row) + _EDGE / 2 for row in rows]
    ticks = [
        _EDGE if row is not rows[-1] and _shares(row[0], rows[-1], "x") else 20 for row in rows
    ]
    bottoms = [
        own + _LINE * any(axes.get_xlabel() for axes in row)
        for own, row in zip(ticks, rows, strict=True)
    ]
    right = 2.5 * _EDGE
    legend = _EDGE / 2 + figure.subplotpars.bottom * height * bool(figure.legends)
    across = (width - sum(lefts) - right) / columns - right / 2 * (1 - 1 / columns)
    up = (height - _TITLE - legend - sum(tops) - sum(bottoms)) / len(rows)
    y = height - _TITLE
    for row, top, tick, bottom in zip(rows, tops, ticks, bottoms, strict=True):
        x, y = 0.0, y - top - up
        for axes, left in zip(row, lefts, strict=True):
            axes.set_position(((x + left) / width, y / height, across / width, up / height))
            _draw_axis(axes, "y", levels[axes], numbered[axes], left - _EDGE - _LINE + 3)
            _draw_axis(axes, "x", _spaced(axes, across), tick > _EDGE, tick + 1)
            x += left + across + right / 2
        y -= bottom


def add_legend(figure: Figure, entries: dict[str, Artist], columns: int) -> None:
    """One legend under the panels, with fewer columns if so many would not fit."""
    widths, room = [text_width(text) + 4.8 * SIZE for text in entries], figure.get_figwidth() * 72
    while (
        columns > 1
        and sum(own.max(initial=0) for own in np.array_split(widths, columns)) > room + 2 * SIZE
    ):
        columns -= 1
    figure.legend(list(entries.values()), list(entries), loc="lower center", ncols=columns)
    needed = -(-len(entries) // columns) * _LINE + _EDGE
    figure.set_figheight(max(figure.get_figheight(), (needed + 200) / 72))
    figure.subplotpars.update(bottom=needed / figure.get_figheight() / 72, top=1)
