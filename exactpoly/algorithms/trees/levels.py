"""The product tree of x - a over some points, a whole level at a time.

A level is one vector with a term for each point. It is cut into blocks of `width` terms, of which
the last may be shorter. Each block is the product over its points, without its leading one.
"""

from __future__ import annotations

import collections
import functools
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from exactpoly import crossovers
from exactpoly.algorithms.calculus import derivative
from exactpoly.algorithms.newton import inverse_series
from exactpoly.algorithms.pointwise import inverses, running_products
from exactpoly.algorithms.scalars import words_of
from exactpoly.kernels import core
from exactpoly.kernels.packed import Words
from exactpoly.rings.blocks import block_indices
from exactpoly.rings.vector import Indices, Vector


class ProductTree:
    """All the levels for at least one point: O(M(n) log n) time and O(n log n) space."""

    def __init__(self, points: Vector) -> None:
        *self._levels, top = _levels(points)
        self.root = _with_leading_one(top.nodes)

    def evaluate(self, f: Vector) -> Vector:
        """The values of f at the points, with one series inverse and no division.

        Let Q be the product of 1 - ax over a node's points. The node carries, for each k below
        its degree, the dot product of f with the series x^k / Q. At a leaf that is f(a), and a
        child's come from its parent's by a middle product with its sibling (Bostan, Lecerf and
        Schost's transposed algorithm).
        """
        series = inverse_series(self.root.reversed(), len(f))
        sums = f.product_part(series.reversed(), len(f) - 1, len(f) + len(self.root) - 2)
        for level in reversed(self._levels):
            sums = level.split(sums)
        return sums

    def combine(self, weights: Vector) -> Vector:
        """The sum of weight * root / (x - a) over the points, untrimmed."""
        for level in self._levels:
            weights = level.add_fractions(weights)
        return weights

    def interpolate(self, values: Vector) -> Vector:
        """Lagrange's formula, untrimmed. The weight of a point a is its value over root'(a)."""
        ring, slopes = values.ring, self.evaluate(derivative(self.root))
        if ring.is_field or not ring.is_domain:
            return self.combine(values.pointwise(inverses(slopes)))
        # Over the product of the slopes every weight is whole, and the answer may divide by it.
        before, after = running_products(slopes), running_products(slopes.reversed()).reversed()
        numerators = self.combine(values.pointwise(before).pointwise(after))
        denominator = before[-1] * slopes[-1]
        return values.like([ring.exact_divide(term, denominator) for term in numerators])


def tree_root(points: Vector) -> Vector:
    """The product of x - a, keeping one level at a time."""
    return _with_leading_one(collections.deque(_levels(points), maxlen=1).pop().nodes)


def _levels(points: Vector) -> Iterator[_Level]:
    level = _Level(-points, 1)
    yield level
    while level.width < len(points):
        level = _Level(level.join(), 2 * level.width)
        yield level


def _with_leading_one(terms: Vector) -> Vector:
    return terms.concatenate(terms.like([1]))


class _Run(NamedTuple):
    """A run of equal pairs of sibling blocks, with `left` and `right` terms."""

    start: int
    pairs: int
    left: int
    right: int

    @property
    def size(self) -> int:
        return self.left + self.right

    @property
    def stop(self) -> int:
        return self.start + self.pairs * self.size

    def _places(self, begin: int, end: int) -> Indices:
        return self.start + block_indices(self.pairs, self.size, begin, end)

    def halves(self, values: Vector) -> tuple[Vector, Vector]:
        left, right = self._places(0, self.left), self._places(self.left, self.size)
        return values.take(left.reshape(-1)), values.take(right.reshape(-1))

    def nodes(self, level: Vector) -> tuple[Vector, Vector]:
        """As `halves`, with the leading ones put back."""
        left, right = self._places(0, self.left + 1), self._places(self.left, self.size + 1)
        left[:, -1] = right[:, -1] = len(level)
        padded = _with_leading_one(level)
        return padded.take(left.reshape(-1)), padded.take(right.reshape(-1))

    def merged(self, left: Vector, right: Vector) -> Vector:
        """The inverse of `halves`."""
        lefts = block_indices(self.pairs, self.left, 0, self.left)
        rights = len(left) + block_indices(self.pairs, self.right, 0, self.right)
        return left.concatenate(right).take(np.hstack([lefts, rights]).reshape(-1))


class _Level:
    """Modulo one word each step is one call of the core. Otherwise it is one for each run."""

    def __init__(self, nodes: Vector, width: int) -> None:
        self.nodes = nodes
        self.width = width
        self._products = nodes.steps().block_products

    @functools.cached_property
    def _siblings(self) -> list[tuple[_Run, Vector, Vector]]:
        """The whole pairs, and then the uneven one. A last block with no sibling is in neither."""
        length, width = len(self.nodes), self.width
        count, rest = divmod(length, 2 * width)
        runs = [_Run(0, count, width, width), _Run(length - rest, 1, width, rest - width)]
        return [(run, *run.nodes(self.nodes)) for run in runs if run.pairs and run.right > 0]

    def _in_core(self, step: Callable[..., Words], *operands: Vector) -> Vector | None:
        if (nodes := self.nodes.word_form()) is None:
            return None
        arrays = map(words_of, (nodes, *operands))
        return nodes.with_words(
            step(nodes.kernel, *arrays, self.width, crossovers.TREE_SCHOOLBOOK_WIDTH)
        )

    def join(self) -> Vector:
        """The nodes of the level above."""
        if (joined := self._in_core(core.join_level)) is not None:
            return joined
        parts = [self._products(a, b, run.pairs, 0, run.size) for run, a, b in self._siblings]
        return _assemble(parts, self.nodes)

    def split(self, sums: Vector) -> Vector:
        """The dot products at this level, from those of the level above."""
        if (below := self._in_core(core.split_level, sums)) is not None:
            return below
        parts = []
        for run, left, right in self._siblings:
            above = sums.part(run.start, run.stop)
            for_left = self._products(above, right, run.pairs, run.right, run.size)
            for_right = self._products(above, left, run.pairs, run.left, run.size)
            parts.append(run.merged(for_left, for_right))
        return _assemble(parts, sums)

    def add_fractions(self, numerators: Vector) -> Vector:
        """The numerators of the sums of sibling fractions, whose denominators are the nodes."""
        if (above := self._in_core(core.add_fractions, numerators)) is not None:
            return above
        parts = []
        for run, left, right in self._siblings:
            over_left, over_right = run.halves(numerators)
            parts.append(
                self._products(over_left, right, run.pairs, 0, run.size)
                + self._products(over_right, left, run.pairs, 0, run.size)
            )
        return _assemble(parts, numerators)


def _assemble(parts: list[Vector], source: Vector) -> Vector:
    """The results of the runs, and then the block with no sibling, unchanged."""
    done = sum(map(len, parts))
    rest = parts[1:] + ([source.part(done, len(source))] if done < len(source) else [])
    return parts[0].concatenate(*rest) if rest else parts[0]
