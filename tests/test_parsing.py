"""Polynomials from text."""

import math
import sys
from fractions import Fraction

import gmpy2
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import exactpoly as ep
from exactpoly import CC, GF, QQ, RR, ZZ, ParseError, Poly, SizeError
from tests.ring_table import Dual, Duals, FermatField, over_rings, random_poly

built_in_rings = over_rings(lambda ring: not isinstance(ring, Duals | FermatField))


@pytest.mark.parametrize(
    "text",
    [
        "3*x^2 - x + 2",
        "3x^2-x+2",
        "2 - x + 3*x**2",
        "3x² \N{MINUS SIGN} x + 2",
        "3 x^{2} - x + 2",
        r"$\frac{6}{2} \cdot x^{2} - \left(x - 2\right)$",
        "2 + x(3x - 1)",
        "2 + (-1)*x + 3·x·x",
        "3*x^2 + -1*x^1 + 2*x^0",
        "x^2 + x^2 - x + x^2 + 2",
        "0x^3 + 0x3 x^(1+1) - x + 2",
        "(3x + 2)(x - 1) + 4",
        "(3x^3 + 2x^2 + x + 2) / (x + 1)",
        "--3x^2 +\n\t- x + 2_0/10",
        "(x/2 + 1)(6x - 14) + 16",
        "3.0x^2.0 - 1e0x + 2^-1 * 4",
    ],
)
def test_ways_of_writing_one_polynomial(text):
    assert Poly(text, ZZ).tolist() == [2, -1, 3]


@pytest.mark.parametrize(
    ("text", "ring", "coefficients"),
    [
        ("-x^2", ZZ, [0, 0, -1]),
        ("-2^2", ZZ, [-4]),
        ("2^3^2", ZZ, [512]),
        ("2^3x", ZZ, [0, 8]),
        ("0^0 + (x - x)^0", ZZ, [2]),
        ("(-1)^(10^30 + 1)", ZZ, [-1]),
        ("0", ZZ, []),
        ("0x1e5", ZZ, [0x1E5]),
        ("1/2x", QQ, [0, Fraction(1, 2)]),
        ("x/2/3", QQ, [0, Fraction(1, 6)]),
        ("2⁻²", QQ, [Fraction(1, 4)]),
        ("0.1x + 1/4", RR, [0.25, 0.1]),
        ("1e3", RR, [1000.0]),
        ("-inf*x", RR, [0.0, -math.inf]),
        ("(1+2j)x + 3j", CC, [3j, 1 + 2j]),
        ("2j^2 + 3j", ZZ, [0, 3, 2]),
        ("2i + 1", ZZ, [1, 2]),
    ],
)
def test_precedence_and_the_smallest_ring(text, ring, coefficients):
    assert (Poly(text).ring, Poly(text).tolist()) == (ring, coefficients)


def test_a_named_ring():
    assert Poly("0.1x + 1e-30", QQ).tolist() == [Fraction(1, 10**30), Fraction(1, 10)]
    assert Poly("x/2 + 3^(10^30)", GF(7)).tolist() == [pow(3, 10**30, 7), 4]
    assert Poly("x + 2*I - 3i", CC).tolist() == [-1j, 1]
    assert Poly("2x - 3", Duals()).coeffs() == [Dual(-3), Dual(2)]
    field = GF(9)
    a = field.gen
    assert Poly("ax^2 + x/a + (a + 1)^2", field).coeffs() == [(a + 1) ** 2, 1 / a, a]


def test_the_variable():
    assert [Poly(text).var for text in ("t + 1", "θ²", "x_1^2", "alpha", "7")] == [
        "t",
        "θ",
        "x_1",
        "alpha",
        "x",
    ]
    assert Poly("7", var="t").var == "t"
    assert Poly("2j + 1", var="j").tolist() == [1, 2]
    with pytest.raises(ParseError, match="a second variable, x"):
        Poly("x + 1", var="t")


