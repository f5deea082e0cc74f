"""What is wrong with the shape of a community file, said with the record and the remedy."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from planner.files import limits, schema
from planner.files.preview import Notes
from planner.files.spelling import meant
from planner.plan import INVENTED_PARTS
from solvers import InvalidInput
from solvers.approvals import MODELS
from solvers.wording import listed, quoted

_PARTS: dict[str, tuple[str, type]] = {
    "homes": ("Home", schema.HomeRecord),
    "inhabitants": ("Resident", schema.InhabitantRecord),
    "refugees": ("Refugee household", schema.RefugeeRecord),
}
_OTHER_WORDS = {
    **dict.fromkeys(("approval", "approvals", "approved", "preferences", *MODELS), "approves"),
    **dict.fromkeys(("pin", "pinned_to"), "pinned"),
    "residents": "inhabitants",
    "edges": "links",
}
_TEXT = "text in double quotes"
_METERS = "a number of meters, without quotes"
_WORDS = 'a list of texts, such as ["step-free"]'
_WANTED = {
    "model": listed((f'"{model}"' for model in MODELS), "or"),
    "homes": 'a list of records such as {"id": "1"}',
    "inhabitants": 'a list of records such as {"id": "h1", "home": "1"}',
    "refugees": 'a list of records such as {"id": "r1"}',
    "links": 'pairs of home ids in double quotes, such as [["1", "2"]]',
    "housing": 'ids of households and their homes, such as {"r1": "2"}',
    "origin": "a longitude and a latitude, such as [11.9, 48.5]",
    "invented": f"a list of any of {listed(f'“{part}”' for part in INVENTED_PARTS)}",
    "x": _METERS,
    "y": _METERS,
    "beds": "a whole number without quotes, such as 4",
    "size": "a whole number without quotes, such as 4",
    "closed": "true or false, without quotes",
    "features": _WORDS,
    "needs": _WORDS,
    "outline": "a list of rings, each a list of [x, y] in meters",
    "approves": f"a record with the keys {listed(MODELS, 'or')}",
}
_BATCH = 2_000
_MOST_PROBLEMS = 200


def checked_record(document: Any, notes: Notes) -> Mapping[str, Any]:
    """`document` in the shape of `schema.CommunityFile`. Its lists are changed in place."""
    _require_our_version(document)
    lists = {
        part: entries
        for part in (*_PARTS, "links")
        if isinstance(entries := document.get(part), list)
    }
    limits.HOMES.check(len(lists.get("homes", ())))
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
            "This is not a community file: it has no “version”, “model” and “homes”. "
            "To make one from a map or a graph, use `housing-planner import`."
        )
    version = document.get("version")
    is_number = isinstance(version, int | float) and not isinstance(version, bool)
    if is_number and version > schema.VERSION:  # type: ignore[operator]
        raise InvalidInput(
            f"The file has format version {_shown(version)}, which is newer than version "
            f"{schema.VERSION}, the one that this planner reads. Update the planner."
        )
    if not is_number or version != schema.VERSION:
        found = f"is {_shown(version)}" if "version" in document else "is missing"
        raise InvalidInput(f'The key “version” {found}. Write "version": {schema.VERSION}.')
    document["version"] = schema.VERSION


def _misspelled_keys(
    document: Mapping[str, Any], lists: Mapping[str, list[Any]], notes: Notes
) -> Iterator[str]:
    passed_over: dict[str, None] = {}
    places = [("", schema.CommunityFile, [document])]
    places += [(part, kind, lists.get(part, [])) for part, (_, kind) in _PARTS.items()]  # type: ignore[misc]
    for part, kind, entries in places:
        known = kind.__annotations__.keys()
        guesses: dict[str, str | None] = {}
        for index, entry in enumerate(entries):
            if not isinstance(entry, dict) or entry.keys() <= known:
                continue
            for key in (key for key in entry if key not in known):
                if key not in guesses:
                    guesses[key] = _OTHER_WORDS.get(key.lower()) or meant(key, known)
                guess = guesses[key]
                if guess in known and (guess not in entry or key in MODELS):
                    remedy = "Move it into" if key in MODELS else "Rename it to"
                    yield (
                        f"{_owner(part, entry, index)} has the unknown key {quoted(key)}. "
                        f"{remedy} “{guess}”, or remove it."
                    )
                else:
                    passed_over[quoted(key) + (f" in {part}" if part else "")] = None
    if passed_over:
        notes.dropped.append(f"Keys that the planner does not know: {listed(passed_over)}.")


def _problem(piece: Mapping[str, Any], error: ErrorDetails, offset: int) -> str:
    path: Sequence[Any] = error["loc"]
    owner, key, value = "The file", path[0], piece.get(path[0])
    if len(path) > 1 and key in (*_PARTS, "links"):
        part, value = key, piece[key][path[1]]
        if part == "links" or len(path) == 2:
            return (
                f"Entry {offset + path[1] + 1:,} of “{part}” is {_shown(value)}. "
                f"Write {_WANTED[part]}."
            )
        owner, key, value = _owner(part, value, offset + path[1]), path[2], value.get(path[2])
    if error["type"] == "extra_forbidden":
        guess = meant(path[-1], MODELS)
        return (
            f"{owner} has the unknown key {quoted(path[-1])} in “approves”. "
            f"Use {quoted(guess) if guess else listed(MODELS, 'or')}."
        )
    wanted = _WANTED.get(key, _TEXT)
    if error["type"] == "missing" and path[-1] == key:
        return f"{owner} lacks the key “{key}”. Add it, as {wanted}."
    size = ", which is out of range" if error["type"].endswith("than_equal") else ""
    return f"{owner} has {_shown(value)} as “{key}”{size}. Write {wanted}."


def _owner(part: str, entry: Mapping[str, Any], index: int) -> str:
    if not part:
        return "The file"
    name = entry.get("id")
    which = quoted(name) if isinstance(name, str) else f"number {index + 1:,}"
    return f"{_PARTS[part][0]} {which}"


def _shown(value: object, longest: int = 50) -> str:
    text = str(value) if isinstance(value, float) else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= longest else text[: longest - 1] + "…"
