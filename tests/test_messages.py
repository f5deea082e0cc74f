"""Sentences are whole messages, from where they are made to where they are shown."""

import ast
import copy
import json
import pickle
import re
from gettext import NullTranslations
from pathlib import Path
from string import Formatter

import pytest

from planner.editing import households, placing
from planner.files.common.preview import Upload
from planner.files.upload.uploads import read_uploads
from planner.samples import sample
from planner.work.open_community import OpenCommunity
from solvers import METHODS, Community, Home, InvalidInput, Refugee, find_housing, solve
from solvers.analysis import alternatives, capacity, explain, options_for, remedies, replan
from solvers.model.approvals import MODELS
from solvers.paper import reduction_steps
from solvers.text import Language, in_language, listed, message, plural
from solvers.text.records import from_record, to_record
from tests.definitions import GROUPS, random_community

ROOT = Path(__file__).parents[1]


class Shouting(NullTranslations):
    """A language whose words are the English ones in capitals."""

    def gettext(self, template):
        return re.sub(r"\{\w+\}|[a-z]", lambda m: m[0] if len(m[0]) > 1 else m[0].upper(), template)

    def ngettext(self, one, many, count):
        return self.gettext(one if count == 1 else many)


SHOUTING = Language("uk", Shouting())


def english_left_in(text, users_words):
    return set(re.findall(r"[a-z][-a-z]{2,}", in_language(text, SHOUTING))) - set(users_words)


def calls_in_the_source():
    for path in (*ROOT.glob("planner/**/*.py"), *ROOT.glob("solvers/**/*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call):
                name = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
                yield f"{path.relative_to(ROOT)}:{node.lineno}", name, node


def test_every_template_is_a_literal_with_its_places_and_none_is_an_f_string():
    wrong, messages = [], 0
    for where, name, call in calls_in_the_source():
        is_shown = name in ("InvalidInput", "StoreFailure", "notify", "button", "edit")
        is_shown = is_shown or (name == "say" and "/ui/" in where)
        if is_shown and call.args and isinstance(call.args[0], ast.JoinedStr | ast.BinOp):
            wrong.append(where)
        if name not in ("message", "plural"):
            continue
        messages += 1
        *templates, last = [ast.literal_eval(t) for t in call.args[: 1 + (name == "plural")]]
        places = {p for t in (*templates, last) for _, p, _, _ in Formatter().parse(t) if p}
        given = {keyword.arg for keyword in call.keywords}
        if None not in given and places - {"count"} != given - {"count"}:
            wrong.append(where)
    assert not wrong
    assert messages > 500


def test_a_message_is_its_english_text_to_any_program():
    text = plural("{count} home: {names}", "{count} homes: {names}", 1200, names=listed("abc"))
    assert text == "1,200 homes: a, b and c" == json.loads(json.dumps(text))
    stored = from_record(json.loads(json.dumps(to_record(text))))
    for twin in (pickle.loads(pickle.dumps(text)), copy.deepcopy(text), stored):
        assert in_language(twin, SHOUTING) == "1\xa0200 HOMES: a, b і c"


def test_users_text_is_neither_translated_nor_read_as_a_template():
    text = message("Home {home} is closed.", home="{home} lane")
    assert in_language(text, SHOUTING) == "HOME {home} lane IS CLOSED."


@pytest.mark.parametrize(("need", "home"), [("one-level", "a one-level"), ("airy", "an airy")])
def test_the_article_goes_by_the_sound(need, home):
    community = Community([Home("1")], refugees=[Refugee("r", needs=[need])])
    assert solve(community).reason == f"1 household needs {home} home; none exists."


@pytest.mark.parametrize("model", MODELS)
def test_the_library_says_nothing_that_cannot_be_translated(model):
    names = [*GROUPS, "step-free", *METHODS, *MODELS, "respect"]
    for seed in range(16):
        community = random_community(seed, model, hard_rules=seed % 2)
        progress = []
        found = find_housing(community, on_progress=progress.append)
        housing, why, ways = found.housing or {}, explain(community), remedies(community)
        answers = [found, why, ways, capacity(community), alternatives(community, count=2)]
        answers += [replan(community, housing), *(solve(community, method=m) for m in METHODS)]
        for name in community.refugee_by_id:
            answers += options_for(community, housing, name).values()
        texts = [answer.reason for answer in answers] + [report.stage for report in progress]
        texts += [*why.sentences.values(), *(c for way in ways.options for c in way.changes)]
        texts += [step.removal.sentence for step in reduction_steps(community)]
        texts += map(found.verdict.reason, community.agent_by_id) if found.verdict else []
        assert [text for text in texts if english_left_in(text, names)] == []


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", "ID;X;Y;BEDS;Q\n1;0;0;2;\n2;9;0;3;\nTOTAL"),
        ("a.csv", "ID,X,Y,BEDS\n1,0,0,MANY\n1,9,0,3\n"),
        ("a.csv", "P,Q,R\nAA,BB,CC\n"),
        ("a.json", '{"version": 1, "model": "anonymous", "homes": [{"id": 1, "beds": 1e30}]}'),
        ("a.json", '{"homes": [1 2]}'),
        ("a.gml", "graph [ directed 1 node [ id 1 ] edge [ source 1 target 1 ] ]"),
    ],
)
def test_neither_does_an_import(name, content):
    try:
        preview = read_uploads([Upload(name, content.encode())])
        texts = [*preview.understood, *preview.dropped]
    except InvalidInput as refusal:
        texts = [refusal.message]
    assert [text for text in texts if english_left_in(text, ["csv", "json", "beds"])] == []


def test_the_journal_words_a_step_and_its_finding_when_they_are_shown(workspace):
    opened = OpenCommunity.unsaved(workspace, households.add_refugees(sample("example-3.2"), 2))
    found = find_housing(opened.plan.community)
    opened.apply("find housing", lambda plan: placing.rehouse(plan, found.housing), finding=found)
    label = message("rename {household}", household="Wren")
    opened.apply(
        label, lambda plan: households.update_households(plan, found.unhoused, label="Wren")
    )
    state = OpenCommunity.reopen(workspace, opened.id).state
    assert in_language(state.undo_label, SHOUTING) == "RENAME Wren"
    assert in_language(state.finding.reason, SHOUTING).endswith("STILL WAITING: Wren.")
