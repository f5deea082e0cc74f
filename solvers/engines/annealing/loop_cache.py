"""Keeps the compiled loop between runs. Whatever goes wrong with that only costs compiling anew."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from numba.core import caching, config
from platformdirs import user_cache_path

_FunctionCache: Any = caching.FunctionCache


class _ForgivingCache(_FunctionCache):  # type: ignore[misc]
    """A damaged file makes pickle raise nearly any error, so all are caught."""

    def load_overload(self, *arguments: Any) -> Any:
        try:
            return super().load_overload(*arguments)
        except Exception:
            with suppress(OSError):
                self.flush()  # or saving would stumble over the same file
            return None

    def save_overload(self, *arguments: Any) -> None:
        with suppress(Exception):
            super().save_overload(*arguments)


def keep_compiled(dispatcher: Any) -> None:
    """In NUMBA_CACHE_DIR, or else in the user's cache folder, and never beside the source."""
    settings: Any = config
    chosen = settings.CACHE_DIR
    try:
        with suppress(Exception):
            settings.CACHE_DIR = chosen or _writable_folder()
            dispatcher._cache = _ForgivingCache(dispatcher.py_func)
    finally:
        settings.CACHE_DIR = chosen


def _writable_folder() -> str:
    """On Windows, Numba's own test is reported to hang in a folder that refuses it."""
    folder = user_cache_path("housing-planner", False, ensure_exists=True)
    (folder / "writable").write_bytes(b"")
    return str(folder)
