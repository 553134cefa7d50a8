"""The content of a polynomial, and its normal form among its multiples by units."""

import functools

from exactpoly.algorithms.division import exact_quotient, quotient
from exactpoly.algorithms.division.integers import integer_content, split_content
from exactpoly.algorithms.scalars import integers_of
from exactpoly.errors import DivisionError, NotInvertibleError, RingError
from exactpoly.rings.numbers import fraction
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Vector


def require_exact(ring: Ring, what: str) -> None:
    """Raise `RingError` if the ring rounds."""
    if not ring.is_exact:
        raise RingError(f"{ring} rounds, and {what} needs exact coefficients such as those of QQ")


def require_gcds(ring: Ring, what: str) -> None:
    """Raise `RingError` unless common divisors make sense over this ring."""
    require_exact(ring, what)
    if not ring.is_domain:
        verb = "is not" if ring._holds_residues else "is not known to be"
        raise RingError(f"{ring} {verb} an integral domain, which {what} needs")


def has_element_gcds(ring: Ring) -> bool:
    """Whether the elements have a method `gcd`, as polynomials do."""
    return hasattr(ring.one, "gcd")


def monic(f: Vector) -> Vector:
    """The polynomial over its leading coefficient, which must be a unit. Zero stays zero."""
    if not len(f) or f[-1] == f.ring.one:
        return f
    try:
        unit = f.ring.inverse(f[-1])
    except NotInvertibleError as error:
        if error.factor is not None:
            raise
        message = (
            f"the leading coefficient has no inverse in {f.ring}; monic needs a unit or a field"
        )
        raise NotInvertibleError(message) from None
    if f.ring.is_exact:
        return f.scale(unit)
    lower = quotient(f, f.shift(1 - len(f))).part(0, len(f) - 1)
    return lower.concatenate(f.like([1]))


def content(f: Vector) -> Element:
    """The gcd of the coefficients, and zero for zero.

    Over QQ it is the positive number that leaves coprime integers. Over any other field it is the
    leading coefficient.
    """
    ring = f.ring
    require_gcds(ring, "a content")
    if (form := f.integer_form()) is not None:
        common = integer_content(form[0])
        return fraction(common, form[1]) if ring.is_field else common
    if not len(f):
        return ring.zero
    if ring.is_field:
        return f[-1]
    if not has_element_gcds(ring):
        raise RingError(f"the elements of {ring} have no method gcd")
    return functools.reduce(lambda a, b: a if a == ring.one else a.gcd(b), f, ring.zero)


def primitive_part(f: Vector) -> Vector:
    """The polynomial over its content. Zero stays zero."""
    if f.integer_form() is not None:
        return Vector.of(f.ring, split_content(integers_of(f)[0])[1])
    common = content(f)
    return exact_quotient(f, f.like([common])) if len(f) else f


def normalized(f: Vector) -> Vector:
    """The multiple by a unit that gcds are given as: monic where that is possible."""
    if not len(f) or f.ring.is_field:
        return monic(f)
    if f.integer_form() is not None:
        return -f if f[-1] < 0 else f
    if has_element_gcds(f.ring):
        return f.scale(f.ring.exact_divide(f[-1].gcd(f.ring.zero), f[-1]))
    try:
        return monic(f)
    except DivisionError:
        return f
