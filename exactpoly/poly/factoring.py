"""Factors and roots."""

from typing import Self

from exactpoly.algorithms import factoring
from exactpoly.poly.base import PolyBase
from exactpoly.progress import Progress
from exactpoly.rings.vector import Element


class FactoringMethods(PolyBase):
    """Factors and roots, over `ZZ`, `QQ` and finite fields. Other rings raise `RingError`."""

    __slots__ = ()

    def factor(self, *, progress: bool = False) -> tuple[Element, list[tuple[Self, int]]]:
        """A constant and the irreducible factors with their exponents, whose product is this.

        The ring is `ZZ`, `QQ` or a finite field. Factors are monic over a field, and primitive with
        a positive leading coefficient over `ZZ`, where the constant is left unfactored. They are
        sorted by degree and then by `tolist()`.

        Over GF(q), degree n costs about n / 2 + log q products and sqrt(2n) compositions modulo
        the polynomial. Over `ZZ` and `QQ`, lifting and a lattice reduction follow.

        Args:
            progress: Whether to show a bar on standard error, once two seconds have passed.

        >>> Poly("-6x^3 + 6x^2").factor()
        (-6, [(Poly('x - 1', ZZ), 1), (Poly('x', ZZ), 2)])
        """
        with Progress(progress) as bar:
            constant, powers = factoring.factor(self._vector, bar)
        return constant, [(self._wrap(g), exponent) for g, exponent in powers]

    def squarefree(self) -> tuple[Element, list[tuple[Self, int]]]:
        """As `factor`, but with the factors of each exponent left together, sorted by exponent.

        It costs a few gcds, and also works over any exact field of characteristic 0.

        >>> Poly("2x^5 - 2x^3").squarefree()
        (2, [(Poly('x^2 - 1', ZZ), 1), (Poly('x', ZZ), 3)])
        """
        constant, powers = factoring.squarefree(self._vector)
        return constant, [(self._wrap(g), exponent) for g, exponent in powers]

    def roots(self, *, progress: bool = False) -> list[tuple[Element, int]]:
        """The roots that lie in the ring, in ascending order, with their multiplicities.

        The ring is `ZZ`, `QQ` or a finite field, and the polynomial is not zero. No other factors
        are sought: over GF(q) it costs O(log q) products for each halving of the set of roots.
        `progress` is as for `factor`.

        >>> Poly("2x^3 - 5x^2 + 4x - 1").roots()
        [(1, 2)]
        >>> Poly("x^2 + 1", GF(5)).roots()
        [(GF(5)(2), 1), (GF(5)(3), 1)]
        """
        with Progress(progress) as bar:
            return factoring.roots(self._vector, bar)

    def is_irreducible(self, *, progress: bool = False) -> bool:
        """Whether `factor` would give a unit and one factor, once. So a constant is not.

        Over a finite field this is much cheaper than factoring: O(log^2 n) compositions at most.
        The rings and `progress` are as for `factor`.

        >>> Poly("x^4 + 1").is_irreducible(), Poly("x^4 + 1", GF(3)).is_irreducible()
        (True, False)
        >>> Poly("2x + 2").is_irreducible(), Poly("2x + 2", QQ).is_irreducible()
        (False, True)
        """
        with Progress(progress) as bar:
            return factoring.is_irreducible(self._vector, bar)

    def is_primitive(self, *, progress: bool = False) -> bool:
        """Whether this is irreducible over GF(q), and x has order q^n - 1 modulo it.

        Its cost is that of factoring q^n - 1, which can take very long once that has several
        hundred bits. The leading coefficient plays no part. `progress` is as for `factor`.

        >>> Poly("x^4 + x + 1", GF(2)).is_primitive(), Poly("x^2 + 1", GF(3)).is_primitive()
        (True, False)
        """
        with Progress(progress) as bar:
            return factoring.is_primitive(self._vector, bar)
