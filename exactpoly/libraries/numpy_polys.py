"""NumPy's poly1d, and the classes of numpy.polynomial."""

from typing import Any

import numpy as np

from exactpoly.formats.foreign import Foreign
from exactpoly.rings.coercion import smallest_ring
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector


def read(source: Any, ring: Ring | None) -> Foreign | None:
    """A series in another basis, or on a mapped domain, is first expanded by NumPy itself."""
    if isinstance(source, np.poly1d):
        coefficients, var = source.coeffs[::-1], source.variable
    elif hasattr(source, "window"):
        plain = np.polynomial.Polynomial
        if not isinstance(source, plain) or not np.array_equal(source.domain, source.window):
            source = source.convert(kind=plain)
        coefficients, var = source.coef, source.symbol
    else:
        return None
    return Foreign(
        Vector.of(smallest_ring(coefficients) if ring is None else ring, coefficients), var
    )
