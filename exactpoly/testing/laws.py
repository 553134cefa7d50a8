"""The laws that a ring must obey, tried on samples."""

import itertools
import math
from collections.abc import Callable, Iterable
from random import Random
from typing import Any

from exactpoly.classical.powers import binary_power
from exactpoly.classical.schoolbook import schoolbook
from exactpoly.errors import DivisionError, RingError
from exactpoly.poly.base import check_ring_argument
from exactpoly.rings.ring import Ring
from exactpoly.rings.vector import Element

_MOST_CASES = 2000  # of each law
_ROOT_ORDERS = (1, 2, 3, 4, 5, 6, 8, 12, 16)
_PRODUCT_SHAPES = ((1, 1), (1, 4), (3, 2), (7, 7), (40, 27))
_SLACK_BITS = 13  # how many of a floating ring's last bits may be wrong
_ASSUMED_BITS = 24  # the precision of a ring that rounds, and does not say to what


def check_ring(ring: Ring, samples: Iterable[Any]) -> None:
    """Raise `AssertionError`, naming the law and the elements, if `ring` breaks one on `samples`.

    It tries the laws of a commutative ring, `convert`, and each optional member that the ring has,
    on the samples with 0, 1 and -1. A law is tried on every pair or triple, or on a fixed choice of
    2,000 if there are more, which bounds the cost. Where `is_exact` is false, elements need `abs`,
    and the two sides need only be close.

    >>> check_ring(Zmod(12), [2, 3, 7])
    >>> class Unsigned(Ring):
    ...     def convert(self, value):
    ...         return abs(value)
    >>> check_ring(Unsigned(), [2])
    Traceback (most recent call last):
    AssertionError: Unsigned() breaks the law that convert respects addition, at -2, 1
    """
    check_ring_argument(ring)
    with ring._arithmetic():
        laws = _Laws(ring, list(samples))
        laws.check_arithmetic()
        laws.check_conversion()
        laws.check_division()
        laws.check_characteristic()
        laws.check_roots()
        laws.check_products()


