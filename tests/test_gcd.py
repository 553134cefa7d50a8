"""Gcds, cofactors and resultants, against python-flint, SymPy and the Sylvester determinant."""

import itertools
import math
import random
from fractions import Fraction

import flint
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import exactpoly as ep
from exactpoly import GF, QQ, RR, ZZ, Poly, Zmod, crossovers
from exactpoly.algorithms.gcd import integers
from exactpoly.algorithms.multimodular import narrow_primes, transform_primes
from exactpoly.kernels import core
from exactpoly.kernels.packed import Packed
from tests.ring_table import BLS12_381, GOLDILOCKS, P, exact_fields, exact_rings, random_poly

PRIMES = [2, 3, P, 2**31 - 1, 2**31 + 11, 2**62 - 57, GOLDILOCKS]
small_polys = st.lists(st.integers(-4, 4), max_size=7).map(lambda terms: Poly(terms, ZZ))


def to_flint(f):
    if f.ring == ZZ:
        return flint.fmpz_poly(f.tolist())
    if f.ring == QQ:
        return flint.fmpq_poly([flint.fmpq(c.numerator, c.denominator) for c in f])
    if f.ring.order < 2**64:
        return flint.nmod_poly(f.tolist(), f.ring.order)
    return flint.fmpz_mod_poly_ctx(f.ring.order)(f.tolist())


def sylvester(f, g):
    size = f.degree() + g.degree()
    zero = [f.ring.zero]
    return [
        (zero * shift + one.coeffs("descending") + zero * size)[:size]
        for one, other in ((f, g), (g, f))
        for shift in range(other.degree())
    ]


def leibniz(ring, matrix):
    """The determinant, by expanding along the first row."""
    total = ring.zero if matrix else ring.one
    for j, entry in enumerate(matrix[0] if matrix else []):
        if entry != ring.zero:
            term = entry * leibniz(ring, [row[:j] + row[j + 1 :] for row in matrix[1:]])
            total = total - term if j % 2 else total + term
    return total


def integer_determinant(f, g):
    return int(flint.fmpz_mat(sylvester(f, g)).det())


def with_quotients(last, degrees, seed=0):
    """Two polynomials whose gcd is `last`, and whose quotients have these degrees."""
    a, b = last, last * 0
    for index, degree in enumerate(degrees):
        a, b = a * random_poly(last.ring, degree + 1, seed + index) + b, a
    return a, b


def assert_bezout(f, g):
    d, s, t = f.xgcd(g)
    assert d == f.gcd(g) == s * f + t * g
    assert s.degree() < max(g.degree() - d.degree(), 1)
    assert t.degree() < max(f.degree() - d.degree(), 1)
    return d


def assert_matches_flint(f, g):
    assert to_flint(assert_bezout(f, g)) == to_flint(f).gcd(to_flint(g))
    assert int(f.resultant(g)) == int(to_flint(f).resultant(to_flint(g)))


@pytest.fixture
def deep_recursion(monkeypatch):
    for name in (
        "BINARY_BUDGET",
        "NARROW_BUDGET",
        "WORD_BUDGET",
        "LIFTED_BUDGET",
        "ELEMENT_BUDGET",
    ):
        monkeypatch.setattr(crossovers, f"EUCLID_{name}", 3)


@exact_fields
def test_gcd_over_every_field(ring):
    common, f, g = (random_poly(ring, length, length) for length in (4, 9, 7))
    zero, one = Poly([], ring), Poly([1], ring)
    for a, b in itertools.product([zero, one, common, f * common, g * common, f], repeat=2):
        d = assert_bezout(a, b)
        assert d == d.monic()
        assert not d or a % d == b % d == 0
        assert a.lcm(b) * d == (a * b).monic()
    assert (f * common).gcd(g * common) == (f.gcd(g) * common).monic()


@pytest.mark.parametrize("prime", [*PRIMES, BLS12_381])
@pytest.mark.usefixtures("deep_recursion")
def test_half_gcd_when_degrees_drop_by_more_than_one(prime):
    rng = random.Random(prime)
    for seed in range(12):
        degrees = rng.choices([1, 1, 1, 2, 3, 4, 7, 25], k=rng.randint(1, 25))
        a, b = with_quotients(random_poly(GF(prime), rng.choice([1, 1, 2, 30])), degrees, seed)
        for f, g in ((a, b), (b, a), (a, a + b)):
            assert_matches_flint(f, g)


