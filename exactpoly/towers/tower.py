"""What the rings that are made from another ring have in common."""

from __future__ import annotations

import functools
from abc import ABC, abstractmethod
from typing import Any, Self

import numpy as np

from exactpoly.errors import RingError
from exactpoly.formats.sources import read_sequence
from exactpoly.poly import Poly
from exactpoly.rings.coercion import common_ring, ring_of, ring_with_scalar
from exactpoly.rings.numbers import quoted
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Vector


class Tower(Ring):
    """A ring that contains a smaller one, and has one more named element."""

    _base: Ring
    _symbol: str

    @property
    def base(self) -> Ring:
        """The ring that this one is made from.

        >>> GF(9).base, FractionField(PolynomialRing(ZZ)).base
        (GF(3), PolynomialRing(ZZ, 'y'))
        """
        return self._base

    @functools.cached_property
    def gen(self) -> Element:
        """The ring's variable.

        >>> print(PolynomialRing(ZZ, "t").gen, GF(9).gen)
        t a
        """
        return self.convert([0, 1])

    @abstractmethod
    def _key(self) -> tuple[Any, ...]:
        """What tells two rings of one class apart."""

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, Tower) and type(other) is type(self) and self._key() == other._key()
        )

    def __hash__(self) -> int:
        return hash((self._base, self._symbol))

    def _widens(self, other: Ring) -> bool:
        return other == self._base or self._base._widens(other)

    @abstractmethod
    def _in_base(self, x: Element) -> Element | None:
        """The element of the base that equals x, if there is one."""

    def _bound_for(self, ring: Ring, values: Vector) -> Vector:
        """Elements go down a tower as the constants that they equal."""
        if not self._is_made_from(ring):
            return values
        constants = []
        for x in values:
            if (constant := self._in_base(x)) is None:
                raise ValueError(f"{quoted(x)} has no value in {ring}")
            constants.append(constant)
        return self._base._bound_for(ring, Vector.of(self._base, constants))

    def _is_made_from(self, ring: Ring) -> bool:
        base = self._base
        return base == ring or (isinstance(base, Tower) and base._is_made_from(ring))

    def _symbols(self) -> dict[str, Element]:
        return self._named_elements

    @functools.cached_property
    def _named_elements(self) -> dict[str, Element]:
        inherited = {name: self.convert(x) for name, x in self._base._symbols().items()}
        return inherited | {self._symbol: self.gen}

    def _is_constant(self, value: Poly) -> bool:
        """Whether a polynomial is in one of the base's own variables."""
        return value.var in self._base._symbols()

    def _coefficients(self, value: Any) -> Vector:
        """A polynomial, a list of its coefficients, or a constant, as a vector over the base."""
        base = self._base
        is_listed = isinstance(value, list) or (isinstance(value, np.ndarray) and value.ndim > 0)
        if is_listed and not base._holds(value):
            return read_sequence(value, base, "coefficients").trimmed()
        if not isinstance(value, Poly) or self._is_constant(value):
            try:
                return Vector.of(base, [value]).trimmed()
            except RingError:
                if (theirs := ring_of(value)) is None:
                    raise
                raise RingError(f"cannot mix {theirs} and {self}") from None
        if value.ring.characteristic != 0 and common_ring(base, value.ring) != base:
            raise RingError(f"cannot mix {value.ring} and {self}")
        return Vector.of(base, value._vector).trimmed()

    def _parse(self, text: str) -> Element:
        """The element that prints as `text`."""
        parsed = Poly(text, self)
        if len(parsed) > 1:
            raise ValueError(f"{parsed.var} is not a variable of {self}")
        return parsed[0]


class TowerElement(ABC):
    """The operators of an element that knows its ring. It mixes with whatever that ring widens."""

    __slots__ = ("_ring",)
    _ring: Tower

    @property
    def ring(self) -> Tower:
        """The ring that it belongs to.

        >>> GF(9).gen.ring
        GF(9)
        """
        return self._ring

    @abstractmethod
    def _plus(self, other: Self) -> Self: ...

    @abstractmethod
    def _times(self, other: Self) -> Self: ...

    @abstractmethod
    def _equals(self, other: Self) -> bool: ...

    @abstractmethod
    def __neg__(self) -> Self: ...

    def _operand(self, other: Any) -> Any:
        """`other` in this ring, or None if the operation is not for this element to do."""
        ring = self._ring
        if type(other) is type(self) and other._ring is ring:
            return other
        if isinstance(other, Poly):
            return ring.convert(other) if other.var in ring._symbols() else None
        return ring(other) if ring_with_scalar(ring, other) == ring else None

    def _widened(self, other: Any, operation: str) -> Any:
        """Python never tries the reflected method between two objects of one class."""
        if type(other) is not type(self):
            return NotImplemented
        return getattr(other._ring.convert(self), operation)(other)

    def __add__(self, other: Any) -> Any:
        value = self._operand(other)
        return self._widened(other, "__add__") if value is None else self._plus(value)

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        value = self._operand(other)
        return self._widened(other, "__sub__") if value is None else self._plus(-value)

    def __rsub__(self, other: Any) -> Any:
        return (-self).__add__(other)

    def __mul__(self, other: Any) -> Any:
        value = self._operand(other)
        return self._widened(other, "__mul__") if value is None else self._times(value)

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Any:
        if (value := self._operand(other)) is None:
            return self._widened(other, "__truediv__")
        return self._ring.exact_divide(self, value)

    def __rtruediv__(self, other: Any) -> Any:
        value = self._operand(other)
        return NotImplemented if value is None else self._ring.exact_divide(value, self)

    def __pos__(self) -> Self:
        return self

    def __eq__(self, other: object) -> bool:
        try:
            value = self._operand(other)
        except (RingError, ValueError, ArithmeticError):
            return False
        return NotImplemented if value is None else self._equals(value)

    def __repr__(self) -> str:
        return f"{self._ring!r}({str(self)!r})"
