"""Draws of a stock-recruit curve from a gridded posterior with AR(1) errors.

With x the SSB over its geometric mean, ln(R/S) = level + g(s) + error. The level and sigma
integrate out in closed form, which leaves a grid of the shape s and the autocorrelation rho.
docs/methods.md has the grids and the priors.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fishref.engine.arrays import TINY, FloatArray, IntArray, ratio
from fishref.engine.curves import BEVERTON_HOLT, HOCKEY_STICK, RICKER, Curve
from fishref.engine.logit import probability

MODELS = (RICKER, BEVERTON_HOLT, HOCKEY_STICK)

RHOS = np.sin(np.arcsin(0.97) * np.arange(-39, 40, 2) / 40)
_EDGES, _EDGES_PAST_A_BOUND = 101, 20
_MOST_RHO_IN_THE_MEAN, _MOST_RHO_SIMULATED = 0.8, 0.9
_CELLS_PER_BATCH = 100_000


def _shape(model: str, s: FloatArray, x: FloatArray) -> FloatArray:
    """g(s), with a row for each s and a column for each pair."""
    s = s[:, None]
    if model == RICKER:
        return np.asarray(-s * x)
    if model == BEVERTON_HOLT:
        return np.asarray(-np.log(1 - s + s * x))
    return np.asarray(np.minimum(s - np.log(x), 0))


def _edges(model: str, x: FloatArray, y: FloatArray) -> FloatArray:
    if model == RICKER:
        centred = x - x.mean()
        best = -(centred @ y) / (centred @ centred)
        error = (y + best * x).std(ddof=1) / np.linalg.norm(centred)
        return np.asarray(best + error * np.sinh(np.linspace(-5, 5, _EDGES)))
    low, high = np.log(x.min()), np.log(x.max())
    if model == BEVERTON_HOLT:
        return np.concatenate([[0], probability(np.linspace(-high - 3, 3 - low, _EDGES - 2)), [1]])
    return np.linspace(low, high, _EDGES)


class _Cells(NamedTuple):
    """`s` has the edges; the others have a row for each cell between them."""

    s: FloatArray
    residuals: FloatArray
    prior: FloatArray


def _cells(model: str, x: FloatArray, y: FloatArray) -> _Cells:
    s = _edges(model, x, y)
    g = _shape(model, s, x)
    if model != RICKER:
        # Without cells past the bounds, an interval often misses an estimate that is on one.
        spread = max(y.std(ddof=1), (y + np.log(x)).std(ddof=1))
        steps = spread * np.sinh(np.arange(1, _EDGES_PAST_A_BOUND + 1) / 4)[:, None]

        def past(end: FloatArray, neighbour: FloatArray) -> FloatArray:
            outward = end - neighbour - (end - neighbour).mean()
            return np.asarray(end + steps * outward / np.linalg.norm(outward))

        g = np.vstack([past(g[0], g[1])[::-1], g, past(g[-1], g[-2])])
        s = np.pad(s, _EDGES_PAST_A_BOUND, "edge")
    prior = np.diff(g, axis=0).std(axis=1)
    if model == BEVERTON_HOLT:
        prior[-_EDGES_PAST_A_BOUND:] /= 2
    return _Cells(s, y - (g[1:] + g[:-1]) / 2, prior)


class _Whitening(NamedTuple):
    """The tridiagonal inverse of the errors' correlation matrix, with a row for each rho."""

    diagonal: FloatArray
    beside: FloatArray
    log_determinant: FloatArray

    @classmethod
    def of(cls, years: IntArray) -> "_Whitening":
        phi = RHOS[:, None] ** np.diff(years)
        fresh = 1 - phi**2
        diagonal = np.hstack([np.ones((len(RHOS), 1)), 1 / fresh])
        diagonal[:, :-1] += phi**2 / fresh
        return cls(diagonal, -phi / fresh, np.log(fresh).sum(axis=1))

    @property
    def row_sums(self) -> FloatArray:
        sums = self.diagonal.copy()
        sums[:, 1:] += self.beside
        sums[:, :-1] += self.beside
        return sums

    def squares(self, z: FloatArray) -> FloatArray:
        """The whitened sum of squares about the best level, by rho and row of z."""
        z, sums = z - z.mean(axis=1, keepdims=True), self.row_sums
        total = self.diagonal @ (z * z).T + 2 * self.beside @ (z[:, 1:] * z[:, :-1]).T
        return np.asarray(np.maximum(total - (sums @ z.T) ** 2 / sums.sum(axis=1)[:, None], TINY))


