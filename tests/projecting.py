"""Made-up stocks for `project`, and a plain loop over years to hold it against."""

from typing import NamedTuple

import by_hand
import numpy as np
from by_hand import NUMBERS, hand_stock
from helpers import as_csv, make_stock

RECRUITS, FIRST = 95.0, 2025
START = {"year": FIRST, "advice_year": FIRST, "recruits": RECRUITS}

# Recruits are listed in the year that they join, a year after they were spawned.
YEARS = np.arange(2015, 2025)
PAST_SSB = np.array([410.0, 180, 520, 250, 95, 330, 140, 610, 290, 215])
PAST_RECRUITS = np.array([88.0, 140, 61, 173, 79, 42, 118, 55, 102, 131])
PAST_CATCH = 40.0 + np.arange(10)


def series(ssb=PAST_SSB, recruits=PAST_RECRUITS):
    columns = YEARS, ssb, recruits, PAST_CATCH
    return as_csv(["year", "ssb", "recruits", "catch"], zip(*columns, strict=True))


def stock(folder, keys=None, past=None, **at_age):
    keys = {"forecast": START} | ({"series": {"lag": 1}} if past else {}) | (keys or {})
    return hand_stock(folder, keys, past, **({"numbers": NUMBERS} | at_age))


def one_cohort(folder, projection=None, keys=None, **files):
    """Fish are caught at age 1 and spawn once, at 2. So SSB is last year's recruits x exp(-Z)."""
    at_age = {"natural_mortality": 0.15, "maturity": [0, 1], "selectivity": [1, 0]}
    at_age |= {"stock_weight": [1, 1], "numbers": [900, 450]}
    own = {"ages": {"first": 1, "last": 2, "plus_group": False}, "at_age": at_age}
    own |= {"forecast": START | {"recruits": 800}, "projection": projection or {}}
    return make_stock(folder, own | (keys or {}), **files)


class Year(NamedTuple):
    ssb: float
    f: float
    catch: float
    recruits: float


def plain(rule, years, recruits=lambda ssb: RECRUITS, numbers=NUMBERS, f_before=by_hand.F_BEFORE):
    """`rule` takes the numbers at age and the years so far, and gives F."""
    past = []
    for _ in range(years):
        f = rule(numbers, past)
        ssb = by_hand.ssb(numbers, f, f_before)
        past.append(Year(ssb, f, by_hand.catch(numbers, f), numbers[0]))
        numbers = by_hand.next_year(numbers, f, recruits(ssb))
    return past


def f_taking(numbers, catch):
    return by_hand.f_where(lambda f: by_hand.catch(numbers, f), catch)


def column(result, name, basis=None):
    records = result.tables["years"]
    return np.array([each[name] for each in records if basis in (None, each["basis"])])


def assert_follows(result, expected, basis=None):
    for name in Year._fields:
        values = [getattr(year, name) for year in expected]
        np.testing.assert_allclose(column(result, name, basis), values, rtol=1e-7, atol=1e-9)
