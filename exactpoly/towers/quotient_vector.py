"""Vectors over a quotient ring, packed into one vector over its base."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from exactpoly import crossovers
from exactpoly.algorithms.pointwise import powers
from exactpoly.rings import array_rows
from exactpoly.rings.blocks import block_indices
from exactpoly.rings.vector import Element, Indices, Vector
from exactpoly.towers.quotient_steps import QuotientSteps

if TYPE_CHECKING:
    from exactpoly.towers.quotient_ring import QuotientRing


class QuotientVector(Vector):
    """With a modulus of degree d, each coefficient is a block of d terms of `flat`.

    A product spreads the blocks 2d - 1 apart, multiplies once over the base, and reduces all the
    blocks of the result together.
    """

    __slots__ = ("_degree", "flat")
    ring: QuotientRing

    def __init__(self, ring: QuotientRing, flat: Vector) -> None:
        self.ring = ring
        self.flat = flat
        self._degree = ring._blocks.degree

    def _with(self, flat: Vector) -> QuotientVector:
        return QuotientVector(self.ring, flat)

    def _reduced(self, products: Vector) -> QuotientVector:
        return QuotientVector(self.ring, self.ring._blocks.reduce(products))

    def __len__(self) -> int:
        return len(self.flat) // self._degree

    def __getitem__(self, index: int) -> Element:
        start = range(0, len(self.flat), self._degree)[index]
        return self.ring._element(self.flat.part(start, start + self._degree))

    def elements(self) -> list[Element]:
        element, part, degree = self.ring._element, self.flat.part, self._degree
        return [element(part(at, at + degree)) for at in range(0, len(self.flat), degree)]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, QuotientVector) and self.flat == other.flat

    def power_bytes(self, exponent: int) -> float:
        return self.ring._blocks.product_size * self.flat.power_bytes(exponent)

    def steps(self) -> QuotientSteps:
        return QuotientSteps(self)

    def part(self, start: int, stop: int) -> Vector:
        return self._with(self.flat.part(start * self._degree, stop * self._degree))

    def trimmed(self) -> Vector:
        return self.truncate(-(-len(self.flat.trimmed()) // self._degree))

    def support(self) -> Indices:
        return np.unique(self.flat.support() // self._degree)

    def take(self, indices: Indices) -> Vector:
        degree = self._degree
        if (packed := self.flat.word_form()) is not None:
            rows = array_rows.take(packed.words.reshape(-1, degree), indices)
            return self._with(packed.with_words(rows.reshape(-1)))
        places = block_indices(len(indices), 0, 0, degree) + degree * indices[:, None]
        return self._with(self.flat.take(np.maximum(places.reshape(-1), -1)))

    # Every vector over this ring is of this class, so operands are not checked.

    def concatenate(self, *others: Any) -> Vector:
        return self._with(self.flat.concatenate(*(other.flat for other in others)))

    def __add__(self, other: Any) -> Vector:
        return self._with(self.flat + other.flat)

    def __sub__(self, other: Any) -> Vector:
        return self._with(self.flat - other.flat)

    def __neg__(self) -> Vector:
        return self._with(-self.flat)

    def scale(self, factor: Element) -> Vector:
        factor = self.ring(factor)._vector
        if len(factor) == 1:
            return self._with(self.flat.scale(factor[0]))
        spread = self.ring._blocks.spread(self.flat)
        return self._reduced(spread.product_part(factor, 0, len(spread)))

    def pointwise(self, other: Any) -> Vector:
        if not len(self):
            return self
        size = self.ring._blocks.product_size
        products = self.flat.steps().block_products(self.flat, other.flat, len(self), 0, size)
        return self._reduced(products)

    def _spread(self, terms: int) -> Vector:
        """The first coefficients, with room for products between them but none after the last."""
        spread = self.ring._blocks.spread(self.flat.truncate(terms * self._degree))
        return spread.truncate(len(spread) - self._degree + 1)

    def _product(self, other: Any, start: int, stop: int) -> Vector:
        size = self.ring._blocks.product_size
        a = self._spread(stop)
        b = a if other is self else other._spread(stop)
        return self._reduced(a.product_part(b, start * size, stop * size))

    def evaluate(self, x: Element) -> Element:
        """As the middle term of a product with the powers of x."""
        count = len(self)
        if count <= crossovers.TOWER_HORNER_TERMS:
            return super().evaluate(x)
        return self.product_part(powers(self, x, count).reversed(), count - 1, count)[0]
