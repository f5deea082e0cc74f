import pytest

from planner.geography.address_book import AddressBook
from solvers import Home

LABELS = [
    *("Zollstraße 49", "Alte Zollstraße 49", "Zollstraße 49a", "Sankt-Anna-Platz 2", "Äuleweg 7"),
    *("Straße des 17. Juni 135", "Hauptstraße 12-14", "Am Stock 5", "12 Mill Lane", "3 5th Avenue"),
    *("12 bis Rue de l'Église", "Masarykova 123/4", "Długa 5", "Шевченка вулиця 12"),
    *("Миру проспект 3", "8 Oak Road, Flat 1", "8 Oak Road, Flat 2"),
]
BOOK = AddressBook(Home(label, label=label, town="Oberau") for label in LABELS)


def found(text, town="", book=BOOK):
    match = book.find(text, town)
    return [home.id for b in match.buildings for home in book.homes_at(b, match.flat)]


@pytest.mark.parametrize(
    ("label", "typed"),
    [
        (
            "Zollstraße 49",
            "ZOLLSTRASSE  49|Zollstr. 49|Zollstr.49|49 Zoll-Str|Zoll Strasse Nr. 049",
        ),
        ("Zollstraße 49", "Zollstr. 49, 9490 Oberau|Oberau, Zollstr 49|49 Zollstr. Oberau"),
        ("Zollstraße 49", "Zollstrasse, 49|Zollstrasse 49 (Oberau)|Zollstr. 49, FL-9490 Oberau"),
        ("Zollstraße 49a", "Zollstr. 49 A|49a Zollstrasse|Zollstr. 49/a|Zollstr 49 a Oberau"),
        ("Alte Zollstraße 49", "alte zollstr 49"),
        ("Sankt-Anna-Platz 2", "St. Annaplatz 2|Sankt Anna Pl. 2"),
        ("Äuleweg 7", "Aeuleweg 7|Auleweg 7|A\u0308uleweg\xa07"),
        ("Straße des 17. Juni 135", "Str. des 17. Juni 135|135 Strasse des 17 Juni"),
        ("Hauptstraße 12-14", "Hauptstr. 12 – 14|Hauptstr. 14"),
        ("Am Stock 5", "am stock 5, 9490 Oberau"),
        ("12 Mill Lane", "Mill Ln 12|No. 12 Mill Lane|12, mill lane"),
        ("3 5th Avenue", "3 5th Ave."),
        ("12 bis Rue de l'Église", "12bis, r. de l’Eglise|rue de l'église 12 bis"),
        ("Masarykova 123/4", "Masarykova 4|ul. Masarykova 123|Masarykova č. p. 123"),
        ("Długa 5", "ul. Dluga 5"),
        ("Шевченка вулиця 12", "вул. Шевченка, 12|вул. Шевченка, буд. 12"),
        ("Миру проспект 3", "просп. Миру, 3"),
        ("8 Oak Road, Flat 2", "Flat 2, 8 Oak Rd|8 Oak Road Apt 2"),
    ],
)
def test_an_address_is_found_however_it_is_typed(label, typed):
    assert [text for text in typed.split("|") if found(text) != [label]] == []


@pytest.mark.parametrize(
    "typed",
    [
        *("Zollstraße 4", "Zollstraße 49b", "Zollstraße 49 b", "Zollstraße", "Neue Zollstraße 49"),
        *("Zollweg 49", "Zolstraße 49", "Hauptstraße 13", "Zollstraße 49, Unterau", "49", ""),
        *("12 Rue de l'Église", "12 Mill Road", "Zollstraße 49 Unterau"),
    ],
)
def test_a_house_that_is_only_similar_is_never_taken(typed):
    assert not BOOK.find(typed).buildings


@pytest.mark.parametrize(
    ("typed", "flat"),
    [
        ("Zollstr. 49, 1. OG links", "1. OG links"),
        ("Zollstr. 49 EG", "EG"),
        ("Długa 5/3", "3"),
        ("ul. Długa 5 m. 3", "m. 3"),
    ],
)
def test_an_address_may_name_its_flat(typed, flat):
    match = BOOK.find(typed)
    assert (len(match.buildings), match.flat) == (1, flat)


