"""Finding the stocks in files and folders, and loading each on its own."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from fishref.errors import InputError, Problems, SeveralErrors
from fishref.phrases import listing
from fishref.stock.at_age import beside, files_of, load_biology
from fishref.stock.biology import Biology
from fishref.stock.closure import with_closure
from fishref.stock.listed import Listed
from fishref.stock.model import Stock, StockData
from fishref.stock.plausibility import check_stock
from fishref.stock.schema import UNKNOWN, StockFile
from fishref.stock.series import load_series, require_lag
from fishref.stock.series_table import read_series, read_stocks
from fishref.stock.stated_curve import load_stated_curve
from fishref.stock.units import Units
from fishref.stock.validation import validate, without_faults
from fishref.stock.yaml_file import Document, flow, read_documents
from fishref.tables.remarks import Remarks

PathLike = str | os.PathLike[str]
YAML_SUFFIXES = (".yaml", ".yml")


@dataclass(frozen=True)
class Source:
    """A stock that has been found but not loaded, or a file that could not be searched."""

    document: Document
    remarks: Remarks = field(default_factory=Remarks)
    table: Listed | None = None
    error: InputError | None = None
    shared: StockFile | None = None  # the keys of a table of many stocks, checked once for all

    @property
    def id(self) -> str:
        given = self.document.data.get("id") or self.document.data.get("name")
        return str(given) if isinstance(given, str | int) else self.document.path.name

    def spec(self) -> StockFile:
        if self.error:
            raise self.error
        return self.shared or validate(StockFile, self.document)

    def inputs(self) -> tuple[Path, ...]:
        """Every file that the stock reads, as far as its keys can be understood."""
        try:
            spec = self.spec()
        except InputError:
            return (self.document.path,)
        return self._inputs(spec)

    def _inputs(self, spec: StockFile) -> tuple[Path, ...]:
        files = [
            spec.series,
            *(file for _, entry in (*spec.at_age, *spec.males) for file in files_of(entry)),
        ]
        held = {*self.document.held, spec.series.file if self.table else None}
        names = [*(keys.file for keys in files), spec.recruitment.draws]
        paths = [beside(self.document, name) for name in names if name and name not in held]
        return tuple(dict.fromkeys([self.document.path, *paths]))

    def problems(self, failure: InputError) -> list[InputError]:
        """Those in a failure to load, and then any that its faulty keys were hiding."""
        problems = Problems(failure.errors if isinstance(failure, SeveralErrors) else [failure])
        if not self.error and (sound := without_faults(StockFile, self.document)) != self.document:
            with problems.caught():
                replace(self, document=sound).load()
        return problems.errors

    def load(self) -> Stock:
        spec, document = self.spec(), self.document
        remarks, problems, table = Remarks(), Problems(), self.table
        remarks.extend(self.remarks)
        units = Units(**dict(spec.units))
        biology = Biology("")
        with problems.caught():
            biology = load_biology(spec, document, remarks)
        with problems.caught():
            if table is None and spec.series.file:
                path, alone = beside(document, spec.series.file), spec.at_age.numbers is None
                needed = ("ssb", "recruits") if alone else ()
                table = read_series(path, spec.series, remarks, "series", needed)
            if table and problems.errors:
                table.columns(remarks)
        with problems.caught():
            require_lag(spec.series, table, document)
        with problems.caught():
            stated = load_stated_curve(spec.recruitment, document, remarks)
        problems.raise_any()
        series = load_series(spec.series, table, biology, units, document, remarks)
        biology = with_closure(biology, series)
        check_stock(spec, biology, series, remarks)
        place = document.place("name")
        overrides = tuple(f"{key} = {flow(value)}" for key, value in document.overrides.items())
        data = StockData(
            place,
            units,
            biology,
            series,
            spec.life_history,
            remarks,
            self._inputs(spec),
            overrides,
            lacks_lag=spec.series.lag == UNKNOWN,
            stated_curve=stated,
        )
        name = str(document.data["name"]) if self.shared else spec.name
        return Stock(name, spec.id or name, spec.species, spec.group, spec.source, data)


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
    if os.path.isdir(path):
        fix = "Name a stock file or a table, or convert the folder with `fishref import`"
        raise InputError(path, "the folder has no .yaml stock file", fix)
    if path.suffix.lower() in YAML_SUFFIXES:
        for document in read_documents(path, remarks):
            yield Source(document.undotted().overridden(overrides), remarks)
        return
    bare = Document(path, {"name": path.stem, "series": {"file": path.name}}).overridden(overrides)
    spec = validate(StockFile, bare)
    for name, table in read_stocks(path, spec.series, remarks).items():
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
    """Load every stock in some stock files, folders or bare tables.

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
    """Load the one stock in a stock file, folder or bare table. See `load_stocks`."""
    sources = find_sources([path], with_lag(overrides, lag))
    if len(sources) > 1:
        cause = f"it holds {len(sources)} stocks ({listing((s.id for s in sources), most=3)})"
        raise InputError(path, cause, "Use load_stocks() to read them all")
    return sources[0].load()
