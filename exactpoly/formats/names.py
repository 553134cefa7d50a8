"""What the names in an expression stand for, and which ring the expression needs."""

import math
import re
from typing import NamedTuple

from exactpoly.formats.literals import HEXADECIMAL, NUMBER
from exactpoly.formats.patterns import pattern
from exactpoly.rings.floating import CC, RR
from exactpoly.rings.integers import ZZ
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = rf"[^\W\d{SUPERSCRIPTS}][^\W{SUPERSCRIPTS}]*+"

_UNIT = rf"[ijJ](?![^\W{SUPERSCRIPTS}])(?!\s*(?:\^|\*\*|[{SUPERSCRIPTS}]))"
# A LaTeX command, or a number with perhaps an imaginary unit after it, or a name.
_WORD = pattern(rf"\\[a-z]+|{NUMBER}({_UNIT})?|({NAME})")
_POWER_OF_TEN = pattern(rf"(?<![\w.])(?!{HEXADECIMAL})[0-9_]++[eE][+-]?[0-9]")

_NON_FINITE = {"inf": math.inf, "nan": math.nan}
_IMAGINARY = {
    **dict.fromkeys(("i", "j", "I", "J"), 1j),
    **{f"{name}j": complex(0, value) for name, value in _NON_FINITE.items()},
}


class Scope(NamedTuple):
    """The ring, the name of the variable if there is one, and the ring's named constants."""

    ring: Ring
    var: str | None
    constants: dict[str, Element]


def find_scope(text: str, ring: Ring | None, var: str | None) -> Scope:
    """Settle what the caller has left open."""
    words = dict.fromkeys(_WORD.findall(text))
    names = [name for _, name in words if name]
    units = {unit for unit, _ in words if unit} - {*names, var}
    if ring is None:
        ring = _smallest_ring(text, {*names} - {var}, units)
    constants = ring._symbols() | _floating_constants(ring, {*names, *units})
    if var is None:
        free = [name for name in names if name not in constants]
        spelled = [name for name in free if split_product(name, "x", constants)]
        # Written alone, as in "2*j + 1", the name of the unit is a variable like any other.
        spare = [name for name in names if name in "ijIJ" and name not in ring._symbols()]
        plain_units = sorted(units & {"i"} - constants.keys())
        candidates = [name for name in free if name not in spelled] + ["x"] * bool(spelled)
        var = next(iter(candidates + spare + plain_units), None)
    return Scope(ring, var, {name: value for name, value in constants.items() if name != var})


def names_in(text: str) -> list[str]:
    """The names that stand apart from any number, in order."""
    return [name for _, name in dict.fromkeys(_WORD.findall(text)) if name]


def split_product(name: str, var: str | None, constants: dict[str, Element]) -> bool:
    """Whether a name such as "ax" is a product of one-letter names, a constant among them."""
    letters = set(name) - {var}
    return len(name) > 1 and bool(letters) and letters <= constants.keys()


def _smallest_ring(text: str, names: set[str], units: set[str]) -> Ring:
    if units - {"i"} or names & {"infj", "nanj"}:
        return CC
    if names & _NON_FINITE.keys() or "." in text or _has_power_of_ten(text):
        return RR
    return QQ if has_division(text) else ZZ


def _has_power_of_ten(text: str) -> bool:
    return ("e" in text or "E" in text) and _POWER_OF_TEN.search(text) is not None


def has_division(text: str) -> bool:
    """Whether anything in the text, other than a decimal, could make a fraction."""
    if any(mark in text for mark in ("/", "÷", "⁻", "frac")):
        return True
    return "-" in text and re.search(r"(?:\^|\*\*)[\s({]*-", text) is not None


def _floating_constants(ring: Ring, names: set[str]) -> dict[str, Element]:
    constants = {}
    for name, value in ({} if ring.is_exact else _NON_FINITE | _IMAGINARY).items():
        if name in names and name not in ring._symbols():
            try:
                constants[name] = ring(value)
            except (TypeError, ValueError):
                continue
    return constants
