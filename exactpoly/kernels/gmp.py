"""GMP's functions, made safe for huge operands. Each takes `int` or `mpz`, and gives `mpz`.

GMP aborts the process when it cannot allocate, and never looks up to see Ctrl-C. So a call on large
numbers first makes sure of its memory, and a long one runs on a thread of its own while the caller
waits. After Ctrl-C that thread finishes in the background, and its result is dropped.
"""

import mmap
import operator
import threading
from collections.abc import Callable
from typing import Any, TypeAlias

import gmpy2
import numpy as np
from gmpy2 import mpz

from exactpoly.errors import SizeError
from exactpoly.settings import require_memory

Mpz: TypeAlias = Any

_MOST_BITS = 64 * (2**31 - 2)  # GMP counts limbs in an int
_SMALLEST_PROBED_BITS = 2**20
_SPARE_BYTES = 2**22  # for the steps that follow, on numbers too small to be worth a probe
_THREAD_BYTES = 2**28  # well above its stack and the 64 MiB that malloc reserves for it
_WORKING_COPIES = 12  # GMP's products, divisions and gcds take up to this many times their inputs
_SMALL_BITS = _SMALLEST_PROBED_BITS // _WORKING_COPIES
UNPROBED_PRODUCT_BITS = _SMALLEST_PROBED_BITS // 2  # with a short factor, it needs twice its size

# Below these sizes a call takes well under a tenth of a second.
_LONG_GCD_BITS = 2**19
_LONG_DIVISION_BITS = 2**22
_LONG_POWER_WORK = 2**31

_SHORT_LCM_BITS = 2**14  # up to here, taking the values one by one is no slower


def require_gmp_room(bits: float) -> None:
    """Raise `SizeError` or `MemoryError` if GMP could not have this many bits."""
    if bits < _SMALLEST_PROBED_BITS:
        return
    require_memory(bits // 8)
    if bits > _MOST_BITS:
        raise SizeError("the result would pass GMP's limit of 2^37 bits")
    np.empty(int(bits) // 8 + _SPARE_BYTES, np.uint8)  # never touched, so it costs no memory


def require_working_room(bits: float) -> None:
    """The same, for gmpy2's own operators on numbers that have this many bits in all."""
    require_memory(_WORKING_COPIES * bits // 8)
    require_gmp_room(max(bits, min(_WORKING_COPIES * bits, _MOST_BITS)))


def _call(function: Callable[..., Any], *operands: Any, is_long: bool) -> Any:
    """Call a function of gmpy2. If the call is long, it must be one that can release the GIL."""
    bits = sum(operand.bit_length() for operand in operands)
    require_working_room(bits)
    if not is_long:
        return function(*map(mpz, operands))
    outcome: list[Any] = []
    done = threading.Event()

    def work() -> None:
        try:
            require_working_room(bits)  # again, now that the thread has taken its share
            with gmpy2.context(allow_release_gil=True):
                outcome.append(function(*map(mpz, operands)))
        except Exception as error:
            outcome.append(error)
        finally:
            done.set()

    try:
        # A thread that runs out of address space while it sets itself up hangs its starter.
        mmap.mmap(-1, _THREAD_BYTES, mmap.MAP_PRIVATE, mmap.PROT_READ).close()
        threading.Thread(target=work, daemon=True).start()
    except (OSError, RuntimeError):  # there is no thread to be had
        work()
    while not done.wait(0.05):
        pass
    if isinstance(outcome[0], Exception):
        raise outcome.pop()
    return outcome.pop()


def multiply(a: Any, b: Any) -> Mpz:
    """GMP's own product, which suits a short factor."""
    a_bits, b_bits = a.bit_length(), b.bit_length()
    if a_bits <= 256 or b_bits <= 256 or a_bits < _SMALL_BITS > b_bits:
        require_gmp_room(2 * (a_bits + b_bits))
        return mpz(a) * b
    return _call(operator.mul, a, b, is_long=max(a_bits, b_bits) >= _LONG_DIVISION_BITS)


def divide(a: Any, b: Any) -> tuple[Mpz, Mpz]:
    """The quotient, rounded down, and the remainder."""
    if a.bit_length() < _SMALL_BITS > b.bit_length():
        quotient, remainder = gmpy2.f_divmod(a, b)
    else:
        quotient, remainder = _call(divmod, a, b, is_long=a.bit_length() >= _LONG_DIVISION_BITS)
    return quotient, remainder


def divexact(a: Any, b: Any) -> Mpz:
    """The quotient by a b that is known to divide a."""
    if a.bit_length() < _SMALL_BITS > b.bit_length():
        return gmpy2.divexact(a, b)
    if a.bit_length() < _LONG_DIVISION_BITS:
        return _call(gmpy2.divexact, a, b, is_long=False)
    return divide(a, b)[0]


def _euclid(function: Callable[..., Any], a: Any, b: Any) -> Any:
    if a.bit_length() < _SMALL_BITS > b.bit_length():
        return function(a, b)
    shorter, longer = sorted((a.bit_length(), b.bit_length()))
    is_long = shorter >= _LONG_GCD_BITS or (shorter > 0 and longer >= _LONG_DIVISION_BITS)
    return _call(function, a, b, is_long=is_long)


def gcd(*values: Any) -> Mpz:
    """The greatest common divisor of any number of integers."""
    common = mpz(0)
    for value in values:
        common = _euclid(gmpy2.gcd, common, value)
        if common == 1:
            break
    return common


def lcm(*values: Any) -> Mpz:
    """The least common multiple. By halves, so that many values cost quasi-linear time."""
    if sum(value.bit_length() for value in values) < _SHORT_LCM_BITS:
        return gmpy2.lcm(1, *values)
    if len(values) > 2:
        return lcm(lcm(*values[: len(values) // 2]), lcm(*values[len(values) // 2 :]))
    return _euclid(gmpy2.lcm, values[0], values[1] if len(values) == 2 else 1)


def gcdext(a: Any, b: Any) -> tuple[Mpz, Mpz, Mpz]:
    """The gcd d, with s and t for which d = s a + t b."""
    d, s, t = _euclid(gmpy2.gcdext, a, b)
    return d, s, t


def invert(a: Any, modulus: Any) -> Mpz:
    """The inverse, else `ZeroDivisionError`."""
    if a.bit_length() < _SMALL_BITS > modulus.bit_length():
        return gmpy2.invert(a, modulus)
    common, inverse, _ = gcdext(a, modulus)
    if common != 1:
        raise ZeroDivisionError("no inverse exists")
    return divide(inverse, modulus)[1]


def powmod(base: Any, exponent: Any, modulus: Any) -> Mpz:
    """The power, for an exponent that is not negative."""
    bits = modulus.bit_length()
    is_long = exponent.bit_length() * (64 + bits) ** 1.5 >= _LONG_POWER_WORK
    if not is_long and bits < _SMALL_BITS > base.bit_length():
        return gmpy2.powmod(base, exponent, modulus)
    # GMP keeps a table of up to 2^9 odd powers, and a short exponent needs a short one.
    require_gmp_room(min(exponent.bit_length(), 2**9) * bits)
    is_long = is_long or base.bit_length() >= _LONG_DIVISION_BITS
    return _call(gmpy2.powmod, base, exponent, modulus, is_long=is_long)
