"""What differs between two plans."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import dataclass

from planner.model_words import MODEL_WORDS
from planner.plan import Plan
from solvers import Community, Refugee
from solvers.model.agents import Agent
from solvers.model.homes import Home
from solvers.model.same_problem import decisive
from solvers.text import Message, listed, message, plural

_Words = Callable[[int], Message]
_HOME_WORDS: Sequence[_Words] = (
    lambda n: plural("{count} home added", "{count} homes added", n),
    lambda n: plural("{count} home removed", "{count} homes removed", n),
    lambda n: plural(
        "{count} home opened, closed or refitted", "{count} homes opened, closed or refitted", n
    ),
    lambda n: plural(
        "{count} home with other walks or rent", "{count} homes with other walks or rent", n
    ),
)
_RESIDENT_WORDS: Sequence[_Words] = (
    lambda n: plural("{count} resident added", "{count} residents added", n),
    lambda n: plural("{count} resident removed", "{count} residents removed", n),
    lambda n: plural(
        "{count} resident with another approval", "{count} residents with another approval", n
    ),
    lambda n: plural("{count} resident newly asked", "{count} residents newly asked", n),
    lambda n: plural(
        "{count} resident with no answer now", "{count} residents with no answer now", n
    ),
    lambda n: plural(
        "{count} resident with other details", "{count} residents with other details", n
    ),
)
_REFUGEE_WORDS: Sequence[_Words] = (
    lambda n: plural("{count} refugee household added", "{count} refugee households added", n),
    lambda n: plural("{count} refugee household removed", "{count} refugee households removed", n),
    lambda n: plural(
        "{count} refugee household with another approval",
        "{count} refugee households with another approval",
        n,
    ),
    lambda n: plural(
        "{count} refugee household newly asked", "{count} refugee households newly asked", n
    ),
    lambda n: plural(
        "{count} refugee household with no answer now",
        "{count} refugee households with no answer now",
        n,
    ),
    lambda n: plural(
        "{count} refugee household with other details",
        "{count} refugee households with other details",
        n,
    ),
)


@dataclass(frozen=True)
class Difference:
    what: str
    names: tuple[str, ...] = ()

    def sentence(self, with_names: bool) -> str:
        if self.names and with_names:
            return message("{what}: {names}.", what=self.what, names=listed(self.names))
        return message("{what}.", what=self.what)


@dataclass(frozen=True)
class Relocation:
    """A household's homes in two plans, by name. None is the waiting list."""

    household: str
    before: str | None
    after: str | None


def differences(before: Community, after: Community) -> list[Difference]:
    found = []
    if before.model != after.model:
        old, new = MODEL_WORDS[before.model].title, MODEL_WORDS[after.model].title
        found.append(
            Difference(message("Approvals go by “{new}” instead of “{old}”", new=new, old=old))
        )
    if before.most_spare_beds != after.most_spare_beds:
        found.append(Difference(message("Another limit on the unused beds in a home")))
    if before.keep_low != after.keep_low:
        found.append(Difference(message("Another choice of what is kept low")))
    if len({(bool(c.count_excess), bool(c.count_unasked)) for c in (before, after)}) > 1:
        found.append(Difference(message("Another choice of what counts as discontent")))
    if (before.move_in_within, before.stay_at_least) != (after.move_in_within, after.stay_at_least):
        found.append(Difference(message("Other limits on when a home must be free")))
    for words, things in _changes(before, after):
        if things:
            found.append(Difference(words(len(things)), tuple(thing.name for thing in things)))
    old_links, new_links = set(before.links), set(after.links)
    if added := len(new_links - old_links):
        found.append(Difference(plural("{count} link added", "{count} links added", added)))
    if removed := len(old_links - new_links):
        found.append(Difference(plural("{count} link removed", "{count} links removed", removed)))
    return found


def _changes(
    before: Community, after: Community
) -> Iterator[tuple[_Words, Sequence[Home | Agent]]]:
    old_homes, new_homes = before.home_by_id, after.home_by_id
    pairs = [(old_homes[home.id], home) for home in after.homes if home.id in old_homes]
    refitted = [b for a, b in pairs if decisive(a, "measures") != decisive(b, "measures")]
    remeasured = [b for a, b in pairs if a.measures != b.measures]
    added, removed = _only_in(new_homes, old_homes), _only_in(old_homes, new_homes)
    home_changes = added, removed, refitted, remeasured
    yield from zip(_HOME_WORDS, home_changes, strict=True)
    for words, old, new in (
        (_RESIDENT_WORDS, _residents(before), _residents(after)),
        (_REFUGEE_WORDS, before.refugee_by_id, after.refugee_by_id),
    ):
        kept = [(old[name], agent) for name, agent in new.items() if name in old]
        answers = _other_answers(before, after, kept)
        by_groups = before.preferences.sees_groups and after.preferences.sees_groups
        details = [b for a, b in kept if _details(a, by_groups) != _details(b, by_groups)]
        changes = _only_in(new, old), _only_in(old, new), *answers, details
        yield from zip(words, changes, strict=True)


def _other_answers(
    before: Community, after: Community, kept: Sequence[tuple[Agent, Agent]]
) -> tuple[list[Agent], list[Agent], list[Agent]]:
    """Whose approval is another, is new, and is gone."""
    if before.model != after.model:
        return [], [], []  # they answer two questions, so nobody has changed their mind
    pairs = [(before.approval_of(a), after.approval_of(b), b) for a, b in kept]
    differing = [(old, new, agent) for old, new, agent in pairs if old != new]
    return (
        [agent for old, new, agent in differing if old is not None and new is not None],
        [agent for old, _, agent in differing if old is None],
        [agent for _, new, agent in differing if new is None],
    )


def _details(agent: Agent, by_groups: bool) -> tuple[object, ...]:
    """A group counts only by the mix of groups. No wishes, said or not, are the same."""
    wishes = (agent.wishes or ()) if isinstance(agent, Refugee) else ()
    return decisive(agent, "approves", "group", "wishes"), by_groups and agent.group, wishes


def _only_in(these: Mapping[str, Home | Agent], those: Container[str]) -> list[Home | Agent]:
    return [thing for name, thing in these.items() if name not in those]


def relocations(before: Plan, after: Plan) -> list[Relocation]:
    def home(plan: Plan, name: str) -> str | None:
        return plan.community.home_by_id[plan.housing[name]].name if name in plan.housing else None

    return [
        Relocation(refugee.name, home(before, refugee.id), home(after, refugee.id))
        for refugee in after.community.refugees
        if before.housing.get(refugee.id) != after.housing.get(refugee.id)
    ]


def counted(moves: Sequence[Relocation]) -> list[str]:
    """The moves without names. Leaving or joining the waiting list is no move."""
    housed = sum(move.before is None for move in moves)
    waiting = sum(move.after is None for move in moves)
    moved = len(moves) - housed - waiting
    sentences = (
        (moved, plural("{count} household moved.", "{count} households moved.", moved)),
        (housed, plural("{count} household got a home.", "{count} households got a home.", housed)),
        (
            waiting,
            plural("{count} household waits again.", "{count} households wait again.", waiting),
        ),
    )
    return [sentence for number, sentence in sentences if number]


def _residents(community: Community) -> Mapping[str, Agent]:
    return {inhabitant.id: inhabitant for inhabitant in community.inhabitants}
