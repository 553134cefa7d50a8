"""The soak's operations. Each draws its operands and returns our result and the oracle's."""

import math
import pickle
from fractions import Fraction

import flint
import gmpy2
import numpy as np

import exactpoly as ep
from tests.oracles import flint_product
from tests.soak_operands import (
    any_modulus,
    any_prime,
    integers,
    numbers,
    over_field,
    over_integers,
    pair,
    plain,
    size,
)

EXTENSIONS = [4, 9, 2**8, 3**7, 2**33, 65537**3, 998244353**2, (2**64 + 13) ** 2]


def modular_product(rng):
    n = any_modulus(rng)
    a, b = (numbers(rng, size(rng, 400), 0, n - 1) for _ in range(2))
    b = a if rng.random() < 0.1 else b
    return ep.convolve(a, b, modulus=n), flint_product(a, b, n)


def integer_product(rng):
    a, b = integers(rng, 150, 400), integers(rng, 150, 400)
    return ep.convolve(a, b), flint_product(a, b)


def array_product(rng):
    info = np.iinfo(rng.choice(["i1", "u2", "i4", "i8", "u8"]))
    a, b = (numbers(rng, size(rng, 300), int(info.min), int(info.max)) for _ in range(2))
    start = (len(b) - 1) // 2
    ours = ep.convolve(np.array(a, info.dtype), np.array(b, info.dtype), "same")
    return ours.tolist(), flint_product(a, b)[start : start + len(a)]


def rational_product(rng):
    a, b = ([Fraction(n, rng.randint(1, 12)) for n in integers(rng, 20, 90)] for _ in range(2))
    s, t = (flint.fmpq_poly([flint.fmpq(c.numerator, c.denominator) for c in f]) for f in (a, b))
    f, g = ep.Poly(a, ep.QQ), ep.Poly(b, ep.QQ)
    return (f * g - f).tolist(), [Fraction(int(c.p), int(c.q)) for c in (s * t - s).coeffs()]


def float_product(rng):
    spread = rng.choice([1, 40, 1000])
    a, b = (
        [n * 2.0 ** rng.randint(-spread, 0) for n in numbers(rng, size(rng, 24), -(2**53), 2**53)]
        for _ in range(2)
    )
    scaled = ([int(gmpy2.mpq(x) * 2**1000) for x in values] for values in (a, b))
    return ep.convolve(a, b), [n / 2**2000 for n in flint_product(*scaled)]


def big_product(rng):
    a, b = (
        numbers(rng, 1, 1 - 2**bits, 2**bits)[0]
        for bits in (size(rng, 40) * 1999, size(rng, 40) * 1999)
    )
    return ep.intmul(rng.choice([int, gmpy2.mpz])(a), b), gmpy2.mpz(a) * b


def field_division(rng):
    _, (f, s), (g, t) = over_field(rng, 2, 500)
    return plain(*divmod(f * f + 1, g)), plain(*divmod(s * s + 1, t))


def field_gcd(rng):
    _, (f, s), (g, t), (h, u) = over_field(rng, 3, 200)
    d, x, y = (f * h).xgcd(g * h)
    return plain((f * h).gcd(g * h), d, (x * f + y * g) * h), plain((s * u).gcd(t * u)) * 3


def field_resultant(rng):
    _, (f, s), (g, t) = over_field(rng, 2, 200)
    return int(f.resultant(g)), int(s.resultant(t))


def modular_power(rng):
    _, (f, s), (g, t) = over_field(rng, 2, 100)
    exponent = rng.getrandbits(size(rng, 8))
    g, t = g << 1, t.left_shift(1)
    return plain(pow(f, exponent, g), f.compose_mod(f, g)), plain(
        (s % t).pow_mod(exponent, t), s.compose_mod(s % t, t)
    )


def series_inverse(rng):
    _, (f, s) = over_field(rng, 1, 400)
    terms = size(rng, 400)
    return plain(f.reverse().inverse_series(terms)), plain(s.reverse().inverse_series_trunc(terms))


def evaluation(rng):
    p, (f, s) = over_field(rng, 1, 100)
    points = sorted({rng.randrange(p) for _ in range(size(rng, 100))})
    values = [int(s(point)) for point in points]
    through = ep.interpolate(points, values, f.ring)
    return [[int(v) for v in h.evaluate(points)] for h in (f, through)], [values, values]


