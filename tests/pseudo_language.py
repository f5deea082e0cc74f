"""The real command with one more catalog, in which no letter is a plain Latin one.

Whatever still reads as English in it was never offered to a translator. It poses as Greek, so
that dates and lists have no Latin letters either.
"""

import re
import sys
import tempfile
from pathlib import Path
from string import ascii_letters

from babel.messages import Catalog

from planner import languages
from planner.languages import catalogs
from planner.languages.extraction import extracted

CODE = "el"
COMMAND = (sys.executable, "-m", "tests.pseudo_language")
_ACCENTED = str.maketrans(ascii_letters, "àƀçðéƒĝĥîĵķļɱñöþǫŕšţûṽŵẋýžÀƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ")


def accented(template):
    parts = re.split(r"(\{\w+\})", template)
    return "".join(part if n % 2 else part.translate(_ACCENTED) for n, part in enumerate(parts))


def english_in(text, users_words=()):
    return set(re.findall(r"[A-Za-z]{2,}", text)) - set(users_words)


def write_catalog(folder):
    catalog = catalogs.updated(Catalog(CODE), extracted())
    for entry in catalogs.entries_of(catalog):
        entry.string = tuple(map(accented, entry.id)) if entry.pluralizable else accented(entry.id)
    catalogs.write(Path(folder, f"{CODE}.po"), catalog, only_letters=False)


if __name__ == "__main__":
    from planner.cli import main

    with tempfile.TemporaryDirectory() as scratch:
        write_catalog(scratch)
        languages.FOLDER = Path(scratch)
        main()
