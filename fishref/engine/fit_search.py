"""The fits that have no closed form: the Shepherd curve, and AR(1) or normal errors.

Alpha and sigma are still profiled out. What remains is the log of the relative SSB at which the
curve bends, log gamma and atanh rho. A grid over those finds the basins, and Newton steps from the
best point of each finish the job. A bend at plus or minus `_FAR` is a curve's limiting line.
"""

from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from fishref.engine import curves
from fishref.engine.arrays import FloatArray, IntArray
from fishref.engine.curves import HOCKEY_STICK, RICKER, SHEPHERD, Curve
from fishref.engine.fit_lognormal import normal_loglik, observed_range
from fishref.engine.newton import minimise

_FAR = 1e4
_BASINS_PER_DRAW = 3


@dataclass(frozen=True, eq=False)
class _Problem:
    model: str
    errors: str
    x: FloatArray  # log relative SSB
    recruits: FloatArray  # relative to their mean
    gaps: FloatArray  # years since the pair before
    knee: float | None = None  # the x of a hockey stick's breakpoint, if that is fixed

    def log_shape(self, points: FloatArray, low: FloatArray) -> FloatArray:
        """Log recruitment less a constant. `low` fixes which pairs are on a stick's slope."""
        bend, gamma = points[:, :1], np.exp(points[:, 1:2])
        if self.model == RICKER:
            return np.asarray(self.x - np.exp(self.x - bend))
        if self.model == HOCKEY_STICK:
            return np.where(self.x <= low[:, :1], self.x, bend)
        sparse, crowded = -np.logaddexp(0, -gamma * bend), -np.logaddexp(0, gamma * bend)
        return np.asarray(self.x - np.logaddexp(sparse, crowded + gamma * self.x))

    def terms(self, points: FloatArray, low: FloatArray) -> tuple[FloatArray, ...]:
        """The response and regressor for the curve's level, and each pair's log variance."""
        shape = self.log_shape(points, low)
        if self.errors == "normal":
            regressor = np.exp(shape - shape.max(axis=1, keepdims=True))
            return self.recruits * np.ones_like(shape), regressor, np.zeros_like(shape)
        residual = np.log(self.recruits) - shape
        if self.errors == "lognormal":
            return residual, np.ones_like(shape), np.zeros_like(shape)
        carried = np.tanh(points[:, 2:]) ** self.gaps
        carried[:, 0] = 0
        spread = np.sqrt(1 - carried**2)
        fresh = residual - carried * np.roll(residual, 1, axis=1)
        return fresh / spread, (1 - carried) / spread, 2 * np.log(spread)

    def scan(self, points: FloatArray, low: FloatArray, weights: FloatArray) -> FloatArray:
        """`misfit` for every draw (rows) at every point (columns), as matrix products."""
        y, x, log_variance = self.terms(points, low)
        yy, xy, xx, penalty = (weights @ term.T for term in (y * y, x * y, x * x, log_variance))
        count = weights.sum(axis=1, keepdims=True)
        return np.asarray((yy - xy**2 / np.maximum(xx, 1e-200)) * np.exp(penalty / count))

    def solve(
        self, points: FloatArray, low: FloatArray, weights: FloatArray
    ) -> tuple[FloatArray, FloatArray, FloatArray]:
        """For each row: the level, sigma^2, and a misfit that falls as the likelihood rises."""
        y, x, log_variance = self.terms(points, low)
        weighted, count = weights * x, weights.sum(axis=1)
        level = (weighted * y).sum(axis=1) / np.maximum((weighted * x).sum(axis=1), 1e-200)
        variance = (weights * (y - level[:, None] * x) ** 2).sum(axis=1) / count
        return level, variance, variance * np.exp((weights * log_variance).sum(axis=1) / count)

    def basins(self) -> list[tuple[FloatArray, float, float]]:
        """Sets of starting bends, each with the range its search may cover. Limits come last."""
        if self.knee is not None:
            return [(np.array([self.knee]), self.knee, self.knee)]
        if self.model == HOCKEY_STICK:
            knots = np.array(sorted(set(self.x)))
            return [(np.linspace(a, b, 3), a, b) for a, b in pairwise(knots)]
        first, last = self.x.min(), self.x.max()
        least = first - (4 if self.model == RICKER else 40)
        inside = np.quantile(self.x, np.linspace(0, 1, 21))
        bends = np.sort(np.concatenate([np.linspace(first - 3, last + 4, 27), inside]))
        found = [(part, least, last + 40) for part in np.array_split(bends, 12)]
        return found + [(np.array([end]), end, end) for end in self.limits]

    @property
    def limits(self) -> list[float]:
        return {RICKER: [_FAR], HOCKEY_STICK: []}.get(self.model, [-_FAR, _FAR])


