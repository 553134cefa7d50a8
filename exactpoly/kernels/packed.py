"""Integers packed as rows of 64-bit limbs, in two's complement."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeAlias

import gmpy2
import numpy as np
from numpy.typing import NDArray

from exactpoly import crossovers
from exactpoly.kernels import core
from exactpoly.kernels.gmp import Mpz, require_gmp_room
from exactpoly.kernels.mpz_layout import READABLE_MPZ
from exactpoly.kernels.plan import cheapest_product

Words: TypeAlias = NDArray[np.uint64]

# Rows all have the width of the widest. That may cost this factor, or this many limbs outright.
_MOST_PADDING = 8
_FREE_LIMBS = 2**14


def limbs_for(bits: int) -> int:
    """The limbs that hold this many bits."""
    return (bits + 63) >> 6


def is_wasteful(padded_limbs: int, needed_limbs: int) -> bool:
    """Whether rows of one width would be far larger than the numbers in them."""
    return padded_limbs > _FREE_LIMBS and padded_limbs > _MOST_PADDING * needed_limbs


def measure(values: list[Any]) -> tuple[int, int] | None:
    """The widest value's bits and the limbs that all need, if the core can read every value."""
    return core.measure_integers(values, READABLE_MPZ)


def narrow_rows(values: list[Any]) -> Words | None:
    """The values packed in one step, if all are integers too narrow for any padding to matter."""
    return core.pack_narrow(values, READABLE_MPZ, _MOST_PADDING)


class Packed:
    """An array of shape (count, limbs), never changed once it is made.

    Attributes:
        bits: The width of the widest number, sign included: all are at most 2^(bits - 1) in size.
        needed_limbs: The limbs that the numbers would take if none were padded.
    """

    __slots__ = ("bits", "needed_limbs", "rows")
    bits: int
    needed_limbs: int

    def __init__(self, rows: Words) -> None:
        self.rows = rows

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> int:
            """Measure the rows when that is first asked for. After that it is a plain slot."""
            if name not in ("bits", "needed_limbs"):
                raise AttributeError(name)
            self.bits, self.needed_limbs = core.measure_rows(self.rows)
            return getattr(self, name)

    @staticmethod
    def from_list(values: list[Any], bits: int | None = None) -> Packed:
        """Pack `int` and `mpz` values, of at most `bits` bits with the sign if that is known."""
        if bits is None:
            extent = measure(values)
            if extent is None:
                return Packed.from_list([int(value) for value in values])
            bits = extent[0]
        return Packed(core.pack(values, READABLE_MPZ, limbs_for(bits)))

    @staticmethod
    def from_array(array: NDArray[Any]) -> Packed:
        """Copy a one-dimensional array of any integer or boolean type."""
        if (
            array.dtype.kind == "u"
            and array.dtype.itemsize == 8
            and int(array.max(initial=0)) >> 63 != 0
        ):
            rows = np.zeros((len(array), 2), np.uint64)
            rows[:, 0] = array
            return Packed(rows)
        return Packed(np.array(array, np.int64).view(np.uint64).reshape(-1, 1))

    def __len__(self) -> int:
        return len(self.rows)

    def tolist(self) -> list[int]:
        """The numbers."""
        return core.unpack(self.rows)

    def to_mpz(self) -> list[Mpz]:
        """The numbers as gmpy2's, without the slow way through `int`."""
        if READABLE_MPZ is None:
            return list(map(gmpy2.mpz, self.tolist()))
        require_gmp_room(2 * 8 * self.rows.nbytes + 512 * len(self))
        one, top_bit = gmpy2.mpz(1), 64 * self.rows.shape[1] - 1
        numbers = [one << top_bit for _ in range(len(self))]
        core.unpack_into_mpz(self.rows, numbers)
        return numbers

    def resized(self, limbs: int) -> Words:
        """The rows at another width, which must hold them."""
        if limbs == self.rows.shape[1]:
            return self.rows
        return core.add_rows(self.rows, self.rows[:0], False, limbs)

    def add(self, other: Packed, *, subtract: bool) -> Packed:
        """The sum or difference, as long as the longer operand."""
        limbs = limbs_for(max(self.bits, other.bits) + 1)
        return Packed(core.add_rows(self.rows, other.rows, subtract, limbs))

    def pointwise(self, other: Packed) -> Packed:
        """The products row by row, or by a single row. Quadratic in the width."""
        return Packed(core.multiply_rows(self.rows, other.rows, limbs_for(self.bits + other.bits)))

    def product_part(self, other: Packed, start: int, stop: int) -> Packed:
        """Coefficients `start` to `stop` - 1 of the polynomial product, all of which must exist."""
        a, b, a_bits, b_bits = self.rows, other.rows, self.bits, other.bits
        limbs = limbs_for(product_bits(a_bits, b_bits, min(len(a), len(b))))
        plan = cheapest_product(len(a), a_bits, len(b), b_bits)[1]
        if plan is None:
            return Packed(core.schoolbook_rows(a, b, start, stop, limbs))
        basis = plan.moduli.basis
        return Packed(basis.multiply(plan.digit_bits, a, a_bits, b, b_bits, start, stop, limbs))

    def reduced(self, modulus: Words) -> Packed:
        """The least non-negative residues, for a modulus of two limbs or more."""
        return Packed(core.reduce_rows(self.rows, modulus, _residue_limbs(modulus)))

    def modular_product_part(self, other: Packed, start: int, stop: int, modulus: Words) -> Packed:
        """`product_part` of residues, reduced: in one step when no coefficient is cut."""
        a, b, limbs = self.rows, other.rows, _residue_limbs(modulus)
        if a.size * b.size > crossovers.TINY_PRODUCT:
            a_bits, b_bits = self.bits, other.bits
            if plan := cheapest_product(len(a), a_bits, len(b), b_bits)[1]:
                if plan.digit_bits < max(a_bits, b_bits):
                    return self.product_part(other, start, stop).reduced(modulus)
                multiply = plan.moduli.basis.multiply_modulo
                return Packed(multiply(modulus, a, a_bits, b, b_bits, start, stop, limbs))
        return Packed(core.schoolbook_modulo(modulus, a, b, start, stop, limbs))

    def modular_sum(self, other: Packed, modulus: Words, *, subtract: bool) -> Packed:
        """`add` of residues, reduced."""
        limbs = _residue_limbs(modulus)
        return Packed(core.add_modulo(modulus, self.rows, other.rows, subtract, limbs))


def _residue_limbs(modulus: Words) -> int:
    """Residues are signed rows too, so they need a limb more if the modulus fills its top one."""
    return len(modulus) + (modulus.item(-1) >> 63)


def product_bits(a_bits: int, b_bits: int, terms: int) -> int:
    """The two's complement width of a sum of `terms` products."""
    return a_bits + b_bits - 1 + terms.bit_length()
