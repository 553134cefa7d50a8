"""The FFT of complex doubles, and the proven bound on the error of a product made with it.

docs/transforms.md states Percival's theorem, and where the code meets each of its assumptions.
"""

import math
from typing import Any, TypeAlias

import gmpy2
import numpy as np
from numpy.typing import NDArray

from exactpoly import crossovers
from exactpoly.errors import PrecisionError
from exactpoly.kernels import core
from exactpoly.kernels.fourier_lengths import chirp_exponents, lengthened, odd_radices
from exactpoly.kernels.packed import Words
from exactpoly.kernels.table_cache import cached_table
from exactpoly.settings import require_memory

Complexes: TypeAlias = NDArray[np.complex128]


ROOT_ERROR = 0.7072 * 2.0**-53  # Percival's beta: above sqrt(2) (2^-54 + 2^-74)
_HEAD_BITS = 26
_BLOCK = 2**20  # terms that are looked up between two chances for Ctrl-C


def _split_roots(n: int, exponents: range) -> tuple[Complexes, Complexes]:
    """Each root as a head whose parts are multiples of 2^-26, and the small tail that is left."""
    heads, tails = [], []
    with gmpy2.context(precision=96):
        for k in exponents:
            root = gmpy2.root_of_unity(n, k % n)
            real, imaginary = (gmpy2.rint(part * 2**_HEAD_BITS) for part in (root.real, root.imag))
            head = gmpy2.mpc(real, imaginary) / 2**_HEAD_BITS
            heads.append(complex(head))
            tails.append(complex(root - head))
    return np.array(heads), np.array(tails)


