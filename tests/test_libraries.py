"""Conversions with SymPy, NumPy, python-flint and galois, and display in notebooks."""

import subprocess
import sys
from fractions import Fraction

import flint
import galois
import numpy as np
import pytest
import sympy

import exactpoly as ep
from exactpoly import CC, GF, QQ, RR, ZZ, Poly, RingError, Zmod
from tests.ring_table import RINGS, Duals, random_poly

x, y, z = sympy.symbols("x y z")

RESIDUES = ["GF(2)", "GF(P)", "Goldilocks", "BLS12-381", "Zmod(12)", "Zmod(2^64)"]
TWO_VARIABLES = ep.PolynomialRing(ep.PolynomialRing(QQ, "z"), "y")


def check_both_ways(ring, convert):
    """The round trip keeps the ring, and the other library's product is ours."""
    for length in (0, 1, 5):
        f, g = random_poly(ring, length, seed=1), random_poly(ring, 3, seed=2)
        back = Poly(convert(f))
        assert (back.ring, back) == (ring, f)
        if ring.is_exact:
            assert Poly(convert(f) * convert(g)) == f * g


@pytest.mark.parametrize(
    "name", ["ZZ", "QQ", *RESIDUES, "RR", "CC", "ComplexField(100)", "ZZ[y]", "GF(7)(y)"]
)
def test_sympy_both_ways(name):
    check_both_ways(RINGS[name], Poly.to_sympy)


@pytest.mark.parametrize("ring", [TWO_VARIABLES, ep.FractionField(ep.PolynomialRing(QQ, "y"))])
def test_sympy_both_ways_over_towers(ring):
    check_both_ways(ring, Poly.to_sympy)


@pytest.mark.parametrize("name", ["ZZ", "QQ", *RESIDUES, "GF(9)", "GF(2^8)", "GF(P^2)"])
def test_flint_both_ways(name):
    check_both_ways(RINGS[name], Poly.to_flint)


@pytest.mark.slow
def test_galois_both_ways():
    # galois compiles each new field, which takes seconds; these it has, or keeps in Python.
    check_both_ways(GF(2), Poly.to_galois)
    theirs = galois.GF(2**8, irreducible_poly="x^8 + x^4 + x^3 + x + 1", compile="python-calculate")
    ours = GF(2**8, modulus="x^8 + x^4 + x^3 + x + 1")
    f = Poly(galois.Poly([0x57, 0, 1], theirs))
    assert (f.ring, [c.to_int() for c in f]) == (ours, [1, 0, 0x57])
    assert (f * ours.from_int(0x83)).to_galois() == galois.Poly([0xC1, 0, 0x83], theirs)
    assert Poly(theirs([0x57, 0, 1]), order="descending") == f


def test_each_library_is_read_in_its_own_order():
    f = Poly([3, 2, 1])
    sources = [sympy.Poly([1, 2, 3], x), np.poly1d([1, 2, 3]), flint.fmpz_poly([3, 2, 1])]
    sources += [np.polynomial.Polynomial([3, 2, 1]), sympy.ring("x", sympy.ZZ)[0](x**2 + 2 * x + 3)]
    for source in sources:
        assert Poly(source) == Poly(source, order="descending") == f
        assert Poly(source, GF(2)).tolist() == [1, 0, 1]
    assert Poly(galois.Poly([1, 1, 0])).tolist() == [0, 1, 1]
    assert f.to_sympy().as_expr() == x**2 + 2 * x + 3
    assert f.to_flint()(10) == 123


def test_sympy_expressions():
    assert (Poly(y**2 / 2 + 1).var, Poly(y**2 / 2 + 1).ring) == ("y", QQ)
    assert Poly((x + 1) ** 2, var="t") == Poly("t^2 + 2t + 1")
    assert Poly(x / 2, GF(7)).tolist() == [0, 4]
    assert Poly(sympy.Poly(x - 1, modulus=7), ZZ).tolist() == [6, 1]
    assert (Poly(sympy.Integer(5)), Poly(sympy.Rational(1, 2))) == (5, Fraction(1, 2))
    assert (Poly(0.5 * x).ring, Poly(0.5 * x, QQ)[1]) == (RR, Fraction(1, 2))
    assert Poly(sympy.I * x + sympy.sqrt(2), CC).tolist() == [2**0.5, 1j]
    ring = ep.PolynomialRing(ZZ, "y")
    for source in (x * y + y**2, sympy.Poly(x * y + y**2, x), sympy.Poly(x * y + y**2)):
        assert Poly(source, ring) == Poly("y x + y^2", ring)


