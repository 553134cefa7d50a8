"""Saving, loading, pickling and copying."""

import copy
import io
import json
import os
import pickle
import re
import stat
import subprocess
import sys
from pathlib import Path

import gmpy2
import pytest

import exactpoly as ep
from exactpoly import GF, ZZ, ParseError, Poly
from tests.ring_table import RINGS, Duals, FermatField, every_ring, over_rings, random_poly
from tests.stored_values import CALLABLES, ERROR, FOLDER, VALUES

built_in_rings = over_rings(lambda ring: not isinstance(ring, Duals | FermatField))


def assert_identical(ours, expected):
    """Equality looks past the ring and the variable, and the repr does not."""
    assert (type(ours), ours) == (type(expected), expected)
    assert getattr(ours, "ring", None) == getattr(expected, "ring", None)
    # A saved field always spells out its modulus.
    ours_shown, shown = (re.sub(", modulus='[^']*'", "", repr(each)) for each in (ours, expected))
    assert ours_shown == shown
    if isinstance(expected, ep.PointValues):
        assert_identical(ours.interpolate(), expected.interpolate())


def values_over(ring):
    f = random_poly(ring, 4)
    yield from (ring, f, Poly([], ring, var="t"), Poly([0, 0, 1], ring, var="t"))
    yield Poly([f[0]], ring).to_point_values([0, 1])
    if hasattr(f[0], "ring"):
        yield f[0]


class PublicUnpickler(pickle.Unpickler):
    """Refuses any name that might move or go."""

    def find_class(self, module, name):
        if module in ("exactpoly", "exactpoly.testing"):
            assert name in sys.modules[module].__all__
        else:
            assert (module.partition(".")[0], name) in {
                ("builtins", "complex"),
                ("fractions", "Fraction"),
                ("functools", "partial"),
                ("gmpy2", "from_binary"),
            }
        return super().find_class(module, name)


@built_in_rings
def test_pickles_name_only_what_is_public(ring):
    for value in values_over(ring):
        assert_identical(PublicUnpickler(io.BytesIO(pickle.dumps(value))).load(), value)


@every_ring
def test_copies_and_every_protocol(ring):
    for value in values_over(ring):
        assert_identical(copy.copy(value), value)
        assert_identical(copy.deepcopy(value), value)
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            assert_identical(pickle.loads(pickle.dumps(value, protocol)), value)


def test_pickles_cross_to_another_process_and_back():
    code = "import pickle, sys; pickle.dump(pickle.load(sys.stdin.buffer), sys.stdout.buffer)"
    values = [*VALUES.values(), Poly([10**5000, 1])]
    returned = subprocess.check_output([sys.executable, "-c", code], input=pickle.dumps(values))
    for ours, expected in zip(pickle.loads(returned), values, strict=True):
        assert_identical(ours, expected)


@built_in_rings
def test_saved_values_come_back(ring, tmp_path):
    for value in values_over(ring):
        ep.save(value, tmp_path / "f.json")
        assert_identical(ep.load(tmp_path / "f.json"), value)


@pytest.mark.parametrize("name", VALUES)
def test_the_files_of_the_first_release_open(name):
    with gmpy2.context(precision=10):
        loaded = ep.load(FOLDER / f"{name}.json")
        unpickled = PublicUnpickler(io.BytesIO((FOLDER / f"{name}.pickle").read_bytes())).load()
    assert_identical(loaded, VALUES[name])
    assert_identical(unpickled, VALUES[name])


def test_the_first_release_has_a_file_of_every_kind():
    def kinds(values):
        return {(type(value), type(getattr(value, "ring", None))) for value in values}

    built_in = [ring for ring in RINGS.values() if not isinstance(ring, Duals | FermatField)]
    elements = [ring.one for ring in built_in if hasattr(ring.one, "ring")]
    assert kinds([*elements, *(Poly([], ring) for ring in built_in)]) <= kinds(VALUES.values())


def test_the_errors_and_functions_of_the_first_release_unpickle():
    error, callables = (
        PublicUnpickler(io.BytesIO((FOLDER / f"{name}.pickle").read_bytes())).load()
        for name in ("error", "callables")
    )
    assert (type(error), str(error), error.factor) == (type(ERROR), str(ERROR), ERROR.factor)
    assert callables == CALLABLES


