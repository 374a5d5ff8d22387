"""The text of a commented stock file. The comments are the schema's own descriptions."""

import re
import textwrap
from collections.abc import Iterable, Mapping
from typing import Any

from fishref.stock.schema import StockFile
from fishref.stock.validation import Section
from fishref.stock.yaml_file import flow

_COMMENT_COLUMN = 42


def stock_text(data: Mapping[str, Any], hints: Mapping[str, Any], preface: Iterable[str]) -> str:
    """A file that sets `data`, and shows each dotted key of `hints` as a commented line."""
    lines = []
    for paragraph in preface:
        text = "".join(letter if letter.isprintable() else " " for letter in paragraph)
        indent = "#   " if text.startswith("- ") else "# "
        lines += textwrap.wrap(text, 100, initial_indent="# ", subsequent_indent=indent)
    for name, info in StockFile.model_fields.items():
        section = info.annotation
        if not (isinstance(section, type) and issubclass(section, Section)):
            lines += _entry("", name, data, hints, info.description)
            continue
        own = data.get(name) or {}
        inner = {key.partition(".")[2]: v for key, v in hints.items() if key.startswith(f"{name}.")}
        body = [
            line
            for key, field in section.model_fields.items()
            for line in _entry("  ", field.alias or key, own, inner, field.description)
        ]
        lines += ["", f"{name}:", *body, ""] if body else []
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip("\n") + "\n"


def _entry(
    indent: str, key: str, data: Mapping[str, Any], hints: Mapping[str, Any], meaning: str | None
) -> list[str]:
    if data.get(key) is not None:
        line = f"{indent}{key}: {flow(data[key])}"
    elif key in hints:
        line = f"{indent}# {key}: {flow(hints[key])}"
    else:
        return []
    return [f"{line:<{_COMMENT_COLUMN}}  # {meaning}" if meaning and len(line) < 60 else line]
