"""A signal gets through in the middle of each long call, and the same call then works.

How long it has to wait is measured by `python -m tests.benchmarks.interrupts`.
"""

import gc
import itertools
import signal

import numpy as np
import pytest

import exactpoly as ep
from tests.long_calls import LONG_CALLS, field_poly
from tests.processes import run_script


class Stop(KeyboardInterrupt):
    """Not the plain one, so that pytest never takes it for the user's."""


def interrupted(call, ticks):
    """Raises on the n-th run of a handler. Signals that wait together run it only once."""
    runs, raised = itertools.count(1), []
    gc.disable()  # an exception that is raised inside a finalizer is lost

    def handler(*_):
        if next(runs) == ticks:
            raised.append(True)
            raise Stop

    before = signal.signal(signal.SIGALRM, handler)
    try:
        with pytest.raises(Stop):
            repeat_until(raised, call)
    finally:
        gc.enable()
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def repeat_until(raised, call):
    """A fast machine may finish a call first."""
    signal.setitimer(signal.ITIMER_REAL, 0.002, 0.002)
    while not raised:
        call()


@pytest.mark.parametrize("name", LONG_CALLS)
def test_a_call_works_after_it_is_interrupted(name):
    call = LONG_CALLS[name](1)
    interrupted(call, 3)
    first = call()
    interrupted(call, 2)
    second = call()
    assert comparable(first) == comparable(second)


def comparable(result):
    return (
        result.tobytes() if isinstance(result, np.ndarray) else getattr(result, "max_error", result)
    )


@pytest.mark.usefixtures("threads")
def test_a_single_product_is_stopped_inside_the_core():
    f = field_poly(2**22, 2**61 - 1)
    multiply, words = f._vector.kernel.multiply, f._vector.words
    finished = []
    # No Python code runs between these products, so only the core can notice the signal.
    products = map(len, map(multiply, [words] * 100, [words] * 100))
    interrupted(lambda: finished.extend(products), 2)
    assert len(finished) < 100
    assert ep.convolve([1] * 99, [1] * 99)[98] == 99


def test_a_signal_handler_cannot_reach_a_list_that_is_half_filled():
    script = """
        import gc, signal
        import numpy as np
        import exactpoly as ep

        length = 2**23 + 1
        f = ep.Poly(np.arange(1, length + 1))

        def copy_long_lists(*_):
            for found in gc.get_objects(0):
                if type(found) is list and len(found) == length:
                    found.copy()
            signal.setitimer(signal.ITIMER_REAL, 0.005)

        signal.signal(signal.SIGALRM, copy_long_lists)
        gc.collect()
        gc.disable()
        copy_long_lists()
        last = f.tolist()[-1]
        signal.signal(signal.SIGALRM, signal.SIG_IGN)
        print(last == length)
    """
    assert run_script(script) == "True"
