"""Shares as small fractions, so that they stay exact in 64-bit sums."""

from __future__ import annotations

import math
from fractions import Fraction
from functools import lru_cache

from solvers.model.approvals import Share


def reachable_range(share: Share, most: int) -> tuple[Fraction, Fraction]:
    """Its ends, rounded inwards to shares that up to `most` neighbors can have."""
    return _round_up(share.low, most), 1 - _round_up(1 - share.high, most)


@lru_cache(maxsize=4096)
def _round_up(share: Fraction, most: int) -> Fraction:
    if share.denominator <= most:
        return share
    return min(Fraction(math.ceil(share * total), total) for total in range(1, most + 1))