@pytest.mark.parametrize(
    ("text", "ring", "message"),
    [
        ("x + y", None, "^a second variable, y, at column 5$"),
        ("x +\n  y", None, "at line 2, column 3"),
        (" ", None, "empty"),
        ("x +", None, "ends where .* column 4"),
        ("x * * 2", None, "column 5"),
        ("2 3", None, "expected an operator, not '3', at column 3"),
        ("1,000x", None, "not ','"),
        ("1.2.3", None, "expected an operator"),
        ("(x + 1", None, "never closed, at column 1"),
        ("(x + 1]", None, "column 7"),
        ("x + 1)", None, "closes nothing"),
        ("x^2 = 4", None, "not '='"),
        ("½x", None, "column 1"),
        ("x^-1", None, "negative power"),
        ("1/x", None, "gives no polynomial"),
        ("x^(1/2)", None, "exponent is not an integer"),
        ("2^x", None, "exponent is not an integer"),
        ("x/(1 - 1)", None, "dividing by zero at column 2"),
        ("sqrt(2)", None, "a function, sqrt"),
        ("__import__('os')", None, "a function"),
        ("3e^2+2e+1", None, "one number or a sum"),
        ("x/2", ZZ, "1/2 is not an integer"),
        ("1e-1", ZZ, "1/10"),
        ("x/7", GF(7), "1/7 has no value"),
        ("0.5x", GF(7), "0.5 is not an integer"),
        ("x/2", Duals(), "1/2 has no value"),
        ("1 + 2j", RR, "imaginary"),
        ("1e999", RR, "too large"),
        ("(" * 100_000 + "x" + ")" * 100_000, None, "^nested too deeply$"),
        ("2" + "^1" * 100_000, None, "^nested too deeply$"),
        (r"\frac" * 100_000, None, "^nested too deeply$"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_text_is_refused_with_its_place(text, ring, message):
    with pytest.raises(ParseError, match=message):
        Poly(text, ring)


@pytest.mark.parametrize(
    "text",
    ["x^99999999999999", "x^99999999999999 + 1", "x^(10^30)", "9^9^9^9", "(x+1)^10^12", "2^2^50"],
)
def test_what_cannot_fit_is_refused(text):
    with pytest.raises(SizeError):
        Poly(text)


@pytest.mark.parametrize("f", [Poly(range(1, 100)), Poly([10**300, 1])], ids=["long", "wide"])
def test_an_abbreviated_repr_says_so(f):
    with pytest.raises(ParseError, match="abbreviated"):
        eval(repr(f))


@built_in_rings
@pytest.mark.parametrize("length", [0, 1, 2, 30])
def test_printing_and_parsing_agree(ring, length):
    f = random_poly(ring, length, seed=length)
    assert Poly(str(f), ring) == f
    renamed = Poly(f.coeffs(), ring, var="t")
    assert Poly(str(renamed), ring) == renamed
    if "..." not in repr(f):
        assert eval(repr(f), vars(ep)) == f


@given(st.lists(st.floats(allow_nan=False) | st.complex_numbers(allow_nan=False), max_size=6))
def test_every_double_comes_back(values):
    f = Poly(values)
    assert Poly(str(f), f.ring).tolist() == f.tolist()


def test_infinite_parts_come_back():
    values = [complex(1, math.inf), complex(-math.inf, 2), complex(0, -math.inf)]
    assert Poly(str(Poly(values)), CC).tolist() == values


def test_the_callers_gmpy2_context_is_not_used():
    f = random_poly(ep.ComplexField(200), 5)
    with gmpy2.context(precision=5, trap_inexact=True):
        assert Poly(str(f), f.ring) == f


def plain_text(values):
    """As str prints a polynomial, by the plainest means."""
    terms = [
        f"{'-' if c < 0 else '+'} {abs(c)}*x^{i}".replace(" 1*", " ").replace("x^1 ", "x")
        for i, c in reversed(list(enumerate(values)))
        if c
    ]
    text = " ".join(terms) + " "
    text = text.replace("*x^0 ", " ").replace("x^0 ", "1 ").replace("x^1 ", "x ").strip()
    return "0" if not text else text[2:] if text[0] == "+" else "-" + text[2:]


EDGES = [s * (b + d) for s in (1, -1) for d in (-1, 0, 1) for b in (1, 2**63, 2**64, 2**128)]
EDGES += [s * (10**k - d) for s in (1, -1) for d in (0, 1) for k in (18, 19, 38, 57, 576, 577)]
EDGES += [2**2047 - 1, -(2**2047), 2**2047]


@given(st.lists(st.sampled_from(EDGES) | st.integers(), max_size=8))
def test_integers_print_and_parse_at_every_width(values):
    assert str(Poly(values)) == plain_text(values)
    assert Poly(plain_text(values)) == Poly(values)
    for modulus in (2**64 - 59, 2**127 - 1):
        assert str(Poly(values, GF(modulus))) == plain_text([c % modulus for c in values])


EXPRESSIONS = st.recursive(
    st.sampled_from(["x", "0", "1", "2", "17", "x**3"]),
    lambda inner: (
        st.builds("{} {} {}".format, inner, st.sampled_from("+-*"), inner)
        | st.builds("({})**{}".format, inner, st.integers(0, 3))
        | st.builds("-({})/{}".format, inner, st.integers(1, 6))
    ),
    max_leaves=12,
)


@given(EXPRESSIONS)
def test_expressions_agree_with_sympy(text):
    expected = sympy.Poly(sympy.sympify(text), sympy.Symbol("x")).all_coeffs()
    assert Poly(text, QQ) == Poly(expected, QQ, order="descending")


@given(st.text("x0123+-*/^(). ej", max_size=7))
def test_any_text_gives_a_polynomial_or_a_clear_error(text):
    try:
        assert isinstance(Poly(text), Poly)
    except (ParseError, SizeError):
        return


def test_long_sums_and_long_numbers(threads):
    limit = sys.get_int_max_str_digits()
    f = random_poly(ZZ, 100_000)
    assert Poly(str(f)) == f
    g = random_poly(QQ, 20_000)
    assert Poly(str(g)) == g
    assert Poly("1" + "0" * 50_000 + "x/7")[1] == Fraction(10**50_000, 7)
    assert sys.get_int_max_str_digits() == limit


@pytest.mark.parametrize("factor", ["1e999999", "1e-999999"])
def test_a_product_of_huge_literals_keeps_to_the_memory_limit(factor):
    ep.set_memory_limit(2**23)
    try:
        with pytest.raises(ep.SizeError):
            Poly("*".join([factor] * 60), QQ)
    finally:
        ep.set_memory_limit(None)
