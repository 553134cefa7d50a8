"""Whatever arrays and sizes the core is given, it raises or returns: it never leaves its buffers.

Functions are found by introspection. Each gets arbitrary arguments of the types in its signature,
and, to get past its first checks, those of real calls with a few changed. An overrun that does not
crash shows when this runs under AddressSanitizer, as CI does.
"""

import ast
import contextlib
import random
from collections import defaultdict

import dask.array as da
import gmpy2
import numpy as np
import pytest

import exactpoly as ep
from exactpoly.kernels import core, table_cache
from exactpoly.kernels.plan import word_modulus
from exactpoly.kernels.primes import all_moduli
from tests.public_calls import ON_NUMBERS, REFUSALS, number_operands, ring_operands
from tests.ring_table import BLS12_381, P

WORDS = np.arange(1, 9, dtype=np.uint64)
MALFORMED = [
    WORDS.astype(np.int64),
    WORDS.astype(np.uint32),
    WORDS.astype(">u8"),
    WORDS.astype(float),
    WORDS.astype(object),
    WORDS[::2],
    WORDS[::-1],
    WORDS.reshape(2, 2, 2),
    WORDS.reshape(2, 4).T,
    np.broadcast_to(WORDS[:1], (1000,)),
    np.frombuffer(bytes(65), np.uint64, offset=1),
    np.zeros((3, 0), np.uint64),
    np.array(3, np.uint64),
    WORDS.tolist(),
]
SIZES = [0, 1, 1, 2, 2, 3, 4, 8, 16, 17, 64, 65, 129, 300]
EXTREMES = [-1, 2**31, 2**32, 2**61, 2**63 - 1, 2**63, 2**64 - 1]
ANYTHING = [None, 1, -(2**200), gmpy2.mpz(0), gmpy2.mpz(3) ** 500, b"1 2", WORDS]
ERRORS = (ValueError, TypeError, ArithmeticError, IndexError, MemoryError)
SETTINGS = ("set_", "select_", "confine_")


def core_functions():
    """Each function, method and constructor that takes arguments, with the type of each."""
    for owner in (core, *(x for x in vars(core).values() if isinstance(x, type))):
        for name, function in vars(owner).items():
            if hasattr(function, "__nb_signature__") and not name.startswith(SETTINGS):
                signature = ast.parse(f"{function.__nb_signature__[0][0]}: ...".replace("\\", ""))
                parameters = signature.body[0].args
                types = [
                    ast.unparse(x.annotation) if x.annotation else owner.__name__
                    for x in (*parameters.posonlyargs, *parameters.args)
                ]
                if types:
                    yield (owner, name), types[name == "__init__" :]


FUNCTIONS = dict(core_functions())


def invoke(key, arguments):
    owner, name = key
    return (owner if name == "__init__" else getattr(owner, name))(*arguments)


def workload():
    calls = [
        *("f * g", "f - g", "f * a", "f(a)", "f.mul_low(g, n)", "divmod(f * g, m)", "f.xgcd(m)"),
        *("f.resultant(m)", "f.evaluate(points)", "interpolate(points, u, R)", "Poly(str(f), R)"),
        *("f.compose_mod(g, m)", "pow(f, 999, m)", "(1 + s).inverse_series(9 * n)", "dft(u, R)"),
        "save(f, path) or load(path)",
    ]
    yield from ((calls, ring_operands(ep.GF(p), n)) for p in (P, 2**61 - 1) for n in (8, 256))
    yield from ((calls, ring_operands(ring, 16)) for ring in (ep.ZZ, ep.GF(9)))
    yield calls[:6], ring_operands(ep.GF(BLS12_381), 256)
    yield ["f.gcd(g)"], ring_operands(ep.GF(P), 4096)
    yield [call for call in ON_NUMBERS if "plot" not in call], number_operands(64)
    yield ["intmul(k, k)"], {"intmul": ep.intmul, "k": gmpy2.mpz(3) ** 20_000}
    lazy = da.arange(17_000, chunks=2**14)
    yield ["convolve(a, a).compute(scheduler='sync')"], {"convolve": ep.convolve, "a": lazy}


@pytest.fixture(scope="module")
def real_calls():
    """The arguments that each function gets in ordinary use."""
    calls = defaultdict(list)

    def recording(key, function):
        def record(*arguments):
            calls[key].append(arguments[key[1] == "__init__" :])
            return function(*arguments)

        return record

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(table_cache, "_tables", {})
        for key in FUNCTIONS:
            # A constructor is reached through its class, whose own slot cannot be replaced.
            if key[1] != "__init__":
                patch.setattr(*key, recording(key, getattr(*key)))
        for key in FUNCTIONS:
            if key[1] == "__init__":
                patch.setattr(core, key[0].__name__, recording((key[0], ""), key[0]))
        for expressions, names in workload():
            for expression in expressions:
                with contextlib.suppress(*REFUSALS):
                    eval(expression, names)
    return {(owner, name or "__init__"): seen for (owner, name), seen in calls.items()}


def random_words(rng, shape):
    top = rng.choice([1, 2, 17, 2**64])
    return np.random.default_rng(rng.getrandbits(32)).integers(0, top, shape, np.uint64)


