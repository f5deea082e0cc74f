"""Every word of the map's script, by the name under which static/canvas/words.js has it.

A place that the script fills is given as itself, so that it is still there after translation.
"""

from __future__ import annotations

from collections.abc import Mapping

from planner.files.exports.legend_words import LEGEND_WORDS
from solvers.text import Language, in_context, in_language, message

WORDS: Mapping[str, str] = {
    "map": message("Map of the community"),
    "zoomIn": message("Zoom in"),
    "zoomOut": message("Zoom out"),
    "fit": message("Fit the map"),
    "stillSaving": message("Still saving your last change. Is the planner running?"),
    # The toolbar
    "tools": message("Map tools"),
    "select": in_context("map tool; one short word", "Select"),
    "box": in_context("map tool that selects a rectangle; one short word", "Box"),
    "lasso": in_context("map tool; one short word", "Lasso"),
    "add": in_context("map tool; short", "Add home"),
    "link": in_context("map tool that links two homes; one short word", "Link"),
    "erase": in_context("map tool; one short word", "Delete"),
    "undo": message("Undo"),
    "undoStep": message("Undo: {step}", step="{step}"),
    "nothingToUndo": message("Nothing to undo"),
    "redo": message("Redo"),
    "redoStep": message("Redo: {step}", step="{step}"),
    "nothingToRedo": message("Nothing to redo"),
    "table": message("Table"),
    "mapAsTable": message("The map as a table"),
    # The hints
    "firstStep": message("Choose “{tool}” above, then click on the map.", tool="{tool}"),
    "clickEmptyHome": message("Click an empty home."),
    "whereItCouldGo": message(
        "Where it could go:  + upsets nobody,  2 upsets two,  – not allowed."
    ),
    "whereItMightGo": message(
        "Where it could go:  + upsets nobody,  ? answers are missing,  2 upsets two,  "
        "– not allowed."
    ),
    "howToEncircle": message("Drag around the homes that you want. Hold Shift to add more."),
    "howToLink": message("Click two homes to make them neighbors, or to part them."),
    "howToErase": message("Click a home or a link to delete it."),
    "howToAdd": in_context("the choices of what to add come after it", "Click to add"),
    "addLivedIn": in_context("after “Click to add”", "a lived-in home"),
    "addEmpty": in_context("after “Click to add”", "an empty home"),
    "addPlace": in_context("after “Click to add”", "a school or other place"),
    "addSite": in_context("after “Click to add”", "a site"),
    "linkNearby": in_context("checkbox: also link the new home", "link to homes nearby"),
    # The finder
    "findHome": message("Find a home"),
    "looking": in_context("a search for an address is running", "Looking…"),
    "noSuchHome": message("No such home."),
    "street": message("Street"),
    **LEGEND_WORDS,
    "building": message("Building with many homes"),
    "close": in_context("button: close a panel", "Close"),
    "notFree": message("Not free now"),
    # The waiting list
    "waitingList": message("Waiting list"),
    "waiting": message("Waiting: {number}", number="{number}"),
    "households": message("Households…"),
    "howToPlace": message("Drag a household onto a home. Or tap the household, and then the home."),
    "noHouseholds": message("No refugee households yet."),
    "allHoused": message("Everybody has a home. Drag a household here to take it out."),
    # The table
    "filter": in_context("which homes a table lists", "Show"),
    "allHomes": message("All homes"),
    "emptyHomes": message("Empty homes"),
    "newcomers": message("Refugee households"),
    "unhappyHouseholds": in_context("only the unhappy households", "Unhappy"),
    "addHome": message("Add a home"),
    "tableKeys": message(
        "↑ ↓ move between homes, Space ticks one, and Tab leads on to its details."
    ),
    "homes": message("Homes"),
    "home": message("Home"),
    "who": message("Who"),
    "verdict": message("Verdict"),
    "why": message("Why"),
    "showMore": message("Show more"),
}


def words_in(language: Language) -> dict[str, str]:
    return {name: in_language(word, language) for name, word in WORDS.items()}
