"""The one style of every figure."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from fishref.output.sheet import Sheet
from fishref.output.wording import printable

# Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
BLUE, ORANGE, GREEN = "#0072B2", "#E69F00", "#009E73"
RED, PURPLE, SKY = "#D55E00", "#CC79A7", "#56B4E9"
GREY, SLATE, INK = "#808080", "#555555", "#222222"
COLOURS = [BLUE, RED, GREEN, PURPLE, ORANGE, SKY]
DASHES: list[Any] = ["-", "--", "-.", ":", (0, (6, 1, 1, 1, 1, 1)), (0, (8, 3))]
MARKERS = "osD^vP*Xph"

SETTINGS = {
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "figure.titlesize": 12,
    "figure.titleweight": "bold",
    "font.size": 9.5,
    "grid.color": "#EBEBEB",
    "legend.frameon": False,
    "svg.hashsalt": "fishref",  # else the SVG's ids are random
    "text.parse_math": False,  # a stock's name is text, whatever dollar signs it holds
}

Figures = Iterator[tuple[str, Figure]]
"""What a `draw` yields: each figure with its name."""

F_AXIS = "Fishing mortality, F (per year)"


def line_style(index: int) -> dict[str, Any]:
    """A colour and a dash together, so that lines differ in grey print too."""
    return {"color": COLOURS[index % len(COLOURS)], "linestyle": DASHES[index % len(DASHES)]}


def dots(colour: str, size: float, alpha: float | None = None) -> dict[str, Any]:
    return {"marker": "o", "linestyle": "", "color": colour, "markersize": size, "alpha": alpha}


def thin(colour: str, width: float = 0.8) -> dict[str, Any]:
    return {"color": colour, "linewidth": width}


def shade(colour: str, alpha: float) -> dict[str, Any]:
    return {"color": colour, "alpha": alpha, "linewidth": 0}


def annotate(axes: Axes, text: str, x: float, y: float) -> None:
    axes.annotate(text, (x, y), xytext=(4, 3), textcoords="offset points", color=GREY, fontsize=8)


def plain(name: str) -> str:
    """A user's text on one short line."""
    name = " ".join(printable(name).split())
    return name if len(name) <= 44 else f"{name[:41]}..."


def panels(
    sheet: Sheet, title: str, rows: int = 1, columns: int = 1, **shared: Any
) -> tuple[Figure, list[Axes]]:
    size = (8.0 if columns < 3 else 10.5, 5.2 if rows * columns == 1 else 1.6 + 2.6 * rows)
    figure = Figure(figsize=size, layout="constrained")
    figure.suptitle(f"{plain(sheet.stock)}: {title}")
    return figure, list(figure.subplots(rows, columns, squeeze=False, **shared).ravel())


def with_unit(sheet: Sheet, text: str, kind: str) -> str:
    unit = sheet.extras.units.label(kind)
    return f"{text} ({printable(unit)[:30]})" if unit else text


def _short(value: float, _: Any) -> str:
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e10 else f"{value:.4g}"


def label(axes: Axes, x: str, y: str, *, years: bool = False, from_zero: bool = True) -> None:
    """Label both axes, and write their numbers in full."""
    axes.set(xlabel=x, ylabel=y)
    axes.yaxis.set_major_formatter(FuncFormatter(_short))
    if years:
        axes.xaxis.set_major_locator(MaxNLocator(7, integer=True, steps=[1, 2, 5, 10]))
    else:
        axes.xaxis.set_major_formatter(FuncFormatter(_short))
        axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
    if from_zero:
        axes.set_ylim(bottom=0)


def log_scale(axes: Axes, which: str = "y") -> None:
    """Log axes with enough labels at any range, unless nothing drawn is above 0."""
    for name in which:
        if not getattr(axes.dataLim, f"{name}max") > 0:
            continue
        axes.set(**{f"{name}scale": "log"})
        low, high = getattr(axes, f"get_{name}lim")()
        sparse = high > (1e4 if name == "y" else 300) * low
        steps = [1.0] if sparse else [1.0, 2.0, 5.0] if high > 4 * low else [1, 1.5, 2, 3, 4, 5, 7]
        axis = getattr(axes, f"{name}axis")
        axis.set_major_locator(LogLocator(subs=steps, numticks=5 if sparse and name == "x" else 40))
        axis.set_major_formatter(FuncFormatter(_short))
        axis.set_minor_locator(NullLocator())


