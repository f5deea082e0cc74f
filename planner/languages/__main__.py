"""`python -m planner.languages`, for whoever translates."""

from __future__ import annotations

import click
from babel import UnknownLocaleError
from babel.messages import Catalog

from planner.languages import FOLDER, catalogs
from planner.languages.extraction import extracted


@click.command()
@click.argument("codes", nargs=-1)
@click.option("--letters", is_flag=True, help="Begin with the letters, the form and the phone.")
def update(codes: tuple[str, ...], letters: bool) -> None:
    """Bring the catalogs in step with the source, and say what is left to translate.

    Without CODES, all of them. A new code, such as fr, begins a catalog.
    """
    for path in [FOLDER / f"{code}.po" for code in codes] or sorted(FOLDER.glob("*.po")):
        only_letters = catalogs.has_only_letters(path) if path.exists() else letters
        source = extracted(only_letters)
        catalog = catalogs.updated(
            catalogs.read(path) if path.exists() else _new(path.stem), source
        )
        catalogs.write(path, catalog, only_letters)
        faults = list(catalogs.faults(catalog, source))
        click.echo(f"{path.name}: {len(faults)} of {len(source)} entries need work")
        for fault in faults[:5]:
            click.echo(f"  {fault}")


def _new(code: str) -> Catalog:
    try:
        catalog = Catalog(code, header_comment="# The glossary is in docs/languages.md.")
    except (ValueError, UnknownLocaleError):
        catalog = None
    if catalog is None or catalog.locale is None:
        raise click.UsageError(f"{code} is no language code. Write it like fr or pt_BR.")
    return catalog


if __name__ == "__main__":
    update()
