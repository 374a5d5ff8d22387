"""The marks that the figures of several analyses share."""

import numpy as np
from matplotlib.axes import Axes

from fishref.output import style
from fishref.output.marks import label_years
from fishref.output.sheet import Sheet
from fishref.stock.series import Series


def scatter_pairs(sheet: Sheet, axes: Axes, series: Series, labels: int = 20) -> float:
    """Draw recruits against spawners, with up to so many years labelled. Return the right edge."""
    pairs, excluded = series.select(series.used), series.left_out
    dots = style.dots(style.INK, 3.5, 0.75)
    axes.plot(pairs.ssb, pairs.recruits, label="Observed", zorder=3, **dots)
    if len(excluded):
        axes.plot(
            excluded.ssb, excluded.recruits, "x", color=style.GREY, label="Excluded", clip_on=False
        )
    right = 1.08 * float(np.concatenate([pairs.ssb, excluded.ssb]).max())
    axes.set(
        xlim=(0, right), ylim=(0, 1.12 * np.concatenate([pairs.recruits, excluded.recruits]).max())
    )
    texts = (
        style.with_unit(sheet, "Spawners", "<ssb>"),
        style.with_unit(sheet, "Recruits", "<recruits>"),
    )
    style.label(axes, *texts)
    if series.dated:
        shown = series.select(series.complete)
        label_years(axes, shown.years, shown.ssb, shown.recruits, labels)
    return right


def mark_current_f(sheet: Sheet, axes: Axes) -> None:
    if (current := sheet.value("f_current")) is not None:
        axes.axvline(current, color=style.GREY, linestyle=":", label="Current F")
