"""Beds, dates, a rent and a status are right, or the row is named."""

import json
from datetime import date

import pytest

from tests.planner.files.lists.town import TOWN
from tests.planner.files.samples import read

ROW = "row 2"


def offer(headers, cells, **options):
    preview = read("a.csv", f"Address;{headers}\nMühlstr. 3a;{cells}", TOWN, **options)
    home = next(iter(preview.plan.community.open_homes), None)
    return home, [warning for warning in preview.warnings if ROW in warning]


@pytest.mark.parametrize(
    ("headers", "cells", "beds", "is_named"),
    [
        ("Beds;Beds occupied;Beds free", "6;4;2", 2, False),
        ("Beds;Beds occupied;Beds free", "6;4;", 2, False),
        ("Plätze;davon belegt", "6;4", 2, False),
        ("Betten gesamt;frei", "6;2", 2, False),
        ("Single beds;Double beds", "1;2", 5, False),
        ("Doppelbetten;Etagenbetten", "1;1", 4, False),
        ("Beds;Bedrooms;Bathrooms", "4;2;1", 4, False),
        ("Beds;Beds occupied;Beds free", "6;5;2", 1, True),
        ("Beds;Occupied", "6;?", 6, True),
        ("Capacity;Residents", "6;4", 6, True),
        ("Betten;Kinderbetten", "2;1", 2, True),
        ("Beds", "40", 40, True),
        *(("Beds", code, None, True) for code in ("99", "998", "9999", "888")),
    ],
)
def test_beds(headers, cells, beds, is_named):
    home, warnings = offer(headers, cells)
    assert (home.beds, bool(warnings)) == (beds, is_named)


def test_a_tick_settles_the_beds():
    home, warnings = offer("Beds;Sofas", "2;1", counted={"Beds": {"Sofas": True}})
    assert (home.beds, warnings) == (3, [])


MARCH_1, JUNE_30 = date(2027, 3, 1), date(2027, 6, 30)


@pytest.mark.parametrize(
    ("headers", "cells", "start", "end", "is_named"),
    [
        ("Available", "until 30.6.2027", None, JUNE_30, False),
        ("Available", "ab sofort bis 30. Juni 2027", None, JUNE_30, False),
        ("Available", "1.3.2027 - 30.6.2027", MARCH_1, JUNE_30, False),
        ("Available", "od 1.3.2027 do 30.6.2027", MARCH_1, JUNE_30, False),
        ("Available", "2027-03-01-2027-06-30", MARCH_1, JUNE_30, False),
        ("Available", "Monday 1st March 2027", MARCH_1, None, False),
        ("Free from;Free until", "03/2027;June 2027", MARCH_1, JUNE_30, False),
        ("Free from;Free until", "3/1/2027;6/30/2027", MARCH_1, JUNE_30, False),
        ("Status", "free from 1.3.2027", MARCH_1, None, False),
        ("Free from", "end of March 2027", date(2027, 3, 31), None, True),
        ("Free from", "Mitte April 2027", date(2027, 4, 15), None, True),
        ("Free from", "1/3/2027", MARCH_1, None, True),
        ("Free from;Free until", "30.6.2027;1.3.2027", JUNE_30, MARCH_1, True),
        ("Ready on", "1.3.2027", None, None, True),
        ("Last updated", "1.3.2027", None, None, False),
        *(
            ("Free from", cell, None, None, True)
            for cell in ("after 1 March 2027", "1.3.2027?", "1.3.2027 10:00 or later", "31.2.2027")
        ),
    ],
)
def test_dates(headers, cells, start, end, is_named):
    home, warnings = offer(f"Beds;{headers}", f"2;{cells}")
    assert (home.free_from, home.free_until, bool(warnings)) == (start, end, is_named)


