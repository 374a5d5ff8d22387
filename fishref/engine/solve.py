"""Vectorised solvers for one unknown. Importing scipy.optimize takes longer than any of them."""

from collections.abc import Callable

import numpy as np

from fishref.engine.arrays import FloatArray, Floats, pick

Function = Callable[[FloatArray], FloatArray]


def find_root(function: Function, low: Floats, high: Floats) -> FloatArray:
    """A root in each bracket to a relative 1e-13, and NaN where the signs at its ends agree.

    Inverse quadratic interpolation where the last three points allow it, else bisection
    (Chandrupatla's method). No element's answer depends on any other element.

    >>> find_root(lambda x: x**2 - np.array([4.0, 9.0, -1.0]), 0.0, 10.0).round(12)
    array([ 2.,  3., nan])
    """
    ends = np.asarray(low, dtype=float), np.asarray(high, dtype=float)
    a, b, fa, fb = np.broadcast_arrays(*ends, *map(function, ends))
    root = np.where(fa == 0, a, np.where(fb == 0, b, np.nan))
    searching = np.sign(fa) * np.sign(fb) < 0
    step = np.full(a.shape, 0.5)
    for _ in range(200):
        if not searching.any():
            break
        x = a + step * (b - a)
        fx = function(x)
        same_side = np.sign(fx) == np.sign(fa)
        c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
        b, fb = np.where(same_side, b, a), np.where(same_side, fb, fa)
        a, fa = x, fx
        best = np.where(np.abs(fa) < np.abs(fb), a, b)
        root = np.where(searching, best, root)
        with np.errstate(all="ignore"):
            least_step = (5e-14 * np.abs(best) + 1e-17) / np.abs(b - a)
            searching = searching & (least_step < 0.5) & (fa != 0)
            along, up = (a - b) / (c - b), (fa - fb) / (fc - fb)
            smooth = (up**2 < along) & ((1 - up) ** 2 < 1 - along)
            guess = fa / (fb - fa) * fc / (fb - fc)
            guess = guess + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            guess = np.clip(np.where(smooth, guess, 0.5), least_step, 1 - least_step)
        step = np.where(searching, guess, 0.5)
    return root


def find_peak(function: Function, low: Floats, high: Floats, rounds: int = 16) -> FloatArray:
    """Where a function with one peak in each bracket is highest. The peak may be a kink.

    The function receives an extra last axis. Each round narrows the bracket eightfold.

    >>> float(find_peak(lambda x: -np.abs(x - 0.3), 0.0, 1.0).round(10))
    0.3
    """
    shares = np.linspace(0, 1, 17)
    left, right = np.asarray(low, dtype=float), np.asarray(high, dtype=float)
    for _ in range(rounds):
        points = left[..., None] + (right - left)[..., None] * shares
        best = np.asarray(function(points).argmax(axis=-1))
        left = pick(points, np.maximum(best - 1, 0))
        right = pick(points, np.minimum(best + 1, len(shares) - 1))
    return pick(points, best)
