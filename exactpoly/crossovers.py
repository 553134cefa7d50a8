"""The sizes at which one method gives way to another. Results never depend on them.

`python -m tests.benchmarks.crossovers [NAME...]` times a workload with a constant at several
multiples of its value. Those with a workload of their own were set that way. Most others are
estimates.
"""

# --- Products of words and integers ---

# Modulo one word, a transform with one narrow prime costs as much as this many schoolbook products
# for each output: summed unreduced in narrow or wide lanes, reduced in them, or with no lanes.
WORD_SCHOOLBOOK_TERMS = (120, 60, 16, 10, 3)

# Integer polynomials with at most this many limb products between them skip the planning.
TINY_PRODUCT = 4_000
TINY_SUM = 2_000  # and the limbs of a sum that does

# Over a ring of Python objects, Karatsuba starts at this length of the shorter operand.
KARATSUBA_TERMS = 24

# Bits of the smaller factor from which `intmul` leaves Python's product for GMP's, and GMP's for
# the transform.
INT_TO_GMP_BITS = 1_500
GMP_TO_NTT_BITS = 20_000
INT_TO_NTT_BITS = 16_000

# Rows wider than this are multiplied one by one, or reduced, by subquadratic methods.
QUADRATIC_LIMBS = 64

# The model that chooses how to multiply integer polynomials, in processor cycles.
NARROW_PRIME_CYCLES = 10.0  # three transforms of one digit, modulo a 30-bit prime
WIDE_PRIME_CYCLES = 18.0  # the same, modulo a 50-bit prime in doubles
WIDE_INTEGER_PRIME_CYCLES = 14.0  # and in integers, with IFMA or with no vectors at all
NARROW_PAIR_CYCLES = 0.6  # as the next, for 30-bit primes
PRIME_PAIR_CYCLES = 0.55  # going to residues and back, for the square of the number of primes
CUT_DIGIT_CYCLES = 16.0  # cutting out and joining one digit
PRIME_SETUP_CYCLES = 1500.0
WORD_PRODUCT_CYCLES = 0.8  # one of a sum that fits a word
LIMB_PRODUCT_CYCLES = 2.5
LANE_PRODUCT_CYCLES = 0.8  # a 48-bit piece times a limb, in vector lanes
ROW_PRODUCT_CYCLES = 25.0  # starting a schoolbook product of two multi-limb coefficients
PYTHON_CALL_CYCLES = 30_000.0  # one small product, packed and unpacked

# --- Other products, and transforms ---

# Over a ring of Python objects with roots of unity, the FFT starts at this shorter length.
FFT_TERMS = 128

# Over ComplexField, a product goes through the integers when the shorter operand has this many
# terms, and while they are no wider than the precision and this many bits for each of those terms.
COMPLEX_PACKING_TERMS = 24
COMPLEX_PACKING_BITS_PER_TERM = 16

# Below its first split, Toom's method leaves operands shorter than this for each part to the
# schoolbook.
TOOM_TERMS_PER_PART = 12

# A prime length from here on goes by Bluestein's product, and a shorter one by the definition.
BLUESTEIN_LENGTH = 64

# A length that is no power of two goes by Bluestein's product from here on, and else by a matrix.
FLOAT_BLUESTEIN_LENGTH = 64

# Floats whose exponents are further apart than this, with none between, go to different layers.
LAYER_GAP_BITS = 128

# Writing one limb of a layer, and adding it to the sum.
LAYER_LIMB_CYCLES = 8.0

# Up to this length, inverses are found on the elements themselves.
POINTWISE_ELEMENT_TERMS = 16

# Modulo several words, products of up to this many terms are quicker without transforms.
KEPT_TRANSFORM_TERMS = 16

# --- Division ---

# Over ZZ and QQ, the remainder of a dividend this many times as long as the divisor is found alone.
LONG_DIVIDEND_FACTOR = 64

# Long division serves a quotient or divisor of up to this many terms.
LONG_DIVISION_TERMS = 32

# It makes one remainder term by term only while that takes at most this many products.
LONG_DIVISION_PRODUCTS = 256

# Modulo one word, Newton's method starts at a quotient of this many terms, times the square root
# of a transform's weight. Modulo several words it starts at the second number.
WORD_NEWTON_TERMS = 256
NEWTON_TERMS = 32

# A long quotient by a short divisor is found in blocks of about this many terms.
SHORTEST_QUOTIENT_BLOCK = 512

# Modulo one word, long division serves up to this degree of the divisor, times the weight of a
# transform.
WORD_LONG_DIVISION_DEGREE = 20

# Its product with a quotient of up to this many terms does not use the divisor's transform.
SHORT_QUOTIENT_TERMS = 4

# A quotient is sought modulo primes from this many terms on.
MODULAR_QUOTIENT_TERMS = 48

# Up to this many bits it is sought prime by prime, and above, modulo one power of a prime.
SEPARATE_PRIME_BITS = 600

# The terms that the quadratic recurrence finds before Newton's iteration takes over.
INVERSE_RECURRENCE_WORD_TERMS = 64
INVERSE_RECURRENCE_TERMS = 32

# --- Arithmetic modulo a polynomial ---

# The reciprocal has at least this many terms, so that a long polynomial takes few blocks.
SHORTEST_RECIPROCAL = 64

# Up to this degree, products modulo several words are made term by term.
SHORT_MODULUS_DEGREE = 4

