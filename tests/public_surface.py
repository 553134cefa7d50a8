"""Everything that a user can reach, which every later release must keep.

`python -m tests.public_surface` writes it to tests/fixtures/public-surface.txt. Lines may be added
there, and never changed or taken away.
"""

import argparse
import inspect
from pathlib import Path

import exactpoly as ep
from exactpoly import testing
from exactpoly.cli import COMMANDS
from exactpoly.cli.frame import command_parser

LISTING = Path(__file__).parent / "fixtures" / "public-surface.txt"

NAMES = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (ep, testing)
    for name in module.__all__
    if name != "__version__"
}


class _Plain(ep.Ring):
    def convert(self, value):
        return value


_POLYNOMIALS = ep.PolynomialRing(ep.ZZ)
_FRACTIONS = ep.FractionField(_POLYNOMIALS)
_QUOTIENTS = ep.QuotientRing(ep.Poly("x^2 + 1"))

# One of each kind of object that the library hands out.
SAMPLES = {
    "Poly": ep.Poly([1]),
    "PointValues": ep.PointValues([0], [1]),
    "Ring": _Plain(),
    "ZZ": ep.ZZ,
    "QQ": ep.QQ,
    "RR": ep.RR,
    "CC": ep.CC,
    "Zmod": ep.Zmod(6),
    "ComplexField": ep.ComplexField(60),
    "PolynomialRing": _POLYNOMIALS,
    "FractionField": _FRACTIONS,
    "QuotientRing": _QUOTIENTS,
    "GF(p^k)": ep.GF(9),
    "element of Zmod": ep.Zmod(6)(1),
    "element of FractionField": _FRACTIONS.gen,
    "element of QuotientRing": _QUOTIENTS.gen,
    "element of GF(p^k)": ep.GF(9).gen,
    "report of verify_convolution": ep.verify_convolution([1], [1], [1]),
    "report of verify_fft": ep.verify_fft([1], [1]),
    "NotInvertibleError": ep.NotInvertibleError(""),
}

_BINARY = ("add", "sub", "mul", "truediv", "floordiv", "mod", "divmod", "pow", "lshift", "rshift")
_OTHERS = ("neg", "pos", "bool", "int", "index", "float", "call", "len", "iter", "getitem", "array")
_OPERATORS = (*_BINARY, *(f"r{name}" for name in _BINARY), *_OTHERS)


def members(sample):
    """The names with no underscore, less those that Python gives every exception."""
    return [name for name in dir(sample) if name[0] != "_" and not hasattr(Exception, name)]


def _parameters(function):
    """Without the annotations, whose text differs from one version of Python to the next."""
    bare = [
        each.replace(annotation=each.empty)
        for each in inspect.signature(function).parameters.values()
    ]
    return str(inspect.Signature(bare))


def _name_line(name, value):
    if isinstance(value, ep.Ring):
        return name
    if inspect.isclass(value) and issubclass(value, Exception):
        return f"{name}: {', '.join(base.__name__ for base in value.__bases__)}"
    return name + _parameters(value)


def _member_lines(label, sample):
    inherited = SAMPLES["Ring"] if isinstance(sample, ep.Ring) and label != "Ring" else object()

    def described(owner):
        for name in members(owner):
            value = getattr(owner, name)
            yield f".{name}{_parameters(value) if inspect.ismethod(value) else ''}"
        if operators := [name for name in _OPERATORS if f"__{name}__" in dir(owner)]:
            yield f" operators: {' '.join(operators)}"

    known = set(described(inherited))
    return [label + line for line in described(sample) if line not in known]


def _argument(action):
    name = "/".join(action.option_strings) or action.metavar + (action.nargs or "")
    return name + (f" {{{','.join(action.choices)}}}" if action.choices else "")


def listing():
    """One line for each name, member and argument. A ring leaves out what `Ring` has."""
    lines = ["exactpoly.__version__", *(_name_line(name, value) for name, value in NAMES.items())]
    for label, sample in SAMPLES.items():
        lines += _member_lines(label, sample)
    lines += [f"info()[{key!r}]" for key in ep.info()]
    for command in COMMANDS:
        actions = command_parser(command)._actions
        shown = [action for action in actions if not isinstance(action, argparse._HelpAction)]
        lines += [f"$ exactpoly {command.name} {_argument(action)}" for action in shown]
    return lines


if __name__ == "__main__":
    LISTING.write_text("\n".join(listing()) + "\n")
