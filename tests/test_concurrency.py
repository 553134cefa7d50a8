"""Threads, forks, exits and leaks."""

import ctypes
import ctypes.util
import platform
import random
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import exactpoly as ep
from exactpoly.kernels import core
from exactpoly.kernels.primes import primes_with_roots
from exactpoly.kernels.table_cache import kept_table_bytes
from tests.oracles import flint_product
from tests.processes import run_script


@pytest.mark.usefixtures("threads")
def test_threads_share_polynomials_and_first_use_tables():
    rng = random.Random(0)
    primes = primes_with_roots(2**29 - ep.get_threads() * 2**24, 2**18)
    values = [rng.getrandbits(28) for _ in range(20_000)]
    with ThreadPoolExecutor(6) as pool:
        for _, p in zip(range(4), primes, strict=False):
            f = ep.Poly(values, ep.GF(p))
            products = pool.map(lambda n, f=f: f * f.truncate(n), range(3000, 20_000, 3000))
            for n, product in zip(range(3000, 20_000, 3000), products, strict=True):
                assert product.tolist() == flint_product(values, values[:n], p)


def test_a_long_product_releases_the_gil():
    f = ep.Poly(np.ones(1 << 20, int), ep.GF(998244353))
    state = []
    worker = threading.Thread(target=lambda: state.append(f * f))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # so that this thread runs again only if the worker lets go
    try:
        worker.start()
        ran_meanwhile = not state
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert ran_meanwhile


@pytest.mark.parametrize(("method", "workers"), [("fork", 8), ("spawn", 2)])
def test_child_processes_work_while_the_parent_is_busy(method, workers):
    script = f"""
        import multiprocessing, operator, threading, warnings
        import numpy as np, exactpoly as ep
        warnings.simplefilter("ignore", DeprecationWarning)  # of forking with threads
        ep.set_threads(2)
        f = ep.Poly(np.ones(200_000, int), ep.GF(998244353))
        square, done = f * f, threading.Event()
        def churn():
            while not done.is_set():
                f * f
        threading.Thread(target=churn).start()
        try:
            with multiprocessing.get_context("{method}").Pool({workers}) as pool:
                print(pool.starmap(operator.mul, [(f, f)] * 16) == [square] * 16)
        finally:
            done.set()
    """
    assert run_script(script) == "True"


def test_exit_is_clean_while_daemon_threads_multiply():
    script = """
        import threading, time
        import numpy as np, exactpoly as ep
        def churn(length):
            f = ep.Poly(np.ones(length, int), ep.GF(998244353))
            while True:
                f * f
        for length in (3000, 50_000, 2_000_000):
            threading.Thread(target=churn, args=[length], daemon=True).start()
        time.sleep(0.3)
        print("leaving")
    """
    assert run_script(script) == "leaving"


@pytest.mark.parametrize("kibibytes", [128, 400, 448])
def test_a_thread_with_a_small_stack(kibibytes):
    """The largest is just enough for the kernels to stay on it."""
    script = f"""
        import sys, threading
        from concurrent.futures import ThreadPoolExecutor
        import exactpoly as ep
        from tests.public_calls import ON_NUMBERS, number_operands, ring_operands
        calls = ["f * g", "divmod(f * g, m)", "f(a)", "f.evaluate(points[:40])", "Poly(str(f), R)"]
        jobs = [(call, number_operands(128)) for call in ON_NUMBERS if "plot" not in call]
        for ring in (ep.ZZ, ep.RR, *map(ep.GF, (2, 998244353, 2**61 - 1, 2**521 - 1))):
            jobs += [(call, ring_operands(ring, 200)) for call in calls]
        jobs.append(("intmul(k, k) == k * k", number_operands(9000)))
        def work():
            return [repr(eval(*job)) for job in jobs]
        sys.set_int_max_str_digits(0)
        threading.stack_size({kibibytes} << 10)
        with ThreadPoolExecutor(1) as pool:
            print(pool.submit(work).result() == work())
    """
    assert run_script(script) == "True"


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_repeated_calls_leak_nothing():
    script = """
        import gc, sys
        import gmpy2, numpy as np, exactpoly as ep
        def work(rounds):
            big = gmpy2.mpz(3) ** 40_000
            for _ in range(rounds):
                ep.intmul(big, big), ep.intmul(int(big), int(big))
                ep.convolve([2**70] * 300, [-3] * 300)
                ep.convolve(np.arange(20_000), np.arange(50), modulus=2**61 - 1)
                f = ep.Poly(range(300), ep.GF(2**127 - 1))
                divmod(f * f, f + 1)
                try:
                    ep.Poly([1, 1]) ** 10**12
                except ep.SizeError:
                    pass
            gc.collect()
            with open("/proc/self/statm") as pages:
                return int(pages.read().split()[1]), sys.getallocatedblocks()
        before, after = work(50), work(600)
        print(after[0] - before[0] < 500, after[1] - before[1] < 100)
    """
    assert run_script(script) == "True True"


@pytest.mark.slow
def test_what_is_kept_between_calls_is_bounded():
    ones = np.ones(1 << 17, int)
    for _, p in zip(range(150), primes_with_roots(2**45, 2**20), strict=False):
        assert ep.convolve(ones, ones, "valid", modulus=p).tolist() == [1 << 17]
        ep.ntt(ones, p)
    assert 0 < core.kept_bytes() <= (256 + 64) << 20
    assert 0 < kept_table_bytes() <= 64 << 20


@pytest.mark.skipif(platform.machine() != "x86_64", reason="knows x86's constants")
@pytest.mark.usefixtures("threads")
@pytest.mark.parametrize("mode", [0x400, 0x800, 0xC00], ids=["down", "up", "toward-zero"])
def test_the_processors_rounding_mode_is_neither_used_nor_changed(mode):
    libm = ctypes.CDLL(ctypes.util.find_library("m"))
    rng = random.Random(mode)
    a = [rng.getrandbits(64) for _ in range(30_000)]
    libm.fesetround(mode)
    try:
        product = ep.convolve(a, a)
        assert libm.fegetround() == mode
    finally:
        libm.fesetround(0)
    assert product == flint_product(a, a)
