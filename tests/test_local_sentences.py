"""Features, dates, shares and counts reach a translator, instead of arriving as English text."""

import tomllib
from datetime import date
from fractions import Fraction
from gettext import NullTranslations
from importlib.resources import files

from solvers import Community, Home, Refugee, judge, solve
from solvers.model.approvals import Counts
from solvers.model.descriptions import describe_fraction, describe_new_neighbors
from solvers.model.wish_words import name_of_feature
from solvers.text import Language, in_language
from tests.pseudo_language import CODE, accented, english_in


class Accents(NullTranslations):
    """A plural also shows the number that chose its form."""

    def gettext(self, template):
        return accented(template).replace("%", " %")

    def ngettext(self, one, many, count):
        return f"{accented(many)} #{count}"


PSEUDO = Language(CODE, Accents())


def test_every_feature_that_the_planner_knows_has_a_name():
    vocabulary = tomllib.loads((files("planner.vocabulary") / "en.toml").read_text("utf-8"))
    for feature in vocabulary["features"]:
        assert name_of_feature(feature) == feature
        assert in_language(name_of_feature(feature), PSEUDO) == accented(feature)


def test_a_shortage_and_a_broken_rule_translate_the_planner_s_features_and_no_others():
    community = Community([Home("1")], refugees=[Refugee("1", needs=["lift", "cot", "sauna"])])
    shortage = solve(community).reason
    assert shortage == "1 household needs a cot lift sauna home; none exists."
    for text in (shortage, *judge(community, {"1": "1"}).broken_rules):
        assert english_in(in_language(text, PSEUDO)) == {"sauna"}


def test_a_broken_rule_has_local_dates():
    early, late = date(2027, 2, 1), date(2027, 3, 1)
    for free, needed in (
        ({"free_from": late}, {"needed_from": early}),
        ({"free_until": early}, {"needed_until": late}),
    ):
        community = Community([Home("1", **free)], refugees=[Refugee("r", **needed)])
        (rule,) = judge(community, {"r": "1"}).broken_rules
        for day in (early, late):
            assert day.isoformat() in rule
            assert PSEUDO.day(day) in in_language(rule, PSEUDO)


def test_a_language_places_the_percent_sign():
    assert describe_fraction(Fraction(1, 4)) == "25%"
    assert in_language(describe_fraction(Fraction(1, 4)), PSEUDO) == "25 %"


def test_new_neighbors_agree_with_the_last_number():
    assert describe_new_neighbors(Counts.between(0, 1)) == "0–1 new neighbors"
    assert in_language(describe_new_neighbors(Counts.of([0, 2, 3])), PSEUDO).endswith("#3")
