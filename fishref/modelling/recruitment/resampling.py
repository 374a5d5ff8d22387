"""How the draws behind an interval are made, and saying so."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fishref.engine import posterior
from fishref.engine.arrays import FloatArray
from fishref.engine.bootstrap import expand, resampling_weights
from fishref.engine.curves import RICKER
from fishref.engine.estimate import Estimate
from fishref.engine.fit import Fit, fit_curve, fit_with_draws
from fishref.errors import InputError
from fishref.options.shared import IntervalOptions
from fishref.results.findings import Findings
from fishref.stock.model import StockData
from fishref.stock.series import Pairs

_FEWEST_BLOCKS = 4

Statistic = Callable[[FloatArray, FloatArray], FloatArray]
"""Recruits per spawner of some kind, from rows of SSB and of recruits."""


@dataclass(frozen=True, eq=False)
class Resampling:
    """The draws for one set of pairs: from the posterior with `ar1`, or else from a bootstrap."""

    pairs: Pairs
    draws: int
    seed: int
    block: int = 1
    ar1: bool = False
    errors: str = "lognormal"

    @classmethod
    def begin(
        cls,
        data: StockData,
        out: Findings,
        pairs: Pairs,
        options: IntervalOptions,
        errors: str = "lognormal",
    ) -> "Resampling":
        """The method that the options ask for and the pairs allow, recorded as an assumption."""
        draws, block = options.bootstrap, options.block
        asked, obstacle = options.intervals == "ar1" and block == 1, _obstacle(pairs, errors)
        chosen = cls(pairs, draws, options.seed, block, asked and not obstacle, errors)
        if not draws:
            return replace(chosen, ar1=False)
        if block > (longest := chosen.longest_block):
            cause = f"{len(pairs)} pairs are too few for blocks of {block}"
            raise InputError(data.place, cause, f"Use --block {longest} or less")
        unit = "steps from one year to the next" if errors == "ar1" else "pairs"
        kind = f"bootstrap draws of {unit}" + (f" in runs of {block}" if block > 1 else "")
        if chosen.ar1:
            kind = "draws from the posterior with AR(1) errors"
        why = f"; not ar1, since {obstacle}" if asked and obstacle else ""
        method = f"{100 * out.level:g}% percentiles of {draws} {kind}"
        out.assume("intervals", f"{method}, seed {options.seed}{why}")
        if out.too_few(draws):
            out.warn(f"{draws} draws are too few to place the ends of an interval.")
        return chosen

    @property
    def longest_block(self) -> int:
        return max(len(self.pairs) // _FEWEST_BLOCKS, 1) if self.pairs.dated else 1

    def _weights(self) -> Iterator[FloatArray]:
        return resampling_weights(len(self.pairs), self.draws, self.seed, self.block)

    def fit(self, out: Findings, model: str, breakpoint: float | None = None) -> Fit:
        pairs = self.pairs
        series = pairs.years, pairs.ssb, pairs.recruits
        fitter = partial(fit_curve, model, self.errors, *series, breakpoint=breakpoint)
        if self.ar1:
            best = fit_with_draws(fitter, len(pairs), []).best
            if model in posterior.MODELS and not best.perfect:
                draws = posterior.draw_curves(model, *series, self.draws, self.seed, breakpoint)
                return Fit(best, draws, True)
            why = "the fit is perfect" if best.perfect else "this curve has no posterior here"
            out.assume(f"{model}_intervals", f"a bootstrap of pairs, since {why}")
        return fit_with_draws(fitter, len(pairs), self._weights())

    def estimates(self, out: Findings, statistics: Mapping[str, Statistic]) -> dict[str, Estimate]:
        """Each statistic, for the pairs as they are and for each draw.

        Under `ar1` a draw moves the estimate by the gap between two series simulated from one
        Ricker curve, over the square root of 2.
        """
        ssb, recruits = self.pairs.ssb, self.pairs.recruits
        values = {name: each(ssb[None], recruits[None])[0] for name, each in statistics.items()}
        draws = {name: [np.zeros(0)] for name in statistics}
        ricker = self.fit(out, RICKER) if self.ar1 else None
        simulated = ricker is not None and ricker.posterior
        if ricker and simulated:
            for both in posterior.simulate_recruits(ricker.draws, self.pairs.years, ssb, self.seed):
                for name, each in statistics.items():
                    first, second = (each(ssb[None], series) for series in both)
                    draws[name].append(values[name] * (first / second) ** np.sqrt(0.5))
        else:
            for weights in self._weights():
                rows = expand(np.arange(len(ssb)), weights)
                for name, each in statistics.items():
                    draws[name].append(each(ssb[rows], recruits[rows]))
        return {
            name: Estimate(value, np.concatenate(draws[name]), posterior=simulated)
            for name, value in values.items()
        }


def _obstacle(pairs: Pairs, errors: str) -> str:
    """Why the posterior cannot serve, if it cannot."""
    if not pairs.dated:
        return "the pairs have no years, and are taken to be independent"
    if errors == "normal":
        return "the errors are normal"
    if not pairs.recruits.all():
        return "a year has no recruits"
    return "" if pairs.varies else "SSB never varies"
