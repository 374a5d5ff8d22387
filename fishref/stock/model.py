"""The Stock."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from fishref.errors import InputError, MissingDataError
from fishref.phrases import listing
from fishref.stock.biology import Biology
from fishref.stock.intervals import Intervals
from fishref.stock.keys.advice import ForecastKeys, ManagementKeys
from fishref.stock.keys.projection import ProjectionKeys
from fishref.stock.recruit_scale import Mismatch
from fishref.stock.schema import UNKNOWN, AssessmentKeys, LifeHistory, SeriesKeys
from fishref.stock.series import Series
from fishref.stock.stated_curve import StatedCurve
from fishref.stock.uncertainty import Uncertainty
from fishref.stock.units import Units
from fishref.stock.yearly.listed import Column
from fishref.tables.remarks import Remarks

SERIES_KEYS = "series.file and series.lag (or at_age.numbers)"


@dataclass(frozen=True, eq=False)
class StockData:
    """What the analyses work from."""

    place: str
    units: Units
    biology: Biology
    series: Series | None
    life: LifeHistory
    remarks: Remarks
    inputs: tuple[Path, ...]
    overrides: tuple[str, ...]  # each as KEY = VALUE
    stated_curve: StatedCurve | None
    columns: dict[str, Column]  # every year of each series, even if they make no pairs
    series_keys: SeriesKeys
    management: ManagementKeys
    forecast: ForecastKeys
    projection: ProjectionKeys
    assessment: AssessmentKeys
    uncertainty: Uncertainty
    places: dict[str, str]  # of the keys of those sections
    given: frozenset[str]  # the keys and sections that the stock file sets
    intervals: Intervals = field(default_factory=dict)
    recruit_mismatch: Mismatch = field(default_factory=Mismatch)
    memo: dict[object, Any] = field(default_factory=dict)  # projections that analyses share

    def error(self, key: str, cause: str, fix: str) -> InputError:
        return InputError(self.places.get(key, self.place), cause, fix)

    def require(self, missing: list[str], purpose: str) -> None:
        if missing := list(dict.fromkeys(missing)):
            cause = f"the stock lacks the data for {purpose}"
            error = MissingDataError(self.place, cause, f"Add {listing(missing)}")
            error.missing = missing
            raise error

    def lacks_series(self) -> list[str]:
        if self.series:
            return []
        if self.series_keys.lag == UNKNOWN:
            return ["series.lag"]
        absent = [role for role in ("ssb", "recruits") if role not in self.columns]
        if self.series_keys.file and len(absent) == 1:
            return [f"a column of {absent[0]} in the series"]
        if self.biology.lacks(fishing=False):  # without which the numbers give no SSB
            return ["series.file and series.lag"]
        return [SERIES_KEYS]

    def require_series(self, purpose: str) -> Series:
        self.require(self.lacks_series(), purpose)
        assert self.series is not None
        return self.series


@dataclass(frozen=True, eq=False)
class Stock:
    """A stock that has been read and checked. Get one from `load_stock` or `load_stocks`.

    `id` is the `id` of the stock file, or else the name. It labels the rows of every result.
    """

    name: str
    id: str
    species: str | None
    group: str | None
    source: str | None
    _data: StockData = field(repr=False)


def data_of(stock: Stock) -> StockData:
    """The private contents of a stock, for the layers above."""
    if not isinstance(stock, Stock):
        raise TypeError(f"Expected a Stock from load_stock(), not {type(stock).__name__}.")
    return stock._data