def roots_of_unity(n: int, count: int) -> Complexes:
    """exp(2 pi i k / n) for k < count, each within ROOT_ERROR, from 2 sqrt(count) precise ones.

    A root is a coarse one times a fine one. The product of their heads is exact, since its parts
    are multiples of 2^-52 below 2. The other terms are below 2^-25 and have errors below 2^-74
    in all, so the only rounding that matters is that of the last sum: at most 2^-54 in each part.
    """
    tiny = float.fromhex("0x1p-60")
    if 1 + tiny != 1 or 1 - tiny != 1:
        raise PrecisionError("the processor is not rounding to nearest")
    require_memory(48 * count)
    step = math.isqrt(count) + 1
    fine_head, fine_tail = _split_roots(n, range(step))
    roots = np.empty((count // step + 1, step), np.complex128)
    with np.errstate(all="ignore"):
        fine = fine_head + fine_tail
        coarse = _split_roots(n, range(0, roots.size, step))
        for row, head, tail in zip(roots, *coarse, strict=True):
            row[:] = head * fine_head + (head * fine_tail + tail * fine)
    flat = roots.reshape(-1)[:count]
    for quarter, exact in enumerate((1, 1j, -1, complex(0, -1))):
        if quarter * n % 4 == 0 and quarter * n // 4 < count:
            flat[quarter * n // 4] = exact
    return flat


def root_powers(n: int, turn: int, count: int) -> Complexes:
    """The first `count` powers of exp(2 pi i turn / n)."""
    if turn == 1:
        return roots_of_unity(n, count)
    if turn == n - 1:
        return roots_of_unity(n, count).conj()
    return roots_of_unity(n, n)[np.arange(count) * turn % n]


def _as_rows(values: Complexes) -> Words:
    return np.require(values, np.complex128, ["C", "A"]).view(np.uint64).reshape(-1, 2)


def _from_rows(rows: Words, length: int) -> Complexes:
    return rows.view(np.complex128).reshape(-1, length)


def _plan(n: int, turn: int, is_scaled: bool) -> core.FourierPlan:
    twos = n & -n
    weights = np.full(int(is_scaled), 1 / n, np.complex128)
    powers = root_powers(twos, turn % twos, twos // 2)
    plan = core.complex_fourier(twos, _as_rows(powers), _as_rows(weights))
    return lengthened(plan, n, lambda m: _as_rows(root_powers(m, turn % m, m)))


def _in_core(rows: Complexes, turn: int, *, is_scaled: bool = False) -> Complexes:
    n = rows.shape[1]
    return _from_rows(cached_table(_plan, n, turn % n, is_scaled).run(_as_rows(rows)), n)


def _padded(rows: NDArray[Any], length: int) -> Complexes:
    require_memory(4 * 16 * len(rows) * length)
    padded = np.zeros((len(rows), length), np.complex128)
    padded[:, : rows.shape[1]] = rows
    return padded


class _Matrix:
    """The definition, for a short length."""

    def __init__(self, n: int, turn: int) -> None:
        self.entries = root_powers(n, turn, n)[np.outer(range(n), range(n)) % n]
        self.table_bytes = self.entries.nbytes

    def run(self, rows: Complexes) -> Complexes:
        return rows @ self.entries


class _Chirp:
    """Bluestein's transform (see classical/fft.py), with the chirp transformed beforehand."""

    def __init__(self, n: int, turn: int) -> None:
        size = padded_length(2 * n - 1)
        require_memory(4 * 16 * size)
        powers, chirp = root_powers(n, turn, n), np.empty(2 * n - 1, np.complex128)
        for start in range(0, len(chirp), _BLOCK):
            block = chirp[start : start + _BLOCK]
            block[:] = powers[chirp_exponents(n, start, start + len(block))]
        self.weights = chirp[:n].conj()
        self.spectrum = _in_core(_padded(chirp[None], size), 1)
        self.table_bytes = self.weights.nbytes + self.spectrum.nbytes

    def run(self, rows: Complexes) -> Complexes:
        n = rows.shape[1]
        # With the opposite root, the cyclic product becomes the correlation that is wanted.
        spectra = _in_core(_padded(rows * self.weights, self.spectrum.size), -1)
        spectra *= self.spectrum
        return _in_core(spectra, -1, is_scaled=True)[:, :n] * self.weights


def padded_length(length: int) -> int:
    """The least power of two that is at least `length`."""
    return 1 << max(length - 1, 0).bit_length()


def transform(rows: Complexes, turn: int, *, is_scaled: bool) -> Complexes:
    """Each row's values at the powers of exp(2 pi i turn / n), over n if scaled."""
    n = rows.shape[1]
    if n.bit_count() == 1 or (n >= crossovers.FLOAT_BLUESTEIN_LENGTH and odd_radices(n)):
        return _in_core(rows, turn, is_scaled=is_scaled)
    with np.errstate(all="ignore"):
        if n < crossovers.FLOAT_BLUESTEIN_LENGTH:
            values = cached_table(_Matrix, n, turn).run(rows)
        else:
            values = cached_table(_Chirp, n, turn).run(rows)
        return values / n if is_scaled else values


def _times_power_of_two(values: NDArray[Any], exponent: int) -> NDArray[Any]:
    parts = np.ascontiguousarray(values).view(np.float64)
    with np.errstate(all="ignore"):
        # The product is much the faster, where the power is itself a normal double.
        is_normal = abs(exponent) < 1022
        scaled: NDArray[Any] = parts * 2.0**exponent if is_normal else np.ldexp(parts, exponent)
    return scaled.view(values.dtype)


def _normalized(values: NDArray[Any]) -> tuple[NDArray[Any], int]:
    """The values over the power of two that brings the largest part to [1/2, 1), and that power.

    Then nothing overflows, and what underflows is too small to matter beside the bound.
    """
    with np.errstate(all="ignore"):
        largest = np.abs(np.ascontiguousarray(values).view(np.float64)).max()
    exponent = math.frexp(largest)[1]
    return _times_power_of_two(values, -exponent), exponent


def fft_product(a: NDArray[Any], b: NDArray[Any]) -> NDArray[Any]:
    """The product of two flat arrays of `float64` or `complex128`, by three radix-2 transforms."""
    dtype = np.promote_types(a.dtype, b.dtype)
    if not len(a) or not len(b):
        return np.zeros(0, dtype)
    length = len(a) + len(b) - 1
    size = padded_length(length)
    (a, a_exponent), (b, b_exponent) = _normalized(a), _normalized(b)
    left, right = (_as_rows(_in_core(_padded(f[None], size), 1)) for f in (a, b))
    spectrum = _from_rows(core.complex_pointwise(left, right), size)
    # The inverse is the same transform read backwards, over the size. So one table serves.
    (values,) = _in_core(spectrum, 1)
    wanted = values if dtype.kind == "c" else values.real
    product = np.concatenate([wanted[:1], wanted[:-length:-1]])
    return _times_power_of_two(product, a_exponent + b_exponent - (size.bit_length() - 1))


def _norm_above(values: NDArray[Any]) -> Any:
    """At least the Euclidean norm, in a context that rounds up."""
    scaled, exponent = _normalized(values)
    parts = scaled.view(np.float64)
    with np.errstate(all="ignore"):
        squares = float(np.square(parts).sum())
    # In any order, the sum of m rounded squares is short by less than (m + 1) 2^-52 of itself.
    slack = 1 + gmpy2.mpfr(len(parts) + 1) / 2**52
    return gmpy2.sqrt(squares * slack) * gmpy2.exp2(exponent)


def error_bound(a: NDArray[Any], b: NDArray[Any], were_rounded: tuple[bool, bool]) -> float:
    """A number above every error of `fft_product(a, b)`, by Percival's theorem.

    `were_rounded` tells of each operand whether it is only the nearest double to what was meant.
    """
    if not len(a) or not len(b):
        return 0.0
    if not (np.isfinite(a).all() and np.isfinite(b).all()):
        return math.inf
    levels = padded_length(len(a) + len(b) - 1).bit_length() - 1
    with gmpy2.context(precision=128, round=gmpy2.RoundUp):
        epsilon, least = gmpy2.exp2(-53), gmpy2.exp2(-1074)
        product_error = 1 + epsilon * gmpy2.sqrt(5)
        level_error = (1 + epsilon) * product_error * (1 + gmpy2.mpfr(ROOT_ERROR))
        # The last term is for underflow in the scaled transforms.
        growth = level_error ** (3 * levels) * product_error + gmpy2.exp2(-100)
        norms = [_norm_above(a), _norm_above(b)]
        size = norms[0] * norms[1]
        if size * growth >= gmpy2.exp2(1024) - gmpy2.exp2(971):
            return math.inf
        meant = [
            norm * (1 + epsilon) + least * len(f) if was_rounded else norm
            for norm, f, was_rounded in zip(norms, (a, b), were_rounded, strict=True)
        ]
        input_error = meant[0] * meant[1] - size
        bound = size * (growth - 1) + input_error + (least if size else 0)
    with gmpy2.context():
        nearest = float(bound)
    return math.nextafter(nearest, math.inf) if bound else 0.0
