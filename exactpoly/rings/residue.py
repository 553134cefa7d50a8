"""An element of Zmod(n)."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING, Any

from exactpoly import crossovers
from exactpoly.errors import RingError
from exactpoly.kernels import gmp
from exactpoly.rings.numbers import integer_text, is_integer

if TYPE_CHECKING:
    from exactpoly.rings.modular import Zmod

_SHORT_MODULUS = 1 << crossovers.INT_TO_GMP_BITS
_new = object.__new__


class Residue:
    """An integer modulo n, made by calling its ring. It mixes with any integer.

    `int` gives the representative from 0 to n - 1, whose hash it shares. A residue is not itself
    an integer, so it never slips into another ring or an index.

    >>> from exactpoly import GF
    >>> F = GF(7)
    >>> F(3) * 5 + 1, 1 / F(3), F(6) == -1
    (GF(7)(2), GF(7)(5), True)
    """

    __slots__ = ("_ring", "_value")

    def __init__(self, ring: Zmod, value: int) -> None:
        self._ring = ring
        self._value = value

    @property
    def ring(self) -> Zmod:
        """The ring that it belongs to.

        >>> GF(7)(3).ring
        GF(7)
        """
        return self._ring

    def _operand(self, other: Any) -> int | None:
        if type(other) is Residue:
            if other._ring is not self._ring and other._ring != self._ring:
                raise RingError(f"cannot mix {self._ring} and {other._ring}")
            return other._value
        if type(other) is int:
            return other
        return int(other) if is_integer(other) else None

    # The three commonest operations skip every call that they can: calls are most of their time.

    def __add__(self, other: Any) -> Residue:
        ring = self._ring
        is_sibling = type(other) is Residue and other._ring is ring
        if (value := other._value if is_sibling else self._operand(other)) is None:
            return NotImplemented
        result = _new(Residue)
        result._ring, result._value = ring, (self._value + value) % ring._modulus
        return result

    __radd__ = __add__

    def __sub__(self, other: Any) -> Residue:
        ring = self._ring
        is_sibling = type(other) is Residue and other._ring is ring
        if (value := other._value if is_sibling else self._operand(other)) is None:
            return NotImplemented
        result = _new(Residue)
        result._ring, result._value = ring, (self._value - value) % ring._modulus
        return result

    def __mul__(self, other: Any) -> Residue:
        ring = self._ring
        is_sibling = type(other) is Residue and other._ring is ring
        if (value := other._value if is_sibling else self._operand(other)) is None:
            return NotImplemented
        if ring._modulus > _SHORT_MODULUS:
            return Residue(ring, ring._times(self._value, value))
        result = _new(Residue)
        result._ring, result._value = ring, self._value * value % ring._modulus
        return result

    __rmul__ = __mul__

    def __rsub__(self, other: Any) -> Residue:
        if (value := self._operand(other)) is None:
            return NotImplemented
        return Residue(self._ring, (value - self._value) % self._ring._modulus)

    def __truediv__(self, other: Any) -> Residue:
        if (value := self._operand(other)) is None:
            return NotImplemented
        try:
            inverse = int(gmp.invert(value, self._ring._modulus))
        except ZeroDivisionError:
            inverse = None
        # The ring's own way is slower, and says why there is no inverse.
        return self * (self._ring.inverse(value) if inverse is None else inverse)

    def __rtruediv__(self, other: Any) -> Residue:
        if (value := self._operand(other)) is None:
            return NotImplemented
        return self._ring.inverse(self) * value

    def __pow__(self, exponent: Any) -> Residue:
        if type(exponent) is not int and not is_integer(exponent):
            return NotImplemented
        exponent = operator.index(exponent)
        base = self._ring.inverse(self) if exponent < 0 else self
        return Residue(self._ring, int(gmp.powmod(base._value, abs(exponent), self._ring._modulus)))

    def __neg__(self) -> Residue:
        return Residue(self._ring, -self._value % self._ring._modulus)

    def __pos__(self) -> Residue:
        return self

    def __eq__(self, other: Any) -> bool:
        if type(other) is Residue:
            return self._value == other._value and self._ring._modulus == other._ring._modulus
        if is_integer(other):
            return self._value == int(other) % self._ring._modulus
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self._value)

    def __bool__(self) -> bool:
        return self._value != 0

    def to_int(self) -> int:
        """As `int`, in O(1), under the name that an element of GF(p^k) has for it.

        >>> GF(7)(-1).to_int()
        6
        """
        return self._value

    def __int__(self) -> int:
        return self._value

    def _sympy_(self) -> None:
        """SymPy would take `__int__` for the value and drop the modulus. Now it defers to us."""
        import sympy

        raise sympy.SympifyError(self)

    def __str__(self) -> str:
        return integer_text(self._value)

    def __format__(self, spec: str) -> str:
        return format(self._value, spec) if spec else str(self)

    def __repr__(self) -> str:
        return f"{self._ring}({self})"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._ring, (self._value,)
