"""The inputs and outputs of bulk functions: lists, nested lists and arrays of plain numbers."""

import itertools
import math
from collections.abc import Iterable, Mapping, Set, Sized
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

from exactpoly.formats.exact import exact_from_vector, fits_double
from exactpoly.formats.foreign import library_of, read_foreign
from exactpoly.kernels.exact_vector import ExactVector
from exactpoly.rings.numbers import quoted
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory

_MOST_DIMENSIONS = 32
_BYTES_PER_LISTED_NUMBER = 40


class Numbers(NamedTuple):
    """An input, flattened and not yet converted to any ring."""

    flat: list[Any] | NDArray[Any]
    shape: tuple[int, ...]
    is_array: bool


def _is_row(value: object) -> bool:
    return isinstance(value, list | tuple | range) or (
        isinstance(value, np.ndarray) and value.ndim > 0
    )


def _length(source: Sized) -> float:
    try:
        return len(source)
    except OverflowError:  # a range can be longer than len() can say
        return math.inf


def is_lazy(source: Any) -> bool:
    """Whether this is a Dask collection. Asking does not import Dask."""
    return hasattr(type(source), "__dask_graph__") and source.__dask_graph__() is not None


def _with_its_field(source: Any) -> NDArray[Any]:
    """As `np.asarray`, which would turn residues into plain integers and lose their modulus."""
    if type(source) is np.ndarray:
        return source
    if library_of(source) == "galois" and (field := read_foreign(source.reshape(-1), None)):
        return np.fromiter(field.vector, object, source.size).reshape(source.shape)
    ring = getattr(source, "ring", None)
    if isinstance(ring, Ring) and ring.characteristic:
        return np.fromiter(source, object, len(source))
    return np.asarray(source)


def read_numbers(source: Any, ring: Ring | None = None) -> Numbers:
    """Take an array or a sequence, of one dimension or more.

    A list never goes through NumPy, which would turn [2**63, -1] into floats. The elements of
    `ring` count as numbers, even if they are sequences themselves.
    """
    if isinstance(source, np.ma.MaskedArray) and np.ma.is_masked(source):
        raise ValueError("the array has masked entries; fill them first")
    if hasattr(source, "__array__") and not isinstance(source, np.generic):
        if is_lazy(source):
            raise TypeError(
                "this needs all of a Dask array in memory; call its compute() if it fits"
            )
        array = _with_its_field(source)
        if array.ndim == 0:
            raise ValueError("expected a sequence of numbers, not an array with no dimensions")
        if array.dtype.kind not in "biufcO":
            raise TypeError(f"expected numbers, not an array of {array.dtype}")
        require_memory(8 * array.size)  # a broadcast array can stand for far more than it holds
        return Numbers(array.reshape(-1), array.shape, is_array=True)
    if isinstance(source, str | Mapping | Set) or not isinstance(source, Iterable):
        raise TypeError(f"expected a sequence of numbers, not {type(source).__name__}")
    if type(source) is not list and isinstance(source, Sized):
        require_memory(_BYTES_PER_LISTED_NUMBER * _length(source))
    return _flattened(source if type(source) is list else list(source), ring)


def _flattened(flat: list[Any], ring: Ring | None) -> Numbers:
    shape = [len(flat)]
    while flat and _is_row(flat[0]) and (ring is None or not ring._holds(flat[0])):
        if not all(_is_row(row) and len(row) == len(flat[0]) for row in flat):
            raise ValueError("the rows differ in length")
        if len(shape) == _MOST_DIMENSIONS:
            raise ValueError(f"the input has more than {_MOST_DIMENSIONS} dimensions")
        shape.append(len(flat[0]))
        require_memory(8 * len(flat) * shape[-1])
        flat = list(itertools.chain.from_iterable(flat))
    return Numbers(flat, tuple(shape), is_array=False)


def write_numbers(
    values: Vector, shape: tuple[int, ...], *, as_array: bool, dtype: DTypeLike | None = None
) -> Any:
    """Give up a vector as a list or an array. Asking for a `dtype` makes it an array."""
    if not as_array and dtype is None and len(shape) == 1:
        return values.tolist()
    if dtype is not None and np.dtype(dtype).kind in "fc":
        return round_to_dtype(exact_from_vector(values), np.dtype(dtype)).reshape(shape)
    array = values.to_numpy(copy=False).reshape(shape)
    if dtype is not None:
        return cast(array, np.dtype(dtype))
    return array if as_array else array.tolist()


def round_to_dtype(values: ExactVector, dtype: np.dtype[Any]) -> NDArray[Any]:
    """Round once to a float or complex type that was asked for, and so must hold every value."""
    if not fits_double(dtype):
        raise TypeError(f"a float dtype must be no wider than a double, and {dtype} is")
    if dtype.kind == "f" and values.imag.rounded(np.float64, away=True).any():
        raise OverflowError(f"a complex result does not fit {dtype}")
    array = values.rounded(dtype)
    if np.isinf(array).any():
        raise OverflowError(f"a result is too large for {dtype}")
    return array


def cast(array: NDArray[Any], dtype: np.dtype[Any]) -> NDArray[Any]:
    """Exact numbers in an integer type or as objects, or `OverflowError`."""
    if dtype.kind not in "biuO":
        raise TypeError(f"dtype must be a type of number, or object, not {dtype}")
    if array.size and not np.can_cast(array.dtype, dtype):
        if array.dtype.kind == "O":
            for value in array.flat:
                if value.denominator != 1:
                    raise OverflowError(f"the result {quoted(value)} does not fit {dtype}")
        least, most = (0, 1) if dtype.kind == "b" else (np.iinfo(dtype).min, np.iinfo(dtype).max)
        for extreme in (int(array.min()), int(array.max())):
            if not least <= extreme <= most:
                raise OverflowError(f"the result {quoted(extreme)} does not fit {dtype}")
    return array.astype(dtype, copy=False)
