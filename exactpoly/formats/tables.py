"""Finding the one row or column of a table that holds the numbers. Nothing is guessed."""

import itertools
import re

from exactpoly.errors import ParseError
from exactpoly.formats.cells import Cells, is_number
from exactpoly.formats.headings import split_heading
from exactpoly.formats.patterns import pattern
from exactpoly.formats.rows import (
    BLANKS,
    QUOTES,
    Row,
    Rows,
    find_separator,
    split_cells,
    split_row,
    split_rows,
    unquoted,
    unquoted_lines,
)
from exactpoly.formats.streams import file_error
from exactpoly.rings.numbers import quoted

Column = int | str | None

_LAYOUT_MARKS = (*QUOTES, *",; \t\f[{", "\n\n")
_INDEX_NAMES = ("", "Unnamed: 0", "index")
_MOST_NAMES_SHOWN = 6

_THOUSANDS = pattern(r"\s*[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?\s*")
_PADDED = {mark: pattern(rf"\d{mark}0\d") for mark in ", "}
_TIGHT_COMMA = pattern(r"\d,\d")
_LOOSE_COMMA = pattern(r"\d(?:, +| +)[-+]?\d")
_NO_COMMAS = "write numbers without thousands separators, and with a point for decimals"


def find_cells(text: str, name: str, column: Column = None, *, grid: bool = False) -> Cells:
    """The cells that hold the numbers, in text with no comments. A `grid` may be 2-D."""
    heading, body = split_heading(text)
    if column is None and _is_bare(body.text):
        return Cells(name, body.text, "\n", lambda index: body.line + index)
    rows = split_rows(body, name)
    texts = rows.texts
    separator = find_separator(texts[-1])
    if separator == " ":
        separator = find_separator("\n".join(texts))
    header = [unquoted(cell) for cell in split_row(heading[-1], separator)] if heading else []
    while len(texts) > 1 and not texts[-1].strip(BLANKS + separator):
        texts.pop()
    if len(texts) == 1 and column is None:
        label = unquoted(texts[0].partition(separator)[0])
        if not _is_index(header, label):
            return _one_row(Row(rows.line_of(0), texts[0]), separator, name)
    return _Table(name, rows, separator, header).cells(column, grid)


def _is_bare(text: str) -> bool:
    """Whether each line is one cell. A bracket at its start may be that of a complex number."""
    if not text.isascii() or any(mark in text for mark in _LAYOUT_MARKS):
        return False
    return "(" not in text or text.count("(") == text.count("\n(") + text.startswith("(")


def _one_row(row: Row, separator: str, name: str) -> Cells:
    _refuse_grouped_digits(row, separator, name)
    text = row.text.strip(BLANKS if separator != "\t" else " \n")
    text = text.removesuffix(separator) if text != separator else text

    def line_of(index: int) -> int:
        position = 0
        for cell in split_row(row.text, separator)[: index + 1]:
            written = cell.rstrip() or cell + separator
            position = max(
                position, row.text.find(written, position) + len(written.strip(separator))
            )
        return row.line + row.text.count("\n", 0, position)

    if text.isascii() and not any(mark in text for mark in "\"'ij\f" + "\t" * (separator != "\t")):
        return Cells(name, text.replace("\n", " "), separator, line_of)
    return Cells(name, unquoted_lines(split_row(text, separator)), "\n", line_of)


def _refuse_grouped_digits(row: Row, separator: str, name: str) -> None:
    """Stop at a comma or a space that could as well be inside a number."""
    text = row.text
    doubt = _PADDED[separator].search(text) if separator in _PADDED else None
    if separator == "," and doubt is None:
        tight = _TIGHT_COMMA.search(text)
        doubt = (
            tight if tight and (_THOUSANDS.fullmatch(text) or _LOOSE_COMMA.search(text)) else None
        )
    if doubt is not None:
        around = text[max(doubt.start() - 8, 0) : doubt.end() + 8].strip()
        mark = "comma" if separator == "," else "space"
        raise file_error(
            name,
            row.line + text.count("\n", 0, doubt.start()),
            f"the {mark} in {around!r} could separate numbers or be inside one; "
            f"put ', ' between numbers, and {_NO_COMMAS}",
        )


def _is_index(header: list[str], labels: str) -> bool:
    """Whether a first column, one label a line, only numbers the rows as pandas and R do."""
    if len(header) < 2 or header[0] not in _INDEX_NAMES:
        return False
    first = int(labels.startswith("1"))
    return labels == "\n".join(map(str, range(first, first + labels.count("\n") + 1)))


