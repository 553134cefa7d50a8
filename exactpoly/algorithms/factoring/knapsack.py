"""Van Hoeij's lattice, whose short vectors say which modular factors belong together.

Each true factor is a 0/1 vector w over the r modular factors. The lattice starts as all integer
vectors, times a weight W. A column of residues c modulo P adds one coordinate: the sum of
w_i floor(2^t c_i / P) modulo 2^t. For a true factor the sum of w_i c_i is within 2^b of a multiple
of P. While 2^(t+b) <= W P, its coordinate is therefore at most W + r, where r covers the floors.

So the lattice always holds a vector for each true factor, within a known length, and
`keep_short_vectors` loses none of them. Other vectors look random in the new coordinate, and go.
Since t rises a few bits between reductions, the entries fit a word however large P is.
"""

import operator

import numpy as np
from numpy.typing import NDArray

from exactpoly import crossovers
from exactpoly.algorithms.factoring.lattice import (
    Basis,
    entry_bits,
    keep_short_vectors,
    keep_short_vectors_exactly,
)
from exactpoly.algorithms.factoring.logarithmic import Column
from exactpoly.kernels import core, gmp
from exactpoly.progress import SILENT, Progress


class Knapsack:
    """What is known so far of how `count` modular factors make up the true ones."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._weight_bits = count.bit_length() + 2
        self._basis: Basis = np.eye(count, dtype=np.int64) << self._weight_bits
        self._squared_length = count << 2 * self._weight_bits
        self._caution = 0  # bits by which steps are cut, after one has failed

    @property
    def rank(self) -> int:
        """There are no more true factors than this."""
        return len(self._basis)

    def classes(self) -> list[list[int]]:
        """Sets of modular factors that no lattice vector tells apart, so no true factor either."""
        classes: dict[tuple[int, ...], list[int]] = {}
        for index, column in enumerate(self._basis[:, : self._count].T.tolist()):
            classes.setdefault(tuple(column), []).append(index)
        return list(classes.values())

    def feed(self, column: Column, modulus: int, progress: Progress = SILENT) -> bool:
        """Take in a column, or return False if it would rule nothing out."""
        if not self._is_informative(column, modulus):
            return False
        self._squared_length += ((1 << self._weight_bits) + self._count) ** 2
        left = modulus.bit_length() - 1 - column.bound_bits + self._weight_bits
        fractions = [gmp.divide(residue << left, modulus)[0] for residue in column.residues]
        extend, extra = self._widened, self._weight_bits
        while left and self.rank > 1:
            step = self._step_bits()
            bits = min(left, step + extra)
            digits = [int(each >> left - bits & (1 << bits) - 1) for each in fractions]
            basis = extend(bits, np.array(digits, np.int64))
            reduced = keep_short_vectors(basis, self._squared_length)
            if reduced is None:
                if step > 1 and self._caution < crossovers.LATTICE_BITS_PER_STEP:
                    self._caution += 2
                    continue
                reduced = keep_short_vectors_exactly(basis, self._squared_length)
            progress.advance(self.rank - len(reduced))
            self._basis, left = reduced, left - bits
            extend, extra = self._refined, 0
        return True

    def _step_bits(self) -> int:
        """A guess at how many keep a row exact in doubles while it is reduced.

        That can take away a long row times the step, times the spread of the rows' lengths.
        """
        spread = entry_bits(self._basis) - self._weight_bits
        room = core.LATTICE_ENTRY_BITS - self._weight_bits - 2 * spread - 6
        return max(1, min(room, crossovers.LATTICE_BITS_PER_STEP) - self._caution)

    def _is_informative(self, column: Column, modulus: int) -> bool:
        """Whether some basis vector has a larger sum than any combination of true factors could."""
        half = modulus // 2
        for row in self._basis:
            vector = (row[: self._count] >> self._weight_bits).tolist()
            total = (sum(map(operator.mul, vector, column.residues)) + half) % modulus - half
            if abs(total) > sum(map(abs, vector)) << column.bound_bits:
                return True
        return False

    def _widened(self, bits: int, digits: NDArray[np.int64]) -> Basis:
        """The basis with a new coordinate for t = `bits`, under the row that reduces it."""
        half = 1 << bits - 1
        coordinates = (self._sums(bits, digits) + half) % (2 * half) - half
        basis = np.zeros((self.rank + 1, self._basis.shape[1] + 1), coordinates.dtype)
        basis[0, -1], basis[1:, :-1], basis[1:, -1] = 2 * half, self._basis, coordinates
        return basis

    def _refined(self, bits: int, digits: NDArray[np.int64]) -> Basis:
        """The basis once the last coordinate's t has risen by `bits`."""
        sums = self._sums(bits, digits)
        basis = self._basis.astype(sums.dtype)
        basis[:, -1] = (basis[:, -1] << bits) + sums
        return basis

    def _sums(self, bits: int, digits: NDArray[np.int64]) -> Basis:
        """Each vector's sum of the digits, in a type with room for the step."""
        # The weight is above the number of terms, so dividing by it leaves room for the sum.
        fits = entry_bits(self._basis) + bits < 62
        vectors = self._basis[:, : self._count] >> self._weight_bits
        sums: Basis = vectors.astype(np.int64 if fits else object) @ digits
        return sums
