import random
from dataclasses import replace

import pytest

from planner import Plan
from planner.editing import homes, sites
from planner.editing.expecting import expect, people_expected, split_up
from planner.editing.households import add_refugees, remove_households
from planner.editing.placing import rehouse
from planner.editing.sites import make_site, move_site, remove_site, resize_site, sites_of
from planner.files.common.preview import Upload
from planner.files.community.community_file import read_plan, write_plan
from planner.files.exports import EXPORTS
from planner.files.upload.uploads import read_uploads
from planner.geography.next_door import home_under
from planner.rooms import large_buildings
from planner.samples import sample
from planner.work.open_community import OpenCommunity
from solvers import Community, Home, InvalidInput, Refugee, judge, solve

VILLAGE = sample("hazelford")
VILLAGE = remove_households(VILLAGE, VILLAGE.community.refugee_by_id)
VILLAGE = homes.set_use(VILLAGE, [home.id for home in VILLAGE.community.open_homes], "lived-in")
HOUSE, FIELD = "17", (215.0, 150.0)


def only_site(plan):
    (site,) = sites_of(plan).values()
    return site


def solved(plan):
    return rehouse(plan, solve(plan.community, "best-fit").housing)


def walks(home):
    return {name: meters for name, meters in home.measures.items() if name != "rent"}


def test_a_site_in_a_house_has_its_neighbors_and_its_walks():
    plan = make_site(VILLAGE, HOUSE, 60)
    site, house = only_site(plan), VILLAGE.community.home_by_id[HOUSE]
    assert (site.beds, site.name) == (60, "33 High Street")
    assert max(home.beds for home in site.homes) <= 5
    assert sites.neighbors_of(plan, site) == set(VILLAGE.community.neighbors[HOUSE])
    assert all(walks(home) == pytest.approx(walks(house), abs=2) for home in site.homes)
    assert HOUSE not in plan.community.inhabitant_at
    assert site.ids in [[home.id for home in b.homes] for b in large_buildings(plan.community)]


def test_on_the_ground_it_has_about_the_neighbors_that_a_house_there_has():
    shared = total = 0
    for house in VILLAGE.community.homes[:60:4]:
        plan = make_site(homes.delete_homes(VILLAGE, [house.id]), (house.x, house.y), 10)
        theirs, ours = set(VILLAGE.community.neighbors[house.id]), only_site(plan)
        shared += len(theirs & sites.neighbors_of(plan, ours))
        total += len(theirs | sites.neighbors_of(plan, ours))
    assert shared / total > 0.7


def test_in_an_open_field_it_has_none():
    plan = make_site(VILLAGE, (5_000.0, 5_000.0), 10)
    assert not sites.neighbors_of(plan, only_site(plan))


def test_a_click_inside_an_outline_means_that_house():
    assert home_under(VILLAGE.community, (128.5, 3.5)).id == HOUSE
    assert home_under(VILLAGE.community, FIELD) is None


@pytest.mark.parametrize("sizes", [[3] * 20, [1, 1, 2, 3, 5] * 5, [7, 2, 1] * 6])
def test_sixty_places_take_the_sixty_who_wait(sizes):
    waiting = [Refugee(f"r{number}", size=size) for number, size in enumerate(sizes)]
    plan = replace(VILLAGE, community=replace(VILLAGE.community, refugees=waiting))
    verdict = solved(make_site(plan, HOUSE, 60)).verdict
    assert (verdict.unhoused, verdict.most_next_door) == ((), 60)


def test_moving_keeps_the_households_and_gives_the_house_back():
    before = solved(expect(make_site(VILLAGE, HOUSE, 20), 20))
    after = sites.move_with_sites(before, only_site(before).ids, 91.5, 142.3)
    fresh = make_site(VILLAGE, FIELD, 20)
    assert after.housing == before.housing
    assert sites.neighbors_of(after, only_site(after)) == sites.neighbors_of(
        fresh, only_site(fresh)
    )
    assert walks(only_site(after).homes[-1]) == walks(only_site(fresh).homes[0])
    assert after.community.home_by_id[HOUSE] == VILLAGE.community.home_by_id[HOUSE]
    assert HOUSE in after.community.inhabitant_at


