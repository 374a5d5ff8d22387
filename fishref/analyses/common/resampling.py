"""How the draws behind an interval are made, and saying so."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from fishref.analyses.common.options import IntervalOptions
from fishref.engine.arrays import FloatArray
from fishref.engine.bootstrap import resampling_weights
from fishref.engine.estimate import Estimate
from fishref.engine.fit import Fit, fit_curve, fit_with_draws
from fishref.errors import InputError
from fishref.results.findings import Findings
from fishref.stock.model import StockData
from fishref.stock.series import Pairs

_FEWEST_BLOCKS = 4


@dataclass(frozen=True)
class Resampling:
    draws: int
    seed: int
    block: int = 1

    @classmethod
    def of(cls, options: IntervalOptions) -> "Resampling":
        return cls(options.bootstrap, options.seed, options.block)

    @staticmethod
    def longest_block(pairs: Pairs) -> int:
        return max(len(pairs) // _FEWEST_BLOCKS, 1)

    def batches(self, pairs: Pairs) -> Iterator[FloatArray]:
        """The weights of the bootstrap draws."""
        return resampling_weights(len(pairs), self.draws, self.seed, self.block)

    def estimate(self, pairs: Pairs, statistic: Callable[[FloatArray], FloatArray]) -> Estimate:
        """A function of rows of weights, for the pairs as they are and for each draw."""
        draws = np.concatenate([np.zeros(0), *map(statistic, self.batches(pairs))])
        return Estimate(statistic(np.ones((1, len(pairs))))[0], draws)

    def fit(self, pairs: Pairs, model: str, errors: str = "lognormal") -> Fit:
        fitter = partial(fit_curve, model, errors, pairs.years, pairs.ssb, pairs.recruits)
        return fit_with_draws(fitter, len(pairs), self.batches(pairs))

    def record(self, data: StockData, out: Findings, pairs: Pairs, unit: str = "pairs") -> None:
        if self.draws and self.block > (longest := self.longest_block(pairs)):
            cause = f"{len(pairs)} pairs are too few for blocks of {self.block}"
            raise InputError(data.place, cause, f"Use --block {longest} or less")
        if self.draws:
            unit += f" in runs of {self.block}" if self.block > 1 else ""
            method = f"{100 * out.level:g}% percentiles of {self.draws} bootstrap draws of {unit}"
            out.assume("intervals", f"{method}, seed {self.seed}")
        if 0 < self.draws * (1 - out.level) < 4:
            out.warn(f"{self.draws} bootstrap draws are too few to place the ends of an interval.")
