"""Approvals as a person writes them in a cell.

numbers   0-2, 4
people    nobody or exactly r1, r2 or any of r3, r4 and count 1-2
mix       alone or larks: 1/4 to 1/2 and night owls: 0
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from planner.files.cells.cells import QUOTED, NumberCell, composed, plain_digits, quote, unquote
from planner.files.reading.json_text import parse_json
from solvers import InvalidInput, approves
from solvers.model.approvals import (
    ANY_COUNT,
    Alone,
    Approval,
    Company,
    Counts,
    Exactly,
    Mix,
    MixOracle,
    Model,
    Oracle,
    Rule,
    Share,
    Shares,
)
from solvers.model.notation import read_counts, read_fraction, write_counts
from solvers.model.preference_models import PREFERENCE_MODELS
from solvers.text import message, quoted

Words = Sequence[str]

NOTHING = "nothing"


def turned_into_a_date(cell: str) -> str:
    return message(
        "The spreadsheet has turned what was typed, such as 1-2, into the date {date}. "
        "Format the column as text, and type it again.",
        date=cell,
    )


_WORD = re.compile(rf'{QUOTED}?|[,:;]|[^\s,:;"]+')
_RULE_PARTS = {"all of": "all_of", "any of": "any_of", "none of": "none_of"}
_PLAIN_NAME = re.compile(r"[^\W_](?:[-./]?[^\W_])*(?: [^\W_]+)*")
_MONTH = (
    r"(?:jan|feb|f[eé]v|m[aä]r|mrz|a[pvb]r|ma[iy]|ju[nli]|a[uo][gû]|sep|o[ck]t|nov|d[eé][cz])\w*"
)
_DATE = re.compile(
    rf"(?i)\d{{1,4}}([-./])\d\d?\1\d{{1,4}}(?:[ T][\d:]+)?|\d\d?[-. /]+{_MONTH}\.?(?:[- ]\d+)?"
    rf"|{_MONTH}[-. /]+\d{{1,4}}"
)
# What is left of a date from 2009 to 2064 once its cell is formatted as text.
_DAY_NUMBERS = re.compile(r"[45][0-9]{4}")


def read_approval(cell: str, model: Model) -> Approval | None:
    if _DATE.fullmatch(cell) or _DAY_NUMBERS.fullmatch(cell):
        raise InvalidInput(turned_into_a_date(quoted(cell)))
    if cell.startswith("["):
        return approves(**{model: parse_json(cell, exact=True)}).under(model)
    match model:
        case "anonymous":
            return _counts(cell)
        case _ if cell.lower() in ("any", "anything"):
            return PREFERENCE_MODELS[model].any_neighbors
        case "hedonic":
            return Company(tuple(map(_company_option, _options(cell))))
        case "diversity":
            return Mix(tuple(map(_mix_option, _options(cell))))


def _options(cell: str) -> list[list[str]]:
    words = _WORD.findall(cell.replace("“", '"').replace("”", '"') if '"' not in cell else cell)
    return [] if cell.lower() == NOTHING else _split(words, "or", ";")


def _counts(cell: str) -> Counts:
    if isinstance(cell, NumberCell) and not cell.isdigit():
        raise InvalidInput(
            message(
                "The spreadsheet has turned what was typed, such as 0,2, into the number {cell}. "
                "Format the column as text, and type it again.",
                cell=cell,
            )
        )
    text = " ".join(plain_digits(cell).lower().split())
    if text == NOTHING:
        return Counts(())
    text = re.sub(r"^([0-9]+)\.0+$", r"\1", text).replace(" or more", "+")
    return read_counts(re.sub(r";| or ", ",", re.sub(r" to |[—‐‑]", "-", text)))


def _split(words: Words, *separators: str) -> list[list[str]]:
    parts: list[list[str]] = [[]]
    for word in words:
        if word.lower() in separators:
            parts.append([])
        else:
            parts[-1].append(word)
    return parts


def _company_option(words: Words) -> Exactly | Rule:
    lowered = [word.lower() for word in words]
    if lowered == ["nobody"]:
        return Exactly()
    if lowered == ["anybody"]:
        return Rule()
    if lowered[:1] == ["exactly"]:
        return Exactly(_names(words[1:]))
    ids: dict[str, frozenset[str]] = {}
    count = None
    for part in _split(words, "and"):
        key = _RULE_PARTS.get(" ".join(part[:2]).lower())
        if key and key not in ids:
            ids[key] = _names(part[2:])
        elif count is None and part and part[0].lower() == "count":
            count = _counts(" ".join(part[1:]))
        else:
            raise InvalidInput(
                message(
                    "{text} cannot be read as people. Write nobody, or “exactly r1, r2”, or join "
                    "“all of”, “any of”, “none of” and “count” with “and”.",
                    text=quoted(" ".join(words)),
                )
            )
    return Rule(count=ANY_COUNT if count is None else count, **ids)


def _names(words: Words) -> frozenset[str]:
    return frozenset(map(_name, _split(words[1:] if words[:1] == [":"] else words, ",")))


def _name(words: Words) -> str:
    if len(words) == 1 and (inner := unquote(words[0])) is not None:
        return inner
    if not words or any(word[0] in '":,' or word.lower() == "and" for word in words):
        raise InvalidInput(
            message(
                "{text} is no name. Put commas between names, and double quotes around a name "
                "that has punctuation.",
                text=quoted(" ".join(words)),
            )
        )
    return composed(" ".join(words))


def _mix_option(words: Words) -> Shares | Alone:
    match " ".join(words).lower():
        case "alone":
            return Alone()
        case "any mix":
            return Shares()
    return Shares(tuple(map(_share, _split(words, "and"))))


def _share(words: Words) -> Share:
    group, *rest = _split(words, ":")
    if len(rest) != 1:
        raise InvalidInput(
            message(
                "{text} cannot be read as a mix. "
                "Write alone, or a group and its share, such as “larks: 1/4 to 1/2”.",
                text=quoted(" ".join(words)),
            )
        )
    match [word.lower() for word in rest[0]]:
        case ["at", "most", *high]:
            ends = ["0", " ".join(high)]
        case ["at", "least", *low]:
            ends = [" ".join(low), "1"]
        case shares:
            ends = re.split(r" to |(?<=[0-9% ])[-–]", " ".join(shares), maxsplit=1)
    if ends[-1].endswith("%") and not re.search("[%/]", ends[0]):
        if not ends[0].strip().isdigit():
            raise InvalidInput(
                message("In {text}, write both ends with a % sign.", text=quoted(" ".join(words)))
            )
        ends[0] += "%"
    return Share(_name(group), _fraction(ends[0]), _fraction(ends[-1]))


def _fraction(text: str) -> Fraction:
    text = plain_digits(text).replace(" , ", ".").replace(" / ", "/").strip()
    return read_fraction(text[:-1].strip()) / 100 if text.endswith("%") else read_fraction(text)


def write_approval(approval: Approval | None) -> str:
    match approval:
        case None:
            return ""
        case Counts():
            text = str(write_counts(approval) or NOTHING)
            return f"{text}-{text}" if _DAY_NUMBERS.fullmatch(text) else text
        case Company(options):
            return " or ".join(map(_write_company_option, options)) or NOTHING
        case Mix():
            return " or ".join(map(_write_mix_option, approval.options)) or NOTHING
        case Oracle() | MixOracle():
            raise InvalidInput(
                message(
                    "An approval given as a function cannot be saved. Give it as a list of options."
                )
            )


def _write_company_option(option: Exactly | Rule) -> str:
    if isinstance(option, Exactly):
        return f"exactly {_write_names(option.ids)}" if option.ids else "nobody"
    parts = [
        f"{words} {_write_names(ids)}"
        for words, key in _RULE_PARTS.items()
        if (ids := getattr(option, key))
    ]
    if option.count != ANY_COUNT:
        parts.append(f"count {write_approval(option.count)}")
    return " and ".join(parts) or "anybody"


def _write_mix_option(option: Shares | Alone) -> str:
    if isinstance(option, Alone):
        return "alone"
    parts = (
        f"{_write_names([share.group])}: {share.low}"
        + ("" if share.low == share.high else f" to {share.high}")
        for share in option.shares
    )
    return " and ".join(parts) or "any mix"


def _write_names(names: Iterable[str]) -> str:
    return ", ".join(name if _is_plain(name) else quote(name) for name in sorted(names))


def _is_plain(name: str) -> bool:
    has_keyword = {"and", "or"}.intersection(name.lower().split())
    return bool(_PLAIN_NAME.fullmatch(name)) and not has_keyword and name == composed(name)
