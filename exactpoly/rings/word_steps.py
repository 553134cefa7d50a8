"""The coarse steps for residues modulo one word."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from exactpoly import crossovers
from exactpoly.kernels import core
from exactpoly.rings.steps import Combiner, Divisions, Dot, Steps

if TYPE_CHECKING:
    from exactpoly.rings.residue_vector import WordResidues
    from exactpoly.rings.vector import Vector


class WordSteps(Steps):
    """Each is one call of the core."""

    __slots__ = ()
    like: WordResidues

    def block_products(self, a: Any, b: Any, count: int, start: int, stop: int) -> Vector:
        words = core.multiply_word_blocks(a.kernel, a.words, b.words, count, start, stop)
        return self.like.with_words(words)

    def keep(self, factors: Sequence[Any], size: int, cyclic: bool) -> Dot | None:
        like = self.like
        if like.kernel.is_carryless:
            return None
        kept = core.KeptFactors(like.kernel, tuple(f.words for f in factors), size, cyclic)

        def dot(others: Sequence[Any], start: int, stop: int) -> Vector:
            return like.with_words(kept.dot(tuple(f.words for f in others), start, stop))

        return dot

    def combiner(self, vectors: Sequence[Any], width: int) -> Combiner:
        like = self.like
        table = core.CombinationTable(like.kernel, tuple(v.words for v in vectors), width)

        def combine(weights: Any) -> Vector:
            return like.with_words(table.combine(weights.words).reshape(-1))

        return combine

    @property
    def euclid_budget(self) -> int:
        if self.like.ring.order == 2:
            return crossovers.EUCLID_BINARY_BUDGET
        is_narrow = self.like.ring.order < core.NARROW_LOOP_LIMIT
        return crossovers.EUCLID_NARROW_BUDGET if is_narrow else crossovers.EUCLID_WORD_BUDGET

    def euclid(self, a: Any, b: Any, budget: int, with_matrix: bool) -> Divisions:
        entries, leading, drops = core.euclid(a.kernel, None, a.words, b.words, budget, with_matrix)
        return Divisions(tuple(map(a.with_words, entries)), a.with_words(leading), drops)
