"""What is public changes only on purpose, and is documented."""

import inspect
import re
from pathlib import Path

import pytest

import exactpoly as ep
from tests.public_surface import LISTING, NAMES, SAMPLES, listing, members

COST = re.compile(r"\bO\(|\bcosts?\b|-linear time", re.IGNORECASE)
SETTINGS = (ep.get_threads, ep.set_threads, ep.get_memory_limit, ep.set_memory_limit)


def test_the_surface_is_the_released_one():
    assert listing() == LISTING.read_text().splitlines()


@pytest.mark.parametrize("module", [ep, ep.testing], ids=lambda module: module.__name__)
def test_nothing_else_is_offered(module):
    assert dir(module) == sorted(module.__all__)
    others = [value for name, value in vars(module).items() if name not in module.__all__]
    assert [v for v in others if inspect.isclass(v) or isinstance(v, ep.Ring)] == []


@pytest.mark.parametrize("name", NAMES)
def test_a_name_has_an_example_and_a_cost(name):
    value = NAMES[name]
    text = inspect.getdoc(value)
    assert ">>> " in text
    is_error = inspect.isclass(value) and issubclass(value, Exception)
    assert is_error or isinstance(value, ep.Ring) or value in SETTINGS or COST.search(text)


def is_documented(sample, name):
    """An override may leave its example and its cost to the method that it overrides."""
    classes = type(sample).__mro__
    defined = [vars(kind)[name] for kind in classes if hasattr(vars(kind).get(name), "__get__")]
    if not defined:  # a plain attribute, which its class describes
        return any(f"{name}: " in (kind.__doc__ or "") for kind in classes)
    text = " ".join(each.__doc__ or "" for each in defined)
    has_cost = COST.search(text) or not inspect.ismethod(getattr(sample, name))
    return ">>> " in text and has_cost


@pytest.mark.parametrize("sample", SAMPLES.values(), ids=list(SAMPLES))
def test_each_member_has_an_example_and_a_cost(sample):
    assert [name for name in members(sample) if not is_documented(sample, name)] == []


def test_the_reference_has_every_name():
    page = (Path(__file__).parent.parent / "docs" / "reference.md").read_text(encoding="utf-8")
    entries = set(re.findall(r"^::: (\S+)", page, re.MULTILINE))
    assert [name for name in NAMES if name not in entries] == []
