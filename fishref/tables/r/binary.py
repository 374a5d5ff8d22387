"""R's serialisation, as `save` and `saveRDS` write it, after R's own serialize.c.

Nothing is evaluated. Functions, calls, environments and bytecode have no stated length, so they are
walked and then dropped.
"""

import re
import struct
from pathlib import Path

import numpy as np

from fishref.errors import InputError
from fishref.tables import limits
from fishref.tables.r.objects import NULL, RObject

OPENING = re.compile(rb"(RD[ABX][23]\n)?([ABX])\n(?:\0\0\0[\2\3]|[\2\3]\0\0\0|[23]\n\d)")

_SYMBOL, _PAIRS, _ENVIRONMENT, _CHARACTERS, _STRINGS, _BYTECODE = 1, 2, 4, 9, 16, 21
_POINTER, _WEAK, _S4, _ALTREP, _REFERENCE = 22, 23, 25, 238, 255
_CELLS = {_PAIRS, 3, 5, 6, 17}  # also closures, promises, calls and dots
_PRIMITIVES, _LISTS, _NAMED_PLACES = {7, 8}, {19, 20}, {247, 248, 249}
_BODILESS = {241, 242, 250, 251, 252, 253, 254}
_NUMBERS = {10: ">i4", 13: ">i4", 14: ">f8"}
_SKIPPED = {15: 16, 24: 1}  # complex numbers and raw bytes, by their size
_SHARED_CELL, _SHARED_AGAIN, _CELLS_WITH_ATTRIBUTES = 244, 243, {239, 240}
_CODE_CELLS = {2, 6, _SHARED_CELL, _SHARED_AGAIN, *_CELLS_WITH_ATTRIBUTES}
_HAS_ATTRIBUTES, _HAS_TAG, _LATIN_1 = 0x200, 0x400, 0x4000

_integer_at = struct.Struct(">i").unpack_from


def read_binary(path: Path, data: bytes) -> RObject:
    """A workspace as a named list, or the one object of an RDS file."""
    opening = OPENING.match(data)
    assert opening is not None
    if opening[2] != b"X":
        cause = "it is saved as ASCII or in one machine's own byte order, which are not read"
        fix = "Save it again in R, with the defaults of save() or saveRDS()"
        raise InputError(path, cause, fix)
    reader = _Reader(path, data, opening.end(2) + 1)
    try:
        version, _, _ = (reader.integer() for _ in range(3))
        if version == 3:
            reader.take(reader.integer())  # the name of the writer's encoding
        return reader.item(0)
    except struct.error:
        raise reader.damaged("it ends too soon") from None


