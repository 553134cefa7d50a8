"""Products modulo n, on every instruction set."""

import math
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactpoly as ep
from exactpoly.kernels import core
from exactpoly.kernels.primes import all_moduli, primes_with_roots
from exactpoly.rings.vector import Vector
from tests.oracles import flint_product, naive_product, term_counts

pytestmark = pytest.mark.usefixtures("simd")

P = 998244353
LARGEST_NARROW = next(primes_with_roots(core.NARROW_LIMIT, 2**12))
LARGEST_WIDE = next(primes_with_roots(core.WIDE_LIMIT, 2**12))
MODULI = [
    *(2, 3, 4, 17, 641, 3329, 65537, P, 10**9 + 7, LARGEST_NARROW, 2**30 - 1, 2**30),
    *(2013265921, 2**32, 561 * 2**20 + 1, LARGEST_WIDE, core.WIDE_LIMIT - 1, core.WIDE_LIMIT),
    *(2**61 - 1, 2**63, 2**64 - 2**32 + 1, 2**64 - 1, 2**64, 2**64 + 1, 2**128 - 1, 2**128),
    *(2**255 - 19, 2**521 - 1, 3**1000, 2**4095 - 1, 2**4095 + 1),
]


def name(modulus):
    return str(modulus) if modulus < 2**65 else f"{modulus.bit_length()}-bits"


def residues(rng, count, modulus):
    return [rng.randrange(modulus) for _ in range(count)]


@pytest.mark.parametrize("modulus", MODULI, ids=name)
def test_random_and_largest_residues(modulus):
    rng = random.Random(modulus)
    scale = 1 if modulus < 2**600 else 8
    for m, n in [(1, 1), (9, 7), (70, 65), (300, 1000), (3000, 90), (2049, 2049)]:
        m, n = -(-m // scale), -(-n // scale)
        a, b = residues(rng, m, modulus), residues(rng, n, modulus)
        assert ep.convolve(a, b, modulus=modulus) == flint_product(a, b, modulus)
        largest = ep.convolve([-1] * m, [-1] * n, modulus=modulus)
        assert largest == [count % modulus for count in term_counts(m, n)]


@pytest.mark.parametrize("modulus", [P, 2**30 - 1, core.WIDE_LIMIT - 1, 2**64 - 59])
def test_every_short_length_on_both_sides_of_the_schoolbook(modulus):
    rng = random.Random(1)
    long = residues(rng, 700, modulus)
    for length in range(1, 130):
        a, b = residues(rng, length, modulus), residues(rng, length, modulus)
        assert ep.convolve(a, b, modulus=modulus) == flint_product(a, b, modulus)
        assert ep.convolve(a, long, modulus=modulus) == flint_product(a, long, modulus)
        # Doubles hold residues of either sign, so half the modulus is the largest.
        a, b = [modulus // 2] * length, [modulus - 2] * 300
        assert ep.convolve(a, b, modulus=modulus) == flint_product(a, b, modulus)


@pytest.mark.parametrize("modulus", [P, LARGEST_WIDE])
@pytest.mark.parametrize("power", range(6, 15))
def test_lengths_around_each_power_of_two_and_each_truncation(modulus, power):
    rng = random.Random(power)
    size = 2**power
    sixty_fourths = [64, 65, 66, 68, 72, 73, 80, 84, 96, 97, 104, 112]
    for total in [size - 1, *(size * k // 64 + extra for k in sixty_fourths for extra in (0, 1))]:
        # An operand longer than the first block takes its own way into the later blocks.
        for short in (total // 2, total // 5):
            a, b = residues(rng, total + 1 - short, modulus), residues(rng, short, modulus)
            assert ep.convolve(a, b, modulus=modulus) == flint_product(a, b, modulus)


@pytest.mark.parametrize("terms", [200, 4096])
def test_largest_sums_where_one_more_prime_is_needed(terms):
    for moduli in all_moduli():
        largest = math.isqrt(moduli.unsigned_capacity // terms) + 1
        for modulus in (largest, largest + 1):
            if modulus < 2**64:
                product = ep.convolve([-1] * terms, [-1] * terms, modulus=modulus)
                assert product == [count % modulus for count in term_counts(terms, terms)]


@pytest.mark.parametrize("modulus", [2**30, core.WIDE_LIMIT, 2**63, 2**64 - 59, 2**64 - 1])
def test_results_where_the_estimate_of_a_remainder_changes_sign_or_range(modulus):
    """The first factor is the wanted result over the second, so the sums are large."""
    rng = random.Random(modulus)
    edges = [(k * modulus // 4 + step) % modulus for k in range(4) for step in range(-40, 41)]
    b = [1, *residues(rng, len(edges) - 1, modulus)]
    a = []
    for k, wanted in enumerate(edges):
        a.append((wanted - sum(a[i] * b[k - i] for i in range(k))) % modulus)
    assert ep.convolve(a, b, modulus=modulus)[: len(edges)] == edges


@pytest.mark.parametrize("modulus", [17, 97, 257, 7681])
def test_primes_on_both_sides_of_running_out_of_roots(modulus):
    rng = random.Random(modulus)
    half = core.Basis([modulus]).longest_transform // 2
    for short in (half - 1, half, half + 1):
        for long in (short, short + 2, 5 * short + 3):
            a, b = residues(rng, long, modulus), residues(rng, short, modulus)
            assert ep.convolve(a, b, modulus=modulus) == flint_product(a, b, modulus)


@pytest.mark.usefixtures("threads")
@pytest.mark.parametrize(
    ("modulus", "m", "n"),
    [
        (P, 700_000, 450_000),
        (P, 600_000, 300),
        (2, 300_000, 300_000),
        (2**61 - 1, 150_000, 140_000),
    ],
)
def test_long_products(modulus, m, n):
    rng = np.random.default_rng(m)
    a, b = rng.integers(0, modulus, m), rng.integers(0, modulus, n)
    product = ep.convolve(a, b, modulus=modulus)
    assert len(product) == m + n - 1
    if modulus == 2:
        assert product.tolist() == flint_product(a.tolist(), b.tolist(), 2)
        return
    point = 123456789

    def value(coefficients):
        total = 0
        for coefficient in reversed(coefficients.tolist()):
            total = (total * point + coefficient) % modulus
        return total

    assert value(product) == value(a) * value(b) % modulus


@given(st.sampled_from(MODULI[:-3]), st.data())
def test_any_part_of_a_product(modulus, data):
    rng = data.draw(st.randoms(use_true_random=True))
    m, n = (data.draw(st.integers(1, 700)) for _ in range(2))
    start, stop = sorted(data.draw(st.integers(0, m + n + 3)) for _ in range(2))
    a, b = residues(rng, m, modulus), residues(rng, n, modulus)
    ring = ep.Zmod(modulus)
    part = Vector.of(ring, a).product_part(Vector.of(ring, b), start, stop)
    assert part.tolist() == [*flint_product(a, b, modulus), 0, 0, 0, 0][start:stop]


@given(st.integers(2, 2**200), st.lists(st.integers(-(2**300), 2**300), max_size=30))
def test_squares_of_unreduced_inputs(modulus, a):
    assert ep.convolve(a, a, modulus=modulus) == naive_product(a, a, modulus)
