"""The whole public interface as expressions, to be run on operands of any ring and size.

tests/test_public_calls.py fails if a public function or method is missing here.
"""

import copy
import functools
import pickle
import random
import tempfile
from pathlib import Path

import numpy as np

import exactpoly as ep

# `R` is the ring, and `a` and `b` are elements. `f` and `g` have n terms, the monic `m` has half as
# many, and `s` has no constant term. `u` is a list of n coefficients, `terms` has them as a dict,
# and `points` has n elements.
OVER_A_RING = [
    *("Poly(u, R)", "Poly(terms, R)", "Poly.gen(R)", "Poly.from_roots(u, R)"),
    *("f + g", "f - g", "1 - f", "-f", "+f", "f * g", "f * a", "f ** 3", "f << n", "f >> 1"),
    *("f == g", "hash(f)", "bool(f)", "len(f)", "f[1]", "list(f)", "f.degree()", "f.ring", "f.var"),
    *("f.coeffs()", "f.tolist()", "f.to_numpy()", "np.asarray(f)", "f.leading_coefficient()"),
    *("f.reverse()", "f.truncate(n // 2)", "f.mul_low(g, n)", "f.change_ring(R)"),
    *(f"f.mul(g, algorithm={x!r})" for x in ("schoolbook", "karatsuba", "toom", "ntt", "fft")),
    *("divmod(f, m)", "f // g", "f % m", "f * m / m", "f / b", "f.pseudo_divmod(g >> 1)"),
    *("divmod(1, m)", "1 // m", "1 % m", "1 / m.truncate(1)", "pow(f, 5, m)", "pow(f, -1, m)"),
    *("f.monic()", "f.content()", "f.primitive_part()", "f.gcd(g)", "f.xgcd(g)", "f.lcm(g)"),
    *("f.resultant(g)", "f.discriminant()", "f.derivative()", "f.integral()"),
    *("f(a)", "f(m.truncate(3))", "f.evaluate(points)", "f.taylor_shift(a)", "f.compose_mod(g, m)"),
    *("(1 + s).inverse_series(n)", "(1 + s).log_series(n)", "s.exp_series(n)"),
    *("(1 + s).sqrt_series(n)", "(1 + s).pow_series(-3, n)"),
    *("f.factor()", "f.squarefree()", "f.roots()", "m.is_irreducible()", "m.is_primitive()"),
    *("str(f)", "repr(f)", "format(f)", "Poly(str(f), R)", "copy.copy(f)", "copy.deepcopy(f)"),
    *("pickle.loads(pickle.dumps(f))", "save(f, path) or load(path)"),
    *("Poly(f.to_sympy())", "Poly(f.to_flint())", "Poly(f.to_galois())"),
    *("product([f, g, m])", "berlekamp_massey(u, R)", "interpolate(points, u, R)"),
    *("v.interpolate()", "v(b)", "v + v", "v - v", "1 - v", "-v", "+v", "v * a", "v ** 1"),
    *("v == v", "hash(v)", "len(v)", "repr(v)", "v.points", "v.values", "v.ring", "v.degree_bound"),
    *("m.to_point_values(points[1:]).extend(points[:1])", "pickle.loads(pickle.dumps(v))"),
    *("convolve(u, u)", "convolve(u, u, 'negacyclic')", "idft(dft(u, R), R)"),
    *("R(u[0])", "R.convert(7)", "R.inverse(b)", "R.exact_divide(a, b)", "R.multiply([a], [b])"),
    *("R.root_of_unity(4)", "R.random(Random(0))", "R.zero", "R.one", "R.is_field", "R.is_domain"),
    *("R.order", "R.characteristic", "R.gen", "R.base", "R.modulus", "R.bits", "R.from_int(1)"),
    *("R == R", "hash(R)", "repr(R)", "pickle.loads(pickle.dumps(R))"),
    *("PolynomialRing(R, 'w')(u) ** 2", "FractionField(PolynomialRing(R, 'w')).gen / a + 1"),
    "QuotientRing(m).gen ** (2 * n)",
]

