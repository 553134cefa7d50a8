"""Interpolation at integer points, with integer values and a rational answer.

Lagrange's formula has a common denominator of up to n^2 / 2 times the bits of a point, whatever
the answer is. So a few primes first look for a small answer, which is then checked exactly.
"""

import itertools
from collections.abc import Iterator

import gmpy2

from exactpoly import crossovers
from exactpoly.algorithms.big_numbers import (
    QUICK_BITS,
    factorial,
    floor_root,
    integer_product,
    times,
)
from exactpoly.algorithms.multimodular import wide_primes
from exactpoly.algorithms.trees.levels import ProductTree
from exactpoly.algorithms.trees.products import divided, require_tree_memory
from exactpoly.algorithms.trees.rational_values import rational_values
from exactpoly.kernels import gmp
from exactpoly.kernels.big_integers import integer_power
from exactpoly.kernels.gmp import Mpz
from exactpoly.rings.integers import ZZ
from exactpoly.rings.modular import Zmod
from exactpoly.rings.rationals import QQ
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory

_SPARE_BITS = 20  # so that a random residue seldom looks like a small fraction


def interpolate_integers(points: Vector, values: Vector) -> Vector:
    """The polynomial over QQ through distinct points. Both arguments are over ZZ."""
    xs = points.elements()
    if len(xs) >= crossovers.INTERPOLATION_SEARCH_POINTS:
        most_bits = min(crossovers.INTERPOLATION_SEARCH_SHARE * _denominator_bits(xs), QUICK_BITS)
        for numerators, denominator in _small_candidates(points, values, most_bits):
            scaled = values if denominator == 1 else values.scale(denominator)
            if rational_values(numerators, xs) == scaled.elements():
                return divided(Vector.of(QQ, numerators), denominator)
    return _by_lagrange(points, values)


def _denominator_bits(xs: list[int]) -> float:
    """A bound: the denominator divides the product of all the differences, and span!."""
    span = max(xs) - min(xs)
    return min(len(xs) ** 2 // 2, span) * span.bit_length()


def _by_lagrange(points: Vector, values: Vector) -> Vector:
    require_tree_memory(points, 2)
    slopes = _slopes(points.elements())
    # A few at a time, so that a denominator which will not fit is refused early.
    distinct, common, done = list(set(map(abs, slopes))), gmpy2.mpz(1), 0
    while done < len(distinct):
        require_memory(len(slopes) * common.bit_length() // 2)
        common, done = gmp.lcm(common, gmp.lcm(*distinct[done : 4 * done + 1])), 4 * done + 1
    gmp.require_gmp_room(len(slopes) * 4 * common.bit_length())
    weights = [times(y, gmp.divexact(common, s)) for y, s in zip(values, slopes, strict=True)]
    numerators = ProductTree(points).combine(Vector.of(ZZ, weights))
    return divided(Vector.of(QQ, numerators.trimmed()), common)


def _slopes(xs: list[int]) -> list[Mpz]:
    """For each point, the product of its differences from the others."""
    last = len(xs) - 1
    step = xs[1] - xs[0] if last else 1
    if any(b - a != step for a, b in itertools.pairwise(xs)):
        return [integer_product(x - other for other in xs if other != x) for x in xs]
    # In a progression that is step^last i! (last - i)!, with a sign for each later point.
    slopes = [times(factorial(last), integer_power(-step, last))]
    gmp.require_gmp_room(len(xs) * slopes[0].bit_length())
    for i in range(last):
        slopes.append(gmp.divexact(slopes[-1] * -(i + 1), last - i))
    return slopes


def _small_candidates(
    points: Vector, values: Vector, most_bits: float
) -> Iterator[tuple[Vector, int]]:
    """Numerators and a denominator that fit the data modulo ever more primes."""
    residues, modulus = [gmpy2.mpz(0)] * len(points), gmpy2.mpz(1)
    for count, (prime, image) in enumerate(_images(points, values), start=1):
        inverse = gmp.invert(modulus, prime)
        residues = [
            r + modulus * ((y - r % prime) * inverse % prime)
            for r, y in zip(residues, image, strict=True)
        ]
        modulus *= prime
        is_last = modulus.bit_length() > most_bits
        if (is_last or count.bit_count() == 1) and (found := _reconstruct(residues, modulus)):
            yield found
        if is_last:
            return
        gmp.require_gmp_room(3 * len(points) * modulus.bit_length())


def _images(points: Vector, values: Vector) -> Iterator[tuple[int, list[int]]]:
    """The answer modulo each prime at which the points stay distinct."""
    for prime in wide_primes():
        field = Zmod(prime)
        reduced = Vector.of(field, points)
        if len(set(reduced.tolist())) == len(points):
            yield prime, ProductTree(reduced).interpolate(Vector.of(field, values)).tolist()


def _reconstruct(residues: list[Mpz], modulus: Mpz) -> tuple[Vector, int] | None:
    """Small numerators over one small denominator with these residues, if there seem to be any."""
    half, denominator = modulus // 2, gmpy2.mpz(1)
    for residue in residues:
        numerator = (residue * denominator + half) % modulus - half
        if abs(numerator) << _SPARE_BITS > modulus:
            denominator *= _denominator(numerator % modulus, modulus)
            if denominator**2 << _SPARE_BITS > modulus:
                return None
    numerators = [(residue * denominator + half) % modulus - half for residue in residues]
    return Vector.of(ZZ, numerators).trimmed(), int(denominator)


def _denominator(residue: Mpz, modulus: Mpz) -> Mpz:
    """Of the fraction with this residue whose numerator is below the root of the modulus (Wang)."""
    a, b, s, t, bound = modulus, residue, 0, 1, floor_root(modulus, 2)
    while b > bound:
        quotient, rest = divmod(a, b)
        a, b, s, t = b, rest, t, s - quotient * t
    return max(abs(t), 2)
