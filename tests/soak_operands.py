"""The soak's random sizes, moduli and polynomials, with extremes mixed in."""

import flint
import gmpy2

import exactpoly as ep

PRIMES = [
    *(2, 3, 17, 3329, 65537, 998244353, 10**9 + 7, 2013265921, 985162418466817, 2**61 - 1),
    *(2**64 - 2**32 + 1, 2**64 - 59, 2**64 + 13, 2**127 - 1, 2**255 - 19, 2**521 - 1),
]


def size(rng, usual):
    """Log-uniform up to `usual`, often next to a power of two, and now and then far larger."""
    most = usual * rng.choices([1, 8, 64], [1000, 30, 1])[0]
    value = int(most ** rng.random())
    return (
        max(1, 2 ** value.bit_length() // 2 + rng.randint(-1, 1)) if rng.random() < 0.3 else value
    )


def any_prime(rng):
    if rng.random() < 0.7:
        return rng.choice(PRIMES)
    return int(gmpy2.next_prime(rng.getrandbits(rng.randint(1, 130))))


def any_modulus(rng):
    bits = rng.choice([rng.randint(2, 66), size(rng, 60) + 1])
    return rng.choice([any_prime(rng), 2**bits, 2**bits - 1, rng.getrandbits(bits) + 2])


def numbers(rng, count, least, most):
    """Uniform, all extreme, mixed extremes, or sparse."""
    style = rng.randrange(6)
    if style == 0:
        return [rng.choice([least, most])] * count
    if style == 1:
        return rng.choices([least, most, 0, 1], k=count)
    share = 0.1 if style == 2 else 1
    return [rng.randint(least, most) if rng.random() < share else 0 for _ in range(count)]


def integers(rng, length, bits):
    bits = rng.choice([size(rng, bits), rng.choice([31, 32, 63, 64, 65])])
    count = min(size(rng, length), 1 + 2**21 // bits)
    values = numbers(rng, count, -(2 ** (bits - 1)), 2 ** (bits - 1) - 1)
    if rng.random() < 0.03:
        values[rng.randrange(count)] = rng.getrandbits(40 * bits)
    return values


def pair(values, p=None):
    if p is None:
        return ep.Poly(values, ep.ZZ), flint.fmpz_poly(values)
    peer = flint.nmod_poly(values, p) if p < 2**64 else flint.fmpz_mod_poly_ctx(p)(values)
    return ep.Poly(values, ep.GF(p)), peer


def over_field(rng, count, length):
    """Polynomials that are not zero, each with its twin in python-flint."""
    p = any_prime(rng)
    length = length if p < 2**64 else length // 4
    polys = [
        [*numbers(rng, size(rng, length) - 1, 0, p - 1), rng.randint(1, p - 1)]
        for _ in range(count)
    ]
    return p, *(pair(values, p) for values in polys)


def over_integers(rng, count, length, bits):
    return [pair([*integers(rng, length, bits), rng.choice([1, -1, 6])]) for _ in range(count)]


def plain(*polys):
    return [[int(c) for c in f.coeffs()] for f in polys]
