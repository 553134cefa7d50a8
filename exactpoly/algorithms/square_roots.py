"""The square root of one element."""

from random import Random

import gmpy2

from exactpoly.algorithms.big_numbers import exact_root
from exactpoly.classical.powers import binary_power
from exactpoly.rings.numbers import coprime_fraction
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element, Vector

_RANDOM_TRIES = 200  # each finds a non-square with probability one half


def square_root(ring: Ring, x: Element) -> Element | None:
    """A root of x != 0, or None if there is none or the ring has no way to find one.

    It is the positive or principal root, and in a finite field, the one that prints first.
    """
    if x == ring.one:
        return x
    if Vector.of(ring, []).integer_form() is not None:
        top, bottom = exact_root(x.numerator, 2), exact_root(x.denominator, 2)
        return None if top is None or bottom is None else ring(coprime_fraction(top, bottom))
    if ring._precision is not None:
        with ring._arithmetic():
            root = x**0.5
        return root if ring._holds(root) else None
    if not ring.is_field or ring.order is None or (root := _tonelli(ring, ring.order, x)) is None:
        return None
    texts = [(ring._format(each), each) for each in (root, ring.zero - root)]
    return min(texts, key=lambda pair: (len(pair[0]), pair[0]))[1]


def _tonelli(ring: Ring, order: int, x: Element) -> Element | None:
    """Tonelli and Shanks's method, in a field of odd order."""
    one, half = ring.one, (order - 1) // 2
    if binary_power(x, half) != one:
        return None
    odd, twos = map(int, gmpy2.remove(order - 1, 2))
    rng = Random(0)
    samples = (ring.random(rng) for _ in range(_RANDOM_TRIES))
    non_square = next((z for z in samples if binary_power(z, half) + one == ring.zero), None)
    if non_square is None:
        return None
    # root^2 = x * error, and each step halves the bound on the order of the error.
    root, error = binary_power(x, (odd + 1) // 2), binary_power(x, odd)
    unity = binary_power(non_square, odd)
    for bits in range(twos - 2, -1, -1):
        if binary_power(error, 1 << bits) != one:
            root, error = root * unity, error * unity * unity
        unity = unity * unity
    return root
