"""SymPy's polynomials and expressions."""

from collections.abc import Callable
from typing import Any

import gmpy2

from exactpoly.errors import RingError
from exactpoly.formats.foreign import Foreign
from exactpoly.formats.literals import exact_vector
from exactpoly.formats.sums import scattered
from exactpoly.kernels.gmp import require_gmp_room
from exactpoly.rings.complex_field import ComplexField
from exactpoly.rings.floating import CC, DOUBLE_BITS, RR
from exactpoly.rings.integers import ZZ
from exactpoly.rings.modular import Zmod
from exactpoly.rings.numbers import quoted
from exactpoly.rings.rationals import QQ
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Vector
from exactpoly.settings import require_memory
from exactpoly.towers.fraction_field import FractionField
from exactpoly.towers.polynomial_ring import PolynomialRing


def read(source: Any, ring: Ring | None) -> Foreign | None:
    """Symbols other than the variable must be in the polynomial's domain, or in `ring`."""
    import sympy

    if isinstance(source, sympy.polys.rings.PolyElement):
        source = sympy.Poly(source.as_expr(), *source.ring.symbols, domain=source.ring.domain)
    elif isinstance(source, sympy.Expr):
        source = _expanded(source, ring)
    if not isinstance(source, sympy.Poly):
        return None
    if len(source.gens) > 1:
        source = _expanded(source.as_expr(), ring) if source.domain.is_ZZ else source
    if len(source.gens) > 1 or not source.gen.is_Symbol:
        raise ValueError(f"expected a polynomial in one variable, not in {source.gens}")
    terms = source.as_dict(native=not _needs_expressions(source.domain))
    vector = _coefficients(list(terms.values()), source.domain, ring)
    var = None if isinstance(source.gen, sympy.Dummy) else source.gen.name
    return Foreign(scattered(vector, [exponent for (exponent,) in terms]), var)


def _expanded(expression: Any, ring: Ring | None) -> Any:
    import sympy

    constants = {} if ring is None else ring._symbols()
    free = sorted((s for s in expression.free_symbols if s.name not in constants), key=str)
    if len(free) > 1:
        raise ValueError(f"expected a polynomial in one variable, not in {tuple(free)}")
    # SymPy's form is dense, and it has no limit of its own.
    for power in expression.atoms(sympy.Pow):
        if power.exp.is_Integer and power.free_symbols:
            require_memory(16 * int(power.exp))
    try:
        return sympy.Poly(expression, free[0] if free else sympy.Dummy())
    except sympy.PolynomialError:
        raise ValueError(f"{quoted(expression)} is not a polynomial") from None


def _needs_expressions(domain: Any) -> bool:
    return not (domain.is_ZZ or domain.is_QQ or domain.is_FiniteField)


def _coefficients(values: list[Any], domain: Any, ring: Ring | None) -> Vector:
    if domain.is_ZZ or domain.is_FiniteField:
        return Vector.of(_ring(domain), [int(value) for value in values])
    if domain.is_QQ:
        ratios = [gmpy2.mpq(int(value.numerator), int(value.denominator)) for value in values]
        return exact_vector(QQ if ring is None else ring, ratios)
    ring = _ring(domain) if ring is None else ring
    return Vector.of(ring, [_element(value, ring) for value in values])


def _element(value: Any, ring: Ring) -> Element:
    """A SymPy expression, worked out in the ring."""
    if value.is_Rational:
        return exact_vector(ring, [gmpy2.mpq(value.p, value.q)])[0]
    if value.is_number and not ring.is_exact:
        return ring(value)
    if value.is_Float:
        is_negative, mantissa, exponent, bits = value._mpf_
        require_gmp_room(abs(exponent) + bits)
        size = gmpy2.mpq(mantissa) * gmpy2.mpq(2) ** exponent
        if size.denominator != 1 and ring.characteristic:
            raise ValueError(f"{quoted(value)} is not an integer")
        return exact_vector(ring, [-size if is_negative else size])[0]
    if value.is_Symbol and value.name in ring._symbols():
        return ring._symbols()[value.name]
    if value.is_Pow and value.exp.is_Integer and value.exp > 0:
        return _element(value.base, ring) ** int(value.exp)
    if value.is_Add:
        return sum((_element(term, ring) for term in value.args), ring.zero)
    numerator, denominator = value.as_numer_denom()
    if denominator.free_symbols:
        return ring.exact_divide(_element(numerator, ring), _element(denominator, ring))
    if not value.is_Mul:
        raise ValueError(f"{quoted(value)} has no value in {ring}")
    first, rest = value.as_two_terms()
    return _element(first, ring) * _element(rest, ring)


