"""The values of a polynomial over ZZ or QQ at many points.

Here the values are as large as a whole level of a product tree, so a tree saves nothing. Each
point goes by halves instead, in time nearly linear in the size of its value.
"""

import collections
import itertools
import operator
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

import gmpy2
import numpy as np

from exactpoly import crossovers
from exactpoly.algorithms.big_numbers import times, to_mpz
from exactpoly.kernels import core, gmp
from exactpoly.kernels.big_integers import integer_power, multiply_mpz
from exactpoly.kernels.gmp import Mpz, require_gmp_room
from exactpoly.kernels.packed import Packed, limbs_for
from exactpoly.rings import array_rows
from exactpoly.rings.numbers import coprime_fraction
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory

_BATCH_LIMBS = 2**17  # of block values at one time


def rational_values(f: Vector, points: list[Any]) -> list[Any]:
    """The values at elements of f's ring, which has an integer form."""
    form = f.integer_form()
    assert form is not None
    integers, scale = form
    heights = [(abs(x.numerator) | x.denominator).bit_length() for x in points]
    require_memory((len(f) * (sum(heights) - len(points)) + len(points) * integers.bits) // 8)
    kinds = collections.defaultdict(list)
    for index, (height, x) in enumerate(zip(heights, points, strict=True)):
        kinds[height, x.numerator < 0].append(index)
    # The core takes no negative points, so those go to f(-x).
    signs = integers.like(1 - 2 * (np.arange(len(f)) & 1))
    mirrored = integers.pointwise(signs) if any(kind[1] for kind in kinds) else integers
    values: list[Any] = [None] * len(points)
    for (height, is_negative), indices in kinds.items():
        group, g = [points[index] for index in indices], mirrored if is_negative else integers
        results: Iterable[Any]
        if height > 64 or (packed := g.packed_form()) is None or not len(f):
            results = map(f.evaluate, group)
        else:
            results = _homogeneous_values(packed, group, height)
            if f.ring.is_field:
                pairs = zip(results, group, strict=True)
                results = (_lowest_terms(top, scale, x.denominator, len(f) - 1) for top, x in pairs)
        for index, value in zip(indices, results, strict=True):
            values[index] = value
    return values


def _homogeneous_values(f: Packed, points: list[Any], height: int) -> Iterator[int]:
    """q^deg(f) f(|p|/q) for points p/q whose terms have up to `height` <= 64 bits."""
    require_gmp_room(4 * (len(f) * height + f.bits))
    blocks = 1 << ((len(f) * height - 1) // crossovers.HORNER_BLOCK_BITS).bit_length()
    size = -(-len(f) // blocks)
    rows = array_rows.part(f.resized(limbs_for(f.bits)), 0, blocks * size)
    limbs = limbs_for(f.bits + (size - 1) * height + size.bit_length())
    batch = -(-_BATCH_LIMBS // (blocks * limbs))
    for start in range(0, len(points), batch):
        ps = [abs(x.numerator) for x in points[start : start + batch]]
        qs = [x.denominator for x in points[start : start + batch]]
        words = np.array(ps, np.uint64), np.array(qs, np.uint64)
        parts = Packed(core.horner_blocks(rows, size, *words, limbs))
        if blocks == 1:
            yield from parts.tolist()
            continue
        numbers, values = parts.to_mpz(), []
        for index, (p, q) in enumerate(zip(map(gmpy2.mpz, ps), map(gmpy2.mpz, qs), strict=True)):
            value = _joined(numbers[index * blocks : (index + 1) * blocks], p**size, q**size)
            values.append(value if q == 1 else gmp.divexact(value, q ** (blocks * size - len(f))))
        yield from Packed.from_list(values).tolist()


def _joined(parts: list[Any], p: Mpz, q: Mpz) -> Mpz:
    """The sum of parts[i] p^i q^(n - 1 - i), where n is a power of two."""
    while True:
        is_long = max(p.bit_length(), q.bit_length()) >= crossovers.GMP_TO_NTT_BITS
        multiply = multiply_mpz if is_long else operator.mul
        lows = parts[::2] if q == 1 else map(multiply, parts[::2], itertools.repeat(q))
        parts = list(map(operator.add, lows, map(multiply, parts[1::2], itertools.repeat(p))))
        if len(parts) == 1:
            return parts[0]
        p, q = multiply(p, p), multiply(q, q)


def _lowest_terms(top: Any, scale: int, q: int, degree: int) -> Fraction:
    """The fraction top / (scale q^degree). Few factors of q cancel, so short gcds settle it."""
    top, power = to_mpz(top), 0
    common = gmp.gcd(top, scale)
    while power < degree and q != 1:
        power = min(2 * power + 1, degree)
        common, before = gmp.gcd(top, times(scale, integer_power(q, power))), common
        if common == before:
            break
    bottom = times(scale, integer_power(q, degree))
    return coprime_fraction(gmp.divexact(top, common), gmp.divexact(bottom, common))
