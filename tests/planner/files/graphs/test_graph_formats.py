import json

import networkx as nx
import pytest
from pyproj import CRS

from tests.planner.files.graph_samples import GRAPHS, WITHOUT_POSITIONS
from tests.planner.files.samples import named_links, read, read_all, refusal, told, workbook

PATH = [["Ash", "Birch"], ["Birch", "Cèdre"]]


@pytest.mark.parametrize("name", [*GRAPHS, *WITHOUT_POSITIONS])
def test_repeats_are_merged_and_loops_dropped_with_a_notice(name):
    preview = read(name, (GRAPHS | WITHOUT_POSITIONS)[name])
    assert (preview.kind, named_links(preview)) == ("graph", PATH)
    assert len(preview.plan.community.inhabitants) == len(preview.plan.community.homes) == 3
    assert "1 link from a home to itself" in told(preview)
    assert "1 repeated or reversed link" in told(preview)


@pytest.mark.parametrize("name", GRAPHS)
def test_positions_are_kept_with_y_to_the_north(name):
    homes = read(name, GRAPHS[name]).plan.community.homes
    assert [(home.x, home.y) for home in homes] == [(0, 40), (30, 0), (60, 0)]


def test_gephis_two_tables():
    nodes = "Id,Label,timeset\n0,Ash,\n1,Birch,\n2,Cèdre,\n3,Alone,\n"
    edges = "Source,Target,Type,Id,Label,Weight\n0,1,Directed,0,,1\n1.0,2.0,Directed,1,,1\n"
    preview = read_all({"a.csv": nodes, "b.csv": edges})
    assert (len(preview.plan.community.homes), named_links(preview)) == (4, PATH)


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("a.graphml", lambda graph: "\n".join(nx.generate_graphml(graph))),
        ("a.gexf", lambda graph: "\n".join(nx.generate_gexf(graph))),
        ("a.gml", lambda graph: "\n".join(nx.generate_gml(graph))),
        ("a.edgelist", lambda graph: "\n".join(nx.generate_edgelist(graph))),
        ("a.json", lambda graph: json.dumps(nx.node_link_data(graph, edges="links"))),
        ("a.json", lambda graph: json.dumps(nx.adjacency_data(graph))),
        ("a.cyjs", lambda graph: json.dumps(nx.cytoscape_data(graph))),
        ("a.csv", lambda graph: nx.to_pandas_adjacency(graph).to_csv()),
        ("a.csv", lambda graph: nx.to_pandas_edgelist(graph).to_csv()),
    ],
)
def test_what_networkx_and_pandas_write(name, write):
    graph = nx.karate_club_graph()
    expected = sorted(sorted(map(str, edge)) for edge in graph.edges)
    assert named_links(read(name, write(graph))) == expected


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("1,2\n2,3\n", ["12", "23"]),
        ("1,2\n1,3\n2,3\n", ["12", "13", "23"]),
        ("0,1,0\n1,0,1\n0,1,0\n", ["12", "23"]),
        ("1,2,5\n2,3,5\n3,4,5\n", ["12", "23", "34"]),
        ("A,B\nB,C\n", ["AB", "BC"]),
        ("u,v\n1,2\n", ["12"]),
        ("u,v\nv,w\n", ["uv", "vw"]),
        ("A,B\nB,X\nX,Y\n", ["AB", "BX", "XY"]),
        ("a,b\n1,2\n2,3\n", ["12", "23"]),
        ("person1,person2\nA,B\nB,C\n", ["AB", "BC"]),
    ],
)
def test_small_tables_are_not_mistaken_for_each_other(text, links):
    assert ["".join(link) for link in named_links(read("a.csv", text))] == links


def test_a_layout_in_the_unit_square_is_enlarged():
    text = GRAPHS["d3.json"].replace("40", "0.4").replace("30", "0.3").replace("60", "0.6")
    assert [home.x for home in read("a.json", text).plan.community.homes] == [0, 30, 60]


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        ("networkx.graphml", 'target="b"', 'target="z"', "Edges lead to “z”"),
        ("networkx.graphml", 'node id="b"', 'node id="a"', "“a” is used twice"),
        ("networkx.graphml", "</graph>", "", "Line 11, column 3: the XML is broken"),
        ("gephi-1.3.gexf", "gexf", "graphml", "its name promises “gexf”"),
        ("cytoscape.gml", "source 1 ", "", "lacks its source"),
        ("cytoscape.gml", "id 1 ", "id 1 2", "Line 5, column 15"),
        ("d3.json", '"links"', '"lnks"', "no list of “links”"),
    ],
)
def test_a_broken_graph_is_refused(name, old, new, expected):
    assert expected in refusal(name, GRAPHS[name].replace(old, new))


def test_a_declared_encoding_is_followed():
    text = GRAPHS["networkx.graphml"].replace("UTF-8", "ISO-8859-1")
    assert named_links(read("a.graphml", text.encode("latin-1"))) == PATH


def test_a_graph_that_names_its_coordinate_system_lies_on_the_earth():
    keys = "".join(f'<key id="{key}" attr.name="{key}"/>' for key in ("crs", "x", "y"))
    nodes = "".join(
        f'<node id="{y}"><data key="x">25</data><data key="y">{y}</data></node>'
        for y in (60, 60.0002)
    )
    plan = read(
        "a.graphml",
        f'<graphml>{keys}<graph><data key="crs">epsg:4326</data>{nodes}</graph></graphml>',
    ).plan
    assert (plan.origin, plan.community.homes[1].y) == ((25, 60), pytest.approx(22.3, abs=0.1))


