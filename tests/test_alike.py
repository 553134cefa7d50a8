"""The public methods behave alike over every ring, or say what the ring lacks."""

from fractions import Fraction  # noqa: F401  (the calls below use it)

import gmpy2
import numpy as np
import pytest

import exactpoly as ep
from exactpoly import GF, QQ, RR, ZZ, FractionField, Poly, PolynomialRing, QuotientRing
from tests.ring_table import RINGS, Dual, random_poly

PRECISE = ep.ComplexField(100)
Y = PolynomialRing(ZZ, "y")
TOWERS = {
    "RR[y]": PolynomialRing(RR, "y"),
    "RR[x]": PolynomialRing(RR, "x"),
    "ComplexField(100)[y]": PolynomialRing(PRECISE, "y"),
    "Zmod(12)[y]": PolynomialRing(ep.Zmod(12), "y"),
    "QQ[i]": QuotientRing(Poly("i^2 + 1", QQ)),
    "ZZ[y][i]": QuotientRing(Poly("i^2 + y", Y)),
}
all_rings = pytest.mark.parametrize("ring", (RINGS | TOWERS).values(), ids=list(RINGS | TOWERS))

# In these, f and g are random, c is a coefficient, and x is the variable.
IDENTITIES = """
f + zero == f == f * one == +f
(f - f).degree() == -1 and zero**0 == one
Poly([c], R) == c and hash(Poly([c], R)) == hash(c) and f != c
np.int64(2) * f == f * gmpy2.mpz(2) == f + f
Poly(f.tolist(), R) == Poly(f.to_numpy(), R) == Poly(tuple(f.coeffs()), R) == f
Poly({2: c}, R) == x * x * c == Poly([c], R) << 2
Poly(f.tolist("descending"), R, order="descending") == f.change_ring(R) == f
f.leading_coefficient() == c and f.ring == R and f.var == x.var == Poly.gen(R).var
f.truncate(2) + (f >> 2 << 2) == f and f.reverse(6).reverse(6) == f
(x * c + 1).evaluate((0, c))[0] == one.tolist()[0] and x(c) == c and f(x) == f
(x**2).taylor_shift(1) == (x + 1) ** 2 == Poly.from_roots([-1, -1], R)
divmod(x**3, m) == (x - 1, one) == (x**3).pseudo_divmod(m) and (x**3 - 1) / m == x - 1
pow(x, 3 * 10**20, m) == one == (x**3).compose_mod(x, m) and m.monic() == m
(x**3).derivative() == 3 * x**2 and one.integral() == x
u.inverse_series(3) == 1 - x + x**2 == u.pow_series(-1, 3) and u.mul_low(u, 2) == 1 + 2 * x
u.log_series(2) == x and x.exp_series(2) == u
u.mul(m, "schoolbook") == u.mul(m, "karatsuba") == u * m == ep.product([u, m])
(+u.to_point_values([0, 1]) * 3).interpolate() == 3 * u
""".strip().splitlines()

# These need something of the ring.
PARTIAL = (
    """
f.gcd(g); f.lcm(g); f.xgcd(g); f.resultant(g); f.discriminant(); f.content(); f.primitive_part()
f.monic(); divmod(f, g); f / g; f // c; pow(x, -1, m); f.integral(); u.log_series(4)
x.exp_series(4); (u * u).sqrt_series(3); u.pow_series(Fraction(1, 5), 3); f.factor()
f.squarefree(); m.roots(); m.is_irreducible(); m.is_primitive(); f.mul(g, "toom")
f.mul(g, "ntt"); f.mul(g, "fft"); f.to_sympy(); f.to_flint(); f * Fraction(1, 5); f * 0.5
""".strip()
    .replace("\n", "; ")
    .split("; ")
)


def names_over(ring):
    f, g, x = random_poly(ring, 4, 1), random_poly(ring, 3, 2), Poly.gen(ring)
    constants = {"zero": Poly([], ring), "one": Poly([1], ring), "c": f[3]}
    return (
        globals() | constants | {"R": ring, "f": f, "g": g, "x": x, "m": x**2 + x + 1, "u": 1 + x}
    )


def hostile_context():
    traps = ("underflow", "overflow", "inexact", "invalid", "erange", "divzero")
    return gmpy2.context(precision=5, emax=20, emin=-20, **{f"trap_{t}": True for t in traps})


