"""Rational functions."""

from __future__ import annotations

import functools
import numbers
import operator
import re
from collections.abc import Iterable
from random import Random
from typing import Any, Self

from exactpoly.errors import RingError
from exactpoly.poly import Poly
from exactpoly.poly.base import check_ring_argument
from exactpoly.rings.integers import ZZ
from exactpoly.rings.numbers import is_integer
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Vector
from exactpoly.towers.polynomial_ring import NestedVector, PolynomialRing
from exactpoly.towers.tower import Tower, TowerElement

_PRODUCT = re.compile(r"-?[\w^*]+")
_POWER = re.compile(r"[\w^]+")


class FractionField(Tower):
    """The quotients of two polynomials, for a `PolynomialRing` over `ZZ` or an exact field.

    The base may have several variables. For `ZZ` itself this gives `QQ`, and for a field, that
    field. Each operation on elements costs a gcd or two. Polynomials over it multiply by clearing
    denominators, in one long product.

    >>> y = FractionField(PolynomialRing(QQ, "y")).gen
    >>> print(1 / (y - 1) - 1 / (y + 1))
    2/(y^2 - 1)
    """

    is_field = True
    _base: PolynomialRing

    def __new__(cls, base: Ring) -> Any:
        """A ring that needs no new fractions gives the field that it already has."""
        if check_ring_argument(base).is_field:
            return base
        if base is ZZ:
            return QQ
        if not base.is_domain:
            raise RingError(f"{base} is not known to be an integral domain, so it has no fractions")
        ground = base
        while isinstance(ground, PolynomialRing):
            ground = ground.base
        if not (ground is ZZ or (ground.is_field and ground.is_exact)):
            raise RingError(f"fractions need a gcd for their lowest terms, and {base} has none")
        assert isinstance(base, PolynomialRing)
        field = super().__new__(cls)
        field._base, field._symbol, field.characteristic = base, base._symbol, base.characteristic
        return field

    def convert(self, value: Any) -> RationalFunction:
        """A fraction, text, or anything that the polynomial ring converts."""
        base = self._base
        if isinstance(value, RationalFunction) and value._ring == self:
            return value
        if isinstance(value, str):
            return self.convert(self._parse(value))
        if isinstance(value, RationalFunction) and not base._widens(value._ring):
            return self._lowest_terms(base(value.numerator), base(value.denominator))
        if isinstance(value, numbers.Rational) and self.characteristic == 0:
            return self._normalized(base(value.numerator), base(value.denominator))
        if isinstance(value, Poly) and (form := value._vector.integer_form()) and form[1] != 1:
            return self._lowest_terms(base(value._wrap(form[0])), base(form[1]))
        return RationalFunction(self, base(value), base.one)

    def inverse(self, x: Element) -> RationalFunction:
        x = self.convert(x)
        if not x:
            raise ZeroDivisionError(f"division by zero in {self}")
        return self._normalized(x.denominator, x.numerator)

    def root_of_unity(self, n: int) -> RationalFunction:
        return self.convert(self._base.root_of_unity(n))

    def random(self, rng: Random) -> RationalFunction:
        numerator = self._base.random(rng)
        return self._lowest_terms(numerator, self._base.gen + rng.randint(0, 2))

    def multiply(self, a: list[Element], b: list[Element]) -> list[Element]:
        (left, left_scale), (right, right_scale) = self._cleared(a), self._cleared(b)
        scale = left_scale * right_scale
        return [self._lowest_terms(term, scale) for term in self._base.multiply(left, right)]

    def _cleared(self, values: list[RationalFunction]) -> tuple[list[Poly], Poly]:
        """The numerators over the least common denominator, and that."""
        denominators = dict.fromkeys(value.denominator for value in values)
        common = functools.reduce(lambda a, b: a * _cancelled(a, b)[1], denominators)
        cofactors = {each: common / each for each in denominators}
        return [value.numerator * cofactors[value.denominator] for value in values], common

    def _lowest_terms(self, numerator: Poly, denominator: Poly) -> RationalFunction:
        if not denominator:
            raise ZeroDivisionError(f"division by zero in {self}")
        return self._normalized(*_cancelled(numerator, denominator))

    def _normalized(self, numerator: Poly, denominator: Poly) -> RationalFunction:
        """Coprime terms, scaled so that the denominator's innermost lead is 1 or positive."""
        if not numerator:
            return RationalFunction(self, numerator, self._base.one)
        ring: Ring = self._base
        lead: Element = denominator
        while isinstance(ring, PolynomialRing):
            ring, lead = ring.base, lead.leading_coefficient()
        unit = ring.inverse(lead) if ring.is_field else 1 if lead > 0 else -1
        if unit != ring.one:
            unit = self._base.convert(unit)
            numerator, denominator = numerator * unit, denominator * unit
        return RationalFunction(self, numerator, denominator)

    def __repr__(self) -> str:
        return f"FractionField({self._base!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return FractionField, (self._base,)

    def _key(self) -> tuple[Any, ...]:
        return (self._base,)

    def _in_base(self, x: RationalFunction) -> Poly | None:
        return x.numerator if x.denominator == 1 else None

    def _pack(self, values: Iterable[Any]) -> Vector:
        return NestedVector(self, super()._pack(values).elements())

    def _holds(self, value: object) -> bool:
        return isinstance(value, RationalFunction) and value._ring == self

    def _widens(self, other: Ring) -> bool:
        if isinstance(other, FractionField) and self._base._widens(other._base):
            return True
        return super()._widens(other) or (other is QQ and self.characteristic == 0)