def fit_by_search(
    model: str,
    errors: str,
    years: IntArray,
    ssb: FloatArray,
    recruits: FloatArray,
    weights: FloatArray,
    breakpoint: float | None = None,
) -> Curve:
    """The maximum-likelihood curve for each row of weights. Years must be in order.

    Under AR(1) errors a weight applies to a year's density given the year before, so a draw
    resamples those steps. The first year always counts once, which keeps the process stationary.
    """
    centre, scale = np.log(ssb).mean(), recruits.mean()
    gaps = np.diff(years, prepend=years[0] - 1)
    knee = None if breakpoint is None else float(np.log(breakpoint) - centre)
    problem = _Problem(model, errors, np.log(ssb) - centre, recruits / scale, gaps, knee)
    present = weights > 0
    if errors == "ar1":
        weights = np.concatenate([np.ones((len(weights), 1)), weights[:, 1:]], axis=1)
        present = (weights > 0) | np.roll(weights > 0, -1, axis=1) & (years < years[-1])
    points, low = _search(problem, weights)
    lowest, highest = observed_range(problem.x, present)
    if model == HOCKEY_STICK and knee is None:
        points[:, 0] = low[:, 0] = np.clip(points[:, 0], lowest, highest)
        proportional = points[:, 0] >= highest - 1e-7
        flat = (points[:, 0] <= lowest + 1e-7) & ~proportional
    else:
        proportional, flat = points[:, 0] == _FAR, points[:, 0] == -_FAR

    level, variance, misfit = problem.solve(points, low, weights)
    unit = scale if errors == "normal" else 1.0
    with np.errstate(divide="ignore", over="ignore"):
        if errors == "normal":
            level = np.log(level) - problem.log_shape(points, low).max(axis=1)
        log_alpha = level + np.log(scale) - centre
        bend, gamma = points[:, 0], np.where(proportional, 1.0, np.exp(points[:, 1]))
        if model not in (RICKER, HOCKEY_STICK):
            log_alpha = log_alpha + np.logaddexp(0, -gamma * bend)
        return Curve.of(
            model,
            np.exp(log_alpha),
            np.exp(bend + centre),
            height=np.exp(log_alpha + gamma * (bend + centre)),
            gamma=gamma,
            sigma=np.sqrt(variance) * unit,
            rho=np.tanh(points[:, 2]),
            loglik=normal_loglik(np.sqrt(misfit) * unit, weights.sum(axis=1)),
            proportional=proportional,
            flat=flat,
        )


def _search(problem: _Problem, weights: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The best point for each draw, and the lower corner of the box that it was found in."""
    shaped, linked = problem.model == SHEPHERD, problem.errors == "ar1"
    gammas = np.log(np.geomspace(*curves.GAMMA_RANGE, num=12)) if shaped else np.zeros(1)
    rhos = np.linspace(-1.5, 2.5, 9) if linked else np.zeros(1)
    rho_limit = np.arctanh(curves.RHO_LIMIT) * linked
    starts, scores, lows, highs = [], [], [], []
    for bends, least, most in problem.basins():
        grid = np.array(list(product(bends, gammas, rhos)))
        lows.append([least, gammas[0], -rho_limit])
        highs.append([most, gammas[-1], rho_limit])
        misfit = problem.scan(grid, np.array(lows[-1:]), weights)
        starts.append(grid[misfit.argmin(axis=1)])
        scores.append(misfit.min(axis=1))

    # A lone fit is polished in every basin, and bootstrap draws in their most promising ones.
    draws, inner = len(weights), len(scores) - len(problem.limits)
    ranked = np.argsort(np.stack(scores[:inner], axis=1), axis=1, kind="stable")
    limits = np.tile(np.arange(inner, len(scores)), (draws, 1))
    chosen = np.hstack([ranked if draws == 1 else ranked[:, :_BASINS_PER_DRAW], limits])
    basin, draw = chosen.ravel(), np.repeat(np.arange(draws), chosen.shape[1])
    points, low, high = np.stack(starts)[basin, draw], np.array(lows)[basin], np.array(highs)[basin]
    free = np.array([True, shaped, linked])

    def objective(values: FloatArray, rows: IntArray) -> FloatArray:
        full = points[rows]
        full[:, free] = values
        return problem.solve(full, low[rows], weights[draw[rows]])[2]

    points[:, free], misfit = minimise(objective, points[:, free], low[:, free], high[:, free])
    # A limit wins a tie, and the proportional line wins over the flat one.

    misfit *= 1 - 1e-9 * np.maximum(basin - inner + 1, 0)
    misfit[basin >= inner] -= 1e-18 * (basin[basin >= inner] - inner + 1)
    best = misfit.reshape(chosen.shape).argmin(axis=1) + np.arange(draws) * chosen.shape[1]
    return points[best], low[best]
