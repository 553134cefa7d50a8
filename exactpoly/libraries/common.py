"""What the conversions with python-flint and galois share."""

import importlib
from typing import Any

from exactpoly.rings.modular import Zmod
from exactpoly.rings.ring import Ring
from exactpoly.towers.quotient_ring import QuotientRing


def optional_library(module: str, package: str) -> Any:
    """Import a library that exactpoly does not depend on."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        message = f"this conversion needs {package}: run `python -m pip install {package}`"
        raise ModuleNotFoundError(message, name=module) from error


def field_modulus(ring: Ring) -> list[int] | None:
    """The coefficients of the modulus over GF(p), if the ring is GF(p^k) for k >= 2."""
    if not (isinstance(ring, QuotientRing) and isinstance(ring.base, Zmod) and ring.is_field):
        return None
    return ring.modulus.tolist() if ring.modulus.degree() > 1 else None
