"""The pairs bootstrap, as weights: how often each pair appears in each draw."""

from collections.abc import Iterator

import numpy as np

from fishref.engine.arrays import FloatArray

_CELLS_PER_BATCH = 100_000


def resampling_weights(pairs: int, draws: int, seed: int, block: int = 1) -> Iterator[FloatArray]:
    """Batches of draws, each an array of draws by pairs. They depend on the arguments alone.

    With `block` above 1, runs of that many neighbouring pairs are drawn, wrapping round the end
    (the circular block bootstrap), so that a draw keeps the runs of good and bad years.
    """
    if draws == 0:
        return
    generator = np.random.default_rng(seed)
    batch = max(1, _CELLS_PER_BATCH // pairs)
    for done in range(0, draws, batch):
        size = min(batch, draws - done)
        starts = generator.integers(pairs, size=(size, -(-pairs // block), 1))
        chosen = ((starts + np.arange(block)) % pairs).reshape(size, -1)[:, :pairs]
        cells = (chosen + pairs * np.arange(size)[:, None]).ravel()
        yield np.bincount(cells, minlength=size * pairs).reshape(size, pairs).astype(float)


def expand(values: FloatArray, weights: FloatArray) -> FloatArray:
    """Each draw written out in full, in the order of `values`.

    >>> expand(np.array([5.0, 6.0, 7.0]), np.array([[2.0, 0.0, 1.0]]))
    array([[5., 5., 7.]])
    """
    repeated = np.repeat(np.tile(values, len(weights)), weights.astype(int).ravel())
    return repeated.reshape(weights.shape)
