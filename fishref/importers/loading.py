"""From a source to stocks in memory: read, decide, load and prove. Nothing is written here."""

import inspect
import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from fishref import progress
from fishref.errors import InputError, Problems
from fishref.importers import reader
from fishref.importers.common.decisions import decide_keys
from fishref.importers.common.draft import Draft, Imported, key_of
from fishref.importers.common.proof import prove
from fishref.importers.common.uncertainty import scale_relative_f
from fishref.importers.joining import READING, READING_KEYS, Join
from fishref.phrases import listing
from fishref.stock.model import Stock, data_of
from fishref.stock.schema import FORMAT, StockFile
from fishref.stock.source import Source
from fishref.stock.validation import validate
from fishref.stock.yaml_file import Document, flow
from fishref.stock.yearly.columns import ROLES
from fishref.stock.yearly.listed import Listed
from fishref.tables.grid import SPACES, Grid
from fishref.tables.remarks import Remarks

SERIES_FILE = "series.csv"

# A user's values must not inherit the source's note.
_REPLACED_WHOLE = ("assessment",)


def read_drafts(
    kind: str, path: Path, given: Mapping[str, Any], join: Join | None = None, **options: Any
) -> Imported:
    """`given` are stock-file keys from the user, which outrank the join and the source."""
    given = _flattened(given)
    series = validate(StockFile, Document(path, {"name": kind}).overridden(given)).series
    known = inspect.signature(read := reader(kind)).parameters
    for name in series.model_fields_set & set(READING) & set(known):
        own = getattr(series, name)
        options.setdefault(name, own.model_dump(exclude_none=True) if name == "columns" else own)
    given = {k: v for k, v in given.items() if not k.startswith(READING_KEYS)}
    with np.errstate(all="ignore"):
        imported: Imported = read(path, **options)
        problems, drafts, imported.drafts = Problems(imported.errors), imported.drafts, []
        if join and drafts:
            join.report([draft.name for draft in drafts], given, imported.remarks)
            imported.inputs.append(join.path)
        for draft in drafts:
            with problems.caught():
                draft.keys.setdefault(
                    "source", f"{imported.kind or kind} import of {path.resolve().name}"
                )
                decide_keys(draft, (join.keys.get(draft.name, {}) if join else {}) | given)
                imported.drafts.append(draft)
    imported.errors = problems.errors
    if not imported.drafts:
        problems.raise_any()
        cause = " ".join(["no stock could be imported.", *imported.remarks.warnings]).rstrip(".")
        raise InputError(path, cause, "Check that it lists both SSB and recruits")
    if len(imported.drafts) > 1 and {"name", "id"} & set(given):
        raise InputError(path, "one name cannot serve several stocks", "Remove it from --set")
    return imported


def _flattened(keys: Mapping[str, Any]) -> dict[str, Any]:
    """So that `units={weight: g}` and `units.weight=g` are one thing."""
    flat: dict[str, Any] = {}
    for key, value in keys.items():
        whole = isinstance(value, Mapping) and "." not in key and key not in _REPLACED_WHOLE
        if whole and key == "recruitment":
            value = _outranked(value) | dict(value)
        flat |= {f"{key}.{name}": item for name, item in value.items()} if whole else {key: value}
    return flat


def _outranked(curve: Mapping[str, Any]) -> dict[str, None]:
    """The source's keys that a whole curve from the user does not inherit."""
    if "draws" in curve:
        return dict.fromkeys(("steepness", "r0", "sigma", "bias_correction"))
    return {"bias_correction": None} if {"steepness", "r0"} <= set(curve) else {}


def series_of(draft: Draft) -> dict[str, dict[int, float]]:
    """What goes into the series file; nothing if it would have neither SSB nor recruits."""
    kept = {role: draft.series[role] for role in ROLES if role in draft.series}
    return kept if "ssb" in kept or "recruits" in kept else {}


def source_of(draft: Draft, path: Path, folder: Path | None = None) -> Source:
    """The draft as a stock file whose tables are held in memory.

    Any other file that its keys name is in `folder`, or else beside the source.
    """
    held = {f"{key}.csv": table for key, table in draft.tables.items()}
    keys: dict[str, Any] = {key_of(key): f"{key}.csv" for key in draft.tables}
    held |= {f"assessment_{key}.csv": table for key, table in draft.benchmarks.items()}
    keys |= {f"assessment.{key_of(key)}": f"assessment_{key}.csv" for key in draft.benchmarks}
    listed = None
    if series := series_of(draft):
        keys["series.file"] = SERIES_FILE
        listed = Listed.of(series, Grid(path, None, SPACES, []), draft.dated)
    data = Document(path, {"format": FORMAT, "name": draft.name}).overridden(keys | draft.keys).data
    return Source(
        Document(path, data, held=held, held_columns=draft.errors, folder=folder), table=listed
    )


def sources_of(kind: str, path: Path, overrides: Mapping[str, Any]) -> list[Source]:
    """An assessment's own file as stocks. What the importer decided goes into their remarks."""
    imported = read_drafts(kind, path, overrides)
    load_drafts(imported, path, {})
    files = tuple(file for file in imported.inputs if not os.path.isdir(file))
    sources: list[Source] = []
    for draft in imported.drafts:
        remarks, source = Remarks(), source_of(draft, path)
        decided = (
            f"{key} {flow(v)}"
            for key, v in draft.keys.items()
            if key.startswith(("ages.", "units.", "management."))
        )
        remarks.note(
            f"read as {imported.kind or kind}, with {listing(decided) or 'its series alone'}"
        )
        remarks.extend(draft.remarks)
        remarks.extend(
            Remarks(imported.remarks.notes, [] if sources else imported.remarks.warnings)
        )
        for check in draft.checks:
            remarks.note(f"against the source, {check.name} is {check.text}")
        if draft.doubts:
            remarks.note(f"the source does not give {listing(draft.doubts)}; --set can")
        document = replace(source.document, overrides=dict(overrides))
        sources.append(replace(source, document=document, remarks=remarks, read=files))
    return sources + [Source(Document(path, {}), error=error) for error in imported.errors]


def load_drafts(imported: Imported, path: Path, folders: Mapping[str, Path]) -> list[Stock]:
    """Load and prove each draft. One that does not load leaves the import, with its error."""
    loaded, drafts, imported.drafts = [], imported.drafts, []
    for draft in progress.track(drafts, len(drafts)):
        source = source_of(draft, path, folders.get(draft.name))
        try:
            stock = source.load()
            if scale_relative_f(draft, data_of(stock).biology):
                stock = source_of(draft, path, folders.get(draft.name)).load()
            with np.errstate(all="ignore"):
                prove(draft, data_of(stock))
        except InputError as error:
            named = f"{error.place} ({draft.name})" if imported.many else error.place
            fix = f"{error.fix}; `--set KEY=VALUE` changes a key in the import"
            imported.errors.append(InputError(named, error.cause, fix))
            continue
        draft.remarks.extend(data_of(stock).remarks)
        imported.drafts.append(draft)
        loaded.append(stock)
    if not loaded:
        Problems(imported.errors).raise_any()
    return loaded
