"""Columns that are quantiles of one series, such as Rec10, Rec50 and Rec90."""

import re
from math import isclose

from fishref.phrases import listing
from fishref.tables import headers
from fishref.tables.remarks import Remarks
from fishref.tables.table import Table

_LEVEL = re.compile(
    r"(?:(?<![a-z])(?:q|p|pct))?(\d+(?:[._]\d+)?)(?:\s?%|th\b|pct\b)?", re.IGNORECASE
)

Levels = dict[int, float]
"""The percentage of each column."""


def quantile_sets(header: list[str], role: str) -> dict[str, Levels]:
    """Headers that differ only in numbers which pair up to 100, by what they share."""
    sets: dict[str, Levels] = {}
    for column, name in enumerate(header):
        for match in _LEVEL.finditer(name[:200]):
            shared = f"{name[: match.start()]} {name[match.end() :]}"
            sets.setdefault(shared, {})[column] = float(match[1].replace("_", "."))
    spelt = {name: _percent(own) for name, own in sets.items() if headers.spelling(name, role)}
    return {name: levels for name, levels in spelt.items() if _pair_up(sorted(levels.values()))}


def _percent(levels: Levels) -> Levels:
    """0.25 and 0.75 are quantiles too, but 0.4 and 0.6 are salmon ages."""
    if max(levels.values()) < 1 and any(round(level, 1) != level for level in levels.values()):
        return {column: 100 * level for column, level in levels.items()}
    return levels


def _pair_up(levels: list[float]) -> bool:
    pairs = zip(levels, reversed(levels), strict=True)
    return len(set(levels)) > 1 and all(isclose(low + high, 100) for low, high in pairs)


def without_quantiles(header: list[str], role: str) -> list[str]:
    """The header, with a blank for each quantile of a role."""
    hidden = {column for levels in quantile_sets(header, role).values() for column in levels}
    return ["" if column in hidden else name for column, name in enumerate(header)]


def median_column(table: Table, role: str, free: list[str], remarks: Remarks) -> int | None:
    """The 50 among a role's quantiles, unless another column outranks them.

    `free` is the header, with a blank for each column that the user gave to a role.
    """
    sets, others = quantile_sets(free, role), without_quantiles(free, role)
    names = [*others, *sets]
    best = headers.candidates(names, role)
    if not best or best[0] < len(others):
        return None
    rivals = [sets[names[index]] for index in best]
    columns = listing(table.header[column] for levels in rivals for column in levels)
    medians = [column for levels in rivals for column, level in levels.items() if level == 50]
    if not medians:
        cause = f"{columns} are quantiles of the {role}, and none is the median"
        choice = table.setting("columns", {role: "NAME"})
        raise table.header_error(cause, f"Add the median, or name the estimate with {choice}")
    name = table.header[medians[0]]
    if len(rivals) > 1:
        cause = f"{columns} are quantiles of several series that could each be the {role}"
        raise table.header_error(cause, f"Choose, as in {table.setting('columns', {role: name})}")
    remarks.note(f"{table.grid.name}: {columns} are quantiles, so the median, {name}, was taken")
    return medians[0]
