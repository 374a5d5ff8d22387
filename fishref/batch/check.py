"""`run --check`: which saved results no longer hold, and what changed that could explain it."""

import json
import math
import os
from dataclasses import dataclass, field, replace
from typing import Any

from fishref.analyses.registry import STOCK_ANALYSES
from fishref.batch import tables
from fishref.batch.config import Config
from fishref.batch.run import Run
from fishref.batch.tables import Rows
from fishref.phrases import listing
from fishref.results.result import Record, Row
from fishref.stock.yaml_file import flow
from fishref.tables.files import read_text
from fishref.tables.remarks import Remarks

# A pure number this close to 0, such as the sigma of a perfect fit, is rounding noise.
_NOISE = 1e-9

Change = tuple[str, Row | None, Row | None]
"""A command, and its old and new row."""


@dataclass
class Differences:
    changes: dict[str, list[Change]] = field(default_factory=dict)
    causes: dict[str, list[str]] = field(default_factory=dict)
    added: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    settings: list[str] = field(default_factory=list)
    stale: list[str] = field(default_factory=list)
    newer: list[str] = field(default_factory=list)  # what only this release would save

    def __bool__(self) -> bool:
        return bool(self.changes or self.added or self.removed or self.stale)


def missing_tables(config: Config) -> list[str]:
    return [
        name for name in ("results.csv", "record.json") if not os.path.isfile(config.out / name)
    ]


def as_saved(config: Config, record: Record) -> Config:
    """The configuration with each option that the saving release lacked set as it behaved."""

    def earlier(command: str) -> dict[str, Any]:
        saved = record["analyses"].get(command)
        return {
            name: option.earlier
            for name, option in STOCK_ANALYSES[command].options.declared().items()
            if option.earlier is not None and saved is not None
            if name not in saved and name not in config.given[command]
        }

    groups = [
        replace(group, analyses={c: own | earlier(c) for c, own in group.analyses.items()})
        for group in config.groups
    ]
    return replace(config, groups=groups)


def find_differences(config: Config, run: Run, rows: Rows, record: Record) -> Differences:
    before, now = record["inputs"], run.record["inputs"]
    found = Differences(
        added=sorted(set(now) - set(before)), removed=sorted(set(before) - set(now))
    )
    old, new = _by_key(rows), _by_key({command: r.rows for command, r in run.results.items()})
    come_or_gone = set(before) ^ set(now)
    for stock in sorted(set(before) & set(now)):
        if causes := _changed_inputs(before[stock], now[stock]):
            found.causes[stock] = causes
    upgraded = record["fishref"] != run.record["fishref"]
    changed = _changed_options(record, run.record)
    if upgraded:
        found.settings.append(f"fishref was {record['fishref']}, and is {run.record['fishref']}")
    found.settings += [text for texts in changed.values() for text in texts]
    saved_quantities, extra = {(command, name) for command, _, name, _ in old}, dict[str, None]()
    saved_intervals = {(key[0], key[2]) for key, row in old.items() if _has_interval(row)}
    intervals = dict[str, None]()
    for key in old | new:
        command, stock, quantity, _ = key
        was, now_is = old.get(key), new.get(key)
        tolerance = config.tolerance_for(command)
        if stock in come_or_gone or (was and now_is and _holds(was, now_is, tolerance)):
            continue
        only_upgraded = upgraded and not changed[command]
        gained = was and now_is and _only_gained_interval(was, now_is, tolerance)
        inputs_explain = stock in found.causes and (command, quantity) in saved_intervals
        if gained and only_upgraded and not inputs_explain:
            intervals[f"{command} {quantity}"] = None
            continue
        untouched = stock not in found.causes or (command, quantity) not in saved_quantities
        if was is None and only_upgraded and untouched:
            extra[f"{command} {quantity}"] = None
        else:
            found.changes.setdefault(stock, []).append((command, was, now_is))
    if extra:
        found.newer.append(f"more results: {listing(extra)}")
    if intervals:
        found.newer.append(f"intervals where these have none: {listing(intervals)}")
    for group in config.groups:
        for command, options in group.analyses.items():
            used = run.record["analyses"][command]
            if used.get("intervals") != options.get("intervals") and options["bootstrap"]:
                found.newer.append(
                    f"other intervals for {command}: {options['intervals']}, where these are "
                    f"{used['intervals']}"
                )
    # Another release may lay the summaries out in another way.
    if not found and not upgraded:
        for name, text in tables.summaries(rows, run.labels).items():
            path = config.out / name
            if not os.path.isfile(path) or read_text(path, Remarks()) != text:
                found.stale.append(name)
    return found


def _by_key(rows: Rows) -> dict[tuple[str, ...], Row]:
    return {(command, *row[:3]): row for command, listed in rows.items() for row in listed}


def _holds(old: Row, new: Row, tolerance: float) -> bool:
    def close(a: float | None, b: float | None) -> bool:
        if a is None or b is None:
            return a is b
        noise = 0 if new.unit or new.quantity.startswith(("alpha", "beta")) else _NOISE
        return math.isclose(a, b, rel_tol=tolerance, abs_tol=noise)

    return (old.status, old.unit) == (new.status, new.unit) and all(map(close, old[3:6], new[3:6]))


def _has_interval(row: Row) -> bool:
    return row.lower is not None or row.upper is not None


def _only_gained_interval(old: Row, new: Row, tolerance: float) -> bool:
    """An old row with no interval holds against the new one without its own."""
    return _holds(old, new._replace(lower=None, upper=None), tolerance)


def _changed_inputs(before: Record, now: Record) -> list[str]:
    def verb(name: str) -> str:
        if name not in before:
            return "is now read"
        if name not in now:
            return "is no longer read"
        return "changed" if now[name] else "cannot be read"

    return [f"{n} {verb(n)}" for n in sorted(before | now) if before.get(n, "") != now.get(n, "")]


def _changed_options(before: Record, now: Record) -> dict[str, list[str]]:
    """By command. An option that the earlier release lacked is set against how it behaved."""
    found = {}
    for command in before["analyses"] | now["analyses"]:
        old, new = (record["analyses"].get(command) for record in (before, now))
        if old is None or new is None:
            found[command] = [f"{command} was {'added' if old is None else 'removed'}"]
            continue
        declared = STOCK_ANALYSES[command].options.declared().items()
        unsaid = {name: each.earlier or each.default for name, each in declared}
        old = json.loads(json.dumps(unsaid)) | old
        found[command] = [
            f"{command} option {name} was {flow(old[name])}, and is {flow(new[name])}"
            for name in new
            if name in old and old[name] != new[name]
        ]
    return found
