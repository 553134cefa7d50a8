"""Files of bare numbers: text as people save it, JSON lists, and NumPy's .npy."""

import io
import math
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactpoly.errors import ParseError
from exactpoly.formats.cells import is_number, read_cells
from exactpoly.formats.expressions import parse_element, parse_expression
from exactpoly.formats.literals import with_plain_minus
from exactpoly.formats.names import names_in
from exactpoly.formats.patterns import pattern
from exactpoly.formats.rows import BLANKS, without_comments
from exactpoly.formats.streams import FilePath, decoded, file_error, read_bytes
from exactpoly.formats.tables import Column, find_cells
from exactpoly.rings.coercion import smallest_ring
from exactpoly.rings.numbers import quoted
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector

NPY_MARK = b"\x93NUMPY"

_GLIMPSE = 2000  # enough of a line to tell what kind it is
_POWER_OR_PRODUCT = pattern(r"[\^*²³]")
_ADJACENT_NUMBERS = pattern(r"[,;\"']|\d\s+\d")


def read_array(
    path: FilePath,
    *,
    column: Column = None,
    floats: bool = False,
    grid: bool = False,
    parts: bool = False,
) -> NDArray[Any]:
    """The numbers of a file, or of standard input for "-".

    With `floats`, "3.0" is a float and not an integer. With `grid`, several columns are one array.
    With `parts` too, a header over two columns must call them real and imaginary.
    """
    data, name = read_bytes(path)
    if data.startswith(NPY_MARK):
        array = read_npy(data, name)
        return array if grid and column is None else _one_column(array, name, column)
    return text_array(
        decoded(data, name), name, column=column, floats=floats, grid=grid, parts=parts
    )


def text_array(
    text: str,
    name: str,
    *,
    column: Column = None,
    floats: bool = False,
    grid: bool = False,
    parts: bool = False,
) -> NDArray[Any]:
    """As `read_array`, for text that is at hand."""
    cells = find_cells(_content(text, name), name, column, grid=grid)
    array = read_cells(cells, floats=floats).to_numpy(copy=False).reshape(cells.shape)
    if not parts or len(cells.headings) != 2 or array.ndim != 2:
        return array
    kinds = [heading.lower().split(".")[-1][:2] for heading in cells.headings]
    if kinds not in (["re", "im"], ["im", "re"], ["i", "q"], ["0", "1"]):
        first, second = map(quoted, cells.headings)
        cause = f"the columns {first!r} and {second!r} are not called real and imag"
        raise file_error(
            name, cells.line_of(0), f"{cause}; rename them, or choose one with --column"
        )
    return array[:, ::-1] if kinds[0] == "im" else array


def read_pairs(path: FilePath, ring: Ring | None) -> tuple[Vector, Vector]:
    """Both columns of a file that has two."""
    data, name = read_bytes(path)
    if data.startswith(NPY_MARK):
        shape = read_npy(data, name).shape
        if shape[1:] == (2,):
            return npy_vector(data, name, ring, 1), npy_vector(data, name, ring, 2)
    else:
        cells = find_cells(_content(decoded(data, name), name), name, grid=True)
        if cells.shape[1:] == (2,):
            both = read_cells(cells, ring)
            return both.take(np.arange(0, len(both), 2)), both.take(np.arange(1, len(both), 2))
    raise ParseError(f"{name}: expected two columns, the points and their values")


def text_vector(
    text: str, name: str, ring: Ring | None, column: Column = None
) -> tuple[Vector, str | None]:
    """The list of numbers in some text, or the coefficients and variable of the expression there.

    An expression with no variable gives "x" for it, and a list gives None.
    """
    text = _content(text, name)
    start = len(text) - len(text.lstrip(BLANKS))
    first_line = text[start : start + _GLIMPSE].partition("\n")[0]
    is_one_line = text.find("\n", start) < 0
    if _is_expression(first_line, is_one_line):
        try:
            vector, var = parse_expression(text, ring)
        except ParseError as error:
            # Above other lines, it may yet be a title, or the first of a ring's elements.
            if is_one_line:
                raise ParseError(f"{name}: {error}") from None
        else:
            if var is not None or is_one_line:
                return vector, var or "x"
    if ring is not None and any(generator in text for generator in _generators(ring)):
        elements = _read_elements(text, name, ring)
        if elements is not None:
            return elements, None
    return read_cells(find_cells(text, name, column), ring), None


def _content(text: str, name: str) -> str:
    text = without_comments(with_plain_minus(text)).rstrip(BLANKS)
    if not text:
        raise file_error(name, 1, "the file has no numbers in it")
    return text


