"""Products with one short factor, and over GF(2): the ways that use no modular transform."""

import itertools
import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactpoly as ep
from exactpoly import crossovers
from exactpoly.kernels import core
from exactpoly.kernels.packed import Packed, limbs_for, product_bits
from exactpoly.rings.vector import Vector
from tests.oracles import flint_product, naive_product, term_counts

pytestmark = pytest.mark.usefixtures("simd")

LONGEST_BINARY_SCHOOLBOOK = 96 * 128


def schoolbook(a, b, start=0, stop=None):
    left, right = Packed.from_list(a), Packed.from_list(b)
    limbs = limbs_for(product_bits(left.bits, right.bits, min(len(a), len(b))))
    stop = stop or len(a) + len(b) - 1
    return core.unpack(core.schoolbook_rows(left.rows, right.rows, start, stop, limbs))


def modular_schoolbook(a, b, modulus):
    limbs = Packed.from_list([modulus]).rows[0]
    rows = (Packed.from_list(values).rows for values in (a, b))
    digits = limbs[: limbs_for(modulus.bit_length())]
    return core.unpack(core.schoolbook_modulo(digits, *rows, 0, len(a) + len(b) - 1, len(limbs)))


@pytest.mark.parametrize("lane_bits", [32, 52])
@pytest.mark.parametrize("terms", [1, 2, 17, 50, core.LONGEST_SHORT_FACTOR])
def test_largest_sums_on_both_sides_of_filling_a_lane(lane_bits, terms):
    largest = math.isqrt((2**lane_bits - 1) // terms) + 1
    for modulus in (largest, largest + 1):
        product = ep.convolve([-1] * 700, [-1] * terms, modulus=modulus)
        assert product == [count % modulus for count in term_counts(700, terms)]


@pytest.mark.parametrize("modulus", [3, 13, 251, 65521, 2**24 - 3])
def test_small_moduli_on_both_sides_of_the_schoolbook(modulus):
    rng = random.Random(modulus)
    for length in [*range(1, 40), *range(40, 700, 23)]:
        a, b = ([rng.randrange(modulus) for _ in range(n)] for n in (length, 400))
        assert ep.convolve(a, a, modulus=modulus) == flint_product(a, a, modulus)
        assert ep.convolve(a, b, modulus=modulus) == flint_product(a, b, modulus)


@pytest.mark.parametrize("pieces", [1, 2, 3, 42])
def test_largest_weighted_sums_on_both_sides_of_the_most_terms(pieces):
    """Every part of a term, and every signed half of a weight, is as large as it can be."""
    bits = pieces * core.LANE_TERM_BITS
    halves = [int(half * 5, 16) for half in ("7fffffff", "80000000", "7fffffff80000000")]
    for length in (core.MOST_LANE_TERMS // pieces + extra for extra in (0, 1)):
        counts = term_counts(150, length)
        for x, y in itertools.product([2 ** (bits - 1) - 1, -(2 ** (bits - 1)), -1], halves):
            for sign in (1, -1):
                longer = [x] * 149 + [2 ** (bits - 1) - 1]
                assert schoolbook(longer, [sign * y] * length)[:149] == [
                    sign * x * y * count for count in counts[:149]
                ]


@given(st.data())
def test_any_part_of_a_short_product(data):
    rng = data.draw(st.randoms(use_true_random=True))
    widths = st.sampled_from([1, 23, 24, 47, 48, 49, 64, 95, 96, 97, 128, 300, 1000])
    rows = core.FEWEST_LANE_ROWS
    m = data.draw(st.sampled_from([rows - 1, rows, 127, 128, 129, 300]))
    a, b = (
        [rng.randrange(-(2 ** (bits - 1)), 2 ** (bits - 1)) for _ in range(length)]
        for length, bits in [(m, data.draw(widths)), (rng.randrange(1, 9), data.draw(widths))]
    )
    start = data.draw(st.integers(0, m - 1))
    assert schoolbook(a, b) == naive_product(a, b)
    assert schoolbook(b, a, start, m) == naive_product(a, b)[start:m]


@pytest.mark.parametrize("extra", [-1, 0, 1])
def test_rows_on_both_sides_of_the_widest_in_lanes(extra):
    a, b = [-(2**40)] * 50, [-(2 ** (64 * (core.WIDEST_LANE_ROW + extra) - 50))] * 2
    assert schoolbook(a, b) == naive_product(a, b)


@pytest.mark.parametrize(
    "modulus", [2**64, 2**64 + 1, 2**127 - 1, 2**128 - 1, 2**255 - 19, 3**500], ids=int.bit_length
)
def test_short_products_whose_sums_are_next_to_a_multiple_of_the_modulus(modulus):
    """There the estimated quotient can be one out, either way."""
    rng = random.Random(modulus)
    near = [0, 1, 2, modulus - 1, modulus - 2, modulus // 2, modulus // 2 + 1]
    for length in (1, 2, 3, 7):
        a = [rng.choice(near) for _ in range(200)] + [rng.randrange(modulus) for _ in range(60)]
        for b in ([modulus - 1] * length, rng.choices(near, k=length), a[-length:]):
            assert modular_schoolbook(a, b, modulus) == naive_product(a, b, modulus)


@pytest.mark.parametrize("extra", [-1, 0, 1])
@pytest.mark.parametrize("bits", [63, 64, 127])
def test_sums_on_both_sides_of_the_tiny_ones(bits, extra):
    length = crossovers.TINY_SUM // limbs_for(bits + 1) + extra
    for x, y in itertools.product([2**bits - 1, -(2**bits)], repeat=2):
        for short in (1, length // 2, length):
            a, b = [x] * length, [y] * short + [0] * (length - short)
            assert ep.Poly(a) + ep.Poly(b) == ep.Poly([p + q for p, q in zip(a, b, strict=True)])
            assert ep.Poly(b) - ep.Poly(a) == ep.Poly([q - p for p, q in zip(a, b, strict=True)])


@pytest.mark.usefixtures("threads")
@pytest.mark.parametrize(
    "short",
    [1, 63, 64, 65, 128, 129, *(LONGEST_BINARY_SCHOOLBOOK + k for k in (0, 1)), 2**14, 2**15 + 1],
)
def test_binary_products_and_their_parts(short):
    rng = random.Random(short)
    ring = ep.GF(2)
    for long in (short, 2 * short + 127, 70_001):
        a, b = ([rng.getrandbits(1) for _ in range(n)] for n in (long, short))
        product = flint_product(a, b, 2)
        assert ep.convolve(a, b, modulus=2) == product
        start, stop = sorted(rng.randrange(len(product) + 1) for _ in range(2))
        part = Vector.of(ring, b).product_part(Vector.of(ring, a), start, stop)
        assert part.tolist() == product[start:stop]
        ones = ep.convolve([1] * long, [1] * short, modulus=2)
        assert ones == [count % 2 for count in term_counts(long, short)]
