"""ASAP's files that are not its `.rdat`."""

import re
from pathlib import Path

from fishref.errors import InputError
from fishref.tables.r.file import is_r_file

_ASAP = re.compile(rb"ASAP (VERSION|Version) \d|Age Structured Assessment Program")


def refuse_asap_text(path: Path, start: bytes) -> None:
    if _ASAP.search(start[:500]) and not is_r_file(start):
        cause = "this is ASAP's input or its printed report, which are not read"
        raise InputError(path, cause, "Name the .rdat file of the same run")
