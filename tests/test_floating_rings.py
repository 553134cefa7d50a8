"""RR, CC and ComplexField."""

import math
from decimal import Decimal
from fractions import Fraction

import gmpy2
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import exactpoly as ep
from exactpoly import CC, GF, QQ, RR, ZZ, ComplexField, Poly
from tests.ring_table import assert_same, over_rings, random_poly

floating_rings = over_rings(lambda ring: not ring.is_exact)


def hostile_context():
    return gmpy2.context(precision=7, round=gmpy2.RoundUp, emax=30, emin=-30, trap_inexact=True)


@pytest.mark.parametrize(
    ("coefficients", "ring"),
    [
        ([1.5, 2], RR),
        ([Fraction(1, 2), 0.5], RR),
        (np.ones(2, np.float32), RR),
        ([gmpy2.mpfr(1)], RR),
        ([1, 0.5, 1j], CC),
        (np.ones(2, np.complex64), CC),
        ([gmpy2.mpfr(1, 80), 0.5], ComplexField(80)),
        ([gmpy2.mpc(1, precision=70), gmpy2.mpc(1, precision=(60, 90)), 1j], ComplexField(90)),
    ],
)
def test_smallest_ring(coefficients, ring):
    assert Poly(coefficients).ring == ring


def test_mixing():
    assert (Poly([1, 2]) * 0.5).ring == (Poly([1], QQ) + Poly([1.0])).ring == RR
    assert (Poly([1.0]) * 1j).ring == CC
    assert Poly([1, 2])(0.5) == 2.0
    assert Poly([8], GF(7)).change_ring(RR).tolist() == [1.0]
    assert Poly([2.0, 3 + 0j]).change_ring(ZZ).tolist() == [2, 3]
    assert Poly([2**53 + 1]) != Poly([2.0**53]) == Poly([2**53])
    assert hash(Poly([1.0, 2.0])) == hash(Poly([1, 2]))
    with pytest.raises(ep.RingError, match="cannot mix"):
        Poly([1], GF(7)) * 0.5


@pytest.mark.parametrize(
    "third",
    [Fraction(1, 3), gmpy2.mpq(1, 3), sympy.Rational(1, 3), Decimal("0." + "3" * 60)],
    ids=type,
)
def test_conversion_rounds_once_to_nearest(third):
    with hostile_context():
        real, precise = RR(third), ComplexField(100)(third)
    assert real == 1 / 3
    assert Fraction(*map(int, precise.real.as_integer_ratio())) == Fraction(2**101 // 3 + 1, 2**101)


def test_conversion_keeps_the_bits_of_other_libraries():
    ring = ComplexField(100)
    with gmpy2.context(precision=100):
        root = gmpy2.sqrt(2)
        assert ring(sympy.sqrt(2) + sympy.I) == gmpy2.mpc(root, 1)
        assert ring(-sympy.sqrt(2).evalf(60)) == -root
    assert ring(np.longdouble(2**60) + 1) == int(np.longdouble(2**60) + 1)
    assert ring(np.float32(0.1)) == float(np.float32(0.1))
    assert CC(sympy.I + 2) == 2 + 1j


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: RR(1j), ValueError, "not a real number"),
        (lambda: Poly(np.array([1j]), RR), ValueError, "not a real number"),
        (lambda: RR("1.5"), TypeError, "not str"),
        (lambda: RR(10**5000), OverflowError, "too large for a double"),
        (lambda: CC(Decimal("1e999")), OverflowError, "too large for a double"),
        (lambda: CC(GF(7)(1)), ep.RingError, r"an element of GF\(7\)"),
        (lambda: Poly([math.nan], ZZ), ValueError, "not an integer"),
        (lambda: RR.inverse(0.0), ZeroDivisionError, "in RR"),
        (lambda: ComplexField(60).inverse(0), ZeroDivisionError, "in ComplexField"),
        (lambda: CC.root_of_unity(0), ValueError, "must be positive"),
        (lambda: ComplexField(1), ValueError, "at least 2 bits"),
        (lambda: ComplexField(10**15), ep.SizeError, "limit"),
        (lambda: ComplexField(53.0), TypeError, "integer"),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call()


@floating_rings
@pytest.mark.parametrize("length", [23, 24, 400])
def test_product_keeps_small_coefficients(ring, length):
    tails = Poly([Fraction(1, 2**k) for k in range(length)], ring)
    expected = [Fraction(min(k + 1, 2 * length - 1 - k), 2**k) for k in range(2 * length - 1)]
    assert (tails * tails).coeffs() == [ring(x) for x in expected]
    assert tails.mul(tails, algorithm="ntt") == tails * tails


def test_precise_product_is_rounded_once_and_survives_any_exponents():
    ring = ComplexField(64)
    f = random_poly(ring, 40)
    exact = f.change_ring(ComplexField(400)).mul(f, algorithm="schoolbook")
    assert f * f == exact.change_ring(ring)
    for extreme in (gmpy2.exp2(-(10**8)), math.inf):
        g = Poly([extreme, *f], ring)
        assert (g * g)[0] == ring(extreme * extreme) or extreme == math.inf
        assert_same(ring, (g * g).coeffs()[41:], (f * f).coeffs()[39:])


