"""Warnings about many stocks, with each kind told once."""

import re
from collections.abc import Iterable

from fishref.phrases import listing

_NUMBERS = re.compile(r"-?\d(?:[\d.,%+-]|e[-+]?\d|, \d)*")
_MOST_NAMED = 80


def by_kind(warnings: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    """Pairs of stock and text, where texts that differ only in their numbers are one.

    >>> by_kind([("a", "Only 5 pairs."), ("b", "Only 7 pairs."), ("b", "No M.")])
    [('2 stocks (a and b), such as a', 'Only 5 pairs.'), ('b', 'No M.')]
    """
    kinds: dict[str, list[tuple[str, str]]] = {}
    for stock, text in warnings:
        kinds.setdefault(_NUMBERS.sub("#", text), []).append((stock, text))
    found = []
    for own in kinds.values():
        stocks, (first, text) = dict.fromkeys(stock for stock, _ in own), own[0]
        if len(stocks) == 1:
            found += own
            continue
        example = "" if all(other == text for _, other in own) else f", such as {first}"
        found.append((f"{len(stocks):,} stocks ({listing(stocks, _MOST_NAMED)}){example}", text))
    return found
