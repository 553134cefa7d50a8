"""The exceptions. Each is also the built-in one that a caller would think to catch."""


class ExactPolyError(Exception):
    """The base of every exception that exactpoly defines.

    >>> issubclass(RingError, ExactPolyError)
    True
    """


class RingError(ExactPolyError, TypeError):
    """Two rings do not mix, or a ring lacks what the operation needs.

    >>> Poly.gen(GF(5)) + Poly.gen(GF(7))
    Traceback (most recent call last):
    RingError: cannot mix GF(5) and GF(7)
    """


class DivisionError(ExactPolyError, ArithmeticError):
    """No quotient exists in this ring.

    >>> Poly("x^2 + 1") / Poly("x + 1")
    Traceback (most recent call last):
    DivisionError: the division leaves a remainder
    """


class NotInvertibleError(DivisionError):
    """An element has no inverse.

    Attributes:
        factor: The proper factor of the modulus that this revealed, or None.

    >>> try:
    ...     1 / Zmod(10)(4)
    ... except NotInvertibleError as error:
    ...     print(error.factor)
    2
    """

    def __init__(self, message: str, factor: object = None) -> None:
        super().__init__(message)
        self.factor = factor


class PrecisionError(ExactPolyError, ArithmeticError):
    """Floating point cannot guarantee the exact answer.

    >>> Poly([2**40] * 4).mul(Poly([2**40] * 4), algorithm="fft")
    Traceback (most recent call last):
    PrecisionError: the rounding error is not provably below 0.5; use algorithm="ntt"
    """


class SizeError(ExactPolyError, OverflowError):
    """The result would pass a stated limit.

    >>> Poly("x + 1") ** 10**12
    Traceback (most recent call last):
    SizeError: the result would pass the memory limit
    """


class ParseError(ExactPolyError, ValueError):
    """Text or a file cannot be read. The message gives the place.

    >>> Poly("x + y")
    Traceback (most recent call last):
    ParseError: a second variable, y, at column 5
    """
