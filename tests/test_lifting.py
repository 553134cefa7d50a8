"""Hensel lifting, and the bounds that recombination rests on."""

import itertools
import math
import random

import flint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactpoly import GF, Poly, crossovers
from exactpoly.algorithms.factoring.hensel import HenselTree
from exactpoly.algorithms.factoring.logarithmic import Columns, bound_bits
from exactpoly.algorithms.factoring.recombination import _mignotte_bits
from tests.hard_polys import ours


def coprime_factors(p, degrees, bits, rng):
    """Monic integer polynomials, with coefficients from 0 to 2^bits."""
    while True:
        factors = [Poly([rng.getrandbits(bits) for _ in range(d)] + [1]) for d in degrees]
        images = [flint.fmpz_mod_poly_ctx(p)(g.tolist()) for g in factors]
        if all(a.gcd(b) == 1 for a, b in itertools.combinations(images, 2)):
            return factors


def lift(f, factors, p, bits):
    return HenselTree(f._vector, [g.change_ring(GF(p))._vector for g in factors]).lift(bits)


@pytest.mark.parametrize("p", [2, 3, 101, 2**28 + 3, 2**64 - 59, 2**89 - 1])
@pytest.mark.parametrize("words", [0, 100], ids=["doubling", "word by word"])
def test_lifting_recovers_the_factors(p, words, monkeypatch):
    monkeypatch.setattr(crossovers, "LINEAR_LIFTING_WORDS", words)
    rng = random.Random(p)
    for degrees in ([5], [1, 1], [1, 40], [7, 3, 4, 9], [30, 40]):
        for bits in (1, 63, 64, 300):
            factors = coprime_factors(p, degrees, bits + 3, rng)
            lifted, modulus = lift((p + 1) * math.prod(factors), factors, p, bits)
            assert modulus >= 2**bits
            assert [g.tolist() for g in lifted] == [[c % modulus for c in g] for g in factors]


@pytest.mark.parametrize("p", [3, 101, 2**89 - 1])
def test_lifting_an_even_polynomial(p):
    """Some factors come in mirrored pairs, one is its own mirror, and two are joined."""
    x, big = Poly.gen(), 3**100 * p
    g, h = x + 1 + big, x**3 + (2 - big) * x + 1 + 5 * big
    own = x**2 + 1 + 7 * big
    for factors in ([g, h, own, -h(-x), -g(-x)], [-g(-x), g], [h, g * own, -g(-x), -h(-x)]):
        lifted, modulus = lift((p + 1) * math.prod(factors), factors, p, 400)
        assert [u.tolist() for u in lifted] == [[c % modulus for c in u] for u in factors]


uneven = st.integers(0, 200).flatmap(lambda bits: st.integers(-(2**bits), 2**bits))
factor_lists = st.lists(uneven, min_size=2, max_size=8).filter(lambda c: c[0] and c[-1])


@given(factor_lists, factor_lists)
def test_true_factors_stay_within_the_bounds(a, b):
    g, h = sorted(map(flint.fmpz_poly, (a, b)), key=len)
    f = ours(g * h)
    bounds = bound_bits(f.tolist())
    assert len(bounds) == f.degree()
    for sum_over_roots in (g.derivative() * h, (g * h).derivative()):
        assert all(abs(c) <= 2**bits for c, bits in zip(ours(sum_over_roots), bounds, strict=True))
    assert 2 * max(map(abs, ours(g * h.leading_coefficient()))) < 2 ** _mignotte_bits(f._vector)


def test_the_bounds_hold_where_factors_dwarf_their_product():
    f = flint.fmpz_poly([-1] + [0] * 209 + [1])
    # The roots on one side of the circle make a factor with large coefficients.
    g = math.prod(flint.fmpz_poly.cyclotomic(d) for d in (1, 6, 10, 14, 15, 21, 35, 210))
    assert max(map(abs, g.coeffs())) > 50
    sums = ours(f // g * g.derivative())
    assert all(abs(c) <= 2**bits for c, bits in zip(sums, bound_bits(list(ours(f))), strict=True))
    assert 2 * max(map(abs, ours(g))) < 2 ** _mignotte_bits(ours(f)._vector)


def test_columns_are_the_coefficients_from_both_ends():
    g, h, modulus = Poly([3, 50, -700, 1]), Poly([2, 9000, 1]), 7**40
    f = g * h
    columns = list(Columns(f.tolist()).modulo([g.tolist(), h.tolist()], modulus))
    low = (g.derivative() * h, h.derivative() * g)
    high = (g.reverse().derivative() * h.reverse(), h.reverse().derivative() * g.reverse())
    order = [(low, 0), (low, 1), (low, 2), (high, 0)]
    expected = [[each[k] % modulus for each in end] for end, k in order]
    assert sorted(column.residues for column in columns) == sorted(expected)
