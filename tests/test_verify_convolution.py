"""`verify_convolution`, and the reports that both checks return."""

import math
import pickle
import sys
from fractions import Fraction

import numpy as np
import pytest
import scipy.signal
from hypothesis import given
from hypothesis import strategies as st

import exactpoly as ep
from exactpoly.testing.floats import assert_convolution
from tests import fft_samples as samples
from tests.float_oracle import exact_sum, nearest, terms

TINY = 5e-324


def true_values(a, b, mode="full"):
    return [
        exact_sum(products)[0]
        for products in terms(*(np.array(x, object) for x in (a, b)), mode)[1]
    ]


@pytest.mark.parametrize("bits", [10, 23, 24, 30])
def test_integers_against_fractions(bits):
    a, b = np.random.default_rng(bits).integers(0, 2**bits, (2, 100))
    result = scipy.signal.fftconvolve(a, b)
    pairs = list(zip(map(Fraction, result), true_values(a, b), strict=True))
    wrong = [index for index, (got, true) in enumerate(pairs) if round(got) != true]
    report = ep.verify_convolution(a, b, result)
    assert (report.ok, report.wrong) == (not wrong, len(wrong))
    assert report.first_wrong == (wrong[0] if wrong else None)
    assert report.max_error == float(max(abs(got - true) for got, true in pairs))
    assert report.exact.tolist() == [true for _, true in pairs]
    assert report.ok or "too large for an FFT in float64" in str(report)


FLOATS = st.lists(st.floats(-1e150, 1e150), min_size=1, max_size=6)


@given(FLOATS, FLOATS, st.sampled_from([1, 2.0**-540]))
def test_float_errors_against_fractions(a, b, scale):
    a, b = np.multiply(a, scale), np.multiply(b, scale)
    result, true = np.convolve(a, b), true_values(a, b)
    errors = [abs(Fraction(got) - x) for got, x in zip(result, true, strict=True)]
    ulps = [error / Fraction(math.ulp(x)) for error, x in zip(errors, true, strict=True)]
    report = ep.verify_convolution(a, b, result, tolerance=0)
    assert report.wrong == sum(error > 0 for error in errors)
    assert report.max_error == float(max(errors))
    assert report.max_ulps == pytest.approx(nearest(max(ulps), float))


@pytest.mark.parametrize(
    ("exact", "got", "ok"),
    [
        (2, 2.5, True),
        (3, 2.5, False),
        (3, 3.5 - 2**-51, True),
        (2, Fraction(5, 2) + Fraction(1, 10**30), False),
        (3, Fraction(5, 2) + Fraction(1, 10**30), True),
        (2**53 + 1, 2.0**53, False),
        (10**400, 10**400, True),
        (10**400, 10**400 + 1, False),
        (10**400, math.inf, False),
        (3, 3.4 + 0.4j, True),
        (3, 3 + 0.6j, False),
        (0, complex(0, math.nan), False),
    ],
    ids=lambda value: str(value)[:12],
)
def test_what_rounds_to_an_integer(exact, got, ok):
    assert ep.verify_convolution([exact], [1], [got]).ok == ok
    assert ep.verify_convolution([exact], [1], np.array([got])).ok == ok


def test_an_error_barely_above_the_tolerance_fails():
    assert ep.verify_convolution([1.0, 0.0], [1.0, 1.0], [2.0], "valid", tolerance=1)
    assert not ep.verify_convolution([1.0, -TINY], [1.0, 1.0], [2.0], "valid", tolerance=1)
    assert ep.verify_convolution([10], [10], [102], tolerance=2)


def test_last_places_are_those_of_the_results_type():
    assert ep.verify_convolution([1.0], [1.0], np.float32([1 + 2**-22])).max_ulps == 2
    assert ep.verify_convolution([1.0], [1.0], [np.float32(1 + 2**-22)]).max_ulps == 2
    assert ep.verify_convolution([1.0], [1.0], [1 + 2**-22]).max_ulps == 2**30
    assert ep.verify_convolution([TINY], [0.25], [0.0]).max_ulps == 0.25
    assert ep.verify_convolution([2**70], [1], [2**70 + 3]).max_ulps == 3
    wide = np.array([1 + np.finfo(np.longdouble).eps])
    assert ep.verify_convolution(wide, [1.0], wide + 2 * (wide - 1)).max_ulps == 2


