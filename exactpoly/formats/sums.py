"""The value of part of an expression, kept sparse so that a long sum costs about its length."""

from __future__ import annotations

import operator
from dataclasses import dataclass, field

import gmpy2
import numpy as np

from exactpoly.algorithms.powers import power
from exactpoly.formats.literals import Exact, exact_vector
from exactpoly.kernels.big_integers import multiply_mpz
from exactpoly.kernels.gmp import require_gmp_room
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Indices, Vector
from exactpoly.settings import require_memory

# A larger power of a number is left to the ring, which reduces it or can be interrupted.
_LARGEST_EXACT_POWER_BITS = 2**20
_WORKING_COPIES = 12  # of its operands, that a product of fractions may take

Piece = tuple[int, Vector]  # the vector times this power of the variable


def scattered(coefficients: Vector, exponents: list[int] | Indices) -> Vector:
    """The polynomial with these coefficients at these distinct exponents."""
    present = coefficients.support()
    positions = np.asarray(exponents, object if isinstance(exponents, list) else None)[present]
    length = int(positions.max(initial=-1)) + 1
    require_memory(16 * length)
    indices = np.full(length, -1)
    indices[positions.astype(np.intp)] = present
    return coefficients.take(indices)


@dataclass(slots=True)
class Sum:
    """Terms whose coefficients are still exact numbers, plus pieces that are over the ring."""

    ring: Ring
    terms: dict[int, Exact] = field(default_factory=dict)
    pieces: list[Piece] = field(default_factory=list)

    def monomial(self) -> tuple[int, Exact] | None:
        """The exponent and the exact coefficient, if there is just one term."""
        return next(iter(self.terms.items())) if len(self.terms) == 1 and not self.pieces else None

    def add(self, other: Sum) -> None:
        """Add another sum to this one."""
        for exponent, coefficient in other.terms.items():
            self.add_term(exponent, coefficient)
        self.pieces += other.pieces

    def add_term(self, exponent: int, coefficient: Exact) -> None:
        """Add one term to this sum."""
        terms = self.terms
        terms[exponent] = terms[exponent] + coefficient if exponent in terms else coefficient

    def __neg__(self) -> Sum:
        terms = {exponent: -coefficient for exponent, coefficient in self.terms.items()}
        return Sum(self.ring, terms, [(shift, -vector) for shift, vector in self.pieces])

    def __mul__(self, other: Sum) -> Sum:
        if monomial := other.monomial():
            return self._times_monomial(*monomial)
        if monomial := self.monomial():
            return other._times_monomial(*monomial)
        (shift, a), (other_shift, b) = self.gathered(), other.gathered()
        return Sum(self.ring, pieces=[(shift + other_shift, a * b)])

    def _times_monomial(self, exponent: int, coefficient: Exact) -> Sum:
        terms = {own + exponent: _times(value, coefficient) for own, value in self.terms.items()}
        pieces = [(shift + exponent, vector) for shift, vector in self.pieces]
        if pieces and coefficient != 1:
            factor = exact_vector(self.ring, [coefficient])[0]
            pieces = [(shift, vector.scale(factor)) for shift, vector in pieces]
        return Sum(self.ring, terms, pieces)

    def __pow__(self, exponent: int) -> Sum:
        if monomial := self.monomial():
            degree, coefficient = monomial
            if coefficient in (0, 1, -1):
                value = coefficient ** min(exponent, 2 - exponent % 2)
                return Sum(self.ring, {degree * exponent: value})
            if is_small_power(coefficient, exponent):
                return Sum(self.ring, {degree * exponent: gmpy2.mpq(coefficient) ** exponent})
        shift, base = self.gathered()
        return Sum(self.ring, pieces=[(shift * exponent, power(base, exponent))])

    def gathered(self) -> Piece:
        """The whole sum as one trimmed piece."""
        pieces = self.pieces.copy()
        if self.terms or not pieces:
            lowest = min(self.terms, default=0)
            exponents = [exponent - lowest for exponent in self.terms]
            coefficients = exact_vector(self.ring, list(self.terms.values()))
            is_single = len(exponents) == 1
            pieces.append(
                (lowest, coefficients if is_single else scattered(coefficients, exponents))
            )
        # Neighbours are joined in pairs, so each coefficient is copied only log n times.
        pieces.sort(key=operator.itemgetter(0))
        while len(pieces) > 1:
            joined = [
                (low, a + b.shift(high - low))
                for (low, a), (high, b) in zip(pieces[::2], pieces[1::2], strict=False)
            ]
            pieces = joined + pieces[2 * len(joined) :]
        shift, vector = pieces[0]
        return shift, vector.trimmed()

    def vector(self) -> Vector:
        """The coefficients."""
        shift, vector = self.gathered()
        return vector.shift(shift)


def _times(a: Exact, b: Exact) -> Exact:
    """Short text can stand for a product too large for GMP to be left alone with."""
    if a.denominator == 1 == b.denominator:
        return multiply_mpz(gmpy2.mpz(a), gmpy2.mpz(b))
    require_gmp_room(_WORKING_COPIES * (_bits(a) + _bits(b)))
    return a * b


def _bits(value: Exact) -> int:
    return int(max(value.numerator.bit_length(), value.denominator.bit_length()))


def is_small_power(base: Exact, exponent: int) -> bool:
    """Whether the power of an exact number takes no time worth speaking of."""
    return _bits(base) * abs(exponent) <= _LARGEST_EXACT_POWER_BITS
