"""Whether a polynomial over a finite field is irreducible, or primitive."""

from collections.abc import Iterable

import gmpy2

from exactpoly.algorithms.factoring.divisors import group_order_primes, prime_divisors
from exactpoly.algorithms.factoring.frobenius import Frobenius, degree, field_size
from exactpoly.algorithms.gcd import gcd, monic
from exactpoly.algorithms.modulus import PreparedModulus
from exactpoly.kernels import gmp
from exactpoly.kernels.big_integers import integer_power
from exactpoly.progress import SILENT, Progress
from exactpoly.rings.vector import Vector


def is_irreducible(f: Vector, progress: Progress = SILENT) -> bool:
    """Whether f has positive degree and no proper factor: O(log^2 n) compositions at most.

    Most polynomials have a small factor, which a short search finds. The rest get Rabin's test:
    x^(q^n) = x modulo f, and f shares no factor with x^(q^(n/r)) - x for any prime r | n.
    """
    n = degree(f)
    if n <= 1:
        return n == 1
    if f[0] == f.ring.zero:
        return False
    f = monic(f)
    frobenius = Frobenius(f)
    steps_per_composition = max(1, int(frobenius.composition_cost / frobenius.power_cost))
    searched = min(n // 2, n.bit_length() * steps_per_composition)
    proper = [n // r for r in prime_divisors(n) if n // r > searched]
    progress.stage("testing irreducibility", searched + 1 + len(proper))
    if _has_small_factor(f, frobenius, searched, progress):
        return False
    if searched == n // 2:
        return True
    if frobenius.image_after(n) != frobenius.x:
        return False
    for k in proper:
        progress.advance()
        if degree(gcd(f, (frobenius.image_after(k) - frobenius.x).trimmed())) > 0:
            return False
    return True


def _has_small_factor(f: Vector, frobenius: Frobenius, most: int, progress: Progress) -> bool:
    """Whether f has a factor of degree up to `most`. It takes a gcd as that degree doubles."""
    image = frobenius.image
    product = (image - frobenius.x).trimmed()
    if degree(gcd(f, product)) > 0:
        return True
    step = frobenius.iterate(1, image, most)
    for d in range(2, most + 1):
        progress.advance()
        image = step(image)
        product = frobenius.modulus.multiply(product, (image - frobenius.x).trimmed())
        if (d == most or d.bit_count() == 1) and degree(gcd(f, product)) > 0:
            return True
    return False


def unit_group_primes(f: Vector, n: int) -> Iterable[int]:
    """The primes that divide q^n - 1, for the field of q elements that f is over."""
    p, q = field_size(f)
    return group_order_primes(p, gmpy2.remove(q, p)[1] * n)


def x_generates(f: Vector, primes: Iterable[int], progress: Progress = SILENT) -> bool:
    """Whether x has order q^n - 1 modulo an irreducible f, given the primes that divide that."""
    if f[0] == f.ring.zero:
        return False
    order = integer_power(field_size(f)[1], degree(f)) - 1
    modulus = PreparedModulus(monic(f))
    x, one = modulus.reduce(f.like([0, 1])), f.like([1])
    progress.stage("testing the order of x")
    for prime in primes:
        if modulus.power(x, int(gmp.divexact(order, prime))) == one:
            return False
        progress.advance()
    return True


def is_primitive(f: Vector, progress: Progress = SILENT) -> bool:
    """Whether f is irreducible and x generates the units modulo f. This factors q^n - 1."""
    return is_irreducible(f, progress) and x_generates(f, unit_group_primes(f, degree(f)), progress)
