"""Functions of power series, each in O(M(n)) by Newton's iteration.

Each takes a trimmed vector and gives at most `terms` >= 1 coefficients, untrimmed.
"""

import functools
import itertools
import operator
from collections.abc import Callable
from fractions import Fraction

from exactpoly import crossovers
from exactpoly.algorithms.big_numbers import factorial, times
from exactpoly.algorithms.calculus import (
    derivative,
    divide_by,
    integral,
    is_over_integers,
    reciprocals,
    through_rationals,
)
from exactpoly.algorithms.division import quotient
from exactpoly.algorithms.division.integers import split_content
from exactpoly.algorithms.division.recursive import series_by_halves
from exactpoly.algorithms.newton import inverse_series, precisions
from exactpoly.algorithms.powers import power
from exactpoly.algorithms.scalars import height_bits, integers_of, scalars_of
from exactpoly.algorithms.square_roots import square_root
from exactpoly.classical.powers import binary_power
from exactpoly.errors import NotInvertibleError
from exactpoly.kernels import gmp
from exactpoly.kernels.big_integers import integer_power
from exactpoly.kernels.primality import is_prime
from exactpoly.rings.numbers import quoted
from exactpoly.rings.rational_vector import RationalVector
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory

_PROBE_TERMS = 256
_PROBE_RATIO = 32


