"""The transforms that users call: `dft`, `ntt` and `fft_convolve`, with `ntt_primes` and `crt`."""

import functools
import itertools
import operator
from collections.abc import Iterable
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from exactpoly.algorithms import fourier
from exactpoly.algorithms.chinese_remainder import combine_numbers, combine_vectors
from exactpoly.errors import SizeError
from exactpoly.formats.arrays import Numbers, read_numbers, write_numbers
from exactpoly.kernels import complex_fft
from exactpoly.kernels.primes import primes_with_roots
from exactpoly.poly.base import check_ring_argument
from exactpoly.rings import modular_transform
from exactpoly.rings.coercion import smallest_ring
from exactpoly.rings.floating import CC, RR
from exactpoly.rings.integers import ZZ
from exactpoly.rings.modular import Zmod
from exactpoly.rings.numbers import quoted, to_integer
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory

_MOST_PRIME_BITS = 8192  # above this, one test for primality would hold up Ctrl-C


def dft(
    values: Any, ring: Ring = CC, *, root: Any = None, sign: int = 1, algorithm: str = "auto"
) -> Any:
    """The values of a polynomial at the powers of an n-th root of unity, along the last axis.

    Args:
        values: The n coefficients, as a sequence or an array. Nothing is padded.
        ring: Any ring that has the root.
        root: A primitive, principal n-th root of unity. By default `ring.root_of_unity(n)`, which
            in `CC` is exp(+2 pi i / n). A floating root stands for the true one nearest to it.
        sign: -1 takes the root's inverse, which is NumPy's convention.
        algorithm: "auto" is O(n log n) for every length, given a fast product in the ring. "naive"
            is O(n^2). "recursive" and "iterative" are O(n log n), and need a power of two.

    Returns:
        Plain numbers where the ring has them: a list for a sequence, and an array for an array.

    >>> dft([0, 1, 2, 3])
    [(6+0j), (-2-2j), (-2+0j), (-2+2j)]
    >>> dft([1, 2, 3], GF(7), algorithm="naive")
    [6, 3, 1]
    """
    return _dft(values, ring, root, sign, algorithm, inverse=False)


def idft(
    values: Any, ring: Ring = CC, *, root: Any = None, sign: int = 1, algorithm: str = "auto"
) -> Any:
    """Undo `dft` with the same arguments, at the same cost. The ring must be able to divide by n.

    >>> idft([6, 3, 1], GF(7))
    [1, 2, 3]
    """
    return _dft(values, ring, root, sign, algorithm, inverse=True)


def _dft(source: Any, ring: Ring, root: Any, sign: int, algorithm: str, *, inverse: bool) -> Any:
    check_ring_argument(ring)
    if sign not in (1, -1):
        raise ValueError(f"sign must be 1 or -1, not {quoted(sign)}")
    if algorithm not in ("auto", *fourier.TEXTBOOK_TRANSFORMS):
        raise ValueError(
            f"algorithm must be 'auto', 'naive', 'recursive' or 'iterative', not {algorithm!r}"
        )
    if isinstance(source, list | tuple) and source and ring._holds(source[0]):
        numbers = Numbers(list(source), (len(source),), False)  # elements may be sequences
    else:
        numbers = read_numbers(source)
    n = numbers.shape[-1]
    if algorithm in ("recursive", "iterative") and n.bit_count() > 1:
        raise ValueError(
            f"the {algorithm} algorithm needs a length that is a power of two, not {n}"
        )
    values = ring._view(numbers.flat)
    if n:
        root = _checked_root(ring, root, n)
        if sign == -1:
            root = ring._inverse_root(root, n)
        values = fourier.transform(values, n, root, algorithm, inverse=inverse)
    return write_numbers(values, numbers.shape, as_array=numbers.is_array)


def _checked_root(ring: Ring, root: Any, order: int) -> Any:
    """Floating rings check a root themselves, when they find which true one it stands for."""
    if ring._holds_residues:
        return ring.root_of_unity(order) if root is None else _residue_root(ring, ring(root), order)
    root = ring(ring.root_of_unity(order) if root is None else root)
    if ring.is_exact:
        fourier.check_root(ring, root, order)
    return root


@functools.lru_cache(maxsize=64)
def _residue_root(ring: Ring, root: Any, order: int) -> Any:
    """The check takes longer than a short transform."""
    fourier.check_root(ring, root, order)
    return root


