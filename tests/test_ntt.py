"""`ntt` and `intt`, their default roots, `ntt_primes` and `crt`."""

import math
import random

import flint
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import exactpoly as ep
from exactpoly import GF, Zmod
from exactpoly.kernels import core
from exactpoly.kernels.table_cache import kept_table_bytes
from exactpoly.rings.modular_roots import quick_factors
from tests.ring_table import BABY_BEAR, BLS12_381, BN254, GOLDILOCKS, P

# The largest primes that each kind of arithmetic takes, and the first that the next kind does.
EDGE_BITS = [31, 32, 63, 64, 65, 127, 128, 129, 192, 256, 257, 384, 385, 512, 513]
EDGE_PRIMES = [ep.ntt_primes(bits, 3 * 2**11, 1)[0] for bits in EDGE_BITS]
PRIMES = [12289, P, BABY_BEAR, GOLDILOCKS, BLS12_381, BN254, *EDGE_PRIMES]


def prime_id(p):
    return f"{p.bit_length()}-bits"


def residues(count, p):
    rng = random.Random(count)
    return [rng.choice((0, 1, p - 1, rng.randrange(p), rng.randrange(p))) for _ in range(count)]


def by_flint(values, p, *, negacyclic=False):
    n = len(values)
    root = int(GF(p).root_of_unity(2 * n if negacyclic else n))
    points = [pow(root, 2 * k + 1 if negacyclic else k, p) for k in range(n)]
    return [int(y) for y in flint.fmpz_mod_poly_ctx(p)(values).multipoint_evaluate(points)]


def reverse_bits(values):
    bits = len(values).bit_length() - 1
    return [values[int(f"{i:0{bits}b}"[::-1], 2)] for i in range(len(values))]


@pytest.mark.parametrize("p", PRIMES, ids=prime_id)
@pytest.mark.parametrize("negacyclic", [False, True])
def test_every_order_and_direction(p, negacyclic, simd):
    for n in (1, 2, 4, 8, 16, 32, 64, 128, 3, 24, 7):
        if (p - 1) % (2 * n):
            continue
        values = residues(n, p)
        expected = by_flint(values, p, negacyclic=negacyclic)
        assert ep.ntt(values, p, negacyclic=negacyclic) == expected
        assert ep.intt(expected, p, negacyclic=negacyclic) == values
        if n.bit_count() == 1:
            options = {"negacyclic": negacyclic, "bit_reversed": True}
            assert ep.ntt(values, p, **options) == reverse_bits(expected)
            assert ep.intt(reverse_bits(expected), p, **options) == values


