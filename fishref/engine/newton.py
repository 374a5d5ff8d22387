"""Many small box-constrained minimisations at once."""

from collections.abc import Callable
from itertools import combinations

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray

Objective = Callable[[FloatArray, IntArray], FloatArray]
"""The value at each row of points, given which of the problems each row belongs to."""

_STEP = 1e-4


def minimise(
    objective: Objective, start: FloatArray, low: FloatArray, high: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The local minimum from each row of `start`, and the value there.

    Projected Newton steps on finite differences. The objective must be smooth, also just
    outside its box.
    """
    points = start.copy()
    active = np.arange(len(points))
    values = objective(points, active)
    for _ in range(80):
        here, before = points[active], values[active]
        step = _newton_step(objective, here, before, active, low[active], high[active])
        trying = np.flatnonzero(np.abs(step).max(axis=1) > 1e-9)
        for length in 0.25 ** np.arange(7):
            rows = active[trying]
            trial = np.clip(here[trying] + length * step[trying], low[rows], high[rows])
            value = objective(trial, rows)
            better = value < values[rows]
            points[rows[better]], values[rows[better]] = trial[better], value[better]
            trying = trying[~better]
        active = active[values[active] < before * (1 - 1e-12)]
        if active.size == 0:
            break
    return points, values


def _newton_step(
    objective: Objective,
    points: FloatArray,
    values: FloatArray,
    rows: IntArray,
    low: FloatArray,
    high: FloatArray,
) -> FloatArray:
    size = points.shape[1]
    shifts = _STEP * np.eye(size)
    up = np.stack([objective(points + shift, rows) for shift in shifts], axis=1)
    down = np.stack([objective(points - shift, rows) for shift in shifts], axis=1)
    gradient = (up - down) / (2 * _STEP)
    hessian = (up + down - 2 * values[:, None])[:, :, None] * np.eye(size)
    for i, j in combinations(range(size), 2):
        both = objective(points + shifts[i] + shifts[j], rows)
        hessian[:, i, j] = hessian[:, j, i] = both - up[:, i] - up[:, j] + values
    free = ~(((points <= low) & (gradient >= 0)) | ((points >= high) & (gradient <= 0)))
    curvature, axes = np.linalg.eigh(hessian * free[:, :, None] * free[:, None, :] / _STEP**2)
    # Taking the size of each curvature turns a saddle into a way down.
    floor = 1e-9 * values[:, None] + 1e-30
    along = np.einsum("rij,ri->rj", axes, gradient * free) / np.maximum(np.abs(curvature), floor)
    return np.asarray(-np.einsum("rij,rj->ri", axes, np.clip(along, -2, 2)) * free)
