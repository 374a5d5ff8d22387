"""`run --check`: which saved results no longer hold, and what changed that could explain it."""

import math
import os
from dataclasses import dataclass, field

from fishref.analyses.result import Record, Row
from fishref.batch import tables
from fishref.batch.config import Config
from fishref.batch.run import Run
from fishref.batch.tables import Rows
from fishref.importers.stock_text import flow
from fishref.output.page import Block, Grid, Heading, Paragraph, Terms
from fishref.output.wording import estimate
from fishref.stock.files import read_text
from fishref.stock.remarks import Remarks

# A pure number this close to 0, such as the sigma of a perfect fit, is rounding noise.
_NOISE = 1e-9
# Projections are in single precision, whose last digits differ between processors.
_SIMULATED = 1e-3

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

    def __bool__(self) -> bool:
        return bool(self.changes or self.added or self.removed or self.stale)


def missing_tables(config: Config) -> list[str]:
    return [
        name for name in ("results.csv", "record.json") if not os.path.isfile(config.out / name)
    ]


def find_differences(config: Config, run: Run, rows: Rows, record: Record) -> Differences:
    before, now = record["inputs"], run.record["inputs"]
    found = Differences(
        added=sorted(set(now) - set(before)), removed=sorted(set(before) - set(now))
    )
    old, new = _by_key(rows), _by_key({command: r.rows for command, r in run.results.items()})
    for key in old | new:
        command, stock, *_ = key
        same = (
            key in old
            and key in new
            and _holds(
                old[key], new[key], max(config.tolerance, _SIMULATED * (command == "simulate"))
            )
        )
        if not same and stock not in found.added + found.removed:
            found.changes.setdefault(stock, []).append((command, old.get(key), new.get(key)))
    for stock in sorted(set(before) & set(now)):
        if causes := _changed_inputs(before[stock], now[stock]):
            found.causes[stock] = causes
    found.settings = _changed_settings(record, run.record)
    # Another release may lay the summaries out in another way.
    if not found and record["fishref"] == run.record["fishref"]:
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


def _changed_inputs(before: Record, now: Record) -> list[str]:
    def verb(name: str) -> str:
        if name not in before:
            return "is now read"
        return (
            "is no longer read" if name not in now else "changed" if now[name] else "cannot be read"
        )

    return [f"{n} {verb(n)}" for n in sorted(before | now) if before.get(n, "") != now.get(n, "")]


def _changed_settings(before: Record, now: Record) -> list[str]:
    found = []
    if before["fishref"] != now["fishref"]:
        found.append(f"fishref was {before['fishref']}, and is {now['fishref']}")
    for command in before["analyses"] | now["analyses"]:
        old, new = (record["analyses"].get(command) for record in (before, now))
        if old is None or new is None:
            found.append(f"{command} was {'added' if old is None else 'removed'}")
            continue
        # An option that the earlier release lacked has not changed.
        found += [
            f"{command} option {name} was {flow(old[name])}, and is {flow(new[name])}"
            for name in new
            if name in old and old[name] != new[name]
        ]
    return found


def page(config: Config, found: Differences) -> list[Block]:
    within = f"within a relative {config.tolerance:g}"
    if config.tolerance < _SIMULATED and any("simulate" in g.analyses for g in config.groups):
        within += f" ({_SIMULATED:g} for simulate)"
    if not found:
        blocks: list[Block] = [Paragraph(f"The tables in {config.out} still hold, {within}.", True)]
        harmless = [
            *found.settings,
            *dict.fromkeys(c for own in found.causes.values() for c in own),
        ]
        return blocks + (
            [Heading("Changed, with no effect"), _points(harmless)] if harmless else []
        )
    blocks = [Paragraph(f"The tables in {config.out} no longer hold, {within}.", True)]
    general = [
        *found.settings,
        *(f"the stock {name} was added" for name in found.added),
        *(f"the stock {name} was removed" for name in found.removed),
        *(f"{name} is missing, or does not match the results" for name in found.stale),
    ]
    blocks += [_points(general)] if general else []
    for stock, changes in sorted(found.changes.items()):
        unexplained = (
            []
            if found.settings
            else ["no input, option or version changed: were the tables edited?"]
        )
        causes = found.causes.get(stock, unexplained)
        blocks += [Heading(stock), *([_points(causes)] if causes else [])]
        blocks.append(Grid(["Result", "Old", "New", "Change"], [_line(*each) for each in changes]))
    return [
        *blocks,
        Paragraph("If the new results are right, save them by running without --check."),
    ]


def _points(texts: list[str]) -> Terms:
    return Terms([("-", text) for text in texts])


def _line(command: str, old: Row | None, new: Row | None) -> list[str]:
    row = old or new
    assert row is not None
    name = f"{command} {row.quantity} {row.basis}".strip()
    if old is None or new is None:
        return [
            name,
            *(estimate(r, with_interval=False, digits=6) for r in (old, new)),
            "added" if new else "gone",
        ]
    moved = (
        not (old.value and new.value and math.isclose(old.value, new.value, rel_tol=1e-5))
        and old.value != new.value
    )
    change = (
        f"{100 * (new.value / old.value - 1):+.3g}%"
        if moved and old.value and new.value is not None
        else ""
    )
    texts = [estimate(r, with_interval=not moved, digits=6) for r in (old, new)]
    if old.unit != new.unit:
        texts, change = (
            [f"{text} {r.unit}" for text, r in zip(texts, (old, new), strict=True)],
            change or "unit",
        )
    return [
        name,
        *texts,
        change or ("status" if old.status != new.status else "" if moved else "interval"),
    ]
