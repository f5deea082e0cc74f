"""Keeping a translator's catalog in step with the source."""

from __future__ import annotations

from collections.abc import Iterator
from gettext import c2py
from io import BytesIO
from pathlib import Path
from string import Formatter

from babel.messages import Catalog, Message
from babel.messages.pofile import read_po, write_po

from planner.languages import ONLY_LETTERS, PROJECT


def read(path: Path) -> Catalog:
    with path.open("rb") as source:
        return read_po(source, abort_invalid=True)


def has_only_letters(path: Path) -> bool:
    return f"{PROJECT}: {ONLY_LETTERS}" in path.read_text(encoding="utf-8")


def updated(catalog: Catalog, source: Catalog) -> Catalog:
    """With the source's entries, in its order. A translation is kept while its English is."""
    result = Catalog(catalog.locale, header_comment=catalog.header_comment, fuzzy=False)
    for wanted in entries_of(source):
        old = _counterpart(wanted, catalog)
        empty = ("",) * result.num_plurals if wanted.pluralizable else ""
        entry = result.add(
            wanted.id,
            old.string if old else empty,
            wanted.locations,
            user_comments=old.user_comments if old else (),
            context=wanted.context,
        )
        entry.flags = {"fuzzy"} if old and old.fuzzy else set()
    return result


def write(path: Path, catalog: Catalog, only_letters: bool) -> None:
    """With no dates and no line numbers, so that the file changes only where a sentence does."""
    headers = {
        PROJECT: ONLY_LETTERS if only_letters else "housing-planner everything",
        "Language": catalog.locale_identifier,
        "Content-Type": "text/plain; charset=utf-8",
        "Plural-Forms": catalog.plural_forms,
    }
    lines = [catalog.header_comment, 'msgid ""', 'msgstr ""']
    lines += [f'"{name}: {value}\\n"' for name, value in headers.items()]
    entries = BytesIO()
    write_po(entries, catalog, width=0, omit_header=True, include_lineno=False)
    path.write_bytes("\n".join([*lines, "", ""]).encode() + entries.getvalue().rstrip() + b"\n")


def faults(catalog: Catalog, source: Catalog) -> Iterator[str]:
    for entry in entries_of(catalog):
        if not _counterpart(entry, source):
            yield f"stale: {entry.id}"
    for wanted in entries_of(source):
        found = _counterpart(wanted, catalog)
        if not found or found.fuzzy or not all(forms_of(found.string)):
            yield f"missing: {wanted.id}"
        elif not has_the_same_places(found, catalog):
            yield f"other places than in English: {wanted.id}"


def has_the_same_places(entry: Message, catalog: Catalog) -> bool:
    """A plural form that stands for one number alone may spell that number out."""
    english, forms = forms_of(entry.id), forms_of(entry.string)
    try:
        wanted, found = _places(english[-1]), list(map(_places, forms))
    except ValueError:  # a brace without its twin
        return False
    if not entry.pluralizable:
        return found == [wanted]
    form_of = list(map(c2py(catalog.plural_expr), range(200)))
    return len(forms) == catalog.num_plurals and all(
        places - {"count"} == wanted - {"count"}
        and ("count" in places or "count" not in wanted or form_of.count(form) == 1)
        for form, places in enumerate(found)
    )


def entries_of(catalog: Catalog) -> list[Message]:
    return [entry for entry in catalog if entry.id]


def forms_of(text: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    return tuple(text) if isinstance(text, tuple | list) else (text or "",)


def _counterpart(entry: Message, catalog: Catalog) -> Message | None:
    found = catalog.get(entry.id, entry.context)
    return found if found and forms_of(found.id) == forms_of(entry.id) else None


def _places(template: str) -> set[str]:
    parts = Formatter().parse(template)
    return {f"{name}{spec}{how or ''}" for _, name, spec, how in parts if name is not None}
