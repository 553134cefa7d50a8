"""Saving and loading. docs/command-line.md describes the format, which later releases must read."""

import json
import os
import re
from pathlib import Path
from typing import Any

from exactpoly.errors import ExactPolyError, ParseError, SizeError
from exactpoly.formats.cells import Cells, read_cells
from exactpoly.formats.expressions import parse_element
from exactpoly.formats.files import NPY_MARK, npy_vector, text_vector
from exactpoly.formats.printing import coefficient_texts, json_text
from exactpoly.formats.sources import is_descending
from exactpoly.formats.streams import FilePath, decoded, file_error, read_bytes, replacing
from exactpoly.formats.tables import Column
from exactpoly.kernels.big_integers import integer_power
from exactpoly.point_values import PointValues
from exactpoly.poly import Poly
from exactpoly.poly.base import check_ring_argument, check_variable
from exactpoly.rings.complex_field import ComplexField
from exactpoly.rings.floating import CC, RR
from exactpoly.rings.integers import ZZ
from exactpoly.rings.modular import Zmod
from exactpoly.rings.numbers import integer_text, quoted
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector
from exactpoly.towers.finite_fields import GF, ExtensionField
from exactpoly.towers.fraction_field import FractionField
from exactpoly.towers.polynomial_ring import PolynomialRing
from exactpoly.towers.quotient_ring import QuotientRing
from exactpoly.towers.tower import Tower

Document = dict[str, Any]

_FORMAT = "exactpoly"
_VERSION = 1
_CONSTANT_RINGS = {"ZZ": ZZ, "QQ": QQ, "RR": RR, "CC": CC}
_DOCUMENT_START = re.compile(r'\s*\{\s*(?:"[^"]*"\s*:|"[a-z]*"?\s*\Z)')


def save(value: Any, path: FilePath) -> None:
    """Write a `Poly`, a `PointValues`, a ring or a ring's element as JSON, for `load`.

    The file keeps the ring and the variable, and states its format version. It is written under
    another name and then renamed, so a failure leaves an older file whole. A ring of your own has
    no such form: use `pickle` for it. The cost is about linear in the file's size.

    >>> save(Poly("t^2 + 3", GF(7)), "f.json")
    >>> load("f.json")
    Poly('t^2 + 3', GF(7))
    """
    if isinstance(value, str | os.PathLike):
        raise TypeError("the value comes first, and then the path: save(f, path)")
    if (ending := Path(path).suffix.lower()) in (".npy", ".npz", ".csv", ".tsv"):
        raise ValueError(f"save writes JSON, not {ending}; NumPy can write f.to_numpy() as that")
    data = json_text(document(value)).encode()
    with replacing(path) as stream:
        stream.write(data)


def load(
    path: FilePath, ring: Ring | None = None, *, order: str = "ascending", column: Column = None
) -> Any:
    r"""Read what `save` wrote, or a `Poly` from a file of coefficients or an expression.

    Coefficients may be in a .npy file, a JSON list, or text or CSV with one row or one column. What
    is ambiguous or damaged raises `ParseError`, with the line. Nothing is ever unpickled. The
    cost is about linear in the file's size.

    Args:
        path: The file. Its content decides how it is read, and not its name.
        ring: The ring of the result. By default the saved one, or the smallest that will do.
        order: "descending" if bare coefficients start with the highest power.
        column: In a table, the name of the column to read, or its number, counting from 1.

    >>> import pathlib
    >>> _ = pathlib.Path("g.csv").write_text("power;value\n2;1\n1;0\n0;3\n")
    >>> load("g.csv", GF(7), order="descending", column="value")
    Poly('x^2 + 3', GF(7))
    """
    descending = is_descending(order)
    if ring is not None:
        check_ring_argument(ring)
    value = _read(Path(path), ring, column)
    if not isinstance(value, tuple):
        return value
    vector, var = value
    if var is not None:
        return Poly._of(vector, var)
    return Poly([], vector.ring)._wrap(vector.reversed() if descending else vector)


def read_vector(path: FilePath, ring: Ring | None, column: Column) -> tuple[Vector, str | None]:
    """The numbers in any file, and the variable unless they are a bare list."""
    value = _read(path, ring, column)
    if isinstance(value, tuple):
        return value
    if not isinstance(value, Poly):
        raise ParseError(f"{path}: the file holds {quoted(repr(value))}, and not a polynomial")
    return value._vector, value.var


def _read(path: FilePath, ring: Ring | None, column: Column) -> Any:
    """The saved value, or else a vector and its variable."""
    data, name = read_bytes(path)
    if data.startswith(NPY_MARK):
        return npy_vector(data, name, ring, column), None
    text = decoded(data, name)
    if not _DOCUMENT_START.match(text):
        return text_vector(text, name, ring, column)
    try:
        # Numbers stay text, which is exact and has no limit on its digits.
        return _value(json.loads(text, parse_int=str, parse_float=str), ring)
    except json.JSONDecodeError as error:
        cause = f"the JSON is damaged at column {error.colno}: {error.msg.lower()}"
        raise file_error(name, error.lineno, cause.removesuffix(" starting at")) from None
    except RecursionError:
        raise ParseError(f"{name}: nested too deeply") from None
    except SizeError:
        raise
    except (ExactPolyError, ValueError) as error:
        raise ParseError(f"{name}: {error}") from None


# From values to documents


