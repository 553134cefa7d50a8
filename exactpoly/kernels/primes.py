"""The primes that exact products are computed modulo."""

import functools
import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

from exactpoly import crossovers
from exactpoly.kernels import core
from exactpoly.kernels.primality import is_prime


def primes_with_roots(limit: int, order: int) -> Iterator[int]:
    """The primes below `limit` that are 1 modulo `order`, largest first."""
    return filter(is_prime, range((limit - 2) // order * order + 1, 1, -order))


@dataclass(frozen=True)
class Moduli:
    """The first few primes of a family, for use together."""

    primes: tuple[int, ...]

    @property
    def is_narrow(self) -> bool:
        """Whether the primes fit 32-bit lanes."""
        return self.primes[0] < core.NARROW_LIMIT

    @functools.cached_property
    def basis(self) -> core.Basis:
        """The core's tables for these primes."""
        return core.Basis(self.primes)

    @functools.cached_property
    def unsigned_capacity(self) -> int:
        """The largest non-negative integer that its residues determine."""
        return math.prod(self.primes) - 1

    @functools.cached_property
    def signed_capacity(self) -> int:
        """The largest magnitude that the core recovers with its sign (see integer_sink.hpp)."""
        return math.prod(self.primes[:-1]) * (self.primes[-1] // 2)

    @functools.cached_property
    def cycles(self) -> float:
        """The rough cost of one digit of a product."""
        count = len(self.primes)
        if self.is_narrow:
            return count * (crossovers.NARROW_PRIME_CYCLES + count * crossovers.NARROW_PAIR_CYCLES)
        in_integers = core.instruction_set() in ("scalar", "avx512ifma")
        each = crossovers.WIDE_INTEGER_PRIME_CYCLES if in_integers else crossovers.WIDE_PRIME_CYCLES
        return count * (each + count * crossovers.PRIME_PAIR_CYCLES)


def _family(limit: int, order: int, most: int) -> list[Moduli]:
    primes = tuple(itertools.islice(primes_with_roots(limit, order), most))
    return [Moduli(primes[:count]) for count in range(1, most + 1)]


@functools.cache
def all_moduli() -> list[Moduli]:
    """Every choice of primes, cheapest first.

    Narrow primes fill 32-bit lanes, but few of them have long transforms, and from six on, wide
    ones give more bits for the time.
    """
    narrow = _family(core.NARROW_LIMIT, 2**23, 5)
    wide = _family(core.WIDE_LIMIT, 2**36, core.MOST_PRIMES)
    return sorted(narrow + wide, key=lambda moduli: moduli.cycles)
