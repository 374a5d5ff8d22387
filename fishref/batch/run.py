"""Running a configuration, and the record of what went into it."""

import hashlib
import json
import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from fishref.analyses.registry import STOCK_ANALYSES
from fishref.batch.api import labels_of
from fishref.batch.config import Config
from fishref.batch.each import Task
from fishref.batch.workers import each
from fishref.errors import InputError
from fishref.results.result import Record, Result, combine
from fishref.tables.files import read_bytes
from fishref.version import __version__

FORMAT = 1


@dataclass(frozen=True, eq=False)
class Run:
    """Results by command, and each stock's species and group, all in a fixed order."""

    results: dict[str, Result]
    labels: dict[str, Record]
    record: Record


def inputs_by_stock(config: Config) -> dict[str, list[Path]]:
    found: dict[str, list[Path]] = {}
    for source in (source for group in config.groups for source in group.sources):
        found.setdefault(source.id, []).extend(source.inputs())
    return dict(sorted(found.items()))


def execute(config: Config, inputs: dict[str, list[Path]], jobs: int) -> Run:
    results, labels = dict[str, Result](), dict[str, Record]()
    record = _record(config, inputs)
    for group in config.groups:
        task = Task(group.analyses, tables=False)
        parts = list(each(task, group.sources, jobs))
        results |= {name: combine(name, (part[name] for part in parts)) for name in group.analyses}
        labels |= {source.id: labels_of(source) for source in group.sources}
    ordered = {name: results[name] for name in STOCK_ANALYSES if name in results}
    failed = {name: sorted({e.stock for e in r.errors}) for name, r in ordered.items() if r.errors}
    return Run(ordered, dict(sorted(labels.items())), record | {"failed": failed})


def _record(config: Config, inputs: dict[str, list[Path]]) -> Record:
    root, digest = os.path.realpath(config.path.absolute().parent), cache(_digest)

    def name(path: Path) -> str:
        return Path(
            os.path.relpath(Path(os.path.realpath(path.parent), path.name), root)
        ).as_posix()

    analyses: dict[str, Any] = {
        command: {key.rstrip("_"): value for key, value in options.items()}
        | {"set": group.overrides}
        for group in config.groups
        for command, options in group.analyses.items()
    }
    return {
        "format": FORMAT,
        "fishref": __version__,
        "analyses": json.loads(json.dumps(analyses, sort_keys=True)),
        "inputs": {
            stock: dict(sorted((name(path), digest(path)) for path in paths))
            for stock, paths in inputs.items()
        },
    }


def _digest(path: Path) -> str | None:
    """SHA-256 with plain line ends, so that a checkout on Windows changes nothing."""
    try:
        return hashlib.sha256(read_bytes(path).replace(b"\r\n", b"\n")).hexdigest()
    except InputError:
        return None
