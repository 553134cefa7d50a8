"""Evaluation, interpolation and long products."""

import functools
import operator
from fractions import Fraction
from random import Random

import flint
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactpoly as ep
from exactpoly import GF, QQ, ZZ, Poly, Zmod, crossovers
from exactpoly.algorithms import trees
from exactpoly.algorithms.multimodular import wide_primes
from exactpoly.kernels import core
from exactpoly.rings.vector import Vector
from tests.algebra_rings import finite_fields, many_rings, naive_value
from tests.ring_table import BLS12_381, FermatField, P, random_elements, random_poly


def interpolate(points, values, ring):
    return Poly._of(trees.interpolate(Vector.of(ring, points), Vector.of(ring, values)))


@many_rings
@pytest.mark.parametrize(
    ("terms", "count"), [(0, 3), (3, 0), (1, 30), (31, 23), (31, 24), (32, 32), (33, 49), (90, 35)]
)
def test_evaluate_agrees_with_horner(ring, terms, count):
    f, points = random_poly(ring, terms), random_elements(ring, count, seed=1)
    coefficients = f.coeffs()
    expected = [naive_value(coefficients, x, ring.zero) for x in points]
    assert [ring(value) for value in f.evaluate(points)] == expected


@pytest.mark.parametrize("modulus", [2, 641, P, 10**9 + 7, 2**61 - 1, 2**64 - 59, 2**64 - 1])
def test_word_trees_agree_with_flint(modulus, simd):
    rng = Random(modulus)
    for terms, count in [(64, 64), (129, 127), (300, 513), (1500, 700), (40, 4097), (2049, 1025)]:
        coefficients, points = ([rng.randrange(modulus) for _ in range(n)] for n in (terms, count))
        peer = flint.nmod_poly(coefficients, modulus)
        assert Poly(coefficients, Zmod(modulus)).evaluate(points) == [int(peer(x)) for x in points]


@pytest.mark.parametrize("modulus", [2**9, 2**12, 2**26, 2**41, 2**44 + 1, 2**64 - 1])
def test_level_steps_hold_the_largest_sums(modulus, threads):
    """Every term is -1, and the widths pass the points where a sum needs another prime."""
    kernel = Zmod(modulus)._kernel
    for width in (2**k for k in range(13)):
        full = np.full(4 * width, modulus - 1, np.uint64)
        squares = [min(k + 1, 2 * width - 1 - k) for k in range(2 * width)]
        ones = [0] * width + [1] * width
        joined = [(s - 2 * one) % modulus for s, one in zip(squares, ones, strict=True)]
        added = [(2 * s - 2 * one) % modulus for s, one in zip(squares, ones, strict=True)]
        assert core.join_level(kernel, full, width, 8).tolist() == 2 * joined
        assert core.add_fractions(kernel, full, full, width, 8).tolist() == 2 * added
        assert set(core.split_level(kernel, full, full, width, 8).tolist()) == {
            (width - 1) % modulus
        }


