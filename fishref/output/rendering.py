"""Figures as the bytes of PNG, SVG or PDF files, the same each time."""

import io
import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure

from fishref.output.sheet import Sheet, sheets
from fishref.output.style import SETTINGS
from fishref.results.quantity import Glossary
from fishref.results.result import Result

_NO_TIME_STAMP: dict[str, dict[str, None]] = {
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
    "png": {},
}


def render(figures: Iterable[tuple[str, Figure]], form: str) -> tuple[tuple[str, bytes], ...]:
    """Each figure with its name. They must be made as they are asked for, to take the style."""
    files = []
    with (
        matplotlib.style.context(["default", SETTINGS]),
        warnings.catch_warnings(),
        np.errstate(all="ignore"),
    ):
        warnings.filterwarnings("ignore", "Glyph .* missing")
        for name, figure in figures:
            file = io.BytesIO()
            figure.savefig(file, format=form, dpi=130, metadata=_NO_TIME_STAMP[form])
            files.append((name, file.getvalue()))
    return tuple(files)


def with_figures(
    result: Result,
    quantities: Glossary,
    draw: Callable[[Sheet], Iterator[tuple[str, Figure]]],
    form: str,
) -> Result:
    """The result with its figures as files, in place of the arrays that they are drawn from."""
    extras = {
        sheet.stock: replace(sheet.extras, plotted=None, figures=render(draw(sheet), form))
        for sheet in sheets(result, quantities)
        if not sheet.skipped
    }
    return replace(result, _extras=extras)
