"""Results as pages for people. Each command has a module here that offers a `VIEW`."""

import importlib
from collections.abc import Callable, Sequence

from fishref.analyses.result import Result
from fishref.output import wording
from fishref.output.page import Block, Grid, Heading, Paragraph, Terms
from fishref.output.views.sheet import Column, Sheet, View, sheets


def view_of(command: str) -> View:
    view: View = importlib.import_module(f"{__name__}.{command.replace('-', '_')}").VIEW
    return view


def assumptions(items: list[tuple[str, str | float]], title: str = "Assumptions") -> list[Block]:
    terms = [(name.replace("_", " "), v if isinstance(v, str) else f"{v:g}") for name, v in items]
    return [Heading(title), Terms(terms)] if terms else []


def stock_page(command: str, sheet: Sheet) -> list[Block]:
    if row := sheet.skipped:
        return [Paragraph(f"Skipped: {row.note}.")]
    return view_of(command).page(sheet) + assumptions(sheet.assumptions)


def page_of(result: Result) -> list[Block]:
    """The whole of one stock's result, or a row for each of several stocks."""
    view, found = view_of(result.command), sheets(result)
    if len(found) > 1 and view.columns:
        return _overview(view.title, view.columns, found)
    return [
        block
        for sheet in found
        for block in (
            Heading(f"{sheet.stock}: {view.title}", 1),
            *stock_page(result.command, sheet),
        )
    ]


def _overview(
    title: str, columns: Callable[[Sheet], Sequence[Column]], found: list[Sheet]
) -> list[Block]:
    done = [sheet for sheet in found if not sheet.skipped]
    cells = [
        {
            header: sheet.show(name, basis, with_interval=False)
            for header, name, basis in columns(sheet)
        }
        for sheet in done
    ]
    headers = list(dict.fromkeys(header for own in cells for header in own))
    rows = [
        [sheet.stock, *(own.get(header, "") for header in headers)]
        for sheet, own in zip(done, cells, strict=True)
    ]
    blocks: list[Block] = [Heading(f"{len(found)} stocks: {title}", 1)]
    if done:
        bound = any(row.status == "at-bound" for sheet in done for row in sheet.shown)
        mark = f"{wording.AT_BOUND} is at a bound, so the data do not identify it. " * bound
        more = "For intervals, notes and all assumptions, name one stock or use --format json."
        shared = [item for item in done[0].assumptions if all(item in s.assumptions for s in done)]
        blocks += [
            Grid(["Stock", *headers], rows),
            Paragraph(mark + more),
        ]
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
    for title, found in (("Warnings", result.warnings), ("Errors", result.errors)):
        if found:
            blocks += [Heading(title), Terms([(stock, message) for stock, message in found])]
    return blocks
