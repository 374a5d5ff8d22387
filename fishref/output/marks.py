"""Marks and labels that hide nothing."""

from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import offset_copy

from fishref.engine.arrays import FloatArray
from fishref.output import style
from fishref.output.layout import text_width

Labelled = Iterable[tuple[str, float, float]]
_SMALL = 7


def mark_points(axes: Axes, points: Labelled, size: float = 6) -> None:
    """Mark each point, once the axes have their limits.

    A mark that would touch another moves up or down, on a stem from its true place.
    """
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    step, placed = 0.008 * size, list[tuple[float, float]]()
    for index, (text, x, y) in enumerate(points):
        across, up = (x - left) / (right - left), (y - bottom) / (top - bottom)
        shown, way = up, -step / 4 if up > 0.5 else step / 4
        while any(abs(across - a) < 0.7 * step and abs(shown - b) < step for a, b in placed):
            shown += way
        look, height = style.marker_style(index), bottom + shown * (top - bottom)
        if shown != up:
            axes.plot([x, x], [y, height], scalex=False, scaley=False, **style.thin(look["color"]))
        look |= {"markersize": size, "zorder": 4, "clip_on": False}
        axes.plot(x, height, label=text, scalex=False, scaley=False, **look)
        placed.append((across, shown))


def label_points(axes: Axes, points: Labelled, most: int = 200) -> None:
    """Write each text beside its point, in order, unless it would cover a text or another point."""
    every, figure = list(points), axes.figure
    assert isinstance(figure, Figure)
    # Sizes are in points, and the panel's is known only roughly until it is laid out.
    size = figure.get_size_inches() * 72 * 0.95 * axes.get_position().size
    places = axes.transLimits.transform([(x, y) for _, x, y in every]) * size
    boxes, written = [(x - 2, y - 2, x + 2, y + 2) for x, y in places], 0
    for (text, x, y), (across, up) in zip(every, places, strict=True):
        width = text_width(text, _SMALL)
        for dx, dy in ((3, 2), (3, -10), (-3 - width, 2), (-3 - width, -10)):
            a, b, c, d = box = across + dx, up + dy, across + dx + width, up + dy + _SMALL + 1
            inside = a > 0 and b > 0 and c < size[0] and d < size[1]
            if inside and not any(a < r and c > q and b < t and d > s for q, s, r, t in boxes):
                beside = offset_copy(axes.transData, figure, dx, dy + 1, "points")
                axes.text(x, y, text, color=style.SLATE, fontsize=_SMALL, transform=beside)
                boxes.append(box)
                written += 1
                break
        if written == most:
            return


def label_years(axes: Axes, years: FloatArray, x: FloatArray, y: FloatArray, most: int) -> None:
    """The last and the first year, and then the outermost, as far as there is room."""
    away = np.hypot(*((own - own.mean()) / (np.ptp(own) or 1) for own in (x, y)))
    order = dict.fromkeys([len(years) - 1, 0, *np.argsort(-away, kind="stable").tolist()])
    label_points(axes, [(f"{years[i]:.0f}", x[i], y[i]) for i in order], most)


def shade_years(axes: Axes, years: FloatArray, text: str, colour: str, alpha: float) -> None:
    if len(years):
        spans, shade = [(year - 0.5, 1.0) for year in years], style.shade(colour, alpha)
        axes.broken_barh(spans, (0, 1), transform=axes.get_xaxis_transform(), label=text, **shade)
