"""Functions of a whole sequence: the product of its terms, and its shortest recurrence."""

from collections.abc import Iterable
from typing import Any

from exactpoly.algorithms import trees
from exactpoly.algorithms.recurrences import minimal_polynomial
from exactpoly.errors import RingError
from exactpoly.formats.sources import read_sequence
from exactpoly.poly import Poly
from exactpoly.poly.base import check_ring_argument
from exactpoly.rings.integers import ZZ
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector


def product(factors: Iterable[Any]) -> Poly:
    """The product of polynomials and constants, in O(M(n) log k) for k factors of total degree n.

    They mix as they do under `*`. The product of none is 1.

    >>> x = Poly.gen()
    >>> print(product(x - k for k in range(3)), product([]), sep="; ")
    x^3 - 3*x^2 + 2*x; 1
    """
    if isinstance(factors, Poly):
        raise TypeError("expected a sequence of polynomials, not a single Poly")
    factors = list(factors)
    # The longest factor so far, in the ring and the variable where they all meet.
    widest = next((factor for factor in factors if isinstance(factor, Poly)), Poly([1]))
    for factor in factors:
        a, b, var = widest._operands(factor)
        if a is not widest._vector or len(b) > len(a):
            widest = Poly._of(max(a, b, key=len), var)
    vectors = [widest._operands(factor)[1] for factor in factors]
    return widest._wrap(trees.product(vectors)) if vectors else widest


def berlekamp_massey(sequence: Any, ring: Ring | None = None, *, var: str | None = None) -> Poly:
    """The characteristic polynomial of the shortest linear recurrence that gives the sequence.

    It is the monic f of least degree L with f[0] s[k] + ... + f[L] s[k + L] = 0 for every k, and is
    the only one if there are at least 2L terms. The ring must be an exact field, and integers with
    no ring count as `QQ`. Over a finite field it costs O(M(n) log n).

    >>> print(berlekamp_massey([1, 1, 2, 3, 5, 8]), berlekamp_massey([5, 0, 0, 0]), sep="; ")
    x^2 - x - 1; x
    """
    terms = read_sequence(
        sequence, None if ring is None else check_ring_argument(ring), "the terms"
    )
    if ring is None and terms.ring is ZZ:
        terms = Vector.of(QQ, terms)
    if not (terms.ring.is_field and terms.ring.is_exact):
        raise RingError(f"berlekamp_massey needs an exact field, not {terms.ring}")
    return Poly([], terms.ring, var=var)._wrap(minimal_polynomial(terms))
