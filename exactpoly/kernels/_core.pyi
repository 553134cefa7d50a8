# Made by .ci/stub.

from collections.abc import Sequence
from typing import Any

import numpy
import numpy.typing

def instruction_sets() -> list[str]: ...
def instruction_set() -> str: ...
def select_instruction_set(name: str) -> None: ...
def set_thread_count(count: int) -> None: ...
def confine_to_this_thread(confined: bool) -> bool: ...
def set_memory_limit(limit: int) -> None: ...
def kept_bytes() -> int: ...
def join_level(
    modulus: WordModulus,
    nodes: numpy.typing.NDArray[numpy.uint64],
    width: int,
    schoolbook_width: int,
) -> numpy.typing.NDArray[numpy.uint64]: ...
def split_level(
    modulus: WordModulus,
    nodes: numpy.typing.NDArray[numpy.uint64],
    sums: numpy.typing.NDArray[numpy.uint64],
    width: int,
    schoolbook_width: int,
) -> numpy.typing.NDArray[numpy.uint64]: ...
def add_fractions(
    modulus: WordModulus,
    nodes: numpy.typing.NDArray[numpy.uint64],
    numerators: numpy.typing.NDArray[numpy.uint64],
    width: int,
    schoolbook_width: int,
) -> numpy.typing.NDArray[numpy.uint64]: ...
def short_rounded_product(
    a: numpy.typing.NDArray[numpy.uint64], b: numpy.typing.NDArray[numpy.uint64]
) -> numpy.typing.NDArray[numpy.uint64] | None: ...

class Basis:
    def __init__(self, arg: Sequence[int], /) -> None: ...
    @property
    def longest_transform(self) -> int: ...
    def multiply_modulo(
        self,
        modulus: numpy.typing.NDArray[numpy.uint64],
        a: numpy.typing.NDArray[numpy.uint64],
        a_bits: int,
        b: numpy.typing.NDArray[numpy.uint64],
        b_bits: int,
        start: int,
        stop: int,
        limbs: int,
    ) -> numpy.typing.NDArray[numpy.uint64]: ...
    def multiply(
        self,
        digit_bits: int,
        a: numpy.typing.NDArray[numpy.uint64],
        a_bits: int,
        b: numpy.typing.NDArray[numpy.uint64],
        b_bits: int,
        start: int,
        stop: int,
        limbs: int,
    ) -> numpy.typing.NDArray[numpy.uint64]: ...

NARROW_LIMIT: int = 1073741824

WIDE_LIMIT: int = 985162418487296

MOST_PRIMES: int = 48

LANE_TERM_BITS: int = 48

MOST_LANE_TERMS: int = 126

FEWEST_LANE_ROWS: int = 32

WIDEST_LANE_ROW: int = 256

def measure_rows(arg: numpy.typing.NDArray[numpy.uint64], /) -> tuple[int, int]: ...
def same_rows(
    arg0: numpy.typing.NDArray[numpy.uint64], arg1: numpy.typing.NDArray[numpy.uint64], /
) -> bool: ...
def significant_rows(arg: numpy.typing.NDArray[numpy.uint64], /) -> int: ...
def add_rows(
    a: numpy.typing.NDArray[numpy.uint64],
    b: numpy.typing.NDArray[numpy.uint64],
    subtract: bool,
    limbs: int,
) -> numpy.typing.NDArray[numpy.uint64]: ...
def multiply_rows(
    a: numpy.typing.NDArray[numpy.uint64], b: numpy.typing.NDArray[numpy.uint64], limbs: int
) -> numpy.typing.NDArray[numpy.uint64]: ...
def reduce_rows(
    rows: numpy.typing.NDArray[numpy.uint64],
    modulus: numpy.typing.NDArray[numpy.uint64],
    limbs: int,
) -> numpy.typing.NDArray[numpy.uint64]: ...
def add_modulo(
    modulus: numpy.typing.NDArray[numpy.uint64],
    a: numpy.typing.NDArray[numpy.uint64],
    b: numpy.typing.NDArray[numpy.uint64],
    subtract: bool,
    limbs: int,
) -> numpy.typing.NDArray[numpy.uint64]: ...
def schoolbook_modulo(
    modulus: numpy.typing.NDArray[numpy.uint64],
    a: numpy.typing.NDArray[numpy.uint64],
    b: numpy.typing.NDArray[numpy.uint64],
    start: int,
    stop: int,
    limbs: int,
) -> numpy.typing.NDArray[numpy.uint64]: ...
def tiny_sum(
    arg0: numpy.typing.NDArray[numpy.uint64],
    arg1: numpy.typing.NDArray[numpy.uint64],
    arg2: bool,
    arg3: int,
    /,
) -> numpy.typing.NDArray[numpy.uint64] | None: ...
def tiny_product(
    arg0: numpy.typing.NDArray[numpy.uint64], arg1: numpy.typing.NDArray[numpy.uint64], arg2: int, /
) -> numpy.typing.NDArray[numpy.uint64] | None: ...
def schoolbook_rows(
    a: numpy.typing.NDArray[numpy.uint64],
    b: numpy.typing.NDArray[numpy.uint64],
    start: int,
    stop: int,
    limbs: int,
) -> numpy.typing.NDArray[numpy.uint64]: ...

