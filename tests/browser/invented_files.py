"""Files such as a caseworker brings."""

import json

from openpyxl import Workbook

from tests.planner.files.maps.regions import Osm, box


def town_map(folder):
    """Two rows of six houses, 25 m apart, and a garage."""

    def building(column, row, **tags):
        west, south = 14 + column * 0.00035, 50 + row * 0.00023
        corners = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
        ring = [[west + x * 0.00016, south + y * 0.0001] for x, y in corners]
        geometry = {"type": "Polygon", "coordinates": [ring]}
        return {"type": "Feature", "properties": tags, "geometry": geometry}

    houses = [
        building(
            number // 2,
            number % 2,
            id=str(number + 1),
            building="house",
            **{"addr:street": "Mill Lane", "addr:housenumber": str(number + 1)},
        )
        for number in range(12)
    ]
    features = [*houses, building(7, 0, id="g", building="garage")]
    path = folder / "riverside.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def household_list(folder):
    path = folder / "arrivals.csv"
    path.write_text("Name;Size\nWren;3\nЛелека;2\n", encoding="utf-8-sig")
    return path


def street_map(folder):
    """1 to 25 Mill Lane, in groups of five, with a school and a stop at its start."""
    osm = Osm()
    osm.way((0, 0), (1300, 0), highway="residential", name="Mill Lane")
    for number in range(1, 26):
        x = 15 * number + 200 * ((number - 1) // 5)
        osm.house(x, 20, addr__street="Mill Lane", addr__housenumber=number)
    osm.way(*box(0, -60, 40, -20), amenity="school", name="Mill School")
    osm.node((200, -5), highway="bus_stop")
    path = folder / "riverside.osm"
    path.write_text(str(osm), "utf-8")
    return path


def office_lists(folder, offers, arrivals):
    """`offers` are house numbers with their beds; `arrivals` are cases with adults and children."""
    rows = [f"Mill Lane {number};{beds};700" for number, beds in offers.items()]
    lines = ["Offers (invented)", "", "Adresse;Betten;Miete", *rows]
    (folder / "offers.csv").write_text("\r\n".join(lines), "cp1252")
    book = Workbook()
    for row in (("Fall-Nr.", "Erwachsene", "Kinder"), *arrivals):
        book.active.append(row)
    book.save(folder / "arrivals.xlsx")
    return folder / "offers.csv", folder / "arrivals.xlsx"
