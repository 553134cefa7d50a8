"""Threads, growth with length, memory and import time. Each runs in a fresh process or alone."""

import compileall
import subprocess
import sys

import gmpy2
import numpy as np

import exactpoly as ep
from tests.benchmarks.harness import best_times
from tests.benchmarks.operands import P, rng

MEMORY = """
import gc, numpy as np, exactpoly as ep
def status(name):
    with open("/proc/self/status") as lines:
        return next(int(line.split()[1]) for line in lines if line.startswith(name)) / 1024
rng, p = np.random.default_rng(0), 998244353
a, b = (ep.Poly(rng.integers(0, p, 2**24), ep.GF(p)) for _ in range(2))
with open("/proc/self/clear_refs", "w") as reset:
    reset.write("5")
before = status("VmRSS")
product = a * b
assert product(5) == a(5) * b(5)
del product
print(round(status("VmHWM") - before), round(status("VmRSS") - before))
"""


def product(length, ring, least, most):
    generator = np.random.default_rng(length)
    a, b = (ep.Poly(generator.integers(least, most, length), ring) for _ in range(2))
    assert (a * b)(-1) == a(-1) * b(-1)
    return lambda: a * b


def on_threads(count, call):
    return lambda: (ep.set_threads(count), call())


def python(source):
    return lambda: (
        subprocess.run(
            [sys.executable, "-c", source], check=True, capture_output=True, text=True
        ).stdout
    )


def ratio(first, second):
    slow, fast = best_times(first, second, budget=15)
    return f"{slow / fast:.2f}"


def measurements():
    field, integers = (ep.GF(P), 0, P), (ep.ZZ, -(2**20), 2**20)
    a, b = (gmpy2.mpz(rng.getrandbits(10**8)) for _ in range(2))
    for name, call in [
        ("GF(P), 2^22", product(2**22, *field)),
        ("`intmul`, 10^8 bits", lambda: ep.intmul(a, b)),
    ]:
        yield (
            f"Speed-up from a second thread: {name}",
            ratio(on_threads(1, call), on_threads(2, call)),
            "at least 1.6",
        )
    ep.set_threads(1)
    for name, ring in [("GF(P)", field), ("ZZ, 20 bits", integers)]:
        growth = ratio(product(10 * 2**20, *ring), product(2**20, *ring))
        yield f"Time at 10 * 2^20 over that at 2^20: {name}", growth, "at most 18"
    peak, kept = python(MEMORY)().split()
    yield "Peak MiB above the inputs: GF(P), 2^24 by 2^24", peak, "at most 1,024"
    yield "MiB kept afterwards", kept, "at most 320"
    compileall.compile_dir(ep.__path__[0], quiet=1)  # as installing does
    imports = ratio(python("import exactpoly"), python("import numpy, gmpy2"))
    yield "Start-up with `import exactpoly`, over `import numpy, gmpy2`", imports, "at most 1.5"


if __name__ == "__main__":
    print("| Measure | Result | Bar |\n|---|--:|---|")
    for cells in measurements():
        print(f"| {' | '.join(cells)} |", flush=True)
