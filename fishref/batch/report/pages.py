"""Self-contained HTML pages: one for a stock, and an index of several."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from fishref.analyses.common.history_figure import draw_history
from fishref.analyses.registry import ANALYSES
from fishref.batch.report.agreed import AgreedPoints, agreed_points
from fishref.batch.report.assumed import stated_once
from fishref.batch.report.findings import TOPICS, doubts_of, findings_of
from fishref.batch.report.standing import LIMIT, Standing, declared_points
from fishref.modelling.bands import bands_of
from fishref.modelling.history import History, history_of
from fishref.output import style, wording
from fishref.output.html import images, to_html
from fishref.output.page import Block, Heading, Paragraph
from fishref.output.rendering import IN_PAGE, render
from fishref.output.sheet import Sheet, sheets
from fishref.output.view import page_of
from fishref.output.wording import figure as rounded
from fishref.phrases import listing
from fishref.results.quantity import Glossary
from fishref.results.result import Extras, Record, Result, combine
from fishref.stock.model import Stock, data_of

_HISTORY = "history"


class Section(NamedTuple):
    command: str
    title: str
    opening: list[Block]
    images: list[Record]
    rest: list[Block]
    warnings: Sequence[str] = ()


def _title(command: str) -> str:
    return ANALYSES[command].title[0].upper() + ANALYSES[command].title[1:]


def _section(command: str, sheet: Sheet, warnings: Sequence[str]) -> Section:
    view = ANALYSES[command].view
    blocks = view.blocks(sheet)
    opening = next((i for i, b in enumerate(blocks) if isinstance(b, Heading)), len(blocks))
    shown = images([each for each in sheet.extras.figures if each[0] != _HISTORY], view.title)
    return Section(command, _title(command), blocks[:opening], shown, blocks[opening:], warnings)


def _sections(
    done: Mapping[str, Sheet], results: Mapping[str, Result], doubts: Sequence[str]
) -> list[Section]:
    """Each has those of its warnings that the page has not yet given."""
    sections, said = [], set(doubts)
    for command, sheet in done.items():
        own = [w.message for w in results[command].warnings if w.message not in said]
        sections.append(_section(command, sheet, own))
        said.update(own)
    return sections


def _history(
    stock: Stock, history: History, agreed: AgreedPoints, done: Iterable[Sheet]
) -> list[Record]:
    """The figure with a framework's points on it, or else one with those that are agreed."""

    def plain() -> style.Figures:
        data = data_of(stock)
        sheet = Sheet(stock.id, Glossary(), extras=Extras(data.units))
        if figure := draw_history(sheet, history, *agreed, bands_of(data, history)):
            yield _HISTORY, figure

    drawn = [each for sheet in done for each in sheet.extras.figures if each[0] == _HISTORY]
    return images(drawn or render(plain(), IN_PAGE), "the stock")


def stock_html(
    stock: Stock,
    results: Mapping[str, Result],
    standing: Standing,
    linked: bool,
    framework: str | None = None,
) -> str:
    done, left_out = {}, []
    for command, result in results.items():
        found = sheets(result, ANALYSES[command].quantities)
        if found and not found[0].skipped:
            done[command] = found[0]
            continue
        row = found[0].skipped if found else None
        why = f"To run it, {row.note}." if row else f"It failed. {result.errors[0].message}"
        left_out.append((f"{_title(command)} ({command})", why))
    data = data_of(stock)
    with np.errstate(all="ignore"):
        history, agreed = history_of(data), agreed_points(data, framework)
    findings = findings_of(done, results, history, data.units)
    doubts = doubts_of(findings, results)
    sections = _sections(done, results, doubts)
    leading = [own for own in sections if ANALYSES[own.command].leads or own.command == "project"]
    lacking = [ANALYSES[c].title for c in TOPICS if c not in done and not results[c].errors]
    about = {"Species": stock.species, "Group": stock.group, "Source": stock.source}
    return to_html(
        __package__,
        "stock.html",
        title=stock.name,
        facts=[(name, text) for name, text in about.items() if text],
        findings=findings,
        doubts=doubts,
        lacking=listing(lacking),
        commands=list(done),
        history=_history(stock, history, agreed, done.values()),
        leading=leading,
        standing=standing,
        images=images(
            render(_points_figure(standing, {} if history.salmon else agreed.fishing), IN_PAGE),
            "the main points",
        ),
        assumed=stated_once(done),
        sections=[section for section in sections if section not in leading],
        left_out=left_out,
        citations=sorted({each for command in done for each in ANALYSES[command].citations}),
        linked=linked,
    )


