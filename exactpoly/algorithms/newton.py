"""The inverse of a power series, by Newton's iteration."""

import numpy as np

from exactpoly import crossovers
from exactpoly.algorithms.scalars import scalars_of, suits_scalars, transform_weight
from exactpoly.classical.division import series_quotient
from exactpoly.kernels import core
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory


def inverse_series(f: Vector, terms: int) -> Vector:
    """The first `terms` coefficients of 1/f, untrimmed, in O(M(n)). f(0) must be a unit.

    If g is right to k terms, then f g = 1 + x^k e, and g - x^k g e is right to 2k.
    """
    require_memory(8 * terms)
    f.ring.inverse(f[0] if len(f) else f.ring.zero)
    if len(f) == 1 or terms == 0:
        return f.like([f.ring.inverse(f[0])]).part(0, terms)
    inverse = _by_recurrence(f, terms)
    while len(inverse) < terms:
        known = len(inverse)
        length = min(2 * known, terms)
        inverse = inverse.concatenate(-_correction(f.truncate(length), inverse, length - known))
    return inverse


def _by_recurrence(f: Vector, terms: int) -> Vector:
    """The first few terms. Their number is a power of two, which suits the transforms to come."""
    if (words := f.word_form()) is not None:
        terms = min(
            terms, crossovers.INVERSE_RECURRENCE_WORD_TERMS << (transform_weight(words) > 1)
        )
        divisor = words.words[:terms][::-1].copy()
        power = np.zeros(len(divisor) + terms - 1, np.uint64)
        power[-1] = 1
        quotient = core.Reducer(words.kernel, divisor, divisor[:0]).quotient(power)
        return words.with_words(quotient).reversed()
    has_quick_elements = f.lifted_form() is not None or f.integer_form() is not None
    terms = min(terms, crossovers.INVERSE_RECURRENCE_TERMS)
    f = f.truncate(terms)
    if f.ring.is_exact and not (has_quick_elements and suits_scalars(f, f, terms)):
        return f.like([f.ring.inverse(f[0])])
    unpack, zero, divider = scalars_of(f)
    one = unpack(f.like([1]).part(0, terms))
    with f.ring._arithmetic():
        return f.like(series_quotient(one, unpack(f), divider(f[0]), zero))


def _correction(f: Vector, inverse: Vector, count: int) -> Vector:
    """The first `count` terms of g e."""
    known = len(inverse)
    is_full = 2 * min(count, len(f)) > known
    if is_full and (dot := f.steps().keep([inverse], 2 * known, True)):
        # One transform of g serves both products. What wraps round lands on terms not wanted.
        return dot([dot([f], known, known + count)], 0, count)
    reach = min(count, len(f) - 1)
    error = f.product_part(inverse, known, known + reach)
    return inverse.product_part(error, 0, count)


def precisions(terms: int, known: int = 1) -> list[int]:
    """The lengths above `known` that lead to `terms`, each at most twice the one before."""
    lengths = []
    while terms > known:
        lengths.append(terms)
        terms = (terms + 1) // 2
    return lengths[::-1]
