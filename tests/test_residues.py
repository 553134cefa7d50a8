"""The elements of Zmod(n), against Python's integers."""

import math
import operator
from fractions import Fraction

import gmpy2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactpoly as ep
from exactpoly import GF, Zmod

moduli = st.sampled_from([2, 7, 10, 2**64, 2**255 - 19, 3**2000])


@given(moduli, st.integers(), st.integers(), st.sampled_from([int, gmpy2.mpz]))
def test_ring_operations(n, a, b, kind):
    ring = Zmod(n)
    for operation in (operator.add, operator.sub, operator.mul):
        for left, right in [(ring(a), ring(b)), (ring(a), kind(b)), (kind(a), ring(b))]:
            assert int(operation(left, right)) == operation(a, b) % n
    assert int(-ring(a)) == -a % n
    assert int(ring(a) ** abs(b)) == pow(a, abs(b), n)
    assert (ring(a) == b) == ((a - b) % n == 0)
    assert bool(ring(a)) == (a % n != 0)


@given(moduli, st.integers(), st.integers())
def test_division_finds_the_inverse_or_a_factor(n, a, b):
    ring = Zmod(n)
    if b % n == 0:
        with pytest.raises(ZeroDivisionError):
            ring(a) / b
    elif math.gcd(b, n) == 1:
        assert ring(a) / b == a / ring(b) == a * ring(b) ** -1 == a * pow(b, -1, n)
    else:
        with pytest.raises(ep.NotInvertibleError) as caught:
            a / ring(b)
        assert caught.value.factor == math.gcd(b, n)


def test_numpy_integers_never_overflow():
    field = GF(2**61 - 1)
    assert np.int64(2**62) * field(2**60) == field(np.uint64(2**63)) * 2**59 == 2**122


def test_a_residue_is_not_an_integer_or_a_rational():
    for misuse in (lambda x: [0, 1][x], lambda x: x * Fraction(1, 2), lambda x: x + 0.5, ep.ZZ):
        with pytest.raises(TypeError):
            misuse(GF(7)(1))


@pytest.mark.parametrize("n", [4, 561, 3215031751, 3825123056546413051, (2**61 - 1) * (2**89 - 1)])
def test_pseudoprimes_are_not_fields(n):
    assert not Zmod(n).is_field


def test_no_field_has_ten_elements():
    with pytest.raises(ValueError, match=r"Zmod\(10\) is the integers modulo 10"):
        GF(10)


@pytest.mark.parametrize("order", [7, 9])
def test_every_finite_field_numbers_its_elements(order):
    field = GF(order)
    assert [field.from_int(n).to_int() for n in range(order)] == list(range(order))
    for outside in (-1, order):
        with pytest.raises(ValueError, match=f"expected 0 to {order - 1}"):
            field.from_int(outside)
