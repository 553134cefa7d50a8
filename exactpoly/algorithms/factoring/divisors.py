"""The prime divisors of degrees, and of the orders of finite fields' groups."""

from collections.abc import Iterator

import gmpy2

from exactpoly.kernels import gmp
from exactpoly.kernels.big_integers import integer_power
from exactpoly.kernels.primality import is_prime

_TRIAL_LIMIT = 2**16


def prime_divisors(n: int) -> list[int]:
    """The distinct primes that divide n >= 1, in ascending order."""
    small, rest = _trial_division(n)
    return small + _large_prime_divisors(rest)


def divisors(n: int) -> list[int]:
    """All the positive divisors of n >= 1, in ascending order."""
    found = [1]
    for p in prime_divisors(n):
        exponent = gmpy2.remove(n, p)[1]
        found = [d * p**e for d in found for e in range(exponent + 1)]
    return sorted(found)


def group_order_primes(p: int, k: int) -> Iterator[int]:
    """The primes that divide p^k - 1, with those that are easy to find first.

    The number is the product of the cyclotomic values Phi_d(p) for d | k, which are far smaller.
    """
    values: dict[int, int] = {}
    hard = []
    for d in divisors(k):
        value = integer_power(p, d) - 1
        for earlier, known in values.items():
            if d % earlier == 0:
                value = gmp.divexact(value, known)
        values[d] = value
        small, rest = _trial_division(value)
        yield from small
        hard.append(rest)
    for rest in sorted(hard):
        yield from _large_prime_divisors(rest)


def _trial_division(n: int) -> tuple[list[int], int]:
    """The small primes that divide n, and what is left without them."""
    primes, p = [], 2
    while p < _TRIAL_LIMIT and p * p <= n:
        if n % p == 0:
            primes.append(p)
            n = gmpy2.remove(n, p)[0]
        p += 1 + p % 2
    return primes, int(n)


def _large_prime_divisors(n: int) -> list[int]:
    if n == 1 or is_prime(n):
        return [n] * (n > 1)
    from sympy import factorint

    return sorted(map(int, factorint(n)))
