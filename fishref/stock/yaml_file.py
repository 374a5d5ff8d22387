"""YAML documents, read within the limits and with the line of every key.

Scalars stay text, and the schema converts them. So `1e7` is a number and `name: NO` a name,
where YAML 1.1 would make a string of the first and a boolean of the second.
"""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import yaml

from fishref.errors import InputError, OptionError
from fishref.tables import limits
from fishref.tables.age_table import AgeTable
from fishref.tables.files import read_text
from fishref.tables.named_columns import NamedColumns
from fishref.tables.remarks import Remarks

Key = tuple[str | int, ...]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = {"", "~", "null", "Null", "NULL"}
_FROM_OPTION = 0
_PLAIN = re.compile(r"(?!null$)[\w.][\w./()+ -]*(?<! )", re.IGNORECASE | re.ASCII)
_TOO_MANY = (
    f"with aliases expanded it is past the limit of {limits.NODES:,} nodes",
    "Move long lists into CSV files",
)
_TOO_DEEP = (
    f"it is nested past the limit of {limits.DEPTH} levels",
    "Check the brackets and the indentation",
)


@dataclass(frozen=True)
class Document:
    path: Path
    data: dict[str, Any]
    lines: dict[Key, int] = field(default_factory=dict)
    overrides: dict[str, Any] = field(default_factory=dict)
    held: Mapping[str, AgeTable] = field(default_factory=dict)  # an import's files, not yet written
    held_columns: Mapping[str, NamedColumns] = field(default_factory=dict)  # the same, of errors
    folder: Path | None = None  # of the files that it names, if not its own

    def place(self, *key: str | int) -> str:
        """The file and line of a key, or of the nearest key around it."""
        for length in range(len(key), -1, -1):
            line = self.lines.get(key[:length])
            if line == _FROM_OPTION:
                return f"{self.path}, --set {dotted(key[:length])}"
            if line:
                return f"{self.path}, line {line}"
        return str(self.path)

    def undotted(self) -> "Document":
        """The document with keys such as `series.lag`, as errors write them, put in their place."""
        keys = {name: value for name, value in self.data.items() if "." in name}
        rest = {name: value for name, value in self.data.items() if name not in keys}
        lines = {tuple(name.split(".")): self.lines.get((name,), 1) for name in keys}
        data = replace(self, data=rest).overridden(keys).data
        return replace(self, data=data, lines=self.lines | lines)

    def overridden(self, overrides: Mapping[str, Any]) -> "Document":
        """The document with dotted keys set anew."""
        data, lines = dict(self.data), dict(self.lines)
        for name, value in overrides.items():
            *parents, last = key = tuple(name.split("."))
            level = data
            for parent in parents:
                inner = level.get(parent)
                # A bare file name is short for {file: name}, and stays when a key joins it.
                inner = {"file": inner} if isinstance(inner, str) else inner
                level[parent] = level = dict(inner) if isinstance(inner, dict) else {}
            level[last] = value
            lines = {known: line for known, line in lines.items() if known[: len(key)] != key}
            lines[key] = _FROM_OPTION
        return replace(self, data=data, lines=lines, overrides={**self.overrides, **overrides})


def dotted(key: Key) -> str:
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in key)[1:]


def flow(value: Any) -> str:
    """A value as YAML on one line.

    >>> flow({"fbar": [2, 6], "name": "a: b", "plus_group": True})
    '{fbar: [2, 6], name: "a: b", plus_group: true}'
    """
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{flow(key)}: {flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(flow, value))}]"
    if not isinstance(value, str):
        return "null" if value is None else str(value).lower()
    if _PLAIN.fullmatch(value):
        return value
    return str(yaml.safe_dump(value, default_style='"', allow_unicode=True, width=math.inf)).strip()


def read_documents(path: Path, remarks: Remarks) -> list[Document]:
    """The documents of a file. Each must be a mapping; empty ones are passed over."""
    documents = []
    for data, lines in _Builder(path).documents(read_text(path, remarks, limits.STOCK_FILE_BYTES)):
        if not isinstance(data, dict):
            fix = "Write `key: value` lines, with a space after each colon"
            raise InputError(f"{path}, line {lines[()]}", "this is not a set of keys", fix)
        documents.append(Document(path, data, lines))
    if not documents:
        raise InputError(path, "the file is empty", "Add its keys; a stock needs at least `name`")
    return documents


def parse_overrides(settings: list[str]) -> dict[str, Any]:
    """The values of `--set KEY=VALUE` options, each read as YAML."""
    overrides = {}
    for setting in settings:
        key, equals, text = setting.partition("=")
        if not equals or not all(key.strip().split(".")):
            example = "--set at_age.natural_mortality=0.3"
            raise OptionError(f"--set takes KEY=VALUE, as in {example}, not {setting!r}.")
        try:
            values = [data for data, _ in _Builder(Path("--set")).documents(text)]
        except InputError as error:
            raise OptionError(f"--set {key}: {error.cause}. Put text in quotes.") from None
        overrides[key.strip()] = values[0] if values else None
    return overrides


