"""Gaussian kernels of recruitment, chosen by cross-validation (Shelton and Morgan 1993).

`points` has a row for each predictor, such as SSB or year, and a column for each pair. A set of
bandwidths has one for each predictor, on its last axis.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray

_CELLS_AT_ONCE = 400_000
_SHUFFLES_AT_ONCE = 500
_TIE = 1e-9
_STARTS = 4


def _normalised(cost: FloatArray) -> FloatArray:
    # Without the subtraction, a narrow kernel's weights all underflow and give 0/0.
    weights = np.exp(np.maximum(cost.min(axis=-1, keepdims=True) - cost, -300.0))
    return np.asarray(weights / weights.sum(axis=-1, keepdims=True))


def weights_at(points: FloatArray, query: FloatArray, bandwidths: FloatArray) -> FloatArray:
    """The weight of each pair at one new point, however far away that is."""
    cost = np.zeros(points.shape[1])
    for x, at, width in zip(points, query, bandwidths, strict=True):
        nearest = x[np.abs(x - np.clip(at, x.min(), x.max())).argmin()]
        # The squared distance less the nearest one, factored so that rounding cannot swallow it.
        cost += (x - nearest) * (x + nearest - 2 * at) / (2 * np.clip(width, 1e-60, 1e150) ** 2)
    return _normalised(cost)


def effective_count(weights: FloatArray) -> float:
    """How many equally weighted points would give a mean as precise as these weights do."""
    return float(1 / (weights @ weights))


def share_below(recruits: FloatArray, weights: FloatArray, level: FloatArray) -> FloatArray:
    shares = (recruits < np.asarray(level)[..., None]) @ weights
    return np.asarray(np.minimum(shares, 1.0).round(15))


def highest_level_within(recruits: FloatArray, weights: FloatArray, risk: float) -> float:
    """The highest level that no more than a share `risk` of the weight lies below."""
    return float(recruits[share_below(recruits, weights, recruits) <= risk + 1e-12].max())


@dataclass(frozen=True, eq=False)
class Choice:
    """The best bandwidths, and which of them ran to 0 or to infinity."""

    bandwidths: FloatArray
    narrowest: BoolArray
    widest: BoolArray
    squares: float


class Kernel:
    """The cross-validation of one set of predictors, on a grid that spans both limits."""

    def __init__(self, points: FloatArray, recruits: FloatArray) -> None:
        self.level = recruits.mean()
        self.centred = (recruits - self.level) * (np.ptp(recruits) > 0)
        self.gaps = (points[:, :, None] - points[:, None, :]) ** 2 / 2
        step = 0.1 if len(points) == 1 else 0.4
        self.axes = [_log_bandwidths(x, step) for x in points]
        self.cells = np.array(list(product(*(range(len(axis)) for axis in self.axes))))
        self.grid = self._bandwidths(self.cells)
        self.tie = _TIE * float(self.centred @ self.centred)

    def _bandwidths(self, cells: FloatArray) -> FloatArray:
        """The bandwidths at positions on the grid, which may lie between its lines."""
        logs = [
            np.interp(cells[:, index], np.arange(len(axis)), axis)
            for index, axis in enumerate(self.axes)
        ]
        return np.exp(np.stack(logs, axis=-1))

    def _residual_makers(self, bandwidths: FloatArray) -> Iterator[FloatArray]:
        """Blocks of the matrices that turn recruits into leave-one-out errors."""
        count = len(self.centred)
        size, own = max(1, _CELLS_AT_ONCE // count**2), np.arange(count)
        for start in range(0, len(bandwidths), size):
            cost = np.tensordot(bandwidths[start : start + size] ** -2.0, self.gaps, 1)
            cost[:, own, own] = np.inf
            makers = _normalised(cost)
            makers[:, own, own] = -1
            yield makers

    def squares(self, bandwidths: FloatArray) -> FloatArray:
        """The leave-one-out sum of squared errors for each set of bandwidths."""
        errors = (makers @ self.centred for makers in self._residual_makers(bandwidths))
        return np.concatenate([(block**2).sum(axis=-1) for block in errors])

    def choose(self) -> Choice:
        """The global minimum: each of the best dips on the grid is followed to its bottom."""
        shape = [len(axis) for axis in self.axes]
        surface = self.squares(self.grid).reshape(shape)
        padded, dips = np.pad(surface, 1, constant_values=np.inf), np.ones(shape, dtype=bool)
        for shift in product(range(3), repeat=len(shape)):
            near = padded[tuple(slice(s, s + size) for s, size in zip(shift, shape, strict=True))]
            dips &= surface <= near
        order = np.argsort(surface[dips], kind="stable")
        distinct = np.diff(surface[dips][order], prepend=-np.inf) > self.tie
        found = [self._descend(cell) for cell in np.argwhere(dips)[order][distinct][:_STARTS]]
        cell, least = min(found, key=lambda pair: pair[1])
        last = np.array(shape) - 1
        # A limit wins a tie, and infinity before 0, so that a level stretch is not an estimate.
        for index in range(len(shape)):
            for end in (last[index], 0):
                moved = np.where(np.arange(len(shape)) == index, end, cell)
                if self.squares(self._bandwidths(moved[None]))[0] <= least + self.tie:
                    cell = moved
                    break
        return Choice(
            self._bandwidths(cell[None])[0], (cell == 0) & (last > 0), cell == last, least
        )

    def _descend(self, cell: FloatArray) -> tuple[FloatArray, float]:
        moves = np.array(list(product((0, -1, 1), repeat=len(cell))))
        last, reach = [len(axis) - 1 for axis in self.axes], 0.5
        for _ in range(80):
            cells = np.clip(cell + reach * moves, 0, last)
            squares = self.squares(self._bandwidths(cells))
            best = int(squares.argmin())
            cell, reach = cells[best], reach / (1 if squares[best] < squares[0] else 4)
            if reach < 1e-5:
                break
        return cell, float(squares[best])

    def p_value(self, permutations: int, seed: int) -> float:
        """How often shuffled recruits are predicted as well, each at its own best bandwidths.

        The observed order is searched on the same grid as the shuffles, so the test is exact.
        """
        observed = self.squares(self.grid).min() + self.tie
        generator, matched = np.random.default_rng(seed), 0
        batch = 4 * _SHUFFLES_AT_ONCE
        for done in range(0, permutations, batch):
            copies = np.tile(self.centred, (min(batch, permutations - done), 1))
            waiting = generator.permuted(copies, axis=1)
            for makers in self._residual_makers(self.grid[::-1]):
                # A shuffle that one bandwidth has matched needs no more of the search.
                starts = range(0, len(waiting), _SHUFFLES_AT_ONCE)
                parts = [
                    _matches(waiting[s : s + _SHUFFLES_AT_ONCE], makers, observed) for s in starts
                ]
                beaten = np.concatenate([np.zeros(0, dtype=bool), *parts])
                matched, waiting = matched + int(beaten.sum()), waiting[~beaten]
        return (1 + matched) / (1 + permutations)

    def forecasts(self) -> FloatArray:
        """Each pair's recruits as predicted from earlier pairs, which also choose the bandwidths.

        Running sums for each grid point take in one pair at a time. The first two are NaN.
        """
        precision, count = self.grid[::-1] ** -2.0, len(self.centred)
        least = np.full((len(precision), count), np.inf)
        total, mass, predicted = np.zeros_like(least), np.zeros_like(least), np.full(count, np.nan)
        for new in range(1, count):
            past, cost = self.centred[:new], precision @ self.gaps[:, new, :new]
            least[:, new] = cost.min(axis=1)
            weights = np.exp(np.maximum(least[:, new, None] - cost, -300.0))
            total[:, new], mass[:, new] = weights @ past, weights.sum(axis=1)
            if new > 1:
                squares = ((total[:, :new] / mass[:, :new] - past) ** 2).sum(axis=1)
                best = (squares <= squares.min() + _TIE * np.var(past) * new).argmax()
                predicted[new] = total[best, new] / mass[best, new]
            lower = np.minimum(least[:, :new], cost)
            kept, added = (np.exp(np.maximum(lower - c, -300.0)) for c in (least[:, :new], cost))
            total[:, :new] = total[:, :new] * kept + added * self.centred[new]
            mass[:, :new], least[:, :new] = mass[:, :new] * kept + added, lower
        return np.asarray(predicted + self.level)


def _matches(shuffles: FloatArray, makers: FloatArray, observed: float) -> BoolArray:
    """Whether each shuffle does as well at any bandwidth. Only close calls need full precision."""

    def least(rows: FloatArray, own: FloatArray) -> FloatArray:
        errors = (rows @ own.reshape(-1, own.shape[-1]).T).reshape(len(rows), *own.shape[:2])
        return np.asarray(np.einsum("ijk,ijk->ij", errors, errors).min(axis=1))

    scale = np.sqrt(shuffles[0] @ shuffles[0]) or 1.0
    rough = np.where(np.abs(makers) > 1e-12, makers, 0).astype(np.float32)
    gaps = least((shuffles / scale).astype(np.float32), rough) - observed / scale**2
    close = np.abs(gaps) < 1e-3
    matched = gaps < 0
    matched[close] = least(shuffles[close], makers) <= observed
    return np.asarray(matched)


def _log_bandwidths(x: FloatArray, step: float) -> FloatArray:
    """From so narrow that only nearest neighbours count, to so wide that all count alike."""
    spread = np.ptp(x)
    if spread == 0:
        return np.zeros(1)
    gaps = ((x[:, None] - x) / spread) ** 2 + np.diag(np.full(len(x), np.inf))
    excess = gaps - gaps.min(axis=1, keepdims=True)
    narrowest = np.sqrt(min(excess[excess > 1e-12].min(), 1.0) / 60)
    inner = np.arange(np.log(narrowest), np.log(2), step)
    return np.asarray(np.concatenate([inner, np.log([3, 5, 10, 30, 100, 1e6])]) + np.log(spread))


def rival_predictions(years: FloatArray, recruits: FloatArray) -> dict[str, FloatArray]:
    """Each pair's recruits from the other pairs, by rules with no kernel; NaN where they fail."""
    others = len(recruits) - 1
    logs = np.log(np.where(recruits.all(), recruits, np.nan))
    follows = np.diff(years, prepend=np.nan) == 1
    return {
        "mean": (recruits.sum() - recruits) / others,
        "geometric-mean": np.exp((logs.sum() - logs) / others),
        "previous-year": np.where(follows, np.roll(recruits, 1), np.nan),
    }


def rival_forecasts(recruits: FloatArray) -> dict[str, FloatArray]:
    """The same rules, from earlier pairs only. After a gap, the latest pair is the previous."""
    seen = np.arange(1, len(recruits) + 1)
    logs = np.log(np.where(recruits > 0, recruits, np.nan))
    running = {
        "mean": np.cumsum(recruits) / seen,
        "geometric-mean": np.exp(np.cumsum(logs) / seen),
        "previous-year": recruits,
    }
    return {name: np.concatenate([[np.nan], values[:-1]]) for name, values in running.items()}
