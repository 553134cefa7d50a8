"""Polynomials as text, from the highest power down."""

import json

import numpy as np

from exactpoly.formats.digits import write_listed, write_terms
from exactpoly.formats.patterns import pattern
from exactpoly.rings.vector import Vector

_LONGEST_REPR_TERMS = 40
_LONGEST_REPR_COEFFICIENT = 200
_EDGE_TERMS = 5

# A sum needs brackets to be a coefficient. The sign of a float's exponent does not make one.
_SUM = pattern(r"[+-](?<!^.)(?<!\d[eE].)")


def _term(coefficient: str, var: str, exponent: int) -> str:
    """One term, with its sign set off as in the middle of a sum."""
    if _SUM.search(coefficient):
        coefficient = f"({coefficient})"
    sign, magnitude = (" - ", coefficient[1:]) if coefficient[0] == "-" else (" + ", coefficient)
    if exponent == 0:
        return sign + magnitude
    monomial = var if exponent == 1 else f"{var}^{exponent}"
    return sign + (monomial if magnitude == "1" else f"{magnitude}*{monomial}")


def _sum(terms: list[str]) -> str:
    text = "".join(terms)
    return "0" if not text else text[3:] if text[1] == "+" else f"-{text[3:]}"


def _texts_at(f: Vector, exponents: list[int]) -> list[str]:
    if 8 * len(exponents) <= len(f):
        return [f.ring._format(f[exponent]) for exponent in exponents]
    texts = _each_text(f)
    return [texts[exponent] for exponent in exponents]


def _each_text(f: Vector) -> list[str]:
    if (form := f.integer_form()) is None or form[0].bits >= 64 or form[1] >> 63:
        return list(map(f.ring._format, f))
    # Fractions of single words are reduced all at once.
    numerators = form[0].to_numpy(copy=False).astype(np.int64)
    common = np.gcd(numerators, form[1])
    terms = zip((numerators // common).tolist(), (form[1] // common).tolist(), strict=True)
    return [str(above) if below == 1 else f"{above}/{below}" for above, below in terms]


def full_text(f: Vector, var: str) -> str:
    """Every term, in a form that parses back."""
    if (terms := write_terms(f, var)) is not None:
        return _sum([terms])
    exponents = f.support()[::-1].tolist()
    texts = _texts_at(f, exponents)
    return _sum([_term(text, var, e) for text, e in zip(texts, exponents, strict=True)])


def listed_text(f: Vector, separator: str) -> str:
    """Each coefficient from the first, with the separator after it."""
    text = write_listed(f, separator)
    return separator.join([*_each_text(f), ""]) if text is None else text


def coefficient_texts(f: Vector) -> list[str]:
    """Each coefficient from the first."""
    return listed_text(f, "\n").splitlines()


def json_text(value: object) -> str:
    """One line of JSON."""
    return json.dumps(value) + "\n"


def short_text(f: Vector, var: str) -> str:
    """As `full_text`, with "..." for the middle of a long sum or a long coefficient."""
    support = f.support()[::-1]
    is_long = len(support) > _LONGEST_REPR_TERMS
    shown = [*support[:_EDGE_TERMS], *support[-_EDGE_TERMS:]] if is_long else support
    exponents = [int(exponent) for exponent in shown]
    terms = [
        _term(
            text if len(text) <= _LONGEST_REPR_COEFFICIENT else f"{text[:20]}...{text[-20:]}",
            var,
            e,
        )
        for text, e in zip(_texts_at(f, exponents), exponents, strict=True)
    ]
    if is_long:
        terms.insert(_EDGE_TERMS, " + ...")
    return _sum(terms)