@pytest.mark.usefixtures("deep_recursion")
@pytest.mark.parametrize(
    "order", [9, 2**24, 2**25, P**2, GOLDILOCKS**3, BLS12_381**2], ids=int.bit_length
)
def test_half_gcd_over_an_extension_field(order):
    ring = GF(order)
    common = random_poly(ring, 4).monic()
    assert assert_bezout(*with_quotients(common, [1, 3, 1, 1, 6, 2, 1] * 2)) == common
    f, roots = random_poly(ring, 30), [ring.from_int(k % 2 + 4) for k in range(25)]
    assert Poly.from_roots(roots, ring).resultant(f) == math.prod(map(f, roots))


@pytest.mark.parametrize("prime", PRIMES)
def test_half_gcd_at_its_real_crossovers(prime, simd):
    ring = GF(prime)
    base = min(Poly([1], ring)._vector.steps().euclid_budget, 1023)
    finish = crossovers.EUCLID_FINISH_FACTOR * base
    for length in (base + 1, base + 2, finish, finish + 1):
        assert_matches_flint(random_poly(ring, length, 1), random_poly(ring, length - 1, 2))
    common = random_poly(ring, base, 3)
    assert_matches_flint(*(random_poly(ring, finish, seed) * common for seed in (4, 5)))
    assert_matches_flint(Poly([-1] * (2 * finish), ring), Poly([-1] * (finish + 31), ring))
    assert_matches_flint(random_poly(ring, 3 * finish), Poly([1, 1, 0, 1], ring))


def test_binary_gcd_across_words_and_at_its_crossover():
    ring = GF(2)
    common = random_poly(ring, 130, 1)
    assert_matches_flint(*with_quotients(common, [1, 63, 64, 65, 2, 128, 1, 1, 191]))
    for length in range(60, 70):
        assert_matches_flint(random_poly(ring, 2 * length, 2), random_poly(ring, length, 3))
    length = crossovers.EUCLID_FINISH_FACTOR * crossovers.EUCLID_BINARY_BUDGET
    f, g = (random_poly(ring, length, seed) * common for seed in (4, 5))
    assert to_flint(assert_bezout(f, g)) == to_flint(f).gcd(to_flint(g))


@pytest.mark.parametrize("first", [3, 2**31 - 500], ids=["tiny", "largest"])
def test_resultants_for_many_primes_in_step(first, simd):
    """Modulo tiny primes the degrees fall unevenly. In polynomials of x^3 they all fall by 3."""
    primes = list(sympy.primerange(first, min(first + 500, 2**31)))
    rng, x = random.Random(first), Poly.gen()
    for m, n in [
        (1, 1),
        (2, 1),
        (2, 2),
        (3, 2),
        (8, 8),
        (9, 8),
        (13, 8),
        (16, 8),
        (17, 8),
        (40, 39),
    ]:
        f, g = (Poly([rng.randint(-(2**70), 2**70) for _ in range(k - 1)] + [-1]) for k in (m, n))
        largest = Poly([-1] * m), Poly([-1] * n)
        for a, b in ((f, g), (f(x**3), g(x**3)), (f * (x + 5), g * (x + 5)), largest):
            rows = (Packed.from_list(h.tolist()).rows for h in (a, b))
            table = core.resultants(*rows, np.array(primes, np.uint64), False)
            expected = int(to_flint(a).resultant(to_flint(b)))
            assert table.reshape(-1).tolist() == [expected % p for p in primes]


@given(small_polys, small_polys, small_polys)
def test_integer_gcd_and_resultant(common, f, g):
    for a, b in ((f, g), (f * common, g * common)):
        assert to_flint(a.gcd(b)) == to_flint(a).gcd(to_flint(b))
        assert a.lcm(b) * a.gcd(b) in (a * b, -a * b)
        assert a.resultant(b) == (integer_determinant(a, b) if a and b else 0)
        assert_bezout(a * Fraction(2, 3), b * Fraction(5, 4))


@pytest.mark.parametrize(("length", "bits"), [(150, 64), (60, 3), (20, 900), (4, 9000)])
def test_large_integer_operands(length, bits, threads):
    rng = random.Random(bits)
    common, f, g = (Poly([rng.randint(-(2**bits), 2**bits) for _ in range(length)]) for _ in "abc")
    a, b = 6 * f * common, -10 * g * common
    assert to_flint(a.gcd(b)) == to_flint(a).gcd(to_flint(b))
    assert a.gcd(common) in (common, -common)
    assert a.resultant(b) == 0
    assert f.resultant(g) == to_flint(f).resultant(to_flint(g))
    if length < 100:
        assert_bezout(a.change_ring(QQ), b)


