"""What a polynomial is: its storage, its coefficients, coercion, and the ring operations."""

from __future__ import annotations

import itertools
import operator
from collections.abc import Iterator
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from exactpoly.algorithms.calculus import derivative
from exactpoly.algorithms.powers import power
from exactpoly.errors import RingError
from exactpoly.formats.foreign import is_numpy_polynomial
from exactpoly.formats.printing import full_text, short_text
from exactpoly.formats.sources import is_descending, read_coefficients
from exactpoly.rings.coercion import common_ring, ring_with_scalar, smallest_ring
from exactpoly.rings.integers import ZZ
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Vector

_new = object.__new__


def check_ring_argument(ring: object) -> Ring:
    """Return `ring`, or say what it should have been."""
    if not isinstance(ring, Ring):
        raise TypeError(f"expected a ring such as ZZ or GF(7), not {type(ring).__name__}")
    return ring


def check_variable(var: object) -> str:
    """Return `var` if it is a name."""
    if not isinstance(var, str) or not var.isidentifier():
        raise ValueError(f"the variable must be a name such as 'x', not {var!r}")
    return var


def _is_generator(var: str, ring: Ring) -> bool:
    return var in ring._symbols() and (ring.is_exact or var not in ("inf", "nan"))


def _free_variable(var: str, ring: Ring, *, is_chosen: bool) -> str:
    """A name that the ring uses too would make the polynomial print ambiguously."""
    is_imaginary_unit = var == "j" and not ring.is_exact and not isinstance(ring.one, float)
    if var not in ring._symbols() and not is_imaginary_unit:
        return var
    if is_chosen:
        raise ValueError(f"{ring} already uses the name {var}; give the Poly another var")
    names = itertools.chain("xyzt", (f"x{index}" for index in itertools.count(1)))
    return next(name for name in names if not _is_generator(name, ring))


def _own_terms(value: object, ring: Ring) -> list[Any]:
    """The coefficients of an operand as it was given, not converted to `ring`."""
    if isinstance(value, PolyBase) and not value._is_scalar_of(ring):
        return value.coeffs()
    return [value] if value != 0 else []


