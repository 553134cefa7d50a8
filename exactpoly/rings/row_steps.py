"""The coarse steps for rows of limbs: integers, and residues modulo several words."""

from __future__ import annotations

import functools
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import gmpy2
import numpy as np

from exactpoly import crossovers
from exactpoly.classical.division import series_quotient
from exactpoly.kernels import core, gmp
from exactpoly.kernels.packed import Packed, Words, limbs_for, product_bits
from exactpoly.kernels.plan import cheapest_product
from exactpoly.kernels.primes import Moduli, all_moduli
from exactpoly.rings.steps import Combiner, Dot, Steps, cyclic_length, folded
from exactpoly.settings import require_memory

if TYPE_CHECKING:
    from exactpoly.rings.integer_vector import PackedIntegers
    from exactpoly.rings.residue_vector import LongResidues
    from exactpoly.rings.vector import Vector


class IntegerSteps(Steps):
    """For packed integers."""

    __slots__ = ()
    like: PackedIntegers

    def block_products(self, a: Vector, b: Vector, count: int, start: int, stop: int) -> Vector:
        f, g = a.packed_form(), b.packed_form()
        if count == 1 or f is None or g is None:
            return super().block_products(a, b, count, start, stop)
        f_size, g_size = len(f) // count, len(g) // count
        limbs = limbs_for(product_bits(f.bits, g.bits, min(f_size, g_size)))
        plan = cheapest_product(f_size, f.bits, g_size, g.bits)[1]
        basis, digit_bits = (None, 0) if plan is None else (plan.moduli.basis, plan.digit_bits)
        operands = f.rows, f.bits, g.rows, g.bits
        rows = core.multiply_row_blocks(basis, digit_bits, *operands, count, start, stop, limbs)
        return self.like.with_rows(rows)


class LongSteps(Steps):
    """For residues of several words."""

    __slots__ = ()
    like: LongResidues

    def block_products(self, a: Any, b: Any, count: int, start: int, stop: int) -> Vector:
        products = a.lifted.steps().block_products(a.lifted, b.lifted, count, start, stop)
        return self.like.reducing(a.ring, products)

    def keep(self, factors: Sequence[Vector], size: int, cyclic: bool) -> Dot | None:
        like, length = self.like, cyclic_length(size)
        moduli = _moduli_for(like.ring.order, sum(map(len, factors)).bit_length())
        if moduli is None or size <= crossovers.KEPT_TRANSFORM_TERMS:
            return None

        def rows(vectors: Sequence[Vector]) -> tuple[Words, ...]:
            return tuple(_rows(folded(f, length)) for f in vectors)

        kept = core.KeptRows(moduli.basis, like.ring._limbs, rows(factors), size, cyclic)
        return lambda others, start, stop: like.with_rows(kept.dot(rows(others), start, stop))

    def combiner(self, vectors: Sequence[Vector], width: int) -> Combiner:
        like, depth = self.like, len(vectors)
        limbs = limbs_for((like.ring.order - 1).bit_length())
        if limbs > crossovers.QUADRATIC_LIMBS:
            return super().combiner(vectors, width)

        def unsigned(f: Vector) -> Words:
            return Packed(_rows(f)).resized(limbs)

        require_memory(16 * limbs * width * depth)
        columns = np.stack([unsigned(v.part(0, width)) for v in vectors], 1).reshape(-1, limbs)

        def combine(weights: Vector) -> Vector:
            return self._reduced(core.combine_integers(unsigned(weights), columns, depth))

        return combine

    @property
    def euclid_budget(self) -> int:
        return crossovers.EUCLID_LIFTED_BUDGET

    def _stacked_remainder(self, a: Vector, b: Vector, lowest: int) -> tuple[Vector, Any]:
        ring = self.like.ring
        if len(ring._limbs) > crossovers.QUADRATIC_LIMBS:
            return super()._stacked_remainder(a, b, lowest)
        f, g, prime = _rows(a), _rows(b), gmpy2.mpz(ring.order)
        top, divisor = core.unpack(f[len(g) - 1 :])[::-1], core.unpack(g[lowest:])[::-1]
        unit = gmp.invert(divisor[0], prime)
        quotient = series_quotient(top, divisor, lambda c: c * unit % prime, 0)
        negated = Packed.from_list([-term % prime for term in reversed(quotient)]).rows
        limbs = 2 * limbs_for(prime.bit_length() + 1) + 1
        product = core.schoolbook_rows(negated, g, 0, len(g), limbs)
        rest = Packed(core.add_rows(product, f[: len(g)], False, limbs)).reduced(ring._limbs).rows
        return self.like.with_rows(rest[: core.significant_rows(rest)]), divisor[0]

    def _reduced(self, rows: Words) -> Vector:
        return self.like.with_rows(Packed(rows).reduced(self.like.ring._limbs).rows)


def _rows(residues: Any) -> Words:
    """As signed rows, as narrow as they happen to be stored."""
    packed = residues.lifted.packed_form()
    return (Packed.from_list(residues.tolist()) if packed is None else packed).rows


@functools.lru_cache(maxsize=64)
def _moduli_for(modulus: int, term_bits: int) -> Moduli | None:
    """The cheapest primes that hold a sum of 2^term_bits products of residues."""
    if 2 * modulus.bit_length() > core.MOST_PRIMES * core.WIDE_LIMIT.bit_length():
        return None
    largest = (modulus - 1) ** 2 << term_bits
    return next((moduli for moduli in all_moduli() if moduli.unsigned_capacity >= largest), None)