def ntt(
    values: Any,
    modulus: SupportsIndex,
    *,
    root: SupportsIndex | None = None,
    negacyclic: bool = False,
    bit_reversed: bool = False,
) -> Any:
    """The number-theoretic transform over GF(p), along the last axis, in O(n log n).

    Args:
        values: Integers, as a sequence or an array. The length n must divide p - 1, and nothing is
            padded. Lengths with only small prime factors are the fastest.
        modulus: A prime p of any size.
        root: An element of order n, so that value i is f(root^i). By default g^((p-1)/n) for the
            least primitive root g: see `Zmod.root_of_unity`.
        negacyclic: If true, `root` has order 2n and value i is f(root^(2i+1)).
        bit_reversed: If true, value i goes to the place whose bits are those of i reversed. The
            length must be a power of two.

    Returns:
        Integers from 0 to p - 1: a list for a sequence, and an array for an array. It is `int64`
        for p below 2^63, `uint64` below 2^64, and `object` above.

    >>> ntt([1, 2, 3, 4], 13)
    [10, 8, 11, 1]
    >>> ntt([1, 2, 3, 4], 17, root=2, negacyclic=True, bit_reversed=True)
    [15, 11, 13, 16]
    """
    return _ntt(values, modulus, root, bool(negacyclic), bit_reversed, inverse=False)


def intt(
    values: Any,
    modulus: SupportsIndex,
    *,
    root: SupportsIndex | None = None,
    negacyclic: bool = False,
    bit_reversed: bool = False,
) -> Any:
    """Undo `ntt` with the same arguments, the factor 1/n included, in O(n log n).

    >>> intt([10, 8, 11, 1], 13)
    [1, 2, 3, 4]
    """
    return _ntt(values, modulus, root, bool(negacyclic), bit_reversed, inverse=True)


def _ntt(
    source: Any, p: SupportsIndex, root: Any, negacyclic: bool, bit_reversed: bool, *, inverse: bool
) -> Any:
    ring = Zmod(p)
    if not ring.is_field:
        raise ValueError(
            f"the modulus {quoted(ring.modulus)} is not prime; dft takes any Zmod that has the root"
        )
    numbers = read_numbers(source)
    n = numbers.shape[-1]
    if bit_reversed and n.bit_count() > 1:
        raise ValueError(f"bit-reversed order needs a length that is a power of two, not {n}")
    values = ring._view(numbers.flat)
    if n:
        if negacyclic and (ring.modulus - 1) % (2 * n):
            raise ValueError(
                f"GF({quoted(ring.modulus)}) has no root of unity of order {2 * n}; twice the"
                f" length of a negacyclic transform must divide {quoted(ring.modulus - 1)}"
            )
        root = _checked_root(ring, root, 2 * n if negacyclic else n)
        if bit_reversed and inverse:
            values = modular_transform.bit_reversed(ring, values, n)
        values = modular_transform.transform(
            values, n, root, inverse=inverse, negacyclic=negacyclic
        )
        if bit_reversed and not inverse:
            values = modular_transform.bit_reversed(ring, values, n)
    return write_numbers(values, numbers.shape, as_array=numbers.is_array)


def fft_convolve(a: Any, b: Any) -> Any:
    """The convolution by a radix-2 FFT in doubles, with its rounding errors left in: O(n log n).

    It is for comparison with `convolve`, which is exact. Every error is below
    `fft_error_bound(a, b)`. The inputs have one dimension. The result is floats, or complex numbers
    if an input has any, and is an array if an input is one.

    >>> fft_convolve([1, 1], [1, 1, 1])
    [1.0, 2.0, 2.0, 1.0]
    """
    left, right = _read_flat(a), _read_flat(b)
    product = complex_fft.fft_product(_doubles(left), _doubles(right))
    return product if left.is_array or right.is_array else product.tolist()


def fft_error_bound(a: Any, b: Any) -> float:
    """A proven bound on every error of `fft_convolve(a, b)`, found in O(n) without running it.

    For a transform of length 2^n it is Percival's |a| |b| ((1 + e)^(3n) (1 + e sqrt 5)^(3n + 1)
    (1 + beta)^(3n) - 1), with Euclidean norms, e = 2^-53, and beta = 0.7072 e for the roots' error.
    It also covers inputs that a double cannot hold exactly, and is infinite if an input is not
    finite or the result may overflow. It is a theorem about this FFT, and a guide to any other.

    >>> fft_error_bound([1000] * 1000, [1000] * 1000) < 0.5 < fft_error_bound([2**30], [2**30])
    True
    """
    left, right = _read_flat(a), _read_flat(b)
    f, g = _doubles(left), _doubles(right)
    return complex_fft.error_bound(f, g, (_was_rounded(left, f), _was_rounded(right, g)))