class _Builder:
    """Builds plain data from the parser's events, so that no alias is ever expanded."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.nodes = 0
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.lines: dict[Key, int] = {}

    def documents(self, text: str) -> Iterator[tuple[Any, dict[Key, int]]]:
        try:
            self.count_ahead(text)
            self.next_event = _LOADER(text).get_event
            while (event := self.next_event()) is not None:
                if isinstance(event, yaml.DocumentStartEvent):
                    first = self.next_event()
                    self.lines = {(): first.start_mark.line + 1}
                    data, _ = self.node(first, ())
                    if data is not None:
                        yield data, self.lines
        except yaml.YAMLError as error:
            mark = getattr(error, "problem_mark", None)
            place = f"{self.path}, line {mark.line + 1}" if mark else self.path
            problem = getattr(error, "problem", None) or str(error).splitlines()[0]
            if "nesting depth" in problem:  # libyaml reads ahead, and has a limit of its own
                raise InputError(place, *_TOO_DEEP) from None
            fix = "Indent with spaces, close each bracket, and quote text that holds `: ` or `#`"
            raise InputError(place, f"this is not valid YAML ({problem})", fix) from None

    def count_ahead(self, text: str) -> None:
        """Refuse a huge flat file sooner than building it would, where libyaml can count it."""
        if len(text) > limits.NODES and text.count("[") + text.count("{") < 1000:
            events = getattr(_LOADER(text), "raw_parse", int)()
            # An event that is no node ends a collection or a document, which one of these opens.
            if events - sum(map(text.count, "[{-:?.")) - 4 > limits.NODES:
                raise InputError(self.path, *_TOO_MANY)

    def fail(self, event: Any, cause: str, fix: str) -> InputError:
        return InputError(f"{self.path}, line {event.start_mark.line + 1}", cause, fix)

    def node(self, event: Any, key: Key) -> tuple[Any, int]:
        """A value, and how many levels deep it goes."""
        before, depth = self.nodes, 0
        self.nodes += 1
        value: Any
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.fail(event, f"the alias *{event.anchor} is undefined", "Define it first")
            value, size, depth = self.anchors[str(event.anchor)]
            self.nodes += size - 1
        elif event.tag not in (None, "!", "tag:yaml.org,2002:str"):
            raise self.fail(event, f"the tag {event.tag} is not allowed", "Remove it")
        elif isinstance(event, yaml.ScalarEvent):
            value = None if event.implicit[0] and event.value in _NULLS else event.value
        elif len(key) >= limits.DEPTH:
            depth = 1
        elif isinstance(event, yaml.SequenceStartEvent):
            value, depth = self.sequence(key)
        else:
            value, depth = self.mapping(key)
        if len(key) + depth > limits.DEPTH:
            raise self.fail(event, *_TOO_DEEP)
        if self.nodes > limits.NODES:
            raise self.fail(event, *_TOO_MANY)
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self.anchors[event.anchor] = value, self.nodes - before, depth
        return value, depth

    def sequence(self, key: Key) -> tuple[list[Any], int]:
        items: list[Any] = []
        deepest = 0
        while not isinstance(event := self.next_event(), yaml.SequenceEndEvent):
            item, depth = self.node(event, (*key, len(items)))
            items.append(item)
            deepest = max(deepest, depth)
        return items, deepest + 1

    def mapping(self, key: Key) -> tuple[dict[str, Any], int]:
        items: dict[str, Any] = {}
        deepest = 0
        while not isinstance(event := self.next_event(), yaml.MappingEndEvent):
            name, _ = self.node(event, (*key, "?"))
            if not isinstance(name, str):
                raise self.fail(event, "a key is blank or is not plain text", "Write `key: value`")
            inner = (*key, name)
            if name in items:
                cause = f"the key `{dotted(inner)}` is repeated from line {self.lines[inner]}"
                fix = "Keep one of them; `---` starts another stock"
                if isinstance(items[name], dict):
                    fix = f"Move its keys under the first `{name}`; `---` starts another stock"
                raise self.fail(event, cause, fix)
            self.lines[inner] = event.start_mark.line + 1
            items[name], depth = self.node(self.next_event(), inner)
            deepest = max(deepest, depth)
        merged = items.pop("<<", [])
        for other in merged if isinstance(merged, list) else [merged]:
            if not isinstance(other, dict):
                raise self.fail(event, "`<<` merges something that has no keys", "Merge a mapping")
            items = other | items
        return items, deepest + 1