def integer_algebra(rng):
    (f, s), (g, t), (h, u) = over_integers(rng, 3, 12, 60)
    ours = plain((f * h).gcd(g * h), (f * h) / h, f.taylor_shift(-3)), f.resultant(g)
    return ours, (plain((s * u).gcd(t * u), s, s(flint.fmpz_poly([-3, 1]))), int(s.resultant(t)))


def factor_lists(ours, theirs):
    return [
        (int(unit), sorted((plain(f), e) for f, e in factors)) for unit, factors in (ours, theirs)
    ]


def field_factors(rng):
    _, (f, s), (g, t) = over_field(rng, 2, 12)
    return factor_lists((f * g**2).factor(), (s * t**2).factor())


def integer_factors(rng):
    (f, s), (g, t), (h, u) = over_integers(rng, 3, 4, 20)
    return factor_lists((f * g * h**2).factor(), (s * t * u**2).factor())


def text(rng):
    [(f, _)] = over_integers(rng, 1, 30, 300)
    f = f.change_ring(rng.choice([ep.ZZ, ep.QQ, ep.Zmod(any_modulus(rng))]))
    return (ep.Poly(str(f), f.ring), pickle.loads(pickle.dumps(f))), (f, f)


def binary_product(rng):
    (f, s), (g, t) = (pair(numbers(rng, size(rng, 3000), 0, 1), 2) for _ in range(2))
    return (f * g).tolist(), plain(s * t)[0]


def wrapped_product(rng):
    n, length, sign = any_modulus(rng), size(rng, 300), rng.choice([1, -1])
    a, b = (numbers(rng, length, 0, n - 1) for _ in range(2))
    full = [*flint_product(a, b), 0]
    ours = ep.convolve(a, b, "cyclic" if sign == 1 else "negacyclic", modulus=n)
    return ours, [(full[i] + sign * full[i + length]) % n for i in range(length)]


def named_product(rng):
    (f, s), (g, t) = (pair(integers(rng, 8, 100)[:60]) for _ in range(2))
    ours = f.mul(g, rng.choice(["schoolbook", "karatsuba", "toom", "ntt"]))
    terms = size(rng, 16)
    return plain(ours, f.mul_low(g, terms), f**3), plain(s * t, (s * t).truncate(terms), s**3)


def complex_product(rng):
    m, n = size(rng, 40), size(rng, 40)
    a, b, c, d = (numbers(rng, count, -(2**53), 2**53) for count in (m, m, n, n))
    ac, bd, ad, bc = map(flint_product, (a, b, a, b), (c, d, d, c))
    ours = ep.convolve(list(map(complex, a, b)), list(map(complex, c, d)))
    return ours, [complex(p - q, r + s) for p, q, r, s in zip(ac, bd, ad, bc, strict=True)]


def two_variables(rng):
    """As a grid and as a tower, against the substitution x = y^stride."""
    widths = size(rng, 5), size(rng, 5)
    a, b = ([numbers(rng, w, -(2**40), 2**40) for _ in range(size(rng, 5))] for w in widths)
    stride = sum(widths) - 1

    def flat(rows):
        return flint.fmpz_poly([c for row in rows for c in [*row, *[0] * (stride - len(row))]])

    inner = ep.PolynomialRing(ep.ZZ, "y")
    f, g = (ep.Poly([inner(row) for row in rows], inner) for rows in (a, b))
    ours = ep.convolve(a, b), [c.tolist() for c in f * g]
    return list(map(flat, ours)), [flat(a) * flat(b)] * 2


def transform(rng):
    p = rng.choice([3329, 65537, 998244353, 2013265921, 2**64 - 2**32 + 1, 2**127 - 1])
    n = math.gcd(p - 1, rng.choice([1, 1, 3, 5, 13, 17, 21]) << size(rng, 1000).bit_length())
    values = numbers(rng, n, 0, p - 1)
    root, peer = int(ep.GF(p).root_of_unity(n)), pair(values, p)[1]
    ours, places = ep.ntt(values, p), rng.choices(range(n), k=4)
    theirs = [int(peer(pow(root, i, p))) for i in places]
    return ([ours[i] for i in places], ep.intt(ours, p)), (theirs, values)


