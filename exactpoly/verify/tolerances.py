"""The errors that a sound FFT stays under. docs/verifying.md derives them."""

import contextlib
import math
import operator
import sys
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from exactpoly.kernels.dyadic import FloatType
from exactpoly.kernels.exact_vector import ExactVector
from exactpoly.rings.numbers import quoted
from exactpoly.settings import require_memory

# Unit roundoffs allowed for each level of a transform.
_ROUNDOFFS_EACH_LEVEL = 2
# The scaling, and a change of length by Bluestein's or Rader's method, count as this many levels.
_EXTRA_LEVELS = 3
# A prime factor of the length may be done by direct sums up to this, or the length's square root.
_LONGEST_DIRECT_SUM = 512
# The largest of many errors of one typical size, over that size.
_SPREAD = 2
# The roundoffs for each level in the proven bound on a convolution by three radix-2 transforms.
_PROVEN_ROUNDOFFS_EACH_LEVEL = 13


class Scaled(NamedTuple):
    """Doubles of at most about 1, times 2^exponent: no norm of them can overflow."""

    values: NDArray[Any]
    exponent: int

    @staticmethod
    def of(vector: ExactVector) -> "Scaled":
        """The nearest such doubles."""
        exponent = vector.magnitude_bits() - vector.denominator.bit_length()
        dtype = np.complex128 if vector.imag.layers else np.float64
        return Scaled(vector.shifted(-exponent).rounded(dtype), exponent)

    def norm(self) -> float:
        """The 2-norm of the doubles."""
        parts = self.values.view(np.float64)
        return math.sqrt(np.einsum("i,i", parts, parts))


def read_tolerance(tolerance: Any) -> float:
    """Check a tolerance that the caller gave."""
    if not isinstance(tolerance, Real):
        raise TypeError(f"tolerance must be a real number, not {type(tolerance).__name__}")
    with contextlib.suppress(OverflowError):
        if 0 <= float(tolerance) < math.inf:
            return float(tolerance)
    raise ValueError(f"tolerance must be finite and not negative, not {quoted(tolerance)}")


def fft_tolerance(spectrum: Scaled, length: int, precision: FloatType) -> float:
    """For a transform of `length` points, of which `spectrum` is the true result."""
    roundoff, underflow = _units(length, precision)
    peak = float(np.abs(spectrum.values).max())
    typical = spectrum.norm() / math.sqrt(len(spectrum.values))
    summing = _direct_sum_roundoffs(length) * float(np.finfo(precision).eps) / 2
    relative = roundoff * (peak + _SPREAD * typical) + summing * peak
    return _capped(relative, spectrum.exponent) + underflow * math.sqrt(length)


def convolution_tolerance(a: Scaled, b: Scaled, precision: FloatType) -> float:
    """For a convolution of two shaped arrays. Its own FFTs only estimate the sizes of things."""
    if not a.values.size or not b.values.size:
        return 0.0
    shape = [_smooth(m + n - 1) for m, n in zip(a.values.shape, b.values.shape, strict=True)]
    size, axes = math.prod(shape), range(len(shape))
    require_memory(64 * size)
    is_real = "c" not in (a.values.dtype.kind, b.values.dtype.kind)
    forward, back = (np.fft.rfftn, np.fft.irfftn) if is_real else (np.fft.fftn, np.fft.ifftn)
    spectra = [forward(x.values, shape, axes) for x in (a, b)]
    a_peak, b_peak, product_peak = (
        float(np.abs(x).max()) for x in (*spectra, back(operator.mul(*spectra), shape, axes))
    )
    a_norm, b_norm = (Scaled(x.values.reshape(-1), 0).norm() for x in (a, b))
    scale = product_peak + (a_norm * b_peak + b_norm * a_peak) / math.sqrt(size)
    roundoff, underflow = _units(size, precision)
    floor = underflow + _capped(a_norm, a.exponent) * underflow
    floor += _capped(b_norm, b.exponent) * underflow
    return min(_capped(roundoff * scale, a.exponent + b.exponent) + floor, sys.float_info.max)


def worst_convolution_error(a: Scaled, b: Scaled, precision: FloatType) -> float:
    """What rounding can do at the very worst. A larger error is a fault."""
    roundoff, _ = _units(len(a.values) * len(b.values), precision)
    bound = roundoff / _ROUNDOFFS_EACH_LEVEL * _PROVEN_ROUNDOFFS_EACH_LEVEL * a.norm() * b.norm()
    return _capped(bound, a.exponent + b.exponent)


def _units(length: int, precision: FloatType) -> tuple[float, float]:
    """The relative error that a transform may make, and the absolute one from underflow."""
    info = np.finfo(precision)
    roundoffs = _ROUNDOFFS_EACH_LEVEL * (math.log2(max(length, 1)) + _EXTRA_LEVELS)
    return roundoffs * float(info.eps) / 2, roundoffs * float(info.smallest_subnormal)


def _direct_sum_roundoffs(length: int) -> float:
    """Adding p/2 equal pairs in turn can lose p/4 roundoffs, for each odd prime factor p."""
    total = 0
    for factor in range(3, min(length, max(_LONGEST_DIRECT_SUM, math.isqrt(length))) + 1, 2):
        while length % factor == 0:
            length //= factor
            total += factor
    return total / 4


def _capped(value: float, exponent: int) -> float:
    try:
        return math.ldexp(value, exponent)
    except OverflowError:
        return sys.float_info.max


def _smooth(length: int) -> int:
    """A slightly greater length with no prime factor above 7."""
    shift = max(length.bit_length() - 3, 0)
    return -(-length >> shift) << shift
