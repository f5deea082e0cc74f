"""A home's numbers by name, such as its rent or the walk to school."""

from __future__ import annotations

from collections.abc import ItemsView, Iterable, Iterator, Mapping


class Measures(Mapping[str, float]):
    """A mapping that cannot change, so that a home stays hashable."""

    __slots__ = ("_numbers",)

    def __init__(self, numbers: Mapping[str, float] | Iterable[tuple[str, float]] = ()) -> None:
        self._numbers = dict(numbers)

    def items(self) -> ItemsView[str, float]:
        return self._numbers.items()  # several times quicker than the inherited one

    def __getitem__(self, name: str) -> float:
        return self._numbers[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)

    def __eq__(self, other: object) -> bool:
        return self._numbers == (other._numbers if isinstance(other, Measures) else other)

    def __hash__(self) -> int:
        return hash(frozenset(self._numbers.items()))

    def __repr__(self) -> str:
        return repr(self._numbers)


NO_MEASURES = Measures()


def revised(measures: Mapping[str, float], changes: Mapping[str, float | None]) -> Measures:
    """With these numbers set. None takes a measure away."""
    numbers = dict(measures.items()) | dict(changes)
    return Measures({name: number for name, number in numbers.items() if number is not None})
