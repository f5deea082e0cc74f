"""A workshop's planned options, which are scenarios, and the room's votes on them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from planner.option_figures import PlannedOption, Tally
from planner.store.database import Database
from planner.store.saved_communities import Scenario, insert_scenario


def planned(database: Database, community_id: str) -> dict[str, Scenario]:
    """By letter."""
    query = (
        "SELECT letter, id, name, note, saved FROM options JOIN scenarios ON id = scenario "
        "WHERE community = ? ORDER BY letter"
    )
    with database.transaction() as db:
        return {letter: Scenario(*row) for letter, *row in db.execute(query, (community_id,))}


def replace_planned(
    database: Database, community_id: str, new: Sequence[PlannedOption], kept: Mapping[int, str]
) -> None:
    """The former ones go with their votes, but for the `kept`, which stay with that note."""
    former = [scenario.id for scenario in planned(database, community_id).values()]
    with database.transaction(write=True) as db:
        db.execute("DELETE FROM ballots WHERE community = ?", (community_id,))
        for scenario in former:
            db.execute("DELETE FROM options WHERE scenario = ?", (scenario,))
            if scenario in kept:
                db.execute("UPDATE scenarios SET note = ? WHERE id = ?", (kept[scenario], scenario))
            else:
                db.execute("DELETE FROM scenarios WHERE id = ?", (scenario,))
        for option in new:
            number = insert_scenario(db, community_id, option.name, option.caveat, option.plan)
            db.execute(
                "INSERT INTO options (scenario, letter) VALUES (?, ?)", (number, option.letter)
            )


def ballots(database: Database, community_id: str) -> dict[str, str]:
    """The letters that each phone has ticked."""
    with database.transaction() as db:
        query = "SELECT phone, letters FROM ballots WHERE community = ?"
        return dict(db.execute(query, (community_id,)))


def cast(database: Database, community_id: str, new: Mapping[str, str]) -> None:
    rows = [(community_id, phone, letters) for phone, letters in new.items()]
    with database.transaction(write=True) as db:
        db.executemany(
            "INSERT OR REPLACE INTO ballots (community, phone, letters) VALUES (?, ?, ?)", rows
        )


def tally(database: Database, community_id: str) -> Tally:
    votes = ballots(database, community_id).values()
    return Tally(len(votes), Counter("".join(votes)))
