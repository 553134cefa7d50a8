"""What this installation is and how it is set."""

import platform
from typing import Any

import gmpy2
import numpy as np

from exactpoly.kernels import core
from exactpoly.settings import get_memory_limit, get_threads

__version__ = "0.1.0"


def info() -> dict[str, Any]:
    """The versions, the instruction set in use and those available, and the settings, in O(1).

    The keys are version, simd, simd_available, threads, memory_limit, python, numpy and gmpy2.

    >>> info()["simd"] in info()["simd_available"]
    True
    """
    return {
        "version": __version__,
        "simd": core.instruction_set(),
        "simd_available": core.instruction_sets(),
        "threads": get_threads(),
        "memory_limit": get_memory_limit(),
        "python": platform.python_version(),
        "numpy": np.__version__,
        "gmpy2": gmpy2.version(),
    }
