"""The workbook's sheet of help. What is to be typed is a place, so no translation changes it."""

from __future__ import annotations

from planner.files.tables.column_roles import APPROVES_UNDER, LATITUDE, LONGITUDE
from planner.files.workbook.names import KEY, Names, names_in
from planner.files.workbook.settings import AS_LISTED, AUTOMATIC, MODELS_TO_TYPE
from planner.headline import invented_notice
from planner.plan import Plan
from solvers.text import ENGLISH, Language, in_context, in_language, joined, message


def help_rows(plan: Plan, language: Language) -> list[tuple[str, str]]:
    names = names_in(language)
    rows = [(names.settings["Invented"], invented_notice(plan))] if plan.invented else []
    rows += [*_about_sheets(names), *_about_cells(names)]
    if language is not ENGLISH:
        rows += _about_the_translation(names)
    return [(in_language(topic, language), in_language(text, language)) for topic, text in rows]


def _about_sheets(names: Names) -> list[tuple[str, str]]:
    texts = {
        "About": message("The community's name, and its model: {models}.", models=MODELS_TO_TYPE),
        "Homes": message(
            "One row for each home, with an id of its own. The rest is optional. "
            "Columns called {longitude} and {latitude} may stand in for x and y.",
            longitude=names.columns[LONGITUDE.name],
            latitude=names.columns[LATITUDE.name],
        ),
        "Links": message(
            "One row for each pair of neighbors. To have them found from the positions, remove "
            "the rows and set {setting} to {automatic} on the sheet {sheet}.",
            setting=names.settings["Links"],
            automatic=AUTOMATIC,
            sheet=names.sheets["About"],
        ),
        "Residents": message("One row for each resident household. A home without one is empty."),
        "Refugees": message(
            "One row for each refugee household. A need must be among its home's features."
        ),
    }
    return [(names.sheets[title], text) for title, text in texts.items()]


def _about_cells(names: Names) -> list[tuple[str, str]]:
    return [
        (
            in_context("topic of the workbook's help", "Approvals"),
            message(
                "An empty cell means not asked. The word {any} approves anything, "
                "and {nothing} nothing.",
                any="any",
                nothing="nothing",
            ),
        ),
        (
            names.columns[APPROVES_UNDER["anonymous"].name],
            message(
                "How many refugee households may live next door: 0-2 or 0, 2 or 1+ or {any}.",
                any="any",
            ),
        ),
        (
            names.columns[APPROVES_UNDER["hedonic"].name],
            message(
                "Options joined by the word {or_}. Each is: {options}; or "
                "conditions joined by the word {and_}: {example}.",
                or_="or",
                options="nobody; anybody; exactly r1, r2",
                and_="and",
                example="all of r1, r2 and any of r3, r4 and none of r5 and count 1-2",
            ),
        ),
        (
            names.columns[APPROVES_UNDER["diversity"].name],
            message(
                "Options joined by the word {or_}. Each is: {options}; or groups' shares joined by "
                "the word {and_}: {example}.",
                or_="or",
                options="alone; any mix",
                and_="and",
                example="early risers: 1/4 to 1/2 and night owls: at most 50%",
            ),
        ),
        (
            in_context("topic of the workbook's help", "Text"),
            message("Keep the cells formatted as text, or the spreadsheet turns 1-2 into a date."),
        ),
    ]


_MEANINGS = {
    "numbers": in_context("meaning of a typed word", "approvals by how many"),
    "people": in_context("meaning of a typed word", "approvals by who"),
    "mix": in_context("meaning of a typed word", "approvals by the mix of groups"),
    AS_LISTED: in_context("meaning of a typed word", "only the links that are listed"),
    "nobody": in_context("meaning of a typed word", "nobody"),
    "anybody": in_context("meaning of a typed word", "anybody"),
    "exactly": in_context("meaning of a typed word", "exactly these"),
    "all of": in_context("meaning of a typed word", "all of these"),
    "any of": in_context("meaning of a typed word", "at least one of these"),
    "none of": in_context("meaning of a typed word", "none of these"),
    "count": in_context("meaning of a typed word", "how many in all"),
    "alone": in_context("meaning of a typed word", "without neighbors"),
    "any mix": in_context("meaning of a typed word", "any mix of groups"),
    "at most": in_context("meaning of a typed word", "at most"),
    "at least": in_context("meaning of a typed word", "at least"),
}


def _about_the_translation(names: Names) -> list[tuple[str, str]]:
    meanings = joined((joined(pair, " = ") for pair in _MEANINGS.items()), "; ")
    return [
        (
            in_context("topic of the workbook's help", "English words"),
            message("Type these words in English, as they stand here: {words}.", words=meanings),
        ),
        (
            names.sheets[KEY],
            message(
                "That sheet tells the planner what the names of the sheets and columns stand for. "
                "Leave it as it is."
            ),
        ),
    ]
