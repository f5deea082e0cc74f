"""Drawing a gadget community on squared paper."""

from __future__ import annotations

from collections.abc import Iterable
from math import ceil, sqrt

from solvers.model.agents import Inhabitant, Refugee
from solvers.model.approvals import Model
from solvers.model.community import Community
from solvers.model.homes import Home, Link
from solvers.model.notation import approves

_SQUARE = 30.0


class CommunityBuilder:
    """Positions are (column, row), with rows running down. Approvals are in the file's notation."""

    def __init__(self, name: str, model: Model = "anonymous") -> None:
        self._name = name
        self._model = model
        self._homes: list[Home] = []
        self._links: list[Link] = []
        self._inhabitants: list[Inhabitant] = []
        self._refugees: list[Refugee] = []

    def home(self, name: str, column: float, row: float, label: str = "") -> str:
        x, y = round(column * _SQUARE, 1), round(0 - row * _SQUARE, 1)
        self._homes.append(Home(name, x=x, y=y, label=label))
        return name

    def block(self, name: str, size: int, column: float, row: float, width: int) -> list[str]:
        """`size` empty homes labeled `name`, in rows of `width` from the top left corner."""
        return [
            self.home(f"{name}.{index + 1}", column + index % width, row + index // width, name)
            for index in range(size)
        ]

    def resident(
        self,
        name: str,
        column: float,
        row: float,
        *,
        next_to: Iterable[str],
        approval: object,
        label: str = "",
        group: str | None = None,
    ) -> None:
        """A resident in a new home. Both are called `name`."""
        self.home(name, column, row, label)
        self._links += [(name, home) for home in next_to]
        approvals = approves(**{self._model: approval})
        self._inhabitants.append(
            Inhabitant(name, name, approves=approvals, group=group, label=label)
        )

    def link(self, one: str, other: str) -> None:
        self._links.append((one, other))

    def refugee(self, name: str, approval: object = None, group: str | None = None) -> None:
        self._refugees.append(
            Refugee(name, approves=approves(**{self._model: approval}), group=group)
        )

    def refugees(self, number: int, approval: object = None, group: str | None = None) -> None:
        for index in range(number):
            self.refugee(f"r{index + 1}", approval, group)

    def community(self) -> Community:
        return Community(
            homes=tuple(self._homes),
            links=tuple(self._links),
            inhabitants=tuple(self._inhabitants),
            refugees=tuple(self._refugees),
            model=self._model,
            name=self._name,
        )


def spread(index: int, number: int, width: float) -> float:
    """The column of one of `number` things that share the columns from 0 to `width` evenly."""
    return (index + 0.5) * width / number - 0.5


def square_side(size: int) -> int:
    return max(ceil(sqrt(size)), 1)
