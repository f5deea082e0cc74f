"""Reading and writing the community file."""

from __future__ import annotations

import json
from os import PathLike
from pathlib import Path

from planner.files.common import limits
from planner.files.common.preview import Notes, reading
from planner.files.common.writing import write_file
from planner.files.community.file_checks import checked_record
from planner.files.community.records import plan_from_record, plan_to_record
from planner.files.reading.gc_pause import collector_paused
from planner.files.reading.json_text import parse_json
from planner.files.reading.text import read_file, unicode_text
from planner.plan import Plan
from solvers import InvalidInput
from solvers.text import message

_OTHER_FORMATS = (b"PK\x03\x04", b"SQLite", b"<")


def load_plan(path: str | PathLike[str]) -> Plan:
    """Read a community file. Raises `InvalidInput` with the place and the remedy."""
    with reading(Path(path).name):
        content = read_file(path)
    return read_plan(content)


def save_plan(plan: Plan, path: str | PathLike[str]) -> None:
    """Write a community file. If that fails, the file that was there stays as it was."""
    write_file(path, write_plan(plan))


@collector_paused()
def read_plan(content: bytes, notes: Notes | None = None) -> Plan:
    """`notes` is told about keys that were passed over."""
    limits.FILE_SIZE.check(len(content) / limits.MEGABYTE)
    if content.startswith(_OTHER_FORMATS):
        raise InvalidInput(
            message(
                "This is not a community file, which is JSON. "
                "Make one from it with `housing-planner import`."
            )
        )
    record = checked_record(parse_json(unicode_text(content), exact=True), notes or Notes())
    return plan_from_record(record)


def write_plan(plan: Plan) -> bytes:
    """One record a line, so that the file is easy to read and to compare."""
    encode = json.JSONEncoder(ensure_ascii=False).encode
    parts = []
    for key, value in plan_to_record(plan).items():
        if isinstance(value, list) and value and key != "invented":
            rows = ",\n".join(f"    {encode(item)}" for item in value)
            parts.append(f'  "{key}": [\n{rows}\n  ]')
        else:
            parts.append(f'  "{key}": {encode(value)}')
    return ("{\n" + ",\n".join(parts) + "\n}\n").encode(errors="replace")
