"""Cutting the text of a file into rows of cells."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from exactpoly.formats.cells import COMPLEX, IMAGINARY
from exactpoly.formats.patterns import pattern
from exactpoly.formats.streams import file_error

QUOTES = "\"'\N{LEFT DOUBLE QUOTATION MARK}\N{RIGHT DOUBLE QUOTATION MARK}"
BLANKS = " \t\n\f\N{NO-BREAK SPACE}\N{ZERO WIDTH SPACE}"

# What a spreadsheet writes for a failed formula is no comment, and nor is the end of "Run #1".
_FAILED = r"N/A|NV\b|(?:DIV/0|VALUE|REF|NAME|NUM|NULL|SPILL|WERT|ZAHL|BEZUG)[!?]"
_COMMENT = pattern(
    rf"(?:#(?<!.#)(?!{_FAILED})|#(?<=[ \t]#)(?!\d|{_FAILED})|/(?<!\S/)/|%(?<!.%)|`(?<!.`)``).*"
)

_QUOTED = pattern(r'"[^"]*"')
_ALL_QUOTED = pattern(r'(?:"[^"\s]*+"\n)*+')
_UNBROKEN_QUOTES = pattern(r'(?:[^"]++|"[^"\n]*+")*+')
_CSV_ROW = pattern(r'((?:(?<![^,;\t\n])(?:"[^"]*+")++(?=[,;\t\n])|.)*+)\n')
_INNER_BLANK = pattern(r"[ \t](?<=[^ \t\n].)[ \t]*+[^ \t\n]")

LIST_START = pattern(r"\s*(?:\w+\s*(?::?=|<-)\s*)?(?:(?:np\.|numpy\.)?array\(|c(?=\())?(?=[\[{(])")
_LIST_END = pattern(r"(?:,\s*(?:dtype|shape)=[^\[\]]*)?\)\Z")
_TUPLE = pattern(r"\((?:[^()]++|\([^()]*+\))*+\)")
_INNER_LIST = pattern(r"[\[{]([^\[\]{}]*)[\]}][\s,]*")
_SCALAR_CALL = pattern(r"(?:np\.(?:u?int|float|complex)\d+|mpz)\(([^()\n]*)\)")
_RATIO_CALL = pattern(r"(?:Fraction|mpq)\((-?\d+), ?(\d+)\)")
_GAP_IN_COMPLEX = pattern(rf"(?<=[\d.fn]) +(?=[+-] ?{IMAGINARY})|(?<=[+-]) (?={IMAGINARY})")


class Row(NamedTuple):
    """The text of a row, which spans lines only between brackets, and the line where it starts."""

    line: int
    text: str


class Rows(NamedTuple):
    """The texts of all the rows, and the way back from a row's index to its line."""

    texts: list[str]
    line_of: Callable[[int], int]


def without_comments(text: str) -> str:
    """Every line stays where it was."""
    has_any = "#" in text or "%" in text or "//" in text or "`" in text
    return _COMMENT.sub("", text) if has_any else text


def unquoted(cell: str) -> str:
    """A cell without the blanks and quotes around it."""
    cell = cell.strip(BLANKS)
    is_quoted = len(cell) > 1 and cell[0] in QUOTES and cell[-1] in QUOTES
    return cell[1:-1].strip(BLANKS) if is_quoted else cell


def unquoted_lines(cells: list[str]) -> str:
    """Each cell on a line of its own, without its blanks and quotes."""
    text = "\n".join([cell.strip(BLANKS) for cell in cells])
    if text.count("\n") < len(cells):
        if not any(quote in text for quote in QUOTES):
            return text
        if _ALL_QUOTED.fullmatch(text + "\n"):
            return text.replace('"', "")
    return "\n".join([unquoted(cell).replace("\n", " ") for cell in cells])


def find_separator(body: str) -> str:
    """The character between the cells of a row, where " " stands for any blanks."""
    body = _QUOTED.sub("q", body) if '"' in body else body
    if ";" in body:
        return ";"
    if "\t" in body and re.search(r"[^\s,] *\t[ \t]*[^\s,]", body):
        return "\t"
    return "," if "," in body else " "


