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
from fishref.importers.decisions import decide_keys
from fishref.importers.draft import Draft, Haul, key_of
from fishref.importers.joining import Join
from fishref.importers.proof import prove
from fishref.phrases import listing
from fishref.stock.listed import Listed
from fishref.stock.model import Stock, data_of
from fishref.stock.schema import FORMAT, StockFile
from fishref.stock.series_columns import ROLES
from fishref.stock.source import Source
from fishref.stock.validation import validate
from fishref.stock.yaml_file import Document, flow
from fishref.tables.grid import SPACES, Grid
from fishref.tables.remarks import Remarks

SERIES_FILE = "series.csv"

READING = ("sheet", "where", "decimal", "columns", "missing")
"""The keys of `series` that say how to read the source, and not the stock that is written."""


def read_drafts(
    kind: str, path: Path, given: Mapping[str, Any], join: Join | None = None, **options: Any
) -> Haul:
    """`given` are stock-file keys from the user, which outrank the join and the source."""
    given = _flattened(given)
    series = validate(StockFile, Document(path, {"name": kind}).overridden(given)).series
    known = inspect.signature(read := reader(kind)).parameters
    for name in series.model_fields_set & set(READING) & set(known):
        own = getattr(series, name)
        options.setdefault(name, own.model_dump(exclude_none=True) if name == "columns" else own)
    given = {
        k: v for k, v in given.items() if not k.startswith(tuple(f"series.{n}" for n in READING))
    }
    with np.errstate(all="ignore"):
        haul: Haul = read(path, **options)
        problems, drafts, haul.drafts = Problems(haul.errors), haul.drafts, []
        if join and drafts:
            join.report([draft.name for draft in drafts], haul.remarks)
            haul.unused += join.unused
            haul.inputs.append(join.path)
        for draft in drafts:
            with problems.caught():
                draft.keys.setdefault(
                    "source", f"{haul.kind or kind} import of {path.resolve().name}"
                )
                decide_keys(draft, (join.keys.get(draft.name, {}) if join else {}) | given)
                haul.drafts.append(draft)
    haul.errors = problems.errors
    if not haul.drafts:
        problems.raise_any()
        cause = " ".join(["no stock could be imported.", *haul.remarks.warnings]).rstrip(".")
        raise InputError(path, cause, "Check that it lists both SSB and recruits")
    if len(haul.drafts) > 1 and {"name", "id"} & set(given):
        raise InputError(path, "one name cannot serve several stocks", "Remove it from --set")
    return haul


def _flattened(keys: Mapping[str, Any]) -> dict[str, Any]:
    """So that `units={weight: g}` and `units.weight=g` are one thing."""
    flat: dict[str, Any] = {}
    for key, value in keys.items():
        whole = isinstance(value, Mapping) and "." not in key
        flat |= {f"{key}.{name}": item for name, item in value.items()} if whole else {key: value}
    return flat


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
    listed = None
    if series := series_of(draft):
        keys["series.file"] = SERIES_FILE
        listed = Listed.of(series, Grid(path, None, SPACES, []), draft.dated)
    data = Document(path, {"format": FORMAT, "name": draft.name}).overridden(keys | draft.keys).data
    return Source(Document(path, data, held=held, folder=folder), table=listed)


def sources_of(kind: str, path: Path, overrides: Mapping[str, Any]) -> list[Source]:
    """An assessment's own file as stocks. What the importer decided goes into their remarks."""
    haul = read_drafts(kind, path, overrides)
    load_drafts(haul, path, {})
    files = tuple(file for file in haul.inputs if not os.path.isdir(file))
    sources: list[Source] = []
    for draft in haul.drafts:
        remarks, source = Remarks(), source_of(draft, path)
        decided = (
            f"{key} {flow(v)}"
            for key, v in draft.keys.items()
            if key.startswith(("ages.", "units.", "management."))
        )
        remarks.note(f"read as {haul.kind or kind}, with {listing(decided) or 'its series alone'}")
        remarks.extend(draft.remarks)
        remarks.extend(Remarks(haul.remarks.notes, [] if sources else haul.remarks.warnings))
        for check in draft.checks:
            remarks.note(f"against the source, {check.name} is {check.text}")
        if draft.doubts:
            remarks.note(f"the source does not give {listing(draft.doubts)}; --set can")
        document = replace(source.document, overrides=dict(overrides))
        sources.append(replace(source, document=document, remarks=remarks, read=files))
    return sources + [Source(Document(path, {}), error=error) for error in haul.errors]


def load_drafts(haul: Haul, path: Path, folders: Mapping[str, Path]) -> list[Stock]:
    """Load and prove each draft. One that does not load leaves the haul, with its error."""
    loaded, drafts, haul.drafts = [], haul.drafts, []
    for draft in progress.track(drafts, len(drafts)):
        source = source_of(draft, path, folders.get(draft.name))
        try:
            stock = source.load()
            with np.errstate(all="ignore"):
                prove(draft, data_of(stock))
        except InputError as error:
            named = f"{error.place} ({draft.name})" if haul.many else error.place
            fix = f"{error.fix}; `--set KEY=VALUE` changes a key in the import"
            haul.errors.append(InputError(named, error.cause, fix))
            continue
        draft.remarks.extend(data_of(stock).remarks)
        haul.drafts.append(draft)
        loaded.append(stock)
    if not loaded:
        Problems(haul.errors).raise_any()
    return loaded
