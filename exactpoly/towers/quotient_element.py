"""An element of a quotient ring."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING, Any, Self

from exactpoly.formats.printing import full_text
from exactpoly.poly import Poly
from exactpoly.rings.numbers import is_integer
from exactpoly.rings.vector import Vector
from exactpoly.towers.tower import TowerElement

if TYPE_CHECKING:
    from exactpoly.towers.quotient_ring import QuotientRing


class QuotientElement(TowerElement):
    """A polynomial modulo the ring's modulus, made by calling the ring or from its `gen`.

    >>> i = QuotientRing(Poly("i^2 + 1")).gen
    >>> print((2 + i) * (2 - i), (1 + i) ** 3, 1 / i, sep="; ")
    5; 2*i - 2; -i
    """

    __slots__ = ("_vector",)
    _ring: QuotientRing

    def __init__(self, ring: QuotientRing, reduced: Vector) -> None:
        self._ring = ring
        self._vector = reduced.trimmed()

    def lift(self) -> Poly:
        """The polynomial of least degree that stands for it, in the modulus's variable, in O(1).

        >>> print((QuotientRing(Poly("x^2 + 1")).gen ** 3).lift())
        -x
        """
        return self._ring.modulus._wrap(self._vector)

    def _plus(self, other: Self) -> Self:
        return type(self)(self._ring, self._vector + other._vector)

    def _times(self, other: Self) -> Self:
        return type(self)(self._ring, self._ring._prepared.multiply(self._vector, other._vector))

    def _equals(self, other: Self) -> bool:
        return self._vector == other._vector

    def __neg__(self) -> Self:
        return type(self)(self._ring, -self._vector)

    def __pow__(self, exponent: Any) -> Self:
        if not is_integer(exponent):
            return NotImplemented
        exponent = operator.index(exponent)
        base = self._ring.inverse(self) if exponent < 0 else self
        return type(self)(self._ring, self._ring._prepared.power(base._vector, abs(exponent)))

    def __bool__(self) -> bool:
        return len(self._vector) != 0

    def __hash__(self) -> int:
        return hash(self.lift())

    def __str__(self) -> str:
        return full_text(self._vector, self._ring._symbol)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._ring, (self.lift(),)
