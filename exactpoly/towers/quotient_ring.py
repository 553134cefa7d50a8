"""Polynomials modulo one polynomial."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterable, Iterator
from random import Random
from typing import Any

import gmpy2
import numpy as np

from exactpoly.algorithms.division import leading_inverse
from exactpoly.algorithms.modulus import PreparedModulus
from exactpoly.errors import DivisionError, NotInvertibleError, RingError
from exactpoly.kernels.big_integers import integer_power
from exactpoly.poly import Poly
from exactpoly.rings.blocks import restride
from exactpoly.rings.integers import ZZ
from exactpoly.rings.modular_roots import prime_divisors, quick_factors
from exactpoly.rings.numbers import quoted
from exactpoly.rings.ring import Ring, check_order
from exactpoly.rings.vector import Element, Vector
from exactpoly.settings import require_memory
from exactpoly.towers.block_modulus import BlockModulus
from exactpoly.towers.quotient_division import quotient_modulo
from exactpoly.towers.quotient_element import QuotientElement
from exactpoly.towers.quotient_vector import QuotientVector
from exactpoly.towers.tower import Tower


class QuotientRing(Tower):
    """The polynomials modulo one of degree d >= 1, whose leading coefficient is a unit.

    Calling the ring reduces a `Poly`, a list of coefficients, text or a constant. Elements print
    in the variable of the modulus, except that "x" becomes "a", which leaves "x" for polynomials
    over the ring. Those multiply as one product over the base, 2d - 1 times as long. A product
    of elements costs O(M(d)). The base must be exact.

    >>> R = QuotientRing(Poly("x^4 + 1", GF(17)))
    >>> print(R.gen ** 5, R([1, 1]) ** -1, Poly([R.gen, 1], R) ** 2, sep="; ")
    16*a; 8*a^3 + 9*a^2 + 8*a + 9; x^2 + 2*a*x + a^2
    """

    _element_class = QuotientElement

    def __init__(self, modulus: Poly) -> None:
        if not isinstance(modulus, Poly):
            raise TypeError(f"the modulus must be a Poly, not {type(modulus).__name__}")
        if modulus.degree() < 1:
            raise ValueError(f"the modulus must have degree 1 or more, not be {quoted(modulus)}")
        if not modulus.ring.is_exact:
            raise RingError(f"a quotient ring needs exact coefficients, and {modulus.ring} rounds")
        monic = modulus._vector.scale(leading_inverse(modulus._vector))
        self._base = modulus.ring
        self._modulus = modulus._wrap(monic)
        self._symbol = _free_name(modulus.var, self._base)
        self._prepared = PreparedModulus(monic)
        self._blocks = BlockModulus(monic)
        self.characteristic = self._base.characteristic

    @property
    def modulus(self) -> Poly:
        """The modulus, made monic.

        >>> QuotientRing(Poly("2x^2 + 1", QQ)).modulus
        Poly('x^2 + 1/2', QQ)
        """
        return self._modulus

    @functools.cached_property
    def order(self) -> int | None:  # type: ignore[override]
        """The number of elements, or None if the base does not know its own.

        >>> QuotientRing(Poly("x^2", GF(3))).order
        9
        """
        if self._base.order is None:
            return None
        return int(integer_power(self._base.order, self._blocks.degree))

    @functools.cached_property
    def is_field(self) -> bool:  # type: ignore[override]
        """Whether the base is a field and the modulus is irreducible, which is tested once.

        >>> QuotientRing(Poly("x^2 + 1", GF(3))).is_field
        True
        """
        return self._base.is_field and self.is_domain

    @functools.cached_property
    def is_domain(self) -> bool:
        """Whether the modulus is irreducible. False over a base that cannot tell.

        >>> QuotientRing(Poly("x^2 + 1")).is_domain, QuotientRing(Poly("x^2 - 1")).is_domain
        (True, False)
        """
        if self._blocks.degree == 1 or not self._base.is_domain:
            return self._base.is_domain
        try:
            return self._modulus.is_irreducible()
        except RingError:
            return False

    def _element(self, reduced: Vector) -> QuotientElement:
        return self._element_class(self, reduced)

    def convert(self, value: Any) -> QuotientElement:
        if isinstance(value, QuotientElement) and value._ring == self:
            return value
        if isinstance(value, str):
            return self._from_text(value)
        return self._element(self._prepared.reduce(self._coefficients(value)))

    def _from_text(self, text: str) -> QuotientElement:
        """Text may be in the variable of the modulus, or in the name that is printed."""
        parsed = Poly(text, self)
        if len(parsed) > 1 and parsed.var != self._modulus.var:
            raise ValueError(f"{parsed.var} is not a variable of {self}")
        return self.convert(parsed._vector.evaluate(self.gen))

    def inverse(self, x: Element) -> QuotientElement:
        """The inverse of a unit. Over a field, the error for any other has the common factor."""
        x = self.convert(x)
        if not x:
            raise ZeroDivisionError(f"division by zero in {self}")
        try:
            return self._element(self._prepared.inverse(x._vector))
        except NotInvertibleError as error:
            factor = error.factor
            if isinstance(factor, Vector):
                factor = Poly._of(factor, self._modulus.var)
            message = f"{quoted(x.lift())} has no inverse modulo {quoted(self._modulus)}"
            raise NotInvertibleError(message, factor) from None

    def exact_divide(self, a: Element, b: Element) -> QuotientElement:
        a, b = self.convert(a), self.convert(b)
        if self._base.is_field or not self._base.is_domain or not b:
            return self.convert(a)._times(self.inverse(b))
        try:
            return self._element(quotient_modulo(a._vector, b._vector, self._prepared))
        except DivisionError:
            raise DivisionError(f"cannot divide {quoted(a)} by {quoted(b)} in {self}") from None

    def root_of_unity(self, n: int) -> QuotientElement:
        """One of the base's roots of unity, or in a finite field, any that the field has.

        There it is g^((q-1)/n) for the first generator g in a fixed order, which in GF(p^k) is
        that of `to_int`. Where q - 1 resists a fixed, quick effort to factor it, g is the first
        that passes for the primes found and those of n.

        >>> print(GF(9).root_of_unity(8), GF(9).root_of_unity(4), sep="; ")
        a + 1; 2*a
        """
        if self.order is None or self._blocks.degree == 1 or not self.is_field:
            return self.convert(self._base.root_of_unity(n))
        n, units = check_order(n), self.order - 1
        if units % n:
            raise ValueError(
                f"{quoted(self)} has no root of unity of order {quoted(n)};"
                f" the length must divide {quoted(units)}"
            )
        if n <= 2:
            return self.convert(1 if n == 1 else -1)
        found = quick_factors(units).primes
        unknown = functools.reduce(lambda rest, prime: int(gmpy2.remove(rest, prime)[0]), found, n)
        primes = tuple(sorted(found + prime_divisors(unknown)))
        return _first_generator(self, units, primes) ** (units // n)

    def _generator_candidates(self) -> Iterator[QuotientElement]:
        rng = Random(0)
        return filter(None, (self.random(rng) for _ in itertools.count()))

    def random(self, rng: Random) -> QuotientElement:
        base = self._base
        return self._element(
            Vector.of(base, [base.random(rng) for _ in range(self._blocks.degree)])
        )

    def multiply(self, a: list[Element], b: list[Element]) -> list[Element]:
        return (self._pack(a) * self._pack(b)).elements()

    def __repr__(self) -> str:
        return f"QuotientRing(Poly({str(self._modulus)!r}, {self._base!r}))"

    def __reduce__(self) -> tuple[Any, ...]:
        return QuotientRing, (self._modulus,)

    def _key(self) -> tuple[Any, ...]:
        return self._base, self._modulus.var, self._modulus._vector

    def _in_base(self, x: QuotientElement) -> Element | None:
        return x.lift()[0] if len(x._vector) <= 1 else None

    def _pack(self, values: Iterable[Any]) -> QuotientVector:
        base, degree = self._base, self._blocks.degree
        if isinstance(values, Vector):
            if values.ring == self:
                assert isinstance(values, QuotientVector)
                return values
            is_constant = values.ring is ZZ or self._widens(values.ring)
            values = values if is_constant else values.tolist()
        elif isinstance(values, np.ndarray):
            is_constant = values.dtype.kind != "O"
        else:
            values = list(values)
            is_constant = all(type(value) is int for value in values)
        if is_constant:
            return QuotientVector(self, restride(Vector.of(base, values), 1, degree))
        lifts = [self(value)._vector for value in values]
        require_memory(8 * degree * len(lifts))
        blocks = [lift if len(lift) == degree else lift.part(0, degree) for lift in lifts]
        return QuotientVector(self, self.zero._vector.concatenate(*blocks))

    def _holds(self, value: object) -> bool:
        return isinstance(value, QuotientElement) and value._ring == self


@functools.lru_cache(maxsize=64)
def _first_generator(field: QuotientRing, units: int, primes: tuple[int, ...]) -> QuotientElement:
    """The first candidate that is no r-th power, for any of these primes r."""
    return next(
        g for g in field._generator_candidates() if all(g ** (units // r) != 1 for r in primes)
    )


def _free_name(var: str, base: Ring) -> str:
    """The name for a generator: not "x", and not one that the base has taken."""
    names = itertools.chain([var], "abcd", (f"a{index}" for index in itertools.count()))
    return next(name for name in names if name != "x" and name not in base._symbols())
