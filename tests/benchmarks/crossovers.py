"""Times each workload with a constant of exactpoly/crossovers.py at several multiples of its value.

A well-placed constant is about the fastest on its line. Names select constants.
"""

import inspect
import re
import sys
import time

import gmpy2

import exactpoly as ep
from exactpoly import crossovers
from exactpoly.kernels import plan, primes
from exactpoly.rings import modular
from tests.benchmarks.harness import best_times
from tests.benchmarks.operands import P, integers, residues, rng

FACTORS = [0.25, 0.5, 1, 2, 4]


def poly(length, modulus):
    return ep.Poly(residues(length, modulus), ep.Zmod(modulus))


def products(pairs):
    return lambda: [a * b for a, b in pairs]


def word_products(modulus):
    shapes = [(n, n) for n in (16, 24, 36, 54, 80, 120)] + [(500, n) for n in (4, 9, 20, 45)]
    return products([(poly(m, modulus), poly(n, modulus)) for m, n in shapes])


def integer_products(*shapes):
    return products(
        [(ep.Poly(integers(m, bits)), ep.Poly(integers(n, bits))) for m, n, bits in shapes]
    )


def intmuls(kind, *sizes):
    pairs = [(kind(rng.getrandbits(bits)), kind(rng.getrandbits(bits))) for bits in sizes]
    return lambda: [ep.intmul(a, b) for a, b in pairs]


class PlainIntegers(ep.Ring):
    def convert(self, value):
        return int(value)


def short_integers():
    return integer_products(*((n, n, bits) for bits in (20, 200, 900) for n in (4, 8, 16, 32, 64)))


