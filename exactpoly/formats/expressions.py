r"""Polynomials written as text. The text is parsed, never evaluated as Python.

    sum     = product {("+" | "-") product}
    product = signed {("*" | "/") signed | power}
    signed  = {"+" | "-"} power
    power   = atom ["^" signed | superscript digits]
    atom    = number | name | "(" sum ")" | "\frac" atom atom

Factors that stand side by side multiply as "*" does, so "1/2x" is half of x.
"""

import re

import gmpy2

from exactpoly.algorithms.division import exact_quotient
from exactpoly.errors import DivisionError, ExactPolyError, ParseError, SizeError
from exactpoly.formats.digits import read_terms
from exactpoly.formats.literals import (
    DECIMAL,
    NUMBER,
    Exact,
    is_digits,
    read_number,
    with_plain_minus,
)
from exactpoly.formats.names import (
    NAME,
    SUPERSCRIPTS,
    Scope,
    find_scope,
    has_division,
    names_in,
    split_product,
)
from exactpoly.formats.patterns import pattern
from exactpoly.formats.sums import Sum, is_small_power
from exactpoly.rings.floating import CC, RR
from exactpoly.rings.integers import ZZ
from exactpoly.rings.numbers import quoted
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Vector

_GLIMPSE = 2000
_DEEPEST_NESTING = 120  # each level takes several of Python's thousand frames

_SPACE = r"(?:[\s$]|\\[,;! ]|\\left|\\right|\\displaystyle)*+"
_TOKENS = {
    "number": NUMBER,
    "name": NAME,
    "superscript": rf"⁻?[{SUPERSCRIPTS}]+",
    "caret": r"\^|\*\*",
    "times": r"[*·⋅\N{MULTIPLICATION SIGN}\N{ASTERISK OPERATOR}]|\\cdot|\\times",
    "over": r"[/÷]",
    "sign": r"[+-]",
    "open": r"[(\[{]",
    "close": r"[)\]}]",
    "frac": r"\\[dt]?frac",
    "end": r"\Z",
    "other": r".",
}
_TOKEN = pattern(
    _SPACE + "(?:" + "|".join(f"(?P<{kind}>{form})" for kind, form in _TOKENS.items()) + ")"
)
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_PLAIN_DIGITS = str.maketrans(SUPERSCRIPTS + "⁻", "0123456789-")
_ELLIPSES = ("...", "…", r"\dots", r"\cdots", r"\ldots")

# The usual term of a long sum that the core has left, which is read in one step.
_PLAIN_TERM = pattern(
    rf"([+-])\s*+({DECIMAL})(?:/([1-9][0-9]*+))?\*({NAME})\^([0-9]{{1,18}})\s*+(?=[+-])"
)


def parse_expression(
    text: str, ring: Ring | None = None, var: str | None = None
) -> tuple[Vector, str | None]:
    """The coefficients, and the variable if there is one. Quasi-linear for a sum of terms."""
    text = with_plain_minus(text)
    if (plain := _plain_sum(text, ring, var)) is not None:
        return plain
    if gaps := [at for mark in _ELLIPSES if (at := text.find(mark)) >= 0]:
        raise ParseError(
            f"the text is abbreviated at {_place(text, min(gaps))}, as the repr of a long "
            "polynomial is; str() gives all of it"
        )
    # As a product, this way of printing an infinite imaginary part would make the real part a NaN.
    text = text.replace("inf*1j", "infj  ").replace("nan*1j", "nanj  ")
    scope = find_scope(text, ring, var)
    # Fractions may cancel on the way to a result over the integers.
    needs_fractions = scope.ring == ZZ and ("." in text or has_division(text))
    parser = _Parser(text, scope._replace(ring=QQ) if needs_fractions else scope)
    try:
        return Vector.of(scope.ring, parser.whole().vector()), scope.var
    except RecursionError:
        raise ParseError("nested too deeply") from None
    except ExactPolyError:
        raise
    except (ValueError, OverflowError) as error:
        raise ParseError(str(error)) from None


