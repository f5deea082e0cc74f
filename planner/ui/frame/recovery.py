"""After damage: what was lost, and what the planner's copies can bring back."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from planner.editing.basics import changed
from planner.store.damage import Damage, Loss
from planner.store.storage import Restorable
from planner.ui.session import Session
from planner.ui.text import language, literal, moment, say, say_list
from planner.work.open_community import OpenCommunity
from solvers.text import in_context, in_language, joined, message, plural, quoted


@dataclass
class _Offers:
    """Looking through a copy takes a moment, so it is done once."""

    after: Damage | None = None
    found: Sequence[Restorable] = ()


def show(session: Session) -> None:
    storage, offers = session.workspace.storage, session.part(_Offers)
    if not (damage := storage.damage):
        return
    if offers.after != damage:
        offers.after, offers.found = damage, storage.restorable(damage)
    say(_what_happened(damage), "problem")
    if losses := [sentence for loss in damage.losses for sentence in _lost(loss, damage)]:
        say_list(losses)
    for offer in offers.found:
        say(_what_it_lacks(offer))
        label = literal(message("Restore {community}", community=_named(offer.saved.name)))
        restore = partial(_restore, session, offer)
        session.controls.button(label, restore, key=f"restore-{offer.saved.id}", type="primary")
    understood = in_context("button that dismisses a warning", "Understood")
    label = message("Go on without the copy") if offers.found else understood
    session.controls.button(label, storage.settle_damage, key="settle-damage")


def _what_happened(damage: Damage) -> str:
    if not damage.aside:
        return message("The file of saved work was gone or empty, so a new one was started.")
    kept = message(
        "The file of saved work was damaged. All that was whole is kept, and the damaged file is "
        "set aside as {aside}.",
        aside=damage.aside,
    )
    if damage.may_be_more:
        more = message("Part of it could not be read, so more may be missing than is listed here.")
        return joined([kept, more])
    return kept if damage.losses else joined([kept, message("Nothing was lost.")])


def _lost(loss: Loss, damage: Damage) -> Iterator[str]:
    name = _named(loss.name)
    if loss.is_whole_community and loss.community not in damage.restored:
        yield message("{community} could not be read.", community=name)
    if loss.steps:
        yield plural(
            "{community} has lost the last {count} step of its history.",
            "{community} has lost the last {count} steps of its history.",
            loss.steps,
            community=name,
        )
    if loss.scenarios:
        yield plural(
            "{community} has lost {count} scenario.",
            "{community} has lost {count} scenarios.",
            loss.scenarios,
            community=name,
        )
    if loss.replies:
        yield plural(
            "{community} has lost {count} answer from a phone.",
            "{community} has lost {count} answers from phones.",
            loss.replies,
            community=name,
        )
    if loss.place_in_history:
        yield message(
            "In {community}, steps that you had undone may be in effect again.", community=name
        )


def _what_it_lacks(offer: Restorable) -> str:
    there = message(
        "A copy of {time} has {community}.",
        time=moment(offer.copy.made),
        community=_named(offer.saved.name),
    )
    if offer.last_edited is None:
        lacking = message("Whatever was done after that is not in it.")
    elif offer.last_edited == offer.saved.edited:
        lacking = message("It has every edit.")
    else:
        lacking = message(
            "The later edits, up to {time}, are not in it.", time=moment(offer.last_edited)
        )
    beside = message("It would be restored beside the one that you have.")
    return joined([there, lacking, beside if offer.is_partly_kept else None])


def _named(community: str) -> str:
    return quoted(community or in_context("a community without a name", "Unnamed"))


def _restore(session: Session, offer: Restorable) -> None:
    restored = session.workspace.storage.restore(offer)
    if not (opened := OpenCommunity.reopen(session.workspace, restored)):
        return
    if restored != offer.saved.id:  # what is left of it is there too
        name = message("{community} (recovered)", community=offer.saved.name)
        opened.apply(message("rename"), partial(changed, name=in_language(name, language())))
    session.open(opened)
