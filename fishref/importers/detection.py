"""Which program wrote a file or a folder, by what is in it."""

import os
import re
from collections.abc import Mapping
from pathlib import Path

from fishref.errors import InputError, Problems
from fishref.importers import R_FILE
from fishref.importers.lowestoft.index import find_files
from fishref.importers.r_files.asap_text import refuse_asap_text
from fishref.tables.files import files_in, read_start
from fishref.tables.lowestoft import read_lowestoft
from fishref.tables.r.file import is_r_file, read_r_file
from fishref.tables.r.objects import NotAsExpected
from fishref.tables.remarks import Remarks

_START = 20_000
_SS3 = re.compile(rb"\A\s*#?V3\b|Stock_Synthesis|^ ?TIME_SERIES", re.MULTILINE)
_TAF = re.compile(r"(natage|fatage|natmort|wstock|(tab_)?summary|tab_fay|tab_numbers)(_sf)?\.csv")


def own_kind(path: Path, where: Mapping[str, str] | None = None) -> str | None:
    """The importer for a path; None for a plain table, or a folder that holds nothing known."""
    if os.path.isdir(path):
        return _of_folder(path)
    start = read_start(path, _START)
    if is_r_file(start):
        header = _header_of_frame(path, (where or {}).get("object"))
        return R_FILE if header is None else _of_table(header)
    if _SS3.search(start):
        return "ss3"
    refuse_asap_text(path, start)
    if kind := _of_table(start[:3000].replace(b"\0", b"").decode("latin-1")):
        return kind
    return "lowestoft" if path.suffix.lower() != ".csv" and start and _is_lowestoft(path) else None


def _of_table(header: str) -> str | None:
    words = set(re.findall(r"[a-z]+", header.lower()))
    if {"slot", "year", "data"} <= words and words & {"age", "len"}:
        return "flr"
    return (
        "sag" if words & {"fishstock", "stockkeylabel"} and words & {"stocksize", "ssb"} else None
    )


def _header_of_frame(path: Path, wanted: str | None) -> str | None:
    """None if an R file is not to be read as a table. A known fit outranks any frame not named."""
    from fishref.importers.r_files.reading import holds_fit
    from fishref.tables.r.frames import frames_in

    try:
        contents, workspace = read_r_file(path)
        frames = list(frames_in(contents))
        named = [frame for frame in frames if frame.name == wanted]
        if not named and (not frames or holds_fit(contents, workspace)):
            return None
    except (InputError, NotAsExpected):  # which reading it then reports
        return None
    return " ".join((named or frames)[0].slot("names").texts) if named or not frames[1:] else ""


def _of_folder(folder: Path) -> str | None:
    if any(file.name.lower().startswith("report.sso") for file in files_in(folder)):
        return "ss3"
    inner = [
        own for name in ("", "output", "data", "report") if os.path.isdir(own := folder / name)
    ]
    if any(_TAF.fullmatch(file.name.lower()) for own in inner for file in files_in(own)):
        return "taf"
    return "lowestoft" if any(map(_has_header, files_in(folder))) else None


def _has_header(path: Path) -> bool:
    with Problems().caught():
        return path.suffix.lower() != ".csv" and bool(read_lowestoft(path, Remarks()))
    return False


def _is_lowestoft(path: Path) -> bool:
    """Whether it is an index, or one of a set of SAM's files."""
    with Problems().caught():
        return any(map(_has_header, find_files(path, Remarks())[2]))
    return False
