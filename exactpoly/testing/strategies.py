"""Hypothesis strategies. Hypothesis is imported when one is first made."""

from __future__ import annotations

from random import Random
from types import ModuleType
from typing import TYPE_CHECKING

from exactpoly.poly import Poly
from exactpoly.poly.base import check_ring_argument
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


def _strategies() -> ModuleType:
    try:
        from hypothesis import strategies
    except ModuleNotFoundError as error:
        raise ImportError("strategies need Hypothesis: python -m pip install hypothesis") from error
    return strategies


def elements(ring: Ring) -> SearchStrategy[Element]:
    """A strategy for a ring's elements: small integers, and whatever `ring.random` gives.

    It needs Hypothesis. An example costs one call of the ring, and shrinks towards zero.

    >>> from hypothesis import find
    >>> find(elements(GF(7)), lambda x: x != 0)
    GF(7)(1)
    """
    check_ring_argument(ring)
    st = _strategies()
    seeded = st.integers(0, 2**64).map(lambda seed: ring.random(Random(seed)))
    strategy: SearchStrategy[Element] = st.integers(-3, 3).map(ring) | seeded
    return strategy


def polys(ring: Ring, *, min_degree: int = -1, max_degree: int = 12) -> SearchStrategy[Poly]:
    """A strategy for polynomials over a ring. The zero polynomial has degree -1.

    It needs Hypothesis. An example costs a draw from `elements` for each coefficient.

    >>> from hypothesis import find
    >>> find(polys(ZZ, min_degree=2), lambda f: True)
    Poly('x^2', ZZ)
    """
    if not -1 <= min_degree <= max_degree:
        raise ValueError("the degrees must have -1 <= min_degree <= max_degree")

    def build(coefficients: list[Element]) -> Poly:
        f = Poly(coefficients, ring)
        return f if f.degree() >= min_degree else Poly([*coefficients[:-1], ring.one], ring)

    lists = _strategies().lists(elements(ring), min_size=min_degree + 1, max_size=max_degree + 1)
    strategy: SearchStrategy[Poly] = lists.map(build)
    return strategy
