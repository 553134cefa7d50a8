"""Products of two integers by the fastest of Python, GMP and the transform, and what they give."""

import gmpy2

from exactpoly import crossovers
from exactpoly.kernels import core, gmp
from exactpoly.kernels.gmp import Mpz, require_gmp_room, require_working_room
from exactpoly.kernels.mpz_layout import READABLE_MPZ
from exactpoly.kernels.packed import Packed, limbs_for
from exactpoly.kernels.plan import integer_plan

_LONGEST_GMP_DIGITS = 2**19  # GMP converts this many without keeping Ctrl-C waiting


def multiply_ints(a: int, b: int) -> int:
    """The product of two Python integers."""
    bits = min(a.bit_length(), b.bit_length())
    if bits < crossovers.INT_TO_GMP_BITS:
        return a * b
    if bits < crossovers.INT_TO_NTT_BITS:
        require_gmp_room(2 * (a.bit_length() + b.bit_length()))
        return int(gmp.multiply(a, b))
    left = Packed.from_list([a])
    right = left if b is a else Packed.from_list([b])
    return left.product_part(right, 0, 1).tolist()[0]


def multiply_mpz(a: Mpz, b: Mpz) -> Mpz:
    """The product of two of gmpy2's integers."""
    a_bits, b_bits = a.bit_length(), b.bit_length()
    if a_bits < crossovers.GMP_TO_NTT_BITS or b_bits < crossovers.GMP_TO_NTT_BITS:
        return a * b if a_bits + b_bits < gmp.UNPROBED_PRODUCT_BITS else gmp.multiply(a, b)
    require_gmp_room(a_bits + b_bits + 128)
    if READABLE_MPZ is None:
        return gmpy2.mpz(multiply_ints(int(a), int(b)))
    plan = integer_plan(a_bits + 1, b_bits + 1, 1)
    product = gmpy2.xmpz(0)
    product.limbs_write(limbs_for(a_bits) + limbs_for(b_bits))
    core.multiply_mpz(plan.moduli.basis, plan.digit_bits, a, b, product)
    return product.make_mpz()


def integer_power(base: int | Mpz, exponent: int) -> Mpz:
    """base^exponent, for an exponent that is not negative."""
    bits = exponent * (abs(base) - 1).bit_length() if base else 0
    if bits < 4 * crossovers.GMP_TO_NTT_BITS:
        return gmpy2.mpz(base) ** (exponent if abs(base) > 1 else exponent and 2 - exponent % 2)
    require_gmp_room(bits)
    half = integer_power(base, exponent // 2)
    square = multiply_mpz(half, half)
    return multiply_mpz(square, gmpy2.mpz(base)) if exponent % 2 else square


def to_decimal(value: int | Mpz, width: int = 0) -> str:
    """The digits, with zeros in front up to `width`, by halves."""
    half = value.bit_length() * 3 // 20
    if half < _LONGEST_GMP_DIGITS:
        require_working_room(4 * value.bit_length())
        return str(gmpy2.mpz(value)).zfill(width)
    high, low = gmp.divide(abs(value), integer_power(10, half))
    return "-" * (value < 0) + to_decimal(high, width - half) + to_decimal(low, half)


def from_decimal(digits: str) -> Mpz:
    """The value of digits that have no sign, by halves."""
    half = len(digits) // 2
    if half < _LONGEST_GMP_DIGITS:
        require_working_room(8 * len(digits))
        return gmpy2.mpz(digits, 10)
    high = multiply_mpz(from_decimal(digits[:-half]), integer_power(10, half))
    return high + from_decimal(digits[-half:])