@pytest.mark.parametrize("modulus", [2, 17, 2**61 - 1, 2**64, 2**255 - 19])
def test_residues(modulus):
    a, b = [3, -5, 2**70], [7, 1, modulus - 1]
    exact = [int(x) % modulus for x in true_values(a, b, "negacyclic")]

    def check(result):
        return ep.verify_convolution(a, b, result, "negacyclic", modulus=modulus)

    assert (check(exact).ok, check(exact).exact) == (True, exact)
    assert "least residues" not in str(check(exact))
    assert "least residues" in str(check([x - modulus for x in exact]))
    report = check([exact[0], exact[1] + 3 * modulus - 1, exact[2]])
    assert (report.wrong, report.first_wrong, report.max_error) == (1, 1, 1)


def test_floats_as_residues():
    report = ep.verify_convolution([1, 2], [6], np.array([-1.25, 12.125]), modulus=7)
    assert (report.ok, report.max_error) == (True, 0.25)
    assert ep.verify_convolution([1, 2], [6], [6.0, math.nan], modulus=7).first_wrong == 1


def test_rationals():
    third = [Fraction(1, 3)]
    assert ep.verify_convolution(third, third, [1 / 9])
    assert ep.verify_convolution(third, third, [Fraction(1, 9)]).max_error == 0
    assert not ep.verify_convolution(third, third, [Fraction(1, 9) + Fraction(1, 10**400)])


@pytest.mark.parametrize(("n", "m"), [(1, 1), (3, 2), (17, 17), (700, 9), (400, 300)])
def test_sound_convolutions_pass(n, m):
    rng = np.random.default_rng(n)
    for first, a in samples.signals(n, rng).items():
        for second, b in samples.signals(m, rng).items():
            for x, y in ((a, b), (samples.single(a), samples.single(b))):
                result = scipy.signal.fftconvolve(x, y)
                assert ep.verify_convolution(x, y, result), (first, second, x.dtype)
            by_numpy = np.fft.ifft(np.fft.fft(a, n + m - 1) * np.fft.fft(b, n + m - 1))
            assert ep.verify_convolution(a, b, by_numpy), (first, second)


@pytest.mark.parametrize("mode", ["full", "same", "valid"])
@pytest.mark.parametrize("scale", [1, 1e-315, 1e290])
def test_images(mode, scale):
    rng = np.random.default_rng(5)
    image, kernel = rng.random((40, 50)) * scale, rng.normal(size=(5, 4))
    result = scipy.signal.fftconvolve(image, kernel, mode)
    assert ep.verify_convolution(image, kernel, result, mode)
    result[7, 3] += scale * 1e-3
    report = ep.verify_convolution(image, kernel, result, mode)
    assert (report.wrong, report.first_wrong) == (1, (7, 3))


