"""Invented examples are never passed off as facts."""

import io
import zipfile
from dataclasses import replace

import pytest

from planner.editing import homes, households, templates
from planner.editing.examples import fill_with_examples, has_entered_data
from planner.files.common.preview import Upload
from planner.files.community.community_file import read_plan, write_plan
from planner.files.exports import EXPORTS
from planner.files.upload.uploads import read_uploads
from planner.work.open_community import OpenCommunity
from solvers.model.approvals import Counts

STREET = templates.street(8)
RESIDENT = STREET.community.inhabitants[0].id
FILLED = fill_with_examples(households.add_refugees(STREET, 1, label="Wren"))


def test_the_plan_remembers_just_the_parts_that_were_invented():
    assert FILLED.invented == {"groups", "approvals"}
    assert fill_with_examples(STREET).invented == {"households", "groups", "approvals"}


def test_anything_beyond_a_bare_map_counts_as_entered_data():
    uploaded = read_uploads([Upload("links.csv", b"from,to\n1,2\n2,3\n")]).plan
    assert not has_entered_data(uploaded.community)
    assert not has_entered_data(STREET.community)
    for entered in (
        households.add_refugees(STREET, 1),
        households.update_households(STREET, [RESIDENT], label="Alder"),
        households.set_approval(STREET, [RESIDENT], "anonymous", Counts.of([0])),
        homes.update_homes(STREET, ["1"], beds=3),
    ):
        assert has_entered_data(entered.community)


def readable(content):
    if not content.startswith(b"PK"):
        return content
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return b"".join(map(archive.read, archive.namelist()))


@pytest.mark.parametrize("name", EXPORTS)
def test_every_export_says_so(name):
    marked, unmarked = (
        readable(EXPORTS[name].write(plan, None))
        for plan in (FILLED, replace(FILLED, invented=frozenset()))
    )
    notice = b"Contains invented examples, not facts: groups and approvals."
    assert notice not in unmarked
    assert marked != unmarked if name == "png" else notice in marked


def test_the_mark_survives_the_file_the_workbook_and_the_store_until_undone(workspace):
    workbook = Upload("all.xlsx", EXPORTS["workbook"].write(FILLED, None))
    assert read_plan(write_plan(FILLED)) == read_uploads([workbook]).plan == FILLED
    opened = OpenCommunity.unsaved(workspace, STREET)
    opened.apply("fill", fill_with_examples)
    reopened = OpenCommunity.reopen(workspace, opened.id)
    assert reopened.plan.invented == opened.plan.invented != frozenset()
    reopened.travel(back=True)
    assert not reopened.plan.invented