def remainders(rng):
    moduli = [any_modulus(rng) for _ in range(min(size(rng, 10), 100))]
    common = gmpy2.lcm(1, *moduli)
    [value] = numbers(rng, 1, 0, int(common) - 1)
    return ep.crt([value % n for n in moduli], moduli), value


def monic_division(rng):
    n = any_modulus(rng)
    a, b = (numbers(rng, size(rng, 100), 0, n - 1) for _ in range(2))
    peer = flint.fmpz_mod_poly_ctx(n)
    q, r = divmod(ep.Poly(a, ep.Zmod(n)), ep.Poly([*b, 1], ep.Zmod(n)))
    back = peer(plain(q)[0]) * peer([*b, 1]) + peer(plain(r)[0])
    return (back, r.degree() < len(b)), (peer(a), True)


def rational_algebra(rng):
    (f, s), (g, t) = over_integers(rng, 2, 6, 20)
    f, g = f.change_ring(ep.QQ) / 6, g.change_ring(ep.QQ)
    s, t = flint.fmpq_poly(s) / 6, flint.fmpq_poly(t)
    d, x, y = f.xgcd(g)
    ours = *divmod(f, g), d, x * f + y * g, f(g.truncate(3)), f.integral()
    theirs = *divmod(s, t), s.gcd(t), s.gcd(t), s(t.truncate(3)), s.integral()
    return [h.to_flint() for h in ours], list(theirs)


def series_functions(rng):
    """Each is pinned down by a product or a differential equation."""
    p, terms = rng.choice([998244353, 10**9 + 7, 2**61 - 1, 2**127 - 1]), size(rng, 200)
    f, s = pair([1, *numbers(rng, size(rng, 200), 0, p - 1)], p)
    ours = f.log_series(terms), (f - 1).exp_series(terms), f.sqrt_series(terms)
    log, exp, root = (pair(values, p)[1] for values in plain(*ours))
    errors = log.derivative() * s - s.derivative(), exp.derivative() - exp * s.derivative()
    zeros = *(e.truncate(terms - 1) for e in errors), (root * root - s).truncate(terms)
    return (plain(*zeros), [int(h[0]) for h in ours]), ([[], [], []], [0, 1, 1])


def extension_algebra(rng):
    field = ep.GF(rng.choice(EXTENSIONS))
    digits = (numbers(rng, size(rng, 12) - 1, 0, field.order - 1) for _ in range(3))
    f, g, h = (ep.Poly([*map(field.from_int, values), 1], field) for values in digits)
    s, t, u = f.to_flint(), g.to_flint(), h.to_flint()
    ours = f * g, *divmod(f * f, g), (f * h).gcd(g * h)
    return [x.to_flint() for x in ours], [s * t, *divmod(s * s, t), (s * u).gcd(t * u)]


def field_roots(rng):
    p, (f, s) = over_field(rng, 1, 12)
    g, t = pair([rng.randrange(p), 1], p)
    ours = [(int(root), e) for root, e in (f * g**2).roots()], (f * g).is_irreducible()
    return ours, (sorted((int(root), e) for root, e in (s * t**2).roots()), s.degree() == 0)


def recurrence(rng):
    p = any_prime(rng)
    f, s = pair([1, *numbers(rng, size(rng, 60) - 1, 0, p - 1), 1], p)
    terms = s.inverse_series_trunc(2 * f.degree())
    sequence = [int(terms[i]) for i in range(2 * f.degree())]
    return ep.berlekamp_massey(sequence, f.ring), f.reverse()


def cyclotomic(rng):
    n = size(rng, 500)
    return plain(ep.cyclotomic(n)), plain(flint.fmpz_poly.cyclotomic(n))


CASES = {
    modular_product: 30,
    integer_product: 20,
    array_product: 5,
    rational_product: 3,
    float_product: 4,
    big_product: 5,
    field_division: 6,
    field_gcd: 4,
    field_resultant: 3,
    modular_power: 3,
    series_inverse: 3,
    evaluation: 3,
    integer_algebra: 2,
    field_factors: 1,
    integer_factors: 1,
    text: 2,
    binary_product: 4,
    wrapped_product: 3,
    named_product: 1,
    complex_product: 2,
    two_variables: 1,
    transform: 4,
    remainders: 1,
    monic_division: 3,
    rational_algebra: 1,
    series_functions: 2,
    extension_algebra: 2,
    field_roots: 1,
    recurrence: 1,
    cyclotomic: 1,
}
