"""Every call that a release accepted is still accepted, and means the same."""

import json
from dataclasses import field, make_dataclass
from pathlib import Path

import pytest

from tests.signatures import described, public_api

RELEASES = sorted((Path(__file__).parent / "released").glob("signatures-*.json"))


def broken(released, present):
    for name, parameters in released.items():
        if name not in present:
            yield f"{name} is gone"
        elif (parameters is None) != (present[name] is None):
            yield f"{name} changed between being called and being read"
        elif parameters is not None:
            yield from (f"{name}: {fault}" for fault in broken_calls(parameters, present[name]))


def broken_calls(released, present):
    def by_name(parameters):
        stars = {"VAR_POSITIONAL": "*", "VAR_KEYWORD": "**"}  # no call uses their names
        return {
            stars.get(kind, name): (place, kind, default)
            for place, (name, kind, default) in enumerate(parameters)
        }

    released, present = by_name(released), by_name(present)
    for name, (place, kind, default) in released.items():
        if name not in present:
            yield f"{name} is gone"
            continue
        new_place, new_kind, new_default = present[name]
        if new_kind not in (kind, "POSITIONAL_OR_KEYWORD"):
            yield f"{name} became {new_kind}"
        elif "POSITIONAL" in kind and new_place != place:
            yield f"{name} moved"
        if default not in (None, new_default):
            yield f"{name} lost its default"
    for name, (_, kind, default) in present.items():
        if name not in released and default is None and not kind.startswith("VAR_"):
            yield f"{name} is new and required"


def test_every_released_call_is_still_accepted():
    present = public_api()
    assert RELEASES
    for release in RELEASES:
        assert list(broken(json.loads(release.read_text("utf-8")), present)) == [], release.name


def record(*fields, **members):
    return make_dataclass("Record", fields, namespace=members)


@pytest.mark.parametrize(
    ("released", "present", "faults"),
    [
        (lambda a, *, b=1, c=2: 0, lambda a=0, d=3, c=2, *more, b=1, **named: 0, []),
        (lambda a, b=1: 0, lambda a, c=1: 0, ["f: b is gone"]),
        (lambda a, b=1: 0, lambda a, c=0, b=1: 0, ["f: b moved"]),
        (lambda *a: 0, lambda b=0, *c: 0, ["f: * moved"]),
        (lambda a, b=1: 0, lambda a, *, b=1: 0, ["f: b became KEYWORD_ONLY"]),
        (lambda a: 0, lambda a, /: 0, ["f: a became POSITIONAL_ONLY"]),
        (lambda a=None: 0, lambda a: 0, ["f: a lost its default"]),
        (lambda a=1: 0, lambda a=2: 0, ["f: a lost its default"]),
        (lambda: 0, lambda *, a: 0, ["f: a is new and required"]),
        (record(("a", int, field(init=False))), record(), ["f.a is gone"]),
        (record(a=lambda self, b: 0), record(a=lambda self: 0), ["f.a: b is gone"]),
        (
            record(a=property(id)),
            record(a=lambda self: 0),
            ["f.a changed between being called and being read"],
        ),
    ],
)
def test_only_a_change_that_breaks_a_caller_is_found(released, present, faults):
    assert list(broken(described("f", released), described("f", present))) == faults
