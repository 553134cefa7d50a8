"""Powers, inverses and composition modulo a polynomial."""

import itertools
import pickle

import flint
import numpy as np
import pytest

import exactpoly as ep
from exactpoly import GF, QQ, RR, ZZ, Poly, Zmod, crossovers
from exactpoly.algorithms.modulus import PreparedModulus
from exactpoly.kernels import core
from exactpoly.kernels.primes import Moduli
from tests.ring_table import (
    BLS12_381,
    GOLDILOCKS,
    Dual,
    Duals,
    P,
    exact_fields,
    exact_rings,
    random_elements,
    random_poly,
)

WORD_PRIMES = [2, 641, P, 2**31 - 1, 2**31 + 11, 2**61 - 1, GOLDILOCKS]


def monic_poly(ring, degree):
    return Poly([*random_elements(ring, degree, 7), ring.one], ring)


def horner_mod(f, g, m):
    value = f * 0
    for coefficient in f.coeffs("descending"):
        value = (value * g + Poly([coefficient], f.ring)) % m
    return value


@exact_rings
@pytest.mark.parametrize("degree", [0, 1, 2, 4, 5])
def test_power_and_composition_in_every_ring(ring, degree):
    m = -monic_poly(ring, degree)
    for length in (0, 1, 2, 11):
        f, g = random_poly(ring, length, 1), random_poly(ring, 3, 2)
        for exponent in (0, 1, 2, 7):
            assert pow(f, exponent, m) == f**exponent % m
        assert f.compose_mod(g, m) == horner_mod(f, g, m)
        assert g.compose_mod(f, m) == horner_mod(g, f, m)


@pytest.mark.parametrize("prime", WORD_PRIMES)
@pytest.mark.parametrize("degree", [20, 21, 127, 128, 129, 200])
def test_word_modulus_matches_flint(prime, degree, simd):
    ring = GF(prime)
    for f, g, m in (
        [random_poly(ring, degree + extra, seed) for seed, extra in enumerate((0, 0, 1))],
        [Poly([-1] * length, ring) for length in (degree, degree - 1, degree + 1)],
    ):
        a, b, c = (flint.nmod_poly(h.tolist(), prime) for h in (f, g, m))
        for exponent in (2**70 - 1, 3**40):
            assert pow(f, exponent, m).tolist() == list(map(int, pow(a, exponent, c).coeffs()))
        expected = list(map(int, a.compose_mod(b, c).coeffs()))
        prepared = PreparedModulus(m._vector)
        for uses in (1, 3, 1000):
            assert prepared.composer(g._vector, uses)(f._vector).tolist() == expected


@pytest.mark.parametrize("prime", WORD_PRIMES)
@pytest.mark.parametrize("terms", [0, 10**6], ids=["by windows", "whole"])
def test_powers_modulo_a_word_either_way(prime, terms, monkeypatch):
    monkeypatch.setattr(crossovers, "WHOLE_POWER_TERMS", terms)
    ring = GF(prime)
    for m in (monic_poly(ring, 1), monic_poly(ring, 40), Poly({7: 1}, ring)):
        for f in (Poly([], ring), Poly([0, 1], ring), random_poly(ring, 40)):
            a, c = (flint.nmod_poly(h.tolist(), prime) for h in (f % m, m))
            for exponent in (1, 2, 2**63, 2**64 - 1, 2**64, 3**90):
                assert pow(f, exponent, m).tolist() == list(map(int, pow(a, exponent, c).coeffs()))


@pytest.mark.parametrize("ring", [GF(P), GF(BLS12_381), Zmod(2**128), GF(27), GF(2**8)], ids=str)
def test_composer_takes_any_length(ring):
    m, g = monic_poly(ring, 30), random_poly(ring, 45)
    prepared = pickle.loads(pickle.dumps(PreparedModulus(m._vector)))
    composers = [prepared.composer(g._vector, uses) for uses in (1, 4)]
    for length in (0, 1, 2, 12, 30, 70):
        f = random_poly(ring, length, length)
        expected = horner_mod(f, g, m)
        assert [Poly._of(compose(f._vector)) for compose in composers] == [expected] * 2
    assert pow(g, 1000, m) == pow(pow(g, 8, m), 125, m)
    assert pow(g, 5, m) == g**5 % m


@pytest.mark.parametrize(
    "modulus", [*WORD_PRIMES, 2**30, 2**61, 2**61 + 1, 2**64, 2**128, 3**2700], ids=int.bit_length
)
def test_combinations_of_the_largest_residues(modulus, simd):
    ring = Zmod(modulus)
    depth, width = 300 if modulus < 2**200 else 3, 11
    largest = Poly([-1] * width, ring)._vector
    sums = largest.steps().combiner([largest] * depth, width)(largest.like([-1] * (5 * depth + 2)))
    assert sums.tolist() == [depth % modulus] * (5 * width) + [2 % modulus] * width


@exact_fields
def test_negative_powers_over_a_field(ring):
    x = Poly.gen(ring)
    f = random_poly(ring, 5)
    m = f * (x**3 + x) + 1
    assert pow(f, -3, m) * f**3 % m == 1
    with pytest.raises(ep.NotInvertibleError, match="has no inverse modulo") as caught:
        pow(f * x, -1, m * x)
    assert caught.value.factor == x
    with pytest.raises(ep.NotInvertibleError):
        pow(m, -1, m)


