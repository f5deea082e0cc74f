"""What is wrong with the shape of a community file, said with the record and the remedy."""

from __future__ import annotations

import json
from collections.abc import Iterator, KeysView, Mapping, Sequence
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from planner.files.common import limits
from planner.files.common.preview import Notes
from planner.files.common.spelling import meant
from planner.files.community import schema
from planner.files.community.fields import LISTS, PARTS, SETTINGS
from planner.files.community.value_types import ID
from solvers import InvalidInput
from solvers.model.approvals import MODELS
from solvers.text import in_context, listed, message, quoted

_NOUNS = {
    "homes": in_context("a record in a file", "Home"),
    "inhabitants": message("Resident"),
    "refugees": message("Refugee household"),
    "places": in_context("a record in a file", "Place"),
    "streets": in_context("a record in a file", "Street"),
    "unmatched": in_context("a record in a file", "Offer"),
    "stays": in_context("a record in a file", "Past stay"),
    "departed": message("Refugee household"),
}
_OTHER_WORDS = {
    **dict.fromkeys(("approval", "approvals", "approved", "preferences", *MODELS), "approves"),
    **dict.fromkeys(("pin", "pinned_to"), "pinned"),
    "residents": "inhabitants",
    "edges": "links",
}
_WANTED = {
    "model": message('"anonymous", "hedonic" or "diversity"'),
    "homes": message('a list of records such as {{"id": "1"}}'),
    "inhabitants": message('a list of records such as {{"id": "h1", "home": "1"}}'),
    "refugees": message('a list of records such as {{"id": "r1"}}'),
    "places": message('a list of records such as {{"id": "1", "kind": "stop", "x": 0, "y": 0}}'),
    "streets": message('a list of records such as {{"line": [[0, 0], [50, 0]]}}'),
    "unmatched": message('a list of records such as {{"address": "2 Mill Lane"}}'),
    "remembered": message("what the planner wrote there, or remove the key"),
    "links": message('pairs of home ids in double quotes, such as [["1", "2"]]'),
    **dict.fromkeys(
        ("stays", "departed"), message("what the planner wrote there, or remove the key")
    ),
    **{name: field.type.wanted for name, field in SETTINGS.by_name.items()},
    "housing": message('ids of households and their homes, such as {{"r1": "2"}}'),
    "origin": message("a longitude and a latitude, such as [11.9, 48.5]"),
    "invented": message("a list of any of “homes”, “households”, “groups” and “approvals”"),
}
_BATCH = 2_000
_MOST_PROBLEMS = 200
_LONGEST_SHOWN = 50


def checked_record(document: Any, notes: Notes) -> Mapping[str, Any]:
    """`document` in the shape of `schema.KEYS`. Its lists are changed in place."""
    _require_our_version(document)
    lists = {
        part: entries
        for part in (*LISTS, "links")
        if isinstance(entries := document.get(part), list)
    }
    limits.HOMES.check(len(lists.get("homes", ())))
    limits.FEATURES.check(max(len(lists.get(part, ())) for part in LISTS.keys() - PARTS.keys()))
    limits.LINKS.check(len(lists.get("links", ())))
    limits.HOUSEHOLDS.check(len(lists.get("inhabitants", ())) + len(lists.get("refugees", ())))
    problems = list(_misspelled_keys(document, lists, notes))

    def validated(piece: Mapping[str, Any], offset: int = 0) -> Any:
        try:
            return schema.COMMUNITY_FILE.validate_python(piece)
        except ValidationError as error:
            details = error.errors(include_url=False)[:_MOST_PROBLEMS]
            problems.extend(dict.fromkeys(_problem(piece, each, offset) for each in details))
            return piece

    record = validated({**document, **{part: [] for part in lists}})
    # In batches, a large file is never held twice and a bad one is refused early.
    frame: dict[str, Any] = {"version": schema.VERSION, "model": MODELS[0], "homes": []}
    for part, entries in lists.items():
        for start in range(0, len(entries), _BATCH):
            if len(problems) < _MOST_PROBLEMS:
                batch = slice(start, start + _BATCH)
                entries[batch] = validated({**frame, part: entries[batch]}, start)[part]
    if problems:
        raise InvalidInput(*problems)
    return {**record, **lists}


