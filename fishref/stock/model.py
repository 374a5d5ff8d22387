"""The Stock."""

from dataclasses import dataclass, field
from pathlib import Path

from fishref.errors import MissingDataError
from fishref.phrases import listing
from fishref.stock.biology import Biology
from fishref.stock.schema import LifeHistory
from fishref.stock.series import Series
from fishref.stock.stated_curve import StatedCurve
from fishref.stock.units import Units
from fishref.tables.remarks import Remarks

SERIES_KEYS = "series.file and series.lag (or at_age.numbers)"


@dataclass(frozen=True)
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
    lacks_lag: bool = False
    stated_curve: StatedCurve | None = None

    def require(self, missing: list[str], purpose: str) -> None:
        if missing:
            cause = f"the stock lacks the data for {purpose}"
            raise MissingDataError(self.place, cause, f"Add {listing(missing)}")

    def lacks_series(self) -> list[str]:
        return [] if self.series else ["series.lag" if self.lacks_lag else SERIES_KEYS]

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
