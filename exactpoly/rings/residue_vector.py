"""Vectors over Zmod(n): one word for each coefficient, or integers reduced after each step."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import gmpy2
import numpy as np
from numpy.typing import NDArray

from exactpoly import crossovers
from exactpoly.kernels import core, gmp
from exactpoly.kernels.big_integers import multiply_mpz
from exactpoly.kernels.gmp import require_working_room
from exactpoly.kernels.packed import Packed, Words, limbs_for
from exactpoly.rings import array_rows
from exactpoly.rings.integer_vector import PackedIntegers
from exactpoly.rings.integers import ZZ
from exactpoly.rings.residue import Residue
from exactpoly.rings.row_steps import LongSteps
from exactpoly.rings.vector import Indices, Vector
from exactpoly.rings.word_steps import WordSteps
from exactpoly.settings import require_memory

if TYPE_CHECKING:
    from exactpoly.rings.modular import Zmod


class WordResidues(Vector):
    """Residues modulo a number below 2^64."""

    __slots__ = ("words",)
    ring: Zmod

    def __init__(self, ring: Zmod, words: Words) -> None:
        self.ring = ring
        self.words = words

    @staticmethod
    def reducing(ring: Zmod, integers: Vector) -> WordResidues:
        """The residues of a vector over ZZ."""
        if isinstance(integers, PackedIntegers):
            return WordResidues(ring, ring._kernel.reduce(integers.packed.rows))
        return WordResidues(ring, np.array([x % ring._modulus for x in integers], np.uint64))

    @property
    def kernel(self) -> core.WordModulus:
        """The core's arithmetic for this modulus."""
        return self.ring._kernel

    def with_words(self, words: Words) -> WordResidues:
        """Another vector over this ring, which takes over words that are already reduced."""
        return WordResidues(self.ring, words)

    def steps(self) -> WordSteps:
        return WordSteps(self)

    def word_form(self) -> WordResidues:
        return self

    def __len__(self) -> int:
        return len(self.words)

    def __getitem__(self, index: int) -> Residue:
        return Residue(self.ring, self.words.item(index))

    def elements(self) -> list[Residue]:
        return [Residue(self.ring, value) for value in self.tolist()]

    def tolist(self) -> list[int]:
        values: list[int] = self.words.tolist()
        return values

    def to_numpy(self, *, copy: bool = True) -> NDArray[Any]:
        array = self.words.view(np.int64 if self.ring._modulus <= 2**63 else np.uint64)
        return array.copy() if copy else array

    def __eq__(self, other: object) -> bool:
        return isinstance(other, WordResidues) and core.same_rows(self.words, other.words)

    def power_bytes(self, exponent: int) -> float:
        return 8

    def part(self, start: int, stop: int) -> Vector:
        return WordResidues(self.ring, array_rows.part(self.words, start, stop))

    def trimmed(self) -> Vector:
        length = core.significant_rows(self.words)
        return self if length == len(self.words) else self.part(0, length)

    def support(self) -> Indices:
        return np.flatnonzero(self.words)

    def reversed(self) -> Vector:
        return WordResidues(self.ring, self.words[::-1].copy())

    def take(self, indices: Indices) -> Vector:
        return WordResidues(self.ring, array_rows.take(self.words, indices))

    # Every vector over this ring is of this class, so operands are not checked.

    def concatenate(self, *others: Any) -> Vector:
        parts = [self.words, *(vector.words for vector in others)]
        require_memory(8 * sum(map(len, parts)))
        return WordResidues(self.ring, np.concatenate(parts))

    def __add__(self, other: Any) -> Vector:
        return WordResidues(self.ring, self.ring._kernel.add(self.words, other.words))

    def __sub__(self, other: Any) -> Vector:
        return WordResidues(self.ring, self.ring._kernel.subtract(self.words, other.words))

    def __neg__(self) -> Vector:
        return WordResidues(self.ring, self.ring._kernel.subtract(self.words[:0], self.words))

    def scale(self, factor: Residue) -> Vector:
        return WordResidues(self.ring, self.ring._kernel.scale(self.words, factor._value))

    def pointwise(self, other: Any) -> Vector:
        return WordResidues(self.ring, self.ring._kernel.pointwise(self.words, other.words))

    def __mul__(self, other: Any) -> Vector:
        return WordResidues(self.ring, self.ring._kernel.multiply(self.words, other.words))

    def _product(self, other: Any, start: int, stop: int) -> Vector:
        words = self.ring._kernel.multiply_part(self.words, other.words, start, stop)
        return WordResidues(self.ring, words)

    def evaluate(self, x: Residue) -> Residue:
        return Residue(self.ring, self.ring._kernel.evaluate(self.words, x._value))