@pytest.mark.parametrize("modulus", [4, 6, 8, 12])
def test_inverses_modulo_a_composite_exist_exactly_when_they_should(modulus):
    ring = Zmod(modulus)
    m = Poly("x^2 + x + 2", ring)
    for a, b in itertools.product(range(modulus), repeat=2):
        f = Poly([a, b], ring)
        if np.gcd(a * a - a * b + 2 * b * b, modulus) == 1:  # the norm
            assert pow(f, -1, m) * f % m == 1
        else:
            with pytest.raises(ep.NotInvertibleError):
                pow(f, -1, m)


@pytest.mark.parametrize("modulus", [2048, 2**200, 2**64 * 3**5])
def test_inverse_modulo_a_prime_power(modulus):
    ring = Zmod(modulus)
    f, m = 6 * random_poly(ring, 100) + Poly({7: 1}, ring), Poly("x^101 - 1", ring)
    assert pow(f, -1, m) * f % m == 1


def test_inverses_over_other_rings():
    assert pow(Poly("x"), -5, Poly("x^2 - x - 1")) == Poly("5x - 8")
    for f in ("2", "x + 2", "x - 1"):
        with pytest.raises(ep.NotInvertibleError):
            pow(Poly(f), -1, Poly("x^2 - 1"))
    f, m = Poly([1, Dual(0, 3), Dual(0, 1)], Duals()), Poly([1, 0, 0, 1], Duals())
    assert pow(f, -1, m) * f % m == 1
    with pytest.raises(ep.NotInvertibleError):
        pow(f * 2, -1, m)
    with pytest.raises(ep.RingError, match="rounds"):
        pow(Poly.gen(RR), -1, Poly("x^2 + 1"))


def test_operands_meet_in_one_ring():
    y = Poly.gen(GF(7), "y")
    assert Poly("x^2 + 8").compose_mod(y + 1, Poly("y^2 + 1")) == 2 * y + 1
    assert Poly("x^2").compose_mod(3, y**2) == 2
    assert Poly("x^2", GF(7)).compose_mod(Poly("x + 1"), Poly("2x^2")) == Poly("2x + 1", GF(7))
    assert pow(Poly("x"), 3, Poly("2x^2 - 1", QQ)) == Poly("x/2")
    with pytest.raises(ep.RingError):
        y.compose_mod(y, Poly("x^2"))
    with pytest.raises(ZeroDivisionError):
        pow(y, 2, 0)
    with pytest.raises(TypeError):
        pow(y, 2.0, y)


def test_huge_exponents_over_the_integers():
    x = Poly.gen(ZZ)
    assert pow(x, 10**30, x**2 + 1) == 1
    assert pow(x, 10**30, (x - 1) ** 2) == 10**30 * (x - 1) + 1
    assert pow(x, 100_000, x**2 - x - 1)[1] == flint.fmpz.fib_ui(100_000)
    for modulus in (x**2 - x - 1, Poly("2x - 1", QQ)):
        with pytest.raises(ep.SizeError):
            pow(x, 10**30, modulus)


def test_the_core_checks_its_arguments():
    kernel, words = Zmod(10)._kernel, np.arange(1, 4, dtype=np.uint64)
    empty, reducer = words[:0], core.Reducer(kernel, words, words)
    for call in (
        lambda: core.Reducer(kernel, empty, empty),
        lambda: core.Reducer(kernel, words[:2], empty),
        lambda: core.FixedFactor(reducer, words),
        lambda: core.FixedFactor(reducer, empty).multiply(words),
        lambda: core.KeptFactors(kernel, (words,), 16, True).dot((words,), 0, 17),
        lambda: core.KeptFactors(kernel, (words,), 16, True).dot((words, words), 0, 1),
        lambda: core.multiply_by_square(kernel, (words,) * 3, (words,) * 2, 5, 0, 5),
        lambda: core.CombinationTable(kernel, (), 3),
        lambda: core.combine_integers(words, words, 2),
        lambda: core.euclid(kernel, None, words[:1], words, 9, True),
        lambda: core.euclid(kernel, None, words, words[:2], 9, True),
        lambda: core.euclid(kernel, words, words, words, 9, True),
        lambda: core.KeptRows(Moduli((P,)).basis, words[:1], (words,), 16, True),
        lambda: core.KeptRows(Moduli((P,)).basis, words, (words,), 16, True).dot((words,), 9, 17),
        lambda: core.resultants(words, words, words - words, False),
    ):
        with pytest.raises(ValueError, match=r"\w+ \w+"):
            call()


@pytest.mark.parametrize("bits", [65, 128, 146, 147, 780, 800])
@pytest.mark.parametrize("degree", [17, 32, 33])
def test_kept_transforms_modulo_several_words(bits, degree):
    modulus = 2**bits - 1
    f, m = (Poly([-1] * length, Zmod(modulus)) for length in (degree, degree + 1))
    for g in (f, random_poly(f.ring, degree)):
        expected = (g.change_ring(ZZ) ** 2 % Poly([1] * (degree + 1))).change_ring(f.ring)
        prepared = PreparedModulus(m._vector)
        assert Poly._of(prepared.multiply(g._vector, g._vector)) == expected
        assert Poly._of(prepared.multiplier(g._vector)(g._vector)) == expected
        assert Poly._of(prepared.composer(g._vector, 5)(f._vector)) == horner_mod(f, g, m)
