"""Real and complex numbers of any kind, read with no rounding."""

import contextlib
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from exactpoly.kernels.dyadic import Dyadic
from exactpoly.kernels.exact_vector import ExactVector
from exactpoly.kernels.packed import Packed
from exactpoly.rings.floating import real_and_imaginary
from exactpoly.rings.integer_vector import PackedIntegers
from exactpoly.rings.integers import ZZ
from exactpoly.rings.numbers import to_ratio
from exactpoly.rings.rational_vector import RationalVector
from exactpoly.rings.rationals import QQ
from exactpoly.rings.vector import Vector

_REAL_TYPES = {float, int, bool, np.float16, np.float32, np.float64}
_COMPLEX_TYPES = {complex, np.complex64, np.complex128}


class ExactNumbers(NamedTuple):
    """Numbers, of which some may be NaN or infinite."""

    finite: ExactVector  # with zeros in place of those
    outline: NDArray[Any]  # those, among numbers that have the signs of the others


def fits_double(dtype: np.dtype[Any]) -> bool:
    """Whether this is a real or complex float type whose parts are all doubles."""
    return dtype.kind in "fc" and np.finfo(dtype).bits <= 64


def read_exact(flat: list[Any] | NDArray[Any]) -> ExactNumbers:
    """Take a list or a flat array of integers, rationals, floats or complex numbers."""
    if isinstance(flat, np.ndarray):
        if flat.dtype.kind in "biu":
            return ExactNumbers(ExactVector(Dyadic.from_integers(Packed.from_array(flat))), flat)
        if fits_double(flat.dtype):
            return ExactNumbers(ExactVector.from_floats(flat), flat)
        flat = list(flat)
    types = set(map(type, flat))
    if types <= _REAL_TYPES | _COMPLEX_TYPES:
        with contextlib.suppress(OverflowError), np.errstate(all="ignore"):
            array = np.array(flat, complex if types & _COMPLEX_TYPES else float)
            if int not in types or array.tolist() == flat:
                return read_exact(array)
    if types == {int}:
        integers = exact_from_vector(Vector.of(ZZ, flat))
        return ExactNumbers(integers, np.sign(integers.rounded(np.float64)))
    return _read_each(flat)


def _read_each(flat: list[Any]) -> ExactNumbers:
    parts = [part for value in flat for part in real_and_imaginary(value)]
    ratios, outline = [], []
    for part in parts:
        try:
            ratios.append(to_ratio(part, "a real number"))
            outline.append(float((ratios[-1][0] > 0) - (ratios[-1][0] < 0)))
        except ValueError:
            ratios.append((0, 1))
            outline.append(float(part))
    both = exact_from_vector(RationalVector.from_ratios(QQ, ratios))
    real, imag = (both.real.take(np.arange(first, len(parts), 2)) for first in (0, 1))
    array = np.array(outline).view(complex)
    if any(outline[1::2]) or any(isinstance(x, complex | np.complexfloating) for x in flat):
        return ExactNumbers(ExactVector(real, imag, both.denominator), array)
    return ExactNumbers(ExactVector(real, None, both.denominator), array.real)


def exact_from_vector(values: Vector) -> ExactVector:
    """The values of a vector over ZZ or QQ, or else the plain numbers that it gives."""
    form = values.integer_form()
    if form is None:
        return read_exact(values.to_numpy(copy=False)).finite
    integers, denominator = form
    twos = (denominator & -denominator).bit_length() - 1
    if isinstance(integers, PackedIntegers):
        real = Dyadic.from_integers(integers.packed, -twos)
    else:
        real = Dyadic.from_uneven(integers.elements(), -twos)
    return ExactVector(real, None, denominator >> twos)


def whole_floats(flat: list[Any] | NDArray[Any]) -> list[Any] | NDArray[Any] | Vector:
    """An array of floats as a vector over ZZ, if all are whole. Anything else is left as it is."""
    if isinstance(flat, np.ndarray) and flat.dtype.kind == "f" and fits_double(flat.dtype):
        exact = Dyadic.from_floats(flat)
        if np.isfinite(flat).all() and all(layer.exponent >= 0 for layer in exact.layers):
            return PackedIntegers(ZZ, exact.in_units(0))
    return flat
