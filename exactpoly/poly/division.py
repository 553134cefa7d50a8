"""Quotients, remainders and arithmetic modulo a polynomial."""

import operator
from typing import Self

from exactpoly.algorithms.division import divide, exact_quotient, pseudo_divide, quotient, remainder
from exactpoly.algorithms.modulus import PreparedModulus
from exactpoly.errors import NotInvertibleError
from exactpoly.formats.printing import short_text
from exactpoly.poly.base import PolyBase
from exactpoly.rings.vector import Vector


class DivisionMethods(PolyBase):
    """Quotients, remainders and arithmetic modulo a polynomial."""

    __slots__ = ()

    def __divmod__(self, other: object) -> tuple[Self, Self]:
        """The quotient and remainder, in O(M(n)), where M(n) is the cost of a product.

        The ring must be a field, or the divisor's leading coefficient a unit.

        >>> [str(p) for p in divmod(Poly("x^3 + 1"), Poly("x - 2"))]
        ['x^2 + 2*x + 4', '9']
        """
        if (operands := self._unify(other)) is None:
            return NotImplemented
        a, b, var = operands
        q, r = divide(a, b)
        return self._of(q, var), self._of(r, var)

    def __rdivmod__(self, other: object) -> tuple[Self, Self]:
        if (operands := self._unify(other)) is None:
            return NotImplemented  # type: ignore[no-any-return]
        a, b, var = operands
        q, r = divide(b, a)
        return self._of(q, var), self._of(r, var)

    def __floordiv__(self, other: object) -> Self:
        if (operands := self._unify(other)) is None:
            return NotImplemented
        a, b, var = operands
        return self._of(quotient(a, b), var)

    def __rfloordiv__(self, other: object) -> Self:
        if (operands := self._unify(other)) is None:
            return NotImplemented
        a, b, var = operands
        return self._of(quotient(b, a), var)

    def __mod__(self, other: object) -> Self:
        if (operands := self._unify(other)) is None:
            return NotImplemented
        a, b, var = operands
        return self._of(remainder(a, b), var)

    def __rmod__(self, other: object) -> Self:
        if (operands := self._unify(other)) is None:
            return NotImplemented
        a, b, var = operands
        return self._of(remainder(b, a), var)

    def __truediv__(self, other: object) -> Self:
        """The exact quotient, or `DivisionError` if there is none in this ring.

        >>> print(Poly("6x^2 - 6") / Poly("2x + 2"))
        3*x - 3
        """
        if (operands := self._unify(other)) is None:
            return NotImplemented
        a, b, var = operands
        return self._of(exact_quotient(a, b), var)

    def __rtruediv__(self, other: object) -> Self:
        if (operands := self._unify(other)) is None:
            return NotImplemented
        a, b, var = operands
        return self._of(exact_quotient(b, a), var)

    def pseudo_divmod(self, divisor: object) -> tuple[Self, Self]:
        """The q and r with c^m f = q g + r, for g's leading coefficient c, over any ring.

        Here m is deg f - deg g + 1, or 0 if that is negative. It costs what a division does over
        ZZ and where c is a unit, and otherwise O(m deg g) operations.

        >>> [str(p) for p in Poly("x^2 + 1").pseudo_divmod(Poly("2x + 1"))]
        ['2*x - 1', '5']
        """
        a, b, var = self._operands(divisor)
        q, r = pseudo_divide(a, b)
        return self._of(q, var), self._of(r, var)

    def __pow__(self, exponent: int, modulus: object = None) -> Self:
        """The power, or with `pow(f, e, m)` its remainder, in O(M(deg m) log e).

        With a modulus the exponent may be negative, if f has an inverse.

        >>> x = Poly.gen(GF(7))
        >>> print(pow(x + 1, -1, x**2 + 1))
        3*x + 4
        """
        if modulus is None:
            return super().__pow__(exponent)
        exponent = operator.index(exponent)
        f, m, var = self._operands(modulus)
        prepared = PreparedModulus(m)
        try:
            return self._of(prepared.power(f, exponent), var)
        except NotInvertibleError as error:
            factor = (
                self._of(error.factor, var) if isinstance(error.factor, Vector) else error.factor
            )
            message = f"{short_text(f, var)} has no inverse modulo {short_text(m, var)}"
            raise NotInvertibleError(message, factor) from None

    def compose_mod(self, inner: object, modulus: object) -> Self:
        """The remainder of f(inner), by Brent and Kung's method.

        For degree n it costs about 2 sqrt(n) products modulo `modulus`, and one of matrices.

        >>> x = Poly.gen(GF(7))
        >>> print((x**2).compose_mod(x + 1, x**2 + 1))
        2*x
        """
        # The outer polynomial's variable is replaced, so only its ring has to agree.
        m, _, var = self._as_poly(modulus)._operands(inner)
        f, m, _ = self._of(self._vector, var)._operands(self._of(m, var))
        _, g, _ = self._of(m, var)._operands(inner)
        return self._of(PreparedModulus(m).compose(f, g), var)

    def _as_poly(self, value: object) -> PolyBase:
        """A polynomial as it is, and a coefficient as a constant."""
        if isinstance(value, PolyBase) and not self.ring._holds(value):
            return value
        return self._wrap(self._operands(value)[1])