def test_every_public_name_pickles_as_itself():
    for module in (ep, ep.testing):
        for value in (getattr(module, name) for name in set(module.__all__) - {"__version__"}):
            assert PublicUnpickler(io.BytesIO(pickle.dumps(value))).load() is value


def test_big_integers_are_saved_as_strings(tmp_path):
    f = Poly([10**5000, -1], ep.Zmod(10**5000 + 1))
    ep.save(f, tmp_path / "f.json")
    saved = json.loads((tmp_path / "f.json").read_text())
    assert saved["coefficients"] == ["1" + "0" * 5000] * 2
    assert ep.load(tmp_path / "f.json") == f


def test_loading_into_another_ring(tmp_path):
    ep.save(Poly("t^2 - 1"), tmp_path / "f.json")
    assert_identical(ep.load(tmp_path / "f.json", GF(7), order="descending"), Poly("t^2+6", GF(7)))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "format version 2, .* upgrade"),
        ({"version": 2, "ring": None, "kind": "Matrix"}, "format version 2"),
        ({"version": None}, '"version" is of the wrong type'),
        ({"format": "other"}, "neither a list of numbers nor"),
        ({"kind": "Matrix"}, "no kind of value"),
        ({"ring": {"name": "os.system"}}, "no ring is called"),
        ({"ring": {"name": "Zmod"}}, '"modulus" is missing'),
        ({"ring": {"name": "Zmod", "modulus": "1"}}, "at least 2"),
        ({"var": "1"}, "must be a name"),
        ({"coefficients": ["1", "two"]}, "item 1 of \"coefficients\": 'two' is not a number"),
        ({"coefficients": ["1", ""]}, "empty"),
        ({"coefficients": ["1\n2"]}, "one number in each string"),
        ({"coefficients": [["1"]]}, "one number in each string"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused(tmp_path, change, message):
    saved = json.loads((FOLDER / "poly-prime-field.json").read_text())
    (tmp_path / "f.json").write_text(json.dumps(saved | change))
    with pytest.raises(ParseError, match=f"f.json: .*{message}"):
        ep.load(tmp_path / "f.json")


def test_no_part_of_a_file_passes_for_the_whole(tmp_path):
    text = (FOLDER / "poly-prime-field.json").read_text().strip()
    for length in range(len(text)):
        (tmp_path / "f.json").write_text(text[:length])
        with pytest.raises(ParseError, match=r"f\.json, line 1"):
            ep.load(tmp_path / "f.json")


def test_a_failure_leaves_the_old_file_whole(tmp_path, monkeypatch):
    path = tmp_path / "f.json"
    ep.save(Poly([1, 2]), path)
    with pytest.raises(TypeError, match="use pickle"):
        ep.save(Poly([1], Duals()), path)

    def disk_is_full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_is_full)
    with pytest.raises(OSError, match=r"No space.*f\.json"):
        ep.save(Poly([3, 4]), path)
    assert (ep.load(path), list(tmp_path.iterdir())) == (Poly([1, 2]), [path])


def test_saving_keeps_links_and_permissions(tmp_path):
    target, link = tmp_path / "f.json", tmp_path / "link.json"
    target.touch(0o600)
    link.symlink_to(target)
    ep.save(ZZ, link)
    assert (link.is_symlink(), stat.S_IMODE(target.stat().st_mode)) == (True, 0o600)
    assert ep.load(target) is ZZ


def test_mistaken_arguments(tmp_path):
    with pytest.raises(TypeError, match="value comes first"):
        ep.save(Path("f.json"), Poly([1]))
    with pytest.raises(TypeError, match="not list"):
        ep.save([1, 2], tmp_path / "f.json")
    with pytest.raises(ValueError, match="writes JSON"):
        ep.save(Poly([1]), tmp_path / "f.CSV")
    with pytest.raises(FileNotFoundError):
        ep.load(tmp_path / "f.json")


def test_long_fractions_unpickle_without_pythons_gcd():
    f = Poly([3**20_000, 1, 2], ep.QQ, var="t") / 7**10_000
    ends_in_zero = ep.PointValues([f[0], 1, 0], [f[1], f[2], 0])
    assert b"Fraction" not in pickle.dumps((f, ends_in_zero))
    for value in (f, ep.QuotientRing(Poly("t^3 + 2", ep.QQ))(f), ends_in_zero):
        assert_identical(PublicUnpickler(io.BytesIO(pickle.dumps(value))).load(), value)
