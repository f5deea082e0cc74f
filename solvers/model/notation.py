"""Approvals as plain text, lists and dictionaries: the notation of the community file."""

from __future__ import annotations

import re
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache

from solvers.errors import InvalidInput
from solvers.model.approvals import (
    ANY_COUNT,
    MODELS,
    Alone,
    Approvals,
    Company,
    Counts,
    Exactly,
    Interval,
    Mix,
    MixOracle,
    Oracle,
    Rule,
    Share,
    Shares,
)
from solvers.text import listed, message, quoted

LARGEST_COUNT = 10**15 - 1

_COUNT_PART = re.compile(r"([0-9]{1,15})\s*(?:(\+)|[-–]\s*([0-9]{1,15}))?")
# The digits are bounded because Fraction("1e999999999") would compute the power.
_SHARE = re.compile(
    r"[-+]?(?:[0-9]{1,250}/[0-9]{1,250}|(?=\.?[0-9])[0-9]{0,60}\.?[0-9]{0,60}(?:[eE][-+]?[0-9]{1,2})?)"
)
_ID_PARTS = ("all_of", "any_of", "none_of")
_COLLECTION = (list, tuple, set, frozenset)


def approves(
    anonymous: object = None, hedonic: object = None, diversity: object = None
) -> Approvals:
    """Approvals from the community file's notation. `hedonic` and `diversity` may be functions.

    >>> approves(anonymous="0-2, 4", hedonic=[[], ["r1"]], diversity=[{"A": ["1/4", "1/2"]}])
    """
    return Approvals(
        None if anonymous is None else read_counts(anonymous),
        None if hedonic is None else read_company(hedonic),
        None if diversity is None else read_mix(diversity),
    )


def read_counts(value: object) -> Counts:
    if isinstance(value, Counts):
        return value
    if isinstance(value, str):
        return _counts_from_text(value)
    if isinstance(value, (*_COLLECTION, range)) and all(type(item) is int for item in value):
        if max(value, default=0) > LARGEST_COUNT:
            raise InvalidInput(
                message('A count has over 15 digits. For no limit, write such as "3+".')
            )
        return Counts.of(value)
    raise InvalidInput(
        message(
            '{value} is no list of counts. Write whole numbers such as [0, 2], or "0-2, 4".',
            value=quoted(value),
        )
    )


@lru_cache(maxsize=4096)
def _counts_from_text(text: str) -> Counts:
    intervals: list[Interval] = []
    for part in (piece.strip() for piece in text.split(",")):
        if part.lower() == "any":
            intervals.append((0, None))
        elif match := _COUNT_PART.fullmatch(part):
            low, is_open, high = match.groups()
            intervals.append((int(low), None if is_open else int(high or low)))
        else:
            raise InvalidInput(
                message(
                    "{text} cannot be read as counts. Write, for example, 0-2, 4 or 1+ or any.",
                    text=quoted(text),
                )
            )
    return Counts(tuple(intervals))


def read_company(value: object) -> Company | Oracle:
    if isinstance(value, Company | Oracle):
        return value
    if callable(value):
        return Oracle(value)
    if not isinstance(value, _COLLECTION):
        raise InvalidInput(
            message(
                '{value} is no list of options. Write, for example, [[], ["r1"]].',
                value=quoted(value),
            )
        )
    return Company(tuple(_read_company_option(option) for option in value))


def _read_company_option(option: object) -> Exactly | Rule:
    if not isinstance(option, Mapping):
        return Exactly(_read_ids(option))
    for key in option:
        if key != "count" and key not in _ID_PARTS:
            known = listed((*_ID_PARTS, "count"), "or")
            raise InvalidInput(
                message(
                    "A rule has the unknown key {key}. Use {known}.", key=quoted(key), known=known
                )
            )
    all_of, any_of, none_of = (_read_ids(option.get(part, ())) for part in _ID_PARTS)
    return Rule(all_of, any_of, none_of, read_counts(option.get("count", ANY_COUNT)))


def _read_ids(value: object) -> frozenset[str]:
    if isinstance(value, _COLLECTION) and all(isinstance(item, str) for item in value):
        return frozenset(value)
    raise InvalidInput(
        message('{value} is no list of ids. Write, for example, ["r1", "r2"].', value=quoted(value))
    )


def read_mix(value: object) -> Mix | MixOracle:
    if isinstance(value, Mix | MixOracle):
        return value
    if callable(value):
        return MixOracle(value)
    if not isinstance(value, list | tuple):
        raise InvalidInput(
            message(
                '{value} is no list of options. Write, for example, [{{"A": "1/2"}}].',
                value=quoted(value),
            )
        )
    return Mix(tuple(_read_mix_option(option) for option in value))


def _read_mix_option(option: object) -> Shares | Alone:
    if option == "alone":
        return Alone()
    if not isinstance(option, Mapping):
        raise InvalidInput(
            message(
                '{option} is no option. Write "alone", or shares such as {{"A": "1/2"}}.',
                option=quoted(option),
            )
        )
    shares = []
    for group, wanted in option.items():
        ends = wanted if isinstance(wanted, list | tuple) else (wanted, wanted)
        if len(ends) != 2:
            raise InvalidInput(
                message(
                    'The range for {group} needs two ends. Write, for example, ["0", "1/2"].',
                    group=quoted(group),
                )
            )
        shares.append(_share(str(group), str(ends[0]), str(ends[1])))
    return Shares(tuple(shares))


@lru_cache(maxsize=4096)
def _share(group: str, low: str, high: str) -> Share:
    return Share(group, read_fraction(low), read_fraction(high))


def read_fraction(text: str) -> Fraction:
    """The exact value of '1/3', '0.25' or '1'."""
    if _SHARE.fullmatch(text.strip()):
        try:
            return Fraction(text)
        except ZeroDivisionError:
            pass
    raise InvalidInput(
        message("{text} is no share. Write, for example, 1/3, 0.25 or 1.", text=quoted(text))
    )


def write_counts(counts: Counts) -> str | list[int]:
    if counts == ANY_COUNT:
        return "any"
    parts = [
        f"{low}+" if high is None else str(low) if high == low else f"{low}-{high}"
        for low, high in counts.intervals
    ]
    return ", ".join(parts) or []


def write_approvals(approvals: Approvals) -> dict[str, object]:
    """The inverse of `approves`."""
    written: dict[str, object] = {}
    for model in MODELS:
        match approvals.under(model):
            case Counts() as counts:
                written[model] = write_counts(counts)
            case Company(options):
                written[model] = [_write_company_option(option) for option in options]
            case Mix(mixes):
                written[model] = [_write_mix_option(option) for option in mixes]
            case Oracle() | MixOracle():
                raise InvalidInput(
                    message(
                        "An approval given as a function cannot be saved. "
                        "Give it as a list of options."
                    )
                )
    return written


def _write_company_option(option: Exactly | Rule) -> object:
    if isinstance(option, Exactly):
        return sorted(option.ids)
    rule: dict[str, object] = {
        part: sorted(ids) for part in _ID_PARTS if (ids := getattr(option, part))
    }
    if option.count != ANY_COUNT:
        rule["count"] = write_counts(option.count)
    return rule


def _write_mix_option(option: Shares | Alone) -> object:
    if isinstance(option, Alone):
        return "alone"
    return {
        share.group: str(share.low)
        if share.low == share.high
        else [str(share.low), str(share.high)]
        for share in option.shares
    }