def _require_our_version(document: Any) -> None:
    if not isinstance(document, dict) or not {"version", "model", "homes"} & document.keys():
        raise InvalidInput(
            message(
                "This is not a community file: it has no “version”, “model” and “homes”. "
                "To make one from a map or a graph, use `housing-planner import`."
            )
        )
    version = document.get("version")
    is_number = isinstance(version, int | float) and not isinstance(version, bool)
    if is_number and version > schema.VERSION:  # type: ignore[operator]
        raise InvalidInput(
            message(
                "The file has format version {version}, which is newer than version "
                "{known}, the one that this planner reads. Update the planner.",
                version=_shown(version),
                known=schema.VERSION,
            )
        )
    if not is_number or version not in range(1, schema.VERSION + 1):
        if "version" not in document:
            raise InvalidInput(
                message(
                    'The key “version” is missing. Write "version": {known}.', known=schema.VERSION
                )
            )
        raise InvalidInput(
            message(
                'The key “version” is {version}. Write "version": {known}.',
                version=_shown(version),
                known=schema.VERSION,
            )
        )
    document["version"] = int(document["version"])


def _misspelled_keys(
    document: Mapping[str, Any], lists: Mapping[str, list[Any]], notes: Notes
) -> Iterator[str]:
    passed_over: dict[str, None] = {}
    places: list[tuple[str, KeysView[str], list[Any]]] = [("", schema.KEYS.keys(), [document])]
    places += [(part, fields.by_name.keys(), lists.get(part, [])) for part, fields in LISTS.items()]
    for part, known, entries in places:
        guesses: dict[str, str | None] = {}
        for index, entry in enumerate(entries):
            if not isinstance(entry, dict) or entry.keys() <= known:
                continue
            for key in (key for key in entry if key not in known):
                if key not in guesses:
                    guesses[key] = _OTHER_WORDS.get(key.lower()) or meant(key, known)
                guess = guesses[key]
                if guess in known and (guess not in entry or key in MODELS):
                    remedy = (
                        message("Move it into “{key}”, or remove it.", key=guess)
                        if key in MODELS
                        else message("Rename it to “{key}”, or remove it.", key=guess)
                    )
                    yield (
                        message(
                            "{owner} has the unknown key {key}. {remedy}",
                            owner=_owner(part, entry, index),
                            key=quoted(key),
                            remedy=remedy,
                        )
                    )
                else:
                    where = message("{key} in {part}", key=quoted(key), part=part)
                    passed_over[where if part else quoted(key)] = None
    if passed_over:
        notes.dropped.append(
            message(
                "Keys that the planner does not know: {keys}.",
                keys=listed(passed_over),
            )
        )


def _problem(piece: Mapping[str, Any], error: ErrorDetails, offset: int) -> str:
    path: Sequence[Any] = error["loc"]
    owner: str = message("The file")
    key, value = path[0], piece.get(path[0])
    is_field = len(path) > 2 and key in LISTS
    if len(path) > 1 and key in (*LISTS, "links"):
        part, value = key, piece[key][path[1]]
        if part == "links" or len(path) == 2:
            return message(
                "Entry {number} of “{part}” is {value}. Write {wanted}.",
                number=offset + path[1] + 1,
                part=part,
                value=_shown(value),
                wanted=_WANTED[part],
            )
        owner, key, value = _owner(part, value, offset + path[1]), path[2], value.get(path[2])
    if error["type"] == "extra_forbidden":
        guess = meant(path[-1], MODELS)
        return message(
            "{owner} has the unknown key {key} in “approves”. Use {guess}.",
            owner=owner,
            key=quoted(path[-1]),
            guess=quoted(guess) if guess else listed(MODELS, "or"),
        )
    wanted = LISTS[path[0]].by_name[key].type.wanted if is_field else _WANTED.get(key, ID.wanted)
    if error["type"] == "missing" and path[-1] == key:
        return message(
            "{owner} lacks the key “{key}”. Add it, as {wanted}.",
            owner=owner,
            key=key,
            wanted=wanted,
        )
    places = {"owner": owner, "value": _shown(value), "key": key, "wanted": wanted}
    if error["type"].endswith("than_equal"):
        return message(
            "{owner} has {value} as “{key}”, which is out of range. Write {wanted}.", **places
        )
    return message("{owner} has {value} as “{key}”. Write {wanted}.", **places)


def _owner(part: str, entry: Mapping[str, Any], index: int) -> str:
    if not part:
        return message("The file")
    kind, name = _NOUNS[part], entry.get("id")
    if isinstance(name, str):
        return message("{kind} {id}", kind=kind, id=quoted(name))
    return message("{kind} number {number}", kind=kind, number=index + 1)


def _shown(value: object) -> str:
    text = str(value) if isinstance(value, float) else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= _LONGEST_SHOWN else text[: _LONGEST_SHOWN - 1] + "…"
