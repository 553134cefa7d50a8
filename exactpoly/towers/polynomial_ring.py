"""Polynomials as the coefficients of other polynomials."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from random import Random
from typing import Any

from exactpoly import crossovers
from exactpoly.algorithms.division import exact_quotient
from exactpoly.algorithms.newton import inverse_series
from exactpoly.errors import NotInvertibleError, RingError
from exactpoly.poly import Poly
from exactpoly.poly.base import check_ring_argument, check_variable
from exactpoly.rings.integers import ZZ
from exactpoly.rings.numbers import quoted
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, ListVector, Vector
from exactpoly.settings import require_memory
from exactpoly.towers.tower import Tower

_RANDOM_TERMS = 3


class PolynomialRing(Tower):
    """The polynomials in `var` over `base`. Its elements are ordinary `Poly`s in that variable.

    Polynomials over it have two variables, and multiply at the cost of one long product over
    `base`, which must not already use the name `var`.

    >>> R = PolynomialRing(ZZ, "y")
    >>> print(Poly([R.gen + 1, 1], R) ** 2)
    x^2 + (2*y + 2)*x + (y^2 + 2*y + 1)
    """

    def __init__(self, base: Ring, var: str = "y") -> None:
        self._base = check_ring_argument(base)
        self._symbol = check_variable(var)
        if var in base._symbols():
            raise ValueError(f"{base} already uses the name {var}")
        self.characteristic = base.characteristic
        self.is_exact = base.is_exact

    @functools.cached_property
    def is_domain(self) -> bool:
        """Whether the base has no zero divisors."""
        return self._base.is_domain

    def _element(self, coefficients: Vector) -> Poly:
        return Poly._of(coefficients, self._symbol)

    def convert(self, value: Any) -> Poly:
        """A polynomial in this ring's variable, a list of coefficients, text or a constant."""
        if isinstance(value, Poly):
            if self._holds(value):
                return value
            if len(value) > 1 and value.var != self._symbol and not self._is_constant(value):
                raise RingError(f"cannot mix the variables {value.var} and {self._symbol}")
        elif isinstance(value, str):
            return self.convert(self._parse(value))
        return self._element(self._coefficients(value))

    def inverse(self, x: Poly) -> Poly:
        x = self.convert(x)
        if not x:
            raise ZeroDivisionError(f"division by zero in {self}")
        f = x._vector
        if len(f) == 1:
            return self.convert(self._base.inverse(f[0]))
        if not self.is_domain and self.characteristic and f[0] != self._base.zero:
            # A unit plus nilpotents, whose series ends. Modulo n their log2(n)-th powers are zero.
            inverse = self._element(inverse_series(f, len(f) * self.characteristic.bit_length()))
            if inverse * x == self.one:
                return inverse
        raise NotInvertibleError(f"{quoted(x)} has no inverse in {self}")

    def exact_divide(self, a: Poly, b: Poly) -> Poly:
        return self._element(exact_quotient(self.convert(a)._vector, self.convert(b)._vector))

    def root_of_unity(self, n: int) -> Poly:
        return self.convert(self._base.root_of_unity(n))

    def random(self, rng: Random) -> Poly:
        terms = [self._base.random(rng) for _ in range(rng.randint(1, _RANDOM_TERMS))]
        return self._element(Vector.of(self._base, terms))

    def multiply(self, a: list[Poly], b: list[Poly]) -> list[Poly]:
        """Kronecker's substitution: x becomes a power of the variable that no product reaches."""
        left, right = [x._vector for x in a], [x._vector for x in b]
        stride, count = max(map(len, left)) + max(map(len, right)) - 1, len(a) + len(b) - 1
        if not (any(map(len, left)) and any(map(len, right))):
            return [self.zero] * count
        if _separate_cost(left, right) < stride * count:
            return self._multiply_separately(a, b)
        packed = _packed(left, stride) * _packed(right, stride)
        return [self._element(packed.part(k * stride, (k + 1) * stride)) for k in range(count)]

    def _multiply_separately(self, a: list[Poly], b: list[Poly]) -> list[Poly]:
        """For a few long coefficients among zeros, where packing would be nearly all padding."""
        product = [self.zero] * (len(a) + len(b) - 1)
        present = [(j, y) for j, y in enumerate(b) if y]
        for i, x in enumerate(a):
            for j, y in present if x else ():
                product[i + j] += x * y
        return product

    def __repr__(self) -> str:
        return f"PolynomialRing({self._base!r}, {self._symbol!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return PolynomialRing, (self._base, self._symbol)

    def _key(self) -> tuple[Any, ...]:
        return self._base, self._symbol

    def _in_base(self, x: Poly) -> Element | None:
        return x[0] if len(x) <= 1 else None

    def _pack(self, values: Iterable[Any]) -> Vector:
        return NestedVector(self, super()._pack(values).elements())

    def _holds(self, value: object) -> bool:
        return isinstance(value, Poly) and value._var == self._symbol and value.ring == self._base

    def _widens(self, other: Ring) -> bool:
        if isinstance(other, PolynomialRing) and other._symbol == self._symbol:
            return other._base is ZZ or self._base._widens(other._base)
        return super()._widens(other)


class NestedVector(ListVector):
    """Polynomials, or quotients of them, whose powers grow in degree."""

    __slots__ = ()

    def _from_elements(self, elements: list[Element]) -> Vector:
        return NestedVector(self.ring, elements)

    def power_bytes(self, exponent: int) -> float:
        parts = [
            part._vector
            for x in self._elements
            for part in ([x] if isinstance(x, Poly) else [x.numerator, x.denominator])
        ]
        if not parts:
            return 0
        terms = (max(1, *map(len, parts)) - 1) * min(exponent, 2**200) + 1
        if not isinstance(self._elements[0], Poly):
            return 8 * terms  # much of a quotient may cancel
        return terms * parts[0].concatenate(*parts[1:]).power_bytes(exponent)


def _packed(vectors: list[Vector], stride: int) -> Vector:
    require_memory(8 * stride * len(vectors))
    first, *rest = [vector.part(0, stride) for vector in vectors[:-1]] + vectors[-1:]
    return first.concatenate(*rest)


def _separate_cost(left: list[Vector], right: list[Vector]) -> int:
    """The terms of all the products of two coefficients, with the overhead of each."""
    a, b = ([len(vector) for vector in side if len(vector)] for side in (left, right))
    return len(a) * len(b) * crossovers.SEPARATE_PRODUCT_TERMS + sum(a) * len(b) + sum(b) * len(a)
