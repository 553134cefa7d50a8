"""The old place of `is_numpy_polynomial`."""
