"""A divisor with its reciprocal, for finite rings. Each division is then two products (Barrett).

Operands and results are trimmed, and the divisor's leading coefficient is a unit.
"""

import functools
import operator
from collections.abc import Callable, Sequence

import numpy as np

from exactpoly import crossovers
from exactpoly.algorithms.division.recursive import remainder_from
from exactpoly.algorithms.newton import inverse_series
from exactpoly.algorithms.scalars import transform_weight, words_of
from exactpoly.kernels import core
from exactpoly.kernels.packed import Words, limbs_for
from exactpoly.rings.residue_vector import WordResidues
from exactpoly.rings.steps import Dot, cyclic_length, folded
from exactpoly.rings.vector import Vector

Map = Callable[[Vector], Vector]


class Divider:
    """Finds a quotient in blocks of `block` terms, from the top."""

    def __init__(self, divisor: Vector, block: int) -> None:
        self._divisor = divisor
        self._block = block

    @functools.cached_property
    def _reciprocal(self) -> Vector:
        """The quotient of x^(n + block - 1) by the divisor of degree n."""
        top = self._divisor.shift(min(0, self._block - len(self._divisor)))
        return inverse_series(top.reversed(), self._block).reversed()

    @functools.cached_property
    def _kept_reciprocal(self) -> Dot | None:
        return self._divisor.steps().keep([self._reciprocal], 2 * self._block - 1, False)

    @functools.cached_property
    def _kept_divisor(self) -> Dot | None:
        return self._divisor.steps().keep([self._divisor], len(self._divisor) - 1, True)

    def _block_quotient(self, window: Vector) -> Vector:
        top = window.shift(1 - len(self._divisor))
        if 2 * len(top) > self._block and (dot := self._kept_reciprocal):
            return dot([top], self._block - 1, self._block - 1 + len(top))
        reciprocal = self._reciprocal.shift(len(top) - self._block)
        return top.product_part(reciprocal, len(top) - 1, 2 * len(top) - 1)

    def _block_remainder(self, window: Vector, quotient: Vector) -> Vector:
        """It has few terms, so a product modulo x^n - 1 gives it, at half the length."""
        degree = len(self._divisor) - 1
        if crossovers.SHORT_QUOTIENT_TERMS < len(quotient) <= 2 * degree and (
            dot := self._kept_divisor
        ):
            wrapped = folded(window, cyclic_length(degree)).truncate(degree)
            return (wrapped - dot([quotient], 0, degree)).trimmed()
        return remainder_from(window, self._divisor, quotient)

    def _last_window(self, f: Vector) -> tuple[Vector, list[Vector]]:
        """What is left to divide for the lowest block, and the blocks of the quotient in order."""
        degree = len(self._divisor) - 1
        left = max(len(f) - degree - self._block, 0)
        window = f.shift(-left)
        blocks = [self._block_quotient(window)]
        while left:
            rest = self._block_remainder(window, blocks[-1]).part(0, degree)
            brought = min(self._block, left)
            left -= brought
            window = f.part(left, left + brought).concatenate(rest)
            blocks.append(self._block_quotient(window))
        return window, blocks[::-1]

    def divide(self, f: Vector) -> tuple[Vector, Vector]:
        """The quotient and remainder of an f that is not shorter than the divisor."""
        window, (lowest, *higher) = self._last_window(f)
        return lowest.concatenate(*higher), self._block_remainder(window, lowest)

    def quotient(self, f: Vector) -> Vector:
        """The quotient of an f that is not shorter than the divisor."""
        lowest, *higher = self._last_window(f)[1]
        return lowest.concatenate(*higher)

    def remainder(self, f: Vector) -> Vector:
        """The remainder of any f."""
        if len(f) < len(self._divisor):
            return f
        window, blocks = self._last_window(f)
        return self._block_remainder(window, blocks[0])

    def multiply(self, f: Vector, g: Vector) -> Vector:
        """The remainder of f g."""
        return self.remainder((f * g).trimmed())

    def multiplier(self, g: Vector) -> Map:
        """The map from a reduced f to the remainder of f g, for a reduced g that is used often.

        With g x^n over the divisor at hand, the quotient of f g comes from f alone (Shoup).
        """
        degree = len(self._divisor) - 1
        keep, is_long = g.steps().keep, len(g) > crossovers.SHORT_QUOTIENT_TERMS
        cyclic = is_long and keep([g, -self._divisor], degree, True)
        scaled = cyclic and keep([self.quotient(g.shift(degree))], 2 * degree - 1, False)
        if not cyclic or not scaled:
            return functools.partial(self.multiply, g)
        return lambda f: cyclic([f, scaled([f], degree, 2 * degree - 1)], 0, degree).trimmed()

    def whole_power(self, base: Vector, exponent: int) -> Vector | None:
        """The remainder of a positive power of a reduced base, if one step is the quickest way."""
        return None

    def summer(self, factors: Sequence[Vector]) -> Callable[[Sequence[Vector]], Vector]:
        """The map from reduced f[i], perhaps fewer, to the remainder of sum f[i] factors[i]."""
        size = 2 * len(self._divisor) - 3
        if dot := self._divisor.steps().keep(factors, size, False):
            return lambda others: self.remainder(dot(others, 0, size).trimmed())

        def total(others: Sequence[Vector]) -> Vector:
            products = map(operator.mul, others, factors)
            return self.remainder(functools.reduce(operator.add, products).trimmed())

        return total


class WordDivider(Divider):
    """The same in the core, which also keeps the transforms of all that is fixed."""

    _divisor: WordResidues

    def __init__(self, divisor: WordResidues, block: int) -> None:
        """With a block of no terms, or a short divisor, it is long division."""
        super().__init__(divisor, block)
        is_long = not block or is_short_divisor(divisor)
        reciprocal = divisor.words[:0] if is_long else words_of(self._reciprocal)
        self._reducer = core.Reducer(divisor.kernel, divisor.words, reciprocal)

    def _wrap(self, words: Words) -> Vector:
        return self._divisor.with_words(words).trimmed()

    def divide(self, f: Vector) -> tuple[Vector, Vector]:
        quotient, rest = self._reducer.divide(words_of(f))
        return self._divisor.with_words(quotient), self._wrap(rest)

    def quotient(self, f: Vector) -> Vector:
        return self._divisor.with_words(self._reducer.quotient(words_of(f)))

    def remainder(self, f: Vector) -> Vector:
        if len(f) < len(self._divisor):
            return f
        return self._wrap(self._reducer.remainder(words_of(f)))

    def multiply(self, f: Vector, g: Vector) -> Vector:
        return self._wrap(self._reducer.multiply(words_of(f), words_of(g)))

    def multiplier(self, g: Vector) -> Map:
        fixed = core.FixedFactor(self._reducer, words_of(g))
        return lambda f: self._wrap(fixed.multiply(words_of(f)))

    def whole_power(self, base: Vector, exponent: int) -> Vector | None:
        if len(base) * transform_weight(self._divisor) > crossovers.WHOLE_POWER_TERMS:
            return None
        limbs = exponent.to_bytes(8 * limbs_for(exponent.bit_length()), "little")
        return self._wrap(self._reducer.power(words_of(base), np.frombuffer(limbs, np.uint64)))


def is_short_divisor(divisor: WordResidues) -> bool:
    """Whether long division is faster than transforms, however long the quotient."""
    return len(divisor) - 1 <= crossovers.WORD_LONG_DIVISION_DEGREE * transform_weight(divisor)
