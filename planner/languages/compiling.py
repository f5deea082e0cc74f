"""From a translator's catalog to the form that gettext reads. The build runs this file alone."""

from io import BytesIO
from pathlib import Path

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po


def compiled(catalog_file: Path) -> bytes:
    """An entry that is empty or fuzzy is left out, and so stays English."""
    with catalog_file.open("rb") as source:
        catalog = read_po(source, abort_invalid=True)
    for entry in list(catalog):
        if entry.pluralizable and not all(entry.string or ("",)):
            entry.flags.add("fuzzy")
    result = BytesIO()
    write_mo(result, catalog)
    return result.getvalue()
