"""Writing files whole or not at all, under safe names, and never over an input."""

import os
import re
import unicodedata
import zlib
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path

from fishref.errors import InputError

_RESERVED = re.compile(r"con|prn|aux|nul|(com|lpt)\d|index")


def file_stems(names: Iterable[str]) -> dict[str, str]:
    """A distinct, portable file name for each name, which cannot leave its folder.

    >>> list(file_stems(["North Sea cod", "../up", "cod.27.47d20"]).values())
    ['north-sea-cod', 'up', 'cod.27.47d20']
    """
    stems = {}
    for name in names:
        plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
        stem = re.sub(r"[^a-z0-9._]+|\.{2,}", "-", plain)[:80].strip("-.") or "stock"
        stems[name] = f"stock-{stem}" if _RESERVED.fullmatch(stem.partition(".")[0]) else stem
    uses = Counter(stems.values())
    return {
        name: stem if uses[stem] == 1 else f"{stem}-{zlib.crc32(name.encode(errors='replace')):08x}"
        for name, stem in stems.items()
    }


def check_folder(folder: Path) -> None:
    """Fail before any work is done if files could not be written here."""
    existing = next(p for p in (folder, *folder.absolute().parents) if os.path.lexists(p))
    try:
        probe = existing / f".fishref-{os.getpid()}.tmp"
        probe.touch()
        probe.unlink()
    except OSError as error:
        raise _unwritable(folder, error) from None


def protected(inputs: Iterable[Path]) -> frozenset[str]:
    """The real paths of some inputs, for `save` to keep from harm."""
    return frozenset(map(os.path.realpath, set(inputs)))


def check_targets(paths: Iterable[Path], inputs: frozenset[str], overwrite: bool = True) -> None:
    elsewhere = "Choose another output folder"
    for path in paths:
        if os.path.realpath(path) in inputs:
            raise InputError(path, "this is an input, so it is not overwritten", elsewhere)
        if not overwrite and os.path.lexists(path):
            cause = "this file is already there, so nothing was written"
            raise InputError(path, cause, f"{elsewhere}, or add --force to replace it")
        if os.path.isdir(path):
            raise InputError(
                path, "a folder is in the way of this file", f"{elsewhere}, or move it"
            )


def save(
    files: Mapping[Path, str | bytes],
    inputs: frozenset[str] = frozenset(),
    *,
    overwrite: bool = True,
) -> None:
    """Write each file beside its place, and move them in only once all are complete."""
    check_targets(files, inputs, overwrite)
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.tmp") for path in files}
    started = []
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            started.append(drafts[path])
            drafts[path].write_bytes(
                content.encode(errors="replace") if isinstance(content, str) else content
            )
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        for draft in started:
            if os.path.lexists(draft):
                draft.unlink()


def _unwritable(path: Path, error: OSError) -> InputError:
    cause = f"nothing can be written here ({error.strerror})"
    return InputError(
        path, cause, "Choose another output folder, or check its permissions and free space"
    )
