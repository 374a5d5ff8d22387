"""Standard output that may be full or closed, whoever writes to it: a command, Typer or rich."""

import errno
import io
import os
import sys
from typing import Any


class Output(io.FileIO):
    """Keeps its first failure for the end of the run, and drops whatever follows it."""

    failure: OSError | None = None

    def write(self, data: Any) -> int:
        if self.failure is None:
            try:
                return super().write(data)
            except OSError as error:
                self.failure = error
        return len(data)

    @property
    def complaint(self) -> str | None:
        """None also if the reader left early: one such as `head` has all that it wants."""
        reader_left = (errno.EPIPE, errno.EINVAL) if sys.platform == "win32" else (errno.EPIPE,)
        if self.failure is None or self.failure.errno in reader_left:
            return None
        if self.failure.errno == errno.EBADF:
            return "standard output: it is closed.\nSend it to a file or to a terminal."
        cause = (self.failure.strerror or "it cannot be written").lower()
        return f"standard output: {cause}, so it is incomplete.\nMake room, or send it elsewhere."


def guard_output() -> Output | None:
    """Put an `Output` under `sys.stdout`, unless that is a terminal or a caller's own stream."""
    if sys.stdout is None:
        # Writing to this fails as on a closed stream, and no file can take its descriptor.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 1)
    elif sys.stdout.isatty() or sys.stdout is not sys.__stdout__:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="\n")
        return None
    os.set_inheritable(1, True)
    output = Output(1, "w", closefd=False)
    sys.stdout = io.TextIOWrapper(io.BufferedWriter(output), "utf-8", "replace", "\n")
    return output


def guard_messages() -> None:
    """With standard error closed, `print` would put the messages among the data."""
    if sys.stderr is None:
        sys.stderr = os.fdopen(os.open(os.devnull, os.O_WRONLY), "w", encoding="utf-8")


def message_width() -> int | None:
    """The columns of the terminal that shows the messages; None if they go elsewhere."""
    if not sys.stderr.isatty():
        return None
    if (stated := os.environ.get("COLUMNS", "")).isdecimal() and int(stated):
        return int(stated)
    try:
        return os.get_terminal_size(sys.stderr.fileno()).columns or 80
    except (OSError, ValueError):
        return 80