def _batches(draws: int, pairs: int) -> Iterator[slice]:
    size = max(1, _CELLS_PER_BATCH // pairs)
    return (slice(start, start + size) for start in range(0, draws, size))


def draw_curves(
    model: str,
    years: IntArray,
    ssb: FloatArray,
    recruits: FloatArray,
    draws: int,
    seed: int,
    breakpoint: float | None = None,
) -> Curve:
    """A row of curves, each with its marginal sigma and its rho. Years must be in order."""
    centre, count = np.exp(np.log(ssb).mean()), len(ssb)
    x, y = ssb / centre, np.log(recruits / ssb)
    if breakpoint is None:
        cells = _cells(model, x, y)
    else:  # a hockey stick with one shape
        knee = np.full(2, np.log(breakpoint / centre))
        cells = _Cells(knee, y - _shape(model, knee[:1], x), np.ones(1))
    whitening = _Whitening.of(years)
    squares, sums = whitening.squares(cells.residuals), whitening.row_sums
    q = sums.sum(axis=1)
    log_weights = np.log(np.maximum(cells.prior, TINY)) - (count - 1) / 2 * np.log(squares)
    log_weights -= (whitening.log_determinant + np.log(q))[:, None] / 2
    running = np.cumsum(np.exp(log_weights - log_weights.max()))

    generator = np.random.default_rng([seed, 3])
    picked = np.searchsorted(running, generator.random(draws) * running[-1])
    row, cell = np.divmod(picked, len(cells.prior))
    s = cells.s[cell] + generator.random(draws) * np.diff(cells.s)[cell]
    s = np.maximum(s, 0) if model == RICKER else s
    variance = squares[row, cell] / generator.chisquare(count - 1, draws)
    level = np.sqrt(variance / q[row]) * generator.standard_normal(draws)
    for part in _batches(draws, count):
        level[part] += (sums[row[part]] * (y - _shape(model, s[part], x))).sum(1) / q[row[part]]

    rho, scale = RHOS[row], np.exp(level)
    errors = {"sigma": np.sqrt(variance), "rho": rho}
    errors["variance"] = _variance_with(variance, rho, _MOST_RHO_IN_THE_MEAN)
    if model == RICKER:
        return Curve.of(model, scale, ratio(centre, s), proportional=s == 0, **errors)
    if model == HOCKEY_STICK:
        ends = {"flat": s == cells.s[0], "proportional": s == cells.s[-1]}
        ends = {end: reached & (breakpoint is None) for end, reached in ends.items()}
        return Curve.of(model, scale, centre * np.exp(s), **ends, **errors)
    alpha, bend, height = ratio(scale, 1 - s), ratio(centre * (1 - s), s), ratio(centre * scale, s)
    return Curve.of(model, alpha, bend, height=height, proportional=s == 0, flat=s == 1, **errors)


def _variance_with(variance: FloatArray, rho: FloatArray, most: float) -> FloatArray:
    """The marginal variance that the same yearly shocks give with rho held within a limit."""
    return np.asarray(variance * (1 - rho**2) / (1 - np.minimum(rho**2, most**2)))


def simulate_recruits(
    ricker: Curve, years: IntArray, ssb: FloatArray, seed: int
) -> Iterator[FloatArray]:
    """Two independent series for each curve, at the observed years and SSB, a batch at a time."""
    generator = np.random.default_rng([seed, 4])
    for part in _batches(len(ricker.alpha), len(ssb)):
        own = ricker[part]
        phi = np.clip(own.rho, -_MOST_RHO_SIMULATED, _MOST_RHO_SIMULATED)
        errors = generator.standard_normal((len(ssb), 2, len(phi)))
        for step, gap in enumerate(np.diff(years).tolist(), 1):
            carried = phi**gap
            errors[step] = carried * errors[step - 1] + np.sqrt(1 - carried**2) * errors[step]
        errors *= np.sqrt(_variance_with(own.sigma**2, own.rho, _MOST_RHO_SIMULATED))
        spawners = ssb[:, None, None]
        yield np.moveaxis(own.alpha * spawners * np.exp(errors - spawners * own.beta), 0, -1)
