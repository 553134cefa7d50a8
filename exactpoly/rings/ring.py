"""The interface of a commutative ring."""

from __future__ import annotations

import contextlib
import functools
import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from random import Random
from typing import Any

import numpy as np

from exactpoly import crossovers
from exactpoly.classical.fft import powers_of
from exactpoly.classical.karatsuba import karatsuba
from exactpoly.classical.powers import binary_power
from exactpoly.classical.schoolbook import schoolbook
from exactpoly.errors import DivisionError, NotInvertibleError, RingError
from exactpoly.rings.numbers import quoted, to_ratio
from exactpoly.rings.root_products import fft_multiplier
from exactpoly.rings.vector import Element, ListVector, Vector

_FRACTIONS = (float, Fraction, Decimal, np.floating)
_NUMPY_INTEGERS = (np.integer, np.bool_)
_NO_CONTEXT = contextlib.nullcontext()


def check_order(n: int) -> int:
    """Return the order of a root of unity as an `int`, if it is one."""
    n = operator.index(n)
    if n < 1:
        raise ValueError(f"the order of a root of unity must be positive, not {quoted(n)}")
    return int(n)


class Ring(ABC):
    """A commutative ring with one. Subclass it to compute with coefficients of your own.

    Only `convert` is required, with elements that have `+`, `-`, `*` and `==`. Each other member
    that a subclass sets or overrides unlocks more. Two rings are equal when they have the same
    class and the same attributes. Costs count operations on elements, as they do for `Poly`.

    Attributes:
        is_field: Whether `inverse` works for everything but zero.
        is_domain: Whether a product of non-zero elements is never zero. A field always is one.
        is_exact: False if the arithmetic rounds.
        characteristic: The least n > 0 with n * 1 == 0, or 0 if there is none. None if unknown.
        order: The number of elements, or None if that is infinite or unknown.

    >>> class Dyadic(Ring):
    ...     def convert(self, value):
    ...         return Fraction(value)
    >>> print(Poly([Fraction(1, 2), 1], Dyadic()) ** 2)
    x^2 + x + 1/4
    """

    is_field: bool = False
    is_exact: bool = True
    characteristic: int | None = None
    order: int | None = None

    @abstractmethod
    def convert(self, value: Any) -> Element:
        """The element that an integer stands for. It must also accept the ring's own elements.

        Calling the ring does the same. The built-in rings also take any number that has a value in
        them, at a cost about linear in its size.

        >>> GF(7).convert(10), GF(7)(Fraction(1, 2))
        (GF(7)(3), GF(7)(4))
        """

    def __call__(self, value: Any) -> Element:
        """The element that `value` stands for."""
        return self.convert(int(value) if isinstance(value, _NUMPY_INTEGERS) else value)

    @functools.cached_property
    def zero(self) -> Element:
        """The identity of addition.

        >>> QQ.zero
        Fraction(0, 1)
        """
        return self.convert(0)

    @functools.cached_property
    def one(self) -> Element:
        """The identity of multiplication.

        >>> GF(7).one
        GF(7)(1)
        """
        return self.convert(1)

    @functools.cached_property
    def is_domain(self) -> bool:
        """Whether there are no zero divisors.

        >>> ZZ.is_domain, Zmod(6).is_domain
        (True, False)
        """
        return self.is_field

    def inverse(self, x: Element) -> Element:
        """The inverse of a unit, else `NotInvertibleError`. By default only 1 and -1 have one.

        Zero raises `ZeroDivisionError`. In a finite ring it costs an extended gcd.

        >>> GF(7).inverse(GF(7)(3))
        GF(7)(5)
        """
        if x == self.zero:
            raise ZeroDivisionError(f"division by zero in {self}")
        if x == self.one or x + self.one == self.zero:
            return x
        if self.is_field:
            raise RingError(f"{self} is a field, but does not define inverse")
        raise NotInvertibleError(f"{self._format(x)} has no inverse in {self}")

    def exact_divide(self, a: Element, b: Element) -> Element:
        """The one q with q * b == a, else `DivisionError`. By default b must have an inverse.

        It then costs that inverse and a product. Zero raises `ZeroDivisionError`.

        >>> ZZ.exact_divide(12, -4)
        -3
        """
        try:
            return a * self.inverse(b)
        except NotInvertibleError as error:
            if error.factor is not None:
                raise
            raise DivisionError(f"{self} cannot divide by {self._format(b)}") from None

    def root_of_unity(self, n: int) -> Element:
        """A principal n-th root of unity w: w^n = 1, and the powers of w^k sum to 0 for 0 < k < n.

        In a field that is an element of order n exactly. A ring that has roots raises `ValueError`
        for an order that it lacks. By default there are none but 1, and the error is `RingError`.
        In a finite field it costs a few powers, once a generator has been found.

        >>> GF(13).root_of_unity(4)
        GF(13)(8)
        """
        if check_order(n) == 1:
            return self.one
        raise RingError(f"{self} has no root of unity of order {quoted(n)}")

    def random(self, rng: Random) -> Element:
        """An element drawn from `rng`, at the cost of its size. By default, a small integer's.

        >>> from random import Random
        >>> GF(7).random(Random(0)).ring
        GF(7)
        """
        return self.convert(rng.randint(-100, 100))

    def multiply(self, a: list[Element], b: list[Element]) -> list[Element]:
        """The product of two non-empty coefficient lists, of length len(a) + len(b) - 1.

        Every fast algorithm rests on this one method. By default it is Karatsuba's, and for long
        operands the FFT, if the ring has a root of unity whose order is a large enough power of
        two, and can divide by that. A ring that rounds gets the schoolbook sum, for its accuracy.
        Its cost is the M(n) of every other cost, and is O(n log n) in the built-in rings.

        >>> ZZ.multiply([1, 1], [1, 2, 1])
        [1, 3, 3, 1]
        """
        if not self.is_exact:
            return schoolbook(a, b, self.zero)
        if min(len(a), len(b)) >= crossovers.FFT_TERMS:
            with contextlib.suppress(RingError):
                return fft_multiplier(self, len(a) + len(b) - 1)(a, b)
        return karatsuba(a, b, self.zero, crossovers.KARATSUBA_TERMS)

    def __eq__(self, other: object) -> bool:
        return self is other or (type(other) is type(self) and _state(other) == _state(self))

    def __hash__(self) -> int:
        return hash(type(self))

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"

    # What follows is for the built-in rings, and is not part of the public interface.

    _precision: int | None = None  # the bits of a floating ring's significands
    _holds_doubles = False
    _holds_residues = False  # integers modulo the characteristic

    def _arithmetic(self) -> contextlib.AbstractContextManager[Any]:
        """The context for `+`, `-` and `*` on single elements. Vectors enter it themselves."""
        return _NO_CONTEXT

    def _pack(self, values: Iterable[Any]) -> Vector:
        """Convert values in bulk: a list, an array, or the vector of another ring."""
        if isinstance(values, Vector | np.ndarray):
            values = values.tolist()
        return ListVector(self, [self._checked(value) for value in values])

    def _checked(self, value: Any) -> Element:
        """`convert` is promised only integers, and one that calls `int` would cut a fraction."""
        element = self(value)
        if self.is_exact and isinstance(value, _FRACTIONS) and not self._holds(value):
            numerator, denominator = to_ratio(value, f"an element of {self}")
            if element * self.convert(denominator) != self.convert(numerator):
                raise ValueError(f"{quoted(value)} has no value in {self}")
        return element

    def _view(self, values: Iterable[Any]) -> Vector:
        """As `_pack`, for a vector that is only read and then dropped, so may share an array."""
        return self._pack(values)

    def _root_powers(self, root: Element, n: int) -> list[Element]:
        """The n powers of an n-th root of unity."""
        return powers_of(root, n, self.one)

    def _inverse_root(self, root: Element, n: int) -> Element:
        """The inverse of an n-th root of unity."""
        return binary_power(root, n - 1) if n > 1 else root

    def _fast_transform(
        self, values: Vector, n: int, root: Element, *, inverse: bool
    ) -> Vector | None:
        """The DFT of each run of n values, if the ring has a kernel for it."""
        return None

    def _rounded_product(
        self, a: Vector, b: Vector, multiply: Callable[[Vector, Vector], Vector]
    ) -> Vector | None:
        """A floating ring's exact product, rounded once. It may use `multiply`, over ZZ."""
        return None

    def _holds(self, value: object) -> bool:
        """Whether `value` is already one of this ring's elements."""
        return isinstance(value, type(self.one))

    def _widens(self, other: Ring) -> bool:
        """Whether the elements of a different ring, other than ZZ, become this one's unasked."""
        return False

    def _bound_for(self, ring: Ring, values: Vector) -> Vector:
        """This ring's values, in the form from which `change_ring` converts them to another."""
        return values

    def _format(self, x: Element) -> str:
        """An element as it is printed in a polynomial."""
        return str(x)

    def _symbols(self) -> dict[str, Element]:
        """The names that `_format` uses for elements, such as a generator."""
        return {}


def _state(ring: object) -> dict[str, Any]:
    """A ring's attributes, less those that it has only worked out and kept."""
    return {
        name: value
        for name, value in vars(ring).items()
        if not isinstance(getattr(type(ring), name, None), functools.cached_property)
    }