class _Laws:
    def __init__(self, ring: Ring, samples: list[Any]) -> None:
        self.ring = ring
        self.samples: list[Element] = []
        self.hold(
            "convert takes integers and the ring's own elements",
            self._take,
            [(value,) for value in (*samples, 0, 1, -1)],
        )

    def _take(self, value: Any) -> bool:
        self.samples.append(self.ring(value))
        return bool(self.ring.convert(self.samples[-1]) == self.samples[-1])

    def hold(self, law: str, holds: Callable[..., Any], cases: Iterable[tuple[Any, ...]]) -> None:
        for case in cases:
            try:
                if holds(*case):
                    continue
                cause = None
            except Exception as error:
                cause = error
            where = ", ".join(map(repr, case))
            why = "" if cause is None else f" ({type(cause).__name__}: {cause})"
            message = f"{self.ring} breaks the law that {law}, at {where}{why}"
            raise AssertionError(message) from cause

    def tuples(self, size: int) -> list[tuple[Element, ...]]:
        if len(self.samples) ** size <= _MOST_CASES:
            return list(itertools.product(self.samples, repeat=size))
        rng = Random(0)
        return [tuple(rng.choices(self.samples, k=size)) for _ in range(_MOST_CASES)]

    def same(self, a: Element, b: Element, *factors: Element) -> bool:
        """Equal, or if the ring rounds, close beside the product of the factors that made them."""
        if a == b or self.ring.is_exact:
            return bool(a == b)
        bits = self.ring._precision or _ASSUMED_BITS
        scale = math.prod(1 + abs(x) for x in factors)
        return bool(abs(a - b) * 2 ** max(bits - _SLACK_BITS, 0) <= scale)

    def check_arithmetic(self) -> None:
        zero, one, same = self.ring.zero, self.ring.one, self.same
        singles, pairs, triples = map(self.tuples, (1, 2, 3))
        self.hold("0 is not 1", lambda a, b: a != b, [(zero, one)])
        self.hold("0 is the identity of addition", lambda a: a + zero == a, singles)
        self.hold("1 is the identity of multiplication", lambda a: a * one == a, singles)
        self.hold("addition is commutative", lambda a, b: a + b == b + a, pairs)
        self.hold("subtraction undoes addition", lambda a, b: same(a + b - b, a, a, b), pairs)
        self.hold("multiplication is commutative", lambda a, b: same(a * b, b * a, a, b), pairs)
        self.hold(
            "addition is associative",
            lambda a, b, c: same((a + b) + c, a + (b + c), a, b, c),
            triples,
        )
        self.hold(
            "multiplication is associative",
            lambda a, b, c: same((a * b) * c, a * (b * c), a, b, c),
            triples,
        )
        self.hold(
            "multiplication is distributive over addition",
            lambda a, b, c: same(a * (b + c), a * b + a * c, a, b, c),
            triples,
        )

    def check_conversion(self) -> None:
        ring, same = self.ring, self.same
        pairs = list(itertools.product((-2, 0, 1, 3, 10), (1, -1, 2, 7)))
        self.hold(
            "convert respects addition",
            lambda m, n: same(ring(m + n), ring(m) + ring(n), m, n),
            pairs,
        )
        self.hold(
            "convert respects multiplication",
            lambda m, n: same(ring(m * n), ring(m) * ring(n), m, n),
            pairs,
        )
        self.hold(
            "random gives an element",
            lambda seed: ring.convert(x := ring.random(Random(seed))) == x + ring.zero,
            [(0,), (1,), (2,)],
        )

    def check_division(self) -> None:
        ring = self.ring

        def inverts(a: Element) -> bool:
            try:
                return self.same(a * ring.inverse(a), ring.one)
            except DivisionError:
                return not ring.is_field

        def divides(a: Element, b: Element) -> bool:
            try:
                quotient = ring.exact_divide(a, b)
            except DivisionError:
                return not ring.is_field
            return self.same(quotient * b, a, a)

        divisions = [(a, b) for a, b in self.tuples(2) if b != ring.zero]
        units = [(a,) for a in self.samples if a != ring.zero]
        self.hold("inverse(a) * a is 1, for every a but 0 in a field", inverts, units)
        multiples = [(a * b, b) for a, b in divisions]
        self.hold("exact_divide(a, b) * b is a", divides, divisions + multiples)
        if ring.is_domain and ring.is_exact:
            self.hold(
                "a domain has no zero divisors",
                lambda a, b: a == ring.zero or a * b != ring.zero,
                divisions,
            )

    def check_characteristic(self) -> None:
        ring, n = self.ring, self.ring.characteristic
        if n is None:
            return
        self.hold(
            "the characteristic is the least n with n * 1 == 0",
            lambda k: (ring(k) == ring.zero) == (k == n),
            [(k,) for k in (n, *range(1, min(n or 1000, 1000)))],
        )

    def check_roots(self) -> None:
        ring = self.ring

        def is_principal(n: int) -> bool:
            try:
                root = ring.root_of_unity(n)
            except (ValueError, RingError):
                return True
            powers = [ring.one, *(binary_power(root, k) for k in range(1, n + 1))]
            sums = (sum((powers[j * k % n] for j in range(n)), ring.zero) for k in range(1, n))
            return self.same(powers[n], ring.one, n) and all(
                self.same(total, ring.zero, n, n) for total in sums
            )

        orders = [(n,) for n in _ROOT_ORDERS]
        self.hold("root_of_unity(n) is a principal n-th root", is_principal, orders)

    def check_products(self) -> None:
        ring, rng = self.ring, Random(0)

        def agrees(m: int, n: int) -> bool:
            a, b = rng.choices(self.samples, k=m), rng.choices(self.samples, k=n)
            sizes = [] if ring.is_exact else [max(map(abs, a)), max(map(abs, b)), n]
            pairs = zip(ring.multiply(a, b), schoolbook(a, b, ring.zero), strict=True)
            return all(self.same(ours, expected, *sizes) for ours, expected in pairs)

        self.hold("multiply gives the schoolbook product", agrees, _PRODUCT_SHAPES)
