"""Self-contained HTML pages: one for a stock, and an index of several."""

import base64
from collections.abc import Iterable, Mapping
from typing import Any

import jinja2

from fishref.analyses.result import Record, Result
from fishref.output import figures, wording
from fishref.output.headline import LIMIT, Standing
from fishref.output.page import Block, Heading
from fishref.output.views import assumptions, view_of
from fishref.output.views.sheet import Sheet, sheets
from fishref.version import __version__

_MYERS = (
    "Myers, R. A., G. Mertz and P. S. Fowlow. 1995. The biological limits of overexploitation. "
    "NAFO SCR Doc. 95/56."
)
_HALIBUT = (
    "Myers, R. A., G. Mertz, W. R. Bowering and P. S. Fowlow. 1995. The biological limits of "
    "overexploitation of Greenland halibut, Reinhardtius hippoglossoides. NAFO SCR Doc. 95/57."
)
_CLARK = (
    "Clark, W. G. 1991. Groundfish exploitation rates based on life history parameters. "
    "Can. J. Fish. Aquat. Sci. 48: 734-750."
)
_MACE = (
    "Mace, P. M. and M. P. Sissenwine. 1993. How much spawning per recruit is enough? "
    "Can. Spec. Publ. Fish. Aquat. Sci. 120: 101-118."
)
_SHELTON = (
    "Shelton, P. A. and M. J. Morgan. 1993. Assessing the risk of failing to achieve replacement "
    "recruitment. ICES C.M. 1993/D:54."
)
_CITATIONS = {
    "flim": [_MYERS, _HALIBUT],
    "fmmy": [_CLARK],
    "replacement": [_MACE, _SHELTON],
    "kernel-risk": [_SHELTON],
}
_INDEXED = {"Flim, Ricker slope": "Flim", "Fmed": "Fmed", "Fmmy": "Fmmy", "F0.1": "F0.1"}


def _render(template: str, **values: Any) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("fishref.output"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    return wording.printable(
        environment.get_template(template).render(version=__version__, **values)
    )


def _images(drawn: Iterable[tuple[str, bytes]], subject: str) -> list[Record]:
    return [
        {"alt": f"Figure of {subject}: {name}", "data": base64.b64encode(svg).decode()}
        for name, svg in drawn
    ]


def stock_html(
    about: Record, results: Mapping[str, Result], standing: Standing, linked: bool
) -> str:
    sections, left_out, cited = [], [], []
    for command, result in results.items():
        view, found = view_of(command), sheets(result)
        title = view.title[0].upper() + view.title[1:]
        if not found or found[0].skipped:
            row = found[0].skipped if found else None
            why = f"To run it, {row.note}." if row else f"It failed. {result.errors[0].message}"
            left_out.append((f"{title} ({command})", why))
            continue
        sheet = found[0]
        blocks: list[Block] = view.page(sheet)
        opening = next((i for i, b in enumerate(blocks) if isinstance(b, Heading)), len(blocks))
        sections.append(
            {
                "command": command,
                "title": title,
                "opening": blocks[:opening],
                "images": _images(figures.drawn(sheet), view.title),
                "rest": blocks[opening:] + assumptions(sheet.assumptions),
            }
        )
        cited += _CITATIONS.get(command, [])
    overview = figures.render(
        "headline", Sheet(standing.stock, sketch={"standing": standing}), "svg"
    )
    return _render(
        "stock.html",
        title=about["name"],
        facts=[
            (key.capitalize(), about[key]) for key in ("species", "group", "source") if about[key]
        ],
        standing=standing,
        images=_images(overview, "the main points"),
        warnings=dict.fromkeys(w.message for result in results.values() for w in result.warnings),
        sections=sections,
        left_out=left_out,
        citations=sorted(set(cited)),
        linked=linked,
    )


def index_html(entries: Iterable[tuple[Standing, str | None]]) -> str:
    """The index of stocks, each with its page's file name, or None if it failed."""
    rows = []
    for standing, file in entries:
        shown = {p.label: wording.estimate(p.row, with_interval=False) for p in standing.points}
        passed = "{} of {}".format(*standing.passed(LIMIT)) if standing.f is not None else ""
        cells = [wording.cell(standing.f), *(shown.get(label, "") for label in _INDEXED), passed]
        rows.append({"stock": standing.stock, "file": file, "cells": cells})
    header = ["Current F", *_INDEXED.values(), "Limits exceeded"]
    return _render(
        "index.html", title=f"Reference points of {len(rows)} stocks", header=header, rows=rows
    )
