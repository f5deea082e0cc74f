"""A language: its catalog of templates, and how it writes numbers, dates and lists."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property, lru_cache
from gettext import NullTranslations
from typing import Literal

Conjunction = Literal["and", "or"]


@dataclass(frozen=True)
class Language:
    """Babel is imported on first use, which spares a short command its loading time."""

    locale: str
    catalog: NullTranslations = field(default_factory=NullTranslations)

    @property
    def code(self) -> str:
        """As browsers and HTML write it."""
        return self.locale.replace("_", "-")

    @cached_property
    def name(self) -> str:
        """In the language itself."""
        from babel import Locale

        name = Locale.parse(self.locale).display_name or self.locale
        return name[:1].upper() + name[1:]

    @cached_property
    def direction(self) -> str:
        """'ltr' or 'rtl'."""
        from babel import Locale

        return Locale.parse(self.locale).text_direction

    def number(self, value: int | Decimal) -> str:
        from babel.numbers import format_decimal

        decimals = len(f"{value:f}".partition(".")[2]) if isinstance(value, Decimal) else 0
        pattern = f"#,##0.{'0' * decimals}" if decimals else None
        return format_decimal(value, pattern, self.locale)

    def day(self, value: date) -> str:
        from babel.dates import format_date

        return format_date(value, "medium", self.locale)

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
    code, name, direction = "en", "English", "ltr"

    def number(self, value: int | Decimal) -> str:
        return f"{value:,f}" if isinstance(value, Decimal) else f"{value:,}"

    def day(self, value: date) -> str:
        """The one form that British and American readers take alike."""
        return value.isoformat()


ENGLISH: Language = _English("en_GB")
"""The templates as they are written. British lists have no comma before the last item."""
