"""The vector interface, which every algorithm is written against."""

from __future__ import annotations

import operator
import sys
from abc import abstractmethod
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from exactpoly.classical.horner import horner
from exactpoly.classical.schoolbook import add, subtract
from exactpoly.rings.steps import Steps
from exactpoly.settings import require_memory

if TYPE_CHECKING:
    from exactpoly.kernels.packed import Packed
    from exactpoly.rings.integer_vector import IntegerVector
    from exactpoly.rings.residue_vector import WordResidues
    from exactpoly.rings.ring import Ring

Element: TypeAlias = Any
Indices: TypeAlias = NDArray[np.intp]


class Vector:  # abstract, but not an ABC, whose isinstance is several times slower
    """An immutable sequence of coefficients over one ring, with the constant term first.

    A vector keeps its length, zeros at the end included, until it is `trimmed`. Operands are over
    the same ring, and scalars are its elements: coercion is the caller's job.

    Everything is defined here through `elements`. A ring with packed storage overrides what it can
    do faster, and falls back on these for the rest.
    """

    __slots__ = ("ring",)
    ring: Ring

    @staticmethod
    def of(ring: Ring, values: Iterable[Any]) -> Vector:
        """Convert a list, an array, or the vector of any ring."""
        if isinstance(values, Vector) and values.ring == ring:
            return values
        return ring._pack(values)

    def like(self, values: Iterable[Any]) -> Vector:
        """Another vector over this ring."""
        return self.ring._pack(values)

    # Reading

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def elements(self) -> list[Element]:
        """A new list of the ring's elements."""

    @abstractmethod
    def __getitem__(self, index: int) -> Element:
        """One element. A negative index counts from the end."""

    def __iter__(self) -> Iterator[Element]:
        return iter(self.elements())

    def tolist(self) -> list[Any]:
        """Plain numbers, where the ring has them."""
        return self.elements()

    def to_numpy(self, *, copy: bool = True) -> NDArray[Any]:
        """An array of plain numbers. Without `copy` it may be the vector's own storage."""
        return np.fromiter(self.tolist(), object, len(self))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Vector) and self.elements() == other.elements()

    def __repr__(self) -> str:
        return f"Vector.of({self.ring}, {self.tolist()})"

    def power_bytes(self, exponent: int) -> float:
        """About how many bytes one coefficient of this polynomial's power takes."""
        return 8 + sys.getsizeof(self.ring.one)

    # What an algorithm may ask for, to take a faster way

    def steps(self) -> Steps:
        """The coarse steps of the algorithms, as this storage does them best."""
        return Steps(self)

    def word_form(self) -> WordResidues | None:
        """The vector as machine words with a kernel for them, if it is stored that way."""
        return None

    def lifted_form(self) -> Vector | None:
        """The least non-negative integers, if these are residues of several words."""
        return None

    def packed_form(self) -> Packed | None:
        """The rows of limbs, if these are integers that are stored that way."""
        return None

    def integer_form(self) -> tuple[IntegerVector, int] | None:
        """Integers and their common denominator, if the ring lies within the rationals."""
        return None

    # Rearranging

    def part(self, start: int, stop: int) -> Vector:
        """Coefficients `start` to `stop` - 1, with zeros for those beyond either end."""
        require_memory(8 * (stop - start))
        before, inside, after = overhang(len(self), start, stop)
        zero = [self.ring.zero]
        return self._from_elements(zero * before + self._slice(inside) + zero * after)

    def truncate(self, length: int) -> Vector:
        """The polynomial modulo x^length."""
        return self if length >= len(self) else self.part(0, length)

    def shift(self, places: int) -> Vector:
        """The polynomial times x^places, without the terms of negative degree."""
        return self if places == 0 or not len(self) else self.part(-places, len(self))

    def trimmed(self) -> Vector:
        """Without the zeros at the end."""
        length, zero = len(self), self.ring.zero
        while length and self[length - 1] == zero:
            length -= 1
        return self.truncate(length)

    def support(self) -> Indices:
        """The indices of the coefficients that are not zero."""
        zero = self.ring.zero
        return np.array([i for i, x in enumerate(self.elements()) if x != zero], np.intp)

    def reversed(self) -> Vector:
        """In the opposite order."""
        return self.take(np.arange(len(self) - 1, -1, -1))

    def take(self, indices: Indices) -> Vector:
        """The coefficients at these indices, where -1 gives a zero."""
        padded = [*self.elements(), self.ring.zero]
        return self._from_elements([padded[index] for index in indices.tolist()])

    def concatenate(self, *others: Vector) -> Vector:
        """This vector and then the others."""
        return self._from_elements([x for vector in (self, *others) for x in vector.elements()])

    # Arithmetic

    def __add__(self, other: Vector) -> Vector:
        """The sum, as long as the longer operand."""
        return self._from_elements(add(self.elements(), other.elements()))

    def __sub__(self, other: Vector) -> Vector:
        return self._from_elements(subtract(self.elements(), other.elements(), self.ring.zero))

    def __neg__(self) -> Vector:
        return self.part(0, 0) - self

    def scale(self, factor: Element) -> Vector:
        """Each coefficient times one element."""
        return self._from_elements([x * factor for x in self.elements()])

    def pointwise(self, other: Vector) -> Vector:
        """The products of matching coefficients, for two vectors of one length."""
        return self._from_elements(list(map(operator.mul, self.elements(), other.elements())))

    def __mul__(self, other: Vector) -> Vector:
        """The polynomial product: len(self) + len(other) - 1 terms, or none if either is empty."""
        m, n = len(self), len(other)
        return self._product(other, 0, m + n - 1) if m and n else self.part(0, 0)

    def product_part(self, other: Vector, start: int, stop: int) -> Vector:
        """`(self * other).part(start, stop)`, for 0 <= start <= stop, and often cheaper.

        The middle n terms of a product of 2n by n terms cost as much as a product of n by n.
        """
        end = min(stop, len(self) + len(other) - 1) if len(self) and len(other) else 0
        if start >= end:
            return self.part(0, 0).part(start, stop)
        existing = self._product(other, start, end)
        return existing if end == stop else existing.part(0, stop - start)

    def evaluate(self, x: Element) -> Element:
        """The polynomial's value at one element."""
        return horner(self.elements(), x, self.ring.zero)

    # For subclasses

    def _product(self, other: Vector, start: int, stop: int) -> Vector:
        """`product_part` for a range that is not empty, and all inside the product."""
        product = self.ring.multiply(self.elements()[:stop], other.elements()[:stop])
        return self._from_elements(product[start:stop])

    def _slice(self, inside: slice) -> list[Element]:
        return self.elements()[inside]

    def _from_elements(self, elements: list[Element]) -> Vector:
        return self.ring._pack(elements)


class ListVector(Vector):
    """The default storage: a list of elements, which the vector takes over."""

    __slots__ = ("_elements",)

    def __init__(self, ring: Ring, elements: list[Element]) -> None:
        self.ring = ring
        self._elements = elements

    def __len__(self) -> int:
        return len(self._elements)

    def __getitem__(self, index: int) -> Element:
        return self._elements[index]

    def elements(self) -> list[Element]:
        return self._elements.copy()

    def _slice(self, inside: slice) -> list[Element]:
        return self._elements[inside]

    def _from_elements(self, elements: list[Element]) -> Vector:
        return ListVector(self.ring, elements)


def overhang(length: int, start: int, stop: int) -> tuple[int, slice, int]:
    """How far a range lies before a sequence, the slice inside it, and how far it lies after."""
    size = max(stop - start, 0)
    before = min(max(-start, 0), size)
    after = min(max(stop - length, 0), size)
    first = min(max(start, 0), length)
    return before, slice(first, first + size - before - after), after