@floating_rings
@given(st.lists(st.complex_numbers(allow_nan=False), max_size=3))
def test_text_round_trips(ring, coefficients):
    f = Poly([z.real for z in coefficients] if ring is RR else coefficients, ring)
    assert Poly(str(f), ring) == f


@floating_rings
def test_random_text_round_trips(ring):
    f = random_poly(ring, 30)
    assert Poly(str(f), ring) == f


OPERATIONS = {
    "sum": lambda f, g: f + g - (-g) * 3,
    "product": lambda f, g: f * g * Fraction(1, 3),
    "power": lambda f, g: g**5,
    "karatsuba": lambda f, g: f.mul(g, algorithm="karatsuba"),
    "toom": lambda f, g: f.mul(g, algorithm="toom"),
    "ntt": lambda f, g: f.mul(g, algorithm="ntt"),
    "fft": lambda f, g: f.mul(g, algorithm="fft"),
    "value": lambda f, g: (f(g[0]), f.evaluate(g.coeffs())),
    "calculus": lambda f, g: (f.derivative(), f.integral()),
    "division": lambda f, g: (divmod(f, g), f.pseudo_divmod(g), g.monic()),
    "composition": lambda f, g: (g(g), f.taylor_shift(g[0]), Poly.from_roots(g.coeffs())),
    "series": lambda f, g: (g.inverse_series(6), (g << 1).exp_series(6), g.pow_series(3, 6)),
    "text": lambda f, g: (str(f), repr(f), hash(f), Poly(str(g), g.ring)),
    "interpolation": lambda f, g: (g.to_point_values(f.coeffs()[:9]) ** 2).interpolate(),
    "dft": lambda f, g: ep.idft(g.coeffs()[:2], g.ring, sign=-1),
    "narrowing": lambda f, g: f.change_ring(CC),
}


@floating_rings
@pytest.mark.parametrize("operation", OPERATIONS.values(), ids=list(OPERATIONS))
def test_results_ignore_the_callers_settings(ring, operation):
    f, g = random_poly(ring, 30), random_poly(ring, 4, seed=1)
    expected = operation(f, g)
    with hostile_context(), np.errstate(all="raise"):
        result = operation(f, g)
        assert (gmpy2.get_context().precision, gmpy2.get_context().inexact) == (7, False)
    assert result == expected


def test_overflow_is_quiet_as_in_python():
    f = Poly([1e308, 1e-308])
    with np.errstate(all="raise"):
        assert (f + f).tolist() == [math.inf, 2e-308]
        assert (f * f).tolist() == [math.inf, 2 * (1e308 * 1e-308)]


def test_changing_an_array_does_not_change_a_polynomial():
    array = np.array([1.0, 2.0])
    f = Poly(array)
    array[0] = f.to_numpy()[1] = 7
    assert f.tolist() == [1.0, 2.0]


def _rounded_sums(a, b):
    """The product from exact fractions, as pairs of parts."""

    def nearest(total):
        try:
            return float(total)
        except OverflowError:
            return math.inf if total > 0 else -math.inf

    sums = [[0, 0] for _ in range(len(a) + len(b) - 1)]
    left, right = ([(Fraction(x.real), Fraction(x.imag)) for x in side] for side in (a, b))
    for i, (p, q) in enumerate(left):
        for k, (r, s) in enumerate(right, i):
            sums[k][0] += p * r - q * s
            sums[k][1] += p * s + q * r
    return [complex(*map(nearest, parts)) for parts in sums]


@pytest.mark.parametrize("ring", [RR, CC], ids=repr)
@pytest.mark.parametrize("exponents", [(0, 1), (-90, 90), (-120, 120), (-545, -525), (505, 515)])
@pytest.mark.parametrize("shape", [(1, 1), (3, 5), (32, 32), (32, 33), (2, 1024), (2, 1025)])
def test_short_products_are_rounded_once(ring, exponents, shape):
    rng = np.random.default_rng(0)

    def draw(n):
        return np.ldexp(rng.normal(size=n), rng.integers(*exponents, n))

    a, b = ((draw(n) if ring is RR else draw(n) + 1j * draw(n)).tolist() for n in shape)
    assert ring.multiply(a, b) == _rounded_sums(a, b)


@pytest.mark.parametrize("spare_bits", range(8))
@pytest.mark.parametrize("sign", [1, -1])
def test_the_largest_short_sums_fit_their_limbs(spare_bits, sign):
    a = [complex(2**31 - 1, 2**31 - 1)] * 7
    b = [sign * complex(2 ** (25 + spare_bits) - 1, 1 - 2 ** (25 + spare_bits))] * 7
    assert CC.multiply(a, b) == _rounded_sums(a, b)