def require_series_memory(function: Callable[[Vector, int], Vector], f: Vector, terms: int) -> None:
    """Over ZZ and QQ, refuse a long series whose first terms grow in proportion to their index."""
    probe = max(len(f), _PROBE_TERMS)
    if f.integer_form() is None or terms < _PROBE_RATIO * probe:
        return
    longer = function(f, 2 * probe)
    before, after = (height_bits(longer.truncate(length)) for length in (probe, 2 * probe))
    if 2 * after > 3 * before and 8 * (after - before) > probe:
        present = terms * len(longer.support()) // (2 * probe)
        require_memory(present * (terms * (after - before) // probe) // 8)


def multiply_low(f: Vector, g: Vector, terms: int) -> Vector:
    """The product modulo x^terms, trimmed."""
    return f.product_part(g, 0, max(0, min(terms, len(f) + len(g) - 1))).trimmed()


def reciprocal(f: Vector, terms: int) -> Vector:
    """1/f, or the reason that there is none."""
    if not len(f):
        raise ZeroDivisionError("the zero series has no inverse")
    if f[0] == f.ring.zero:
        raise NotInvertibleError("a series whose constant term is 0 has no inverse")
    try:
        first = f.ring.inverse(f[0])
    except NotInvertibleError as error:
        message = f"the constant term {_constant_text(f)} has no inverse in {f.ring}"
        raise NotInvertibleError(message, error.factor) from None
    f = f.truncate(terms).trimmed()
    return f.like([first]) if len(f) == 1 else inverse_series(f, terms)


def logarithm(f: Vector, terms: int) -> Vector:
    """The integral of f'/f, for f(0) = 1."""
    _require_constant(f, 1, "log_series")
    f = f.truncate(terms).trimmed()
    if len(f) == 1:
        return f.part(0, 0)
    if is_over_integers(f):
        return through_rationals(f, lambda g: logarithm(g, terms), "the logarithm")
    if f.integer_form() is not None:
        return integral(_quotient(derivative(f), f, terms - 1))
    weights = reciprocals(f, terms - 1, "the logarithm")
    slope = _quotient(derivative(f), f, terms - 1)
    return slope.pointwise(weights).shift(1) if f.ring.is_exact else integral(slope)


def exponential(f: Vector, terms: int) -> Vector:
    """The solution of g' = f'g with g(0) = 1, for f(0) = 0."""
    _require_constant(f, 0, "exp_series")
    f = f.truncate(terms).trimmed()
    if not len(f):
        return f.like([1])
    if is_over_integers(f):
        return through_rationals(f, lambda g: exponential(g, terms), "the exponential")
    slope = derivative(f)
    if slope.integer_form() is not None and _has_full_denominators(slope, terms):
        return _rational_exponential(slope, terms)
    weights = reciprocals(f, terms - 1, "the exponential")
    if not f.ring.is_exact:
        return _exponential_by_recurrence(slope, terms)
    g = inverse = f.like([1])
    for length in precisions(terms):
        known, new = len(g), length - len(g)
        inverse = _extend_inverse(g, inverse, known)
        # f' - g'/g = (f'g - g')/g, and f'g - g' starts at x^(known - 1), above all of g'.
        defect = g.product_part(slope.truncate(length - 1), known - 1, length - 1)
        error = inverse.product_part(defect, 0, new).pointwise(weights.part(known - 1, length - 1))
        g = g.concatenate(g.product_part(error, 0, new))
    return g


def series_root(f: Vector, terms: int) -> Vector:
    """The square root, for f whose lowest term is a square and has an even degree."""
    if not len(f):
        return f
    if is_over_integers(f):
        return through_rationals(f, lambda g: series_root(g, terms), "the square root")
    ring, lowest = f.ring, int(f.support()[0])
    half = divide_by(ring, ring.one, 2, "the square root")
    if lowest % 2:
        raise ValueError(f"the series has no square root: its lowest term has odd degree {lowest}")
    f, terms = f.shift(-lowest), terms - lowest // 2
    first = square_root(ring, f[0])
    if first is None:
        name = "lowest coefficient" if lowest else "constant term"
        raise ValueError(f"found no square root of the {name} {_constant_text(f)} in {ring}")
    if terms <= 0:
        return f.part(0, 0)
    root, inverse = f.like([first]), f.like([ring.inverse(first)])
    if len(f) > 1:
        require_memory(8 * terms)
        for length in precisions(terms):
            known = len(root)
            inverse = _extend_inverse(root, inverse, known)
            defect = f.part(known, length) - root.product_part(root, known, length)
            root = root.concatenate(inverse.product_part(defect.scale(half), 0, length - known))
    return root.shift(lowest // 2)


def series_power(f: Vector, exponent: int, terms: int) -> Vector:
    """f^exponent. A negative exponent needs a constant term that is a unit."""
    if exponent == 0:
        return f.like([1])
    if exponent < 0:
        f, exponent = reciprocal(f, terms), -exponent
    f = f.truncate(terms).trimmed()
    if not len(f):
        return f
    lowest = int(f.support()[0])
    if lowest * exponent >= terms:
        return f.part(0, 0)
    f, terms = f.shift(-lowest), terms - lowest * exponent
    if (len(f) - 1) * exponent < terms:
        return power(f, exponent).shift(lowest * exponent)
    first = f.truncate(1)
    require_memory(terms * first.power_bytes(exponent))
    if (
        f.ring.is_field
        and f.ring.order
        and exponent.bit_length() > crossovers.SQUARING_EXPONENT_BITS
    ):
        unit = rational_power(f.scale(f.ring.inverse(f[0])), exponent, terms)
        return (unit * power(first, exponent)).shift(lowest * exponent)
    return _by_squaring(f, exponent, terms).shift(lowest * exponent)


def rational_power(f: Vector, exponent: Fraction | int, terms: int) -> Vector:
    """exp(exponent log f), for f(0) = 1."""
    _require_constant(f, 1, "a fractional power")
    if is_over_integers(f):
        return through_rationals(f, lambda g: rational_power(g, exponent, terms), "the power")
    ring, p = f.ring, f.ring.characteristic
    scale = divide_by(ring, ring.convert(exponent.numerator), exponent.denominator, "the power")
    if not (p and p < terms and is_prime(p)):
        return exponential(logarithm(f, terms).scale(scale).trimmed(), terms)
    # There is no logarithm, but f^(p^k) = 1 modulo x^(p^k), so exponents count modulo p^k.
    period = p
    while period < terms:
        period *= p
    whole = int(exponent.numerator * gmp.invert(exponent.denominator, period) % period)
    require_memory(8 * min(terms, (len(f) - 1) * whole))
    return _by_squaring(f.truncate(terms), whole, terms) if whole else f.like([1])


def _by_squaring(f: Vector, exponent: int, terms: int) -> Vector:
    return binary_power(f, exponent, functools.partial(multiply_low, terms=terms))


def _constant_text(f: Vector) -> str:
    return quoted(f.ring._format(f.part(0, 1)[0]))


def _require_constant(f: Vector, wanted: int, what: str) -> None:
    if f.part(0, 1)[0] != f.ring.convert(wanted):
        raise ValueError(f"{what} needs the constant term {wanted}, not {_constant_text(f)}")


def _extend_inverse(f: Vector, inverse: Vector, length: int) -> Vector:
    """One Newton step for 1/f, to at most twice the known length."""
    known = len(inverse)
    if known == length:
        return inverse
    error = f.product_part(inverse, known, length)
    return inverse.concatenate(-inverse.product_part(error, 0, length - known))


def _quotient(a: Vector, f: Vector, terms: int) -> Vector:
    """a/f, with the last Newton step on the quotient itself (Karp and Markstein)."""
    if f.integer_form() is not None and len(f) <= crossovers.LONG_DIVISION_TERMS:
        dividend = a.part(0, terms).reversed().shift(len(f) - 1).trimmed()
        return quotient(dividend, f.reversed()).part(0, terms).reversed()
    known = (terms + 1) // 2
    inverse = inverse_series(f, known)
    low = a.product_part(inverse, 0, known)
    defect = a.part(known, terms) - f.truncate(terms).product_part(low, known, terms)
    return low.concatenate(inverse.product_part(defect, 0, terms - known))


def _exponential_by_recurrence(slope: Vector, terms: int) -> Vector:
    """Term by term, in O(n deg f). In floats, Newton's step loses small terms to cancellation."""
    ring, factors = slope.ring, slope.elements()
    g = [ring.one]
    with ring._arithmetic():
        for k in range(1, terms):
            total = sum(map(operator.mul, factors, reversed(g)), ring.zero)
            g.append(ring.exact_divide(total, ring.convert(k)))
    return slope.like(g)


def _has_full_denominators(slope: Vector, terms: int) -> bool:
    """Whether the first terms need most of the denominator that the recurrence works over."""
    probe = crossovers.SERIES_RECURRENCE_TERMS
    if terms <= probe:
        return True
    full = factorial(probe - 1).bit_length() + (probe - 1) * (
        integers_of(slope)[1].bit_length() - 1
    )
    return bool(3 * integers_of(_rational_exponential(slope, probe))[1].bit_length() > full)


def _rational_exponential(slope: Vector, terms: int) -> Vector:
    """The same recurrence by halves, on numerators over (n - 1)! s^(n - 1) if f' is over s."""
    factors, scale = integers_of(slope.truncate(terms - 1))
    require_memory(8 * terms)
    require_memory(terms**2 * ((terms * scale).bit_length() / 8 + factors.power_bytes(1) - 8))
    first = times(factorial(terms - 1), integer_power(scale, terms - 1))
    divisors = itertools.chain([1], itertools.count(scale, scale))
    g = series_by_halves(
        factors.like([first]).part(0, terms),
        -factors.shift(1),
        lambda total: gmp.divexact(total, next(divisors)),
        scalars_of(factors),
    )
    numerators = split_content(g)[1]
    return RationalVector(slope.ring, numerators, numerators[0])
