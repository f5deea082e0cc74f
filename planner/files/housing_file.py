"""The housing in a file: a line of `solve --json`, or a community file."""

from __future__ import annotations

import json
from pathlib import Path

from solvers import InvalidInput


def load_housing(path: str) -> dict[str, str]:
    try:
        content = json.loads(Path(path).read_bytes())
    except (OSError, ValueError) as error:
        raise InvalidInput(f"{path}: {error}") from None
    housing = content.get("housing") if isinstance(content, dict) else None
    if not isinstance(housing, dict) or not all(isinstance(h, str) for h in housing.values()):
        raise InvalidInput(
            f'{path} holds no housing. Give it one such as {{"housing": {{"r1": "2"}}}}, '
            "as `solve --json` prints when it finds one."
        )
    return housing