def test_poor_twiddles_fail():
    n = 2**14
    a, b = np.random.default_rng(6).normal(size=(2, n // 2))
    assert ep.verify_convolution(
        a, b, samples.radix_two_convolution(a, b, samples.good_twiddles(n))
    )
    for twiddles in (samples.one_bad_twiddle(n), samples.running_twiddles(n)):
        report = ep.verify_convolution(a, b, samples.radix_two_convolution(a, b, twiddles))
        assert not report
        assert "twiddles" in str(report)


def test_nan_and_infinity():
    a, b = np.array([1.0, 2.0, math.nan, 4.0, 5.0, math.inf]), np.ones(2)
    assert ep.verify_convolution(a, b, np.convolve(a, b), tolerance=0)
    report = ep.verify_convolution(a, b, np.full(7, math.nan))
    assert (report.wrong, report.max_error) == (5, math.inf)
    assert "An FFT spreads it" in str(report)
    assert ep.verify_convolution(a, b, [1, 3, 2, 4, 9, math.inf, -math.inf]).wrong == 3
    assert "NaN" in str(ep.verify_convolution(b, b, [1.0, math.nan, 1.0]))
    assert ep.verify_convolution([1e200, 1.0], [1e200], [math.inf, 1e200])
    assert not ep.verify_convolution([1e200], [1e200], [-math.inf])
    assert not ep.verify_convolution([1e200], [1e200], [1e308])


@pytest.mark.parametrize(
    ("result", "words"),
    [
        ([1, 3, 5], "length 3, and should have 4.\nThat fits the mode 'same'"),
        ([1, 3, 5, 3, 0], "fits no mode"),
        ([[1, 3, 5, 3]], "shape (1, 4)"),
        ([], "length 0"),
    ],
)
def test_the_wrong_shape(result, words):
    for a in ([1, 2, 3], [1.0, 2.0, 3.0]):
        report = ep.verify_convolution(a, [1, 1], result)
        assert (report.ok, report.wrong, report.max_error) == (False, 4, math.inf)
        assert words in str(report)
        assert report.plot().texts


def test_empty_inputs():
    assert ep.verify_convolution([], [1], [])
    assert ep.verify_convolution([], [1.0], []).plot().texts
    assert not ep.verify_convolution([], [1.0], [0.0])


def test_the_verdict_names_an_overflow_or_a_fault():
    a = np.array([200, 100], np.int16)
    assert "do not fit int16" in str(ep.verify_convolution(a, a, np.convolve(a, a)))
    assert "cannot explain" in str(ep.verify_convolution(a, a, [1.0, 2.0, 3.0]))


def test_a_report_has_a_rich_form_and_pickles():
    report = ep.verify_convolution([1, 1], [1, 1], [1, 2.75, 1])
    assert "<strong>FAILED: 1 of 3 outputs" in report._repr_html_()
    assert str(pickle.loads(pickle.dumps(report))) == str(report)


def test_a_long_plot_hides_no_failure():
    result = np.ones(100_000) + 2.0**-30
    result[77_777], result[5] = 3.0, math.nan
    figure = ep.verify_convolution(np.ones(100_000, int), [1], result).plot()
    lines = {line.get_label(): line.get_xydata().tolist() for line in figure.axes[0].lines}
    assert lines["fails"] == [[77_775, math.log10(2)]]
    assert len(lines["not a finite error"]) == 1
    assert lines["tolerance, 0.5"][0][1] == math.log10(0.5)
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_plotting_without_matplotlib_names_the_extra(monkeypatch):
    monkeypatch.delitem(sys.modules, "exactpoly.verify.plots", raising=False)
    monkeypatch.setitem(sys.modules, "matplotlib.axes", None)
    with pytest.raises(ImportError, match=r"exactpoly\[plot\]"):
        ep.verify_convolution([1], [1], [1]).plot()


def test_the_assertion_carries_the_verdict():
    assert_convolution([1, 2], [3, 4], [1, 0], "cyclic", modulus=5)
    with pytest.raises(AssertionError, match="index 1: 11 should be 10"):
        assert_convolution([1, 2], [3, 4], [3, 11, 8])


@pytest.mark.parametrize("places", [[0], [999], [3, 4, 500]])
def test_a_few_huge_integers_cost_their_own_size(places, small_memory):
    a = [1] * 20_000
    for place in places:
        a[place] = -(1 << 100_000)
    exact = [x + y for x, y in zip([*a, 0], [0, *a], strict=True)]
    assert ep.verify_convolution(a, [1, 1], exact).max_error == 0
    exact[places[-1]] += 3
    assert ep.verify_convolution(a, [1, 1], exact).max_error == 3


def test_a_tolerance_beyond_the_doubles_is_refused():
    with pytest.raises(ValueError, match="finite"):
        ep.verify_convolution([1], [1], [1], tolerance=10**5000)


@pytest.mark.parametrize("denominator", [1, 3, 2**70])
@pytest.mark.parametrize("count", [1, 64, 65])
def test_huge_numerators_among_small_ones(count, denominator):
    a = [Fraction(i % 7 - 3, denominator) for i in range(9000)]
    a[: 100 * count : 100] = [Fraction(-(3**9000) - i, denominator) for i in range(count)]
    exact = [2 * x - y for x, y in zip([*a, 0], [0, *a], strict=True)]
    exact[100] += Fraction(1, 4)
    assert ep.verify_convolution(a, [2, -1], exact).max_error == 0.25
