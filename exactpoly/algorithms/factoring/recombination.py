"""Putting modular factors together into the factors over the integers.

Throughout, f is primitive and squarefree, with a positive leading coefficient and f(0) != 0. It is
squarefree modulo the prime too, which divides neither of its end coefficients.
"""

import itertools
from collections.abc import Iterator, Sequence

from exactpoly import crossovers
from exactpoly.algorithms.big_numbers import divides, residue, signed_residue, times
from exactpoly.algorithms.division import exact_quotient
from exactpoly.algorithms.factoring.frobenius import degree
from exactpoly.algorithms.factoring.hensel import HenselTree, Lifted
from exactpoly.algorithms.factoring.knapsack import Knapsack
from exactpoly.algorithms.factoring.logarithmic import Columns
from exactpoly.algorithms.gcd import primitive_part
from exactpoly.algorithms.multimodular import least_integers
from exactpoly.algorithms.trees import product
from exactpoly.errors import DivisionError
from exactpoly.progress import SILENT, Progress
from exactpoly.rings.modular import Zmod
from exactpoly.rings.vector import Vector


def recombine(
    f: Vector, local: list[Vector], degrees: int, progress: Progress = SILENT
) -> list[Vector]:
    """The irreducible factors of f, from its monic factors modulo a prime.

    Bit d of `degrees` is set if a proper factor may have degree d.
    """
    columns = Columns(f.elements())
    bits, enough = _first_precision(columns.bound_bits, len(local)), _mignotte_bits(f)
    tree, knapsack = HenselTree(f, local), Knapsack(len(local))
    patience = crossovers.IDLE_COLUMNS
    while len(local) > crossovers.SUBSET_FACTORS or enough > 2 * bits:
        lifted = tree.lift(bits, progress)
        progress.stage("reducing the lattice", knapsack.rank)
        for classes in _partitions(lifted, columns, knapsack, degrees, patience, progress):
            if factors := _from_classes(f, lifted, classes):
                return factors
        bits, patience = 2 * bits, 2 * patience
        classes = knapsack.classes()
        if len(classes) <= knapsack.rank:
            *smaller, _ = sorted(_degree_of(lifted, members) for members in classes)
            bits = max(bits, min(enough, _likely_bits(f, max(smaller, default=0))))
            if len(classes) < len(local):
                # Fewer factors are cheaper to lift.
                local = [product([local[i] for i in members]) for members in classes]
                tree, knapsack = HenselTree(f, local), Knapsack(len(local))
    return _by_subsets(f, tree.lift(enough, progress))


def _likely_bits(f: Vector, factor_degree: int) -> int:
    """A guess at the precision that shows a factor, if it has its share of f's size."""
    widest: int = max(c.bit_length() for c in f)
    lead: int = f[-1].bit_length()
    return lead + (widest - lead) * factor_degree // degree(f) + 16


def _mignotte_bits(f: Vector) -> int:
    """A precision that shows lc(f) g / lc(g), with its signs, for a g | f of half the degree.

    Its coefficients are at most 2^deg(g) times the Euclidean norm of f (Landau, Mignotte).
    """
    norm_bits: int = max(c.bit_length() for c in f) + (len(f).bit_length() + 1) // 2
    return degree(f) // 2 + norm_bits + 1


def _first_precision(bounds: list[int], count: int) -> int:
    """A guess at which the first few columns hold enough bits to tell the factors apart."""
    needed = count * (count // 24 + 6)
    totals = itertools.accumulate(
        bits + crossovers.LEAST_COLUMN_BITS // 2 for bits in bounds[: count // 4 + 2]
    )
    least = min(((needed + total) // used for used, total in enumerate(totals, 1)), default=0)
    return max(least, min(bounds, default=0) + 2 * crossovers.LEAST_COLUMN_BITS)


def _partitions(
    lifted: Lifted,
    columns: Columns,
    knapsack: Knapsack,
    degrees: int,
    patience: int,
    progress: Progress,
) -> Iterator[list[list[int]]]:
    """Groupings of the factors that are worth a try, until more precision is called for."""
    offered, idle = 0, 0
    for column in columns.modulo([g.tolist() for g in lifted.factors], lifted.modulus):
        if column.bound_bits + crossovers.LEAST_COLUMN_BITS > lifted.modulus.bit_length():
            return
        idle = 0 if knapsack.feed(column, lifted.modulus, progress) else idle + 1
        progress.advance(0)
        classes = knapsack.classes()
        if len(classes) > knapsack.rank:
            continue
        if len(classes) > 1 and not all(degrees >> _degree_of(lifted, c) & 1 for c in classes):
            continue
        if len(classes) != offered:
            offered = len(classes)
            yield classes
        if idle >= patience:
            return


def _from_classes(f: Vector, lifted: Lifted, classes: list[list[int]]) -> list[Vector] | None:
    """The divisor of f that each class gives, if all give one.

    They are then irreducible, since no true factor takes only a part of a class. The largest is
    found by division, which needs no precision.
    """
    factors = []
    for members in sorted(classes, key=lambda members: _degree_of(lifted, members))[:-1]:
        if (factor := plausible_factor(f, lifted, members)) is None:
            return None
        factors.append(factor)
    rest = quotient_if_exact(f, product(factors)) if factors else f
    return None if rest is None else [*factors, rest]


def _by_subsets(f: Vector, lifted: Lifted) -> list[Vector]:
    """Zassenhaus's search, smallest subsets first, at a precision that misses no factor."""
    factors, left = [], set(range(len(lifted.factors)))
    for size in range(1, len(left)):
        for members in itertools.combinations(sorted(left), size):
            if not left.issuperset(members) or 2 * _degree_of(lifted, members) > degree(f):
                continue
            factor = plausible_factor(f, lifted, members)
            if factor is not None and (rest := quotient_if_exact(f, factor)) is not None:
                factors.append(factor)
                f, left = rest, left.difference(members)
    return [*factors, f]


def _degree_of(lifted: Lifted, members: Sequence[int]) -> int:
    return sum(degree(lifted.factors[i]) for i in members)


def plausible_factor(f: Vector, lifted: Lifted, members: Sequence[int]) -> Vector | None:
    """The only divisor of f that these lifted factors can show, unless its ends rule it out."""
    factors, modulus = [lifted.factors[i] for i in members], lifted.modulus
    constant = lead = f[-1]
    for g in factors:
        constant = residue(times(constant, g[0]), modulus)
    if 2 * lead > modulus or not divides(signed_residue(constant, modulus), times(lead, f[0])):
        return None
    ring = Zmod(modulus)
    whole = product([Vector.of(ring, g) for g in factors])
    return primitive_part(least_integers(whole.scale(ring(lead))))


def quotient_if_exact(f: Vector, g: Vector) -> Vector | None:
    """The quotient over the integers, or None."""
    if not divides(g.evaluate(2), f.evaluate(2)):
        return None
    try:
        return exact_quotient(f, g)
    except DivisionError:
        return None
