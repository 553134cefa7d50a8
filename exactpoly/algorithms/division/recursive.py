"""Division by halves, in O(M(n) log n), for rings whose elements can grow or round.

It finds the same terms as long division, and nothing else. Newton's method would need the
divisor's inverse series, whose coefficients can be huge when the quotient's are small.
"""

from collections.abc import Callable
from typing import Any

from exactpoly import crossovers
from exactpoly.algorithms.scalars import Scalars, scalars_of, suits_scalars
from exactpoly.classical.division import long_division, series_quotient, synthetic_division
from exactpoly.rings.vector import Vector

_LONGEST_RUN = 4096  # of quotient terms that are held as Python objects

OverLeading = Callable[[Any], Any]


def divide_by_halves(f: Vector, g: Vector, over_leading: OverLeading) -> tuple[Vector, Vector]:
    """The quotient and remainder. `over_leading` divides one of `scalars_of` by g's last term."""
    terms = len(f) - len(g) + 1
    if terms * len(g) > crossovers.LONG_DIVISION_PRODUCTS or not suits_scalars(f, g, terms):
        quotient = quotient_by_halves(f, g, over_leading)
        return quotient, remainder_from(f, g, quotient)
    unpack = scalars_of(f).unpack
    with f.ring._arithmetic():
        if len(g) == 2 and g[1] == f.ring.one:
            q, value = synthetic_division(unpack(f), unpack(-g)[0])
            r = [value]
        else:
            q, r = long_division(unpack(f), unpack(g), over_leading)
    return f.like(q).trimmed(), f.like(r).trimmed()


def remainder_from(f: Vector, g: Vector, quotient: Vector) -> Vector:
    """The remainder, given the quotient. The terms that cancel are never computed."""
    degree = len(g) - 1
    return (f.truncate(degree) - quotient.product_part(g, 0, degree)).trimmed()


def quotient_by_halves(f: Vector, g: Vector, over_leading: OverLeading) -> Vector:
    """The quotient alone, for an f that is not the shorter."""
    top = f.shift(1 - len(g)).reversed()
    divisor = g.shift(min(0, len(top) - len(g))).reversed()
    with f.ring._arithmetic():
        return series_by_halves(top, divisor, over_leading, scalars_of(f)).reversed().trimmed()


def series_by_halves(a: Vector, b: Vector, over_constant: OverLeading, scalars: Scalars) -> Vector:
    """The first len(a) terms of a/b: the first half, and then that of what is left.

    `over_constant` finishes each term in turn, by dividing it by b[0].
    """
    terms = len(a)
    b = b.truncate(terms)
    is_short = len(b) <= crossovers.LONG_DIVISION_TERMS and terms <= _LONGEST_RUN
    if is_short and suits_scalars(a, b, terms):
        unpack = scalars.unpack
        return a.like(series_quotient(unpack(a), unpack(b), over_constant, scalars.zero))
    if terms == 1:
        if a.ring.is_field:
            return a.scale(a.ring.inverse(b[0]))
        return a.like(list(map(over_constant, scalars.unpack(a))))
    half = terms // 2
    first = series_by_halves(a.truncate(half), b, over_constant, scalars)
    reach = min(half, len(b) - 1)
    carried = first.shift(reach - half).product_part(
        b, reach, reach + min(terms - half, len(b) - 1)
    )
    return first.concatenate(series_by_halves(a.shift(-half) - carried, b, over_constant, scalars))
