"""Finding the stocks in stock files, folders, bare tables and assessments' own files."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from fishref.errors import InputError, Problems
from fishref.phrases import listing
from fishref.stock.model import Stock
from fishref.stock.schema import StockFile
from fishref.stock.series import require_lag
from fishref.stock.source import Source
from fishref.stock.validation import validate
from fishref.stock.yaml_file import Document, read_documents
from fishref.stock.yearly.table import read_stocks
from fishref.tables.remarks import Remarks

PathLike = str | os.PathLike[str]
YAML_SUFFIXES = (".yaml", ".yml")
_OF_A_TABLE = ("series.lag", "series.columns")  # with these, a download from ICES is a bare table


def find_sources(paths: Iterable[PathLike], overrides: Mapping[str, Any]) -> list[Source]:
    """The stocks in files and folders. A file that is named twice counts once."""
    sources: list[Source] = []
    seen = set()
    for path in (file for given in paths for file in _files(Path(given))):
        if (real := os.path.realpath(path)) not in seen:
            seen.add(real)
            try:
                sources += _sources_in(path, overrides)
            except InputError as error:
                sources.append(Source(Document(path, {}), error=error))
    return sources


def inputs_of(sources: Iterable[Source]) -> Iterator[Path]:
    return (path for source in sources for path in source.inputs())


def check_distinct(sources: list[Source]) -> None:
    """Refuse two stocks with one label, whose results could not be told apart."""
    first: dict[str, Source] = {}
    for source in sources:
        other = first.setdefault(source.id, source) if "name" in source.document.data else source
        if other is not source:
            cause = f"the name {source.id} is also that of the stock at {other.document.place()}"
            raise InputError(source.document.place(), cause, "Give one of them its own `id`")


def _files(path: Path) -> list[Path]:
    if not os.path.isdir(path):
        return [path]
    found = [
        file
        for file in sorted(path.rglob("*"))
        if file.suffix.lower() in YAML_SUFFIXES
        and not any(part.startswith(".") for part in file.relative_to(path).parts)
    ]
    return found or [path]


def _sources_in(path: Path, overrides: Mapping[str, Any]) -> Iterator[Source]:
    remarks = Remarks()
    if path.suffix.lower() in YAML_SUFFIXES and not os.path.isdir(path):
        for document in read_documents(path, remarks):
            yield Source(document.undotted().overridden(overrides), remarks)
        return
    from fishref.importers.detection import own_kind

    where = overrides.get("series.where")
    kind = own_kind(path, where if isinstance(where, Mapping) else None)
    as_table = any(key.startswith(_OF_A_TABLE) for key in overrides)
    if kind and not (kind == "sag" and as_table):
        from fishref.importers.loading import sources_of

        yield from sources_of(kind, path, overrides)
        return
    if os.path.isdir(path):
        fix = "Name a stock file, a table, or an assessment's own file"
        raise InputError(path, "the folder has no .yaml stock file", fix)
    bare = Document(path, {"name": path.stem, "series": {"file": path.name}}).overridden(overrides)
    spec = validate(StockFile, bare)
    # As in a stock file, status and forecast can make use of SSB or recruits alone.
    needed = () if spec.model_fields_set & {"management", "forecast"} else ("ssb", "recruits")
    for name, table in read_stocks(path, spec.series, remarks, needed=needed).items():
        if name is None:
            yield Source(bare, remarks, table)
        else:
            require_lag(spec.series, table, bare)
            yield Source(replace(bare, data=bare.data | {"name": name}), remarks, table, None, spec)


def table_keys(options: Mapping[str, Any]) -> dict[str, Any]:
    """The overrides that the options `sheet`, `where`, `decimal` and `columns` stand for."""
    keys = {f"series.{name}": options.get(name) for name in ("sheet", "where", "decimal")}
    keys |= {f"series.columns.{role}": h for role, h in (options.get("columns") or {}).items()}
    return {key: value for key, value in keys.items() if value is not None}


def with_lag(overrides: Mapping[str, Any] | None, lag: int | None) -> dict[str, Any]:
    return dict(overrides or {}) | ({} if lag is None else {"series.lag": lag})


def load_stocks(
    *paths: PathLike | Iterable[PathLike],
    lag: int | None = None,
    overrides: Mapping[str, Any] | None = None,
) -> list[Stock]:
    """Load every stock in some stock files, folders, bare tables or assessments' own files.

    Args:
        paths: Paths, or lists of them. A folder is searched for YAML files at any depth.
        lag: Years from spawning to the row that lists those recruits. A bare table needs it.
        overrides: Stock-file keys to set, as in `{"at_age.natural_mortality": 0.3}`.

    Raises:
        InputError: With the problems of every stock that cannot be loaded.
    """
    flat = [p for path in paths for p in ([path] if isinstance(path, str | os.PathLike) else path)]
    sources = find_sources(flat, with_lag(overrides, lag))
    check_distinct(sources)
    stocks, problems = [], Problems()
    for source in sources:
        with problems.caught():
            stocks.append(source.load())
    problems.raise_any()
    return stocks


def load_stock(
    path: PathLike, *, lag: int | None = None, overrides: Mapping[str, Any] | None = None
) -> Stock:
    """Load the one stock in a file or folder. See `load_stocks`."""
    sources = find_sources([path], with_lag(overrides, lag))
    if len(sources) > 1:
        cause = f"it holds {len(sources)} stocks ({listing((s.id for s in sources), most=3)})"
        raise InputError(path, cause, "Use load_stocks() to read them all")
    return sources[0].load()
