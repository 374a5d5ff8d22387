"""Running one task on many stocks, in order, in this process or in others."""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from fishref import progress

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")


def each(
    task: Callable[[Item], Outcome], items: Sequence[Item], jobs: int | None
) -> Iterator[Outcome]:
    """The outcomes as they come. With `jobs` None, `joblib.parallel_config` decides."""
    return progress.track(_outcomes(task, items, jobs), len(items))


def _outcomes(
    task: Callable[[Item], Outcome], items: Sequence[Item], jobs: int | None
) -> Iterator[Outcome]:
    if len(items) < 2 or jobs == 1:
        yield from map(task, items)
        return
    import joblib

    backend, _ = joblib.parallel.get_active_backend()
    own = type(backend) is joblib.parallel.LokyBackend and not backend.backend_kwargs.get(
        "initializer"
    )
    settings = {"initializer": _follow, "initargs": (os.getpid(),)} if own else {}
    if backend.supports_return_generator:
        settings["return_as"] = "generator"
    count = jobs and min(jobs, len(items))
    calls = (joblib.delayed(_apply)(_Sealed(task), _Sealed(item)) for item in items)
    yield from joblib.Parallel(count, **settings)(calls)


class _Sealed:
    """Dask hashes what it is sent, and takes dataclasses apart. It does neither to this."""

    def __init__(self, contents: Any) -> None:
        self.contents = contents


def _apply(task: _Sealed, item: _Sealed) -> Any:
    return task.contents(item.contents)


def _follow(parent: int) -> None:
    """End this worker when its parent ends, even if that was killed, and leave Ctrl-C to it."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":  # where a launcher stands between, and a parent's id never changes
        threading.Thread(target=watch, daemon=True).start()
