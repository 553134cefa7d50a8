"""Fuzzes the parser (`text`) or the file reader (`files`). Further arguments go to libFuzzer.

Any input must give a polynomial that survives a round trip, or one of the library's own errors.
"""

import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["exactpoly"]):
    import exactpoly as ep

RINGS = [None, None, ep.ZZ, ep.QQ, ep.GF(7), ep.Zmod(2**70), ep.GF(9), ep.RR, ep.CC]
LIMIT = 2**20  # keeps each case quick
SUFFIXES = [".txt", ".csv", ".json", ".npy"]
FOLDER = Path(tempfile.mkdtemp())
WORDS = [
    *"xyj^(){}/.#,;[]\N{SUPERSCRIPT TWO}\N{MINUS SIGN}\N{BYTE ORDER MARK}",
    *("**", "e+", "0x", "inf", "nan", "\r\n"),
]


def parse(data):
    if not data:
        return
    ep.set_memory_limit(LIMIT)
    try:
        f = ep.Poly(data[1:].decode(errors="replace"), RINGS[data[0] % len(RINGS)])
    except (ep.ParseError, ep.SizeError):
        return
    if f.ring.is_exact:
        ep.set_memory_limit(None)  # printing needs more room than parsing
        assert ep.Poly(str(f), f.ring) == f


def read(data):
    if not data:
        return
    path = FOLDER / f"input{SUFFIXES[data[0] % len(SUFFIXES)]}"
    path.write_bytes(data[1:])
    ep.set_memory_limit(LIMIT)
    try:
        f = ep.load(path, RINGS[data[0] // len(SUFFIXES) % len(RINGS)])
    except (ep.ParseError, ep.SizeError, ep.RingError):
        return
    if isinstance(f, ep.Poly) and f.ring.is_exact:
        ep.set_memory_limit(None)
        ep.save(f, FOLDER / "copy.json")
        assert ep.load(FOLDER / "copy.json") == f


def main(target, *options):
    corpus = FOLDER / "corpus"
    corpus.mkdir()
    for index, path in enumerate(Path(__file__).parent.rglob("*.json")):
        (corpus / str(index)).write_bytes(b"\2" + path.read_bytes())
    dictionary = FOLDER / "words"
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in WORDS)
    dictionary.write_text("".join(f'"{word}"\n' for word in escaped))
    arguments = [sys.argv[0], f"-dict={dictionary}", "-timeout=20", *options, str(corpus)]
    atheris.Setup(arguments, {"text": parse, "files": read}[target])
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
