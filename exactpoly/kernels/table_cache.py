"""The tables of the public transforms, kept between calls within a fixed allowance."""

from collections.abc import Callable, Hashable
from typing import Any, Protocol, TypeVar

from exactpoly.kernels import core
from exactpoly.settings import get_memory_limit, watch

_MOST_BYTES = 64 << 20
_MOST_TABLES = 64


class Table(Protocol):
    """Anything that says how large it is."""

    @property
    def table_bytes(self) -> int: ...


T = TypeVar("T", bound=Table)

# Least recently used first. Each step on it is atomic, so a race at worst builds a table twice.
_tables: dict[Hashable, Any] = {}


def cached_table(build: Callable[..., T], *arguments: Hashable) -> T:
    """`build(*arguments)`, for the instruction set in use."""
    key = (build, core.instruction_set(), arguments)
    table: T | None = _tables.pop(key, None)
    if table is not None:
        _tables[key] = table
        return table
    table = build(*arguments)
    if table.table_bytes <= _allowance():
        _tables[key] = table
        _drop_oldest()
    return table


def _allowance() -> int:
    return min(_MOST_BYTES, get_memory_limit() // 16)


def _drop_oldest() -> None:
    for oldest in _tables.copy():
        if len(_tables) <= _MOST_TABLES and kept_table_bytes() <= _allowance():
            break
        _tables.pop(oldest, None)


def kept_table_bytes() -> int:
    """The size of all that is kept."""
    return sum(table.table_bytes for table in _tables.copy().values())


watch(_drop_oldest)
