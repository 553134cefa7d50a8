"""Reading a file in whatever encoding it was saved, and replacing one all at once."""

import codecs
import contextlib
import os
import re
import stat
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO, TypeAlias

from exactpoly.errors import ParseError
from exactpoly.formats.patterns import pattern
from exactpoly.settings import require_memory

FilePath: TypeAlias = str | os.PathLike[str]

_BLOCK_BYTES = 1 << 26
_COPIES_WHILE_READING = 4

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or a zip archive; save the numbers as CSV or .npy",
    b"\xd0\xcf\x11\xe0": "a workbook; save the numbers as CSV",
    b"\x1f\x8b": "compressed; unpack it first",
    **{bytes([0x80, protocol]): "a pickle, which is never loaded" for protocol in range(2, 6)},
}
_OTHER_LINE_ENDS = pattern("[\x85\N{LINE SEPARATOR}\N{PARAGRAPH SEPARATOR}]")


def file_error(name: str, line: int, cause: str) -> ParseError:
    """The error for something wrong on one line of a file."""
    return ParseError(f"{name}, line {line}: {cause}")


def read_all(stream: BinaryIO) -> bytes:
    """The rest of a stream, unless it proves too long for the memory limit."""
    blocks: list[bytes] = []
    while block := stream.read(_BLOCK_BYTES):
        blocks.append(block)
        require_memory(_COPIES_WHILE_READING * sum(map(len, blocks)))
        if len(block) < _BLOCK_BYTES:
            break  # a terminal would wait for a second end of input
    return b"".join(blocks)


def read_bytes(path: FilePath) -> tuple[bytes, str]:
    """What a file holds, and its name for messages. "-" is standard input."""
    if path == "-":
        return read_all(sys.stdin.buffer), "standard input"
    with Path(path).open("rb") as stream:
        return read_all(stream), os.fspath(path)


def decoded(data: bytes, name: str) -> str:
    r"""The text, with "\n" for every kind of line end."""
    for signature, kind in _NOT_TEXT.items():
        if data.startswith(signature):
            raise ParseError(f"{name}: the file is {kind}")
    encoding = _marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is not None:
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            raise file_error(name, line, f"the {encoding.upper()} text is damaged") from None
        # Code pages agree on digits and signs, so a wrong guess here changes no number.
        text = data.decode("cp1252", "replace")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii():
        text = _OTHER_LINE_ENDS.sub("\n", text).replace("\n\ufeff", "\n").lstrip("\ufeff")
    if (position := text.find("\0")) >= 0:
        line = text.count("\n", 0, position) + 1
        raise file_error(name, line, "a zero byte; the file is not text, or is damaged")
    return text.removesuffix("\x1a")  # the end-of-file mark of DOS


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows itself by the zero half of each ASCII character.
    even, odd = data[:1024:2].count(0), data[1:1024:2].count(0)
    if 4 * abs(even - odd) > len(data[:1024]):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


@contextlib.contextmanager
def replacing(path: FilePath) -> Iterator[BinaryIO]:
    """A stream whose bytes become the file only if the block ends well."""
    path = Path(path)
    is_descriptor = re.fullmatch(r"/dev/(?:stdout|stderr|fd/\d+)", str(path))
    if is_descriptor or (path.exists() and not path.is_file()):  # it must stay what it is
        with path.open("wb") as stream:
            yield stream
        return
    target = path.resolve()
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    try:
        if target.exists():
            target.open("ab").close()  # renaming would get round a read-only file
        with temporary.open("xb") as stream:
            if target.exists():
                temporary.chmod(stat.S_IMODE(target.stat().st_mode))
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        temporary.replace(target)
    except OSError as error:
        error.filename, error.filename2 = os.fspath(path), None
        raise
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()
