"""Pages as Markdown."""

import re
from collections.abc import Iterable

from fishref.output.page import Block, Grid, Heading, Paragraph, Terms
from fishref.output.wording import printable

_SPECIAL = re.compile(r"[\\`*\[\]<>|$~&#]|(?<!\w)_|_(?!\w)|^[-+](?= )")


def escape(text: str) -> str:
    """Text that Markdown will show as it is."""
    return _SPECIAL.sub(r"\\\g<0>", " ".join(printable(text).split())).replace("\\<", "&lt;")


def to_markdown(blocks: Iterable[Block]) -> str:
    return "\n".join(f"{_render(block)}\n" for block in blocks)


def _render(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"{'#' * level} {escape(text)}"
        case Paragraph(text, strong):
            return f"**{escape(text)}**" if strong else escape(text)
        case Terms(items):
            return "\n".join(f"- **{escape(name)}**: {escape(text)}" for name, text in items)
        case Grid(header, rows):
            rule = ["---:" if block.is_numeric(i) else "---" for i in range(len(header))]
            lines = [map(escape, header), rule, *(map(escape, row) for row in rows)]
            return "\n".join(f"| {' | '.join(line)} |" for line in lines)
