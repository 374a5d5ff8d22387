"""Progress bars. They appear only inside `shown()`, and only on a terminal."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Step = TypeVar("Step")

_WANTED = ContextVar("progress", default=False)


@contextmanager
def shown(wanted: bool = True) -> Iterator[None]:
    before = _WANTED.get()
    _WANTED.set(wanted)
    try:
        yield
    finally:
        _WANTED.set(before)


def track(steps: Iterable[Step], total: int, what: str = "Stocks") -> Iterator[Step]:
    """The steps, with a bar if there are several and no other bar is running."""
    if total < 2 or not _WANTED.get() or not sys.stderr.isatty():
        yield from steps
        return
    import rich.console
    import rich.progress

    with shown(False):
        console = rich.console.Console(stderr=True)
        yield from rich.progress.track(steps, what, total, console=console, transient=True)


def tell(text: str) -> None:
    """Say something in passing, on standard error."""
    if _WANTED.get():
        print(text, file=sys.stderr)
