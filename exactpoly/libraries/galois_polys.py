"""The polynomials and field arrays of galois."""

from typing import Any

import numpy as np

from exactpoly.errors import RingError
from exactpoly.formats.foreign import Foreign
from exactpoly.libraries.common import field_modulus, optional_library
from exactpoly.rings.integers import ZZ
from exactpoly.rings.modular import Zmod
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector
from exactpoly.towers.finite_fields import GF


def read(source: Any, ring: Ring | None) -> Foreign | None:
    """The coefficients over the object's own field."""
    galois = optional_library("galois", "galois")
    if isinstance(source, galois.Poly):
        return Foreign(_field_vector(source.coeffs).reversed())
    if not isinstance(source, galois.FieldArray):
        return None
    if source.ndim > 1:
        raise ValueError(f"coefficients must have one dimension, not the shape {source.shape}")
    return Foreign(_field_vector(source), is_sequence=True)


def _field_vector(array: Any) -> Vector:
    """Galois writes an element of GF(p^k) as the integer with its base-p digits."""
    theirs, numbers = type(array), array.view(np.ndarray).reshape(-1)
    if theirs.degree == 1:
        return Vector.of(Zmod(theirs.order), numbers)
    field = GF(theirs.order, theirs.irreducible_poly.coeffs[::-1].tolist())
    distinct, indices = np.unique(numbers, return_inverse=True)
    return Vector.of(field, [field.from_int(number) for number in distinct]).take(indices)


def write(f: Vector, _var: str) -> Any:
    """The galois polynomial over the same field."""
    galois, ring = optional_library("galois", "galois"), f.ring
    if isinstance(ring, Zmod) and ring.is_field:
        field, numbers = galois.GF(ring.order), f.tolist()
    elif (modulus := field_modulus(ring)) is not None:
        prime = ring.characteristic
        polynomial = galois.Poly(modulus, galois.GF(prime), order="asc")
        field = galois.GF(ring.order, irreducible_poly=polynomial)
        numbers = [x.lift().change_ring(ZZ)(prime) for x in f]
    else:
        raise RingError(f"galois has polynomials only over GF(p) and GF(p^k), not over {ring}")
    return galois.Poly(numbers or [0], field, order="asc")