def document(value: Any) -> Document:
    """What `save` writes."""
    ring = value if isinstance(value, Ring) else getattr(value, "ring", None)
    if not isinstance(ring, Ring):
        kind = type(value).__name__
        raise TypeError(f"expected a Poly, a PointValues, a ring or its element, not {kind}")
    head = {"format": _FORMAT, "version": _VERSION}
    described = {"ring": _ring_document(ring)}
    if isinstance(value, Poly):
        return head | {"kind": "Poly"} | described | _poly_document(value)
    if isinstance(value, PointValues):
        points, values = coefficient_texts(value._points), coefficient_texts(value._values)
        rest = {"var": value._var, "degree_bound": value.degree_bound}
        rest |= {"points": points, "values": values}
        return head | {"kind": "PointValues"} | described | rest
    if value is ring:
        return head | {"kind": "Ring"} | described
    return head | {"kind": "element"} | described | {"value": ring._format(value)}


def _poly_document(f: Poly) -> Document:
    return {"var": f.var, "coefficients": coefficient_texts(f._vector)}


def _ring_document(ring: Ring) -> Document:
    for name, constant in _CONSTANT_RINGS.items():
        if ring == constant:
            return {"name": name}
    if type(ring) is Zmod:
        return {"name": "Zmod", "modulus": integer_text(ring.modulus)}
    if type(ring) is ComplexField:
        return {"name": "ComplexField", "bits": ring.bits}
    if type(ring) is PolynomialRing:
        return {"name": "PolynomialRing", "base": _ring_document(ring.base), "var": ring.gen.var}
    if type(ring) is FractionField:
        return {"name": "FractionField", "base": _ring_document(ring.base)}
    if type(ring) is QuotientRing or type(ring) is ExtensionField:
        name = "GF" if type(ring) is ExtensionField else "QuotientRing"
        base, modulus = _ring_document(ring.base), _poly_document(ring.modulus)
        return {"name": name, "base": base, "modulus": modulus}
    raise TypeError(f"{ring} is not a built-in ring, so it cannot be saved as JSON; use pickle")


# From documents to values


class _SavedCells(Cells):
    def error(self, index: int, cause: str) -> ParseError:
        return ParseError(f'item {index} of "{self.name}": {cause}')


def _field(parent: Document, key: str, kind: type) -> Any:
    if not isinstance(parent.get(key), kind):
        raise ValueError(f'"{key}" is {"of the wrong type" if key in parent else "missing"}')
    return parent[key]


def _integer(parent: Document, key: str) -> int:
    text = _field(parent, key, str)
    if not re.fullmatch("[0-9]+", text):
        raise ValueError(f'"{key}" is not a whole number')
    value: int = parse_element(text, ZZ)
    return value


def _value(saved: Document, wanted: Ring | None) -> Any:
    if saved.get("format") != _FORMAT:
        raise ValueError("the JSON is neither a list of numbers nor a file that save wrote")
    if (version := _integer(saved, "version")) > _VERSION:
        raise ValueError(
            f"the file has format version {quoted(version)}, and this release reads only up to "
            f"{_VERSION}; upgrade exactpoly"
        )
    ring = _ring(_field(saved, "ring", dict))
    wanted = ring if wanted is None else wanted
    match _field(saved, "kind", str):
        case "Poly":
            return _poly(saved, ring).change_ring(wanted)
        case "PointValues":
            return _point_values(saved, ring, wanted)
        case "Ring":
            return ring
        case "element":
            return Vector.of(wanted, _vector({"value": [saved.get("value")]}, "value", ring))[0]
        case kind:
            raise ValueError(f"no kind of value is called {quoted(kind)!r}")


def _ring(saved: Document) -> Ring:
    name = _field(saved, "name", str)
    if name in _CONSTANT_RINGS:
        return _CONSTANT_RINGS[name]
    if name == "Zmod":
        return Zmod(_integer(saved, "modulus"))
    if name == "ComplexField":
        return ComplexField(_integer(saved, "bits"))
    if name not in ("PolynomialRing", "FractionField", "QuotientRing", "GF"):
        raise ValueError(f"no ring is called {quoted(name)!r}")
    base = _ring(_field(saved, "base", dict))
    if name == "PolynomialRing":
        return PolynomialRing(base, _field(saved, "var", str))
    if name == "FractionField":
        return check_ring_argument(FractionField(base))
    modulus = _poly(_field(saved, "modulus", dict), base)
    if name == "QuotientRing":
        return QuotientRing(modulus)
    if not isinstance(base, Zmod) or modulus.degree() < 1:
        raise ValueError("a finite field needs a modulus over GF(p)")
    return check_ring_argument(GF(integer_power(base.modulus, modulus.degree()), modulus))


def _poly(saved: Document, ring: Ring) -> Poly:
    return Poly._of(_vector(saved, "coefficients", ring), check_variable(_field(saved, "var", str)))


def _point_values(saved: Document, ring: Ring, wanted: Ring) -> PointValues:
    points, values = (_vector(saved, key, ring).tolist() for key in ("points", "values"))
    result = PointValues(points, values, wanted, degree_bound=_integer(saved, "degree_bound"))
    result._var, result._poly = check_variable(_field(saved, "var", str)), None
    return result


def _vector(parent: Document, key: str, ring: Ring) -> Vector:
    texts = _field(parent, key, list)
    if not texts:
        return Vector.of(ring, [])
    if set(map(type, texts)) != {str} or (joined := "\n".join(texts)).count("\n") >= len(texts):
        raise ValueError(f'"{key}" must hold one number in each string')
    if not isinstance(ring, Tower):
        return read_cells(_SavedCells(key, joined, "\n", int), ring)
    elements = {text: parse_element(text, ring) for text in dict.fromkeys(texts)}
    return Vector.of(ring, [elements[text] for text in texts])
