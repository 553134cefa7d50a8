"""Assertions about floating convolutions and FFTs, for any project's test suite."""

from typing import Any, SupportsIndex

from exactpoly.verify import verify_convolution, verify_fft


def assert_convolution(
    a: Any,
    b: Any,
    result: Any,
    mode: str = "full",
    *,
    modulus: SupportsIndex | None = None,
    tolerance: float | None = None,
) -> None:
    """Raise `AssertionError` with the verdict if `verify_convolution` fails the result.

    The arguments and the cost are that function's.

    >>> assert_convolution([0.1, 0.2], [3.0, 4.0], np.convolve([0.1, 0.2], [3.0, 4.0]))
    """
    __tracebackhide__ = True
    report = verify_convolution(a, b, result, mode, modulus=modulus, tolerance=tolerance)
    if not report:
        raise AssertionError(str(report))


def assert_fft(
    x: Any,
    result: Any,
    *,
    inverse: bool = False,
    norm: str | None = "backward",
    tolerance: float | None = None,
) -> None:
    """Raise `AssertionError` with the verdict if `verify_fft` fails the result.

    The arguments and the cost are that function's.

    >>> assert_fft([1, 2, 3], np.fft.fft([1, 2, 3]))
    """
    __tracebackhide__ = True
    report = verify_fft(x, result, inverse=inverse, norm=norm, tolerance=tolerance)
    if not report:
        raise AssertionError(str(report))
