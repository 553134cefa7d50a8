"""The integers."""

from collections.abc import Iterable
from random import Random
from typing import Any

import numpy as np

from exactpoly.errors import DivisionError
from exactpoly.kernels import gmp
from exactpoly.kernels.packed import Packed
from exactpoly.rings.integer_vector import IntegerVector, PackedIntegers, pack_integers
from exactpoly.rings.numbers import integer_text, quoted, to_integer
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector


class Integers(Ring):
    """The ring ZZ, whose elements are `int`.

    >>> ZZ(3.0), ZZ.exact_divide(12, -4)
    (3, -3)
    """

    is_domain = True
    characteristic = 0

    def convert(self, value: Any) -> int:
        return value if type(value) is int else to_integer(value)

    def exact_divide(self, a: int, b: int) -> int:
        if b == 0:
            raise ZeroDivisionError("division by zero in ZZ")
        quotient, remainder = gmp.divide(a, b)
        if remainder:
            raise DivisionError(f"{quoted(b)} does not divide {quoted(a)}")
        return int(quotient)

    def root_of_unity(self, n: int) -> int:
        return -1 if n == 2 else int(super().root_of_unity(n))

    def random(self, rng: Random) -> int:
        return rng.randrange(-(2**63), 2**63)

    def multiply(self, a: list[int], b: list[int]) -> list[int]:
        return (self._pack(a) * self._pack(b)).elements()

    def __repr__(self) -> str:
        return "ZZ"

    def __reduce__(self) -> str:
        return "ZZ"

    def _pack(self, values: Iterable[Any]) -> IntegerVector:
        if type(values) is list:
            return pack_integers(self, values)
        if isinstance(values, IntegerVector):
            return values
        if isinstance(values, Vector):
            values = values.to_numpy(copy=False)
        if isinstance(values, np.ndarray):
            if values.dtype.kind in "biu":
                return PackedIntegers(self, Packed.from_array(values))
            values = values.tolist()
        return pack_integers(self, list(values))

    def _format(self, x: int) -> str:
        return integer_text(x)


ZZ = Integers()
