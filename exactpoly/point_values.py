"""Polynomials given by their values."""

from __future__ import annotations

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, SupportsIndex

import numpy as np

from exactpoly.algorithms import named_interpolation
from exactpoly.algorithms.trees import evaluate_many
from exactpoly.classical.powers import binary_power
from exactpoly.errors import RingError
from exactpoly.formats.sources import read_points, read_sequence
from exactpoly.poly import Poly
from exactpoly.poly.base import PolyBase, check_ring_argument
from exactpoly.rings.coercion import common_ring, ring_with_scalar
from exactpoly.rings.integers import ZZ
from exactpoly.rings.numbers import integer_text, quoted
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Vector
from exactpoly.settings import require_memory

_LONGEST_REPR = 40
_EDGE_ITEMS = 5


def interpolate(
    points: Any, values: Any, ring: Ring | None = None, *, algorithm: str = "auto"
) -> Poly:
    """The polynomial of degree below n that takes these values at n distinct points.

    Args:
        points, values: Sequences or arrays of one length.
        ring: By default the smallest that holds both, but QQ for integers. Over a ring that is no
            field, `DivisionError` says that the values determine no polynomial.
        algorithm: "lagrange" is O(n^2), "vandermonde" solves the system in O(n^3), and "tree" is
            O(M(n) log n). "auto" is the tree over an exact field or Zmod, and else Newton's divided
            differences, in O(n^2).

    >>> print(interpolate([0, 1, 2], [1, 4, 9]))
    x^2 + 2*x + 1
    """
    return PointValues(points, values, ring).interpolate(algorithm=algorithm)


