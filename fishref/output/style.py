"""The one style of every figure."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishref.output.layout import SIZE, add_legend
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
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "axes.titley": 1.0,
    "figure.titlesize": 12,
    "figure.titleweight": "bold",
    "font.size": SIZE,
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


def plain(name: str, most: int = 44) -> str:
    """A user's text on one short line."""
    name = " ".join(printable(name).split())
    return name if len(name) <= most else f"{name[: most - 3]}..."


def panels(
    sheet: Sheet, title: str, rows: int = 1, columns: int = 1, **shared: Any
) -> tuple[Figure, list[Axes]]:
    size = (8.0 if columns < 3 else 10.5, 5.2 if rows * columns == 1 else 1.6 + 2.6 * rows)
    figure = Figure(figsize=size)
    figure.suptitle(f"{plain(sheet.stock, 78 - len(title))}: {title}", y=0.985)
    return figure, list(figure.subplots(rows, columns, squeeze=False, **shared).ravel())


def with_unit(sheet: Sheet, text: str, kind: str) -> str:
    unit = sheet.extras.units.label(kind)
    return f"{text} ({printable(unit)[:30]})" if unit else text


def _short(value: float, _: Any) -> str:
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e10 else f"{value:.4g}"


def label(axes: Axes, x: str, y: str, *, years: bool = False, from_zero: bool = True) -> None:
    """Label both axes, and write their numbers in full."""
    axes.set(xlabel=x, ylabel=y)
    axes.yaxis.set_major_formatter(ticker.FuncFormatter(_short))
    if axes.get_yscale() == "linear":
        axes.yaxis.set_major_locator(ticker.MaxNLocator(6, steps=[1, 2, 2.5, 5, 10]))
    if years:
        axes.xaxis.set_major_formatter(ticker.FuncFormatter(lambda year, _: f"{year:.0f}"))
        axes.xaxis.set_major_locator(ticker.MaxNLocator(7, integer=True, steps=[1, 2, 5, 10]))
    else:
        axes.xaxis.set_major_formatter(ticker.FuncFormatter(_short))
        axes.xaxis.set_major_locator(ticker.MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
    if from_zero:
        axes.set_ylim(bottom=0)


def name_rows(axes: Axes, names: Sequence[str]) -> None:
    """Number the upright axis with names, from the top down."""
    axes.yaxis.set_major_locator(ticker.FixedLocator(range(len(names))))
    axes.yaxis.set_major_formatter(ticker.FixedFormatter(names))
    axes.set_ylim(len(names) - 0.4, -0.6)


def log_scale(axes: Axes, which: str = "y") -> None:
    """Log axes with enough labels at any range, unless nothing drawn is above 0."""
    for name in which:
        if not getattr(axes.dataLim, f"{name}max") > 0:
            continue
        axes.set(**{f"{name}scale": "log"})
        low, high = getattr(axes, f"get_{name}lim")()
        sparse = high > (1e4 if name == "y" else 300) * low
        steps = [1.0, 2.0, 5.0] if high > 4 * low else [1, 1.5, 2, 3, 4, 5, 7]
        if sparse:
            steps = [1.0]
        axis = getattr(axes, f"{name}axis")
        axis.set_major_locator(
            ticker.LogLocator(subs=steps, numticks=5 if sparse and name == "x" else 40)
        )
        axis.set_major_formatter(ticker.FuncFormatter(_short))
        axis.set_minor_locator(ticker.NullLocator())


def legend(figure: Figure, axes: Iterable[Axes], columns: int = 3) -> None:
    """One legend under the panels, where it covers no data."""
    entries: dict[str, Any] = {}
    for each in axes:
        handles, names = each.get_legend_handles_labels()
        entries |= dict(zip(names, handles, strict=True))
    if entries:
        add_legend(figure, entries, columns)


def column(sheet: Sheet, table: str, name: str, **where: object) -> Any:
    """One column of a table as an array, with NaN for an empty cell."""
    return np.array([record[name] for record in sheet.records(table, **where)], dtype=float)


def marker_style(index: int) -> dict[str, Any]:
    return line_style(index) | {"marker": MARKERS[index % len(MARKERS)], "linestyle": ""}
