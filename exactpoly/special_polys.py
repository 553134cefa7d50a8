"""Irreducible, primitive and cyclotomic polynomials."""

import operator
from typing import SupportsIndex

from exactpoly.algorithms.factoring import cyclotomic as cyclotomics
from exactpoly.algorithms.factoring.dispatch import is_finite_field
from exactpoly.algorithms.factoring.search import first_irreducible, first_primitive
from exactpoly.errors import RingError
from exactpoly.poly import Poly
from exactpoly.poly.base import check_ring_argument
from exactpoly.progress import Progress
from exactpoly.rings.numbers import quoted
from exactpoly.rings.ring import Ring


def _positive(value: SupportsIndex, name: str) -> int:
    number = operator.index(value)
    if number < 1:
        raise ValueError(f"{name} must be at least 1, not {quoted(number)}")
    return int(number)


def _finite_field(ring: Ring) -> Ring:
    if not is_finite_field(check_ring_argument(ring)):
        raise RingError(f"expected a finite field, not {ring}")
    return ring


def irreducible_poly(field: Ring, degree: SupportsIndex, *, progress: bool = False) -> Poly:
    """A monic irreducible polynomial over a finite field, the same in every run.

    Over GF(p) it is the least, comparing coefficients from the highest power down. Over GF(p^k) it
    is the first in a fixed pseudo-random sequence. It costs about `degree` tests of candidates,
    most of which end after a few products.

    Args:
        field: A finite field.
        degree: At least 1.
        progress: Whether to show a bar on standard error, once two seconds have passed.

    >>> print(irreducible_poly(GF(2), 8))
    x^8 + x^4 + x^3 + x + 1
    """
    with Progress(progress) as bar:
        return Poly._of(
            first_irreducible(_finite_field(field), _positive(degree, "the degree"), bar)
        )


def primitive_poly(field: Ring, degree: SupportsIndex, *, progress: bool = False) -> Poly:
    """A monic polynomial modulo which x generates every non-zero residue, the same in every run.

    The arguments and the choice are as for `irreducible_poly`. The further cost is that of
    factoring q^degree - 1, which can take very long once that has several hundred bits.

    >>> print(primitive_poly(GF(2), 8))
    x^8 + x^4 + x^3 + x^2 + 1
    """
    with Progress(progress) as bar:
        return Poly._of(first_primitive(_finite_field(field), _positive(degree, "the degree"), bar))


def cyclotomic(n: SupportsIndex) -> Poly:
    """The polynomial over `ZZ` whose roots are the primitive n-th roots of unity, for n >= 1.

    It costs 2^k passes over the coefficients, if n has k prime divisors.

    >>> print(cyclotomic(12))
    x^4 - x^2 + 1
    >>> min(cyclotomic(105))
    -2
    """
    return Poly._of(cyclotomics.cyclotomic(_positive(n, "the order")))
