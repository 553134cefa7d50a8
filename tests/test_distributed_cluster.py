"""Products on a cluster of worker processes, and `exactpoly mul` from disk to disk."""

import os
import signal
import sys
import time
from pathlib import Path

import dask
import dask.array as da
import distributed
import numpy as np
import psutil
import pytest

import exactpoly as ep
from exactpoly.cli import main
from exactpoly.distributed import streaming

pytestmark = pytest.mark.slow

P = 998244353
CHUNK = 2**14


@pytest.fixture(scope="module")
def cluster():
    options = {"n_workers": 2, "threads_per_worker": 1, **streaming.PRIVATE_CLUSTER}
    with distributed.LocalCluster(**options) as running:
        yield running


@pytest.fixture
def client(cluster):
    with distributed.Client(cluster) as connected:
        yield connected


@pytest.fixture
def files(tmp_path, monkeypatch):
    """Two inputs, saved as a.npy and b.npy in the current folder."""
    monkeypatch.chdir(tmp_path)
    rng = np.random.default_rng(1)
    a, b = rng.integers(-(2**20), 2**20, 70_001), rng.integers(0, 2**16, 40_000).astype(">u2")
    np.save("a.npy", a)
    np.save("b.npy", b)
    return a, b


def test_the_cluster_listens_on_this_machine_alone(cluster):
    processes = [psutil.Process(), *(psutil.Process(w.pid) for w in cluster.workers.values())]
    sockets = [s for process in processes for s in process.net_connections()]
    assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("p2p", {"modulus": P, "mode": "valid"}),
        ("p2p", {"dtype": object}),
        ("tasks", {"modulus": 10**9 + 7}),
    ],
)
def test_both_ways_to_rechunk(client, files, method, options):
    a, b = files
    with dask.config.set({"array.rechunk.method": method}):
        lazy = ep.convolve(da.from_array(a << 40, 30_000), da.from_array(b, 7777), **options)
    assert np.array_equal(lazy.compute(), ep.convolve(a << 40, b, **options))


def test_a_worker_is_killed_midway(cluster, client, files):
    a, b = files

    def hold_once(block):
        """Names the worker that has the row products and a first result, and waits to be killed."""
        try:
            claim.mkdir()
        except FileExistsError:
            return block
        (claim / str(os.getpid())).touch()
        time.sleep(60)
        raise AssertionError("the worker was not killed")

    claim = Path("claim").resolve()
    product = ep.convolve(da.from_array(a, CHUNK), da.from_array(b, CHUNK), modulus=10**9 + 7)
    future = client.compute(product.map_blocks(hold_once, meta=product._meta))
    while not future.done() and not list(claim.glob("*")):
        time.sleep(0.02)
    (pid,) = (int(path.name) for path in claim.iterdir())
    assert pid in [worker.pid for worker in cluster.workers.values()]
    os.kill(pid, signal.SIGKILL)
    assert np.array_equal(future.result(timeout=120), ep.convolve(a, b, modulus=10**9 + 7))
    assert pid not in client.run(os.getpid).values()


def multiply(*options):
    return main(["mul", "a.npy", "b.npy", "-o", "c.npy", *map(str, options)])


@pytest.mark.parametrize(("chunk", "modulus"), [(10**6, None), (36_000, 2**64), (CHUNK, P)])
def test_from_disk_to_disk(files, chunk, modulus):
    assert multiply("--chunk-size", chunk, *(["--mod", modulus] if modulus else [])) == 0
    result, expected = np.load("c.npy"), ep.convolve(*files, modulus=modulus)
    assert result.dtype == expected.dtype
    assert np.array_equal(result, expected)


@pytest.mark.parametrize("length", [0, 1])
def test_a_short_file_and_a_tiny_chunk(files, length):
    np.save("b.npy", files[1][:length])
    assert multiply("--chunk-size", 1) == 0
    assert np.array_equal(np.load("c.npy"), ep.convolve(files[0], files[1][:length]))


def test_on_a_named_scheduler_with_a_progress_bar(cluster, files, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert multiply("--chunk-size", "2^15", "--scheduler", cluster.scheduler_address) == 0
    assert np.array_equal(np.load("c.npy"), ep.convolve(*files))
    output = capsys.readouterr()
    assert (output.out, "% Completed" in output.err) == ("", True)


@pytest.mark.parametrize("on_cluster", [False, True])
def test_a_failed_run_leaves_the_output_as_it_was(cluster, files, capsys, on_cluster):
    files[0][-1] = 2**62
    np.save("a.npy", files[0])
    Path("c.npy").write_text("before")
    where = ["--scheduler", cluster.scheduler_address] if on_cluster else []
    assert multiply("--chunk-size", 36_000, *where) == 2
    assert "does not fit int64" in capsys.readouterr().err
    assert Path("c.npy").read_text() == "before"
    assert sorted(path.name for path in Path().iterdir()) == ["a.npy", "b.npy", "c.npy"]


@pytest.mark.parametrize(
    ("spoil", "options", "words"),
    [
        (lambda: Path("a.npy").unlink(), [], "no such file"),
        (lambda: Path("a.npy").write_text("1 2 3"), [], "not a whole .npy file"),
        (lambda: os.truncate("a.npy", 1000), [], "not a whole .npy file"),
        (lambda: os.truncate("a.npy", 10**6), [], "length that its header gives"),
        (lambda: np.save("a.npy", np.array([1], object)), [], "not a whole .npy file"),
        (lambda: np.save("a.npy", np.ones(3)), [], "not integers"),
        (lambda: np.save("a.npy", np.ones((2, 2), int)), [], "one dimension"),
        (lambda: Path("c.npy").mkdir(), [], "ordinary file"),
        (lambda: None, ["--chunk-size", 0], "at least 1"),
        (lambda: None, ["-o", "c.txt"], ".npy"),
        (lambda: None, ["--ring", "QQ"], "not over QQ"),
        (lambda: None, ["--mod", "2^65"], "up to 2^64"),
    ],
)
def test_bad_input(files, capsys, spoil, options, words):
    spoil()
    assert multiply("--chunk-size", 10**6, *options) == 2
    assert words in capsys.readouterr().err
    assert not Path("c.npy").is_file()


def test_without_dask_the_extra_is_named(files, capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert multiply("--chunk-size", 100) == 2
    assert "exactpoly[distributed]" in capsys.readouterr().err
