"""Reading and writing the community file."""

from __future__ import annotations

import json
from os import PathLike
from pathlib import Path

from pydantic import ValidationError

from planner.files.records import plan_from_record, plan_to_record
from planner.files.schema import COMMUNITY_FILE
from planner.plan import Plan
from solvers import InvalidInput


def load_plan(path: str | PathLike[str]) -> Plan:
    """Read a community file. Raises `InvalidInput` with the place and the remedy."""
    return read_plan(Path(path).read_bytes())


def save_plan(plan: Plan, path: str | PathLike[str]) -> None:
    """Write a community file."""
    Path(path).write_bytes(write_plan(plan))


def read_plan(content: bytes) -> Plan:
    try:
        return plan_from_record(COMMUNITY_FILE.validate_python(json.loads(content)))
    except (ValidationError, json.JSONDecodeError) as error:
        raise InvalidInput(str(error)) from None


def write_plan(plan: Plan) -> bytes:
    """One record a line, so that the file is easy to read and to compare."""
    encode = json.JSONEncoder(ensure_ascii=False).encode
    parts = []
    for key, value in plan_to_record(plan).items():
        if isinstance(value, list) and value:
            rows = ",\n".join(f"    {encode(item)}" for item in value)
            parts.append(f'  "{key}": [\n{rows}\n  ]')
        else:
            parts.append(f'  "{key}": {encode(value)}')
    return ("{\n" + ",\n".join(parts) + "\n}\n").encode()
