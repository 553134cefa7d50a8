"""Quotients and remainders, against their definition and against python-flint."""

import math
import random
from fractions import Fraction

import flint
import gmpy2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactpoly as ep
from exactpoly import GF, QQ, RR, ZZ, Poly, Zmod, crossovers
from exactpoly.algorithms.division import recursive
from exactpoly.algorithms.multimodular import wide_primes
from exactpoly.algorithms.newton import inverse_series
from exactpoly.classical.division import long_division, pseudo_division, synthetic_division
from exactpoly.kernels import core
from tests.ring_table import (
    BLS12_381,
    GOLDILOCKS,
    P,
    assert_same,
    exact_rings,
    over_rings,
    random_elements,
    random_poly,
)

WORD_MODULI = [2, 12, 641, P, 10**9 + 7, 2**31 - 1, 2**61 - 1, GOLDILOCKS, 2**64 - 1]
small_lists = st.lists(st.integers(-9, 9), max_size=8)


def monic_poly(ring, length, seed=1):
    return Poly([*random_elements(ring, length - 1, seed), ring.one], ring)


def integer_poly(length, bits, seed):
    rng = random.Random(seed)
    return Poly([rng.randrange(-(2**bits), 2**bits) or 1 for _ in range(length)], ZZ)


def assert_divides_back(q, g, r):
    f = q * g + r
    assert divmod(f, g) == (q, r)
    assert f // g == q
    assert f % g == r


@given(small_lists, st.integers(-9, 9))
def test_synthetic_division_is_long_division_by_a_linear_factor(a, root):
    a = [*a, 1]
    quotient, value = synthetic_division(a, root)
    assert (quotient, [value]) == long_division(a, [-root, 1], lambda c: c)
    assert value == sum(c * root**i for i, c in enumerate(a))


@given(small_lists, small_lists, st.integers(1, 9))
def test_classical_pseudo_division(a, b, leading):
    b = [*b, leading]
    q, r = pseudo_division(a, b, 1)
    assert len(r) < len(b)
    assert Poly(q) * Poly(b) + Poly(r) == leading ** max(len(a) - len(b) + 1, 0) * Poly(a)


@exact_rings
@pytest.mark.parametrize(
    ("terms", "length"), [(0, 3), (1, 1), (5, 1), (1, 2), (40, 2), (3, 7), (33, 34), (70, 50)]
)
def test_division_in_every_exact_ring(ring, terms, length):
    q, r = random_poly(ring, terms, 2), random_poly(ring, length - 1, 3)
    g = monic_poly(ring, length)
    assert_divides_back(q, g, r)
    assert_divides_back(q, -g, r)
    assert (q * g) / g == q
    if r:
        with pytest.raises(ep.DivisionError, match="leaves a remainder"):
            (q * g + r) / g


@exact_rings
@pytest.mark.parametrize(("size", "length"), [(0, 2), (2, 4), (4, 1), (7, 3), (5, 5), (40, 12)])
def test_pseudo_division_in_every_exact_ring(ring, size, length):
    f, g = random_poly(ring, size, 4), random_poly(ring, length, 5)
    q, r = f.pseudo_divmod(g)
    scale = Poly([g.leading_coefficient()], ring) ** max(size - length + 1, 0)
    assert r.degree() < g.degree()
    assert q * g + r == scale * f


@pytest.mark.parametrize("modulus", WORD_MODULI)
def test_word_division_on_both_sides_of_each_crossover(modulus, simd):
    ring = Zmod(modulus)
    short, newton = crossovers.WORD_LONG_DIVISION_DEGREE, crossovers.WORD_NEWTON_TERMS
    pool = random_poly(ring, 1600)
    for length in (short + 1, short + 2, 6 * short + 2, 256, 257, 258, 700):
        g = (pool >> 7).truncate(length - 1) + Poly({length - 1: -1}, ring)
        for terms in (newton, newton + 1, 513, 1028, 1540):
            assert_divides_back(pool.truncate(terms), g, (pool >> 11).truncate(length - 1))


@pytest.mark.parametrize("modulus", [*WORD_MODULI, 2**14, 2**23 + 9, 2**38 + 7])
@pytest.mark.parametrize("length", [256, 1025])
def test_word_division_with_the_largest_residues(modulus, length):
    g = Poly([-1] * length, Zmod(modulus))
    assert_divides_back(g, g, g >> 1)
    assert_divides_back(g, -g, g >> 1)


def test_long_word_division(threads):
    ring = GF(10**9 + 7)
    assert_divides_back(*(random_poly(ring, n, n) for n in (40_000, 20_000, 19_999)))