class PointValues:
    """An immutable polynomial, held as its values at distinct points.

    Sums and products take O(n), point by point, with a scalar or another on the same points. The
    degree bound is tracked, and a product that the points could not determine raises `ValueError`.

    Args:
        points, values: Sequences or arrays of one length.
        ring: By default the smallest that holds both, but QQ for integers.
        degree_bound: A number above the degree, by default that of the points. Over an exact ring
            a smaller one is checked against the values, for the cost of an interpolation.

    >>> u = PointValues([0, 1, 2], [1, 2, 3], degree_bound=2)
    >>> (u * u).values, str((u * u).interpolate()), u(10)
    ([Fraction(1, 1), Fraction(4, 1), Fraction(9, 1)], 'x^2 + 2*x + 1', Fraction(11, 1))
    """

    __slots__ = ("_bound", "_points", "_poly", "_values", "_var")
    __array_ufunc__ = None  # so that a NumPy scalar on the left leaves the operation to us

    _points: Vector
    _values: Vector
    _bound: int
    _var: str
    _poly: Poly | None

    def __init__(
        self,
        points: Any,
        values: Any,
        ring: Ring | None = None,
        *,
        degree_bound: SupportsIndex | None = None,
    ) -> None:
        ring = None if ring is None else check_ring_argument(ring)
        x, y = read_sequence(points, ring, "the points"), read_sequence(values, ring, "the values")
        if len(x) != len(y):
            raise ValueError(f"there are {len(x)} points and {len(y)} values")
        if ring is None:
            ring = common_ring(x.ring, y.ring)
            ring = QQ if ring is ZZ else ring
        self._points, self._values = Vector.of(ring, x), Vector.of(ring, y)
        self._bound = len(x) if degree_bound is None else int(operator.index(degree_bound))
        self._var, self._poly = Poly([], ring).var, None
        if not 0 <= self._bound <= len(x):
            raise ValueError(f"the degree bound must be from 0 to {len(x)}, the number of points")
        named_interpolation.check_points(self._points)
        is_overdetermined = ring.is_exact and self._bound < len(x)
        if is_overdetermined and self._at(self._points) != self._values:
            raise ValueError(f"no polynomial of degree below {self._bound} has these values")

    @classmethod
    def _of(cls, points: Vector, values: Vector, bound: int, var: str) -> PointValues:
        result = object.__new__(cls)
        result._points, result._values, result._bound = points, values, bound
        result._var, result._poly = var, None
        return result

    @classmethod
    def _from_coefficients(cls, f: Vector, source: Any, var: str) -> PointValues:
        points = read_points(source, f.ring)
        named_interpolation.check_points(points)
        f = Vector.of(points.ring, f).trimmed()
        if len(f) > len(points):
            raise ValueError(f"the polynomial needs {len(f)} points and there are {len(points)}")
        return cls._of(points, evaluate_many(f, points), len(f), var)

    @property
    def ring(self) -> Ring:
        """The ring of the points and the values.

        >>> PointValues([0, 1], [1, 3]).ring
        QQ
        """
        return self._points.ring

    @property
    def points(self) -> list[Any]:
        """The points, as a new list of plain numbers.

        >>> PointValues([0, -1], [1, 3], GF(7)).points
        [0, 6]
        """
        return self._points.tolist()

    @property
    def values(self) -> list[Any]:
        """The value at each point, as a new list of plain numbers.

        >>> Poly("x^2").to_point_values([1, 2, 3]).values
        [1, 4, 9]
        """
        return self._values.tolist()

    @property
    def degree_bound(self) -> int:
        """A number that is above the degree, and at most the number of points.

        >>> Poly("x^2").to_point_values(range(7)).degree_bound
        3
        """
        return self._bound

    def __len__(self) -> int:
        return len(self._points)

    def interpolate(self, *, algorithm: str = "auto") -> Poly:
        """The coefficients. `algorithm` and the cost are those of the function `interpolate`.

        >>> print(PointValues([1, 2], [3, 5], GF(7)).interpolate())
        2*x + 1
        """
        if algorithm == "auto" and self._poly is not None:
            return self._poly
        f = named_interpolation.interpolate(self._points, self._values, algorithm, self._bound)
        poly = Poly._of(f, self._var)
        if algorithm == "auto":
            self._poly = poly
        return poly

    def __call__(self, x: Any) -> Any:
        """The value at x. The first call interpolates, and later ones take O(n)."""
        return self.interpolate()(x)

    def extend(self, points: Any) -> PointValues:
        """The same polynomial, on these further points too, at the cost of `interpolate`.

        >>> PointValues([0, 1], [1, 3], ZZ).extend([5])
        PointValues([0, 1, 5], [1, 3, 11], ZZ, degree_bound=2)
        """
        more = read_points(points, self.ring)
        joined = Vector.of(more.ring, self._points).concatenate(more)
        named_interpolation.check_points(joined)
        values = Vector.of(more.ring, self._values).concatenate(self._at(more))
        return self._of(joined, values, self._bound, self._var)

    def _at(self, points: Vector) -> Vector:
        return evaluate_many(Vector.of(points.ring, self.interpolate()._vector).trimmed(), points)

    # Arithmetic

    def _operand(self, other: object) -> PointValues | None:
        """`other` on the same points, over the ring that holds both. None for a foreign type."""
        if isinstance(other, PointValues):
            if self._var != other._var and min(self._bound, other._bound) > 1:
                raise RingError(f"cannot mix the variables {self._var} and {other._var}")
            ring = common_ring(self.ring, other.ring)
            points = Vector.of(ring, self._points)
            if other._points is not points and Vector.of(ring, other._points) != points:
                raise ValueError("the operands must have the same points, in the same order")
            var = other._var if self._bound <= 1 < other._bound else self._var
            return self._of(points, Vector.of(ring, other._values), other._bound, var)
        is_foreign = isinstance(other, PolyBase) and not self.ring._holds(other)
        scalars = None if is_foreign else ring_with_scalar(self.ring, other)
        if scalars is None:
            return None
        constant = Vector.of(scalars, [other])
        values = constant.take(np.zeros(len(self), np.intp))
        return self._of(
            Vector.of(scalars, self._points), values, len(constant.trimmed()), self._var
        )

    def _combine(
        self,
        other: object,
        name: str,
        operation: Callable[[Vector, Vector], Vector],
        bound_of: Callable[[int, int], int],
    ) -> Any:
        if (operand := self._operand(other)) is None:
            return NotImplemented
        bound = self._checked(name, bound_of(self._bound, operand._bound))
        if operand.ring != self.ring:
            named_interpolation.check_points(operand._points)  # they may have fallen together
        values = operation(Vector.of(operand.ring, self._values), operand._values)
        return self._of(operand._points, values, bound, operand._var)

    def _checked(self, name: str, bound: int) -> int:
        if bound > len(self):
            raise ValueError(f"the {name} needs {quoted(bound)} points and there are {len(self)}")
        return bound

    def __add__(self, other: object) -> PointValues:
        result: PointValues = self._combine(other, "sum", operator.add, max)
        return result

    __radd__ = __add__

    def __sub__(self, other: object) -> PointValues:
        result: PointValues = self._combine(other, "difference", operator.sub, max)
        return result

    def __rsub__(self, other: object) -> PointValues:
        return (-self).__add__(other)

    def __mul__(self, other: object) -> PointValues:
        result: PointValues = self._combine(other, "product", _pointwise, _product_bound)
        return result

    __rmul__ = __mul__

    def __neg__(self) -> PointValues:
        return self._of(self._points, -self._values, self._bound, self._var)

    def __pos__(self) -> PointValues:
        return self

    def __pow__(self, exponent: SupportsIndex) -> PointValues:
        count = int(operator.index(exponent))
        if count < 0:
            raise ValueError("the exponent of a polynomial must not be negative")
        if count == 0:
            return self * 0 + 1
        bound = self._checked("power", self._bound and (self._bound - 1) * count + 1)
        require_memory(len(self) * self._values.power_bytes(count))
        return self._of(
            self._points, binary_power(self._values, count, _pointwise), bound, self._var
        )

    # Comparing and printing

    def __eq__(self, other: object) -> bool:
        """Whether the two have the same values at the same points."""
        if not isinstance(other, PointValues):
            return NotImplemented
        if self.ring != other.ring and not (
            self.ring.characteristic == other.ring.characteristic == 0
        ):
            return False
        return (self.points, self.values) == (other.points, other.values)

    def __hash__(self) -> int:
        return hash((tuple(self.points), tuple(self.values)))

    def __repr__(self) -> str:
        lists = f"{_list_text(self._points)}, {_list_text(self._values)}"
        return f"PointValues({lists}, {self.ring!r}, degree_bound={self._bound})"

    def __reduce__(self) -> tuple[Any, ...]:
        """As polynomials, which unpickle long fractions fast. A leading one keeps final zeros."""
        one = self._points.like([1])
        polys = [Poly._of(x.concatenate(one), self._var) for x in (self._points, self._values)]
        return PointValues, ([], [], self.ring), (*polys, self._bound)

    def __setstate__(self, state: tuple[Poly, Poly, int]) -> None:
        points, values, self._bound = state
        self._points, self._values = (f._vector.truncate(f.degree()) for f in (points, values))
        self._var = points.var


def _pointwise(a: Vector, b: Vector) -> Vector:
    return a.pointwise(b)


def _product_bound(m: int, n: int) -> int:
    return m + n - 1 if m and n else 0


def _list_text(vector: Vector) -> str:
    def text(x: Element) -> str:
        if isinstance(x, Fraction):
            return f"Fraction({integer_text(x.numerator)}, {integer_text(x.denominator)})"
        return integer_text(x) if type(x) is int else repr(x)

    if len(vector) <= _LONGEST_REPR:
        return f"[{', '.join(map(text, vector.tolist()))}]"
    ends = vector.truncate(_EDGE_ITEMS), vector.part(len(vector) - _EDGE_ITEMS, len(vector))
    return f"[{', ..., '.join(', '.join(map(text, end.tolist())) for end in ends)}]"
