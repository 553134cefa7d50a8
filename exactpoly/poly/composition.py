"""Evaluation, composition and shifts."""

import operator
from typing import Any, Self

import numpy as np

from exactpoly.algorithms.composition import compose
from exactpoly.algorithms.trees import evaluate_many, from_roots, values_at
from exactpoly.formats.arrays import read_numbers, write_numbers
from exactpoly.formats.sources import read_sequence, ring_with_points
from exactpoly.poly.base import PolyBase, check_ring_argument
from exactpoly.rings.coercion import common_ring, ring_with_scalar
from exactpoly.rings.numbers import is_integer, quoted
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import ListVector, Vector


def check_count(count: int, what: str) -> int:
    """Return a number of terms or places as an `int`, if it is one."""
    count = operator.index(count)
    if count < 0:
        raise ValueError(f"{what} must not be negative, and is {quoted(count)}")
    return int(count)


class CompositionMethods(PolyBase):
    """Evaluation, composition and shifts."""

    __slots__ = ()

    @classmethod
    def from_roots(cls, roots: Any, ring: Ring | None = None, *, var: str | None = None) -> Self:
        """The product of x - r over the roots, in O(M(n) log n). Roots may repeat.

        >>> print(Poly.from_roots([1, 2, 2]))
        x^3 - 5*x^2 + 8*x - 4
        """
        points = read_sequence(
            roots, None if ring is None else check_ring_argument(ring), "the roots"
        )
        return cls([], points.ring, var=var)._wrap(from_roots(points))

    def __call__(self, x: Any) -> Any:
        """The value at x, in the ring that holds both x and the coefficients, in O(n).

        For an array that is `evaluate`. For a polynomial of degree m it is the composition, in that
        one's variable, and costs O(M(nm) log n).

        >>> f = Poly("x^2 + 1")
        >>> f(3), f(np.array([1, 2])), str(f(Poly("t - 1")))
        (10, array([2, 5]), 't^2 - 2*t + 2')
        """
        vector = self._vector
        if type(x) is int or vector.ring._holds(x):
            return vector.evaluate(vector.ring.convert(x))
        if isinstance(x, PolyBase):
            if x._is_scalar_of(self.ring):
                return vector.evaluate(self.ring(x))
            ring = common_ring(self.ring, x.ring)
            outer, inner = (Vector.of(ring, each._vector).trimmed() for each in (self, x))
            return self._of(compose(outer, inner), x._var)
        if isinstance(x, np.ndarray):
            if x.ndim:
                return self.evaluate(x)
            return self(x[()] if type(x) is np.ndarray else type(self)(x)[0])  # as galois's are
        if (wider := ring_with_scalar(self.ring, x)) is None:
            raise TypeError(f"cannot evaluate a polynomial over {self.ring} at {type(x).__name__}")
        return Vector.of(wider, vector).evaluate(wider(x))

    def evaluate(self, points: Any) -> Any:
        """The values at many points, as plain numbers: a list for a list, an array for an array.

        Over a finite ring, n terms at n points cost O(M(n) log n). Over `ZZ` and `QQ` the cost is
        nearly linear in the size of the values.

        >>> Poly([1, 0, 1], GF(7)).evaluate([0, 1, 5])
        [1, 2, 5]
        """
        flat, shape, is_array = read_numbers(points, self.ring)
        ring = ring_with_points(self.ring, flat)
        f = Vector.of(ring, self._vector).trimmed()
        if f.integer_form() is not None and (ring.is_field or not is_array):
            # Packing gains nothing here, and rationals have no common denominator worth finding.
            listed = flat.tolist() if isinstance(flat, np.ndarray) else flat
            values: Vector = ListVector(ring, values_at(f, [ring(point) for point in listed]))
        else:
            values = evaluate_many(f, Vector.of(ring, flat))
        return write_numbers(values, shape, as_array=is_array)

    def taylor_shift(self, offset: object) -> Self:
        """f(x + offset), in O(M(n) log n), or O(M(n)) in a finite field of characteristic above n.

        >>> print(Poly("x^3").taylor_shift(-1))
        x^3 - 3*x^2 + 3*x - 1
        """
        f, constant, _ = self._operands(offset)
        if len(constant) > 1 or self._is_scalar_of(f.ring):
            raise TypeError("the offset must be a constant; use f(g) to compose polynomials")
        return self._wrap(compose(f, constant + f.like([0, 1])))

    def reverse(self, length: int | None = None) -> Self:
        """The coefficients in the opposite order, in O(n), once padded or truncated to `length`.

        >>> f = Poly("x^2 + 2x + 3")
        >>> print(f.reverse(), f.reverse(4), f.reverse(2), sep="; ")
        3*x^2 + 2*x + 1; 3*x^3 + 2*x^2 + x; 3*x + 2
        """
        length = len(self) if length is None else check_count(length, "the length")
        kept = self._vector.truncate(length)
        return self._wrap(kept.reversed().trimmed().shift(length - len(kept)))

    def __lshift__(self, places: int) -> Self:
        """The polynomial times x^places."""
        if not is_integer(places):
            return NotImplemented
        return self._wrap(self._vector.shift(check_count(places, "a shift")))

    def __rshift__(self, places: int) -> Self:
        """The quotient by x^places."""
        if not is_integer(places):
            return NotImplemented
        return self._wrap(self._vector.shift(-min(check_count(places, "a shift"), len(self))))
