"""Telling a closed fishery from the row of zeros that ends many tables of F."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from fishref.stock.biology import Biology
from fishref.stock.series import Series

_FEWEST_YEARS = 2


def closed_years(fishing: Mapping[int, float], ssb: Mapping[int, float]) -> tuple[int, ...]:
    """The years after the last with fishing that have an F of 0 and an SSB, if two or more do.

    >>> closed_years({1: 0.3, 2: 0, 3: 0}, {2: 5, 3: 6}), closed_years({1: 0.3, 2: 0}, {2: 5})
    ((2, 3), ())
    """
    last = max((year for year, f in fishing.items() if f > 0), default=np.inf)
    closed = sorted(y for y, f in fishing.items() if y > last and f == 0 and ssb.get(y, 0) > 0)
    return tuple(closed) if len(closed) >= _FEWEST_YEARS else ()


def with_closure(biology: Biology, series: Series | None) -> Biology:
    if series is None:
        return biology
    table = biology.tables.get("fishing_mortality")
    if table and table.years is not None:
        highest = np.fmax.reduce(table.values, axis=1)
        fishing = dict(zip(table.years.tolist(), highest.tolist(), strict=True))
    else:
        fishing = series.columns["fbar"].values if "fbar" in series.columns else {}
    if not fishing:
        return biology
    return replace(biology, closure=closed_years(fishing, series.columns["ssb"].values))