def _generators(ring: Ring | None) -> set[str]:
    return set() if ring is None else ring._symbols().keys() - {"inf", "nan"}


def has_generators(ring: Ring | None) -> bool:
    """Whether the ring's elements are written as expressions."""
    return bool(_generators(ring))


def _is_expression(line: str, is_alone: bool) -> bool:
    names = set(names_in(line)) - {"inf", "nan", "infj", "nanj"}
    if not names or is_number(line.strip()) or _ADJACENT_NUMBERS.search(line):
        return False
    if _POWER_OR_PRODUCT.search(line):
        return True
    is_sum = re.search(r"[\w)]\s*[+-]", line) is not None
    return all(len(name) == 1 for name in names) and (is_alone or is_sum)


def _read_elements(text: str, name: str, ring: Ring) -> Vector | None:
    """One element of a ring with generators on each line, or a single row of them.

    None if no generator is used.
    """
    lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip(BLANKS)]
    if len(lines) == 1:
        number, row = lines[0]
        lines = [(number, cell) for cell in row.strip(BLANKS + "[]").split(",")]
    generators = _generators(ring)
    if not any(names and names <= generators for names in ({*names_in(t)} for _, t in lines)):
        return None
    elements = []
    for number, line in lines:
        try:
            elements.append(parse_element(line, ring))
        except ParseError as error:
            raise file_error(name, number, str(error)) from None
    return Vector.of(ring, elements)


def read_npy(data: bytes, name: str) -> NDArray[Any]:
    """The array in a .npy file, whose header is checked against its length before it is trusted."""
    stream = io.BytesIO(data)
    formats = np.lib.format
    try:
        is_first = formats.read_magic(stream) == (1, 0)
        read_header = formats.read_array_header_1_0 if is_first else formats.read_array_header_2_0
        shape, is_fortran, dtype = read_header(stream)
    except Exception:  # the header is Python source, and fails in many ways
        raise ParseError(f"{name}: the header of the .npy file is damaged") from None
    if dtype.kind == "O":
        raise ParseError(f"{name}: the array is pickled, and is never loaded; save it as text")
    if dtype.kind not in "biufc":
        raise ParseError(f"{name}: the array holds {dtype}, and not numbers")
    count = math.prod(shape)
    if min(shape, default=0) < 0 or count * dtype.itemsize != len(data) - stream.tell():
        raise ParseError(f"{name}: the .npy file does not have the length that its header gives")
    flat = np.frombuffer(data, dtype, count, stream.tell())
    return flat.reshape(shape, order="F" if is_fortran else "C").copy()


def npy_bytes(values: Vector) -> bytes:
    """A .npy file, if NumPy has a type for the numbers."""
    array = values.to_numpy(copy=False)
    if array.dtype.kind == "O":
        raise ValueError("the numbers fit no type of NumPy's; write them as text or JSON")
    stream = io.BytesIO()
    np.save(stream, array, allow_pickle=False)
    return stream.getvalue()


def npy_vector(data: bytes, name: str, ring: Ring | None, column: Column = None) -> Vector:
    """The one row or column of a .npy file."""
    array = _one_column(read_npy(data, name), name, column)
    if ring is not None and ring.is_exact and array.dtype.kind in "fc":
        safe = 2.0 ** (np.finfo(array.dtype).nmant + 1)
        if (rounded := np.flatnonzero(abs(array) >= safe)).size:
            cause = f"{array[rounded[0]]} may be an integer that a float has rounded"
            raise ParseError(f"{name}, index {rounded[0]}: {cause}")
    try:
        return Vector.of(smallest_ring(array) if ring is None else ring, array)
    except ValueError as error:
        raise ParseError(f"{name}: {error}") from None


def _one_column(array: NDArray[Any], name: str, column: Column) -> NDArray[Any]:
    if column is None and sum(size != 1 for size in array.shape) <= 1:
        return array.reshape(-1)
    if array.ndim > 2:
        raise ParseError(f"{name}: the array has the shape {array.shape}, and not one dimension")
    table = array if array.ndim == 2 else array.reshape(-1, 1)
    width = table.shape[1]
    if not re.fullmatch(r"[0-9]{1,18}", str(column)) or not 1 <= int(column or 0) <= width:
        choice = f"choose a number from 1 to {width} with --column (column= in Python)"
        raise ParseError(f"{name}: the array has {width} columns; {choice}")
    return table[:, int(column or 0) - 1]
