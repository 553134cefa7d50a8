"""Reading and printing the plain numbers of Python, NumPy, gmpy2 and SymPy."""

import numbers
import operator
from fractions import Fraction
from typing import Any, NamedTuple

import gmpy2
import numpy as np

from exactpoly.errors import RingError
from exactpoly.kernels import gmp
from exactpoly.kernels.big_integers import to_decimal
from exactpoly.kernels.gmp import require_gmp_room

_SHORT_BITS = 2000  # prints within the least digit limit that Python allows
_LONGEST_QUOTED = 60
_LONGEST_QUOTED_BITS = 2**20


def is_integer(value: object) -> bool:
    """Whether `value` is an integer of any library. An array is not."""
    if isinstance(value, np.ndarray):
        # A subclass, such as galois's, may give its integers another meaning.
        return type(value) is np.ndarray and value.ndim == 0 and value.dtype.kind in "biu"
    if hasattr(type(value), "__index__"):
        return not getattr(value, "shape", ())  # other libraries' arrays have __index__ too
    return isinstance(value, np.bool_)


def is_rational(value: object) -> bool:
    """Whether `value` is a ratio of integers from any library. python-flint's is no `Rational`."""
    return isinstance(value, numbers.Rational) or all(
        is_integer(getattr(value, part, None)) for part in ("numerator", "denominator")
    )


def integer_text(value: int) -> str:
    """Decimal digits, in quasi-linear time and whatever Python's limit on digits is."""
    return str(value) if value.bit_length() < _SHORT_BITS else to_decimal(value)


def rational_text(value: Fraction) -> str:
    """As `str`, for any size."""
    numerator = integer_text(value.numerator)
    return numerator if value.denominator == 1 else f"{numerator}/{integer_text(value.denominator)}"


def quoted(value: object) -> str:
    """A value for an error message, cut short if it is long."""
    if isinstance(value, int | gmpy2.mpz) and value.bit_length() > _LONGEST_QUOTED_BITS:
        return f"a number of {value.bit_length():,} bits"
    text = rational_text(Fraction(value)) if isinstance(value, int | Fraction) else str(value)
    return text if len(text) <= _LONGEST_QUOTED else f"{text[:25]}...{text[-25:]}"


class _LowestTerms(NamedTuple):
    numerator: int
    denominator: int


numbers.Rational.register(_LowestTerms)


def coprime_fraction(numerator: Any, denominator: Any) -> Fraction:
    """From terms that are in lowest terms already: `Fraction` takes a Rational's on trust."""
    terms: Any = _LowestTerms(int(numerator), int(denominator))
    return Fraction(terms)


def fraction(numerator: int, denominator: int) -> Fraction:
    """As `Fraction`, whose own gcd is quadratic."""
    if denominator.bit_length() < _SHORT_BITS:
        return Fraction(numerator, denominator)
    common = gmp.gcd(numerator, denominator) * (-1 if denominator < 0 else 1)
    return coprime_fraction(gmp.divexact(numerator, common), gmp.divexact(denominator, common))


def to_ratio(value: Any, kind: str) -> tuple[int, int]:
    """The exact numerator and denominator of a real number. `kind` names the target in errors."""
    if type(value) is int or type(value) is Fraction:
        return value.as_integer_ratio()
    if is_integer(value):
        return int(value) if isinstance(value, np.bool_ | np.ndarray) else operator.index(value), 1
    if is_rational(value):
        return int(value.numerator), int(value.denominator)
    if isinstance(value, complex | np.complexfloating | gmpy2.mpc):
        if value.imag != 0:
            raise ValueError(f"{quoted(value)} is not {kind}")
        value = value.real
    if hasattr(value, "as_integer_ratio"):
        _require_ratio_room(value)
        try:
            numerator, denominator = value.as_integer_ratio()
        except (ValueError, OverflowError):
            raise ValueError(f"{quoted(value)} is not {kind}") from None
        return int(numerator), int(denominator)
    raise wrong_kind(value, kind)


def wrong_kind(value: Any, kind: str) -> TypeError:
    """The error for a value that is no plain number, and so is not what `kind` names."""
    ring: Any = getattr(value, "ring", None)
    if not hasattr(ring, "_holds"):
        return TypeError(f"expected {kind}, not {type(value).__name__}")
    what = "an element of" if ring._holds(value) else f"a {type(value).__name__} over"
    return RingError(f"{what} {ring} is not {kind}")


def _require_ratio_room(value: Any) -> None:
    """A short Decimal or mpfr can stand for an enormous ratio."""
    if hasattr(value, "adjusted"):
        require_gmp_room(4 * abs(value.adjusted()))
    elif isinstance(value, gmpy2.mpfr) and gmpy2.is_regular(value):
        require_gmp_room(abs(gmpy2.get_exp(value)))


def to_integer(value: Any) -> int:
    """The integer that equals `value`, such as 3 for 3.0."""
    if type(value) is int:
        return value
    numerator, denominator = to_ratio(value, "an integer")
    if denominator != 1:
        raise ValueError(f"{quoted(value)} is not an integer")
    return int(numerator)
