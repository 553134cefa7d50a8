"""Telling the titles and the header of a file from its numbers.

A line that is wrongly taken for a title is a coefficient lost in silence, so any line that could be
a damaged row is left among the numbers, where it gives an error.
"""

import re

from exactpoly.formats.cells import is_number
from exactpoly.formats.patterns import pattern
from exactpoly.formats.rows import BLANKS, LIST_START, Row, find_separator, split_row, unquoted

_MOST_TITLE_WORDS = 1000

_LINE = pattern(r"^.*\S.*$", re.MULTILINE)
_ANY_SEPARATOR = pattern(r"[\s,;]+")
_EMPTY_CELL = pattern(r'\s*""\s*')
# A line drawn under a title, or a spreadsheet's empty row.
_RULE = pattern(r"[\s,;]*+|(?=.*[-=_*~]{3})[-=_*~+|\s,;]*+")
_LISTED_NUMBER = pattern(r"[\[{(]\s*(?:[-+\"'\[{(.\d]|np\.|\w+\(|$)")
_MISSING = pattern(r"#.*|na|n/a|null|none|missing|true|false|[-?.]+", re.IGNORECASE)
# It starts as a number does, or is digits after a stray character or a letter like a digit.
_MISTYPED = pattern(r"[-+(\[{]*\.?\d.*|[^a-zA-Z]?[\d.]+|[lIOo][\d.]+")
_HEDGE = pattern(r"\W+|(?:about|approx\w*|around|ca|circa|minus|plus)\.?", re.IGNORECASE)


def split_heading(text: str) -> tuple[list[str], Row]:
    """The lines above the numbers, and all the rest."""
    text = text.rstrip(BLANKS)
    last = text[text.rfind("\n") + 1 :]
    heading: list[str] = []
    start = None
    for match in _LINE.finditer(text):
        start = match.start() if start is None else start
        if match.end() == len(text):
            break
        if _EMPTY_CELL.fullmatch(match[0]):
            continue  # it belongs to the heading only if more of that follows
        is_apart = text.startswith("\n\n", match.end())
        if not _is_heading(match[0], last, is_title=is_apart or not heading):
            break
        heading.append(match[0])
        start = None
    return heading, Row(text.count("\n", 0, start) + 1, text[start:])


def _is_value(word: str) -> bool:
    return is_number(word) or bool(_MISSING.fullmatch(word) or _MISTYPED.fullmatch(word))


def _is_heading(text: str, last: str, *, is_title: bool) -> bool:
    """Whether a line is no row like the last. `is_title` says that it stands where one would."""
    if LIST_START.match(text) and _LISTED_NUMBER.search(text):
        return False
    if text.count('"') % 2 and re.search(r'(?:^|[,;\t])"', text):
        return False  # a quoted cell goes on in the next line
    if _RULE.fullmatch(text):
        return True
    words = [unquoted(word) for word in _ANY_SEPARATOR.split(text, _MOST_TITLE_WORDS) if word]
    values = sum(map(_is_value, words))
    if not values:
        return any(words)
    separator = find_separator(last)
    cells, below = ([unquoted(c) for c in split_row(row, separator)] for row in (text, last))
    if cells[1:] and cells == ["", *map(str, range(len(cells) - 1))] and below[0].isdigit():
        return True  # the ",0,1" that pandas writes above unnamed columns
    if len(cells) == len(below) > 1 and any(map(is_number, cells)):
        return False
    if len(words) == 2:  # "Table 1" is a title, but "about 3" and "12 apples" are not
        return is_title and not _is_value(words[0]) and not _HEDGE.fullmatch(words[0])
    return len(words) - values >= values + _is_value(words[0])
