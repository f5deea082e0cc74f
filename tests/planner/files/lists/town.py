"""An invented town for lists to be applied to."""

from planner.plan import Plan
from solvers import Community, Home, Inhabitant

_HOMES = [
    Home("way/1", x=0, y=0, label="Mühlstrasse 1", town="Oberau", measures={"walk to stop": 90}),
    Home("way/2", x=30, y=0, label="Mühlstrasse 3a", town="Oberau"),
    Home("way/3", x=60, y=0, label="Sankt Annagasse 12", town="Oberau"),
    Home("way/4", x=90, y=0, label="Sankt Annagasse", town="Oberau"),
    Home("way/5", x=5000, y=0, label="Mühlstrasse 1", town="Riedhof, Unterau"),
]
TOWN = Plan(
    Community(
        _HOMES,
        [("way/1", "way/2"), ("way/2", "way/3")],
        [Inhabitant(f"resident-{home.id}", home.id, label=home.label) for home in _HOMES],
    ),
    origin=(9.5, 47.1),
)
