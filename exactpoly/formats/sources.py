"""Everything that a polynomial can be made from."""

import operator
from collections.abc import Mapping
from typing import Any

import numpy as np

from exactpoly.errors import RingError
from exactpoly.formats.arrays import Numbers, read_numbers
from exactpoly.formats.expressions import parse_expression
from exactpoly.formats.foreign import read_foreign
from exactpoly.formats.sums import scattered
from exactpoly.rings.coercion import common_ring, ring_of, smallest_ring
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector


def is_descending(order: str) -> bool:
    """Check an `order` argument."""
    if order not in ("ascending", "descending"):
        raise ValueError(f"order must be 'ascending' or 'descending', not {order!r}")
    return order == "descending"


def read_coefficients(
    source: Any, ring: Ring | None, var: str | None, order: str
) -> tuple[Vector, str]:
    """The coefficients and the variable. With no ring, the smallest that holds the source."""
    descending = is_descending(order)
    if isinstance(source, str):
        vector, var = parse_expression(source, ring, var)
        return vector, var or "x"
    if type(source) is not list and (foreign := read_foreign(source, ring)) is not None:
        vector = foreign.vector if ring is None else Vector.of(ring, foreign.vector)
        if var is None and not (foreign.var or "x").isidentifier():
            raise ValueError(f"the variable {foreign.var!r} is not a name; give one as var")
        is_reversed = descending and foreign.is_sequence
        return vector.reversed() if is_reversed else vector, var or foreign.var or "x"
    if isinstance(source, Mapping):
        return _from_terms(source, ring), var or "x"
    if ring_of(source) is not None or (ring is not None and ring._holds(source)):
        source = [source]
    vector = read_sequence(source, ring, "coefficients")
    return vector.reversed() if descending else vector, var or "x"


def read_sequence(source: Any, ring: Ring | None, what: str) -> Vector:
    """A flat sequence, zeros included. With no ring, over the smallest that holds it."""
    flat = _one_dimension(read_numbers(source, ring), what)
    return Vector.of(smallest_ring(flat) if ring is None else ring, flat)


def read_points(source: Any, ring: Ring) -> Vector:
    """A flat sequence of points, over the ring that holds both them and `ring`."""
    flat = _one_dimension(read_numbers(source, ring), "the points")
    return Vector.of(ring_with_points(ring, flat), flat)


def ring_with_points(ring: Ring, points: Any) -> Ring:
    """Where a polynomial's ring and a list or a flat array of points meet."""
    if isinstance(points, np.ndarray) and points.dtype.kind != "O":
        return common_ring(ring, smallest_ring(points))
    if set(map(type, points)) <= {int}:
        return ring
    others = [point for point in points if not ring._holds(point)]
    try:
        theirs = smallest_ring(others)
    except RingError:
        raise
    except TypeError:
        name = next(type(point).__name__ for point in others if ring_of(point) is None)
        raise TypeError(
            f"a point of type {name} is not in {ring}; change_ring first, to one that has it"
        ) from None
    return common_ring(ring, theirs)


def _one_dimension(numbers: Numbers, what: str) -> Any:
    if len(numbers.shape) != 1:
        raise ValueError(f"{what} must have one dimension, not the shape {numbers.shape}")
    return numbers.flat


def _from_terms(terms: Mapping[Any, Any], ring: Ring | None) -> Vector:
    exponents = [operator.index(exponent) for exponent in terms]
    if min(exponents, default=0) < 0:
        raise ValueError("exponents must not be negative")
    values = list(terms.values())
    coefficients = Vector.of(smallest_ring(values) if ring is None else ring, values)
    return scattered(coefficients, exponents)
