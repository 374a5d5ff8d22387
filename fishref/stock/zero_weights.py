"""Weights of 0 that mean that no fish was sampled, or that the plus group has moved."""

from dataclasses import replace

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray
from fishref.errors import InputError
from fishref.phrases import spans
from fishref.stock.biology import AtAge, Biology
from fishref.tables.remarks import Remarks

WEIGHTS = ("stock_weight", "catch_weight", "landings_weight")


def dead_ages(weights: FloatArray) -> int:
    """How many of the oldest ages have a weight of 0 in every one of these years."""
    return int(np.argmin((weights == 0).all(axis=0)[::-1]))


def with_unsampled_weights(biology: Biology, remarks: Remarks) -> Biology:
    """A 0 at an age that is fished or mature, and older than one with a weight, becomes blank."""
    tables = dict(biology.tables)
    males = biology.males and with_unsampled_weights(biology.males, remarks).tables
    for key in [key for key in WEIGHTS if key in tables and (tables[key].values == 0).any()]:
        table = tables[key]
        younger = np.cumsum(table.values > 0, axis=1) > 0
        zeros = (table.values == 0) & younger & _counts(biology, key)
        if not zeros.any():
            continue
        window = biology.window_of(key)
        recent = np.ones(len(zeros), dtype=bool)
        if table.years is not None and window is not None:
            recent = np.isin(table.years, window)
        if key == "stock_weight" and recent.any():
            _refuse_moved_plus_group(biology, table, recent, zeros)
        values = np.where(zeros, np.nan, table.values)
        borrowed = np.isnan(values[recent]).all(axis=0) & zeros[recent].any(axis=0)
        for column in np.flatnonzero(borrowed):
            values[:, column] = np.where(zeros[:, column], values[:, column - 1], values[:, column])
        ages = spans(biology.ages[zeros[recent if zeros[recent].any() else ...].any(axis=0)])
        text = f"{key} is 0 at age {ages} in some years, which was taken to mean none sampled"
        if borrowed.any():
            text += f"; age {spans(biology.ages[borrowed])} takes the weight of the age before"
        if zeros[recent].any() and key != "landings_weight":
            remarks.warn(f"{text}.")
        else:
            remarks.note(text)
        tables[key] = replace(table, values=values, as_given=table.values)
    own = {key: males[key] for key in biology.male_tables} if males else {}
    return replace(biology, tables=tables, male_tables=own)


def _counts(biology: Biology, key: str) -> BoolArray:
    """The ages that are fished or mature; for landings, that are landed."""
    keys = ["fishing_mortality", "selectivity", "maturity", "fecundity"]
    keys = ["landed_fraction"] if key == "landings_weight" else keys
    found = np.zeros(len(biology.ages), dtype=bool)
    for other in [biology.tables[name] for name in keys if name in biology]:
        found |= (other.values > 0).any(axis=0)
    return found


def _refuse_moved_plus_group(
    biology: Biology, table: AtAge, recent: BoolArray, zeros: BoolArray
) -> None:
    last_years = table.values[recent][-2:]
    if (dead := dead_ages(last_years)) and zeros[recent][-1, -1]:
        last = biology.ages[-1 - dead]
        cause = f"stock_weight is 0 past age {last} in the last years, so the plus group is {last}"
        fbar = biology.fbar and biology.fbar[1] > last
        more = ""
        if biology.fbar and fbar:
            more = f" and `ages.fbar: [{min(biology.fbar[0], last)}, {last}]`"
        raise InputError(table.place, cause, f"Set `ages.last: {last}`{more}")
