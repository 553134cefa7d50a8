"""What Euclid's algorithm carries along: a matrix of polynomials, and the resultant so far."""

from __future__ import annotations

import collections
import itertools
from typing import TypeAlias

import numpy as np

from exactpoly.algorithms.pointwise import whole_product
from exactpoly.algorithms.scalars import element_power, words_of
from exactpoly.kernels import core
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Vector

# Entries in row order. The matrix of some steps takes (a, b) to the last two remainders.
Matrix: TypeAlias = tuple[Vector, ...]


def identity(like: Vector) -> Matrix:
    """The matrix of no steps."""
    one, zero = like.like([1]), like.part(0, 0)
    return one, zero, zero, one


def after_step(matrix: Matrix, quotient: Vector) -> Matrix:
    """The matrix with one more division."""
    s, t, u, v = matrix
    return u, v, (s - quotient * u).trimmed(), (t - quotient * v).trimmed()


def times(square: Matrix, rows: Matrix, size: int, start: int = 0) -> Matrix:
    """The product with a matrix of two rows, from degree `start` on. No entry passes `size` terms.

    Residues share their transforms, in which the terms that must cancel may wrap round.
    """
    if (words := square[0].word_form()) is not None and not words.kernel.is_carryless:
        left, right = tuple(map(words_of, square)), tuple(map(words_of, rows))
        entries = core.multiply_by_square(words.kernel, left, right, size, start, size)
        return tuple(words.with_words(entry).trimmed() for entry in entries)
    columns = len(rows) // 2
    upper, lower = (square[0].steps().keep(square[at : at + 2], size, True) for at in (0, 2))
    if upper is not None and lower is not None:
        return tuple(
            dot(rows[column::columns], start, size).trimmed()
            for dot in (upper, lower)
            for column in range(columns)
        )
    return tuple(
        (
            square[row].product_part(rows[column], start, size)
            + square[row + 1].product_part(rows[columns + column], start, size)
        ).trimmed()
        for row in (0, 2)
        for column in range(columns)
    )


class ResultantTally:
    """The resultant, from the leading coefficient of each divisor and the degree of each quotient.

    With r the remainder of a by b, res(a, b) = (-1)^(deg a deg b) lc(b)^(deg a - deg r) res(b, r).
    That exponent is the sum of the degrees of this quotient and the next.
    """

    def __init__(self, ring: Ring, degree: int) -> None:
        self._ring = ring
        self._degree = degree
        self._leading: list[Vector] = []
        self._drops: list[int] = []

    def record(self, drop: int, leading: Element) -> None:
        """Take in a division whose quotient has degree `drop`."""
        self.record_run(Vector.of(self._ring, [leading]), [drop])

    def record_run(self, leading: Vector, drops: list[int]) -> None:
        """Take in some divisions."""
        self._leading.append(leading)
        self._drops += drops

    def result(self) -> Element:
        """The resultant, once a remainder has been zero."""
        ring, drops = self._ring, self._drops
        if sum(drops) < self._degree:
            return ring.zero
        leading = self._leading[0].concatenate(*self._leading[1:])
        places, value, degree = collections.defaultdict(list), ring.one, self._degree
        for place, (drop, following) in enumerate(itertools.pairwise([*drops, 0])):
            places[drop + following].append(place)
            if degree % 2 and not drop % 2:
                value = ring.zero - value
            degree -= drop
        for exponent, chosen in places.items():
            base = whole_product(leading.take(np.array(chosen)))
            value = value * element_power(ring, base, exponent)
        return value
