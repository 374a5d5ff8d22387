"""Bytes from disk, within the limits, and the text that they encode."""

import codecs
import importlib
import io
import re
import zlib
from pathlib import Path
from typing import BinaryIO

from fishref.errors import InputError, nearest
from fishref.tables import limits
from fishref.tables.remarks import Remarks

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]

_LFS_POINTER = b"version https://git-lfs"
_ZSTD = b"\x28\xb5\x2f\xfd"
_PACKED = re.compile(rb"\x1f\x8b|BZh\d1AY&SY|\xfd7zXZ\0")
_FULL_WIDTH = {ord(plain) + 0xFEE0: plain for plain in "0123456789.-"}


def too_large(path: Path, limit: int, state: str = "") -> InputError:
    cause = f"{state}the file is larger than the limit of {limit // limits.MEGABYTE} MB"
    return InputError(path, cause, "Check that it is the right file, or split it")


def read_bytes(path: Path, limit: int = limits.DATA_FILE_BYTES) -> bytes:
    """A file's contents, unpacked if it is gzip, bzip2 or xz."""
    return unpack(path, read_packed(path, limit), limit)


def read_packed(path: Path, limit: int = limits.DATA_FILE_BYTES) -> bytes:
    """A file's bytes as they are on the disk."""
    try:
        if path.stat().st_size > limit:
            raise too_large(path, limit)
        with path.open("rb") as file:
            # A pipe or a device has no size to check beforehand.
            data = file.read() if path.is_file() else file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(path, "there is no such file", _suggest_file(path)) from None
    except OSError as error:
        cause = f"the file cannot be read ({error.strerror})"
        raise InputError(path, cause, "Check the path and its permissions") from None
    if len(data) > limit:
        raise too_large(path, limit)
    if data.startswith(_LFS_POINTER):
        cause = "this is a Git LFS pointer, and not the file that it stands for"
        raise InputError(path, cause, "Fetch the file itself with `git lfs pull`")
    return data


def unpack(path: Path, data: bytes, limit: int = limits.DATA_FILE_BYTES) -> bytes:
    if data.startswith(_ZSTD):
        fix = 'Unpack it with `zstd -d`, or in R save it again with `compress = "xz"`'
        raise InputError(path, "this file is packed by zstd, which is not read", fix)
    return _unpacked(path, data, limit) if _PACKED.match(data) else data


def read_start(path: Path, size: int) -> bytes:
    """The first bytes of a regular file, unpacked; none if they cannot be read."""
    try:
        with path.open("rb") if path.is_file() else io.BytesIO() as file:
            start = file.read(size)
            file.seek(0)
            return _archive(start, file).read(size) if _PACKED.match(start) else start
    except Exception:  # reading the whole file then gives the error
        return b""


def _suggest_file(path: Path) -> str:
    try:
        names = {other.name.lower(): other.name for other in path.parent.iterdir()}
    except OSError:
        names = {}
    close = nearest(path.name, names)
    hint = f"Did you mean {names[close]}? " if close else ""
    return f"{hint}Check the path; one inside a YAML file is relative to that file"


def _archive(start: bytes, file: BinaryIO) -> BinaryIO:
    module = {b"\x1f": "gzip", b"B": "bz2"}.get(start[:1], "lzma")
    opened: BinaryIO = importlib.import_module(module).open(file)
    return opened


def _unpacked(path: Path, data: bytes, limit: int) -> bytes:
    import lzma

    try:
        archive = _archive(data, packed := io.BytesIO(data))
        start = archive.read(limit // 20)
        if len(start) < limit // 20:
            return start
        # gzip's stated size is a quick way to know, if the start of the stream bears it out.
        stated = int.from_bytes(data[-4:], "little") if data[0] == 0x1F else 0
        if min(stated, len(start) * len(data) / packed.tell()) > limit:
            raise too_large(path, limit, "once unpacked, ")
        # Measure first, so that an over-large archive never takes up the memory.
        while archive.read(1 << 18):
            if archive.tell() > limit:
                raise too_large(path, limit, "once unpacked, ")
        return _archive(data, io.BytesIO(data)).read(archive.tell())
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        cause = f"the {'gzip ' if data[0] == 0x1F else ''}archive is damaged ({error})"
        raise InputError(path, cause, "Copy or pack it again") from None


def decode(path: Path, data: bytes, remarks: Remarks) -> str:
    """Text with plain line ends, from UTF-8, UTF-16, UTF-32, Shift-JIS or Windows-1252."""
    limits.check_size(path, len(data), limits.TEXT_BYTES, "bytes of text")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:200]
    if encoding is None and head.count(0) > len(head) / 3:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding is not None:
            cause = f"the file starts as {encoding.upper()} text but does not continue as it"
            raise InputError(path, cause, "Save it again as UTF-8") from None
        text = _in_code_page(path, data, remarks)
    if "\0" in text:
        fix = "Save it as CSV or .xlsx; the older .xls is not read"
        raise InputError(path, "this is not a text file", fix)
    if not text.isascii() and re.search("[\uff10-\uff19]", text):
        text = text.translate(_FULL_WIDTH)
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _in_code_page(path: Path, data: bytes, remarks: Remarks) -> str:
    japanese = data.decode("cp932", errors="replace")
    # One accented letter and the next can pass for a kanji, but two such in a row hardly can.
    if "\ufffd" not in japanese and re.search("[\u3040-\u30ff\u4e00-\u9fff]{2}", japanese):
        remarks.note(f"{path.name} is not UTF-8, so it was read as Shift-JIS")
        return japanese
    remarks.note(f"{path.name} is not UTF-8, so it was read as Windows-1252")
    if re.search(rb"[\x80-\xff]{3}|\xc3[\x80-\xbf]|[\x81\x8d\x8f\x90\x9d]", data):
        remarks.warn(f"The text in {path.name} may be garbled. Save the file as UTF-8.")
    return data.decode("cp1252", errors="replace")


def read_text(path: Path, remarks: Remarks, limit: int = limits.DATA_FILE_BYTES) -> str:
    return decode(path, read_bytes(path, limit), remarks)


def files_in(folder: Path) -> list[Path]:
    """The files of a folder that are not hidden, in order of name."""
    try:
        return sorted(path for path in folder.iterdir() if path.is_file() and path.name[0] != ".")
    except OSError as error:
        cause = f"the folder cannot be read ({error.strerror})"
        raise InputError(folder, cause, "Check the path and its permissions") from None
