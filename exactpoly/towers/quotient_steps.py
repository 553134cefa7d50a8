"""Coarse steps of the algorithms, for a quotient ring's vectors, as work over its base."""

from __future__ import annotations

import functools
import operator
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from exactpoly import crossovers
from exactpoly.kernels import core
from exactpoly.kernels.packed import Words
from exactpoly.rings.blocks import restride
from exactpoly.rings.steps import Combiner, Divisions, Steps
from exactpoly.rings.vector import Vector

if TYPE_CHECKING:
    from exactpoly.towers.quotient_vector import QuotientVector


class QuotientSteps(Steps):
    """Each coefficient is a block of terms over the base."""

    __slots__ = ()
    like: QuotientVector

    def block_products(self, a: Any, b: Any, count: int, start: int, stop: int) -> Vector:
        blocks = self.like.ring._blocks
        size, unused = blocks.product_size, blocks.degree - 1
        a_size, b_size = len(a) // count * size, len(b) // count * size
        left = restride(blocks.spread(a.flat), a_size, a_size - unused)
        right = restride(blocks.spread(b.flat), b_size, b_size - unused)
        products = left.steps().block_products(left, right, count, start * size, stop * size)
        return self.like._reduced(products)

    def combiner(self, vectors: Sequence[Any], width: int) -> Combiner:
        """Write each weight as the sum of w[t] a^t, and combine with each w[t] over the base.

        The results are then shifted by t places within each coefficient, summed, and reduced once.
        """
        like, blocks = self.like, self.like.ring._blocks
        degree = blocks.degree
        if degree > crossovers.MOST_COMBINED_DEGREE:
            return super().combiner(vectors, width)
        over_base = like.flat.steps().combiner([vector.flat for vector in vectors], width * degree)

        def combine(weights: Any) -> Vector:
            def term(t: int) -> Vector:
                sums = over_base(weights.flat.take(np.arange(t, len(weights.flat), degree)))
                spread = blocks.spread(sums)
                return spread.part(-t, len(spread) - t)

            return like._reduced(functools.reduce(operator.add, map(term, range(degree))))

        return combine

    def euclid(self, a: Any, b: Any, budget: int, with_matrix: bool) -> Divisions:
        like, flat = self.like, self.like.flat.word_form()
        modulus: Any = like.ring.modulus._vector
        weight = 1 if flat is not None and flat.ring.order < core.NARROW_LOOP_LIMIT else 4
        if flat is None or weight * (len(modulus) - 1) > crossovers.MOST_EUCLID_DEGREE:
            return super().euclid(a, b, budget, with_matrix)

        def vector(words: Words) -> Vector:
            return like._with(flat.with_words(words))

        entries, leading, drops = core.euclid(
            flat.kernel, modulus.words, a.flat.words, b.flat.words, budget, with_matrix
        )
        return Divisions(tuple(map(vector, entries)), vector(leading), drops)
