"""Numbers that cross between rings and libraries keep their meaning, or are refused."""

import operator
from fractions import Fraction

import flint
import galois
import numpy as np
import pytest
import sympy

import exactpoly as ep
from exactpoly import CC, GF, QQ, RR, Poly

F = GF(7)


def test_a_sympy_integer_on_the_left_keeps_the_modulus():
    assert repr(sympy.Integer(5) * F(3)) == "GF(7)(1)"
    assert repr(sympy.Integer(1) / F(3)) == "GF(7)(5)"


def test_zero_parts_reach_sympy():
    f = Poly([1, 2j], ep.ComplexField(100))
    assert Poly(f.to_sympy()) == f


@pytest.mark.parametrize("other", [np.poly1d([1, 2]), np.polynomial.Chebyshev([5])])
def test_numpy_polynomials_must_be_converted(other):
    for operation in (operator.add, operator.mul):
        with pytest.raises(ep.RingError, match="convert it"):
            operation(Poly("x"), other)


@pytest.mark.parametrize(("ring", "var"), [(CC, "j"), (RR, "inf"), (RR, "nan")])
def test_a_variable_cannot_look_like_a_number(ring, var):
    with pytest.raises(ValueError, match="already uses"):
        Poly([1, 2], ring, var=var)


def test_numpy_scalars_compare_exactly():
    assert Poly([2**53 + 1]) != np.float64(2**53)
    assert Poly([2.0**53]) != np.int64(2**53 + 1)


def test_flint_rationals():
    assert Poly([flint.fmpq(1, 2)]) == Poly([flint.fmpq(1, 2)], QQ) == Fraction(1, 2)


@pytest.mark.slow
def test_galois_arrays_keep_their_field():
    theirs, ours = galois.GF(4), GF(4)
    assert Poly.from_roots(theirs([2]), ours) == Poly([ours.gen, 1], ours)
    assert ep.convolve(theirs([2]), theirs([2])).tolist() == [ours.gen + 1]
    assert Poly([1, 1], ours)(theirs(2)) == ours.gen + 1 == Poly(theirs(3))
    with pytest.raises(TypeError):
        Poly([theirs(2)], GF(5))


def test_convolve_keeps_the_modulus_of_a_poly():
    f, g = Poly([3, 1], F), Poly([5], F)
    assert ep.convolve(f, g).tolist() == [1, 5]
    assert ep.verify_convolution(f, g, f * g).ok


class Thirteen(ep.Ring):
    """As a user would write it: `int` truncates, and Fermat's inverse of zero is zero."""

    is_field = True
    order = characteristic = 13

    def convert(self, value):
        return GF(13)(int(value))

    def inverse(self, x):
        return x**11


@pytest.mark.parametrize("value", [1.5, Fraction(1, 2)])
def test_a_users_ring_never_truncates_a_fraction(value):
    assert Poly([2.0], Thirteen()) == 2
    with pytest.raises(ValueError, match="has no value"):
        Poly([value], Thirteen())


def test_a_shift_past_the_characteristic_of_a_users_field():
    shifted = Poly([1] * 140, Thirteen()).taylor_shift(1)
    assert list(map(int, shifted)) == Poly([1] * 140).taylor_shift(1).change_ring(GF(13)).tolist()
