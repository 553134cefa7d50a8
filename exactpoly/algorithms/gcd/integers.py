"""Gcds, resultants and Bezout cofactors over ZZ, from their images modulo primes.

A gcd is checked by division. A resultant and its cofactors are minors of the Sylvester matrix, so
primes whose product passes Hadamard's bound determine them. Nothing rests on chance.

The operands are not zero, and the first is not the shorter.
"""

import contextlib
import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from exactpoly import crossovers
from exactpoly.algorithms.big_numbers import residue, times
from exactpoly.algorithms.division.integers import exact_integer_quotient, split_content
from exactpoly.algorithms.gcd.half_gcd import cofactors, last_remainder
from exactpoly.algorithms.gcd.steps import ResultantTally
from exactpoly.algorithms.gcd.subresultants import subresultant_chain
from exactpoly.algorithms.multimodular import (
    Reconstruction,
    combine_residues,
    enough_primes,
    narrow_primes,
    prime_bits,
    transform_primes,
)
from exactpoly.algorithms.scalars import bits_of
from exactpoly.errors import DivisionError
from exactpoly.kernels import core, gmp
from exactpoly.kernels.gmp import require_gmp_room
from exactpoly.kernels.packed import Packed
from exactpoly.rings.modular import Zmod
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory

_SPARE_BITS = 10


def _suits_subresultants(a: Vector, b: Vector) -> bool:
    return max(bits_of(a), bits_of(b)) > crossovers.SUBRESULTANT_BITS * len(b)


def _usable(primes: Iterator[int], a: Vector, b: Vector) -> Iterator[int]:
    """Those that leave both degrees as they are."""
    leading = times(a[-1], b[-1])
    return (prime for prime in primes if residue(leading, prime))


def positive(f: Vector) -> Vector:
    """With the sign that makes the leading coefficient positive."""
    return -f if len(f) and f[-1] < 0 else f


def primitive_gcd(a: Vector, b: Vector) -> Vector:
    """The gcd of two primitive polynomials, with a positive leading coefficient.

    The gcd modulo a prime is a multiple of the true one. So a prime that gives a higher degree than
    another is unlucky, and a common divisor with the degree of any image is the gcd.
    """
    leading = int(gmp.gcd(a[-1], b[-1]))
    found = None
    for ring in map(Zmod, _usable(transform_primes(), a, b)):
        image = last_remainder(Vector.of(ring, a), Vector.of(ring, b))
        if len(image) == 1:
            return a.like([1])
        if found is None and len(image) == len(b) and _divides(b, a):
            return positive(b)
        if _suits_subresultants(a, b):
            return positive(split_content(subresultant_chain(a, b)[0])[1])
        image = image.scale(ring(leading) / image[-1])
        if found is None or len(image) < len(found.integers):
            found = Reconstruction(image)
        elif len(image) == len(found.integers):
            found.include(image)
        else:
            continue
        if bits_of(found.integers) + _SPARE_BITS < found.modulus.bit_length():
            candidate = positive(split_content(found.integers.trimmed())[1])
            if _divides(candidate, b) and _divides(candidate, a):
                return candidate
    raise AssertionError("the primes ran out")


def _divides(g: Vector, f: Vector) -> bool:
    try:
        exact_integer_quotient(f, g)
    except DivisionError:
        return False
    return True


def hadamard_bits(a: Vector, b: Vector) -> float:
    """A bound, with a bit for the sign, on every minor of the Sylvester matrix.

    A determinant is at most the product of its rows' lengths, and none of those is below 1.
    """

    def log_length(f: Vector) -> float:
        # Only the top bits count, rounded up.
        dropped = max(bits_of(f) - 64, 0)
        squared = sum(((abs(c) >> dropped) + (dropped > 0)) ** 2 for c in f)
        return math.log2(squared) / 2 + dropped

    return ((len(b) - 1) * log_length(a) + (len(a) - 1) * log_length(b)) * (1 + 2**-40) + 2


def integer_resultant(a: Vector, b: Vector) -> int:
    """The resultant."""
    bits = hadamard_bits(a, b)
    require_gmp_room(64 * bits)
    if len(b) <= 2 or _suits_subresultants(a, b):
        return int(subresultant_chain(a, b)[1])
    primes = enough_primes(_primes_for(a, b), bits)
    # A common factor shows at the first prime, and is far cheaper to prove than a zero resultant.
    if _images(a, b, primes[:1], False) == [[0]] and _share_a_factor(a, b):
        return 0
    return int(combine_residues(_images(a, b, primes, False), primes)[0])


def _share_a_factor(a: Vector, b: Vector) -> bool:
    return len(primitive_gcd(split_content(a)[1], split_content(b)[1])) > 1


def integer_cofactors(a: Vector, b: Vector) -> tuple[int, Vector, Vector]:
    """An integer r other than zero, and the least s and t with s a + t b = r, for coprime a, b.

    r is the resultant, which can be far below its bound. So the primes double in number, and
    whenever r looks complete, t is sought by an exact division that proves the identity.
    """
    bound = hadamard_bits(a, b)
    source = _primes_for(a, b)
    primes: list[int] = []
    rows: list[list[int]] = []
    bits = 0.0
    while True:
        require_memory(4 * bits * (len(a) + len(b)))
        batch = enough_primes(source, min(bound - bits, bits + _SPARE_BITS))
        for prime, row in zip(batch, _images(a, b, batch, True), strict=True):
            if row[0]:  # else the prime divides the resultant, and gives no cofactors
                primes.append(prime)
                rows.append(row)
                bits += prime_bits(prime)
        if not primes:
            continue
        (value,) = combine_residues([row[:1] for row in rows], primes)
        if bits >= bound or value.bit_length() + 2 * _SPARE_BITS < bits:
            s = a.like(combine_residues(rows, primes)[1:]).trimmed()
            with contextlib.suppress(DivisionError):
                return int(value), s, exact_integer_quotient((a.like([value]) - s * a).trimmed(), b)
            assert bits < bound


def _is_batched(a: Vector, b: Vector) -> bool:
    return len(b) <= crossovers.BATCHED_RESULTANT_TERMS


def _primes_for(a: Vector, b: Vector) -> Iterator[int]:
    return _usable(narrow_primes() if _is_batched(a, b) else transform_primes(), a, b)


def _images(a: Vector, b: Vector, primes: list[int], with_cofactor: bool) -> list[list[Any]]:
    """For each prime, the resultant and then, if they are wanted, the terms of s."""
    if not _is_batched(a, b):
        return [_image(a, b, Zmod(prime), with_cofactor) for prime in primes]
    first, second = (Packed.from_list(f.elements()).rows for f in (a, b))
    table = core.resultants(first, second, np.array(primes, np.uint64), with_cofactor)
    return [row.tolist() for row in table]


def _image(a: Vector, b: Vector, ring: Zmod, with_cofactor: bool) -> list[Any]:
    a, b = Vector.of(ring, a), Vector.of(ring, b)
    tally = ResultantTally(ring, len(a) - 1)
    last_remainder(a, b, tally)
    value = tally.result()
    if not with_cofactor or not value:
        return [int(value)]
    d, s, _ = cofactors(a, b)
    return [int(value), *s.part(0, len(b) - 1).scale(value / d[0]).tolist()]
