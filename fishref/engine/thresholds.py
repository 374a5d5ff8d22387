"""Replacement %SPR for a stock with no series of its own (Mace and Sissenwine 1993).

Can. Spec. Publ. Fish. Aquat. Sci. 120: 101-118. Weights are in kg and SSB in thousand t.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

DEFAULT_PERCENT = 30.0

GROUP_PERCENT = {
    "atlantic-cod": (6.8, 4.9, 9.0),
    "other-gadoids": (25.7, 20.2, 31.5),
    "atlantic-herring": (17.4, 13.5, 21.6),
    "other-clupeids": (37.5, 25.0, 51.0),
    "flatfish": (14.5, 10.0, 19.6),
    "perciformes": (22.4, 11.6, 35.5),
}
"""Table 3: the mean, and the mean less and plus two standard errors."""


def group_name(text: str) -> str:
    """A group as the keys above spell it.

    >>> group_name("Atlantic cod")
    'atlantic-cod'
    """
    return "-".join(text.lower().split())


TERMS = ("max_weight", "weight_at_maturity", "ssb_max", "natural_mortality", "concavity")


def regressor(name: str, value: float) -> float:
    """A variable as the paper's regressions take it."""
    if name == "natural_mortality":
        return value
    shifted = value + 1 if name == "concavity" else value
    return math.log(shifted) if shifted > 0 else np.nan


class Regression(NamedTuple):
    """A row of Table 6, for the natural log of %SPR."""

    intercept: float
    slopes: dict[str, float]

    def percent(self, values: Mapping[str, float]) -> float:
        terms = (slope * regressor(name, values[name]) for name, slope in self.slopes.items())
        return float(np.exp(self.intercept + sum(terms)))


LIFE_HISTORY = Regression(
    2.69, {"max_weight": -0.51, "weight_at_maturity": 0.38, "natural_mortality": 3.52}
)
_GADOIDS = Regression(
    2.42, {"max_weight": -0.63, "ssb_max": 0.21, "weight_at_maturity": 0.38, "concavity": 0.87}
)
_CLUPEIDS = Regression(2.35, {"max_weight": -0.42})
BY_ORDER = {
    "atlantic-cod": _GADOIDS,
    "other-gadoids": _GADOIDS,
    "atlantic-herring": _CLUPEIDS,
    "other-clupeids": _CLUPEIDS,
    "flatfish": Regression(2.21, {"max_weight": -1.00}),
    "perciformes": Regression(3.25, {"max_weight": -0.18}),
}
