"""A home, and a link between two homes."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass

Link = tuple[str, str]
Ring = tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class Home:
    """`x` and `y` are meters east and north. `outline` holds the building's closed rings."""

    id: str
    _: KW_ONLY
    x: float | None = None
    y: float | None = None
    label: str = ""
    beds: int | None = None
    features: frozenset[str] = frozenset()
    closed: bool = False
    outline: tuple[Ring, ...] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.features, frozenset):
            object.__setattr__(self, "features", as_words(self.features))

    @property
    def name(self) -> str:
        return self.label or self.id


def as_words(words: list[str] | str) -> frozenset[str]:
    """A lone text is one word, not a set of letters."""
    return frozenset([words] if isinstance(words, str) else words)
