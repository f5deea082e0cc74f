"""The housing in a file: a line of `solve --json`, or a community file."""

from __future__ import annotations

from pathlib import Path

from planner.files.common.preview import reading
from planner.files.reading.json_text import parse_json
from planner.files.reading.text import read_file, unicode_text
from solvers import InvalidInput
from solvers.text import message


def load_housing(path: str) -> dict[str, str]:
    with reading(Path(path).name):
        content = parse_json(unicode_text(read_file(path)), exact=True)
    housing = content.get("housing") if isinstance(content, dict) else None
    if not isinstance(housing, dict) or not all(isinstance(h, str) for h in housing.values()):
        raise InvalidInput(
            message(
                '{path} holds no housing. Give it one such as {{"housing": {{"r1": '
                '"2"}}}}, as `solve --json` prints when it finds one.',
                path=path,
            )
        )
    return housing
