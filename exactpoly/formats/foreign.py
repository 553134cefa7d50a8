"""Recognising the objects of other libraries, none of which is imported merely for that."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector


class Foreign(NamedTuple):
    """Coefficients over the object's own ring or the one asked for, and its variable if any."""

    vector: Vector
    var: str | None = None
    is_sequence: bool = False  # so the caller says what the order is


# By the name of each library's package. `exactpoly.libraries` fills these in.
READERS: dict[str, Callable[[Any, Ring | None], Foreign | None]] = {}
WRITERS: dict[str, Callable[[Vector, str], Any]] = {}


def library_of(value: object) -> str | None:
    """The library with a reader that a value comes from, if there is one."""
    packages = (kind.__module__.partition(".")[0] for kind in type(value).__mro__)
    return next((package for package in packages if package in READERS), None)


def read_foreign(source: Any, ring: Ring | None) -> Foreign | None:
    """The coefficients of another library's object, or None if it is no such thing."""
    library = library_of(source)
    return None if library is None else READERS[library](source, ring)


def is_numpy_polynomial(value: object) -> bool:
    """Whether it is a poly1d, or a series in any basis."""
    return isinstance(value, np.poly1d) or type(value).__module__.startswith("numpy.polynomial")
