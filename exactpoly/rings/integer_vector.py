"""Vectors of integers: packed limbs, or a list when their sizes are too uneven for that."""

from __future__ import annotations

import math
from abc import abstractmethod
from typing import Any

import gmpy2
import numpy as np
from numpy.typing import NDArray

from exactpoly import crossovers
from exactpoly.classical.horner import horner
from exactpoly.kernels import core
from exactpoly.kernels.big_integers import multiply_ints, multiply_mpz
from exactpoly.kernels.gmp import require_working_room
from exactpoly.kernels.packed import (
    Packed,
    is_wasteful,
    limbs_for,
    measure,
    narrow_rows,
    product_bits,
)
from exactpoly.kernels.uneven import multiply_uneven
from exactpoly.rings import array_rows
from exactpoly.rings.numbers import to_integer
from exactpoly.rings.ring import Ring
from exactpoly.rings.row_steps import IntegerSteps
from exactpoly.rings.vector import Indices, Vector
from exactpoly.settings import require_memory

_HORNER_BLOCK = 16
_LONGEST_SUMMED = 2**12


def pack_integers(ring: Ring, values: list[Any]) -> IntegerVector:
    """Choose the storage that suits the values' sizes."""
    if (rows := narrow_rows(values)) is not None:
        return PackedIntegers(ring, Packed(rows))
    extent = measure(values)
    if extent is None:
        return pack_integers(ring, [to_integer(value) for value in values])
    bits, needed_limbs = extent
    if is_wasteful(len(values) * limbs_for(bits), needed_limbs):
        return UnevenIntegers(ring, [int(value) for value in values], bits)
    return PackedIntegers(ring, Packed.from_list(values, bits))


class IntegerVector(Vector):
    """What both storages do by way of Python's integers."""

    __slots__ = ()

    @property
    @abstractmethod
    def bits(self) -> int:
        """The two's complement width of the widest coefficient."""

    def integer_form(self) -> tuple[IntegerVector, int]:
        return self, 1

    def power_bytes(self, exponent: int) -> float:
        # No coefficient of f^e is above |f|^e, for the sum of magnitudes |f|.
        support = self.support()
        if len(support) > _LONGEST_SUMMED:
            log_norm = self.bits - 1 + math.log2(len(support))
        else:  # the huge ones last, to copy them once
            log_norm = math.log2(max(sum(sorted(map(abs, self.take(support)))), 1))
        return 8 + min(exponent, 2**200) * log_norm / 8

    def scale(self, factor: int) -> Vector:
        return self * self.like([factor])

    def pointwise(self, other: Vector) -> Vector:
        return self.like(list(map(multiply_ints, self.elements(), other.elements())))

    def evaluate(self, x: int) -> int:
        """Horner's rule on short blocks, which are then joined in pairs: quasi-linear in bits."""
        coefficients = self.elements()
        size = len(coefficients) * x.bit_length()
        if size < crossovers.INT_TO_GMP_BITS or abs(x) <= 1:
            value: int = horner(coefficients, x, 0)
            return value
        require_working_room(size + self.bits + 128 * len(coefficients))
        block = _HORNER_BLOCK if x.bit_length() < crossovers.GMP_TO_NTT_BITS else 1
        point = gmpy2.mpz(x)
        values = [
            gmpy2.mpz(horner(coefficients[start : start + block], point, 0))
            for start in range(0, len(coefficients), block)
        ]
        step = point**block
        while len(values) > 1:
            pairs = zip(values[::2], values[1::2], strict=False)
            joined = [low + multiply_mpz(high, step) for low, high in pairs]
            values = joined + values[2 * len(joined) :]
            if len(values) > 1:
                step = multiply_mpz(step, step)
        return int(values[0])

    def _product(self, other: Vector, start: int, stop: int) -> Vector:
        require_memory(8 * (len(self) + len(other)))
        product = multiply_uneven(self.elements()[:stop], other.elements()[:stop])
        return self.like(product[start:stop])


class UnevenIntegers(IntegerVector):
    """A few coefficients dwarf the rest, so each keeps its own size."""

    __slots__ = ("_bits", "_values")

    def __init__(self, ring: Ring, values: list[int], bits: int) -> None:
        self.ring = ring
        self._values = values
        self._bits = bits

    @property
    def bits(self) -> int:
        return self._bits

    def __len__(self) -> int:
        return len(self._values)

    def __getitem__(self, index: int) -> int:
        return self._values[index]

    def elements(self) -> list[int]:
        return self._values.copy()

    def _slice(self, inside: slice) -> list[int]:
        return self._values[inside]