LONGEST_SHORT_FACTOR: int = 512

class WordModulus:
    def __init__(
        self,
        modulus: int,
        schoolbooks: Sequence[tuple[int, int, Basis | None]],
        routes: Sequence[tuple[int, Basis]],
    ) -> None: ...
    @property
    def is_carryless(self) -> bool: ...
    def multiply(
        self, arg0: numpy.typing.NDArray[numpy.uint64], arg1: numpy.typing.NDArray[numpy.uint64], /
    ) -> numpy.typing.NDArray[numpy.uint64]: ...
    def multiply_part(
        self,
        a: numpy.typing.NDArray[numpy.uint64],
        b: numpy.typing.NDArray[numpy.uint64],
        start: int,
        stop: int,
    ) -> numpy.typing.NDArray[numpy.uint64]: ...
    def add(
        self, arg0: numpy.typing.NDArray[numpy.uint64], arg1: numpy.typing.NDArray[numpy.uint64], /
    ) -> numpy.typing.NDArray[numpy.uint64]: ...
    def subtract(
        self, arg0: numpy.typing.NDArray[numpy.uint64], arg1: numpy.typing.NDArray[numpy.uint64], /
    ) -> numpy.typing.NDArray[numpy.uint64]: ...
    def pointwise(
        self, arg0: numpy.typing.NDArray[numpy.uint64], arg1: numpy.typing.NDArray[numpy.uint64], /
    ) -> numpy.typing.NDArray[numpy.uint64]: ...
    def scale(
        self, arg0: numpy.typing.NDArray[numpy.uint64], arg1: int, /
    ) -> numpy.typing.NDArray[numpy.uint64]: ...
    def evaluate(self, arg0: numpy.typing.NDArray[numpy.uint64], arg1: int, /) -> int: ...
    def reduce(
        self, arg: numpy.typing.NDArray[numpy.uint64], /
    ) -> numpy.typing.NDArray[numpy.uint64]: ...
    def reduce_unsigned(
        self, arg: numpy.typing.NDArray[numpy.uint64], /
    ) -> numpy.typing.NDArray[numpy.uint64]: ...

LATTICE_ENTRY_BITS: int = 52

def reduce_lattice(
    basis: numpy.typing.NDArray[numpy.uint64],
) -> tuple[numpy.typing.NDArray[numpy.uint64], list[float]]: ...
def gram_schmidt_bounds(basis: numpy.typing.NDArray[numpy.uint64]) -> list[float]: ...
def measure_integers(values: list[Any], mpz_type: object | None) -> tuple[int, int] | None: ...
def pack(
    values: list[Any], mpz_type: object | None, limbs: int
) -> numpy.typing.NDArray[numpy.uint64]: ...
def pack_narrow(
    arg0: list[Any], arg1: object | None, arg2: int, /
) -> numpy.typing.NDArray[numpy.uint64] | None: ...
def unpack(arg: numpy.typing.NDArray[numpy.uint64], /) -> list[int]: ...
def unpack_into_mpz(rows: numpy.typing.NDArray[numpy.uint64], out: list[Any]) -> None: ...
def multiply_mpz(basis: Basis, digit_bits: int, a: object, b: object, out: object) -> None: ...
def mpz_size(arg: object, /) -> int: ...

class FourierPlan:
    def run(
        self, values: numpy.typing.NDArray[numpy.uint64]
    ) -> numpy.typing.NDArray[numpy.uint64]: ...
    def lengthened(self, radix: int, powers: numpy.typing.NDArray[numpy.uint64]) -> FourierPlan: ...
    @property
    def table_bytes(self) -> int: ...

