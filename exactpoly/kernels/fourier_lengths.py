"""The lengths that the core transforms, and what Bluestein's method needs for the others."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from exactpoly.kernels import core
from exactpoly.kernels.packed import Words

# A level costs as many products for each term as its radix. These bound the sum over the levels.
_MOST_RADIX_SUM = 48
_MOST_SCALAR_RADIX_SUM = 20
_SHORTEST_IN_LANES = 64  # a shorter power of two, and all levels above it, may run on single words


def odd_radices(n: int) -> list[int] | None:
    """The odd prime factors of n, if levels of those radices beat Bluestein's method."""
    rest, radices = n // (n & -n), []
    is_in_lanes = n % _SHORTEST_IN_LANES == 0
    allowed = _MOST_RADIX_SUM if is_in_lanes else _MOST_SCALAR_RADIX_SUM
    for radix in range(3, min(rest, allowed) + 1, 2):
        while rest % radix == 0:
            rest //= radix
            radices.append(radix)
    return radices if rest == 1 and sum(radices) <= allowed else None


def lengthened(plan: core.FourierPlan, n: int, powers: Callable[[int], Words]) -> core.FourierPlan:
    """The plan for n, from that for its power of two. `powers(m)` are those of the m-th root."""
    length = n & -n
    for radix in odd_radices(n) or ():
        length *= radix
        plan = plan.lengthened(radix, powers(length))
    return plan


def chirp_exponents(n: int, start: int, stop: int) -> NDArray[np.intp]:
    """k(k - 1)/2 modulo n, for k from `start` to `stop` - 1."""
    k = np.arange(start, stop)
    exponents: NDArray[np.intp] = (k // 2) * ((k - 1 | 1) % n) % n  # half the even factor
    return exponents
