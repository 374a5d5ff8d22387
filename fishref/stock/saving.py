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


def save(
    files: Mapping[Path, str | bytes], inputs: Iterable[Path] = (), *, overwrite: bool = True
) -> None:
    """Write each file beside its place, and move them in only once all are complete."""
    protected = {os.path.realpath(path) for path in inputs}
    for path in files:
        if os.path.realpath(path) in protected:
            raise InputError(
                path, "this is an input, so it is not overwritten", "Choose another output folder"
            )
        if not overwrite and os.path.lexists(path):
            fix = "Choose another place, or add --force to replace it"
            raise InputError(path, "this file is already there, so nothing was written", fix)
        if os.path.isdir(path):
            raise InputError(
                path,
                "a folder is in the way of this file",
                "Move it, or choose another output folder",
            )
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
