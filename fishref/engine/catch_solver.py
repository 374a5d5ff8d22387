"""The F at which each of many draws takes its own catch, which is most of a projection's work."""

import numpy as np

from fishref.engine.arrays import TINY, FloatArray, Floats, ratio
from fishref.engine.per_recruit import F_LIMIT, Schedule, share_caught

_BLOCK = 12_000  # draws x ages that are solved together, so that they stay in the processor's cache
_CLOSE = 1e-7  # of a step, after which the error is about its square


def f_for_each_catch(schedule: Schedule, numbers: FloatArray, catch: Floats) -> FloatArray:
    """By option and draw; NaN where no F up to `F_LIMIT` gives so much."""
    biomass = numbers * schedule.yield_weight
    ages = biomass.shape[-1]
    shape = np.broadcast_shapes(
        biomass.shape[:-1], schedule.selectivity.shape[:-1], np.shape(catch)
    )
    at_age = [
        np.broadcast_to(each, (*shape, ages)).reshape(-1, ages).T
        for each in (biomass, schedule.selectivity, schedule.natural_mortality)
    ]
    catches, size = np.broadcast_to(catch, shape).ravel(), _BLOCK // ages
    blocks = [
        _newton(catches[at : at + size], *(each[:, at : at + size].copy() for each in at_age))
        for at in range(0, len(catches), size)
    ]
    return np.concatenate(blocks).reshape(shape)


def _newton(
    catch: FloatArray, biomass: FloatArray, selectivity: FloatArray, natural: FloatArray
) -> FloatArray:
    """Age is the first axis. Catch is concave in F, so from F = 0 no step passes the root."""
    f, natural = np.zeros(len(catch)), np.maximum(natural, TINY)
    exposed, searching = biomass * selectivity, catch > 0
    while searching.any():
        total = f * selectivity + natural
        per_f = share_caught(np.ones(1), total)
        kept = natural / total
        slope = np.einsum("ad,ad->d", exposed, kept * per_f + (1 - kept) * (1 - per_f * total))
        step = ratio(catch - f * np.einsum("ad,ad->d", exposed, per_f), np.maximum(slope, TINY))
        f = np.where(searching, np.minimum(f + step, 2 * F_LIMIT), f)
        searching &= (step > _CLOSE * f) & (f <= F_LIMIT)
    return np.where((f <= F_LIMIT) & (catch >= 0), f, np.nan)
