"""Arithmetic on single integers that may be huge. Each takes `int` or `mpz`, and gives `mpz`.

gmpy2's own operators abort when memory runs out, and do not see Ctrl-C. These do neither.
"""

import math
from collections.abc import Iterable
from typing import Any

import gmpy2

from exactpoly.kernels import gmp
from exactpoly.kernels.big_integers import integer_power, multiply_mpz
from exactpoly.kernels.gmp import Mpz

QUICK_BITS = 2**16  # up to here, any one operator needs little time and no check of memory
_RUN = 16  # of small factors that Python multiplies faster than a tree would


def to_mpz(value: Any) -> Mpz:
    """The same number."""
    gmp.require_gmp_room(2 * value.bit_length())
    return gmpy2.mpz(value)


def times(a: Any, b: Any) -> Mpz:
    """The product."""
    if a.bit_length() < QUICK_BITS > b.bit_length():
        return gmpy2.mul(a, b)
    return multiply_mpz(to_mpz(a), to_mpz(b))


def plus(a: Any, b: Any) -> Mpz:
    """The sum."""
    gmp.require_gmp_room(3 * max(a.bit_length(), b.bit_length()))
    return gmpy2.add(a, b)


def residue(a: Any, modulus: Any) -> Mpz:
    """The least that is not negative."""
    return gmp.divide(a, modulus)[1]


def signed_residue(a: Any, modulus: Any) -> Mpz:
    """The one in (-modulus / 2, modulus / 2]."""
    least = residue(a, modulus)
    return least - modulus if 2 * least > modulus else least


def divides(divisor: Any, multiple: Any) -> bool:
    """Whether the quotient is an integer. Zero divides only zero."""
    return not (residue(multiple, divisor) if divisor else multiple)


def integer_product(factors: Iterable[Any]) -> Mpz:
    """By halves, in quasi-linear time."""
    level = list(factors)
    if max((factor.bit_length() for factor in level), default=0) <= 128:
        level = [math.prod(level[i : i + _RUN]) for i in range(0, len(level), _RUN)]
    while len(level) > 1:
        paired = list(map(times, level[::2], level[1::2]))
        level = paired + level[2 * len(paired) :]
    return to_mpz(level[0] if level else 1)


def factorial(n: int) -> Mpz:
    """The product of 1 to n."""
    gmp.require_gmp_room(n * n.bit_length())
    return gmpy2.fac(n) if n * n.bit_length() < QUICK_BITS else integer_product(range(1, n + 1))


def floor_root(n: Any, k: int) -> Mpz:
    """The k-th root of n >= 0, rounded down.

    Newton's iteration falls to it from above, starting with half its bits right.
    """
    if n.bit_length() < QUICK_BITS:
        return gmpy2.iroot(n, k)[0]
    if n.bit_length() <= k:
        return gmpy2.mpz(1)
    n, unknown = to_mpz(n), max(n.bit_length() // (2 * k), 1)
    gmp.require_working_room(n.bit_length())
    root = floor_root(n >> k * unknown, k) + 1 << unknown
    while (lower := ((k - 1) * root + gmp.divide(n, integer_power(root, k - 1))[0]) // k) < root:
        root = lower
    return root


def exact_root(n: Any, k: int) -> Mpz | None:
    """The k-th root that is not negative, if n has one."""
    root = floor_root(n, k) if n >= 0 else None
    return root if root is not None and integer_power(root, k) == n else None
