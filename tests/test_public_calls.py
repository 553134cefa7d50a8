"""No public call depends on the state that other code shares with it, or changes that state."""

import contextlib
import decimal
import inspect
import random
import sys
import warnings

import gmpy2
import numpy as np
import pytest

import exactpoly as ep
from tests.public_calls import ON_NUMBERS, OVER_A_RING, REFUSALS, number_operands, ring_operands
from tests.ring_table import over_rings

# galois compiles for seconds in each new field.
QUICK_CALLS = [call for call in OVER_A_RING if "galois" not in call]


def public_functions():
    """The code of each public function, and of each public class's methods and operators."""
    for name in ep.__all__:
        value = getattr(ep, name)
        members = {"": value}
        if inspect.isclass(value):
            members = {key: inspect.getattr_static(value, key) for key in dir(value)}
        for key, member in members.items():
            for wrapper in ("fget", "func", "__func__"):
                member = getattr(member, wrapper, member)
            is_public = not key.startswith("_") or key in vars(int) or key in vars(list)
            is_abstract = getattr(member, "__isabstractmethod__", False)
            if inspect.isfunction(member) and is_public and not is_abstract:
                yield f"{name}.{key}", inspect.unwrap(member).__code__


class Plain(ep.Ring):
    def convert(self, value):
        return int(value)


def test_the_table_reaches_every_public_function():
    # Some members are cached, so these rings and sizes are ones that no other test uses.
    polynomials = ep.PolynomialRing(ep.GF(1009), "unused")
    towers = polynomials, ep.FractionField(polynomials), ep.QuotientRing(polynomials.gen**2 + 11)
    reached, worked = set(), set()
    sys.setprofile(lambda frame, *_: reached.add(frame.f_code))
    try:
        for ring in (ep.ZZ, ep.QQ, ep.GF(1009), ep.ComplexField(77), Plain(), *towers):
            results = outcomes(QUICK_CALLS if ring.order else OVER_A_RING, ring_operands(ring, 4))
            worked |= {call for call in results if not isinstance(results[call], Exception)}
        outcomes(ON_NUMBERS, number_operands(128))
    finally:
        sys.setprofile(None)
    functions = dict(public_functions())
    assert len(functions) > 150
    assert [name for name, code in functions.items() if code not in reached] == []
    assert set(QUICK_CALLS) - worked == set()


def outcomes(calls, names):
    results = {}
    for call in calls:
        try:
            results[call] = eval(call, names)
        except REFUSALS as error:
            results[call] = error
    return results


def shown(results):
    with np.printoptions(floatmode="unique", threshold=sys.maxsize):
        return {call: repr(result) for call, result in results.items()}


def shared_state():
    return (
        repr(gmpy2.get_context()),
        repr(decimal.getcontext()),
        np.geterr(),
        random.getstate(),
        np.random.get_state()[1].tobytes(),  # noqa: NPY002
        sys.get_int_max_str_digits(),
    )


@contextlib.contextmanager
def awkward_state(*, traps):
    """With traps, any use of the caller's context raises. Without, it gives other digits."""
    names = ("inexact", "underflow", "overflow", "invalid", "erange", "divzero")
    options = {f"trap_{name}": traps for name in names} | {"rational_division": True}
    digits = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    try:
        with (
            gmpy2.context(precision=3, round=gmpy2.RoundUp, emax=4, emin=-4, **options),
            decimal.localcontext(prec=1),
            np.errstate(all="raise"),
        ):
            yield
    finally:
        sys.set_int_max_str_digits(digits)


def check_independence(calls, names):
    """The awkward runs come first, so that it is they that fill any cache."""
    runs = []
    for state in (awkward_state(traps=True), awkward_state(traps=False), contextlib.nullcontext()):
        with state, warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            results = {}
            for call in calls:
                before = shared_state()
                results |= outcomes([call], names)
                assert shared_state() == before, call
        runs.append(results)
    *awkward, plain = map(shown, runs)
    assert awkward == [plain, plain]
    return runs[-1]


@over_rings()
def test_calls_over_a_ring(ring):
    results = check_independence(QUICK_CALLS, ring_operands(ring, 6))
    assert sum(isinstance(result, Exception) for result in results.values()) < len(results) / 2


@pytest.mark.parametrize("ring", [ep.RR, ep.CC], ids=repr)
@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_calls_that_underflow_and_overflow(ring, scale):
    names = ring_operands(ring, 6, lambda rng, n: [scale * rng.random() for _ in range(n)])
    check_independence(QUICK_CALLS, names)


@pytest.mark.parametrize("ring", [ep.ZZ, ep.QQ, ep.Zmod(10**700 + 1)], ids=["ZZ", "QQ", "Zmod"])
def test_calls_on_numbers_with_more_digits_than_python_prints(ring):
    names = ring_operands(ring, 4, lambda rng, n: [rng.getrandbits(2300) for _ in range(n)])
    check_independence(QUICK_CALLS, names)


@pytest.mark.parametrize("scale", [1, 1e-310, 1e306])
def test_calls_on_numbers(scale):
    names = number_operands(64)
    with np.errstate(under="ignore"):
        names["x"] *= scale
    results = check_independence(ON_NUMBERS, names)
    assert [call for call, result in results.items() if isinstance(result, Exception)] == []