@pytest.mark.parametrize("modulus", [BLS12_381, 2**64, 3**2700], ids=int.bit_length)
@pytest.mark.parametrize(("terms", "length"), [(32, 20), (33, 20), (100, 300), (1100, 9)])
def test_division_modulo_several_words(modulus, terms, length):
    ring = Zmod(modulus)
    g = -monic_poly(ring, length)
    assert_divides_back(random_poly(ring, terms, 2), g, random_poly(ring, length - 1, 3))


@pytest.mark.parametrize("bits", [1, 64, crossovers.SEPARATE_PRIME_BITS - 30, 700])
@pytest.mark.parametrize(
    "terms", [crossovers.MODULAR_QUOTIENT_TERMS - 1, crossovers.MODULAR_QUOTIENT_TERMS, 300]
)
def test_small_integer_quotients(bits, terms):
    q, g = integer_poly(terms, bits, 1), integer_poly(100, 40, 2)
    assert (q * g) / g == q
    assert_divides_back(q, g + Poly({100: 1}), g)
    for wrong in (q * g + 1, q * g + Poly({120: 1})):
        with pytest.raises(ep.DivisionError, match="leaves a remainder"):
            wrong / g


def test_integer_quotients_that_mislead_the_modular_method():
    x = Poly.gen()
    # The quotient is far larger than the dividend, but its first terms are small.
    assert (x**50 - 1) ** 30 / (x - 1) ** 30 == Poly([1] * 50) ** 30
    q, prime = integer_poly(80, 20, 1), next(wide_primes())
    assert (q * (prime * x + 1)) / (prime * x + 1) == q
    assert (q * prime * (x + 1)) / (x + 1) == q * prime
    with pytest.raises(ep.DivisionError):
        (q * (x + 1) + prime) / (x + 1)


