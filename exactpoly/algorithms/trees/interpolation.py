"""The polynomial through given points."""

from exactpoly.algorithms.calculus import is_over_integers, through_rationals
from exactpoly.algorithms.composition import compose
from exactpoly.algorithms.trees.levels import ProductTree
from exactpoly.algorithms.trees.products import divided
from exactpoly.algorithms.trees.rational_interpolation import interpolate_integers
from exactpoly.rings.vector import Vector


def interpolate(points: Vector, values: Vector) -> Vector:
    """The polynomial of degree below n with these n values, in O(M(n) log n).

    The differences of the points must be units, or the ring a domain that holds the answer.
    """
    if not len(points):
        return points
    if is_over_integers(values):
        return through_rationals(values, lambda ys: interpolate(ys.like(points), ys), "the answer")
    point_form, value_form = points.integer_form(), values.integer_form()
    if point_form is None or value_form is None:
        return ProductTree(points).interpolate(values).trimmed()
    (xs, point_scale), (ys, value_scale) = point_form, value_form
    if len(set(xs)) < len(xs):
        raise ZeroDivisionError("two of the points are equal")
    f = divided(interpolate_integers(xs, ys), value_scale)
    return compose(f, f.like([0, point_scale]))
