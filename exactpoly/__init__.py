"""Exact, fast polynomial arithmetic over pluggable rings.

The public interface is the names in `__all__` and the module `exactpoly.testing`. Every other
module is private, and may change in any release.
"""

from exactpoly import libraries  # noqa: F401  (registers the conversions)
from exactpoly.about import __version__, info
from exactpoly.convolution import convolve, intmul
from exactpoly.errors import (
    DivisionError,
    ExactPolyError,
    NotInvertibleError,
    ParseError,
    PrecisionError,
    RingError,
    SizeError,
)
from exactpoly.point_values import PointValues, interpolate
from exactpoly.poly import Poly
from exactpoly.rings.complex_field import ComplexField
from exactpoly.rings.floating import CC, RR
from exactpoly.rings.integers import ZZ
from exactpoly.rings.modular import Zmod
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring
from exactpoly.sequences import berlekamp_massey, product
from exactpoly.settings import get_memory_limit, get_threads, set_memory_limit, set_threads
from exactpoly.special_polys import cyclotomic, irreducible_poly, primitive_poly
from exactpoly.storage import load, save
from exactpoly.towers.finite_fields import GF
from exactpoly.towers.fraction_field import FractionField
from exactpoly.towers.polynomial_ring import PolynomialRing
from exactpoly.towers.quotient_ring import QuotientRing
from exactpoly.transforms import (
    crt,
    dft,
    fft_convolve,
    fft_error_bound,
    idft,
    intt,
    ntt,
    ntt_primes,
)
from exactpoly.verify import verify_convolution, verify_fft

__all__ = [
    "CC",
    "GF",
    "QQ",
    "RR",
    "ZZ",
    "ComplexField",
    "DivisionError",
    "ExactPolyError",
    "FractionField",
    "NotInvertibleError",
    "ParseError",
    "PointValues",
    "Poly",
    "PolynomialRing",
    "PrecisionError",
    "QuotientRing",
    "Ring",
    "RingError",
    "SizeError",
    "Zmod",
    "__version__",
    "berlekamp_massey",
    "convolve",
    "crt",
    "cyclotomic",
    "dft",
    "fft_convolve",
    "fft_error_bound",
    "get_memory_limit",
    "get_threads",
    "idft",
    "info",
    "interpolate",
    "intmul",
    "intt",
    "irreducible_poly",
    "load",
    "ntt",
    "ntt_primes",
    "primitive_poly",
    "product",
    "save",
    "set_memory_limit",
    "set_threads",
    "verify_convolution",
    "verify_fft",
]


def __dir__() -> list[str]:
    """Keeps the private modules out of completions."""
    return __all__


# A pickle names a class or function by its module, and only this module will never move.
for _name in set(__all__) - {"__version__"}:
    _value = globals()[_name]
    (type(_value) if isinstance(_value, Ring) else _value).__module__ = __name__
del _name, _value
