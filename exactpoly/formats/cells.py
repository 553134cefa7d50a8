"""The numbers in the cells of a file."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import gmpy2
import numpy as np

from exactpoly.errors import ParseError, SizeError
from exactpoly.formats.digits import fractions, read_listed, read_listed_doubles
from exactpoly.formats.literals import (
    DECIMAL,
    HEXADECIMAL,
    NUMBER,
    Exact,
    exact_vector,
    read_number,
)
from exactpoly.formats.patterns import pattern
from exactpoly.formats.streams import file_error
from exactpoly.rings.floating import CC, RR
from exactpoly.rings.integers import ZZ
from exactpoly.rings.numbers import quoted
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector

_NON_FINITE = r"(?i:inf(?:inity)?|nan)"
_FLOAT = rf"(?:{DECIMAL}|{_NON_FINITE})"
IMAGINARY = rf"{_FLOAT}(?:[ijJ]|\*1j)"
_COMPLEX_PARTS = rf"(?:([+-]?{_FLOAT}) *(?=[+-]))?(\+?-?) *({_FLOAT})(?:[ijJ]|\*1j)"
COMPLEX = rf"\(?{_COMPLEX_PARTS}\)?"

_REAL = pattern(rf"([+-]?)(?:({NUMBER})(?: ?/ ?([0-9]++))?|({_NON_FINITE}))")
_COMPLEX = pattern(rf"(\()?{_COMPLEX_PARTS}(?(1)\))")
_ALL_HEXADECIMAL = pattern(rf"(?:-?{HEXADECIMAL}\n)*+")
_SCIENTIFIC = pattern(r"[+-]?([0-9]*)\.?([0-9]*)([eE][+-]?[0-9]+)?")
_MAYBE_THOUSANDS = pattern(r"[+-]?[1-9][0-9]{0,2}\.000")

_SAFE_DOUBLES = 2**53
_SPREADSHEET_ROUNDS_FROM = 10**11


class Cells(NamedTuple):
    """The cells of a file as one text, and the way back from a cell's index to its line."""

    name: str
    text: str
    separator: str
    line_of: Callable[[int], int]
    shape: tuple[int, ...] = (-1,)
    headings: tuple[str, ...] = ()  # of a grid's columns, if it has them

    def split(self) -> list[str]:
        """The text of each cell."""
        if self.separator == " ":
            return self.text.split()
        cells = self.text.split(self.separator)
        return [cell.strip() for cell in cells] if " " in self.text else cells

    def error(self, index: int, cause: str) -> ParseError:
        """The error for something wrong with one cell."""
        place = "" if self.separator == "\n" else f" (cell {index + 1})"
        return file_error(self.name, self.line_of(index), cause + place)


def is_number(cell: str) -> bool:
    """Whether the text is a number of any kind that a file may hold."""
    return bool(_REAL.fullmatch(cell) or _COMPLEX.fullmatch(cell))


def read_cells(cells: Cells, ring: Ring | None = None, *, floats: bool = False) -> Vector:
    """The numbers, by default in the smallest ring that holds their values.

    With `floats`, a point or an exponent makes a float, even in "3.0".
    """
    floats = floats and re.search(r"\.|[0-9][eE][+-]?[0-9]", cells.text) is not None
    floats = floats and "x" not in cells.text.lower()
    integers = None if floats else read_listed(cells.text, cells.separator)
    if integers is not None:
        return integers if ring is None else Vector.of(ring, integers)
    if (doubles := _read_doubles(cells, ring, floats)) is not None:
        return doubles
    texts = cells.split()
    if not floats and (ring is None or ring == QQ) and "/" in cells.text:
        if (ratios := _read_fractions(texts, ring)) is not None:
            return ratios
    elif not floats and _ALL_HEXADECIMAL.fullmatch("\n".join([*texts, ""])):
        return Vector.of(ZZ if ring is None else ring, [int(text, 16) for text in texts])
    return _read_one_by_one(cells, texts, ring, floats)


def _read_one_by_one(cells: Cells, texts: list[str], ring: Ring | None, floats: bool) -> Vector:
    reals, imaginaries = [], {}
    for index, text in enumerate(texts):
        try:
            real, imaginary = _read_cell(text)
        except (ValueError, SizeError) as error:
            raise cells.error(index, str(error)) from None
        reals.append(real)
        if imaginary is not None:
            imaginaries[index] = imaginary
    if ring is None:
        ring = _smallest_ring(texts, reals, bool(imaginaries), floats)
    if ring.is_exact:
        _refuse_doubtful_decimals(cells, texts, reals, ring)
    return _in_ring(cells, texts, reals, imaginaries, ring)


def _read_doubles(cells: Cells, ring: Ring | None, floats: bool) -> Vector | None:
    """The core's reading, where the result is sure to be the same."""
    if ring is not None and not ring._holds_doubles:
        return None
    if (doubles := read_listed_doubles(cells.text, cells.separator)) is None:
        return None
    if ring is not None:
        return Vector.of(ring, doubles) if doubles.ring is RR or ring is CC else None
    array = doubles.to_numpy(copy=False)
    is_whole = doubles.ring is RR and np.isfinite(array).all() and (array == np.rint(array)).all()
    return None if is_whole and not floats else doubles