class PackedIntegers(IntegerVector):
    """Rows of limbs, so that a chain of operations makes no Python integers."""

    __slots__ = ("packed",)

    def __init__(self, ring: Ring, packed: Packed) -> None:
        self.ring = ring
        self.packed = packed

    def steps(self) -> IntegerSteps:
        return IntegerSteps(self)

    def packed_form(self) -> Packed:
        return self.packed

    def with_rows(self, rows: NDArray[np.uint64]) -> PackedIntegers:
        """Another vector, which takes over these rows."""
        return PackedIntegers(self.ring, Packed(rows))

    @property
    def bits(self) -> int:
        return self.packed.bits

    def __len__(self) -> int:
        return len(self.packed.rows)

    def __getitem__(self, index: int) -> int:
        return core.unpack(self.packed.rows[index, None])[0]

    def elements(self) -> list[int]:
        return core.unpack(self.packed.rows)

    tolist = elements

    def to_numpy(self, *, copy: bool = True) -> NDArray[Any]:
        if self.packed.rows.shape[1] > 1 and self.bits > 64:
            return super().to_numpy()
        array = self.packed.resized(1).view(np.int64).reshape(-1)
        return array.copy() if copy else array

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PackedIntegers):
            return super().__eq__(other)
        a, b = self.packed.rows, other.packed.rows
        if a.shape == b.shape:
            return core.same_rows(a, b)
        if len(a) != len(b) or self.bits != other.bits:
            return False
        limbs = limbs_for(self.bits)
        return core.same_rows(self.packed.resized(limbs), other.packed.resized(limbs))

    def _fits_packed(self, length: int, *others: PackedIntegers) -> bool:
        """Whether `length` rows as wide as the widest of these vectors would be mostly in use."""
        limbs = max(vector.packed.rows.shape[1] for vector in (self, *others))
        if not is_wasteful(length * limbs, length):
            return True
        needed = sum(vector.packed.needed_limbs for vector in (self, *others))
        return not is_wasteful(length * limbs, length + needed)

    def part(self, start: int, stop: int) -> Vector:
        if stop - start <= len(self) or self._fits_packed(stop - start):
            return self.with_rows(array_rows.part(self.packed.rows, start, stop))
        return super().part(start, stop)

    def trimmed(self) -> Vector:
        length = core.significant_rows(self.packed.rows)
        return self if length == len(self.packed.rows) else self.part(0, length)

    def support(self) -> Indices:
        return np.flatnonzero(self.packed.rows.any(axis=1))

    def take(self, indices: Indices) -> Vector:
        if self._fits_packed(int(np.count_nonzero(indices < 0)) + len(self)):
            return self.with_rows(array_rows.take(self.packed.rows, indices))
        return super().take(indices)

    def concatenate(self, *others: Vector) -> Vector:
        rest = [vector for vector in others if isinstance(vector, PackedIntegers)]
        length = len(self) + sum(map(len, others))
        if len(rest) < len(others) or not self._fits_packed(length, *rest):
            return super().concatenate(*others)
        parts = [vector.packed for vector in (self, *rest)]
        limbs = max(part.rows.shape[1] for part in parts)
        require_memory(8 * length * limbs)
        return self.with_rows(np.concatenate([part.resized(limbs) for part in parts]))

    def _sum(self, other: Vector, subtract: bool = False) -> Vector:
        if type(other) is PackedIntegers:
            rows = core.tiny_sum(self.packed.rows, other.packed.rows, subtract, crossovers.TINY_SUM)
            if rows is not None:
                return PackedIntegers(self.ring, Packed(rows))
            if self._fits_packed(max(len(self), len(other)), other):
                return PackedIntegers(self.ring, self.packed.add(other.packed, subtract=subtract))
        return super().__sub__(other) if subtract else super().__add__(other)

    __add__ = _sum

    def __sub__(self, other: Vector) -> Vector:
        return self._sum(other, subtract=True)

    def pointwise(self, other: Vector) -> Vector:
        narrow = 64 * crossovers.QUADRATIC_LIMBS
        if isinstance(other, PackedIntegers) and max(self.bits, other.bits) <= narrow:
            return PackedIntegers(self.ring, self.packed.pointwise(other.packed))
        return super().pointwise(other)

    def __mul__(self, other: Vector) -> Vector:
        if type(other) is PackedIntegers:
            rows = core.tiny_product(self.packed.rows, other.packed.rows, crossovers.TINY_PRODUCT)
            if rows is not None:
                return PackedIntegers(self.ring, Packed(rows))
        return super().__mul__(other)

    def _product(self, other: Vector, start: int, stop: int) -> Vector:
        if isinstance(other, PackedIntegers) and not self._product_is_uneven(other):
            return PackedIntegers(self.ring, self.packed.product_part(other.packed, start, stop))
        return super()._product(other, start, stop)

    def _product_is_uneven(self, other: PackedIntegers) -> bool:
        """Wide coefficients times a long, sparse polynomial give rows that are mostly zero."""
        length = len(self.packed.rows) + len(other.packed.rows)
        limbs = limbs_for(product_bits(self.packed.bits, other.packed.bits, length))
        if not is_wasteful(length * limbs, length):
            return False
        terms = min(length, len(self.support()) * len(other.support()))
        return is_wasteful(length * limbs, length + terms * limbs)
