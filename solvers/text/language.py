"""A language: its catalog of templates, and how it writes numbers and lists."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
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
        from babel.lists import format_list

        return format_list(items, "or" if conjunction == "or" else "standard", self.locale)


class _English(Language):
    def number(self, value: int) -> str:
        return f"{value:,}"


ENGLISH: Language = _English("en_GB")
"""The templates as they are written. British lists have no comma before the last item."""