def _read_fractions(texts: list[str], ring: Ring | None) -> Vector | None:
    """Plain fractions and integers."""
    joined = "\n".join([text if "/" in text else text + "/1" for text in texts])
    terms = (
        None if "." in joined or "/-" in joined else read_listed(joined.replace("/", "\n"), "\n")
    )
    if terms is None or len(terms) != 2 * len(texts):
        return None
    denominators = terms.to_numpy(copy=False)[1::2]
    if not denominators.all():
        return None
    values = fractions(terms.take(np.arange(0, len(terms), 2)), denominators)
    form = values.integer_form()
    return form[0] if ring is None and form is not None and form[1] == 1 else values


def _read_cell(text: str) -> tuple[Any, Any]:
    """The real part, and the imaginary part or None. Each is exact, or an infinity or a NaN."""
    if match := _REAL.fullmatch(text):
        sign, number, denominator, non_finite = match.groups()
        value = float(non_finite) if non_finite else read_number(number)
        if denominator:
            if not denominator.strip("0"):
                raise ValueError(f"{quoted(text)} divides by zero")
            value = gmpy2.mpq(value, read_number(denominator))
        return -value if sign == "-" else value, None
    if match := _COMPLEX.fullmatch(text):
        _, real, sign, imaginary = match.groups()
        return _read_cell(real or "0")[0], _read_cell(sign[-1:] + imaginary)[0]
    raise ValueError(_not_a_number(text))


def _not_a_number(text: str) -> str:
    shown = repr(quoted(text))
    if not text:
        return "an empty cell"
    if re.fullmatch(r"\([0-9.,]+\)", text):
        return (
            f"{shown} could be negative, as in accounts; write it with a sign or without brackets"
        )
    if re.fullmatch(r"[+-]?[0-9]+(?:[,.'\s][0-9]+)+(?:[eE][+-]?[0-9]+)?", text):
        return f"{shown} has thousands separators or a decimal comma; write it without them"
    if text in ("...", "…"):
        return "the list is abbreviated, as NumPy prints a long array; use numpy.savetxt"
    return f"{shown} is not a number"


def _is_whole(value: Any) -> bool:
    return not isinstance(value, float) and value.denominator == 1


def _smallest_ring(texts: list[str], reals: list[Any], is_complex: bool, floats: bool) -> Ring:
    if is_complex:
        return CC
    broken = [text for text, value in zip(texts, reals, strict=True) if not _is_whole(value)]
    if floats or not all("/" in text for text in broken):
        return RR
    return QQ if broken else ZZ


def _refuse_doubtful_decimals(cells: Cells, texts: list[str], reals: list[Any], ring: Ring) -> None:
    """An exact ring takes a decimal only if it is sure to be what was meant."""
    has_plain_integers = any(text.lstrip("+-").isdigit() for text in texts)
    for index, (text, value) in enumerate(zip(texts, reals, strict=True)):
        if "/" in text or "x" in text or "X" in text or not re.search("[.eEnN]", text):
            continue
        if not _is_whole(value):
            if isinstance(value, float) or ring.characteristic:
                raise cells.error(index, f"{quoted(text)} has no value in {ring}")
        elif _is_rounded(text, value):
            raise cells.error(
                index,
                f"{quoted(text)} may be an integer that a spreadsheet or a float has rounded; "
                "write all its digits with no point, or choose the ring RR",
            )
        elif has_plain_integers and _MAYBE_THOUSANDS.fullmatch(text):
            raise cells.error(index, f"the point in {text} could mark thousands; write it without")


def _is_rounded(text: str, value: Exact) -> bool:
    match = _SCIENTIFIC.fullmatch(text.replace("_", ""))
    if match is None:  # the real part of a complex number, which went through a double
        return bool(abs(value) >= _SAFE_DOUBLES)
    whole, decimals, exponent = match.groups("")
    size = abs(gmpy2.mpz(value))
    if size >= _SAFE_DOUBLES:
        return bool(exponent) or size.bit_length() - size.bit_scan1() <= 53
    if not exponent or not size or len(str(size)) <= len((whole + decimals).lstrip("0")):
        return False
    # People and R write 1e6 and 2.5e+05 for round numbers. Spreadsheets write "E+".
    return size >= _SPREADSHEET_ROUNDS_FROM or len(whole + decimals) > 2 or "E+" in exponent


def _in_ring(
    cells: Cells, texts: list[str], reals: list[Any], imaginaries: dict[int, Any], ring: Ring
) -> Vector:
    def convert(indices: range) -> Vector:
        parts = [imaginaries.get(index, 0) for index in indices] if imaginaries else []
        if any(parts) and ring.is_exact:
            raise ValueError
        # An infinity must not meet the zero half of the imaginary unit in a product.
        special = {
            index - indices.start: complex(reals[index], imaginaries.get(index, 0))
            for index in indices
            if isinstance(reals[index], float) or isinstance(imaginaries.get(index), float)
        }
        finite = [0 if isinstance(reals[index], float) else reals[index] for index in indices]
        vector = exact_vector(ring, finite)
        if any(parts):
            parts = [0 if isinstance(part, float) else part for part in parts]
            vector += exact_vector(ring, parts).scale(ring(1j))
        if not special:
            return vector
        return vector.like([special.get(index, value) for index, value in enumerate(vector)])

    try:
        return convert(range(len(texts)))
    except (ValueError, OverflowError) as error:
        if isinstance(error, SizeError):
            raise
    # Halve the range until the first cell at fault is alone in it.
    suspects = range(len(texts))
    while len(suspects) > 1:
        first, second = suspects[: len(suspects) // 2], suspects[len(suspects) // 2 :]
        try:
            convert(first)
        except (ValueError, OverflowError):
            suspects = first
        else:
            suspects = second
    raise cells.error(suspects[0], f"{quoted(texts[suspects[0]])} has no value in {ring}")