@pytest.mark.parametrize("p", [BABY_BEAR, GOLDILOCKS, BN254], ids=prime_id)
@pytest.mark.parametrize("n", [2**9, 2**12, 2**13, 2**16, 3 * 2**10])
def test_long_transforms_turn_products_into_pointwise_ones(p, n, simd, threads):
    n = min(n, 2**13) if p == BN254 else n
    a, b = residues(n, p), residues(n + 1, p)[1:]
    left, right = ep.ntt([a, b], p, negacyclic=True)
    product = ep.intt([x * y for x, y in zip(left, right, strict=True)], p, negacyclic=True)
    assert product == ep.convolve(a, b, "negacyclic", modulus=p)
    root = GF(p).root_of_unity(2 * n)
    f = ep.Poly(a, GF(p))
    assert all(left[k] == f(root ** (2 * k + 1)) for k in (0, 1, 77, n // 2 + 5, n - 1))


@pytest.mark.parametrize("bits", [31, 32, 64, 65])
@pytest.mark.parametrize("n", [19, 23, 3**6, 3**7, 15 * 8, 15 * 16, 21 * 64, 47 * 64, 53 * 64])
def test_odd_radices_on_both_sides_of_the_change_to_bluestein(bits, n, simd, threads):
    [p] = ep.ntt_primes(bits, 2 * n, 1)
    rows = [residues(n, p), [p - 1] * n, residues(n + 1, p)[1:]]
    for negacyclic in (False, True):
        ours = ep.ntt(rows, p, negacyclic=negacyclic)
        assert ours[-1] == by_flint(rows[-1], p, negacyclic=negacyclic)
        assert ep.intt(ours, p, negacyclic=negacyclic) == rows


@pytest.mark.parametrize("p", EDGE_PRIMES, ids=prime_id)
def test_largest_residues(p):
    assert ep.ntt([p - 1] * 256, p) == [-256 % p] + [0] * 255


@pytest.mark.parametrize("p", [13, 257, 7681, P])
def test_default_root_is_that_of_sympy(p):
    assert ep.ntt([1, 2, 3, 4], p) == sympy.ntt([1, 2, 3, 4], p)


@pytest.mark.parametrize("p", [2, 3, 7, 41, 191, 409, 2**61 - 1, GOLDILOCKS, 2**64 - 59, BLS12_381])
def test_default_generator_is_the_least_primitive_root(p):
    assert GF(p).root_of_unity(p - 1) == sympy.primitive_root(p)


@given(st.integers(1, 2**64))
def test_words_are_factored_completely(n):
    assert quick_factors(n) == (tuple(sympy.primefactors(n)), 1)


@pytest.mark.parametrize("primes", [(65537, 65537, 65537), (65537, 65539), (2**32 - 5, 2**32 - 17)])
def test_hard_words_are_factored_completely(primes):
    assert quick_factors(math.prod(primes)) == (tuple(sorted(set(primes))), 1)


def test_a_root_has_its_exact_order_when_factoring_gives_up():
    hidden = 1670836401704629
    assert quick_factors(BN254 - 1).rest % hidden == 0
    assert GF(BN254).root_of_unity(2**28) == pow(5, (BN254 - 1) >> 28, BN254)
    root = GF(BN254).root_of_unity(2 * hidden)
    assert root**hidden == -1
    assert root != -1
    with pytest.raises(ValueError, match="too hard to factor"):
        GF(BN254).root_of_unity(BN254 - 1)


def test_principal_roots_exist_exactly_when_a_search_finds_one():
    for modulus in range(3, 150, 2):
        for n in (3, 4, 6):
            principal = [
                w
                for w in range(modulus)
                if pow(w, n, modulus) == 1
                and math.gcd(n, modulus) == 1
                and all(sum(w ** (j * k) for j in range(n)) % modulus == 0 for k in range(1, n))
            ]
            if principal:
                assert int(Zmod(modulus).root_of_unity(n)) in principal
            else:
                with pytest.raises(ValueError, match="root of unity"):
                    Zmod(modulus).root_of_unity(n)


@pytest.mark.parametrize("p", [12289, GOLDILOCKS, BN254], ids=prime_id)
@pytest.mark.parametrize("shape", [(2, 3, 64), (5, 6), (700, 4), (0, 8), (0, 6), (3, 0)])
def test_batches_go_along_the_last_axis(p, shape, threads):
    array = np.random.default_rng(0).integers(-(2**63), 2**63, shape)
    for options in ({}, {"negacyclic": True, "bit_reversed": shape[-1] != 6}):
        result = ep.ntt(array, p, **options)
        assert result.shape == shape
        for index in list(np.ndindex(shape[:-1]))[-20:]:
            assert result[index].tolist() == ep.ntt(array[index].tolist(), p, **options)
        assert np.array_equal(ep.intt(result, p, **options), array.astype(object) % p)


def test_result_type_follows_the_modulus_and_inputs_are_left_alone():
    array = np.array([1, 2, 3, 4])
    assert [ep.ntt(array, p).dtype for p in (P, GOLDILOCKS, BN254)] == [np.int64, np.uint64, object]
    ep.ntt(array[:1], P)[0] = 9
    ep.intt(array, P, bit_reversed=True)
    assert array.tolist() == [1, 2, 3, 4]
    assert ep.ntt(np.array([-(2**63), 0]), GOLDILOCKS).tolist() == [GOLDILOCKS - 2**63] * 2
    assert ep.ntt(np.arange(8, dtype=">u8")[::-2], 13).tolist() == ep.ntt([7, 5, 3, 1], 13)
    assert ep.ntt([10**5000, -1], 13) == [(10**5000 - 1) % 13, (10**5000 + 1) % 13]
    assert ep.ntt([3], 2) == ep.intt([3], 2) == [1]


def test_kept_tables_are_bounded(small_memory):
    for p in ep.ntt_primes(30, 2**16, 12):
        ep.ntt(np.ones(2**16, np.int64), p)
    assert 0 < kept_table_bytes() <= 4 << 20
    ep.set_memory_limit(1)
    assert kept_table_bytes() == 0
    with pytest.raises(ep.SizeError):
        ep.ntt(np.broadcast_to(1, 2**32), GOLDILOCKS)


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        (([1] * 5, 13), {}, ValueError, "the length must divide 12"),
        (([1] * 4, 13), {"negacyclic": True}, ValueError, "order 8; twice the length"),
        (([1] * 4, 65), {}, ValueError, "65 is not prime"),
        (([1] * 4, 1), {}, ValueError, "at least 2"),
        (([1] * 4, 13.0), {}, TypeError, "integer"),
        (([1] * 4, 13), {"root": 3}, ValueError, "3 is not a root of unity of order 4"),
        (([1] * 4, 17), {"root": 4, "negacyclic": True}, ValueError, "of order 8"),
        (([1] * 3, 13), {"bit_reversed": True}, ValueError, "power of two"),
        (([1.5, 2], 13), {}, ValueError, "not an integer"),
        ((5, 13), {}, TypeError, "expected a sequence"),
    ],
)
def test_bad_arguments(arguments, options, error, message):
    for transform in (ep.ntt, ep.intt):
        with pytest.raises(error, match=message):
            transform(*arguments, **options)