def modular_fourier(
    modulus: numpy.typing.NDArray[numpy.uint64],
    length: int,
    is_negacyclic: bool,
    powers: numpy.typing.NDArray[numpy.uint64],
    weights: numpy.typing.NDArray[numpy.uint64],
) -> FourierPlan: ...
def complex_fourier(
    length: int,
    powers: numpy.typing.NDArray[numpy.uint64],
    weights: numpy.typing.NDArray[numpy.uint64],
) -> FourierPlan: ...
def bit_reversed(
    values: numpy.typing.NDArray[numpy.uint64], length: int
) -> numpy.typing.NDArray[numpy.uint64]: ...
def complex_pointwise(
    a: numpy.typing.NDArray[numpy.uint64], b: numpy.typing.NDArray[numpy.uint64]
) -> numpy.typing.NDArray[numpy.uint64]: ...

MOST_FOURIER_LIMBS: int = 8

def measure_floats(doubles: numpy.typing.NDArray[numpy.uint64]) -> tuple[int, int, int, int]: ...
def floats_to_rows(
    doubles: numpy.typing.NDArray[numpy.uint64], exponent: int, limbs: int
) -> numpy.typing.NDArray[numpy.uint64]: ...
def sum_to_rows(
    layers: Sequence[tuple[object, int, int, bool]], count: int, dropped_bits: int, limbs: int
) -> numpy.typing.NDArray[numpy.uint64]: ...
def sum_to_floats(
    layers: Sequence[tuple[object, int, int, bool]],
    count: int,
    exponent: int,
    precision: int,
    lowest: int,
    highest: int,
    away_from_zero: bool,
) -> numpy.typing.NDArray[numpy.uint64]: ...

NARROW_LOOP_LIMIT: int = 2147483648

def euclid(
    prime: WordModulus,
    extension: numpy.typing.NDArray[numpy.uint64] | None,
    a: numpy.typing.NDArray[numpy.uint64],
    b: numpy.typing.NDArray[numpy.uint64],
    budget: int,
    with_matrix: bool,
) -> tuple[
    list[numpy.typing.NDArray[numpy.uint64]], numpy.typing.NDArray[numpy.uint64], list[int]
]: ...
def resultants(
    a: numpy.typing.NDArray[numpy.uint64],
    b: numpy.typing.NDArray[numpy.uint64],
    primes: numpy.typing.NDArray[numpy.uint64],
    with_cofactor: bool,
) -> numpy.typing.NDArray[numpy.uint64]: ...
def transform_weight(arg: WordModulus, /) -> int: ...

class Reducer:
    def __init__(
        self,
        modulus: WordModulus,
        m: numpy.typing.NDArray[numpy.uint64],
        reciprocal: numpy.typing.NDArray[numpy.uint64],
    ) -> None: ...
    def divide(
        self, arg: numpy.typing.NDArray[numpy.uint64], /
    ) -> tuple[numpy.typing.NDArray[numpy.uint64], numpy.typing.NDArray[numpy.uint64]]: ...
    def quotient(
        self, arg: numpy.typing.NDArray[numpy.uint64], /
    ) -> numpy.typing.NDArray[numpy.uint64]: ...
    def remainder(
        self, arg: numpy.typing.NDArray[numpy.uint64], /
    ) -> numpy.typing.NDArray[numpy.uint64]: ...
    def power(
        self, arg0: numpy.typing.NDArray[numpy.uint64], arg1: numpy.typing.NDArray[numpy.uint64], /
    ) -> numpy.typing.NDArray[numpy.uint64]: ...
    def multiply(
        self, arg0: numpy.typing.NDArray[numpy.uint64], arg1: numpy.typing.NDArray[numpy.uint64], /
    ) -> numpy.typing.NDArray[numpy.uint64]: ...

class FixedFactor:
    def __init__(self, reducer: Reducer, b: numpy.typing.NDArray[numpy.uint64]) -> None: ...
    def multiply(
        self, arg: numpy.typing.NDArray[numpy.uint64], /
    ) -> numpy.typing.NDArray[numpy.uint64]: ...

class KeptFactors:
    def __init__(
        self,
        modulus: WordModulus,
        factors: tuple[numpy.typing.NDArray[numpy.uint64], ...],
        size: int,
        cyclic: bool,
    ) -> None: ...
    def dot(
        self, others: tuple[numpy.typing.NDArray[numpy.uint64], ...], start: int, stop: int
    ) -> numpy.typing.NDArray[numpy.uint64]: ...

