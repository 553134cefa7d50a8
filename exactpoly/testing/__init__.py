"""Help for testing a ring of your own, and code that computes with polynomials."""

from exactpoly.testing.floats import assert_convolution, assert_fft
from exactpoly.testing.laws import check_ring
from exactpoly.testing.strategies import elements, polys

__all__ = ["assert_convolution", "assert_fft", "check_ring", "elements", "polys"]


def __dir__() -> list[str]:
    """Keeps the private modules out of completions."""
    return __all__


# As in `exactpoly` itself, pickles must not name the private modules.
for _name in __all__:
    globals()[_name].__module__ = __name__
del _name
