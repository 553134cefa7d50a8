"""The integers modulo n."""

from __future__ import annotations

import functools
import operator
from collections.abc import Iterable
from random import Random
from typing import Any, SupportsIndex

import numpy as np

from exactpoly import crossovers
from exactpoly.errors import NotInvertibleError, RingError
from exactpoly.kernels import core, gmp
from exactpoly.kernels.big_integers import multiply_ints
from exactpoly.kernels.packed import Packed, Words, limbs_for, measure, narrow_rows
from exactpoly.kernels.plan import word_modulus
from exactpoly.kernels.primality import is_prime
from exactpoly.rings import modular_transform
from exactpoly.rings.integer_vector import IntegerVector, PackedIntegers
from exactpoly.rings.integers import ZZ
from exactpoly.rings.modular_roots import principal_root, root_modulo_prime
from exactpoly.rings.numbers import integer_text, quoted, to_ratio
from exactpoly.rings.residue import Residue
from exactpoly.rings.residue_vector import LongResidues, WordResidues
from exactpoly.rings.ring import Ring, check_order
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory

_WORD = 2**64


class Zmod(Ring):
    """The integers modulo any n >= 2. It is the field `GF(n)` when n is prime.

    Making one costs nothing: n is tested for primality when that is first needed.

    >>> R = Zmod(10)
    >>> R(7) * 3, R(7) ** -1, R.is_field
    (Zmod(10)(1), Zmod(10)(3), False)
    """

    characteristic: int
    order: int
    _modulus: int
    _holds_residues = True

    def __new__(cls, modulus: SupportsIndex) -> Zmod:
        """Equal rings are usually one object, which shares its tables and compares quickly."""
        modulus = operator.index(modulus)
        if modulus < 2:
            raise ValueError(f"the modulus must be at least 2, not {quoted(modulus)}")
        return _shared_ring(cls, int(modulus))

    @property
    def modulus(self) -> int:
        """The n of Zmod(n).

        >>> Zmod(10).modulus
        10
        """
        return self._modulus

    @functools.cached_property
    def is_field(self) -> bool:  # type: ignore[override]
        """Whether n is prime, which is tested when this is first read.

        >>> Zmod(7).is_field, Zmod(561).is_field
        (True, False)
        """
        return is_prime(self._modulus)

    def convert(self, value: Any) -> Residue:
        """The residue of an integer, or of a rational whose denominator has an inverse."""
        if type(value) is int and value.bit_length() < crossovers.INT_TO_GMP_BITS:
            return Residue(self, value % self._modulus)
        if isinstance(value, Residue):
            if value._ring is not self and value._ring != self:
                raise RingError(f"cannot mix {value.ring} and {self}")
            return value
        numerator, denominator = to_ratio(value, "an integer")
        residue = Residue(self, int(gmp.divide(numerator, self._modulus)[1]))
        if denominator == 1:
            return residue
        if not hasattr(value, "denominator"):
            raise ValueError(f"{quoted(value)} is not an integer")
        if denominator % self._modulus == 0:
            raise NotInvertibleError(f"{quoted(value)} has no value in {self}")
        return residue * self.inverse(denominator)

    def from_int(self, number: SupportsIndex) -> Residue:
        """The residue of 0 <= number < n, in O(1). With it, GF(p) serves wherever GF(p^k) does.

        >>> GF(7).from_int(5)
        GF(7)(5)
        """
        number = operator.index(number)
        if not 0 <= number < self._modulus:
            raise ValueError(f"expected 0 to {quoted(self._modulus - 1)}, not {quoted(number)}")
        return self.convert(number)

    def inverse(self, x: Residue | int) -> Residue:
        value = int(self.convert(x))
        if value == 0:
            raise ZeroDivisionError(f"division by zero in {self}")
        common, inverse, _ = gmp.gcdext(value, self._modulus)
        if common != 1:
            message = f"{quoted(value)} has no inverse modulo {quoted(self._modulus)}"
            raise NotInvertibleError(message, int(common))
        return Residue(self, int(inverse) % self._modulus)

    def root_of_unity(self, n: int) -> Residue:
        """A principal n-th root of unity, or `ValueError` if there is none.

        Modulo a prime p it is g^((p-1)/n) for the least primitive root g. Where p - 1 resists a
        fixed, quick effort to factor it, g is the least that passes for the primes found and those
        of n. The root still has order n exactly, and is the same in every run and release.

        >>> GF(998244353).root_of_unity(2**23), Zmod(65).root_of_unity(4)
        (GF(998244353)(15311432), Zmod(65)(8))
        """
        n, modulus = check_order(n), self._modulus
        if not self.is_field:
            return Residue(self, principal_root(modulus, n))
        if (modulus - 1) % n:
            raise ValueError(
                f"GF({quoted(modulus)}) has no root of unity of order {quoted(n)};"
                f" the length must divide {quoted(modulus - 1)}"
            )
        return Residue(self, root_modulo_prime(modulus, n))

    def random(self, rng: Random) -> Residue:
        return Residue(self, rng.randrange(self._modulus))

    def multiply(self, a: list[Residue], b: list[Residue]) -> list[Residue]:
        return (self._pack(a) * self._pack(b)).elements()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Zmod) and self._modulus == other._modulus

    def __hash__(self) -> int:
        return hash(self._modulus)

    def __repr__(self) -> str:
        return f"{'GF' if self.is_field else 'Zmod'}({integer_text(self._modulus)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Zmod, (self._modulus,)

    @functools.cached_property
    def _kernel(self) -> core.WordModulus:
        """The core's arithmetic, for a modulus below 2^64."""
        return word_modulus(self._modulus)

    @functools.cached_property
    def _limbs(self) -> Words:
        """The modulus itself, with no sign."""
        limbs: Words = Packed.from_list([self._modulus]).rows[0]
        return limbs[: limbs_for(self._modulus.bit_length())]

    def _times(self, a: int, b: int) -> int:
        """A * b, reduced. Python's own division is quadratic."""
        if self._modulus.bit_length() < crossovers.INT_TO_GMP_BITS:
            return a * b % self._modulus
        return int(gmp.divide(multiply_ints(a, b), self._modulus)[1])

    def _pack(self, values: Iterable[Any]) -> Vector:
        if type(values) is list:
            return self._pack_list(values)
        if isinstance(values, Vector) and not isinstance(values, IntegerVector):
            values = values.to_numpy(copy=False)
        if isinstance(values, np.ndarray):
            if values.dtype.kind not in "biu":
                return self._pack_list(values.tolist())
            if self._modulus < _WORD:
                return WordResidues(self, self._reduce_array(values))
        elif not isinstance(values, Vector):
            return self._pack_list(list(values))
        return self._reduce(Vector.of(ZZ, values))

    def _pack_list(self, values: list[Any]) -> Vector:
        rows = narrow_rows(values)
        if rows is None and measure(values) is None:
            values = [self.convert(value)._value for value in values]
            rows = narrow_rows(values)
        if rows is not None and self._modulus < _WORD:
            return WordResidues(self, self._kernel.reduce(rows))
        return self._reduce(ZZ._pack(values) if rows is None else PackedIntegers(ZZ, Packed(rows)))

    def _reduce(self, integers: Vector) -> Vector:
        return (WordResidues if self._modulus < _WORD else LongResidues).reducing(self, integers)

    def _reduce_array(self, array: Any) -> Words:
        require_memory(8 * len(array))
        if array.dtype.kind == "i":
            return self._kernel.reduce(np.require(array, np.int64, ["C", "A"]).view(np.uint64))
        return self._kernel.reduce_unsigned(np.require(array, np.uint64, ["C", "A"]))

    def _view(self, values: Iterable[Any]) -> Vector:
        if isinstance(values, np.ndarray) and values.dtype in (np.int64, np.uint64):
            require_memory(values.nbytes)
            words = np.require(values, None, ["C", "A"]).view(np.uint64)
            limit = min(self._modulus, 2**63) if values.dtype.kind == "i" else self._modulus
            if len(words) and self._modulus < _WORD and int(words.max()) < limit:
                return WordResidues(self, words)
        return self._pack(values)

    def _fast_transform(self, values: Vector, n: int, root: Residue, *, inverse: bool) -> Vector:
        return modular_transform.transform(values, n, root, inverse=inverse)

    def _holds(self, value: object) -> bool:
        return isinstance(value, Residue) and (value._ring is self or value._ring == self)


@functools.lru_cache(maxsize=256)
def _shared_ring(cls: type[Zmod], modulus: int) -> Zmod:
    ring = object.__new__(cls)
    ring._modulus = ring.characteristic = ring.order = modulus
    return ring
