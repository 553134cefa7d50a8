"""The exact univariate polynomials of python-flint."""

from typing import Any

from exactpoly.errors import RingError
from exactpoly.formats.foreign import Foreign
from exactpoly.libraries.common import field_modulus, optional_library
from exactpoly.rings.integers import ZZ
from exactpoly.rings.modular import Zmod
from exactpoly.rings.numbers import fraction
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Vector
from exactpoly.towers.finite_fields import GF


def _integers(values: Any) -> list[int]:
    return list(map(int, values))


def read(source: Any, ring: Ring | None) -> Foreign | None:
    """The coefficients over the polynomial's own ring."""
    flint = optional_library("flint", "python-flint")
    if isinstance(source, flint.fmpz_poly):
        return Foreign(Vector.of(ZZ, _integers(source.coeffs())))
    if isinstance(source, flint.fmpq_poly):
        numerators = Vector.of(QQ, Vector.of(ZZ, _integers(source.numer().coeffs())))
        return Foreign(numerators.scale(fraction(1, int(source.denom()))))
    if isinstance(source, flint.nmod_poly | flint.fmpz_mod_poly):
        return Foreign(Vector.of(Zmod(int(source.modulus())), _integers(source.coeffs())))
    if isinstance(source, flint.fq_default_poly):
        context = source.context().base_field()
        field = GF(int(context.order()), _integers(context.modulus().coeffs()))
        digits = [_integers(value.to_list()) for value in source.coeffs()]
        is_prime = context.degree() == 1
        return Foreign(Vector.of(field, [own[0] if is_prime else field(own) for own in digits]))
    if (name := type(source).__name__).endswith(("poly", "series")):
        raise TypeError(f"python-flint's {name} is not an exact polynomial in one variable")
    return None


def write(f: Vector, _var: str) -> Any:
    """The python-flint polynomial over the same ring."""
    flint, ring = optional_library("flint", "python-flint"), f.ring
    if ring == ZZ:
        return flint.fmpz_poly(f.tolist())
    if (form := f.integer_form()) is not None:
        return flint.fmpq_poly(form[0].tolist(), form[1])
    if isinstance(ring, Zmod):
        if f.word_form() is not None:
            return flint.nmod_poly(f.tolist(), ring.order)
        return flint.fmpz_mod_poly_ctx(ring.order)(f.tolist())
    if (modulus := field_modulus(ring)) is not None:
        field = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(ring.characteristic)(modulus))
        return flint.fq_default_poly_ctx(field)([field(x.lift().tolist()) for x in f])
    raise RingError(f"python-flint has no exact polynomials over {ring}")
