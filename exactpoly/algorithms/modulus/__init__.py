"""Arithmetic modulo one polynomial, with the work that depends only on it done once."""

import functools
from typing import Any

from exactpoly import crossovers
from exactpoly.algorithms.division import leading_inverse, remainder
from exactpoly.algorithms.division.dividers import Divider, Map, WordDivider
from exactpoly.algorithms.modulus.composition import Composer
from exactpoly.algorithms.modulus.inverse import inverse_modulo
from exactpoly.algorithms.modulus.powers import modular_power
from exactpoly.algorithms.modulus.short import ShortDivider
from exactpoly.algorithms.scalars import suits_scalars
from exactpoly.rings.vector import Vector


class _PlainDivider(Divider):
    """For rings whose elements grow or round, where a reciprocal would do harm."""

    def remainder(self, f: Vector) -> Vector:
        return remainder(f, self._divisor) if len(f) >= len(self._divisor) else f


def finite_divider(m: Vector) -> Divider:
    """For many divisions over a finite ring by m, which has positive degree and a unit on top."""
    degree = len(m) - 1
    if (words := m.word_form()) is not None:
        return WordDivider(words, degree)
    is_short = degree <= crossovers.SHORT_MODULUS_DEGREE and m.lifted_form() is not None
    kind = ShortDivider if is_short and suits_scalars(m, m, degree) else Divider
    return kind(m, max(degree, crossovers.SHORTEST_RECIPROCAL))


class PreparedModulus:
    """A polynomial whose leading coefficient is a unit. Operands and results are trimmed.

    Making one costs nothing. The reciprocal is found when it is first needed.
    """

    def __init__(self, modulus: Vector) -> None:
        leading_inverse(modulus)
        self.modulus = modulus

    def __reduce__(self) -> tuple[Any, ...]:
        return PreparedModulus, (self.modulus,)

    @functools.cached_property
    def _divider(self) -> Divider:
        m = self.modulus
        if m.ring.order is None or len(m) == 1:
            return _PlainDivider(m, 0)
        return finite_divider(m)

    def reduce(self, f: Vector) -> Vector:
        """The remainder of f."""
        return f if len(f) < len(self.modulus) else self._divider.remainder(f)

    def multiply(self, f: Vector, g: Vector) -> Vector:
        """The remainder of f g."""
        return self._divider.multiply(f, g)

    def multiplier(self, g: Vector) -> Map:
        """The map from a reduced f to the remainder of f g. Modulo one word it costs half."""
        return self._divider.multiplier(self.reduce(g))

    def power(self, f: Vector, exponent: int) -> Vector:
        """The remainder of f^exponent, for an exponent of either sign."""
        if exponent == 0:
            return self.reduce(f.like([1]))
        base = self.inverse(f) if exponent < 0 else self.reduce(f)
        return modular_power(self._divider, self.modulus, base, abs(exponent))

    def inverse(self, f: Vector) -> Vector:
        """The inverse of f, else `NotInvertibleError`."""
        return inverse_modulo(self.reduce(f), self.modulus)

    def compose(self, f: Vector, g: Vector) -> Vector:
        """The remainder of f(g)."""
        return self._composer(g, max(len(f), 1), 1)(f)

    def composer(self, g: Vector, uses: int) -> Map:
        """The map from f to the remainder of f(g), prepared for about `uses` reduced operands."""
        return self._composer(g, len(self.modulus) - 1, max(uses, 1))

    def _composer(self, g: Vector, terms: int, uses: int) -> Map:
        if len(self.modulus) == 1:
            return self.reduce
        return Composer(self._divider, len(self.modulus) - 1, self.reduce(g), terms, uses)
