"""A stock that has been found, and loading it on its own."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from fishref.errors import InputError, Problems, SeveralErrors
from fishref.stock.at_age import beside, entries_of, files_of, load_biology
from fishref.stock.biology import Biology
from fishref.stock.closure import with_closure
from fishref.stock.intervals import load_intervals
from fishref.stock.model import Stock, StockData
from fishref.stock.plausibility import check_stock
from fishref.stock.recruit_scale import check_recruits
from fishref.stock.schema import StockFile
from fishref.stock.series import load_columns, load_series, require_lag
from fishref.stock.stated_curve import load_stated_curve
from fishref.stock.uncertainty import load_uncertainty
from fishref.stock.units import Units
from fishref.stock.validation import validate, without_faults
from fishref.stock.yaml_file import Document, flow
from fishref.stock.yearly.listed import Listed
from fishref.stock.yearly.table import read_series
from fishref.tables.remarks import Remarks


@dataclass(frozen=True, eq=False)
class Source:
    """A stock that has been found but not loaded, or a file that could not be searched."""

    document: Document
    remarks: Remarks = field(default_factory=Remarks)
    table: Listed | None = None
    error: InputError | None = None
    shared: StockFile | None = None  # the keys of a table of many stocks, checked once for all
    read: tuple[Path, ...] = ()  # the files that an importer made it from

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
        entries = entries_of(spec).values()
        files = [spec.series, *(file for entry in entries for file in files_of(entry))]
        held = {
            *self.document.held,
            *self.document.held_columns,
            spec.series.file if self.table else None,
        }
        names = [*(keys.file for keys in files), spec.recruitment.draws, *spec.uncertainty.files()]
        names.append(spec.assessment.intervals)
        paths = [beside(self.document, name) for name in names if name and name not in held]
        return tuple(dict.fromkeys([*(self.read or [self.document.path]), *paths]))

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
        units = Units(**vars(spec.units))
        biology = Biology("")
        with problems.caught():
            biology = load_biology(spec, document, remarks)
        with problems.caught():
            if table is None and spec.series.file:
                table = _read_series(spec, document, remarks)
            if table and problems.errors:
                table.columns(remarks)
        with problems.caught():
            require_lag(spec.series, table, document)
        with problems.caught():
            stated = load_stated_curve(spec.recruitment, document, remarks)
        problems.raise_any()
        uncertainty = load_uncertainty(spec.uncertainty, biology.ages, document, remarks)
        columns = load_columns(table, biology, units, remarks)
        series = load_series(spec.series, table, columns, biology, document, remarks)
        biology = with_closure(biology, series)
        check_stock(spec, biology, series, remarks)
        mismatch = check_recruits(spec, biology, columns, stated, remarks)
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
            stated,
            columns,
            spec.series,
            spec.management,
            spec.forecast,
            spec.projection,
            spec.assessment,
            uncertainty,
            _places(spec, document),
            frozenset(spec.model_fields_set),
            load_intervals(spec.assessment.intervals, document, remarks),
            mismatch,
        )
        name = str(document.data["name"]) if self.shared else spec.name
        return Stock(name, spec.id or name, spec.species, spec.group, spec.source, data)


def _read_series(spec: StockFile, document: Document, remarks: Remarks) -> Listed:
    """Only a stock with more than its series can make use of SSB or recruits alone."""
    given = spec.model_fields_set
    either = spec.at_age.numbers is not None or given & {"management", "forecast"}
    needed, more = () if either else ("ssb", "recruits"), bool(given & {"at_age", "recruitment"})
    path = beside(document, spec.series.file)
    return read_series(path, spec.series, remarks, "series", needed, may_be_one=more)


def _places(spec: StockFile, document: Document) -> dict[str, str]:
    return {
        f"{section}.{key}": document.place(section, key)
        for section in spec.model_fields_set
        & {"management", "forecast", "projection", "assessment", "uncertainty"}
        for key in getattr(spec, section).model_fields_set
    }