class PolyBase:
    """A trimmed vector and the name of its variable."""

    __slots__ = ("_var", "_vector")
    __array_ufunc__ = None  # so that a NumPy scalar on the left leaves the operation to us

    _vector: Vector
    _var: str

    def __init__(
        self,
        coeffs: Any,
        ring: Ring | None = None,
        *,
        var: str | None = None,
        order: str = "ascending",
    ) -> None:
        if ring is not None and Ring not in type(ring).__mro__:  # an ABC's isinstance is slow
            check_ring_argument(ring)
        if var is not None:
            check_variable(var)
        if type(coeffs) is list and coeffs and type(coeffs[0]) is int and order == "ascending":
            vector, name = (
                (smallest_ring(coeffs) if ring is None else ring)._pack(coeffs),
                var or "x",
            )
        elif not isinstance(coeffs, PolyBase):
            vector, name = read_coefficients(coeffs, ring, var, order)
        elif ring is not None and var != coeffs._var and coeffs._is_scalar_of(ring):
            vector, name = Vector.of(ring, [coeffs]), var or "x"
        else:
            vector = coeffs._vector if ring is None else coeffs._moved_to(ring)
            name = var or coeffs._var
        self._vector = vector.trimmed()
        self._var = _free_variable(name, vector.ring, is_chosen=var is not None)

    @classmethod
    def _of(cls, vector: Vector, var: str = "x") -> Self:
        poly = _new(cls)
        poly._vector = vector.trimmed()
        poly._var = var
        return poly

    def _wrap(self, vector: Vector) -> Self:
        """Another polynomial in this variable."""
        return self._of(vector, self._var)

    @classmethod
    def gen(cls, ring: Ring = ZZ, var: str | None = None) -> Self:
        """The variable itself, in O(1). It is "x" unless the ring already uses that name.

        >>> x = Poly.gen(GF(7))
        >>> print((x + 1) ** 7)
        x^7 + 1
        """
        return cls([0, 1], ring, var=var)

    # Coefficients

    @property
    def ring(self) -> Ring:
        """The ring of the coefficients.

        >>> Poly([1, 0.5]).ring
        RR
        """
        return self._vector.ring

    @property
    def var(self) -> str:
        """The name of the variable.

        >>> Poly("t + 1").var
        't'
        """
        return self._var

    def degree(self) -> int:
        """The highest power that is present, and -1 for the zero polynomial, in O(1).

        >>> Poly([1, 2, 0]).degree(), Poly([]).degree()
        (1, -1)
        """
        return len(self._vector) - 1

    def leading_coefficient(self) -> Element:
        """The coefficient of the highest power, and zero for the zero polynomial, in O(1).

        >>> Poly([1, 2, 0]).leading_coefficient()
        2
        """
        return self._vector[-1] if self else self.ring.zero

    def __len__(self) -> int:
        return len(self._vector)

    def __getitem__(self, exponent: int) -> Element:
        """The coefficient of x^exponent, which is zero above the degree."""
        if isinstance(exponent, slice):
            raise TypeError("a Poly cannot be sliced; use coeffs(), truncate() or >>")
        exponent = operator.index(exponent)
        if exponent < 0:
            raise IndexError("exponents are not negative; use leading_coefficient() for the last")
        return self._vector[exponent] if exponent < len(self._vector) else self.ring.zero

    def __iter__(self) -> Iterator[Element]:
        return iter(self._vector)

    def _ordered(self, order: str) -> Vector:
        return self._vector.reversed() if is_descending(order) else self._vector

    def coeffs(self, order: str = "ascending") -> list[Element]:
        """A new list of the coefficients as elements of the ring, in O(n).

        >>> Poly([5, 8], GF(7)).coeffs()
        [GF(7)(5), GF(7)(1)]
        """
        return self._ordered(order).elements()

    def tolist(self, order: str = "ascending") -> list[Any]:
        """The coefficients as plain numbers, with residues from 0 to n - 1, in O(n).

        >>> Poly([-2, 8], GF(7)).tolist(order="descending")
        [1, 5]
        """
        return (self._vector if order == "ascending" else self._ordered(order)).tolist()

    def to_numpy(self, order: str = "ascending") -> NDArray[Any]:
        """The coefficients as a new array of plain numbers, in O(n). Nothing wraps.

        Integers are `int64` if all fit, else `object`. Residues are `int64` for a modulus up to
        2^63, `uint64` up to 2^64, and `object` above.

        >>> Poly([1, 2]).to_numpy(), Poly([1, 2**63]).to_numpy().dtype
        (array([1, 2]), dtype('O'))
        """
        return self._ordered(order).to_numpy()

    def change_ring(self, ring: Ring) -> Self:
        """The same coefficients in another ring, in O(n). Each must have a value there.

        Residues count as integers from 0 to n - 1.

        >>> print(Poly([9, -10, 7]).change_ring(GF(5)))
        2*x^2 + 4
        """
        var = _free_variable(self._var, check_ring_argument(ring), is_chosen=True)
        return self._of(self._moved_to(ring), var)

    def _moved_to(self, ring: Ring) -> Vector:
        return Vector.of(ring, self.ring._bound_for(ring, self._vector))

    # Coercion

    def _unify(self, other: object) -> tuple[Vector, Vector, str] | None:
        """Both operands over one ring, and their variable. None if `other` is of a foreign type."""
        a = self._vector
        if isinstance(other, PolyBase):
            b = other._vector
            if a.ring is b.ring and self._var == other._var:
                return a, b, self._var
            if self._is_scalar_of(b.ring):
                return b.like([self]).trimmed(), b, other._var
            if other._is_scalar_of(a.ring):
                return a, a.like([other]).trimmed(), self._var
            if self._var != other._var and len(a) > 1 and len(b) > 1:
                raise RingError(f"cannot mix the variables {self._var} and {other._var}")
            ring = common_ring(a.ring, b.ring)
            var = other._var if len(a) <= 1 < len(b) else self._var
            return Vector.of(ring, a).trimmed(), Vector.of(ring, b).trimmed(), var
        scalars = ring_with_scalar(a.ring, other)
        if scalars is None and is_numpy_polynomial(other):
            # NumPy would go on to read our coefficients in its own order, and in no ring.
            raise RingError(f"cannot mix Poly and {type(other).__name__}; convert it with Poly()")
        if scalars is None or (scalars is not a.ring and self._is_scalar_of(scalars)):
            return None
        return Vector.of(scalars, a).trimmed(), Vector.of(scalars, [other]).trimmed(), self._var

    def _is_scalar_of(self, ring: Ring) -> bool:
        """A polynomial in one of a ring's own generators stands for an element of that ring."""
        return _is_generator(self._var, ring) or ring._holds(self)

    def _is_plain_scalar(self, value: object) -> bool:
        """Whether `value` is an `int` or a coefficient, and so leaves the ring as it is."""
        if type(value) is int:
            return True
        return not isinstance(value, PolyBase) and self._vector.ring._holds(value)

    def _operands(self, other: object) -> tuple[Vector, Vector, str]:
        """As `_unify`, for a named method, where a foreign type is an error."""
        operands = self._unify(other)
        if operands is None:
            raise TypeError(f"expected a Poly or a coefficient, not {type(other).__name__}")
        return operands

    # Arithmetic

    # Over short polynomials, calls are most of the time, so the usual cases skip all that they can.

    def __add__(self, other: object) -> Self:
        a, var = self._vector, self._var
        if type(other) is type(self) and other._vector.ring is a.ring and other._var == var:
            b = other._vector
        elif operands := self._unify(other):
            a, b, var = operands
        else:
            return NotImplemented
        total = _new(type(self))
        total._vector, total._var = a.__add__(b).trimmed(), var
        return total

    __radd__ = __add__

    def __sub__(self, other: object) -> Self:
        if (operands := self._unify(other)) is None:
            return NotImplemented
        a, b, var = operands
        return self._of(a.__sub__(b), var)

    def __rsub__(self, other: object) -> Self:
        if (operands := self._unify(other)) is None:
            return NotImplemented
        a, b, var = operands
        return self._of(b - a, var)

    def __mul__(self, other: object) -> Self:
        a, var = self._vector, self._var
        if type(other) is type(self) and other._vector.ring is a.ring and other._var == var:
            b = other._vector
        elif a.ring.is_exact and self._is_plain_scalar(other):
            return self._of(a.scale(a.ring.convert(other)), var)
        elif operands := self._unify(other):
            a, b, var = operands
        else:
            return NotImplemented
        product = _new(type(self))
        product._vector, product._var = a.__mul__(b).trimmed(), var
        return product

    __rmul__ = __mul__

    def __neg__(self) -> Self:
        return self._wrap(-self._vector)

    def __pos__(self) -> Self:
        return self

    def __pow__(self, exponent: int) -> Self:
        exponent = operator.index(exponent)
        if exponent < 0:
            raise ValueError("the exponent of a polynomial must not be negative")
        return self._wrap(power(self._vector, exponent))

    def derivative(self) -> Self:
        """The formal derivative, in O(n).

        >>> print(Poly([1, 2, 3]).derivative())
        6*x + 2
        """
        return self._wrap(derivative(self._vector))

    # Comparing and printing

    def __eq__(self, other: object) -> bool:
        try:
            operands = self._unify(other)
        except (RingError, ValueError, OverflowError):
            return False
        if operands is None:
            return NotImplemented
        a, b, _ = operands
        if a.ring.is_exact:
            return a == b
        # Converting to floats may have rounded, and Python compares across types exactly.
        other = other.item() if isinstance(other, np.generic) else other
        with a.ring._arithmetic():
            return _own_terms(self, a.ring) == _own_terms(other, a.ring)

    def __hash__(self) -> int:
        if len(self._vector) <= 1:
            return hash(self.leading_coefficient())
        return hash(tuple(self._vector.tolist()))

    def __str__(self) -> str:
        return full_text(self._vector, self._var)

    def __repr__(self) -> str:
        var = f", var={self._var!r}" if self._var != "x" and len(self) <= 1 else ""
        return f"Poly({short_text(self._vector, self._var)!r}, {self.ring!r}{var})"
