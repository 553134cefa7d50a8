"""How time and memory grow from a benchmark's size to ten times that. Words select rows.

Time is processor time on one thread. Memory is the peak above the operands, in a fresh process.
It fails if a growth is above three times that of the job's own cost.
"""

import math
import multiprocessing
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import gmpy2
import numpy as np

import exactpoly as ep
from tests.benchmarks.harness import best_times
from tests.long_calls import call, field_poly, integer, integer_poly, rng
from tests.ring_table import BABY_BEAR, GOLDILOCKS, P

# The larger job outgrows the caches and the kept buffers. A quadratic step would need a slack of 8.
SLACK = 3
LEAST_MIB = 4  # a smaller peak is lost in the allocator's own rounding


class Row(NamedTuple):
    """The job takes n^power (log n)^logs steps, and n^space bytes."""

    name: str
    size: int
    prepare: Callable
    power: float = 1
    logs: int = 1
    space: float = 1


def common_factor(n):
    f, g, h = (integer_poly(n + k, 64) for k in range(3))
    return call((f * h).gcd, g * h)


def three_factors(n):
    return call(ep.product(integer_poly(n + k, 32) for k in range(3)).factor)


def checked_convolution(n):
    a, b = rng.integers(0, 2**20, (2, n))
    return call(ep.verify_convolution, a, b, ep.convolve(a, b).astype(float))


def checked_fft(n):
    x = rng.normal(size=n) + 1j
    return call(ep.verify_fft, x, np.fft.fft(x))


def interpolation(n):
    return call(ep.interpolate, np.arange(n), rng.integers(0, P, n), ep.GF(P))


ROWS = [
    Row("product, GF(2^255 - 19)", 2**16, lambda n: call(pow, field_poly(n, 2**255 - 19), 2)),
    Row("product, ZZ, 1,024 bits", 2**12, lambda n: call(pow, integer_poly(n, 1024), 2)),
    Row("intmul", 10**8, lambda n: call(ep.intmul, *[gmpy2.mpz(integer(n))] * 2)),
    Row("convolve, doubles", 2**20, lambda n: call(ep.convolve, *rng.normal(size=(2, n)))),
    Row("ntt, BabyBear", 2**16, lambda n: call(ep.ntt, np.arange(n), BABY_BEAR)),
    Row("ntt, Goldilocks", 2**16, lambda n: call(ep.ntt, np.arange(n), GOLDILOCKS)),
    Row("dft", 2**16, lambda n: call(ep.dft, rng.normal(size=n) + 1j)),
    Row("divmod", 2**16, lambda n: call(divmod, field_poly(2 * n), field_poly(n))),
    Row("inverse_series", 2**16, lambda n: call(field_poly(n).inverse_series, n)),
    Row("exp_series", 2**16, lambda n: call((field_poly(n) << 1).exp_series, n)),
    Row("gcd", 2**16, lambda n: call(field_poly(n).gcd, field_poly(n)), logs=2),
    Row("evaluate", 2**16, lambda n: call(field_poly(n).evaluate, np.arange(n)), logs=2),
    Row("interpolate", 2**16, interpolation, logs=2),
    Row("modular power", 4096, lambda n: call(pow, field_poly(n), 2**255 - 19, field_poly(n + 1))),
    Row("gcd, ZZ", 1000, common_factor, logs=2),
    Row(
        "resultant, ZZ",
        500,
        lambda n: call(integer_poly(n, 64).resultant, integer_poly(n - 1, 64)),
        power=3,  # Euclid's algorithm for each prime, which beats the half-gcd at both sizes
        logs=0,
    ),
    Row("factor, GF(P)", 1000, lambda n: call(field_poly(n + 1).factor), power=2, space=1.5),
    Row("factor, GF(2)", 4000, lambda n: call(random_bits(n).factor), power=2, space=1.5),
    Row("factor, ZZ", 300, three_factors, power=2, space=2),
    Row("verify_convolution", 2**20, checked_convolution),
    Row("verify_fft", 2**16, checked_fft),
]


def random_bits(n):
    return ep.Poly(np.append(rng.integers(0, 2, n), 1), ep.GF(2))


def mebibytes(name):
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(name)) / 1024


def measure(index, size):
    ep.set_threads(1)
    job = ROWS[index].prepare(size)
    ep.set_memory_limit(1)  # frees what making the operands has left for reuse
    ep.set_memory_limit(None)
    Path("/proc/self/clear_refs").write_text("5")
    before, start = mebibytes("VmRSS"), time.process_time()
    job()
    seconds, peak = time.process_time() - start, mebibytes("VmHWM") - before
    if seconds < 2:
        [seconds] = best_times(job, budget=0.2, clock=time.process_time)
    return seconds, peak


def main(*words):
    print("| Job | Size | Time grows | Its cost grows | Peak MiB | At ten times |")
    print("|---|--:|--:|--:|--:|--:|")
    failed = []
    with multiprocessing.get_context("fork").Pool(1, maxtasksperchild=1) as pool:
        for index, row in enumerate(ROWS):
            if not all(word in row.name for word in words):
                continue
            sizes = row.size, 10 * row.size
            (short, small), (long, large) = (pool.apply(measure, (index, n)) for n in sizes)
            cost = 10**row.power * math.log(sizes[1], sizes[0]) ** row.logs
            cells = f"{row.size:,} | {long / short:.1f} | {cost:.0f} | {small:.0f} | {large:.0f}"
            print(f"| {row.name} | {cells} |", flush=True)
            if long > SLACK * cost * short or large > SLACK * 10**row.space * max(small, LEAST_MIB):
                failed.append(row.name)
    sys.exit(f"grows too fast: {'; '.join(failed)}" if failed else 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
