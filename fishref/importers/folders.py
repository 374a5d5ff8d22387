"""An import from end to end: read, settle, write the stock folders, and read them back."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from fishref.errors import InputError, Problems
from fishref.importers import reader
from fishref.importers.decisions import decide_keys
from fishref.importers.draft import Draft, Haul
from fishref.importers.stock_text import stock_text
from fishref.saving import file_stems, protected, save
from fishref.stock.load import load_stock
from fishref.stock.model import data_of
from fishref.stock.schema import FORMAT, StockFile
from fishref.stock.series_table import ROLES
from fishref.stock.validation import validate
from fishref.stock.yaml_file import Document
from fishref.tables.age_table import AgeTable


def import_stocks(
    kind: str, path: Path, out: Path, given: Mapping[str, Any], force: bool, **options: Any
) -> Haul:
    """Write the stock folders, all of them or none. `given` are stock-file keys from the user."""
    given = _flattened(given)
    validate(StockFile, Document(path, {"name": kind}).overridden(given))
    with np.errstate(all="ignore"):
        haul: Haul = reader(kind)(path, **options)
        for draft in haul.drafts:
            draft.keys.setdefault("source", f"{kind} import of {path.resolve().name}")
            decide_keys(draft, given)
    if not haul.drafts:
        Problems(haul.errors).raise_any()
        cause = " ".join(["no stock could be imported.", *haul.remarks.warnings]).rstrip(".")
        raise InputError(path, cause, "Check that it lists both SSB and recruits")
    if len(haul.drafts) > 1 and {"name", "id"} & set(given):
        raise InputError(path, "one name cannot serve several stocks", "Remove it from --set")
    stems = file_stems(draft.name for draft in haul.drafts)
    folders = [out / stems[draft.name] if haul.many else out for draft in haul.drafts]
    files = {
        folder / name: text
        for draft, folder in zip(haul.drafts, folders, strict=True)
        for name, text in stock_files(draft, path, _preface(draft)).items()
    }
    save(files, protected(haul.inputs), overwrite=force)
    for draft, folder in zip(haul.drafts, folders, strict=True):
        _read_back(draft, folder / "stock.yaml", haul)
    return haul


def _flattened(keys: Mapping[str, Any]) -> dict[str, Any]:
    """So that `units={weight: g}` and `units.weight=g` are one thing."""
    flat: dict[str, Any] = {}
    for key, value in keys.items():
        whole = isinstance(value, Mapping) and "." not in key
        flat |= {f"{key}.{name}": item for name, item in value.items()} if whole else {key: value}
    return flat


def stock_files(draft: Draft, origin: Path, preface: list[str]) -> dict[str, str]:
    """The text of each file in a stock's folder, by name."""
    files = {f"{key}.csv": _table_csv(table) for key, table in draft.tables.items()}
    keys = {f"at_age.{key}": f"{key}.csv" for key in draft.tables}
    if "ssb" in draft.series or "recruits" in draft.series:
        roles = [role for role in ROLES if role in draft.series]
        years = sorted({year for role in roles for year in draft.series[role]})
        rows = [[year, *(draft.series[role].get(year, np.nan) for role in roles)] for year in years]
        files["series.csv"], keys["series.file"] = _csv(["year", *roles], rows), "series.csv"
    document = Document(origin, {"format": FORMAT, "name": draft.name}).overridden(
        keys | draft.keys
    )
    validate(StockFile, document)
    return files | {"stock.yaml": stock_text(document.data, draft.doubts, preface)}


def _preface(draft: Draft) -> list[str]:
    remarks = [*(f"Decided: {note}." for note in draft.remarks.notes), *draft.remarks.warnings]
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
    lines = [",".join("NA" if cell != cell else f"{cell:.15g}" for cell in row) for row in rows]
    return "\n".join([",".join(header), *lines, ""])


def _table_csv(table: AgeTable) -> str:
    labels = [*map(str, table.ages[:-1]), f"{table.ages[-1]}{'+' if table.plus else ''}"]
    if table.years is None:
        return _csv(labels, table.values.tolist())
    return _csv(["year", *labels], np.column_stack([table.years, table.values]).tolist())


def _read_back(draft: Draft, path: Path, haul: Haul) -> None:
    """Tell the user now what any analysis of the new stock would."""
    if "series.lag" in draft.doubts:
        draft.remarks.warn(
            "The source gives no lag, and no analysis runs until `series.lag` is set."
        )
        return
    problems = Problems()
    with problems.caught():
        for warning in data_of(load_stock(path)).remarks.warnings:
            draft.remarks.warn(warning)
    haul.errors += problems.errors
