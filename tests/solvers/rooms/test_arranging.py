import subprocess
import sys
from dataclasses import replace
from threading import Event

import pytest

from benchmarks.hostels import BEDS, invented_hostels
from solvers import Community, Home, InvalidInput, Refugee, Wish
from solvers.matching.queue import housing_in_turn
from solvers.rooms import Arrangement, arrange, arranged, arrangement_of, patterns, restored
from solvers.rules.hard_rules import broken_rules
from solvers.search import Search
from tests.solvers.rooms.small_hostels import (
    may_live,
    people,
    random_hostel,
    room,
    rooms_changed,
    served_in,
    true_arranging,
)

CROWDED = Community(
    [room("1", 2), room("2", 3), room("3", 3)],
    refugees=[*people("woman", 2), Refugee("family", size=6)],
)


def assert_agrees_with_brute_force(hostel):
    result = arrange(hostel)
    after = result.community
    assert result.proven
    assert (sorted(result.housing), rooms_changed(hostel, after)) == true_arranging(hostel)
    assert sorted(result.housing) == served_in(after)
    assert not list(broken_rules(after, result.housing))
    for name, home in result.housing.items():
        if after.home_by_id[home].joins and home not in hostel.home_by_id:
            assert not _could_do_with_fewer(after, name, after.home_by_id[home])
    assert arrange(after).community is after


def _could_do_with_fewer(community, name, home):
    whole = restored(community, [home.id])
    for rest in (home.joins - {spare} for spare in home.joins):
        fewer = arranged(whole, Arrangement(joined=(rest,))) if len(rest) > 1 else whole
        (smaller,) = [h for h in fewer.homes if rest in (h.joins, {h.id})]
        if may_live(fewer, fewer.refugee_by_id[name], smaller):
            return True
    return False


@pytest.mark.slow
@pytest.mark.parametrize("casework", [False, True])
@pytest.mark.parametrize("first", [0, 40])
def test_it_agrees_with_brute_force(first, casework):
    for seed in range(first, first + 40):
        assert_agrees_with_brute_force(random_hostel(seed, casework=casework))


def test_rooms_of_two_buildings_are_never_joined_even_if_each_has_the_pattern():
    # Pooled, the six rooms make three pairs. Each building has room for one.
    rooms = [room(f"{building}{n}", 1, building) for building in "AB" for n in range(3)]
    couples = [Refugee(f"c{number}", size=2) for number in range(3)]
    result = arrange(Community(rooms, refugees=[*couples, Refugee("last")]))
    assert (sorted(result.housing), result.proven) == (["c0", "c1", "last"], True)


def test_each_change_has_a_sentence():
    result = arrange(CROWDED)
    assert result.changes == ("Room 1 is let by the bed, for women.", "Rooms 2 and 3 are joined.")
    assert result.reason == "3 rooms change. There is a home for 3 of 3 households."
    couple = replace(result.community, refugees=[Refugee("a", size=6), Refugee("b", size=2)])
    assert arrange(couple).changes == ("Room 1 is a whole room again.",)


def test_a_person_of_unknown_sex_never_shares():
    hostel = Community([room("1", 3)], refugees=[Refugee("unknown"), *people("man", 2)])
    result = arrange(hostel)
    assert (result.housing, result.changes) == ({"unknown": "1"}, ())


def test_a_room_with_a_pinned_bed_stays_and_its_other_beds_are_used():
    hostel = arranged(Community([room("1", 2)]), Arrangement({"1": "man"}))
    queue = [Refugee("couple", size=2), Refugee("in", kind="man", pinned="1/1"), *people("man", 1)]
    assert arrange(replace(hostel, refugees=queue)).housing == {"in": "1/1", "man0": "1/2"}


def test_a_rent_limit_holds_for_the_bed():
    limit = [Wish(measure="rent", at_most=100, must=True)]
    men = [replace(man, wishes=limit) for man in people("man", 3)]
    hostel = Community([room("1", 3, measures={"rent": 301})], refugees=men)
    assert arrange(hostel).housing == {"man0": "1/2", "man1": "1/3"}


def test_a_broken_pin_is_named_and_holds_nobody_else_up():
    pinned = Refugee("large", size=4, pinned="flat")
    homes, queue = [*CROWDED.homes, Home("flat", beds=2)], [pinned, *CROWDED.refugees]
    result = arrange(Community(homes, refugees=queue))
    assert sorted(result.housing) == ["family", "woman0", "woman1"]
    assert "A pin breaks a hard rule: large cannot live in home flat." in result.reason


def test_out_of_time_the_rooms_stay_and_it_says_so():
    result = arrange(CROWDED, time_limit=0)
    assert result.community is CROWDED
    assert (sorted(result.housing), result.proven) == (["woman0", "woman1"], False)
    assert "a better arrangement may exist" in result.reason
    with pytest.raises(InvalidInput):
        arrange(CROWDED, time_limit=-1)


def test_stop_keeps_the_best_so_far():
    stop = Event()
    result = arrange(CROWDED, stop=stop, on_progress=lambda seen: seen.best and stop.set())
    assert (len(result.housing), result.proven) == (3, False)


def test_too_many_ways_to_join_leave_the_answer_unproven(monkeypatch):
    monkeypatch.setattr(patterns, "_MOST_TRIED", 0)
    result = arrange(CROWDED)
    assert (len(result.housing), result.proven) == (3, False)


@pytest.mark.slow
def test_thirty_houses_with_too_few_beds_are_arranged_with_proof():
    result = arrange(invented_hostels(BEDS["too few beds"], seed=0))
    assert result.proven
    assert result.housing.keys() == housing_in_turn(result.community, Search()).keys()
    assert not list(broken_rules(result.community, result.housing))
    assert arrangement_of(result.community).joined


@pytest.mark.slow
def test_where_all_are_housed_no_solver_is_loaded():
    code = (
        "import sys; from solvers import *; from solvers.rooms import arrange\n"
        "for room in (Home('1', beds=2, shareable=True), Home('1', beds=0)):\n"
        "    assert arrange(Community([room], refugees=[Refugee('r')])).proven\n"
        "assert 'ortools' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
