"""Powers modulo a polynomial, by sliding windows."""

import functools
import re

from exactpoly import crossovers
from exactpoly.algorithms.division.dividers import Divider, Map
from exactpoly.algorithms.scalars import height_bits
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory

_WIDEST_WINDOW = 6


def modular_power(divider: Divider, modulus: Vector, base: Vector, exponent: int) -> Vector:
    """The remainder of base^exponent, for a reduced base and a positive exponent.

    There is a squaring for each bit, and a product by an odd power for each window of bits.
    """
    if (whole := divider.whole_power(base, int(exponent))) is not None:
        return whole
    bits = bin(exponent)[2:]
    has_windows = len(base) > crossovers.SHORT_BASE_TERMS and base.ring.order is not None
    width = _window_width(len(bits)) if has_windows else 1
    odd_powers = [base]
    if width > 1:
        times_square = divider.multiplier(divider.multiply(base, base))
        while len(odd_powers) < 1 << (width - 1):
            odd_powers.append(times_square(odd_powers[-1]))

    # A window starts and ends with a one. They are found as they are needed, to see Ctrl-C.
    pattern = f"1[01]{{0,{width - 2}}}1|1|0" if width > 1 else "."
    windows = (match[0] for match in re.finditer(pattern, bits))
    is_repaid = bits.count("1") > width << width - 1
    multipliers: dict[str, Map] = {}

    can_grow = base.ring.is_exact and base.ring.order is None
    guard = _GrowthGuard(modulus, base, len(bits)) if can_grow else None
    result = odd_powers[int(next(windows), 2) // 2]
    for window in windows:
        for _ in window:
            result = divider.multiply(result, result)
        if window != "0":
            factor = odd_powers[int(window, 2) // 2]
            if is_repaid and window not in multipliers:
                multipliers[window] = divider.multiplier(factor)
            result = multipliers[window](result) if is_repaid else divider.multiply(result, factor)
        if guard is not None:
            guard.check(result)
    return result


@functools.lru_cache(maxsize=256)
def _window_width(bits: int) -> int:
    """The width for which the table and the windows together take the fewest products."""
    return min(range(1, _WIDEST_WINDOW + 1), key=lambda w: 2**w - 2 + bits / (w + 1))


class _GrowthGuard:
    """Refuses a power whose coefficients are set to double in size to the end.

    They grow exponentially with the exponent or only polynomially, as for x modulo (x - 1)^2. The
    first kind is taken to be known once they double beyond what the second would reach.
    """

    def __init__(self, modulus: Vector, base: Vector, squarings: int) -> None:
        self._left = squarings - 1
        self._bits = _size(base)
        # A coefficient that is a polynomial grows both in its degree and in its own coefficients.
        reach = len(modulus) ** (2 if base.integer_form() is None else 1)
        self._modest = 2**12 + 4 * reach * (_size(modulus) + self._bits + squarings)

    def check(self, power: Vector) -> None:
        """Call after each squaring."""
        before, self._bits = self._bits, _size(power)
        self._left -= 1
        if before > self._modest and 10 * self._bits > 19 * before:
            require_memory(len(power) * self._bits << min(self._left, 64) >> 3)


def _size(f: Vector) -> int:
    return int(8 * f.power_bytes(1)) if f.integer_form() is None else height_bits(f)