def test_the_town_tells_two_houses_apart_and_a_neighbor_lends_its_town():
    book = AddressBook(
        [
            Home("a", x=0, y=0, label="Dorfweg 1", town="Oberau"),
            Home("b", x=9000, y=0, label="Dorfweg 1", town="Riedhof, Frankenau am See"),
            Home("c", x=20, y=0, label="Dorfweg 3", other_addresses=["Eckweg 2"]),
        ]
    )
    assert found("Dorfweg 1", book=book) == ["a", "b"]
    assert found("Dorfweg 1", "9490 OBERAU", book) == ["a"]
    assert (
        found("Dorfweg 1", "Riedhof", book) == found("Dorfweg 1", "Stadt Frankenau", book) == ["b"]
    )
    assert found("Eckweg 2", "Oberau", book) == ["c"]
    assert found("Dorfweg 3", "Riedhof", book) == []


def test_suggestions_allow_for_a_slip():
    assert BOOK.suggestions("Zolstrasse 49")[0] == "Zollstraße 49"


ABROAD = AddressBook(
    Home(label, x=0, y=0, label=label)
    for label in (
        *("Lindelaan 5-2", "Lindelaan 7", "Lindelaan 9", "Lindelaan 9-3", "Lindelaan 3-H"),
        *("Kerkstraat 1-3", "Długa 5", "Długa 14/16", "Krótka 9/2", "Lipová 814/8"),
        *("Tadeusza Kościuszki 2", "Jana Nowaka 1", "Piotra Nowaka 1", "вулиця Липова 22"),
        *("вулиця Липова 22А", "120 North Main Street", "1141 Oak Avenue", "Erlengasse 92"),
        *("Fernbank, Mill Lane", "Mill Lane"),
    )
)


@pytest.mark.parametrize(
    ("typed", "label", "flat"),
    [
        ("Lindelaan 9 III", "Lindelaan 9-3", ""),
        ("Lindelaan 3HS", "Lindelaan 3-H", ""),
        ("Lindelaan 7-2", "Lindelaan 7", "2"),
        ("Lindelaan 7, 1012 AB Amsterdam", "Lindelaan 7", ""),
        ("ul. Długa 5/3", "Długa 5", "3"),
        ("Długa 16", "Długa 14/16", ""),
        *((typed, "Lipová 814/8", "") for typed in ("Lipová 8/814", "Lipová 8", "Lipová 814")),
        ("ul. Kościuszki 2", "Tadeusza Kościuszki 2", ""),
        ("T. Kościuszki 2", "Tadeusza Kościuszki 2", ""),
        ("вул. Липова, буд. 22, літера А", "вулиця Липова 22А", ""),
        ("вул. Липова, 22A", "вулиця Липова 22А", ""),
        ("120 N Main St", "120 North Main Street", ""),
        ("1141 Oak Ave #32", "1141 Oak Avenue", "32"),
        ("1141 Oak Ave, Springfield, IL 62701", "1141 Oak Avenue", ""),
        ("Erlengasse 92, Stiege 1, Tür 4", "Erlengasse 92", "Stiege 1, Tür 4"),
        ("fernbank, Mill Ln", "Fernbank, Mill Lane", ""),
    ],
)
def test_each_land_has_its_way_of_writing_an_address(typed, label, flat):
    match = ABROAD.find(typed)
    assert (match.buildings, match.flat) == ([label], flat)


@pytest.mark.parametrize(
    "typed",
    [
        *("Lindelaan 2", "Lindelaan 5", "Kerkstraat 3", "Krótka 2", "Krótka 9", "Nowaka 1"),
        *("Lindelaan 9 rood", "Lindelaan 9, zwart", "Erlengasse 92 Gartenhaus", "120 S Main St"),
        *("Erlengasse 92, Haus B", "Erlengasse 92-94", "Mill Lane", "Fernbank, Oak Road"),
    ],
)
def test_half_a_number_or_a_word_left_over_finds_no_house(typed):
    assert not ABROAD.find(typed).buildings
