"""Division over ZZ and QQ.

A quotient's coefficients either stay about as small as those of f over those of g, as when the
division is exact, or grow with every term. A few terms of long division tell which. Small ones are
found modulo primes and then checked; growing ones are found by halves.
"""

import itertools
from collections.abc import Callable
from typing import Any

import gmpy2

from exactpoly import crossovers
from exactpoly.algorithms.big_numbers import QUICK_BITS, times, to_mpz
from exactpoly.algorithms.division.finite import divider_for
from exactpoly.algorithms.division.recursive import (
    divide_by_halves,
    quotient_by_halves,
    remainder_from,
)
from exactpoly.algorithms.multimodular import Reconstruction, enough_primes, wide_primes
from exactpoly.algorithms.scalars import as_mpz, bits_of, integers_of, scalars_of
from exactpoly.classical.division import series_quotient
from exactpoly.errors import DivisionError
from exactpoly.kernels import gmp
from exactpoly.kernels.big_integers import integer_power
from exactpoly.kernels.gmp import require_gmp_room
from exactpoly.rings.modular import Zmod
from exactpoly.rings.numbers import fraction
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory

_PROBE_TERMS = 12
_SPARE_BITS = 8
_GROWTH_WINDOW = 256

NOT_EXACT = "the division leaves a remainder"