class LongResidues(Vector):
    """Residues modulo a number of several words, as their least non-negative integers."""

    __slots__ = ("lifted",)
    ring: Zmod

    def __init__(self, ring: Zmod, lifted: Vector) -> None:
        self.ring = ring
        self.lifted = lifted

    @staticmethod
    def reducing(ring: Zmod, integers: Vector) -> LongResidues:
        """The residues of a vector over ZZ."""
        limbs = limbs_for(ring._modulus.bit_length() + 1)
        if isinstance(integers, PackedIntegers) and limbs <= crossovers.QUADRATIC_LIMBS:
            return LongResidues(ring, PackedIntegers(ZZ, integers.packed.reduced(ring._limbs)))
        require_working_room(64 * limbs)
        modulus = gmpy2.mpz(ring._modulus)
        require_memory(8 * limbs * sum(x < 0 for x in integers))
        residues = [
            x if 0 <= x < ring._modulus else int(gmp.divide(x, modulus)[1]) for x in integers
        ]
        return LongResidues(ring, integers.like(residues))

    def with_rows(self, rows: Words) -> LongResidues:
        """Another vector over this ring, which takes over signed rows that are already reduced."""
        return LongResidues(self.ring, PackedIntegers(ZZ, Packed(rows)))

    def steps(self) -> LongSteps:
        return LongSteps(self)

    def lifted_form(self) -> Vector:
        return self.lifted

    def __len__(self) -> int:
        return len(self.lifted)

    def __getitem__(self, index: int) -> Residue:
        return Residue(self.ring, self.lifted[index])

    def elements(self) -> list[Residue]:
        return [Residue(self.ring, value) for value in self.lifted]

    def tolist(self) -> list[int]:
        return self.lifted.elements()

    def to_numpy(self, *, copy: bool = True) -> NDArray[Any]:
        if self.ring._modulus > 2**64:
            return super().to_numpy()
        if isinstance(self.lifted, PackedIntegers):
            return self.lifted.packed.rows[:, 0].copy()
        return np.array(self.tolist(), np.uint64)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LongResidues) and self.lifted == other.lifted

    def power_bytes(self, exponent: int) -> float:
        # A product is twice as wide until it is reduced.
        return min(self.lifted.power_bytes(exponent), 8 + self.ring._modulus.bit_length() / 4)

    def part(self, start: int, stop: int) -> Vector:
        return LongResidues(self.ring, self.lifted.part(start, stop))

    def trimmed(self) -> Vector:
        lifted = self.lifted.trimmed()
        return self if lifted is self.lifted else LongResidues(self.ring, lifted)

    def support(self) -> Indices:
        return self.lifted.support()

    def take(self, indices: Indices) -> Vector:
        return LongResidues(self.ring, self.lifted.take(indices))

    def concatenate(self, *others: Any) -> Vector:
        return LongResidues(self.ring, self.lifted.concatenate(*(v.lifted for v in others)))

    def _in_rows(self, other: Any) -> bool:
        """Whether the core can work on both vectors, and reduce as it goes."""
        return (
            type(self.lifted) is type(other.lifted) is PackedIntegers
            and len(self.ring._limbs) <= crossovers.QUADRATIC_LIMBS
        )

    def _sum(self, other: Any, subtract: bool = False) -> Vector:
        a: Any = self.lifted
        b = other.lifted
        if not self._in_rows(other):
            return self.reducing(self.ring, a - b if subtract else a + b)
        total = a.packed.modular_sum(b.packed, self.ring._limbs, subtract=subtract)
        return LongResidues(self.ring, PackedIntegers(ZZ, total))

    __add__ = _sum

    def __sub__(self, other: Any) -> Vector:
        return self._sum(other, subtract=True)

    def scale(self, factor: Residue) -> Vector:
        return self * LongResidues(self.ring, self.lifted.like([factor._value]))

    def pointwise(self, other: Any) -> Vector:
        return self.reducing(self.ring, self.lifted.pointwise(other.lifted))

    def _product(self, other: Any, start: int, stop: int) -> Vector:
        a: Any = self.lifted
        if not self._in_rows(other):
            return self.reducing(self.ring, a.product_part(other.lifted, start, stop))
        product = a.packed.modular_product_part(other.lifted.packed, start, stop, self.ring._limbs)
        return LongResidues(self.ring, PackedIntegers(ZZ, product))

    def evaluate(self, x: Residue) -> Residue:
        require_working_room(2 * self.ring._modulus.bit_length())
        modulus, point, value = gmpy2.mpz(self.ring._modulus), gmpy2.mpz(x._value), 0
        is_short = len(self.ring._limbs) <= crossovers.QUADRATIC_LIMBS
        for coefficient in reversed(self.tolist()):
            if is_short:
                value = (value * point + coefficient) % modulus
            else:
                value = gmp.divide(multiply_mpz(point, gmpy2.mpz(value)) + coefficient, modulus)[1]
        return Residue(self.ring, int(value))
