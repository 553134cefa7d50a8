"""Coefficients in the forms that are quickest for the core, and for loops in Python."""

from collections.abc import Callable
from typing import Any, NamedTuple

import gmpy2

from exactpoly.algorithms.big_numbers import QUICK_BITS, residue, times, to_mpz
from exactpoly.algorithms.powers import power
from exactpoly.classical.powers import binary_power
from exactpoly.kernels import core, gmp
from exactpoly.kernels.packed import Words
from exactpoly.rings.integer_vector import IntegerVector
from exactpoly.rings.residue_vector import WordResidues
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Vector

_LONG_BITS = 2**9  # from here, the way through `int` is the slower
_MOST_BIT_PRODUCTS = 2**34  # in one operator: a few milliseconds
_MOST_HELD_BITS = 2**26  # at once, if every term were as wide as the widest


def is_residues(f: Vector) -> bool:
    """Whether f is over the integers modulo some number."""
    return f.word_form() is not None or f.lifted_form() is not None


def words_of(f: Vector) -> Words:
    """The words of a vector that is known to have them."""
    form = f.word_form()
    assert form is not None
    return form.words


def transform_weight(f: WordResidues) -> int:
    """The cost of a transform over this ring, where one modulo a narrow prime costs 1."""
    return core.transform_weight(f.kernel)


class Scalars(NamedTuple):
    """Stand-ins for a ring's elements, which `Vector.like` takes back.

    Integers and residues of several words become gmpy2's, and residues are reduced only when they
    are divided.
    """

    unpack: Callable[[Vector], list[Any]]
    zero: Any
    divider: Callable[[Element], Callable[[Any], Any]]  # from an element to division by it


def scalars_of(f: Vector) -> Scalars:
    """The stand-ins for the elements of f's ring. Only a unit may be given to `divider`."""
    ring = f.ring
    if f.lifted_form() is not None:
        modulus = to_mpz(ring.characteristic)

        def residue_divider(unit: Element) -> Callable[[Any], Any]:
            inverse = to_mpz(int(ring.inverse(unit)))
            if modulus.bit_length() < QUICK_BITS:
                return lambda c: c * inverse % modulus
            return lambda c: residue(times(c, inverse), modulus)

        return Scalars(as_mpz, gmpy2.mpz(0), residue_divider)

    if f.integer_form() is not None and ring.is_field:
        return Scalars(_as_mpq, gmpy2.mpq(0), _rational_divider)

    def divider(unit: Element) -> Callable[[Any], Any]:
        if not ring.is_exact:
            return lambda c: ring.exact_divide(c, unit)
        inverse = ring.inverse(unit)
        return (lambda c: c) if inverse == ring.one else lambda c: c * inverse

    if f.integer_form() is not None:
        return Scalars(as_mpz, gmpy2.mpz(0), divider)
    return Scalars(lambda vector: vector.elements(), ring.zero, divider)


def _rational_divider(unit: Element) -> Callable[[Any], Any]:
    gmp.require_working_room(unit.numerator.bit_length() + unit.denominator.bit_length())
    divider: Callable[[Any], Any] = (1 / gmpy2.mpq(unit)).__mul__
    return divider


def suits_scalars(a: Vector, b: Vector, terms: int) -> bool:
    """Whether that many terms of a / b stay small enough for the stand-ins' own operators.

    Those cannot be interrupted, and abort without memory, so this also makes sure of that.
    """
    if a.lifted_form() is not None:
        bits = factor_bits = 2 * (a.ring.order or 0).bit_length()
    elif a.integer_form() is not None:
        factor_bits = height_bits(b)
        bits = height_bits(a) + terms * factor_bits
        if a.ring.is_field:
            factor_bits = 16 * bits  # each sum of fractions takes a gcd
    else:
        return True
    room = 2 * (terms + len(b) + 12) * bits
    if bits * (64 + factor_bits) > _MOST_BIT_PRODUCTS or room > _MOST_HELD_BITS:
        return False
    gmp.require_gmp_room(room)
    return True


def as_mpz(f: Vector) -> list[Any]:
    """Integers or residues as gmpy2's integers."""
    if (packed := f.packed_form()) is not None and packed.bits > _LONG_BITS:
        return packed.to_mpz()
    values = f.tolist()
    gmp.require_gmp_room(2 * sum(map(int.bit_length, values)))
    return list(map(gmpy2.mpz, values))


def _as_mpq(f: Vector) -> list[Any]:
    numerators, denominator = integers_of(f)
    denominator = gmpy2.mpz(denominator)
    return [gmpy2.mpq(numerator, denominator) for numerator in numerators]


def integers_of(f: Vector) -> tuple[IntegerVector, int]:
    """The numerators and denominator of a vector that is known to be over ZZ or QQ."""
    form = f.integer_form()
    assert form is not None
    return form


def bits_of(f: Vector) -> int:
    """The width of the widest numerator, for a vector over ZZ or QQ."""
    return integers_of(f)[0].bits


def height_bits(f: Vector) -> int:
    """The same, or the width of the denominator if that is more."""
    numerators, denominator = integers_of(f)
    return max(numerators.bits, denominator.bit_length())


def element_power(ring: Ring, x: Element, exponent: int) -> Element:
    """The power of one element, which need have no operator but `*`."""
    if ring.order is not None:
        return binary_power(x, exponent) if exponent else ring.one
    return power(Vector.of(ring, [x]).trimmed(), exponent).part(0, 1)[0]
