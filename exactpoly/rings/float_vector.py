"""Vectors of real or complex doubles, kept in an array."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactpoly.kernels import core
from exactpoly.kernels.packed import Words
from exactpoly.kernels.rounded_product import rounded_product
from exactpoly.rings import array_rows
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Indices, Vector
from exactpoly.settings import require_memory

# Up to this many pairs of real terms, or half as many complex ones, the schoolbook sum is faster.
_SHORT_PRODUCT_PAIRS = 2048


class FloatVector(Vector):
    """An array of `float64` or `complex128`. Overflow gives an infinity, as it does in Python."""

    __slots__ = ("array",)

    def __init__(self, ring: Ring, array: NDArray[Any]) -> None:
        self.ring = ring
        self.array = array

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, index: int) -> Element:
        return self.array.item(index)

    def elements(self) -> list[Element]:
        values: list[Element] = self.array.tolist()
        return values

    def to_numpy(self, *, copy: bool = True) -> NDArray[Any]:
        return self.array.copy() if copy else self.array

    def bit_rows(self) -> Words:
        """The bits of each number's one or two parts, as the core takes them."""
        words = np.ascontiguousarray(self.array).view(np.uint64)
        return words.reshape(-1, self.array.itemsize // 8)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FloatVector) and np.array_equal(self.array, other.array)

    def power_bytes(self, exponent: int) -> float:
        return self.array.itemsize

    def part(self, start: int, stop: int) -> Vector:
        return FloatVector(self.ring, array_rows.part(self.array, start, stop))

    def trimmed(self) -> Vector:
        if not len(self) or self[-1] != 0:
            return self
        support = self.support()
        return self.truncate(int(support[-1]) + 1 if len(support) else 0)

    def support(self) -> Indices:
        return np.flatnonzero(self.array)

    def take(self, indices: Indices) -> Vector:
        return FloatVector(self.ring, array_rows.take(self.array, indices))

    # Every vector over this ring is of this class, so operands are not checked.

    def concatenate(self, *others: Any) -> Vector:
        parts = [self.array, *(vector.array for vector in others)]
        require_memory(sum(part.nbytes for part in parts))
        return FloatVector(self.ring, np.concatenate(parts))

    def _termwise(self, operation: np.ufunc, other: FloatVector) -> Vector:
        length = max(len(self), len(other))
        a, b = (array_rows.part(vector.array, 0, length) for vector in (self, other))
        with np.errstate(all="ignore"):
            return FloatVector(self.ring, operation(a, b))

    def __add__(self, other: Any) -> Vector:
        return self._termwise(np.add, other)

    def __sub__(self, other: Any) -> Vector:
        return self._termwise(np.subtract, other)

    def pointwise(self, other: Any) -> Vector:
        return self._termwise(np.multiply, other)

    def scale(self, factor: Element) -> Vector:
        with np.errstate(all="ignore"):
            return FloatVector(self.ring, self.array * factor)

    def _product(self, other: Any, start: int, stop: int) -> Vector:
        if len(self) * len(other) * self.array.itemsize <= 8 * _SHORT_PRODUCT_PAIRS:
            parts = core.short_rounded_product(self.bit_rows(), other.bit_rows())
            if parts is not None:
                return FloatVector(self.ring, parts.view(self.array.dtype)[start:stop, 0])
        return FloatVector(self.ring, rounded_product(self.array, other.array, start, stop))
