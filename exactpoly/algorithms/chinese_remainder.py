"""The Chinese remainder theorem for integers, and for whole vectors of them."""

from collections.abc import Callable
from typing import Any, TypeVar

from exactpoly.algorithms.big_numbers import plus, residue, signed_residue, times
from exactpoly.kernels import gmp
from exactpoly.rings.integers import ZZ
from exactpoly.rings.modular import Zmod
from exactpoly.rings.vector import Vector

T = TypeVar("T")

_CONTRADICTION = "the residues contradict each other modulo a factor that two moduli share"


def _by_halves(
    merge: Callable[[T, Any, T, Any], T], residues: list[T], moduli: list[Any]
) -> tuple[T, Any]:
    if len(moduli) == 1:
        return residues[0], moduli[0]
    half = len(moduli) // 2
    a, m = _by_halves(merge, residues[:half], moduli[:half])
    b, n = _by_halves(merge, residues[half:], moduli[half:])
    return merge(a, m, b, n), gmp.lcm(m, n)


def _merge_numbers(a: Any, m: Any, b: Any, n: Any) -> Any:
    """A + mt, for the least t >= 0 that makes it b modulo n."""
    common, inverse, _ = gmp.gcdext(m, n)
    gap, left_over = gmp.divide(plus(b, -a), common)
    if left_over:
        raise ValueError(_CONTRADICTION)
    return plus(a, times(m, residue(times(gap, inverse), gmp.divexact(n, common))))


def _reduced(values: Vector, modulus: int, factor: int = 1) -> Vector:
    """The least non-negative residues of factor * values."""
    if modulus == 1:
        return values.part(0, 0).part(0, len(values))
    ring = Zmod(modulus)
    residues = Vector.of(ring, values)
    return Vector.of(ZZ, residues if factor == 1 else residues.scale(ring(factor)))


def _merge_vectors(a: Vector, m: Any, b: Vector, n: Any) -> Vector:
    common, inverse, _ = gmp.gcdext(m, n)
    if common != 1:
        return a.like([_merge_numbers(x, m, y, n) for x, y in zip(a, b, strict=True)])
    return a + _reduced(b - a, n, inverse).scale(int(m))


def combine_numbers(residues: list[int], moduli: list[int], *, signed: bool) -> int:
    """The solution in [0, M), or in (-M/2, M/2], for the least common multiple M."""
    reduced = list(map(residue, residues, moduli))
    x, modulus = _by_halves(_merge_numbers, reduced or [0], moduli or [1])
    return int(signed_residue(x, modulus) if signed else x)


def combine_vectors(residues: list[Vector], moduli: list[int], *, signed: bool) -> Vector:
    """The same for each place of some vectors over ZZ, one for each modulus."""
    if signed:
        # The signed solution is the unsigned one for x + offset, less the offset.
        whole = int(gmp.lcm(*moduli))
        offset, length = whole - 1 >> 1, len(residues[0])
        shifted = [
            vector + vector.like([residue(offset, modulus)] * length)
            for vector, modulus in zip(residues, moduli, strict=True)
        ]
        return combine_vectors(shifted, moduli, signed=False) - Vector.of(ZZ, [offset] * length)
    reduced = [_reduced(vector, modulus) for vector, modulus in zip(residues, moduli, strict=True)]
    return _by_halves(_merge_vectors, reduced, moduli)[0]
