"""The files that `run` saves, and reading them back."""

import csv
import io
import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fishref.analyses.registry import ANALYSES
from fishref.batch.run import FORMAT, Run
from fishref.errors import InputError
from fishref.output import wording
from fishref.output.data import from_csv_cell, records_to_csv, rounded, to_csv
from fishref.output.markdown import to_markdown
from fishref.output.page import Block, Grid, Heading
from fishref.results.result import Assumption, Message, Record, Row
from fishref.results.summary import merged
from fishref.tables.files import read_text
from fishref.tables.remarks import Remarks

DIGITS = 6
NAMES = (
    "results.csv",
    "summary.csv",
    "summary.md",
    "assumptions.csv",
    "warnings.csv",
    "record.json",
)
_HEADER = ["command", *Row._fields]
_NUMBERS = ("value", "lower", "upper")
_REGENERATE = "Regenerate the tables by running without --check"

Rows = dict[str, list[Row]]
"""By command."""


def saved_rows(run: Run) -> Rows:
    return {
        command: [Row(*(rounded(cell, DIGITS) for cell in row)) for row in result.rows]
        for command, result in run.results.items()
    }


def files_of(run: Run) -> dict[str, str]:
    def long(fields: tuple[str, ...], parts: Mapping[str, Any]) -> str:
        lines = ([command, *item] for command, items in parts.items() for item in items)
        return to_csv(["command", *fields], lines, DIGITS)

    rows, results = saved_rows(run), run.results.items()
    return {
        "results.csv": long(Row._fields, rows),
        **summaries(rows, run.labels),
        "assumptions.csv": long(Assumption._fields, {c: r.assumptions for c, r in results}),
        "warnings.csv": long(Message._fields, {c: r.warnings for c, r in results}),
        "record.json": json.dumps(run.record, indent=1, ensure_ascii=False) + "\n",
    }


def summaries(rows: Rows, labels: Mapping[str, Record]) -> dict[str, str]:
    """One wide table as CSV, and a table for each command as Markdown."""
    parts: dict[str, dict[str, Record]] = {}
    for command, listed in rows.items():
        by_stock: dict[str, list[Row]] = {}
        for row in listed:
            by_stock.setdefault(row.stock, []).append(row)
        parts[command] = {
            stock: ANALYSES[command].summarise(own) for stock, own in by_stock.items()
        }
    blocks: list[Block] = [Heading("Reference points", 1)]
    columns = ["stock", "species", "group"]
    for command, records in parts.items():
        own = list(dict.fromkeys(name for record in records.values() for name in record))
        columns += [name for name in own if name not in columns]
        cells = [
            [stock, *(_shown(r.get(name)) for name in own)] for stock, r in records.items() if r
        ]
        blocks += [Heading(command), Grid(["stock", *own], cells)] if cells else []
    wide = [
        merged([label, *(part.get(stock, {}) for part in parts.values())])
        for stock, label in labels.items()
    ]
    ordered = [{name: record.get(name) for name in columns} for record in wide]
    return {"summary.csv": records_to_csv(ordered, DIGITS), "summary.md": to_markdown(blocks)}


def _shown(value: object) -> str:
    # A whole number reads back as a float, and must look the same either way.
    return wording.cell(float(value) if isinstance(value, int) else value)


def read_saved(folder: Path) -> tuple[Rows, Record]:
    """The results and the record of an earlier run."""
    path = folder / "record.json"
    try:
        record = json.loads(read_text(path, Remarks()))
        version = record["format"]
        if version == FORMAT:
            for section in ("analyses", "inputs"):
                record[section] = {name: dict(each) for name, each in record[section].items()}
            record["fishref"] = str(record["fishref"])
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise InputError(path, "this is not the record of a run", _REGENERATE) from None
    if version != FORMAT:
        cause = f"it has format {version}, and this release reads {FORMAT}"
        raise InputError(path, cause, "Upgrade fishref")
    return _read_rows(folder / "results.csv"), record


def _read_rows(path: Path) -> Rows:
    reader = csv.reader(io.StringIO(read_text(path, Remarks())))
    rows: Rows = {}
    try:
        if next(reader, None) != _HEADER:
            raise ValueError
        for cells in filter(None, reader):
            named: dict[str, Any] = dict(zip(_HEADER, map(from_csv_cell, cells), strict=True))
            named |= {name: _number(named[name]) for name in _NUMBERS}
            rows.setdefault(named.pop("command"), []).append(Row(**named))
    except (ValueError, csv.Error):
        raise InputError(
            f"{path}, line {reader.line_num}", "this is not a row that `run` saves", _REGENERATE
        ) from None
    return rows


def _number(cell: str) -> float | None:
    if cell and not re.fullmatch(r"-?[\d.]+([eE][-+]?\d{1,3})?", cell):
        raise ValueError
    return float(cell) if cell else None
