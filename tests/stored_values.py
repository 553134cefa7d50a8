"""The values in tests/fixtures/, which every later release must open.

`python -m tests.stored_values` writes the files of any value that has none. It never replaces one.
"""

import math
import pickle
from fractions import Fraction
from pathlib import Path

import exactpoly as ep
from exactpoly import CC, GF, QQ, RR, ZZ, PointValues, Poly, Zmod
from exactpoly.testing import check_ring

FOLDER = Path(__file__).parent / "fixtures" / "format-1"

AES = GF(2**8, modulus="x^8 + x^4 + x^3 + x + 1")
PRECISE = ep.ComplexField(100)
POLYNOMIALS = ep.PolynomialRing(ZZ, "y")
FRACTIONS = ep.FractionField(ep.PolynomialRing(QQ, "y"))
NEGACYCLIC = ep.QuotientRing(Poly([1, 0, 0, 0, 1], GF(17)))

VALUES = {
    "poly-integers": Poly([-(2**200), 0, 7], ZZ, var="t"),
    "poly-rationals": Poly([Fraction(-1, 3), 0, 2], QQ),
    "poly-prime-field": Poly([3, 0, 1], GF(7)),
    "poly-long-modulus": Poly([-1, 2], Zmod(2**128)),
    "poly-reals": Poly([0.1, -math.inf, 1e300], RR),
    "poly-complexes": Poly([0.1 - 2j, 1e-20j, 3], CC),
    "poly-precise": Poly([Fraction(1, 3), 0.5j], PRECISE),
    "poly-extension-field": Poly([AES.from_int(0x57), 0, AES.gen], AES),
    "poly-polynomial-ring": Poly([POLYNOMIALS([1, -2]), 5], POLYNOMIALS),
    "poly-fraction-field": Poly([(FRACTIONS.gen + 1) / (2 * FRACTIONS.gen - 1), 1], FRACTIONS),
    "poly-quotient-ring": Poly([NEGACYCLIC.gen**5, 1], NEGACYCLIC),
    "point-values": Poly([1, 2], GF(7), var="t").to_point_values([0, 1, 5]),
    "point-values-rationals": PointValues([0, Fraction(1, 2)], [1, 3]),
    "ring": GF(9),
    "element-residue": GF(7)(3),
    "element-extension-field": AES.from_int(0xCA),
    "element-fraction-field": 1 / (FRACTIONS.gen**2 + 1),
    "element-quotient-ring": NEGACYCLIC([1, 2, 3]),
}
# These have a pickle but no saved form.
ERROR = ep.NotInvertibleError("x has no inverse modulo x^2", Poly("x", GF(7)))
CALLABLES = [ep.convolve, Poly, ep.RingError, check_ring]

if __name__ == "__main__":
    FOLDER.mkdir(parents=True, exist_ok=True)
    for name, value in VALUES.items():
        if not (FOLDER / f"{name}.json").exists():
            ep.save(value, FOLDER / f"{name}.json")
            (FOLDER / f"{name}.pickle").write_bytes(pickle.dumps(value, protocol=4))
    for name, value in {"error": ERROR, "callables": CALLABLES}.items():
        if not (FOLDER / f"{name}.pickle").exists():
            (FOLDER / f"{name}.pickle").write_bytes(pickle.dumps(value, protocol=4))
