"""Cyclotomic polynomials, which are the factors of x^n - 1 and x^n + 1 over the integers."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactpoly.algorithms.factoring.divisors import divisors, prime_divisors
from exactpoly.rings.integers import ZZ
from exactpoly.rings.vector import Vector
from exactpoly.settings import require_memory

_WORD_LIMIT = 2**63
_PIECE = 2**16
_SHORTEST_ROW = 2**9  # that repays a call of NumPy
_WORKING_BYTES = 32  # for each coefficient


def inflate(f: Vector, stride: int) -> Vector:
    """f(x^stride), for an f that is not zero."""
    if stride == 1:
        return f
    length = (len(f) - 1) * stride + 1
    require_memory(_WORKING_BYTES * length)
    indices = np.full(length, -1, np.intp)
    indices[::stride] = np.arange(len(f))
    return f.take(indices)


def cyclotomic(n: int) -> Vector:
    """Phi_n for n >= 1, in 2^k passes over half its coefficients if n has k prime divisors.

    For a squarefree m > 1, Phi_m is the product of (1 - x^(m/d))^mu(d) over d | m, and reads the
    same from both ends. Any other n has Phi_n(x) = Phi_m(x^(n/m)) for its radical m.
    """
    if n <= 2:
        return Vector.of(ZZ, [(-1) ** n, 1])
    require_memory(n)  # before n is factored: the degree is above n / 8 for any n below 2^64
    primes = prime_divisors(n)
    radical, totient = math.prod(primes), math.prod(p - 1 for p in primes)
    require_memory(_WORKING_BYTES * totient * (n // radical))
    terms = [(radical, True)]
    for p in primes:
        terms += [(step // p, not multiplies) for step, multiplies in terms]
    series: NDArray[Any] = np.zeros(totient // 2 + 1, np.int64)
    series[0] = 1
    # In this order every few passes complete a smaller cyclotomic polynomial, which keeps the
    # coefficients small.
    for step, multiplies in reversed(terms):
        if step < len(series):
            series = _times_binomial(series, step) if multiplies else _over_binomial(series, step)
    whole = Vector.of(ZZ, series).concatenate(Vector.of(ZZ, series[(totient - 1) // 2 :: -1]))
    return inflate(whole, n // radical)


def _with_room(series: NDArray[Any], terms: int) -> NDArray[Any]:
    """In a type that holds a sum of so many of its terms."""
    if series.dtype != object and max(int(series.max()), -int(series.min())) * terms >= _WORD_LIMIT:
        require_memory(4 * _WORKING_BYTES * len(series))
        return series.astype(object)
    return series


# Both work in place, a piece at a time: fresh memory costs more than a pass, and holds up Ctrl-C.


def _times_binomial(series: NDArray[Any], step: int) -> NDArray[Any]:
    series = _with_room(series, 2)
    for stop in range(len(series), step, -_PIECE):
        start = max(stop - _PIECE, step)
        series[start:stop] -= series[start - step : stop - step]
    return series


def _over_binomial(series: NDArray[Any], step: int) -> NDArray[Any]:
    series = _with_room(series, -(-len(series) // step))
    if step >= _SHORTEST_ROW:
        piece = min(step, _PIECE)
        for start in range(step, len(series), piece):
            later = series[start : start + piece]
            later += series[start - step : start - step + len(later)]
        return series
    whole = len(series) // step * step
    for start in range(0, whole, _PIECE // step * step):
        table = series[max(start - step, 0) : min(start + _PIECE // step * step, whole)]
        np.cumsum(table.reshape(-1, step), axis=0, out=table.reshape(-1, step))
    series[whole:] += series[whole - step : len(series) - step]
    return series


def binomial_factors(f: Vector) -> list[Vector]:
    """The factors of x^n - 1 or x^n + 1. Gauss proved them irreducible."""
    n = len(f) - 1
    orders = divisors(n) if f[0] < 0 else [d for d in divisors(2 * n) if n % d]
    return [cyclotomic(d) for d in orders]
