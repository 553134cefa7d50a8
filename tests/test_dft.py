"""The DFT over any ring, and the lemmas that the FFT rests on."""

import gmpy2
import numpy as np
import pytest

import exactpoly as ep
from exactpoly import CC, GF, QQ, RR, ZZ, Poly, Zmod
from tests.ring_table import (
    RINGS,
    Fermat,
    FermatField,
    P,
    assert_same,
    every_ring,
    random_elements,
)

ALGORITHMS = ["auto", "naive", "recursive", "iterative"]


def noise(*shape):
    return np.random.default_rng(0).normal(size=(*shape, 2)) @ [1, 1j]


def power(ring, x, exponent):
    result = ring.one
    for _ in range(exponent):
        result = result * x
    return result


@every_ring
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_dft_evaluates_at_each_power_of_the_root(ring, algorithm):
    for n in (1, 2, 3, 4, 6, 15, 16):
        if algorithm in ("recursive", "iterative") and n.bit_count() > 1:
            continue
        values = random_elements(ring, n)
        try:
            root = ring.root_of_unity(n)
        except (ValueError, ep.RingError) as error:
            with pytest.raises(type(error)):
                ep.dft(values, ring, algorithm=algorithm)
            continue
        with ring._arithmetic():
            expected = [Poly(values, ring)(power(ring, root, k)) for k in range(n)]
        spectrum = ep.dft(values, ring, algorithm=algorithm)
        assert_same(ring, map(ring, spectrum), expected)
        backward = ep.dft(values, ring, sign=-1, algorithm=algorithm)
        assert_same(ring, map(ring, backward), expected[:1] + expected[:0:-1])
        if ring.is_field or n == 1:
            assert_same(ring, map(ring, ep.idft(spectrum, ring, algorithm=algorithm)), values)


MIXED_LENGTHS = [3**6, 3**7, 19 * 4, 23 * 4, 1000, 47 * 64, 53 * 64, 105 * 2**10]


@pytest.mark.parametrize("n", [*range(1, 20), 32, 63, 64, 65, 128, 1024, 4099, *MIXED_LENGTHS])
def test_complex_dft_matches_numpy(n, simd):
    x = noise(n)
    for ours, theirs in [
        (ep.dft(x, sign=-1), np.fft.fft(x)),
        (ep.dft(x), np.fft.ifft(x) * n),
        (ep.idft(x, sign=-1), np.fft.ifft(x)),
    ]:
        assert np.linalg.norm(ours - theirs) <= 2e-15 * np.linalg.norm(theirs)


@pytest.mark.parametrize("n", [8, 10, 100])
def test_rows_of_a_batch_do_not_disturb_each_other(n):
    x = noise(2, 3, n)
    x[0, 1] *= 1e200
    x[1, 1, 0] = np.nan
    with np.errstate(all="raise"):
        ours = ep.dft(x, sign=-1)
    assert np.allclose(ours[:, ::2], np.fft.fft(x[:, ::2]), rtol=0, atol=1e-13)