@pytest.mark.parametrize(
    ("headers", "cells", "rent"),
    [
        *(("Rent", cell, 780) for cell in ("£180 pw", "180/week", "780 pcm", "9.360 € im Jahr")),
        ("Rent", "7.8E+02", 780),
        ("Weekly rent", "180", 780),
        ("Weekly rent", "780 a month", 780),
        ("Rent;Per", "180;week", 780),
        *(
            ("Rent", cell, None)
            for cell in ("#DIV/0!", "#N/A", "500-600", "750 + NK", "200 per person")
        ),
        ("Rent per bed", "200", None),
    ],
)
def test_a_rent_is_for_a_month_or_is_named(headers, cells, rent):
    home, warnings = offer(f"Beds;{headers}", f"2;{cells}")
    assert (home.measures.get("rent"), bool(warnings)) == (rent, rent is None)


@pytest.mark.parametrize(
    ("headers", "cells", "is_offered", "is_named"),
    [
        ("Status", "under repair", True, True),
        ("Status", "confirmed", True, False),
        ("Situation", "let", False, True),
        ("Occupied", "yes", False, False),
        ("Occupied", "no", True, False),
    ],
)
def test_a_status(headers, cells, is_offered, is_named):
    home, warnings = offer(f"Beds;{headers}", f"2;{cells}")
    assert (home is not None, bool(warnings)) == (is_offered, is_named)


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("Strasse;Nr.;Indice de répétition;Betten\nMühlstr.;3;a;2", "Mühlstrasse 3a"),
        ("Strasse;Nr.;Erg.;Betten\nMühlstr.;3;a;2", "Mühlstrasse 3a"),
        ("Adresse;Bst;Betten\nMühlstr. 3;a;2", "Mühlstrasse 3a"),
        ("Strasse;Nr.;Erg.;Betten\nSt. Annagasse;12;bis;2", None),
        ("Strasse;Nr.;Zusatz;Betten\nSt. Annagasse;1;2;2", None),
        ("Adresse;Stiege;Tür;Betten\nMühlstr. 3a;1;4;2", "Mühlstrasse 3a, Stiege 1, 4"),
        (
            "Adresse;Wohnung;Betten\nMühlstr. 3a, Stiege 1;Tür 4;2",
            "Mühlstrasse 3a, Stiege 1, Tür 4",
        ),
    ],
)
def test_no_part_of_an_address_is_dropped(text, label):
    preview = read("a.csv", text, TOWN)
    assert [home.label for home in preview.plan.community.open_homes] == [label] * bool(label)
    assert len(preview.unmatched) == (label is None)


def test_words_that_only_look_like_a_town_are_named():
    town = read("a.csv", "Address,x,y\nMühlweg 1,0,0\nMühlweg 3,20,0").plan
    (warning,) = read("b.csv", "Address;Beds\nMühlweg 1, Gartenhaus;2", town).warnings
    assert ROW in warning
    assert "“Gartenhaus” was taken for the town" in warning


@pytest.mark.parametrize(
    ("headers", "cells", "label"),
    [
        ("StreetNum,PreDir,StreetName,StreetSufx", "120.0,N,Main,St", "120 N Main St"),
        ("DUG,Toponimo,Civico,Esponente", "Via,Roma,12,A", "Via Roma 12A"),
    ],
)
@pytest.mark.parametrize("is_a_layer", [False, True])
def test_a_register_gives_whole_addresses(headers, cells, label, is_a_layer):
    if is_a_layer:
        values = dict(zip(headers.split(","), cells.split(","), strict=True))
        preview = read("a.geojson", layer(values))
    else:
        preview = read("a.csv", f"{headers},lon,lat\n{cells},9.5,47.1")
    assert preview.plan.community.homes[0].label == label


def test_a_layer_without_house_numbers_offers_its_columns():
    content = layer({"street": "Mühlweg", "gno": 3.0})
    assert any(
        "no house numbers" in w and "“gno”" in w for w in read("a.geojson", content).warnings
    )
    chosen = read("a.geojson", content, columns={"House number": "gno"})
    assert chosen.plan.community.homes[0].label == "Mühlweg 3"
    assert not any("no house numbers" in warning for warning in chosen.warnings)


def layer(properties):
    point = {"type": "Point", "coordinates": [9.5, 47.1]}
    feature = {"type": "Feature", "geometry": point, "properties": properties}
    return json.dumps({"type": "FeatureCollection", "features": [feature]})