class _Table:
    """Rows of one width, leaving aside empty cells at their ends."""

    def __init__(self, name: str, rows: Rows, separator: str, header: list[str]) -> None:
        self.name = name
        self.rows = rows
        self.separator = separator
        self.header = header
        self.flat, counts = split_cells(rows.texts, separator)
        self.stride = min(counts)
        if self.stride != max(counts):
            self._trim(counts)
        # A column with a name counts even if it is empty, so that the gap is reported.
        named = range(0 if separator == " " or len(header) < 2 else len(header))
        filled = [
            i
            for i in range(self.stride)
            if (i in named and header[i]) or any(map(unquoted, self._column(i)))
        ] or [0]
        self.first, self.width = filled[0], filled[-1] + 1

    def _trim(self, counts: list[int]) -> None:
        """Cut each row to the length of the shortest, which must lose nothing."""
        kept: list[str] = []
        for start, count in zip(itertools.accumulate(counts, initial=0), counts, strict=False):
            kept += self.flat[start : start + self.stride]
            if any(map(unquoted, self.flat[start + self.stride : start + count])):
                raise self._ragged(counts)
        self.flat = kept

    def _ragged(self, counts: list[int]) -> ParseError:
        if self.separator == " " and self.stride == 1:
            longer = next(index for index, count in enumerate(counts) if count > 1)
            text = self.rows.texts[longer].strip()
            if not all(map(is_number, text.split())):
                cause = f"{quoted(text)!r} is not a number"
                return file_error(self.name, self.rows.line_of(longer), cause)
        odd = next(index for index, count in enumerate(counts) if count != counts[0])
        cells = "1 cell" if counts[odd] == 1 else f"{counts[odd]} cells"
        cause = f"{cells} here, and {counts[0]} on line {self.rows.line_of(0)}"
        advice = f"; {_NO_COMMAS}" if self.separator in ", " else ""
        return file_error(self.name, self.rows.line_of(odd), cause + advice)

    def _column(self, index: int) -> list[str]:
        return self.flat[index :: self.stride]

    def _error(self, cause: str) -> ParseError:
        return file_error(self.name, self.rows.line_of(0), cause)

    def cells(self, column: Column, grid: bool) -> Cells:
        chosen = self._data_columns() if column is None else [self._position(column)]
        texts, line_of = self.rows
        if len(chosen) == 1:
            return Cells(self.name, unquoted_lines(self._column(chosen[0])), "\n", line_of)
        if len(texts) > 1:
            if not grid:
                raise self._several_columns(len(chosen))
            if not self.header[1:] and all(map(_THOUSANDS.fullmatch, texts)):
                _refuse_grouped_digits(Row(line_of(0), texts[0]), self.separator, self.name)
        cells = list(itertools.chain.from_iterable(zip(*map(self._column, chosen), strict=True)))
        shape = (len(texts), len(chosen)) if len(texts) > 1 else (-1,)
        headings = (
            tuple(self.header[chosen[0] : self.width]) if len(self.header) >= self.width else ()
        )
        return Cells(
            self.name,
            unquoted_lines(cells),
            "\n",
            lambda at: line_of(at // len(chosen)),
            shape,
            headings,
        )

    def _data_columns(self) -> list[int]:
        is_indexed = self.width > 1 and _is_index(self.header, unquoted_lines(self._column(0)))
        return list(range(1 if is_indexed else self.first, self.width))

    def _position(self, column: int | str) -> int:
        if 1 < len(self.header) < self.width and self.separator != " ":
            cause = f"{self.width} cells under a header of {len(self.header)}; {_NO_COMMAS}"
            raise self._error(cause)
        # Blanks between names are not told from those inside one, so the count must be right.
        names = self.header if self.separator != " " or len(self.header) == self.width else []
        if self.width == 1 and self.separator == " " and self.header:
            names = [" ".join(self.header)]
        for spelling in (str, str.casefold) if isinstance(column, str) else ():
            spelled, wanted = list(map(spelling, names[: self.width])), spelling(str(column))
            if spelled.count(wanted) > 1:
                raise self._error(f"several columns are named {column!r}")
            if wanted in spelled:
                return spelled.index(wanted)
        if re.fullmatch(r"[0-9]{1,18}", str(column)) and 1 <= int(column) <= self.width:
            return int(column) - 1
        raise self._error(f"no column {column!r}; choose {self._choices()}")

    def _choices(self) -> str:
        names = [repr(quoted(name)) for name in self.header[: self.width] if name]
        named = ", ".join(names[:_MOST_NAMES_SHOWN]) + ", ..." * (len(names) > _MOST_NAMES_SHOWN)
        numbers = f"a number from 1 to {self.width}"
        return f"{named} or {numbers}" if len(self.header) >= self.width and names else numbers

    def _several_columns(self, count: int) -> ParseError:
        cause = f"{count} columns; choose {self._choices()} with --column (column= in Python)"
        if self.separator == "," and not self.header[1:]:
            cause += f", or if the commas are inside numbers, {_NO_COMMAS}"
        return self._error(cause)