def split_row(text: str, separator: str) -> list[str]:
    """The cells of one row, with their blanks and quotes still on."""
    if separator != " ":
        if '"' not in text:
            return text.split(separator)
        return re.findall(rf'((?:"[^"]*+"|[^{separator}])*+){separator}', text + separator)
    if '"' in text:
        return re.findall(r'(?:"[^"]*+"|[^ \t\n])++', text)
    if ("j" in text or "i" in text) and _GAP_IN_COMPLEX.search(text):
        # NumPy pads complex numbers inside, as in "1. +2.j".
        joined = _GAP_IN_COMPLEX.sub("", text).split()
        if all(re.fullmatch(COMPLEX, cell) for cell in joined):
            return joined
    # A no-break space groups thousands, and does not separate.
    return text.split() if text.isascii() else re.findall(r"[^ \t\n]+", text.strip(BLANKS))


def split_rows(body: Row, name: str) -> Rows:
    """The rows of a bracketed list, or else the lines that are not blank."""
    text = body.text
    if "np." in text or "mp" in text or "Fraction" in text:
        text = _RATIO_CALL.sub(r"\1/\2", _SCALAR_CALL.sub(r"\1", text))
    if text.endswith(("];", "};")) or (text.count(";") == 1 and "," in text):
        text = text.removesuffix(";")
    if listed := _list_inside(Row(body.line, text), name):
        is_nested = listed.text.lstrip().startswith(("[", "{"))
        rows = list(_inner_lists(listed, name)) if is_nested else [listed]
        return Rows([row.text for row in rows], lambda index: rows[index].line)
    has_broken_cells = '"' in text and not _UNBROKEN_QUOTES.fullmatch(text)
    lines = _CSV_ROW.findall(text + "\n") if has_broken_cells else text.split("\n")

    def line_of(index: int) -> int:
        before = lines[: [at for at, line in enumerate(lines) if line.strip(BLANKS)][index]]
        return body.line + len(before) + "".join(before).count("\n")

    return Rows([line for line in lines if line.strip(BLANKS)] or [""], line_of)


def split_cells(rows: list[str], separator: str) -> tuple[list[str], list[int]]:
    """The cells of all the rows in turn, and how many each row has."""
    if separator == " ":
        if not _INNER_BLANK.search("\n".join(rows)) and not any("\n" in row for row in rows):
            return rows, [1] * len(rows)
    else:
        text = separator.join(rows)
        if '"' not in text or re.fullmatch(rf'(?:[^"]++|"[^"{separator}]*+")*+', text):
            return text.split(separator), [row.count(separator) + 1 for row in rows]
    cells: list[str] = []
    counts = []
    for row in rows:
        own = split_row(row, separator)
        cells += own
        counts.append(len(own))
    return cells, counts


def _list_inside(body: Row, name: str) -> Row | None:
    start = LIST_START.match(body.text)
    if start is None:
        return None
    text = body.text[start.end() :]
    if "array(" in start[0]:
        text = _LIST_END.sub("", text)
    if text[0] == "(":
        # Round brackets also hold one complex number, or an accountant's negative.
        is_tuple = _TUPLE.fullmatch(text) and ("," in text or (" " in text and "j" not in text))
        return Row(body.line, text[1:-1]) if is_tuple else None
    if text[-1] != {"[": "]", "{": "}"}[text[0]]:
        line = body.line + body.text.count("\n")
        raise file_error(name, line, f"the file does not end by closing the {text[0]!r}")
    return Row(body.line, text[1:-1])


def _inner_lists(outer: Row, name: str) -> Iterator[Row]:
    text = outer.text
    position = len(text) - len(text.lstrip())
    line = outer.line + text.count("\n", 0, position)
    while position < len(text):
        match = _INNER_LIST.match(text, position)
        if match is None:
            raise file_error(name, line, "expected a row of numbers in brackets")
        yield Row(line, match[1])
        line += match[0].count("\n")
        position = match.end()
