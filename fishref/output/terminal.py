"""Pages as text of a fixed width.

Rich measures and styles the text, but the columns are laid out here: a table that is too wide
stacks its intervals or splits in two, where Rich's own would cut numbers short.
"""

import textwrap
from collections.abc import Iterable, Iterator

from rich.cells import cell_len

from fishref.output.page import Block, Grid, Heading, Paragraph, Terms
from fishref.output.wording import printable

WIDTH = 80
_GAP = "  "
_WIDEST_TERM = 22

Line = tuple[str, str]
"""Text and its Rich style."""


def show(blocks: Iterable[Block]) -> None:
    """Print a page on a terminal, with its styles. Nothing in it is read as markup."""
    from rich.console import Console

    console = Console()
    for text, style in lay_out(blocks, min(console.width, 100)):
        console.out(text, style=style or None, highlight=False)


def to_text(blocks: Iterable[Block], width: int = WIDTH) -> str:
    return "".join(f"{text}\n" for text, _ in lay_out(blocks, width))


def lay_out(blocks: Iterable[Block], width: int) -> Iterator[Line]:
    previous: Block | None = None
    for block in blocks:
        if previous and not (isinstance(previous, Heading) and previous.level > 1):
            yield "", ""
        for text, style in _lines(block, width):
            yield printable(text).rstrip(), style
        previous = block


def wrap(text: str, width: int) -> list[str]:
    return textwrap.wrap(text, max(width, 1), break_on_hyphens=False) or [""]


def _lines(block: Block, width: int) -> list[Line]:
    match block:
        case Heading(text, level):
            lines = wrap(text, width)
            rule = ["=" * max(map(cell_len, lines))] if level == 1 else []
            return [(line, "bold") for line in lines + rule]
        case Paragraph(text, strong):
            return [(line, "bold" if strong else "") for line in wrap(text, width)]
        case Terms(items):
            words = [cell_len(word) for name, _ in items for word in name.split()]
            first = min(max(cell_len(name) for name, _ in items), _WIDEST_TERM)
            first = min(max([first, *words]), width // 2)
            widths = [first, width - first - 2 * len(_GAP)]
            return [(_GAP + line, "") for item in items for line in _row(item, widths, [False] * 2)]
        case Grid():
            return _grid(block, width)


def _row(
    cells: Iterable[str], widths: list[int], right: list[bool], bottom: bool = False
) -> list[str]:
    columns = [
        [
            line
            for part in cell.split("\n")
            for line in ([part] if cell_len(part) <= room else wrap(part, room))
        ]
        for cell, room in zip(cells, widths, strict=True)
    ]
    height = max(map(len, columns))
    filled = [
        [""] * (height - len(c)) + c if bottom else c + [""] * (height - len(c)) for c in columns
    ]
    return [
        _GAP.join(
            " " * (room - cell_len(text)) + text if flush else text + " " * (room - cell_len(text))
            for text, room, flush in zip(line, widths, right, strict=True)
        )
        for line in zip(*filled, strict=True)
    ]


def _span(widths: list[int]) -> int:
    return sum(widths) + len(_GAP) * (len(widths) - 1)


def _widths(grid: Grid, rows: list[list[str]], width: int) -> list[int]:
    """Columns as wide as their cells, with headers on one line if there is room for all."""
    cells = [
        max(cell_len(part) for cell in column for part in cell.split("\n"))
        for column in zip(*rows, strict=True)
    ]
    whole = [max(room, cell_len(header)) for room, header in zip(cells, grid.header, strict=True)]
    if _span(whole) <= width:
        return whole
    return [
        max(room, *map(cell_len, header.split() or [""]))
        for room, header in zip(cells, grid.header, strict=True)
    ]


def _grid(grid: Grid, width: int) -> list[Line]:
    rows = grid.rows
    widths = _widths(grid, rows, width)
    if _span(widths) > width and not grid.prose:
        rows = [[label, *(cell.replace(" (", "\n(") for cell in cells)] for label, *cells in rows]
        widths = _widths(grid, rows, width)
    giving = -1 if grid.prose else 0
    widths[giving] = max(widths[giving] - max(_span(widths) - width, 0), min(widths[giving], 12))
    if _span(widths) > width and len(widths) > 2 and not grid.prose:
        half = (len(widths) + 1) // 2
        parts = [slice(1, half), slice(half, None)]
        first, second = (
            Grid([grid.header[0], *grid.header[p]], [[r[0], *r[p]] for r in grid.rows])
            for p in parts
        )
        return [*_grid(first, width), ("", ""), *_grid(second, width)]
    right = [grid.is_numeric(column) for column in range(len(widths))]
    lines = []
    if any(grid.header):
        lines += [(line, "bold") for line in _row(grid.header, widths, right, bottom=True)]
        lines.append((_GAP.join("-" * room for room in widths), "dim"))
    return lines + [(line, "") for row in rows for line in _row(row, widths, right)]
