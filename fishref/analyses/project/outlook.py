"""One strategy's years, summed up as they pass so that none is kept."""

from dataclasses import dataclass, field

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray, Floats, quantiles
from fishref.engine.projection import Year
from fishref.phrases import chance

MEASURES = ("ssb", "f", "catch", "recruits")
_ON_THE_POINT = 1e-6


def reaches(ssb: FloatArray, point: float) -> BoolArray:
    return np.asarray(ssb >= point * (1 - _ON_THE_POINT))


def often_enough(share: Floats, probability: float) -> BoolArray:
    return np.asarray(share >= probability - 1e-12)


def share_in_words(share: float, replicates: int) -> str:
    words = chance(share, replicates).replace("draws", "replicates")
    return words if share in (0, 1) else f"{words} of replicates"


@dataclass
class Outlook:
    """`limit` and `target` are NaN where there is none."""

    limit: float
    target: float
    level: float
    years: list[dict[str, float]] = field(default_factory=list)
    ever_below: BoolArray = field(default_factory=lambda: np.zeros((1, 1), dtype=bool))
    changes: list[float] = field(default_factory=list)  # of the catch, after the first year
    varies: bool = False  # between replicates
    _last_catch: FloatArray | None = None

    def add(self, year: Year, short: BoolArray) -> None:
        ssb, catch, tail = year.ssb, year.catch, (1 - self.level) / 2
        record: dict[str, float] = {"year": year.population.year}
        drawn = ssb, year.fbar, catch, np.asarray(year.population.recruits)
        for name, values in zip(MEASURES, drawn, strict=True):
            middle, lower, upper = quantiles(values, (0.5, tail, 1 - tail))
            record |= {name: middle, f"{name}_mean": float(values.mean())}
            record |= {f"{name}_lower": lower, f"{name}_upper": upper}
            self.varies = self.varies or bool(values.max() > values.min() * (1 + 1e-9))
        below, above = ~reaches(ssb, self.limit), reaches(ssb, self.target)
        record["p_below_limit"] = np.nan if np.isnan(self.limit) else float(below.mean())
        record["p_above_target"] = np.nan if np.isnan(self.target) else float(above.mean())
        record["p_short"] = float(short.mean())
        self.years.append(record)
        self.ever_below = self.ever_below | below
        if self._last_catch is not None:
            self.changes.append(float(np.abs(catch - self._last_catch).mean()))
        self._last_catch = catch

    def column(self, name: str) -> FloatArray:
        return np.array([record[name] for record in self.years])

    def first_year(self, flags: BoolArray) -> float:
        """NaN if no year has its flag set."""
        return self.years[int(flags.argmax())]["year"] if flags.any() else np.nan