@pytest.mark.parametrize("modulus", [2, 3, P, 2**30, 2**31 - 1, 2**31])
def test_pairs_in_lanes_agree_with_transforms(modulus, simd):
    """Two groups of lanes, three more pairs and an uneven one, of random and of extreme terms."""
    kernel, rng = Zmod(modulus)._kernel, np.random.default_rng(modulus)
    for width in (2**k for k in range(8)):
        for least in (0, modulus - 1):
            nodes, values = rng.integers(least, modulus, (2, 71 * width + width // 2), np.uint64)
            for step in (
                functools.partial(core.join_level, kernel, nodes),
                functools.partial(core.split_level, kernel, nodes, values),
                functools.partial(core.add_fractions, kernel, nodes, values),
            ):
                assert np.array_equal(step(width, 128), step(width, 0))


def test_a_tree_interpolates_over_a_domain():
    ring = ep.PolynomialRing(ZZ, "y")
    y, f = ring.gen, Poly("(y + 1)x^4 - 3y^2 x + 2", ring)
    points = [y, 2 * y + 1, ring(0), ring(5), y**2]
    assert ep.interpolate(points, f.evaluate(points), ring, algorithm="tree") == f
    with pytest.raises(ep.DivisionError):
        ep.interpolate([ring(0), y], [0, 1], ring, algorithm="tree")


@pytest.mark.parametrize("width", [0, 1, 64])
def test_the_schoolbook_width_changes_nothing(width, monkeypatch):
    ring, points = GF(P), list(range(1, 300))
    f = random_poly(ring, 299)
    monkeypatch.setattr(crossovers, "TREE_SCHOOLBOOK_WIDTH", width)
    values = f.evaluate(points)
    assert values == [f(x) for x in points]
    assert interpolate(points, values, ring) == f


def test_a_users_ring_gets_a_tree(monkeypatch):
    monkeypatch.setattr(crossovers, "GROWING_TREE_TERMS", 8)
    ring = FermatField()
    f, points = random_poly(ring, 21), random_elements(ring, 27, seed=1)
    assert f.evaluate(points) == [naive_value(f.coeffs(), x, ring.zero) for x in points]


def test_native_steps_check_their_arguments():
    kernel, words = GF(7)._kernel, np.ones(6, np.uint64)
    rows = words.reshape(6, 1)
    for call in [
        lambda: core.join_level(kernel, words, 0, 8),
        lambda: core.join_level(kernel, words, 3, 8),
        lambda: core.join_level(kernel, words, 2**63, 8),
        lambda: core.split_level(kernel, words, words[:5], 2, 8),
        lambda: core.multiply_word_blocks(kernel, words, words, 0, 0, 1),
        lambda: core.multiply_word_blocks(kernel, words, words, 4, 0, 1),
        lambda: core.multiply_word_blocks(kernel, words, words, 2, 0, 6),
        lambda: core.multiply_row_blocks(None, 0, rows, 2, rows[:5], 2, 2, 0, 1, 1),
        lambda: core.reduce_blocks(kernel, words, words[:0]),
        lambda: core.reduce_blocks(kernel, words, words[:3]),
        lambda: core.horner_blocks(rows, 0, words, words, 1),
        lambda: core.horner_blocks(rows, 4, words, words, 1),
        lambda: core.horner_blocks(rows, 3, words, words[:2], 1),
    ]:
        with pytest.raises(ValueError, match=r"level|differ|blocks|part"):
            call()


EXTREME = [
    0,
    1,
    -1,
    2**63,
    -(2**63),
    2**64 - 1,
    1 - 2**64,
    2**64,
    -(3**70),
    2**31 - 1,
    -(2**21) + 1,
    7,
    511,
]


@pytest.mark.parametrize("block_bits", [64, 500, crossovers.HORNER_BLOCK_BITS])
@pytest.mark.parametrize("coefficient", [2**63 - 1, -(2**63), -(2**127), 3**200])
def test_the_largest_integer_values(coefficient, block_bits, monkeypatch):
    monkeypatch.setattr(crossovers, "HORNER_BLOCK_BITS", block_bits)
    ratios = [Fraction(p, q) for p in EXTREME[1:] for q in (2, 127, 2**31 - 3, 2**64 - 3)]
    for length in (1, 2, 7, 8, 49):
        coefficients = [coefficient] * length
        assert Poly(coefficients).evaluate(EXTREME) == [
            naive_value(coefficients, x, 0) for x in EXTREME
        ]
        assert Poly(coefficients).evaluate(ratios) == [
            naive_value(coefficients, x, 0) for x in ratios
        ]


def test_long_integer_values_agree_with_flint():
    f, points = random_poly(ZZ, 1500), random_elements(ZZ, 5, seed=1)
    assert f.evaluate(points) == [int(flint.fmpz_poly(f.tolist())(x)) for x in points]


@given(
    st.lists(st.fractions(-99, 99, max_denominator=12), max_size=9),
    st.lists(st.fractions(-9, 9, max_denominator=8)),
)
def test_rational_values_are_in_lowest_terms(coefficients, points):
    expected = [Fraction(naive_value(coefficients, x, 0)) for x in points]
    values = Poly(coefficients, QQ).evaluate(points)
    assert [v.as_integer_ratio() for v in values] == [v.as_integer_ratio() for v in expected]


def test_a_value_that_cancels_all_of_its_denominator():
    assert (Poly([1, 2]) ** 20).evaluate([Fraction(1, 2)]) == [2**20]


def test_arrays_keep_their_shape_and_never_wrap():
    f = Poly("x^2 + 1")
    assert f(np.array([[1, 2], [3, 4]], np.int8)).tolist() == [[2, 5], [10, 17]]
    assert f(np.array([100], np.int8)).dtype == np.int64
    assert f(np.array([2**62])).tolist() == [2**124 + 1]
    assert f(np.array(3)) == 10
    assert f(np.array([0.5, 2.0])).tolist() == [1.25, 5.0]
    assert f(np.array([], np.int64)).shape == (0,)
    assert f.change_ring(GF(7))(np.arange(-2, 2)).tolist() == [5, 2, 1, 2]
    assert f.evaluate([GF(7)(3), 4]) == [3, 3]
    assert f.evaluate(x for x in (1, Fraction(1, 2))) == [2, Fraction(5, 4)]
    with pytest.raises(ep.RingError, match="cannot mix"):
        f.change_ring(GF(7)).evaluate([GF(5)(1)])


@finite_fields
@pytest.mark.parametrize("count", [0, 1, 2, 3, 17, 64, 100])
def test_interpolation_undoes_evaluation(ring, count):
    points = list(dict.fromkeys(random_elements(ring, 2 * count + 5, seed=1)))[:count]
    f = random_poly(ring, count)
    assert interpolate(points, [f(x) for x in points], ring) == f


def test_long_multi_word_trees_agree_with_flint():
    ring = GF(BLS12_381)
    f, points = random_poly(ring, 600), [int(x) for x in random_elements(ring, 600, seed=1)]
    values = flint.fmpz_mod_poly_ctx(BLS12_381)(f.tolist()).multipoint_evaluate(points)
    values = [int(value) for value in values]
    assert f.evaluate(points) == values
    assert interpolate(points, values, ring) == f


@pytest.mark.parametrize(
    "points",
    [
        [5],
        list(range(31)),
        list(range(70, 0, -2)),
        Random(0).sample(range(-(10**6), 10**6), 40),
        [Fraction(k * k - 9, 2 * k + 1) for k in range(34)],
    ],
    ids=["one", "short", "progression", "scattered", "fractions"],
)
def test_interpolation_over_the_rationals(points):
    values = random_elements(QQ, len(points))
    f = interpolate(points, values, QQ)
    assert f.degree() < len(points)
    assert [f(x) for x in points] == values
    small = random_poly(QQ, len(points), seed=3)
    assert interpolate(points, [small(x) for x in points], QQ) == small


def test_a_small_answer_needs_no_large_denominator(small_memory):
    points, f = list(dict.fromkeys(random_elements(ZZ, 400, seed=1))), random_poly(ZZ, 400)
    assert interpolate(points, f.evaluate(points), ZZ) == f


def test_interpolation_survives_unlucky_primes():
    primes = wide_primes()
    first, second = next(primes), next(primes)
    # The first prime merges two points, and the second sees only x + 1.
    points, f = [*range(39), first], Poly([1, 1]) + second * Poly.gen() ** 5
    assert interpolate(points, f.evaluate(points), ZZ) == f


def test_interpolation_that_has_no_answer():
    with pytest.raises(ep.DivisionError, match="not integers"):
        interpolate([0, 2], [0, 1], ZZ)
    with pytest.raises(ep.NotInvertibleError) as error:
        interpolate([0, 1, 6], [0, 1, 2], Zmod(35))
    assert error.value.factor == 5


@many_rings
@pytest.mark.parametrize("count", [1, 2, 31, 32, 45])
def test_products_agree_with_one_factor_at_a_time(ring, count):
    factors = [random_poly(ring, 2, seed) for seed in range(count)] + [random_poly(ring, 9)]
    assert ep.product(factors) == functools.reduce(operator.mul, factors)
    roots = random_elements(ring, count)
    linear = [Poly([ring.zero - root, 1], ring) for root in roots]
    assert Poly.from_roots(roots, ring) == functools.reduce(operator.mul, linear)


def test_product_mixes_as_multiplication_does():
    t = Poly.gen(var="t")
    assert str(ep.product([2, Poly([3]), t + 1, Fraction(1, 2)])) == "3*t + 3"
    assert ep.product([t, Poly([3], GF(5)), 2]) == Poly.gen(GF(5), "t")
    assert (ep.product([]), ep.product([2, 3]), ep.product([t, 0])) == (1, 6, 0)
    assert Poly.from_roots([]) == 1
    with pytest.raises(ep.RingError, match="variables"):
        ep.product([t, Poly.gen()])
    with pytest.raises(ep.RingError, match="cannot mix"):
        ep.product([Poly.gen(GF(5)), Poly.gen(GF(7))])
    with pytest.raises(TypeError, match="not str"):
        ep.product([t, "t"])
    with pytest.raises(TypeError, match="single Poly"):
        ep.product(t)


def test_one_huge_coefficient_costs_its_own_size(small_memory):
    skewed = Poly({0: 1 << 10**5, 10**5: 1})
    assert ep.product([skewed, Poly([1, 1])]) == skewed * Poly([1, 1])
    assert Poly([1, 1])(skewed) == skewed + 1


def test_results_that_cannot_fit_are_refused(small_memory):
    with pytest.raises(ep.SizeError):
        Poly.from_roots(range(10**5))
    with pytest.raises(ep.SizeError):
        ep.product([Poly([2**1000, 1])] * 10**4)
    with pytest.raises(ep.SizeError):
        Poly([1] * 10**5).evaluate(range(10**5))


def test_the_longest_horner_block():
    f = random_poly(ZZ, crossovers.HORNER_BLOCK_BITS)
    assert f.evaluate([0, 1, -1]) == [f[0], sum(f), sum(f.coeffs()[::2]) - sum(f.coeffs()[1::2])]