def parse_element(text: str, ring: Ring) -> Element:
    """The element of a ring that an expression with no variable stands for."""
    vector, var = parse_expression(text, ring)
    if var is not None:
        raise ParseError(f"{var} is not an element of {ring}")
    return vector[0] if len(vector) else ring.zero


def _plain_sum(text: str, ring: Ring | None, var: str | None) -> tuple[Vector, str] | None:
    """The core reads a sum of terms whose coefficients are plain numbers, as `str` prints one."""
    name = next(iter(names_in(text[:_GLIMPSE])), None)
    if name is None or var not in (None, name):
        return None
    if len(name) > 1 or name in "eEiIjJ_" or (ring is not None and name in ring._symbols()):
        return None  # it might be a constant, or part of a number
    if (terms := read_terms(text, name)) is None:
        return None
    if ring is None or terms.ring is ZZ or terms.ring is ring or (terms.ring is RR and ring is CC):
        return Vector.of(terms.ring if ring is None else ring, terms), name
    return None


def _place(text: str, position: int) -> str:
    line, column = text.count("\n", 0, position) + 1, position - text.rfind("\n", 0, position)
    return f"line {line}, column {column}" if "\n" in text else f"column {column}"


class _Parser:
    """Recursive descent, one token ahead. Each rule returns the value of what it has read."""

    def __init__(self, text: str, scope: Scope) -> None:
        self.text = text
        self.ring, self.var, self.constants = scope
        self.depth = 0
        self.in_exponent = False
        self._move_to(0)

    def _move_to(self, position: int) -> None:
        match = _TOKEN.match(self.text, position)
        assert match is not None
        self.kind = str(match.lastgroup)
        self.token = match[self.kind]
        self.start, self.stop = match.span(self.kind)
        if self.kind == "name" and self._is_product(self.token):
            self.token, self.stop = self.token[0], self.start + 1

    def _is_product(self, name: str) -> bool:
        is_known = name == self.var or name in self.constants
        return not is_known and split_product(name, self.var, self.constants)

    def _take(self) -> str:
        token = self.token
        self._move_to(self.stop)
        return token

    def _error(self, cause: str, position: int | None = None) -> ParseError:
        place = _place(self.text, self.start if position is None else position)
        return ParseError(f"{cause} at {place}")

    def _expected(self, wanted: str) -> ParseError:
        if self.kind == "end":
            return self._error(f"the text ends where {wanted} should be,")
        return self._error(f"expected {wanted}, not {quoted(self.token)!r},")

    def whole(self) -> Sum:
        if self.kind == "end":
            raise ParseError("the text is empty; the zero polynomial is '0'")
        value = self._sum()
        if self.kind == "close":
            raise self._error(f"{self.token!r} closes nothing,")
        if self.kind != "end":
            raise self._expected("an operator")
        return value

    def _sum(self) -> Sum:
        total = self._product()
        while self.kind == "sign":
            self._add_plain_terms(total)
            total.add(self._product())
        return total

    def _add_plain_terms(self, total: Sum) -> None:
        position = self.start
        while not self.in_exponent and (match := _PLAIN_TERM.match(self.text, position)):
            sign, numerator, denominator, name, exponent = match.groups()
            if name != self.var:
                break
            value = self._number(numerator, match.start(2))
            if denominator:
                value = gmpy2.mpq(value, read_number(denominator))
            total.add_term(int(exponent), -value if sign == "-" else value)
            position = match.end()
        if position != self.start:
            self._move_to(position)

    def _product(self) -> Sum:
        value = self._signed()
        while True:
            if self.kind == "over":
                position = self.start
                self._take()
                value = self._quotient(value, self._signed(), position)
            elif self.kind == "times":
                self._take()
                value *= self._signed()
            elif self.kind in ("name", "open", "frac"):
                value *= self._signed()
            else:
                return value

    def _signed(self) -> Sum:
        self.depth += 1
        if self.depth > _DEEPEST_NESTING:
            raise ParseError("nested too deeply")
        is_negative = False
        while self.kind == "sign":
            is_negative ^= self._take() == "-"
        value = self._power()
        self.depth -= 1
        return -value if is_negative else value

    def _power(self) -> Sum:
        base = self._atom()
        position = self.start
        if self.kind == "superscript":
            exponent = int(gmpy2.mpz(self._take().translate(_PLAIN_DIGITS), 10))
        elif self.kind == "caret":
            self._take()
            exponent = self._exponent()
        else:
            return base
        term = base.monomial() if self.in_exponent else None
        if term and abs(term[1]) not in (0, 1) and not is_small_power(term[1], exponent):
            # A tower of powers is refused at once, and not after its top has been worked out.
            raise SizeError("the result would pass the memory limit")
        if exponent < 0:
            base = self._quotient(Sum(self.ring, {0: 1}), base, position, "a negative power of")
        return base ** abs(exponent)

    def _exponent(self) -> int:
        position, outer = self.start, self.in_exponent
        self.in_exponent = True
        term = self._signed().monomial()
        self.in_exponent = outer
        if term is None or term[1].denominator != 1:
            raise self._error("the exponent is not an integer", position)
        return int(term[1])

    def _quotient(self, a: Sum, b: Sum, position: int, action: str = "dividing by") -> Sum:
        term = b.monomial()
        if term is not None and term[0] == 0 and term[1] != 0 and not a.pieces:
            return a * Sum(self.ring, {0: 1 / gmpy2.mpq(term[1])})
        divisor = b.vector()
        if not len(divisor):
            raise self._error(f"{action} zero", position)
        shift, dividend = a.gathered() if len(divisor) == 1 else (0, a.vector())
        try:
            return Sum(self.ring, pieces=[(shift, exact_quotient(dividend, divisor))])
        except DivisionError:
            what = "this number" if len(divisor) == 1 else f"a term in {self.var}"
            raise self._error(f"{action} {what} gives no polynomial,", position) from None

    def _atom(self) -> Sum:
        position = self.start
        if self.kind == "number":
            return Sum(self.ring, {0: self._number(self._take(), position)})
        if self.kind == "name":
            return self._name()
        if self.kind == "frac":
            self._take()
            return self._quotient(self._atom(), self._atom(), position)
        if self.kind != "open":
            raise self._expected("a number, a name or '('")
        opening = self._take()
        value = self._sum()
        if self.kind == "end":
            raise self._error(f"{opening!r} is never closed,", position)
        if self.token != _CLOSING[opening]:
            raise self._expected(f"an operator or {_CLOSING[opening]!r}")
        self._take()
        return value

    def _number(self, token: str, position: int) -> Exact:
        value = read_number(token)
        if is_digits(token):
            return value
        if value.denominator != 1 and self.ring.characteristic:
            raise self._error(f"{quoted(token)} is not an integer,", position)
        if self.var in ("e", "E") and re.fullmatch(rf"[0-9]+{self.var}[+-][0-9]", token):
            raise self._error(f"{token} could be one number or a sum; add spaces,", position)
        return value

    def _name(self) -> Sum:
        name, position = self.token, self.start
        if not name.isidentifier():
            raise self._expected("a number, a name or '('")
        if len(name) > 1 and name not in self.constants and self.text.startswith("(", self.stop):
            raise self._error(f"a function, {quoted(name)},")
        if self.in_exponent:
            raise self._error("the exponent is not an integer")
        self._take()
        if name == self.var:
            return Sum(self.ring, {1: 1})
        if name in self.constants:
            return Sum(self.ring, pieces=[(0, Vector.of(self.ring, [self.constants[name]]))])
        if name in ("j", "J") and self.text[position - 1 : position].isdigit():
            raise self._error(f"an imaginary number, which {self.ring} does not hold,", position)
        raise self._error(f"a second variable, {quoted(name)},", position)
