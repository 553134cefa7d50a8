"""The algorithms' arithmetic on huge integers, and the ways that they take to reach it."""

import math
import random
import sys
from fractions import Fraction

import flint
import gmpy2
import pytest

import exactpoly as ep
from exactpoly import QQ, ZZ, Poly, Zmod
from exactpoly.algorithms import big_numbers, scalars
from exactpoly.algorithms.big_numbers import QUICK_BITS
from tests.processes import run_script
from tests.ring_table import random_poly

SIZES = [1, 200, QUICK_BITS - 1, QUICK_BITS, 5 * QUICK_BITS]


def integer(bits):
    return random.Random(bits).getrandbits(bits) | 1 << bits - 1


@pytest.mark.parametrize("bits", SIZES)
def test_operators_agree_with_pythons(bits):
    b = integer(bits // 2 + 2)
    for a in (integer(bits), -integer(bits)):
        assert big_numbers.times(a, b) == a * b
        assert big_numbers.plus(a, b) == a + b
        assert big_numbers.residue(a, b) == a % b
        assert big_numbers.divides(b, a * b)
        assert not big_numbers.divides(b, a * b + 1)
        assert not big_numbers.divides(0, a)
    assert [big_numbers.signed_residue(a, 2 * b) for a in (b, b + 1, -b)] == [b, 1 - b, b]


@pytest.mark.parametrize("bits", SIZES)
@pytest.mark.parametrize("k", [2, 3, 101, QUICK_BITS + 1])
def test_roots_on_both_sides_of_a_power(bits, k):
    root = integer(bits // k + 1)
    power = gmpy2.mpz(root) ** k
    assert big_numbers.floor_root(integer(bits), k) == gmpy2.iroot(integer(bits), k)[0]
    assert big_numbers.floor_root(power - 1, k) == root - 1
    assert big_numbers.exact_root(power, k) == root
    assert big_numbers.exact_root(power + 1, k) is big_numbers.exact_root(-power, k) is None


@pytest.mark.parametrize("n", [0, 1, 17, 5041, 5042, 20_000])
def test_factorials_and_products(n):
    assert big_numbers.factorial(n) == math.factorial(n)
    factors = [-(3**k) for k in range(n % 200)]
    assert big_numbers.integer_product(factors) == math.prod(factors)


@pytest.mark.parametrize("ring", [ZZ, QQ, Zmod(2**130)], ids=str)
def test_division_where_no_term_suits_a_plain_operator(ring, monkeypatch):
    monkeypatch.setattr(scalars, "_MOST_BIT_PRODUCTS", 0)
    g = random_poly(ring, 4, 1) + Poly({4: 3 if ring.is_field else -1}, ring)
    q, r = random_poly(ring, 9, 2), random_poly(ring, 4, 3)
    assert divmod(q * g + r, g) == (q, r)
    assert (q * g * 7) / (g * 7) == q
    assert pow(r, 5, g) == r**5 % g
    series = 1 + (q << 1)
    assert (series.inverse_series(20) * series).truncate(20) == 1


@pytest.mark.parametrize("terms", [32, 33, 150])
def test_rational_exponentials_with_large_and_small_denominators(terms):
    x = Poly.gen(QQ)
    f = x / 3 - Fraction(5, 7) * x**2 + x**40
    peer = flint.fmpq_poly([flint.fmpq(c.numerator, c.denominator) for c in f.tolist()])
    g = flint.fmpq_poly([flint.fmpq(c.numerator, c.denominator) for c in f.exp_series(terms)])
    assert g[0] == 1
    assert (g.derivative() - g * peer.derivative()).truncate(terms - 1) == 0
    assert (1 + x + x**3).log_series(terms).exp_series(terms) == 1 + x + x**3


@pytest.mark.parametrize("n", [3 * 5 * 7 * 11 * 13 * 17, 3 * 521 * 523, 7 * 70_001])
def test_cyclotomic_polynomials_longer_than_one_piece(n):
    assert ep.cyclotomic(n).tolist() == list(map(int, flint.fmpz_poly.cyclotomic(n).coeffs()))


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's address-space limit")
@pytest.mark.parametrize(
    "call",
    [
        "divmod(Poly([n, n, n, n]), Poly([n, 1]))",
        "Poly([n, 1, 3]).resultant(Poly([5, n]))",
        "Poly([2 * n, 4 * n, 6 * n]).primitive_part()",
        "Poly([n, 0, n + 2], QQ).integral()",
    ],
)
def test_running_out_of_memory_in_an_algorithm_is_an_exception(call):
    """GMP would abort. The cap rises until the call succeeds."""
    script = f"""
        import resource
        import gmpy2
        from exactpoly import *
        set_threads(1)
        n = int(gmpy2.mpz(3) ** 10**6)
        with open("/proc/self/statm") as pages:
            used = int(pages.read().split()[0]) * resource.getpagesize()
        failures, result = 0, None
        while result is None:
            resource.setrlimit(resource.RLIMIT_AS, (used + (1 + failures) * 2**20, -1))
            try:
                result = {call}
            except (MemoryError, SizeError):
                failures += 1
        resource.setrlimit(resource.RLIMIT_AS, (-1, -1))
        print(failures > 0, result == {call})
    """
    assert run_script(script, MALLOC_MMAP_THRESHOLD_="65536", MALLOC_ARENA_MAX="1") == "True True"
