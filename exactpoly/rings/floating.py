"""The real and complex numbers, as doubles."""

import cmath
import functools
import math
import numbers
from collections.abc import Callable, Iterable
from decimal import Decimal
from random import Random
from typing import Any

import gmpy2
import numpy as np

from exactpoly.kernels import complex_fft
from exactpoly.rings.float_vector import FloatVector
from exactpoly.rings.numbers import is_integer, quoted, to_ratio, wrong_kind
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring, check_order
from exactpoly.rings.vector import Element, Vector
from exactpoly.settings import require_memory

DOUBLE_BITS = 53
_ROOT_TOLERANCE = 2.0**-20


def real_and_imaginary(value: Any) -> tuple[Any, Any]:
    """The two parts of a number of any library, neither of them rounded."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if is_integer(value) or isinstance(value, numbers.Real | Decimal):
        return value, 0
    if isinstance(value, gmpy2.mpc):
        with gmpy2.context(precision=max(value.precision)):
            return value.real, value.imag
    if isinstance(value, numbers.Complex):
        return value.real, value.imag
    if getattr(value, "is_number", False):  # SymPy's
        real, imaginary = value.as_real_imag()
        return real, imaginary
    raise wrong_kind(value, "a real or complex number")


def _nearest_double(value: Any) -> float:
    try:
        if is_integer(value) or isinstance(value, numbers.Rational):
            numerator, denominator = to_ratio(value, "a real number")
            return numerator / denominator
        with gmpy2.context(), np.errstate(all="ignore"):
            nearest = float(value)
            if math.isinf(nearest) and value != nearest:
                raise OverflowError
            return nearest
    except OverflowError:
        raise OverflowError(f"{quoted(value)} is too large for a double") from None


def nearest_root_of_unity(n: int, k: int, bits: int) -> Any:
    """The `mpc` nearest to exp(2 pi i k / n)."""
    with gmpy2.context(precision=bits):
        if n < 2**32:
            return gmpy2.root_of_unity(n, k % n)
        with gmpy2.context(precision=2 * bits + 64):
            root = gmpy2.exp(gmpy2.mpc(0, 2 * gmpy2.const_pi() * (k % n) / n))
        return gmpy2.mpc(root, bits)


@functools.lru_cache(maxsize=256)
def _double_root_of_unity(n: int) -> complex:
    with gmpy2.context():
        return complex(nearest_root_of_unity(n, 1, DOUBLE_BITS))


def turn_of_root(root: complex, n: int, bits: int) -> int:
    """The k for which a rounded primitive n-th root of unity stands for exp(2 pi i k / n)."""
    if cmath.isfinite(root):
        turn = round(cmath.phase(root) / math.tau * n) % n
        tolerance = max(min(_ROOT_TOLERANCE, 0.1 / n), 2.0 ** (1 - bits))
        miss = root - cmath.rect(1, math.tau * turn / n)
        if math.gcd(turn, n) == 1 and math.hypot(miss.real, miss.imag) <= tolerance:
            return turn
    raise ValueError(f"{root} is not a root of unity of order {n}")


class _Doubles(Ring):
    """What RR and CC share."""

    is_field = True
    is_exact = False
    characteristic = 0
    _precision = DOUBLE_BITS
    _holds_doubles = True
    _element_type: type

    def inverse(self, x: Element) -> Element:
        return self.exact_divide(self.one, x)

    def exact_divide(self, a: Element, b: Element) -> Element:
        if b == 0:
            raise ZeroDivisionError(f"division by zero in {self}")
        return self.convert(a) / self.convert(b)

    def multiply(self, a: list[Element], b: list[Element]) -> list[Element]:
        return (self._pack(a) * self._pack(b)).elements()

    def __reduce__(self) -> str:
        return repr(self)

    def _pack(self, values: Iterable[Any]) -> FloatVector:
        dtype: np.dtype[Any] = np.dtype(self._element_type)
        if isinstance(values, Vector):
            values = values.to_numpy(copy=False)
        if isinstance(values, np.ndarray) and np.can_cast(values.dtype, dtype):
            require_memory(len(values) * dtype.itemsize)
            with np.errstate(all="ignore"):
                return FloatVector(self, np.array(values, dtype))
        values = list(values)
        if not set(map(type, values)) <= {float, self._element_type}:
            values = [self.convert(value) for value in values]
        return FloatVector(self, np.array(values, dtype))

    def _view(self, values: Iterable[Any]) -> FloatVector:
        if isinstance(values, np.ndarray) and values.dtype == self._element_type and len(values):
            require_memory(values.nbytes)  # a broadcast array may stand for any number
            return FloatVector(self, values)
        return self._pack(values)

    def _root_powers(self, root: Element, n: int) -> list[Element]:
        turn = turn_of_root(root, n, DOUBLE_BITS)
        return self._pack(complex_fft.root_powers(n, turn, n)).elements()

    def _inverse_root(self, root: Element, n: int) -> Element:
        return root.conjugate()

    def _rounded_product(
        self, a: Vector, b: Vector, multiply: Callable[[Vector, Vector], Vector]
    ) -> Vector:
        return a * b

    def _symbols(self) -> dict[str, Element]:
        return {"inf": self.convert(math.inf), "nan": self.convert(math.nan)}


class Reals(_Doubles):
    """The field RR, whose elements are `float`.

    Each coefficient of a product of polynomials is the exact one, rounded once.

    >>> RR(3), RR.inverse(4.0), RR.is_exact
    (3.0, 0.25, False)
    """

    _element_type = float

    def convert(self, value: Any) -> float:
        if type(value) is float:
            return value
        real, imaginary = real_and_imaginary(value)
        if imaginary != 0:
            raise ValueError(f"{quoted(value)} is not a real number")
        return _nearest_double(real)

    def root_of_unity(self, n: int) -> float:
        return -1.0 if check_order(n) == 2 else float(super().root_of_unity(n))

    def random(self, rng: Random) -> float:
        return rng.uniform(-1, 1)

    def __repr__(self) -> str:
        return "RR"

    def _widens(self, other: Ring) -> bool:
        return other is QQ


class Complexes(_Doubles):
    """The field CC, whose elements are `complex`. Its n-th root of unity is exp(2 pi i / n).

    Each coefficient of a product of polynomials is the exact one, rounded once.

    >>> CC(3), CC.root_of_unity(4)
    ((3+0j), 1j)
    """

    _element_type = complex

    def convert(self, value: Any) -> complex:
        if isinstance(value, complex | float):
            return complex(value)
        real, imaginary = real_and_imaginary(value)
        return complex(_nearest_double(real), _nearest_double(imaginary))

    def root_of_unity(self, n: int) -> complex:
        return _double_root_of_unity(check_order(n))

    def random(self, rng: Random) -> complex:
        return complex(rng.uniform(-1, 1), rng.uniform(-1, 1))

    def __repr__(self) -> str:
        return "CC"

    def _fast_transform(self, values: Vector, n: int, root: complex, *, inverse: bool) -> Vector:
        turn = turn_of_root(root, n, DOUBLE_BITS) * (-1 if inverse else 1) % n
        rows = values.to_numpy(copy=False).reshape(-1, n)
        return FloatVector(self, complex_fft.transform(rows, turn, is_scaled=inverse).reshape(-1))

    def _widens(self, other: Ring) -> bool:
        return other is QQ or other is RR

    def _format(self, x: complex) -> str:
        return complex_text(repr(x.real) if x.real else "", repr(x.imag) if x.imag else "")


def complex_text(real: str, imaginary: str) -> str:
    """A complex number from the text of its parts, where "" is a part that is zero."""
    if not imaginary:
        return real or "0.0"
    sign = "+" if real and imaginary[0] != "-" else ""
    return f"{real}{sign}{imaginary}j"


RR = Reals()
CC = Complexes()
