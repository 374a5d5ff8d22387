"""How an error tells the user to set something: as an option, or as a key of the stock file."""

import shlex
from collections.abc import Mapping

FROM_OPTIONS = ""
"""The key of a table that command-line options describe, and no stock file."""


def setting(key: str, name: str, value: str | Mapping[str, str]) -> str:
    """`key` is where the stock file describes the table.

    >>> setting(FROM_OPTIONS, "where", {"Run name": "a"}), setting("series", "where", {"run": "a"})
    ("`--where 'Run name=a'`", '`series.where: {run: a}`')
    """
    pairs = {} if isinstance(value, str) else value
    if key == FROM_OPTIONS:
        text = value if isinstance(value, str) else ",".join(map("=".join, pairs.items()))
        return f"`--{name} {shlex.quote(text)}`"
    inner = ", ".join(f"{_quoted(left)}: {_quoted(right)}" for left, right in pairs.items())
    return f"`{key}.{name}: {_quoted(value) if isinstance(value, str) else f'{{{inner}}}'}`"


def _quoted(text: str) -> str:
    return text if text.replace("_", "").isalnum() else "'" + text.replace("'", "''") + "'"
