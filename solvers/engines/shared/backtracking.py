"""The paper's "guess": try every combination of choices, without recursion."""

from __future__ import annotations

from collections.abc import Callable, Iterator


def backtrack(levels: int, choose: Callable[[int], Iterator[None]]) -> Iterator[None]:
    """Yield once for each way to make one choice on every level, depth first.

    `choose(level)` is a generator that puts each choice of that level into the caller's state,
    yields, and takes it out again. A choice that it skips is pruned with all that lies below.
    """
    open_levels: list[Iterator[None]] = [iter([None])]
    while open_levels:
        try:
            next(open_levels[-1])
        except StopIteration:
            open_levels.pop()
            continue
        if len(open_levels) > levels:
            yield
        else:
            open_levels.append(choose(len(open_levels) - 1))
