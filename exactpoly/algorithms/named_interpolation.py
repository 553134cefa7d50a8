"""Interpolation by an algorithm that the caller names, or by the one that suits the ring."""

from collections.abc import Sequence

import numpy as np

from exactpoly.algorithms import trees
from exactpoly.classical.interpolation import lagrange, newton, vandermonde
from exactpoly.errors import DivisionError
from exactpoly.rings.floating import CC
from exactpoly.rings.integers import ZZ
from exactpoly.rings.numbers import quoted
from exactpoly.rings.rationals import QQ
from exactpoly.rings.vector import Element, Indices, Vector
from exactpoly.settings import require_memory

_ALGORITHMS = ("auto", "lagrange", "vandermonde", "tree")


def check_points(points: Vector) -> None:
    """Raise `ValueError` if two points are equal, or one is a NaN or an infinity."""
    ring = points.ring
    if (residues := points.word_form()) is not None and np.diff(np.sort(residues.words)).all():
        return
    if not ring.is_exact:
        for index, difference in enumerate(points - points):
            if difference != ring.zero:
                raise ValueError(f"point {index} is not finite")
    for later, earlier in enumerate(_first_places(points.tolist())):
        if earlier != later:
            raise ValueError(f"points {earlier} and {later} are equal in {quoted(repr(ring))}")


def _first_places(items: Sequence[Element]) -> list[int]:
    """Where each item first appears. Items that cannot be hashed take O(n^2) comparisons."""
    places: dict[Element, int] = {}
    try:
        return [places.setdefault(item, index) for index, item in enumerate(items)]
    except TypeError:
        return [items.index(item) for item in items]


def interpolate(points: Vector, values: Vector, algorithm: str, count: int) -> Vector:
    """The polynomial of degree below `count` through that many of the distinct points."""
    if algorithm not in _ALGORITHMS:
        raise ValueError(f"algorithm must be one of {', '.join(_ALGORITHMS)}, not {algorithm!r}")
    ring = points.ring
    if ring._precision is None:
        points, values = points.truncate(count), values.truncate(count)
    else:
        order = _leja_order(points, count)
        points, values = points.take(order), values.take(order)
    if not count:
        return points
    if not ring.is_field and points.integer_form() is not None:
        return _over_integers(points, values, algorithm)
    if algorithm == "auto":
        # Trees are unstable in floating point, and over a domain their common denominator is large.
        is_suited = ring.is_exact and (ring.is_field or ring._holds_residues)
        algorithm = "tree" if is_suited else "newton"
    with ring._arithmetic():
        if algorithm == "tree":
            return trees.interpolate(points, values)
        return points.like(_on_lists(points, values, algorithm)).trimmed()


def _on_lists(points: Vector, values: Vector, algorithm: str) -> list[Element]:
    ring, x, y = points.ring, points.elements(), values.elements()
    if algorithm == "lagrange":
        return lagrange(x, y, ring.zero, ring.one, ring.exact_divide)
    if algorithm == "newton":
        return newton(x, y, ring.zero, ring.exact_divide)
    require_memory(40 * len(x) ** 2)
    size = None if ring._precision is None else lambda z: abs(z.real) + abs(z.imag)
    return vandermonde(x, y, ring.one, ring.exact_divide, size)


def _over_integers(points: Vector, values: Vector, algorithm: str) -> Vector:
    rational = interpolate(Vector.of(QQ, points), Vector.of(QQ, values), algorithm, len(points))
    form = rational.integer_form()
    if form is None or form[1] != 1:
        raise DivisionError("no polynomial over ZZ of that degree has these values; use QQ")
    return Vector.of(ZZ, form[0])


def _leja_order(points: Vector, count: int) -> Indices:
    """Each next point is the farthest from those before it, by the product of the distances.

    That keeps the partial products of x - point small, and with them the rounding errors.
    """
    try:
        places = Vector.of(CC, points).to_numpy(copy=False)
    except OverflowError:
        return np.arange(count)
    order = np.empty(count, np.intp)
    left = np.arange(len(places))
    with np.errstate(all="ignore"):
        scores = np.abs(places)
        for step in range(count):
            best = int(np.argmax(scores))
            order[step] = left[best]
            left, scores = np.delete(left, best), np.delete(scores, best)
            scores = (scores if step else 0) + np.log(np.abs(places[left] - places[order[step]]))
    return order
