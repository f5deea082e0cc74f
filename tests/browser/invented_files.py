"""Files such as a caseworker brings."""

import json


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