def test_resizing_keeps_the_name_the_rent_of_a_bed_and_links_made_by_hand():
    plan = sites.set_rent(make_site(VILLAGE, FIELD, 20), "site-1", 150)
    plan = sites.rename_site(homes.link(plan, [("site-1/1", "1")]), "site-1", "Mill, east wing")
    after = resize_site(plan, "site-1", 42, in_rooms=True)
    site = only_site(after)
    assert (site.name, site.beds, site.has_rooms) == ("Mill, east wing", 42, True)
    assert sum(home.measures["rent"] for home in site.homes) == 42 * 150
    assert sites.neighbors_of(after, site) == sites.neighbors_of(plan, only_site(plan))


def test_no_change_of_a_site_turns_out_a_tenant(workspace):
    plan = add_refugees(make_site(VILLAGE, HOUSE, 20), 1, pinned="site-1/1", stage="moved in")
    opened = OpenCommunity.unsaved(workspace, plan)
    for edit in (lambda p: resize_site(p, "site-1", 30, False), lambda p: remove_site(p, "site-1")):
        with pytest.raises(InvalidInput, match="lives in"):
            opened.apply("change", edit)


@pytest.mark.parametrize("seed", range(6))
def test_after_any_edits_removing_the_sites_leaves_the_town_as_it_was(seed):
    rng, plan = random.Random(seed), VILLAGE
    for _ in range(8):
        known = list(sites_of(plan))
        house = rng.choice([h for h in plan.community.homes if h.building not in known])
        size, in_rooms = rng.randint(1, 40), rng.random() < 0.5
        match rng.choice("hgmr") if known else "h":
            case "h":
                plan = make_site(plan, house.id, size, in_rooms)
            case "g":
                plan = make_site(plan, (house.x + 9, house.y + 9), size, in_rooms)
            case "m":
                plan = move_site(plan, rng.choice(known), rng.uniform(-50, 50), 20)
            case "r":
                plan = resize_site(plan, rng.choice(known), size, in_rooms)
    assert read_plan(write_plan(plan)) == plan
    plan = sites.delete_with_sites(plan, [n for site in sites_of(plan).values() for n in site.ids])
    after, before = plan.community, VILLAGE.community
    assert (after.homes, set(after.links)) == (before.homes, set(before.links))
    assert after.inhabitant_at.keys() == before.inhabitant_at.keys()
    assert not plan.memory.sites


def test_the_workbook_keeps_sites_and_options():
    plan = sample("hazelford-workshop")
    workbook = Upload("town.xlsx", EXPORTS["workbook"].write(plan, None))
    assert read_uploads([workbook]).plan == plan


@pytest.mark.parametrize("people", [0, 501])
def test_a_size_beyond_the_limit_is_refused(people):
    with pytest.raises(InvalidInput, match="1 to 500"):
        make_site(VILLAGE, HOUSE, people)


def test_expecting_twice_replaces_the_first_and_never_displaces_a_real_household():
    real = Plan(Community([Home("1", beds=3)], refugees=[Refugee("real", size=3, priority=-2)]))
    plan = expect(expect(real, 60), 9)
    assert [household.size for household in plan.community.refugees] == [3, 3, 3, 3]
    assert (people_expected(plan), plan.invented) == (9, {"households"})
    assert list(solved(plan).housing) == ["real"]
    assert expect(plan, 0) == real


def test_one_household_of_sixty_becomes_many():
    plan = split_up(Plan(Community(refugees=[Refugee("all", size=60)])), "all")
    sizes = [household.size for household in plan.community.refugees]
    assert (sum(sizes), max(sizes)) == (60, 4)


def test_the_most_next_door_counts_people_and_only_beside_residents():
    town = replace(VILLAGE.community, refugees=[Refugee("a", size=4), Refugee("b", size=3)])
    town = homes.set_use(Plan(town), ["2", "4"], "empty").community
    assert set(town.neighbors["2"]) & set(town.neighbors["4"])
    assert judge(town, {"a": "2", "b": "4"}).most_next_door == 7
    assert judge(replace(town, inhabitants=()), {"a": "2", "b": "4"}).most_next_door == 0
