"""Features are shown in the tab's language, and stored as they were."""

from gettext import NullTranslations

import pytest

from planner.plan import Plan
from planner.ui import text
from planner.ui.dialogs.households import _Table
from planner.ui.widgets.feature_titles import titles_of
from solvers import Community, Refugee
from solvers.text import Language


class Shouting(NullTranslations):
    def gettext(self, message):
        return message.upper()


@pytest.fixture(autouse=True)
def shouting(monkeypatch):
    monkeypatch.setattr(text, "language", lambda: Language("de", Shouting()))


def test_only_the_planners_own_words_are_translated():
    assert titles_of({"garden", "piano"}) == {"garden": "GARDEN", "piano": "piano"}


def test_a_users_word_never_shares_its_title_with_a_translation():
    assert titles_of({"garden", "GARDEN"}) == {"garden": "garden", "GARDEN": "GARDEN"}


def test_the_table_of_households_reads_back_the_needs_that_it_shows():
    table = _Table()
    table.begin(Plan(Community(refugees=(Refugee("r", needs=frozenset({"piano", "step-free"})),))))
    assert table.first_cells()[0]["needs"] == "piano, STEP-FREE"
    changes = {
        "edited_rows": {0: {"needs": "STEP-FREE,harp"}},
        "added_rows": [{"needs": "GROUND FLOOR"}, {}],
        "deleted_rows": [],
    }
    needs = [row.cells.get("needs") for row in table.reported(changes)]
    assert needs == ["step-free, harp", "ground floor", None]
