"""The formal derivative and integral."""

import contextlib
import itertools
from collections.abc import Callable

import gmpy2
import numpy as np

from exactpoly.algorithms.big_numbers import times
from exactpoly.algorithms.pointwise import inverses
from exactpoly.algorithms.scalars import as_mpz
from exactpoly.errors import DivisionError, NotInvertibleError
from exactpoly.kernels import gmp
from exactpoly.rings.integers import ZZ
from exactpoly.rings.numbers import quoted
from exactpoly.rings.rational_vector import RationalVector
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Vector
from exactpoly.settings import require_memory


def derivative(f: Vector) -> Vector:
    """f', with one term fewer than f: O(n)."""
    return f.shift(-1).pointwise(f.like(np.arange(1, len(f))))


def integral(f: Vector) -> Vector:
    """The antiderivative with no constant term, or `DivisionError` if the ring has none: O(n)."""
    if is_over_integers(f):
        return through_rationals(f, integral, "the integral")
    if (form := f.integer_form()) is not None:
        return _rational_integral(f.ring, *form)
    if f.ring.is_exact and 2 * len(f.support()) > len(f):
        with contextlib.suppress(DivisionError):
            return f.pointwise(reciprocals(f, len(f), "the integral")).shift(1)
    # A term that is absent, or that the ring divides exactly, needs no inverse.
    present = f.support()
    pairs = zip(f.take(present), (present + 1).tolist(), strict=True)
    quotients = f.like([divide_by(f.ring, term, k, "the integral") for term, k in pairs])
    places = np.full(len(f) + 1, -1)
    places[present + 1] = np.arange(len(present))
    return quotients.take(places)


def _rational_integral(ring: Ring, numerators: Vector, denominator: int) -> Vector:
    """Each exponent first cancels what it can. That keeps the whole in lowest terms."""
    terms = as_mpz(numerators)
    shared = list(map(gmpy2.gcd, terms, itertools.count(1)))
    left = [k // common for k, common in enumerate(shared, 1)]
    multiple = gmp.lcm(*set(left))
    gmp.require_gmp_room(2 * sum(c.bit_length() + multiple.bit_length() for c in terms if c))
    scaled = [
        c and times(c // g, multiple // k) for c, g, k in zip(terms, shared, left, strict=True)
    ]
    return RationalVector(ring, Vector.of(ZZ, [0, *scaled]), int(times(denominator, multiple)))


def divide_by(ring: Ring, x: Element, k: int, what: str) -> Element:
    """An element over a positive integer. `what` names the result in errors."""
    divisor = ring.convert(k)
    if divisor == ring.zero:
        reason = (
            "the characteristic" if k == ring.characteristic else "a multiple of the characteristic"
        )
        raise DivisionError(f"{what} needs to divide by {quoted(k)}, which is {reason} of {ring}")
    try:
        return ring.exact_divide(x, divisor)
    except DivisionError as error:
        message = f"{what} needs to divide by {quoted(k)}, which has no inverse in {ring}"
        raise NotInvertibleError(message, getattr(error, "factor", None)) from None


def reciprocals(like: Vector, count: int, what: str) -> Vector:
    """1/1 to 1/count, or the `DivisionError` of the first that the ring lacks."""
    ring = like.ring
    if ring.is_field and like.integer_form() is not None:
        require_memory(count * count // 6)  # lcm(1, ..., n) is about e^n
        common = gmp.lcm(*range(count // 2 + 1, count + 1))
        numerators = Vector.of(ZZ, [gmp.divexact(common, k) for k in range(1, count + 1)])
        return RationalVector(ring, numerators, int(common))
    if not ring.characteristic or count < ring.characteristic:
        require_memory(8 * count)
        with contextlib.suppress(ArithmeticError):
            return inverses(like.like(np.arange(1, count + 1)))
    elif ring.is_domain:
        divide_by(ring, ring.one, ring.characteristic, what)
    return like.like([divide_by(ring, ring.one, k, what) for k in range(1, count + 1)])


def is_over_integers(f: Vector) -> bool:
    """Whether the ring lies within the rationals, and is not all of them."""
    return not f.ring.is_field and f.integer_form() is not None


def through_rationals(f: Vector, operation: Callable[[Vector], Vector], what: str) -> Vector:
    """An operation on integers that divides on the way, if it ends with integers."""
    form = operation(Vector.of(QQ, f)).integer_form()
    assert form is not None
    integers, denominator = form
    if denominator != 1:
        raise DivisionError(f"{what} has coefficients that are not integers; use change_ring(QQ)")
    return integers
