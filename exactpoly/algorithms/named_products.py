"""Products by an algorithm that the caller names. Each runs, or says why the ring cannot run it."""

import functools
import itertools
import math
from collections.abc import Callable, Iterator
from random import Random
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactpoly import crossovers
from exactpoly.algorithms.big_numbers import times
from exactpoly.classical.karatsuba import karatsuba
from exactpoly.classical.schoolbook import schoolbook
from exactpoly.classical.toom import toom
from exactpoly.errors import DivisionError, PrecisionError, RingError
from exactpoly.kernels import complex_fft
from exactpoly.kernels.transform_products import integer_product
from exactpoly.rings.integer_vector import IntegerVector, PackedIntegers
from exactpoly.rings.integers import ZZ
from exactpoly.rings.modular_transform import as_packed
from exactpoly.rings.numbers import fraction, quoted
from exactpoly.rings.ring import Ring
from exactpoly.rings.root_products import fft_multiplier
from exactpoly.rings.vector import Element, Vector
from exactpoly.settings import require_memory

_POINT_DRAWS = 40  # for each point: enough to collect every element of a small field
_PARTS_ALWAYS_CHECKED = 32


def _on_lists(multiply: Callable[..., list[Element]], a: Vector, b: Vector) -> Vector:
    if not len(a) or not len(b):
        return a.part(0, 0)
    terms = min(len(a) + len(b), len(a.support()) * len(b.support()))
    require_memory(8 * (len(a) + len(b)) + terms * (_widest_bytes(a) + _widest_bytes(b)))
    with a.ring._arithmetic():
        return a.like(multiply(a.elements(), b.elements()))


def _widest_bytes(f: Vector) -> float:
    form = f.integer_form()
    return f.power_bytes(1) if form is None else form[0].bits / 8


def by_schoolbook(a: Vector, b: Vector) -> Vector:
    """O(mn)."""
    if _has_fractions(a):
        return _through_integers(by_schoolbook, a, b)
    return _on_lists(functools.partial(schoolbook, zero=a.ring.zero), a, b)


def by_karatsuba(a: Vector, b: Vector) -> Vector:
    """O(n^1.585). It splits at least once, however short the operands are."""
    if _has_fractions(a):
        return _through_integers(by_karatsuba, a, b)
    cutoff = min(len(a), len(b), crossovers.KARATSUBA_TERMS)
    return _on_lists(functools.partial(karatsuba, zero=a.ring.zero, cutoff=cutoff), a, b)


def by_toom(a: Vector, b: Vector, parts: int) -> Vector:
    """O(n^(log(2k - 1) / log k)) for k parts. It splits at least once."""
    if _has_fractions(a):
        return _through_integers(functools.partial(by_toom, parts=parts), a, b)
    ring = a.ring
    # Parts beyond the length would all be zero.
    needed = 2 * min(parts, max(len(a), len(b), _PARTS_ALWAYS_CHECKED)) - 2
    with ring._arithmetic():
        points = _toom_points(ring, needed)
    if len(points) < needed:
        raise RingError(
            f"Toom's method with {quoted(parts)} parts needs {quoted(2 * parts - 2)} points whose"
            f" differences the ring can divide by exactly, and {ring} offers only {len(points)}"
        )
    cutoff = min(len(a), len(b), crossovers.TOOM_TERMS_PER_PART * parts)
    return _on_lists(lambda f, g: toom(f, g, points, ring.zero, ring.exact_divide, cutoff), a, b)


def _toom_points(ring: Ring, count: int) -> list[Element]:
    """0, 1, -1, 2, ... and then other elements, as far as the ring can divide by differences."""
    rng = Random(0)
    integers = (ring((i + 1) // 2 * (1 if i % 2 else -1)) for i in range(count))
    others = (ring.random(rng) for _ in range(_POINT_DRAWS * count))
    points: list[Element] = []
    for candidate in itertools.chain(integers, others):
        if len(points) in (count, ring.order):
            break
        if candidate not in points and all(_cancels(ring, candidate - y) for y in points):
            points.append(candidate)
    return points


def _cancels(ring: Ring, d: Element) -> bool:
    """Whether the ring's division undoes a product with d."""
    samples: Iterator[Element] = map(ring, (1, -1, 2**64 + 13, -(3**41)))
    try:
        if not ring.is_exact:
            ring.exact_divide(d, d)
            return True
        return all(ring.exact_divide(x * d, d) == x for x in samples)
    except (DivisionError, RingError):
        return False


def by_ntt(a: Vector, b: Vector) -> Vector:
    """O(n log n), on the kernels if the ring's elements are numbers, or else on its own roots."""
    if _has_integers(a):
        return _through_integers(_integer_ntt, a, b)
    product = a.ring._rounded_product(a, b, _integer_ntt)
    return _by_own_roots(a, b) if product is None else product


def by_fft(a: Vector, b: Vector) -> Vector:
    """O(n log n), on complex doubles if the ring's elements are numbers, or on its own roots."""
    if _has_integers(a):
        modulus = a.ring.characteristic or 0
        return _through_integers(functools.partial(_integer_fft, modulus=modulus), a, b)
    if a.ring._holds_doubles:
        return a.like(complex_fft.fft_product(a.to_numpy(copy=False), b.to_numpy(copy=False)))
    return _by_own_roots(a, b)


def _by_own_roots(a: Vector, b: Vector) -> Vector:
    with a.ring._arithmetic():
        return _on_lists(fft_multiplier(a.ring, len(a) + len(b) - 1), a, b)


def _has_fractions(a: Vector) -> bool:
    """Each sum of those would take a quadratic gcd."""
    return a.ring.is_field and a.integer_form() is not None


def _has_integers(a: Vector) -> bool:
    return a.ring._holds_residues or a.integer_form() is not None


def _through_integers(
    multiply: Callable[[IntegerVector, IntegerVector], Vector], a: Vector, b: Vector
) -> Vector:
    """Multiply the numerators of rationals, or the representatives of residues."""
    if not len(a) or not len(b):
        return a.part(0, 0)
    (f, m), (g, n) = (v.integer_form() or (ZZ._pack(v), 1) for v in (a, b))
    product = Vector.of(a.ring, multiply(f, g))
    return product if m == n == 1 else product.scale(fraction(1, int(times(m, n))))


def _integer_ntt(a: Vector, b: Vector) -> Vector:
    f, g = as_packed(a), as_packed(b)
    return PackedIntegers(ZZ, integer_product(f, g))


def _integer_fft(a: IntegerVector, b: IntegerVector, modulus: int) -> Vector:
    f, g = (_as_doubles(v, modulus) for v in (a, b))
    if complex_fft.error_bound(f, g, (False, False)) >= 0.5:
        raise PrecisionError('the rounding error is not provably below 0.5; use algorithm="ntt"')
    with np.errstate(all="ignore"):
        return ZZ._pack(np.rint(complex_fft.fft_product(f, g)).astype(np.int64))


def _as_doubles(integers: IntegerVector, modulus: int) -> NDArray[Any]:
    """The same numbers, with residues nearest zero, or an infinity if a double cannot hold them."""
    if modulus:
        integers = ZZ._pack([x - modulus if 2 * x > modulus else x for x in integers])
    if integers.bits > 54:
        return np.array([math.inf])
    return integers.to_numpy(copy=False).astype(np.float64)