def _overviews(leading: Sequence[Mapping[str, Result]]) -> list[Section]:
    """A row for each stock under the analyses that lead, where at least two stocks have them."""
    found = []
    for command in dict.fromkeys(command for own in leading for command in own):
        parts = [own[command] for own in leading if command in own]
        parts = [part for part in parts if any(row.status != "skipped" for row in part.rows)]
        if len(parts) > 1:
            analysis, whole = ANALYSES[command], combine(command, parts)
            _, table, *rest = page_of(whole, analysis.view)
            remarks = [block for block in rest if isinstance(block, Paragraph)][:-1]
            shown = images(analysis.figures_of_all(whole, IN_PAGE), analysis.title)
            found.append(Section(command, _title(command), [], shown, [table, *remarks]))
    return found


def index_html(
    entries: Iterable[tuple[Standing, str | None]], leading: Sequence[Mapping[str, Result]]
) -> str:
    """The index of stocks, each with its page's file name, or None if it failed."""
    rows, indexed = [], [point for _, point in declared_points() if point.indexed]
    for standing, file in entries:
        shown = {p.label: wording.estimate(p.row, with_interval=False) for p in standing.points}
        passed = "{} of {}".format(*standing.passed(LIMIT)) if standing.f is not None else ""
        cells = [wording.cell(standing.f), *(shown.get(p.label, "") for p in indexed), passed]
        rows.append({"stock": standing.stock, "file": file, "cells": cells})
    header = ["Current F", *(point.indexed for point in indexed), "Limits exceeded"]
    title = f"Reference points of {len(rows)} stocks"
    sections = _overviews(leading)
    return to_html(
        __package__, "index.html", title=title, header=header, rows=rows, sections=sections
    )


def _points_figure(standing: Standing, agreed: Mapping[str, float]) -> style.Figures:
    """The main points on one axis of F, and under them those that are agreed."""
    points = [point for point in standing.points if point.row.status == "ok"]
    if not points:
        return
    figure, (axes,) = style.panels(Sheet(standing.stock, Glossary()), "reference points")
    figure.set_figheight(1.8 + 0.3 * (len(points) + len(agreed)))
    right = (
        1.4
        * max(standing.f or 0.0, *(point.row.value or 0.0 for point in points), *agreed.values())
        or 1.0
    )
    for place, point in enumerate(points):
        row, limit = point.row, point.kind == LIMIT
        colour = style.RED if limit else style.BLUE
        if row.lower is not None:
            axes.plot(
                [row.lower, right if row.upper is None else row.upper], [place] * 2, color=colour
            )
        marker = "s" if limit else "o"
        axes.plot(row.value or 0.0, place, marker, color=colour, label=point.kind.capitalize())
    for place, f in enumerate(agreed.values(), len(points)):
        axes.plot(f, place, "D", color=style.INK, label="Agreed")
    if standing.f is not None:
        axes.axvline(
            standing.f, color=style.INK, linestyle="--", label=f"Current F, {rounded(standing.f)}"
        )
    style.label(axes, style.F_AXIS, "", from_zero=False)
    style.name_rows(axes, [*(p.label for p in points), *(agreed)])
    axes.set_xlim(0, right)
    style.legend(figure, [axes])
    yield "points", figure
