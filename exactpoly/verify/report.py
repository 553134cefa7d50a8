"""What a check returns."""

from __future__ import annotations

import html
import math
from typing import TYPE_CHECKING, Any

import numpy as np

from exactpoly.kernels.dyadic import Doubles
from exactpoly.rings.numbers import quoted
from exactpoly.verify.comparison import Candidate, Comparison, Mask

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Shape = tuple[int, ...]


class Report:
    """The verdict on a result. It is true when `ok` is, and prints as a few plain lines.

    Attributes:
        ok: Whether every output passes.
        wrong: How many outputs fail. With the wrong shape, all of them do.
        first_wrong: The index of the first, a tuple in several dimensions, or None.
        max_error: The largest error, from exact differences. It is infinite for the wrong shape,
            or for a NaN or an infinity where a number belongs.
        max_ulps: The largest error in last places of the true value, in the result's precision.
        tolerance: The largest error that passes: 0.5 where outputs are rounded to integers.
        exact: The true result.
    """

    def __init__(self, exact: Any, shape: Shape, tolerance: float) -> None:
        self.exact = exact
        self.tolerance = tolerance
        self.ok = False
        self.wrong = math.prod(shape)
        self._shape = shape
        self.first_wrong = self._index(0) if self.wrong else None
        self.max_error = self.max_ulps = math.inf
        self._errors: tuple[Doubles, Mask] | None = None
        self._lines: list[str] = []

    def plot(self) -> Figure:
        """The error at each index beside the tolerance. It needs the extra `exactpoly[plot]`.

        The figure shows itself in a notebook. Elsewhere, call its `savefig`. It costs O(n).

        >>> figure = verify_convolution([1, 1], [1, 1], [1.0, 2.1, 1.0]).plot()
        >>> figure.savefig("errors.png")
        """
        try:
            from exactpoly.verify.plots import error_figure
        except ModuleNotFoundError as error:
            message = "plots need Matplotlib: install the extra exactpoly[plot]"
            raise ModuleNotFoundError(message, name=error.name) from error
        return error_figure(self._lines[0], self._errors, self._shape, self.tolerance)

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return "\n".join(self._lines)

    def _repr_html_(self) -> str:
        headline, *rest = map(html.escape, self._lines)
        rows = "".join(
            f'<tr><th style="text-align:left">{name}</th><td>{html.escape(_text(value))}</td></tr>'
            for name, value in self._figures().items()
        )
        colour = "#2e9e4f" if self.ok else "#d1352b"
        return (
            f'<div style="border-left:4px solid {colour};padding-left:1em">'
            f"<p><strong>{headline}</strong></p><p>{'<br>'.join(rest)}</p><table>{rows}</table></div>"
        )

    def _figures(self) -> dict[str, Any]:
        names = ("ok", "wrong", "first_wrong", "max_error", "max_ulps", "tolerance")
        return {name: getattr(self, name) for name in names}

    def _index(self, flat_index: int) -> int | Shape:
        if len(self._shape) == 1:
            return flat_index
        return tuple(map(int, np.unravel_index(flat_index, self._shape)))

    def _say(self, sentence: str) -> None:
        self._lines.append(sentence)

    def _refuse_shape(self, candidate: Candidate) -> None:
        if len(candidate.shape) == len(self._shape) == 1:
            got, wanted = f"length {candidate.shape[0]:,}", f"{self._shape[0]:,}"
        else:
            got, wanted = f"shape {candidate.shape}", str(self._shape)
        self._say(f"FAILED: the result has {got}, and should have {wanted}.")

    def _record(self, comparison: Comparison, failing: Mask, test: str) -> None:
        """Take the outcome of a test, which is named by what the outputs should do."""
        self._errors = comparison.errors, failing
        self.wrong = int(np.count_nonzero(failing))
        self.ok = not self.wrong
        self.max_error = float(comparison.errors.max(initial=0))
        self.max_ulps = comparison.max_ulps()
        if self.ok:
            self.first_wrong = None
            self._say(f"OK: all outputs {test} ({len(failing):,} checked).")
            self._say(f"The largest error is {self.max_error:.3g}.")
            return
        first = int(failing.argmax())
        self.first_wrong = self._index(first)
        exact = self.exact
        for position in np.unravel_index(first, self._shape):
            exact = exact[position]
        self._say(f"FAILED: {self.wrong:,} of {len(failing):,} outputs do not {test}.")
        got = quoted(comparison.candidate.flat[first])
        self._say(f"The first is at index {self.first_wrong}: {got} should be {quoted(exact)}.")
        stray = int(np.count_nonzero(failing & ~comparison.candidate.is_finite))
        if stray:
            self._say(f"NaN or infinity makes up {stray:,} of them.")
        else:
            worst = self._index(int(comparison.errors.argmax()))
            self._say(f"The largest error is {self.max_error:.3g}, at index {worst}.")

    def _record_within_tolerance(self, comparison: Comparison) -> None:
        test = f"lie within {self.tolerance:.3g} of the true value"
        self._record(comparison, comparison.above(self.tolerance), test)


class FFTReport(Report):
    """The verdict on a transform.

    Attributes:
        rms_error: The 2-norm of the errors, over that of the true spectrum.
        hint: A usual mistake that explains a failure: "sign", "scale", "bit-reversed" or
            "single precision". Otherwise None.
    """

    rms_error: float = math.inf
    hint: str | None = None

    def _figures(self) -> dict[str, Any]:
        return super()._figures() | {"rms_error": self.rms_error, "hint": self.hint}


def _text(value: object) -> str:
    return f"{value:.3g}" if isinstance(value, float) else str(value)
