"""A made-up stock in which every input has its own value, and its arithmetic written out."""

import numpy as np
from helpers import make_stock
from scipy import optimize

M = np.array([0.34, 0.27, 0.21, 0.17])
SELECTIVITY = np.array([0.15, 0.6, 1, 0.85])
MATURITY = np.array([0.05, 0.45, 0.8, 0.95])
STOCK_WEIGHT = np.array([0.4, 1.1, 2.3, 3.9])
CATCH_WEIGHT = np.array([0.65, 1.4, 2.6, 4.3])
LANDINGS_WEIGHT = np.array([0.9, 1.7, 2.8, 4.4])
LANDED = np.array([0.1, 0.55, 0.75, 0.92])
M_BEFORE, F_BEFORE = 0.35, 0.2
NUMBERS = np.array([130.0, 70, 52, 41])


def hand_stock(folder, keys=None, series=None, **at_age):
    tables = {
        "natural_mortality": M,
        "selectivity": SELECTIVITY,
        "maturity": MATURITY,
        "stock_weight": STOCK_WEIGHT,
        "catch_weight": CATCH_WEIGHT,
        "landings_weight": LANDINGS_WEIGHT,
        "landed_fraction": LANDED,
        "m_before_spawning": M_BEFORE,
        "f_before_spawning": F_BEFORE,
    }
    at_age = {key: np.asarray(values).tolist() for key, values in (tables | at_age).items()}
    ages = {"first": 1, "last": 4, "plus_group": True}
    return make_stock(folder, {"ages": ages, "at_age": at_age} | (keys or {}), series)


def ssb(numbers, f, f_before=F_BEFORE):
    alive = numbers * np.exp(-M_BEFORE * M - f_before * f * SELECTIVITY)
    return float(alive @ (MATURITY * STOCK_WEIGHT))


def catch(numbers, f, weight=CATCH_WEIGHT):
    total = M + f * SELECTIVITY
    return float((numbers * f * SELECTIVITY / total * (1 - np.exp(-total))) @ weight)


def landings(numbers, f):
    return catch(numbers, f, LANDED * LANDINGS_WEIGHT)


def next_year(numbers, f, recruits):
    one, two, three, older = numbers * np.exp(-M - f * SELECTIVITY)
    return np.array([recruits, one, two, three + older])


def per_recruit(f):
    """The numbers at age, once one recruit a year has met this F for long."""
    one, two, three, older = np.exp(-M - f * SELECTIVITY)
    return np.array([1, one, one * two, one * two * three / (1 - older)])


def spr(f):
    return ssb(per_recruit(f), f)


def ypr(f):
    return catch(per_recruit(f), f)


def f_where(function, value):
    return optimize.brentq(lambda f: function(f) - value, 0, 5, xtol=1e-13)


def f_at_spr(share):
    return f_where(spr, share * spr(0))
