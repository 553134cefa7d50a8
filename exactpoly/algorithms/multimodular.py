"""Integers from their residues modulo many primes."""

import functools
import itertools
import math
import operator
from collections.abc import Iterator, Sequence
from typing import Any

import gmpy2
import numpy as np

from exactpoly.algorithms.big_numbers import QUICK_BITS, residue, signed_residue, times
from exactpoly.errors import SizeError
from exactpoly.kernels import core, gmp
from exactpoly.kernels.primes import primes_with_roots
from exactpoly.rings.integers import ZZ
from exactpoly.rings.vector import Vector

_SIEVE_LIMIT = 2**31  # the primes below it have vector code for Euclid's algorithm
_SEGMENT = 2**16
_KEPT_PRIMES = 32


@functools.cache
def _first_transform_primes(limit: int, order: int) -> tuple[int, ...]:
    return tuple(itertools.islice(primes_with_roots(limit, order), _KEPT_PRIMES))


def wide_primes() -> Iterator[int]:
    """Primes of about 50 bits, each with transforms of its own."""
    first = _first_transform_primes(core.WIDE_LIMIT, 2**24)
    yield from first
    yield from primes_with_roots(first[-1], 2**24)


def transform_primes() -> Iterator[int]:
    """A few such primes of 30 bits, which are the fastest, and then the wide ones."""
    yield from _first_transform_primes(core.NARROW_LIMIT, 2**20)
    yield from wide_primes()


def narrow_primes() -> Iterator[int]:
    """All the primes of 31 bits, from the largest down."""
    for stop in range(_SIEVE_LIMIT, _SIEVE_LIMIT // 2, -_SEGMENT):
        yield from _primes_in_segment(stop - _SEGMENT)
    raise SizeError("the result would need more primes than there are of 31 bits")


@functools.lru_cache(maxsize=16)
def _primes_in_segment(start: int) -> list[int]:
    is_prime = np.ones(_SEGMENT, bool)
    small = 2
    while small * small < start + _SEGMENT:
        is_prime[-start % small :: small] = False
        small = int(gmpy2.next_prime(small))
    return [start + offset for offset in reversed(np.flatnonzero(is_prime).tolist())]


def least_integers(f: Vector) -> Vector:
    """The integers of least magnitude with these residues. Half the modulus counts as negative."""
    modulus = f.ring.characteristic
    assert modulus is not None
    if (words := f.word_form()) is not None and modulus < 2**63:
        values = words.words.view(np.int64)
        return Vector.of(ZZ, values - modulus * (values > (modulus - 1) // 2))
    integers = Vector.of(ZZ, f.lifted_form() or f)
    half = Vector.of(ZZ, np.ones(len(f), np.int64)).scale(modulus // 2)
    shifted = Vector.of(f.ring, integers + half)
    return Vector.of(ZZ, shifted.lifted_form() or shifted) - half


class Reconstruction:
    """The least integers with given residues, taking in one odd modulus at a time (Garner)."""

    def __init__(self, residues: Vector) -> None:
        self.integers = least_integers(residues)
        self.modulus = residues.ring.characteristic or 0

    def include(self, residues: Vector) -> None:
        """Take in the residues modulo a number that is prime to those before."""
        ring = residues.ring
        digits = (residues - Vector.of(ring, self.integers)).scale(ring.inverse(ring(self.modulus)))
        self.integers += least_integers(digits).scale(self.modulus)
        self.modulus *= ring.characteristic or 0


def combine_residues(rows: Sequence[Sequence[int]], primes: Sequence[int]) -> list[Any]:
    """The least integers whose residues modulo primes[i] are rows[i], by a product tree.

    With M the product of the primes, each is the sum of its residues r times (M/p) (M/p)^-1,
    where the inverse is modulo p.
    """

    def products(low: int, high: int) -> tuple[Any, ...]:
        if high - low == 1:
            return gmpy2.mpz(primes[low]), low
        left, right = products(low, (low + high) // 2), products((low + high) // 2, high)
        return times(left[0], right[0]), left, right

    def sums(node: tuple[Any, ...], outside: Any) -> list[Any]:
        if len(node) == 2:
            prime, index = node
            weight = gmp.invert(outside, prime)
            return [value * weight for value in rows[index]]
        _, left, right = node
        a, b = left[0], right[0]
        lower = sums(left, residue(times(outside, b), a))
        upper = sums(right, residue(times(outside, a), b))
        gmp.require_gmp_room((len(lower) + 12) * node[0].bit_length())
        multiply = operator.mul if a.bit_length() < QUICK_BITS else times
        return [multiply(x, b) + multiply(y, a) for x, y in zip(lower, upper, strict=True)]

    gmp.require_gmp_room(256 * len(primes) * (len(rows[0]) + 4))
    tree = products(0, len(primes))
    return [signed_residue(value, tree[0]) for value in sums(tree, 1)]


def prime_bits(prime: int) -> float:
    """Its logarithm, less far more than rounding could add to a sum of them."""
    return math.log2(prime) - 2**-20


def enough_primes(primes: Iterator[int], bits: float) -> list[int]:
    """The next few, whose product is at least 2^bits."""
    chosen = []
    while bits > 0:
        chosen.append(next(primes))
        bits -= prime_bits(chosen[-1])
    return chosen
