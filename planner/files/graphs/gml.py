"""GML, the Graph Modelling Language. NetworkX's reader refuses ordinary files."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from typing import Any

from planner.files.common import limits
from planner.files.graphs.network import Network, coordinate
from planner.files.reading.text import place_in
from solvers import InvalidInput
from solvers.text import message, quoted

_TOKEN = re.compile(r'#[^\r\n]*|"(?:[^"\\]|\\"(?![ \t]*[\r\n\]])|\\)*+"|[\[\]"]|[^\s\[\]"]+')
_ENTITY = re.compile(r"&#?\w{1,10};")

Block = dict[str, Any]


def read_gml(text: str) -> Network:
    if text.lstrip().startswith("<"):
        raise InvalidInput(
            message(
                "This is the map format that is also called GML, not the graph format. "
                "Export the map as GeoPackage or GeoJSON."
            )
        )
    network = Network()
    for key, block in _blocks(text):
        if key == "edge":
            network.add_edge(_text(block, "source"), _text(block, "target"))
        elif key == "graph":
            network.directed = _text(block, "directed") == "1"
            network.name = _text(block, "name") or _text(block, "label")
            network.crs = network.crs or _text(block, "crs")
        elif _text(block, "isgroup") == "1":
            network.groups.add(_text(block, "id"))
        else:
            _add_node(network, block)
    return network


def _add_node(network: Network, node: Block) -> None:
    x, y = network.position_in(node)
    graphics = node.get("graphics")
    if isinstance(graphics, dict) and "x" in graphics and not network.crs:
        x, y = graphics["x"], coordinate(graphics.get("y"), sign=-1)  # a screen's y points down
    network.add_node(_text(node, "id"), _text(node, "label") or _text(node, "name"), x, y)


def _text(block: Block, key: str) -> str:
    value = block.get(key)
    return value if isinstance(value, str) else ""


def _blocks(text: str) -> Iterator[tuple[str, Block]]:
    """Each finished node and edge, and then their graph without them."""
    path: list[tuple[str, Block]] = [("", {})]
    key = None
    for token in _TOKEN.finditer(text):
        word = token[0]
        if word[0] == "#":
            continue
        if key is None and word == "]" and len(path) > 1:
            name, block = path.pop()
            if (name, path[-1][0]) in (("node", "graph"), ("edge", "graph"), ("graph", "")):
                yield name, block
            else:
                path[-1][1][name] = block
        elif key is None and (word[0].isalpha() or word[0] == "_"):
            key = word.lower()
        elif key is None or word in ("]", '"'):
            raise InvalidInput(
                message(
                    "{place}: the GML is broken at {word}. "
                    "Look for a missing quote, bracket or value, or export the graph again.",
                    place=place_in(text, token.start()),
                    word=quoted(word, 20),
                )
            )
        else:
            if word == "[":
                path.append((key, {}))
                limits.NESTING.check(len(path))
            else:
                path[-1][1][key] = _unquoted(word)
            key = None
    if key or len(path) > 1:
        raise InvalidInput(
            message("The GML ends too early. Close its brackets, or export it again.")
        )


def _unquoted(word: str) -> str:
    if word[0] != '"':
        return word
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), word[1:-1].replace('\\"', '"'))