def test_unlucky_primes():
    x = Poly.gen()
    p = list(itertools.islice(transform_primes(), 4))
    for common in (x**2 + 3, 10**40 * x + 7, p[0] * p[1] * x + 1, x + 1 + p[0] * p[1]):
        for unlucky in (p[0], p[1], p[0] * p[1], p[0] * p[2] * p[3]):
            assert (common * x).gcd(common * (x + unlucky)) == common
    q = list(itertools.islice(narrow_primes(), 3))
    for f, g in (
        (q[0] * x**3 + x + 1, q[1] * x**2 + 5),
        (x**3 + x, (x**2 + 2) * (x + q[0] * q[2])),
    ):
        assert f.resultant(g) == integer_determinant(f, g)
        assert assert_bezout(f.change_ring(QQ), g) == 1


def test_resultants_at_hadamards_bound():
    # The Sylvester rows of c x^n + c and c x^n - c are orthogonal, and primitive ones nearly so.
    for degree, bits in itertools.product((2, 3, 8), range(20, 64)):
        c = 2**bits
        f, g = Poly({degree: c, 0: c - 1}), Poly({degree: c - 1, 0: -c})
        assert f.resultant(g) == (-(c**2) - (c - 1) ** 2) ** degree
        assert f.resultant(g).bit_length() > integers.hadamard_bits(f._vector, g._vector) - 3


def test_resultants_prime_by_prime(monkeypatch):
    monkeypatch.setattr(crossovers, "BATCHED_RESULTANT_TERMS", 0)
    f, g = random_poly(ZZ, 14, 1), random_poly(ZZ, 12, 2)
    assert f.resultant(g) == integer_determinant(f, g)
    assert assert_bezout(f.change_ring(QQ), g) == 1


def test_subresultants_when_degrees_drop(monkeypatch):
    monkeypatch.setattr(crossovers, "SUBRESULTANT_BITS", 0)
    for degrees in ([1, 2, 3], [3, 1, 4, 2], [2, 2, 2, 1]):
        a, b = with_quotients(Poly([3]), degrees)
        for f, g in ((a, b), (b, a), (a, 2 * a + b)):
            assert f.resultant(g) == integer_determinant(f, g)
            assert to_flint((f * b).gcd(g * b)) == to_flint(f * b).gcd(to_flint(g * b))


@exact_rings
def test_resultant_is_the_sylvester_determinant(ring):
    for m, n in itertools.product(range(1, 5), repeat=2):
        f, g = random_poly(ring, m, m + n), random_poly(ring, n, 9 * m)
        assert f.resultant(g) == leibniz(ring, sylvester(f, g))
        assert f.resultant(f * 0) == ring.zero


@exact_rings
def test_discriminant_is_the_universal_polynomial(ring):
    x = sympy.Symbol("x")
    for terms in ([3, 2], [1, 5, 3], [2, 1, 0, 5], [1, 3, 6, 2, 3], [1, 1, 0, 0, 0, 0, 0, 1]):
        f = Poly(terms, ring)
        if len(f) == len(terms):
            assert f.discriminant() == ring(int(sympy.Poly(terms[::-1], x).discriminant()))
    assert Poly([1], ring).discriminant() == Poly([], ring).discriminant() == ring.zero


def test_two_variables_match_sympy():
    ring = ep.PolynomialRing(ZZ, "y")
    x, y = sympy.symbols("x y")

    def expression(f):
        return sympy.expand(sympy.sympify(str(f).replace("^", "**")))

    f, g = Poly("(y + 1)x^4 + y^2 x - 3", ring), Poly("2y x^2 - (y - 5)", ring)
    common = Poly("(2y + 2)(3y x^2 + x - y)", ring)
    assert expression(f.resultant(g)) == sympy.expand(sympy.resultant(*map(expression, (f, g)), x))
    assert expression(f.discriminant()) == sympy.expand(sympy.discriminant(expression(f), x))
    assert (f * common).gcd(-g * common) == common
    assert expression(common.content()) == 2 * y + 2
    field = ep.FractionField(ep.PolynomialRing(QQ, "y"))
    a, b = (Poly(str(h * common), field) for h in (f, g))
    assert assert_bezout(a, b) == Poly(str(common), field).monic()


