"""Writing files whole or not at all, under safe names, and never over an input."""

import json
import os
import re
import shutil
import time
import unicodedata
import zlib
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Self

from fishref import progress
from fishref.errors import InputError

_PLAN = "plan.json"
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
    _clear_leftovers(folder)
    existing = next(p for p in (folder, *folder.absolute().parents) if os.path.lexists(p))
    try:
        probe = existing / f".fishref-{os.getpid()}.probe"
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
            cause = "a folder is in the way of this file"
            raise InputError(path, cause, f"{elsewhere}, or move it")


def save(
    files: Mapping[Path, str | bytes],
    inputs: frozenset[str] = frozenset(),
    *,
    overwrite: bool = True,
    folder: Path | None = None,
) -> None:
    """Save all of the files or none. `folder` holds them all, and is by default the nearest."""
    if files:
        folder = folder or Path(os.path.commonpath([path.parent for path in files]))
        with Saving(folder, inputs, overwrite) as saving:
            saving.add(files)


class Saving:
    """Files are written to a hidden folder, and moved into place together at the end.

    Whatever they replace is kept there until then, with a plan of the moves. So an error or Ctrl-C
    undoes them at once, and after a kill the next run does.
    """

    def __init__(self, folder: Path, inputs: frozenset[str], overwrite: bool = True) -> None:
        self.folder, self.inputs, self.overwrite = folder, inputs, overwrite
        self.stage = folder / f".fishref-{os.getpid()}.tmp"
        self.paths: list[Path] = []
        self.made = [p for p in (folder, *folder.parents) if not os.path.lexists(p)]

    def __enter__(self) -> Self:
        return self

    def add(self, files: Mapping[Path, str | bytes]) -> None:
        check_targets(files, self.inputs, self.overwrite)
        for path, content in files.items():
            data = content.encode(errors="replace") if isinstance(content, str) else content
            try:
                if not self.paths:
                    _clear_leftovers(self.folder)
                    self.stage.mkdir(parents=True, exist_ok=True)
                (self.stage / f"new-{len(self.paths)}").write_bytes(data)
            except OSError as error:
                raise _unwritable(path, error) from None
            self.paths.append(path)

    def __exit__(self, failure: object, *_: object) -> None:
        try:
            if failure is None and self.paths:
                self._move_in()
        finally:
            _undo(self.stage)
            for folder in self.made:
                with suppress(OSError):
                    folder.rmdir()  # only if it is empty

    def _move_in(self) -> None:
        names, path = [os.path.relpath(path, self.folder) for path in self.paths], self.folder
        try:
            (self.stage / "draft").write_text(json.dumps(names))
            (self.stage / "draft").replace(self.stage / _PLAN)
            for index, path in enumerate(self.paths):
                path.parent.mkdir(parents=True, exist_ok=True)
                if os.path.lexists(path):
                    path.replace(self.stage / f"old-{index}")
                (self.stage / f"new-{index}").replace(path)
            (self.stage / _PLAN).unlink()
        except OSError as error:
            raise _unwritable(path, error) from None


def _undo(stage: Path) -> None:
    """Take back any moves of a plan that was not finished, and remove the hidden folder."""
    plan = stage / _PLAN
    for index, name in enumerate(json.loads(plan.read_text()) if os.path.isfile(plan) else []):
        path, new, old = stage.parent / name, stage / f"new-{index}", stage / f"old-{index}"
        if not path.parent.resolve().is_relative_to(stage.parent.resolve()):
            continue
        if not os.path.lexists(new) and os.path.lexists(path):
            path.replace(new)
        if os.path.lexists(old):
            old.replace(path)
        for folder in Path(name).parents[:-1]:
            with suppress(OSError):
                (stage.parent / folder).rmdir()  # only if it is empty
    with suppress(OSError):
        plan.unlink()
    shutil.rmtree(stage, ignore_errors=True)


def _clear_leftovers(folder: Path) -> None:
    for stage in folder.glob(".fishref-*.tmp") if os.path.isdir(folder) else []:
        if not _is_running(stage):
            with suppress(OSError, ValueError, TypeError):
                _undo(stage)
                progress.tell(f"Cleared what an interrupted run left in {folder}.")


def _is_running(stage: Path) -> bool:
    """Whether the process that made a hidden folder may still be at work."""
    owner = stage.stem.rpartition("-")[2]
    if not owner.isdigit() or len(owner) > 9 or int(owner) == os.getpid():
        return False
    if os.name != "posix":  # where no signal is harmless
        return time.time() - stage.stat().st_mtime < 3600
    try:
        os.kill(int(owner), 0)
    except OSError as error:
        return isinstance(error, PermissionError)
    return True


def _unwritable(path: Path, error: OSError) -> InputError:
    cause = f"nothing can be written here ({error.strerror})"
    return InputError(
        path, cause, "Choose another output folder, or check its permissions and free space"
    )
