"""Resultants and discriminants over any exact ring."""

from exactpoly import crossovers
from exactpoly.algorithms.big_numbers import times
from exactpoly.algorithms.calculus import derivative
from exactpoly.algorithms.division import remainder
from exactpoly.algorithms.division.integers import split_content
from exactpoly.algorithms.gcd.contents import require_exact
from exactpoly.algorithms.gcd.half_gcd import last_remainder
from exactpoly.algorithms.gcd.integers import integer_resultant
from exactpoly.algorithms.gcd.steps import ResultantTally
from exactpoly.algorithms.gcd.subresultants import determinant, subresultant_chain, sylvester_matrix
from exactpoly.algorithms.powers import power
from exactpoly.algorithms.scalars import element_power, integers_of, is_residues
from exactpoly.errors import DivisionError, NotInvertibleError
from exactpoly.kernels.big_integers import integer_power
from exactpoly.rings.integers import ZZ
from exactpoly.rings.numbers import fraction
from exactpoly.rings.rationals import QQ
from exactpoly.rings.vector import Element, Vector


def resultant(f: Vector, g: Vector) -> Element:
    """The determinant of the Sylvester matrix, and zero if either operand is zero."""
    ring = f.ring
    require_exact(ring, "a resultant")
    if not len(f) or not len(g):
        return ring.zero
    if len(f) < len(g):
        swapped = resultant(g, f)
        return ring.zero - swapped if len(f) % 2 == 0 and len(g) % 2 == 0 else swapped
    if len(g) == 1:
        return element_power(ring, g[0], len(f) - 1)
    if f.integer_form() is not None:
        is_lopsided = len(f) > crossovers.LONG_DIVIDEND_FACTOR * len(g)
        if is_lopsided and len(g) <= crossovers.SHORT_RESULTANT_TERMS:
            return ring(_after_one_division(Vector.of(QQ, f), Vector.of(QQ, g)))
        return ring(_rational_resultant(f, g))
    if ring.order is not None and ring.is_field:
        tally = ResultantTally(ring, len(f) - 1)
        last_remainder(f, g, tally)
        return tally.result()
    if is_residues(f):
        return _composite_resultant(f, g)
    if ring.is_domain:
        try:
            return subresultant_chain(f, g)[1]
        except DivisionError:
            pass  # the ring has no exact_divide
    return determinant(ring, sylvester_matrix(f, g))


def _after_one_division(f: Vector, g: Vector) -> Element:
    rest = remainder(f, g)
    value = power(g.shift(1 - len(g)), len(f) - len(rest)).scale(resultant(g, rest))[0]
    return -value if len(f) % 2 == 0 and len(g) % 2 == 0 else value


def _rational_resultant(f: Vector, g: Vector) -> Element:
    """Contents and denominators are taken out, as each multiplies whole rows of the matrix."""
    top, bottom, parts = 1, 1, []
    for one, other in ((f, g), (g, f)):
        numerators, denominator = integers_of(one)
        content, primitive = split_content(numerators)
        top = times(top, integer_power(content, len(other) - 1))
        bottom = times(bottom, integer_power(denominator, len(other) - 1))
        parts.append(primitive)
    return fraction(int(times(top, integer_resultant(*parts))), int(bottom))


def _composite_resultant(f: Vector, g: Vector) -> Element:
    """Euclid's algorithm is right for as long as it runs. Failing that, work over ZZ."""
    tally = ResultantTally(f.ring, len(f) - 1)
    a, b = f, g
    try:
        while len(b):
            tally.record(len(a) - len(b), b[-1])
            a, b = b, remainder(a, b) if len(b) > 1 else b.part(0, 0)
    except NotInvertibleError:
        return f.ring(resultant(Vector.of(ZZ, f), Vector.of(ZZ, g)))
    return tally.result()


def discriminant(f: Vector) -> Element:
    """(-1)^(n(n-1)/2) res(f, f') / lc(f), with f' taken at degree n - 1. Zero for a constant."""
    ring, degree = f.ring, len(f) - 1
    require_exact(ring, "a discriminant")
    if degree <= 1:
        return ring.one if degree == 1 else ring.zero
    value = _reduced_resultant(f, derivative(f).part(0, degree))
    return ring.zero - value if degree % 4 >= 2 else value


def _reduced_resultant(f: Vector, slope: Vector) -> Element:
    """res(f, slope) / lc(f), where the slope may end in zeros.

    The quotient is a polynomial in the coefficients. Dividing finds it unless lc(f) divides zero.
    """
    ring, leading, trimmed = f.ring, f[-1], slope.trimmed()
    # Each term that the slope lacks leaves lc(f) alone in a column.
    lacking = element_power(ring, leading, len(slope) - len(trimmed))
    try:
        if ring.is_field:
            return f.like([resultant(f, trimmed)]).scale(lacking).scale(ring.inverse(leading))[0]
        if ring.is_domain:
            return ring.exact_divide(resultant(f, trimmed) * lacking, leading)
        return ring.inverse(leading) * lacking * resultant(f, trimmed)
    except DivisionError:
        pass
    if is_residues(f):
        integers = Vector.of(ZZ, f)
        return ring(_reduced_resultant(integers, derivative(integers)))
    # The first column is lc(f) times this one.
    matrix = sylvester_matrix(f, slope)
    matrix[0][0], matrix[len(slope) - 1][0] = ring.one, ring(len(slope))
    return determinant(ring, matrix)
