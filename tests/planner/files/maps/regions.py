"""Two invented towns on one road, as OpenStreetMap XML. Positions are meters."""

from itertools import count

from tests.planner.files.samples import degrees


class Osm:
    def __init__(self):
        self.nodes, self.rest, self._ids, self._node_at = [], [], count(1), {}

    def node(self, point, **tags):
        if point not in self._node_at:
            self._node_at[point] = number = next(self._ids)
            longitude, latitude = degrees(*point)
            position = f'lon="{longitude:.7f}" lat="{latitude:.7f}"'
            self.nodes.append(f'<node id="{number}" {position}>{_tags(tags)}</node>')
        return self._node_at[point]

    def way(self, *points, **tags):
        """None stands for a node that the file lacks."""
        nodes = "".join(f'<nd ref="{self.node(p) if p else 9999}"/>' for p in points)
        number = next(self._ids)
        self.rest.append(f'<way id="{number}">{nodes}{_tags(tags)}</way>')
        return number

    def house(self, x, y, **tags):
        return self.way(*box(x - 5, y - 5, x + 5, y + 5), **{"building": "house", **tags})

    def relation(self, members, **tags):
        """Each member is its type, its number and its role."""
        parts = "".join(f'<member type="{t}" ref="{n}" role="{role}"/>' for t, n, role in members)
        self.rest.append(f'<relation id="{next(self._ids)}">{parts}{_tags(tags)}</relation>')

    def boundary(self, name, level, corners, missing=False):
        ways = [self.way(*corners[:3]), 9999 if missing else self.way(*corners[2:])]
        members = [("way", way, "outer") for way in ways]
        self.relation(members, boundary="administrative", admin_level=level, name=name)

    def __str__(self):
        return f'<osm version="0.6">{"".join(self.nodes + self.rest)}</osm>'


def _tags(tags):
    return "".join(f'<tag k="{k.replace("__", ":")}" v="{v}"/>' for k, v in tags.items())


def box(west, south, east, north):
    return [(west, south), (east, south), (east, north), (west, north), (west, south)]


def region():
    """The only school lies in Ostheim, at the end of a lane off the road."""
    osm = Osm()
    osm.way((0, 0), (1500, 0), highway="secondary", name="Long Road")
    osm.way((1500, 0), (3000, 0), highway="secondary", name="Long Road")
    osm.way((3000, 0), (3000, 200), highway="residential", name="School Lane")
    osm.way((3000, 0), (3900, 0), highway="residential", name="Far Lane")
    osm.house(100, 20, name="West")
    osm.house(3500, 20, name="East")
    osm.way(*box(2980, 210, 3020, 250), amenity="school", name="Ostheim School")
    osm.node((300, 5), highway="bus_stop")
    osm.node((3800, 5), highway="bus_stop")
    osm.boundary("Mühlbach", 8, box(-100, -300, 1000, 300))
    osm.boundary("Ostheim", 8, box(1000, -300, 4000, 300))
    osm.boundary("Long Valley", 6, box(-101, -301, 4001, 301))
    osm.boundary("Edgeton", 8, box(4000, -300, 5000, 300), missing=True)
    return osm
