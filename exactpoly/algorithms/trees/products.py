"""The product of many polynomials."""

import collections
import heapq
from collections.abc import Sequence

from exactpoly import crossovers
from exactpoly.algorithms.big_numbers import integer_product
from exactpoly.algorithms.trees.levels import tree_root
from exactpoly.rings.integer_vector import IntegerVector
from exactpoly.rings.integers import ZZ
from exactpoly.rings.numbers import fraction
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory


def product(vectors: Sequence[Vector]) -> Vector:
    """The product of one or more trimmed vectors, in O(M(n) log k) for k factors."""
    first = vectors[0]
    if not all(map(len, vectors)):
        return first.part(0, 0)
    length = 1 + sum(len(vector) - 1 for vector in vectors)
    require_memory(8 * length)
    forms = [form for vector in vectors if (form := vector.integer_form()) is not None]
    if not forms:
        return _shortest_first(vectors)
    _require_product_memory([numerators for numerators, _ in forms], length)
    numerators = _shortest_first([numerators for numerators, _ in forms])
    return divided(first.like(numerators), integer_product(scale for _, scale in forms))


def from_roots(roots: Vector) -> Vector:
    """The product of x - r over the roots, in O(M(n) log n)."""
    form = roots.integer_form()
    if form is None:
        return tree_root(roots)
    integers, denominator = form
    if denominator == 1:
        require_tree_memory(integers, 1)
        return roots.like(tree_root(integers))
    # Each factor keeps its own denominator: the common one may be far larger.
    ratios = roots.elements()
    numerators = product([Vector.of(ZZ, [-r.numerator, r.denominator]) for r in ratios])
    return divided(roots.like(numerators), numerators[-1])


def _require_product_memory(factors: list[IntegerVector], length: int) -> None:
    """A rough size. Sparse factors give few terms, and one wide coefficient stays rare."""
    terms, bits = 1, 0
    for factor in factors:
        present = len(factor.support())
        terms = min(terms * present, length)
        bits += factor.bits - 2 if factor.packed_form() is not None else 0
    require_memory(terms * bits // 8)


def require_tree_memory(points: Vector, copies: int) -> None:
    """Refuse integer points if so many copies of the product of x - a would not fit."""
    bits = [point.bit_length() for point in points]
    require_memory(copies * sum(map(bool, bits)) * sum(bits) // 8)


def divided(f: Vector, denominator: int) -> Vector:
    """A vector over the rationals, divided by an integer."""
    return f if denominator == 1 else f.scale(fraction(1, int(denominator)))


def _shortest_first(vectors: Sequence[Vector]) -> Vector:
    """Huffman's order, which keeps the operands of each product about as long as each other."""
    by_length = collections.defaultdict(list)
    for vector in vectors:
        by_length[len(vector)].append(vector)
    factors = [factor for group in by_length.values() for factor in _side_by_side(group)]
    heap = [(len(factor), index, factor) for index, factor in enumerate(factors)]
    heapq.heapify(heap)
    for index in range(len(heap), 2 * len(heap) - 1):
        pair = (heapq.heappop(heap)[2] * heapq.heappop(heap)[2]).trimmed()
        heapq.heappush(heap, (len(pair), index, pair))
    return heap[0][2].trimmed()


def _side_by_side(group: list[Vector]) -> list[Vector]:
    """A few factors with the same product as many of one length."""
    count, size = len(group), len(group[0])
    if count < crossovers.BATCHED_FACTORS:
        return group
    blocks, factors = group[0].concatenate(*group[1:]), []
    while count > 1:
        count, is_odd = divmod(count, 2)
        half = count * size
        if is_odd:
            factors.append(blocks.part(2 * half, len(blocks)))
        size = 2 * size - 1
        lower, upper = blocks.part(0, half), blocks.part(half, 2 * half)
        blocks = lower.steps().block_products(lower, upper, count, 0, size)
    return [*factors, blocks]
