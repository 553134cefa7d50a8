import signal

import pytest
from hypothesis import HealthCheck, settings

import exactpoly as ep
from exactpoly.kernels.plan import use_instruction_set

# A shell starts a background job with Ctrl-C ignored, and the tests' children would inherit that.
if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)

settings.register_profile(
    "quick",
    max_examples=60,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.register_profile(
    "thorough", settings.get_profile("quick"), max_examples=2000, derandomize=False
)
settings.register_profile("brief", settings.get_profile("quick"), max_examples=15)
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption("--simd", choices=["all", "fastest"], default="all", help="instruction sets")


def pytest_generate_tests(metafunc):
    if "simd" in metafunc.fixturenames:
        names = ep.info()["simd_available"]
        chosen = names if metafunc.config.getoption("simd") == "all" else names[-1:]
        metafunc.parametrize("simd", chosen, indirect=True)


@pytest.fixture
def simd(request):
    """Runs a test once on each instruction set that the machine has."""
    before = ep.info()["simd"]
    use_instruction_set(request.param)
    yield request.param
    use_instruction_set(before)


@pytest.fixture(params=[1, 2], ids=["1-thread", "2-threads"])
def threads(request):
    """Runs a test on one thread and on two."""
    before = ep.get_threads()
    ep.set_threads(request.param)
    yield request.param
    ep.set_threads(before)


@pytest.fixture
def small_memory():
    """Lowers the memory limit to 64 MiB."""
    ep.set_memory_limit(64 << 20)
    yield
    ep.set_memory_limit(None)
