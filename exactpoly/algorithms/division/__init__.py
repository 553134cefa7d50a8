"""Quotients and remainders: the rule for when they exist, and the method for each kind of ring.

Operands and results are trimmed.
"""

from exactpoly import crossovers
from exactpoly.algorithms.division import integers
from exactpoly.algorithms.division.finite import divider_for
from exactpoly.algorithms.division.recursive import divide_by_halves, quotient_by_halves
from exactpoly.algorithms.scalars import element_power, scalars_of
from exactpoly.classical.division import pseudo_division
from exactpoly.errors import DivisionError, NotInvertibleError
from exactpoly.rings.vector import Element, Vector


def _require_non_zero(g: Vector) -> None:
    if not len(g):
        raise ZeroDivisionError("polynomial division by zero")


def leading_inverse(g: Vector) -> Element:
    """The inverse of a divisor's leading coefficient, or the reason that g cannot divide."""
    _require_non_zero(g)
    if (leading := g[-1]) == g.ring.one:
        return leading
    try:
        return g.ring.inverse(leading)
    except NotInvertibleError as error:
        if error.factor is not None:
            raise
        wider = "change_ring(QQ)" if g.integer_form() is not None else "a field"
        raise DivisionError(
            f"{g.ring} is not a field and the divisor is not monic; use {wider} or pseudo_divmod"
        ) from None


def divide(f: Vector, g: Vector) -> tuple[Vector, Vector]:
    """The quotient and remainder, for a divisor whose leading coefficient is a unit."""
    unit = leading_inverse(g)
    terms = len(f) - len(g) + 1
    if terms <= 0:
        return f.part(0, 0), f
    if len(g) == 1 and f.ring.is_exact:
        return f.scale(unit), f.part(0, 0)
    if f.ring.order is not None:
        return divider_for(g, terms).divide(f)
    if f.integer_form() is None:
        return divide_by_halves(f, g, scalars_of(g).divider(g[-1]))
    if f.ring.is_field:
        return integers.divide_rationals(f, g, with_remainder=True)
    return integers.divide_integers(f, g)


def quotient(f: Vector, g: Vector) -> Vector:
    """The quotient of `divide`, for less."""
    terms = len(f) - len(g) + 1
    if terms <= 0 or len(g) <= 1:
        return divide(f, g)[0]
    leading_inverse(g)
    # Only as many of the divisor's terms matter as the quotient has.
    unused = max(len(g) - terms, 0)
    f, g = f.shift(-unused), g.shift(-unused)
    if f.ring.order is not None:
        return divider_for(g, terms).quotient(f)
    if f.integer_form() is None:
        return quotient_by_halves(f, g, scalars_of(g).divider(g[-1]))
    if f.ring.is_field:
        return integers.divide_rationals(f, g, with_remainder=False)[0]
    return integers.integer_quotient(f, g)


def remainder(f: Vector, g: Vector) -> Vector:
    """The remainder of `divide`."""
    if len(g) == 2 and f.ring.is_exact:
        # The remainder is a value, and the quotient can be far larger.
        root = (-g.truncate(1)).scale(leading_inverse(g))[0]
        return f.like([f.evaluate(root)]).trimmed()
    if f.integer_form() is not None and len(g) > 1 and len(f) > _longest_divided(g):
        leading_inverse(g)
        small = integers.small_remainder(f, g)
        return _remainder_by_halves(f, g) if small is None else small
    return divide(f, g)[1]


def _longest_divided(g: Vector) -> int:
    return crossovers.LONG_DIVIDEND_FACTOR * len(g)


def _remainder_by_halves(f: Vector, g: Vector) -> Vector:
    """From those of f's halves and of x^k, with no quotient: that would be quadratic in size."""
    shortest = _longest_divided(g)
    powers = [divide(f.like([1]).shift(shortest), g)[1]]
    while shortest << len(powers) < len(f):
        powers.append(divide(powers[-1] * powers[-1], g)[1])

    def reduced(part: Vector) -> Vector:
        if len(part) > shortest:
            level = ((len(part) - 1) // shortest).bit_length() - 1
            low, high = part.truncate(shortest << level), part.shift(-shortest << level)
            part = (reduced(low.trimmed()) + reduced(high) * powers[level]).trimmed()
        return divide(part, g)[1]

    return reduced(f)


def pseudo_divide(f: Vector, g: Vector) -> tuple[Vector, Vector]:
    """The quotient and remainder of lc(g)^(deg f - deg g + 1) f by g, over any ring."""
    _require_non_zero(g)
    ring, terms = f.ring, len(f) - len(g) + 1
    if terms <= 0:
        return f.part(0, 0), f
    if f.integer_form() is not None:
        if not ring.is_field:
            return integers.divide_integers(f.scale(integers.pseudo_scale(f, g)), g)
        return divide(f.scale(element_power(ring, g[-1], terms)), g)
    if ring.is_exact and _has_unit_leading(g):
        return divide(f.scale(element_power(ring, g[-1], terms)), g)
    with ring._arithmetic():
        q, r = pseudo_division(f.elements(), g.elements(), ring.one)
    return f.like(q).trimmed(), f.like(r).trimmed()


def _has_unit_leading(g: Vector) -> bool:
    try:
        g.ring.inverse(g[-1])
    except NotInvertibleError:
        return False
    return True


def exact_quotient(f: Vector, g: Vector) -> Vector:
    """The q with q g = f, else `DivisionError`."""
    _require_non_zero(g)
    ring = f.ring
    if not len(f):
        return f
    if f.integer_form() is not None:
        if len(f) < len(g):
            raise DivisionError(integers.NOT_EXACT)
        if not ring.is_field:
            return integers.exact_integer_quotient(f, g)
        if len(g) > 1:
            return integers.exact_rational_quotient(f, g)
    if ring.order is not None or _has_unit_leading(g) or not ring.is_domain:
        q, rest = divide(f, g)
    elif len(f) < len(g):
        q, rest = f, f
    else:
        leading = g[-1]
        q, rest = divide_by_halves(f, g, lambda c: ring.exact_divide(c, leading))
    if len(rest):
        hint = "" if ring.is_exact else f"; {ring} rounds, so use //"
        raise DivisionError(integers.NOT_EXACT + hint)
    return q