def _read_flat(source: Any) -> Numbers:
    numbers = read_numbers(source)
    if len(numbers.shape) != 1:
        raise ValueError(f"expected one dimension, not the shape {numbers.shape}")
    return numbers


def _doubles(numbers: Numbers) -> NDArray[Any]:
    ring = smallest_ring(numbers.flat)
    is_real = ring is RR or RR._widens(ring) or ring is ZZ
    return (RR if is_real else CC)._view(numbers.flat).to_numpy(copy=False)


def _was_rounded(numbers: Numbers, doubles: NDArray[Any]) -> bool:
    flat = numbers.flat
    if isinstance(flat, np.ndarray) and flat.dtype.kind in "biu":
        return bool(np.abs(doubles).max(initial=0) >= 2**53)
    if isinstance(flat, np.ndarray) and np.can_cast(flat.dtype, doubles.dtype):
        return False
    exact_types = int | float | complex  # which Python compares exactly
    pairs = zip(flat, doubles.tolist(), strict=True)
    return not all(isinstance(x, exact_types) and x == double for x, double in pairs)


def ntt_primes(bits: SupportsIndex, length: SupportsIndex, count: SupportsIndex) -> list[int]:
    """The `count` largest primes below 2^bits that are 1 modulo `length`, largest first.

    Raises `ValueError` if there are fewer. `bits` is at most 8192. Each prime costs about `bits`
    tests for primality to find.

    >>> ntt_primes(30, 2**23, 2)
    [998244353, 897581057]
    """
    bits, length, count = (int(operator.index(number)) for number in (bits, length, count))
    if bits < 1 or length < 1 or count < 0:
        raise ValueError("bits and length must be positive, and count must not be negative")
    if bits > _MOST_PRIME_BITS:
        raise SizeError(f"primes are searched for only up to {_MOST_PRIME_BITS} bits")
    if count <= (1 << bits) // length:
        require_memory(count * (40 + bits // 8))
        primes = list(itertools.islice(primes_with_roots(1 << bits, length), count))
        if len(primes) == count:
            return primes
    raise ValueError(
        f"fewer than {quoted(count)} primes below 2^{bits} are 1 modulo {quoted(length)}"
    )


def crt(residues: Any, moduli: Iterable[SupportsIndex], *, signed: bool = False) -> Any:
    """The integer with these residues, by the Chinese remainder theorem, in quasi-linear time.

    Args:
        residues: One integer for each modulus, or one sequence or array, all of the same shape.
        moduli: Positive integers. If two share a factor, their residues must agree modulo it.
        signed: The answer is in [0, M), for the moduli's least common multiple M, or if this is
            true in (-M/2, M/2].

    Returns:
        An `int` for integers. For vectors, a list, or an array if one of them is: `int64` if all of
        it fits, else `object`.

    >>> crt([2, 3, 2], [3, 5, 7]), crt([[2, 1], [4, 1]], [3, 5], signed=True)
    (23, [-1, 1])
    """
    divisors = [to_integer(modulus) for modulus in _read_flat(moduli).flat]
    if min(divisors, default=1) < 1:
        raise ValueError("the moduli must be positive")
    rows = _residue_rows(residues)
    count = len(rows) if isinstance(rows, list) else rows.shape[0]
    if count != len(divisors):
        raise ValueError(f"there are {count} residues and {len(divisors)} moduli")
    if not isinstance(rows, list):
        return combine_numbers([to_integer(x) for x in rows.flat], divisors, signed=signed)
    if any(row.shape != rows[0].shape for row in rows):
        raise ValueError("the vectors of residues differ in shape")
    combined = combine_vectors([Vector.of(ZZ, row.flat) for row in rows], divisors, signed=signed)
    return write_numbers(combined, rows[0].shape, as_array=any(row.is_array for row in rows))


def _residue_rows(residues: Any) -> Numbers | list[Numbers]:
    """The numbers, or each vector by itself, so that arrays stay packed."""
    if isinstance(residues, Iterable) and not isinstance(residues, str | dict | set | frozenset):
        residues = list(residues)
        if residues and isinstance(residues[0], Iterable):
            return [read_numbers(row) for row in residues]
    return _read_flat(residues)
