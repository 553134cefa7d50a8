"""Coarse steps of the algorithms, which a packed storage does in a few calls of the core.

`Vector.steps()` gives those of its own storage. The ones here are written on `Vector` alone.
"""

from __future__ import annotations

import functools
import operator
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from exactpoly import crossovers
from exactpoly.classical.division import series_quotient

if TYPE_CHECKING:
    from exactpoly.rings.vector import Vector

# From some vectors, `start` and `stop` to that part of the sum of their products with the factors.
# There may be fewer vectors than factors, but at least one.
Dot: TypeAlias = Callable[[Sequence["Vector"], int, int], "Vector"]

# From weights to their combinations, one after another, each as long as the table is wide. Each run
# of as many weights as there are vectors gives one, and the last run may be short.
Combiner: TypeAlias = Callable[["Vector"], "Vector"]


def cyclic_length(size: int) -> int:
    """The n of the x^n - 1 that `Steps.keep` works modulo. The core's is the same."""
    return max(16, 1 << (size - 1).bit_length())


def folded(f: Vector, length: int) -> Vector:
    """The remainder by x^length - 1, untrimmed."""
    if len(f) <= length:
        return f
    parts = (f.part(at, min(at + length, len(f))) for at in range(0, len(f), length))
    return functools.reduce(operator.add, parts)


class Divisions(NamedTuple):
    """Some steps of Euclid's algorithm."""

    entries: tuple[Vector, ...]  # of their matrix in row order, or else the last divisor alone
    leading: Vector  # the leading coefficient of each divisor
    drops: list[int]  # the degree of each quotient


class Steps:
    """For vectors over the ring of `like`."""

    __slots__ = ("like",)

    def __init__(self, like: Any) -> None:
        self.like = like

    def block_products(self, a: Vector, b: Vector, count: int, start: int, stop: int) -> Vector:
        """Terms `start` to `stop` - 1 of the products of matching blocks, which all have them.

        Each operand is `count` blocks of one size.
        """
        pairs = zip(_blocks(a, count), _blocks(b, count), strict=True)
        first, *rest = (f.product_part(g, start, stop) for f, g in pairs)
        return first.concatenate(*rest)

    def keep(self, factors: Sequence[Vector], size: int, cyclic: bool) -> Dot | None:
        """Transform factors once for many products, or return None if there is nothing to gain.

        Either no product has more than `size` terms, or they are all taken modulo x^n - 1 for
        n = cyclic_length(size).
        """
        return None

    def combiner(self, vectors: Sequence[Vector], width: int) -> Combiner:
        """Prepare vectors of at most `width` terms for many linear combinations."""
        nothing: Vector = self.like.part(0, 0)
        zeros, depth = nothing.part(0, width), len(vectors)

        def combination(run: list[Any]) -> Vector:
            pairs = zip(vectors, run, strict=False)
            return sum((v.scale(c) for v, c in pairs if c != nothing.ring.zero), zeros)

        def combine(weights: Vector) -> Vector:
            elements = weights.elements()
            runs = (elements[at : at + depth] for at in range(0, len(elements), depth))
            return nothing.concatenate(*map(combination, runs))

        return combine

    @property
    def euclid_budget(self) -> int:
        """The largest budget for which `euclid` beats halving it."""
        return crossovers.EUCLID_ELEMENT_BUDGET

    def euclid(self, a: Vector, b: Vector, budget: int, with_matrix: bool) -> Divisions:
        """Divide for as long as the quotients' degrees sum to at most `budget`: O(n budget).

        The operands are trimmed and over a field, and a is not the shorter. Each remainder is
        stacked on top of its two cofactors in one vector, so that one product updates all three.
        """
        place = budget + 1 if with_matrix else 0
        if with_matrix:
            one = a.like([1])
            a = one.part(0, 2 * place).concatenate(a)
            b = one.part(-place, place).concatenate(b)
        leading, drops = [], []
        while len(b) > 2 * place and (drop := len(a) - len(b)) <= budget:
            budget -= drop
            rest, coefficient = self._stacked_remainder(a, b, max(2 * place, len(b) - 1 - drop))
            leading.append(coefficient)
            drops.append(drop)
            a, b = b, rest
        cofactors = (row.part(at, at + place).trimmed() for row in (a, b) for at in (0, place))
        return Divisions(tuple(cofactors) if with_matrix else (a,), a.like(leading), drops)

    def _stacked_remainder(self, a: Vector, b: Vector, lowest: int) -> tuple[Vector, Any]:
        """The next row, and b's leading coefficient. The quotient needs b from `lowest` on."""
        top, divisor = a.shift(1 - len(b)).elements()[::-1], b.shift(-lowest).elements()[::-1]
        unit = a.ring.inverse(divisor[0])
        quotient = series_quotient(top, divisor, lambda c: c * unit, a.ring.zero)
        return (a - a.like(quotient[::-1]) * b).trimmed(), divisor[0]


def _blocks(f: Vector, count: int) -> Iterator[Vector]:
    size = len(f) // count
    return (f.part(i * size, (i + 1) * size) for i in range(count))
