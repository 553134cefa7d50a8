"""Factors and rational roots of a squarefree polynomial over the integers.

Throughout, f is primitive and squarefree, with a positive leading coefficient.
"""

import itertools
from collections.abc import Iterator

import gmpy2
import numpy as np

from exactpoly import crossovers
from exactpoly.algorithms.big_numbers import exact_root, plus, residue, times
from exactpoly.algorithms.calculus import derivative
from exactpoly.algorithms.division import exact_quotient
from exactpoly.algorithms.factoring import finite_fields
from exactpoly.algorithms.factoring.cyclotomic import binomial_factors, inflate
from exactpoly.algorithms.factoring.distinct_degree import distinct_degree
from exactpoly.algorithms.factoring.divisors import prime_divisors
from exactpoly.algorithms.factoring.equal_degree import equal_degree
from exactpoly.algorithms.factoring.frobenius import degree, field_size
from exactpoly.algorithms.factoring.hensel import HenselTree
from exactpoly.algorithms.factoring.recombination import (
    plausible_factor,
    quotient_if_exact,
    recombine,
)
from exactpoly.algorithms.gcd import gcd, monic, primitive_part
from exactpoly.algorithms.modulus import PreparedModulus
from exactpoly.algorithms.trees import product
from exactpoly.kernels import gmp
from exactpoly.progress import SILENT, Progress
from exactpoly.rings.modular import Zmod
from exactpoly.rings.vector import Vector


def irreducible_factors(f: Vector, progress: Progress = SILENT) -> list[Vector]:
    """The factors, which are primitive with positive leading coefficients, in no fixed order."""
    if degree(f) == 1:
        return [f]
    if f[0] == 0:
        return [f.like([0, 1]), *irreducible_factors(f.shift(-1), progress)]
    exponents = f.support()
    if len(exponents) == 2 and f[-1] == abs(f[0]) == 1:
        return binomial_factors(f)
    # If f = g(x^k), the factors of g are found at a lower degree, and break up the rest of the job.
    stride = int(np.gcd.reduce(exponents))
    factors = _by_lifting(f.take(np.arange(0, len(f), stride)), progress)
    for prime in prime_divisors(stride):
        for _ in range(gmpy2.remove(stride, prime)[1]):
            factors = [h for g in factors for h in _inflated_factors(g, prime, progress)]
    return factors


def _inflated_factors(g: Vector, power: int, progress: Progress) -> list[Vector]:
    """The factors of g(x^power), for an irreducible g, where `power` is prime."""
    f = inflate(g, power)
    return _by_lifting(f, progress, degree(g)) if _root_may_be_power(g, power, progress) else [f]


def _root_may_be_power(g: Vector, power: int, progress: Progress) -> bool:
    """False only if a root of g is no such power in the field that it generates.

    Then g(x^power) is irreducible, by Capelli's theorem. If the root is a power, then so is its
    norm, and so is x modulo each factor of g modulo a good prime.
    """
    if power == 2 and (g[0] < 0) != (degree(g) % 2 == 1):
        return False
    common = gmp.gcd(g[0], g[-1])
    if not all(exact_root(gmp.divexact(abs(end), common), power) for end in (g[0], g[-1])):
        return False
    if degree(g) == 1 or degree(g) * power <= crossovers.POWER_TEST_DEGREE:
        return True
    for image in itertools.islice(_good_images(g, 2, power), crossovers.POWER_TEST_PRIMES):
        p, x, one = field_size(image)[0], image.like([0, 1]), image.like([1])
        for part, d in distinct_degree(image, progress):
            if PreparedModulus(part).power(x, (p**d - 1) // power) != one:
                return False
    return True


def _good_images(f: Vector, start: int, stride: int = 1) -> Iterator[Vector]:
    """The monic images of f that are squarefree and keep both its end terms.

    The primes are above `start`, and 1 modulo `stride`.
    """
    prime, ends, failures = start, times(f[0], f[-1]), 0
    slope = derivative(f)
    while True:
        prime = int(gmpy2.next_prime(prime))
        if (prime - 1) % stride:
            continue
        if residue(ends, prime):
            image = Vector.of(Zmod(prime), f)
            if degree(gcd(image, image.like(slope).trimmed())) == 0:
                yield monic(image)
                continue
        # Where many primes have failed, most of their neighbours will too.
        failures += 1
        prime += min(failures, 32) * prime // 64


def _by_lifting(f: Vector, progress: Progress, unit: int = 1) -> list[Vector]:
    """Factor modulo the best of several primes, then lift and recombine.

    The degree of every factor is known to be a multiple of `unit`.
    """
    if degree(f) <= 2:
        return _split_quadratic(f) if degree(f) == 2 else [f]
    best: list[tuple[Vector, int]] = []
    fewest = len(f)
    # Bit d is set while a proper factor may have degree d.
    possible = int(("0" * (unit - 1) + "1") * (degree(f) // unit), 2) - 1
    for tried, image in enumerate(_good_images(f, 2), 1):
        products = list(distinct_degree(image, progress))
        degrees = [d for g, d in products for _ in range(degree(g) // d)]
        sums = 1
        for d in degrees:
            sums |= sums << d
        possible &= sums
        if not possible:
            return [f]
        if len(degrees) < fewest:
            best, fewest = products, len(degrees)
        if tried >= _primes_worth_trying(degree(f), fewest):
            break
    local = [factor for g, d in best for factor in equal_degree(g, d, progress)]
    return recombine(f, local, possible, progress)


def _split_quadratic(f: Vector) -> list[Vector]:
    c, b, a = f
    if (root := exact_root(plus(times(b, b), times(-4 * a, c)), 2)) is None:
        return [f]
    return [primitive_part(f.like([b + each, 2 * a])) for each in (int(root), -int(root))]


def _primes_worth_trying(n: int, factors: int) -> float:
    """As many as take a third of the time that lifting and recombining would."""
    # Both costs are rough counts of microseconds.
    each = 150 + 10 * n + n * n / 50
    return min(
        crossovers.MOST_TRIAL_PRIMES, (600 + 20 * n + (500 + 6 * factors) * factors) / (3 * each)
    )


def linear_factors(f: Vector, progress: Progress = SILENT) -> list[Vector]:
    """The factors of degree 1. Only the roots modulo a prime are lifted."""
    if degree(f) == 1:
        return [f]
    if f[0] == 0:
        return [f.like([0, 1]), *linear_factors(f.shift(-1), progress)]
    # Below degree(f)^2, two of that many roots would probably meet.
    image = next(_good_images(f, degree(f) ** 2))
    local = finite_fields.linear_factors(image, progress)
    if not local:
        return []
    rest = exact_quotient(image, product(local))
    tree = HenselTree(f, local + [rest] * (degree(rest) > 0))
    lifted = tree.lift(_root_bits(f), progress)
    found = [g for i in range(len(local)) if (g := plausible_factor(f, lifted, [i])) is not None]
    if not found or quotient_if_exact(f, product(found)) is not None:
        return found
    return [g for g in found if quotient_if_exact(f, g) is not None]


def _root_bits(f: Vector) -> int:
    """A precision that shows lc(f) and lc(f) a, with their signs, for any rational root a.

    The numerator of a divides f(0). Also |a| <= 2 max |f_(n-i) / f_n|^(1/i) (Fujiwara).
    """
    lead, *rest = (int(c).bit_length() for c in f.reversed())
    size = 1 + max(-((lead - 1 - bits) // i) for i, bits in enumerate(rest, 1))
    return lead + max(0, min(size, rest[-1])) + 1
