"""Transforms over Zmod(n): in the core, or by Bluestein's method on the fast product."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from exactpoly.kernels import core
from exactpoly.kernels.fourier_lengths import chirp_exponents, lengthened, odd_radices
from exactpoly.kernels.packed import Packed, Words, limbs_for
from exactpoly.kernels.table_cache import cached_table
from exactpoly.rings.integer_vector import PackedIntegers
from exactpoly.rings.integers import ZZ
from exactpoly.rings.residue import Residue
from exactpoly.rings.residue_vector import LongResidues, WordResidues
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory

if TYPE_CHECKING:
    from exactpoly.rings.modular import Zmod


def transform(
    values: Vector, n: int, root: Residue, *, inverse: bool, negacyclic: bool = False
) -> Vector:
    """Transform each run of n values. `root` is principal, of order n or if negacyclic 2n.

    Value k is taken at root^k, or if negacyclic at root^(2k + 1). `inverse` undoes that.
    """
    ring = root.ring
    has_kernel = ring.modulus % 2 == 1 and len(ring._limbs) <= core.MOST_FOURIER_LIMBS
    is_radix2 = has_kernel and n.bit_count() == 1
    if negacyclic and not is_radix2:
        twist = _powers(root**-1 if inverse else root, n).take(np.arange(len(values)) % n)
        if inverse:
            return transform(values, n, root**2, inverse=True).pointwise(twist)
        return transform(values.pointwise(twist), n, root**2, inverse=False)
    # For residues of several words, Bluestein's one product is as fast as any odd radix.
    if is_radix2 or (has_kernel and len(ring._limbs) == 1 and odd_radices(n)):
        plan = cached_table(_plan, ring, n, root, inverse, negacyclic)
        return _from_rows(ring, plan.run(_to_rows(ring, values)))
    return cached_table(_Chirp, ring, n, root, inverse).run(values)


def bit_reversed(ring: Zmod, values: Vector, n: int) -> Vector:
    """Each run of n values, a power of two, in bit-reversed order."""
    return _from_rows(ring, core.bit_reversed(_to_rows(ring, values), n))


def as_packed(integers: Vector) -> Packed:
    """A vector over ZZ as rows of one width, however uneven its numbers are."""
    if isinstance(integers, PackedIntegers):
        return integers.packed
    return Packed.from_list(integers.tolist())


def _row_limbs(ring: Zmod) -> int:
    return 1 if ring.modulus < 2**64 else limbs_for(ring.modulus.bit_length() + 1)


def _to_rows(ring: Zmod, values: Vector) -> Words:
    if (words := values.word_form()) is not None:
        return words.words
    assert isinstance(values, LongResidues)
    return as_packed(values.lifted).resized(_row_limbs(ring))


def _from_rows(ring: Zmod, rows: Words) -> Vector:
    if ring.modulus < 2**64:
        return WordResidues(ring, rows.reshape(-1))
    return LongResidues(ring, PackedIntegers(ZZ, Packed(rows)))


def _powers(base: Residue, count: int) -> Vector:
    """base^0 to base^(count - 1), by doubling the table."""
    require_memory(2 * 8 * count * _row_limbs(base.ring))
    powers = Vector.of(base.ring, [1])
    while len(powers) < count:
        powers = powers.concatenate(powers.truncate(count - len(powers)).scale(base ** len(powers)))
    return powers.truncate(count)


def _plan(ring: Zmod, n: int, root: Residue, inverse: bool, negacyclic: bool) -> core.FourierPlan:
    """The inverse is the cyclic transform with 1/root, weighted by 1/n and by any root^-k."""
    twos = n & -n
    if inverse:
        weights = _powers(root**-1, n if negacyclic else 1).scale(ring.inverse(n))
        root, negacyclic = root ** (-2 if negacyclic else -1), False
    else:
        weights = Vector.of(ring, [])
    powers = _powers(root ** (n // twos), twos if negacyclic else twos // 2)
    rows = _to_rows(ring, powers), _to_rows(ring, weights)
    plan = core.modular_fourier(ring._limbs, twos, negacyclic, *rows)
    return lengthened(plan, n, lambda m: _to_rows(ring, _powers(root ** (n // m), m)))


class _Chirp:
    """Bluestein's transform (see classical/fft.py), with one product for a whole batch."""

    def __init__(self, ring: Zmod, n: int, root: Residue, inverse: bool) -> None:
        self.table_bytes = 4 * 8 * n * _row_limbs(ring)
        require_memory(3 * self.table_bytes)
        powers = _powers(root**-1 if inverse else root, n)
        exponents = chirp_exponents(n, 0, 2 * n - 1)
        self.chirp = powers.take(exponents)
        self.before = self.after = powers.take(-exponents[:n] % n)
        if inverse:
            self.after = self.after.scale(ring.inverse(n))

    def run(self, values: Vector) -> Vector:
        n = len(self.before)
        count = len(values) // n
        if count == 1:
            weighted = values.pointwise(self.before).reversed()
            return weighted.product_part(self.chirp, n - 1, 2 * n - 1).pointwise(self.after)
        # At this spacing the rows' products overlap only outside their middles.
        spacing = 2 * n - 1
        require_memory(4 * 8 * count * spacing)
        rows, columns = np.arange(count)[:, None], np.arange(n)
        repeated = np.tile(columns, count)
        places = np.full((count, spacing), -1)
        places[:, :n] = rows * n + columns[::-1]
        spread = values.pointwise(self.before.take(repeated)).take(places.reshape(-1))
        sums = (spread * self.chirp).take((rows * spacing + n - 1 + columns).reshape(-1))
        return sums.pointwise(self.after.take(repeated))
