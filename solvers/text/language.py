"""A language: its catalog of templates, and how it writes numbers and lists."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from gettext import NullTranslations
from typing import Literal

Conjunction = Literal["and", "or"]


@dataclass(frozen=True)
class Language:
    """Babel is imported on first use, which spares a short command its loading time."""

    locale: str
    catalog: NullTranslations = field(default_factory=NullTranslations)

    def number(self, value: int) -> str:
        from babel.numbers import format_decimal

        return format_decimal(value, locale=self.locale)

    def list(self, items: Sequence[str], conjunction: Conjunction) -> str:
        if len(items) <= 1:
            return "".join(items)
        return _list_pattern(self.locale, conjunction, len(items)).format(*items)


@lru_cache(maxsize=256)
def _list_pattern(locale: str, conjunction: Conjunction, length: int) -> str:
    """'{0}, {1} and {2}'. Babel looks its patterns up anew each time, and a page has many lists."""
    from babel.lists import format_list

    places = [f"{{{number}}}" for number in range(length)]
    return format_list(places, "or" if conjunction == "or" else "standard", locale)


class _English(Language):
    def number(self, value: int) -> str:
        return f"{value:,}"


ENGLISH: Language = _English("en_GB")
"""The templates as they are written. British lists have no comma before the last item."""
