"""The choice of primes, from a proven bound on the result.

A coefficient of a product is a sum of at most `terms` products, where `terms` is the length of the
shorter operand. If the factors are at most A and B in magnitude, the sum is at most terms * A * B,
and primes whose capacity reaches that recover it exactly.
"""

import functools
from typing import NamedTuple

from exactpoly import crossovers
from exactpoly.errors import SizeError
from exactpoly.kernels import core
from exactpoly.kernels.primality import is_prime
from exactpoly.kernels.primes import Moduli, all_moduli

_ANY_LENGTH = 2**62
_FEWEST_USEFUL_ROOTS = 2**4


def word_modulus(modulus: int) -> core.WordModulus:
    """The core's arithmetic modulo a number below 2^64, with its primes for every length."""
    routes = []
    if modulus < core.WIDE_LIMIT and modulus % _FEWEST_USEFUL_ROOTS == 1 and is_prime(modulus):
        routes.append((_ANY_LENGTH, Moduli((modulus,))))
    for moduli in all_moduli():
        terms = min(moduli.unsigned_capacity // (modulus - 1) ** 2, _ANY_LENGTH)
        if terms > 0:
            routes.append((terms, moduli))
        if terms == _ANY_LENGTH and not moduli.is_narrow:
            break
    return core.WordModulus(
        modulus,
        _schoolbooks(modulus, routes[0][1].cycles / crossovers.NARROW_PRIME_CYCLES),
        [(terms, moduli.basis) for terms, moduli in routes],
    )


def _schoolbooks(modulus: int, transform_cost: float) -> list[tuple[int, int, core.Basis | None]]:
    """The ways to multiply term by term, fastest first (see word_modulus.hpp)."""
    narrow, wide = (
        next(moduli.basis for moduli in all_moduli() if moduli.is_narrow == is_narrow)
        for is_narrow in (True, False)
    )
    square = (modulus - 1) ** 2
    ways: list[tuple[int, core.Basis | None]] = [
        (min((2**32 - 1) // square, core.LONGEST_SHORT_FACTOR), narrow),
        (min((2**52 - 1) // square, core.LONGEST_SHORT_FACTOR), wide),
        (core.LONGEST_SHORT_FACTOR * (modulus < core.NARROW_LIMIT), narrow),
        (core.LONGEST_SHORT_FACTOR * (modulus < core.WIDE_LIMIT), wide),
        (_ANY_LENGTH, None),
    ]
    return [
        (terms, int(transform_cost * products), basis)
        for (terms, basis), products in zip(ways, crossovers.WORD_SCHOOLBOOK_TERMS, strict=True)
        if terms > 0
    ]


class Plan(NamedTuple):
    """How to multiply two integer polynomials."""

    moduli: Moduli
    digit_bits: int  # coefficients wider than this are cut
    cycles: float  # the rough cost of one coefficient of the product


@functools.lru_cache(maxsize=1024)
def cheapest_product(
    a_count: int, a_bits: int, b_count: int, b_bits: int
) -> tuple[float, Plan | None]:
    """The rough cycles of a polynomial product, and its plan: None for the schoolbook."""
    schoolbook = _schoolbook_cycles(a_count, a_bits, b_count, b_bits)
    if schoolbook <= crossovers.PRIME_SETUP_CYCLES:
        return schoolbook, None
    plan = integer_plan(a_bits, b_bits, min(a_count, b_count))
    setup = len(plan.moduli.primes) * crossovers.PRIME_SETUP_CYCLES
    transform = (a_count + b_count - 1) * plan.cycles + setup
    return (schoolbook, None) if schoolbook <= transform else (transform, plan)


def _schoolbook_cycles(a_count: int, a_bits: int, b_count: int, b_bits: int) -> float:
    """In lanes where the core takes that way (see short_rows.cpp), and else limb by limb."""
    if a_count < b_count:
        return _schoolbook_cycles(b_count, b_bits, a_count, a_bits)
    if a_bits + b_bits - 1 + b_count.bit_length() <= 64:
        return a_count * b_count * crossovers.WORD_PRODUCT_CYCLES
    a_limbs, b_limbs = -(-a_bits // 64), -(-b_bits // 64)
    terms = b_count * -(-a_bits // core.LANE_TERM_BITS)
    if (
        a_count >= core.FEWEST_LANE_ROWS
        and terms <= core.MOST_LANE_TERMS
        and a_limbs + b_limbs < core.WIDEST_LANE_ROW
        and core.instruction_set() != "scalar"
    ):
        # Setting the weights takes about as long as the fewest rows do.
        rows = a_count + b_count + core.FEWEST_LANE_ROWS
        return (
            rows
            * (terms * (b_limbs + 1) + 4 * (a_limbs + b_limbs))
            * crossovers.LANE_PRODUCT_CYCLES
        )
    each = a_limbs * b_limbs * crossovers.LIMB_PRODUCT_CYCLES
    return a_count * b_count * (each + crossovers.ROW_PRODUCT_CYCLES * (a_limbs * b_limbs > 1))


def integer_plan(a_bits: int, b_bits: int, terms: int) -> Plan:
    """The cheapest plan for coefficients of these two's complement widths."""
    # A plan also serves anything smaller, so sizes are rounded up to share one.
    return _cheapest_plan(_round_up(a_bits, 8), _round_up(b_bits, 8), _round_up(terms, 3))


def digit_bound(a_bits: int, b_bits: int, terms: int, digit_bits: int) -> int:
    """The largest magnitude of a digit of the product, with coefficients cut to `digit_bits`."""
    pairs = -(-min(a_bits, b_bits) // digit_bits)
    return terms * pairs << (min(a_bits - 1, digit_bits) + min(b_bits - 1, digit_bits))


def _round_up(size: int, significant_bits: int) -> int:
    shift = size.bit_length() - significant_bits
    return size if shift <= 0 else -(-size >> shift) << shift


def _widest_digit(a_bits: int, b_bits: int, terms: int, capacity: int) -> int:
    """The most bits that a digit may have, or 0 if even one is too many."""
    room = (capacity // terms).bit_length()
    bits = min(max(a_bits, b_bits), max(room // 2, room - min(a_bits, b_bits) + 2))
    while bits > 0 and digit_bound(a_bits, b_bits, terms, bits) > capacity:
        bits -= 1
    return bits


@functools.lru_cache(maxsize=4096)
def _cheapest_plan(a_bits: int, b_bits: int, terms: int) -> Plan:
    best = None
    for moduli in all_moduli():
        if best is not None and moduli.cycles >= best.cycles:
            break
        digit_bits = _widest_digit(a_bits, b_bits, terms, moduli.signed_capacity)
        if digit_bits == 0:
            continue
        stride = -(-a_bits // digit_bits) - (-b_bits // digit_bits) - 1
        cycles = stride * (moduli.cycles + (crossovers.CUT_DIGIT_CYCLES if stride > 1 else 0))
        if best is not None and cycles >= best.cycles:
            continue
        if 2 * terms * stride <= moduli.basis.longest_transform:
            best = Plan(moduli, digit_bits, cycles)
    if best is None:
        raise SizeError("the product is too long to transform")
    return best


def use_instruction_set(name: str) -> None:
    """Switch the kernels to another instruction set, which has its own longest transforms."""
    core.select_instruction_set(name)
    forget_plans()


def forget_plans() -> None:
    """Plan every product afresh."""
    _cheapest_plan.cache_clear()
    cheapest_product.cache_clear()