def multiply_by_square(
    modulus: WordModulus,
    square: tuple[numpy.typing.NDArray[numpy.uint64], ...],
    rows: tuple[numpy.typing.NDArray[numpy.uint64], ...],
    size: int,
    start: int,
    stop: int,
) -> list[numpy.typing.NDArray[numpy.uint64]]: ...

class KeptRows:
    def __init__(
        self,
        basis: Basis,
        modulus: numpy.typing.NDArray[numpy.uint64],
        factors: tuple[numpy.typing.NDArray[numpy.uint64], ...],
        size: int,
        cyclic: bool,
    ) -> None: ...
    def dot(
        self, others: tuple[numpy.typing.NDArray[numpy.uint64], ...], start: int, stop: int
    ) -> numpy.typing.NDArray[numpy.uint64]: ...

class CombinationTable:
    def __init__(
        self,
        modulus: WordModulus,
        vectors: tuple[numpy.typing.NDArray[numpy.uint64], ...],
        width: int,
    ) -> None: ...
    def combine(
        self, arg: numpy.typing.NDArray[numpy.uint64], /
    ) -> numpy.typing.NDArray[numpy.uint64]: ...

def combine_integers(
    weights: numpy.typing.NDArray[numpy.uint64],
    columns: numpy.typing.NDArray[numpy.uint64],
    depth: int,
) -> numpy.typing.NDArray[numpy.uint64]: ...

MOST_DECIMAL_LIMBS: int = 32

def read_listed(text: str, separator: str) -> numpy.typing.NDArray[numpy.uint64] | None: ...
def read_terms(
    text: str, var: str
) -> tuple[numpy.typing.NDArray[numpy.uint64], numpy.typing.NDArray[numpy.uint64]] | None: ...
def read_listed_doubles(text: str, separator: str) -> numpy.typing.NDArray[numpy.uint64] | None: ...
def read_double_terms(
    text: str, var: str
) -> tuple[numpy.typing.NDArray[numpy.uint64], numpy.typing.NDArray[numpy.uint64]] | None: ...
def write_doubles(
    rows: numpy.typing.NDArray[numpy.uint64], as_terms: bool, word: str
) -> list[str] | None: ...
def write_listed(
    rows: numpy.typing.NDArray[numpy.uint64], is_signed: bool, separator: str
) -> list[str]: ...
def write_terms(
    rows: numpy.typing.NDArray[numpy.uint64], is_signed: bool, var: str
) -> list[str]: ...

COLUMN_MODULUS_LIMIT: int = 4611686018427387904

def forward_columns(
    modulus: int,
    twiddles: numpy.typing.NDArray[numpy.uint64],
    table: numpy.typing.NDArray[numpy.uint64],
) -> numpy.typing.NDArray[numpy.uint64]: ...
def inverse_columns(
    modulus: int,
    twiddles: numpy.typing.NDArray[numpy.uint64],
    table: numpy.typing.NDArray[numpy.uint64],
) -> numpy.typing.NDArray[numpy.uint64]: ...
def fold_row(
    modulus: int, terms: numpy.typing.NDArray[numpy.uint64], low: int, high: int, length: int
) -> numpy.typing.NDArray[numpy.uint64]: ...
def join_residues(
    primes: numpy.typing.NDArray[numpy.uint64], residues: Sequence[object], limbs: int
) -> numpy.typing.NDArray[numpy.uint64]: ...
def multiply_word_blocks(
    modulus: WordModulus,
    a: numpy.typing.NDArray[numpy.uint64],
    b: numpy.typing.NDArray[numpy.uint64],
    count: int,
    start: int,
    stop: int,
) -> numpy.typing.NDArray[numpy.uint64]: ...
def multiply_row_blocks(
    basis: Basis | None,
    digit_bits: int,
    a: numpy.typing.NDArray[numpy.uint64],
    a_bits: int,
    b: numpy.typing.NDArray[numpy.uint64],
    b_bits: int,
    count: int,
    start: int,
    stop: int,
    limbs: int,
) -> numpy.typing.NDArray[numpy.uint64]: ...
def reduce_blocks(
    modulus: WordModulus,
    blocks: numpy.typing.NDArray[numpy.uint64],
    tail: numpy.typing.NDArray[numpy.uint64],
) -> numpy.typing.NDArray[numpy.uint64]: ...
def horner_blocks(
    coefficients: numpy.typing.NDArray[numpy.uint64],
    size: int,
    numerators: numpy.typing.NDArray[numpy.uint64],
    denominators: numpy.typing.NDArray[numpy.uint64],
    limbs: int,
) -> numpy.typing.NDArray[numpy.uint64]: ...
