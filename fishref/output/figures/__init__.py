"""Figures. Each command has a module here whose `draw` yields them by name."""

import importlib
import io
import warnings
from collections.abc import Iterator
from dataclasses import replace

from fishref.analyses.result import Result
from fishref.output.views.sheet import Sheet, sheets

_NO_TIME_STAMP: dict[str, dict[str, None]] = {
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
    "png": {},
}


def render(command: str, sheet: Sheet, form: str) -> Iterator[tuple[str, bytes]]:
    """Each figure of one stock's result, with its name, as the bytes of a PNG, SVG or PDF file."""
    import matplotlib.style
    import numpy as np

    from fishref.output.figures.style import SETTINGS

    if sheet.skipped:
        return
    module = importlib.import_module(f"{__name__}.{command.replace('-', '_')}")
    files = []
    with (
        matplotlib.style.context(["default", SETTINGS]),
        warnings.catch_warnings(),
        np.errstate(all="ignore"),
    ):
        warnings.filterwarnings("ignore", "Glyph .* missing")
        for name, figure in module.draw(sheet):
            file = io.BytesIO()
            figure.savefig(file, format=form, dpi=130, metadata=_NO_TIME_STAMP[form])
            files.append((name, file.getvalue()))
    yield from files


def with_figures(result: Result, form: str) -> Result:
    """The result with its figures as files, in place of the arrays that they are drawn from."""
    files = {s.stock: {"drawn": list(render(result.command, s, form))} for s in sheets(result)}
    return replace(result, _sketches=files)


def drawn(sheet: Sheet) -> list[tuple[str, bytes]]:
    """The figures that `with_figures` made, by name."""
    return list(sheet.sketch.get("drawn", []))
