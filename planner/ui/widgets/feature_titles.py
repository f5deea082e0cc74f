"""Features as this tab shows them. They are stored in English, or in the user's own words."""

from __future__ import annotations

from collections.abc import Collection

from planner.ui.text import shown
from solvers import Community
from solvers.model.wish_words import name_of_feature

_USUAL_FEATURES = ("step-free", "ground floor", "pets allowed")


def known_features(community: Community) -> dict[str, str]:
    """Each with its title, in the order of the titles."""
    offered = (feature for home in community.homes for feature in home.features)
    needed = (need for refugee in community.refugees for need in refugee.needs)
    titles = titles_of({*_USUAL_FEATURES, *offered, *needed})
    return dict(sorted(titles.items(), key=lambda entry: entry[1]))


def titles_of(features: Collection[str]) -> dict[str, str]:
    """The browser names a choice by its title, so a user's own word keeps its title to itself."""
    translated = {feature: shown(name_of_feature(feature)) for feature in features}
    return {feature: feature if t in features else t for feature, t in translated.items()}
