"""Global optima of the three default curves under independent lognormal errors.

Given a curve's bend, alpha and sigma are closed form, so each fit has one unknown at most. Each row
of `weights` is one bootstrap draw. SSB enters relative to its geometric mean, so that the scale of
the data cannot matter.
"""

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray, pick, ratio
from fishref.engine.curves import BEVERTON_HOLT, HOCKEY_STICK, RICKER, Curve
from fishref.engine.solve import find_root

_ROUNDING = 1e-9


def normal_loglik(sigma: FloatArray, count: FloatArray | int) -> FloatArray:
    """The normal log-likelihood at the maximum-likelihood sigma."""
    with np.errstate(divide="ignore"):
        return np.asarray(-count * (np.log(sigma) + 0.5 * np.log(2 * np.pi) + 0.5))


def observed_range(values: FloatArray, present: BoolArray) -> tuple[FloatArray, FloatArray]:
    """The least and greatest value in each draw."""
    lowest = np.where(present, values, np.inf).min(axis=-1)
    highest = np.where(present, values, -np.inf).max(axis=-1)
    return lowest, highest


def _mean(values: FloatArray, weights: FloatArray) -> FloatArray:
    return np.asarray(np.einsum("...i,...i->...", weights, values) / weights.shape[-1])


def _level_and_spread(values: FloatArray, weights: FloatArray) -> tuple[FloatArray, FloatArray]:
    level = _mean(values, weights)
    return level, np.sqrt(_mean((values - level[:, None]) ** 2, weights))


def fit_ricker(ssb: FloatArray, recruits: FloatArray, weights: FloatArray) -> Curve:
    """The regression of log(R/S) on S, with beta held at 0 or above (Myers et al. 1995)."""
    x, y = ssb / ssb.max(), np.log(recruits / ssb)
    centred = x - _mean(x, weights)[:, None]
    variance = _mean(centred**2, weights)
    fall = -_mean(centred * (y - y.mean()), weights) / np.maximum(variance, 1e-30)
    fall = np.where((fall > _ROUNDING) & (variance > 1e-26), fall, 0.0)
    level, sigma = _level_and_spread(y + fall[:, None] * x, weights)
    with np.errstate(over="ignore"):
        alpha = np.exp(level)
    loglik = normal_loglik(sigma, len(ssb))
    bend = ratio(ssb.max(), fall)
    return Curve.of(RICKER, alpha, bend, sigma=sigma, loglik=loglik, proportional=fall == 0)


def fit_beverton_holt(ssb: FloatArray, recruits: FloatArray, weights: FloatArray) -> Curve:
    """The best of every local optimum of the profile likelihood, and of its two limits.

    The curve is written R = c S / (1 - u + u x), with x the relative SSB. Then u = 0 is the
    proportional line and u = 1 the flat one, so both limits lie in a closed interval.
    """
    centre = np.exp(np.log(ssb).mean())
    x, y = ssb / centre, np.log(recruits / ssb)
    offset, count, draws = y.mean(), len(ssb), len(weights)
    y = y - offset

    def terms(u: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The residuals before their mean is taken off, and their derivatives in u."""
        crowding = 1 - u[:, None] + u[:, None] * x
        return y + np.log(crowding), (x - 1) / crowding

    def gradient(u: FloatArray, rows: FloatArray) -> FloatArray:
        residual, change = terms(u)
        return np.asarray(
            _mean(residual * change, rows) - _mean(residual, rows) * _mean(change, rows)
        )

    odds = np.exp(np.arange(-np.log(x.max()) - 5, -np.log(x.min()) + 5, 0.2))
    grid = np.concatenate([[0.0], odds / (1 + odds), [1.0]])
    residual, change = terms(grid)
    sums = [weights @ term.T for term in (residual * change, residual, change)]
    falling = sums[0] < sums[1] * sums[2] / count
    draw, cell = np.nonzero(falling[:, :-1] & ~falling[:, 1:])
    rows = weights[draw]
    optima = find_root(lambda u: gradient(u, rows), grid[cell], grid[cell + 1])
    optima = np.where(np.isnan(optima), grid[cell + 1], optima)

    # A limit wins a tie, so that rounding cannot pass for a bend.
    limits = np.stack([_level_and_spread(residual[end], weights)[1] for end in (0, -1)])
    u = np.where(limits[0] <= limits[1] + 1e-13, 0.0, 1.0)
    spread = _level_and_spread(terms(optima)[0], rows)[1]
    least = np.full(draws, np.inf)
    np.minimum.at(least, draw, spread)
    wins = (spread == least[draw]) & (spread < limits.min(axis=0)[draw] - 1e-13)
    u[draw[wins]] = optima[wins]

    level, sigma = _level_and_spread(terms(u)[0], weights)
    scale = np.exp(level + offset)
    return Curve.of(
        BEVERTON_HOLT,
        ratio(scale, 1 - u),
        ratio(centre * (1 - u), u),
        height=ratio(scale * centre, u),
        sigma=sigma,
        loglik=normal_loglik(sigma, count),
        proportional=u == 0,
        flat=u == 1,
    )


def fit_hockey_stick(
    ssb: FloatArray, recruits: FloatArray, weights: FloatArray, breakpoint: float | None = None
) -> Curve:
    """The exact optimum, with the breakpoint inside each draw's range of SSB unless it is given."""
    centre = np.log(ssb).mean()
    x, y = np.log(ssb) - centre, np.log(recruits)
    lowest, highest = observed_range(x, weights > 0)
    if breakpoint is None:
        knee = np.clip(_best_knee(x, y - y.mean(), weights), lowest, highest)
    else:
        knee = np.full(len(weights), np.log(breakpoint) - centre)
    level, sigma = _level_and_spread(y - np.minimum(x, knee[:, None]), weights)
    proportional = (knee >= highest - _ROUNDING) & (breakpoint is None)
    return Curve.of(
        HOCKEY_STICK,
        np.exp(level - centre),
        np.exp(knee + centre),
        sigma=sigma,
        loglik=normal_loglik(sigma, len(ssb)),
        proportional=proportional,
        flat=(knee <= lowest + _ROUNDING) & ~proportional & (breakpoint is None),
    )


def _best_knee(x: FloatArray, y: FloatArray, weights: FloatArray) -> FloatArray:
    """The least-squares knee of y = level + min(x, knee), from every interval between the x.

    Within an interval the sum of squares is quadratic in the knee: its free minimum is the mean
    of y on the right less the mean of y - x on the left, and clipping that gives the optimum.
    """
    order = np.argsort(x, kind="stable")
    x, y, weights = x[order], y[order], weights[:, order]

    def left(values: FloatArray | float) -> FloatArray:
        return np.cumsum(weights * values, axis=1)[:, :-1]

    n_left, sum_left = left(1.0), left(y - x)
    n_right, sum_right = len(x) - n_left, (weights @ y)[:, None] - left(y)
    free = sum_right / np.maximum(n_right, 1) - sum_left / np.maximum(n_left, 1)
    knee = np.clip(free, x[:-1], x[1:])
    squares = left((y - x) ** 2 - y**2) + knee * (n_right * knee - 2 * sum_right)
    squares -= (sum_left + sum_right - n_right * knee) ** 2 / len(x)
    return pick(knee, squares.argmin(axis=1))
