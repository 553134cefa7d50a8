"""The inverse of one polynomial modulo another."""

from typing import Any, cast

from exactpoly.algorithms.big_numbers import times
from exactpoly.algorithms.division import remainder
from exactpoly.algorithms.gcd import euclid_cofactors, xgcd
from exactpoly.algorithms.gcd.contents import require_exact
from exactpoly.algorithms.gcd.subresultants import characteristic_polynomial
from exactpoly.algorithms.scalars import integers_of, is_residues
from exactpoly.errors import DivisionError, NotInvertibleError
from exactpoly.kernels import gmp
from exactpoly.rings.modular import Zmod
from exactpoly.rings.rationals import QQ
from exactpoly.rings.vector import Vector

_NO_INVERSE = "the polynomial has no inverse modulo the other"


def inverse_modulo(f: Vector, m: Vector) -> Vector:
    """The inverse of a reduced f, else `NotInvertibleError`.

    The error's factor is a vector that properly divides m, or a proper factor of the ring's own
    modulus, or None.
    """
    ring = f.ring
    require_exact(ring, "an inverse")
    if len(m) == 1:
        return f
    if not len(f):
        raise NotInvertibleError(_NO_INVERSE)
    if ring.is_field:
        common, _, inverse = xgcd(m, f)
    elif f.integer_form() is not None:
        return _integer_inverse(f, m)
    else:
        try:
            common, _, inverse = euclid_cofactors(m, f)
        except DivisionError as error:
            factor = getattr(error, "factor", None)
            if not is_residues(f):
                return _inverse_by_characteristic_polynomial(f, m)
            return _composite_inverse(f, m, factor)
    if len(common) > 1:
        raise NotInvertibleError(_NO_INVERSE, common)
    return inverse


def _integer_inverse(f: Vector, m: Vector) -> Vector:
    """It is unique over QQ, so it is that one or none."""
    try:
        inverse, denominator = integers_of(inverse_modulo(Vector.of(QQ, f), Vector.of(QQ, m)))
    except NotInvertibleError as error:
        factor = integers_of(cast(Vector, error.factor))[0]
        raise NotInvertibleError(_NO_INVERSE, factor) from None
    if denominator != 1:
        raise NotInvertibleError(_NO_INVERSE)
    return inverse


def _composite_inverse(f: Vector, m: Vector, factor: object) -> Vector:
    """Modulo a number of which `factor` is a proper factor: from inverses modulo its parts.

    If u and v are inverses modulo the factor and modulo the part prime to it, then every prime of
    the modulus divides (1 - u f)(1 - v f). Newton's iteration squares that error until it is zero.
    """
    assert isinstance(factor, int)
    rest: Any = f.ring.characteristic
    shared = factor
    while (shared := gmp.gcd(rest, times(shared, shared))) != 1:
        rest = gmp.divexact(rest, shared)
    one = f.like([1])
    inverse, error = f.part(0, 0), one
    for part in [factor] if rest == 1 else [factor, int(rest)]:
        ring = Zmod(part)
        try:
            partial = inverse_modulo(Vector.of(ring, f).trimmed(), Vector.of(ring, m))
        except NotInvertibleError:
            raise NotInvertibleError(_NO_INVERSE, part) from None
        inverse = remainder((inverse + Vector.of(f.ring, partial) * error).trimmed(), m)
        error = remainder((one - inverse * f).trimmed(), m)
    while len(error):
        inverse = remainder((inverse + inverse * error).trimmed(), m)
        error = remainder((error * error).trimmed(), m)
    return inverse


def _inverse_by_characteristic_polynomial(f: Vector, m: Vector) -> Vector:
    """Over any ring, in O(n^4). If c(f) = 0 and c(0) is a unit, 1/f is (c(0) - c(f)) / (c(0) f)."""
    degree, rows = len(m) - 1, [f]
    while len(rows) < degree:
        rows.append(remainder(rows[-1].shift(1), m))
    matrix = [row.part(0, degree).elements() for row in rows]
    *higher, constant = characteristic_polynomial(f.ring, matrix)
    try:
        unit = f.ring.inverse(f.ring.zero - constant)
    except (NotInvertibleError, ZeroDivisionError):
        raise NotInvertibleError(_NO_INVERSE) from None
    value = f.part(0, 0)
    for coefficient in higher:
        value = remainder((value * f + f.like([coefficient])).trimmed(), m)
    return value.scale(unit)
