"""Euclid's algorithm one division at a time, in quadratic time, for each kind of storage.

Each gives the matrix of the divisions whose quotients' degrees sum to at most `budget`. Without
`with_matrix` it gives only the last divisor.

Outside the core, a remainder is stacked on top of its two cofactors in one vector, so that one
product updates all three. The cofactors never outgrow their places of `budget` + 1 terms.
"""

import functools

import gmpy2

from exactpoly import crossovers
from exactpoly.algorithms.gcd.steps import Matrix, ResultantTally
from exactpoly.algorithms.scalars import (
    residue_rows,
    scalars_of,
    with_residue_rows,
)
from exactpoly.classical.division import series_quotient
from exactpoly.kernels import core, gmp
from exactpoly.kernels.packed import Packed, Words
from exactpoly.rings.residue_vector import LongResidues, WordResidues
from exactpoly.rings.vector import Vector
from exactpoly.rings.word_steps import WordSteps

Tally = ResultantTally | None
Pair = tuple[Vector, Vector]


def euclid(a: Vector, b: Vector, budget: int, with_matrix: bool, tally: Tally) -> Matrix:
    """For trimmed operands over a field, of which a is not the shorter."""
    if (words := a.word_form()) is not None:
        return _in_core(words, b, budget, with_matrix, tally)
    place = budget + 1 if with_matrix else 0
    if with_matrix:
        one = a.like([1])
        a = one.part(0, 2 * place).concatenate(a)
        b = one.part(-place, place).concatenate(b)
    a, b = stacked_steps(a, b, 2 * place, budget, tally)
    if not with_matrix:
        return (a,)
    return tuple(row.part(at, at + place).trimmed() for row in (a, b) for at in (0, place))


def _in_core(a: WordResidues, b: Vector, budget: int, with_matrix: bool, tally: Tally) -> Matrix:
    entries, leading, drops = WordSteps(a).euclid(a, b, budget, with_matrix)
    if tally is not None:
        tally.record_run(leading, drops)
    return entries


@functools.singledispatch
def stacked_steps(a: Vector, b: Vector, floor: int, budget: int, tally: Tally) -> Pair:
    """The last two rows, in which the remainders start at place `floor`."""
    unpack, zero, divider = scalars_of(a)
    while len(b) > floor and (drop := len(a) - len(b)) <= budget:
        budget -= drop
        top = unpack(a.shift(1 - len(b)))[::-1]
        divisor = unpack(b.shift(-max(floor, len(b) - 1 - drop)))[::-1]
        leading = b[-1]
        if tally is not None:
            tally.record(drop, leading)
        quotient = a.like(series_quotient(top, divisor, divider(leading), zero)[::-1])
        a, b = b, (a - quotient * b).trimmed()
    return a, b


@stacked_steps.register(LongResidues)
def _(first: LongResidues, second: Vector, floor: int, budget: int, tally: Tally) -> Pair:
    """On rows of limbs, a step is three calls of the core."""
    prime, modulus = gmpy2.mpz(first.ring.order), first.ring._limbs
    if len(modulus) > crossovers.QUADRATIC_LIMBS:
        return stacked_steps.dispatch(Vector)(first, second, floor, budget, tally)
    a, b = residue_rows(first), residue_rows(second)
    limbs = len(modulus) + (int(modulus[-1]) >> 63)
    while len(b) > floor and (drop := len(a) - len(b)) <= budget:
        budget -= drop
        divisor = core.unpack(b[max(floor, len(b) - 1 - drop) :])[::-1]
        if tally is not None:
            tally.record(drop, first.ring(divisor[0]))
        minus_quotient = _minus_quotient(core.unpack(a[len(b) - 1 :])[::-1], divisor, prime)
        product = core.schoolbook_rows(minus_quotient, b, 0, len(b), 2 * limbs + 1)
        total = core.add_rows(product, a[: len(b)], False, 2 * limbs + 1)
        rest = core.reduce_rows(total, modulus, limbs)
        a, b = b, rest[: core.significant_rows(rest)]
    return with_residue_rows(first, a), with_residue_rows(first, b)


def _minus_quotient(top: list[int], divisor: list[int], prime: int) -> Words:
    inverse = gmp.invert(divisor[0], prime)
    terms = series_quotient(top, divisor, lambda c: c * inverse % prime, 0)
    return Packed.from_list([-term % prime for term in reversed(terms)]).rows
