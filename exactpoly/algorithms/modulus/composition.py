"""f(g) modulo m, by Brent and Kung's baby steps and giant steps.

Cut f into blocks of k terms. With the powers of g below g^k at hand, the values of all the blocks
at g are one product of matrices. They are then the coefficients of a polynomial in g^k.
"""

import functools
import math
from collections.abc import Callable, Sequence

from exactpoly import crossovers
from exactpoly.algorithms.division.dividers import Divider, Map
from exactpoly.rings.vector import Vector
from exactpoly.settings import get_memory_limit


class Composer:
    """The map from f to the remainder of f(g), prepared for `uses` calls of about `terms` terms."""

    def __init__(self, divider: Divider, degree: int, g: Vector, terms: int, uses: int) -> None:
        self._divider = divider
        self._degree = degree
        self._keeps_giants = uses >= crossovers.KEPT_GIANT_USES
        # A kept giant step costs about a third of a baby step.
        giant_cost = 1 + uses / 3 if self._keeps_giants else uses
        room = min(crossovers.MOST_TABLE_TERMS, get_memory_limit() // 256) // degree
        steps = min(math.isqrt(int(terms * giant_cost)), max(room, math.isqrt(terms)), terms)
        self._blocks = -(-terms // steps)
        self._steps = -(-terms // self._blocks)
        babies = self._powers(g, self._steps + 1)
        self._giant = babies.pop()
        self._combine = g.steps().combiner(babies, degree)

    def _powers(self, g: Vector, count: int) -> list[Vector]:
        powers = [g.like([1]), g]
        if count > 2:
            times_g = self._divider.multiplier(g)
            while len(powers) < count:
                powers.append(times_g(powers[-1]))
        return powers[:count]

    @functools.cached_property
    def _times_giant(self) -> Map:
        return self._divider.multiplier(self._giant)

    @functools.cached_property
    def _sum_over_giants(self) -> Callable[[Sequence[Vector]], Vector]:
        return self._divider.summer(self._powers(self._giant, self._blocks)[1:])

    def __call__(self, f: Vector) -> Vector:
        if len(f) <= 1:
            return f
        sums, degree = self._combine(f), self._degree
        values = [sums.part(at, at + degree) for at in range(0, len(sums), degree)]
        if self._keeps_giants and 1 < len(values) <= self._blocks:
            return (values[0] + self._sum_over_giants(values[1:])).trimmed()
        value = values.pop()
        while values:
            value = self._times_giant(value) + values.pop()
        return value.trimmed()
