"""The assumptions of all a stock's analyses, with each stated once."""

from collections.abc import Mapping

from fishref.output.page import Block
from fishref.output.sheet import Sheet
from fishref.output.view import assumptions
from fishref.phrases import listing


def stated_once(done: Mapping[str, Sheet]) -> list[Block]:
    """Under the analyses that make them, from the most widely shared."""
    makers: dict[tuple[str, str | float], list[str]] = {}
    for command, sheet in done.items():
        for item in sheet.assumptions:
            makers.setdefault(item, []).append(command)
    groups: dict[tuple[str, ...], list[tuple[str, str | float]]] = {}
    for item, commands in makers.items():
        groups.setdefault(tuple(commands), []).append(item)
    blocks = []
    for shared in sorted(groups, key=len, reverse=True):
        whose = "every analysis" if len(shared) == len(done) > 1 else listing(shared, len(done))
        blocks += assumptions(groups[shared], f"Of {whose}")
    return blocks
