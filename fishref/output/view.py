"""Results as pages for people."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from fishref.output import wording
from fishref.output.grouping import by_kind
from fishref.output.page import Block, Grid, Heading, Paragraph, Terms
from fishref.output.sheet import Sheet, sheets
from fishref.phrases import counted
from fishref.results.quantity import Glossary
from fishref.results.result import Result

Column = tuple[str, str, str]
"""A header, a quantity and a basis."""


@dataclass(frozen=True, eq=False)
class View:
    """How one command's results are shown: a page for a stock, and any columns for a row each."""

    title: str
    quantities: Glossary
    page: Callable[[Sheet], list[Block]]
    columns: Callable[[Sheet], Sequence[Column]] | None = None
    overview: Callable[[Result], list[Block] | None] | None = None  # its own, of several stocks

    def blocks(self, sheet: Sheet) -> list[Block]:
        """The page, with the assessment's own values after its opening."""
        blocks = self.page(sheet)
        opening = next((i for i, b in enumerate(blocks) if isinstance(b, Heading)), len(blocks))
        return [*blocks[:opening], *sheet.reported(), *blocks[opening:]]


def _name(key: str) -> str:
    return re.sub(r"\b(f|spr|ssb)\b", lambda word: word[0].upper(), key.replace("_", " "))


def assumptions(items: list[tuple[str, str | float]], title: str = "Assumptions") -> list[Block]:
    terms = [(_name(name), v if isinstance(v, str) else f"{v:g}") for name, v in items]
    return [Heading(title), Terms(terms)] if terms else []


def stock_page(view: View, sheet: Sheet) -> list[Block]:
    if row := sheet.skipped:
        return [Paragraph(f"Skipped: {row.note}.")]
    return view.blocks(sheet) + assumptions(sheet.assumptions)


def page_of(result: Result, view: View, several: bool = False) -> list[Block]:
    """The whole of one stock's result, or a row for each of several stocks.

    If `several` were run, their tables were not kept, so even a lone survivor gets a row.
    """
    if view.overview and (own := view.overview(result)):
        return own
    found = sheets(result, view.quantities)
    if found and (several or len(found) > 1) and view.columns:
        return overview(view.title, partial(_cells, view.columns), found)
    blocks: list[Block] = []
    for sheet in found:
        blocks += [Heading(f"{sheet.stock}: {view.title}", 1), *stock_page(view, sheet)]
    return blocks


def _cells(columns: Callable[[Sheet], Sequence[Column]], sheet: Sheet) -> dict[str, str]:
    return {head: sheet.show(*row, with_interval=False) for head, *row in columns(sheet)}


def overview(
    title: str, cells_of: Callable[[Sheet], dict[str, str]], found: list[Sheet], prose: int = 0
) -> list[Block]:
    """A row for each stock, from its cells by header. The last `prose` of those are text."""
    done = [sheet for sheet in found if not sheet.skipped]
    cells = [cells_of(sheet) for sheet in done]
    headers = list(dict.fromkeys(header for own in cells for header in own))
    rows = [
        [sheet.stock, *(own.get(header, "") for header in headers)]
        for sheet, own in zip(done, cells, strict=True)
    ]
    blocks: list[Block] = [Heading(f"{counted(len(found), 'stock')}: {title}", 1)]
    if done:
        bound = any(row.status == "at-bound" for sheet in done for row in sheet.shown)
        mark = f"{wording.AT_BOUND} is {wording.NOT_IDENTIFIED}. " if bound else ""
        more = "For intervals, notes and all assumptions, name one stock or use --format json."
        shared = [item for item in done[0].assumptions if all(item in s.assumptions for s in done)]
        blocks += [Grid(["Stock", *headers], rows, prose), Paragraph(mark + more)]
        blocks += assumptions(shared, "Assumptions for every stock")
    skipped: dict[str, list[str]] = {}
    for sheet in found:
        if row := sheet.skipped:
            skipped.setdefault(row.note, []).append(sheet.stock)
    if skipped:
        blocks.append(Heading("Skipped"))
        blocks += [Paragraph(f"{'; '.join(stocks)}: {note}.") for note, stocks in skipped.items()]
    return blocks


def messages(result: Result) -> list[Block]:
    """Warnings and errors, for a page that will be read away from the terminal."""
    blocks: list[Block] = []
    for title, found in (("Warnings", by_kind(result.warnings)), ("Errors", result.errors)):
        if found:
            blocks += [Heading(title), Terms([(stock, message) for stock, message in found])]
    return blocks
