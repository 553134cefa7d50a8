"""The rationals."""

from collections.abc import Iterable
from fractions import Fraction
from random import Random
from typing import Any

import numpy as np

from exactpoly.kernels.big_integers import multiply_ints
from exactpoly.rings.integer_vector import IntegerVector
from exactpoly.rings.integers import ZZ
from exactpoly.rings.numbers import coprime_fraction, fraction, rational_text, to_ratio
from exactpoly.rings.rational_vector import RationalVector
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector


class Rationals(Ring):
    """The field QQ, whose elements are `Fraction`. A float converts to its exact value.

    >>> QQ(0.25), QQ.inverse(QQ(3))
    (Fraction(1, 4), Fraction(1, 3))
    """

    is_field = True
    characteristic = 0

    def convert(self, value: Any) -> Fraction:
        return coprime_fraction(*to_ratio(value, "a rational"))

    def inverse(self, x: Fraction) -> Fraction:
        if x == 0:
            raise ZeroDivisionError("division by zero in QQ")
        return self.convert(x) ** -1

    def exact_divide(self, a: Fraction, b: Fraction) -> Fraction:
        x, y = self.convert(a), self.inverse(b)
        return fraction(
            multiply_ints(x.numerator, y.numerator), multiply_ints(x.denominator, y.denominator)
        )

    def root_of_unity(self, n: int) -> Fraction:
        return self.convert(-1 if n == 2 else super().root_of_unity(n))

    def random(self, rng: Random) -> Fraction:
        return Fraction(rng.randint(-1000, 1000), rng.randint(1, 30))

    def multiply(self, a: list[Fraction], b: list[Fraction]) -> list[Fraction]:
        return (self._pack(a) * self._pack(b)).elements()

    def __repr__(self) -> str:
        return "QQ"

    def __reduce__(self) -> str:
        return "QQ"

    def _pack(self, values: Iterable[Any]) -> RationalVector:
        is_integer_array = isinstance(values, np.ndarray) and values.dtype.kind in "biu"
        if is_integer_array or isinstance(values, IntegerVector):
            return RationalVector(self, Vector.of(ZZ, values), 1)
        if isinstance(values, Vector | np.ndarray):
            values = values.tolist()
        return RationalVector.from_ratios(self, [to_ratio(value, "a rational") for value in values])

    def _format(self, x: Fraction) -> str:
        return rational_text(x)


QQ = Rationals()
