"""What a column is for, and the headers that people give it."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Role:
    name: str
    """In plain words. It is unique, and always works as a header."""
    aliases: str
    """Other headers, the best first, in the form that `bare` gives."""

    @property
    def headers(self) -> list[str]:
        return [bare(self.name), *map(bare, self.aliases.split())]


def bare(header: str) -> str:
    """Without case, accents, spaces, punctuation and a remark in brackets."""
    text = unicodedata.normalize("NFKD", header[:100].casefold())
    return "".join(filter(str.isalnum, re.sub(r"(?<=.)[(\[].*[)\]]", "", text)))
