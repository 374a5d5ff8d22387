"""Any of R's files, known by its bytes and not by its name."""

from functools import lru_cache
from pathlib import Path

from fishref.errors import InputError
from fishref.tables.files import decode, read_packed, unpack
from fishref.tables.r import binary, text
from fishref.tables.r.objects import RObject
from fishref.tables.remarks import Remarks


def is_r_file(start: bytes) -> bool:
    return bool(binary.OPENING.match(start) or text.OPENING.match(start))


def read_r_file(path: Path) -> tuple[RObject, bool]:
    """Its contents, and whether they are a workspace, which is a list of named objects."""
    return _parsed(path, read_packed(path))


@lru_cache(maxsize=1)  # since telling a fit from a table takes the same work as reading it
def _parsed(path: Path, packed: bytes) -> tuple[RObject, bool]:
    data = unpack(path, packed)
    if binary.OPENING.match(data):
        return binary.read_binary(path, data), data.startswith(b"RD")
    if text.OPENING.match(data):
        return text.read_text_object(path, decode(path, data, Remarks())), False
    raise InputError(path, "this is not one of R's files", "Name an .RData, .rds or .rdat file")