# `i` and `j` are arrays of n integers, and `x` and `y` of n doubles. `k` is one integer of n words.
ON_NUMBERS = [
    *("convolve(i, j)", "convolve(i, j, 'cyclic', modulus=P)", "convolve(i, j, dtype=float)"),
    *("convolve(x, y)", "convolve(x + 1j * y, y, 'same')", "convolve(*[i.reshape(4, -1)] * 2)"),
    *("intmul(k, k + 1)", "intmul(k, 3**5000)", "crt([i, j], [2**61 - 1, P])"),
    *("crt([1, 2], [k, k + 1])", "intt(ntt(i, P), P)", "intt(ntt(i[: n // 4 * 3], Q), Q)"),
    *("ntt(i, Q, negacyclic=True, bit_reversed=True)", "ntt(i[: n // 64 * 17], Q)"),
    *("idft(dft(x))", "dft(x[1:])", "dft(x[: n // 4 * 3])", "dft(x.reshape(-1, 4)[:, :3])"),
    *("fft_convolve(x, y)", "fft_error_bound(x, y)", "fft_convolve(i, j)"),
    *("verify_convolution(i, j, i, 'same')", "verify_convolution(x, y, x, 'same')"),
    *("verify_convolution(i, j, x, 'same', modulus=P)", "verify_convolution([k], [k], [k])"),
    *(
        "verify_fft(x, y)",
        "verify_fft(x, y).plot()",
        "verify_fft([k, 1], [k, k])",
        "ntt_primes(62, 2, n)",
    ),
    *("cyclotomic(105 * n + 105)", "irreducible_poly(GF(3), n)", "primitive_poly(GF(2), n)"),
    *("GF(3**n)", "Zmod(k).is_field", "ComplexField(64 * n).root_of_unity(7)"),
    *("info()", "set_threads(get_threads())", "set_memory_limit(get_memory_limit())"),
]

# How a call says that a ring or its operands do not suit it.
REFUSALS = (ep.ExactPolyError, ArithmeticError, AttributeError, TypeError, ValueError)

_MOST_POINT_VALUES = 4096
_FOLDER = tempfile.TemporaryDirectory()
_NAMES = {name: getattr(ep, name) for name in ep.__all__} | {
    "np": np,
    "copy": copy,
    "pickle": pickle,
    "Random": random.Random,
    "path": Path(_FOLDER.name, "saved.json"),
    "P": 998244353,
    "Q": 2**64 - 2**32 + 1,
}


def ring_operands(ring, n, draw=None):
    """The names in `OVER_A_RING`. `draw(rng, count)` gives coefficients."""
    rng = random.Random(n)
    draw = draw or (lambda rng, count: [ring.random(rng) for _ in range(count)])
    poly = functools.partial(ep.Poly, ring=ring)
    u = draw(rng, n)
    f, g, x = poly(u), poly(draw(rng, n)), ep.Poly.gen(ring)
    points = list(range(min(n, ring.characteristic or n)))
    few = points[:_MOST_POINT_VALUES]
    m, v = g.truncate(n // 2) + x ** (n // 2), ep.PointValues(few, u[: len(few)], ring)
    polys = {"f": f, "g": g, "m": m, "s": f << 1, "v": v}
    collections = {"u": u, "terms": dict(enumerate(u)), "points": points}
    return _NAMES | polys | collections | {"R": ring, "n": n, "a": f[0], "b": g[0]}


def number_operands(n):
    """The names in `ON_NUMBERS`."""
    rng = np.random.default_rng(n)
    (i, j), (x, y) = rng.integers(-(2**20), 2**20, (2, n)), rng.normal(size=(2, n))
    k = random.Random(n).getrandbits(64 * n) | 1
    return _NAMES | {"n": n, "i": i, "j": j, "x": x, "y": y, "k": k}