@pytest.mark.parametrize(("size", "length"), [(9, 4), (200, 100), (150, 3), (120, 110)])
def test_growing_quotients_match_flint(size, length):
    f, g = integer_poly(size, 30, 1), integer_poly(length, 30, 2)
    monic = g + Poly({length: 1})
    expected = divmod(flint.fmpz_poly(f.tolist()), flint.fmpz_poly(monic.tolist()))
    assert [p.tolist() for p in divmod(f, monic)] == [p.coeffs() for p in expected]

    a, b = f * Fraction(5, 6), g * Fraction(-14, 9)
    expected = divmod(flint.fmpq_poly(f.tolist(), 6) * 5, flint.fmpq_poly(g.tolist(), 9) * -14)
    q, r = ([Fraction(int(c.p), int(c.q)) for c in p.coeffs()] for p in expected)
    assert [p.tolist() for p in (*divmod(a, b), a // b)] == [q, r, q]


def test_rational_divisor_whose_denominators_do_not_pile_up():
    factorials = [Fraction(1, int(gmpy2.fac(k))) for k in range(200)]
    signed = [c * (-1) ** k for k, c in enumerate(factorials)]
    g, q = (Poly(terms, QQ, order="descending") for terms in (factorials, signed))
    power = Poly({398: 1}, QQ)
    assert power // g == q
    assert power % g == power - q * g


def test_long_quotient_by_a_short_divisor():
    q = Poly([1, -1, 0] * recursive._LONGEST_RUN)
    g = Poly([1, 1, 1])
    f = (q * g + 5).change_ring(RR)
    assert divmod(f, g) == (q, 5)


@over_rings(lambda ring: not ring.is_exact)
@pytest.mark.parametrize("length", [1, 2, 5, 80])
def test_floating_division(ring, length):
    q, r = random_poly(ring, 90, 2), random_poly(ring, length - 1, 3)
    g = random_poly(ring, length - 1, 4) + Poly({length - 1: 49}, ring)
    f = q * g + r
    with gmpy2.context(precision=5):
        quotient, rest = divmod(f, g)
        alone, monic = f // g, g.monic()
    assert_same(ring, quotient, q)
    assert_same(ring, alone, q)
    assert_same(ring, rest, r)
    assert monic.leading_coefficient() == 1
    assert_same(ring, monic * 49, g)


@exact_rings
@pytest.mark.parametrize("terms", [0, 1, 2, 33, 70])
def test_inverse_series_in_every_exact_ring(ring, terms):
    for length in (1, 3, 50):
        f = Poly([ring.one, *random_elements(ring, length - 1)], ring)
        inverse = inverse_series(f._vector, terms)
        assert len(inverse) == terms
        assert (f * Poly._of(inverse) - 1).truncate(terms) == 0


@pytest.mark.parametrize("modulus", WORD_MODULI)
def test_inverse_series_modulo_a_word(modulus, simd):
    pool = (random_poly(Zmod(modulus), 2000) << 1) - 1
    for length in (2, 100, 300, 2000):
        for terms in (64, 65, 128, 129, 192, 193, 1024, 1500, 1600):
            f = pool.truncate(length)
            inverse = Poly._of(inverse_series(f._vector, terms))
            assert (f * inverse).truncate(terms) == 1


def test_scalars_on_either_side():
    f = Poly([2, 4])
    assert (f / 2, 6 / Poly([3]), 5 % f.change_ring(QQ), 5 // Poly([-1])) == (
        Poly([1, 2]),
        2,
        5,
        -5,
    )
    assert divmod(3, Poly([0, 1])) == (0, 3)
    assert f / Fraction(2, 3) == Poly([3, 6])
    assert Poly([49.0, 98.0]) / 49 == Poly([1, 2])
    with pytest.raises(ep.DivisionError):
        f / 4
    with pytest.raises(TypeError):
        f / "x"


@exact_rings
def test_division_by_zero(ring):
    zero = Poly([], ring)
    for f in (zero, Poly.gen(ring)):
        for divide in (
            divmod,
            Poly.__floordiv__,
            Poly.__mod__,
            Poly.__truediv__,
            Poly.pseudo_divmod,
        ):
            with pytest.raises(ZeroDivisionError, match="polynomial division by zero"):
                divide(f, zero)


def test_leading_coefficient_that_is_not_a_unit():
    for f in (Poly("x^3"), Poly("1"), Poly("2x + 1")):
        for divide in (divmod, Poly.__floordiv__, Poly.__mod__):
            with pytest.raises(ep.DivisionError, match="ZZ is not a field and the divisor is not"):
                divide(f, Poly("2x + 1"))
    with pytest.raises(ep.NotInvertibleError) as caught:
        Poly("x^3", Zmod(10)) % Poly("2x^2 + x + 3", Zmod(10))
    assert caught.value.factor == 2


def test_exact_division_over_a_domain():
    ring = ep.PolynomialRing(ZZ, "y")
    q, g = random_poly(ring, 40, 1), random_poly(ring, 36, 2)
    assert (q * g) / g == q
    with pytest.raises(ep.DivisionError):
        (q * g + 1) / g


def test_quotients_that_cannot_fit_are_refused(small_memory):
    power = Poly({200_000: 1})
    for divide in (
        lambda: power // Poly("x - 2"),
        lambda: power // Poly("x^2 - x - 1"),
        lambda: power.pseudo_divmod(Poly("3x + 1")),
        lambda: divmod(power, Poly("3x^2 + x + 1", QQ)),
    ):
        with pytest.raises(ep.SizeError):
            divide()
    assert power % Poly("x - 2") == 2**200_000
    assert (power % Poly("x^2 - x - 1"))[1] == gmpy2.fib(200_000)
    with pytest.raises(ep.DivisionError):
        power / Poly("x - 2")


def test_one_huge_coefficient_costs_only_its_own_size(small_memory):
    q = Poly({0: 1 << 100_000, 100_000: 1})
    assert (q * Poly("x + 1")) / Poly("x + 1") == q


@pytest.mark.parametrize("length", [192, 193, 384, 385, 1000])
def test_remainder_alone_of_a_long_dividend(length):
    f = integer_poly(length, 8, 1)
    for g in (Poly("x^2 - 3x + 5"), Poly("-x^2"), Poly("6x^2 + 2x/3 - 4")):
        assert f % g == divmod(f, g)[1]
        assert (f * g + Poly("x/7")) % g == Poly("x/7")


@pytest.mark.parametrize("modulus", [3, 255, 256, P, 2**32 + 1, 2**61 - 1, 2**63 - 1, 2**63 + 1])
def test_the_core_inverts_each_leading_coefficient(modulus):
    kernel, rng, one = Zmod(modulus)._kernel, random.Random(modulus), np.ones(1, np.uint64)
    values = [0, *(rng.randrange(modulus) for _ in range(300))]
    for value in values + [(sign << k) % modulus for k in range(64) for sign in (1, -1)]:
        divisor = np.array([value], np.uint64)
        if math.gcd(value, modulus) == 1:
            quotient = core.Reducer(kernel, divisor, one[:0]).quotient(one)
            assert quotient.tolist() == [pow(value, -1, modulus)]
        else:
            with pytest.raises(ValueError, match="no inverse"):
                core.Reducer(kernel, divisor, one[:0])
