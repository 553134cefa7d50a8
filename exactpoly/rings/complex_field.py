"""The complex numbers at any precision."""

from __future__ import annotations

import functools
import math
import numbers
import operator
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from decimal import Decimal
from random import Random
from typing import Any, SupportsIndex

import gmpy2

from exactpoly import crossovers
from exactpoly.classical.schoolbook import schoolbook
from exactpoly.errors import SizeError
from exactpoly.rings.floating import (
    CC,
    RR,
    complex_text,
    nearest_root_of_unity,
    real_and_imaginary,
    turn_of_root,
)
from exactpoly.rings.integers import ZZ
from exactpoly.rings.numbers import is_integer, quoted, to_ratio
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring, check_order
from exactpoly.rings.vector import Element, ListVector, Vector
from exactpoly.settings import require_memory

_MOST_BITS = 2**20  # MPFR cannot be interrupted, and here one root of unity takes seconds
_SPARE_ROOT_BITS = 32
_MPC_BYTES = 160  # the object, without its digits


class ComplexField(Ring):
    """The complex numbers as `gmpy2.mpc`, with `bits` bits in each part, from 2 to 2^20.

    Polynomials and transforms over it round to nearest at that precision, whatever gmpy2's context
    says. The elements are plain `mpc`, so your own arithmetic on them follows your context. A long
    product of polynomials costs three over `ZZ`.

    >>> F = ComplexField(100)
    >>> F.root_of_unity(8).real
    mpfr('0.70710678118654752440084436210459',100)
    >>> (Poly([2**90 + 1, 1], F) ** 2)[1] == 2**91 + 2
    True
    """

    is_field = True
    is_exact = False
    characteristic = 0
    _precision: int

    def __init__(self, bits: SupportsIndex) -> None:
        bits = operator.index(bits)
        if bits < 2:
            raise ValueError(f"the precision must be at least 2 bits, not {quoted(bits)}")
        if bits > _MOST_BITS:
            raise SizeError(f"the precision would pass the limit of {_MOST_BITS:,} bits")
        self._precision = int(bits)

    @property
    def bits(self) -> int:
        """The precision of the real part, and of the imaginary part.

        >>> ComplexField(100).bits
        100
        """
        return self._precision

    def convert(self, value: Any) -> Element:
        if self._holds(value):
            return value
        real, imaginary = real_and_imaginary(value)
        with self._arithmetic():
            return gmpy2.mpc(self._rounded(real), self._rounded(imaginary))

    def _rounded(self, value: Any) -> Any:
        if isinstance(value, float | gmpy2.mpfr):
            return gmpy2.mpfr(value, self.bits)
        if is_integer(value) or isinstance(value, numbers.Rational):
            return gmpy2.mpfr(gmpy2.mpq(*to_ratio(value, "a real number")))
        if isinstance(value, Decimal):
            return gmpy2.mpfr(str(value))
        if hasattr(value, "evalf"):  # SymPy's
            value = value.evalf(self.bits // 3 + 20)
        if hasattr(value, "_mpf_") and value._mpf_[1]:  # SymPy's and mpmath's, if regular
            is_negative, mantissa, exponent, _ = value._mpf_
            return _times_power_of_two(-mantissa if is_negative else mantissa, exponent)
        if hasattr(value, "as_integer_ratio") and value == value and abs(value) != math.inf:
            return gmpy2.mpfr(gmpy2.mpq(*value.as_integer_ratio()))
        return gmpy2.mpfr(float(value))

    def inverse(self, x: Element) -> Element:
        return self.exact_divide(self.one, x)

    def exact_divide(self, a: Element, b: Element) -> Element:
        with self._arithmetic():
            if b == 0:
                raise ZeroDivisionError(f"division by zero in {self}")
            return self.convert(a) / self.convert(b)

    def root_of_unity(self, n: int) -> Element:
        return nearest_root_of_unity(check_order(n), 1, self.bits)

    def random(self, rng: Random) -> Element:
        unit = 1 << self.bits
        real, imaginary = (rng.randrange(-unit, unit) for _ in range(2))
        with self._arithmetic():
            return self._from_scaled(real, imaginary, -self.bits)

    def multiply(self, a: list[Element], b: list[Element]) -> list[Element]:
        """Exact and rounded once if the operands are long, and else the schoolbook sum."""
        terms = min(len(a), len(b))
        require_memory((len(a) + len(b)) * self._element_bytes)
        with self._arithmetic():
            if terms >= crossovers.COMPLEX_PACKING_TERMS:
                spread = max(_exponent_spread(a), _exponent_spread(b))
                if spread <= self.bits + terms * crossovers.COMPLEX_PACKING_BITS_PER_TERM:
                    return self._exact_product(a, b, operator.mul)
            return schoolbook(a, b, self.zero)

    def __hash__(self) -> int:
        return hash((ComplexField, self.bits))

    def __repr__(self) -> str:
        return f"ComplexField({self.bits})"

    def __reduce__(self) -> tuple[Any, ...]:
        return ComplexField, (self.bits,)

    def _rounded_product(
        self, a: Vector, b: Vector, multiply: Callable[[Vector, Vector], Vector]
    ) -> Vector:
        if not len(a) or not len(b):
            return a.part(0, 0)
        return self._pack(self._exact_product(a.elements(), b.elements(), multiply))

    def _exact_product(
        self, a: list[Element], b: list[Element], multiply: Callable[[Vector, Vector], Vector]
    ) -> list[Element]:
        """Three products over ZZ, by Gauss's trick, and one rounding for each coefficient."""
        with self._arithmetic():
            (p, q, left_exponent), (r, s, right_exponent) = self._scaled(a), self._scaled(b)
            pr, qs = multiply(p, r), multiply(q, s)
            parts = zip(pr - qs, multiply(p + q, r + s) - pr - qs, strict=True)
            return [self._from_scaled(x, y, left_exponent + right_exponent) for x, y in parts]

    def _scaled(self, values: list[Element]) -> tuple[Vector, Vector, int]:
        """Integer real and imaginary parts, and the power of two that they are multiples of."""
        spread = _exponent_spread(values)
        if spread == math.inf:
            raise ValueError("an infinity or a NaN has no exact product")
        require_memory(len(values) * (spread + self.bits) / 4)
        pairs = [part.as_mantissa_exp() for x in values for part in (x.real, x.imag)]
        least = min((exponent for mantissa, exponent in pairs if mantissa), default=0)
        integers = [mantissa and mantissa << (exponent - least) for mantissa, exponent in pairs]
        return Vector.of(ZZ, integers[::2]), Vector.of(ZZ, integers[1::2]), int(least)

    def _from_scaled(self, real: int, imaginary: int, exponent: int) -> Element:
        return gmpy2.mpc(*(_times_power_of_two(part, exponent) for part in (real, imaginary)))

    @property
    def _element_bytes(self) -> int:
        return _MPC_BYTES + self.bits // 4

    def _arithmetic(self) -> AbstractContextManager[Any]:
        context: AbstractContextManager[Any] = gmpy2.context(precision=self.bits)
        return context

    def _root_powers(self, root: Element, n: int) -> list[Element]:
        """Each is a coarse root times a fine one, with bits to spare, and is then rounded."""
        require_memory(n * self._element_bytes)
        if n.bit_length() + 2 < self.bits or root != self.root_of_unity(n):
            turn = turn_of_root(CC(root), n, self.bits)
        else:
            turn = 1  # at this precision, neighbouring roots look alike
        step = math.isqrt(n) + 1
        with gmpy2.context(precision=self.bits + _SPARE_ROOT_BITS):
            fine = [gmpy2.root_of_unity(n, k * turn % n) for k in range(step)]
            coarse = [gmpy2.root_of_unity(n, k * turn % n) for k in range(0, n, step)]
        with self._arithmetic():
            powers = [x * y for x in coarse for y in fine][:n]
            for k in range(0, n, n // math.gcd(n, 4)):  # where a part is exactly zero
                powers[k] = gmpy2.root_of_unity(n, k * turn % n)
        return powers

    def _inverse_root(self, root: Element, n: int) -> Element:
        with self._arithmetic():
            return root.conjugate()

    def _pack(self, values: Iterable[Any]) -> Vector:
        values = values.tolist() if isinstance(values, Vector) else list(values)
        require_memory(len(values) * self._element_bytes)
        return PreciseVector(self, [self.convert(value) for value in values])

    def _holds(self, value: object) -> bool:
        return isinstance(value, gmpy2.mpc) and value.precision == (self.bits, self.bits)

    def _widens(self, other: Ring) -> bool:
        if isinstance(other, ComplexField):
            return other.bits <= self.bits
        return other is QQ or other is RR or other is CC

    def _format(self, x: Element) -> str:
        with self._arithmetic():
            return complex_text(*(str(part) if part != 0 else "" for part in (x.real, x.imag)))

    def _symbols(self) -> dict[str, Element]:
        return {"inf": self.convert(math.inf), "nan": self.convert(math.nan)}


def _times_power_of_two(mantissa: int, exponent: int) -> Any:
    """Rounded once, in the current context."""
    shift = gmpy2.mul_2exp if exponent >= 0 else gmpy2.div_2exp
    return shift(gmpy2.mpfr(gmpy2.mpz(mantissa)), abs(exponent))


def _exponent_spread(values: list[Element]) -> float:
    """The bits between the largest part and the least that is not zero."""
    if not all(map(gmpy2.is_finite, values)):
        return math.inf
    exponents = [gmpy2.get_exp(part) for x in values for part in (x.real, x.imag) if part]
    return int(max(exponents, default=0) - min(exponents, default=0))


def _at_ring_precision(method: Callable[..., Any]) -> Any:
    @functools.wraps(method)
    def wrapped(self: Vector, *arguments: Any) -> Any:
        with self.ring._arithmetic():
            return method(self, *arguments)

    return wrapped


class PreciseVector(ListVector):
    """A list of `mpc`, whose arithmetic runs in the ring's context and never in the caller's."""

    __slots__ = ()
    ring: ComplexField

    __add__ = _at_ring_precision(ListVector.__add__)
    __sub__ = _at_ring_precision(ListVector.__sub__)
    __eq__ = _at_ring_precision(ListVector.__eq__)
    trimmed = _at_ring_precision(ListVector.trimmed)
    support = _at_ring_precision(ListVector.support)
    scale = _at_ring_precision(ListVector.scale)
    pointwise = _at_ring_precision(ListVector.pointwise)
    evaluate = _at_ring_precision(ListVector.evaluate)

    def power_bytes(self, exponent: int) -> float:
        return self.ring._element_bytes

    def _from_elements(self, elements: list[Element]) -> Vector:
        return PreciseVector(self.ring, elements)