def legend(figure: Figure, axes: Iterable[Axes], columns: int = 3) -> None:
    """One legend under the panels, where it covers no data."""
    entries: dict[str, Any] = {}
    for each in axes:
        handles, names = each.get_legend_handles_labels()
        entries |= dict(zip(names, handles, strict=True))
    if entries:
        place: Any = "outside lower center"
        drawn = figure.legend(list(entries.values()), list(entries), loc=place, ncols=columns)
        for handle in drawn.legend_handles:
            if isinstance(handle, Line2D):
                handle.set_markersize(min(handle.get_markersize(), 8))


def column(sheet: Sheet, table: str, name: str, **where: object) -> Any:
    """One column of a table as an array, with NaN for an empty cell."""
    return np.array([record[name] for record in sheet.records(table, **where)], dtype=float)


def marker_style(index: int) -> dict[str, Any]:
    return line_style(index) | {"marker": MARKERS[index % len(MARKERS)], "linestyle": ""}


def marks(axes: Axes, points: Iterable[tuple[str, float, float]], size: float = 6) -> None:
    """Mark each labelled point, once the axes have their limits. None hides another.

    A mark that would touch earlier ones is a ring round them.
    """
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    placed: list[tuple[float, float]] = []
    for index, (text, x, y) in enumerate(points):
        across, up = (x - left) / (right - left), (y - bottom) / (top - bottom)
        near = sum(abs(across - a) < 0.025 and abs(up - b) < 0.03 for a, b in placed)
        ring: dict[str, Any] = {"markerfacecolor": "none", "markeredgewidth": 1.3} if near else {}
        own = marker_style(index) | ring
        axes.plot(x, y, label=text, zorder=4, markersize=size + 5 * near, clip_on=False, **own)
        placed.append((across, up))


def label_apart(axes: Axes, points: Iterable[tuple[str, float, float]], most: int = 200) -> None:
    """Write each text beside its point, in order, unless it would cover a text or another point."""
    every, figure = list(points), axes.get_figure()
    assert isinstance(figure, Figure)
    # Sizes are in points, and the panel's is known only roughly before the layout is done.
    size = axes.get_position().size * figure.get_size_inches() * 72
    places = (
        axes.transLimits.transform(axes.transScale.transform([(x, y) for _, x, y in every])) * size
    )
    boxes, written = [(x - 2, y - 2, x + 2, y + 2) for x, y in places], 0
    for (text, x, y), (across, up) in zip(every, places, strict=True):
        width, height = 4.6 * len(text), 8
        for dx, dy in ((4, 2), (4, -10), (-4 - width, 2), (-4 - width, -10)):
            a, b, c, d = box = across + dx, up + dy, across + dx + width, up + dy + height
            inside = a > 0 and b > 0 and c < size[0] and d < size[1]
            if inside and not any(a < r and c > q and b < t and d > s for q, s, r, t in boxes):
                offset: dict[str, Any] = {"xytext": (dx, dy + 1), "textcoords": "offset points"}
                axes.annotate(text, (x, y), color=SLATE, fontsize=7, **offset).set_in_layout(False)
                boxes.append(box)
                written += 1
                break
        if written == most:
            return


def label_years(axes: Axes, years: Any, x: Any, y: Any) -> None:
    """The last and the first year, then the outermost, and then as many as there is room for."""
    away = np.hypot(*((v - np.median(v)) / (np.ptp(v) or 1) for v in (x, y)))
    order = dict.fromkeys([len(years) - 1, 0, *np.argsort(-away, kind="stable").tolist()])
    label_apart(axes, [(f"{years[i]:.0f}", x[i], y[i]) for i in order], most=30)
