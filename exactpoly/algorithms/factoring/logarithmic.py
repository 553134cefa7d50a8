"""Coefficients of f g' / g, which turn a product of modular factors g into a sum.

If g divides f over the integers, f g' / g is an integer polynomial with small coefficients. It is
the sum of f / (x - a) over the roots a of g, and coefficient j of f / (x - a) is both

    the sum of f_i a^(i-j-1) over i > j,   and   minus the sum of f_i a^(i-j-1) over i <= j.

Take any line above all the points (i, log |f_i|), with height log H at j + 1 and slope -log R. If
|a| <= R, each term of the first sum is at most H. Otherwise each term of the second is. The best
line touches the points' upper hull, and the coefficient is at most n^2 H in degree n.
"""

import heapq
import itertools
import operator
from collections.abc import Iterator
from typing import NamedTuple

import gmpy2

from exactpoly.algorithms.big_numbers import QUICK_BITS, residue, times, to_mpz
from exactpoly.kernels import gmp
from exactpoly.kernels.gmp import Mpz


class Column(NamedTuple):
    """One coefficient of f g' / g for each modular factor g, as a residue.

    Over the factors that make up a true divisor of f, the sum is congruent to an integer whose
    magnitude is at most 2^bound_bits.
    """

    bound_bits: int
    residues: list[Mpz]


def bound_bits(f: list[int]) -> list[int]:
    """The bound on each coefficient, from the constant term up, for an f with f(0) != 0."""
    hull: list[tuple[int, int]] = []
    for x, y in ((i, c.bit_length()) for i, c in enumerate(f) if c):
        while len(hull) > 1:
            (x0, y0), (x1, y1) = hull[-2:]
            if (y1 - y0) * (x - x0) > (y - y0) * (x1 - x0):
                break
            hull.pop()
        hull.append((x, y))
    terms = ((len(f) - 1) ** 2).bit_length()
    return [
        terms + y0 - (y0 - y1) * step // (x1 - x0)
        for (x0, y0), (x1, y1) in itertools.pairwise(hull)
        for step in range(1, x1 - x0 + 1)
    ]


class Columns:
    """The columns of an integer polynomial with f(0) != 0, least bound first.

    The bounds are concave, so the least are at the two ends. The high end is read as the low end
    of the reversed polynomial, whose factors are the reversed factors.
    """

    def __init__(self, f: list[int]) -> None:
        self._f = f
        ends = [(bits, False) for bits in bound_bits(f)], [(b, True) for b in bound_bits(f[::-1])]
        self._order = list(itertools.islice(heapq.merge(*ends), len(f) - 2))

    @property
    def bound_bits(self) -> list[int]:
        """The bound of each column."""
        return [bits for bits, _ in self._order]

    def modulo(self, factors: list[list[int]], modulus: int) -> Iterator[Column]:
        """The columns, each made when it is asked for. f(0) must be a unit."""
        low = _series(self._f, factors, modulus)
        high = _series(self._f[::-1], [g[::-1] for g in factors], modulus)
        return (Column(bits, next(high if is_high else low)) for bits, is_high in self._order)


def _series(f: list[int], factors: list[list[int]], modulus: Mpz) -> Iterator[list[Mpz]]:
    """The coefficients of f g' / g for every g, from the constant term up."""
    modulus = to_mpz(modulus)
    quotients = [_quotient_terms(f, g, modulus) for g in factors]
    room = 4 * (len(factors) + 12) * (modulus.bit_length() + max(map(int.bit_length, f)))
    for _ in f[1:]:
        gmp.require_gmp_room(room)
        yield list(map(next, quotients))


def _quotient_terms(f: list[int], g: list[int], modulus: Mpz) -> Iterator[Mpz]:
    """Each term c_k follows from the coefficients of x^k in c g = f g'."""
    inverse = gmp.invert(g[0], modulus)
    is_quick = modulus.bit_length() < QUICK_BITS
    multiply, reduce = (operator.mul, operator.mod) if is_quick else (times, residue)
    tail: list[Mpz] = []
    slope: list[Mpz] = []
    terms: list[Mpz] = []
    for k in range(len(f) - 1):
        if k + 1 < len(g):
            tail.append(gmpy2.mpz(g[k + 1]))
            slope.append((k + 1) * tail[k])
        known = sum(map(multiply, tail, reversed(terms)))
        wanted = sum(map(multiply, slope, reversed(f[k + 1 - len(slope) : k + 1])))
        terms.append(reduce(multiply(reduce(wanted - known, modulus), inverse), modulus))
        yield terms[k]
