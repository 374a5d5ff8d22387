"""What a stock has been through: its catch, recruits, fishing and SSB, by year."""

from dataclasses import dataclass

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray, ratio
from fishref.modelling.fishing import f_history
from fishref.stock.model import StockData


@dataclass(frozen=True, eq=False)
class History:
    """NaN where a year lacks a value. For `salmon`, `f` is the share of the returns caught."""

    years: IntArray
    catch: FloatArray
    recruits: FloatArray
    f: FloatArray
    ssb: FloatArray
    salmon: bool = False

    def last(self, values: FloatArray) -> tuple[int, float] | None:
        """The last year that has one of these values, and the value."""
        known = np.flatnonzero(~np.isnan(values))
        return (int(self.years[known[-1]]), float(values[known[-1]])) if len(known) else None


def history_of(data: StockData) -> History:
    fishing, columns = f_history(data), data.columns
    if data.series and not data.series.dated:
        fishing, columns = {}, {}
    seen = (year for column in columns.values() for year, v in column.values.items() if v == v)
    years = np.array(sorted({*fishing, *seen}), dtype=int)
    nothing = np.full(len(years), np.nan)
    catch, recruits, ssb = (
        columns[role].at(years) if role in columns else nothing
        for role in ("catch", "recruits", "ssb")
    )
    f = np.array([fishing.get(year, np.nan) for year in years.tolist()])
    if data.life.semelparous:
        share = -np.expm1(-f) if fishing else ratio(catch, catch + ssb)
        return History(years, catch, recruits, share, ssb, salmon=True)
    if "catch" not in columns and (implied := data.biology.catch(years)) is not None:
        catch = np.where(np.isnan(f), np.nan, implied * data.units.to_catch)
    return History(years, catch, recruits, f, ssb)
