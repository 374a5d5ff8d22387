"""An `.rdat` file: nested calls of `structure`, `list` and `c`, which are parsed and never run."""

import re
from pathlib import Path

import numpy as np

from fishref.errors import InputError
from fishref.tables import limits
from fishref.tables.r.objects import NULL, RObject

OPENING = re.compile(rb"(?:\xef\xbb\xbf)?(?:\s|#[^\n]*+)*+(?:structure|list)\s*\(")

_GAP = re.compile(r"(?:\s|#[^\n]*+)*+")
_STRING = re.compile(r""""((?:[^"\\]|\\.)*+)"|'((?:[^'\\]|\\.)*+)'""", re.DOTALL)
_NAME = re.compile(r"""(?:([\w.]++)|[`"']([^`"'\n]{0,200})[`"'])\s*=""")
_CALL = re.compile(r"([\w.:]++)\s*\(")
_WORD = re.compile(r"[-+]?\d\.#\w+|-?nan\(ind\)|[-+\w.:]++")
_PLAIN_NUMBERS = re.compile(r"[-+\deE.,\s]++(?=\))", re.ASCII)
_WORDS = {"TRUE": 1.0, "T": 1.0, "FALSE": 0.0, "F": 0.0}
_MISSING = re.compile(r"NA(_\w+_)?|[-+]?(nan|\d\.#).*", re.IGNORECASE)
_ATTRIBUTES = {".Names": "names", ".Dim": "dim", ".Dimnames": "dimnames"}


def read_text_object(path: Path, text: str) -> RObject:
    parser = _Parser(path, text)
    found = parser.value(0)
    if parser.peek():
        raise parser.error("something follows the one object that it should hold")
    return found


class _Parser:
    def __init__(self, path: Path, text: str) -> None:
        self.path, self.text, self.at, self.values = path, text, 0, 0

    def error(
        self, cause: str, fix: str = "Use the whole file, as the model wrote it"
    ) -> InputError:
        line = self.text.count("\n", 0, self.at) + 1
        return InputError(f"{self.path}, line {line}", cause, fix)

    def peek(self) -> str:
        self.match(_GAP)
        return self.text[self.at : self.at + 1]

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self.text, self.at)
        self.at = found.end() if found else self.at
        return found

    def count(self, values: int) -> None:
        self.values += values
        limits.check_size(self.path, self.values, limits.R_VALUES, "values")

    def value(self, depth: int) -> RObject:
        self.count(limits.R_VALUES // limits.R_OBJECTS)
        if depth > limits.R_DEPTH:
            raise self.error(f"it is nested past the limit of {limits.R_DEPTH} levels")
        if not self.peek():
            raise self.error("it ends too soon")
        if text := self.match(_STRING):
            return RObject([re.sub(r"\\(.)", r"\1", text[1] or text[2] or "")])
        if not self.text.startswith(("nan(", "-nan("), self.at) and (call := self.match(_CALL)):
            return self.call(call[1], depth + 1)
        word = self.match(_WORD)
        return self.word(word[0] if word else self.peek())

    def word(self, word: str) -> RObject:
        if word == "NULL":
            return NULL
        if span := re.fullmatch(r"(-?\d{1,6}):(-?\d{1,6})", word):
            first, last = map(int, span.groups())
            self.count(abs(last - first) + 1)
            return RObject(np.linspace(first, last, abs(last - first) + 1))
        if word in _WORDS or _MISSING.fullmatch(word):
            return RObject(np.array([_WORDS.get(word, np.nan)]))
        try:
            return RObject(np.array([float(word.removesuffix("L"))]))
        except ValueError:
            raise self.error(f"{word[:40]!r} is not a number or a string") from None

    def call(self, function: str, depth: int) -> RObject:
        if function not in ("c", "list", "structure"):
            cause = f"it calls {function[:40]}(), and only structure(), list() and c() are read"
            raise self.error(cause, "Save the object with saveRDS()")
        if function == "c" and (numbers := self.plain_numbers()):
            return numbers
        names, values = list[str | None](), list[RObject]()
        while self.peek() != ")":
            if values and self.peek() != ",":
                raise self.error(
                    "a comma or a bracket is missing" if self.peek() else "it ends too soon"
                )
            self.at += bool(values)
            self.peek()
            name = self.match(_NAME)
            names.append(name[1] or name[2] if name else "")
            values.append(self.value(depth))
        self.at += 1
        if function == "structure":
            first, *rest = values or [NULL]
            named = (_ATTRIBUTES.get(str(name), str(name)) for name in names[1:])
            return RObject(first.value, first.attributes | dict(zip(named, rest, strict=True)))
        attributes = {"names": RObject(names)} if any(names) else {}
        if function == "list" or not values:
            return RObject(values, attributes)
        if all(isinstance(each.value, np.ndarray) for each in values):
            return RObject(np.concatenate([each.numbers for each in values]), attributes)
        return RObject([text for each in values for text in each.texts], attributes)

    def plain_numbers(self) -> RObject | None:
        """The rest of a `c(...)` that holds nothing else, which is most of a file."""
        found = _PLAIN_NUMBERS.match(self.text, self.at)
        if not found:
            return None
        self.count(found[0].count(",") + 1)
        try:
            values = np.array(found[0].split(","), dtype=float)
        except ValueError:
            return None
        self.at = found.end() + 1
        return RObject(values)