def test_kernels_check_their_arguments():
    def rows(count, limbs=1):
        return np.ones((count, limbs), np.uint64)

    odd = np.array([17], np.uint64)
    for call in [
        lambda: core.modular_fourier(odd, 0, False, rows(4), rows(0)),
        lambda: core.modular_fourier(odd, 6, False, rows(4), rows(0)),
        lambda: core.modular_fourier(odd, 8, True, rows(4), rows(0)),
        lambda: core.modular_fourier(odd, 8, False, rows(4), rows(3)),
        lambda: core.modular_fourier(odd, 8, False, rows(4, 2), rows(0, 2)),
        lambda: core.modular_fourier(odd - 1, 8, False, rows(4), rows(0)),
        lambda: core.modular_fourier(odd[:0], 8, False, rows(4), rows(0)),
        lambda: core.modular_fourier(rows(9)[:, 0], 8, False, rows(4, 9), rows(0, 9)),
        lambda: core.modular_fourier(odd, 8, False, rows(4), rows(0)).run(rows(12)),
        lambda: core.complex_fourier(8, rows(4), rows(0)),
        lambda: core.complex_fourier(8, rows(4, 2), rows(0, 2)).run(rows(8)),
        lambda: core.bit_reversed(rows(8), 0),
        lambda: core.bit_reversed(rows(8), 16),
        lambda: core.complex_pointwise(rows(3, 2), rows(2, 2)),
    ]:
        with pytest.raises(ValueError, match=r"must|shape|tables|too few"):
            call()


@pytest.mark.parametrize(("bits", "length"), [(2, 1), (8, 1), (8, 2), (10, 6), (13, 256), (5, 32)])
def test_ntt_primes_finds_all_there_are(bits, length):
    primes = [p for p in sympy.primerange(2**bits) if (p - 1) % length == 0][::-1]
    assert ep.ntt_primes(bits, length, len(primes)) == primes
    with pytest.raises(ValueError, match="fewer than"):
        ep.ntt_primes(bits, length, len(primes) + 1)


def test_ntt_primes_refuses_the_impossible_at_once():
    with pytest.raises(ValueError, match="fewer than"):
        ep.ntt_primes(60, 2, 2**60)
    with pytest.raises(ep.SizeError):
        ep.ntt_primes(10**12, 2, 1)
    with pytest.raises(ValueError, match="must be positive"):
        ep.ntt_primes(30, 0, 1)


@given(
    st.lists(st.integers(1, 40) | st.integers(1, 2**130), min_size=1, max_size=5),
    st.lists(st.integers(-(2**300), 2**300), max_size=3),
    st.booleans(),
)
def test_crt_recovers_numbers_and_vectors(moduli, numbers, signed):
    whole = math.lcm(*moduli)
    numbers += [whole // 2, whole // 2 + 1]
    least = [x % whole for x in numbers]
    expected = [x - whole if signed and 2 * x > whole else x for x in least]
    assert [ep.crt([x % m - m for m in moduli], moduli, signed=signed) for x in numbers] == expected
    assert ep.crt([[x % m + m for x in numbers] for m in moduli], moduli, signed=signed) == expected


def test_crt_takes_arrays_of_any_shape():
    numbers = np.random.default_rng(0).integers(-(2**62), 2**62, (3, 4))
    primes = ep.ntt_primes(30, 2**20, 3)
    result = ep.crt(np.array([numbers % p for p in primes]), np.array(primes), signed=True)
    assert result.dtype == np.int64
    assert np.array_equal(result, numbers)
    assert ep.crt([], []) == 0


@pytest.mark.parametrize(
    ("residues", "moduli", "message"),
    [
        ([1, 2], [4, 6], "contradict"),
        ([[1], [2]], [4, 6], "contradict"),
        ([1, 2], [3], "2 residues and 1 moduli"),
        ([[1], [2, 3]], [3, 5], "differ in shape"),
        ([1, 2], [3, 0], "positive"),
        ([1.5, 2], [3, 5], "not an integer"),
    ],
)
def test_bad_crt(residues, moduli, message):
    with pytest.raises(ValueError, match=message):
        ep.crt(residues, moduli)
