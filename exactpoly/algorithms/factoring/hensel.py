"""Lifting a factorization modulo p to one modulo a power of p.

The factors sit at the leaves of a tree. Each node lifts one split f = g h and hands g and h to its
children, so r factors cost O(log r) times a product at the full degree and precision.
"""

from __future__ import annotations

import heapq
import itertools
import math
from dataclasses import dataclass, field
from typing import NamedTuple

import gmpy2

from exactpoly import crossovers
from exactpoly.algorithms.big_numbers import residue
from exactpoly.algorithms.division.dividers import Divider
from exactpoly.algorithms.division.integers import exactly_over
from exactpoly.algorithms.factoring.frobenius import degree, field_size
from exactpoly.algorithms.gcd import monic
from exactpoly.algorithms.modulus import PreparedModulus, finite_divider
from exactpoly.algorithms.trees import product
from exactpoly.kernels.big_integers import integer_power
from exactpoly.kernels.gmp import Mpz, require_gmp_room
from exactpoly.progress import SILENT, Progress
from exactpoly.rings.integers import ZZ
from exactpoly.rings.modular import Zmod
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory


class Lifted(NamedTuple):
    """Monic factors modulo a prime power, as polynomials over ZZ with reduced coefficients."""

    factors: list[Vector]
    modulus: Mpz


@dataclass(order=True)
class _Node:
    """A product of modular factors: one of them, or a split g h where h is the shorter."""

    degree: int
    index: int
    product: Vector = field(compare=False)
    split: tuple[_Node, _Node] | None = field(default=None, compare=False)


class HenselTree:
    """The monic, coprime factors modulo a prime p of an f over ZZ whose leading term p spares."""

    def __init__(self, f: Vector, factors: list[Vector]) -> None:
        self._f = f
        self._prime = field_size(factors[0])[0]
        # Precision is counted in words: the largest power of p below 2^64, or else p.
        self._word = self._prime
        while (self._word * self._prime).bit_length() <= 64:
            self._word *= self._prime
        self._count = len(factors)
        self._mirrors = _mirror_pairs(f, factors)
        heap = [_Node(degree(g), i, g) for i, g in enumerate(factors) if i not in self._mirrors]
        if self._mirrors:
            rest = product([factors[index] for index in self._mirrors])
            heap.append(_Node(degree(rest), -1, rest))
        heap.sort()
        self._splits = len(heap) - 1
        # Joining the two shortest each time keeps the long factors near the root.
        for index in range(self._count, self._count + self._splits):
            h, g = heapq.heappop(heap), heapq.heappop(heap)
            heapq.heappush(heap, _Node(g.degree + h.degree, index, g.product * h.product, (g, h)))
        self._root = heap[0]

    def lift(self, bits: int, progress: Progress = SILENT) -> Lifted:
        """The factors in their order, modulo a power of p that is at least 2^bits."""
        require_gmp_room(4 * bits)
        require_memory(len(self._f) * bits)
        words = int(bits / math.log2(self._word)) + 1
        while (modulus := integer_power(self._word, words)).bit_length() <= bits:
            words += 1
        progress.stage("lifting factors", self._splits)
        lifted = {}
        pending = [(self._root, Vector.of(ZZ, monic(Vector.of(Zmod(modulus), self._f))))]
        while pending:
            node, f = pending.pop()
            if node.split is None:
                lifted[node.index] = f
            else:
                g, h = node.split
                split = _first_word(f, g.product, h.product, self._word, words > 1)
                pending += zip(node.split, _more_words(f, split, words), strict=True)
                progress.advance()
        for index, twin in self._mirrors.items():
            lifted[index] = self._f.like(_mirrored(lifted[twin], modulus))
        return Lifted([lifted[index] for index in range(self._count)], modulus)


def _mirrored(g: Vector, modulus: int) -> list[int]:
    """The monic multiple of g(-x), for a monic g."""
    terms: list[int] = g.tolist()
    terms[-2::-2] = [residue(-term, modulus) for term in terms[-2::-2]]
    return terms


def _mirror_pairs(f: Vector, factors: list[Vector]) -> dict[int, int]:
    """For each factor g(-x) of an even f, the place of an earlier g(x). It needs no lifting."""
    if (f.support() % 2).any():
        return {}
    prime = field_size(factors[0])[0]
    places = {tuple(g.tolist()): index for index, g in enumerate(factors)}
    twins = (places.get(tuple(_mirrored(g, prime)), len(factors)) for g in factors)
    return {index: twin for index, twin in enumerate(twins) if twin < index}


class _Split(NamedTuple):
    """Factors g and h over one ring, with division by h and the inverse of g modulo h."""

    g: Vector
    h: Vector
    by_h: Divider
    inverse: Vector


def _refined(inverse: Vector, g: Vector, by_h: Divider) -> Vector:
    """Newton's step, which doubles the precision of the inverse."""
    square = by_h.multiply(inverse, inverse)
    return (inverse + inverse - by_h.multiply(square, by_h.remainder(g))).trimmed()


def _first_word(f: Vector, g: Vector, h: Vector, word: int, goes_on: bool) -> _Split:
    """From modulo p to modulo a word. The inverse gets there only if the lifting `goes_on`.

    If f = g h + r, and r vanishes at one precision, then h + (r / g mod h) divides f at twice that.
    """
    prime = precision = field_size(h)[0]
    ring = Zmod(word)
    f, h, inverse = (Vector.of(ring, each) for each in (f, h, PreparedModulus(h).inverse(g)))
    while True:
        by_h = finite_divider(h)
        g, rest = by_h.divide(f)
        if precision > prime and (precision < word or goes_on):
            inverse = _refined(inverse, g, by_h)
        if precision >= word:
            return _Split(g, h, by_h, inverse)
        h += by_h.multiply(inverse, rest)
        precision *= precision


def _more_words(f: Vector, split: _Split, words: int) -> tuple[Vector, Vector]:
    """The factors over ZZ, at a precision of so many words, from a split modulo one.

    If f = g h + m e, and g u + h v = e modulo some k | m, then f = (g + m v)(h + m u) modulo m k.
    Here u = e / g modulo h, and k is the modulus of `split`.
    """
    word = gmpy2.mpz(split.h.ring.order)
    g, h = Vector.of(ZZ, split.g), Vector.of(ZZ, split.h)
    if words <= crossovers.LINEAR_LIFTING_WORDS:
        targets = list(range(1, words + 1))
    else:
        # The last step may be short. The inverse then has more precision than it needs.
        targets = [min(1 << k, words) for k in range((words - 1).bit_length() + 1)]
    for done, target in itertools.pairwise(targets):
        scale = word**done
        if (step := word ** (target - done)) != split.h.ring.order:
            ring = Zmod(step)
            left, right, inverse = (Vector.of(ring, v).trimmed() for v in (g, h, split.inverse))
            by_h = finite_divider(right)
            split = _Split(left, right, by_h, _refined(inverse, left, by_h))
        error = split.h.like(exactly_over(f - g * h, scale)).trimmed()
        u = split.by_h.multiply(split.inverse, split.by_h.remainder(error))
        rest = (error - split.g * u).trimmed()
        v = split.by_h.quotient(rest) if len(rest) else rest
        g += Vector.of(ZZ, v).scale(int(scale))
        h += Vector.of(ZZ, u).scale(int(scale))
    return g, h
