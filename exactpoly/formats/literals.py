"""Numbers as they are written, read exactly and in quasi-linear time."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import gmpy2

from exactpoly.errors import DivisionError, SizeError
from exactpoly.formats.patterns import pattern
from exactpoly.kernels.big_integers import from_decimal, integer_power
from exactpoly.rings.numbers import fraction, quoted
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Vector

Exact: TypeAlias = Any  # an int, or gmpy2's mpz or mpq

_DIGITS = r"[0-9]++(?:_[0-9]++)*+"
HEXADECIMAL = r"0[xX][0-9a-fA-F]++"
DECIMAL = rf"(?:{_DIGITS}(?:\.[0-9]*+)?+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?+"
NUMBER = rf"(?>{HEXADECIMAL}|{DECIMAL})"

# The minus sign, and the dashes that word processors put in its place.
MINUS_SIGNS = "\N{MINUS SIGN}\N{EN DASH}\N{FIGURE DASH}\N{HYPHEN}\N{NON-BREAKING HYPHEN}"
_MINUS_SIGN = pattern(f"[{MINUS_SIGNS}]")

_SHORT_DIGITS = 600  # within the least digit limit that Python allows
_LARGEST_POWER_OF_TEN = 10**7


def with_plain_minus(text: str) -> str:
    """The text with "-" for each typographic minus."""
    return text if text.isascii() else _MINUS_SIGN.sub("-", text)


def is_digits(text: str) -> bool:
    """As `str.isdigit` for ASCII, which is slow enough on a huge number to hold up Ctrl-C."""
    return text.encode().isdigit()


def read_integer(digits: str) -> Exact:
    """The value of decimal digits, perhaps after a sign."""
    if len(digits) < _SHORT_DIGITS:
        return int(digits)
    return -from_decimal(digits[1:]) if digits[0] == "-" else from_decimal(digits.lstrip("+"))


def read_number(text: str) -> Exact:
    """The value of text that matches `NUMBER`."""
    if is_digits(text):
        return read_integer(text)
    text = text.lower().replace("_", "")
    if text.startswith("0x"):
        return int(text, 16)
    mantissa, _, exponent = text.partition("e")
    whole, _, decimals = mantissa.partition(".")
    value, places = read_integer(whole + decimals), read_integer(exponent or "0") - len(decimals)
    if abs(places) > _LARGEST_POWER_OF_TEN + len(mantissa):
        raise SizeError(f"the power of ten in {quoted(text)} is above {_LARGEST_POWER_OF_TEN:,}")
    scale = integer_power(10, abs(places))
    return value * scale if places >= 0 else gmpy2.mpq(value, scale)


def exact_vector(ring: Ring, values: Sequence[Exact]) -> Vector:
    """Exact numbers as coefficients. `ValueError` if the ring has no value for one of them."""
    takes_fractions = not ring.is_exact or Vector.of(ring, []).integer_form() is not None
    return Vector.of(
        ring,
        [
            int(value) if value.denominator == 1 else _ratio(ring, value, takes_fractions)
            for value in values
        ],
    )


def _ratio(ring: Ring, value: Exact, takes_fractions: bool) -> Element:
    numerator, denominator = int(value.numerator), int(value.denominator)
    if takes_fractions:
        return fraction(numerator, denominator)
    # A user's `convert` is promised only integers, and might well truncate anything else.
    try:
        return ring.exact_divide(ring(numerator), ring(denominator))
    except (DivisionError, ZeroDivisionError):
        raise ValueError(f"{quoted(value)} has no value in {ring}") from None
