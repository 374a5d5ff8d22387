"""Warnings about input that is possible, but more likely a slip."""

import numpy as np

from fishref.engine import life_history
from fishref.engine.arrays import FloatArray, log_gap, mean_of_known, median, ratio
from fishref.errors import nearest
from fishref.phrases import amount
from fishref.stock import units
from fishref.stock.biology import Biology
from fishref.stock.schema import StockFile
from fishref.stock.series import Series
from fishref.tables.remarks import Remarks

# Catch can pass SSB where juveniles are fished, but a slip of a unit is a factor of 1000.
_CATCH_OVER_SSB = (1e-3, 30)


def check_stock(spec: StockFile, biology: Biology, series: Series | None, remarks: Remarks) -> None:
    _check_unit_names(spec, remarks)
    _check_weights(biology, remarks)
    _check_maturity(biology, remarks)
    if spec.ages.plus_group is None and not biology.plus_group:
        _check_plus_group(biology, remarks)
    if series:
        _check_lag(biology, series, remarks)
        _check_catch(spec, series, remarks)


def _check_unit_names(spec: StockFile, remarks: Remarks) -> None:
    for key, name in spec.units:
        known = not name or units.kilograms(name) or units.fish(name)
        if not known and len(name) < 12 and (close := nearest(name, units.LONG_NAMES, cutoff=0.8)):
            remarks.warn(f"`units.{key}` is {name}, which is not converted. Did you mean {close}?")


def _typical(biology: Biology, key: str) -> FloatArray:
    return mean_of_known(biology.tables[key].values)


def _check_weights(biology: Biology, remarks: Remarks) -> None:
    for key in [key for key in ("catch_weight", "landings_weight") if key in biology]:
        if "stock_weight" in biology:
            ratios = ratio(_typical(biology, key), _typical(biology, "stock_weight"))
            ratios = ratios[(ratios > 0) & (ratios < np.inf)]
            if len(ratios) and not 0.1 < (factor := median(ratios)) < 10:
                remarks.warn(
                    f"{key} is {factor:,.3g} times stock_weight. Both must be in `units.weight`."
                )


def _check_maturity(biology: Biology, remarks: Remarks) -> None:
    if "maturity" in biology and (mature := _typical(biology, "maturity"))[-1] < mature[0]:
        remarks.warn("The oldest fish are less mature than the youngest. Check `at_age.maturity`.")


def _check_lag(biology: Biology, series: Series, remarks: Remarks) -> None:
    """Recruits that are listed in the year they recruit need a lag of at least their age."""
    counted, listed = biology.recruits(), series.columns["recruits"]
    if not biology.tables or series.lag >= biology.ages[0]:
        return
    same_year = counted and log_gap(listed.at(counted[0]), counted[1], fewest=3) < 0.02
    if series.lag or same_year:
        remarks.warn(
            f"The lag is {series.lag}, but recruits are fish of age {biology.ages[0]}. Unless they "
            "are listed by year class, with lag 0, it must be at least that age."
        )


def _check_plus_group(biology: Biology, remarks: Remarks) -> None:
    keys = ("numbers", "natural_mortality", "fishing_mortality")
    years = biology.shared_years("numbers")
    if years is not None and all(key in biology for key in keys):
        numbers, natural, fishing = (biology.tables[key].rows(years) for key in keys)
        if life_history.accumulates(years, numbers, natural + fishing):
            remarks.warn(
                f"The numbers at age {biology.ages[-1]} behave as a plus group, but it was not "
                "taken as one. Set `ages.plus_group`."
            )


def _check_catch(spec: StockFile, series: Series, remarks: Remarks) -> None:
    unit = spec.units.biomass
    if "catch" not in series.columns or (unit and not units.kilograms(unit)):
        return
    shares = ratio(series.columns["catch"].at(series.years), series.ssb)
    shares = shares[(shares > 0) & (shares < np.inf)]
    if len(shares) and (shares.max() < _CATCH_OVER_SSB[0] or median(shares) > _CATCH_OVER_SSB[1]):
        remarks.warn(
            f"The catch is {amount(median(shares))} times the SSB in the median year. Check "
            "`units`: SSB may be an index, or in another unit than the catch. The table must "
            "give both in one unit."
        )
