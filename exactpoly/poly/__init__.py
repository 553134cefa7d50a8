"""The polynomial type. Its methods coerce, delegate and wrap, and each file holds one group."""

from exactpoly.poly.composition import CompositionMethods
from exactpoly.poly.division import DivisionMethods
from exactpoly.poly.divisors import DivisorMethods
from exactpoly.poly.factoring import FactoringMethods
from exactpoly.poly.interop import InteropMethods
from exactpoly.poly.series import SeriesMethods
from exactpoly.poly.textbook import TextbookMethods


class Poly(
    TextbookMethods,
    DivisionMethods,
    DivisorMethods,
    CompositionMethods,
    SeriesMethods,
    FactoringMethods,
    InteropMethods,
):
    """An immutable polynomial in one variable.

    The costs of its methods count operations on coefficients, for n terms. M(n) is that of a
    product, which is O(n log n) over the built-in rings. Making one costs O(n).

    Args:
        coeffs: A sequence or array of coefficients, a dict from exponent to coefficient, text,
            or a polynomial of SymPy, NumPy, python-flint or galois.
        ring: The coefficients' ring. By default, the smallest that holds them.
        var: The name of the variable. By default the one in the text, or else "x".
        order: "descending" if a sequence starts with the highest power.

    >>> f = Poly([9, -10, 7, 6])
    >>> print(f * Poly({1: 1, 0: -1}))
    6*x^4 + x^3 - 17*x^2 + 19*x - 9
    >>> f(2), f[1], f.degree()
    (65, -10, 3)
    """

    __slots__ = ()