def test_domain_whose_elements_have_no_gcd():
    class Plain(ep.Ring):
        is_domain = True

        def convert(self, value):
            return int(value)

    class Dividing(Plain):
        def exact_divide(self, a, b):
            return ZZ.exact_divide(a, b)

    f, g = Poly("(x^2 + 3)(x^2 - 5x + 2)"), Poly("(x^2 + 3)(7x + 4)")
    assert f.change_ring(Dividing()).gcd(g).tolist() == [3, 0, 1]
    assert (f + 1).change_ring(Plain()).resultant(g) == integer_determinant(f + 1, g)
    with pytest.raises(ep.RingError, match="method gcd"):
        (2 * f).change_ring(Dividing()).gcd(2 * g)


def test_content_and_primitive_part():
    f = Poly("-6x^2 + 4")
    assert (f.content(), f.primitive_part()) == (2, Poly("-3x^2 + 2"))
    g = f * Fraction(5, 7)
    assert (g.content(), g.primitive_part()) == (Fraction(10, 7), Poly("-3x^2 + 2"))
    h = f.change_ring(GF(11))
    assert (h.content(), h.primitive_part()) == (5, h.monic())
    for ring in (ZZ, QQ, GF(11)):
        zero = Poly([], ring)
        assert zero.content() == zero.primitive_part() == zero.monic() == 0


def test_rings_without_gcds_say_so():
    for ring, reason in ((RR, "rounds"), (Zmod(10), "not an integral domain")):
        f = Poly([1, 3], ring)
        for method in (f.gcd, f.xgcd, f.lcm):
            with pytest.raises(ep.RingError, match=reason):
                method(f)
    with pytest.raises(ep.RingError, match="rounds"):
        Poly([1.0, 2.0]).resultant(1)
    with pytest.raises(ep.RingError, match="needs a field"):
        Poly("x").xgcd(1)
    with pytest.raises(ep.NotInvertibleError, match="needs a unit"):
        Poly("2x").monic()


def test_gcd_modulo_a_prime_too_wide_for_rows():
    ring = GF(2**4253 - 1)
    a, b = with_quotients(Poly([5, 1], ring), [1, 2, 1, 1])
    assert assert_bezout(a, b) == Poly([5, 1], ring)


def test_extension_field_gcd_at_its_real_crossover(simd):
    ring = GF(2**8)
    common = random_poly(ring, 40).monic()
    f = random_poly(ring, crossovers.EUCLID_FINISH_FACTOR * crossovers.EUCLID_ELEMENT_BUDGET, 1)
    assert assert_bezout(f * common, (f * random_poly(ring, 9, 2) + 1) * common) == common
    assert_bezout(f * common, random_poly(ring, len(f), 3) * common)


def test_resultant_of_a_long_and_a_short_polynomial():
    for length, g in itertools.product((400, 401), ("3x - 2", "2x^2 + 1", "-5x^3 + x + 7")):
        f, g = random_poly(ZZ, length), Poly(g)
        assert f.resultant(g) == to_flint(f).resultant(to_flint(g))
        assert (f * g).resultant(g) == 0
    assert Poly("x^100000 - 1").resultant(Poly("3x - 2")) == 2**100_000 - 3**100_000


def test_cofactors_far_below_their_bound():
    x = Poly.gen(QQ)
    assert assert_bezout(x**3000 - 1, x**2999 + 1) == x + 1
    # The resultant is 1, so it looks complete long before the cofactors are.
    g = x**3 + 10**60 * x + 3
    assert assert_bezout(g * (x**2 + 10**90) + 1, g) == 1


@pytest.mark.parametrize("modulus", [2, 3, 4, 6, 9])
def test_reduction_keeps_discriminants_and_resultants(modulus):
    ring, rng = Zmod(modulus), random.Random(modulus)
    for _ in range(150):
        f, g = (
            Poly([*rng.choices(range(modulus), k=rng.randint(1, 6)), rng.randrange(1, modulus)])
            for _ in "fg"
        )
        assert f.change_ring(ring).discriminant() == int(to_flint(f).discriminant())
        assert f.change_ring(ring).resultant(g) == integer_determinant(f, g)