def _cancelled(a: Poly, b: Poly) -> tuple[Poly, Poly]:
    """Both over their gcd, for b != 0."""
    if len(b) == 1 and b[0] == b.ring.one:
        return a, b
    common = a.gcd(b)
    return (a, b) if len(common) == 1 and common[0] == b.ring.one else (a / common, b / common)


class RationalFunction(TowerElement):
    """An element of a `FractionField`, in lowest terms."""

    __slots__ = ("_denominator", "_numerator")
    _ring: FractionField

    def __init__(self, ring: FractionField, numerator: Poly, denominator: Poly) -> None:
        self._ring = ring
        self._numerator = numerator
        self._denominator = denominator

    @property
    def numerator(self) -> Poly:
        """The polynomial above the line.

        >>> FractionField(PolynomialRing(ZZ))("y/(2 - 2y)").numerator
        Poly('-y', ZZ)
        """
        return self._numerator

    @property
    def denominator(self) -> Poly:
        """The polynomial below it: monic over a field, and with a positive lead over `ZZ`.

        >>> FractionField(PolynomialRing(ZZ))("y/(2 - 2y)").denominator
        Poly('2*y - 2', ZZ)
        """
        return self._denominator

    def _plus(self, other: Self) -> Any:
        if not self or not other:
            return self or other
        mine, theirs = _cancelled(self._denominator, other._denominator)
        numerator = self._numerator * theirs + other._numerator * mine
        denominator = self._denominator * theirs
        if theirs is other._denominator:  # coprime denominators leave nothing to cancel
            return self._ring._normalized(numerator, denominator)
        return self._ring._lowest_terms(numerator, denominator)

    def _times(self, other: Self) -> Any:
        a, d = _cancelled(self._numerator, other._denominator)
        c, b = _cancelled(other._numerator, self._denominator)
        return self._ring._normalized(a * c, b * d)

    def _equals(self, other: Self) -> bool:
        return self._numerator == other._numerator and self._denominator == other._denominator

    def __neg__(self) -> Self:
        return type(self)(self._ring, -self._numerator, self._denominator)

    def __pow__(self, exponent: Any) -> Self:
        if not is_integer(exponent):
            return NotImplemented
        exponent = operator.index(exponent)
        base, count = self._ring.inverse(self) if exponent < 0 else self, abs(exponent)
        return type(self)(self._ring, base._numerator**count, base._denominator**count)

    def __bool__(self) -> bool:
        return bool(self._numerator)

    def __hash__(self) -> int:
        numerator, denominator = self._numerator, self._denominator
        if len(denominator) == 1 and denominator.ring is ZZ:
            return hash(numerator.change_ring(QQ) / denominator)  # as the equal rational hashes
        return hash(numerator if denominator == 1 else (numerator, denominator))

    def __str__(self) -> str:
        above, below = str(self._numerator), str(self._denominator)
        if below == "1":
            return above
        above = above if _PRODUCT.fullmatch(above) else f"({above})"
        return f"{above}/{below}" if _POWER.fullmatch(below) else f"{above}/({below})"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._ring, (str(self),)
