"""Which buildings stand, and are lived in, by what their attributes say."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from planner.files.common.preview import Notes
from planner.vocabulary import has_cue
from solvers import InvalidInput
from solvers.text import listed, message, plural

Said = tuple[Sequence[str], Sequence[str]]
"""What is said of a building's use, and of its state."""

# Values of OpenStreetMap's building key. One that is not listed counts as a home.
_NOT_LIVED_IN = frozenset(
    """
    allotment_house barn bakehouse boathouse bridge bunker carport cathedral chapel church civic
    collapsed college commercial conservatory construction container cowshed damaged demolished
    destroyed digester factory farm_auxiliary fire_station funeral_hall garage garages
    garbage_shed gazebo glasshouse government granary grandstand greenhouse guardhouse gymnasium
    hangar hospital hut industrial kindergarten kiosk library manufacture military mosque museum
    no office outbuilding parking pavilion public religious retail riding_hall roof ruins sauna
    school service shed shelter shop shrine silo slurry_tank sports_centre sports_hall stable
    stadium storage storage_tank sty supermarket synagogue temple toilets tower train_station
    transformer_tower transportation university warehouse water_tower workshop
    abandoned dismantled disused planned proposed razed removed ruin ruined
    """.split()  # noqa: SIM905
)


def standing_homes(
    buildings: Sequence[Said],
    all_buildings: bool,
    notes: Notes,
    settled: Mapping[int, str] | None = None,
) -> list[int]:
    """The indices of those to keep. A `settled` use overrules what is said; a home's is empty."""
    kept = [i for i, (_, states) in enumerate(buildings) if not any(map(_is_demolished, states))]
    if gone := len(buildings) - len(kept):
        notes.dropped.append(
            plural("{count} demolished building.", "{count} demolished buildings.", gone)
        )
    if all_buildings:
        return kept
    settled = settled or {}
    uses = {i: settled[i] if i in settled else _other_use(buildings[i][0]) for i in kept}
    if all(uses.values()):
        raise InvalidInput(
            message(
                "The map has only buildings that nobody lives in. "
                "Ask for all buildings to keep them."
            )
        )
    if others := Counter(filter(None, uses.values())):
        kinds = listed(
            message("{use} ({number})", use=use, number=number)
            for use, number in others.most_common()
        )
        notes.dropped.append(
            plural(
                "{count} building that nobody lives in: {kinds}. "
                "Ask for all buildings to keep them.",
                "{count} buildings that nobody lives in: {kinds}. "
                "Ask for all buildings to keep them.",
                others.total(),
                kinds=kinds,
            )
        )
    return [index for index, use in uses.items() if not use]


def _other_use(uses: Iterable[str]) -> str | None:
    """'garage', 'shed' and the like; None for a building that may be a home."""
    use = next((use for use in uses if _is_lived_in(use) is not None), "")
    return use.lower().replace("_", " ") if _is_lived_in(use) is False else None


@lru_cache(maxsize=1_000)
def _is_lived_in(use: str) -> bool | None:
    """None for a word that is not known."""
    if use.lower().replace(" ", "_") in _NOT_LIVED_IN or has_cue(use, "not_residential"):
        return False
    if has_cue(use, "lived_in"):
        return True
    return False if has_cue(use, "not_lived_in") else None


@lru_cache(maxsize=1_000)
def _is_demolished(state: str) -> bool:
    return has_cue(state, "demolished")
