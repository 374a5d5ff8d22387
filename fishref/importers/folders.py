"""Writing stock folders, once each stock is known to load."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from fishref.importers.common.draft import Draft, Imported
from fishref.importers.joining import read_join
from fishref.importers.loading import SERIES_FILE, load_drafts, read_drafts, series_of, source_of
from fishref.importers.stock_text import stock_text
from fishref.saving import Saving, file_stems, protected
from fishref.stock.model import Stock
from fishref.tables.age_table import AgeTable
from fishref.tables.remarks import Remarks


def import_stocks(
    kind: str,
    path: Path,
    out: Path,
    given: Mapping[str, Any],
    force: bool,
    join: Path | None = None,
    **options: Any,
) -> tuple[Imported, list[Stock]]:
    """Write the stock folders, all of them or none. `given` are stock-file keys from the user."""
    remarks = Remarks()
    imported = read_drafts(kind, path, given, read_join(join, remarks) if join else None, **options)
    imported.remarks.extend(remarks)
    stems = file_stems(draft.name for draft in imported.drafts)
    folders = {name: out / stem if imported.many else out for name, stem in stems.items()}
    stocks = load_drafts(imported, path, folders)
    with Saving(out, protected(imported.inputs), overwrite=force) as saving:
        for draft in imported.drafts:
            files = stock_files(draft, path, _preface(draft))
            saving.add({folders[draft.name] / name: text for name, text in files.items()})
    return imported, stocks


def stock_files(draft: Draft, origin: Path, preface: list[str]) -> dict[str, str]:
    """The text of each file in a stock's folder, by name."""
    source = source_of(draft, origin)
    files = {name: _table_csv(table) for name, table in source.document.held.items()}
    files |= {name: table.to_csv() for name, table in draft.errors.items()}
    if listed := source.table:
        rows = np.column_stack([listed.years, listed.values])
        header = ["year", *series_of(draft)]
        first = 0 if draft.dated else 1
        files[SERIES_FILE] = _csv(header[first:], rows[:, first:].tolist())
    return files | {"stock.yaml": stock_text(source.document.data, draft.doubts, preface)}


def _preface(draft: Draft) -> list[str]:
    remarks = [*(f"Decided: {note}." for note in draft.remarks.notes), *draft.remarks.warnings]
    remarks += [f"Checked: {check.name} is {check.text}." for check in draft.checks]
    preface = [
        "Made by `fishref import`, and now yours to edit.",
        *(f"- {text}" for text in remarks),
    ]
    if draft.doubts:
        preface.append(
            "The source does not record the keys that are commented out. Their values are only "
            "examples: check each, then remove its #."
        )
    return preface


def _csv(header: list[str], rows: list[list[Any]]) -> str:
    form = ",".join(["%.15g"] * len(header))
    lines = [(form % tuple(row)).replace("nan", "NA") for row in rows]
    return "\n".join([",".join(header), *lines, ""])


def _table_csv(table: AgeTable) -> str:
    labels = [*map(str, table.ages[:-1]), f"{table.ages[-1]}{'+' if table.plus else ''}"]
    if table.years is None:
        return _csv(labels, table.values.tolist())
    return _csv(["year", *labels], np.column_stack([table.years, table.values]).tolist())
