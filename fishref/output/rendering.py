"""Figures as the bytes of PNG, SVG or PDF files, the same each time."""

import io
import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure

from fishref.output.fonts import fonts_for
from fishref.output.layout import lay_out
from fishref.output.sheet import Sheet, sheets
from fishref.output.style import SETTINGS
from fishref.results.quantity import Glossary
from fishref.results.result import Message, Result

_NO_TIME_STAMP: dict[str, dict[str, None]] = {
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
    "png": {},
}


IN_PAGE = "html"
"""The form of an SVG inside a page, whose text the browser sets in its own fonts."""


def render(
    figures: Iterable[tuple[str, Figure]], form: str, text: str = ""
) -> tuple[tuple[str, bytes], ...]:
    """Each figure with its name. They must be made as they are asked for, to take the style.

    `text` is what they hold of the user's own.
    """
    files: list[tuple[str, bytes]] = []
    fonts: dict[str, object] = {"font.family": list(fonts_for(text)[0])}
    if form == IN_PAGE:
        form, fonts = "svg", {"svg.fonttype": "none"}
    with (
        matplotlib.style.context(["default", SETTINGS, fonts]),
        warnings.catch_warnings(),
        np.errstate(all="ignore"),
    ):
        warnings.filterwarnings("ignore", "Glyph .* missing")  # which `with_figures` tells better
        for name, figure in figures:
            lay_out(figure)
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
    extras, said = {}, list(result.warnings)
    for sheet in [sheet for sheet in sheets(result, quantities) if not sheet.skipped]:
        named = [sheet.stock, *vars(sheet.extras.units).values(), *(b for _, b in sheet.rows)]
        text = "" if form == IN_PAGE else "".join(sorted(set("".join(filter(None, named)))))
        if missing := fonts_for(text)[1]:
            message = (
                f"No installed font has the letters {missing[:20]}, so the figures show boxes for "
                "them. Install one that does, such as Noto Sans CJK, or give the stock an `id`."
            )
            said.append(Message(sheet.stock, message))
        figures = render(draw(sheet), form, text)
        extras[sheet.stock] = replace(sheet.extras, plotted=None, figures=figures)
    return replace(result, warnings=said, _extras=extras)
