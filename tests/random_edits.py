"""Seeded edits of every kind, for the tests of editing and saving."""

from planner.editing import homes, households, places, placing
from planner.editing.basics import changed
from solvers import InvalidInput
from solvers.model.approvals import MODELS, Counts


def random_edit(rng):
    """An edit that decides what to do from the plan that it is given. It may do nothing."""
    seed = rng.random()

    def edit(plan):
        try:
            return _choose(type(rng)(seed), plan)
        except (InvalidInput, IndexError):  # refused, or nothing to choose from
            return plan

    return edit


def _choose(rng, plan):
    community = plan.community

    def home():
        return rng.choice(community.homes).id

    def refugee():
        return rng.choice(community.refugees).id

    def use():
        return rng.choice(["lived-in", "empty", "empty", "closed"])

    def approve():
        resident = rng.choice(community.inhabitants).id
        return households.set_approval(plan, [resident], "anonymous", Counts.of([rng.randrange(3)]))

    edits = [
        lambda: homes.add_home(plan, rng.uniform(0, 90), rng.uniform(0, 90), use(), reach=40),
        lambda: homes.move_homes(plan, [home(), home()], 3.5, -2),
        lambda: homes.delete_homes(plan, [home()]),
        lambda: homes.set_use(plan, [home(), home()], use()),
        lambda: homes.link(plan, [(home(), home())]),
        lambda: homes.unlink(plan, [(home(), home())]),
        lambda: homes.update_homes(plan, [home()], beds=rng.randrange(4)),
        lambda: households.add_refugees(plan, 2, size=rng.randint(1, 3)),
        lambda: households.remove_households(plan, [refugee()]),
        lambda: households.switch_model(plan, rng.choice(MODELS)),
        approve,
        lambda: places.add_place(plan, rng.choice(["school", "office"]), rng.uniform(0, 90), 5),
        lambda: places.move_place(plan, rng.choice(plan.places).id, rng.uniform(0, 90), -5),
        lambda: places.remove_place(plan, rng.choice(plan.places).id),
        lambda: placing.place(plan, refugee(), rng.choice([home(), home(), None])),
        lambda: placing.pin(plan, refugee(), rng.choice([home(), None])),
        lambda: changed(plan, homes=community.homes[::-1], name=f"Name {rng.random()}"),
    ]
    return rng.choice(edits)()
