"""`housing-planner import`."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any, get_args

import click

from planner.cli.batch import today_option
from planner.cli.output import say, say_json
from planner.files.common.preview import (
    MEANINGS,
    ImportOptions,
    Listing,
    Preview,
    UnclearColumns,
    Upload,
    reading,
)
from planner.files.common.tallies import Counted
from planner.files.common.writing import require_other_file, write_file
from planner.files.community.community_file import load_plan, save_plan
from planner.files.exports import workbook_template
from planner.files.reading.endings import SHAPEFILE_COMPANIONS
from planner.files.reading.text import read_file
from solvers import InvalidInput
from solvers.text import listed, message, quoted


def _write_template(context: click.Context, _: click.Parameter, path: str | None) -> None:
    if path:
        write_file(path, workbook_template())
        say(message("Wrote {path}.", path=path))
        context.exit()


@click.command("import")
@click.argument("sources", nargs=-1, required=True, metavar="SOURCE...")
@click.option("-o", "--output", required=True, metavar="FILE", help="The community file to write.")
@click.option("--within", type=float, metavar="METERS", help="Link homes at most this far apart.")
@click.option("--nearest", type=int, metavar="N", help="Link each home to its N nearest.")
@click.option("--all-buildings", is_flag=True, help="Keep garages, sheds and the like.")
@click.option("--area", metavar="NAME", help="Take one town out of an OpenStreetMap file.")
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="ROLE=HEADER",
    help='What a column holds, such as "Latitude=Breite". No header leaves the role unused.',
)
@click.option(
    "--count",
    "counts",
    multiple=True,
    metavar="FACT=HEADER",
    help='A column that counts toward a size, the beds or the like, such as "Size=Twins".',
)
@click.option(
    "--ignore", "ignored", multiple=True, metavar="HEADER", help="A column that does not count."
)
@click.option("--encoding", metavar="NAME", help="For text that is not Unicode, such as cp1251.")
@click.option("--crs", metavar="CODE", help="The coordinate system, such as EPSG:25832.")
@click.option("--onto", metavar="FILE", help="The community file to apply lists or answers to.")
@click.option(
    "--lists",
    "listing",
    type=click.Choice(get_args(Listing)),
    help="What the table lists, if its headers mislead.",
)
@click.option(
    "--pair",
    "pairs",
    multiple=True,
    metavar="NEED=FEATURE",
    help="The feature that meets a need. No feature says that it is no need.",
)
@click.option(
    "--status",
    "statuses",
    multiple=True,
    metavar="WORD=MEANING",
    help=f"What a household's status means: {', '.join(MEANINGS)}.",
)
@today_option(keeps_it=True)
@click.option(
    "--close-missing/--keep-missing",
    default=None,
    help="What becomes of the homes that earlier lists had and this one lacks.",
)
@click.option("--json", "as_json", is_flag=True, help="Say what was read as one line of JSON.")
@click.option(
    "--template",
    metavar="XLSX",
    is_eager=True,
    expose_value=False,
    callback=_write_template,
    help="Only write a workbook to fill in.",
)
def import_command(
    sources: tuple[str, ...],
    output: str,
    columns: tuple[str, ...],
    counts: tuple[str, ...],
    ignored: tuple[str, ...],
    pairs: tuple[str, ...],
    statuses: tuple[str, ...],
    onto: str | None,
    as_json: bool,
    **settings: Any,
) -> None:
    """Make a community file from a map, a graph or spreadsheets, or apply lists to one."""
    from planner.files.tables.column_roles import role_called
    from planner.files.upload.uploads import read_uploads

    try:
        require_other_file(output, sources)
        chosen = _assignments(columns, 'ROLE=HEADER, such as "Latitude=Breite"')
        options = ImportOptions(
            columns={role_called(role): header for role, header in chosen.items()},
            pairs=_assignments(pairs, 'NEED=FEATURE, such as "Rollstuhl=step-free"'),
            statuses=_assignments(statuses, 'WORD=MEANING, such as "in hospital=waiting"'),
            counted=_counted(counts, ignored),
            target="open" if onto else "new",
            **settings,
        )
        preview = read_uploads(_uploads(sources), options, load_plan(onto) if onto else None)
        _require_terms(options.counted, preview)
        if onto and not preview.is_addition:
            raise InvalidInput(
                message(
                    "Only lists of homes on offer, of households or of answers can be applied. "
                    "Leave out --onto."
                )
            )
        save_plan(preview.plan, output)
    except InvalidInput as error:
        if as_json:
            say_json({"status": "refused", "error": str(error)})
        if isinstance(error, UnclearColumns) and not any(error.columns.values()) and error.columns:
            roles = listed(error.columns, "or", most=len(error.columns))
            hint = message(
                'Name a column with --column "ROLE=HEADER". The roles are {roles}.', roles=roles
            )
            raise InvalidInput(*error.problems, hint) from None
        raise
    if as_json:
        say_json(_as_json(preview))
    else:
        _tell(preview)
        say(message("Wrote {output}.", output=output))


def _as_json(preview: Preview) -> dict[str, object]:
    community = preview.plan.community
    return {
        "kind": preview.kind,
        "homes": len(community.homes),
        "links": len(community.links),
        "understood": preview.understood,
        "dropped": preview.dropped,
        "warnings": preview.warnings,
        "areas": preview.areas,
        "sums": [
            {
                "fact": t.fact,
                "counted": [c.name for c in t.counted],
                "open": [o.name for o in t.open],
            }
            for t in preview.tallies
        ],
        "unknown_statuses": [word for word, meaning in preview.statuses.items() if not meaning],
        "unmatched": [vars(row) for row in preview.unmatched],
    }


def _tell(preview: Preview) -> None:
    for sentence in preview.understood:
        say(sentence)
    for sentence in preview.dropped:
        say(message("Dropped: {sentence}", sentence=sentence))
    for sentence in preview.warnings:
        say(message("Warning: {sentence}", sentence=sentence))
    if example := next(((t.fact, term.name) for t in preview.tallies for term in t.open), None):
        say(
            message(
                'Say whether it counts with --count "{fact}={header}" or --ignore "{header}".',
                fact=str(example[0]),
                header=example[1],
            )
        )
    if word := next((word for word, meaning in preview.statuses.items() if not meaning), None):
        say(
            message(
                'Say what it means with --status "{word}=MEANING": {meanings}.',
                word=word,
                meanings=listed(MEANINGS, "or"),
            )
        )
    for row in preview.unmatched:
        say(message("Unmatched: {sentence}", sentence=row.sentence))
    if preview.plan.credit:
        say(message("Credit: {credit}", credit=preview.plan.credit))


def _counted(counts: Sequence[str], ignored: Sequence[str]) -> Counted:
    from planner.files.tables.column_roles import ROLE_BY_NAME, role_called

    counted = {fact: dict.fromkeys(ignored, False) for fact in ROLE_BY_NAME if ignored}
    for text in counts:
        ((fact, header),) = _assignments([text], 'FACT=HEADER, such as "Size=Twins"').items()
        counted.setdefault(role_called(fact), {})[header] = True
    return counted


def _require_terms(counted: Counted, preview: Preview) -> None:
    offered = [(tally.fact, term.name) for tally in preview.tallies for term in tally.terms]
    for fact, said in counted.items():
        for header, counts in said.items():
            if (fact, header) not in offered and (counts or header not in preview.headers):
                choices = listed((quoted(f"{f}={h}") for f, h in offered), "or", most=20)
                raise InvalidInput(
                    message(
                        "{header} is no column that may count there. These may: {choices}.",
                        header=quoted(header),
                        choices=choices or message("none"),
                    )
                )


def _assignments(typed: Sequence[str], form: str) -> dict[str, str]:
    if wrong := [quoted(text) for text in typed if "=" not in text]:
        raise InvalidInput(message("Write {wrong} as {form}.", wrong=listed(wrong), form=form))
    return {name: value for name, _, value in (text.partition("=") for text in typed)}


def _uploads(sources: Sequence[str]) -> list[Upload]:
    paths = dict.fromkeys(path for source in sources for path in _with_companions(Path(source)))
    uploads, problems = [], list[str]()
    for path in paths:
        try:
            with reading(path.name):
                uploads.append(Upload(path.name, read_file(path)))
        except InvalidInput as error:
            problems += error.problems
    if problems:
        raise InvalidInput(*problems)
    return uploads


def _with_companions(path: Path) -> list[Path]:
    """A Shapefile is several files with one name."""
    if path.suffix.lower() != ".shp":
        return [path]
    case = str.upper if path.suffix.isupper() else str.lower
    companions = (path.with_suffix(case(ending)) for ending in SHAPEFILE_COMPANIONS)
    return [path, *filter(Path.is_file, companions)]
