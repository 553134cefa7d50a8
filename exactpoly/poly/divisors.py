"""Common divisors and resultants."""

from typing import Self

from exactpoly.algorithms.gcd import (
    content,
    discriminant,
    gcd,
    lcm,
    monic,
    primitive_part,
    resultant,
    xgcd,
)
from exactpoly.poly.base import PolyBase
from exactpoly.rings.vector import Element


class DivisorMethods(PolyBase):
    """Common divisors and resultants."""

    __slots__ = ()

    def gcd(self, other: object) -> Self:
        """The greatest common divisor, in O(M(n) log n) over a finite field.

        Over a field it is monic. Over ZZ it keeps the common content, and its leading coefficient
        is positive. A ring that rounds, has zero divisors or has no gcd of its own elements raises
        `RingError`.

        >>> print(Poly("6x^2 - 6").gcd(Poly("-4x - 4")))
        2*x + 2
        """
        a, b, var = self._operands(other)
        return self._of(gcd(a, b), var)

    def lcm(self, other: object) -> Self:
        """The least common multiple, normalised as a gcd is and at its cost. Zero if either is.

        >>> print(Poly("6x^2 - 4").lcm(Poly("x")))
        6*x^3 - 4*x
        """
        a, b, var = self._operands(other)
        return self._of(lcm(a, b), var)

    def xgcd(self, other: object) -> tuple[Self, Self, Self]:
        """The monic gcd d, with s and t of least degree for which d = s f + t g. Needs a field.

        It costs O(M(n) log n) over a finite field.

        >>> [str(p) for p in Poly("x^2 - 1", QQ).xgcd(Poly("x^2 + x"))]
        ['x + 1', '-1', '1']
        """
        a, b, var = self._operands(other)
        d, s, t = xgcd(a, b)
        return self._of(d, var), self._of(s, var), self._of(t, var)

    def resultant(self, other: object) -> Element:
        """The determinant of the Sylvester matrix, and zero if either polynomial is zero.

        It costs O(M(n) log n) over a finite field, and that for each prime over ZZ and QQ. The
        ring must be exact.

        >>> Poly("x + 2").resultant(Poly("x^3"))
        -8
        """
        a, b, _ = self._operands(other)
        return resultant(a, b)

    def discriminant(self) -> Element:
        """(-1)^(n(n-1)/2) res(f, f') over the leading coefficient, at the cost of that resultant.

        It is zero when f has a repeated root, one for degree 1, and zero for a constant.

        >>> Poly("x^3 - 2").discriminant()
        -108
        """
        return discriminant(self._vector)

    def content(self) -> Element:
        """The gcd of the coefficients, in O(n) gcds. Over ZZ it is never negative.

        Over QQ it is the positive number that leaves coprime integers, and over any other field
        the leading coefficient.

        >>> Poly("6x^2 - 4").content()
        2
        """
        return content(self._vector)

    def primitive_part(self) -> Self:
        """The polynomial over its content, and zero for zero. Over ZZ and QQ it keeps its sign.

        It costs O(n) gcds and divisions.

        >>> print(Poly("6x^2 - 4").primitive_part())
        3*x^2 - 2
        """
        return self._wrap(primitive_part(self._vector))

    def monic(self) -> Self:
        """The polynomial over its leading coefficient, which must be a unit, in O(n).

        Zero stays zero.

        >>> print(Poly("6x^2 - 4", QQ).monic())
        x^2 - 2/3
        """
        return self._wrap(monic(self._vector))
