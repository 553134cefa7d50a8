"""Conversions with other libraries, which `Poly` finds in the tables of `formats.foreign`.

They may need any ring, the towers that are built on `Poly` among them, so they come after all.
"""

from exactpoly.formats.foreign import READERS, WRITERS
from exactpoly.libraries import flint_polys, galois_polys, numpy_polys, sympy_polys

READERS.update(
    flint=flint_polys.read, galois=galois_polys.read, numpy=numpy_polys.read, sympy=sympy_polys.read
)
WRITERS.update(flint=flint_polys.write, galois=galois_polys.write, sympy=sympy_polys.write)
