"""The longest that Ctrl-C would have to wait, in processor time on one thread.

It runs the calls of tests/long_calls.py, and the whole public interface on large operands of each
shape. Words select among them. It fails if a wait is above half a second.
"""

import multiprocessing
import random
import resource
import signal
import sys
import time
from functools import partial
from pathlib import Path

import sympy  # noqa: F401  (once, and not in each child)

import exactpoly as ep
from exactpoly.rings.numbers import fraction
from tests.long_calls import LONG_CALLS, P
from tests.public_calls import ON_NUMBERS, OVER_A_RING, REFUSALS, number_operands, ring_operands

BAR = 0.5
SCALE = 32
LONG_CALL_SECONDS, TABLE_SECONDS = 6, 1  # after which a call is interrupted
STUCK_SECONDS = 12


def integers(bits):
    return lambda rng, count: [rng.getrandbits(bits) | 1 for _ in range(count)]


def fractions(rng, count):
    return [fraction(numerator, 1 << 4 * 10**6) for numerator in integers(4 * 10**6)(rng, count)]


HUGE_MODULUS = 3 * random.Random(0).getrandbits(8 * 10**6)
SHAPES = {
    "long over GF(P)": partial(ring_operands, ep.GF(P), 2**22, integers(29)),
    "long over ZZ": partial(ring_operands, ep.ZZ, 2**20, integers(100)),
    "long over RR": partial(ring_operands, ep.RR, 2**20),
    "long over GF(2^8)": partial(ring_operands, ep.GF(2**8), 2**16),
    "wide over ZZ": partial(ring_operands, ep.ZZ, 4, integers(3 * 10**7)),
    "wide over QQ": partial(ring_operands, ep.QQ, 4, fractions),
    "wide over Zmod": partial(ring_operands, ep.Zmod(HUGE_MODULUS), 4, integers(8 * 10**6)),
    "numbers": partial(number_operands, 2**22),
}


def longest_wait(call, seconds):
    """A timer's handler runs just when that of Ctrl-C could. Returns the wait and where it ends."""
    start = last = time.process_time()
    longest, is_running = (0.0, ""), True

    def note(_, frame):
        nonlocal last, longest, is_running
        now = time.process_time()
        place = f"{Path(frame.f_code.co_filename).name}:{frame.f_lineno}"
        longest, last = max(longest, (now - last, place)), now
        if is_running and now - start > seconds:
            is_running = False
            raise KeyboardInterrupt

    signal.signal(signal.SIGALRM, note)
    signal.setitimer(signal.ITIMER_REAL, 0.02, 0.02)
    try:
        kept = call()  # noqa: F841  (freeing it is no part of the call)
        is_running = False
    except (KeyboardInterrupt, *REFUSALS):
        is_running = False
    signal.setitimer(signal.ITIMER_REAL, 0)
    return max(longest, (time.process_time() - last, "the end"))


def in_child(call, seconds, lists):
    """There, a call that is stuck can be ended, and GMP's thread does not outlast it."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def measure():
        resource.setrlimit(resource.RLIMIT_CPU, (STUCK_SECONDS, STUCK_SECONDS))
        # The first touch of each page after a fork copies it, which is no part of the call.
        for items in lists:
            items.copy()
        sender.send(longest_wait(call, seconds))

    child = context.Process(target=measure)
    child.start()
    child.join()
    return receiver.recv() if receiver.poll() else (float("inf"), "a process that died")


def calls(is_chosen):
    for name, prepare in LONG_CALLS.items():
        if is_chosen(f"long call: {name}"):
            yield f"long call: {name}", prepare(SCALE), LONG_CALL_SECONDS, []
    for shape, prepare in SHAPES.items():
        table = ON_NUMBERS if shape == "numbers" else OVER_A_RING
        # The other libraries' own constructors are not ours to interrupt.
        own = [text for text in table if not text.startswith("Poly(f.to_")]
        chosen = [text for text in own if is_chosen(f"{shape}: {text}")]
        names = prepare() if chosen else {}
        for text in chosen:
            code = compile(text, "the call", "eval")
            lists = [names[name] for name in code.co_names if type(names.get(name)) in (list, dict)]
            yield f"{shape}: {text}", partial(eval, code, names), TABLE_SECONDS, lists


def main(*words):
    ep.set_threads(1)
    ep.set_memory_limit(min(ep.get_memory_limit(), 6 << 30))
    waits = []
    for name, *job in calls(lambda name: all(word in name for word in words)):
        wait, place = in_child(*job)
        waits.append(wait)
        if wait > BAR / 2:
            print(f"{wait:5.2f} s, up to {place}, in {name}", flush=True)
    if not waits:
        sys.exit("no call has all of these words in its name")
    late = sum(wait > BAR for wait in waits)
    print(f"{len(waits)} calls, {late} above {BAR} s; the longest wait is {max(waits):.2f} s")
    sys.exit(late > 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
