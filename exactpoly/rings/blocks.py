"""Many short polynomials side by side in one vector, so that one call works on them all."""

import numpy as np

from exactpoly.rings.vector import Indices, Vector
from exactpoly.settings import require_memory


def block_indices(count: int, stride: int, start: int, stop: int) -> Indices:
    """Places `start` to `stop` - 1 of each of `count` blocks, as a row for each block."""
    require_memory(8 * count * (stop - start))
    return np.arange(count)[:, None] * stride + np.arange(start, stop)


def restride(blocks: Vector, size: int, new_size: int, start: int = 0) -> Vector:
    """`block.part(start, start + new_size)` for each block of `size` terms, with start >= 0."""
    if new_size == size and start == 0:
        return blocks
    count, kept = len(blocks) // size, max(0, min(size - start, new_size))
    if (packed := blocks.word_form()) is not None:
        require_memory(8 * count * new_size)
        words = np.zeros((count, new_size), np.uint64)
        words[:, :kept] = packed.words.reshape(count, size)[:, start : start + kept]
        return packed.with_words(words.reshape(-1))
    indices = block_indices(count, size, start, start + new_size)
    indices[:, kept:] = -1
    return blocks.take(indices.reshape(-1))
