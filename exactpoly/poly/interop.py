"""Other libraries, pickles and notebooks."""

import functools
from typing import Any, Self

import numpy as np
from numpy.typing import DTypeLike, NDArray

from exactpoly.formats.arrays import write_numbers
from exactpoly.formats.foreign import WRITERS
from exactpoly.formats.latex import latex_text
from exactpoly.poly.base import PolyBase
from exactpoly.rings.floating import CC, RR
from exactpoly.rings.rationals import QQ
from exactpoly.rings.vector import Vector

_LONGEST_PICKLED_FRACTION_BITS = 2**14


class InteropMethods(PolyBase):
    """Other libraries, pickles and notebooks."""

    __slots__ = ()

    def to_sympy(self) -> Any:
        """The `sympy.Poly` in the same variable, over the matching domain, in O(n).

        SymPy has none for GF(p^k), a quotient ring or a ring of your own: those raise `RingError`.

        >>> Poly("t^2 + 3", GF(7)).to_sympy()
        Poly(t**2 + 3, t, modulus=7)
        """
        return WRITERS["sympy"](self._vector, self._var)

    def to_flint(self) -> Any:
        """The python-flint polynomial over ZZ, QQ, Zmod(n) or GF(p^k), in O(n).

        It needs python-flint. A modulus below 2^64 gives an `nmod_poly`, and a larger one an
        `fmpz_mod_poly`.

        >>> type(Poly("x/2 + 1").to_flint()).__name__
        'fmpq_poly'
        """
        return WRITERS["flint"](self._vector, self._var)

    def to_galois(self) -> Any:
        """The `galois.Poly` over the same finite field, with the same modulus, in O(n).

        It needs galois, which can take seconds to make a field for the first time.

        >>> Poly("x^3 + x + 1", GF(2)).to_galois()
        Poly(x^3 + x + 1, GF(2))
        """
        return WRITERS["galois"](self._vector, self._var)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        """As `to_numpy`. A value never wraps, or loses its fraction or its imaginary part."""
        if copy is False:
            raise ValueError("a Poly is immutable, so its coefficients are always copied")
        kind = "O" if dtype is None else np.dtype(dtype).kind
        if kind in "iu":
            is_plain = self.ring._holds_residues or self._vector.integer_form() is not None
            exact = self._vector if is_plain else Vector.of(QQ, self._vector)
            return np.array(write_numbers(exact, (len(self),), as_array=True, dtype=dtype))
        array = self.to_numpy()
        if kind in "fc" and not np.can_cast(array.dtype, np.dtype(dtype), "same_kind"):
            array = Vector.of(RR if kind == "f" else CC, self._vector).to_numpy()
        return np.asarray(array, dtype)

    def __reduce__(self) -> tuple[Any, ...]:
        """Through the constructor, so that a pickle outlives any change in the storage."""
        kind = type(self)
        make = kind if self._var == "x" else functools.partial(kind, var=self._var)
        # Unpickling a Fraction takes Python's gcd, which is quadratic and cannot be interrupted.
        form = self._vector.integer_form()
        is_long = form is not None and form[1].bit_length() > _LONGEST_PICKLED_FRACTION_BITS
        return make, (str(self) if is_long else self.tolist(), self.ring)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def _repr_latex_(self) -> str | None:
        latex = latex_text(self._vector, self._var)
        return None if latex is None else f"${latex}$"
