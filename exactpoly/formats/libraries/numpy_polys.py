"""The old place of `is_numpy_polynomial`."""

from exactpoly.formats.foreign import is_numpy_polynomial

__all__ = ["is_numpy_polynomial"]