def _ring(domain: Any) -> Ring:
    if domain.is_ZZ or domain.is_QQ:
        return ZZ if domain.is_ZZ else QQ
    if domain.is_FiniteField:
        return Zmod(int(domain.mod))
    if domain.is_RealField or domain.is_ComplexField:
        if domain.precision > DOUBLE_BITS:
            return ComplexField(domain.precision)
        return RR if domain.is_RealField else CC
    if not domain.is_Composite or not all(symbol.is_Symbol for symbol in domain.symbols):
        raise RingError(f"no built-in ring is SymPy's {domain}; name one, such as CC")
    ring = _ring(domain.domain)
    for symbol in reversed(domain.symbols):
        ring = PolynomialRing(ring, symbol.name)
    return FractionField(ring) if domain.is_FractionField else ring


def write(f: Vector, var: str) -> Any:
    """The SymPy polynomial over the matching domain."""
    import sympy

    domain, convert = _domain(f.ring)
    return sympy.Poly.from_list(
        [convert(x) for x in f.reversed().tolist()], sympy.Symbol(var), domain=domain
    )


def _domain(ring: Any) -> tuple[Any, Callable[[Any], Any]]:
    """SymPy's domain for a ring, and the function from the ring's plain values to its elements."""
    import sympy

    if ring == ZZ:
        return sympy.ZZ, sympy.ZZ
    if ring == QQ:
        return sympy.QQ, lambda x: sympy.QQ(x.numerator, x.denominator)
    if isinstance(ring, Zmod):
        field = sympy.FF(ring.order)
        return field, field
    if ring in (RR, CC):
        doubles = sympy.RR if ring == RR else sympy.CC
        return doubles, doubles.convert
    if isinstance(ring, ComplexField):
        precise = sympy.polys.domains.ComplexField(prec=ring.bits)
        return precise, lambda x: _precise(x, precise, ring)
    if isinstance(ring, PolynomialRing):
        return _polynomial_domain(ring)
    if isinstance(ring, FractionField):
        polynomials, convert = _polynomial_domain(ring.base)
        fractions = polynomials.get_field()
        return fractions, lambda x: fractions.field((convert(x.numerator), convert(x.denominator)))
    raise RingError(f"SymPy has no domain for {ring}")


def _precise(x: Element, domain: Any, ring: ComplexField) -> Any:
    with ring._arithmetic():
        # mpmath misreads those of gmpy2's numbers that have no significand.
        return domain.dtype(*(p if gmpy2.is_regular(p) else float(p) for p in (x.real, x.imag)))


def _polynomial_domain(ring: Any) -> tuple[Any, Callable[[Any], Any]]:
    """A tower of polynomial rings is one ring in several variables, the outermost first."""
    names = []
    while isinstance(ring, PolynomialRing):
        names.append(ring.gen.var)
        ring = ring.base
    ground, convert = _domain(ring)
    domain = ground.poly_ring(*names)

    def terms(x: Any, depth: int) -> dict[tuple[int, ...], Any]:
        if depth == 0:
            return {(): convert(x)}
        inner = (terms(value, depth - 1).items() for value in x.tolist())
        return {(i, *rest): value for i, items in enumerate(inner) for rest, value in items}

    return domain, lambda x: domain.ring.from_dict(terms(x, len(names)))
