"""Regular expressions that are compiled at their first use, which keeps the import quick."""

import re
from typing import cast


class _Deferred:
    def __init__(self, source: str, flags: int) -> None:
        self._source = source
        self._flags = flags

    def __getattr__(self, name: str) -> object:
        found = getattr(re.compile(self._source, self._flags), name)
        setattr(self, name, found)  # later uses do not come here
        return found


def pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """As `re.compile`, for use through the pattern's own methods."""
    return cast("re.Pattern[str]", _Deferred(source, flags))
