"""Needs and features that mean the same, such as "Rollstuhl" and "barrierefrei".

The hard rule compares words, so a need takes the word that the homes use.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace

from planner.editing.basics import changed
from planner.plan import Plan
from planner.vocabulary import meanings
from planner.vocabulary.spelling import folded
from solvers import Home


def meaning_of(word: str) -> str:
    key = folded(word) or word
    return meanings("features").get(key, key)


def features_by_meaning(homes: Iterable[Home]) -> dict[str, str]:
    """Of several words for one thing, the commonest."""
    times = Counter(feature for home in homes for feature in sorted(home.features))
    return {meaning_of(feature): feature for feature, _ in reversed(times.most_common())}


def feature_for(need: str, features: Mapping[str, str], chosen: Mapping[str, str]) -> str:
    """`features` is by meaning. Empty where the user has said that the word is no need."""
    if need in chosen:
        return chosen[need]
    return features.get(meaning_of(need), need)


def with_paired_needs(plan: Plan) -> tuple[Plan, dict[str, str]]:
    """Each need that no home has in those words is reworded. Also returns the rewordings."""
    community = plan.community
    offered = {feature for home in community.homes for feature in home.features}
    features = features_by_meaning(community.homes)
    unmet = sorted({need for refugee in community.refugees for need in refugee.needs} - offered)
    pairs = {need: feature_for(need, features, plan.memory.pairs) or need for need in unmet}
    pairs = {need: feature for need, feature in pairs.items() if need != feature}
    if not pairs:
        return plan, {}
    refugees = [
        replace(refugee, needs=frozenset(pairs.get(need, need) for need in refugee.needs))
        for refugee in community.refugees
    ]
    return changed(plan, refugees=refugees), pairs