def arbitrary(rng, annotation, instances):
    """A value of the type that this annotation names."""
    annotation = annotation.removesuffix(" | None")
    outer, _, inner = annotation.partition("[")
    outer = outer.split(".")[-1]
    if outer == "NDArray":
        return random_words(rng, (rng.choice(SIZES), *rng.choice([(), (), (1,), (2,), (5,)])))
    if inner:
        node = ast.parse(annotation).body[0].value.slice
        items = [ast.unparse(item) for item in getattr(node, "elts", [node])]
        if outer != "tuple" or items[-1] == "...":
            items = items[:1] * rng.choice([0, 1, 1, 2, 4])
        values = [arbitrary(rng, item, instances) for item in items]
        return tuple(values) if outer == "tuple" else values
    choices = {
        "int": [*SIZES, *SIZES, *EXTREMES],
        "bool": [False, True],
        "float": [0.0, 0.75, 0.99, -1.0, float("nan"), float("inf")],
        "str": ["", "x", ",", "1,-2", "3*x^2 - x", "9" * 700, "\N{MINUS SIGN}"],
        "WordModulus": [word_modulus(n) for n in (2, 15, 17, P, 2**64 - 1)],
        "Basis": [all_moduli()[0].basis, all_moduli()[-1].basis],
    }
    return rng.choice(choices.get(outer) or instances.get(outer) or ANYTHING)


def changed(rng, value):
    """Something near a real argument, in a buffer of its own."""
    if isinstance(value, np.ndarray):
        shape = list(value.shape)
        axis = rng.randrange(len(shape))
        shape[axis] = abs(changed_size(rng, shape[axis]))
        return np.resize(value, shape) if rng.random() < 0.7 else random_words(rng, value.shape)
    if isinstance(value, list | tuple) and value:
        items, index = list(value), rng.randrange(len(value))
        items[index : index + 1] = rng.choice([[], items[:2], *[[changed(rng, items[index])]] * 3])
        return type(value)(items)
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return changed_size(rng, value) if rng.random() < 0.8 else rng.choice(EXTREMES)
    if isinstance(value, str):
        return value[: rng.randint(0, len(value))]
    if isinstance(value, gmpy2.xmpz):
        value = gmpy2.xmpz(0)
        value.limbs_write(rng.choice([1, 500, 2000]))
    return value


def changed_size(rng, size):
    return rng.choice([0, 1, size - 1, size + 1, size // 2, 2 * size, size + 64])


def use(rng, result, instances):
    """An object made of odd arguments must be safe to use, too."""
    for key, types in FUNCTIONS.items():
        if key[0] is type(result) and key[1] != "__init__":
            for _ in range(5):
                with contextlib.suppress(*ERRORS):
                    invoke(key, [result, *(arbitrary(rng, x, instances) for x in types[1:])])


@pytest.mark.usefixtures("simd", "small_memory")
@pytest.mark.parametrize("key", FUNCTIONS, ids=lambda key: getattr(*key).__qualname__)
def test_odd_arguments_raise_or_return(key, real_calls, pytestconfig):
    rng = random.Random(key[1])
    instances = {
        owner.__name__: [arguments[0] for arguments in seen]
        for (owner, name), seen in real_calls.items()
        if owner is not core and name != "__init__"
    }
    returned = 0
    is_thorough = pytestconfig.getoption("hypothesis_profile") == "thorough"
    for _ in range(5000 if is_thorough else 250):
        if key in real_calls and rng.random() < 0.6:
            real = rng.choice(real_calls[key])
            arguments = [changed(rng, x) if rng.random() < 0.4 else x for x in real]
        else:
            arguments = [arbitrary(rng, annotation, instances) for annotation in FUNCTIONS[key]]
        with contextlib.suppress(*ERRORS):
            use(rng, invoke(key, arguments), instances)
            returned += 1
    assert returned, "no call got past the checks: add a use of this function to the workload"
    assert ep.convolve([1] * 99, [1] * 99)[98] == 99


@pytest.mark.parametrize("array", MALFORMED, ids=range(len(MALFORMED)))
def test_only_plain_word_arrays_are_taken(array, real_calls):
    """Each array of a real call is replaced in turn, also inside a list or a tuple."""

    def replacements(value):
        if isinstance(value, np.ndarray):
            yield array
        elif isinstance(value, list | tuple):
            for i, item in enumerate(value[:12]):
                for new in replacements(item):
                    yield type(value)([*value[:i], new, *value[i + 1 :]])

    tried = 0
    for key, seen in real_calls.items():
        for arguments in replacements(seen[0]):
            with pytest.raises((TypeError, ValueError)):
                invoke(key, arguments)
            tried += 1
    assert tried > 60


@pytest.mark.parametrize("primes", [[], [1], [15], [19], [33], [17, 17], [2**60 + 1], [17] * 33])
def test_a_basis_must_be_of_transform_primes(primes):
    with pytest.raises(ValueError, match="prime"):
        core.Basis(primes).multiply(1, WORDS, 5, WORDS, 5, 0, 15, 1)
