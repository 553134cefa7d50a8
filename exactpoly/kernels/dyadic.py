"""Vectors of integers times powers of two, which hold floats, their products and sums exactly.

A vector is a sum of layers, each a run of packed integers with one exponent. Floats of very
different sizes go to different layers, so the bits between them cost nothing. Adding only gathers
layers: they are summed once, as the result is rounded.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import gmpy2
import numpy as np
from numpy.typing import NDArray

from exactpoly import crossovers
from exactpoly.kernels import core, gmp
from exactpoly.kernels.packed import Packed, limbs_for
from exactpoly.kernels.plan import cheapest_product
from exactpoly.settings import require_memory

Doubles: TypeAlias = NDArray[np.float64]
FloatType: TypeAlias = np.dtype[Any] | type[Any]


_DOUBLE_BITS = 53
_HUGE_FACTOR = 64  # times the mean width
_MOST_HUGE = 64  # a product costs a call for each pair of layers


class Layer(NamedTuple):
    """The entries from `start` on are `integers` times 2^exponent, and the others are zero."""

    start: int
    integers: Packed
    exponent: int
    is_negated: bool = False

    @property
    def stop(self) -> int:
        """The index after the last of `integers`."""
        return self.start + len(self.integers)


class _Size(NamedTuple):
    terms: int
    bits: int


class Dyadic:
    """An immutable real vector. The methods that it shares with `Vector` mean the same."""

    __slots__ = ("layers", "length")

    def __init__(self, length: int, layers: Sequence[Layer] = ()) -> None:
        self.length = length
        self.layers = layers

    @staticmethod
    def from_integers(integers: Packed, exponent: int = 0) -> Dyadic:
        """The integers times 2^exponent."""
        return Dyadic(len(integers), [Layer(0, integers, exponent)] if len(integers) else [])

    @staticmethod
    def from_uneven(values: list[int], exponent: int = 0) -> Dyadic:
        """The same for a list, in which a few huge integers get a layer each."""
        bits = np.fromiter(map(int.bit_length, values), np.int64, len(values))
        huge = np.flatnonzero(bits * len(bits) > _HUGE_FACTOR * (bits.sum() + len(bits))).tolist()
        if not 0 < len(huge) <= _MOST_HUGE:
            return Dyadic.from_integers(Packed.from_list(values), exponent)
        rest, layers = values.copy(), []
        for index in huge:
            rest[index] = 0
            layers.append(Layer(index, Packed.from_list([values[index]]), exponent))
        return Dyadic(len(values), [Layer(0, Packed.from_list(rest), exponent), *layers])

    @staticmethod
    def from_floats(values: NDArray[Any]) -> Dyadic:
        """A flat array of floats no wider than doubles. NaN and infinity count as zero."""
        require_memory(8 * len(values))
        with np.errstate(invalid="ignore"):  # widening a signalling NaN
            doubles = np.require(values, np.float64, ["C", "A"])
        return Dyadic(len(doubles), _float_layers(doubles))

    def __len__(self) -> int:
        return self.length

    def part(self, start: int, stop: int) -> Dyadic:
        """Entries `start` to `stop` - 1, with zeros for those beyond either end."""
        layers = []
        for layer in self.layers:
            first, last = max(start, layer.start), min(stop, layer.stop)
            if first < last:
                integers = layer.integers
                if last - first < len(integers):
                    integers = Packed(integers.rows[first - layer.start : last - layer.start])
                layers.append(Layer(first - start, integers, layer.exponent, layer.is_negated))
        return Dyadic(stop - start, layers)

    def take(self, indices: NDArray[np.intp]) -> Dyadic:
        """The entries at these indices, where -1 gives a zero."""
        layers = []
        for layer in self.layers:
            inside = (indices >= layer.start) & (indices < layer.stop)
            if inside.any():
                span = slice(int(inside.argmax()), len(inside) - int(inside[::-1].argmax()))
                require_memory((span.stop - span.start) * layer.integers.rows[0].nbytes)
                rows = layer.integers.rows.take(indices[span] - layer.start, axis=0, mode="clip")
                rows[~inside[span]] = 0
                layers.append(layer._replace(start=span.start, integers=Packed(rows)))
        return Dyadic(len(indices), layers)

    def __add__(self, other: Dyadic) -> Dyadic:
        return Dyadic(max(self.length, other.length), [*self.layers, *other.layers])

    def __neg__(self) -> Dyadic:
        return Dyadic(self.length, [x._replace(is_negated=not x.is_negated) for x in self.layers])

    def __sub__(self, other: Dyadic) -> Dyadic:
        return self + -other

    def shifted(self, bits: int) -> Dyadic:
        """Times 2^bits."""
        return Dyadic(self.length, [x._replace(exponent=x.exponent + bits) for x in self.layers])

    def scale(self, factor: int) -> Dyadic:
        """Times an integer."""
        if factor == 1:
            return self
        return self.product_part(Dyadic.from_integers(Packed.from_list([factor])), 0, self.length)

    def pointwise(self, other: Dyadic) -> Dyadic:
        """The products of matching entries, for two vectors of one length and of few limbs."""
        (a, a_exponent), (b, b_exponent) = self.integer_form(), other.integer_form()
        return Dyadic.from_integers(a.pointwise(b), a_exponent + b_exponent)

    def product_part(self, other: Dyadic, start: int, stop: int) -> Dyadic:
        """Coefficients `start` to `stop` - 1 of the polynomial product."""
        a, b = self, other
        if len(a.layers) > 1 or len(b.layers) > 1:
            merge_a, merge_b = _cheapest_merging(a, b)
            a, b = a._merged() if merge_a else a, b._merged() if merge_b else b
        layers = []
        for x, y in itertools.product(a.layers, b.layers):
            offset = x.start + y.start
            first, last = max(start, offset), min(stop, x.stop + y.stop - 1)
            if first < last:
                integers = x.integers.product_part(y.integers, first - offset, last - offset)
                is_negated = x.is_negated != y.is_negated
                layers.append(Layer(first - start, integers, x.exponent + y.exponent, is_negated))
        return Dyadic(stop - start, layers)

    def integer_form(self) -> tuple[Packed, int]:
        """Integers, and the power of two that they are all multiplied by."""
        if len(self.layers) == 1:
            _, integers, exponent, is_negated = self.layers[0]
            if len(integers) == self.length and not is_negated:
                return integers, exponent
        return self.in_units(self._lowest()), self._lowest()

    def in_units(self, exponent: int) -> Packed:
        """The integers nearest to the entries over 2^exponent, with ties upwards."""
        lowest = min(exponent, self._lowest())
        limbs = limbs_for(max(self._highest() - exponent, 0) + 2)
        return Packed(core.sum_to_rows(self._terms(lowest), self.length, exponent - lowest, limbs))

    def rounded(self, dtype: FloatType, divisor: int = 1, *, away: bool = False) -> Doubles:
        """The entries over `divisor`, each rounded once to a float type, and held in doubles.

        Rounding is to the nearest with ties to even, or with `away`, away from zero.
        """
        if divisor != 1:
            return self._sticky_quotient(divisor).rounded(dtype, away=away)
        info = np.finfo(dtype)
        limits = info.nmant + 1, info.minexp - info.nmant, info.maxexp
        lowest = self._lowest()
        words = core.sum_to_floats(self._terms(lowest), self.length, lowest, *limits, away)
        return words.view(np.float64)

    def _sticky_quotient(self, divisor: int) -> Dyadic:
        """A quotient that rounds as the true one: longer than any float, and odd if inexact."""
        integers, exponent = self.integer_form()
        shift = divisor.bit_length() + _DOUBLE_BITS + 2
        require_memory(self.length * (integers.bits + shift) // 8)
        gmp.require_gmp_room(self.length * (integers.bits + 512) + 2 * shift)
        by = gmpy2.mpz(divisor)
        divisions = (gmp.divide(value << shift, by) for value in integers.tolist())
        quotients = [quotient | 1 if rest else quotient for quotient, rest in divisions]
        return Dyadic.from_integers(Packed.from_list(quotients), exponent - shift)

    def _lowest(self) -> int:
        return min((layer.exponent for layer in self.layers), default=0)

    def _highest(self) -> int:
        """No entry is above 2^highest in magnitude."""
        tops = (layer.exponent + layer.integers.bits - 1 for layer in self.layers)
        return max(tops, default=0) + (len(self.layers) - 1).bit_length()

    def _terms(self, lowest: int) -> list[tuple[object, int, int, bool]]:
        return [(x.integers.rows, x.start, x.exponent - lowest, x.is_negated) for x in self.layers]

    def _span(self) -> tuple[int, int]:
        return min(x.start for x in self.layers), max(x.stop for x in self.layers)

    def _merged(self) -> Dyadic:
        start, stop = self._span()
        return Dyadic(self.length, [Layer(start, *self.part(start, stop).integer_form())])

    def _layouts(self) -> dict[bool, list[_Size]]:
        """The sizes of the layers as they are, and if there are several, once merged."""
        layouts = {False: [_Size(len(x.integers), x.integers.bits) for x in self.layers]}
        if len(self.layers) > 1:
            start, stop = self._span()
            layouts[True] = [_Size(stop - start, self._highest() - self._lowest() + 2)]
        return layouts


def _cheapest_merging(a: Dyadic, b: Dyadic) -> tuple[bool, bool]:
    """Whether to merge the layers of each operand before a product."""

    def cycles(x: _Size, y: _Size) -> float:
        summing = (x.terms + y.terms) * limbs_for(x.bits + y.bits) * crossovers.LAYER_LIMB_CYCLES
        return cheapest_product(*x, *y)[0] + summing + crossovers.PYTHON_CALL_CYCLES

    return min(
        (sum(cycles(x, y) for x in a_sizes for y in b_sizes), merge_a, merge_b)
        for merge_a, a_sizes in a._layouts().items()
        for merge_b, b_sizes in b._layouts().items()
    )[1:]


def _float_layers(doubles: Doubles, *, split: bool = True) -> list[Layer]:
    words = doubles.view(np.uint64)
    start, stop, lowest, highest = core.measure_floats(words)
    if start == stop:
        return []
    if split and highest - lowest > crossovers.LAYER_GAP_BITS:
        exponents = (words >> np.uint64(52)).astype(np.int16) & 0x7FF
        present = np.flatnonzero(np.bincount(exponents[doubles != 0]))
        groups = np.split(present, np.flatnonzero(np.diff(present) > crossovers.LAYER_GAP_BITS) + 1)
        masks = ((exponents >= group[0]) & (exponents <= group[-1]) for group in groups)
        return [x for mask in masks for x in _float_layers(np.where(mask, doubles, 0), split=False)]
    rows = core.floats_to_rows(words[start:stop], lowest, limbs_for(highest - lowest + 1))
    return [Layer(start, Packed(rows), lowest)]
