"""Powers of a polynomial."""

from exactpoly.classical.powers import binary_power
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory


def power(f: Vector, exponent: int) -> Vector:
    """f^exponent, trimmed, for a trimmed f and exponent >= 0. The last squaring sets the cost."""
    if exponent == 0:
        return f.like([1]).trimmed()
    if not len(f) or exponent == 1:
        return f
    lowest = int(f.support()[0])
    f = f.shift(-lowest)
    require_memory(8 * lowest * exponent)
    if len(f) == 1 and exponent >> (16 if f.ring.is_exact else 64) and f.integer_form() is None:
        return _constant_power(f, exponent).shift(lowest * exponent)
    length = (len(f) - 1) * exponent + 1
    require_memory(length)
    require_memory(length * f.power_bytes(exponent))
    return binary_power(f, exponent, lambda a, b: (a * b).trimmed()).shift(lowest * exponent)


def _constant_power(f: Vector, exponent: int) -> Vector:
    """An element's own power takes an exponent of any length, and best knows how it grows."""
    with f.ring._arithmetic():
        has_power = f.ring.is_exact and hasattr(f[0], "__pow__")
        return f.like([f[0] ** exponent if has_power else binary_power(f[0], exponent)]).trimmed()
