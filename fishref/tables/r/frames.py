"""The data frames of an R file, as rows of text cells."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.errors import InputError
from fishref.phrases import listing
from fishref.tables import limits
from fishref.tables.advice import setting
from fishref.tables.r.file import read_r_file
from fishref.tables.r.objects import NotAsExpected, RObject
from fishref.tables.remarks import Remarks

OBJECT = "object"
"""The condition of `where` that chooses among the objects of a file."""

_DEEPEST = 6
_TIMES = {"Date": "D", "POSIXct": "s"}


def frames_in(thing: RObject, depth: int = 0) -> Iterator[RObject]:
    """Each data frame or tibble, also inside lists."""
    if "data.frame" in thing.classes:
        yield thing
    elif depth < _DEEPEST and isinstance(thing.value, list) and not thing.texts:
        for _, item in thing.items():
            yield from frames_in(item, depth + 1)


def read_frame(
    path: Path, wanted: str | None, key: str, remarks: Remarks
) -> tuple[str, list[list[str]]]:
    """The name of the one frame, or of the `wanted` one, and its header and rows."""
    try:
        frame = _chosen(path, list(frames_in(read_r_file(path)[0])), wanted, key)
        return frame.name, _cells(path, frame, remarks)
    except NotAsExpected as fault:
        fix = "Save the data frame again, or write it as CSV"
        raise InputError(path, f"it cannot be read, because {fault}", fix) from None


def _chosen(path: Path, frames: list[RObject], wanted: str | None, key: str) -> RObject:
    if not frames:
        fix = "Save the table as a data frame, with `as.data.frame`, or write it as CSV"
        raise InputError(path, "it holds no data frame, and a matrix or a list is no table", fix)
    if named := [frame for frame in frames if frame.name == wanted]:
        return named[0]
    # A lone frame may have a column of that name, for the condition to choose rows by.
    if len(frames) == 1 and (wanted is None or OBJECT in frames[0].slot("names").texts):
        return frames[0]
    names = listing(frame.name or "one with no name" for frame in frames)
    cause = f"it has no data frame {wanted}, but" if wanted else "it holds several data frames:"
    fix = f"Choose one, as in {setting(key, 'where', {OBJECT: frames[0].name})}"
    raise InputError(path, f"{cause} {names}", fix if frames[0].name else f"Remove `{OBJECT}`")


def _cells(path: Path, frame: RObject, remarks: Remarks) -> list[list[str]]:
    columns, nested = [], []
    for name, column in frame.items():
        holds_objects = isinstance(column.value, list) and len(column.texts) < len(column.value)
        if column.value is None or holds_objects or column.shape[1:] not in ((), (1,)):
            nested.append(name)
        else:
            columns.append((name, column))
    if nested:
        remarks.note(f"{path.name}: {listing(nested)} left out, being a list or a matrix")
    lengths = {column.shape[0] for _, column in columns}
    if len(lengths) != 1:
        raise NotAsExpected("its data frame has no columns, or they differ in length")
    count = lengths.pop()
    limits.check_size(path, count * len(columns), limits.CELLS, "cells")
    # Row names that only count the rows are stored as NA and that count.
    labels = frame.slot("row.names")
    if labels.shape == (count,) and not np.isnan(labels.first(1)).any():
        columns.insert(0, ("", labels))
    texts = [[name, *_texts(column)] for name, column in columns]
    return [list(cells) for cells in zip(*texts, strict=True)]


def _texts(column: RObject) -> list[str]:
    """With NA as a blank, and a factor's labels for its codes."""
    if not isinstance(column.value, np.ndarray):
        return [text.strip() for text in column.texts]
    values, classes = column.numbers, column.classes
    if "factor" in classes:
        levels = ["", *(text.strip() for text in column.slot("levels").texts)]
        codes = np.nan_to_num(values)
        if not ((codes >= 0) & (codes < len(levels))).all():
            raise NotAsExpected(f"the factor {column.name} has codes that its levels lack")
        return [levels[code] for code in codes.astype(int).tolist()]
    if "integer64" in classes:  # whose whole numbers are kept in the bits of doubles
        whole = values.view(np.int64)
        values = np.where(whole == np.iinfo(np.int64).min, np.nan, whole)
    for kind in set(classes) & set(_TIMES):
        return _dates(values, _TIMES[kind])
    return ["" if value != value else f"{value:.15g}" for value in values.tolist()]


def _dates(values: FloatArray, unit: str) -> list[str]:
    """As text, so that a count of days cannot pass for a year or an amount."""
    known = np.abs(values) < 1e11
    dates = np.where(known, values, 0).astype(np.int64).astype(f"datetime64[{unit}]").astype(str)
    return list(np.where(known, dates, "").tolist())
