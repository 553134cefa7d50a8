"""Exact products of plain numbers: `convolve` and `intmul`."""

import operator
from typing import Any, SupportsIndex

import numpy as np
from gmpy2 import mpz
from numpy.typing import DTypeLike, NDArray

from exactpoly.algorithms.grids import Grid, convolve_grids
from exactpoly.formats.arrays import Numbers, is_lazy, read_numbers, round_to_dtype, write_numbers
from exactpoly.formats.exact import fits_double, read_exact, whole_floats
from exactpoly.kernels.big_integers import multiply_ints, multiply_mpz
from exactpoly.kernels.exact_vector import ExactVector
from exactpoly.kernels.rounded_product import spread_nonfinite
from exactpoly.rings.coercion import common_ring, smallest_ring
from exactpoly.rings.floating import CC, RR
from exactpoly.rings.modular import Zmod
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector


def convolve(
    a: Any,
    b: Any,
    mode: str = "full",
    *,
    modulus: SupportsIndex | None = None,
    dtype: DTypeLike | None = None,
) -> Any:
    """The exact convolution of two sequences or arrays, in O(n log n).

    Floats give the exact result rounded once to nearest even, real and imaginary parts each. A NaN
    or an infinity reaches only the outputs whose sums contain it.

    One-dimensional integer Dask arrays give a lazy Dask array, in the modes "full", "same" and
    "valid", with a modulus up to 2^64 or none. Its integers are `int64` unless `dtype` is `object`.

    Args:
        a, b: Integers or rationals of any size, floats or complex numbers, with the same number
            of dimensions.
        mode: "full", "same" and "valid" are those of `scipy.signal.convolve`. "cyclic" and
            "negacyclic" multiply modulo x^n - 1 and x^n + 1, for two inputs of length n.
        modulus: Any integer from 2 up, to reduce the result by. Floats must then be whole.
        dtype: The type of the array to return. A float type is rounded to once. A result that does
            not fit raises `OverflowError`.

    Returns:
        An array if either input is one or `dtype` is given, else a list. Integers are `int64` if
        all fit, else `object`. With a modulus they are `int64` up to 2^63, `uint64` up to 2^64,
        and `object` above. Floats have the type that NumPy gives a product of the inputs.

    >>> convolve([1, 1], [1, 1, 1])
    [1, 2, 2, 1]
    >>> convolve([1, 2, 3, 4], [5, 6, 7, 8], "negacyclic", modulus=17)
    [12, 15, 2, 9]
    >>> convolve([1e16, 1.0, -1e16], [1.0, 1.0, 1.0], "valid")
    [1.0]
    """
    if is_lazy(a) or is_lazy(b):
        from exactpoly.distributed.product import convolve_lazily

        return convolve_lazily(a, b, mode, modulus, dtype)
    left = read_numbers(a)
    right = left if b is a else read_numbers(b)
    as_array = left.is_array or right.is_array
    ring = operand_ring(left, right, modulus)
    if ring is RR or ring is CC:
        kind = None if dtype is None else np.dtype(dtype).kind
        if kind in (None, "f", "c", "O"):
            array = FloatConvolution(left, right, mode).rounded(None if kind == "O" else dtype)
            if dtype is not None:
                return array.astype(dtype, copy=False)
            return array if as_array else array.tolist()
        ring = QQ
    values, shape = convolve_in(ring, left, right, mode)
    return write_numbers(values, shape, as_array=as_array, dtype=dtype)


def operand_ring(left: Numbers, right: Numbers, modulus: SupportsIndex | None) -> Ring:
    """The ring that two inputs are convolved in."""
    if modulus is not None:
        return Zmod(modulus)
    return common_ring(smallest_ring(left.flat), smallest_ring(right.flat))


def convolve_in(ring: Ring, left: Numbers, right: Numbers, mode: str) -> Grid[Vector]:
    """The convolution by the ring's own product."""

    def grid(numbers: Numbers) -> Grid[Vector]:
        return Grid(Vector.of(ring, whole_floats(numbers.flat)), numbers.shape)

    first = grid(left)
    return convolve_grids(first, first if right is left else grid(right), mode)


class FloatConvolution:
    """The convolution of real or complex inputs, before it is rounded.

    Attributes:
        left, right: The inputs.
        finite: The exact result, flattened, as it would be with zero for each NaN and infinity.
        shape: The shape of the result.
        dtype: The type of a product of the inputs.
    """

    def __init__(self, left: Numbers, right: Numbers, mode: str) -> None:
        self.left = read_exact(left.flat)
        self.right = self.left if right is left else read_exact(right.flat)
        self._shapes = left.shape, right.shape
        self._mode = mode
        self.finite, self.shape = self._convolve(self.left.finite, self.right.finite, mode)
        types = [
            numbers.flat.dtype
            if isinstance(numbers.flat, np.ndarray) and numbers.flat.dtype.kind != "O"
            else exact.outline.dtype
            for numbers, exact in ((left, self.left), (right, self.right))
        ]
        self.dtype: np.dtype[Any] = np.result_type(*types)

    def _convolve(self, a: ExactVector, b: ExactVector, mode: str) -> Grid[ExactVector]:
        first = Grid(a, self._shapes[0])
        return convolve_grids(first, first if b is a else Grid(b, self._shapes[1]), mode)

    def rounded(self, asked: DTypeLike | None = None) -> NDArray[Any]:
        """The result in the inputs' type, where it may overflow, or in one that must hold it."""
        if asked is None:
            if not fits_double(self.dtype):
                raise TypeError(
                    f"cannot round to {self.dtype}; pass a dtype up to double precision"
                )
            array = self.finite.rounded(self.dtype)
        elif self.dtype.kind == "c" and np.dtype(asked).kind != "c":
            raise TypeError(f"complex inputs need a complex dtype, not {np.dtype(asked)}")
        else:
            array = round_to_dtype(self.finite, np.dtype(asked))
        self.spread_nonfinite(array)
        return array.reshape(self.shape)

    def spread_nonfinite(self, flat: NDArray[Any]) -> None:
        """Write NaN or an infinity to each output that one of them reaches."""
        unsigned_mode = "cyclic" if self._mode == "negacyclic" else self._mode
        spread_nonfinite(
            flat,
            self.left.outline,
            self.right.outline,
            lambda a, b: self._convolve(a, b, self._mode).values,
            lambda a, b: self._convolve(a, b, unsigned_mode).values,
        )


def intmul(a: Any, b: Any) -> Any:
    """The product of two integers of any size, through the NTT once that is the faster way.

    It is an `mpz` if either factor is one, else an `int`. The cost is O(n log n) for n bits.

    >>> intmul(10**50_000 - 1, 10**50_000 + 1) == 10**100_000 - 1
    True
    """
    if type(a) is mpz:
        return multiply_mpz(a, b if type(b) is mpz else mpz(operator.index(b)))
    if type(b) is mpz:
        return multiply_mpz(mpz(operator.index(a)), b)
    return multiply_ints(operator.index(a), operator.index(b))
