"""Products over ZZ and of single integers, on every instruction set."""

import itertools
import math
import random

import gmpy2
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactpoly as ep
from exactpoly import crossovers
from exactpoly.kernels import big_integers, core
from exactpoly.kernels.packed import Packed, limbs_for
from exactpoly.kernels.plan import cheapest_product, digit_bound, integer_plan
from exactpoly.kernels.primes import all_moduli
from exactpoly.rings.vector import Vector
from tests.oracles import flint_product, naive_product, term_counts

pytestmark = pytest.mark.usefixtures("simd")


def signed(rng, count, bits):
    return [rng.randrange(-(2 ** (bits - 1)), 2 ** (bits - 1)) for _ in range(count)]


def extremes(bits):
    """The ends of a two's complement range. The upper one has every lower digit at its largest."""
    return -(2 ** (bits - 1)), 2 ** (bits - 1) - 1


@pytest.mark.parametrize("moduli", all_moduli(), ids=lambda m: f"{m.signed_capacity.bit_length()}")
def test_each_basis_recovers_both_ends_of_its_capacity(moduli):
    capacity = moduli.signed_capacity
    values = [capacity, -capacity, capacity - 1, 1 - capacity, 0, 1, -1]
    a, one = Packed.from_list(values), Packed.from_list([1])
    rows = moduli.basis.multiply(a.bits, a.rows, a.bits, one.rows, 2, 0, 7, limbs_for(a.bits) + 1)
    assert core.unpack(rows) == values


@pytest.mark.parametrize("terms", [64, 100])
def test_largest_operands_on_both_sides_of_each_change_of_plan(terms):
    def shape(bits):
        plan = integer_plan(bits, bits, terms)
        return plan.moduli, -(-bits // plan.digit_bits)

    changes = [bits for bits in range(2, 1400) if shape(bits) != shape(bits + 1)]
    assert len(changes) > 15
    counts = term_counts(terms, terms)
    for bits in {width for change in changes for width in (change, change + 1)}:
        least, most = extremes(bits)
        for x, y in [(least, least), (least, most), (most, most)]:
            assert ep.convolve([x] * terms, [y] * terms) == [x * y * count for count in counts]


@given(st.integers(1, 10**7), st.integers(1, 3000), st.integers(1, 10**4))
def test_a_plan_always_covers_its_bound(a_bits, b_bits, terms):
    plan = integer_plan(a_bits, b_bits, terms)
    assert digit_bound(a_bits, b_bits, terms, plan.digit_bits) <= plan.moduli.signed_capacity


@given(st.data())
def test_any_widths_lengths_and_part(data):
    rng = data.draw(st.randoms(use_true_random=True))
    widths = st.sampled_from([1, 2, 30, 31, 50, 51, 63, 64, 65, 128, 129, 700, 1600, 9000])
    m, n = (data.draw(st.integers(1, 200)) for _ in range(2))
    a, b = signed(rng, m, data.draw(widths)), signed(rng, n, data.draw(widths))
    start, stop = sorted(data.draw(st.integers(0, m + n - 1)) for _ in range(2))
    product = flint_product(a, b)
    assert ep.convolve(a, b) == product
    part = Vector.of(ep.ZZ, a).product_part(Vector.of(ep.ZZ, b), start, stop)
    assert part.tolist() == product[start:stop]


@pytest.mark.parametrize("bits", [8, 64, 65, 300, 3000])
def test_both_sides_of_the_schoolbook(bits):
    rng = random.Random(bits)
    first = next(n for n in range(1, 999) if cheapest_product(n, bits, n, bits)[1] is not None)
    for length in range(max(first - 2, 1), first + 2):
        a, b = signed(rng, length, bits), signed(rng, length, bits)
        a[0] = b[-1] = extremes(bits)[0]
        assert ep.convolve(a, b) == naive_product(a, b)


@pytest.mark.parametrize("bits", [2, 29, 30, 33, 64, 65, 383, 384, 385, 1000])
def test_both_sides_of_the_tiny_product(bits):
    side = math.isqrt(crossovers.TINY_PRODUCT) // limbs_for(bits + 1)
    for length in (1, side, side + 1, 2 * side, 2 * side + 1):
        for x, y in itertools.product(extremes(bits), repeat=2):
            product = ep.Poly([x] * length) * ep.Poly([y] * length)
            assert product.tolist() == [x * y * count for count in term_counts(length, length)]


@pytest.mark.usefixtures("threads")
@pytest.mark.parametrize(
    ("m", "n", "bits"), [(70_000, 66_000, 20), (9000, 9000, 256), (40, 30, 60_000), (5000, 3, 4000)]
)
def test_long_products(m, n, bits):
    rng = random.Random(bits)
    a, b = signed(rng, m, bits), signed(rng, n, bits)
    assert ep.convolve(a, b) == flint_product(a, b)


CROSSOVERS = [crossovers.INT_TO_GMP_BITS, crossovers.INT_TO_NTT_BITS, crossovers.GMP_TO_NTT_BITS]


@pytest.mark.parametrize("kind", [int, gmpy2.mpz])
@pytest.mark.parametrize("bits", [size + step for size in CROSSOVERS for step in (-1, 0, 1)])
def test_intmul_around_each_crossover(kind, bits):
    rng = random.Random(bits)
    factors = [
        2**bits - 1,
        -(2 ** (bits - 1)),
        rng.getrandbits(bits),
        -rng.getrandbits(7 * bits),
        0,
    ]
    for a in factors:
        for b in factors:
            product = ep.intmul(kind(a), b)
            assert type(product) is kind
            assert product == a * b
            assert hash(product) == hash(a * b)


@pytest.mark.usefixtures("threads")
@pytest.mark.parametrize(("m", "n"), [(6_000_000, 5_000_000), (8_000_000, 40_000)])
def test_intmul_carries_across_threads_and_windows(m, n):
    rng = random.Random(m)
    one = gmpy2.mpz(1)
    for a, b in [
        ((one << m) - 1, (one << n) - 1),
        (1 - (one << m), (one << n) + 1),
        (gmpy2.mpz(rng.getrandbits(m)), -gmpy2.mpz(rng.getrandbits(n))),
    ]:
        assert ep.intmul(a, b) == a * b
        assert ep.intmul(int(a), int(b)) == a * b
        assert ep.intmul(a, a) == a * a


def test_intmul_works_if_gmpy2_changes_its_layout(monkeypatch):
    monkeypatch.setattr(big_integers, "READABLE_MPZ", None)
    a, b = gmpy2.mpz(3) ** 100_000, -(gmpy2.mpz(7) ** 90_000)
    assert ep.intmul(a, b) == a * b


@pytest.mark.parametrize("bad", [2.0, "3", None, gmpy2.mpq(1, 2)])
def test_intmul_refuses_what_is_not_an_integer(bad):
    for other in (2, gmpy2.mpz(2)):
        with pytest.raises(TypeError, match="integer"):
            ep.intmul(bad, other)