def wide_integers():
    return integer_products(
        *((2**20 // bits, 2**20 // bits, bits) for bits in (300, 500, 700, 3000))
    )


WORKLOADS = {
    "WORD_SCHOOLBOOK_TERMS": [lambda n=n: word_products(n) for n in (P, 10**9 + 7, 2**40, 2**63)],
    "TINY_PRODUCT": [short_integers],
    "KARATSUBA_TERMS": [
        lambda: products([[ep.Poly(integers(n, 30), PlainIntegers())] * 2 for n in (70, 100)])
    ],
    "INT_TO_GMP_BITS": [lambda: intmuls(int, 700, 1000, 1500, 2200, 3300, 5000)],
    "INT_TO_NTT_BITS": [lambda: intmuls(int, 5000, 8000, 12_000, 18_000, 27_000, 40_000)],
    "GMP_TO_NTT_BITS": [lambda: intmuls(gmpy2.mpz, 8000, 12_000, 18_000, 27_000, 40_000, 60_000)],
    "QUADRATIC_LIMBS": [
        lambda: products([[poly(20, 3**bits)] * 2 for bits in (1000, 2000, 4000, 8000)])
    ],
    "NARROW_PRIME_CYCLES": [
        lambda: integer_products(*((9000, 9000, bits) for bits in (6, 16, 21, 34)))
    ],
    "WIDE_PRIME_CYCLES": [wide_integers],
    "WIDE_INTEGER_PRIME_CYCLES": [wide_integers],
    "PRIME_PAIR_CYCLES": [wide_integers],
    "CUT_DIGIT_CYCLES": [wide_integers],
    "PRIME_SETUP_CYCLES": [short_integers],
    "LIMB_PRODUCT_CYCLES": [short_integers],
    "ROW_PRODUCT_CYCLES": [short_integers],
}


def calls(function, *operand_lists):
    return lambda: [function(*operands) for operands in operand_lists]


def over_rings(function, lengths, count=2):
    """Over primes of one word and of several, the integers, and an extension field."""
    makers = [lambda n, p=p: poly(n, p) for p in (P, 2**61 - 1, 2**255 - 19)]
    makers += [
        lambda n: ep.Poly([*integers(n // 4, 30), 1]),
        lambda n: ep.Poly([ep.GF(3**5).random(rng) for _ in range(n // 4)] + [1]),
    ]
    return calls(function, *([make(n) for _ in range(count)] for make in makers for n in lengths))


def other_products():
    precise = [ep.Poly(integers(n, 30), ep.ComplexField(200)) for n in (12, 24, 48)]
    spread = [2.0 ** rng.randrange(-300, 300) for _ in range(2000)]
    return lambda: (
        [f * f for f in precise],
        ep.convolve(spread, spread),
        [ep.dft(range(n)) for n in (31, 67, 131)],
    )


def series(f, g):
    return (
        f.evaluate(range(len(f))),
        f.taylor_shift(3),
        f(g.truncate(3)),
        (1 + (f << 1)).pow_series(99, len(f)),
    )


def over_moduli(function, moduli, *shapes):
    """A workload for each modulus. A shape has the length of each operand."""
    return [
        lambda p=p: calls(function, *([poly(n, p) for n in shape] for shape in shapes))
        for p in moduli
    ]


def squares(*lengths):
    return [(n, n) for n in lengths]


def gcds(modulus, *lengths):
    return over_moduli(ep.Poly.gcd, [modulus], *squares(*lengths))


def factorings(*shapes):
    """Each shape has the number of factors, their length and their bits."""
    return [
        lambda: calls(
            ep.Poly.factor,
            *([ep.product(ep.Poly(integers(n, bits)) for _ in range(k))] for k, n, bits in shapes),
        )
    ]


def values(f):
    return f.evaluate(range(len(f)))


def power(f, m):
    return pow(f, 3**40, m)


WORDS = (P, 2**61 - 1)
WIDE = 2**255 - 19
finite_factorings = over_moduli(ep.Poly.factor, (3, P), (300,), (500,), (700,))

WORKLOADS |= {
    "WORD_NEWTON_TERMS": over_moduli(divmod, WORDS, *((2 * n, n) for n in (90, 180, 360, 720))),
    "NEWTON_TERMS": over_moduli(divmod, [WIDE], *((2 * n, n) for n in (12, 24, 48, 96))),
    "WORD_LONG_DIVISION_DEGREE": over_moduli(power, WORDS, *squares(8, 16, 32, 64, 128)),
    "SHORTEST_QUOTIENT_BLOCK": over_moduli(divmod, (P, WIDE), (10_000, 50), (10_000, 200)),
    "INVERSE_RECURRENCE_WORD_TERMS": over_moduli(
        lambda f: f.inverse_series(len(f)), WORDS, (100,), (500,)
    ),
    "SHORT_MODULUS_DEGREE": over_moduli(power, [WIDE], *squares(3, 4, 7, 13)),
    "WHOLE_POWER_TERMS": over_moduli(power, WORDS, *squares(8, 16, 32, 64, 128, 256)),
    "EUCLID_BINARY_BUDGET": gcds(2, 20_000, 70_000),
    "EUCLID_NARROW_BUDGET": gcds(P, 1500, 5000, 12_000) + gcds(10**9 + 7, 1500, 5000, 12_000),
    "EUCLID_WORD_BUDGET": gcds(2**61 - 1, 400, 1500, 4000),
    "EUCLID_LIFTED_BUDGET": gcds(WIDE, 100, 400),
    "EUCLID_FINISH_FACTOR": gcds(P, 1000, 2000, 4000, 8000),
    "TREE_SCHOOLBOOK_WIDTH": over_moduli(values, (P, 10**9 + 7, 2**61 - 1), (4096,)),
    "TREE_TERMS": over_moduli(values, (P, WIDE), (12,), (24,), (48,), (96,)),
    "COMPOSITION_PRODUCTS": finite_factorings,
    "WITNESSES_PER_GCD": finite_factorings,
    "LINEAR_LIFTING_WORDS": factorings((3, 20, 200), (3, 20, 800), (2, 20, 2000)),
    "SUBSET_FACTORS": factorings((2, 6, 20), (3, 6, 20), (4, 6, 20), (6, 6, 20)),
}

# A constant with no workload of its own takes that of its section of the file.
SECTION_WORKLOADS = {
    "Products of words and integers": short_integers,
    "Other products, and transforms": other_products,
    "Division": lambda: over_rings(lambda f, g: divmod(f * f, g), (20, 60, 200, 600)),
    "Arithmetic modulo a polynomial": lambda: over_rings(
        lambda f, g: (pow(f, 9, g), f.truncate(9).compose_mod(f, g)), (4, 16, 60)
    ),
    "Gcds and resultants": lambda: over_rings(
        lambda f, g: (f.gcd(g), f.resultant(g)), (30, 150, 700)
    ),
    "Evaluation, interpolation, composition and series": lambda: over_rings(series, (12, 40, 150)),
    "Factoring": lambda: over_rings(lambda f, g: (f * g).factor(), (12, 40)),
    "Rings made from rings": lambda: calls(
        lambda f: (f * f).gcd(f + 1),
        *([ep.Poly([ep.GF(3**k).random(rng) for _ in range(60)])] for k in (4, 16, 40)),
    ),
}


def workloads():
    parts = re.split(r"^# --- (.*) ---$", inspect.getsource(crossovers), flags=re.MULTILINE)
    return {
        name: WORKLOADS.get(name, [SECTION_WORKLOADS[title]])
        for title, text in zip(parts[1::2], parts[2::2], strict=True)
        for name in re.findall(r"^([A-Z_]+) =", text, re.MULTILINE)
    }


def scaled(value, factor):
    if isinstance(value, tuple):
        return tuple(scaled(item, factor) for item in value)
    return max(1, int(value * factor)) if isinstance(value, int) else value * factor


def forget_plans():
    plan.forget_plans()
    primes.all_moduli.cache_clear()
    modular._shared_ring.cache_clear()


def times_by_factor(name, prepare):
    value = getattr(crossovers, name)
    best = dict.fromkeys(FACTORS, float("inf"))
    for factor in FACTORS * 3:
        setattr(crossovers, name, scaled(value, factor))
        forget_plans()
        rng.seed(0)
        [seconds] = best_times(prepare(), budget=0.05, clock=time.process_time)
        best[factor] = min(best[factor], seconds)
    setattr(crossovers, name, value)
    return [seconds / best[1] for seconds in best.values()]


if __name__ == "__main__":
    ep.set_threads(1)
    print(f"{'time relative to the present value':45}", *(f"x{factor:<5}" for factor in FACTORS))
    for name in sys.argv[1:] or workloads():
        for prepare in workloads()[name]:
            label = f"{name} = {getattr(crossovers, name)}"
            print(
                f"{label:45}", *(f"{t:<6.2f}" for t in times_by_factor(name, prepare)), flush=True
            )