# A base of up to this many terms multiplies in linear time, so windows would only slow it.
SHORT_BASE_TERMS = 4

# Modulo one word, the core raises a base of up to this many terms, over the weight of a transform,
# in one call. That saves more than windows would.
WHOLE_POWER_TERMS = 96

# The baby steps hold at most this many coefficients, unless a single use calls for more.
MOST_TABLE_TERMS = 2**23

# From this many uses on, the powers of g^k are kept too, and a use has only one reduction.
KEPT_GIANT_USES = 3

# --- Gcds and resultants ---

# The budgets that are spent one division at a time. Each is just below a power of two, so that the
# matrices at every level above it fill their transforms.
EUCLID_BINARY_BUDGET = 8191  # modulo 2
EUCLID_NARROW_BUDGET = 511  # modulo a prime below 2^31
EUCLID_WORD_BUDGET = 127
EUCLID_LIFTED_BUDGET = 31  # modulo a prime of several words
EUCLID_ELEMENT_BUDGET = 127

# A gcd, which needs no matrix, is finished that way from this many times the budget.
EUCLID_FINISH_FACTOR = 4

# Over QQ, Euclid's algorithm finds the cofactors while the shorter operand has this many terms.
RATIONAL_EUCLID_TERMS = 2

# Reducing by every prime is quadratic in the coefficients' size. Subresultants are faster once
# those have this many bits for each term of the shorter operand.
SUBRESULTANT_BITS = 600

# Up to this length the core runs Euclid's algorithm for all the primes in one call.
BATCHED_RESULTANT_TERMS = 6000

# Over ZZ and QQ, a long operand is first reduced by one of up to this many terms.
SHORT_RESULTANT_TERMS = 8

# --- Evaluation, interpolation, composition and series ---

# Modulo one narrow prime, nodes up to this width multiply without a transform. The core scales it
# for a modulus that takes more.
TREE_SCHOOLBOOK_WIDTH = 8

# A tree starts at this many terms and points: in a finite ring, and in one whose elements may grow.
TREE_TERMS = 32
GROWING_TREE_TERMS = 2048

# Horner's rule runs on all the points together once there are this many.
VECTOR_HORNER_POINTS = 24

# Points beyond the number of terms go in separate trees, of at least this size.
SMALLEST_SEPARATE_TREE = 4096

# This many factors of one length are multiplied side by side, not one pair at a time.
BATCHED_FACTORS = 32

# The core runs Horner's rule on blocks over which a value grows by up to this many bits.
HORNER_BLOCK_BITS = 8192

# The search for a small answer stops at this fraction of the bits of Lagrange's denominator.
INTERPOLATION_SEARCH_SHARE = 1 / 32

# Fewer points than this go straight to Lagrange's formula.
INTERPOLATION_SEARCH_POINTS = 32

# An outer polynomial of up to this many terms goes by Horner's rule.
COMPOSITION_HORNER_TERMS = 8

# From this length a shift in a finite ring is one product, if the factorials have inverses.
FACTORIAL_SHIFT_TERMS = 32

# Over a finite field, an exponent of more bits than this goes through log and exp.
SQUARING_EXPONENT_BITS = 6

# Over the rationals, the exponential of up to this many terms comes from its recurrence. So does
# a longer one, if those terms have denominators like the factorials.
SERIES_RECURRENCE_TERMS = 32

# --- Factoring ---

# A composition modulo a polynomial of degree n costs about this many times sqrt(n) products.
COMPOSITION_PRODUCTS = 0.5

# The most witnesses that are multiplied together before one gcd.
WITNESSES_PER_GCD = 96

# The steps move to a smaller modulus once no more than this share of the degree is left.
NARROWING_SHARE = 0.75

# The most primes that compete to leave the fewest factors.
MOST_TRIAL_PRIMES = 6

# The primes at which g(x^k) gets a chance to show that it is irreducible, before it is factored.
POWER_TEST_PRIMES = 2

# Up to this degree of g(x^k), that chance is not worth its cost.
POWER_TEST_DEGREE = 96

# Up to a precision of this many words, lifting gains a word at a time. Beyond that it doubles.
LINEAR_LIFTING_WORDS = 16

# Subsets are tried of up to this many modular factors, if the precision for that is not far off.
SUBSET_FACTORS = 6

# A column is worth a reduction if the modulus passes its bound by this many bits.
LEAST_COLUMN_BITS = 16

# After this many columns in a row have said nothing, low precision gets the blame for a failure.
# The number doubles along with the precision, so every column is reached in the end.
IDLE_COLUMNS = 8

# The most bits of a column that enter the lattice between two reductions.
LATTICE_BITS_PER_STEP = 24

# --- Rings made from rings ---

# Multiplying one pair of coefficients apart costs about as much as this many packed terms.
SEPARATE_PRODUCT_TERMS = 64

# Up to this length a value comes from Horner's rule on the elements.
TOWER_HORNER_TERMS = 16

# Modulo one word, a modulus with up to this many more terms than its first divides term by term.
TOWER_LONG_DIVISION_TERMS = 24

# The core's composition and Euclid over a quotient ring are quadratic in its degree. Above these,
# plain products are faster.
MOST_COMBINED_DEGREE = 48
MOST_EUCLID_DEGREE = 24  # and a quarter of that for a prime above 2^31