@pytest.mark.parametrize("n", [45, 61, 67, 3 * 67, 256])
def test_precise_dft_of_any_length(n):
    ring = ep.ComplexField(200)
    values = random_elements(ring, n)
    with gmpy2.context(precision=20, round=gmpy2.RoundUp):
        spectrum = ep.dft(values, ring)
    with gmpy2.context(precision=300):
        for k in (0, 1, n // 2, n - 1):
            exact = sum(x * gmpy2.root_of_unity(n, j * k % n) for j, x in enumerate(values))
            assert abs(spectrum[k] - exact) < 2.0**-188


def test_a_users_ring_of_any_length_goes_by_mixed_radix_and_bluestein():
    ring = GF(2**3 * 67 * 3 + 1)  # 1609

    class Wrapped(ep.Ring):
        is_field = True
        convert = staticmethod(ring.convert)
        inverse = staticmethod(ring.inverse)
        root_of_unity = staticmethod(ring.root_of_unity)

    values = list(range(6 * 67))
    assert ep.dft(values, Wrapped()) == ep.dft(values, ring)
    assert ep.idft(ep.dft(values, ring), Wrapped()) == values


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("ring", [CC, GF(17)])
def test_textbook_product_through_the_dft(ring, algorithm):
    a, b = (ep.dft(f, ring, algorithm=algorithm) for f in ([1, 1, 0, 0], [1, 1, 1, 0]))
    product = ep.idft([x * y for x, y in zip(a, b, strict=True)], ring, algorithm=algorithm)
    assert product == [1, 2, 2, 1]


lemma_rings = pytest.mark.parametrize("ring", [CC, GF(7681), GF(2**64 - 2**32 + 1)])
lemma_orders = pytest.mark.parametrize("n", [2, 6, 8, 20])


@lemma_rings
@lemma_orders
def test_cancellation_lemma(ring, n):
    for d in (2, 3 if n % 3 else 4):
        fine, coarse = ring.root_of_unity(d * n), ring.root_of_unity(n)
        assert_same(ring, [fine ** (d * k) for k in range(n)], [coarse**k for k in range(n)])


@lemma_rings
@lemma_orders
def test_halving_lemma(ring, n):
    root, half_root = ring.root_of_unity(n), ring.root_of_unity(n // 2)
    assert_same(ring, [(root**k) ** 2 for k in range(n)], [half_root**k for k in range(n // 2)] * 2)


@lemma_rings
@lemma_orders
def test_summation_lemma(ring, n):
    root = ring.root_of_unity(n)
    sums = [sum(root ** (j * k) for j in range(n)) for k in range(n)]
    assert_same(ring, sums, [n] + [0] * (n - 1))


@lemma_rings
@lemma_orders
def test_inverse_vandermonde_matrix(ring, n):
    root, identity = ring.root_of_unity(n), np.eye(n, dtype=int).tolist()
    for j, unit in enumerate(identity):
        column = [root ** (-j * k) / n for k in range(n)]
        assert_same(ring, ep.idft(unit, ring), column)
        assert_same(ring, [Poly(column, ring)(root**i) for i in range(n)], unit)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("ring", [CC, RINGS["ComplexField(100)"], GF(P)])
def test_a_given_root_permutes_the_values(ring, algorithm):
    values = random_elements(ring, 8)
    standard = ep.dft(values, ring)
    spectrum = ep.dft(values, ring, root=ring.root_of_unity(8) ** 3, algorithm=algorithm)
    assert_same(ring, spectrum, [standard[3 * k % 8] for k in range(8)])


@pytest.mark.parametrize("modulus", [65, 5**30, 2**32 + 1, 2**128 + 1, 2**1024 + 1])
def test_composite_moduli_with_principal_roots(modulus):
    ring, values = Zmod(modulus), [3, 1, 4, 1]
    assert ep.dft(values, ring) == ep.dft(values, ring, algorithm="naive")
    assert ep.idft(ep.dft(values, ring), ring) == values


def test_inverse_needs_division_by_the_length():
    assert ep.idft(ep.dft([3, 5], ZZ), ZZ) == [3, 5]
    assert ep.idft([1, 0], QQ) == ep.idft([1, 0], RR) == [0.5, 0.5]
    with pytest.raises(ep.DivisionError):
        ep.idft([1, 0], ZZ)
    assert ep.dft([3, 5], Zmod(12)) == [8, 10]
    for algorithm in ALGORITHMS:
        with pytest.raises(ep.NotInvertibleError):
            ep.idft([8, 10], Zmod(12), algorithm=algorithm)


def test_containers_and_inputs_left_alone():
    x = np.array([1 + 2j])
    ep.dft(x)[0] = 0
    assert x[0] == 1 + 2j
    assert ep.dft([]) == []
    assert ep.dft(np.zeros((0, 5))).shape == (0, 5)
    assert ep.dft([[1, 1], [1, -1]]) == [[2, 0], [0, 2]]
    assert ep.dft(np.arange(8, dtype=">i2")[::-4]).tolist() == [10, 4]
    assert ep.dft(noise(8)[::2]).tolist() == ep.dft(noise(8)[::2].tolist())
    assert ep.dft((1, 2), FermatField()) == [Fermat(3), Fermat(65536)]


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        (([1, 2, 3],), {"algorithm": "recursive"}, ValueError, "power of two"),
        (([1, 2, 3],), {"algorithm": "iterative"}, ValueError, "power of two"),
        (([1, 2],), {"algorithm": "quick"}, ValueError, "algorithm must be"),
        (([1, 2],), {"sign": 0}, ValueError, "sign must be"),
        (([1, 2], 7), {}, TypeError, "expected a ring"),
        ((["1", 2],), {}, TypeError, "not str"),
        (([1, 2, 3, 4],), {"root": -1}, ValueError, "not a root of unity of order 4"),
        (([1, 2, 3, 4],), {"root": 1.001j}, ValueError, "not a root of unity of order 4"),
        (([1, 2, 3, 4],), {"root": np.nan}, ValueError, "not a root of unity of order 4"),
        (([1, 2, 3, 4], GF(13)), {"root": 12}, ValueError, "not a root of unity of order 4"),
        (([1, 2, 3, 4], Zmod(15)), {"root": 2}, ValueError, "not a principal root"),
        (([1, 2, 3], RR), {}, ep.RingError, "no root of unity of order 3"),
    ],
)
def test_bad_arguments(arguments, options, error, message):
    with pytest.raises(error, match=message):
        ep.dft(*arguments, **options)
