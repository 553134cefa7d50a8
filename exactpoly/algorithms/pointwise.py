"""Running products and inverses of a whole vector, in O(log n) vector operations."""

import contextlib
import itertools
import math
import operator

import numpy as np

from exactpoly import crossovers
from exactpoly.rings.vector import Element, Vector


def _evens_and_odds(values: Vector) -> tuple[Vector, Vector]:
    """The two halves of each pair, with a one to complete the last."""
    padded = values.concatenate(values.like([1])) if len(values) % 2 else values
    evens = np.arange(0, len(padded), 2)
    return padded.take(evens), padded.take(evens + 1)


def _interleave(evens: Vector, odds: Vector, length: int) -> Vector:
    places = np.arange(length)
    return evens.concatenate(odds).take((places >> 1) + (places & 1) * len(evens))


def inverses(values: Vector) -> Vector:
    """The inverse of each element. A finite ring takes 3n products and one inversion."""
    if values.ring.order is not None:
        # If some element has no inverse, the slow way names it.
        with contextlib.suppress(ArithmeticError):
            return _montgomery_inverses(values)
    return values.like([values.ring.inverse(value) for value in values])


def _montgomery_inverses(values: Vector) -> Vector:
    if len(values) <= crossovers.POINTWISE_ELEMENT_TERMS:
        elements = values.elements()
        *before, whole = itertools.accumulate(elements, operator.mul, initial=values.ring.one)
        after = itertools.accumulate(
            elements[::-1], operator.mul, initial=values.ring.inverse(whole)
        )
        return values.like(list(map(operator.mul, before[::-1], after))[::-1])
    evens, odds = _evens_and_odds(values)
    of_pairs = _montgomery_inverses(evens.pointwise(odds))
    return _interleave(of_pairs.pointwise(odds), of_pairs.pointwise(evens), len(values))


def whole_product(values: Vector) -> Element:
    """The product of all the elements."""
    while len(values) > crossovers.POINTWISE_ELEMENT_TERMS:
        evens, odds = _evens_and_odds(values)
        values = evens.pointwise(odds)
    return math.prod(values, start=values.ring.one)


def running_products(values: Vector) -> Vector:
    """1, v0, v0 v1, and so on, as long as `values`, for 2n products."""
    if len(values) <= 1:
        return values.like([1] * len(values))
    evens, odds = _evens_and_odds(values)
    before_pairs = running_products(evens.pointwise(odds))
    return _interleave(before_pairs, before_pairs.pointwise(evens), len(values))


def powers(like: Vector, base: Element, count: int) -> Vector:
    """The first `count` powers of one element, from 1."""
    known = like.like([1, base])
    while len(known) < count:
        more = known.part(1, min(len(known), count - len(known) + 1))
        known = known.concatenate(more.scale(known[-1]))
    return known.truncate(count)
