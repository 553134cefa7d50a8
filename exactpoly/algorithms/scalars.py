"""Coefficients in the forms that are quickest for the core, and for loops in Python."""

from collections.abc import Callable
from typing import Any, NamedTuple

import gmpy2

from exactpoly.classical.powers import binary_power
from exactpoly.kernels import core
from exactpoly.kernels.packed import Words
from exactpoly.rings.integer_vector import IntegerVector
from exactpoly.rings.residue_vector import WordResidues
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Vector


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
        modulus = gmpy2.mpz(ring.characteristic)

        def residue_divider(unit: Element) -> Callable[[Any], Any]:
            inverse = gmpy2.mpz(int(ring.inverse(unit)))
            return lambda c: c * inverse % modulus

        return Scalars(as_mpz, gmpy2.mpz(0), residue_divider)

    if f.integer_form() is not None and ring.is_field:
        return Scalars(_as_mpq, gmpy2.mpq(0), lambda unit: (1 / gmpy2.mpq(unit)).__mul__)

    def divider(unit: Element) -> Callable[[Any], Any]:
        if not ring.is_exact:
            return lambda c: ring.exact_divide(c, unit)
        inverse = ring.inverse(unit)
        return (lambda c: c) if inverse == ring.one else lambda c: c * inverse

    if f.integer_form() is not None:
        return Scalars(as_mpz, gmpy2.mpz(0), divider)
    return Scalars(lambda vector: vector.elements(), ring.zero, divider)


def as_mpz(f: Vector) -> list[Any]:
    """Integers or residues as gmpy2's integers."""
    return list(map(gmpy2.mpz, f.tolist()))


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


def element_power(ring: Ring, x: Element, exponent: int) -> Element:
    """The power of one element, which need have no operator but `*`."""
    return binary_power(x, exponent) if exponent else ring.one
