"""Self-contained HTML pages: one for a stock, and an index of several."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from fishref.analyses.registry import ANALYSES
from fishref.batch.report.figure import draw
from fishref.batch.report.standing import LIMIT, Standing, declared_points
from fishref.output import wording
from fishref.output.html import images, to_html
from fishref.output.page import Block, Heading
from fishref.output.rendering import render
from fishref.output.sheet import sheets
from fishref.output.view import assumptions
from fishref.results.result import Record, Result


class Section(NamedTuple):
    command: str
    title: str
    opening: list[Block]
    images: list[Record]
    rest: list[Block]


def stock_html(
    about: Record, results: Mapping[str, Result], standing: Standing, linked: bool
) -> str:
    sections, left_out, cited = [], [], list[str]()
    for command, result in results.items():
        view = ANALYSES[command].view
        found = sheets(result, view.quantities)
        title = view.title[0].upper() + view.title[1:]
        if not found or found[0].skipped:
            row = found[0].skipped if found else None
            why = f"To run it, {row.note}." if row else f"It failed. {result.errors[0].message}"
            left_out.append((f"{title} ({command})", why))
            continue
        sheet = found[0]
        blocks: list[Block] = view.page(sheet)
        opening = next((i for i, b in enumerate(blocks) if isinstance(b, Heading)), len(blocks))
        shown, rest = images(sheet.extras.figures, view.title), assumptions(sheet.assumptions)
        sections.append(Section(command, title, blocks[:opening], shown, blocks[opening:] + rest))
        cited += ANALYSES[command].citations
    overview = render(draw(standing), "svg")
    return to_html(
        __package__,
        "stock.html",
        title=about["name"],
        facts=[
            (key.capitalize(), about[key]) for key in ("species", "group", "source") if about[key]
        ],
        standing=standing,
        images=images(overview, "the main points"),
        warnings=dict.fromkeys(w.message for result in results.values() for w in result.warnings),
        sections=sections,
        left_out=left_out,
        citations=sorted(set(cited)),
        linked=linked,
    )


def index_html(entries: Iterable[tuple[Standing, str | None]]) -> str:
    """The index of stocks, each with its page's file name, or None if it failed."""
    rows, indexed = [], [point for _, point in declared_points() if point.indexed]
    for standing, file in entries:
        shown = {p.label: wording.estimate(p.row, with_interval=False) for p in standing.points}
        passed = "{} of {}".format(*standing.passed(LIMIT)) if standing.f is not None else ""
        cells = [wording.cell(standing.f), *(shown.get(p.label, "") for p in indexed), passed]
        rows.append({"stock": standing.stock, "file": file, "cells": cells})
    header = ["Current F", *(point.indexed for point in indexed), "Limits exceeded"]
    title = f"Reference points of {len(rows)} stocks"
    return to_html(__package__, "index.html", title=title, header=header, rows=rows)
