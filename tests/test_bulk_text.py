"""The core's reading and printing of many numbers agree with Python's, and with the parser's."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactpoly as ep
from exactpoly import CC, GF, QQ, RR, ZZ, Poly
from exactpoly.formats import digits, printing
from exactpoly.rings.vector import Vector

EDGES = [0.0, 1.0, 0.1, 1e-4, 1e15, 1e16, 1e22, 1e23, 2.0**53, 5e-324, 2.2250738585072014e-308]


def hard_doubles():
    near = [math.nextafter(x, to) for x in EDGES for to in (0, x, math.inf)]
    rng = np.random.default_rng(0)
    drawn = rng.integers(0, 0x7FF << 52, 5000).view(float).tolist()
    scaled = (rng.random(5000) * 10.0 ** rng.integers(-6, 18, 5000)).tolist()
    positive = [*near, *drawn, *scaled, 1.7976931348623157e308, math.inf]
    return [*positive, *(-x for x in positive), math.nan]


def test_doubles_print_and_read_as_in_python():
    values = hard_doubles()
    text = "\n".join(map(repr, values))
    assert printing.listed_text(Vector.of(RR, values), "\n") == text + "\n"
    assert digits.read_listed_doubles(text, "\n").to_numpy().tobytes() == np.array(values).tobytes()


@pytest.mark.parametrize("ring", [RR, CC], ids=repr)
def test_sums_print_as_they_do_without_the_core(ring, monkeypatch):
    parts = [0.0, -0.0, 1.0, -1.0, 2.5e-7, -1e16, math.inf, -math.inf, math.nan, -math.nan]
    values = parts if ring is RR else [complex(x, y) for x in parts for y in parts]
    polys = [Poly(values, ring, var="θ"), *(Poly([x, x], ring) for x in values)]

    def texts():
        return [(str(f), printing.listed_text(f._vector, ", ")) for f in polys]

    ours = texts()
    monkeypatch.setattr(digits, "_written", lambda *_, as_terms: None)
    assert ours == texts()


@pytest.mark.parametrize(
    "text",
    ["1+2j", "(1-2j)", "-2.5j", "(-0+1e-3j)", "+.5", "5.", "1E+2", "(inf+infj)", "0." + "3" * 900],
)
def test_each_spelling_of_a_double(text):
    assert digits.read_listed_doubles(f"{text}, {text}", ",").tolist() == [complex(text)] * 2


@pytest.mark.parametrize(
    "text", ["(10)", "j", "1+2", "(1+2j", "1+2j)", "1e", ".", "--1", "1e999", "1e-999", "0x1", ""]
)
def test_anything_else_is_left_to_python(text):
    assert digits.read_listed_doubles(f"1.5\n{text}", "\n") is None


COEFFICIENTS = ["", "0", "7", "3/4", "6/3", "1/0", "0.1", "2.", "1e-3", "1e999", "1e-999", "2j"]
COEFFICIENTS += ["0.0j", "(1-2.5j)", "(-0.0+1j)", "(3)", "1/" + "9" * 19, "9" * 30, "inf"]
TERMS = st.tuples(
    st.sampled_from([" + ", "-"]), st.sampled_from(COEFFICIENTS), st.sampled_from(["*", " "])
)


def outcome(text, ring):
    try:
        f = Poly(text, ring)
    except (ep.ExactPolyError, OverflowError):
        return None
    return f.ring, f.var, str(f)


@given(st.lists(TERMS, min_size=1, max_size=3), st.sampled_from([None, ZZ, QQ, RR, CC, GF(7)]))
def test_a_plain_sum_means_what_the_parser_says(terms, ring):
    text = "".join(f"{sign}{c}{c and times}t^{k}" for k, (sign, c, times) in enumerate(terms))
    assert outcome(text, ring) == outcome(f"{{{text}}}", ring)


@pytest.mark.parametrize("scale", [Fraction(1, 360), 0.37, 0.1 - 0.3j], ids=str)
def test_the_core_reads_what_str_prints(scale):
    f = Poly(np.random.default_rng(0).integers(-50, 50, 10_000)) * scale
    terms = digits.read_terms(str(f), "x")
    assert (terms.ring, terms.tolist()) == (f.ring, f.tolist())
