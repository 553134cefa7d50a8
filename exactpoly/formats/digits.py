"""Many numbers to and from text at once, in the core. None means that Python must do it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactpoly.formats.sums import scattered
from exactpoly.kernels import core
from exactpoly.kernels.packed import Packed, Words
from exactpoly.rings.float_vector import FloatVector
from exactpoly.rings.floating import CC, RR
from exactpoly.rings.integer_vector import PackedIntegers
from exactpoly.rings.integers import ZZ
from exactpoly.rings.numbers import fraction
from exactpoly.rings.rationals import QQ
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory

_DIGITS_PER_LIMB = 20


def read_listed(text: str, separator: str) -> Vector | None:
    """Plain integers with one separator between each pair."""
    rows = core.read_listed(text, separator) if text.isascii() else None
    return None if rows is None else PackedIntegers(ZZ, Packed(rows))


def read_listed_doubles(text: str, separator: str) -> Vector | None:
    """Likewise real or complex numbers, each rounded to nearest, if none is out of range."""
    parts = core.read_listed_doubles(text, separator) if text.isascii() else None
    return None if parts is None else _doubles(parts, text)


def read_terms(text: str, var: str) -> Vector | None:
    """A plain sum of terms over the least of ZZ, QQ, RR and CC, whose exponents rise or fall."""
    if not text.isascii():
        return None
    if (exact := core.read_terms(text, var)) is not None:
        values: Vector = PackedIntegers(ZZ, Packed(exact[0]))
        exponents, denominators = exact[1].T
        values = fractions(values, denominators) if "/" in text else values
    elif any(mark in text for mark in ".eEj") and (rounded := core.read_double_terms(text, var)):
        values, exponents = _doubles(rounded[0], text), rounded[1]
        values += values.part(0, 0)  # adding zero leaves no negative zeros, as in any sum
    else:
        return None
    places = exponents.astype(np.intp)
    steps = np.diff(places)
    return scattered(values, places) if (steps < 0).all() or (steps > 0).all() else None


def fractions(numerators: Vector, denominators: NDArray[Any]) -> Vector:
    """Integers over positive denominators, with no Python object for each."""
    distinct, which = np.unique(denominators, return_inverse=True)
    units = QQ._pack([fraction(1, int(denominator)) for denominator in distinct])
    return units.over(numerators.pointwise(units.numerators.take(which)), units.denominator)


def _doubles(parts: Words, text: str) -> Vector:
    values = parts.view(complex).reshape(-1)
    return Vector.of(CC, values) if "j" in text else Vector.of(RR, values.real)


def write_listed(f: Vector, separator: str) -> str | None:
    """Each coefficient, with the separator after it."""
    return _written(f, separator, as_terms=False)


def write_terms(f: Vector, var: str) -> str | None:
    """The terms from the highest down, each led by " + " or " - "."""
    return _written(f, var, as_terms=True)


def _written(f: Vector, word: str, *, as_terms: bool) -> str | None:
    pieces = None
    if isinstance(f, FloatVector):
        parts = f.bit_rows()
        require_memory(_DIGITS_PER_LIMB * int(np.count_nonzero(parts)))
        pieces = core.write_doubles(parts, as_terms, word)
    elif (stored := _stored_rows(f)) is not None:
        pieces = (core.write_terms if as_terms else core.write_listed)(*stored, word)
    return None if pieces is None else "".join(pieces)


def _stored_rows(f: Vector) -> tuple[Words, bool] | None:
    """The limbs of a vector that prints as integers, and whether they are signed."""
    if (residues := f.word_form()) is not None:
        rows, is_signed = residues.words.reshape(-1, 1), False
    else:
        form = (f if (lifted := f.lifted_form()) is None else lifted).integer_form()
        if form is None or form[1] != 1 or (packed := form[0].packed_form()) is None:
            return None
        rows, is_signed = packed.rows, True
    if rows.shape[1] > core.MOST_DECIMAL_LIMBS:
        return None
    require_memory(_DIGITS_PER_LIMB * int(np.count_nonzero(rows)))
    return rows, is_signed
