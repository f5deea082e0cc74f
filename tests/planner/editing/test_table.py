from planner.editing.table import Row, matched, named, rows_of, with_rows
from planner.samples import sample

PLAN = sample("example-4.2")


def test_changed_added_and_deleted_rows_make_one_edit():
    first, second = before = rows_of(PLAN.community)
    after = [
        Row(second.household, {**second.cells, "pinned": "3"}),
        Row(None, {"label": "Lark", "size": 3.0, "needs": "lift, step-free "}),
    ]
    plan = with_rows(PLAN, before, after)
    kept, new = plan.community.refugees
    assert first.household not in plan.community.agent_by_id
    assert (kept.label, plan.housing) == ("", {"r2": "3"})
    assert (new.label, new.size, new.needs) == ("Lark", 3, {"lift", "step-free"})
    assert named(after, plan.community)[1].household == new.id


def test_added_rows_keep_their_households_when_one_is_edited_added_or_deleted():
    a, b, c = ({"label": name} for name in "abc")
    former = [Row("1", a), Row("2", b)]
    assert matched(former, [c, b, {}]) == [Row("1", c), Row("2", b), Row(None, {})]
    assert matched(former, [b]) == [Row("2", b)]
