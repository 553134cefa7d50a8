"""Polynomials as LaTeX, for notebooks."""

import re

from exactpoly.formats.names import NAME
from exactpoly.formats.patterns import pattern
from exactpoly.formats.printing import short_text
from exactpoly.rings.vector import Vector

_GREEK = pattern(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau"
    "|phi|chi|psi|omega"
)
_ALGEBRA = pattern(r"[\w\s.+\-*/^()]*")
_PIECE = pattern(
    r"(?P<dots>\.\.\.)"
    r"|\^(?P<power>\d+)"
    r"|(?<![\d.])(?P<above>\d++)/(?P<below>\d++)(?![.^])"
    r"|(?<=\d)e\+?(?P<tens>-?\d+)"
    rf"|(?P<name>{NAME})"
    r"|(?P<times>\*)"
)


def latex_text(f: Vector, var: str) -> str | None:
    """Abbreviated as `repr` is. None if the ring prints its elements as anything but algebra."""
    text = short_text(f, var)
    return _PIECE.sub(_piece, text) if _ALGEBRA.fullmatch(text) else None


def _piece(match: re.Match[str]) -> str:
    if match["dots"]:
        return r"\cdots "
    if match["power"]:
        return f"^{{{match['power']}}}"
    if match["above"]:
        return rf"\frac{{{match['above']}}}{{{match['below']}}}"
    if match["tens"]:
        return rf" \cdot 10^{{{int(match['tens'])}}}"
    if match["times"]:
        return r" \cdot " if match.string[match.end()].isdigit() else " "
    return _name(match["name"])


def _name(name: str) -> str:
    if name == "inf":
        return r"\infty"
    if indexed := re.fullmatch(r"([^\W\d_]+)_?(\d+)", name):
        return f"{_name(indexed[1])}_{{{indexed[2]}}}"
    if _GREEK.fullmatch(name):
        return "\\" + name
    escaped = name.replace("_", r"\_")
    return escaped if len(name) == 1 else rf"\mathrm{{{escaped}}}"