def test_every_method_is_driven():
    driven = " ".join(IDENTITIES + PARTIAL) + " .to_galois"  # which is too slow to start
    assert [name for name in dir(Poly) if name[0] != "_" and f".{name}" not in driven] == []


@all_rings
def test_identities_hold(ring):
    names = names_over(ring)
    assert [identity for identity in IDENTITIES if not eval(identity, names)] == []


@all_rings
def test_the_rest_works_or_says_what_is_missing(ring):
    names = names_over(ring)
    for call in PARTIAL:
        try:
            outcome = eval(call, names)
        except (ep.RingError, ep.DivisionError, ep.PrecisionError):
            continue
        if isinstance(outcome, Poly) and not ring._holds(outcome) and "* " not in call:
            assert (outcome.ring, outcome.var) == (ring, names["x"].var), call


@pytest.mark.parametrize("ring", [PRECISE, TOWERS["ComplexField(100)[y]"]], ids=repr)
def test_text_and_files_ignore_a_hostile_context(ring, tmp_path):
    f = random_poly(ring, 4)
    with hostile_context():
        ep.save(f, tmp_path / "f.json")
        assert Poly(str(f), eval(repr(ring), vars(ep).copy())) == ep.load(tmp_path / "f.json") == f
        assert Poly("nan*x", ring) != Poly("x", ring)


@all_rings
def test_arrays_of_a_given_type_never_lose_a_value(ring):
    f = random_poly(ring, 4)
    for dtype in (np.int64, float, complex):
        try:
            array = np.asarray(f, dtype)
        except (TypeError, ValueError, OverflowError):
            continue
        expected = [complex(value) for value in f.tolist()]
        assert array.dtype == dtype
        assert np.allclose(array, expected, 1e-15, 0)


def test_whole_floats_make_an_integer_array():
    assert np.asarray(Poly([2.0, -3.0]), np.int8).tolist() == [2, -3]
    with pytest.raises(OverflowError, match="does not fit int64"):
        np.asarray(Poly([1e30]), np.int64)


@pytest.mark.parametrize(
    ("tower", "below"),
    [
        (GF(9), GF(3)),
        (Y, ZZ),
        (FractionField(Y), Y),
        (FractionField(Y), ZZ),
        (TOWERS["ZZ[y][i]"], ZZ),
        (TOWERS["RR[y]"], RR),
    ],
    ids=repr,
)
def test_constants_go_back_down_a_tower(tower, below):
    f = random_poly(below, 4)
    for back in (f.change_ring(tower).change_ring(below), Poly(f.change_ring(tower), below)):
        assert (back.ring, back) == (below, f)
    outside = 1 / tower.gen if tower.is_field else tower.gen
    with pytest.raises(ValueError, match="has no value in"):
        Poly([outside, 1], tower).change_ring(below)


def test_errors_name_the_cause():
    with pytest.raises(ep.RingError, match=r"cannot mix GF\(9\) and GF\(81\)"):
        Poly([GF(9).gen]).change_ring(GF(81))
    with pytest.raises(ep.RingError, match="a Poly over ZZ is not a rational"):
        Poly([Y.gen], Y).change_ring(QQ)
    for point in (Y.gen, Dual(1, 2)):
        with pytest.raises(TypeError, match="is not in ZZ; change_ring"):
            Poly("x^2").evaluate([point])


@pytest.mark.parametrize(
    "base", [ZZ, Y, PolynomialRing(GF(7)), FractionField(Y), TOWERS["QQ[i]"]], ids=repr
)
def test_a_huge_power_in_a_quotient_ring_is_refused_only_if_it_grows(base):
    t = Poly.gen(base, "t")
    growing = QuotientRing(t**2 - t - (2 if base is ZZ else base.gen + 2)).gen
    for power in (lambda: growing**10**15, lambda: Poly([growing]) ** 10**15):
        with pytest.raises(ep.SizeError):
            power()
    cube_root = QuotientRing(t**2 + t + 1).gen
    assert Poly([cube_root**2]) ** 10**15 == cube_root**2
    nilpotent = QuotientRing(t**3).gen * (2 if base is ZZ else base.gen)
    n = 10**15
    assert (1 + nilpotent) ** n == 1 + n * nilpotent + n * (n - 1) // 2 * nilpotent**2
