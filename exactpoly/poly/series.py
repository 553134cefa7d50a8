"""Truncated power series."""

import numbers
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Self

from exactpoly.algorithms import series
from exactpoly.algorithms.calculus import integral
from exactpoly.poly.base import PolyBase
from exactpoly.poly.composition import check_count
from exactpoly.rings.numbers import fraction, is_integer
from exactpoly.rings.vector import Vector

_TERMS = "the number of terms"


class SeriesMethods(PolyBase):
    """Truncated power series. Each method takes the number of terms that it should give."""

    __slots__ = ()

    def _series(self, function: Callable[[Vector, int], Vector], terms: int) -> Self:
        """Asking for no terms still checks the constant term."""
        terms = check_count(terms, _TERMS)
        series.require_series_memory(function, self._vector, terms)
        return self._wrap(function(self._vector, max(terms, 1)).truncate(terms))

    def truncate(self, terms: int) -> Self:
        """The polynomial modulo x^terms, in O(terms).

        >>> print(Poly("x^5 + x + 1").truncate(3))
        x + 1
        """
        return self._wrap(self._vector.truncate(check_count(terms, _TERMS)))

    def mul_low(self, other: object, terms: int) -> Self:
        """The product modulo x^terms, in O(M(terms)) however long the operands are.

        >>> print(Poly("x + 1").mul_low(Poly("x + 1"), 2))
        2*x + 1
        """
        a, b, var = self._operands(other)
        return self._of(series.multiply_low(a, b, check_count(terms, _TERMS)), var)

    def integral(self) -> Self:
        """The antiderivative whose constant term is 0, in O(n).

        It raises `DivisionError` if the ring cannot divide some term by its new exponent.

        >>> print(Poly("3x^2 + 2x").integral(), Poly("x", QQ).integral(), sep="; ")
        x^3 + x^2; 1/2*x^2
        """
        return self._wrap(integral(self._vector))

    def inverse_series(self, terms: int) -> Self:
        """1/f modulo x^terms, in O(M(terms)). The constant term must be a unit.

        >>> Poly("1 - x - x^2").inverse_series(8).tolist()
        [1, 1, 2, 3, 5, 8, 13, 21]
        """
        return self._series(series.reciprocal, terms)

    def log_series(self, terms: int) -> Self:
        """log(f) modulo x^terms, in O(M(terms)). The constant term must be 1.

        It divides by the integers below `terms`, and raises `DivisionError` if the ring cannot.

        >>> print(Poly("1 + x", QQ).log_series(4))
        1/3*x^3 - 1/2*x^2 + x
        """
        return self._series(series.logarithm, terms)

    def exp_series(self, terms: int) -> Self:
        """exp(f) modulo x^terms, in O(M(terms)). The constant term must be 0.

        It divides by the integers below `terms`, and raises `DivisionError` if the ring cannot.

        >>> print(Poly("x", QQ).exp_series(4))
        1/6*x^3 + 1/2*x^2 + x + 1
        """
        return self._series(series.exponential, terms)

    def sqrt_series(self, terms: int) -> Self:
        """The square root modulo x^terms, in O(M(terms)). It divides by 2.

        The lowest term must have an even degree, and its coefficient must be 1, or a square in
        `ZZ`, `QQ`, a finite field or a floating ring. Of that coefficient's two roots it takes the
        positive or principal one, and modulo a prime, the smaller.

        >>> print(Poly("1 - 4x").sqrt_series(4), Poly("4x^2 + 4x^3", QQ).sqrt_series(3), sep="; ")
        -4*x^3 - 2*x^2 - 2*x + 1; x^2 + 2*x
        """
        return self._series(series.series_root, terms)

    def pow_series(self, exponent: int | Fraction, terms: int) -> Self:
        """f^exponent modulo x^terms, in at most O(M(terms) log exponent).

        A negative exponent needs a constant term that is a unit, and a fractional one needs 1.

        >>> f = Poly("1 + x", QQ)
        >>> print(f.pow_series(100, 3), f.pow_series(Fraction(-1, 3), 3), sep="; ")
        4950*x^2 + 100*x + 1; 2/9*x^2 - 1/3*x + 1
        """
        if is_integer(exponent):
            ratio = Fraction(int(operator.index(exponent)))  # type: ignore[arg-type]
        elif isinstance(exponent, numbers.Rational):
            ratio = fraction(int(exponent.numerator), int(exponent.denominator))
        else:
            name = type(exponent).__name__
            raise TypeError(f"the exponent must be an integer or a Fraction, not {name}")
        if ratio.denominator == 1:
            if ratio >= 0:
                terms = min(check_count(terms, _TERMS), max(self.degree(), 0) * ratio.numerator + 1)
            return self._series(lambda f, n: series.series_power(f, ratio.numerator, n), terms)
        return self._series(lambda f, n: series.rational_power(f, ratio, n), terms)
