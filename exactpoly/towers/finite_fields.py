"""Finite fields."""

from __future__ import annotations

import functools
import itertools
import operator
from collections.abc import Iterator
from typing import Any, Self, SupportsIndex

import gmpy2

from exactpoly.algorithms.factoring import is_irreducible
from exactpoly.algorithms.factoring.search import digits_of
from exactpoly.poly import Poly
from exactpoly.rings.coercion import common_ring
from exactpoly.rings.integers import ZZ
from exactpoly.rings.modular import Zmod
from exactpoly.rings.numbers import integer_text, is_integer, quoted
from exactpoly.rings.vector import Vector
from exactpoly.towers.quotient_element import QuotientElement
from exactpoly.towers.quotient_ring import QuotientRing

_LONGEST_PLAIN_ORDER = 10**6  # a larger one prints as a power
_SMALL_PRIME_BITS = 10


def GF(order: SupportsIndex, modulus: Any = None) -> Any:  # noqa: N802
    """The field with p^k elements: `Zmod(p)` if k is 1, and else polynomials modulo `modulus`.

    Args:
        order: A prime or a power of one.
        modulus: An irreducible polynomial of degree k over GF(p), as anything that `Poly` takes.
            The default is the monic one whose largest coefficient is least, and among those the
            first by its coefficients from the highest power down. Finding it costs about k
            tests of irreducibility, and checking one that is given, one test.

    >>> GF(7)(3) / 5
    GF(7)(2)
    >>> F = GF(9)
    >>> print(F.modulus, F.gen ** 3, F(3), sep="; ")
    x^2 + 1; 2*a; 0
    """
    ring = Zmod(order)
    prime, degree = _as_power(ring.modulus)
    base = Zmod(prime)
    if not base.is_field:
        n = quoted(ring.modulus)
        raise ValueError(f"no field has {n} elements; Zmod({n}) is the integers modulo {n}")
    if modulus is None:
        return base if degree == 1 else _default_field(base, degree)
    if is_integer(modulus):
        raise TypeError("the modulus is a polynomial: give it as text, a list or a Poly")
    if isinstance(modulus, Poly):
        common_ring(base, modulus.ring)
    modulus = Poly(modulus, base)
    if modulus.degree() != degree:
        raise ValueError(f"the modulus must have degree {degree}, not {modulus.degree()}")
    return base if degree == 1 else _field(base, modulus, modulus.var)


class FieldElement(QuotientElement):
    """An element of GF(p^k)."""

    __slots__ = ()

    def __pow__(self, exponent: Any) -> Self:
        order = self._ring.order
        if self and order and is_integer(exponent) and abs(operator.index(exponent)) >= order:
            exponent = gmpy2.f_mod(operator.index(exponent), order - 1)
        return super().__pow__(exponent)

    def to_int(self) -> int:
        """The integer whose base-p digits are the coefficients, in O(k). `from_int` undoes it.

        >>> (GF(9).gen + 2).to_int()
        5
        """
        return int(Vector.of(ZZ, self._vector).evaluate(self._ring.characteristic))


class ExtensionField(QuotientRing):
    """GF(p^k) for k >= 2, as made by `GF`."""

    characteristic: int
    order: int
    is_field = is_domain = True
    _element_class = FieldElement
    _is_default = False

    def from_int(self, number: SupportsIndex) -> QuotientElement:
        """The element whose coefficients are the base-p digits of 0 <= number < p^k, in O(k).

        >>> print(GF(9).from_int(5))
        a + 2
        """
        number = operator.index(number)
        if not 0 <= number < self.order:
            raise ValueError(f"expected 0 to {quoted(self.order - 1)}, not {quoted(number)}")
        return self._element(Vector.of(self._base, digits_of(number, self.characteristic)))

    def _generator_candidates(self) -> Iterator[QuotientElement]:
        return map(self.from_int, range(self.characteristic, self.order))

    def __repr__(self) -> str:
        order = f"{integer_text(self.characteristic)}**{self._blocks.degree}"
        order = str(self.order) if self.order <= _LONGEST_PLAIN_ORDER else order
        return f"GF({order})" if self._is_default else f"GF({order}, modulus={str(self.modulus)!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return GF, (self.order,) if self._is_default else (self.order, str(self.modulus))


@functools.lru_cache(maxsize=64)
def _field(base: Zmod, modulus: Poly, var: str) -> ExtensionField:
    """Equal fields are usually one object. `base` and `var` are there for the cache's key."""
    if not is_irreducible(modulus._vector):
        raise ValueError(f"the modulus {quoted(modulus)} is reducible over {base}")
    return ExtensionField(modulus)


@functools.lru_cache(maxsize=64)
def _default_field(base: Zmod, degree: int) -> ExtensionField:
    field = ExtensionField(Poly._of(next(filter(is_irreducible, _candidates(base, degree)))))
    field._is_default = True
    return field


def _candidates(base: Zmod, degree: int) -> Iterator[Vector]:
    """Monic polynomials with a constant term, in the order that picks the default modulus.

    Plain counting would try all p binomials first, and for some p and k none is irreducible.
    """
    leading = Vector.of(base, [1]).shift(degree)
    for largest in range(1, base.modulus):
        for number in range(1, (largest + 1) ** degree):
            digits = digits_of(number, largest + 1)
            if digits[0] and max(digits) == largest:
                yield leading + leading.like(digits)


def _as_power(n: int) -> tuple[int, int]:
    """The pair (p, k) if n is p^k for a prime p. Otherwise its first number is not prime."""
    if not gmpy2.is_power(n):
        return n, 1
    for small in range(2, 1 << _SMALL_PRIME_BITS):
        rest, exponent = gmpy2.remove(n, small)
        if exponent:
            return (small, exponent) if rest == 1 else (n, 1)
    for exponent in itertools.count(2):
        root, is_exact = gmpy2.iroot(n, exponent)
        if is_exact:
            break
    prime, degree = _as_power(int(root))
    return prime, degree * exponent