class _Reader:
    def __init__(self, path: Path, data: bytes, at: int) -> None:
        self.path, self.data, self.at = path, memoryview(data), at
        self.references: list[RObject] = []
        self.objects = self.expanded = 0

    def damaged(self, cause: str) -> InputError:
        place = f"{self.path}, byte {self.at:,} once unpacked"
        return InputError(place, f"this R file is damaged: {cause}", "Copy or save it again")

    def integer(self) -> int:
        value: int = _integer_at(self.data, self.at)[0]
        self.at += 4
        return value

    def take(self, size: int) -> memoryview:
        if not 0 <= size <= len(self.data) - self.at:
            raise self.damaged("a length runs past its end")
        self.at += size
        return self.data[self.at - size : self.at]

    def length(self) -> int:
        count = self.integer()
        if count == -1:
            count = (self.integer() << 32) + self.integer() % 2**32
        if not 0 <= count <= len(self.data) - self.at:
            raise self.damaged("a length runs past its end")
        return count

    def enter(self, depth: int) -> None:
        self.objects += 1
        if depth > limits.R_DEPTH or self.objects > limits.R_OBJECTS:
            cause = f"it has over {limits.R_DEPTH} levels or {limits.R_OBJECTS:,} objects"
            raise InputError(self.path, cause, "Save the stock or the fit in a file of its own")

    def item(self, depth: int, flags: int | None = None) -> RObject:
        flags = self.integer() if flags is None else flags
        kind = flags & 0xFF
        self.enter(depth)
        if kind in _BODILESS:
            return NULL
        if kind == _REFERENCE:
            index = flags >> 8 or self.integer()
            if not 0 < index <= len(self.references):
                raise self.damaged("it refers to an object that it does not hold")
            return self.references[index - 1]
        if kind in _CELLS:
            return self.cells(depth + 1, flags)
        if kind == _CHARACTERS:
            return RObject([self.characters(flags)])
        if kind == _ALTREP:
            return self.compact(*[self.item(depth + 1) for _ in range(3)])
        if kind in (_SYMBOL, _ENVIRONMENT, *_NAMED_PLACES):
            return self.remembered(depth + 1, kind)
        found = self.body(depth + 1, kind)
        if flags & _HAS_ATTRIBUTES:
            found.attributes = _by_name(self.item(depth + 1))
        return found

    def characters(self, flags: int) -> str | None:
        size = self.integer()
        if size == -1:
            return None
        text = bytes(self.take(size))
        try:
            return text.decode("latin-1" if flags & _LATIN_1 else "utf-8")
        except UnicodeDecodeError:
            return text.decode("cp1252", errors="replace")

    def remembered(self, depth: int, kind: int) -> RObject:
        """What a later item may refer to. An environment is listed before its contents."""
        if kind == _SYMBOL:
            self.references.append(self.item(depth))
            return self.references[-1]
        self.integer()
        self.references.append(NULL)
        for _ in range(4 if kind == _ENVIRONMENT else self.length()):
            self.item(depth)
        return NULL

    def body(self, depth: int, kind: int) -> RObject:
        if kind in _NUMBERS:
            form = np.dtype(_NUMBERS[kind])
            return RObject(np.frombuffer(self.take(self.length() * form.itemsize), form))
        if kind == _STRINGS:
            self.objects += (count := self.length()) // 4
            self.enter(depth)
            return RObject([self.characters(self.integer()) for _ in range(count)])
        if kind in _LISTS:
            return RObject([self.item(depth) for _ in range(self.length())])
        if kind in _SKIPPED or kind in _PRIMITIVES:
            self.take(self.length() * _SKIPPED.get(kind, 1))
        elif kind in (_POINTER, _WEAK):
            self.references.append(NULL)
            for _ in range(2 if kind == _POINTER else 0):
                self.item(depth)
        elif kind == _BYTECODE:
            self.integer()
            self.bytecode(depth)
        elif kind != _S4:
            raise self.damaged(f"{kind} is not a type of object")
        return RObject()

    def cells(self, depth: int, flags: int) -> RObject:
        """A chain of cells, as a named list if it is a pairlist."""
        listed, names, values = flags & 0xFF == _PAIRS, list[str | None](), []
        while flags & 0xFF in _CELLS:
            if flags & _HAS_ATTRIBUTES:
                self.item(depth)
            tag = self.item(depth) if flags & _HAS_TAG else NULL
            names.append(tag.text if listed and tag is not NULL else "")
            values.append(self.item(depth))
            flags = self.integer()
        self.item(depth, flags)
        return RObject(values, {"names": RObject(names)}) if listed else NULL

    def bytecode(self, depth: int) -> None:
        self.item(depth)
        for _ in range(self.length()):
            if (kind := self.integer()) == _BYTECODE:
                self.bytecode(depth + 1)
            else:
                self.code_cells(depth + 1, kind)

    def code_cells(self, depth: int, kind: int) -> None:
        """A constant of bytecode. Calls among them have cells of their own, which can be shared."""
        while kind in _CODE_CELLS:
            if kind == _SHARED_AGAIN:
                self.integer()
                return
            if kind == _SHARED_CELL:
                _, kind = self.integer(), self.integer()
            if kind in _CELLS_WITH_ATTRIBUTES:
                self.item(depth)
            self.item(depth)
            self.code_cells(depth + 1, self.integer())
            kind = self.integer()
        self.item(depth)

    def compact(self, about: RObject, state: RObject, attributes: RObject) -> RObject:
        """An ALTREP vector, written out. One of a package's own kind has no value here."""
        kind, inner = (next((item for _, item in each.items()), NULL) for each in (about, state))
        found = RObject(attributes=_by_name(attributes))
        if kind.text in ("compact_intseq", "compact_realseq") and len(state.first(4)) == 3:
            count, start, step = state.numbers
            # A long one is an index of something else, and is not worth its memory.
            if 0 <= count <= limits.R_VALUES - self.expanded:
                self.expanded += int(count)
                found.value = start + step * np.arange(int(count))
        elif kind.text.startswith("wrap_"):
            found.value = inner.value
        elif kind.text == "deferred_string":
            found.value = [*inner.texts]
        return found


def _by_name(pairs: RObject) -> dict[str, RObject]:
    values = pairs.value if isinstance(pairs.value, list) else []
    names = pairs.attributes.get("names", NULL).texts
    return {name: v for name, v in zip(names, values, strict=False) if isinstance(v, RObject)}
