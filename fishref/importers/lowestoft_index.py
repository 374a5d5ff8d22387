"""The index file of the Lowestoft VPA suite: a title, a line to skip, then file names."""

import os
from pathlib import Path

from fishref.errors import InputError, Problems
from fishref.phrases import listing
from fishref.tables.files import files_in, read_text
from fishref.tables.remarks import Remarks

_LARGEST_INDEX = 100_000


def find_files(path: Path, remarks: Remarks) -> tuple[str, list[Path]]:
    """The title and the data files of an index, or of a folder with one index or none."""
    if not os.path.isdir(path):
        return _read_index(path, remarks)
    indexes = []
    for file in files_in(path):
        with Problems().caught():
            indexes += [file] if len(_read_index(file, Remarks())[1]) > 1 else []
    if len(indexes) > 1:
        cause = f"{listing(file.name for file in indexes)} are all index files"
        raise InputError(path, cause, "Name the one to import")
    if indexes:
        return _read_index(indexes[0], remarks)
    remarks.note("the folder has no index file, so its .txt and .dat files were read")
    return "", [file for file in files_in(path) if file.suffix.lower() in (".txt", ".dat")]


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