@pytest.mark.parametrize(
    ("source", "error", "message"),
    [
        (x + y, ValueError, "one variable"),
        (sympy.Poly(x + y, modulus=5), ValueError, "one variable"),
        (sympy.Poly(sympy.sin(x)), ValueError, "one variable"),
        (1 / x, ValueError, "not a polynomial"),
        (sympy.sqrt(2) * x, RingError, "no built-in ring"),
        (sympy.Symbol("a b") + 1, ValueError, "not a name"),
        (x ** (10**14), ep.SizeError, "memory"),
        (flint.arb_poly([1, 2]), TypeError, "not an exact polynomial"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_polynomial_of_ours(source, error, message):
    with pytest.raises(error, match=message):
        Poly(source)


@pytest.mark.parametrize(
    ("method", "ring"),
    [
        (Poly.to_sympy, GF(9)),
        (Poly.to_sympy, Duals()),
        (Poly.to_flint, RR),
        (Poly.to_flint, ep.QuotientRing(Poly("x^4 + 1", GF(17)))),
        (Poly.to_galois, ZZ),
        (Poly.to_galois, Zmod(8)),
    ],
)
def test_a_ring_that_the_other_library_lacks(method, ring):
    with pytest.raises(RingError):
        method(Poly([1, 1], ring))


def test_numpy_series_are_expanded():
    assert Poly(np.polynomial.Chebyshev([0, 0, 1])).tolist() == [-1, 0, 2]
    mapped = np.polynomial.Polynomial([0, 1], domain=[0, 4], symbol="t")
    assert Poly(mapped) == Poly("0.5t - 1")


def test_arrays_from_a_poly_never_wrap():
    f = Poly([1, 200])
    assert np.asarray(f).tolist() == np.asarray(f, float).tolist() == [1, 200]
    assert np.polynomial.Polynomial(f)(2) == f(2)
    np.asarray(f, np.int64)[0] = 9
    assert f[0] == 1
    assert np.asarray(Poly([2**70])).tolist() == [2**70]
    with pytest.raises(OverflowError):
        np.asarray(f, np.int8)


@pytest.mark.parametrize("scalar", [np.int8(3), np.uint64(3), np.float64(3), np.complex64(3)])
def test_numpy_scalars_on_either_side(scalar):
    f = Poly([1, 2])
    results = [scalar * f, f * scalar, scalar + f, f + scalar, scalar - f, f - scalar]
    assert all(type(result) is Poly for result in results)
    assert results == [3 * f, 3 * f, f + 3, f + 3, 3 - f, f - 3]


def test_no_other_library_is_imported_until_it_is_needed():
    code = (
        "import sys, numpy, exactpoly.cli; exactpoly.Poly(numpy.poly1d([1, 2]));"
        "print(sorted({'sympy', 'flint', 'galois', 'tqdm'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_a_missing_library_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "flint", None)
    with pytest.raises(ImportError, match="pip install python-flint"):
        Poly([1]).to_flint()


@pytest.mark.parametrize(
    ("f", "latex"),
    [
        (Poly("x^12/2 - 3x + 1"), r"\frac{1}{2} x^{12} - 3 x + 1"),
        (Poly([]), "0"),
        (Poly("theta^2"), r"\theta^{2}"),
        (Poly("1e-7 x_1"), r"1 \cdot 10^{-7} x_{1}"),
        (Poly("(a + 1)x^2", GF(9)), "(a + 1) x^{2}"),
        (Poly("(1e20 + 2j) x"), r"(1 \cdot 10^{20}+2.0j) x"),
    ],
)
def test_latex(f, latex):
    assert f._repr_latex_() == f"${latex}$"


def test_latex_is_abbreviated_or_left_out():
    long = Poly(range(100_000))._repr_latex_()
    assert r"\cdots" in long
    assert len(long) < 300
    assert Poly([1, 2], Duals())._repr_latex_() is None