def integer_content(f: Vector) -> int:
    """The gcd of integer coefficients, which is never negative."""
    common = gmp.gcd(f[-1], f[len(f) // 2], f[0]) if len(f) else 0
    return int(gmp.gcd(common, *as_mpz(f)) if len(f) and common != 1 else common)


def split_content(f: Vector) -> tuple[int, Vector]:
    """The content of an integer polynomial, and the polynomial over it."""
    content = integer_content(f)
    return content, f if content <= 1 else exactly_over(f, content)


def exactly_over(f: Vector, divisor: int) -> Vector:
    """Integers over one that divides them all."""
    is_quick = bits_of(f) < QUICK_BITS
    divide = gmpy2.divexact if is_quick else gmp.divexact
    return f.like(list(map(divide, as_mpz(f), itertools.repeat(to_mpz(divisor)))))


def _exact_steps(f: Vector, g: Vector) -> Callable[[Any], Any]:
    """Division by g's leading coefficient, for each term of the quotient in turn.

    Once a run of terms is so large that the rest could not fit at that size, it stops.
    """
    leading, left = to_mpz(g[-1]), len(f) - len(g) + 1
    sizes: list[int] = []

    def step(coefficient: Any) -> Any:
        nonlocal left
        term, rest = gmp.divide(coefficient, leading)
        if rest:
            raise DivisionError(NOT_EXACT)
        sizes.append(term.bit_length())
        if len(sizes) == _GROWTH_WINDOW:
            left -= _GROWTH_WINDOW
            require_memory(left * sorted(sizes)[_GROWTH_WINDOW // 2])
            sizes.clear()
        return term

    return step


def _first_terms(f: Vector, g: Vector) -> list[Any]:
    """The top terms of the quotient over the rationals, or none if they could be huge."""
    if bits_of(f) + _PROBE_TERMS * bits_of(g) > 8 * QUICK_BITS:
        return []
    require_gmp_room(8 * _PROBE_TERMS * (bits_of(f) + _PROBE_TERMS * bits_of(g)))
    top = as_mpz(f.shift(-max(len(f) - _PROBE_TERMS, len(g) - 1)))[::-1]
    divisor = as_mpz(g.shift(min(0, _PROBE_TERMS - len(g))))[::-1]
    return series_quotient(top, divisor, gmpy2.mpq(1, divisor[0]).__mul__, 0)


def _guessed_bits(f: Vector, g: Vector) -> int | None:
    """The size of the quotient's coefficients, if they look like small integers of even size."""
    bits = max(bits_of(f) - bits_of(g), 0) + 2 * _SPARE_BITS
    first = _first_terms(f, g)
    if not first or any(c.denominator != 1 or c.numerator.bit_length() > bits for c in first):
        return None
    return None if (len(f) - len(g)) * bits > 64 * _dense_words(f) else bits


def _small_division(f: Vector, g: Vector) -> tuple[Vector, Vector] | None:
    """The quotient and remainder, if the quotient is long and has small integer coefficients."""
    terms = len(f) - len(g) + 1
    if terms < crossovers.MODULAR_QUOTIENT_TERMS or (bits := _guessed_bits(f, g)) is None:
        return None
    if bits > crossovers.SEPARATE_PRIME_BITS and (
        len(g) <= crossovers.LONG_DIVISION_TERMS or bits > 8 * bits_of(g)
    ):
        return None  # the divisor's reciprocal would be far larger than the divisor
    primes = (prime for prime in wide_primes() if g[-1] % prime)
    if bits <= crossovers.SEPARATE_PRIME_BITS:
        moduli = enough_primes(primes, bits)
    else:
        prime = next(primes)
        moduli = [int(integer_power(prime, bits // (prime.bit_length() - 1) + 1))]
    first, *others = (
        divider_for(Vector.of(ring, g), terms).quotient(Vector.of(ring, f))
        for ring in map(Zmod, moduli)
    )
    found = Reconstruction(first)
    for residues in others:
        found.include(residues)
    quotient = found.integers
    if bits_of(quotient) >= found.modulus.bit_length() - _SPARE_BITS // 2:
        return None
    rest = (f - quotient * g).trimmed()
    return (quotient, rest) if len(rest) < len(g) else None


def small_remainder(f: Vector, g: Vector) -> Vector | None:
    """The remainder over ZZ or QQ, if the quotient is long and small."""
    numerators, denominator = integers_of(f)
    division = _small_division(numerators, split_content(integers_of(g)[0])[1])
    if division is None:
        return None
    rest = Vector.of(f.ring, division[1])
    return rest if denominator == 1 else rest.scale(fraction(1, denominator))


def _dense_words(f: Vector) -> int:
    """A few times the words that f really takes, however uneven its coefficients."""
    packed = f.packed_form()
    return 8 * (len(f) if packed is None else packed.needed_limbs)


def divide_integers(f: Vector, g: Vector) -> tuple[Vector, Vector]:
    """The quotient and remainder, or `DivisionError` if the quotient is not over ZZ."""
    return _small_division(f, g) or divide_by_halves(f, g, _exact_steps(f, g))


def integer_quotient(f: Vector, g: Vector) -> Vector:
    """The quotient of `divide_integers`."""
    if (small := _small_division(f, g)) is not None:
        return small[0]
    return quotient_by_halves(f, g, _exact_steps(f, g))


def exact_integer_quotient(f: Vector, g: Vector) -> Vector:
    """The q with q g = f, else `DivisionError`."""
    division = _small_division(f, g)
    if division is None:
        terms = len(f) - len(g) + 1
        if terms >= crossovers.MODULAR_QUOTIENT_TERMS:
            # A remainder almost always shows modulo one prime, before a huge quotient is formed.
            ring = Zmod(next(prime for prime in wide_primes() if g[-1] % prime))
            if len(divider_for(Vector.of(ring, g), terms).remainder(Vector.of(ring, f)).trimmed()):
                raise DivisionError(NOT_EXACT)
        division = divide_by_halves(f, g, _exact_steps(f, g))
    if len(division[1]):
        raise DivisionError(NOT_EXACT)
    return division[0]


def pseudo_scale(f: Vector, g: Vector) -> int:
    """lc(g)^(deg f - deg g + 1), once it is known that f times it fits."""
    terms = len(f) - len(g) + 1
    bits = terms * (abs(g[-1]) - 1).bit_length()
    require_gmp_room(bits)
    require_memory(len(f) * bits // 2)
    return int(integer_power(g[-1], terms))


def divide_rationals(f: Vector, g: Vector, with_remainder: bool) -> tuple[Vector, Vector]:
    """The quotient, and the remainder or nothing. The work is over ZZ where that is no dearer."""
    numerators, denominator = integers_of(f)
    content, divisor = split_content(integers_of(g)[0])
    nothing = numerators.part(0, 0)
    division = _small_division(numerators, divisor)
    if division is None:
        if not _needs_full_scale(numerators, divisor):
            quotient = quotient_by_halves(f, g, scalars_of(g).divider(g[-1]))
            return quotient, remainder_from(f, g, quotient) if with_remainder else f.part(0, 0)
        scale = pseudo_scale(numerators, divisor)
        scaled, denominator = numerators.scale(scale), int(times(denominator, scale))
        steps = _exact_steps(scaled, divisor)
        if with_remainder:
            division = divide_by_halves(scaled, divisor, steps)
        else:
            division = quotient_by_halves(scaled, divisor, steps), nothing
    quotient, rest = (Vector.of(f.ring, part) for part in division)
    g_denominator = integers_of(g)[1]
    return (
        quotient.scale(fraction(g_denominator, int(times(content, denominator)))),
        rest.scale(fraction(1, denominator)),
    )


def _needs_full_scale(f: Vector, g: Vector) -> bool:
    """Whether the quotient's denominators are like the powers of g's leading coefficient."""
    if len(f) - len(g) < _PROBE_TERMS:
        return True
    denominator = gmp.lcm(*(term.denominator for term in _first_terms(f, g)))
    return bool(2 * denominator.bit_length() >= _PROBE_TERMS * (g[-1].bit_length() - 1))


def exact_rational_quotient(f: Vector, g: Vector) -> Vector:
    """By Gauss's lemma, a primitive polynomial that divides over QQ divides over ZZ."""
    (numerators, denominator), (g_numerators, g_denominator) = integers_of(f), integers_of(g)
    content, divisor = split_content(g_numerators)
    quotient = Vector.of(f.ring, exact_integer_quotient(numerators, divisor))
    return quotient.scale(fraction(g_denominator, int(times(content, denominator))))