def _in_degrees(east="x", north="y", **about):
    graph = nx.Graph([("a", "b")], **about)
    nx.set_node_attributes(graph, {"a": {east: 25, north: 60}, "b": {east: 25, north: 60.0002}})
    return graph


def _node_link(graph):
    return nx.node_link_data(graph, edges="links")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        *(
            ("a.json", _node_link(_in_degrees(crs=crs)))
            for crs in (
                "epsg:4326",
                4326,
                "+init=epsg:4326",
                "+proj=longlat +datum=WGS84",
                CRS.from_epsg(4326).to_wkt(),
                CRS.from_epsg(4326).to_json_dict(),
                {"init": "epsg:4326"},
                {"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}},
            )
        ),
        ("a.json", _node_link(_in_degrees()) | {"crs": "EPSG:4326"}),
        ("a.json", _node_link(_in_degrees("lon", "lat"))),
        ("a.json", nx.adjacency_data(_in_degrees(crs="EPSG:4326"))),
        ("a.cyjs", nx.cytoscape_data(_in_degrees(crs="EPSG:4326"))),
        ("a.gml", "\n".join(nx.generate_gml(_in_degrees(crs="EPSG:4326")))),
        ("a.graphml", "\n".join(nx.generate_graphml(_in_degrees("longitude", "latitude")))),
    ],
    ids=lambda value: value if str(value).startswith("a.") else "",
)
def test_degrees_in_any_graph_become_meters(name, content):
    plan = read(name, content if isinstance(content, str) else json.dumps(content)).plan
    assert (plan.origin, plan.community.homes[1].y) == ((25, 60), pytest.approx(22.3, abs=0.1))


def test_a_node_without_a_position_leaves_the_others_on_the_earth():
    graph = _in_degrees(crs="EPSG:4326")
    graph.add_edge("b", "c")
    community = read("a.json", json.dumps(_node_link(graph))).plan.community
    assert [home.y for home in community.homes] == [0, pytest.approx(22.3, abs=0.1), None]
    assert len(community.links) == 2


def test_a_node_that_holds_no_nodes_is_a_home():
    nodes = '<node id="a"><nodes/></node><node id="group"><nodes><node id="b"/></nodes></node>'
    plan = read("a.gexf", f"<gexf><graph><nodes>{nodes}</nodes></graph></gexf>").plan
    assert list(plan.community.home_by_id) == ["a", "b"]


@pytest.mark.parametrize(
    ("text", "homes", "links"),
    [
        ("1;2;3\n2;3;4\n4;5", 5, 5),
        ("h1 h2 h3 h4\nh2 h3\nh5", 5, 4),
        ("1,2,7\n2,3\n3,4,9", 4, 3),
        ("1 2 3\n2 4 5\n3 6 7", 7, 6),
        ("focal,neighbor,weight\n11,12,1.0\n12,11,1.0\n13,13,0.0", 3, 1),
    ],
)
def test_adjacency_lists_and_weights(text, homes, links):
    community = read("a.adjlist" if " " in text else "a.csv", text).plan.community
    assert (len(community.homes), len(community.links)) == (homes, links)


@pytest.mark.parametrize("name", ["a.txt", "a.csv", "a.adjlist"])
@pytest.mark.parametrize(
    "text",
    [
        "1 2 3 4\n2 4\n4 5",
        "# from a tool, today\n1  2 3 4 \r\n2 4\r\n3\r\n4 5\r\n5",
        "1: 2 3 4\n2: 4\n4: 5\n5:",
        "1: 2, 3, 4\n2: 4\n4: 5",
        "1\t2 3 4\n2\t4\n4\t5",
    ],
)
def test_an_adjacency_list_with_spaces(name, text):
    assert list(map("".join, named_links(read(name, text)))) == ["12", "13", "14", "24", "45"]


@pytest.mark.parametrize("seed", range(40))
def test_an_adjacency_list_is_known_without_its_ending(seed):
    graph = nx.gnm_random_graph(4 + seed % 7, 1 + seed % 11, seed)
    if seed % 4 == 0:
        graph = nx.random_regular_graph(2 + seed % 3, 6, seed)
    from_both_ends = (" ".join(map(str, [node, *graph[node]])) for node in graph)
    for rows in (nx.generate_adjlist(graph), from_both_ends):
        preview = read("a.txt", "\n".join(rows))
        assert named_links(preview) == sorted(sorted(map(str, edge)) for edge in graph.edges)
        assert len(preview.plan.community.homes) == len(graph)


@pytest.mark.parametrize(
    ("text", "is_doubtful"),
    [
        ("1 2 3\n2 4 5\n3 6", True),
        ("1 2 3\n2 3 4\n3 4 1", True),
        ("1 2 1\n2 3 1\n3 4 1", False),
        ("1 2 3\n1 3 2\n3 4 1", False),
    ],
)
def test_weights_that_could_be_neighbors_get_a_warning(text, is_doubtful):
    assert ("taken for weights" in told(read("a.txt", text))) == is_doubtful


def test_a_list_of_names_is_no_adjacency_list():
    assert "has the columns" in refusal("a.txt", "Ada May Wren\nBo Wren\nCy May\nDi\n")


def test_a_workbook_of_elements_and_connections():
    content = workbook(
        Elements=[["Label", "Type"], *([n, "Home"] for n in "ABC")],
        Connections=[["From", "To"], ["A", "B"]],
    )
    community = read("a.xlsx", content).plan.community
    assert (list(community.home_by_id), community.links) == (["A", "B", "C"], (("A", "B"),))
