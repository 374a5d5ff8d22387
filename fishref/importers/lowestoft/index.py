"""The files of a stock: those that a Lowestoft index names, or those that SAM knows by name.

An index has a title, a line to skip, and then file names.
"""

import os
import re
from pathlib import Path

from fishref.errors import InputError, Problems
from fishref.phrases import listing
from fishref.tables.files import files_in, read_text
from fishref.tables.remarks import Remarks

_LARGEST_INDEX = 100_000
_SAM = {
    "cn": "caught",
    "cw": "catch_weight",
    "dw": "discards_weight",
    "lw": "landings_weight",
    "lf": "landed_fraction",
    "sw": "stock_weight",
    "nm": "natural_mortality",
    "mo": "maturity",
    "pf": "f_before_spawning",
    "pm": "m_before_spawning",
}
_FEWEST_IN_A_SET = 4


def _sam_set(path: Path, files: list[Path]) -> list[Path]:
    """The files with one of SAM's names after the same prefix as this one."""
    if path.stem[-2:].lower() not in _SAM:
        return []
    alike = (f for f in files if (f.stem[:-2], f.suffix) == (path.stem[:-2], path.suffix))
    return [f for f in alike if f.stem[-2:].lower() in _SAM]


def sam_key(path: Path, files: list[Path]) -> str | None:
    """What a file holds if it has one of SAM's names: as a word of its own, or in a set of them."""
    apart = not re.search(r"[a-z]..$", path.stem.lower())
    known = apart or len(_sam_set(path, files)) >= _FEWEST_IN_A_SET
    return _SAM.get(path.stem[-2:].lower()) if known else None


def find_files(path: Path, remarks: Remarks) -> tuple[Path | None, str, list[Path]]:
    """The index, its title and the data files; from an index, a folder or one of SAM's files."""
    beside = files_in(path if os.path.isdir(path) else path.parent)
    if not os.path.isdir(path) and len(own := _sam_set(path, beside)) >= _FEWEST_IN_A_SET:
        return None, path.stem[:-2].strip("-_. "), own
    index = _find_index(path) if os.path.isdir(path) else path
    if index:
        title, listed = _read_index(index, remarks)
        sets = [_sam_set(file, beside) for file in listed if sam_key(file, listed)]
        return index, title, list(dict.fromkeys([*listed, *(file for own in sets for file in own)]))
    files = [file for file in beside if file.suffix.lower() in (".txt", ".dat")]
    firsts = {own[0] for file in files if len(own := _sam_set(file, files)) >= _FEWEST_IN_A_SET}
    if len(firsts) > 1:
        fix = f"Name one file of the set to import, such as {min(firsts)}"
        raise InputError(path, f"it holds {len(firsts)} sets of SAM's input files", fix)
    if firsts:
        return find_files(firsts.pop(), remarks)
    remarks.note("the folder has no index file, so its .txt and .dat files were read")
    return None, "", files


def _find_index(path: Path) -> Path | None:
    indexes = []
    for file in files_in(path):
        with Problems().caught():
            indexes += [file] if len(_read_index(file, Remarks())[1]) > 1 else []
    if len(indexes) > 1:
        cause = f"{listing(file.name for file in indexes)} are all index files"
        raise InputError(path, cause, "Name the one to import")
    return next(iter(indexes), None)


def _read_index(path: Path, remarks: Remarks) -> tuple[str, list[Path]]:
    title, *lines = read_text(path, remarks, 10 * _LARGEST_INDEX).split("\n")
    beside = {file.name.lower(): file for file in files_in(path.parent) if file.name != path.name}
    found, missing = [], []
    for line in lines[1:1000]:
        name = line.partition("#")[0].strip().strip("\"'").replace("\\", "/")
        if name.strip("*"):
            given, base = path.parent / name, name.rpartition("/")[2]
            local = beside.get(base.lower())
            # An absolute path is from another machine, or from where the files were before.
            as_given = os.path.isfile(given) and not (local and Path(name).is_absolute())
            file = given if as_given else local
            found += [file] if file else []
            missing += [] if file else [base[:40]]
    if not found:
        cause = "it names no file that lies beside it, so it is not an index"
        raise InputError(path, cause, "Name the index file, or the folder that holds it")
    if missing:
        remarks.warn(f"{path.name} names {listing(missing)}, which could not be found.")
    return " ".join(title.split()), list(dict.fromkeys(found))
