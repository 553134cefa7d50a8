"""Euclid's algorithm over a field, in O(M(n) log n) where coefficients do not grow.

Quotients whose degrees sum to at most k depend only on the top 2k + 1 terms of the operands. So the
first half of them come from operands half as long, and their matrix then brings the rest into reach
(von zur Gathen and Gerhard, "Modern Computer Algebra", chapter 11).

Throughout, a is longer than b, or as long where that is said.
"""

from exactpoly import crossovers
from exactpoly.algorithms.division import divide
from exactpoly.algorithms.gcd.steps import Matrix, ResultantTally, after_step, identity, times
from exactpoly.rings.steps import Divisions
from exactpoly.rings.vector import Vector

Tally = ResultantTally | None


def _first_budget(base: int, budget: int) -> int:
    """The largest doubling of the base budget that is less than `budget`, or else the base."""
    return base << ((budget - 1) // (2 * base)).bit_length()


def _tallied(divisions: Divisions, tally: Tally) -> Matrix:
    if tally is not None:
        tally.record_run(divisions.leading, divisions.drops)
    return divisions.entries


def _divide(a: Vector, b: Vector, tally: Tally) -> tuple[Vector, Vector]:
    if tally is not None:
        tally.record(len(a) - len(b), b[-1])
    return divide(a, b)


def reduction(a: Vector, b: Vector, budget: int, tally: Tally = None) -> Matrix:
    """The matrix of all the first divisions whose quotients' degrees sum to at most `budget`."""
    if not len(b) or len(a) - len(b) > budget:
        return identity(a)
    unused = max(len(a) - 1 - 2 * budget, 0)
    a, b = a.shift(-unused), b.shift(-unused)
    steps = a.steps()
    if budget <= steps.euclid_budget:
        return _tallied(steps.euclid(a, b, budget, True), tally)

    half = _first_budget(steps.euclid_budget, budget)
    first = reduction(a, b, half, tally)
    spent = len(first[3]) - 1
    left, size = budget - spent, len(a) - spent
    if spent:
        a, b = times(first, (a, b), size, max(size - 1 - 2 * left, 0))
    if spent < half and len(b) and len(a) - len(b) <= left:
        # The next quotient straddles the two halves.
        quotient, rest = _divide(a, b, tally)
        a, b, first, left = b, rest, after_step(first, quotient), left - len(quotient) + 1
    if not len(b) or len(a) - len(b) > left:
        return first
    second = reduction(a, b, left, tally)
    return times(second, first, len(first[3]) + len(second[3]) - 1)


def last_remainder(a: Vector, b: Vector, tally: Tally = None) -> Vector:
    """A gcd, not monic, for an a that is at least as long as b."""
    steps = a.steps()
    while len(b):
        if len(a) <= crossovers.EUCLID_FINISH_FACTOR * steps.euclid_budget:
            return _tallied(steps.euclid(a, b, len(a), False), tally)[0]
        budget = _first_budget(steps.euclid_budget, len(a) // 2 + 1)
        if 0 < len(a) - len(b) < budget:
            matrix = reduction(a, b, budget, tally)
            a, b = times(matrix, (a, b), len(a) - len(matrix[3]) + 1)
            if len(a) - len(b) == 1 or not len(b):
                continue
        a, b = b, _divide(a, b, tally)[1]
    return a


def cofactors(a: Vector, b: Vector) -> tuple[Vector, Vector, Vector]:
    """A gcd d, not monic, and the least s and t with d = s a + t b. They may be of one length."""
    if not len(b):
        return a, a.like([1]), b
    if len(a) == len(b) or 2 * len(b) < len(a):
        quotient, rest = divide(a, b)
        d, s, t = cofactors(b, rest)
        return d, t, (s - t * quotient).trimmed()
    matrix = reduction(a, b, len(a) - 1)
    size = len(a) - len(matrix[3]) + 1
    s, t = matrix[:2]
    return (s.product_part(a, 0, size) + t.product_part(b, 0, size)).trimmed(), s, t
