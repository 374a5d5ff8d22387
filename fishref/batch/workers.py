"""Running one task on many stocks, in order, in this process or in others."""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, nullcontext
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
    outcomes = None
    try:
        with _interrupts_held() if own else nullcontext():
            outcomes = joblib.Parallel(count, **settings)(calls)
        yield from outcomes
    except KeyboardInterrupt as interrupt:
        if isinstance(outcomes, Generator):
            outcomes.throw(interrupt)  # so that joblib stops its workers, and does not warn
        raise


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Put off Ctrl-C. Workers inherit that, so none is interrupted before `_follow` has run."""
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker

    from joblib.externals.loky.backend import resource_tracker as loky_tracker

    # Starting either of these lets the signal through again, so they start first.
    resource_tracker.ensure_running()
    loky_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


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
